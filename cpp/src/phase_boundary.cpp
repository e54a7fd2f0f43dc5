#include "phase_boundary.hpp"

#include <algorithm>
#include <utility>

namespace zgas::detail::phases {
namespace {

// Gauss's elimination on `rows` equations, each followed by two right-hand sides.
void eliminate(Matrix& m, std::size_t rows, Vector& first, Vector& second) {
  const std::size_t width = rows + 2;
  for (std::size_t k = 0; k < rows; ++k) {
    std::size_t best = k;
    for (std::size_t i = k + 1; i < rows; ++i) {
      if (std::fabs(m[i * width + k]) > std::fabs(m[best * width + k])) best = i;
    }
    double* pivot = &m[k * width];
    if (best != k) std::swap_ranges(pivot + k, pivot + width, &m[best * width + k]);
    for (std::size_t i = k + 1; i < rows; ++i) {
      double* row = &m[i * width];
      const double factor = row[k] / pivot[k];
      for (std::size_t j = k + 1; j < width; ++j) row[j] -= factor * pivot[j];
    }
  }
  for (std::size_t i = rows; i-- > 0;) {
    const double* row = &m[i * width];
    first[i] = row[rows];
    second[i] = row[rows + 1];
    for (std::size_t j = i + 1; j < rows; ++j) {
      first[i] -= row[j] * first[j];
      second[i] -= row[j] * second[j];
    }
    first[i] /= row[i];
    second[i] /= row[i];
  }
}

}  // namespace

std::size_t Boundary::widest(const Node& node) const {
  const auto smaller = [](double a, double b) { return std::fabs(a) < std::fabs(b); };
  const double* x = node.x.data();
  return static_cast<std::size_t>(std::max_element(x, x + n + 1, smaller) - x);
}

double Boundary::separation(const Node& a, const Node& b) const {
  double largest = 0;
  for (std::size_t i = 0; i < size; ++i) largest = std::max(largest, std::fabs(a.x[i] - b.x[i]));
  return largest;
}

// Equal fugacities, fractions that sum to 1, and the pressure of each phase: n + 3 rows, each with
// its slopes along the n + 4 unknowns and then its residual.
void Boundary::linearise(const Node& node, Matrix& system) const {
  const Cubic cubic(mixture, temperature(node));
  const Phase feed = feed_of(cubic, node);
  Phase fresh;
  double total = 0;
  for (std::size_t i = 0; i < n; ++i) total += fresh.x[i] = std::exp(mixture.ln_z[i] + node.x[i]);
  for (std::size_t i = 0; i < n; ++i) fresh.x[i] /= total;
  cubic.at_packing(fresh, std::exp(value(node, kLnPacking) + value(node, kContrast)));

  const std::size_t width = size + 1;
  const auto at = [&](std::size_t row, std::size_t column) -> double& {
    return system[row * width + column];
  };
  std::fill_n(system.begin(), (size - 1) * width, 0.0);
  const auto z_of_pressure = [&](const Phase& phase) {
    return phase.b * pressure(node) / (cubic.rt * phase.eta);
  };
  Slope slope;
  const auto add_phase = [&](const Phase& phase, double sign, std::size_t row) {
    const double z = z_of_pressure(phase);
    const auto add_slope = [&](Unknown unknown) {
      for (std::size_t i = 0; i < n; ++i) at(i, n + unknown) += sign * slope.psi[i];
      at(row, n + unknown) = slope.z + z;
    };
    cubic.along_temperature(phase, slope);
    add_slope(kLnT);
    cubic.along_packing(phase, slope);
    add_slope(kLnPacking);
    if (sign > 0) add_slope(kContrast);
    at(row, n + kLnP) = -z;
    at(row, size) = phase.z - z;
  };
  add_phase(feed, -1, n + 1);
  add_phase(fresh, 1, n + 2);
  const double fresh_z = z_of_pressure(fresh);
  for (std::size_t j = 0; j < n; ++j) {
    cubic.along_moles(fresh, j, slope);
    for (std::size_t i = 0; i < n; ++i) at(i, j) = slope.psi[i] * fresh.x[j];
    at(j, j) += 1;
    at(j, size) = node.x[j] + fresh.psi[j] - feed.psi[j];
    at(n, j) = fresh.x[j];
    at(n + 2, j) = (slope.z - fresh_z * (mixture.b[j] / fresh.b - 1)) * fresh.x[j];
  }
  at(n, size) = std::log(total);
}

int Boundary::solve(Node& node, double last_step) const {
  const std::size_t rows = size - 1;
  const std::size_t held = node.held;
  Matrix system;
  Vector step;
  Vector slopes;
  for (int iteration = 1; iteration <= 12; ++iteration) {
    linearise(node, system);
    // The held unknown's column becomes a right-hand side, whose solution is the tangent.
    double residual = 0;
    for (std::size_t i = 0; i < rows; ++i) {
      double* row = &system[i * (size + 1)];
      std::swap(row[held], row[rows]);
      residual += std::fabs(row[size]);
    }
    eliminate(system, rows, slopes, step);
    step[rows] = 0;
    slopes[rows] = -1;
    std::swap(step[held], step[rows]);
    std::swap(slopes[held], slopes[rows]);

    double length = 0;
    double sense = 0;
    for (std::size_t i = 0; i < size; ++i) {
      length += std::fabs(step[i]);
      sense += slopes[i] * node.tangent[i];
    }
    if (!std::isfinite(length + sense)) return 0;
    // Near a critical point rounding alone moves the unknowns, and only the residual can tell.
    const bool exact = residual < 1e-13 * static_cast<double>(size);
    for (std::size_t i = 0; i < size && !exact; ++i) node.x[i] -= step[i];
    if (exact || length < last_step) {
      for (std::size_t i = 0; i < size; ++i) node.tangent[i] = sense < 0 ? -slopes[i] : slopes[i];
      return iteration;
    }
  }
  return 0;
}

Node Boundary::between(const Node& from, const Node& to, double t) const {
  const std::size_t held = to.held;
  const double span = to.x[held] - from.x[held];
  const double leaving = span / from.tangent[held];
  const double arriving = span / to.tangent[held];
  Node node;
  node.held = held;
  for (std::size_t i = 0; i < size; ++i) {
    const double rise = to.x[i] - from.x[i];
    const double c1 = leaving * from.tangent[i];
    const double c3 = c1 + arriving * to.tangent[i] - 2 * rise;
    const double c2 = rise - c1 - c3;
    node.x[i] = from.x[i] + t * (c1 + t * (c2 + t * c3));
    node.tangent[i] = c1 + t * (2 * c2 + 3 * t * c3);
  }
  return node;
}

void Boundary::polish(Node& node, double last_step) const {
  const double difference = std::fabs(node.x[widest(node)]);
  Node solved = node;
  if (difference > 0.01 && solve(solved, last_step) > 0 &&
      separation(solved, node) < 0.1 * difference) {
    node = solved;
  }
}

Phase Boundary::feed_of(const Cubic& cubic, const Node& node) const {
  Phase feed;
  feed.x = mixture.z;
  cubic.at_packing(feed, std::exp(value(node, kLnPacking)));
  return feed;
}

Incipient Boundary::rival(const Node& node, Search search) const {
  const Cubic cubic(mixture, temperature(node));
  const Incipient own{0, std::exp(value(node, kLnPacking) + value(node, kContrast)), node.x};
  return find_incipient(cubic, feed_of(cubic, node), pressure(node), search, &own);
}

Incipient Boundary::rival_like(const Node& node, const Incipient& nearby) const {
  const Cubic cubic(mixture, temperature(node));
  return pursue(cubic, feed_of(cubic, node), pressure(node), nearby);
}

}  // namespace zgas::detail::phases
