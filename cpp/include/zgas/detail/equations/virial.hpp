// A polynomial equation of state, fitted to GERG-2008 for one composition.
//
//   Z = 1 + Σ(i = 1…8) Σ(j = 0…3) a[i][j] ρ^i t^j
#pragma once

#include <cstddef>
#include <utility>

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr std::size_t kVirialOrder = 8;
inline constexpr std::size_t kVirialTemperatureTerms = 4;

template <class T>
struct VirialIsotherm {
  T ideal;
  T b[kVirialOrder];

  template <class V>
  ZGAS_INLINE ZSeries<T> at(const V& rho) const {
    // Horner's rule, carrying the first two Taylor coefficients along.
    const T top = b[kVirialOrder - 1];
    T z = mad(top, rho, b[kVirialOrder - 2]);
    T first = mad(top, rho, z);
    T half_second = top;
    z = mad(z, rho, b[kVirialOrder - 3]);
    for (std::size_t i = kVirialOrder - 3; i-- > 0;) {
      half_second = mad(half_second, rho, first);
      first = mad(first, rho, z);
      z = mad(z, rho, b[i]);
    }
    return {mad(z, rho, 1.0), mad(first, rho, z), mad(half_second, rho, first)};
  }

  // The Gibbs energy over RT, less a function of temperature.
  [[nodiscard]] T gibbs(const T& rho) const {
    T sum = 0.0;
    for (std::size_t i = kVirialOrder; i > 0; --i) {
      sum = (sum + b[i - 1] * (1 + 1 / static_cast<double>(i))) * rho;
    }
    return log(rho) + sum;
  }
};

struct Virial : EquationOfState {
  static constexpr double kStride = 0.125;

  template <class T>
  ZGAS_INLINE static VirialIsotherm<T> isotherm(const double* a, const T& t) {
    return isotherm(a, t, std::make_index_sequence<kVirialOrder>{});
  }

 private:
  template <class T, std::size_t... I>
  ZGAS_INLINE static VirialIsotherm<T> isotherm(const double* a, const T& t,
                                                std::index_sequence<I...> /*orders*/) {
    constexpr std::size_t m = kVirialTemperatureTerms;
    return {kCriticalZ * t, {polynomial(t, a[m * I], a[m * I + 1], a[m * I + 2], a[m * I + 3])...}};
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
