// Properties where every point has a gravity and impurities of its own.
#include <cmath>
#include <zgas/detail/viscosity.hpp>

#include "../blend_kernels.hpp"
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

enum Input : unsigned char { kPressure, kTemperature, kGravity, kCo2, kH2s, kN2, kH2, kInputCount };

// What a point's composition means for it, from the least grave.
constexpr double kUsual = 0, kOutside = 1, kRefused = 2, kImpossible = 3;

struct Points {
  const double* in[kInputCount];  // padded
  Column copies[kInputCount];
  States states;
  Column pascal, kelvin, tpc_K, ppc_Pa, f2, f3, doubt, verdict;

  Points(std::size_t n, const double* const* given, unsigned constant) {
    states.n = n;
    for (std::size_t k = 0; k < kInputCount; ++k) {
      in[k] = given[k];
      if ((constant >> k & 1U) == 0) states.during_solve.add(given[k], 1);
      if (n == padded(n)) continue;
      std::memcpy(copies[k].at, given[k], n * sizeof(double));
      pad(copies[k], n);
      in[k] = copies[k].at;
    }
  }

  template <class V>
  [[nodiscard]] ZGAS_INLINE GravityGas<V> gas(std::size_t i) const {
    return {
        V::load(in[kGravity] + i),
        {V::load(in[kCo2] + i), V::load(in[kH2s] + i), V::load(in[kN2] + i), V::load(in[kH2] + i)}};
  }

  // Reduces the state by its criticals. A missing part of the composition makes it missing.
  template <class V, class M>
  ZGAS_INLINE void put(const Scales& scales, std::size_t i, const GravityGas<V>& own, const V& tpc,
                       const V& ppc, const M& outside, const M& refused, const M& impossible) {
    const V p = V::load(in[kPressure] + i) * scales.pressure;
    const V t = (V::load(in[kTemperature] + i) + scales.temperature_offset) * scales.temperature;
    pascal.put(i, p);
    kelvin.put(i, t);
    tpc_K.put(i, tpc);
    ppc_Pa.put(i, ppc);
    states.p.put(i, select(own.gravity + own.impure < kInfinity, p / ppc, kNaN));
    states.tpr.put(i, t / tpc);
    const auto invalid = impossible || p < 0.0 || p >= kInfinity || t <= 0.0 || t >= kInfinity;
    verdict.put(i, select(invalid, kImpossible,
                          select(refused, kRefused, select(outside, kOutside, kUsual))));
  }
};

void reduce_by_shape(const Job& job, Points& points) {
  for (std::size_t i = 0; i < padded(points.states.n); i += Pair::kSize) {
    const auto gas = points.gas<Pair>(i);
    const auto shape = gas.shape();
    const auto excesses = find_blend_excesses(gas.carbons(), gas.hydrocarbons, gas.y.h2s);
    points.f2.put(i, shape.f2);
    points.f3.put(i, shape.f3);
    points.doubt.put(i, shape.doubt);
    points.put(job.scales, i, gas, shape.tpc_K, shape.ppc_Pa, excesses.some(), excesses.refused,
               find_faults(gas).some());
  }
}

void reduce_by_rule(const Job& job, Points& points) {
  const auto& recipe = *static_cast<const Recipe*>(job.model);
  const Range& range = job.fluid->range;
  for (std::size_t i = 0; i < padded(points.states.n); i += Pair::kSize) {
    const auto gas = points.gas<Pair>(i);
    const auto found = criticals_by_rule(recipe, gas);
    const auto outside =
        found.outside() || beyond(gas.gravity, range.gravity_min, range.gravity_max);
    points.put(job.scales, i, gas, found.tpc_K, found.ppc_Pa, outside, found.failed,
               found.failed || find_faults(gas).some());
  }
}

// Each stage has a loop of its own, so that its constants stay in registers and its points overlap.
void solve_by_shape(const Fluid& fluid, const Points& points, Column& z) {
  const States& states = points.states;
  const std::size_t n = padded(states.n);
  Column tau;
  Column w;
  look_up_starts(fluid.starts, states, tau, w);
  Column terms[kVirialOrder];
  for (std::size_t i = 0; i < n; i += Pair::kSize) {
    const auto isotherm =
        blend_isotherm(points.f2.get<Pair>(i), points.f3.get<Pair>(i), tau.get<Pair>(i));
    ZGAS_UNROLL
    for (std::size_t k = 0; k < kVirialOrder; ++k) terms[k].put(i, isotherm.b[k]);
  }
  const auto isotherm_at = [&](std::size_t i) ZGAS_INLINE_LAMBDA {
    VirialIsotherm<Pair> isotherm;
    isotherm.ideal = kCriticalZ * tau.get<Pair>(i);
    ZGAS_UNROLL
    for (std::size_t k = 0; k < kVirialOrder; ++k) isotherm.b[k] = terms[k].get<Pair>(i);
    return isotherm;
  };
  // The start is methane's, a few per cent off, so a register seldom finishes in two steps.
  for (int pass = 0; pass < 2; ++pass) {
    for (std::size_t i = 0; i < n; i += Pair::kSize) {
      if (pass == 0 && i % Wide::kSize == 0) states.during_solve.run(i);
      const auto isotherm = isotherm_at(i);
      const Pair start = w.get<Pair>(i);
      const auto step = halley_fraction(isotherm, isotherm.ideal * states.p.get<Pair>(i), start);
      w.put(i, mad(start, step.above / step.below, start));
    }
  }
  // Below this τ no isotherm loops, and above this Ppr no loop reaches. A root there is the only
  // one.
  constexpr double highest_tau = 0.95;
  const double lowest_p = 1.1 * fluid.range.gap.ppr_max;
  bool whole = true;
  for (std::size_t i = 0; i < n; i += Pair::kSize) {
    const auto isotherm = isotherm_at(i);
    const auto p = states.p.get<Pair>(i);
    const Pair found = halley(isotherm, p, w.get<Pair>(i));
    const auto sure = found > 0.0 && w.get<Pair>(i) > 0.0 &&
                      isotherm.ideal * p <= Blend::kDensest * found &&
                      (tau.get<Pair>(i) < highest_tau || p > lowest_p);
    z.put(i, select(sure, found, 0.0));
    whole = whole && all(sure);
  }
  for (std::size_t i = 0; !whole && i < states.n; ++i) {
    if (z[i] == 0)
      z[i] = sure_root<Blend>(blend_isotherm(points.f2[i], points.f3[i], tau[i]), states.p[i]);
  }
}

void solve_points(const Fluid& fluid, const Points& points, bool slopes, Column* values) {
  const States& states = points.states;
  Column& z = values[kZ];
  if (fluid.equation.method == kBlendMethod) {
    solve_by_shape(fluid, points, z);
    for (std::size_t i = 0; slopes && i < padded(states.n); i += Narrow::kSize) {
      const Narrow t = 1.0 / states.tpr.get<Narrow>(i);
      const auto found = implicit_slopes(
          blend_isotherm(points.f2.get<Narrow>(i), points.f3.get<Narrow>(i), variable(t)),
          states.p.get<Narrow>(i), t, z.get<Narrow>(i));
      values[kByP].put(i, found.by_p);
      values[kByT].put(i, found.by_tpr);
    }
  } else if (kMethods[fluid.equation.method].needs_gravity) {
    Fluid own = fluid;
    for (std::size_t i = 0; i < padded(states.n); ++i) {
      own.gravity = points.in[kGravity][i];
      const auto found = solve_point_with_slopes(own, states.p[i], states.tpr[i]);
      z[i] = found.z;
      values[kByP][i] = found.by_p;
      values[kByT][i] = found.by_tpr;
    }
  } else if (slopes) {
    solve_with_slopes(fluid, states, z, values[kByP], values[kByT]);
  } else {
    solve(fluid, states, z);
  }
}

// Counts the points that have trouble, and makes `z` NaN where no value is to be returned.
void audit_points(const Job& job, Points& points, Column& z, Tally& tally) {
  const Range range = job.fluid->range;  // a copy, which no store can change
  const States& states = points.states;
  const bool by_shape = job.fluid->equation.method == kBlendMethod;
  Column& verdicts = points.verdict;
  Narrow worst = kUsual;
  for (std::size_t i = 0; i < states.n; i += Narrow::kSize) {
    const auto p = states.p.get<Narrow>(i);
    const auto tpr = states.tpr.get<Narrow>(i);
    const auto outside =
        by_shape
            ? beyond(points.pascal.get<Narrow>(i), 0, kBlendHighest_Pa) ||
                  beyond(points.kelvin.get<Narrow>(i), kBlendLowest_K, kBlendHighest_K) ||
                  is_in(widened(range.gap, points.doubt.get<Narrow>(i)), p, tpr)
            : beyond(p, range.ppr_min, range.ppr_max) || beyond(tpr, range.tpr_min, range.tpr_max);
    const Narrow verdict = max(verdicts.get<Narrow>(i), select(outside, kOutside, kUsual));
    verdicts.put(i, verdict);
    worst = max(worst, verdict);
    const auto found = z.get<Narrow>(i);
    if (all(verdict <= kOutside && found > 0.0 && found < kInfinity)) continue;
    for (std::size_t k = i; k < i + Narrow::kSize && k < states.n; ++k) {
      if (verdicts[k] == kImpossible) {
        ++tally.invalid;
      } else if (std::isnan(states.p[k] + states.tpr[k])) {
        // a missing value
      } else if (verdicts[k] == kRefused || !is_valid_z(z[k])) {
        ++tally.unsolved;
      } else {
        continue;
      }
      z[k] = kNaN;
    }
  }
  if (all(worst <= kUsual)) return;
  const auto outside = [&](std::size_t i) ZGAS_INLINE_LAMBDA {
    return verdicts.get<Narrow>(i) > kUsual && z.get<Narrow>(i) > 0.0;
  };
  add(tally.outside, find_excursion(states.n, points.pascal, points.kelvin, outside));
  for (std::size_t i = 0; job.nan_outside && i < states.n; i += Narrow::kSize) {
    z.put(i, select(outside(i), kNaN, z.get<Narrow>(i)));
  }
}

Narrow viscosity_of(const Job& job, const Points& points, std::size_t i, const Narrow& molar,
                    Tally& tally) {
  const auto mixture = points.gas<Narrow>(i).viscosity();
  const auto kelvin = points.kelvin.get<Narrow>(i);
  const Narrow viscosity = viscosity_isotherm(mixture, kelvin, 1.0).at(molar);
  const auto outside =
      outside_viscosity(viscosity_range(mixture), points.pascal.get<Narrow>(i), kelvin, molar);
  if (!any(outside)) return viscosity;
  double flags[Narrow::kSize];
  select(outside, 1.0, 0.0).store(flags);
  for (std::size_t k = i; k < i + Narrow::kSize && k < points.states.n; ++k) {
    if (flags[k - i] > 0) add(tally.outside_viscosity, points.pascal[k], points.kelvin[k]);
  }
  return job.nan_outside ? select(outside, kNaN, viscosity) : viscosity;
}

// From Z and its reduced slopes to every property, in the caller's units.
void derive_properties(const Job& job, const Points& points, bool viscous, Column* values,
                       Tally& tally) {
  const Scales& scales = job.scales;
  const double standard = job.fluid->standard_Pa / job.fluid->standard_K;
  for (std::size_t i = 0; i < points.states.n; i += Narrow::kSize) {
    const auto z = values[kZ].get<Narrow>(i);
    const Narrow by_p = select(z > 0.0, values[kByP].get<Narrow>(i), kNaN);
    const Narrow by_tpr = select(z > 0.0, values[kByT].get<Narrow>(i), kNaN);
    const auto reduced =
        volumetrics(points.states.p.get<Narrow>(i), points.states.tpr.get<Narrow>(i), z, by_p);
    const auto tpc = points.tpc_K.get<Narrow>(i);
    const Narrow per_ppc = 1.0 / points.ppc_Pa.get<Narrow>(i);
    const Narrow moles = reduced.density / (kGasConstant * tpc * per_ppc);
    values[kByP].put(i, by_p * per_ppc * scales.pressure);
    values[kByT].put(i, by_tpr * scales.temperature / tpc);
    values[kDensity].put(
        i, moles * Narrow::load(points.in[kGravity] + i) * (kAirMolarMass / scales.density));
    values[kFvf].put(i, reduced.fvf * tpc * per_ppc * (standard / scales.fvf));
    values[kCompressibility].put(i, reduced.compressibility * per_ppc * scales.pressure);
    if (!viscous) continue;
    values[kViscosity].put(
        i, viscosity_of(job, points, i, 1e-3 * moles, tally) * (1 / scales.viscosity));
  }
}

}  // namespace

void blend_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                  Tally& tally) {
  const Fluid& fluid = *job.fluid;
  Points points(n, in, job.constant_inputs);
  points.states.during_solve.add(out[kZ]);
  (fluid.equation.method == kBlendMethod ? reduce_by_shape : reduce_by_rule)(job, points);
  Column values[kPropertyCount];
  const bool slopes = wants_slopes(out);
  solve_points(fluid, points, slopes, values);
  audit_points(job, points, values[kZ], tally);
  if (slopes || out[kDensity] != nullptr || out[kFvf] != nullptr || out[kViscosity] != nullptr) {
    if (!slopes) {
      fill(values[kByP], n, 0);
      fill(values[kByT], n, 0);
    }
    derive_properties(job, points, out[kViscosity] != nullptr, values, tally);
  }
  for (std::size_t k = 0; k < kPropertyCount; ++k) store(values[k], n, out[k]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
