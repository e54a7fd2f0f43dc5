#include "fluid.hpp"

#include <pybind11/stl.h>

#include <array>
#include <optional>

#include "fluids.hpp"
#include "properties.hpp"
#include "quiet_floats.hpp"

namespace zgas::bindings::gas {
namespace {

using pybind11::literals::operator""_a;
namespace kernels = core::kernels;

constexpr Routine of(const char* name, const core::Kernel& kernel, Field first, Field result = {}) {
  return {name, &kernel, {first, kTemperature}, {result}, &kernels::validate};
}

constexpr Routine kZ = of("z", kernels::z, kPressure, {"z"});
constexpr Routine kProperties =
    giving(of("properties", kernels::properties, kPressure), kPropertyFields);
constexpr Routine kDerivatives =
    giving(of("derivatives", kernels::derivatives, kPressure), kDerivativeFields);
constexpr Routine kPseudopressure =
    of("pseudopressure", kernels::pseudopressure, kPressure, kPseudopressureField);
constexpr Routine kFromPOverZ = of("pressure_from_p_over_z", kernels::invert_p_over_z,
                                   {"p_over_z", "pressure"}, kPressureField);
constexpr Routine kFromPseudopressure =
    of("pressure_from_pseudopressure", kernels::invert_pseudopressure, {"m", "pseudopressure"},
       kPressureField);
constexpr Routine kReducedZ{
    "reduced_z", &kernels::z, {{"ppr"}, {"tpr"}}, {{"z"}}, &kernels::validate};
constexpr Routine kZByGravity{"z_by_gravity",
                              &kernels::z_by_gravity,
                              {{"ppr"}, {"tpr"}, {"gravity"}},
                              {{"z"}},
                              &kernels::validate};

struct Starts {
  core::StartTable table;
};

BoundFluid make_bound_fluid(const std::string& method, const std::vector<double>& coefficients,
                            const std::optional<std::array<double, 4>>& range,
                            const std::vector<double>& adjustment, double tpc_K, double ppc_Pa,
                            double gravity, const std::string& viscosity,
                            const std::vector<double>& viscosity_constants, double inorganics,
                            const std::array<double, 2>& standard, const core::Scales& scales,
                            const Starts* starts, const std::string& on_range) {
  const core::QuietFloats quiet;
  core::Description description{
      method,     tpc_K,     ppc_Pa,      gravity,     coefficients,
      {},         viscosity, standard[0], standard[1], viscosity_constants,
      inorganics, adjustment};
  if (range) description.range = core::Range{(*range)[0], (*range)[1], (*range)[2], (*range)[3]};
  BoundFluid bound(
      core::share(core::make_fluid(description), starts == nullptr ? nullptr : starts->table),
      scales);
  bound.set_on_range(on_range);
  return bound;
}

void bind_fluid(py::module_& module) {
  py::class_<core::Scales>(module, "Scales")
      .def(py::init<double, double, double, double, double, double, double, double>(),
           "pressure"_a = 1.0, "temperature"_a = 1.0, "temperature_offset"_a = 0.0,
           "density"_a = 1.0, "viscosity"_a = 1.0, "fvf"_a = 1.0, "length"_a = 1.0, "rate"_a = 1.0);
  py::class_<Starts>(module, "Starts")
      .def(py::init([](const std::string& method, const std::vector<double>& coefficients) {
        return Starts{core::start_table_of(core::make_equation(method, coefficients))};
      }));
  py::class_<BoundFluid> fluid(module, "Fluid");
  fluid.def(py::init(&make_bound_fluid))
      .def_property_readonly("viscosity_range", [](const BoundFluid& bound) {
        const auto& range = bound.fluid->viscosity_range;
        return py::make_tuple(range.highest_Pa, range.lowest_K, range.highest_K);
      });
  def_properties<kProperties>(fluid);
  def_routines<kZ, kDerivatives, kPseudopressure, kFromPOverZ, kFromPseudopressure, kReducedZ,
               kZByGravity>(fluid);
}

const Area kArea(nullptr, bind_fluid);

}  // namespace
}  // namespace zgas::bindings::gas
