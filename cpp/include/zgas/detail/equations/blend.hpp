// One equation of state for any natural gas, fitted to GERG-2008 by tools/fit_blend.py.
//
//   Z = 1 + P0(δ, τ) + F2 P1(δ, τ) + F3 P2(δ, τ),   τ = F0 · 300 K/T,   δ = F1 · ρ/(10 mol/L)
//
// The P are polynomials. The F are quadratics, with some cubes, in the variables of a composition:
// c = Σ x (n − 1) over the hydrocarbons of n carbons; CO2, H2S, N2 and H2; and, from an analysis,
// the tail Σ x (√n − 1)² − 0.28 c.
#pragma once

#include <cstddef>
#include <utility>

#include "blend_data.hpp"
#include "virial.hpp"

namespace zgas::detail {

inline constexpr double kBlendLowest_K = 270, kBlendHighest_K = 500, kBlendHighest_Pa = 170e6;

inline namespace ZGAS_LEVEL {

// The criticals are those that make τ = 1/Tpr, and δ the reduced density of the other equations.
template <class V>
struct BlendShape {
  V tpc_K, ppc_Pa, f2, f3;
  V doubt;  // c, or half of it where an analysis gives the tail
};

// The coefficients are the constant; for each variable, its own and those of its products with
// itself and all later ones; and the cubes.
template <class V, std::size_t N>
ZGAS_INLINE V blend_form(const double* c, const V (&x)[N], bool has_cubes) {
  V sum = c[0];
  ZGAS_UNROLL
  for (std::size_t i = 0; i < N; ++i) {
    const double* row = c + 1 + i * (15 - i) / 2;
    V factor = has_cubes && i < 5 ? mad(x[i], V(c[28 + i]), V(row[1])) : V(row[1]);
    factor = mad(factor, x[i], V(row[0]));
    ZGAS_UNROLL
    for (std::size_t j = i + 1; j < N; ++j) factor = mad(x[j], V(row[1 + j - i]), factor);
    sum = mad(factor, x[i], sum);
  }
  return sum;
}

// From the first five variables, or all six.
template <class V, std::size_t N>
ZGAS_INLINE BlendShape<V> blend_shape(const V (&x)[N]) {
  const V tpc_K = 300.0 * blend_form(kBlendForms[0], x, true);
  return {tpc_K, (kCriticalZ * kGasConstant * 1e4) * tpc_K / blend_form(kBlendForms[1], x, true),
          blend_form(kBlendForms[2], x, false), blend_form(kBlendForms[3], x, false),
          N == 5 ? x[0] : 0.5 * x[0]};
}

// Of δ^(i + 1) τ^j.
template <class V>
ZGAS_INLINE V blend_coefficient(std::size_t i, std::size_t j, const V& f2, const V& f3) {
  const auto& p = kBlendPolynomials;
  if (i >= 6 || j >= 3) return p[0][i][j];
  return mad(f3, V(p[2][i][j]), mad(f2, V(p[1][i][j]), V(p[0][i][j])));
}

template <class V, class T, std::size_t... I>
ZGAS_INLINE VirialIsotherm<T> blend_isotherm(const V& f2, const V& f3, const T& tau,
                                             std::index_sequence<I...> /*orders*/) {
  return {kCriticalZ * tau,
          {polynomial(tau, blend_coefficient(I, 0, f2, f3), blend_coefficient(I, 1, f2, f3),
                      blend_coefficient(I, 2, f2, f3), blend_coefficient(I, 3, f2, f3))...}};
}

template <class V, class T>
ZGAS_INLINE VirialIsotherm<T> blend_isotherm(const V& f2, const V& f3, const T& tau) {
  return blend_isotherm(f2, f3, tau, std::make_index_sequence<kVirialOrder>{});
}

// Around the critical point errors pass 1 %. For CO2 that is 6 to 8.5 MPa and 297 to 310 K.
inline Box blend_critical_region() {
  const double co2[] = {0, 1, 0, 0, 0};
  const BlendShape<double> shape = blend_shape(co2);
  return {6e6 / shape.ppc_Pa, 8.5e6 / shape.ppc_Pa, 297 / shape.tpc_K, 310 / shape.tpc_K};
}

// The more C2+ a gas holds, the less sure is its critical point, so the region grows. Within
// it, ethane that is known only by its gravity can be out by tens of per cent.
template <class V>
ZGAS_INLINE BoxOf<V> widened(const Box& region, const V& doubt) {
  return {region.ppr_min, region.ppr_max + 4.0 * doubt, region.tpr_min,
          region.tpr_max + 0.6 * doubt};
}

// For one gas the polynomials fold into one. Its coefficients are followed by two factors, from the
// gas's own pseudo-criticals to those of its BlendShape, and by that shape's doubt.
struct Blend : Virial {
  static constexpr bool kStable = true;
  static constexpr double kDensest = 3;
  static constexpr std::size_t kDensityFactor = kVirialOrder * kVirialTemperatureTerms;
  static constexpr std::size_t kTauFactor = kDensityFactor + 1;
  static constexpr std::size_t kDoubt = kTauFactor + 1;
  static constexpr std::size_t kCount = kDoubt + 1;

  template <class T>
  ZGAS_INLINE static VirialIsotherm<T> isotherm(const double* a, const T& t) {
    VirialIsotherm<T> folded = Virial::isotherm(a, a[kTauFactor] * t);
    folded.ideal = (kCriticalZ * a[kDensityFactor]) * t;
    return folded;
  }

  static void fold(const BlendShape<double>& shape, double tpc_K, double ppc_Pa, double* a) {
    for (std::size_t k = 0; k < kDensityFactor; ++k) {
      a[k] = blend_coefficient(k / kVirialTemperatureTerms, k % kVirialTemperatureTerms, shape.f2,
                               shape.f3);
    }
    a[kTauFactor] = shape.tpc_K / tpc_K;
    a[kDensityFactor] = a[kTauFactor] * ppc_Pa / shape.ppc_Pa;
    a[kDoubt] = shape.doubt;
  }

  static Box critical_region(const double* a) {
    const Box own = widened(blend_critical_region(), a[kDoubt]);
    const double per_ppr = a[kTauFactor] / a[kDensityFactor];
    return {own.ppr_min * per_ppr, own.ppr_max * per_ppr, own.tpr_min * a[kTauFactor],
            own.tpr_max * a[kTauFactor]};
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
