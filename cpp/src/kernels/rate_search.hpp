// Finds, for each well of a block, the rate at which some residual of its traverse is zero.
#pragma once

#include <cmath>
#include <cstddef>

#include "traverse.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

// A residual, which rises with the size of the rate, and the size of the terms that it comes from.
struct Residual {
  double value, scale;
};

// One well's search. Rates are sizes, in the caller's units.
struct Search {
  std::size_t source;  // the point of the block
  double p, head_change_K, liquid_kg_m3;
  unsigned trouble;  // at departure
  double direction;  // 1 produces, and −1 injects
  double rate;       // on trial
  double at_rest;    // the residual at no rate
  double last_rate, last_slope;
  double low, high;
  unsigned failure_at_high;
  int round;

  // Chooses the next rate, and tells whether the one on trial is the answer instead. A trial that
  // failed has a NaN residual.
  template <class Problem>
  bool refine(const Residual& residual) {
    const double f = residual.value;
    if (abs(f) <= 1e-13 * residual.scale) return true;
    (f < 0 ? low : high) = rate;
    double next = kNaN;
    if (!std::isnan(f)) {
      // Muller's parabola through no rate and the last two, which friction follows closely.
      const double slope = (f - at_rest) / rate;
      const double b = (slope - last_slope) / (rate - last_rate);
      const double a = slope - b * rate;
      next = last_rate == 0 ? rate * std::pow(at_rest / (at_rest - f), 1 / Problem::kOrder)
                            : -2 * at_rest / (a + sqrt(a * a - 4 * b * at_rest));
      last_rate = rate;
      last_slope = slope;
      if (abs(next - rate) <= Problem::kLastStep * rate && next > low && next < high) {
        rate = next;
        return true;
      }
      const bool settled = abs(next - rate) <= 1e-9 * rate || is_cornered();
      if (settled && abs(f) <= 1e-5 * residual.scale) return true;
    }
    if (!(next > low && next < high) || (round > 12 && round % 2 == 0)) {
      next = high < kInfinity ? 0.5 * (low + high) : 4 * rate;
    }
    rate = next;
    return false;
  }

  [[nodiscard]] bool is_cornered() const { return high - low <= 1e-9 * low || round > 150; }
};

// The rate that is fast, but far from choking, at the wellhead of a traverse at rest.
inline double brisk_rate(const Job& job, const Search& search, const Traverse& at_rest) {
  const double sonic_flux = sqrt(at_rest.first_density * search.p * job.fluid->ppc_Pa);
  return 0.05 * sonic_flux * wellbore_of(job).sections[0].area_m2 / mass_per_rate(job);
}

// A Problem has kOrder, about the power of the rate that its residual grows as; kLastStep, the
// relative step that may go untried, which is 0 if the pressure is wanted; and for point i:
//   admit(i, search, tally)     whether its own inputs can be used; it may set up the search
//   look(n, searches, wells)    sees each round's traverses together
//   residual(k, search, well)   of the k-th of those, for the search's direction and rate
//   guess(k, search, well)      a first rate, from the well at rest
// A direction of 0 is the one in which the residual starts negative. The wellhead's pressure and
// temperature are inputs 0 and 1; the outputs are the rate and the bottom-hole pressure.
template <class Problem>
class RateSearch {
 public:
  RateSearch(const Job& job, Problem& problem, Tally& tally)
      : job_(job), problem_(problem), tally_(tally) {}

  void run(std::size_t n, const double* const* in, double* const* out) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < n; ++i) {
      rates_[i] = pressures_[i] = kNaN;
      count += admit(i, in, searches_[count]) ? 1 : 0;
    }
    while (count > 0) {
      for (std::size_t k = 0; k < count; ++k) set_out(searches_[k], wells_[k]);
      integrate(job_, count, wells_);
      problem_.look(count, searches_, wells_);
      std::size_t unfinished = 0;
      for (std::size_t k = 0; k < count; ++k) {
        Search& search = searches_[k];
        if (search.round++ == 0 ? begin(k, search, wells_[k]) : advance(k, search, wells_[k])) {
          finish(search, wells_[k]);
        } else {
          searches_[unfinished++] = search;
        }
      }
      count = unfinished;
    }
    store(rates_, n, out[0]);
    store(pressures_, n, out[1]);
  }

 private:
  bool admit(std::size_t i, const double* const* in, Search& search) {
    Traverse start;
    search = {};
    // Any rate will do, to find out whether the well can flow at all.
    const bool departs =
        depart(job_, {in[0][i], in[1][i], 1, 0, bottom_of(wellbore_of(job_))}, start, tally_);
    if (!problem_.admit(i, search, tally_) || !departs) return false;
    search.source = i;
    search.p = start.p;
    search.head_change_K = start.head_change_K;
    search.trouble = start.trouble;
    search.high = kInfinity;
    search.failure_at_high = kUnsolved;
    return true;
  }

  void set_out(const Search& search, Traverse& well) const {
    well = {};
    well.p = search.p;
    well.goal = bottom_of(wellbore_of(job_));
    well.mass_rate = search.direction * search.rate * mass_per_rate(job_);
    well.head_change_K = search.head_change_K;
    well.liquid_kg_m3 = search.liquid_kg_m3;
    well.trouble = search.trouble;
  }

  // These two tell whether the search is over.
  bool begin(std::size_t k, Search& search, Traverse& well) {
    if (std::isnan(well.p)) return true;
    if (search.direction == 0) {
      search.direction = 1;
      if (problem_.residual(k, search, well).value > 0) search.direction = -1;
    }
    const Residual residual = problem_.residual(k, search, well);
    if (std::isnan(residual.value)) return fail(well, kUnsolved);
    if (abs(residual.value) <= 1e-13 * residual.scale) return true;
    if (residual.value > 0) return fail(well, kNoCrossing);
    search.at_rest = residual.value;
    search.rate = problem_.guess(k, search, well);
    return !(search.rate > 0) && fail(well, kChoked);
  }

  bool advance(std::size_t k, Search& search, Traverse& well) {
    const bool failed = std::isnan(well.p);
    const Residual residual = failed ? Residual{kNaN, 0} : problem_.residual(k, search, well);
    if (!(residual.value < 0)) {
      // A bracket that closes on sound traverses has closed on a jump.
      search.failure_at_high = std::isnan(residual.value) ? kUnsolved : kOnJump;
      if (failed) search.failure_at_high = well.trouble & ~(kChoked - 1U);
    }
    if (search.refine<Problem>(residual)) return true;
    return search.is_cornered() && fail(well, search.failure_at_high);
  }

  void finish(const Search& search, Traverse& well) {
    if (!conclude(job_, well, tally_)) return;
    rates_[search.source] = search.rate == 0 ? 0 : search.direction * search.rate;
    pressures_[search.source] = pressure_of(job_, well);
  }

  const Job& job_;
  Problem& problem_;
  Tally& tally_;
  Search searches_[kBlock];
  Traverse wells_[kBlock];
  Column rates_, pressures_;
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
