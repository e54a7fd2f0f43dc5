// A gas's viscosity: that of mixture_viscosity.hpp, or μ = μ0 exp(X ρ^Y) by Sutton (2007), Lee,
// Gonzalez and Eakin (1966), and Londono's refit (2002). The correlations are in °R, psia, g/cm³
// and cP.
#pragma once

#include "mixture_viscosity.hpp"
#include "properties.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr double kPascalSecondsPerMicropoise = 1e-7;

inline double molar_mass_g(const Fluid& fluid) { return 1e3 * kAirMolarMass * fluid.gravity; }

inline double sutton_scale_Pa_s(const Fluid& fluid) {
  const double m = molar_mass_g(fluid);
  const double ppc2 = square(fluid.ppc_Pa / kPascalPerPsi);
  const double xi =
      0.9490 * power(kRankinePerKelvin * fluid.tpc_K / (m * m * m * ppc2 * ppc2), 1 / 6.0);
  return kPascalSecondsPerMicropoise / xi;
}

template <class V>
struct ExponentialViscosityIsotherm {
  V dilute_Pa_s, x, y;
  double scale;  // from the density that is given to kg/m³

  template <class D>
  [[nodiscard]] ZGAS_INLINE D log2_of(const D& density) const {
    return log2(mad(scale * density, 1e-3, 1e-300));
  }
  template <class D>
  [[nodiscard]] ZGAS_INLINE D at(const D& /*density*/, const D& log2_density) const {
    return dilute_Pa_s * exp(x * exp2(y * log2_density));
  }
  template <class D>
  [[nodiscard]] ZGAS_INLINE D at(const D& density) const {
    return at(density, log2_of(density));
  }
};

struct LeeSet {
  double k1, k2, k3, k4, k5, x1, x2, x3, y1, y2;
};

inline constexpr LeeSet kLeeSets[] = {
    {9.4, 0.02, 1.5, 209, 19, 3.5, 986, 0.01, 2.4, -0.2},
    {9.379, 0.01607, 1.5, 209.2, 19.26, 3.448, 986.4, 0.01009, 2.447, -0.2224},
    {16.7175, 0.0419188, 1.40256, 212.209, 18.1349, 2.12574, 2063.71, 0.011926, 1.09809,
     0.0392851}};

template <class V>
ExponentialViscosityIsotherm<V> exponential_isotherm(const Fluid& fluid, const V& tpr) {
  const double m = molar_mass_g(fluid);
  const V rankine = (kRankinePerKelvin * fluid.tpc_K) * tpr;
  if (fluid.viscosity == Viscosity::sutton) {
    const V x = (3.47 + 0.0009 * m) + 1588.0 / rankine;
    const V lucas = mad(power(tpr, 0.618), 0.807,
                        mad(exp2((-0.449 * kLog2OfE) * tpr), -0.357,
                            mad(exp2((-4.058 * kLog2OfE) * tpr), 0.340, 0.018)));
    return {fluid.sutton_scale_Pa_s * lucas, x, polynomial(x, 1.66378, -0.04679),
            density_scale(fluid)};
  }
  const LeeSet& set = kLeeSets[static_cast<int>(fluid.viscosity) - 1];
  const V x = (set.x1 + set.x3 * m) + set.x2 / rankine;
  const V dilute = (kPascalSecondsPerMicropoise * (set.k1 + set.k2 * m)) * power(rankine, set.k3) /
                   ((set.k4 + set.k5 * m) + rankine);
  return {dilute, x, polynomial(x, set.y1, set.y2), density_scale(fluid)};
}

// Gives use(isotherm), whose at(density) is in Pa·s for a density of Ppr/(Z Tpr).
template <class V, class Use>
ZGAS_INLINE auto with_viscosity(const Fluid& fluid, const V& tpr, const Use& use) {
  if (fluid.viscosity != Viscosity::mixture) return use(exponential_isotherm(fluid, tpr));
  return use(viscosity_isotherm(fluid.mixture, fluid.tpc_K * tpr, molar_scale(fluid)));
}

template <class V, class D>
ZGAS_INLINE D viscosity_at(const Fluid& fluid, const V& tpr, const D& density) {
  return with_viscosity(
      fluid, tpr, [&](const auto& isotherm) ZGAS_INLINE_LAMBDA { return isotherm.at(density); });
}

// The exponential forms read the mass of CO2, N2 and H2S as if it were hydrocarbon.
inline constexpr double kMostInorganics = 0.05;

template <class V>
ZGAS_INLINE ViscosityRange<V> viscosity_range(const MixtureViscosity<V>& mixture) {
  return {mixture.coldest_K, kMixtureHighest_K, kMixtureHighest_Pa, mixture.densest};
}

inline ViscosityRange<double> viscosity_range(const Fluid& fluid, double inorganics) {
  if (fluid.viscosity == Viscosity::mixture) return viscosity_range(fluid.mixture);
  // Londono's refit is given the range of Lee's data, which are part of its own.
  ViscosityRange<double> range{559.67 / kRankinePerKelvin, 799.67 / kRankinePerKelvin,
                               8000 * kPascalPerPsi, kInfinity};
  bool holds = !(inorganics > kMostInorganics * (1 + kRangeSlack));
  if (fluid.viscosity == Viscosity::sutton) {
    range = {0, kInfinity, 20305 * kPascalPerPsi, kInfinity};
    holds = holds && fluid.gravity > 0.5535 && fluid.gravity < 1.8615;
  }
  if (!holds) range.highest_Pa = -1;
  return range;
}

// A point without a density is not outside.
template <class R, class V>
ZGAS_INLINE auto outside_viscosity(const ViscosityRange<R>& range, const V& pascal, const V& kelvin,
                                   const V& mol_L) {
  return mol_L >= 0.0 &&
         (kelvin < range.lowest_K * (1 - kRangeSlack) ||
          kelvin > range.highest_K * (1 + kRangeSlack) ||
          pascal > range.highest_Pa * (1 + kRangeSlack) || mol_L > range.densest_mol_L);
}

// For a density of Ppr/(Z Tpr).
template <class V>
ZGAS_INLINE auto outside_viscosity(const Fluid& fluid, const V& p, const V& tpr, const V& density) {
  return outside_viscosity(fluid.viscosity_range, p * fluid.ppc_Pa, tpr * fluid.tpc_K,
                           density * molar_scale(fluid));
}

inline bool viscosity_in_range(const Fluid& fluid, double p, double tpr, double density) {
  return !outside_viscosity(fluid, p, tpr, density);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
