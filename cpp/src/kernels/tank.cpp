// Material balance: the recovery at a pressure, and the pressure at a recovery.
#include <cmath>

#include "../tank_kernels.hpp"
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

const Tank& tank_of(const Job& job) { return *static_cast<const Tank*>(job.model); }

// The first knot after the top one whose `key`, which never rises, is at most `value`.
const Knot* first_down_to(const Knots& knots, double Knot::* key, double value) {
  std::size_t above = 0;
  std::size_t below = knots.count - 1;
  while (below - above > 1) {
    const std::size_t middle = (above + below) / 2;
    (knots.at[middle].*key <= value ? below : above) = middle;
  }
  return knots.at + below;
}

// Z₂/Z_dew = (p/p_dew)/(the share of the moles left), which tends to a constant at p = 0.
double two_phase_factor(const Knots& depletion, double p) {
  const Knot* below = first_down_to(depletion, &Knot::pressure, p);
  const Knot* above = below - 1;
  const double slope = (above->left - below->left) / (above->pressure - below->pressure);
  const double p_per_left = p > 0 ? p / (below->left + slope * (p - below->pressure)) : 1 / slope;
  return p_per_left / depletion.at[0].pressure;
}

// The gas's own Z, and below the dew point of a depletion the two-phase Z.
void tank_z(const Job& job, std::size_t n, const double* p, double* z, Tally& tally) {
  const Tank& tank = tank_of(job);
  const double dew = tank.depletion.count > 0 ? tank.depletion.at[0].pressure : 0;
  const auto condenses = [&](std::size_t i) { return p[i] >= 0 && p[i] < dew; };
  Column one_phase;
  Column temperature;
  for (std::size_t i = 0; i < n; ++i) {
    one_phase[i] = condenses(i) ? dew : p[i];
    temperature[i] = tank.temperature;
  }
  Job isothermal = job;
  isothermal.constant_inputs = 2U;
  const double* const states[] = {one_phase.at, temperature.at};
  z_kernel(isothermal, n, states, &z, tally);
  for (std::size_t i = 0; i < n; ++i) {
    if (condenses(i)) z[i] *= two_phase_factor(tank.depletion, p[i]);
    tally.condensing += p[i] > 0 && p[i] < tank.wet_below ? 1 : 0;
  }
}

// The pressure at which this share of the gas is left, by secants within a bracket. NaN if Z jumps
// past it. `tally` is that of the last pressure tried.
double find_pressure(const Job& job, double share, Tally& tally) {
  const Tank& tank = tank_of(job);
  const Knot* below = first_down_to(tank.brackets, &Knot::least, share);
  const Knot* above = below - 1;
  double low = below->pressure;
  double high = above->pressure;
  double before = low;
  double excess_before = below->left - share;
  double p = high;
  double excess = above->left - share;
  constexpr int most_secants = 10;
  for (int step = 0; step < 200; ++step) {
    double next = excess == 0 ? p : p - excess * (p - before) / (excess - excess_before);
    if (step >= most_secants || !(next >= low && next <= high)) next = 0.5 * (low + high);
    before = p;
    excess_before = excess;
    p = next;
    double z = kNaN;
    tally = {};
    tank_z(job, 1, &p, &z, tally);
    excess = p_over_modified_z(tank.storage, p, z) / tank.in_place - share;
    (excess > 0 ? high : low) = p;
    if (abs(excess) <= 1e-13 * share || high - low <= 1e-12 * high) break;
  }
  return abs(excess) < 1e-9 ? p : kNaN;
}

}  // namespace

void balance_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                    Tally& tally) {
  const Tank& tank = tank_of(job);
  const Storage& storage = tank.storage;
  Column p;
  Column z;
  std::memcpy(p.at, in[0], n * sizeof(double));
  tank_z(job, n, p.at, z.at, tally);
  const auto give = [&](double* result, const auto& value) {
    if (result == nullptr) return;
    for (std::size_t i = 0; i < n; ++i) result[i] = value(i);
  };
  const auto recovery = [&](std::size_t i) {
    return 1 - p_over_modified_z(storage, p[i], z[i]) / tank.in_place;
  };
  const auto desorbed = [&](std::size_t i) {
    const double at_start =
        storage.initial_pressure * sorbed_gas(storage, storage.initial_pressure);
    return std::isnan(z[i]) ? kNaN : (at_start - p[i] * sorbed_gas(storage, p[i])) / tank.in_place;
  };
  store(z, n, out[0]);
  give(out[1], [&](std::size_t i) {
    return 1 / (free_gas(storage, p[i], z[i]) + sorbed_gas(storage, p[i]));
  });
  give(out[2], recovery);
  give(out[3], [&](std::size_t i) { return recovery(i) - desorbed(i); });
  give(out[4], desorbed);
}

void invert_balance_kernel(const Job& job, std::size_t n, const double* const* in,
                           double* const* out, Tally& tally) {
  // The search may pass through pressures outside the range.
  Job anywhere = job;
  anywhere.nan_outside = false;
  for (std::size_t i = 0; i < n; ++i) {
    const double recovery = in[0][i];
    double p = kNaN;
    if (recovery < -1e-12 || recovery > 1) {
      ++tally.invalid;
    } else if (recovery == 1) {
      p = 0;
    } else if (!std::isnan(recovery)) {
      Tally found;
      p = find_pressure(anywhere, min(1 - recovery, 1.0), found);
      if (std::isnan(p)) {
        ++tally.unsolved;
      } else {
        add(tally, found);
        if (job.nan_outside && found.outside.count > 0) p = kNaN;
      }
    }
    if (out[0] != nullptr) out[0][i] = p;
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
