// The header-only C++17 interface: one state at a time, in SI, with nothing to link.
// For arrays and wells use zgas.h, whose library is vectorised.
#pragma once

#include <string>

#include "detail/description.hpp"
#include "detail/exported.hpp"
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

namespace detail {
inline namespace ZGAS_LEVEL {

template <class Form>
struct PointSolver {
  static double z(const Fluid& fluid, double p, double tpr) {
    if constexpr (Form::kImplicit) {
      const double t = 1 / tpr;
      const auto isotherm = Form::isotherm(fluid.equation.a, t);
      const double fast = halley(isotherm, p, start_at(fluid.starts, p, t));
      return fast > 0 ? fast : lowest_root<Form>(isotherm, p);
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

}  // namespace ZGAS_LEVEL
}  // namespace detail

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

  [[nodiscard]] double z(double p_Pa, double T_K) const noexcept {
    const double p = p_Pa * per_ppc_;
    const double tpr = T_K * per_tpc_;
    if (!detail::is_valid_state(p, tpr)) return detail::kNaN;
    const double value = detail::kPointSolvers[fluid_.equation.method].first(fluid_, p, tpr);
    return detail::is_valid_z(value) ? value : detail::kNaN;
  }

  [[nodiscard]] Properties properties(double p_Pa, double T_K) const noexcept {
    constexpr double nan = detail::kNaN;
    constexpr Properties none{nan, nan, nan, nan, nan, nan, nan};
    const double p = p_Pa * per_ppc_;
    const double tpr = T_K * per_tpc_;
    if (!detail::is_valid_state(p, tpr)) return none;
    const auto slopes = detail::kPointSolvers[fluid_.equation.method].second(fluid_, p, tpr);
    if (!detail::is_valid_z(slopes.z)) return none;
    const auto reduced = detail::volumetrics(p, tpr, slopes.z, slopes.by_p);
    const double density = reduced.density * detail::density_scale(fluid_);
    return {slopes.z,
            slopes.by_p * per_ppc_,
            slopes.by_tpr * per_tpc_,
            density,
            reduced.fvf * detail::fvf_scale(fluid_),
            reduced.compressibility * per_ppc_,
            detail::viscosity_isotherm(fluid_, tpr).at(density)};
  }

 private:
  explicit Gas(const detail::Description& description)
      : fluid_(detail::make_fluid(description)),
        starts_(detail::make_start_table(fluid_.equation)),
        per_ppc_(1 / fluid_.ppc_Pa),
        per_tpc_(1 / fluid_.tpc_K) {
    if (starts_) fluid_.starts = starts_->data();
  }

  detail::Fluid fluid_;
  detail::StartTable starts_;
  double per_ppc_, per_tpc_;
};

}  // namespace zgas
