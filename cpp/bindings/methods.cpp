// The registry and the constants, as Python data.
#include <pybind11/stl.h>

#include <vector>
#include <zgas/detail/exported.hpp>

#include "fluid.hpp"

namespace zgas::bindings::methods {
namespace {

using pybind11::literals::operator""_a;

py::list method_rows() {
  py::list rows;
  for (std::size_t i = 0; i < core::kMethods.size(); ++i) {
    const core::Method& method = core::kMethods[i];
    const core::Range& range = method.range;
    rows.append(py::dict(
        "name"_a = method.name, "citation"_a = method.citation, "caveats"_a = method.caveats,
        "ppr_range"_a = py::make_tuple(range.ppr_min, range.ppr_max),
        "tpr_range"_a = py::make_tuple(range.tpr_min, range.tpr_max),
        "gravity_range"_a = method.needs_gravity
                                ? py::object(py::make_tuple(range.gravity_min, range.gravity_max))
                                : py::none(),
        "equation_of_state"_a = core::kIsImplicit[i], "needs_composition"_a = method.needs_fit,
        "coefficients"_a = py::tuple(py::cast(
            std::vector<double>(method.a, method.a + (method.needs_fit ? 0 : method.count))))));
  }
  return rows;
}

// The Ppr up to which an isotherm only rises.
template <class Form>
struct SingleRootLimit {
  static double run([[maybe_unused]] const double* a, [[maybe_unused]] double tpr) {
    if constexpr (Form::kImplicit) {
      const auto isotherm = Form::isotherm(a, 1 / tpr);
      const double density = core::first_softening<Form>(isotherm, Form::kDensest, 0.0);
      return density * isotherm.at(density).z / isotherm.ideal;
    } else {
      return core::kInfinity;
    }
  }
  static constexpr auto value = &run;
};

double single_root_limit(const BoundFluid& bound, double tpr) {
  const core::Equation& equation = bound.fluid->equation;
  return core::per_method<SingleRootLimit>(core::kRegistry)[equation.method](equation.a, tpr);
}

void bind_methods(py::module_& module) {
  module.def("methods", &method_rows);
  module.def("single_root_limit", &single_root_limit);
  module.attr("viscosity_names") =
      std::vector<std::string>(std::begin(core::kViscosityNames), std::end(core::kViscosityNames));
  module.attr("gas_constant") = core::kGasConstant;
  module.attr("air_molar_mass") = 1e3 * core::kAirMolarMass;
  module.attr("pascal_per_psi") = core::kPascalPerPsi;
  module.attr("critical_z") = core::kCriticalZ;
  module.attr("virial_shape") = py::make_tuple(core::kVirialOrder, core::kVirialTemperatureTerms);
  module.attr("export_version") = core::kExportVersion;
}

const Area kMethodsArea(nullptr, bind_methods);

}  // namespace
}  // namespace zgas::bindings::methods
