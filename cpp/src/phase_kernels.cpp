#include "phase_kernels.hpp"

namespace zgas::detail::phases {
namespace {

void two_phase(const Job& job, std::size_t n, const double* const* in, double* const* out,
               Tally& tally) {
  const Mixture& mixture = model_of(job).mixture;
  for_each_state(job, n, in, out[0], kPhaseRange, tally, [&](const State& state) {
    if (state.p_Pa < kVacuumPa) return 0.0;
    const Cubic cubic(mixture, state.T_K);
    // The envelope only chooses how many trials are made: the test still decides.
    const Search search =
        model_of(job).envelope.is_well_clear_of(state, mixture.n) ? Search::distant : Search::any;
    const Incipient phase =
        find_incipient(cubic, cubic.feed(mixture.z, state.p_Pa), state.p_Pa, search);
    return std::isnan(phase.distance) ? kNaN : phase.splits() ? 1.0 : 0.0;
  });
}

void liquid_share(const Job& job, std::size_t n, const double* const* in, double* const* out,
                  Tally& tally) {
  const PhaseModel& model = model_of(job);
  for_each_state(job, n, in, out[0], kPhaseRange, tally, [&](const State& state) {
    if (state.p_Pa < kVacuumPa) return 0.0;
    const Split split = flash(Cubic(model.mixture, state.T_K), model.mixture.z, state.p_Pa);
    if (split.outcome == Split::Outcome::unsolved) return kNaN;
    tally.third_phase += split.has_third_phase ? 1 : 0;
    if (split.outcome == Split::Outcome::two_phases) return split.liquid_share();
    // One phase is a liquid if it is dense, and colder than the critical point.
    const auto& critical = model.envelope.critical;
    const bool cold =
        split.major.alpha > kCriticalAttraction || (critical && state.T_K < critical->T_K);
    return cold && split.major.eta > kCriticalPacking ? 1.0 : 0.0;
  });
}

void saturation(const Job& job, std::size_t n, const double* const* in, double* const* out,
                Tally& tally) {
  using Kind = Saturation::Kind;
  const PhaseModel& model = model_of(job);
  double known_K = kNaN;
  Saturation known{Kind::none, kNaN};
  for (std::size_t i = 0; i < n; ++i) {
    const auto state = admit(job, 0, in[0][i], kPhaseRange, tally);
    if (state && state->T_K != known_K) {
      known_K = state->T_K;
      known = find_saturation(Cubic(model.mixture, known_K), model.envelope);
    }
    const Kind kind = state ? known.kind : Kind::none;
    if (kind == Kind::unbounded) ++tally.unsolved;
    const double p = known.p_Pa / job.scales.pressure;
    // A pure fluid condenses and boils at one pressure.
    const bool dew = kind == Kind::dew || (kind == Kind::bubble && model.mixture.n == 1);
    if (out[0] != nullptr) out[0][i] = dew ? p : kNaN;
    if (out[1] != nullptr) out[1][i] = kind == Kind::bubble ? p : kNaN;
  }
}

}  // namespace

const Kernel kTwoPhase = on_every_level<two_phase>();
const Kernel kLiquidShare = on_every_level<liquid_share>();
const Kernel kSaturation = on_every_level<saturation>();

}  // namespace zgas::detail::phases
