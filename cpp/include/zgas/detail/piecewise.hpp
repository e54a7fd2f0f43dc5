// A function of u as a polynomial of degree 7 in each cell of a grid over x = 1 + u · per_unit,
// from 1 to 64. The leading bits of x are the cell's index, and the rest the position in it.
//
// A cell is NaN unless its polynomial was seen to match the function, so jumps, poles and the ends
// of a range need no special care: whoever looks up NaN asks the function itself.
#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <cstring>

#include "dual.hpp"

namespace zgas::detail {

inline constexpr std::size_t kDoublings = 6;
inline constexpr double kPiecewiseEnd = 1 << kDoublings;
inline constexpr int kCoarseBits = 4, kFineBits = 6;  // 2 to this many cells in a doubling

struct Piecewise {
  struct alignas(64) Cell {
    double c[8];
  };

  double per_unit;
  int bits;
  Cell cells[(kDoublings << kFineBits) + 1];  // the one after the last is NaN
};

inline namespace ZGAS_LEVEL {

inline constexpr std::uint64_t kBitsOfOne = 0x3ff0000000000000;
inline constexpr std::uint64_t kMantissaBits = 0x000fffffffffffff;

struct Piece {
  const double* c;
  double s;  // −1 to 1 across the cell
};

ZGAS_INLINE Piece find_piece(const Piecewise& table, double u) {
  double x = mad(u, table.per_unit, 1.0);
  if (!(u > 0 && x < kPiecewiseEnd)) x = kPiecewiseEnd;
  std::uint64_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  const std::uint64_t position = ((bits << table.bits) & kMantissaBits) | kBitsOfOne;
  std::memcpy(&x, &position, sizeof x);
  return {table.cells[(bits - kBitsOfOne) >> (52 - table.bits)].c, mad(x, 2.0, -3.0)};
}

// The upper half of the coefficients folds onto the lower first, which halves a SIMD transpose.
template <class X>
ZGAS_INLINE X piece_at(const double* c, const X& s) {
  const X s4 = square(s * s);
  return polynomial(s, mad(s4, c[4], c[0]), mad(s4, c[5], c[1]), mad(s4, c[6], c[2]),
                    mad(s4, c[7], c[3]));
}

ZGAS_INLINE double look_up(const Piecewise& table, double u) {
  const Piece piece = find_piece(table, u);
  return piece_at(piece.c, piece.s);
}

// With the polynomial's own slope in u.
ZGAS_INLINE Dual<double> look_up_with_slope(const Piecewise& table, double u) {
  const Piece piece = find_piece(table, u);
  const auto doubling = static_cast<std::size_t>(piece.c - table.cells[0].c) >> (3 + table.bits);
  const double per_s = table.per_unit * (2 << table.bits) / (1U << doubling);
  return piece_at(piece.c, Dual<double>{piece.s, per_s});
}

// A cell is fitted at the 8 roots of Chebyshev's T₈, and checked at its 9 extrema. Together they
// are the 17 extrema of T₁₆.
inline constexpr std::size_t kCellSamples = 17;

struct Interpolation {
  double s[kCellSamples];
  double weights[8][8];  // of each odd sample, in each power of s
};

inline Interpolation make_interpolation() {
  Interpolation rule{};
  for (std::size_t k = 0; k < kCellSamples; ++k)
    rule.s[k] = -std::cos(kPi * static_cast<double>(k) / 16);
  // The ends reach into the neighbours, so that a jump on the very border fails both cells.
  rule.s[0] -= 1e-8;
  rule.s[16] += 1e-8;
  for (std::size_t k = 0; k < 8; ++k) {
    double* lagrange = rule.weights[k];
    lagrange[0] = 1;
    for (std::size_t other = 0; other < 8; ++other) {
      if (other == k) continue;
      const double root = rule.s[2 * other + 1];
      for (std::size_t j = 8; j-- > 0;) {
        lagrange[j] =
            ((j > 0 ? lagrange[j - 1] : 0) - root * lagrange[j]) / (rule.s[2 * k + 1] - root);
      }
    }
  }
  return rule;
}

// Tells whether the polynomial has the samples' sign, and is within the relative tolerance.
inline bool fit_cell(const Interpolation& rule, const double* f, double tolerance, double* c) {
  for (std::size_t j = 0; j < 8; ++j) c[j] = 0;
  // Differences from the middle keep rounding out of the higher powers.
  for (std::size_t k = 0; k < 8; ++k) {
    for (std::size_t j = 0; j < 8; ++j) c[j] += rule.weights[k][j] * (f[2 * k + 1] - f[8]);
  }
  c[0] += f[8];
  double least = kInfinity;
  for (std::size_t k = 0; k < kCellSamples; ++k) least = min(least, f[8] < 0 ? -f[k] : f[k]);
  for (std::size_t k = 0; k < kCellSamples; k += 2) {
    if (!(abs(piece_at(c, rule.s[k]) - f[k]) <= tolerance * least)) return false;
  }
  return true;
}

// Fills the table, and gives the share of its span that finer cells might save.
template <class Sample>
double fit_cells(Piecewise& table, double tolerance, const Sample& sample) {
  static const Interpolation rule = make_interpolation();
  constexpr std::size_t group = 8;
  const std::size_t per_doubling = std::size_t{1} << table.bits;
  const std::size_t count = kDoublings * per_doubling;
  double missed = 0;
  for (std::size_t first = 0; first < count; first += group) {
    const double width =
        static_cast<double>(1U << (first / per_doubling)) / static_cast<double>(per_doubling);
    double u[group * kCellSamples];
    double f[group * kCellSamples];
    for (std::size_t k = 0; k < group * kCellSamples; ++k) {
      const std::size_t cells_below = per_doubling + first % per_doubling + k / kCellSamples;
      const double x =
          width * (static_cast<double>(cells_below) + 0.5 * (1 + rule.s[k % kCellSamples]));
      u[k] = max(x - 1, 1e-12) / table.per_unit;
    }
    sample(group * kCellSamples, u, f);
    for (std::size_t k = 0; k < group; ++k) {
      const double* own = f + k * kCellSamples;
      double* c = table.cells[first + k].c;
      if (fit_cell(rule, own, tolerance, c)) continue;
      c[0] = kNaN;
      missed += std::isnan(own[0]) && std::isnan(own[kCellSamples - 1]) ? 0 : width;
    }
  }
  table.cells[count] = {{kNaN}};
  return missed / (kPiecewiseEnd - 1);
}

// For u up to `top`. sample(n, u, f) gives the function at up to 136 points.
template <class Sample>
void fit_piecewise(Piecewise& table, double top, double tolerance, const Sample& sample) {
  // The last cell's check must not reach beyond the top.
  table.per_unit = (kPiecewiseEnd - 1) / top * (1 + 1e-8);
  table.bits = kCoarseBits;
  if (fit_cells(table, tolerance, sample) < 0.003) return;
  table.bits = kFineBits;
  fit_cells(table, tolerance, sample);
}

// A third of the 1e-10 that an isotherm promises, since the checks are not everywhere.
inline constexpr double kIsothermTolerance = 3e-11;

// How far an isotherm's tables go.
inline double highest_tabulated_Pa(const Fluid& fluid) {
  return min(fluid.range.ppr_max, 200.0) * fluid.ppc_Pa;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
