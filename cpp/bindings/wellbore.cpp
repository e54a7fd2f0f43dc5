#include "wellbore.hpp"

#include <pybind11/stl.h>

#include <array>

#include "bindings.hpp"

namespace zgas::bindings {

void register_wellbore(py::module_& module) {
  py::class_<core::OwnedWellbore>(module, "Wellbore")
      .def(py::init([](const std::vector<std::array<double, 3>>& rows,
                       const std::array<double, 4>& conduit, int segments) {
        std::vector<core::Station> stations;
        stations.reserve(rows.size());
        for (const auto& row : rows) stations.push_back({row[0], row[1], row[2]});
        return core::OwnedWellbore(std::move(stations),
                                   {conduit[0], conduit[1], conduit[2], conduit[3]}, segments);
      }));
}

}  // namespace zgas::bindings
