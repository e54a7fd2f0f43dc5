#include "dispatch.hpp"

#include <stdexcept>
#include <string>
#include <xsimd/xsimd.hpp>

static_assert(XSIMD_VERSION_MAJOR * 100 + XSIMD_VERSION_MINOR >= 1401,
              "xsimd before 14.1 chooses AVX even where the system has disabled it");

namespace zgas::detail {

const char* name_of(Level level) {
  static constexpr const char* names[] = {"baseline", "avx2", "avx512"};
  return names[static_cast<int>(level)];
}

std::vector<Level> available_levels() {
  std::vector<Level> levels;
#ifdef ZGAS_HAS_BASELINE
  levels.push_back(Level::baseline);
#endif
#if defined(ZGAS_HAS_AVX2) || defined(ZGAS_HAS_AVX512)
  const auto cpu = xsimd::available_architectures();
  if (!cpu.has(xsimd::fma3<xsimd::avx2>{})) return levels;
#endif
#ifdef ZGAS_HAS_AVX2
  levels.push_back(Level::avx2);
#endif
#ifdef ZGAS_HAS_AVX512
  if (cpu.has(xsimd::avx512bw{}) && cpu.has(xsimd::avx512dq{})) levels.push_back(Level::avx512);
#endif
  return levels;
}

Level choose_level(const char* name) {
  const auto levels = available_levels();
  if (levels.empty()) throw std::invalid_argument("zgas was built for no level that this CPU runs");
  const std::string wanted = name == nullptr ? "" : name;
  if (wanted.empty()) return levels.back();
  std::string names;
  for (const Level level : levels) {
    if (wanted == name_of(level)) return level;
    names += (names.empty() ? "" : ", ") + std::string(name_of(level));
  }
  throw std::invalid_argument("ZGAS_SIMD is '" + wanted + "', but this CPU runs: " + names);
}

}  // namespace zgas::detail
