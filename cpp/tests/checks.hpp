// Checks of the library without Python, for sanitizers and for other processors and systems.
// Each file of this folder adds its own with a Suite at namespace scope.
#pragma once

#include <zgas.h>

#include <cmath>
#include <cstddef>
#include <limits>
#include <memory>
#include <string>
#include <vector>

namespace checks {

using Values = std::vector<double>;
using GasHandle = std::unique_ptr<zgas_gas, decltype(&zgas_gas_destroy)>;

inline constexpr double kNaN = std::numeric_limits<double>::quiet_NaN();
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
inline constexpr double kPsi = 6894.757293168;
inline constexpr double kTpc = 200;
inline constexpr double kPpc = 4.6e6;

struct Suite {
  explicit Suite(void (*function)()) noexcept;

  void (*run)();
  const Suite* next;
};

void check(bool holds, const std::string& what);

// The tolerance is relative, and NaN is near NaN.
inline bool near(double found, double expected, double tolerance) {
  return std::fabs(found - expected) <= tolerance * std::fabs(expected) ||
         (std::isnan(found) && std::isnan(expected));
}

// Of gravity 0.7.
GasHandle make_gas(const char* method, double tpc = kTpc, double ppc = kPpc);

// The same numbers on every run.
Values uniform(std::size_t n, double low, double high);

}  // namespace checks
