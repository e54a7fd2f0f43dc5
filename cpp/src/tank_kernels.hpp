// The kernels of material balance. The model of their Job is a Tank, in the caller's units.
#pragma once

#include <cstddef>

#include "kernel.hpp"

namespace zgas::detail {

// Every storage model is 1/Zm = (pores − shrinkage · Δp)/Z + sorption/(langmuir_pressure + p).
struct Storage {
  double pores, shrinkage, sorption, langmuir_pressure, initial_pressure;
};

// The share of the gas that is `left` at a pressure, and the `least` at that or any higher one.
struct Knot {
  double pressure, left, least;
};

// By falling pressure, from all of the gas to none.
struct Knots {
  const Knot* at = nullptr;
  std::size_t count = 0;
};

struct Tank {
  Storage storage;
  double temperature;
  double in_place;   // p/Zm at the initial pressure
  double wet_below;  // under this pressure, a Z of one phase misleads
  Knots depletion;   // from the dew point; none for a Z of one phase
  Knots brackets;    // from the initial pressure, with one on each side of a jump in Z
};

// p → Z, modified Z, recovery, its free part, its desorbed part
ZGAS_KERNEL(balance, kCheapGrain)
// recovery → the highest pressure that has it
ZGAS_KERNEL(invert_balance, 2 * kCostlyGrain)

inline namespace ZGAS_LEVEL {

// The two parts of 1/Zm.
inline double free_gas(const Storage& storage, double p, double z) {
  return (storage.pores - storage.shrinkage * (storage.initial_pressure - p)) / z;
}

inline double sorbed_gas(const Storage& storage, double p) {
  return storage.sorption / (storage.langmuir_pressure + p);
}

inline double p_over_modified_z(const Storage& storage, double p, double z) {
  return p * (free_gas(storage, p, z) + sorbed_gas(storage, p));
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
