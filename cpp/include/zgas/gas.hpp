// The header-only C++17 interface: one state at a time, in SI, with nothing to link.
// For arrays and wells use zgas.h, whose library is vectorised.
#pragma once

#include <cmath>
#include <cstddef>
#include <memory>
#include <string>
#include <utility>

// <windows.h> defines these.
#pragma push_macro("min")
#undef min
#pragma push_macro("max")
#undef max
#pragma push_macro("pascal")
#undef pascal

#include "detail/adjustment.hpp"
#include "detail/description.hpp"
#include "detail/exported.hpp"
#include "detail/piecewise.hpp"
#include "detail/properties.hpp"
#include "detail/slopes.hpp"

namespace zgas {

// Every number is NaN if the state is impossible or the method has no positive Z there.
struct Properties {
  double z;
  double dz_dp;            // 1/Pa
  double dz_dt;            // 1/K
  double density;          // kg/m³
  double fvf;              // m³/sm³
  double compressibility;  // 1/Pa
  double viscosity;        // Pa·s
};

// What a simulator's Jacobian needs: each value, and its derivative in pressure, per Pa.
struct Derivatives {
  double z, dz_dp;
  double density, ddensity_dp;          // kg/m³
  double inverse_fvf, dinverse_fvf_dp;  // sm³/m³
  double viscosity, dviscosity_dp;      // Pa·s
};

namespace detail {
inline namespace ZGAS_LEVEL {

template <class Form>
struct PointSolver {
  static double z(const Fluid& fluid, double p, double tpr) {
    if constexpr (Form::kImplicit) {
      const double t = 1 / tpr;
      const auto isotherm = Form::isotherm(fluid.equation.a, t);
      const double fast = halley(isotherm, p, start_at(fluid.starts, p, t));
      return fast > 0 ? fast : sure_root<Form>(isotherm, p);
    } else {
      return Form::z(fluid, above_zero(p), tpr);
    }
  }

  static ZSlopes<double> slopes(const Fluid& fluid, double p, double tpr) {
    if constexpr (Form::kImplicit) {
      const double t = 1 / tpr;
      return implicit_slopes(Form::isotherm(fluid.equation.a, variable(t)), p, t, z(fluid, p, tpr));
    } else {
      return explicit_slopes<Form>(fluid, p, tpr);
    }
  }

  static constexpr auto value = std::pair{&z, &slopes};
};

inline constexpr auto kPointSolvers = per_method<PointSolver>(kRegistry);

// These two give NaN for an impossible state, and where there is no positive Z.
inline double point_z(const Fluid& fluid, double p, double tpr) {
  if (!is_valid_state(p, tpr)) return kNaN;
  const auto solve = kPointSolvers[fluid.equation.method].first;
  double z = kNaN;
  if (is_adjusted(fluid)) {
    const auto adjusted = adjust(fluid, tpr);
    z = adjusted_z(adjusted, p, tpr, solve(fluid, p * adjusted.p_factor, adjusted.tpr));
  } else {
    z = solve(fluid, p, tpr);
  }
  return is_valid_z(z) ? z : kNaN;
}

inline ZSlopes<double> point_slopes(const Fluid& fluid, double p, double tpr) {
  constexpr ZSlopes<double> none{kNaN, kNaN, kNaN};
  if (!is_valid_state(p, tpr)) return none;
  const auto solve = kPointSolvers[fluid.equation.method].second;
  ZSlopes<double> slopes = none;
  if (is_adjusted(fluid)) {
    const auto adjusted = adjust(fluid, tpr);
    slopes = adjusted_slopes(fluid, p, tpr, solve(fluid, p * adjusted.p_factor, adjusted.tpr));
  } else {
    slopes = solve(fluid, p, tpr);
  }
  return is_valid_z(slopes.z) ? slopes : none;
}

}  // namespace ZGAS_LEVEL
}  // namespace detail

class Isotherm;

// Immutable, cheap to copy and safe to share between threads. Building one allocates, and throws
// std::invalid_argument on bad input; evaluating it does neither.
class Gas {
 public:
  Gas(const std::string& method, double tpc_K, double ppc_Pa, double gravity)
      : Gas(detail::Description{method, tpc_K, ppc_Pa, gravity, {}, {}}) {}

  // From the text that Python's Gas.export writes: any gas, calibrated and GERG-2008 ones too.
  static Gas from_export(const std::string& text) { return Gas(detail::parse_exported(text)); }

  // Outside its range a method still gives a value, so ask.
  [[nodiscard]] bool in_range(double p_Pa, double T_K) const noexcept {
    return detail::in_range(fluid_, p_Pa * per_ppc_, T_K * per_tpc_);
  }

  // The same for the viscosity, which has a range of its own.
  [[nodiscard]] bool viscosity_in_range(double p_Pa, double T_K) const noexcept {
    const double p = p_Pa * per_ppc_;
    const double tpr = T_K * per_tpc_;
    return detail::viscosity_in_range(fluid_, p, tpr, p / (z(p_Pa, T_K) * tpr));
  }

  [[nodiscard]] double z(double p_Pa, double T_K) const noexcept {
    return detail::point_z(fluid_, p_Pa * per_ppc_, T_K * per_tpc_);
  }

  [[nodiscard]] Properties properties(double p_Pa, double T_K) const noexcept {
    const double p = p_Pa * per_ppc_;
    const double tpr = T_K * per_tpc_;
    const auto slopes = detail::point_slopes(fluid_, p, tpr);
    const auto reduced = detail::volumetrics(p, tpr, slopes.z, slopes.by_p);
    return {slopes.z,
            slopes.by_p * per_ppc_,
            slopes.by_tpr * per_tpc_,
            reduced.density * density_scale_,
            reduced.fvf * detail::fvf_scale(fluid_),
            reduced.compressibility * per_ppc_,
            detail::viscosity_at(fluid_, tpr, reduced.density)};
  }

  [[nodiscard]] Derivatives derivatives(double p_Pa, double T_K) const noexcept {
    const double p = p_Pa * per_ppc_;
    const double tpr = T_K * per_tpc_;
    const auto slopes = detail::point_slopes(fluid_, p, tpr);
    const auto density = detail::density_with_slope(p, tpr, slopes.z, slopes.by_p);
    const auto viscosity = detail::viscosity_at(fluid_, tpr, density);
    return assemble({slopes.z, slopes.by_p * per_ppc_}, density,
                    {viscosity.value, viscosity.slope * per_ppc_});
  }

  // Builds the tables of one temperature, in about 0.3 ms.
  [[nodiscard]] Isotherm at(double T_K) const;

 private:
  friend class Isotherm;
  using Sloped = detail::Dual<double>;

  // The density is reduced; the other two are in SI.
  [[nodiscard]] Derivatives assemble(Sloped z, Sloped density, Sloped viscosity) const noexcept {
    const double slope = density.slope * per_ppc_;
    return {z.value,
            z.slope,
            density.value * density_scale_,
            slope * density_scale_,
            density.value * per_fvf_scale_,
            slope * per_fvf_scale_,
            viscosity.value,
            viscosity.slope};
  }

  explicit Gas(const detail::Description& description)
      : fluid_(detail::make_fluid(description)),
        starts_(detail::make_start_table(fluid_.equation)),
        per_ppc_(1 / fluid_.ppc_Pa),
        per_tpc_(1 / fluid_.tpc_K),
        density_scale_(detail::density_scale(fluid_)),
        per_fvf_scale_(1 / detail::fvf_scale(fluid_)) {
    if (starts_) fluid_.starts = starts_->data();
  }

  detail::Fluid fluid_;
  detail::StartTable starts_;
  double per_ppc_, per_tpc_, density_scale_, per_fvf_scale_;
};

// A gas at one temperature, from tables: several times as fast, and as safe to copy and share.
// Values are within 1e-10 of the gas's own. Derivatives are those of the tables, and so are exact
// for Newton's method.
class Isotherm {
 public:
  Isotherm(Gas gas, double T_K) : gas_(std::move(gas)), T_K_(T_K), tpr_(T_K * gas_.per_tpc_) {
    detail::require_positive(T_K, "the absolute temperature");
    const auto tables = std::make_shared<Tables>();
    const auto fit = [&](detail::Piecewise& table, double Properties::* property) {
      detail::fit_piecewise(table, detail::highest_tabulated_Pa(gas_.fluid_),
                            detail::kIsothermTolerance,
                            [&](std::size_t n, const double* p_Pa, double* values) {
                              for (std::size_t i = 0; i < n; ++i)
                                values[i] = gas_.properties(p_Pa[i], T_K).*property;
                            });
    };
    fit(tables->z, &Properties::z);
    fit(tables->viscosity, &Properties::viscosity);
    tables_ = tables;
  }

  [[nodiscard]] bool in_range(double p_Pa) const noexcept { return gas_.in_range(p_Pa, T_K_); }
  [[nodiscard]] bool viscosity_in_range(double p_Pa) const noexcept {
    return gas_.viscosity_in_range(p_Pa, T_K_);
  }

  [[nodiscard]] double z(double p_Pa) const noexcept {
    const double z = detail::look_up(tables_->z, p_Pa);
    return std::isnan(z) ? gas_.z(p_Pa, T_K_) : z;
  }

  [[nodiscard]] Derivatives derivatives(double p_Pa) const noexcept {
    const auto z = detail::look_up_with_slope(tables_->z, p_Pa);
    const auto viscosity = detail::look_up_with_slope(tables_->viscosity, p_Pa);
    if (std::isnan(z.value + viscosity.value)) return gas_.derivatives(p_Pa, T_K_);
    const double z_by_p = z.slope * gas_.fluid_.ppc_Pa;
    return gas_.assemble(z, detail::density_with_slope(p_Pa * gas_.per_ppc_, tpr_, z.value, z_by_p),
                         viscosity);
  }

 private:
  struct Tables {
    detail::Piecewise z, viscosity;
  };

  Gas gas_;
  double T_K_, tpr_;
  std::shared_ptr<const Tables> tables_;
};

inline Isotherm Gas::at(double T_K) const { return {*this, T_K}; }

}  // namespace zgas

#pragma pop_macro("min")
#pragma pop_macro("max")
#pragma pop_macro("pascal")
