// The kernels of the properties that follow from Z and its slopes.
#include <cmath>
#include <initializer_list>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// From each reduced property to the caller's units.
struct PropertyScales {
  double of[kPropertyCount];

  explicit PropertyScales(const Job& job) {
    const Fluid& fluid = *job.fluid;
    const Scales& scales = job.scales;
    of[kZ] = 1;
    of[kByP] = of[kCompressibility] = scales.pressure / fluid.ppc_Pa;
    of[kByT] = scales.temperature / fluid.tpc_K;
    of[kDensity] = density_scale(fluid) / scales.density;
    of[kFvf] = fvf_scale(fluid) / scales.fvf;
    of[kViscosity] = 1 / scales.viscosity;
  }
};

void store_scaled(const Column& column, std::size_t n, double scale, double* to) {
  if (to == nullptr) return;
  for (std::size_t i = 0; i < n; ++i) to[i] = scale * column[i];
}

// Z and, if wanted, its slopes: NaN where no value is to be returned.
void solve_audited(const Job& job, const States& states, bool slopes, Column& z, Column& by_p,
                   Column& by_tpr, Tally& tally) {
  if (!slopes) fill(by_p, states.n, 0);
  const bool solved = slopes ? solve_with_slopes(*job.fluid, states, z, by_p, by_tpr)
                             : solve(*job.fluid, states, z);
  if (!audit(job, states, solved, z, tally)) return;
  for (std::size_t i = 0; i < states.n; ++i) {
    if (std::isnan(z[i])) by_p[i] = by_tpr[i] = kNaN;
  }
}

void properties_of_point(const Job& job, const double* const* in, double* const* out,
                         Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Reduction reduce(job);
  const double p = reduce.p(in[0][0]);
  const double tpr = reduce.tpr(in[1][0]);
  const PropertyScales scales(job);
  ZSlopes<double> slopes = wants_slopes(out) ? solve_point_with_slopes(fluid, p, tpr)
                                             : ZSlopes<double>{solve_point(fluid, p, tpr), 0, 0};
  if (!audit_point(job, p, tpr, slopes.z, tally)) slopes = {kNaN, kNaN, kNaN};
  const auto reduced = volumetrics(p, tpr, slopes.z, slopes.by_p);
  const bool viscous =
      out[kViscosity] != nullptr && audit_viscosity(job, p, tpr, reduced.density, tally);
  const double values[] = {slopes.z,
                           slopes.by_p,
                           slopes.by_tpr,
                           reduced.density,
                           reduced.fvf,
                           reduced.compressibility,
                           viscous ? viscosity_point(fluid, tpr, reduced.density) : kNaN};
  for (std::size_t k = 0; k < kPropertyCount; ++k) {
    if (out[k] != nullptr) out[k][0] = scales.of[k] * values[k];
  }
}

}  // namespace

void properties_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                       Tally& tally) {
  if (n == 1) {
    properties_of_point(job, in, out, tally);
    return;
  }
  States states;
  load_states(job, n, in, states);
  states.during_solve.add(out[kDensity]);
  for (const Property k : {kZ, kByP, kByT}) states.during_slopes.add(out[k]);
  for (const Property k : {kFvf, kCompressibility, kViscosity}) states.during_viscosity.add(out[k]);
  Column values[kPropertyCount];
  solve_audited(job, states, wants_slopes(out), values[kZ], values[kByP], values[kByT], tally);
  for (std::size_t i = 0; i < padded(n); i += Narrow::kSize) {
    const auto reduced = volumetrics(states.p.get<Narrow>(i), states.tpr.get<Narrow>(i),
                                     values[kZ].get<Narrow>(i), values[kByP].get<Narrow>(i));
    values[kDensity].put(i, reduced.density);
    values[kFvf].put(i, reduced.fvf);
    values[kCompressibility].put(i, reduced.compressibility);
  }
  if (out[kViscosity] != nullptr) {
    viscosities(*job.fluid, states, values[kDensity], values[kViscosity]);
    audit_viscosity(job, states, values[kDensity], values[kViscosity], tally);
  }
  const PropertyScales scales(job);
  for (std::size_t k = 0; k < kPropertyCount; ++k) store_scaled(values[k], n, scales.of[k], out[k]);
}

void derivatives_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                        Tally& tally) {
  States states;
  load_states(job, n, in, states);
  Column z[2];  // each value, and its slope
  Column density[2];
  Column viscosity[2];
  Column by_tpr;
  solve_audited(job, states, true, z[0], z[1], by_tpr, tally);
  const bool viscous = out[6] != nullptr || out[7] != nullptr;
  for (std::size_t i = 0; i < n; i += Narrow::kSize) {
    const auto tpr = states.tpr.get<Narrow>(i);
    const auto rho =
        density_with_slope(states.p.get<Narrow>(i), tpr, z[0].get<Narrow>(i), z[1].get<Narrow>(i));
    density[0].put(i, rho.value);
    density[1].put(i, rho.slope);
    if (!viscous) continue;
    const auto mu = viscosity_at(*job.fluid, tpr, rho);
    viscosity[0].put(i, mu.value);
    viscosity[1].put(i, mu.slope);
  }
  if (viscous) {
    audit_viscosity(job, states, density[0], viscosity[0], tally);
    for (std::size_t i = 0; i < n; ++i) {
      if (std::isnan(viscosity[0][i])) viscosity[1][i] = kNaN;
    }
  }
  const PropertyScales scales(job);
  const Column* const pairs[] = {z, density, density, viscosity};
  const double sizes[] = {1, scales.of[kDensity], 1 / scales.of[kFvf], scales.of[kViscosity]};
  for (std::size_t k = 0; k < 4; ++k) {
    store_scaled(pairs[k][0], n, sizes[k], out[2 * k]);
    store_scaled(pairs[k][1], n, sizes[k] * scales.of[kByP], out[2 * k + 1]);
  }
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
