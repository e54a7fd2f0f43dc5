// Hall and Yarborough (1973): Carnahan-Starling hard spheres of packing fraction y, with
// attraction.
//
//   Z = (1 + y + y² − y³)/(1 − y)³ − b y + c y^(d − 1)
#pragma once

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class V>
ZGAS_INLINE ZSeries<V> hard_spheres(const V& y) {
  const V crowding = 1.0 / (1.0 - y);
  const V crowding3 = crowding * crowding * crowding;
  const V crowding4 = crowding3 * crowding;
  return {polynomial(y, 1.0, 1.0, 1.0 - y) * crowding3, polynomial(y, 4.0, 4.0, -2.0) * crowding4,
          polynomial(y, 10.0, 4.0, -2.0) * (crowding4 * crowding)};
}

template <class T>
struct HallYarboroughIsotherm {
  T ideal, b, c, d;

  template <class V>
  ZGAS_INLINE ZSeries<T> at(const V& y) const {
    const ZSeries<V> spheres = hard_spheres(y);
    const T term = c * power(y, d - 3.0);  // c y^(d − 3)
    const T term_y = term * y;
    return {mad(term_y - b, y, spheres.z), mad(term_y, d - 1.0, spheres.first - b),
            mad(term, (d - 1.0) * mad(d, 0.5, -1.0), spheres.half_second)};
  }
};

struct HallYarborough : EquationOfState {
  static constexpr double kDensest = 0.9;
  static constexpr double kPole = 1.0;
  static constexpr double kStride = 0.04;

  template <class T>
  ZGAS_INLINE static HallYarboroughIsotherm<T> isotherm(const double* a, const T& t) {
    return {a[0] * t * exp2((-kLog2OfE * a[1]) * square(1.0 - t)),
            t * polynomial(t, a[2], a[3], a[4]), t * polynomial(t, a[5], a[6], a[7]),
            polynomial(t, a[8], a[9])};
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
