// The kernels of phases. The model of their Job is a PhaseModel, and they need no fluid.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "kernel.hpp"
#include "phase_envelope.hpp"

namespace zgas::detail::phases {

struct Limits {
  double lowest_K, highest_K, highest_Pa;
};

inline constexpr Limits kPhaseRange{kLowestK, 1000, kHighestPa};
inline constexpr Limits kWaterRange{273.15, 513.15, 100e6};

struct PhaseModel {
  PhaseModel(std::vector<Component> components, const std::vector<double>& k)
      : mixture(std::move(components), k), envelope(trace_envelope(mixture)) {}

  Mixture mixture;
  Envelope envelope;
};

// The model of `kDepletion`. Gas is drawn off at these falling pressures, or if there are none in
// equal steps from the saturation pressure.
struct Cell {
  const PhaseModel* model;
  std::vector<double> stages_Pa;
};

inline constexpr int kDepletionSteps = 50;

// p, T → 1 or 0
extern const Kernel kTwoPhase;
// p, T → the share of the moles that is liquid
extern const Kernel kLiquidShare;
// T → dew point, bubble point
extern const Kernel kSaturation;
// p, T → two-phase Z, the gas's Z, liquid, produced, saturation pressure, Z there, 1 for a bubble
extern const Kernel kDepletion;
// p, T → the mole fraction of water, by Søreide and Whitson or by Bukacek
extern const Kernel kWaterContent, kSweetWaterContent;

// A point of these costs microseconds, so two blocks pay for a second thread.
template <KernelFunction kFunction>
constexpr Kernel on_every_level(std::size_t grain = kBlock) noexcept {
  return {{kFunction, kFunction, kFunction}, grain};
}

// The state of a point in SI. Nothing, for NaN and for what is impossible or not wanted.
inline std::optional<State> admit(const Job& job, double p, double T, const Limits& range,
                                  Tally& tally) {
  const State state{p * job.scales.pressure,
                    (T + job.scales.temperature_offset) * job.scales.temperature};
  if (state.p_Pa < 0 || state.T_K <= 0 || std::isinf(state.p_Pa) || std::isinf(state.T_K)) {
    ++tally.invalid;
    return {};
  }
  if (std::isnan(state.p_Pa + state.T_K)) return {};
  constexpr double kRounding = 1 + 1e-12;
  if (state.T_K * kRounding < range.lowest_K || state.T_K > range.highest_K * kRounding ||
      state.p_Pa > range.highest_Pa * kRounding) {
    add(tally.outside, state.p_Pa, state.T_K);
    if (job.nan_outside) return {};
  }
  return state;
}

// Runs value(state) on each admitted point, and counts a NaN from it as unsolved.
template <class Value>
void for_each_state(const Job& job, std::size_t n, const double* const* in, double* out,
                    const Limits& range, Tally& tally, const Value& value) {
  for (std::size_t i = 0; i < n; ++i) {
    const auto state = admit(job, in[0][i], in[1][i], range, tally);
    const double result = state ? value(*state) : kNaN;
    if (state && std::isnan(result)) ++tally.unsolved;
    if (out != nullptr) out[i] = result;
  }
}

// Below this a packing underflows, and all is vapour.
inline constexpr double kVacuumPa = 1e-200;

inline const PhaseModel& model_of(const Job& job) {
  return *static_cast<const PhaseModel*>(job.model);
}

}  // namespace zgas::detail::phases
