#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>
#include <zgas/detail/description.hpp>

#include "kernels.hpp"

namespace zgas::bindings {

namespace py = pybind11;
namespace core = zgas::detail;

// A fluid with the start table that it points into, and its user's units.
struct BoundFluid {
  core::Fluid fluid;
  core::StartTable starts;
  core::Scales scales;
};

const core::Kernels& kernels();
std::size_t thread_count();
py::object make_z_shortcut(const BoundFluid& bound);

void register_config(py::module_& module);
void register_methods(py::module_& module);
void register_fluid(py::module_& module);
void register_wellbore(py::module_& module);
void register_arrays(py::module_& module);
void register_text(py::module_& module);

}  // namespace zgas::bindings
