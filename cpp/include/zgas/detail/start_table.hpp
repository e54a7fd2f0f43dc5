// Starting values for an equation of state, close enough that one Halley step finishes.
//
// The table holds a small polynomial for Z in each cell of a grid over x = 1 + Ppr/Tpr and
// y = 1 + 1/Tpr. The leading bits of the floats x and y are the cell's index, and the rest the
// position in it. Cells where the root may jump, and all points off the grid, give NaN.
#pragma once

#include <cstdint>
#include <cstring>
#include <limits>
#include <vector>

#include "halley.hpp"
#include "stable_root.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr std::uint32_t kColumnBits = 4;              // cells per doubling of x
inline constexpr std::uint32_t kColumns = 6 << kColumnBits;  // x up to 64
inline constexpr std::uint32_t kRowBits = 6;
inline constexpr std::uint32_t kRows = 9 << (kRowBits - 3);  // y up to 2.25
// One more row and one more column of NaN cells take every point that is off the grid.
inline constexpr std::uint32_t kRowLength = kColumns + 1;

struct Place {
  std::uint32_t cell;
  float u, v;  // 0 to 1 across the cell
};

ZGAS_INLINE std::uint32_t bits_above_one(float x) {
  std::uint32_t bits = 0;
  std::memcpy(&bits, &x, sizeof bits);
  return bits - 0x3f800000U;
}

template <std::uint32_t kIndexBits>
ZGAS_INLINE float position_in_cell(std::uint32_t bits) {
  constexpr std::uint32_t size = 1U << (23 - kIndexBits);
  return static_cast<float>(static_cast<std::int32_t>(bits & (size - 1))) * (1.0F / size);
}

ZGAS_INLINE Place locate(float p_over_tpr, float t) {
  const std::uint32_t x = bits_above_one(1.0F + p_over_tpr);
  const std::uint32_t y = bits_above_one(1.0F + t);
  const std::uint32_t column = x >> (23 - kColumnBits);
  const std::uint32_t row = y >> (23 - kRowBits);
  return {(row < kRows ? row : kRows) * kRowLength + (column < kColumns ? column : kColumns),
          position_in_cell<kColumnBits>(x), position_in_cell<kRowBits>(y)};
}

// The starting Z, from a cell's eight coefficients.
template <class F>
ZGAS_INLINE F start_in_cell(const F* c, const F& u, const F& v) {
  return polynomial(u, polynomial(v, c[0], c[1], c[2]), polynomial(v, c[3], c[4], c[5]),
                    polynomial(v, c[6], c[7]));
}

// The starting 1/Z.
ZGAS_INLINE double start_at(const StartCell* table, double p, double t) {
  const Place place = locate(static_cast<float>(p * t), static_cast<float>(t));
  return 1.0F / start_in_cell(table[place.cell].c, place.u, place.v);
}

// Nodes lie on the edges and the middles of cells.
inline constexpr std::uint32_t kNodeColumns = 2 * kColumns + 1;

// x or y at a node.
inline double node_place(std::size_t node, std::uint32_t index_bits) {
  const std::size_t per_doubling = std::size_t{2} << index_bits;
  const auto share = static_cast<double>(node % per_doubling) / static_cast<double>(per_doubling);
  return (1U << (node / per_doubling)) * (1 + share);
}

struct NodeRow {
  double z[kNodeColumns], density[kNodeColumns];  // NaN from where the isotherm turns over for good
  double soft_from, soft_to;  // the densities between which it loops, or nearly does
};

template <class Form>
void tabulate_isotherm(const double* a, double t, NodeRow& row) {
  constexpr double softest = 0.02;
  const auto isotherm = Form::isotherm(a, t);
  const double soft = first_softening<Form>(isotherm, Form::kDensest, softest);
  double hard = soft + Form::kStride / 8;
  while (hard < Form::kDensest && !(stiffness(isotherm.at(hard), hard) > softest)) {
    hard += Form::kStride / 8;
  }
  const bool recovers = hard < Form::kDensest;
  const double limit =
      recovers ? first_softening<Form>(isotherm, Form::kDensest, softest, hard) : soft;
  const double highest_p = limit * isotherm.at(limit).z / isotherm.ideal;
  row.soft_from = soft;
  row.soft_to = hard;
  double* z = row.z;
  z[0] = 1;
  row.density[0] = 0;
  for (std::uint32_t node = 1; node < kNodeColumns; ++node) {
    const double p = (node_place(node, kColumnBits) - 1) / t;
    z[node] = kNaN;
    if (p < highest_p) {
      const double guess = node < 2 ? 1 : 2 * z[node - 1] - z[node - 2];
      // Short of a loop, the last root is no guide to the branch of the next.
      if (!recovers || row.density[node - 1] > hard) z[node] = halley(isotherm, p, 1 / guess);
      if (!(z[node] > 0)) z[node] = sure_root<Form>(isotherm, p);
    }
    row.density[node] = isotherm.ideal * p / z[node];
  }
}

// Whether the densities of a cell, from its first node, keep clear of its three isotherms' loops.
inline bool is_smooth(const NodeRow* rows, std::size_t node) {
  double least = kInfinity;
  double most = 0;
  for (std::size_t k = 0; k < 3; ++k) {
    least = min(least, rows[k].density[node]);
    most = max(most, rows[k].density[node + 2]);
  }
  for (std::size_t k = 0; k < 3; ++k) {
    if (most >= rows[k].soft_from && least <= rows[k].soft_to) return false;
  }
  return true;
}

struct Parabola {
  double c[3];
};

// The parabola through values at 0, ½ and 1.
inline Parabola parabola(double first, double middle, double last) {
  return {{first, 4 * middle - 3 * first - last, 2 * (first + last) - 4 * middle}};
}

template <class Form>
std::vector<StartCell> tabulate_starts(const double* a) {
  std::vector<NodeRow> rows(2 * kRows + 1);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    tabulate_isotherm<Form>(a, max(node_place(row, kRowBits) - 1, 1e-9), rows[row]);
  }
  const StartCell off_grid{{std::numeric_limits<float>::quiet_NaN()}};
  std::vector<StartCell> table(std::size_t{kRows + 1} * kRowLength, off_grid);
  for (std::size_t cell = 0; cell < std::size_t{kRows} * kColumns; ++cell) {
    const NodeRow* own = &rows[2 * (cell / kColumns)];
    const std::size_t node = 2 * (cell % kColumns);
    if (!is_smooth(own, node)) continue;
    Parabola along[3];
    for (std::size_t row = 0; row < 3; ++row) {
      const double* nodes = own[row].z + node;
      along[row] = parabola(nodes[0], nodes[1], nodes[2]);
    }
    double c[3][3];
    for (std::size_t i = 0; i < 3; ++i) {
      const Parabola across = parabola(along[0].c[i], along[1].c[i], along[2].c[i]);
      std::memcpy(c[i], across.c, sizeof across.c);
    }
    // Eight floats fill a register, so the ninth term, u²v², is folded in as u²v + uv² − uv.
    c[2][1] += c[2][2];
    c[1][2] += c[2][2];
    c[1][1] -= c[2][2];
    for (std::size_t i = 0; i < 8; ++i)
      table[cell + cell / kColumns].c[i] = static_cast<float>(c[i / 3][i % 3]);
  }
  return table;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
