// Integrates y = Ppr² along each well with the 5(4) pair of Dormand and Prince (1980). Every well
// chooses its own steps, so its result does not depend on its neighbours in the block.
#include <cmath>

#include "traverse.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

constexpr std::size_t kStages = 7;
constexpr double kStagePlace[kStages] = {0, 1 / 5.0, 3 / 10.0, 4 / 5.0, 8 / 9.0, 1, 1};
constexpr double kStageWeights[kStages][kStages - 1] = {
    {},
    {1 / 5.0},
    {3 / 40.0, 9 / 40.0},
    {44 / 45.0, -56 / 15.0, 32 / 9.0},
    {19372 / 6561.0, -25360 / 2187.0, 64448 / 6561.0, -212 / 729.0},
    {9017 / 3168.0, -355 / 33.0, 46732 / 5247.0, 49 / 176.0, -5103 / 18656.0},
    {35 / 384.0, 0, 500 / 1113.0, 125 / 192.0, -2187 / 6784.0, 11 / 84.0}};
constexpr double kErrorWeights[kStages] = {
    71 / 57600.0, 0, -71 / 16695.0, 71 / 1920.0, -17253 / 339200.0, 22 / 525.0, -1 / 40.0};

// The error allowed in a step, relative to the lowest y of the traverse: friction carries an error
// in y along unchanged, so it counts most where y is least.
constexpr double kTolerance = 1e-8;
constexpr double kRoundingFloor = 1e-13;

struct Stepper {
  Traverse* traverse;
  Traverse origin;
  Leg leg;
  double y, lowest_y;
  double weight, friction;  // the gradient at the current point
  double step;              // the length to try next, in m
  std::size_t steps_left;
  bool begun, repeated;
};

void begin(const Job& job, Stepper& well) {
  *well.traverse = well.origin;
  well.leg = next_leg(job, well.origin);
  well.y = square(well.origin.p);
  // A step of no length comes first: its last stage is the gradient at the start.
  well.begun = false;
  well.weight = well.friction = well.step = 0;
  well.steps_left = 20000 + 20 * wellbore_of(job).count;
}

bool fail(Stepper& well, bool uncarried) {
  well.traverse->p = kNaN;
  well.traverse->uncarried = uncarried;
  return true;
}

// Takes or rejects a trial step of signed length h, and tells whether the well is finished.
bool advance(const Job& job, Stepper& well, const Gradients& last, std::size_t i, double h,
             double y, double error) {
  Traverse& traverse = *well.traverse;
  const double span = abs(traverse.goal - well.origin.depth);
  if (well.steps_left-- == 0) return fail(well, false);
  const double allowed = kTolerance * min(well.lowest_y, abs(y)) + kRoundingFloor * max(well.y, y);
  // Where Z jumps no step is accurate, and the shortest is taken as it is.
  const bool shortest = abs(h) <= 1e-12 * span;
  if (std::isnan(error)) {
    well.step = 0.25 * abs(h);
    return shortest && fail(well, false);
  }
  const double change = error > 0 ? 0.9 * std::pow(allowed / error, 0.2) : 5;
  const bool whole_leg = h == well.leg.end - traverse.depth;
  if (!(error <= allowed || shortest)) {
    well.step = abs(h) * max(change, 0.1);
    return false;
  }
  if (y < 0) return fail(well, true);
  well.step = max(abs(h) * min(max(change, 1.0), 5.0), whole_leg ? well.step : 0);
  if (!well.begun) well.step = 0.5 * span;
  well.begun = true;
  well.y = y;
  well.weight = last.weight[i];
  well.friction = last.friction[i];
  traverse.p = last.states.p[i];
  traverse.depth = whole_leg ? well.leg.end : traverse.depth + h;
  last.note(job, i, traverse);
  if (traverse.depth != traverse.goal) {
    if (traverse.depth == well.leg.end) well.leg = next_leg(job, traverse);
    return false;
  }
  if (well.repeated || y >= 0.05 * well.lowest_y) return true;
  // Only now is it known how low y gets, and so how accurate the early steps had to be.
  well.repeated = true;
  well.lowest_y = y;
  begin(job, well);
  return false;
}

}  // namespace

void integrate_to_convergence(const Job& job, std::size_t n, Traverse* traverses) {
  Stepper wells[kBlock];
  for (std::size_t i = 0; i < n; ++i) {
    wells[i].traverse = traverses + i;
    wells[i].origin = traverses[i];
    wells[i].lowest_y = square(traverses[i].p);
    wells[i].repeated = false;
    begin(job, wells[i]);
  }
  Gradients gradients;
  Column slopes[kStages];
  Column h;
  Column start_y;
  Column start_tpr;
  Column tpr_change;
  Column cosine;
  Column y;
  for (bool first = true; n > 0; first = false) {
    for (std::size_t i = 0; i < n; ++i) {
      const Stepper& well = wells[i];
      const double remaining = well.leg.end - well.traverse->depth;
      h[i] = abs(remaining) <= well.step ? remaining : std::copysign(well.step, remaining);
      start_y[i] = well.y;
      start_tpr[i] = well.leg.tpr(well.traverse->depth);
      tpr_change[i] = h[i] * well.leg.tpr_per_m;
      cosine[i] = well.leg.cosine;
      slopes[0][i] = well.weight * cosine[i] + well.friction;
      gradients.mass_flux[i] = well.traverse->mass_flux;
    }
    // In the first round every step has no length, so only its last stage matters.
    for (std::size_t stage = 1; first && stage < kStages; ++stage) fill(slopes[stage], n, 0);
    for (std::size_t stage = first ? kStages - 1 : 1; stage < kStages; ++stage) {
      fill(y, n, 0);
      for (std::size_t k = 0; k < stage; ++k) {
        for (std::size_t i = 0; i < n; ++i) y[i] += kStageWeights[stage][k] * slopes[k][i];
      }
      for (std::size_t i = 0; i < n; ++i) {
        y[i] = start_y[i] + h[i] * y[i];
        gradients.states.p[i] = sqrt(max(y[i], 0.0));
        gradients.states.tpr[i] = start_tpr[i] + kStagePlace[stage] * tpr_change[i];
      }
      gradients.evaluate(job, n);
      for (std::size_t i = 0; i < n; ++i) {
        slopes[stage][i] = gradients.weight[i] * cosine[i] + gradients.friction[i];
      }
    }
    std::size_t unfinished = 0;
    for (std::size_t i = 0; i < n; ++i) {
      double error = 0;
      for (std::size_t k = 0; k < kStages; ++k) error += kErrorWeights[k] * slopes[k][i];
      if (!advance(job, wells[i], gradients, i, h[i], y[i], abs(h[i] * error))) {
        wells[unfinished++] = wells[i];
      }
    }
    n = unfinished;
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
