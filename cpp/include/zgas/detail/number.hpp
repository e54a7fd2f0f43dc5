// The arithmetic that equations are written in. This file supplies it for scalars; dual numbers
// and SIMD lanes overload the same few primitives, and the rest follows.
#pragma once

#include <cmath>
#include <cstddef>
#include <type_traits>
#include <utility>

#include "config.hpp"
#include "model.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr double kLn2 = 0.6931471805599453;
inline constexpr double kLog2OfE = 1.4426950408889634;
inline constexpr double kLog2Of10 = 3.321928094887362;

// a·b + c. Fusing is spelled out, never left to the compiler, so that a point's bits do not
// depend on which loop it went through.
template <class T, std::enable_if_t<std::is_floating_point_v<T>, int> = 0>
ZGAS_INLINE T mad(T a, T b, T c) {
#if defined(FP_FAST_FMA) || defined(__FMA__) || defined(__AVX2__) || defined(__aarch64__) || \
    defined(_M_ARM64)
  return std::fma(a, b, c);
#else
  return a * b + c;
#endif
}

ZGAS_INLINE double select(bool condition, double yes, double no) { return condition ? yes : no; }
ZGAS_INLINE bool any(bool condition) { return condition; }
ZGAS_INLINE double abs(double x) { return std::fabs(x); }
ZGAS_INLINE double min(double a, double b) { return b < a ? b : a; }
ZGAS_INLINE double max(double a, double b) { return b > a ? b : a; }
ZGAS_INLINE double sqrt(double x) { return std::sqrt(x); }
ZGAS_INLINE double exp2(double x) { return std::exp2(x); }
ZGAS_INLINE double log2(double x) { return std::log2(x); }

template <class X>
ZGAS_INLINE X square(const X& x) {
  return x * x;
}

template <class X>
ZGAS_INLINE X exp(const X& x) {
  return exp2(x * kLog2OfE);
}

template <class X>
ZGAS_INLINE X log(const X& x) {
  return log2(x) * kLn2;
}

// x^y for x ≥ 0. The offset keeps the logarithm, and so any derivative, finite at x = 0.
template <class X, class Y>
ZGAS_INLINE auto power(const X& x, const Y& y) {
  return exp2(y * log2(x + 1e-300));
}

// c0 + c1 x + c2 x² + …
template <class X, class C0, class... Higher>
ZGAS_INLINE auto polynomial([[maybe_unused]] const X& x, const C0& c0, const Higher&... higher) {
  if constexpr (sizeof...(higher) == 0) {
    return c0;
  } else {
    return mad(polynomial(x, higher...), x, c0);
  }
}

// The same for N coefficients in memory, highest power first.
template <int N, class X>
ZGAS_INLINE auto horner([[maybe_unused]] const X& x, const double* c) {
  if constexpr (N == 1) {
    return c[0];
  } else {
    return mad(horner<N - 1>(x, c), x, c[N - 1]);
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
