// A calibration's correction to any method's Z0, which fades away from the data's temperatures:
//
//   Z = Z0(Ppr exp(−f b), Tpr exp(−f a)) · exp(f k ρ/(ρ + 1 mol/L)),   ρ = p/(Z0 R T)
//
// with f = exp(−½ (d/width)²), and d the distance in ln T to the data.
#pragma once

#include "properties.hpp"
#include "slopes.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline bool is_adjusted(const Fluid& fluid) { return fluid.adjustment.width > 0; }

// The correction along one isotherm.
template <class T>
struct Adjusted {
  T tpr, p_factor;  // the method is taken at this Tpr, and at Ppr times the factor
  T strength;       // f k
  double molar_scale;

  // Z/Z0, where `density` is Ppr/(Z0 Tpr) of the true state.
  template <class D>
  [[nodiscard]] ZGAS_INLINE auto z_factor(const D& density) const {
    return exp(strength * density / (density + 1 / molar_scale));
  }
};

template <class T>
Adjusted<T> adjust(const Fluid& fluid, const T& tpr) {
  const Adjustment& by = fluid.adjustment;
  const T colder = log(tpr * (fluid.tpc_K / by.lowest_K));
  const T hotter = colder - log(by.highest_K / by.lowest_K);
  const T distance =
      select(value_of(colder) < 0.0, colder, select(value_of(hotter) > 0.0, hotter, 0.0 * hotter));
  const T fade = exp((-0.5 / square(by.width)) * distance * distance);
  return {tpr * exp(-by.tpc * fade), exp(-by.ppc * fade), by.density * fade, molar_scale(fluid)};
}

template <class V>
ZGAS_INLINE V adjusted_z(const Adjusted<V>& adjusted, const V& p, const V& tpr, const V& z0) {
  return z0 * adjusted.z_factor(p / (z0 * tpr));
}

// From the method's own slopes at the adjusted state.
template <class V>
ZSlopes<V> adjusted_slopes(const Fluid& fluid, const V& p, const V& tpr, const ZSlopes<V>& own) {
  const auto along = [&](double by_p, double by_tpr) {
    const Dual<V> moving_p{p, by_p};
    const Dual<V> moving_tpr{tpr, by_tpr};
    const auto adjusted = adjust(fluid, moving_tpr);
    const V slope =
        own.by_p * (moving_p * adjusted.p_factor).slope + own.by_tpr * adjusted.tpr.slope;
    return adjusted_z(adjusted, moving_p, moving_tpr, Dual<V>{own.z, slope});
  };
  const Dual<V> along_p = along(1, 0);
  return {along_p.value, along_p.slope, along(0, 1).slope};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
