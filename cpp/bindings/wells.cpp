#include <pybind11/stl.h>

#include <array>

#include "fluid.hpp"
#include "wellbore.hpp"

namespace zgas::bindings {
namespace {

using pybind11::literals::operator""_a;

struct BoundWell : BoundFluid {
  BoundWell(const BoundFluid& gas, core::OwnedWellbore geometry)
      : BoundFluid(gas), owned(std::move(geometry)), wellbore(owned.view()) {
    job.model = &wellbore;
  }
  BoundWell(const BoundWell&) = delete;
  BoundWell& operator=(const BoundWell&) = delete;

  core::OwnedWellbore owned;
  core::Wellbore wellbore;
};

constexpr Routine traverse(const char* name, const char* known, const char* wanted) {
  return {name,
          &core::kernels::traverse,
          {{known, "pressure"}, {"rate", "rate"}, {"gauge_depth", "depth"}, {"depth", "depth"}},
          {{wanted, "pressure"}}};
}

constexpr Routine kDown = traverse("down", "wellhead_pressure", "bottomhole_pressure");
constexpr Routine kProfile = traverse("profile", "wellhead_pressure", "pressure");
constexpr Routine kUp = traverse("up", "bottomhole_pressure", "wellhead_pressure");
constexpr Routine kFromGauge = traverse("from_gauge", "gauge_pressure", "pressure");

void bind(py::module_& module) {
  py::class_<BoundWell> well(module, "Wellbore");
  well.def(py::init([](const BoundFluid& gas, const std::vector<std::array<double, 3>>& rows,
                       const std::array<double, 4>& conduit, int segments) {
             std::vector<core::Station> stations;
             stations.reserve(rows.size());
             for (const auto& row : rows) stations.push_back({row[0], row[1], row[2]});
             return std::make_unique<BoundWell>(
                 gas,
                 core::OwnedWellbore(std::move(stations),
                                     {conduit[0], conduit[1], conduit[2], conduit[3]}, segments));
           }),
           "fluid"_a, "stations"_a, "conduit"_a, "segments"_a);
  def_routines<kDown, kProfile, kUp, kFromGauge>(well);
}

const Area kArea("wells", bind);

}  // namespace
}  // namespace zgas::bindings
