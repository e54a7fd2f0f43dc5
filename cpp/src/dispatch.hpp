// Chooses among the CPU levels.
#pragma once

#include <vector>

#include "kernels.hpp"

namespace zgas::detail {

// The levels that this CPU can run, best last.
std::vector<const Kernels*> available_kernels();

// The level of that name, or the best one for null or "". Throws std::invalid_argument.
const Kernels& choose_kernels(const char* name);

}  // namespace zgas::detail
