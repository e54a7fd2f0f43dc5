// The kernel of gases that differ from point to point. The model of its Job is a Recipe, and the
// Fluid is that of describe_blend.
#pragma once

#include <string>
#include <zgas/detail/description.hpp>

#include "kernel.hpp"

namespace zgas::detail {

// p, T, gravity, CO2, H2S, N2, H2 → the outputs of `properties`
ZGAS_KERNEL(blend, kCheapGrain / 4)

inline namespace ZGAS_LEVEL {

// A method on the reduced state. For "blend" it is methane, from which every point takes its start.
inline Description describe_blend(const std::string& method) {
  Description description{method, 1, 1, 0.7, {}, {}};
  if (find_method(method) == kBlendMethod) {
    description.coefficients = blend_coefficients({1, 1, 0, 0, 0}, 1, 1);
  }
  return description;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
