// A depletion at constant volume: flash, draw off gas until the rest fits the cell, and repeat.
//
// Each pressure is reached in one last step from the stage above it, and leaves no trace in the
// cell. So its result does not depend on which others are asked for.
#include <algorithm>

#include "phase_kernels.hpp"

namespace zgas::detail::phases {
namespace {

constexpr std::size_t kResults = 7;
using Results = std::array<double, kResults>;

// What is in the cell, for one mole at the saturation pressure.
struct Contents {
  Vector z;
  double moles = 1;  // NaN once a flash has failed
  double gas_z = kNaN, liquid_m3 = 0;
  Split split;
  bool met_third_phase = false;
};

class Depletion {
 public:
  Depletion(const Cell& cell, double T_K)
      : stages_Pa_(cell.stages_Pa),
        cubic_(cell.model->mixture, T_K),
        saturation_(find_saturation(cubic_, cell.model->envelope)) {
    contents_.z = cubic_.mixture.z;
    if (saturation_.p_Pa > 0) {
      // Just above it, so that a pure fluid starts as a liquid.
      cell_m3_ = cubic_.volume(cubic_.feed(contents_.z, saturation_.p_Pa * (1 + 1e-9)));
    }
  }

  [[nodiscard]] double temperature() const { return cubic_.T_K; }

  // Pressures must not rise from one call to the next.
  Results at(double p_Pa, Tally& tally) {
    const double start_Pa = saturation_.p_Pa;
    Results results{kNaN,
                    kNaN,
                    0,
                    0,
                    start_Pa,
                    z_of(cell_m3_, start_Pa),
                    saturation_.kind == Saturation::Kind::bubble ? 1.0 : 0.0};
    if (saturation_.kind == Saturation::Kind::unbounded) {
      results[2] = results[3] = kNaN;
    } else if (p_Pa < start_Pa && p_Pa < kVacuumPa) {
      results[0] = results[1] = results[3] = 1;
    } else if (p_Pa < start_Pa) {
      for (; stage(next_) > p_Pa; ++next_) {
        if (stage(next_) < start_Pa) contents_ = expanded(stage(next_));
      }
      const Contents left = expanded(p_Pa);
      tally.third_phase += left.met_third_phase ? 1 : 0;
      results[0] = z_of(cell_m3_ / left.moles, p_Pa);
      results[1] = left.gas_z;
      results[2] = left.liquid_m3 / cell_m3_;
      results[3] = 1 - left.moles;
    }
    return results;
  }

 private:
  [[nodiscard]] double z_of(double m3_per_mol, double p_Pa) const {
    return p_Pa * m3_per_mol / cubic_.rt;
  }

  [[nodiscard]] double stage(std::size_t k) const {
    if (stages_Pa_.empty()) {
      return saturation_.p_Pa * (1 - static_cast<double>(k + 1) / kDepletionSteps);
    }
    return k < stages_Pa_.size() ? stages_Pa_[k] : 0;
  }

  [[nodiscard]] Contents expanded(double p_Pa) const {
    Contents next = contents_;
    next.split = flash(cubic_, contents_.z, p_Pa, &contents_.split);
    const Split& split = next.split;
    next.met_third_phase |= split.has_third_phase;
    if (split.outcome == Split::Outcome::unsolved || std::isnan(contents_.moles)) {
      next.moles = next.gas_z = next.liquid_m3 = kNaN;
      return next;
    }
    const bool two = split.outcome == Split::Outcome::two_phases;
    const Phase& gas = !two || split.minor_is_liquid() ? split.major : split.minor;
    const Phase& liquid = two && split.minor_is_liquid() ? split.minor : split.major;
    const double gas_m3 = cubic_.volume(gas);
    const double liquid_moles = two ? contents_.moles * split.liquid_share() : 0;
    next.gas_z = z_of(gas_m3, p_Pa);
    next.liquid_m3 = liquid_moles * cubic_.volume(liquid);
    const double gas_moles = std::max(cell_m3_ - next.liquid_m3, 0.0) / gas_m3;
    next.moles = liquid_moles + gas_moles;
    for (std::size_t i = 0; i < cubic_.n; ++i) {
      next.z[i] = (liquid_moles * liquid.x[i] + gas_moles * gas.x[i]) / next.moles;
    }
    return next;
  }

  const std::vector<double>& stages_Pa_;
  Cubic cubic_;
  Saturation saturation_;
  double cell_m3_ = kNaN;
  Contents contents_;
  std::size_t next_ = 0;
};

void deplete(const Job& job, std::size_t n, const double* const* in, double* const* out,
             Tally& tally) {
  State states[kBlock];
  std::size_t order[kBlock];
  std::size_t count = 0;
  const auto store = [&](std::size_t i, const Results& results) {
    for (std::size_t k = 0; k < kResults; ++k) {
      if (out[k] != nullptr) out[k][i] = results[k];
    }
  };
  for (std::size_t i = 0; i < n; ++i) {
    if (const auto state = admit(job, in[0][i], in[1][i], kPhaseRange, tally)) {
      states[i] = *state;
      order[count++] = i;
    } else {
      store(i, {kNaN, kNaN, kNaN, kNaN, kNaN, kNaN, kNaN});
    }
  }
  // In this order the points of one temperature share their stages.
  std::sort(order, order + count, [&](std::size_t a, std::size_t b) {
    return std::pair(states[a].T_K, states[a].p_Pa) > std::pair(states[b].T_K, states[b].p_Pa);
  });
  std::optional<Depletion> depletion;
  for (std::size_t k = 0; k < count; ++k) {
    const State& state = states[order[k]];
    if (!depletion || depletion->temperature() != state.T_K) {
      depletion.emplace(*static_cast<const Cell*>(job.model), state.T_K);
    }
    Results results = depletion->at(state.p_Pa, tally);
    if (std::isnan(results[3])) ++tally.unsolved;
    results[4] /= job.scales.pressure;
    store(order[k], results);
  }
}

}  // namespace

const Kernel kDepletion = on_every_level<deplete>();

}  // namespace zgas::detail::phases
