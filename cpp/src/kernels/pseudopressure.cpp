// Real-gas pseudopressure, m(p) = 2 ∫ p/(μ Z) dp (Al-Hussainy, Ramey and Crawford 1966).
// Below, m is in units of Ppc²/(Pa·s).
#include <cmath>
#include <type_traits>
#include <zgas/detail/adjustment.hpp>
#include <zgas/detail/registry.hpp>
#include <zgas/detail/stable_root.hpp>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

constexpr std::size_t kNodes = 32;

// Gauss-Legendre for ∫₀¹ f(x) dx after substituting x = s², which smooths the fractional power of
// density in the viscosity.
struct Quadrature {
  double x[kNodes], log2_x[kNodes], weight[kNodes];
};

Quadrature make_quadrature() {
  Quadrature rule{};
  constexpr double n = kNodes;
  for (std::size_t i = 0; i < kNodes; ++i) {
    double root = std::cos(kPi * (static_cast<double>(i) + 0.75) / (n + 0.5));
    double slope = 0;
    for (int iteration = 0; iteration < 6; ++iteration) {
      double lower = 1;
      double value = root;
      for (int k = 2; k <= static_cast<int>(kNodes); ++k) {
        const double next = ((2 * k - 1) * root * value - (k - 1) * lower) / k;
        lower = value;
        value = next;
      }
      slope = n * (root * value - lower) / (root * root - 1);
      root -= value / slope;
    }
    const double s = 0.5 * (1 + root);
    rule.x[i] = s * s;
    rule.log2_x[i] = log2(s * s);
    rule.weight[i] = 2 * s / ((1 - root * root) * slope * slope);
  }
  return rule;
}

const Quadrature& quadrature() {
  static const Quadrature rule = make_quadrature();
  return rule;
}

// Along an isotherm both p/Z and dp are explicit in the density, so no node needs a root, only the
// stiffness there.
template <class V>
using Stiffnesses = V[kNodes];

template <class Form>
void block_stiffnesses(const double* a, const Wide& tpr, const Wide& p_over_z,
                       Stiffnesses<Wide>& slopes) {
  const Quadrature& rule = quadrature();
  const auto isotherm = Form::isotherm(a, 1.0 / tpr);
  const Wide density = isotherm.ideal * p_over_z;
  for (std::size_t k = 0; k < kNodes; ++k) {
    const Wide node = density * rule.x[k];
    slopes[k] = stiffness(isotherm.at(node), node);
  }
}

// For one point the lanes run across the nodes.
template <class Form>
void point_stiffnesses(const double* a, double tpr, double p_over_z, Stiffnesses<double>& slopes) {
  const Quadrature& rule = quadrature();
  const auto isotherm = Form::isotherm(a, Narrow(1 / tpr));
  const Narrow density = isotherm.ideal * p_over_z;
  for (std::size_t k = 0; k < kNodes; k += Narrow::kSize) {
    const Narrow node = density * Narrow::load(rule.x + k);
    stiffness(isotherm.at(node), node).store(slopes + k);
  }
}

// In p/Z.
template <class Form>
Jump jump_of(const double* a, double tpr) {
  const auto isotherm = Form::isotherm(a, 1 / tpr);
  const Jump jump = find_jump<Form>(isotherm);
  return {jump.from / isotherm.ideal, jump.to / isotherm.ideal};
}

struct FormFunctions {
  decltype(&block_stiffnesses<Dak>) of_block;
  decltype(&point_stiffnesses<Dak>) of_point;
  Jump (*jump)(const double* a, double tpr);
};

template <class Form>
struct FunctionsOf {
  using Own = std::conditional_t<Form::kImplicit, Form, Dak>;
  static constexpr FormFunctions value{block_stiffnesses<Own>, point_stiffnesses<Own>,
                                       jump_of<Own>};
};

constexpr auto kFunctions = per_method<FunctionsOf>(kRegistry);

// How an isotherm maps onto the method's own: not at all, unless a calibration has adjusted it.
template <class V>
Adjusted<V> adjusted_or_not(const Fluid& fluid, const V& tpr) {
  return is_adjusted(fluid) ? adjust(fluid, tpr) : Adjusted<V>{tpr, 1.0, 0.0, 1.0};
}

// μ Z/Z0, at a density that the method's own Z0 gives.
template <class Viscous, class V>
ZGAS_INLINE V resistance(const Fluid& fluid, const Viscous& viscosity, const Adjusted<V>& adjusted,
                         const V& density, const V& log2_density) {
  if (!is_adjusted(fluid)) return viscosity.at(density, log2_density);
  const V factor = adjusted.z_factor(density);
  return factor * viscosity.at(density / factor);
}

template <class V>
struct DensityIntegral {
  V m, least_stiffness;
};

// Up to where the method's own Z0 gives that p/Z0.
DensityIntegral<Wide> integrate_block(const Fluid& fluid, const Wide& tpr, const Wide& p_over_z) {
  const Quadrature& rule = quadrature();
  const auto adjusted = adjusted_or_not(fluid, tpr);
  Stiffnesses<Wide> slopes;
  kFunctions[fluid.equation.method].of_block(fluid.equation.a, adjusted.tpr,
                                             p_over_z * adjusted.p_factor, slopes);
  const Wide density = p_over_z / tpr;
  Wide sum = 0.0;
  Wide least = 1.0;
  with_viscosity(fluid, tpr, [&](const auto& viscosity) ZGAS_INLINE_LAMBDA {
    const Wide log2_density = viscosity.log2_of(density);
    for (std::size_t k = 0; k < kNodes; ++k) {
      least = min(least, slopes[k]);
      const Wide mu = resistance(fluid, viscosity, adjusted, density * rule.x[k],
                                 log2_density + rule.log2_x[k]);
      sum = mad(slopes[k] / mu, rule.x[k] * rule.weight[k], sum);
    }
  });
  return {2.0 * p_over_z * p_over_z * sum, least};
}

DensityIntegral<double> integrate_point(const Fluid& fluid, double tpr, double p_over_z) {
  const Quadrature& rule = quadrature();
  const auto adjusted = adjusted_or_not(fluid, Narrow(tpr));
  Stiffnesses<double> slopes;
  kFunctions[fluid.equation.method].of_point(fluid.equation.a, adjusted.tpr.first(),
                                             p_over_z * adjusted.p_factor.first(), slopes);
  const Narrow density = p_over_z / tpr;
  double terms[kNodes];
  with_viscosity(fluid, Narrow(tpr), [&](const auto& viscosity) ZGAS_INLINE_LAMBDA {
    const Narrow log2_density = viscosity.log2_of(density);
    for (std::size_t k = 0; k < kNodes; k += Narrow::kSize) {
      const Narrow mu = resistance(fluid, viscosity, adjusted, density * Narrow::load(rule.x + k),
                                   log2_density + Narrow::load(rule.log2_x + k));
      (Narrow::load(slopes + k) / mu).store(terms + k);
    }
  });
  double sum = 0;
  double least = 1;
  for (std::size_t k = 0; k < kNodes; ++k) {
    least = min(least, slopes[k]);
    sum = mad(terms[k], rule.x[k] * rule.weight[k], sum);
  }
  return {2.0 * p_over_z * p_over_z * sum, least};
}

// A loop too narrow for any node to fall in it still softens its neighbours to this.
constexpr double kSoft = 0.15;

// Where an isotherm loops, the root jumps across densities that no pressure has.
struct Skip {
  double tpr = kNaN, from = kInfinity, m = 0;

  double below(const Fluid& fluid, double at_tpr, double p_over_z) {
    if (at_tpr != tpr) {
      tpr = at_tpr;
      const auto adjusted = adjusted_or_not(fluid, tpr);
      const Jump jump = kFunctions[fluid.equation.method].jump(fluid.equation.a, adjusted.tpr);
      // Halfway across, so that rounding cannot put a root on the wrong side.
      from = 0.5 * (jump.from + jump.to) / adjusted.p_factor;
      m = integrate_point(fluid, tpr, jump.to / adjusted.p_factor).m -
          integrate_point(fluid, tpr, jump.from / adjusted.p_factor).m;
    }
    return p_over_z > from ? m : 0;
  }
};

void integrate_implicit(const Fluid& fluid, const States& states, const Column& z, Column& m) {
  Column unadjusted;
  if (is_adjusted(fluid)) solve_unadjusted(fluid, adjusted_states(fluid, states), unadjusted);
  Column p_over_z;
  Column least_stiffness;
  const bool few = states.n <= Wide::kSize / 4;
  for (std::size_t i = 0; i < (few ? states.n : padded(states.n)); ++i) {
    p_over_z[i] = states.p[i] / (is_adjusted(fluid) && !std::isnan(z[i]) ? unadjusted[i] : z[i]);
  }
  for (std::size_t i = 0; !few && i < states.n; i += Wide::kSize) {
    const auto integral = integrate_block(fluid, states.tpr.get<Wide>(i), p_over_z.get<Wide>(i));
    m.put(i, integral.m);
    least_stiffness.put(i, integral.least_stiffness);
  }
  for (std::size_t i = 0; few && i < states.n; ++i) {
    const auto integral = integrate_point(fluid, states.tpr[i], p_over_z[i]);
    m[i] = integral.m;
    least_stiffness[i] = integral.least_stiffness;
  }
  Skip skip;
  for (std::size_t i = 0; i < states.n; ++i) {
    if (least_stiffness[i] < kSoft && !std::isnan(m[i]))
      m[i] -= skip.below(fluid, states.tpr[i], p_over_z[i]);
  }
}

// The integral from `low` to `high` at one temperature, where Z does not jump. NaN if Z ≤ 0 there.
double integrate_in_pressure(const Fluid& fluid, double tpr, double low, double high) {
  constexpr std::size_t panels = 4;
  const Quadrature& rule = quadrature();
  States nodes;
  nodes.n = panels * kNodes;
  nodes.one_temperature = true;
  fill(nodes.tpr, nodes.n, tpr);
  Column weight;
  for (std::size_t panel = 0; panel < panels; ++panel) {
    // Panels widen with pressure, as the features of Z do.
    const double width = (high - low) / (panels * panels);
    const auto start = static_cast<double>(panel * panel);
    const auto span = static_cast<double>(2 * panel + 1);
    for (std::size_t k = 0; k < kNodes; ++k) {
      nodes.p[panel * kNodes + k] = low + width * (start + span * rule.x[k]);
      weight[panel * kNodes + k] = width * span * rule.weight[k];
    }
  }
  Column z;
  Column density;
  Column viscosity;
  solve(fluid, nodes, z);
  for (std::size_t k = 0; k < nodes.n; ++k)
    density[k] = z[k] > 0 ? nodes.p[k] / (z[k] * tpr) : kNaN;
  viscosities(fluid, nodes, density, viscosity);
  double sum = 0;
  for (std::size_t k = 0; k < nodes.n; ++k) sum += weight[k] * density[k] / viscosity[k];
  return 2 * tpr * sum;
}

// Many explicit forms are meaningless below their lowest Ppr, so DAK covers that stretch.
Fluid bridge_of(const Fluid& fluid) {
  constexpr Equation dak = published_equation(find_method("dak"));
  Fluid bridge = fluid;
  bridge.equation = dak;
  return bridge;
}

void integrate_explicit(const Fluid& fluid, const States& states, const Column& z, Column& m) {
  const Method& method = kMethods[fluid.equation.method];
  const Fluid bridge = bridge_of(fluid);
  States ends = states;
  for (std::size_t i = 0; i < padded(states.n); ++i) {
    ends.p[i] = std::isnan(z[i]) ? kNaN : min(states.p[i], method.range.ppr_min);
  }
  Column bridge_z;
  solve(bridge, ends, bridge_z);
  integrate_implicit(bridge, ends, bridge_z, m);
  for (std::size_t i = 0; i < states.n; ++i) {
    double low = ends.p[i];
    const auto advance = [&](double high) {
      if (!(high > low)) return;
      m[i] += integrate_in_pressure(fluid, states.tpr[i], low, high);
      low = high;
    };
    const double p_factor = adjusted_or_not(fluid, states.tpr[i]).p_factor;
    for (const double jump : method.jumps) advance(min(jump / p_factor, states.p[i]));
    advance(states.p[i]);
  }
}

void pseudopressure_of_point(const Job& job, const double* const* in, double* const* out,
                             Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Reduction reduce(job);
  const double p = reduce.p(in[0][0]);
  const double tpr = reduce.tpr(in[1][0]);
  const double z = solve_point(fluid, p, tpr);
  double m = kNaN;
  if (audit_point(job, p, tpr, z, tally) && audit_viscosity(job, p, tpr, p / (z * tpr), tally)) {
    const auto integral = integrate_point(fluid, tpr, p / z);
    m = integral.m - (integral.least_stiffness < kSoft ? Skip().below(fluid, tpr, p / z) : 0);
    tally.unsolved += std::isnan(m) ? 1 : 0;
  }
  if (out[0] != nullptr) out[0][0] = m * pseudopressure_scale(job);
}

}  // namespace

void pseudopressures(const Fluid& fluid, const States& states, const Column& z, Column& m) {
  (kIsImplicit[fluid.equation.method] ? integrate_implicit : integrate_explicit)(fluid, states, z,
                                                                                 m);
}

double pseudopressure_slope(const Fluid& fluid, double p, double tpr, double z,
                            double viscosity_Pa_s) {
  const int method = fluid.equation.method;
  if (!kIsImplicit[method] && p < kMethods[method].range.ppr_min) {
    z = solve_point(bridge_of(fluid), p, tpr);
    viscosity_Pa_s = viscosity_point(fluid, tpr, p / (z * tpr));
  }
  return 2 * p / (viscosity_Pa_s * z);
}

void pseudopressure_kernel(const Job& job, std::size_t n, const double* const* in,
                           double* const* out, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  if (n == 1 && kIsImplicit[fluid.equation.method] && !is_adjusted(fluid)) {
    pseudopressure_of_point(job, in, out, tally);
    return;
  }
  States states;
  Column z;
  Column m;
  load_states(job, n, in, states);
  audit(job, states, solve(fluid, states, z), z, tally);
  reduced_densities(states, z, m);
  audit_viscosity(job, states, m, z, tally);
  pseudopressures(fluid, states, z, m);
  const double scale = pseudopressure_scale(job);
  for (std::size_t i = 0; i < n; ++i) {
    tally.unsolved += std::isnan(m[i]) && !std::isnan(z[i]) ? 1 : 0;
    m[i] *= scale;
  }
  store(m, n, out[0]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
