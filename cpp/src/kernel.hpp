// What a kernel is, and how its builds for the CPU levels are reached.
#pragma once

#include <cstddef>
#include <zgas/detail/model.hpp>

#include "tally.hpp"

namespace zgas::detail {

// Kernels take at most this many points at a time, so that their scratch stays in the L1 cache.
inline constexpr std::size_t kBlock = 256;
inline constexpr std::size_t kMaxInputs = 8;
inline constexpr std::size_t kMaxOutputs = 8;

// The size in SI of the caller's units. They are applied as blocks are loaded and stored, which
// saves a converted copy of every array.
struct Scales {
  double pressure = 1, temperature = 1;
  double temperature_offset = 0;  // added before scaling, to reach absolute temperature
  double density = 1, viscosity = 1, fvf = 1, length = 1, rate = 1;
};

struct Job {
  const Fluid* fluid = nullptr;
  const void* model = nullptr;  // what the kernel needs beside the fluid, such as a Wellbore
  Scales scales;
  bool nan_outside = false;
  unsigned constant_inputs = 0;  // bit k is set if input k is the same at every point
};

// Takes 1 to kBlock points. Outputs may be null if unwanted, and may be the memory of an input.
using KernelFunction = void(const Job& job, std::size_t n, const double* const* in,
                            double* const* out, Tally& tally);

enum class Level : unsigned char { baseline, avx2, avx512 };

// Starting a thread costs as much as tens of thousands of Z values. A kernel's grain is the fewest
// points that pay for one.
inline constexpr std::size_t kCheapGrain = 1 << 15;
inline constexpr std::size_t kCostlyGrain = 1 << 10;

struct Kernel {
  KernelFunction* on_level[3];  // null for a level that was not built
  std::size_t grain;
};

}  // namespace zgas::detail

// ZGAS_KERNEL(name, grain), in zgas::detail, declares name_kernel to the sources in kernels/, which
// are built once per level, and gives all others the Kernel kernels::name.
// clang-format off
#if defined(ZGAS_ARCH)
#define ZGAS_KERNEL(name, grain) inline namespace ZGAS_LEVEL { KernelFunction name##_kernel; }
#else
#if defined(ZGAS_HAS_BASELINE)
#define ZGAS_ON_BASELINE(name) &baseline::name
#else
#define ZGAS_ON_BASELINE(name) nullptr
#endif
#if defined(ZGAS_HAS_AVX2)
#define ZGAS_ON_AVX2(name) &avx2::name
#else
#define ZGAS_ON_AVX2(name) nullptr
#endif
#if defined(ZGAS_HAS_AVX512)
#define ZGAS_ON_AVX512(name) &avx512::name
#else
#define ZGAS_ON_AVX512(name) nullptr
#endif
#define ZGAS_KERNEL(name, grain)                                                      \
  namespace baseline { KernelFunction name##_kernel; }                                \
  namespace avx2 { KernelFunction name##_kernel; }                                    \
  namespace avx512 { KernelFunction name##_kernel; }                                  \
  namespace kernels {                                                                 \
  inline constexpr Kernel name{{ZGAS_ON_BASELINE(name##_kernel),                      \
    ZGAS_ON_AVX2(name##_kernel), ZGAS_ON_AVX512(name##_kernel)}, grain};              \
  }
#endif
// clang-format on
