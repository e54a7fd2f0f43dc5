// The kernels of a reservoir's inflow. They are plain loops, built once.
#pragma once

#include "kernel.hpp"

namespace zgas::detail {

// The model of the Job of radial_coefficients.
struct RadialScales {
  double permeability_m2;  // the size of the caller's unit
  double stream_per_rate;  // as in a Wellbore
};

namespace kernels {

// reservoir p, C, n, bottom-hole p → rate
extern const Kernel back_pressure_rate;
// reservoir p, C, n, rate → bottom-hole p
extern const Kernel back_pressure_pressure;
// T, permeability, thickness, drainage radius, wellbore radius, skin, non-Darcy term → a, b
extern const Kernel radial_coefficients;
// reservoir m, a, b, bottom-hole m → rate
extern const Kernel radial_rate;
// reservoir m, a, b, rate → bottom-hole m
extern const Kernel radial_pseudopressure;

}  // namespace kernels
}  // namespace zgas::detail
