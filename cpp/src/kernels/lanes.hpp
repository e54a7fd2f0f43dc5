// The SIMD number type: N registers that move in step, so that the latency of one hides behind the
// work of the others.
#pragma once

#include <cstddef>
#include <cstdint>
#include <xsimd/xsimd.hpp>
#include <zgas/detail/number.hpp>

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

using Arch = xsimd::ZGAS_ARCH;
using Batch = xsimd::batch<double, Arch>;
using Bits = xsimd::batch<std::uint64_t, Arch>;

// The body of an operation on each register.
#define ZGAS_EACH(Result, expression)                           \
  Result result;                                                \
  for (std::size_t i = 0; i < N; ++i) result.r[i] = expression; \
  return result

template <std::size_t N>
struct Mask {
  xsimd::batch_bool<double, Arch> r[N];

  friend ZGAS_INLINE Mask operator&&(const Mask& a, const Mask& b) {
    ZGAS_EACH(Mask, a.r[i] & b.r[i]);
  }
  friend ZGAS_INLINE Mask operator||(const Mask& a, const Mask& b) {
    ZGAS_EACH(Mask, a.r[i] | b.r[i]);
  }
  friend ZGAS_INLINE bool any(const Mask& a) {
    auto merged = a.r[0];
    for (std::size_t i = 1; i < N; ++i) merged = merged | a.r[i];
    return xsimd::any(merged);
  }
  friend ZGAS_INLINE bool all(const Mask& a) {
    auto merged = a.r[0];
    for (std::size_t i = 1; i < N; ++i) merged = merged & a.r[i];
    return xsimd::all(merged);
  }
};

template <std::size_t N>
struct Lanes {
  using Self = Lanes;
  using In = const Lanes&;
  static constexpr std::size_t kSize = N * Batch::size;

  Batch r[N];

  Lanes() = default;
  // NOLINTNEXTLINE(*-explicit-constructor): equations use literals
  ZGAS_INLINE Lanes(double x) {
    for (std::size_t i = 0; i < N; ++i) r[i] = Batch(x);
  }

  static ZGAS_INLINE Lanes load(const double* from) {
    ZGAS_EACH(Lanes, Batch::load_unaligned(from + i * Batch::size));
  }
  ZGAS_INLINE void store(double* to) const {
    for (std::size_t i = 0; i < N; ++i) r[i].store_unaligned(to + i * Batch::size);
  }
  [[nodiscard]] ZGAS_INLINE double first() const {
    double values[Batch::size];
    r[0].store_unaligned(values);
    return values[0];
  }

  friend ZGAS_INLINE Lanes operator+(In a, In b) { ZGAS_EACH(Lanes, a.r[i] + b.r[i]); }
  friend ZGAS_INLINE Lanes operator-(In a, In b) { ZGAS_EACH(Lanes, a.r[i] - b.r[i]); }
  friend ZGAS_INLINE Lanes operator*(In a, In b) { ZGAS_EACH(Lanes, a.r[i] * b.r[i]); }
  friend ZGAS_INLINE Lanes operator/(In a, In b) { ZGAS_EACH(Lanes, a.r[i] / b.r[i]); }
  friend ZGAS_INLINE Lanes operator-(In a) { ZGAS_EACH(Lanes, -a.r[i]); }
  friend ZGAS_INLINE Mask<N> operator<(In a, In b) { ZGAS_EACH(Mask<N>, a.r[i] < b.r[i]); }
  friend ZGAS_INLINE Mask<N> operator<=(In a, In b) { ZGAS_EACH(Mask<N>, a.r[i] <= b.r[i]); }
  friend ZGAS_INLINE Mask<N> operator>(In a, In b) { return b < a; }
  friend ZGAS_INLINE Mask<N> operator>=(In a, In b) { return b <= a; }
  friend ZGAS_INLINE Lanes mad(In a, In b, In c) {
    ZGAS_EACH(Lanes, xsimd::fma(a.r[i], b.r[i], c.r[i]));
  }
  friend ZGAS_INLINE Lanes abs(In a) { ZGAS_EACH(Lanes, xsimd::abs(a.r[i])); }
  friend ZGAS_INLINE Lanes sqrt(In a) { ZGAS_EACH(Lanes, xsimd::sqrt(a.r[i])); }
  // Whether these two pass a NaN on depends on the CPU.
  friend ZGAS_INLINE Lanes min(In a, In b) { ZGAS_EACH(Lanes, xsimd::min(a.r[i], b.r[i])); }
  friend ZGAS_INLINE Lanes max(In a, In b) { ZGAS_EACH(Lanes, xsimd::max(a.r[i], b.r[i])); }
};

template <std::size_t N>
ZGAS_INLINE Lanes<N> select(const Mask<N>& condition, const typename Lanes<N>::Self& yes,
                            const typename Lanes<N>::Self& no) {
  ZGAS_EACH(Lanes<N>, xsimd::select(condition.r[i], yes.r[i], no.r[i]));
}

ZGAS_INLINE Bits to_bits(const Batch& x) { return xsimd::bitwise_cast<std::uint64_t>(x); }
ZGAS_INLINE Batch from_bits(const Bits& x) { return xsimd::bitwise_cast<double>(x); }

inline constexpr double kTwoTo52 = 4503599627370496.0;

template <std::size_t N>
ZGAS_INLINE Lanes<N> low_bits_as_exponent(const Lanes<N>& x) {
  ZGAS_EACH(Lanes<N>, from_bits(to_bits(x.r[i]) << 52));
}

// 2^x within 1e-15. xsimd's own exp2 and log2 spend half their time on denormals and on converting
// between integers and doubles, which AVX2 cannot do directly.
template <std::size_t N>
ZGAS_INLINE Lanes<N> exp2(const Lanes<N>& x) {
  // Adding this rounds to an integer, and leaves it in the low bits with the exponent's bias.
  constexpr double rounder = 1.5 * kTwoTo52 + 1023;
  const Lanes<N> rounded = min(max(x, -1023.0), 1024.0) + rounder;
  const Lanes<N> rest = x - (rounded - rounder);
  // Even and odd powers apart: two chains of half the latency.
  const Lanes<N> rest2 = rest * rest;
  const Lanes<N> even =
      polynomial(rest2, 1.0, 0.24022650695910075, 0.009618129107618665, 0.00015403530424776529,
                 1.3215451633221434e-06, 7.070977866508138e-09);
  const Lanes<N> odd =
      polynomial(rest2, 0.6931471805599462, 0.05550410866465167, 0.0013333558200794592,
                 1.5252672924850737e-05, 1.0205905413765595e-07);
  return low_bits_as_exponent(rounded) * mad(odd, rest, even);
}

// log2 x within 1e-15 for normal x, and NaN for x ≤ 0.
template <std::size_t N>
ZGAS_INLINE Lanes<N> log2(const Lanes<N>& x) {
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
  Lanes<N> exponent;
  Lanes<N> mantissa;  // between √½ and √2
  for (std::size_t i = 0; i < N; ++i) {
    const Bits shifted = to_bits(x.r[i]) + (one - root_half);
    exponent.r[i] = from_bits((shifted >> 52) | to_bits(Batch(kTwoTo52))) - (kTwoTo52 + 1023);
    mantissa.r[i] = from_bits((shifted & Bits(0x000fffffffffffff)) + root_half);
  }
  const Lanes<N> s = (mantissa - 1.0) / (mantissa + 1.0);
  return mad(
      s,
      polynomial(s * s, 2.885390081777927, 0.9617966939243345, 0.5770780172463286,
                 0.4121984020482752, 0.32061638813224547, 0.2614442493522915, 0.2429160853987535),
      select(x > 0.0, exponent, kNaN));
}

#undef ZGAS_EACH

using Narrow = Lanes<1>;
using Pair = Lanes<2>;
using Wide = Lanes<4>;

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
