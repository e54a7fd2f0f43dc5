// Z with its analytic derivatives in Ppr and Tpr.
#pragma once

#include "equations/form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class V>
struct ZSlopes {
  V z, by_p, by_tpr;
};

// Explicit forms take logarithms of p, and divide by it.
template <class V>
ZGAS_INLINE V above_zero(const V& p) {
  return p + 1e-100;
}

template <class Form, class V>
ZGAS_INLINE ZSlopes<V> explicit_slopes(const Fluid& fluid, const V& p, const V& tpr) {
  // The compiler merges what the two evaluations share.
  const auto along_p = Form::z(fluid, variable(above_zero(p)), tpr);
  return {along_p.value, along_p.slope, Form::z(fluid, above_zero(p), variable(tpr)).slope};
}

// Implicit differentiation at a known root. `isotherm` is taken at variable(t).
template <class Isotherm, class V>
ZGAS_INLINE ZSlopes<V> implicit_slopes(const Isotherm& isotherm, const V& p, const V& t,
                                       const V& z) {
  const V density = isotherm.ideal.value * p / z;
  const auto series = isotherm.at(density);
  const V softness = 1.0 / mad(density, series.first.value, z);
  const V by_ideal = series.first.value * softness;
  const V by_t = mad(by_ideal * p, isotherm.ideal.slope, z * series.z.slope * softness);
  return {z, by_ideal * isotherm.ideal.value, -(t * t) * by_t};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
