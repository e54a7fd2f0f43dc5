// Integrates y = Ppr² along each well with the 5(4) pair of Dormand and Prince (1980). Every well
// chooses its own steps, so its result does not depend on its neighbours in the block.
#include <cmath>
#include <type_traits>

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

// Crossing a jump in Z takes some dozens of steps shorter than this. They never end if the gradient
// on each side leads back to the jump, as in a column that follows the saturation line.
constexpr double kCreep_m = 0.01;
constexpr std::size_t kMostCreeps = 600;

struct Stepper {
  Traverse* traverse;
  double origin_p, origin_depth;
  Leg leg;
  double y, lowest_y;
  Gradient<double> gradient;  // at the current point
  double step;                // the length to try next, in m
  std::size_t steps_left, creeps_left;
  bool begun, repeated;
};

// In each size of pipe a step of no length comes first: its last stage is the gradient there.
void enter_section(Stepper& well) {
  well.begun = false;
  well.gradient = {0, 0, 0};
  well.step = 0;
}

void begin(const Job& job, Stepper& well) {
  const Wellbore& wellbore = wellbore_of(job);
  well.traverse->p = well.origin_p;
  well.traverse->depth = well.origin_depth;
  well.leg = next_leg(job, *well.traverse);
  well.y = square(well.origin_p);
  well.steps_left = 20000 + 20 * wellbore.count + 100 * wellbore.section_count;
  well.creeps_left = kMostCreeps;
  enter_section(well);
}

// Takes or rejects a trial step of signed length h, and tells whether the well is finished.
bool advance(const Job& job, Stepper& well, const Gradients& last, std::size_t i, double h,
             double y, double error) {
  Traverse& traverse = *well.traverse;
  const double span = abs(traverse.goal - well.origin_depth);
  if (well.steps_left-- == 0) return fail(traverse, kUnsolved);
  const double allowed = kTolerance * min(well.lowest_y, abs(y)) + kRoundingFloor * max(well.y, y);
  // Where Z jumps no step is accurate, and the shortest is taken as it is.
  const bool shortest = abs(h) <= 1e-12 * span;
  if (std::isnan(error)) {
    well.step = 0.25 * abs(h);
    const bool chokes = wellbore_of(job).kinetic && (last.mach2[i] >= 1 || traverse.mach2 > 0.8);
    return shortest && fail(traverse, chokes ? kChoked : kUnsolved);
  }
  const bool whole_leg = h == well.leg.end - traverse.depth;
  const bool is_last = whole_leg && well.leg.end == traverse.goal && error <= allowed;
  // The step grows at most fivefold, as it does from this small an error.
  const bool grows_most = is_last || error <= 1e-4 * allowed;
  const double change = grows_most ? 5 : 0.9 * std::pow(allowed / error, 0.2);
  if (well.begun && !whole_leg && abs(h) < kCreep_m && well.creeps_left-- == 0) {
    return fail(traverse, kOnJump);
  }
  if (!(error <= allowed || shortest)) {
    well.step = abs(h) * max(change, 0.1);
    return false;
  }
  if (y < 0) return fail(traverse, kChoked);
  well.step = max(abs(h) * min(max(change, 1.0), 5.0), whole_leg ? well.step : 0);
  if (!well.begun) well.step = 0.5 * span;
  well.begun = true;
  well.y = y;
  well.gradient = last.at(i);
  traverse.p = last.states.p[i];
  traverse.depth = whole_leg ? well.leg.end : traverse.depth + h;
  if (!last.note(job, i, well.leg, traverse)) return fail(traverse, kChoked);
  if (traverse.depth != traverse.goal) {
    if (traverse.depth != well.leg.end) return false;
    const Section* left = well.leg.section;
    well.leg = next_leg(job, traverse);
    if (well.leg.section != left) enter_section(well);
    return false;
  }
  if (well.repeated || y >= 0.05 * well.lowest_y) return true;
  // Only now is it known how low y gets, and so how accurate the early steps had to be.
  well.repeated = true;
  well.lowest_y = y;
  begin(job, well);
  return false;
}

// A trial step for each of n wells, of which it leaves the unfinished first and gives their number.
// For one well alone the count is a constant, so that the loops vanish.
template <class Count>
std::size_t try_steps(const Job& job, Count n, Stepper* wells, bool first) {
  Gradients gradients;
  Column slopes[kStages];
  Column h;
  Column start_y;
  Column start_tpr;
  Column tpr_per_m;
  Column cosine;
  Column y;
  for (std::size_t i = 0; i < n; ++i) {
    const Stepper& well = wells[i];
    const double remaining = well.leg.end - well.traverse->depth;
    h[i] = abs(remaining) <= well.step ? remaining : std::copysign(well.step, remaining);
    start_y[i] = well.y;
    start_tpr[i] = well.leg.tpr(well.traverse->depth);
    tpr_per_m[i] = well.leg.tpr_per_m;
    cosine[i] = well.leg.cosine;
    slopes[0][i] = along(well.gradient, cosine[i], tpr_per_m[i]);
    gradients.place(i, *well.traverse, well.leg);
  }
  gradients.prepare(job, n);
  // In the first round every step has no length, so only its last stage matters.
  for (std::size_t stage = 1; first && stage < kStages; ++stage) {
    for (std::size_t i = 0; i < n; ++i) slopes[stage][i] = 0;
  }
  for (std::size_t stage = first ? kStages - 1 : 1; stage < kStages; ++stage) {
    // The latest slope is added last, so that the other terms need not wait for it.
    const double* weights = kStageWeights[stage];
    for (std::size_t i = 0; i < n; ++i) y[i] = 0;
    for (std::size_t k = 0; k + 1 < stage; ++k) {
      for (std::size_t i = 0; i < n; ++i) y[i] += weights[k] * slopes[k][i];
    }
    for (std::size_t i = 0; i < n; ++i) {
      y[i] = mad(h[i] * weights[stage - 1], slopes[stage - 1][i], start_y[i] + h[i] * y[i]);
      gradients.states.p[i] = sqrt(max(y[i], 0.0));
      gradients.states.tpr[i] = start_tpr[i] + kStagePlace[stage] * (h[i] * tpr_per_m[i]);
    }
    gradients.evaluate(job);
    for (std::size_t i = 0; i < n; ++i) {
      slopes[stage][i] = along(gradients.at(i), cosine[i], tpr_per_m[i]);
    }
  }
  std::size_t unfinished = 0;
  for (std::size_t i = 0; i < n; ++i) {
    double error = 0;
    for (std::size_t k = 0; k < kStages; ++k) error += kErrorWeights[k] * slopes[k][i];
    if (advance(job, wells[i], gradients, i, h[i], y[i], abs(h[i] * error))) continue;
    if (unfinished != i) wells[unfinished] = wells[i];
    ++unfinished;
  }
  return unfinished;
}

}  // namespace

void integrate_to_convergence(const Job& job, std::size_t n, Traverse* traverses) {
  Stepper wells[kBlock];
  for (std::size_t i = 0; i < n; ++i) {
    wells[i].traverse = traverses + i;
    wells[i].origin_p = traverses[i].p;
    wells[i].origin_depth = traverses[i].depth;
    wells[i].lowest_y = square(traverses[i].p);
    wells[i].repeated = false;
    begin(job, wells[i]);
  }
  for (bool first = true; n > 0; first = false) {
    n = n == 1 ? try_steps(job, std::integral_constant<std::size_t, 1>(), wells, first)
               : try_steps(job, n, wells, first);
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
