// Plain data and constants, shared by every CPU level. No code belongs here.
#pragma once

#include <limits>

namespace zgas::detail {

inline constexpr double kGasConstant = 8.314462618;  // J/(mol K)
inline constexpr double kAirMolarMass = 28.9647e-3;  // kg/mol
inline constexpr double kStandardGravity = 9.80665;  // m/s²
inline constexpr double kPascalPerPsi = 6894.757293168361;
inline constexpr double kRankinePerKelvin = 1.8;
inline constexpr double kPi = 3.141592653589793;
inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

inline constexpr int kMaxCoefficients = 50;

struct Equation {
  int method;  // a row of the registry
  double a[kMaxCoefficients];
};

// Reduced states; by default none.
template <class V>
struct BoxOf {
  V ppr_min = 0.0, ppr_max = -1.0, tpr_min = 0.0, tpr_max = -1.0;
};
using Box = BoxOf<double>;

struct Range {
  double ppr_min, ppr_max, tpr_min, tpr_max;
  double gravity_min = 0, gravity_max = kInfinity;
  Box gap = {};  // left out of the range
};

// The order is that of kViscosityNames.
enum class Viscosity : unsigned char { sutton, lee_rounded, lee_full, londono, mixture };
inline constexpr const char* kViscosityNames[] = {"sutton", "lee-gonzalez-eakin",
                                                  "lee-gonzalez-eakin-full", "londono", "mixture"};

// Mole fractions, or something else of each.
template <class V>
struct Impurities {
  V co2, h2s, n2, h2;
};

struct ViscousComponent {
  const char* name;
  double molar_mass, tc_K, volume;  // g/mol; cm³/mol
  int shape;                        // a row of kViscosityShapes
  double dilute[3];
};

// A composition, folded for mixture_viscosity.hpp: in Pa·s and mol/L.
template <class V>
struct MixtureViscosity {
  V dilute[3], dense[4][3];
  V coldest_K, densest;
};

// Where the viscosity holds. If it does not hold for the gas at all, no pressure is low enough.
template <class V>
struct ViscosityRange {
  V lowest_K, highest_K, highest_Pa, densest_mol_L;
};

// See adjustment.hpp. A width of 0 stands for none.
struct Adjustment {
  double tpc, ppc, density, lowest_K, highest_K, width;
};

struct alignas(32) StartCell {
  float c[8];
};

// Everything that a kernel knows about a gas.
struct Fluid {
  Equation equation;
  const StartCell* starts;  // optional: without it every point takes the safeguarded solver
  Range range;
  double tpc_K, ppc_Pa;
  double gravity;  // NaN if unknown
  double standard_Pa, standard_K;
  Adjustment adjustment;
  Viscosity viscosity;
  MixtureViscosity<double> mixture;
  // Derived by make_fluid.
  double sutton_scale_Pa_s;
  ViscosityRange<double> viscosity_range;
};

}  // namespace zgas::detail
