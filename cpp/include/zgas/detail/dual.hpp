// Forward differentiation in one variable. Duals mix freely with plain numbers, so only the terms
// that depend on the variable cost anything.
#pragma once

#include <type_traits>

#include "number.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class V>
struct Dual {
  V value, slope;
};

template <class X>
inline constexpr bool kIsDual = false;
template <class V>
inline constexpr bool kIsDual<Dual<V>> = true;

template <class... X>
using IfDual = std::enable_if_t<(kIsDual<X> || ...), int>;

template <class V>
ZGAS_INLINE Dual<V> variable(const V& x) {
  return {x, V(1.0)};
}

template <class V, class S>
ZGAS_INLINE Dual<V> make_dual(const V& value, const S& slope) {
  return {value, V(slope)};
}

template <class X>
ZGAS_INLINE auto value_of(const X& x) {
  if constexpr (kIsDual<X>) {
    return x.value;
  } else {
    return x;
  }
}

template <class X>
ZGAS_INLINE auto slope_of([[maybe_unused]] const X& x) {
  if constexpr (kIsDual<X>) {
    return x.slope;
  } else {
    return 0.0;
  }
}

template <class A, class B>
ZGAS_INLINE auto slope_of_product(const A& a, const B& b) {
  if constexpr (!kIsDual<A>) {
    return a * b.slope;
  } else if constexpr (!kIsDual<B>) {
    return a.slope * b;
  } else {
    return mad(a.slope, b.value, a.value * b.slope);
  }
}

template <class A, class B, IfDual<A, B> = 0>
ZGAS_INLINE auto operator+(const A& a, const B& b) {
  if constexpr (!kIsDual<A>) {
    return make_dual(a + b.value, b.slope);
  } else if constexpr (!kIsDual<B>) {
    return make_dual(a.value + b, a.slope);
  } else {
    return make_dual(a.value + b.value, a.slope + b.slope);
  }
}

template <class A, class B, IfDual<A, B> = 0>
ZGAS_INLINE auto operator-(const A& a, const B& b) {
  return make_dual(value_of(a) - value_of(b), slope_of(a) - slope_of(b));
}

template <class A, class B, IfDual<A, B> = 0>
ZGAS_INLINE auto operator*(const A& a, const B& b) {
  return make_dual(value_of(a) * value_of(b), slope_of_product(a, b));
}

template <class A, class B, IfDual<A, B> = 0>
ZGAS_INLINE auto operator/(const A& a, const B& b) {
  const auto ratio = value_of(a) / value_of(b);
  if constexpr (kIsDual<B>) {
    return make_dual(ratio, (slope_of(a) - ratio * b.slope) * (1.0 / b.value));
  } else {
    return make_dual(ratio, a.slope / b);
  }
}

template <class A, class B, class C, IfDual<A, B, C> = 0>
ZGAS_INLINE auto mad(const A& a, const B& b, const C& c) {
  const auto value = mad(value_of(a), value_of(b), value_of(c));
  if constexpr (!kIsDual<A> && !kIsDual<B>) {
    return make_dual(value, c.slope);
  } else if constexpr (!kIsDual<C>) {
    return make_dual(value, slope_of_product(a, b));
  } else if constexpr (!kIsDual<B>) {
    return make_dual(value, mad(a.slope, b, c.slope));
  } else {
    return make_dual(value, slope_of_product(a, b) + c.slope);
  }
}

template <class Mask, class A, class B, IfDual<A, B> = 0>
ZGAS_INLINE auto select(const Mask& condition, const A& yes, const B& no) {
  return make_dual(select(condition, value_of(yes), value_of(no)),
                   select(condition, slope_of(yes), slope_of(no)));
}

template <class V>
ZGAS_INLINE Dual<V> sqrt(const Dual<V>& x) {
  const V root = sqrt(x.value);
  return {root, 0.5 * x.slope / root};
}

template <class V>
ZGAS_INLINE Dual<V> exp2(const Dual<V>& x) {
  const V result = exp2(x.value);
  return {result, result * (kLn2 * x.slope)};
}

template <class V>
ZGAS_INLINE Dual<V> log2(const Dual<V>& x) {
  return {log2(x.value), kLog2OfE * x.slope / x.value};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
