// The pressure at which p/Z has a given value. In `targets`, p holds Ppr/Z.
#include <cmath>
#include <zgas/detail/properties.hpp>
#include <zgas/detail/registry.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// p/Z fixes the density, and an equation of state gives Z from that directly.
template <class Form>
void invert_implicit(const Fluid& fluid, const States& targets, Column& p) {
  for (std::size_t i = 0; i < padded(targets.n); i += Pair::kSize) {
    const auto isotherm = Form::isotherm(fluid.equation.a, 1.0 / targets.tpr.get<Pair>(i));
    const auto target = targets.p.get<Pair>(i);
    p.put(i, target * isotherm.at(isotherm.ideal * target).z);
  }
}

// Brackets the first root of Ppr − target·Z along a path of stretches on which Z does not jump.
class Scan {
 public:
  Scan(const Fluid& fluid, const States& targets)
      : fluid_(fluid), targets_(targets), trial_(targets) {
    fill(low_, targets.n, kNaN);
    fill(high_, targets.n, kNaN);
    fill(low_excess_, targets.n, kNaN);
  }

  void cover(double from, double to) {
    constexpr int steps = 32;
    if (!(to > from) || all_found()) return;
    Column excess[3];  // at the last three nodes, newest first
    double node[3] = {};
    for (Column& column : excess) fill(column, targets_.n, kNaN);
    for (int step = -1; step <= steps + 1; ++step) {
      // The ends stay on this stretch's side of any jump, and each has a close neighbour so that
      // a turn in the first or the last step is seen too.
      const double share = min(max(1e-6 + (1 - 2e-6) * step / steps, 0.0), 1.0);
      for (std::size_t k = 2; k > 0; --k) {
        excess[k] = excess[k - 1];
        node[k] = node[k - 1];
      }
      node[0] = from * (1 + 1e-14) * (1 - share) + to * (1 - 1e-14) * share;
      fill(trial_.p, targets_.n, node[0]);
      evaluate(excess[0]);
      for (std::size_t i = 0; i < targets_.n; ++i) {
        if (!std::isnan(low_[i]) || brackets(i, node[1], excess[1][i], node[0], excess[0][i]))
          continue;
        if (abs(excess[1][i]) < abs(excess[0][i]) && abs(excess[1][i]) <= abs(excess[2][i])) {
          search_dip(i, node[2], excess[2][i], node[0]);
        }
      }
    }
  }

  void bisect(Column& p) {
    Column excess;
    for (int iteration = 0; iteration < 56; ++iteration) {
      for (std::size_t i = 0; i < padded(targets_.n); ++i) trial_.p[i] = 0.5 * (low_[i] + high_[i]);
      evaluate(excess);
      for (std::size_t i = 0; i < padded(targets_.n); i += Narrow::kSize) {
        const auto same_side = excess.get<Narrow>(i) * low_excess_.get<Narrow>(i) > 0.0;
        const auto middle = trial_.p.get<Narrow>(i);
        low_.put(i, select(same_side, middle, low_.get<Narrow>(i)));
        high_.put(i, select(same_side, high_.get<Narrow>(i), middle));
      }
    }
    p = high_;
  }

 private:
  bool brackets(std::size_t i, double low, double low_excess, double high, double high_excess) {
    const bool touches = abs(high_excess) <= 1e-13 * high;
    if (!touches && !(low_excess * high_excess < 0)) return false;
    low_[i] = touches ? high : low;
    high_[i] = high;
    low_excess_[i] = low_excess;
    return true;
  }

  // Where p/Z turns over, two roots can lie between neighbouring nodes.
  void search_dip(std::size_t i, double start, double start_excess, double end) {
    const auto excess = [&](double p) {
      return p - targets_.p[i] * solve_point(fluid_, p, targets_.tpr[i]);
    };
    double low = start;
    double high = end;
    while (high - low > 1e-9 * end) {
      const double left = 0.55 * low + 0.45 * high;
      const double right = 0.45 * low + 0.55 * high;
      const double at_left = excess(left);
      if (brackets(i, start, start_excess, left, at_left)) return;
      if (at_left * start_excess < excess(right) * start_excess) {
        high = right;
      } else {
        low = left;
      }
    }
  }

  [[nodiscard]] bool all_found() const {
    for (std::size_t i = 0; i < targets_.n; ++i) {
      if (std::isnan(low_[i])) return false;
    }
    return true;
  }

  void evaluate(Column& excess) const {
    solve(fluid_, trial_, excess);
    for (std::size_t i = 0; i < padded(targets_.n); ++i) {
      excess[i] = trial_.p[i] - targets_.p[i] * excess[i];
    }
  }

  const Fluid& fluid_;
  const States& targets_;
  States trial_;
  Column low_, high_, low_excess_;
};

// The lowest root within the range; failing that below it, and then above it.
void invert_explicit(const Fluid& fluid, const States& targets, Column& p) {
  const Range& range = fluid.range;
  Scan scan(fluid, targets);
  const auto cover = [&](double from, double to) {
    for (const double jump : kMethods[fluid.equation.method].jumps) {
      if (jump <= from || jump >= to) continue;
      scan.cover(from, jump);
      from = jump;
    }
    scan.cover(from, to);
  };
  cover(range.ppr_min, range.ppr_max);
  cover(0, range.ppr_min);
  cover(range.ppr_max, 3 * range.ppr_max);
  scan.bisect(p);
  for (std::size_t i = 0; i < targets.n; ++i) {
    if (targets.p[i] == 0) p[i] = 0;
  }
}

template <class Form>
struct Invert {
  static void run(const Fluid& fluid, const States& targets, Column& p) {
    if constexpr (Form::kImplicit) {
      invert_implicit<Form>(fluid, targets, p);
    } else {
      invert_explicit(fluid, targets, p);
    }
  }
  static constexpr auto value = &run;
};

constexpr auto kInvert = per_method<Invert>(kRegistry);

}  // namespace

void invert_p_over_z_kernel(const Job& job, std::size_t n, const double* const* in,
                            double* const* out, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  States targets;
  load_states(job, n, in, targets);
  States found = targets;
  kInvert[fluid.equation.method](fluid, targets, found.p);
  // Solving forwards again rejects poles, and densities that the lowest root skips.
  Column z;
  solve(fluid, found, z);
  for (std::size_t i = 0; i < n; ++i) {
    const double p = found.p[i];
    if (!(is_valid_state(p, found.tpr[i]) && abs(p - targets.p[i] * z[i]) <= 1e-9 * p)) {
      found.p[i] = targets.p[i];
      z[i] = kNaN;
    }
  }
  audit(job, found, false, z, tally);
  const double scale = fluid.ppc_Pa / job.scales.pressure;
  for (std::size_t i = 0; i < n; ++i) z[i] = std::isnan(z[i]) ? kNaN : found.p[i] * scale;
  store(z, n, out[0]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
