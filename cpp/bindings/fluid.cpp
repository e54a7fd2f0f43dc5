#include "fluid.hpp"

#include <pybind11/stl.h>

#include <array>
#include <optional>
#include <zgas/detail/description.hpp>

#include "gas_kernels.hpp"
#include "quiet_floats.hpp"

namespace zgas::bindings {
namespace {

using pybind11::literals::operator""_a;
namespace kernels = core::kernels;

constexpr Field kZ{"z"}, kDensity{"density", "density"}, kFvf{"fvf", "fvf"};
constexpr Field kCompressibility{"compressibility", "per_pressure"};
constexpr Field kViscosity{"viscosity", "viscosity"};

constexpr Routine of_state(const char* name, const core::Kernel& kernel, std::size_t output,
                           Field result) {
  Routine routine{name, &kernel, {kPressure, kTemperature}, {}, &kernels::validate};
  routine.results[output] = result;
  return routine;
}

constexpr Routine kZOfState = of_state("z", kernels::z, 0, kZ);
constexpr Routine kDensityOfState = of_state("density", kernels::properties, 3, kDensity);
constexpr Routine kFvfOfState = of_state("fvf", kernels::properties, 4, kFvf);
constexpr Routine kCompressibilityOfState =
    of_state("compressibility", kernels::properties, 5, kCompressibility);
constexpr Routine kViscosityOfState = of_state("viscosity", kernels::properties, 6, kViscosity);
constexpr Routine kPseudopressure =
    of_state("pseudopressure", kernels::pseudopressure, 0, {"pseudopressure", "pseudopressure"});
constexpr Routine kProperties{"properties",
                              &kernels::properties,
                              {kPressure, kTemperature},
                              {kZ,
                               {"dz_dp", "per_pressure"},
                               {"dz_dt", "per_temperature"},
                               kDensity,
                               kFvf,
                               kCompressibility,
                               kViscosity},
                              &kernels::validate};
constexpr Routine kPressureFromPOverZ{"pressure_from_p_over_z",
                                      &kernels::invert_p_over_z,
                                      {{"p_over_z", "pressure"}, kTemperature},
                                      {{"pressure", "pressure"}},
                                      &kernels::validate};
constexpr Routine kReducedZ{"reduced_z", &kernels::z, {{"ppr"}, {"tpr"}}, {kZ}, &kernels::validate};
constexpr Routine kZByGravity{"z_by_gravity",
                              &kernels::z_by_gravity,
                              {{"ppr"}, {"tpr"}, {"gravity"}},
                              {kZ},
                              &kernels::validate};

struct Starts {
  core::StartTable table;
};

BoundFluid make_bound_fluid(const std::string& method, const std::vector<double>& coefficients,
                            const std::optional<std::array<double, 4>>& range, double tpc_K,
                            double ppc_Pa, double gravity, const std::string& viscosity,
                            const std::array<double, 2>& standard, const core::Scales& scales,
                            const Starts* starts, const std::string& on_range) {
  const core::QuietFloats quiet;
  core::Description description{method, tpc_K,     ppc_Pa,      gravity,    coefficients,
                                {},     viscosity, standard[0], standard[1]};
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
        const core::QuietFloats quiet;
        return Starts{core::make_start_table(core::make_equation(method, coefficients))};
      }));
  py::class_<BoundFluid> fluid(module, "Fluid");
  fluid.def(py::init(&make_bound_fluid), "method"_a, "coefficients"_a, "range"_a, "tpc_K"_a,
            "ppc_Pa"_a, "gravity"_a, "viscosity"_a, "standard"_a, "scales"_a, "starts"_a,
            "on_range"_a);
  def_routines<kZOfState, kDensityOfState, kFvfOfState, kCompressibilityOfState, kViscosityOfState,
               kProperties, kPseudopressure, kPressureFromPOverZ, kReducedZ, kZByGravity>(fluid);
}

const Area kFluidArea(nullptr, bind_fluid);

}  // namespace
}  // namespace zgas::bindings
