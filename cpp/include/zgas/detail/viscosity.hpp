// Gas viscosity, μ = μ0 exp(X ρ^Y): Sutton (2007), Lee, Gonzalez and Eakin (1966), and Londono's
// refit (2002). The correlations are in °R, psia, g/cm³ and cP.
#pragma once

#include "number.hpp"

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
ZGAS_INLINE V log2_density_g_cm3(const V& density_kg_m3) {
  return log2(mad(density_kg_m3, V(1e-3), V(1e-300)));
}

template <class V>
struct ViscosityIsotherm {
  V dilute_Pa_s, x, y;

  ZGAS_INLINE V at_log2_density(const V& log2_density) const {
    return dilute_Pa_s * exp(x * exp2(y * log2_density));
  }
  ZGAS_INLINE V at(const V& density_kg_m3) const {
    return at_log2_density(log2_density_g_cm3(density_kg_m3));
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
ZGAS_INLINE ViscosityIsotherm<V> viscosity_isotherm(const Fluid& fluid, const V& tpr) {
  const double m = molar_mass_g(fluid);
  const V rankine = (kRankinePerKelvin * fluid.tpc_K) * tpr;
  if (fluid.viscosity == Viscosity::sutton) {
    const V x = (3.47 + 0.0009 * m) + 1588.0 / rankine;
    const V lucas = mad(power(tpr, 0.618), 0.807,
                        mad(exp2((-0.449 * kLog2OfE) * tpr), -0.357,
                            mad(exp2((-4.058 * kLog2OfE) * tpr), 0.340, 0.018)));
    return {fluid.sutton_scale_Pa_s * lucas, x, polynomial(x, 1.66378, -0.04679)};
  }
  const LeeSet& set = kLeeSets[static_cast<int>(fluid.viscosity) - 1];
  const V x = (set.x1 + set.x3 * m) + set.x2 / rankine;
  const V dilute = (kPascalSecondsPerMicropoise * (set.k1 + set.k2 * m)) * power(rankine, set.k3) /
                   ((set.k4 + set.k5 * m) + rankine);
  return {dilute, x, polynomial(x, set.y1, set.y2)};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
