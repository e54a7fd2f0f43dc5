// Whether a fluid splits: Michelsen's (1982) test.
#include "phase_descent.hpp"
#include "phase_split.hpp"

namespace zgas::detail::phases {
namespace {

// The distance of a trial phase from the feed's tangent plane.
struct Trial : Descent {
  Trial(const Cubic& of, const Phase& tested, double pressure, Search wanted)
      : cubic(of), feed(tested), p_Pa(pressure), search(wanted) {}

  void evaluate() {
    const std::size_t n = cubic.n;
    const double top = *std::max_element(ln_k.begin(), ln_k.begin() + n);
    double total = 0;
    for (std::size_t i = 0; i < n; ++i) total += phase.x[i] = feed.x[i] * std::exp(ln_k[i] - top);
    const double ln_total = top + std::log(total);
    for (std::size_t i = 0; i < n; ++i) {
      phase.x[i] /= total;
      ln_k[i] -= ln_total;
    }
    cubic.at_pressure(phase, p_Pa, root);
    double distance = 0;
    for (std::size_t i = 0; i < n; ++i) {
      gradient[i] = ln_k[i] + phase.psi[i] - feed.psi[i];
      distance += phase.x[i] * gradient[i];
    }
    for (std::size_t i = 0; i < n; ++i) gradient[i] -= distance;
    energy = distance;
    mismatch = largest_of(gradient, n);
  }

  // Whether it is nearly at a stationary point, or near it and closing in fast.
  template <class Offset>
  [[nodiscard]] bool falls_into(double eta, const Offset& offset) const {
    if (std::fabs(phase.eta - eta) > 0.05 * eta) return false;
    double now = 0;
    double next = 0;
    for (std::size_t i = 0; i < cubic.n; ++i) {
      now = std::max(now, std::fabs(offset(i)));
      next = std::max(next, std::fabs(offset(i) - gradient[i]));
    }
    return now < 1e-3 || (now < 0.2 && next < 0.4 * now);
  }

  // Michelsen's (1982) sign that the trial will end at the feed: its energy is that of a bowl
  // around it. Near a critical point that can deceive.
  [[nodiscard]] bool is_in_feeds_bowl() const {
    if (largest_of(ln_k, cubic.n) > 0.5 || std::fabs(phase.eta - feed.eta) > 0.1 * feed.eta) {
      return false;
    }
    double slope = 0;
    for (std::size_t i = 0; i < cubic.n; ++i) slope += (phase.x[i] - feed.x[i]) * gradient[i];
    return std::fabs(2 * energy - slope) < 0.1 * slope;
  }

  [[nodiscard]] bool is_decided() const {
    if (energy < kUnstable) return search != Search::deepest;
    return (energy > 1e-3 && mismatch < 1e-3) ||
           (search == Search::distant && is_in_feeds_bowl()) ||
           falls_into(feed.eta, [&](std::size_t i) { return ln_k[i]; }) ||
           (known != nullptr &&
            falls_into(known->eta, [&](std::size_t i) { return ln_k[i] - known->ln_k[i]; }));
  }

  void describe(Curvature& curvature) const {
    cubic.add_curvature(phase, 1, curvature.matrix);
    for (std::size_t i = 0; i < cubic.n; ++i) curvature.weight[i] = std::sqrt(phase.x[i]);
    curvature.coupling = 0;
  }

  const Cubic& cubic;
  const Phase& feed;
  double p_Pa;
  Search search;
  const Incipient* known = nullptr;
  Root root = Root::stable;
  Phase phase;
};

}  // namespace

Incipient find_incipient(const Cubic& cubic, const Phase& feed, double p_Pa, Search search,
                         const Incipient* known) {
  const std::size_t n = cubic.n;
  Incipient found;
  Trial trial(cubic, feed, p_Pa, search);
  trial.known = known;
  const auto ends_search = [&](Root root) {
    trial.root = root;
    descend(trial, n);
    if (std::isnan(trial.energy) && !found.splits()) found.distance = trial.energy;
    if (trial.energy < kUnstable && !(trial.energy >= found.distance)) {
      found = {trial.energy, trial.phase.eta, trial.ln_k};
    }
    return found.splits() && search != Search::deepest;
  };

  // Wilson's ratios start a liquid and a vapour, each held to its own root: in a nearly pure
  // fluid the other root would draw them into the feed. Their cube roots start nearer to it.
  Vector wilson;
  for (std::size_t i = 0; i < n; ++i) wilson[i] = cubic.ln_vapour_pressure(i);
  const auto ends_from_wilson = [&](double power, Root root) {
    for (std::size_t i = 0; i < n; ++i) trial.ln_k[i] = power * wilson[i];
    return ends_search(root);
  };
  if (ends_from_wilson(-1, Root::liquid) || ends_from_wilson(1, Root::vapour)) return found;
  const bool may_be_near = search != Search::distant;
  if (may_be_near &&
      (ends_from_wilson(-1.0 / 3, Root::stable) || ends_from_wilson(1.0 / 3, Root::stable))) {
    return found;
  }

  // A very heavy end fills even those starts, and hides a liquid that holds only a little of it.
  double spread = 0;
  for (std::size_t i = 0; i < n; ++i) spread += feed.x[i] * wilson[i];
  spread -= *std::min_element(wilson.begin(), wilson.begin() + n);
  constexpr double kNear = 2;  // ln K of the heaviest
  if (may_be_near && spread > 4 * kNear && ends_from_wilson(-kNear / spread, Root::liquid)) {
    return found;
  }

  // All these miss a liquid of middling volatility, such as H2S, so any light component that is not
  // far from condensing by itself starts one too.
  constexpr double kHeavyK = 400;
  for (std::size_t i = 0; i < n; ++i) {
    const double tc_K = cubic.mixture.components[i].tc_K;
    if (cubic.T_K > 1.1 * tc_K || tc_K > kHeavyK) continue;
    const double ln_pure = wilson[i] + cubic.mixture.b[i] * p_Pa / cubic.rt;
    if (!(feed.x[i] * cubic.rt * std::exp(feed.psi[i] - ln_pure) > 0.2)) continue;
    std::fill_n(trial.ln_k.begin(), n, 0.0);
    trial.ln_k[i] = 5 - std::log(feed.x[i]);
    if (ends_search(Root::liquid)) return found;
  }
  return found;
}

Incipient pursue(const Cubic& cubic, const Phase& feed, double p_Pa, const Incipient& nearby) {
  Trial trial(cubic, feed, p_Pa, Search::deepest);
  trial.ln_k = nearby.ln_k;
  trial.root = nearby.eta > kCriticalPacking ? Root::liquid : Root::vapour;
  descend(trial, cubic.n);
  return {trial.energy, trial.phase.eta, trial.ln_k};
}

}  // namespace zgas::detail::phases
