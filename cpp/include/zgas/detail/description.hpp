// From what a user says about a gas to the data that the kernels need.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstring>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "gravity.hpp"
#include "registry.hpp"
#include "start_table.hpp"
#include "viscosity.hpp"

namespace zgas::detail {

struct Description {
  std::string method;
  double tpc_K = kNaN, ppc_Pa = kNaN, gravity = kNaN;
  std::vector<double> coefficients;  // empty for the published ones
  std::optional<Range> range;        // empty for the method's own
  std::string viscosity = kViscosityNames[0];
  double standard_Pa = 101325, standard_K = 288.15;
  std::vector<double> viscosity_constants = {};  // a MixtureViscosity
  double inorganics = 0;                         // their mole fraction, as far as it is known
  std::vector<double> adjustment = {};           // empty, or an Adjustment
};

using StartTable = std::shared_ptr<const std::vector<StartCell>>;

inline namespace ZGAS_LEVEL {

template <class Message>
void require(bool condition, const Message& message) {
  if (!condition) throw std::invalid_argument(message);
}

inline void require_positive(double value, const char* name) {
  if (!(value > 0 && value < kInfinity))
    require(false, name + std::string(" must be positive and finite"));
}

inline Equation make_equation(const std::string& name, const std::vector<double>& coefficients) {
  const int row = find_method(name);
  if (row < 0) throw std::invalid_argument("unknown method '" + name + "'");
  const Method& method = kMethods[row];
  Equation equation = published_equation(row);
  if (coefficients.empty() && !method.needs_fit) return equation;
  require(
      !coefficients.empty(),
      "method '" + name + "' is fitted to a composition: build the gas in Python and export it");
  require(coefficients.size() == static_cast<std::size_t>(method.count),
          "method '" + name + "' takes " + std::to_string(method.count) + " coefficients");
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    require(std::isfinite(coefficients[i]), "coefficients must be finite");
    equation.a[i] = coefficients[i];
  }
  return equation;
}

inline Viscosity find_viscosity(const std::string& name) {
  for (std::size_t i = 0; i < std::size(kViscosityNames); ++i) {
    if (name == kViscosityNames[i]) return static_cast<Viscosity>(i);
  }
  throw std::invalid_argument("unknown viscosity correlation '" + name + "'");
}

// A struct of doubles as a list of them, and back.
template <class Record>
std::vector<double> to_numbers(const Record& record) {
  std::vector<double> numbers(sizeof record / sizeof(double));
  std::memcpy(numbers.data(), &record, sizeof record);
  return numbers;
}

template <class Record>
Record from_numbers(const std::vector<double>& numbers, const char* message) {
  Record record{};
  require(numbers.size() * sizeof(double) == sizeof record, message);
  for (const double number : numbers) require(std::isfinite(number), message);
  std::memcpy(&record, numbers.data(), sizeof record);
  return record;
}

inline Adjustment make_adjustment(const std::vector<double>& numbers) {
  constexpr const char* message = "the calibration's adjustment is impossible";
  if (numbers.empty()) return {};
  const auto by = from_numbers<Adjustment>(numbers, message);
  require(abs(by.tpc) < 1 && abs(by.ppc) < 1 && abs(by.density) < 1 && by.lowest_K > 0 &&
              by.lowest_K <= by.highest_K && by.width > 0,
          message);
  return by;
}

// The fluid, as yet without a start table. Throws std::invalid_argument.
inline Fluid make_fluid(const Description& gas) {
  Fluid fluid{};
  fluid.equation = make_equation(gas.method, gas.coefficients);
  require_positive(gas.tpc_K, "the pseudo-critical temperature");
  require_positive(gas.ppc_Pa, "the pseudo-critical pressure");
  require_positive(gas.standard_Pa, "the standard pressure");
  require_positive(gas.standard_K, "the standard temperature");
  if (!std::isnan(gas.gravity) || kMethods[fluid.equation.method].needs_gravity) {
    require_positive(gas.gravity, "the gravity");
  }
  fluid.range = trusted_range(fluid.equation.method);
  if (gas.range) {
    fluid.range = {gas.range->ppr_min, gas.range->ppr_max,      gas.range->tpr_min,
                   gas.range->tpr_max, fluid.range.gravity_min, fluid.range.gravity_max};
  }
  require(fluid.range.ppr_min >= 0 && fluid.range.ppr_min <= fluid.range.ppr_max &&
              fluid.range.tpr_min >= 0 && fluid.range.tpr_min <= fluid.range.tpr_max,
          "each range must run from a lower to a higher value");
  fluid.tpc_K = gas.tpc_K;
  fluid.ppc_Pa = gas.ppc_Pa;
  fluid.gravity = gas.gravity;
  fluid.standard_Pa = gas.standard_Pa;
  fluid.standard_K = gas.standard_K;
  fluid.viscosity = find_viscosity(gas.viscosity);
  if (fluid.viscosity == Viscosity::mixture) {
    fluid.mixture = from_numbers<MixtureViscosity<double>>(
        gas.viscosity_constants, "the mixture viscosity needs its 17 constants");
  } else {
    fluid.sutton_scale_Pa_s = sutton_scale_Pa_s(fluid);
  }
  fluid.viscosity_range = viscosity_range(fluid, gas.inorganics);
  fluid.adjustment = make_adjustment(gas.adjustment);
  if (fluid.equation.method == kBlendMethod)
    fluid.range.gap = Blend::critical_region(fluid.equation.a);
  return fluid;
}

inline std::vector<double> blend_coefficients(const BlendShape<double>& shape, double tpc_K,
                                              double ppc_Pa) {
  std::vector<double> coefficients(Blend::kCount);
  Blend::fold(shape, tpc_K, ppc_Pa, coefficients.data());
  return coefficients;
}

inline Range blend_range(double tpc_K, double ppc_Pa) {
  return {0, kBlendHighest_Pa / ppc_Pa, kBlendLowest_K / tpc_K, kBlendHighest_K / tpc_K};
}

template <class Form>
struct Tabulate {
  static StartTable run([[maybe_unused]] const double* a) {
    if constexpr (Form::kImplicit) {
      return std::make_shared<const std::vector<StartCell>>(tabulate_starts<Form>(a));
    } else {
      return nullptr;
    }
  }
  static constexpr auto value = &run;
};

// Null for an explicit method.
inline StartTable make_start_table(const Equation& equation) {
  return per_method<Tabulate>(kRegistry)[equation.method](equation.a);
}

// The fluid with its start table, which lives as long as it does.
inline std::shared_ptr<const Fluid> share(const Fluid& fluid, StartTable starts) {
  const auto both = std::make_shared<std::pair<Fluid, StartTable>>(fluid, std::move(starts));
  if (both->second) both->first.starts = both->second->data();
  return {both, &both->first};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
