// The kernels of a gas at given states.
#pragma once

#include "kernel.hpp"

namespace zgas::detail {

// The outputs of `properties`.
enum Property : unsigned char {
  kZ,
  kByP,
  kByT,
  kDensity,
  kFvf,
  kCompressibility,
  kViscosity,
  kPropertyCount
};

// p, T → nothing: counts invalid points only
ZGAS_KERNEL(validate, 8 * kCheapGrain)
// p, T → Z
ZGAS_KERNEL(z, kCheapGrain)
// p, T, gravity → Z
ZGAS_KERNEL(z_by_gravity, kCheapGrain)
// p, T → Z, dZ/dp, dZ/dT, density, Bg, compressibility, viscosity
ZGAS_KERNEL(properties, kCheapGrain / 2)
// p, T → Z, density, 1/Bg and viscosity, each followed by its derivative in p
ZGAS_KERNEL(derivatives, kCheapGrain / 2)
// m, T → p
ZGAS_KERNEL(invert_pseudopressure, kCostlyGrain / 4)
// p, T → m(p)
ZGAS_KERNEL(pseudopressure, kCostlyGrain)
// p/Z, T → p
ZGAS_KERNEL(invert_p_over_z, kCheapGrain)

}  // namespace zgas::detail
