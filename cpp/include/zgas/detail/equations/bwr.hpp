// The Benedict-Webb-Rubin family: Dranchuk, Purvis and Robinson (1974), Dranchuk and Abou-Kassem
// (1975), and their refits.
//
//   Z = 1 + b ρ + c ρ² + d ρ⁵ + e ρ² (1 + g ρ²) exp(−g ρ²)
#pragma once

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class T>
struct BwrIsotherm {
  T ideal, b, c, d, e;
  double g;

  template <class V>
  ZGAS_INLINE ZSeries<T> at(const V& rho) const {
    const V rho2 = rho * rho;
    const V q = g * rho2;
    const T bell = e * exp2((-kLog2OfE * g) * rho2);
    const T dense = d * (rho2 * rho);
    return {polynomial(rho, 1.0, b, mad(bell, 1.0 + q, c + dense)),
            mad(mad(bell, mad(q, 1.0 - q, 1.0), mad(dense, 2.5, c)), rho + rho, b),
            mad(bell, polynomial(q, 1.0, 1.0, -7.0, 2.0), mad(dense, 10.0, c))};
  }
};

struct Dak : EquationOfState {
  template <class T>
  ZGAS_INLINE static BwrIsotherm<T> isotherm(const double* a, const T& t) {
    const T t2 = t * t;
    const T shared = t * polynomial(t, a[6], a[7]);
    return {
        kCriticalZ * t,  mad(t2 * t, polynomial(t, a[2], a[3], a[4]), polynomial(t, a[0], a[1])),
        a[5] + shared,   -a[8] * shared,
        a[9] * (t2 * t), a[10]};
  }
};

struct Dpr : EquationOfState {
  template <class T>
  ZGAS_INLINE static BwrIsotherm<T> isotherm(const double* a, const T& t) {
    const T t3 = t * t * t;
    return {kCriticalZ * t,
            mad(t3, a[2], polynomial(t, a[0], a[1])),
            polynomial(t, a[3], a[4]),
            (a[4] * a[5]) * t,
            a[6] * t3,
            a[7]};
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
