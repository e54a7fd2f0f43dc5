// The CPU level and the thread count of this process.
#include <pybind11/stl.h>

#include <atomic>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "dispatch.hpp"

namespace zgas::bindings {
namespace {

std::atomic<const core::Kernels*> chosen_kernels{nullptr};
std::atomic<std::size_t> chosen_threads{1};

}  // namespace

const core::Kernels& kernels() { return *chosen_kernels; }
std::size_t thread_count() { return chosen_threads; }

void register_config(py::module_& module) {
  chosen_kernels = &core::choose_kernels(nullptr);
  module.attr("version") = ZGAS_VERSION;
  module.attr("compiler") = ZGAS_COMPILER;
  module.def("simd", [] { return kernels().name; });
  module.def("set_simd",
             [](const std::string& name) { chosen_kernels = &core::choose_kernels(name.c_str()); });
  module.def("simd_levels", [] {
    std::vector<std::string> names;
    for (const core::Kernels* level : core::available_kernels()) names.emplace_back(level->name);
    return names;
  });
  module.def("threads", &thread_count);
  module.def("set_threads", [](std::size_t count) { chosen_threads = count; });
}

}  // namespace zgas::bindings
