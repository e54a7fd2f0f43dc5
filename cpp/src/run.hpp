// Runs a kernel over arrays of any shape and strides, on several threads if there is enough work.
#pragma once

#include <cstddef>

#include "kernels.hpp"

namespace zgas::detail {

inline constexpr std::size_t kMaxDimensions = 64;

enum class Element : unsigned char { float64, float32, int64, int32 };

// An array whose data is null is left out. Outputs are always float64.
struct Operand {
  char* data = nullptr;
  Element element = Element::float64;
  std::ptrdiff_t strides[kMaxDimensions];  // in bytes; 0 where it is broadcast
};

struct Arrays {
  std::size_t dimensions = 0;
  std::size_t shape[kMaxDimensions];
  Operand inputs[kMaxInputs];
  Operand outputs[kMaxOutputs];
};

// Starting a thread costs as much as tens of thousands of Z values. These are the fewest points
// that pay for one.
inline constexpr std::size_t kCheapGrain = 1 << 15;
inline constexpr std::size_t kCostlyGrain = 1 << 10;

Tally run(Kernel kernel, Job job, Arrays& arrays, std::size_t threads, std::size_t grain) noexcept;

}  // namespace zgas::detail
