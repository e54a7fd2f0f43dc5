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

struct Range {
  double ppr_min, ppr_max, tpr_min, tpr_max;
  double gravity_min = 0, gravity_max = kInfinity;
};

// The order is that of kViscosityNames.
enum class Viscosity : unsigned char { sutton, lee_rounded, lee_full, londono };
inline constexpr const char* kViscosityNames[] = {"sutton", "lee-gonzalez-eakin",
                                                  "lee-gonzalez-eakin-full", "londono"};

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
  Viscosity viscosity;
  double sutton_scale_Pa_s;  // derived from the above by make_fluid
};

}  // namespace zgas::detail
