// What fits need of numerical analysis, so that they can do without SciPy.
#pragma once

#include <cmath>
#include <zgas/detail/model.hpp>

namespace zgas::detail {

// The t within ± which that share of Student's distribution lies.
inline double student_t(double confidence, int freedom) {
  // With t = √ν tan θ, the share is a finite series in cos θ (Abramowitz and Stegun, 26.7).
  const bool odd = freedom % 2 == 1;
  double low = 0;
  double high = kPi / 2;
  for (int halving = 0; halving < 55; ++halving) {
    const double angle = (low + high) / 2;
    const double cosine = std::cos(angle);
    double term = std::sin(angle) * (odd ? cosine : 1);
    double series = 0;
    for (int power = odd ? 1 : 0; power < freedom - 1; power += 2) {
      series += term;
      term *= cosine * cosine * (power + 1) / (power + 2);
    }
    ((odd ? 2 / kPi * (angle + series) : series) < confidence ? low : high) = angle;
  }
  return std::sqrt(freedom) * std::tan(low);
}

struct Sample {
  double x, value;
};

// Where `function` is least between `left` and `right`, given a `middle` no higher than they are.
// A parabola through the three gives the next trial, and a golden section where those are slow.
template <class Function>
Sample minimize(const Function& function, Sample left, Sample middle, Sample right,
                double tolerance) {
  double width_before = kInfinity;
  for (int step = 0; step < 100 && right.x - left.x > 3 * tolerance; ++step) {
    const double below = middle.x - left.x;
    const double above = right.x - middle.x;
    const double pull_up = above * (left.value - middle.value);
    const double pull_down = below * (right.value - middle.value);
    double move = 0.5 * (above * pull_up - below * pull_down) / (pull_up + pull_down);
    const double wider_side = above > below ? above : -below;
    const bool checks_pace = step % 2 == 0;
    if (!std::isfinite(move) || (checks_pace && below + above > 0.5 * width_before)) {
      move = 0.382 * wider_side;
    }
    if (checks_pace) width_before = below + above;
    if (std::abs(move) < tolerance) move = std::copysign(tolerance, wider_side);
    const Sample trial{middle.x + move, function(middle.x + move)};
    if (trial.value < middle.value) {
      (move > 0 ? left : right) = middle;
      middle = trial;
    } else {
      (move > 0 ? right : left) = trial;
    }
  }
  return middle;
}

}  // namespace zgas::detail
