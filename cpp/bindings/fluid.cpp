#include <pybind11/stl.h>

#include <array>
#include <memory>
#include <optional>

#include "bindings.hpp"
#include "quiet_floats.hpp"

namespace zgas::bindings {
namespace {

using pybind11::literals::operator""_a;

struct Starts {
  core::StartTable table;
};

BoundFluid make_bound_fluid(const std::string& method, const std::vector<double>& coefficients,
                            const std::optional<std::array<double, 4>>& range, double tpc_K,
                            double ppc_Pa, double gravity, const std::string& viscosity,
                            const std::array<double, 2>& standard, const core::Scales& scales,
                            const Starts* starts) {
  const core::QuietFloats quiet;
  core::Description description{method, tpc_K,     ppc_Pa,      gravity,    coefficients,
                                {},     viscosity, standard[0], standard[1]};
  if (range) description.range = core::Range{(*range)[0], (*range)[1], (*range)[2], (*range)[3]};
  BoundFluid bound{core::make_fluid(description), starts == nullptr ? nullptr : starts->table,
                   scales};
  if (bound.starts) bound.fluid.starts = bound.starts->data();
  return bound;
}

}  // namespace

void register_fluid(py::module_& module) {
  py::class_<core::Scales>(module, "Scales")
      .def(py::init<double, double, double, double, double, double, double, double>(),
           "pressure"_a = 1.0, "temperature"_a = 1.0, "temperature_offset"_a = 0.0,
           "density"_a = 1.0, "viscosity"_a = 1.0, "fvf"_a = 1.0, "length"_a = 1.0, "rate"_a = 1.0);
  py::class_<Starts>(module, "Starts")
      .def(py::init([](const std::string& method, const std::vector<double>& coefficients) {
        const core::QuietFloats quiet;
        return Starts{core::make_start_table(core::make_equation(method, coefficients))};
      }));
  py::class_<BoundFluid>(module, "Fluid")
      .def(py::init(&make_bound_fluid), "method"_a, "coefficients"_a, "range"_a, "tpc_K"_a,
           "ppc_Pa"_a, "gravity"_a, "viscosity"_a, "standard"_a, "scales"_a, "starts"_a)
      .def("z_shortcut", &make_z_shortcut);
}

}  // namespace zgas::bindings
