// The pressure at which the pseudopressure has a given value.
#include <cmath>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// m rises with p, as a power that changes slowly, so this is Newton's method on ln m and ln p.
struct Search {
  std::size_t point;
  double p, low, high;

  // Moves on from m and dm/dp at p, and tells whether the search is over.
  bool advance(double wanted, double m, double slope) {
    // Where there is no m, there is none at any higher pressure either.
    (m < wanted ? low : high) = p;
    const double step = min(log(wanted / m) * m / (p * slope), 2.0);
    const double next = p * exp(step);
    if (abs(step) < 2e-7) {  // what is left is about its square
      p = next;
      return true;
    }
    p = next > low && next < high ? next : high < kInfinity ? 0.5 * (low + high) : 2 * low;
    if (high - low > 1e-13 * low) return false;
    p = kNaN;
    return true;
  }
};

}  // namespace

void invert_pseudopressure_kernel(const Job& job, std::size_t n, const double* const* in,
                                  double* const* out, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Reduction reduce(job);
  const double per_m = 1 / pseudopressure_scale(job);
  States found;
  found.n = n;
  Column wanted;
  Search searches[kBlock];
  std::size_t count = 0;
  for (std::size_t i = 0; i < n; ++i) {
    found.p[i] = wanted[i] = in[0][i] * per_m;
    const double tpr = found.tpr[i] = reduce.tpr(in[1][i]);
    if (!is_valid_state(wanted[i], tpr) || wanted[i] == 0) continue;
    // As for an ideal gas, whose viscosity is about twice the dilute one.
    searches[count++] = {i, min(sqrt(2 * wanted[i] * viscosity_point(fluid, tpr, 0)), 20.0), 0,
                         kInfinity};
  }
  States trial;
  trial.one_temperature = (job.constant_inputs & 2U) != 0;
  Column z;
  Column density;
  Column viscosity;
  Column m;
  bool failed[kBlock] = {};
  for (int iteration = 0; count > 0; ++iteration) {
    trial.n = count;
    for (std::size_t k = 0; k < count; ++k) {
      trial.p[k] = searches[k].p;
      trial.tpr[k] = found.tpr[searches[k].point];
    }
    pad(trial.p, count);
    pad(trial.tpr, count);
    solve(fluid, trial, z);
    for (std::size_t k = 0; k < padded(count); ++k) z[k] = is_valid_z(z[k]) ? z[k] : kNaN;
    reduced_densities(trial, z, density);
    viscosities(fluid, trial, density, viscosity);
    pseudopressures(fluid, trial, z, m);
    count = 0;
    for (std::size_t k = 0; k < trial.n; ++k) {
      Search search = searches[k];
      const double slope =
          pseudopressure_slope(fluid, trial.p[k], trial.tpr[k], z[k], viscosity[k]);
      const bool over = search.advance(wanted[search.point], m[k], slope);
      if (!over && iteration < 100) {
        searches[count++] = search;
      } else if (over && search.p < kInfinity) {
        found.p[search.point] = search.p;
      } else {
        failed[search.point] = true;
      }
    }
  }
  pad(found.p, n);
  pad(found.tpr, n);
  solve(fluid, found, z);
  for (std::size_t i = 0; i < n; ++i) z[i] = failed[i] ? kNaN : z[i];
  audit(job, found, false, z, tally);
  reduced_densities(found, z, density);
  audit_viscosity(job, found, density, z, tally);
  for (std::size_t i = 0; i < n; ++i)
    z[i] = std::isnan(z[i]) ? kNaN : found.p[i] / reduce.per_pressure;
  store(z, n, out[0]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
