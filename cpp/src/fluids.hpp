// Start tables for the library and the bindings, compiled once and optimised.
#pragma once

#include <memory>
#include <zgas/detail/description.hpp>

namespace zgas::detail {

// Null for an explicit method. One takes milliseconds.
StartTable start_table_of(const Equation& equation);

// A fluid with its start table, which lives as long as it does. Throws std::invalid_argument.
std::shared_ptr<const Fluid> tabulated_fluid(const Description& description);

}  // namespace zgas::detail
