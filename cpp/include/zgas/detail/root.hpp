// The safeguarded solver: scalar, slow and sure.
#pragma once

#include "equations/form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class Form>
double longest_step(double density) {
  return min(max(Form::kStride, 0.25 * density), 0.5 * (Form::kPole - density));
}

// Z at the root of lowest density, or NaN if there is none.
//
// An isotherm starts concave, so Newton's method from zero density cannot pass the first root of
// that part. Beyond it the isotherm is convex and rises through any level once, so the first sign
// change brackets the root. The unknown is 1/Z, which keeps its precision at any pressure.
template <class Form, class Isotherm>
double lowest_root(const Isotherm& isotherm, double p) {
  const double ideal = isotherm.ideal * p;
  if (!(ideal >= 0 && ideal < kInfinity)) return kNaN;
  if (ideal == 0) return 1;
  double w = 0;
  double low = 0;
  double high = kInfinity;
  double last_step = kInfinity;
  for (int iteration = 0; iteration < 1000; ++iteration) {
    const double density = w * ideal;
    const auto series = isotherm.at(density);
    const double excess = mad(w, series.z, -1.0);
    const double slope = stiffness(series, density);
    if (!(abs(excess) < kInfinity && abs(slope) < kInfinity)) return kNaN;
    (excess < 0 ? low : high) = w;
    double step = slope > 0 ? -excess / slope : kInfinity;
    // A small residual is asked for too, since next to a pole the step is small without a root.
    if (abs(step) <= 1e-9 * w * min(slope, 1.0) && abs(excess) < 1e-7) return 1 / (w + step);
    if (high == kInfinity) {
      step = min(step, longest_step<Form>(density) / ideal);
    } else if (!(w + step > low && w + step < high && abs(step) < 0.5 * last_step)) {
      step = 0.5 * (low + high) - w;
    }
    if (w + step == w) return high < kInfinity || abs(excess) < 1e-14 ? 1 / w : kNaN;
    last_step = high < kInfinity ? abs(step) : kInfinity;
    w += step;
  }
  return kNaN;
}

// The density from `low` to `limit` at which the stiffness first falls to `floor`, or `limit`.
template <class Form, class Isotherm>
double first_softening(const Isotherm& isotherm, double limit, double floor, double low = 0) {
  struct State {
    double excess, trend;
  };
  const auto state = [&](double density) {
    const auto series = isotherm.at(density);
    return State{stiffness(series, density) - floor,
                 mad(density, series.half_second, series.first)};
  };
  const auto boundary = [](double from, double to, const auto& holds) {
    for (int i = 0; i < 60; ++i) {
      const double middle = 0.5 * (from + to);
      (holds(middle) ? from : to) = middle;
    }
    return from;
  };
  bool falling = state(low).trend < 0;
  for (int iteration = 0; iteration < 1000 && low < limit; ++iteration) {
    const double high = min(low + 0.5 * longest_step<Form>(low), limit);
    const State end = state(high);
    // A narrow loop can lie wholly inside one step, so look at the bottom of each dip.
    const double softest =
        falling && end.trend >= 0
            ? boundary(low, high, [&](double density) { return state(density).trend < 0; })
            : high;
    if (!(state(softest).excess > 0)) {
      return boundary(low, softest, [&](double density) { return state(density).excess > 0; });
    }
    falling = end.trend < 0;
    low = high;
  }
  return limit;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
