// The two kinds of equation. Throughout, p is Ppr, tpr is Tpr and t is 1/Tpr.
//
// An explicit form has          z(fluid, p, tpr).
// An equation of state has      isotherm(a, t), which holds the terms that depend on t alone, and
//   isotherm.ideal              the reduced density of an ideal gas per unit of p
//   isotherm.at(density)        Z and its density derivatives
// Its root is a density at which density · Z = ideal · p: the lowest, or if it is kStable that of
// lower Gibbs energy.
#pragma once

#include "../dual.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

struct Explicit {
  static constexpr bool kImplicit = false;
};

struct EquationOfState {
  static constexpr bool kImplicit = true;
  static constexpr bool kStable = false;
  static constexpr double kDensest = 8;       // beyond any gas: as far as loops are looked for
  static constexpr double kPole = kInfinity;  // the density at which Z diverges
  static constexpr double kStride = 0.25;     // a density step too short to cross two inflections
};

// The critical Z that Dranchuk's reduced density assumes.
inline constexpr double kCriticalZ = 0.27;

template <class X>
struct ZSeries {
  X z, first, half_second;  // Z, dZ/dρ and ½ d²Z/dρ²
};

// d(ρZ)/dρ: 1 for an ideal gas, 0 at a spinodal.
template <class X>
ZGAS_INLINE X stiffness(const ZSeries<X>& series, const X& density) {
  return mad(density, series.first, series.z);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
