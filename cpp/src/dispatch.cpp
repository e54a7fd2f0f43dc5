#include "dispatch.hpp"

#include <stdexcept>
#include <string>
#include <xsimd/xsimd.hpp>

namespace zgas::detail {

namespace baseline {
extern const Kernels kKernels;
}
#ifdef ZGAS_X86
namespace avx2 {
extern const Kernels kKernels;
}
namespace avx512 {
extern const Kernels kKernels;
}
#endif

std::vector<const Kernels*> available_kernels() {
  std::vector<const Kernels*> levels{&baseline::kKernels};
#ifdef ZGAS_X86
  const auto cpu = xsimd::available_architectures();
  if (cpu.has(xsimd::fma3<xsimd::avx2>{})) {
    levels.push_back(&avx2::kKernels);
    if (cpu.has(xsimd::avx512bw{}) && cpu.has(xsimd::avx512dq{}))
      levels.push_back(&avx512::kKernels);
  }
#endif
  return levels;
}

const Kernels& choose_kernels(const char* name) {
  const auto levels = available_kernels();
  const std::string wanted = name == nullptr ? "" : name;
  if (wanted.empty()) return *levels.back();
  std::string names;
  for (const Kernels* level : levels) {
    if (wanted == level->name) return *level;
    names += (names.empty() ? "" : ", ") + std::string(level->name);
  }
  throw std::invalid_argument("ZGAS_SIMD is '" + wanted + "', but this CPU runs: " + names);
}

}  // namespace zgas::detail
