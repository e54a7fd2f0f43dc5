// The test of stability and the flash both lower a Gibbs energy over ln K, so they share one
// descent.
#pragma once

#include <algorithm>

#include "peng_robinson.hpp"

namespace zgas::detail::phases {

inline constexpr double kSettled = 1e-10;  // the mismatch of ln f at which a descent ends

inline double largest_of(const Vector& values, std::size_t n) {
  double largest = 0;
  for (std::size_t i = 0; i < n; ++i) largest = std::max(largest, std::fabs(values[i]));
  return largest;
}

// What a descent sees of its problem.
struct Descent {
  Vector ln_k;
  Vector gradient;  // the mismatch of each ln f
  double energy = 0, mismatch = 0;
};

// The Hessian is diag(1/weight²) − coupling + the non-ideal part, which is in the upper triangle.
struct Curvature {
  Matrix matrix;
  Vector weight;
  double coupling;
};

// Newton's step with only a share `trust` of the non-ideal part: at 0 it is plain substitution.
// Fails unless that Hessian is positive definite. Cholesky's factor goes below the diagonal.
inline bool newton_step(Curvature& curvature, std::size_t n, const Vector& gradient, double trust,
                        Vector& step) {
  Matrix& m = curvature.matrix;
  const Vector& weight = curvature.weight;
  Vector pivots;
  Vector u;
  for (std::size_t i = 0; i < n; ++i) {
    u[i] = -weight[i] * gradient[i];
    for (std::size_t j = 0; j <= i; ++j) {
      double sum = weight[i] * weight[j] * (trust * m[j * n + i] - curvature.coupling);
      for (std::size_t k = 0; k < j; ++k) sum -= m[i * n + k] * m[j * n + k];
      if (j < i) {
        m[i * n + j] = sum * pivots[j];
        u[i] -= m[i * n + j] * u[j];
      } else if (1 + sum > 0) {
        pivots[i] = 1 / std::sqrt(1 + sum);
      } else {
        return false;
      }
    }
    u[i] *= pivots[i];
  }
  for (std::size_t i = n; i-- > 0;) {
    u[i] *= pivots[i];
    for (std::size_t j = 0; j < i; ++j) u[j] -= m[i * n + j] * u[i];
    u[i] *= weight[i] * trust;
  }
  for (std::size_t i = 0; i < n; ++i) {
    step[i] = -gradient[i];
    for (std::size_t j = 0; j < n; ++j) step[i] -= m[std::min(i, j) * n + std::max(i, j)] * u[j];
  }
  return true;
}

// One step that lowers the energy, as near to Newton's as can be had.
template <class Problem>
void take_careful_step(Problem& problem, std::size_t n) {
  Curvature curvature;
  std::fill_n(curvature.matrix.begin(), n * n, 0.0);
  problem.describe(curvature);
  const Descent from = problem;
  Vector step;
  bool found = false;
  for (const double trust : {1.0, 0.9999, 0.999, 0.99, 0.95, 0.8, 0.5}) {
    found = newton_step(curvature, n, from.gradient, trust, step);
    if (found) break;
  }
  for (std::size_t i = 0; i < n && !found; ++i) step[i] = -from.gradient[i];
  double length = std::min(1.0, std::max(from.mismatch, 2.0) / largest_of(step, n));
  for (int attempt = 0; attempt < 8; ++attempt, length /= 3) {
    for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] = from.ln_k[i] + length * step[i];
    problem.evaluate();
    if (problem.energy <= from.energy + 1e-13 * (1 + std::fabs(from.energy))) return;
  }
  // The energy jumps where a root ends, and only a plain step gets past that.
  for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] = from.ln_k[i] - from.gradient[i];
  problem.evaluate();
}

// Substitutes while that converges quickly, and takes careful steps from then on.
template <class Problem>
bool descend(Problem& problem, std::size_t n) {
  problem.evaluate();
  bool slow = false;
  for (int iteration = 0; iteration < 120 && std::isfinite(problem.energy); ++iteration) {
    if (problem.mismatch < kSettled || problem.is_decided()) return true;
    if (slow) {
      take_careful_step(problem, n);
      continue;
    }
    const double before = problem.mismatch;
    for (std::size_t i = 0; i < n; ++i) problem.ln_k[i] -= problem.gradient[i];
    problem.evaluate();
    slow = iteration >= 3 && problem.mismatch > 0.4 * before;
  }
  return false;
}

}  // namespace zgas::detail::phases
