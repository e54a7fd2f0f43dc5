#include "inflow_kernels.hpp"

#include <type_traits>
#include <zgas/detail/inflow.hpp>

namespace zgas::detail {
namespace {

// A law's drawdown is in a potential: p² for the back-pressure law, or else what is given.
template <class Law>
constexpr bool kSquares = std::is_same_v<Law, BackPressure>;

template <class Law>
double potential(double given) {
  return kSquares<Law> ? square(given) : given;
}

template <class Law>
void find_rates(const Job& /*job*/, std::size_t n, const double* const* in, double* const* out,
                Tally& tally) {
  for (std::size_t i = 0; i < n; ++i) {
    const Law law{in[1][i], in[2][i]};
    const bool impossible =
        law.is_impossible() || is_impossible_pressure(in[0][i]) || is_impossible_pressure(in[3][i]);
    tally.invalid += impossible ? 1 : 0;
    const double drawdown = potential<Law>(in[0][i]) - potential<Law>(in[3][i]);
    if (out[0] != nullptr) out[0][i] = impossible ? kNaN : law.rate(drawdown);
  }
}

template <class Law>
void find_potentials(const Job& /*job*/, std::size_t n, const double* const* in, double* const* out,
                     Tally& tally) {
  for (std::size_t i = 0; i < n; ++i) {
    const Law law{in[1][i], in[2][i]};
    const double reservoir = potential<Law>(in[0][i]);
    double left = reservoir - law.drawdown(in[3][i]);
    if (law.is_impossible() || is_impossible_pressure(in[0][i]) || abs(in[3][i]) == kInfinity) {
      ++tally.invalid;
      left = kNaN;
    } else if (left < -1e-12 * reservoir) {  // rounding must not put the open flow beyond itself
      ++tally.overdrawn;
      left = kNaN;
    }
    left = max(left, 0.0);
    if (out[0] != nullptr) out[0][i] = kSquares<Law> ? sqrt(left) : left;
  }
}

void find_coefficients(const Job& job, std::size_t n, const double* const* in, double* const* out,
                       Tally& tally) {
  const Scales& scales = job.scales;
  const auto& radial = *static_cast<const RadialScales*>(job.model);
  const double stream = scales.rate * radial.stream_per_rate;
  const double pseudopressure = square(scales.pressure) / scales.viscosity;
  for (std::size_t i = 0; i < n; ++i) {
    const double kelvin = (in[0][i] + scales.temperature_offset) * scales.temperature;
    const double kh = in[1][i] * radial.permeability_m2 * in[2][i] * scales.length;
    const Forchheimer si =
        radial_flow(*job.fluid, kelvin, kh, in[3][i] / in[4][i], in[5][i], in[6][i] / scales.rate);
    Forchheimer law{si.a * stream / pseudopressure, si.b * square(stream) / pseudopressure};
    if (law.is_impossible() || kelvin <= 0 || in[1][i] <= 0 || in[2][i] <= 0 || in[4][i] <= 0 ||
        in[3][i] <= in[4][i]) {
      ++tally.invalid;
      law = {kNaN, kNaN};
    }
    if (out[0] != nullptr) out[0][i] = law.a;
    if (out[1] != nullptr) out[1][i] = law.b;
  }
}

constexpr Kernel on_every_level(KernelFunction* function) noexcept {
  return {{function, function, function}, kCheapGrain};
}

}  // namespace

namespace kernels {

const Kernel back_pressure_rate = on_every_level(find_rates<BackPressure>);
const Kernel back_pressure_pressure = on_every_level(find_potentials<BackPressure>);
const Kernel radial_coefficients = on_every_level(find_coefficients);
const Kernel radial_rate = on_every_level(find_rates<Forchheimer>);
const Kernel radial_pseudopressure = on_every_level(find_potentials<Forchheimer>);

}  // namespace kernels
}  // namespace zgas::detail
