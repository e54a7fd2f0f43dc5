// The water in a gas that stands over pure liquid water.
#include <algorithm>

#include "phase_kernels.hpp"

namespace zgas::detail::phases {
namespace {

constexpr Component kWater{1, 647.096, 22.064e6, 0.3443};

// Søreide and Whitson (1992). The dry gas keeps its proportions, so it acts as one component.
double soreide_whitson(const Mixture& mixture, const State& state) {
  const Cubic cubic(mixture, state.T_K);
  const double tr = state.T_K / kWater.tc_K;
  const double root_a =
      root_attraction(kWater, state.T_K, 1 + 0.453 * (1 - tr) + 0.0034 * (1 / (tr * tr * tr) - 1));
  const double water_a = root_a * root_a;
  const double water_b = covolume(kWater);
  const double p_over_rt = state.p_Pa / cubic.rt;
  const Bulk liquid = bulk_at(water_b, water_a / water_b, p_over_rt, Root::stable);
  if (liquid.eta < kCriticalPacking) return 1;  // it boils
  const double ln_fugacity = liquid.potential(water_b, liquid.alpha);

  const Phase dry = cubic.feed(mixture.z, state.p_Pa);
  double cross_a = 0;
  for (std::size_t i = 0; i < mixture.n; ++i) {
    const Component& component = mixture.components[i];
    const double k = component.water_k + component.water_k_per_K * state.T_K;
    cross_a += mixture.z[i] * cubic.root_a[i] * root_a * (1 - k);
  }
  // Substitution rises from a dry gas to the first solution, or to 1 if the two mix freely.
  double y = 0;
  for (int iteration = 0; iteration < 2000; ++iteration) {
    const double b = y * water_b + (1 - y) * dry.b;
    const double water_sum = y * water_a + (1 - y) * cross_a;
    const double a = y * water_sum + (1 - y) * (y * cross_a + (1 - y) * dry.alpha * dry.b);
    const Root root = dry.eta < kCriticalPacking ? Root::vapour : Root::stable;
    const Bulk wet = bulk_at(b, a / b, p_over_rt, root);
    const double next = std::exp(ln_fugacity - wet.potential(water_b, water_sum / b));
    if (!(next < 1)) break;
    if (std::fabs(next - y) <= 1e-12 * next) return next;
    y = next;
  }
  return kNaN;
}

// Bukacek (1955), with the vapour pressure of Wagner and Pruss (1993).
double bukacek(const Mixture& /*mixture*/, const State& state) {
  const double t = 1 - state.T_K / kWater.tc_K;
  const double sum = -7.85951783 * t + 1.84408259 * std::pow(t, 1.5) - 11.7866497 * std::pow(t, 3) +
                     22.6807411 * std::pow(t, 3.5) - 15.9618719 * std::pow(t, 4) +
                     1.80122502 * std::pow(t, 7.5);
  const double vapour_Pa = kWater.pc_Pa * std::exp(sum / (1 - t));
  constexpr double kPoundsInMMscf = 47484;  // of pure steam
  const double excess = std::pow(10, 6.69449 - 3083.87 / (kRankinePerKelvin * state.T_K));
  return std::min(vapour_Pa / state.p_Pa + excess / kPoundsInMMscf, 1.0);
}

template <double (*kContent)(const Mixture&, const State&)>
void water_content(const Job& job, std::size_t n, const double* const* in, double* const* out,
                   Tally& tally) {
  for_each_state(job, n, in, out[0], kWaterRange, tally, [&](const State& state) {
    if (state.T_K >= kWater.tc_K) return kNaN;
    return state.p_Pa < kVacuumPa ? 1.0 : kContent(model_of(job).mixture, state);
  });
}

}  // namespace

const Kernel kWaterContent = on_every_level<water_content<soreide_whitson>>(kCostlyGrain);
const Kernel kSweetWaterContent = on_every_level<water_content<bukacek>>(kCostlyGrain);

}  // namespace zgas::detail::phases
