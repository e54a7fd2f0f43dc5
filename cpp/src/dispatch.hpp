// Chooses among the CPU levels.
#pragma once

#include <vector>

#include "kernel.hpp"

namespace zgas::detail {

const char* name_of(Level level);

// The levels that were built and that this CPU can run, best last.
std::vector<Level> available_levels();

// The level of that name, or the best one for null or "". Throws std::invalid_argument.
Level choose_level(const char* name);

}  // namespace zgas::detail
