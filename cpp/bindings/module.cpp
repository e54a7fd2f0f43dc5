#include "bindings.hpp"

namespace zgas::bindings {
namespace {

const Area* areas = nullptr;

void bind_areas(py::module_& module) {
  for (const Area* area = areas; area != nullptr; area = area->next) {
    py::module_ target =
        area->submodule == nullptr ? module : module.def_submodule(area->submodule);
    area->bind(target);
  }
}

}  // namespace

Area::Area(const char* submodule_name, void (*bind_to)(py::module_&)) noexcept
    : submodule(submodule_name), bind(bind_to), next(areas) {
  areas = this;
}

}  // namespace zgas::bindings

PYBIND11_MODULE(_core, module) { zgas::bindings::bind_areas(module); }
