// What each CPU level's build offers, and the plain data that crosses into it.
#pragma once

#include <cstddef>
#include <zgas/detail/flow.hpp>
#include <zgas/detail/model.hpp>

namespace zgas::detail {

// Kernels take at most this many points at a time, so that their scratch stays in the L1 cache.
inline constexpr std::size_t kBlock = 256;
inline constexpr std::size_t kMaxInputs = 4;
inline constexpr std::size_t kMaxOutputs = 7;

// The size in SI of the caller's units. They are applied as blocks are loaded and stored, which
// saves a converted copy of every array.
struct Scales {
  double pressure = 1, temperature = 1;
  double temperature_offset = 0;  // added before scaling, to reach absolute temperature
  double density = 1, viscosity = 1, fvf = 1, length = 1, rate = 1;
};

struct Station {
  double measured_m, vertical_m, temperature_K;
};

// Vertical depth and temperature are linear between stations.
struct Wellbore {
  const Station* stations;
  std::size_t count;
  Conduit conduit;
  int segments;  // of the trapezoid scheme; 0 integrates to convergence
};

struct Job {
  const Fluid* fluid = nullptr;
  const Wellbore* well = nullptr;
  Scales scales;
  bool one_temperature = false;  // the second input is the same at every point
  bool nan_outside = false;
};

// How many points had each kind of trouble.
struct Tally {
  std::size_t invalid = 0;    // impossible input
  std::size_t outside = 0;    // of the method's range
  std::size_t unsolved = 0;   // no root, or Z ≤ 0
  std::size_t uncarried = 0;  // the pressure in a well falls to zero
  std::size_t near_sonic = 0;
};

// Outputs may be null if unwanted, and may be the very memory of an input.
using Kernel = void (*)(const Job& job, std::size_t n, const double* const* in, double* const* out,
                        Tally& tally);

struct Kernels {
  const char* name;
  Kernel validate;         // p, T → nothing: counts invalid points only
  Kernel z;                // p, T → Z
  Kernel z_by_gravity;     // p, T, gravity → Z
  Kernel properties;       // p, T → Z, dZ/dp, dZ/dT, density, Bg, compressibility, viscosity
  Kernel pseudopressure;   // p, T → m(p)
  Kernel invert_p_over_z;  // p/Z, T → p
  Kernel traverse;         // p, rate, measured depth of p, measured depth wanted → p there
  // The same bits as `z`, for one point. NaN unless there is nothing to report.
  double (*z_point)(const Job& job, double p, double temperature);
};

}  // namespace zgas::detail
