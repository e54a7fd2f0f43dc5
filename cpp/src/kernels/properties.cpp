// Derivatives, viscosity and the properties kernel.
#include <cmath>
#include <initializer_list>
#include <zgas/detail/properties.hpp>
#include <zgas/detail/registry.hpp>
#include <zgas/detail/slopes.hpp>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

template <class Form>
struct SolveWithSlopes {
  static bool run(const Fluid& fluid, const States& states, Column& z, Column& by_p,
                  Column& by_tpr) {
    const std::size_t n = padded(states.n);
    const auto put = [&](std::size_t i, const auto& slopes) ZGAS_INLINE_LAMBDA {
      z.put(i, slopes.z);
      by_p.put(i, slopes.by_p);
      by_tpr.put(i, slopes.by_tpr);
    };
    if constexpr (Form::kImplicit) {
      const bool solved = solve(fluid, states, z);
      const double* a = fluid.equation.a;
      if (states.one_temperature) {
        const Wide t = 1 / states.tpr[0];
        const auto isotherm = Form::isotherm(a, variable(t));
        for (std::size_t i = 0; i < n; i += Wide::kSize) {
          states.during_slopes.run(i);
          put(i, implicit_slopes(isotherm, states.p.get<Wide>(i), t, z.get<Wide>(i)));
        }
      } else {
        for (std::size_t i = 0; i < n; i += Wide::kSize) {
          const Wide t = 1.0 / states.tpr.get<Wide>(i);
          states.during_slopes.run(i);
          put(i, implicit_slopes(Form::isotherm(a, variable(t)), states.p.get<Wide>(i), t,
                                 z.get<Wide>(i)));
        }
      }
      return solved;
    } else {
      for (std::size_t i = 0; i < n; i += Narrow::kSize) {
        put(i, explicit_slopes<Form>(fluid, states.p.get<Narrow>(i), states.tpr.get<Narrow>(i)));
      }
      return all_valid_z(z, n);
    }
  }
  static constexpr auto value = &run;
};

constexpr auto kSolveWithSlopes = per_method<SolveWithSlopes>(kRegistry);

enum Output : unsigned char { kZ, kByP, kByT, kDensity, kFvf, kCompressibility, kViscosity };

void store_scaled(const Column& column, std::size_t n, double scale, double* to) {
  if (to == nullptr) return;
  for (std::size_t i = 0; i < n; ++i) to[i] = scale * column[i];
}

}  // namespace

bool solve_with_slopes(const Fluid& fluid, const States& states, Column& z, Column& by_p,
                       Column& by_tpr) {
  return kSolveWithSlopes[fluid.equation.method](fluid, states, z, by_p, by_tpr);
}

void viscosities(const Fluid& fluid, const States& states, const Column& density,
                 Column& viscosity_Pa_s) {
  const std::size_t n = padded(states.n);
  const double scale = density_scale(fluid);
  const auto put = [&](std::size_t i, const ViscosityIsotherm<Wide>& isotherm) ZGAS_INLINE_LAMBDA {
    states.during_viscosity.run(i);
    viscosity_Pa_s.put(i, isotherm.at(scale * density.get<Wide>(i)));
  };
  if (states.one_temperature) {
    const auto isotherm = viscosity_isotherm(fluid, Wide(states.tpr[0]));
    for (std::size_t i = 0; i < n; i += Wide::kSize) put(i, isotherm);
  } else {
    for (std::size_t i = 0; i < n; i += Wide::kSize) {
      put(i, viscosity_isotherm(fluid, states.tpr.get<Wide>(i)));
    }
  }
}

void properties_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                       Tally& tally) {
  const Fluid& fluid = *job.fluid;
  const Scales& scales = job.scales;
  States states;
  load_states(job, n, in, states);
  states.during_solve.add(out[kDensity]);
  for (const Output k : {kZ, kByP, kByT}) states.during_slopes.add(out[k]);
  for (const Output k : {kFvf, kCompressibility, kViscosity}) states.during_viscosity.add(out[k]);
  Column z;
  Column by_p;
  Column by_tpr;
  bool solved = false;
  if (out[kByP] != nullptr || out[kByT] != nullptr || out[kCompressibility] != nullptr) {
    solved = solve_with_slopes(fluid, states, z, by_p, by_tpr);
  } else {
    solved = solve(fluid, states, z);
    fill(by_p, n, 0);
  }
  if (audit(job, states, solved, z, tally)) {
    for (std::size_t i = 0; i < n; ++i) {
      if (std::isnan(z[i])) by_p[i] = by_tpr[i] = kNaN;
    }
  }
  const double per_pressure = scales.pressure / fluid.ppc_Pa;
  store(z, n, out[kZ]);
  store_scaled(by_p, n, per_pressure, out[kByP]);
  store_scaled(by_tpr, n, scales.temperature / fluid.tpc_K, out[kByT]);

  Column density;
  density[0] = 0;  // GCC cannot tell that a block is never empty
  Column fvf;
  Column compressibility;
  for (std::size_t i = 0; i < padded(n); i += Narrow::kSize) {
    const auto reduced = volumetrics(states.p.get<Narrow>(i), states.tpr.get<Narrow>(i),
                                     z.get<Narrow>(i), by_p.get<Narrow>(i));
    density.put(i, reduced.density);
    fvf.put(i, reduced.fvf);
    compressibility.put(i, reduced.compressibility);
  }
  store_scaled(density, n, density_scale(fluid) / scales.density, out[kDensity]);
  if (out[kViscosity] != nullptr) {
    Column viscosity;
    viscosities(fluid, states, density, viscosity);
    store_scaled(viscosity, n, 1 / scales.viscosity, out[kViscosity]);
  }
  store_scaled(fvf, n, fvf_scale(fluid) / scales.fvf, out[kFvf]);
  store_scaled(compressibility, n, per_pressure, out[kCompressibility]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
