// A block of states, and the per-method kernels that every other kernel is built on.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>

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
  std::uintptr_t streams_[4] = {};
  std::size_t count_ = 0;
};

struct States {
  Column p, tpr;  // reduced, and padded
  std::size_t n = 0;
  bool one_temperature = false;
  bool in_range = false;  // known to be, NaN aside
  Prefetch during_solve, during_slopes, during_viscosity;
};

// Z wherever the method has one. Tells whether every Z is known to be positive and finite.
bool solve(const Fluid& fluid, const States& states, Column& z);
double solve_point(const Fluid& fluid, double p, double tpr);
bool solve_with_slopes(const Fluid& fluid, const States& states, Column& z, Column& by_p,
                       Column& by_tpr);
// `density` is Ppr/(Z Tpr).
void viscosities(const Fluid& fluid, const States& states, const Column& density,
                 Column& viscosity_Pa_s);

// The caller's p and T as reduced states.
void load_states(const Job& job, std::size_t n, const double* const* in, States& states);
// Counts the points that have trouble, and makes `z` NaN where no value is to be returned.
// Tells whether it made any so. `solved` is what `solve` told.
bool audit(const Job& job, const States& states, bool solved, Column& z, Tally& tally);

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
