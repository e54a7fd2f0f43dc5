// The pressure at which p/Z has a given value. In `targets`, p holds Ppr/Z.
#include <cmath>
#include <type_traits>
#include <zgas/detail/adjustment.hpp>
#include <zgas/detail/registry.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// p/Z fixes the density, and an equation of state gives Z from that directly.
template <class Form>
Narrow invert_implicit(const double* a, const Narrow& target, const Narrow& tpr) {
  const auto isotherm = Form::isotherm(a, 1.0 / tpr);
  return target * isotherm.at(isotherm.ideal * target).z;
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
      return p - targets_.p[i] * solve_point_unadjusted(fluid_, p, targets_.tpr[i]);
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
    solve_unadjusted(fluid_, trial_, excess);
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
struct InvertImplicit {
  static constexpr auto value = &invert_implicit<std::conditional_t<Form::kImplicit, Form, Dak>>;
};

constexpr auto kInvertImplicit = per_method<InvertImplicit>(kRegistry);

void invert_unadjusted(const Fluid& fluid, const States& targets, Column& p) {
  if (!kIsImplicit[fluid.equation.method]) {
    invert_explicit(fluid, targets, p);
    return;
  }
  const auto invert = kInvertImplicit[fluid.equation.method];
  for (std::size_t i = 0; i < padded(targets.n); i += Narrow::kSize) {
    p.put(i, invert(fluid.equation.a, targets.p.get<Narrow>(i), targets.tpr.get<Narrow>(i)));
  }
}

// A calibration's adjustment depends on the density alone, so it can be undone first.
void invert_adjusted(const Fluid& fluid, const States& targets, Column& p) {
  States own = targets;
  Column p_factor;
  for (std::size_t i = 0; i < padded(targets.n); i += Narrow::kSize) {
    const auto tpr = targets.tpr.get<Narrow>(i);
    const auto adjusted = adjust(fluid, tpr);
    const auto target = targets.p.get<Narrow>(i);
    Narrow unadjusted = target;
    // Each pass cuts the error to a quarter of the strength, or less.
    for (int pass = 0; pass < 16; ++pass) unadjusted = target * adjusted.z_factor(unadjusted / tpr);
    own.p.put(i, unadjusted * adjusted.p_factor);
    own.tpr.put(i, adjusted.tpr);
    p_factor.put(i, adjusted.p_factor);
  }
  invert_unadjusted(fluid, own, p);
  for (std::size_t i = 0; i < padded(targets.n); ++i) p[i] /= p_factor[i];
}

bool gives(double p, double tpr, double z, double target) {
  return is_valid_state(p, tpr) && abs(p - target * z) <= 1e-9 * p;
}

double invert_point(const Job& job, double given, double temperature, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Reduction reduce(job);
  const double target = reduce.p(given);
  const double tpr = reduce.tpr(temperature);
  const double p = kInvertImplicit[fluid.equation.method](fluid.equation.a, target, tpr).first();
  const double z = solve_point(fluid, p, tpr);
  const bool found = gives(p, tpr, z, target);
  if (!audit_point(job, found ? p : target, tpr, found ? z : kNaN, tally)) return kNaN;
  return p * (fluid.ppc_Pa / job.scales.pressure);
}

}  // namespace

void invert_p_over_z_kernel(const Job& job, std::size_t n, const double* const* in,
                            double* const* out, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  if (n == 1 && kIsImplicit[fluid.equation.method] && !is_adjusted(fluid)) {
    const double p = invert_point(job, in[0][0], in[1][0], tally);
    if (out[0] != nullptr) out[0][0] = p;
    return;
  }
  States targets;
  load_states(job, n, in, targets);
  States found = targets;
  (is_adjusted(fluid) ? invert_adjusted : invert_unadjusted)(fluid, targets, found.p);
  // Solving forwards again rejects poles, and densities that the lowest root skips.
  Column z;
  solve(fluid, found, z);
  for (std::size_t i = 0; i < n; ++i) {
    if (!gives(found.p[i], found.tpr[i], z[i], targets.p[i])) {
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
