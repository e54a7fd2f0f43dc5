// Points at which a mixture is in equilibrium with the first trace of a second phase.
//
// The densities of both phases are unknowns of their own, so that no root of the cubic is chosen
// and a nearly pure gas is no harder than any other.
#pragma once

#include "phase_split.hpp"

namespace zgas::detail::phases {

// The unknowns after the n values of ln K. The first is ln(η of the new phase/η of the feed): with
// ln K it makes up the differences between the phases, which all vanish at a critical point.
enum Unknown : unsigned char { kContrast, kLnPacking, kLnT, kLnP };

struct Node {
  Vector x;
  Vector tangent;        // in the direction of the trace, which has two phases on its left
  std::size_t held = 0;  // the unknown that was fixed on the way here from the node before
  bool joined = true;    // to that node; a corner, where another phase takes over, is not
};

class Boundary {
 public:
  explicit Boundary(const Mixture& of) : mixture(of), n(of.n), size(of.n + 4) {}

  [[nodiscard]] double value(const Node& node, Unknown unknown) const {
    return node.x[n + unknown];
  }
  [[nodiscard]] double pressure(const Node& node) const { return std::exp(value(node, kLnP)); }
  [[nodiscard]] double temperature(const Node& node) const { return std::exp(value(node, kLnT)); }
  // The place of the largest difference between the phases.
  [[nodiscard]] std::size_t widest(const Node& node) const;
  [[nodiscard]] double separation(const Node& a, const Node& b) const;

  // Newton's method with `node.held` fixed. The tangent keeps its sense. Gives the number of
  // iterations, or 0 if they fail. The error left is about the square of `last_step`.
  int solve(Node& node, double last_step = 1e-6) const;
  // The cubic through two joined nodes, at a share t of the way.
  [[nodiscard]] Node between(const Node& from, const Node& to, double t) const;
  // Solves an interpolated node, unless it is too near a critical point to gain by that.
  void polish(Node& node, double last_step = 1e-6) const;
  // The node between two at which `measure`, whose signs differ at them, is zero.
  template <class Measure>
  [[nodiscard]] Node where(const Node& from, const Node& to, const Measure& measure) const {
    const bool rises = measure(from) < measure(to);
    const auto rising = [&](double t) {
      constexpr double kNudge = 1e-6;
      const double here = measure(between(from, to, t));
      const double slope = (measure(between(from, to, t + kNudge)) - here) / kNudge;
      return rises ? ValueAndSlope{here, slope} : ValueAndSlope{-here, -slope};
    };
    return between(from, to, find_root(rising, 0, 1, 0.5));
  }
  // Another phase than the node's own, into which the feed would rather split there.
  [[nodiscard]] Incipient rival(const Node& node, Search search) const;
  [[nodiscard]] Incipient rival_like(const Node& node, const Incipient& nearby) const;

  const Mixture& mixture;
  std::size_t n, size;

 private:
  [[nodiscard]] Phase feed_of(const Cubic& cubic, const Node& node) const;
  void linearise(const Node& node, Matrix& system) const;
};

}  // namespace zgas::detail::phases
