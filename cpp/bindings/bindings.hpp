#pragma once

#include <pybind11/pybind11.h>

#include <cstddef>

#include "kernel.hpp"

namespace zgas::bindings {

namespace py = pybind11;
namespace core = zgas::detail;

using FastMethod = PyObject* (*)(PyObject* self, PyObject* const* arguments, Py_ssize_t count);

core::Level level();
std::size_t thread_count();

// One of these at namespace scope adds an area's bindings: to the submodule of that name, whose
// stub is _core/NAME.pyi, or for null to the module itself.
struct Area {
  Area(const char* submodule_name, void (*bind_to)(py::module_&)) noexcept;

  const char* submodule;
  void (*bind)(py::module_&);
  const Area* next;
};

}  // namespace zgas::bindings
