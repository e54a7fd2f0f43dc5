// Loading states, checking them, and the Z kernels.
#include <cmath>
#include <zgas/detail/properties.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

struct Reduction {
  double per_pressure, per_temperature, offset;

  explicit Reduction(const Job& job)
      : per_pressure(job.scales.pressure / job.fluid->ppc_Pa),
        per_temperature(job.scales.temperature / job.fluid->tpc_K),
        offset(job.scales.temperature_offset) {}

  [[nodiscard]] double p(double pressure) const { return pressure * per_pressure; }
  [[nodiscard]] double tpr(double temperature) const {
    return (temperature + offset) * per_temperature;
  }
};

// The smallest and the largest positive doubles, which make `within` mean positive and finite.
constexpr double kSmallest = std::numeric_limits<double>::denorm_min();
constexpr double kLargest = std::numeric_limits<double>::max() / 2;

// No NaN may be among the values.
bool all_within(const Column& column, std::size_t n, double low, double high) {
  auto least = column.get<Wide>(0);
  Wide most = least;
  for (std::size_t i = Wide::kSize; i < n; i += Wide::kSize) {
    least = min(least, column.get<Wide>(i));
    most = max(most, column.get<Wide>(i));
  }
  return all(least >= low * (1 - kRangeSlack) && most <= high * (1 + kRangeSlack));
}

bool all_finite(const Column& column, std::size_t n) {
  Wide sum = 0.0;
  for (std::size_t i = 0; i < n; i += Wide::kSize) sum = sum + column.get<Wide>(i);
  return all(abs(sum) < kInfinity);
}

bool all_in(const States& states, const Range& range) {
  return all_within(states.p, states.n, range.ppr_min, min(range.ppr_max, kLargest)) &&
         all_within(states.tpr, states.one_temperature ? 1 : states.n,
                    max(range.tpr_min, kSmallest), min(range.tpr_max, kLargest));
}

constexpr Range kAnyState{0, kInfinity, 0, kInfinity};

// NaN is not impossible: it stands for a missing value.
bool is_impossible(double p, double tpr) {
  return p < 0 || p == kInfinity || tpr <= 0 || tpr == kInfinity;
}

// Valid states that have a Z, whatever their range, can be counted without a branch.
std::size_t count_outside(const Fluid& fluid, const States& states) {
  const Range& range = fluid.range;
  if (!gravity_in_range(fluid)) return states.n;
  const auto beyond = [](const Narrow& x, double low, double high) ZGAS_INLINE_LAMBDA {
    return x < low * (1 - kRangeSlack) || x > high * (1 + kRangeSlack);
  };
  Narrow counts = 0.0;
  std::size_t i = 0;
  for (; i + Narrow::kSize <= states.n; i += Narrow::kSize) {
    counts = counts + select(beyond(states.p.get<Narrow>(i), range.ppr_min, range.ppr_max) ||
                                 beyond(states.tpr.get<Narrow>(i), range.tpr_min, range.tpr_max),
                             1.0, 0.0);
  }
  auto count = static_cast<std::size_t>(xsimd::reduce_add(counts.r[0]));
  for (; i < states.n; ++i) count += in_range(fluid, states.p[i], states.tpr[i]) ? 0 : 1;
  return count;
}

}  // namespace

void load_states(const Job& job, std::size_t n, const double* const* in, States& states) {
  const Reduction reduce(job);
  const double* pressure = in[0];
  const double* temperature = in[1];
  states.n = n;
  states.one_temperature = job.one_temperature;
  for (std::size_t i = 0; i < n; ++i) states.p[i] = reduce.p(pressure[i]);
  pad(states.p, n);
  states.during_solve.add(pressure, 1);
  if (job.one_temperature) {
    fill(states.tpr, n, reduce.tpr(temperature[0]));
  } else {
    for (std::size_t i = 0; i < n; ++i) states.tpr[i] = reduce.tpr(temperature[i]);
    pad(states.tpr, n);
    states.during_solve.add(temperature, 1);
  }
}

bool audit(const Job& job, const States& states, Column& z, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  // NaN in a state gives NaN in z, so after this test there is none.
  if (all_finite(z, states.n) && all_within(z, states.n, kSmallest, kLargest)) {
    if (gravity_in_range(fluid) && all_in(states, fluid.range)) return false;
    if (!job.nan_outside && all_in(states, kAnyState)) {
      tally.outside += count_outside(fluid, states);
      return false;
    }
  }
  for (std::size_t i = 0; i < states.n; ++i) {
    const double p = states.p[i];
    const double tpr = states.tpr[i];
    if (!is_valid_state(p, tpr)) {
      tally.invalid += is_impossible(p, tpr) ? 1 : 0;
    } else if (!is_valid_z(z[i])) {
      ++tally.unsolved;
    } else if (in_range(fluid, p, tpr)) {
      continue;
    } else {
      ++tally.outside;
      if (!job.nan_outside) continue;
    }
    z[i] = kNaN;
  }
  return true;
}

void validate_kernel(const Job& job, std::size_t n, const double* const* in, double* const* /*out*/,
                     Tally& tally) {
  States states;
  load_states(job, n, in, states);
  if (all_finite(states.p, n) && all_finite(states.tpr, n) && all_in(states, kAnyState)) return;
  for (std::size_t i = 0; i < n; ++i)
    tally.invalid += is_impossible(states.p[i], states.tpr[i]) ? 1 : 0;
}

void z_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
              Tally& tally) {
  States states;
  Column z;
  load_states(job, n, in, states);
  states.during_solve.add(out[0]);
  solve(*job.fluid, states, z);
  audit(job, states, z, tally);
  store(z, n, out[0]);
}

void z_by_gravity_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                         Tally& tally) {
  Fluid fluid = *job.fluid;
  Job same_gravity = job;
  same_gravity.fluid = &fluid;
  for (std::size_t first = 0, last = 0; first < n; first = last) {
    fluid.gravity = in[2][first];
    for (last = first + 1; last < n && in[2][last] == fluid.gravity;) ++last;
    const double* const states[] = {in[0] + first, in[1] + first};
    double* const z[] = {out[0] == nullptr ? nullptr : out[0] + first};
    Tally unreported;
    z_kernel(same_gravity, last - first, states, z, std::isnan(fluid.gravity) ? unreported : tally);
  }
}

double z_point(const Job& job, double p, double temperature) {
  const Reduction reduce(job);
  const double ppr = reduce.p(p);
  const double tpr = reduce.tpr(temperature);
  if (!is_valid_state(ppr, tpr) || !in_range(*job.fluid, ppr, tpr)) return kNaN;
  const double z = solve_point(*job.fluid, ppr, tpr);
  return is_valid_z(z) ? z : kNaN;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
