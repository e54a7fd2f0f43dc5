// Whether a fluid splits into two phases, and into which: Michelsen's (1982) test and flash.
#pragma once

#include "peng_robinson.hpp"

namespace zgas::detail::phases {

// A trial phase that lies this far below the feed's tangent plane proves that the feed splits.
inline constexpr double kUnstable = -1e-9;

struct Incipient {
  double distance = 0;  // from the tangent plane, in R T a mole; NaN if the state has no value
  double eta = 0;
  Vector ln_k;  // its mole fractions over the feed's

  [[nodiscard]] bool splits() const { return distance < kUnstable; }
};

// `distant` is `any` without the care that only a state near a boundary needs.
enum class Search : unsigned char { any, deepest, distant };

// `known` may be a phase that is in equilibrium with the feed, and need not be found again.
Incipient find_incipient(const Cubic& cubic, const Phase& feed, double p_Pa, Search search,
                         const Incipient* known = nullptr);
// What has become here of a phase that was found at a nearby state.
Incipient pursue(const Cubic& cubic, const Phase& feed, double p_Pa, const Incipient& nearby);

struct Split {
  enum class Outcome : unsigned char { one_phase, two_phases, unsolved };

  Outcome outcome = Outcome::one_phase;
  bool has_third_phase = false;  // which is left out
  // The phase with fewer moles is counted, so that a trace of it keeps its digits.
  double minor_share = 0;
  Phase minor, major;  // one phase is `major`
  Vector ln_k;         // minor over major

  [[nodiscard]] bool minor_is_liquid() const { return minor.eta > major.eta; }
  [[nodiscard]] double liquid_share() const {
    return minor_is_liquid() ? minor_share : 1 - minor_share;
  }
};

// `nearby` may be the split of a similar state, from which this one is found sooner.
Split flash(const Cubic& cubic, const Vector& z, double p_Pa, const Split* nearby = nullptr);

}  // namespace zgas::detail::phases
