// The pressure gradient in a block of wells, and what their states mean for them.
#include <cmath>
#include <initializer_list>
#include <zgas/detail/viscosity.hpp>

#include "traverse.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// A number's bits, read as an integer, follow its logarithm with a ripple of 0.03.
template <std::size_t N>
// NOLINTNEXTLINE(*-use-anonymous-namespace): colebrook finds it in the namespace of its argument
static ZGAS_INLINE Lanes<N> rough_log(const Lanes<N>& x) {
  constexpr double per_doubling = 1U << 20;
  Lanes<N> leading;
  for (std::size_t i = 0; i < N; ++i) {
    leading.r[i] = from_bits((to_bits(x.r[i]) >> 32) | to_bits(Batch(kTwoTo52)));
  }
  constexpr double scale = kLn2 / per_doubling;
  return mad(leading, Lanes<N>(scale),
             Lanes<N>(-(kTwoTo52 + (1023 - 0.043) * per_doubling) * scale));
}

namespace {

// So few wells are quicker one by one than as a padded block. Their bits are the same.
constexpr std::size_t kFewWells = 2;
// Kinetic energy changes the local gradient by the square of the Mach number.
constexpr double kNearSonicMach2 = 0.25;
// The Mach number needs ∂Z/∂p, so it is only found from this ρv²/p, its square in an ideal gas.
constexpr double kNotableMomentum = 0.06;

bool uses_viscosity(const Job& job) { return std::isnan(wellbore_of(job).friction_factor); }

void evaluate_one(const Job& job, Gradients& wells, std::size_t i) {
  const Fluid& fluid = *job.fluid;
  const double p = wells.states.p[i];
  const double tpr = wells.states.tpr[i];
  wells.z[i] = solve_point(fluid, p, tpr);
  const double z_tpr = wells.z[i] * tpr;
  double friction_factor = 0;
  if (wells.flowing && uses_viscosity(job)) {
    const double viscosity = viscosity_point(fluid, tpr, p / z_tpr);
    friction_factor = moody_factor<Narrow>(viscosity * wells.per_reynolds[i], wells.roughness[i],
                                           wells.laminar[i])
                          .first();
  } else if (wells.flowing) {
    friction_factor = wellbore_of(job).friction_factor;
  }
  const auto gradient =
      squared_pressure_gradient(fluid, p, z_tpr > 0 ? z_tpr : kNaN, wells.drag[i], friction_factor);
  wells.weight[i] = gradient.weight;
  wells.friction[i] = gradient.friction;
  wells.thermal[i] = gradient.thermal;
}

void find_friction_factors(const Job& job, const Gradients& wells, Column& factor) {
  const States& states = wells.states;
  const std::size_t n = padded(states.n);
  if (!wells.flowing) {
    fill(factor, n, 0);
  } else if (uses_viscosity(job)) {
    Column density;
    density[0] = 0;  // GCC cannot tell that a block is never empty
    Column viscosity;
    reduced_densities(states, wells.z, density);
    viscosities(*job.fluid, states, density, viscosity);
    for (std::size_t i = 0; i < n; i += Wide::kSize) {
      factor.put(i, moody_factor(viscosity.get<Wide>(i) * wells.per_reynolds.get<Wide>(i),
                                 wells.roughness.get<Wide>(i), wells.laminar.get<Wide>(i)));
    }
  } else {
    fill(factor, n, wellbore_of(job).friction_factor);
  }
}

void note_outside(Traverse& traverse, Trouble trouble, StateBox& box, double p, double tpr) {
  if ((traverse.trouble & trouble) == 0) box = {p, p, tpr, tpr};
  box = {min(box.low_p, p), max(box.high_p, p), min(box.low_tpr, tpr), max(box.high_tpr, tpr)};
  traverse.trouble |= trouble;
}

}  // namespace

void Gradients::prepare(const Job& job, std::size_t n) {
  states.n = n;
  one_by_one = n <= kFewWells && !wellbore_of(job).kinetic;
  flowing = false;
  for (std::size_t i = 0; i < n && !flowing; ++i) flowing = mass_flux[i] != 0;
  if (one_by_one) return;
  for (Column* column : {&mass_flux, &drag, &per_reynolds, &roughness, &laminar}) pad(*column, n);
}

void Gradients::evaluate_one_by_one(const Job& job) {
  for (std::size_t i = 0; i < states.n; ++i) evaluate_one(job, *this, i);
}

void Gradients::evaluate_together(const Job& job) {
  const Fluid& fluid = *job.fluid;
  const std::size_t n = states.n;
  const bool kinetic = wellbore_of(job).kinetic;
  pad(states.p, n);
  pad(states.tpr, n);
  Column by_p;
  Column by_tpr;
  Column factor;
  if (kinetic) {
    solve_with_slopes(fluid, states, z, by_p, by_tpr);
  } else {
    solve(fluid, states, z);
  }
  find_friction_factors(job, *this, factor);
  const Fluid constants = fluid;  // which no store below can be taken to change
  for (std::size_t i = 0; i < n; i += Narrow::kSize) {
    const auto p = states.p.get<Narrow>(i);
    const auto tpr = states.tpr.get<Narrow>(i);
    const auto z_tpr = z.get<Narrow>(i) * tpr;
    auto gradient = squared_pressure_gradient(constants, p, select(z_tpr > 0.0, z_tpr, kNaN),
                                              drag.get<Narrow>(i), factor.get<Narrow>(i));
    if (kinetic) {
      const auto flux = mass_flux.get<Narrow>(i);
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
