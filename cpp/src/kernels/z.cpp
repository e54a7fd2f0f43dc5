// Loading states, checking them, and the Z kernels.
#include <cmath>
#include <limits>
#include <zgas/detail/properties.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// Fills the column with reduced values, and tells whether they are known to lie from `low` to
// `high`. NaN may go unnoticed.
template <class Reduce>
ZGAS_INLINE bool load_column(const double* from, std::size_t n, const Reduce& reduce, double low,
                             double high, Column& column) {
  Wide least = kInfinity;
  Wide most = -kInfinity;
  const auto include = [&](const Wide& values) ZGAS_INLINE_LAMBDA {
    least = min(least, values);
    most = max(most, values);
  };
  const std::size_t whole = n - n % Wide::kSize;
  for (std::size_t i = 0; i < whole; i += Wide::kSize) {
    const Wide values = reduce(Wide::load(from + i));
    column.put(i, values);
    include(values);
  }
  if (whole < n) {
    for (std::size_t i = whole; i < n; ++i) column[i] = reduce(from[i]);
    pad(column, n);
    include(column.get<Wide>(whole));
  }
  return all(least >= low * (1 - kRangeSlack) && most <= high * (1 + kRangeSlack) &&
             most < kInfinity);
}

bool all_valid(const States& states) {
  for (std::size_t i = 0; i < states.n; i += Wide::kSize) {
    const auto p = states.p.get<Wide>(i);
    const auto tpr = states.tpr.get<Wide>(i);
    if (!all(p >= 0.0 && tpr > 0.0 && p + tpr < kInfinity)) return false;
  }
  return true;
}

// Valid states that have a Z, whatever their range, can be counted without a branch.
Excursion find_outside(const Fluid& fluid, const States& states) {
  const Range& range = fluid.range;
  const double lowest_p = gravity_in_range(fluid) ? range.ppr_min : kInfinity;
  return find_excursion(states, fluid.ppc_Pa, fluid.tpc_K, [&](std::size_t i) ZGAS_INLINE_LAMBDA {
    const auto p = states.p.get<Narrow>(i);
    const auto tpr = states.tpr.get<Narrow>(i);
    return beyond(p, lowest_p, range.ppr_max) || beyond(tpr, range.tpr_min, range.tpr_max) ||
           is_in(range.gap, p, tpr);
  });
}

bool meets_gap(const Box& gap, const States& states) {
  for (std::size_t i = 0; gap.ppr_max > 0 && i < states.n; i += Wide::kSize) {
    if (any(is_in(gap, states.p.get<Wide>(i), states.tpr.get<Wide>(i)))) return true;
  }
  return false;
}

}  // namespace

void load_states(const Job& job, std::size_t n, const double* const* in, States& states) {
  const Reduction reduce(job);
  const double* pressure = in[0];
  const double* temperature = in[1];
  states.n = n;
  states.one_temperature = n == 1 || (job.constant_inputs & 2U) != 0;
  const Range& range = job.fluid->range;
  const double coldest = max(range.tpr_min, std::numeric_limits<double>::min());
  const auto to_p = [&](const auto& value) ZGAS_INLINE_LAMBDA { return reduce.p(value); };
  const auto to_tpr = [&](const auto& value) ZGAS_INLINE_LAMBDA { return reduce.tpr(value); };
  const bool p_fits = load_column(pressure, n, to_p, range.ppr_min, range.ppr_max, states.p);
  const bool tpr_fits = load_column(temperature, states.one_temperature ? 1 : n, to_tpr, coldest,
                                    range.tpr_max, states.tpr);
  states.during_solve.add(pressure, 1);
  if (states.one_temperature) {
    fill(states.tpr, n, states.tpr[0]);
  } else {
    states.during_solve.add(temperature, 1);
  }
  states.in_range =
      p_fits && tpr_fits && gravity_in_range(*job.fluid) && !meets_gap(range.gap, states);
}

bool audit(const Job& job, const States& states, bool solved, Column& z, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  // NaN in a state gives NaN in z, so a solved block has none.
  if (solved && states.in_range) return false;
  if (solved && !job.nan_outside && all_valid(states)) {
    add(tally.outside, find_outside(fluid, states));
    return false;
  }
  for (std::size_t i = 0; i < states.n; ++i) {
    if (!audit_point(job, states.p[i], states.tpr[i], z[i], tally)) z[i] = kNaN;
  }
  return true;
}

void validate_kernel(const Job& job, std::size_t n, const double* const* in, double* const* /*out*/,
                     Tally& tally) {
  const Reduction reduce(job);
  const bool one_temperature = (job.constant_inputs & 2U) != 0;
  const auto tpr_at = [&](std::size_t i) { return reduce.tpr(in[1][one_temperature ? 0 : i]); };
  const Wide shared = tpr_at(0);
  Prefetch next;
  next.add(in[0], 1);
  if (!one_temperature) next.add(in[1], 1);
  std::size_t i = 0;
  for (; i + Wide::kSize <= n; i += Wide::kSize) {
    next.run(i);
    const Wide p = reduce.p(Wide::load(in[0] + i));
    const Wide tpr = one_temperature ? shared : reduce.tpr(Wide::load(in[1] + i));
    if (!all(p >= 0.0 && tpr > 0.0 && p + tpr < kInfinity)) break;
  }
  for (; i < n; ++i) tally.invalid += is_impossible(reduce.p(in[0][i]), tpr_at(i)) ? 1 : 0;
}

void z_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
              Tally& tally) {
  if (n == 1) {
    const Reduction reduce(job);
    const double p = reduce.p(in[0][0]);
    const double tpr = reduce.tpr(in[1][0]);
    const double z = solve_point(*job.fluid, p, tpr);
    const bool kept = audit_point(job, p, tpr, z, tally);
    if (out[0] != nullptr) out[0][0] = kept ? z : kNaN;
    return;
  }
  States states;
  Column z;
  load_states(job, n, in, states);
  states.during_solve.add(out[0]);
  audit(job, states, solve(*job.fluid, states, z), z, tally);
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

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
