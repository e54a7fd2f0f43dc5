// A viscosity that knows the composition, fitted by tools/fit_viscosity.py. In µPa·s:
//
//   μ = e₀ + e₁ s + e₂ s² + H Σ (aⱼ √Tr + bⱼ + cⱼ/Tr) δʲ,   j = 1, 2, 4, 8
//   s = √(T/300 K),   Tr = T/Tm,   δ = ρ Vm,   H = √(Mm Tm)/Vm^⅔
//
// Mm, Tm, Vm, a, b and c are averages by mole fraction, and the e by the weights of Wilke (1950).
#pragma once

#include <cstddef>
#include <iterator>
#include <string_view>

#include "dual.hpp"
#include "viscosity_data.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr double kMixtureLowest_K = 250, kMixtureHighest_K = 500, kMixtureHighest_Pa = 200e6;

template <class V>
struct MixtureViscosityIsotherm {
  V dilute_Pa_s, dense[4];
  double molar_scale;  // from the density that is given to mol/L

  template <class D>
  [[nodiscard]] ZGAS_INLINE D at(const D& density) const {
    const D rho = molar_scale * density;
    const D rho2 = rho * rho;
    const D rho4 = rho2 * rho2;
    return mad(mad(rho4, dense[3], dense[2]), rho4,
               polynomial(rho, dilute_Pa_s, dense[0], dense[1]));
  }
  // As for the other kind of isotherm, which is quicker with the logarithm at hand.
  [[nodiscard]] ZGAS_INLINE V log2_of(const V& /*density*/) const { return 0.0; }
  [[nodiscard]] ZGAS_INLINE V at(const V& density, const V& /*log2_density*/) const {
    return at(density);
  }
};

template <class C, class V>
ZGAS_INLINE MixtureViscosityIsotherm<V> viscosity_isotherm(const MixtureViscosity<C>& mixture,
                                                           const V& kelvin, double molar_scale) {
  const V warmth = kelvin * (1 / 300.0);
  const V s = sqrt(warmth);
  const V coldness = 1.0 / warmth;
  const auto dense = [&](std::size_t j) ZGAS_INLINE_LAMBDA {
    const C* c = mixture.dense[j];
    return mad(s, V(c[0]), mad(coldness, V(c[2]), V(c[1])));
  };
  const C* e = mixture.dilute;
  return {polynomial(s, V(e[0]), V(e[1]), V(e[2])),
          {dense(0), dense(1), dense(2), dense(3)},
          molar_scale};
}

// Any other is a hydrocarbon like the normal alkane nearest in mass, of its own critical size.
inline ViscousComponent viscous_component(std::string_view name, double molar_mass, double tc_K,
                                          double pc_Pa) {
  for (const ViscousComponent& known : kViscousComponents) {
    if (name == known.name) return known;
  }
  const auto carbons = static_cast<std::size_t>(min(max(molar_mass / 14.027 + 0.36, 2.0), 10.0));
  ViscousComponent cut = kViscousComponents[3 + carbons];
  cut.molar_mass = molar_mass;
  cut.tc_K = tc_K;
  cut.volume = 0.26e6 * kGasConstant * tc_K / pc_Pa;
  return cut;
}

// Wilke's φ, frozen at 350 K.
inline double wilke_factor(const ViscousComponent& own, const ViscousComponent& other) {
  const auto dilute = [](const ViscousComponent& each) {
    return polynomial(sqrt(350 / 300.0), each.dilute[0], each.dilute[1], each.dilute[2]);
  };
  const double masses = own.molar_mass / other.molar_mass;
  return square(1 + sqrt(dilute(own) / dilute(other) / sqrt(masses))) / sqrt(8 + 8 * masses);
}

// wilke(i, k) gives the factor of two of the n components, whose mole fractions are x.
template <class V, class Wilke>
MixtureViscosity<V> mix_viscosity(std::size_t n, const ViscousComponent* components, const V* x,
                                  const Wilke& wilke) {
  constexpr std::size_t shapes = std::size(kViscosityShapes);
  MixtureViscosity<V> mixture;
  V mass = 0.0;
  V kelvin = 0.0;
  V volume = 0.0;
  V shares[shapes];
  for (V& share : shares) share = 0.0;
  for (V& term : mixture.dilute) term = 0.0;
  for (std::size_t i = 0; i < n; ++i) {
    const ViscousComponent& own = components[i];
    mass = mad(x[i], V(own.molar_mass), mass);
    kelvin = mad(x[i], V(own.tc_K), kelvin);
    volume = mad(x[i], V(own.volume), volume);
    shares[own.shape] = shares[own.shape] + x[i];
    V crowd = 0.0;
    for (std::size_t k = 0; k < n; ++k) crowd = mad(x[k], V(wilke(i, k)), crowd);
    const V weight = 1e-6 * x[i] / crowd;
    for (std::size_t j = 0; j < 3; ++j) {
      mixture.dilute[j] = mad(weight, V(own.dilute[j]), mixture.dilute[j]);
    }
  }
  const V h = 1e-6 * sqrt(mass * kelvin) * power(volume, -2 / 3.0);
  const V by_temperature[] = {h * sqrt(300.0 / kelvin), h, h * kelvin * (1 / 300.0)};
  V litres = 1e-3 * volume;
  mixture.densest = 3.2 / litres;
  for (std::size_t j = 0; j < 4; ++j, litres = litres * litres) {
    for (std::size_t k = 0; k < 3; ++k) {
      V sum = 0.0;
      for (std::size_t shape = 0; shape < shapes; ++shape) {
        sum = mad(shares[shape], V(kViscosityShapes[shape][3 * j + k]), sum);
      }
      mixture.dense[j][k] = sum * litres * by_temperature[k];
    }
  }
  // Below Tm only CO2, whose shape is the first, has been checked as a liquid.
  mixture.coldest_K = max(kelvin * select(shares[0] > 0.8, 0.88, 1.0), V(kMixtureLowest_K));
  return mixture;
}

// From a gravity: the hydrocarbons are normal alkanes whose amounts fall geometrically, and whose
// mean carbon number is 1 + `extra_carbons`. The tail beyond decane counts as decane.
template <class V>
MixtureViscosity<V> mix_viscosity(const Impurities<V>& y, const V& hydrocarbons,
                                  const V& extra_carbons) {
  constexpr std::size_t n = 14;
  struct Factors {
    double at[n][n];
  };
  static const Factors factors = [] {
    Factors all{};
    for (std::size_t k = 0; k < n * n; ++k) {
      all.at[k / n][k % n] = wilke_factor(kViscousComponents[k / n], kViscousComponents[k % n]);
    }
    return all;
  }();
  V x[n] = {y.co2, y.h2s, y.n2, y.h2};
  const V methane = 1.0 / (1.0 + extra_carbons);
  V left = hydrocarbons;
  for (std::size_t i = 4; i + 1 < n; ++i) {
    x[i] = left * methane;
    left = left - x[i];
  }
  x[n - 1] = left;
  return mix_viscosity(n, kViscousComponents, x,
                       [](std::size_t i, std::size_t k) { return factors.at[i][k]; });
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
