#include <pybind11/stl.h>

#include <algorithm>
#include <array>
#include <functional>
#include <zgas/detail/registry.hpp>

#include "aquifer.hpp"
#include "fluid.hpp"
#include "run.hpp"
#include "statistics.hpp"
#include "tank_kernels.hpp"

namespace zgas::bindings::reservoirs {
namespace {

using pybind11::literals::operator""_a;
using Numbers = std::vector<double>;
using Terms = std::array<double, 5>;

core::Storage storage_of(const Terms& terms) {
  return {terms[0], terms[1], terms[2], terms[3], terms[4]};
}

class BoundTank : public BoundFluid {
 public:
  BoundTank(const BoundFluid& gas, double temperature, const Terms& terms,
            const std::vector<std::array<double, 2>>& depletion, double wet_below)
      : BoundFluid(gas), tank_{storage_of(terms), temperature, 1, wet_below, {}, {}} {
    if (depletion.size() == 1) throw py::value_error("a depletion needs two pressures");
    job.model = &tank_;
    for (const auto& [p, left] : depletion) depletion_.push_back({p, left, left});
    tank_.depletion = {depletion_.data(), depletion_.size()};
    tank_.in_place = held(tank_.storage.initial_pressure);
    brackets_.push_back({tank_.storage.initial_pressure, 1, 1});
    for (const double p : inner_pressures()) {
      const double left = held(p) / tank_.in_place;
      brackets_.push_back({p, left, core::min(brackets_.back().least, left)});
    }
    brackets_.push_back({0, 0, 0});
    tank_.brackets = {brackets_.data(), brackets_.size()};
  }
  BoundTank(const BoundTank&) = delete;
  BoundTank& operator=(const BoundTank&) = delete;

 private:
  // p/Zm, whatever the range.
  [[nodiscard]] double held(double p) const {
    core::Job anywhere = job;
    anywhere.nan_outside = false;
    double z = core::kNaN;
    const double* const in[core::kMaxInputs] = {&p};
    double* const out[core::kMaxOutputs] = {&z};
    core::run_point(core::kernels::balance, level(), anywhere, in, out);
    return core::p_over_modified_z(tank_.storage, p, z);
  }

  // Falling: even steps, and both sides of each jump in Z.
  [[nodiscard]] Numbers inner_pressures() const {
    constexpr int steps = 64;
    const double top = tank_.storage.initial_pressure;
    Numbers pressures;
    for (int step = 1; step < steps; ++step) pressures.push_back(top * step / steps);
    for (const double ppr : core::kMethods[fluid->equation.method].jumps) {
      for (const double side : {1 - 1e-13, 1 + 1e-13}) {
        const double p = side * ppr * fluid->ppc_Pa / job.scales.pressure;
        if (p > 0 && p < top) pressures.push_back(p);
      }
    }
    std::sort(pressures.begin(), pressures.end(), std::greater<>());
    return pressures;
  }

  core::Tank tank_;
  std::vector<core::Knot> depletion_, brackets_;
};

constexpr Routine of_pressure(const char* name, std::size_t output) {
  Routine routine{name, &core::kernels::balance, {kPressure}, {}};
  routine.results[output] = {name};
  return routine;
}

constexpr Routine kZ = of_pressure("z", 0);
constexpr Routine kModifiedZ = of_pressure("modified_z", 1);
constexpr Routine kRecovery = of_pressure("recovery", 2);
constexpr Routine kFreeRecovery = of_pressure("free_recovery", 3);
constexpr Routine kDesorbedRecovery = of_pressure("desorbed_recovery", 4);
constexpr Routine kPressureAt{
    "pressure", &core::kernels::invert_balance, {{"recovery"}}, {{"pressure", "pressure"}}};

Numbers p_over_modified_z(const Terms& terms, Numbers p, const Numbers& z) {
  for (std::size_t i = 0; i < p.size(); ++i) {
    p[i] = core::p_over_modified_z(storage_of(terms), p[i], z.at(i));
  }
  return p;
}

core::AquiferProfile make_profile(const std::vector<std::array<double, 4>>& history, double top,
                                  Numbers held, Numbers expansion, core::AquiferForm form) {
  const py::gil_scoped_release release;
  const core::QuietFloats quiet;
  std::vector<core::ProductionRow> rows;
  rows.reserve(history.size());
  for (const auto& row : history) rows.push_back({row[0], row[1], row[2], row[3]});
  return {std::move(rows), {top, std::move(held), std::move(expansion)}, form};
}

void bind_aquifer(py::module_& module) {
  using Match = core::AquiferMatch;
  using Profile = core::AquiferProfile;
  using Unhindered = py::call_guard<py::gil_scoped_release, core::QuietFloats>;
  py::enum_<core::AquiferForm>(module, "AquiferForm")
      .value("pot", core::AquiferForm::pot)
      .value("lagging", core::AquiferForm::lagging)
      .value("partly_prompt", core::AquiferForm::partly_prompt);
  py::class_<Match>(module, "AquiferMatch")
      .def_readonly("gas_in_place", &Match::gas_in_place)
      .def_readonly("capacity", &Match::capacity)
      .def_readonly("prompt_capacity", &Match::prompt_capacity)
      .def_readonly("time_constant", &Match::time_constant)
      .def_readonly("initial_pressure", &Match::initial_pressure)
      .def_readonly("misfit", &Match::misfit);
  py::class_<Profile>(module, "AquiferProfile")
      .def(py::init(&make_profile), "rows"_a, "top"_a, "held"_a, "expansion"_a, "form"_a)
      .def("best", &Profile::best)
      .def("without_aquifer", &Profile::without_aquifer)
      .def("bound", &Profile::bound, "limit"_a, "upper"_a, Unhindered())
      .def(
          "trace",
          [](const Profile& profile, const Match& match) {
            core::AquiferTrace trace = profile.trace(match);
            return std::pair(std::move(trace.pressure), std::move(trace.influx));
          },
          Unhindered());
  module.attr("most_gas") = Profile::kMostGas;
}

void bind(py::module_& module) {
  py::class_<BoundTank> tank(module, "Tank");
  tank.def(py::init<const BoundFluid&, double, const Terms&,
                    const std::vector<std::array<double, 2>>&, double>(),
           "fluid"_a, "temperature"_a, "terms"_a, "depletion"_a, "wet_below"_a);
  def_routines<kZ, kModifiedZ, kRecovery, kFreeRecovery, kDesorbedRecovery, kPressureAt>(tank);
  module.def("p_over_modified_z", &p_over_modified_z, "terms"_a, "p"_a, "z"_a);
  module.def("student_t", &core::student_t, "confidence"_a, "freedom"_a);
  bind_aquifer(module);
}

const Area kArea("reservoirs", bind);

}  // namespace
}  // namespace zgas::bindings::reservoirs
