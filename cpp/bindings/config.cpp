// The CPU level and the thread count of this process.
#include <pybind11/stl.h>

#include <atomic>
#include <string>
#include <vector>

#include "bindings.hpp"
#include "dispatch.hpp"

namespace zgas::bindings {
namespace {

std::atomic<core::Level> chosen_level;
std::atomic<std::size_t> chosen_threads{1};

}  // namespace

core::Level level() { return chosen_level; }
std::size_t thread_count() { return chosen_threads; }

namespace config {
namespace {

void bind_config(py::module_& module) {
  chosen_level = core::choose_level(nullptr);
  module.attr("version") = ZGAS_VERSION;
  module.attr("compiler") = ZGAS_COMPILER;
  module.def("simd", [] { return core::name_of(level()); });
  module.def("set_simd",
             [](const std::string& name) { chosen_level = core::choose_level(name.c_str()); });
  module.def("simd_levels", [] {
    std::vector<std::string> names;
    for (const core::Level each : core::available_levels()) names.emplace_back(core::name_of(each));
    return names;
  });
  module.def("threads", &thread_count);
  module.def("set_threads", [](std::size_t count) { chosen_threads = count; });
}

const Area kConfigArea(nullptr, bind_config);

}  // namespace
}  // namespace config
}  // namespace zgas::bindings
