// The properties that follow from Z, in SI, as functions of the reduced state.
#pragma once

#include "dual.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Density in kg/m³ per unit of Ppr/(Z Tpr).
inline double density_scale(const Fluid& fluid) {
  return fluid.ppc_Pa * kAirMolarMass * fluid.gravity / (kGasConstant * fluid.tpc_K);
}

// The same in mol/L.
inline double molar_scale(const Fluid& fluid) {
  return fluid.ppc_Pa / (1e3 * kGasConstant * fluid.tpc_K);
}

// Bg per unit of Z Tpr/Ppr. Z is 1 at standard conditions.
inline double fvf_scale(const Fluid& fluid) {
  return fluid.standard_Pa * fluid.tpc_K / (fluid.standard_K * fluid.ppc_Pa);
}

inline double standard_density(const Fluid& fluid) {
  return density_scale(fluid) * fvf_scale(fluid);
}

// Each member is in units of its scale; that of the compressibility is 1/Ppc.
template <class V>
struct Volumetrics {
  V density, fvf, compressibility;
};

template <class V>
ZGAS_INLINE Volumetrics<V> volumetrics(const V& p, const V& tpr, const V& z, const V& z_by_p) {
  const V per_z_tpr = 1.0 / (z * tpr);
  const V per_p = 1.0 / abs(p);  // −0 is a valid pressure
  return {p * per_z_tpr, z * tpr * per_p, per_p - z_by_p * (tpr * per_z_tpr)};
}

// The density in units of its scale, with its slope in Ppr.
template <class V>
ZGAS_INLINE Dual<V> density_with_slope(const V& p, const V& tpr, const V& z, const V& z_by_p) {
  const V per_z_tpr = 1.0 / (z * tpr);
  const V density = p * per_z_tpr;
  return {density, per_z_tpr * (1.0 - density * tpr * z_by_p)};
}

// Ranges are widened by this much, so that converting units cannot push a point off their edge.
inline constexpr double kRangeSlack = 1e-12;

inline bool gravity_in_range(const Fluid& fluid) {
  return !(fluid.gravity < fluid.range.gravity_min * (1 - kRangeSlack) ||
           fluid.gravity > fluid.range.gravity_max * (1 + kRangeSlack));
}

ZGAS_INLINE bool within(double x, double low, double high) {
  return x >= low * (1 - kRangeSlack) && x <= high * (1 + kRangeSlack);
}

// NaN is neither within nor beyond.
template <class V>
ZGAS_INLINE auto beyond(const V& x, double low, double high) {
  return x < low * (1 - kRangeSlack) || x > high * (1 + kRangeSlack);
}

template <class Limit, class V>
ZGAS_INLINE auto is_in(const BoxOf<Limit>& box, const V& p, const V& tpr) {
  return p > box.ppr_min && p < box.ppr_max && tpr > box.tpr_min && tpr < box.tpr_max;
}

inline bool in_range(const Fluid& fluid, double p, double tpr) {
  const Range& range = fluid.range;
  return within(p, range.ppr_min, range.ppr_max) && within(tpr, range.tpr_min, range.tpr_max) &&
         gravity_in_range(fluid) && !is_in(range.gap, p, tpr);
}

ZGAS_INLINE bool is_valid_state(double p, double tpr) {
  return p >= 0 && p < kInfinity && tpr > 0 && tpr < kInfinity;
}

ZGAS_INLINE bool is_valid_z(double z) { return z > 0 && z < kInfinity; }

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
