// Steady gas flow in a pipe without the kinetic term: Cullender and Smith (1956).
#pragma once

#include "properties.hpp"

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

// Colebrook (1939), to rounding. With F = ln(10)/(2√f) it reads F + ln(rough + F) = level.
template <class V>
ZGAS_INLINE V colebrook(const V& reynolds, double relative_roughness) {
  constexpr double half_ln10 = 0.5 * kLn2 * kLog2Of10;
  const V scaled = reynolds * (half_ln10 / 2.51);
  const V rough = scaled * (relative_roughness / 3.7);
  const V level = log(scaled);
  V f = level - 0.2;
  for (int i = 0; i < 2; ++i) {
    // A fourth-order step, after Clamond (2009).
    const V sum = rough + f;
    const V e = (f + log(sum) - level) / (1.0 + sum);
    f = f - mad(e, 0.5, 1.0 + sum) * e * sum / mad(e, mad(e, 1 / 3.0, 1.0), 1.0 + sum);
  }
  return square(half_ln10) / (f * f);
}

inline constexpr double kLaminarReynolds = 2000;
inline constexpr double kTurbulentReynolds = 4000;

// The Moody factor. It is linear in Re between laminar and turbulent flow, so it never jumps.
template <class V>
ZGAS_INLINE V moody_factor(const V& reynolds, double relative_roughness, double laminar) {
  const V turbulent = colebrook(max(reynolds, V(kTurbulentReynolds)), relative_roughness);
  const V slow = laminar / min(reynolds + 1e-100, V(kLaminarReynolds));
  const V share = (reynolds - kLaminarReynolds) * (1 / (kTurbulentReynolds - kLaminarReynolds));
  return select(share < 1.0, mad(turbulent - slow, max(share, V(0.0)), slow), turbulent);
}

// Down the well, d(Ppr²)/dL = weight · cos θ + friction. Unlike the textbook integrand, neither
// term is singular at zero pressure, in a horizontal section, or where friction balances gravity.
template <class V>
struct Gradient {
  V weight, friction;
};

// `mass_flux` is in kg/(m² s), positive upwards, and `drag` is f/D in 1/m.
template <class V>
ZGAS_INLINE Gradient<V> squared_pressure_gradient(const Fluid& fluid, const V& p, const V& z_tpr,
                                                  const V& mass_flux, const V& drag) {
  const double scale = density_scale(fluid);
  return {(2 * kStandardGravity * scale / fluid.ppc_Pa) * (p * p) / z_tpr,
          (1 / (scale * fluid.ppc_Pa)) * drag * mass_flux * abs(mass_flux) * z_tpr};
}

// Whether the speed exceeds `mach` times √(p/ρ), the isothermal speed of sound of an ideal gas.
inline bool faster_than(double mach, const Fluid& fluid, double p, double z_tpr, double mass_flux) {
  return square(mass_flux) * z_tpr > square(mach * p) * density_scale(fluid) * fluid.ppc_Pa;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
