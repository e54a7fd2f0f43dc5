// A block of states, and the per-method kernels that every other kernel is built on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <zgas/detail/properties.hpp>
#include <zgas/detail/slopes.hpp>

#include "../gas_kernels.hpp"
#include "lanes.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

struct alignas(64) Column {
  double at[kBlock];

  double& operator[](std::size_t i) { return at[i]; }
  const double& operator[](std::size_t i) const { return at[i]; }
  template <class V>
  [[nodiscard]] ZGAS_INLINE V get(std::size_t i) const {
    return V::load(at + i);
  }
  template <class V>
  ZGAS_INLINE void put(std::size_t i, const V& values) {
    values.store(at + i);
  }
};

// Loops run over whole registers, so a block is filled up with copies of its first point.
constexpr std::size_t padded(std::size_t n) {
  return (n + Wide::kSize - 1) / Wide::kSize * Wide::kSize;
}

inline void pad(Column& column, std::size_t n) {
  for (std::size_t i = n; i < padded(n); ++i) column[i] = column[0];
}

inline void fill(Column& column, std::size_t n, double value) {
  for (std::size_t i = 0; i < padded(n); ++i) column[i] = value;
}

inline void store(const Column& column, std::size_t n, double* to) {
  if (to != nullptr) std::memcpy(to, column.at, n * sizeof(double));
}

inline bool all_valid_z(const Column& z, std::size_t n) {
  for (std::size_t i = 0; i < n; i += Wide::kSize) {
    if (!all(z.get<Wide>(i) > 0.0 && z.get<Wide>(i) < kInfinity)) return false;
  }
  return true;
}

// Memory to fetch while the arithmetic runs, so that loading and storing a block need not wait.
class Prefetch {
 public:
  // Addresses are integers here, since the last block's successor lies past the end of the array.
  void add(const double* block, std::size_t blocks_ahead = 0) {
    if (block == nullptr) return;
    streams_[count_++] = reinterpret_cast<std::uintptr_t>(block) + blocks_ahead * sizeof(Column);
  }

  // Fetches what corresponds to the Wide::kSize points from i.
  ZGAS_INLINE void run([[maybe_unused]] std::size_t i) const {
#if defined(__GNUC__)
    for (std::size_t k = 0; k < count_; ++k) {
      for (std::size_t line = 0; line < Wide::kSize; line += 8) {
        const std::uintptr_t address = streams_[k] + (i + line) * sizeof(double);
        __builtin_prefetch(reinterpret_cast<const void*>(address));  // NOLINT(*-no-int-to-ptr)
      }
    }
#endif
  }

 private:
  std::uintptr_t streams_[kMaxInputs] = {};
  std::size_t count_ = 0;
};

struct States {
  Column p, tpr;  // reduced, and padded
  std::size_t n = 0;
  bool one_temperature = false;
  bool in_range = false;  // known to be, NaN aside
  Prefetch during_solve, during_slopes, during_viscosity;
};

// From the caller's units to the reduced state.
struct Reduction {
  double per_pressure, per_temperature, offset;

  explicit Reduction(const Job& job)
      : per_pressure(job.scales.pressure / job.fluid->ppc_Pa),
        per_temperature(job.scales.temperature / job.fluid->tpc_K),
        offset(job.scales.temperature_offset) {}

  template <class V>
  [[nodiscard]] ZGAS_INLINE V p(const V& pressure) const {
    return pressure * per_pressure;
  }
  template <class V>
  [[nodiscard]] ZGAS_INLINE V tpr(const V& temperature) const {
    return (temperature + offset) * per_temperature;
  }
};

// Ppr/(Z Tpr), which is what `density` means below.
inline void reduced_densities(const States& states, const Column& z, Column& density) {
  for (std::size_t i = 0; i < padded(states.n); i += Narrow::kSize) {
    density.put(i, states.p.get<Narrow>(i) / (z.get<Narrow>(i) * states.tpr.get<Narrow>(i)));
  }
}

inline bool wants_slopes(double* const* out) {
  return out[kByP] != nullptr || out[kByT] != nullptr || out[kCompressibility] != nullptr;
}

// The functions of one point give the same bits as those of a block.

// Z wherever the method has one. Tells whether every Z is known to be positive and finite.
bool solve(const Fluid& fluid, const States& states, Column& z);
double solve_point(const Fluid& fluid, double p, double tpr);
bool solve_with_slopes(const Fluid& fluid, const States& states, Column& z, Column& by_p,
                       Column& by_tpr);
ZSlopes<double> solve_point_with_slopes(const Fluid& fluid, double p, double tpr);
// The same for the method alone, without any calibration's adjustment.
bool solve_unadjusted(const Fluid& fluid, const States& states, Column& z);
double solve_point_unadjusted(const Fluid& fluid, double p, double tpr);
// The states at which an adjusted fluid takes its method.
States adjusted_states(const Fluid& fluid, const States& states);
// 1/Tpr, and 1/Z to start from.
void look_up_starts(const StartCell* table, const States& states, Column& t, Column& w);

void viscosities(const Fluid& fluid, const States& states, const Column& density,
                 Column& viscosity_Pa_s);
double viscosity_point(const Fluid& fluid, double tpr, double density);

// m, and dm/dPpr, in units of Ppc²/(Pa·s); and what makes that the caller's unit.
void pseudopressures(const Fluid& fluid, const States& states, const Column& z, Column& m);
double pseudopressure_slope(const Fluid& fluid, double p, double tpr, double z,
                            double viscosity_Pa_s);
inline double pseudopressure_scale(const Job& job) {
  return square(job.fluid->ppc_Pa / job.scales.pressure) * job.scales.viscosity;
}

// The caller's p and T as reduced states.
void load_states(const Job& job, std::size_t n, const double* const* in, States& states);
// Counts the points that have trouble, and makes `z` NaN where no value is to be returned.
// Tells whether it made any so. `solved` is what `solve` told.
bool audit(const Job& job, const States& states, bool solved, Column& z, Tally& tally);
// Likewise for `values` that rest on the viscosity; for a point, tells whether to return one.
void audit_viscosity(const Job& job, const States& states, const Column& density, Column& values,
                     Tally& tally);
bool audit_viscosity(const Job& job, double p, double tpr, double density, Tally& tally);

// NaN is not impossible: it stands for a missing value.
inline bool is_impossible(double p, double tpr) {
  return p < 0 || p == kInfinity || tpr <= 0 || tpr == kInfinity;
}

// Counts the trouble of one point, and tells whether it has a value to return.
ZGAS_INLINE bool audit_point(const Job& job, double p, double tpr, double z, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  if (!is_valid_state(p, tpr)) {
    tally.invalid += is_impossible(p, tpr) ? 1 : 0;
    return false;
  }
  if (!is_valid_z(z)) {
    ++tally.unsolved;
    return false;
  }
  if (in_range(fluid, p, tpr)) return true;
  add(tally.outside, p * fluid.ppc_Pa, tpr * fluid.tpc_K);
  return !job.nan_outside;
}

// The points for which outside(i), a mask of the Narrow lanes from i, is true.
template <class Outside>
Excursion find_excursion(std::size_t n, const Column& pressure, const Column& temperature,
                         const Outside& outside) {
  static constexpr double lanes[] = {0, 1, 2, 3, 4, 5, 6, 7};
  Narrow counts = 0.0;
  Narrow least[2] = {kInfinity, kInfinity};
  Narrow most[2] = {-kInfinity, -kInfinity};
  for (std::size_t i = 0; i < n; i += Narrow::kSize) {
    const auto counted = outside(i) && Narrow::load(lanes) < static_cast<double>(n - i);
    const Narrow state[2] = {pressure.get<Narrow>(i), temperature.get<Narrow>(i)};
    counts = counts + select(counted, 1.0, 0.0);
    for (std::size_t k = 0; k < 2; ++k) {
      least[k] = min(least[k], select(counted, state[k], kInfinity));
      most[k] = max(most[k], select(counted, state[k], -kInfinity));
    }
  }
  return {static_cast<std::size_t>(xsimd::reduce_add(counts.r[0])),
          xsimd::reduce_min(least[0].r[0]), xsimd::reduce_max(most[0].r[0]),
          xsimd::reduce_min(least[1].r[0]), xsimd::reduce_max(most[1].r[0])};
}

template <class Outside>
Excursion find_excursion(const States& states, double ppc_Pa, double tpc_K,
                         const Outside& outside) {
  const Excursion reduced = find_excursion(states.n, states.p, states.tpr, outside);
  return {reduced.count, reduced.lowest_Pa * ppc_Pa, reduced.highest_Pa * ppc_Pa,
          reduced.lowest_K * tpc_K, reduced.highest_K * tpc_K};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
