// The kernels of a well. The model of their Job is a Wellbore.
#pragma once

#include <cstddef>
#include <zgas/detail/flow.hpp>

#include "kernel.hpp"

namespace zgas::detail {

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

// p, rate, measured depth of p, measured depth wanted → p there
ZGAS_KERNEL(traverse, kCostlyGrain)

inline namespace ZGAS_LEVEL {

inline const Wellbore& wellbore_of(const Job& job) {
  return *static_cast<const Wellbore*>(job.model);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
