// Steady gas flow in a pipe: Cullender and Smith (1956), and the kinetic term that they leave out.
#pragma once

#include "properties.hpp"
#include "slopes.hpp"

namespace zgas::detail {

struct Conduit {
  double diameter_m;        // NaN if the well is only ever static
  double inner_diameter_m;  // of the tubing inside an annulus, or 0
  double roughness_m;
  double friction_factor;  // Moody's; NaN takes it from the roughness
};

inline namespace ZGAS_LEVEL {

inline double hydraulic_diameter(const Conduit& conduit) {
  return conduit.diameter_m - conduit.inner_diameter_m;
}

inline double flow_area(const Conduit& conduit) {
  return 0.25 * kPi * (square(conduit.diameter_m) - square(conduit.inner_diameter_m));
}

// f·Re in laminar flow: 64 in a pipe, rising to 96 in a narrow annulus.
inline double laminar_constant(const Conduit& conduit) {
  const double k = conduit.inner_diameter_m / conduit.diameter_m;
  if (!(k > 0)) return 64;
  if (k > 0.999) return 96;  // the formula cancels to noise here
  return 64 * square(1 - k) / (1 + k * k + (1 - k * k) / log(k));
}

// Colebrook (1939), within 1e-10. With F = ln(10)/(2√f) it reads F = −ln(rough + smooth · F).
// V must have rough_log, a quick natural logarithm within 0.04.
template <class V>
ZGAS_INLINE V colebrook(const V& per_reynolds, const V& relative_roughness) {
  constexpr double half_ln10 = 0.5 * kLn2 * kLog2Of10;
  const V smooth = per_reynolds * (2.51 / half_ln10);
  const V rough = relative_roughness * (1 / 3.7);
  const V first = rough_log(mad(per_reynolds, V(7 * 2.51 / half_ln10), rough));
  const V near = -rough_log(mad(-smooth, first, rough));
  // The rest is a series in the residual, so one exact logarithm is all that a well waits for.
  const V sum = mad(smooth, near, rough);
  const V w = smooth / (sum + smooth);
  const V residual = mad(log2(sum), V(-kLn2), -near);
  const V series = polynomial(w * residual, V(1.0), 0.5 * w, w * mad(w, V(0.5), V(-1 / 3.0)),
                              w * polynomial(w, 0.25, -5 / 6.0, 0.625));
  return square(half_ln10) / square(mad((1.0 - w) * residual, series, near));
}

inline constexpr double kLaminarReynolds = 2000;
inline constexpr double kTurbulentReynolds = 4000;

// The Moody factor, from 1/Re. It is linear in Re between laminar and turbulent flow, so it never
// jumps.
template <class V>
ZGAS_INLINE V moody_factor(const V& per_reynolds, const V& relative_roughness, const V& laminar) {
  const auto is_slow = per_reynolds > 1 / kTurbulentReynolds;
  if (!any(is_slow)) return colebrook(per_reynolds, relative_roughness);
  const V turbulent =
      colebrook(select(is_slow, V(1 / kTurbulentReynolds), per_reynolds), relative_roughness);
  const V slow = laminar * max(per_reynolds, V(1 / kLaminarReynolds));
  const V share =
      (1.0 / per_reynolds - kLaminarReynolds) * (1 / (kTurbulentReynolds - kLaminarReynolds));
  return select(is_slow, mad(turbulent - slow, max(share, V(0.0)), slow), turbulent);
}

// Down the well, d(Ppr²)/dL = weight · cos θ + friction + thermal · dTpr/dL. Unlike the textbook
// integrand, no term is singular at zero pressure, in a horizontal section, or where friction
// balances gravity.
template <class V>
struct Gradient {
  V weight, friction, thermal;
};

// G²/(ρ p) per unit of Z Tpr/Ppr², for a mass flux G in kg/(m² s).
inline double momentum_scale(const Fluid& fluid) {
  return 1 / (density_scale(fluid) * fluid.ppc_Pa);
}

// Without acceleration. `drag` is G |G|/D, with G positive upwards.
template <class V>
ZGAS_INLINE Gradient<V> squared_pressure_gradient(const Fluid& fluid, const V& p, const V& z_tpr,
                                                  const V& drag, const V& friction_factor) {
  return {(2 * kStandardGravity * density_scale(fluid) / fluid.ppc_Pa) * (p * p) / z_tpr,
          momentum_scale(fluid) * drag * z_tpr * friction_factor, V(0.0)};
}

// The square of the speed over √(∂p/∂ρ) at constant temperature, at which a pipe of given
// temperatures chokes.
template <class V>
ZGAS_INLINE V squared_mach(const Fluid& fluid, const V& p, const V& tpr, const ZSlopes<V>& state,
                           const V& mass_flux) {
  return momentum_scale(fluid) * square(mass_flux) * tpr * (state.z - p * state.by_p) /
         (p * p + 1e-300);
}

// The gradient grows without bound towards Mach 1, so this stands for it.
inline constexpr double kChokedMach2 = 0.999;

// Adds −G² d(1/ρ)/dL to dp/dL. The terms are NaN where the flow chokes.
template <class V>
ZGAS_INLINE Gradient<V> accelerated(const Gradient<V>& plain, const Fluid& fluid, const V& tpr,
                                    const ZSlopes<V>& state, const V& mass_flux, const V& mach2) {
  const V gain = select(mach2 < 1.0, 1.0 / (1.0 - mach2), V(kNaN));
  const V expansion = state.z + tpr * state.by_tpr;
  return {gain * plain.weight, gain * plain.friction,
          gain * (-2 * momentum_scale(fluid)) * square(mass_flux) * expansion};
}

// Turner, Hubbard and Dukler (1969): the largest drop, of Weber number 30 and drag coefficient
// 0.44, hangs in gas of speed v, where v⁴ = 40 g σ (ρl − ρg)/(0.44 ρg²). This is (ρg v A)⁴/σ.
inline double lifting_demand(double area_m2, double gas_kg_m3, double liquid_kg_m3) {
  return (40 * kStandardGravity / 0.44) * square(square(area_m2) * gas_kg_m3) *
         (liquid_kg_m3 - gas_kg_m3);
}

inline double critical_mass_rate(double demand, double surface_tension_N_m) {
  return sqrt(sqrt(demand * surface_tension_N_m));
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
