// Explicit fits to the Standing-Katz chart that are built from exponentials and powers.
#pragma once

#include "form.hpp"
#include "hall_yarborough.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Beggs and Brill (1974), in Standing's form
struct BeggsBrill : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto a = mad(sqrt(tpr - 0.92), 1.39, mad(tpr, -0.36, -0.101));
    const auto steep = 0.32 * exp2(mad(tpr, -9 * kLog2Of10, 9 * kLog2Of10)) * square(p * p);
    const auto b = p * mad(0.066 / (tpr - 0.86) - 0.037 + steep, p, mad(tpr, -0.23, 0.62));
    const auto c = mad(log2(tpr), -0.32 / kLog2Of10, 0.132);
    const auto d = exp2(kLog2Of10 * polynomial(tpr, 0.3106, -0.49, 0.1824));
    return mad(c, power(p, d), mad(1.0 - a, exp2(-kLog2OfE * b), a));
  }
};

// Mahmoud (2014)
struct Mahmoud : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    return mad(p * polynomial(p, -5.524, 0.702), exp(-2.5 * tpr),
               polynomial(tpr, 1.15, -0.164, 0.044));
  }
};

// Papay (1968)
struct Papay : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    return polynomial(p, 1.0, -3.52 * exp2((-0.9813 * kLog2Of10) * tpr),
                      0.274 * exp2((-0.8157 * kLog2Of10) * tpr));
  }
};

// Kareem, Iwalewa and Al-Marhoun (2016)
struct Kareem : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto t = 1.0 / tpr;
    const auto tp = t * p;
    const auto a2 = square(0.317842 * tp * exp2((0.382216 * kLog2OfE) * square(1.0 - t)));
    const auto b = mad(square(tp * tp * tp), 0.000002, t * polynomial(t, -7.768354, 14.290531));
    const auto c = polynomial(tp, 0.966910, 0.166720, 0.096254, -0.004693);
    const auto dp = 0.063069 * tp * exp2((-1.966847 * kLog2OfE) * square(1.0 - t));
    const auto e = t * polynomial(t, 21.0581, -27.0246, 16.23);
    const auto f = t * polynomial(t, 207.783, -488.161, 176.29);
    const auto y = dp * (c * c) * c / ((1.0 + a2) * (c * c) - a2 * b);
    const auto attraction = e * y * y - f * power(y, polynomial(t, 1.88453, 3.05921));
    return dp * hard_spheres(y).z / (dp + attraction);
  }
};

// Sanjari and Lay (2012)
struct SanjariLay : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto low = value_of(p) <= 3.0;
    const auto p_term = select(low, 1.018801, -0.657903) * log2(p);
    const auto log_t = log2(tpr);
    const auto first =
        select(low, -0.467212, 2.341511) * exp2(p_term - select(low, 3.805723, 8.902112) * log_t);
    const auto rest =
        mad(select(low, 0.083440, 0.134041), p / tpr, select(low, -0.087361, -1.136)) *
        exp2(p_term - select(low, 7.138305, 3.543614) * log_t);
    return polynomial(p, 1.0 + first, select(low, 0.007698, 0.015642) + rest,
                      select(low, 0.003839, 0.000701));
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
