// The kernels of a gas at given states.
#pragma once

#include "kernel.hpp"

namespace zgas::detail {

// p, T → nothing: counts invalid points only
ZGAS_KERNEL(validate, 8 * kCheapGrain)
// p, T → Z
ZGAS_KERNEL(z, kCheapGrain)
// p, T, gravity → Z
ZGAS_KERNEL(z_by_gravity, kCheapGrain)
// p, T → Z, dZ/dp, dZ/dT, density, Bg, compressibility, viscosity
ZGAS_KERNEL(properties, kCheapGrain / 2)
// p, T → m(p)
ZGAS_KERNEL(pseudopressure, kCostlyGrain)
// p/Z, T → p
ZGAS_KERNEL(invert_p_over_z, kCheapGrain)

}  // namespace zgas::detail
