#include <pybind11/stl.h>

#include <array>
#include <memory>

#include "phase_kernels.hpp"
#include "quiet_floats.hpp"
#include "routine.hpp"

namespace zgas::bindings::phases {
namespace {

using pybind11::literals::operator""_a;
namespace eos = core::phases;
using Row = std::array<double, eos::kConstants>;

struct BoundMixture : Subject {
  std::shared_ptr<const eos::PhaseModel> model;
};

struct BoundCell : Subject {
  std::shared_ptr<const eos::PhaseModel> model;
  eos::Cell cell;
};

constexpr Routine of_state(const char* name, const core::Kernel& kernel) {
  return {name, &kernel, {kPressure, kTemperature}, {{name}}};
}

constexpr Routine kTwoPhase = of_state("two_phase", eos::kTwoPhase);
constexpr Routine kLiquidFraction = of_state("liquid_fraction", eos::kLiquidShare);
constexpr Routine kWaterContent = of_state("water_content", eos::kWaterContent);
constexpr Routine kSweetWaterContent{"sweet_water_content",
                                     &eos::kSweetWaterContent,
                                     {kPressure, kTemperature},
                                     {{"water_content"}}};
constexpr Routine kDewPoint{
    "dew_point", &eos::kSaturation, {kTemperature}, {{"dew_point", "pressure"}}};
constexpr Routine kBubblePoint{
    "bubble_point", &eos::kSaturation, {kTemperature}, {{}, {"bubble_point", "pressure"}}};
constexpr Routine kDeplete{"deplete",
                           &eos::kDepletion,
                           {kPressure, kTemperature},
                           {{"z_two_phase"},
                            {"z_gas"},
                            {"liquid"},
                            {"produced"},
                            {"saturation_pressure", "pressure"},
                            {"z_saturated"},
                            {"bubbles"}}};

BoundMixture make_mixture(const std::vector<Row>& rows, const std::vector<double>& k,
                          const core::Scales& scales, const std::string& on_range) {
  const core::QuietFloats quiet;
  std::vector<eos::Component> components;
  components.reserve(rows.size());
  for (const Row& row : rows) components.push_back(eos::component_of(row.data()));
  BoundMixture bound;
  bound.model = std::make_shared<const eos::PhaseModel>(std::move(components), k);
  bound.job.model = bound.model.get();
  bound.job.scales = scales;
  bound.set_on_range(on_range);
  return bound;
}

std::unique_ptr<BoundCell> make_cell(const BoundMixture& mixture, std::vector<double> stages_Pa) {
  auto bound = std::make_unique<BoundCell>(
      BoundCell{mixture, mixture.model, {mixture.model.get(), std::move(stages_Pa)}});
  bound->job.model = &bound->cell;
  return bound;
}

py::tuple envelope_of(const BoundMixture& mixture) {
  const eos::Envelope& envelope = mixture.model->envelope;
  py::list points;
  for (const eos::CurvePoint& point : eos::curve_of(mixture.model->mixture, envelope)) {
    points.append(py::make_tuple(point.p_Pa, point.T_K, point.is_dew));
  }
  const auto pair = [](const std::optional<eos::State>& state) -> py::object {
    if (!state) return py::none();
    return py::make_tuple(state->p_Pa, state->T_K);
  };
  constexpr const char* kEnds[] = {"closed", "too_high", "too_cold", "stalled"};
  return py::make_tuple(points, pair(envelope.cricondenbar), pair(envelope.cricondentherm),
                        pair(envelope.critical), kEnds[static_cast<int>(envelope.end)]);
}

py::tuple tuple_of(const eos::Limits& limits) {
  return py::make_tuple(limits.lowest_K, limits.highest_K, limits.highest_Pa);
}

void bind(py::module_& module) {
  py::class_<BoundMixture> mixture(module, "Mixture");
  mixture.def(py::init(&make_mixture), "components"_a, "k"_a, "scales"_a, "on_range"_a)
      .def("envelope", &envelope_of);
  def_routines<kTwoPhase, kLiquidFraction, kWaterContent, kSweetWaterContent, kDewPoint,
               kBubblePoint>(mixture);
  py::class_<BoundCell> cell(module, "Cell");
  cell.def(py::init(&make_cell), "mixture"_a, "stages_Pa"_a);
  def_routines<kDeplete>(cell);
  module.def("shift_for_volume", [](double tc_K, double pc_Pa, double acentric, double volume) {
    return eos::shift_for_volume({1, tc_K, pc_Pa, acentric}, volume);
  });
  module.attr("phase_limits") = tuple_of(eos::kPhaseRange);
  module.attr("water_limits") = tuple_of(eos::kWaterRange);
}

const Area kArea("phases", bind);

}  // namespace
}  // namespace zgas::bindings::phases
