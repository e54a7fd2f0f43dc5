// Explicit correlations for the high-pressure end of the chart, where Z is nearly a line in p.
#pragma once

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Yang et al. (2023)
struct Yang : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& fluid, const P& p, const T& tpr) {
    const double* a = fluid.equation.a;
    return a[0] * exp(a[1] * tpr) * p + a[2] * log(tpr) + a[3];
  }
};

// Azubuike, Ikiensikimama and Orodu (2019)
struct Azubuike : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& fluid, const P& p, const T& tpr) {
    return 0.74375 + (0.15614 * p + tpr * polynomial(tpr, -0.78748, 0.3366)) * fluid.gravity / tpr -
           0.00743 * tpr * p;
  }
};

// Li Xiangfang et al. (2001). The upper branch is a reconstruction: see docs/science/methods.md.
struct Lxf : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto lower = mad(polynomial(tpr, 0.241575, -0.153225, 0.015225, 0.0108, -0.002225), p,
                           polynomial(tpr, 0.6299, -2.1065, 2.3695, -0.8602, 0.1045));
    const auto upper =
        mad(polynomial(tpr, 0.55123333, -0.79468333, 0.49025, -0.13881666, 0.0148), p - 40.0,
            polynomial(tpr, 17.9842667, -24.3115666, 14.9684, -4.2282333, 0.4505));
    return select(value_of(p) < 15.0, lower, upper);
  }
};

// The form of Zhang Guodong (2005)
struct Zgd : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& fluid, const P& p, const T& tpr) {
    const double* a = fluid.equation.a;
    return mad(horner<5>(tpr, a), p, horner<5>(tpr, a + 5));
  }
};

// The W-Z-G form of Yan Xue (2015)
struct Wzg : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& fluid, const P& p, const T& tpr) {
    const double* a = fluid.equation.a;
    return polynomial(p, horner<3>(tpr, a + 6), horner<3>(tpr, a + 3), horner<3>(tpr, a));
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
