// Viscosity for a block of states, and its range.
#include <cmath>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

void viscosities(const Fluid& fluid, const States& states, const Column& density,
                 Column& viscosity_Pa_s) {
  const std::size_t n = padded(states.n);
  // At one temperature a single isotherm serves the whole block.
  const std::size_t run = states.one_temperature ? n : Wide::kSize;
  for (std::size_t first = 0; first < n; first += run) {
    with_viscosity(fluid, states.tpr.get<Wide>(first),
                   [&](const auto& isotherm) ZGAS_INLINE_LAMBDA {
                     for (std::size_t i = first; i < first + run; i += Wide::kSize) {
                       states.during_viscosity.run(i);
                       viscosity_Pa_s.put(i, isotherm.at(density.get<Wide>(i)));
                     }
                   });
  }
}

double viscosity_point(const Fluid& fluid, double tpr, double density) {
  // Only exp and log have other bits in a register.
  if (fluid.viscosity == Viscosity::mixture) return viscosity_at(fluid, tpr, density);
  return viscosity_at(fluid, Narrow(tpr), Narrow(density)).first();
}

bool audit_viscosity(const Job& job, double p, double tpr, double density, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  if (viscosity_in_range(fluid, p, tpr, density)) return true;
  add(tally.outside_viscosity, p * fluid.ppc_Pa, tpr * fluid.tpc_K);
  return !job.nan_outside;
}

void audit_viscosity(const Job& job, const States& states, const Column& density, Column& values,
                     Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const auto outside = [&](std::size_t i) ZGAS_INLINE_LAMBDA {
    return outside_viscosity(fluid, states.p.get<Narrow>(i), states.tpr.get<Narrow>(i),
                             density.get<Narrow>(i));
  };
  auto some = outside(0);
  for (std::size_t i = Narrow::kSize; i < states.n; i += Narrow::kSize) some = some || outside(i);
  if (!any(some)) return;
  add(tally.outside_viscosity, find_excursion(states, fluid.ppc_Pa, fluid.tpc_K, outside));
  for (std::size_t i = 0; job.nan_outside && i < states.n; i += Narrow::kSize) {
    values.put(i, select(outside(i), kNaN, values.get<Narrow>(i)));
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
