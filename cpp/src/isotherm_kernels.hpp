// The kernels of a gas at one temperature. The model of their Job is an IsothermTables.
#pragma once

#include <atomic>
#include <cstddef>
#include <zgas/detail/piecewise.hpp>

#include "kernel.hpp"

namespace zgas::detail {

// A table for each output of each kernel, in the units of the Job, and built when first needed.
struct IsothermTables {
  static constexpr std::size_t kKernels = 5;

  explicit IsothermTables(double at_temperature);
  IsothermTables(const IsothermTables&) = delete;
  IsothermTables& operator=(const IsothermTables&) = delete;
  ~IsothermTables();

  double temperature;
  mutable std::atomic<const Piecewise*> tables[kKernels][kMaxOutputs] = {};
};

// Each is the kernel of gas_kernels.hpp, without its second input.
ZGAS_KERNEL(isotherm_validate, 8 * kCheapGrain)
ZGAS_KERNEL(isotherm_properties, 4 * kCheapGrain)
ZGAS_KERNEL(isotherm_derivatives, kCheapGrain)
ZGAS_KERNEL(isotherm_pseudopressure, 4 * kCheapGrain)
ZGAS_KERNEL(isotherm_invert_p_over_z, 4 * kCheapGrain)
ZGAS_KERNEL(isotherm_invert_pseudopressure, 4 * kCheapGrain)

}  // namespace zgas::detail
