// The pressure gradient in a block of wells, and what their states mean for them.
#include <cmath>
#include <initializer_list>
#include <zgas/detail/viscosity.hpp>

#include "traverse.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// So few wells are quicker one by one than as a padded block. Their bits are the same.
constexpr std::size_t kFewWells = 2;
// Kinetic energy changes the local gradient by the square of the Mach number.
constexpr double kNearSonicMach2 = 0.25;
// The Mach number needs ∂Z/∂p, so it is only found from this ρv²/p, its square in an ideal gas.
constexpr double kNotableMomentum = 0.06;

bool uses_viscosity(const Job& job) { return std::isnan(wellbore_of(job).friction_factor); }

// f/D
template <class V>
ZGAS_INLINE V drag_of(const V& mass_flux, const V& viscosity, const V& diameter, const V& roughness,
                      const V& laminar) {
  return moody_factor(diameter * abs(mass_flux) / viscosity, roughness, laminar) * (1.0 / diameter);
}

void evaluate_one(const Job& job, Gradients& wells, std::size_t i) {
  const Fluid& fluid = *job.fluid;
  const double p = wells.states.p[i];
  const double tpr = wells.states.tpr[i];
  wells.z[i] = solve_point(fluid, p, tpr);
  const double z_tpr = wells.z[i] * tpr;
  double drag = 0;
  if (wells.flowing && uses_viscosity(job)) {
    drag = drag_of<Narrow>(wells.mass_flux[i], viscosity_point(fluid, tpr, p / z_tpr),
                           wells.diameter[i], wells.roughness[i], wells.laminar[i])
               .first();
  } else if (wells.flowing) {
    drag = wellbore_of(job).friction_factor / wells.diameter[i];
  }
  const auto gradient =
      squared_pressure_gradient(fluid, p, z_tpr > 0 ? z_tpr : kNaN, wells.mass_flux[i], drag);
  wells.weight[i] = gradient.weight;
  wells.friction[i] = gradient.friction;
  wells.thermal[i] = gradient.thermal;
}

void find_drags(const Job& job, const Gradients& wells, Column& drag) {
  const States& states = wells.states;
  const std::size_t n = padded(states.n);
  if (!wells.flowing) {
    fill(drag, n, 0);
  } else if (uses_viscosity(job)) {
    Column density;
    density[0] = 0;  // GCC cannot tell that a block is never empty
    Column viscosity;
    reduced_densities(states, wells.z, density);
    viscosities(*job.fluid, states, density, viscosity);
    for (std::size_t i = 0; i < n; i += Wide::kSize) {
      drag.put(i, drag_of(wells.mass_flux.get<Wide>(i), viscosity.get<Wide>(i),
                          wells.diameter.get<Wide>(i), wells.roughness.get<Wide>(i),
                          wells.laminar.get<Wide>(i)));
    }
  } else {
    const double friction_factor = wellbore_of(job).friction_factor;
    for (std::size_t i = 0; i < n; ++i) drag[i] = friction_factor / wells.diameter[i];
  }
}

void note_outside(Traverse& traverse, Trouble trouble, StateBox& box, double p, double tpr) {
  if ((traverse.trouble & trouble) == 0) box = {p, p, tpr, tpr};
  box = {min(box.low_p, p), max(box.high_p, p), min(box.low_tpr, tpr), max(box.high_tpr, tpr)};
  traverse.trouble |= trouble;
}

}  // namespace

void Gradients::prepare(std::size_t n) {
  states.n = n;
  flowing = false;
  for (std::size_t i = 0; i < n && !flowing; ++i) flowing = mass_flux[i] != 0;
  for (Column* column : {&mass_flux, &diameter, &roughness, &laminar}) pad(*column, n);
}

void Gradients::evaluate(const Job& job) {
  const Fluid& fluid = *job.fluid;
  const std::size_t n = states.n;
  const bool kinetic = wellbore_of(job).kinetic;
  if (n <= kFewWells && !kinetic) {
    for (std::size_t i = 0; i < n; ++i) evaluate_one(job, *this, i);
    return;
  }
  pad(states.p, n);
  pad(states.tpr, n);
  Column by_p;
  Column by_tpr;
  Column drag;
  if (kinetic) {
    solve_with_slopes(fluid, states, z, by_p, by_tpr);
  } else {
    solve(fluid, states, z);
  }
  find_drags(job, *this, drag);
  const Fluid constants = fluid;  // which no store below can be taken to change
  for (std::size_t i = 0; i < n; i += Narrow::kSize) {
    const auto p = states.p.get<Narrow>(i);
    const auto tpr = states.tpr.get<Narrow>(i);
    const auto flux = mass_flux.get<Narrow>(i);
    const auto z_tpr = z.get<Narrow>(i) * tpr;
    auto gradient = squared_pressure_gradient(constants, p, select(z_tpr > 0.0, z_tpr, kNaN), flux,
                                              drag.get<Narrow>(i));
    if (kinetic) {
      const ZSlopes<Narrow> state{z.get<Narrow>(i), by_p.get<Narrow>(i), by_tpr.get<Narrow>(i)};
      const Narrow squared = squared_mach(constants, p, tpr, state, flux);
      mach2.put(i, squared);
      gradient = accelerated(gradient, constants, tpr, state, flux, squared);
    }
    weight.put(i, gradient.weight);
    friction.put(i, gradient.friction);
    thermal.put(i, gradient.thermal);
  }
}

bool Gradients::note(const Job& job, std::size_t i, const Leg& leg, Traverse& traverse) const {
  const Fluid& fluid = *job.fluid;
  const double p = states.p[i];
  const double tpr = states.tpr[i];
  if (!in_range(fluid, p, tpr)) note_outside(traverse, kOutside, traverse.outside, p, tpr);
  const double reduced_density = p / (z[i] * tpr);
  traverse.density = reduced_density * density_scale(fluid);
  if (traverse.first_density == 0) traverse.first_density = traverse.density;
  traverse.lifting_demand =
      max(traverse.lifting_demand,
          lifting_demand(leg.section->area_m2, traverse.density, traverse.liquid_kg_m3));
  if (mass_flux[i] == 0) return true;

  if (uses_viscosity(job) && !viscosity_in_range(fluid, p, tpr, reduced_density)) {
    note_outside(traverse, kOutsideViscosity, traverse.outside_viscosity, p, tpr);
  }
  traverse.momentum = square(mass_flux[i]) / (traverse.density * p * fluid.ppc_Pa);
  if (wellbore_of(job).kinetic) {
    traverse.mach2 = mach2[i];
  } else {
    traverse.mach2 = 0;
    if (traverse.momentum > kNotableMomentum) {
      traverse.mach2 =
          squared_mach(fluid, p, tpr, solve_point_with_slopes(fluid, p, tpr), mass_flux[i]);
    }
    if (traverse.mach2 > kNearSonicMach2) traverse.trouble |= kNearSonic;
  }
  return traverse.mach2 < kChokedMach2;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
