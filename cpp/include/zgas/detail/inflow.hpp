// Steady flow between a gas reservoir and a well, in any consistent units. A positive rate is
// produced, and a negative one injected by the same law.
#pragma once

#include <cmath>

#include "number.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline bool is_impossible_pressure(double p) { return p < 0 || p == kInfinity; }

// Rawlins and Schellhardt (1935): q = C (p_r² − p_wf²)ⁿ. Its drawdown is in p².
struct BackPressure {
  double c, n;

  [[nodiscard]] bool is_impossible() const {
    return c <= 0 || c == kInfinity || n <= 0 || n == kInfinity;
  }
  [[nodiscard]] double rate(double drawdown) const {
    return std::copysign(c * std::pow(abs(drawdown), n), drawdown);
  }
  [[nodiscard]] double drawdown(double rate) const {
    return std::copysign(std::pow(abs(rate) / c, 1 / n), rate);
  }
};

// Houpeurt (1959): m(p_r) − m(p_wf) = a q + b q². Its drawdown is in pseudopressure.
struct Forchheimer {
  double a, b;

  [[nodiscard]] bool is_impossible() const {
    return a <= 0 || a == kInfinity || b < 0 || b == kInfinity;
  }
  [[nodiscard]] double rate(double drawdown) const {
    return 2 * drawdown / (a + sqrt(a * a + 4 * b * abs(drawdown)));
  }
  [[nodiscard]] double drawdown(double rate) const { return rate * (a + b * abs(rate)); }
};

// A well at the centre of a closed circle, in pseudo-steady state; SI.
inline Forchheimer radial_flow(const Fluid& fluid, double T_K, double kh_m3, double radius_ratio,
                               double skin, double non_darcy_s_m3) {
  const double resistance = fluid.standard_Pa * T_K / (kPi * kh_m3 * fluid.standard_K);
  return {resistance * (log(radius_ratio) - 0.75 + skin), resistance * non_darcy_s_m3};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
