// What follows from a composition, for one gas or for each point.
#include <pybind11/stl.h>

#include <array>
#include <string>
#include <tuple>
#include <vector>

#include "blend_kernels.hpp"
#include "fluid.hpp"
#include "fluids.hpp"
#include "properties.hpp"

namespace zgas::bindings::mixing {
namespace {

using Fractions = std::array<double, 4>;  // CO2, H2S, N2, H2
using GravityGas = core::GravityGas<double>;
using Excesses = core::BlendExcesses<bool>;
using Shape = core::BlendShape<double>;

core::Impurities<double> impurities(const Fractions& y) { return {y[0], y[1], y[2], y[3]}; }

core::Correction find_correction(const std::string& name) {
  for (std::size_t i = 0; i < std::size(core::kCorrectionNames); ++i) {
    if (name == core::kCorrectionNames[i]) return static_cast<core::Correction>(i);
  }
  throw py::value_error("unknown correction");
}

core::Recipe find_recipe(const std::string& rule, const std::string& correction) {
  const int row = core::find_gravity_rule(rule);
  core::require(row >= 0, "unknown pseudo-critical rule");
  return {row, find_correction(correction)};
}

// Each part is a name, a mole fraction, a molar mass, Tc in K and Pc in Pa.
std::vector<double> viscosity_of_parts(
    const std::vector<std::tuple<std::string, double, double, double, double>>& parts) {
  std::vector<core::ViscousComponent> components;
  std::vector<double> fractions;
  for (const auto& [name, fraction, molar_mass, tc_K, pc_Pa] : parts) {
    components.push_back(core::viscous_component(name, molar_mass, tc_K, pc_Pa));
    fractions.push_back(fraction);
  }
  return core::to_numbers(core::mix_viscosity(
      parts.size(), components.data(), fractions.data(), [&](std::size_t i, std::size_t k) {
        return core::wilke_factor(components[i], components[k]);
      }));
}

struct BoundBlend : BoundFluid {
  BoundBlend(const std::string& method, const std::string& rule, const std::string& correction,
             const std::array<double, 2>& standard, const core::Scales& scales,
             const std::string& on_range)
      : BoundFluid(nullptr, scales), recipe(find_recipe(rule, correction)) {
    core::Description description = core::describe_blend(method);
    description.standard_Pa = standard[0];
    description.standard_K = standard[1];
    fluid = core::tabulated_fluid(description);
    job.fluid = fluid.get();
    job.model = &recipe;
    set_on_range(on_range);
  }
  BoundBlend(const BoundBlend&) = delete;
  BoundBlend& operator=(const BoundBlend&) = delete;

  core::Recipe recipe;
};

constexpr Routine kProperties =
    giving({"properties",
            &core::kernels::blend,
            {kPressure, kTemperature, {"gravity"}, {"co2"}, {"h2s"}, {"n2"}, {"h2"}},
            {}},
           kPropertyFields);

void bind_results(py::module_& module) {
  using Faults = core::Faults<bool>;
  py::class_<Faults>(module, "Faults")
      .def_readonly("too_light", &Faults::too_light)
      .def_readonly("too_heavy", &Faults::too_heavy);
  using Criticals = core::RuleCriticals<double>;
  py::class_<Criticals>(module, "RuleCriticals")
      .def_readonly("tpc_K", &Criticals::tpc_K)
      .def_readonly("ppc_Pa", &Criticals::ppc_Pa)
      .def_readonly("rule_gravity", &Criticals::rule_gravity)
      .def_readonly("gravity_outside", &Criticals::gravity_outside)
      .def_readonly("too_sour", &Criticals::too_sour)
      .def_readonly("too_impure", &Criticals::too_impure)
      .def_readonly("too_much_hydrogen", &Criticals::too_much_hydrogen)
      .def_readonly("failed", &Criticals::failed)
      .def_property_readonly(
          "usual", [](const Criticals& found) { return !found.outside() && !found.failed; });
  py::class_<Excesses>(module, "BlendExcesses")
      .def(py::init(&core::find_blend_excesses<double>))
      .def_readonly("light", &Excesses::light)
      .def_readonly("heavy", &Excesses::heavy)
      .def_readonly("sour", &Excesses::sour)
      .def_readonly("refused", &Excesses::refused);
  py::class_<Shape>(module, "BlendShape")
      .def(py::init([](double carbons, const Fractions& y, double tail) {
        const double x[] = {carbons, y[0], y[1], y[2], y[3], tail};
        return core::blend_shape(x);
      }))
      .def("coefficients", &core::blend_coefficients);
}

void bind(py::module_& module) {
  bind_results(module);
  py::class_<GravityGas>(module, "GravityGas")
      .def(py::init(
          [](double gravity, const Fractions& y) { return GravityGas(gravity, impurities(y)); }))
      .def_readonly("weight", &GravityGas::weight)
      .def_readonly("hydrocarbons", &GravityGas::hydrocarbons)
      .def("carbons", [](const GravityGas& gas) { return gas.carbons(); })
      .def("shape", [](const GravityGas& gas) { return gas.shape(); })
      .def("faults", [](const GravityGas& gas) { return core::find_faults(gas); })
      .def("viscosity", [](const GravityGas& gas) { return core::to_numbers(gas.viscosity()); })
      .def("criticals",
           [](const GravityGas& gas, const std::string& rule, const std::string& correction) {
             return core::criticals_by_rule(find_recipe(rule, correction), gas);
           });
  module.def(
      "corrected", [](const std::string& name, double tpc_R, double ppc_psia, const Fractions& y) {
        const core::Correction correction = find_correction(name);
        const auto found = core::corrected<double>(correction, {tpc_R, ppc_psia}, impurities(y));
        return py::make_tuple(found.tpc, found.ppc, core::is_too_sour(correction, impurities(y)));
      });
  module.def("viscosity_of_parts", &viscosity_of_parts);
  py::dict rules;
  for (const core::GravityRule& rule : core::kGravityRules)
    rules[rule.name] = py::make_tuple(rule.lightest, rule.heaviest);
  module.attr("gravity_rules") = rules;
  module.attr("blend_limits") =
      py::make_tuple(core::kBlendHighest_Pa, core::kBlendLowest_K, core::kBlendHighest_K);

  py::class_<BoundBlend> type(module, "Mixer");
  type.def(py::init<const std::string&, const std::string&, const std::string&,
                    const std::array<double, 2>&, const core::Scales&, const std::string&>());
  def_properties<kProperties>(type);
  def_routines<kOnly<kProperties, core::kZ>>(type);
}

const Area kArea("mixing", bind);

}  // namespace
}  // namespace zgas::bindings::mixing
