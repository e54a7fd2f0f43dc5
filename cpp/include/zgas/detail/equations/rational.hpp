// Explicit fits to the Standing-Katz chart that are polynomials, or ratios of them.
#pragma once

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Heidaryan, Salarabadi and Moghadasi (2010)
struct HeidaryanSalarabadi : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto l = log(p);
    const auto t = 1.0 / tpr;
    return mad(t, polynomial(t, -2.16190792611599, 1.1575311867207),
               polynomial(l, 1.11532372699824, -0.0790395208876, 0.01588138045027,
                          0.0088613449601)) /
           mad(t, polynomial(t, -1.80997374923296, 0.95486038773032),
               polynomial(l, 1.0, -0.05367780720737, 0.01465569989618));
  }
};

// Heidaryan, Moghadasi and Rahimi (2010)
struct HeidaryanMoghadasi : Explicit {
  // For p ≤ 3, then p > 3: the numerator and the denominator, in 1, l, l², t, t² and l t.
  static constexpr double kTerms[2][2][6] = {
      {{2.827793, -1.262288, 0.1903869, -4.535045, 1.838479, 1.073574},
       {1.0, -0.4688191, 0.06895104, -1.536524, 0.6200089, 0.4052367}},
      {{3.252838, -0.6449194, 0.06600633, -5.391019, 2.317431, 0.5660595},
       {1.0, -0.1306424, -0.01379588, -1.518028, 0.6120783, 0.1632223}}};

  template <class L, class T>
  ZGAS_INLINE static auto quadric(const double* c, const L& l, const T& t) {
    return mad(t, mad(l, c[5], polynomial(t, c[3], c[4])), polynomial(l, c[0], c[1], c[2]));
  }

  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto l = log(p);
    const auto t = 1.0 / tpr;
    const auto low = value_of(p) <= 3.0;
    return log(select(low, quadric(kTerms[0][0], l, t), quadric(kTerms[1][0], l, t)) /
               select(low, quadric(kTerms[0][1], l, t), quadric(kTerms[1][1], l, t)));
  }
};

// Wang, Ye and Wu (2022)
struct Wang : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto upper = 7.18202 * polynomial(tpr, 1.0, -178.57250, 182.98704, -40.74427, 2.24427);
    const auto lower =
        16.26940 * polynomial(tpr, 1.0, -121.51728, 167.71477, -81.73093, 20.36191, -2.11770);
    return polynomial(p, 256.41675, upper, 47.44825, 5.28520, -0.14914) /
           polynomial(p, 271.50446, lower, 124.64444, -6.74331, 0.20897, -0.00314);
  }
};

// Sarem (1961): a double series of normalised Legendre polynomials.
struct Sarem : Explicit {
  static constexpr double kSeries[6][6] = {
      {2.1433504, 0.083176184, -0.021467042, -0.00087140318, 0.0042846283, -0.0016595343},
      {0.33123524, -0.13403614, 0.066880961, -0.027174261, 0.0088512291, -0.0021520929},
      {0.10572871, -0.050393654, 0.0050924798, 0.010551336, -0.0073181933, 0.0026959963},
      {-0.05218404, 0.044312146, -0.019329465, 0.0058972516, 0.0015366676, -0.0028326809},
      {0.01970398, -0.026383354, 0.019262143, -0.01153539, 0.0042910089, -0.00081302526},
      {-0.00530959, 0.008917833, -0.010894821, 0.009559389, -0.0060114017, 0.003117517}};

  template <class U>
  struct Legendre {
    U p1, p2, p3, p4, p5;

    ZGAS_INLINE explicit Legendre(const U& u)
        : p1(1.224745 * u),
          p2(0.7905695 * polynomial(u * u, -1.0, 3.0)),
          p3(0.9354145 * u * polynomial(u * u, -3.0, 5.0)),
          p4(0.265165 * polynomial(u * u, 3.0, -30.0, 35.0)),
          p5(0.293151 * u * polynomial(u * u, 15.0, -70.0, 63.0)) {}

    template <class C>
    ZGAS_INLINE auto sum(const C (&c)[6]) const {
      return mad(p5, c[5],
                 mad(p4, c[4], mad(p3, c[3], mad(p2, c[2], mad(p1, c[1], 0.7071068 * c[0])))));
    }
  };

  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const Legendre<T> y(mad(tpr, 2.0, -4.0) * (1 / 1.9));
    const T rows[6] = {y.sum(kSeries[0]), y.sum(kSeries[1]), y.sum(kSeries[2]),
                       y.sum(kSeries[3]), y.sum(kSeries[4]), y.sum(kSeries[5])};
    return Legendre<P>(mad(p, 2.0, -15.0) * (1 / 14.8)).sum(rows);
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
