// The kernels of a well. The model of their Job is a Wellbore.
#pragma once

#include <cstddef>
#include <cstdint>
#include <zgas/detail/flow.hpp>

#include "kernel.hpp"

namespace zgas::detail {

// 500 °F. Beyond it a temperature is more likely an absolute one, typed as relative.
inline constexpr double kHottestWell_K = 533.15;

struct Station {
  double measured_m, vertical_m, temperature_K;
  double head_share = 0;  // of a change in the wellhead's temperature
};

// A length of one size of pipe. Its numbers are NaN in a well that is only ever static.
struct Section {
  double down_to_m;  // infinite for the last
  double area_m2, hydraulic_diameter_m, relative_roughness, laminar_constant;
};

// Vertical depth and temperature are linear between stations.
struct Wellbore {
  const Station* stations;
  std::size_t count;
  const Section* sections;
  std::size_t section_count;
  double friction_factor;  // Moody's; NaN takes it from the roughness
  double stream_per_rate;  // moles in the well for each of the rate: above 1 with condensate
  double coldest_K;
  int segments;  // of the trapezoid scheme; 0 integrates to convergence
  bool kinetic;
};

// What can be wrong with one well, as bits. From kChoked on, it has no result.
enum Trouble : std::uint16_t {
  kOutside = 1,
  kOutsideViscosity = 2,
  kNearSonic = 4,
  kNearJump = 8,
  kOverheated = 16,
  kChoked = 32,
  kOnJump = 64,
  kUnsolved = 128,
  kNoCrossing = 256
};

// A well, and the gas of the reservoir that feeds it.
struct FedWellbore : Wellbore {
  const Fluid* reservoir_fluid;
};

// p, wellhead T, rate, measured depth of p, measured depth wanted → p there, Trouble
ZGAS_KERNEL(traverse, kCostlyGrain)
// wellhead p, wellhead T, bottom-hole p → rate
ZGAS_KERNEL(well_rate, kCostlyGrain / 4)
// wellhead p, wellhead T, the liquid's density, its surface tension in N/m, margin → rate
ZGAS_KERNEL(critical_rate, kCostlyGrain / 4)
// wellhead p, wellhead T, 1 to produce or −1 to inject, reservoir p, C, n → rate, bottom-hole p
ZGAS_KERNEL(meet_back_pressure, kCostlyGrain / 4)
// The same with the reservoir's pseudopressure, its T, a and b. The model is a FedWellbore.
ZGAS_KERNEL(meet_radial, kCostlyGrain / 4)

inline namespace ZGAS_LEVEL {

inline const Wellbore& wellbore_of(const Job& job) {
  return *static_cast<const Wellbore*>(job.model);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
