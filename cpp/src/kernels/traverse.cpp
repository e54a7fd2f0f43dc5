#include "traverse.hpp"

#include <cmath>
#include <zgas/detail/properties.hpp>

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// Kinetic energy changes the local gradient by the square of the Mach number.
constexpr double kNearSonicMach = 0.5;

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
  return {depth, pair[0].vertical_m + share * (pair[1].vertical_m - pair[0].vertical_m),
          pair[0].temperature_K + share * (pair[1].temperature_K - pair[0].temperature_K)};
}

Leg leg_between(const Fluid& fluid, const Station& from, const Station& to, double end) {
  const double length = to.measured_m - from.measured_m;
  return {from.measured_m, end, (to.vertical_m - from.vertical_m) / length,
          from.temperature_K / fluid.tpc_K,
          (to.temperature_K - from.temperature_K) / (fluid.tpc_K * length)};
}

}  // namespace

Leg next_leg(const Job& job, const Traverse& traverse) {
  const Wellbore& well = wellbore_of(job);
  const bool downwards = traverse.goal >= traverse.depth;
  const auto short_of_goal = [&](double depth) {
    return downwards ? min(depth, traverse.goal) : max(depth, traverse.goal);
  };
  if (well.segments == 0 || traverse.goal == traverse.depth) {
    const Station* pair = well.stations + station_before(well, traverse.depth, downwards);
    return leg_between(*job.fluid, pair[0], pair[1],
                       short_of_goal(pair[downwards ? 1 : 0].measured_m));
  }
  // The margin keeps rounding from leaving a sliver of a segment.
  const double spacing = well.stations[well.count - 1].measured_m / well.segments;
  const double place = traverse.depth / spacing;
  const double node = downwards ? std::floor(place + 1e-6) + 1 : std::ceil(place - 1e-6) - 1;
  double end = short_of_goal(node * spacing);
  if (abs(end - traverse.goal) < 1e-6 * spacing) end = traverse.goal;
  return leg_between(*job.fluid, station_at(well, traverse.depth), station_at(well, end), end);
}

void Gradients::evaluate(const Job& job, std::size_t n) {
  const Fluid& fluid = *job.fluid;
  const Conduit& conduit = wellbore_of(job).conduit;
  states.n = n;
  pad(states.p, n);
  pad(states.tpr, n);
  pad(mass_flux, n);
  solve(fluid, states, z);

  bool flowing = false;
  for (std::size_t i = 0; i < n && !flowing; ++i) flowing = mass_flux[i] != 0;
  const double diameter = hydraulic_diameter(conduit);
  Column drag;
  if (flowing && std::isnan(conduit.friction_factor)) {
    Column density;
    Column viscosity;
    for (std::size_t i = 0; i < padded(n); ++i) density[i] = states.p[i] / (z[i] * states.tpr[i]);
    viscosities(fluid, states, density, viscosity);
    const double roughness = conduit.roughness_m / diameter;
    const double laminar = laminar_constant(conduit);
    for (std::size_t i = 0; i < padded(n); i += Wide::kSize) {
      const Wide reynolds = diameter * abs(mass_flux.get<Wide>(i)) / viscosity.get<Wide>(i);
      drag.put(i, moody_factor(reynolds, roughness, laminar) * (1 / diameter));
    }
  } else {
    fill(drag, n, flowing ? conduit.friction_factor / diameter : 0);
  }
  for (std::size_t i = 0; i < padded(n); i += Narrow::kSize) {
    const auto z_tpr = z.get<Narrow>(i) * states.tpr.get<Narrow>(i);
    const auto gradient =
        squared_pressure_gradient(fluid, states.p.get<Narrow>(i), select(z_tpr > 0.0, z_tpr, kNaN),
                                  mass_flux.get<Narrow>(i), drag.get<Narrow>(i));
    weight.put(i, gradient.weight);
    friction.put(i, gradient.friction);
  }
}

void Gradients::note(const Job& job, std::size_t i, Traverse& traverse) const {
  const Fluid& fluid = *job.fluid;
  if (!in_range(fluid, states.p[i], states.tpr[i])) {
    traverse.outside = true;
    traverse.outside_p = states.p[i];
    traverse.outside_tpr = states.tpr[i];
  }
  traverse.near_sonic = traverse.near_sonic || faster_than(kNearSonicMach, fluid, states.p[i],
                                                           z[i] * states.tpr[i], mass_flux[i]);
}

void traverse_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                     Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Wellbore& well = wellbore_of(job);
  const Scales& scales = job.scales;
  const double bottom = well.stations[well.count - 1].measured_m;
  const double flux_per_rate = scales.rate * standard_density(fluid) / flow_area(well.conduit);

  Traverse traverses[kBlock];
  std::size_t source[kBlock];
  std::size_t count = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const double p = in[0][i] * (scales.pressure / fluid.ppc_Pa);
    const double rate = in[1][i];
    const double from = in[2][i] * scales.length;
    const double to = in[3][i] * scales.length;
    const double deepest = bottom * (1 + kRangeSlack);
    if (p < 0 || p == kInfinity || abs(rate) == kInfinity || from < 0 || from > deepest || to < 0 ||
        to > deepest || (abs(rate) > 0 && std::isnan(flux_per_rate))) {
      ++tally.invalid;
    } else if (!std::isnan(p + rate + from + to)) {
      source[count] = i;
      traverses[count++] = {p,
                            min(from, bottom),
                            min(to, bottom),
                            rate == 0 ? 0 : rate * flux_per_rate,
                            false,
                            false,
                            false};
    }
  }
  if (count > 0) {
    (well.segments == 0 ? integrate_to_convergence : integrate_by_trapezoids)(job, count,
                                                                              traverses);
  }

  Column result;
  fill(result, n, kNaN);
  for (std::size_t k = 0; k < count; ++k) {
    const Traverse& traverse = traverses[k];
    if (std::isnan(traverse.p)) {
      ++(traverse.uncarried ? tally.uncarried : tally.unsolved);
      continue;
    }
    if (traverse.outside) {
      add(tally.outside, traverse.outside_p * fluid.ppc_Pa, traverse.outside_tpr * fluid.tpc_K);
    }
    tally.near_sonic += traverse.near_sonic ? 1 : 0;
    if (traverse.outside && job.nan_outside) continue;
    const std::size_t i = source[k];
    result[i] = in[2][i] == in[3][i] ? in[0][i] : traverse.p * (fluid.ppc_Pa / scales.pressure);
  }
  store(result, n, out[0]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
