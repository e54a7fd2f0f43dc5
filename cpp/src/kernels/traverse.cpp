// A well's path, and each traverse from the caller's numbers to its result.
#include "traverse.hpp"

#include <algorithm>
#include <cmath>
#include <zgas/detail/properties.hpp>

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// The share of a pressure that leaving out kinetic energy may cost without a warning.
constexpr double kMostNeglected = 0.01;

// The i for which stations i and i + 1 enclose the path just beyond `depth`.
std::size_t station_before(const Wellbore& well, double depth, bool downwards) {
  std::size_t low = 0;
  std::size_t high = well.count - 1;
  while (high - low > 1) {
    const std::size_t middle = (low + high) / 2;
    const double at = well.stations[middle].measured_m;
    (at < depth || (downwards && at == depth) ? low : high) = middle;
  }
  return low;
}

Station station_at(const Wellbore& well, double depth) {
  const Station* pair = well.stations + station_before(well, depth, true);
  const double share = (depth - pair[0].measured_m) / (pair[1].measured_m - pair[0].measured_m);
  const auto between = [&](double Station::* field) {
    return pair[0].*field + share * (pair[1].*field - pair[0].*field);
  };
  return {depth, between(&Station::vertical_m), between(&Station::temperature_K),
          between(&Station::head_share)};
}

// The section that holds the path just beyond `depth`.
const Section* section_at(const Wellbore& well, double depth, bool downwards) {
  return std::partition_point(
      well.sections, well.sections + well.section_count - 1, [&](const Section& section) {
        return section.down_to_m < depth || (downwards && section.down_to_m == depth);
      });
}

// Whether Z jumps within 1 % of this pressure, as it does at the vapour pressure.
bool is_near_jump(const Fluid& fluid, double p, double tpr) {
  return solve_point(fluid, 0.99 * p, tpr) > 1.5 * solve_point(fluid, 1.01 * p, tpr);
}

void add_well(Excursion& total, const Fluid& fluid, const StateBox& box) {
  add(total, {1, box.low_p * fluid.ppc_Pa, box.high_p * fluid.ppc_Pa, box.low_tpr * fluid.tpc_K,
              box.high_tpr * fluid.tpc_K});
}

}  // namespace

Leg next_leg(const Job& job, const Traverse& traverse) {
  const Wellbore& well = wellbore_of(job);
  const bool downwards = traverse.goal >= traverse.depth;
  const Section* section = section_at(well, traverse.depth, downwards);
  const double section_top = section == well.sections ? 0 : section[-1].down_to_m;
  const double farthest =
      downwards ? min(traverse.goal, section->down_to_m) : max(traverse.goal, section_top);
  const auto within_reach = [&](double depth) {
    return downwards ? min(depth, farthest) : max(depth, farthest);
  };
  const auto leg_between = [&](const Station& from, const Station& to, double end) {
    const double length = to.measured_m - from.measured_m;
    const double from_K = from.temperature_K + traverse.head_change_K * from.head_share;
    const double to_K = to.temperature_K + traverse.head_change_K * to.head_share;
    const double tpc_K = job.fluid->tpc_K;
    return Leg{from.measured_m,
               end,
               (to.vertical_m - from.vertical_m) / length,
               from_K / tpc_K,
               (to_K - from_K) / (tpc_K * length),
               section};
  };
  if (well.segments == 0 || traverse.goal == traverse.depth) {
    const Station* pair = well.stations + station_before(well, traverse.depth, downwards);
    return leg_between(pair[0], pair[1], within_reach(pair[downwards ? 1 : 0].measured_m));
  }
  // The margin keeps rounding from leaving a sliver of a segment.
  const double spacing = bottom_of(well) / well.segments;
  const double place = traverse.depth / spacing;
  const double node = downwards ? std::floor(place + 1e-6) + 1 : std::ceil(place - 1e-6) - 1;
  double end = within_reach(node * spacing);
  if (abs(end - farthest) < 1e-6 * spacing) end = farthest;
  return leg_between(station_at(well, traverse.depth), station_at(well, end), end);
}

double mass_per_rate(const Job& job) {
  return job.scales.rate * standard_density(*job.fluid) * wellbore_of(job).stream_per_rate;
}

bool depart(const Job& job, const Departure& given, Traverse& traverse, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Wellbore& well = wellbore_of(job);
  const double p = given.pressure * (job.scales.pressure / fluid.ppc_Pa);
  const double head_K = kelvin_of(job, given.wellhead_temperature);
  const double bottom = bottom_of(well);
  const double deepest = bottom * (1 + kRangeSlack);
  if (p < 0 || p == kInfinity || head_K <= 0 || head_K == kInfinity ||
      abs(given.rate) == kInfinity || given.from_m < 0 || given.from_m > deepest ||
      given.to_m < 0 || given.to_m > deepest || (abs(given.rate) > 0 && !can_flow(well))) {
    ++tally.invalid;
    return false;
  }
  if (std::isnan(p + head_K + given.rate + given.from_m + given.to_m)) return false;
  traverse = {};
  traverse.p = p;
  traverse.depth = min(given.from_m, bottom);
  traverse.goal = min(given.to_m, bottom);
  traverse.mass_rate = given.rate * mass_per_rate(job);
  traverse.head_change_K = head_K - well.stations[0].temperature_K;
  if (head_K > kHottestWell_K && traverse.head_change_K > 1e-6) traverse.trouble |= kOverheated;
  if (well.coldest_K + min(traverse.head_change_K, 0.0) < 1.1 * fluid.tpc_K &&
      is_near_jump(fluid, p, next_leg(job, traverse).tpr(traverse.depth))) {
    traverse.trouble |= kNearJump;
  }
  return true;
}

void integrate(const Job& job, std::size_t n, Traverse* traverses) {
  const Wellbore& well = wellbore_of(job);
  (well.segments == 0 ? integrate_to_convergence : integrate_by_trapezoids)(job, n, traverses);
  if (well.kinetic) return;
  for (std::size_t i = 0; i < n; ++i) {
    // Acceleration would change the last pressure by about ρv² ln(ρ₀/ρ). Up a long well, this finds
    // flow that would choke although it stays below Mach 0.5 here.
    Traverse& traverse = traverses[i];
    if (traverse.momentum > 0.1 * kMostNeglected &&
        traverse.momentum * abs(log(traverse.first_density / traverse.density)) > kMostNeglected) {
      traverse.trouble |= kNearSonic;
    }
  }
}

bool conclude(const Job& job, Traverse& traverse, Tally& tally) {
  if (traverse.trouble == 0) return true;
  // Of a well without a result, only the cause is told.
  if (traverse.trouble >= kChoked) traverse.trouble &= ~(kChoked - 1U) | kOverheated;
  const auto has = [&](unsigned trouble) { return (traverse.trouble & trouble) != 0; };
  if (has(kOutside)) add_well(tally.outside, *job.fluid, traverse.outside);
  if (has(kOutsideViscosity)) {
    add_well(tally.outside_viscosity, *job.fluid, traverse.outside_viscosity);
  }
  tally.near_sonic += has(kNearSonic) ? 1 : 0;
  tally.near_jump += has(kNearJump) ? 1 : 0;
  tally.overheated += has(kOverheated) ? 1 : 0;
  tally.uncarried += has(kChoked) ? 1 : 0;
  tally.on_jump += has(kOnJump) ? 1 : 0;
  tally.unsolved += has(kUnsolved) ? 1 : 0;
  tally.no_crossing += has(kNoCrossing) ? 1 : 0;
  return traverse.trouble < kChoked && !(job.nan_outside && has(kOutside | kOutsideViscosity));
}

void traverse_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                     Tally& tally) {
  const Scales& scales = job.scales;
  Traverse traverses[kBlock];
  std::size_t source[kBlock];
  std::size_t count = 0;
  Column result;
  Column trouble;
  for (std::size_t i = 0; i < n; ++i) {
    const Departure given{in[0][i], in[1][i], in[2][i], in[3][i] * scales.length,
                          in[4][i] * scales.length};
    if (depart(job, given, traverses[count], tally)) source[count++] = i;
    result[i] = kNaN;
    trouble[i] = 0;
  }
  if (count > 0) integrate(job, count, traverses);
  for (std::size_t k = 0; k < count; ++k) {
    const std::size_t i = source[k];
    if (conclude(job, traverses[k], tally)) {
      result[i] = in[3][i] == in[4][i] ? in[0][i] : pressure_of(job, traverses[k]);
    }
    trouble[i] = traverses[k].trouble;
  }
  store(result, n, out[0]);
  store(trouble, n, out[1]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
