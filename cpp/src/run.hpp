// Runs a kernel over arrays of any shape and strides, on several threads if there is enough work.
#pragma once

#include <cstddef>

#include "kernel.hpp"
#include "quiet_floats.hpp"

namespace zgas::detail {

inline constexpr std::size_t kMaxDimensions = 64;

enum class Element : unsigned char { float64, float32, int64, int32 };

// An array whose data is null is left out. Outputs are always float64.
struct Operand {
  char* data = nullptr;
  Element element = Element::float64;
  bool discarded = false;                  // an output that is computed, but never stored
  std::ptrdiff_t strides[kMaxDimensions];  // in bytes; 0 where it is broadcast
};

struct Arrays {
  std::size_t dimensions = 0;
  std::size_t shape[kMaxDimensions];
  Operand inputs[kMaxInputs];
  Operand outputs[kMaxOutputs];
};

std::size_t size_of(const Arrays& arrays);

// Whether writing an output might change an input before it is read, or another output.
bool may_overwrite(const Arrays& arrays);

Tally run(const Kernel& kernel, Level level, Job job, const Arrays& given,
          std::size_t threads) noexcept;

// A few points leave AVX-512's registers half empty, and wait longer on its divisions. AVX2 gives
// the same bits.
inline KernelFunction* build_for(const Kernel& kernel, Level level, std::size_t size) {
  KernelFunction* const narrower = kernel.on_level[static_cast<int>(Level::avx2)];
  const bool few = level == Level::avx512 && size <= 16 && narrower != nullptr;
  return few ? narrower : kernel.on_level[static_cast<int>(level)];
}

// As `run`, for one point, whose numbers need no gathering.
inline Tally run_point(const Kernel& kernel, Level level, const Job& job, const double* const* in,
                       double* const* out) noexcept {
  const QuietFloats quiet;
  Tally tally;
  build_for(kernel, level, 1)(job, 1, in, out, tally);
  return tally;
}

}  // namespace zgas::detail
