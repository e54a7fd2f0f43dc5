// The fast solver: Halley's method on w Z(ideal · w) = 1, where w = 1/Z.
#pragma once

#include "equations/form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Halley's method cubes the error, so a relative step this small leaves about 1e-13.
inline constexpr double kFinalStep = 3e-5;
// After a longer step the iteration may have left the root that it started beside.
inline constexpr double kLongestStep = 0.05;

// The relative step in w is above/below; keeping it a fraction saves a division.
template <class V>
struct HalleyFraction {
  V above, below, slope;
};

template <class Isotherm, class V>
ZGAS_INLINE HalleyFraction<V> halley_fraction(const Isotherm& isotherm, const V& ideal,
                                              const V& w) {
  const V density = w * ideal;
  const auto series = isotherm.at(density);
  const V deficit = mad(-w, series.z, V(1.0));
  const V slope = stiffness(series, density);
  const V half_curvature = density * mad(density, series.half_second, series.first);
  return {deficit * slope, mad(w * slope, slope, deficit * half_curvature), slope};
}

// One step from w. Gives Z if that is final, −Z if another step is due, and NaN if w is no use.
template <bool kGuarded, class Isotherm, class V>
ZGAS_INLINE V halley_step(const Isotherm& isotherm, const V& ideal, const V& w) {
  const auto [above, below, slope] = halley_fraction(isotherm, ideal, w);
  const V z = below / (w * (below + above));
  // On a flat isotherm the same step leaves a larger error.
  const V result = select(abs(above) < kFinalStep * below * min(slope, V(1.0)), z, -z);
  if constexpr (kGuarded) {
    return select(slope > 0.0 && abs(above) < kLongestStep * below, result, V(kNaN));
  } else {
    return result;
  }
}

// Up to four steps from w. Lanes that have not converged end negative or NaN.
template <class Isotherm, class V>
ZGAS_INLINE V halley(const Isotherm& isotherm, const V& p, const V& w) {
  const V ideal = isotherm.ideal * p;
  V z = halley_step<true>(isotherm, ideal, w);
  for (int step = 0; step < 3 && any(z < 0.0); ++step) {
    z = select(z < 0.0, halley_step<true>(isotherm, ideal, -1.0 / z), z);
  }
  return z;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
