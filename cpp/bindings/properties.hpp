// The results that a gas, an isotherm and a blend share.
#pragma once

#include <cstddef>

#include "gas_kernels.hpp"
#include "routine.hpp"

namespace zgas::bindings {

using Results = Field[core::kMaxOutputs];

inline constexpr Results kPropertyFields = {{"z"},
                                            {"dz_dp", "per_pressure"},
                                            {"dz_dt", "per_temperature"},
                                            {"density", "density"},
                                            {"fvf", "fvf"},
                                            {"compressibility", "per_pressure"},
                                            {"viscosity", "viscosity"}};
inline constexpr Results kDerivativeFields = {{"z"},
                                              {"dz_dp", "per_pressure"},
                                              {"density", "density"},
                                              {"ddensity_dp", "density_per_pressure"},
                                              {"inverse_fvf", "inverse_fvf"},
                                              {"dinverse_fvf_dp", "inverse_fvf_per_pressure"},
                                              {"viscosity", "viscosity"},
                                              {"dviscosity_dp", "viscosity_per_pressure"}};
inline constexpr Field kPseudopressureField{"pseudopressure", "pseudopressure"};
inline constexpr Field kPressureField{"pressure", "pressure"};

constexpr Routine giving(Routine routine, const Results& results) {
  for (std::size_t k = 0; k < core::kMaxOutputs; ++k) routine.results[k] = results[k];
  return routine;
}

// The routine of all the properties, cut down to one and named after it.
constexpr Routine only(Routine routine, core::Property wanted) {
  for (std::size_t k = 0; k < core::kMaxOutputs; ++k) {
    if (k != wanted) routine.results[k] = {};
  }
  routine.name = routine.results[wanted].name;
  return routine;
}

template <const Routine& kAll, core::Property kWanted>
inline constexpr Routine kOnly = only(kAll, kWanted);

// `properties`, and a routine for each property but Z.
template <const Routine& kAll, class Bound>
void def_properties(const py::class_<Bound>& type) {
  def_routines<kAll, kOnly<kAll, core::kDensity>, kOnly<kAll, core::kFvf>,
               kOnly<kAll, core::kCompressibility>, kOnly<kAll, core::kViscosity>>(type);
}

}  // namespace zgas::bindings
