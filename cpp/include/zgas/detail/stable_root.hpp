// Which root an equation of state gives where its isotherm loops, and where that root jumps.
#pragma once

#include "root.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// The density that Newton's method reaches from the densest state, or NaN if it meets a loop.
template <class Form, class Isotherm>
double liquid_density(const Isotherm& isotherm, double p) {
  double density = Form::kDensest;
  for (int iteration = 0; iteration < 100; ++iteration) {
    const auto series = isotherm.at(density);
    const double slope = stiffness(series, density);
    const double step = (isotherm.ideal * p - density * series.z) / slope;
    density += min(max(step, -0.25), 0.25);
    if (!(slope > 0 && density > 0 && density <= Form::kDensest)) break;
    if (abs(step) <= 1e-9 * density * min(slope, 1.0)) return density;
  }
  return kNaN;
}

// Z at the root that the form stands for: that of lower Gibbs energy, or that of lowest density.
template <class Form, class Isotherm>
double sure_root(const Isotherm& isotherm, double p) {
  const double z = lowest_root<Form>(isotherm, p);
  if constexpr (Form::kStable) {
    const double ideal = isotherm.ideal * p;
    if (!(ideal > 0)) return z;
    const double lowest = ideal / z;
    const double liquid = liquid_density<Form>(isotherm, p);
    // No vapour is denser than the critical point, so a root there is a ripple within the loop.
    if (liquid > lowest * (1 + 1e-6) &&
        (lowest > 1.2 || isotherm.gibbs(liquid) < isotherm.gibbs(lowest))) {
      return ideal / liquid;
    }
    return lowest <= Form::kDensest ? z : kNaN;
  } else {
    return z;
  }
}

// The densities that the root jumps between. Both are infinite if the isotherm does not loop.
struct Jump {
  double from, to;
};

template <class Form, class Isotherm>
Jump find_jump(const Isotherm& isotherm) {
  const double spinodal = first_softening<Form>(isotherm, Form::kDensest, 0.0);
  if (spinodal >= Form::kDensest) return {kInfinity, kInfinity};
  const auto lowest = [&](double p) { return isotherm.ideal * p / lowest_root<Form>(isotherm, p); };
  double high = spinodal * isotherm.at(spinodal).z / isotherm.ideal;
  if constexpr (Form::kStable) {
    // Newton's method for the vapour pressure; a phase's Gibbs energy rises by Z with ln p.
    Jump jump{spinodal, spinodal};
    double low = 0;
    double p = high * (1 - 1e-6);
    for (int iteration = 0; iteration < 100 && high - low > 1e-14 * high; ++iteration) {
      const Jump trial{lowest(p), liquid_density<Form>(isotherm, p)};
      double step = kNaN;
      if (trial.to > spinodal) {
        jump = trial;
        step = (isotherm.gibbs(jump.to) - isotherm.gibbs(jump.from)) /
               (isotherm.ideal * p * (1 / jump.from - 1 / jump.to));
        if (abs(step) < 1e-13) break;
      }
      (step < 0 ? high : low) = p;
      p *= exp(step);
      if (!(p > low && p < high)) p = 0.5 * (low + high);
    }
    return jump;
  } else {
    return {spinodal, lowest(high * (1 + 1e-12))};
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
