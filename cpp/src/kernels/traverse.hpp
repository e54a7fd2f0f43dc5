// What the kernels of a well share: the path, each well's progress, and the gradient.
#pragma once

#include <cmath>
#include <cstddef>
#include <zgas/detail/flow.hpp>

#include "../well_kernels.hpp"
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// Bounds on reduced states.
struct StateBox {
  double low_p, high_p, low_tpr, high_tpr;
};

// One well on its way from a depth of known pressure to another. No member has an initialiser,
// since a block of these is set aside even for one well.
struct Traverse {
  double p;              // Ppr at `depth`; NaN once it has failed
  double depth, goal;    // measured, in m
  double mass_rate;      // kg/s, positive upwards
  double head_change_K;  // from the well's own wellhead temperature
  double liquid_kg_m3;   // of the drops that `lifting_demand` is for
  // The rest is noted on the way.
  unsigned trouble;
  StateBox outside, outside_viscosity;  // where `trouble` has their bits
  double first_density, density;        // in kg/m³
  double momentum;                      // ρv²/p
  double mach2;                         // 0 where it is small
  double lifting_demand;                // the largest so far
};

// A straight piece of the path in one size of pipe, with Tpr linear along it.
struct Leg {
  double start, end;  // measured depths; `end` is the one that the traverse is heading for
  double cosine;      // of the angle from vertical
  double start_tpr, tpr_per_m;
  const Section* section;

  [[nodiscard]] double tpr(double depth) const { return start_tpr + tpr_per_m * (depth - start); }
};

// The leg between stations, or with `segments` between equally spaced depths, that comes next.
Leg next_leg(const Job& job, const Traverse& traverse);

ZGAS_INLINE double along(const Gradient<double>& gradient, double cosine, double tpr_per_m) {
  return gradient.weight * cosine + gradient.thermal * tpr_per_m + gradient.friction;
}

// The gradients of a block of wells: `place` each and `prepare` them, then for any states.p and
// states.tpr `evaluate` them.
struct Gradients {
  States states;
  Column mass_flux, drag, roughness, laminar;
  Column per_reynolds;  // 1/Re for each Pa·s
  bool flowing, one_by_one;
  Column z, weight, friction, thermal;
  Column mach2;  // only of a kinetic well

  void place(std::size_t i, const Traverse& traverse, const Leg& leg) {
    const Section& section = *leg.section;
    roughness[i] = section.relative_roughness;
    laminar[i] = section.laminar_constant;
    if (traverse.mass_rate == 0) {
      mass_flux[i] = drag[i] = 0;
      per_reynolds[i] = 0.1;  // any will do that gives a finite friction factor
      return;
    }
    mass_flux[i] = traverse.mass_rate / section.area_m2;
    drag[i] = mass_flux[i] * abs(mass_flux[i]) / section.hydraulic_diameter_m;
    per_reynolds[i] = 1 / (abs(mass_flux[i]) * section.hydraulic_diameter_m + 1e-100);
  }
  void prepare(const Job& job, std::size_t n);
  // The terms are NaN where there is no Z.
  void evaluate(const Job& job) { one_by_one ? evaluate_one_by_one(job) : evaluate_together(job); }
  void evaluate_one_by_one(const Job& job);
  void evaluate_together(const Job& job);
  [[nodiscard]] Gradient<double> at(std::size_t i) const {
    return {weight[i], friction[i], thermal[i]};
  }
  // Records what state i, which lies on the solution, means for its well. False if it chokes.
  [[nodiscard]] bool note(const Job& job, std::size_t i, const Leg& leg, Traverse& traverse) const;
};

// Ends a traverse without a result, and so always tells that it is finished.
inline bool fail(Traverse& traverse, unsigned trouble) {
  traverse.p = kNaN;
  traverse.trouble |= trouble;
  return true;
}

inline double bottom_of(const Wellbore& well) { return well.stations[well.count - 1].measured_m; }
inline bool can_flow(const Wellbore& well) { return !std::isnan(well.sections[0].area_m2); }

inline double kelvin_of(const Job& job, double temperature) {
  return (temperature + job.scales.temperature_offset) * job.scales.temperature;
}

inline double pressure_of(const Job& job, const Traverse& traverse) {
  return traverse.p * (job.fluid->ppc_Pa / job.scales.pressure);
}

// In kg/s for each unit of the caller's rate.
double mass_per_rate(const Job& job);

// In the caller's units, but for the measured depths.
struct Departure {
  double pressure, wellhead_temperature, rate, from_m, to_m;
};

// Sets up a traverse, unless a number is NaN, or impossible and so counted.
bool depart(const Job& job, const Departure& given, Traverse& traverse, Tally& tally);
void integrate(const Job& job, std::size_t n, Traverse* traverses);
// Counts a finished traverse's trouble, and tells whether its result is to be given.
bool conclude(const Job& job, Traverse& traverse, Tally& tally);

void integrate_to_convergence(const Job& job, std::size_t n, Traverse* traverses);
void integrate_by_trapezoids(const Job& job, std::size_t n, Traverse* traverses);

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
