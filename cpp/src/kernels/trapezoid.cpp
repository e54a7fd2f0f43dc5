// The textbook scheme: the trapezoid rule on dL/dp over each segment, iterated for the pressure at
// its far end (Cullender and Smith 1956; Xia et al. 2022, eqs. 17 and 18).
#include <cmath>

#include "traverse.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

struct Segment {
  Traverse* traverse;
  Leg leg;
  double start_slope;  // dPpr/dL
  double trial;        // of Ppr at the far end
  double last_trial, last_residual;
  int iteration;  // −1 until the slope at the start is known
  bool balanced;
};

void begin(const Job& job, Segment& segment) {
  segment.leg = next_leg(job, *segment.traverse);
  segment.trial = segment.traverse->p;
  segment.iteration = -1;
}

// The trapezoid rule on dL/dp is the harmonic mean of the two slopes. Where friction about
// balances gravity dL/dp is singular, and the rule is applied to dp/dL instead.
double mean_slope(const Segment& segment, double end_slope) {
  const double start = segment.start_slope;
  if (segment.balanced) return 0.5 * (start + end_slope);
  return start * end_slope > 0 ? 2 / (1 / start + 1 / end_slope) : 0;
}

// Uses the gradient at the trial state, and tells whether the well is finished.
bool advance(const Job& job, Segment& segment, const Gradients& gradients, std::size_t i) {
  Traverse& traverse = *segment.traverse;
  const double length = segment.leg.end - traverse.depth;
  const double squared_slope = along(gradients.at(i), segment.leg.cosine, 0);
  const double slope = squared_slope == 0 ? 0 : squared_slope / (2 * segment.trial);
  if (std::isnan(slope)) return fail(traverse, kUnsolved);
  // Only a jump in Z leaves a segment without a solution.
  if (segment.iteration > 200) return fail(traverse, kOnJump);
  if (++segment.iteration == 0) {
    if (!gradients.note(job, i, segment.leg, traverse)) return fail(traverse, kChoked);
    segment.start_slope = slope;
    segment.balanced = abs(squared_slope) < 0.25 * abs(gradients.friction[i]);
    const double guess = square(traverse.p) + length * squared_slope;
    segment.trial = guess > 0 ? sqrt(guess) : 0.5 * traverse.p;
    return length == 0;
  }
  const double residual = traverse.p + length * mean_slope(segment, slope) - segment.trial;
  if (abs(residual) <= 1e-12 * max(segment.trial, traverse.p)) {
    if (!gradients.note(job, i, segment.leg, traverse)) return fail(traverse, kChoked);
    traverse.p = segment.trial;
    traverse.depth = segment.leg.end;
    if (traverse.depth == traverse.goal) return true;
    begin(job, segment);
    return false;
  }
  if (segment.trial < 1e-9 * traverse.p) return fail(traverse, kChoked);
  // Plain substitution oscillates when friction dominates; the secant method does not.
  const double gain = (segment.trial - segment.last_trial) / (segment.last_residual - residual);
  const double step = residual * (segment.iteration > 1 && gain > 0 && gain < 4 ? gain : 0.5);
  segment.last_trial = segment.trial;
  segment.last_residual = residual;
  segment.trial = max(segment.trial + step, 0.1 * segment.trial);
  return false;
}

}  // namespace

void integrate_by_trapezoids(const Job& job, std::size_t n, Traverse* traverses) {
  Segment segments[kBlock];
  for (std::size_t i = 0; i < n; ++i) {
    segments[i] = {};
    segments[i].traverse = traverses + i;
    begin(job, segments[i]);
  }
  Gradients gradients;
  while (n > 0) {
    for (std::size_t i = 0; i < n; ++i) {
      const Segment& segment = segments[i];
      gradients.states.p[i] = segment.trial;
      gradients.states.tpr[i] =
          segment.leg.tpr(segment.iteration < 0 ? segment.traverse->depth : segment.leg.end);
      gradients.place(i, *segment.traverse, segment.leg);
    }
    gradients.prepare(job, n);
    gradients.evaluate(job);
    std::size_t unfinished = 0;
    for (std::size_t i = 0; i < n; ++i) {
      if (!advance(job, segments[i], gradients, i)) segments[unfinished++] = segments[i];
    }
    n = unfinished;
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
