#include "fluid.hpp"
#include "isotherm_kernels.hpp"
#include "properties.hpp"

namespace zgas::bindings::isotherm {
namespace {

namespace kernels = core::kernels;

struct BoundIsotherm : BoundFluid {
  BoundIsotherm(const BoundFluid& gas, double temperature) : BoundFluid(gas), tables(temperature) {
    job.model = &tables;
  }

  core::IsothermTables tables;
};

constexpr Routine of(const char* name, const core::Kernel& kernel, Field argument,
                     Field result = {}) {
  return {name, &kernel, {argument}, {result}, &kernels::isotherm_validate};
}

constexpr Routine kProperties =
    giving(of("properties", kernels::isotherm_properties, kPressure), kPropertyFields);
constexpr Routine kDerivatives =
    giving(of("derivatives", kernels::isotherm_derivatives, kPressure), kDerivativeFields);
constexpr Routine kPseudopressure =
    of("pseudopressure", kernels::isotherm_pseudopressure, kPressure, kPseudopressureField);
constexpr Routine kFromPOverZ = of("pressure_from_p_over_z", kernels::isotherm_invert_p_over_z,
                                   {"p_over_z", "pressure"}, kPressureField);
constexpr Routine kFromPseudopressure =
    of("pressure_from_pseudopressure", kernels::isotherm_invert_pseudopressure,
       {"m", "pseudopressure"}, kPressureField);

void bind(py::module_& module) {
  py::class_<BoundIsotherm> type(module, "Tables");
  type.def(py::init<const BoundFluid&, double>());
  def_properties<kProperties>(type);
  def_routines<kOnly<kProperties, core::kZ>, kDerivatives, kPseudopressure, kFromPOverZ,
               kFromPseudopressure>(type);
}

const Area kArea("isotherm", bind);

}  // namespace
}  // namespace zgas::bindings::isotherm
