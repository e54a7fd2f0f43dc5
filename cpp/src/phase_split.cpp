// Into which two phases a fluid splits: Michelsen's (1982) flash.
#include "phase_split.hpp"

#include <utility>

#include "phase_descent.hpp"

namespace zgas::detail::phases {
namespace {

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
