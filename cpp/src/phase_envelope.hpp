// The edge of a mixture's two-phase region, traced as Michelsen (1980) does, and its pressure at a
// temperature.
#pragma once

#include <optional>
#include <vector>

#include "phase_boundary.hpp"

namespace zgas::detail::phases {

// No boundary is sought above this pressure, or traced below this temperature.
inline constexpr double kHighestPa = 250e6;
inline constexpr double kLowestK = 70;

struct State {
  double p_Pa, T_K;
};

struct Envelope {
  enum class End : unsigned char { closed, too_high, too_cold, stalled };

  std::vector<Node> nodes;  // from the dew point at 1 bar
  End end = End::stalled;
  std::optional<State> cricondenbar, cricondentherm, critical;

  // Whether a state lies well above or beyond all of the curve that is near its temperature.
  [[nodiscard]] bool is_well_clear_of(const State& state, std::size_t components) const;
};

Envelope trace_envelope(const Mixture& mixture);

struct CurvePoint {
  double p_Pa, T_K;
  bool is_dew;
};

// The nodes, and a point between two where a straight line would not look smooth.
std::vector<CurvePoint> curve_of(const Mixture& mixture, const Envelope& envelope);

// The highest pressure at which two phases give way to one.
struct Saturation {
  // `unbounded` holds a liquid at every pressure up to kHighestPa.
  enum class Kind : unsigned char { none, dew, bubble, unbounded };

  Kind kind;
  double p_Pa;
};

Saturation find_saturation(const Cubic& cubic, const Envelope& envelope);

}  // namespace zgas::detail::phases
