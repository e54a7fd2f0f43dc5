// What the two well integrators share: the path, each well's progress, and the gradient.
#pragma once

#include <cstddef>
#include <zgas/detail/flow.hpp>

#include "../well_kernels.hpp"
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// One well on its way from a depth of known pressure to another.
struct Traverse {
  double p;            // Ppr at `depth`; NaN once it has failed
  double depth, goal;  // measured, in m
  double mass_flux;    // kg/(m² s), positive upwards
  bool outside, near_sonic, uncarried;
  double outside_p = kNaN, outside_tpr = kNaN;  // the last state that was outside
};

// A straight piece of the path, with Tpr linear along it.
struct Leg {
  double start, end;  // measured depths; `end` is the one that the traverse is heading for
  double cosine;      // of the angle from vertical
  double start_tpr, tpr_per_m;

  [[nodiscard]] double tpr(double depth) const { return start_tpr + tpr_per_m * (depth - start); }
};

// The leg between stations, or with `segments` between equally spaced depths, that comes next.
Leg next_leg(const Job& job, const Traverse& traverse);

struct Gradients {
  States states;
  Column mass_flux;
  Column z, weight, friction;

  // From states.p, states.tpr and mass_flux. Both terms are NaN where there is no Z.
  void evaluate(const Job& job, std::size_t n);
  [[nodiscard]] double along(std::size_t i, const Leg& leg) const {
    return weight[i] * leg.cosine + friction[i];
  }
  // Records what state i, which lies on the solution, means for its well.
  void note(const Job& job, std::size_t i, Traverse& traverse) const;
};

void integrate_to_convergence(const Job& job, std::size_t n, Traverse* traverses);
void integrate_by_trapezoids(const Job& job, std::size_t n, Traverse* traverses);

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
