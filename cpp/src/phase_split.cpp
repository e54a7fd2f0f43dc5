// The test and the flash both lower a Gibbs energy over ln K, so they share one descent.
#include "phase_split.hpp"

#include <algorithm>
#include <utility>

namespace zgas::detail::phases {
namespace {

constexpr double kSettled = 1e-10;  // the mismatch of ln f at which a descent ends

double largest_of(const Vector& values, std::size_t n) {
  double largest = 0;
  for (std::size_t i = 0; i < n; ++i) largest = std::max(largest, std::fabs(values[i]));
  return largest;
}

// What a descent sees of its problem.
struct Descent {
  Vector ln_k;
  Vector gradient;  // the mismatch of each ln f
  double energy = 0, mismatch = 0;
};

// The Hessian is diag(1/weight²) − coupling + the non-ideal part, which is in the upper triangle.
struct Curvature {
  Matrix matrix;
  Vector weight;
  double coupling;
};

// Newton's step with only a share `trust` of the non-ideal part: at 0 it is plain substitution.
// Fails unless that Hessian is positive definite. Cholesky's factor goes below the diagonal.
bool newton_step(Curvature& curvature, std::size_t n, const Vector& gradient, double trust,
                 Vector& step) {
  Matrix& m = curvature.matrix;
  const Vector& weight = curvature.weight;
  Vector pivots;
  Vector u;
  for (std::size_t i = 0; i < n; ++i) {
    u[i] = -weight[i] * gradient[i];
    for (std::size_t j = 0; j <= i; ++j) {
      double sum = weight[i] * weight[j] * (trust * m[j * n + i] - curvature.coupling);
      for (std::size_t k = 0; k < j; ++k) sum -= m[i * n + k] * m[j * n + k];
      if (j < i) {
        m[i * n + j] = sum * pivots[j];
        u[i] -= m[i * n + j] * u[j];
      } else if (1 + sum > 0) {
        pivots[i] = 1 / std::sqrt(1 + sum);
      } else {
        return false;
      }
    }
    u[i] *= pivots[i];
  }
  for (std::size_t i = n; i-- > 0;) {
    u[i] *= pivots[i];
    for (std::size_t j = 0; j < i; ++j) u[j] -= m[i * n + j] * u[i];
    u[i] *= weight[i] * trust;
  }
  for (std::size_t i = 0; i < n; ++i) {
    step[i] = -gradient[i];
    for (std::size_t j = 0; j < n; ++j) step[i] -= m[std::min(i, j) * n + std::max(i, j)] * u[j];
  }
  return true;
}

// One step that lowers the energy, as near to Newton's as can be had.
template <class Problem>
void take_careful_step(Problem& problem, std::size_t n) {
  Curvature curvature;
  std::fill_n(curvature.matrix.begin(), n * n, 0.0);
  problem.describe(curvature);
  const Descent from = problem;
  Vector step;
  bool found = false;
  for (const double trust : {1.0, 0.9999, 0.999, 0.99, 0.95, 0.8, 0.5}) {
    found = newton_step(curvature, n, from.gradient, trust, step);
    if (found) break;
  }
  for (std::size_t i = 0; i < n && !found; ++i) step[i] = -from.gradient[i];
  double length = std::min(1.0, std::max(from.mismatch, 2.0) / largest_of(step, n));
  for (int attempt = 0; attempt < 8; ++attempt, length /= 3) {
    for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] = from.ln_k[i] + length * step[i];
    problem.evaluate();
    if (problem.energy <= from.energy + 1e-13 * (1 + std::fabs(from.energy))) return;
  }
  // The energy jumps where a root ends, and only a plain step gets past that.
  for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] = from.ln_k[i] - from.gradient[i];
  problem.evaluate();
}

// Substitutes while that converges quickly, and takes careful steps from then on.
template <class Problem>
bool descend(Problem& problem, std::size_t n) {
  problem.evaluate();
  bool slow = false;
  for (int iteration = 0; iteration < 120 && std::isfinite(problem.energy); ++iteration) {
    if (problem.mismatch < kSettled || problem.is_decided()) return true;
    if (slow) {
      take_careful_step(problem, n);
      continue;
    }
    const double before = problem.mismatch;
    for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] -= problem.gradient[i];
    problem.evaluate();
    slow = iteration >= 3 && problem.mismatch > 0.4 * before;
  }
  return false;
}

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

// The Gibbs energy of two phases, less that of the feed.
struct TwoPhases : Descent {
  TwoPhases(const Cubic& of, const Phase& whole, double pressure, Split& result)
      : cubic(of), feed(whole), p_Pa(pressure), split(result) {}

  // Rachford and Rice's sum, negated so that it rises with the minor phase's share.
  [[nodiscard]] ValueAndSlope imbalance(const Vector& k, double share) const {
    ValueAndSlope sum{0, 0};
    for (std::size_t i = 0; i < cubic.n; ++i) {
      const double term = (k[i] - 1) / (1 - share + share * k[i]);
      sum.value -= feed.x[i] * term;
      sum.slope += feed.x[i] * term * term;
    }
    return sum;
  }

  void balance(Vector& k) {
    const std::size_t n = cubic.n;
    if (imbalance(k, 0.5).value < 0) {
      for (std::size_t i = 0; i < n; ++i) {
        k[i] = 1 / k[i];
        ln_k[i] = -ln_k[i];
      }
      std::swap(split.minor.eta, split.major.eta);
    }
    // No mole fraction exceeds 1, which keeps the start clear of the nearest pole.
    double least = 0;
    for (std::size_t i = 0; i < n; ++i) {
      if (k[i] > 1) least = std::max(least, (feed.x[i] * k[i] - 1) / (k[i] - 1));
    }
    const auto sum = [&](double share) { return imbalance(k, share); };
    split.minor_share = sum(least).value < 0 ? find_root(sum, least, 0.5, least) : least;
  }

  void evaluate() {
    const std::size_t n = cubic.n;
    Vector k;
    for (std::size_t i = 0; i < n; ++i) k[i] = std::exp(std::clamp(ln_k[i], -300.0, 300.0));
    balance(k);
    const double share = split.minor_share;
    Phase& minor = split.minor;
    Phase& major = split.major;
    Vector dilution;
    double total = 0;
    for (std::size_t i = 0; i < n; ++i) {
      dilution[i] = 1 - share + share * k[i];
      major.x[i] = feed.x[i] / dilution[i];
      total += minor.x[i] = k[i] * major.x[i];
    }
    for (std::size_t i = 0; i < n; ++i) minor.x[i] /= total;
    cubic.at_pressure(minor, p_Pa);
    cubic.at_pressure(major, p_Pa);
    energy = 0;
    for (std::size_t i = 0; i < n; ++i) {
      gradient[i] = ln_k[i] + minor.psi[i] - major.psi[i];
      energy += feed.x[i] * (major.psi[i] - feed.psi[i] - std::log(dilution[i])) +
                share * minor.x[i] * gradient[i];
    }
    mismatch = largest_of(gradient, n);
  }

  [[nodiscard]] static bool is_decided() { return false; }

  void describe(Curvature& curvature) const {
    cubic.add_curvature(split.minor, 1 - split.minor_share, curvature.matrix);
    cubic.add_curvature(split.major, split.minor_share, curvature.matrix);
    for (std::size_t i = 0; i < cubic.n; ++i) {
      const double kept = feed.x[i] > 0 ? split.major.x[i] / feed.x[i] : 0;
      curvature.weight[i] = std::sqrt(split.minor.x[i] * kept);
    }
    curvature.coupling = split.minor_share > 0 ? 1 : 0;
  }

  // Whether two distinct phases were found whose energy is below `ceiling`.
  bool solve(const Vector& start, double ceiling) {
    ln_k = start;
    if (!descend(*this, cubic.n) || !(energy < ceiling && split.minor_share > 0)) return false;
    if (largest_of(ln_k, cubic.n) + std::fabs(split.minor.eta - split.major.eta) < 1e-6) {
      return false;
    }
    split.ln_k = ln_k;
    split.outcome = Split::Outcome::two_phases;
    return true;
  }

  const Cubic& cubic;
  const Phase& feed;
  double p_Pa;
  Split& split;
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

namespace {

// A flash converges less tightly than the test of a feed, so its phases need more room.
constexpr double kThirdPhase = -1e-6;

// Two phases in equilibrium may be unstable to a third. That one then takes the place of either, if
// this lowers the energy.
void settle(TwoPhases& problem) {
  Split& split = problem.split;
  for (int round = 0; round < 3; ++round) {
    const Incipient other{0, split.minor.eta, split.ln_k};
    const Incipient third =
        find_incipient(problem.cubic, split.major, problem.p_Pa, Search::deepest, &other);
    split.has_third_phase = third.distance < kThirdPhase;
    if (!split.has_third_phase) return;
    const Split before = split;
    const double ceiling = problem.energy + kUnstable;
    Vector beside_minor;
    for (std::size_t i = 0; i < problem.cubic.n; ++i) {
      beside_minor[i] = third.ln_k[i] - split.ln_k[i];
    }
    if (!problem.solve(third.ln_k, ceiling) && !problem.solve(beside_minor, ceiling)) {
      split = before;
      return;
    }
  }
}

}  // namespace

Split flash(const Cubic& cubic, const Vector& z, double p_Pa, const Split* nearby) {
  Split split;
  const Phase feed = cubic.feed(z, p_Pa);
  TwoPhases problem(cubic, feed, p_Pa, split);
  if (nearby == nullptr || nearby->outcome != Split::Outcome::two_phases ||
      !problem.solve(nearby->ln_k, kUnstable)) {
    const Incipient incipient = find_incipient(cubic, feed, p_Pa, Search::deepest);
    Vector start = incipient.ln_k;
    for (std::size_t i = 0; incipient.splits() && i < cubic.n; ++i) start[i] -= incipient.distance;
    // A trace of a second phase lowers the energy by less than its rounding.
    if (!incipient.splits() || !problem.solve(start, 1e-10)) {
      const bool stable = incipient.distance >= kUnstable;
      split.outcome = stable ? Split::Outcome::one_phase : Split::Outcome::unsolved;
      split.minor_share = 0;
      split.major = feed;
      return split;
    }
  }
  settle(problem);
  return split;
}

}  // namespace zgas::detail::phases
