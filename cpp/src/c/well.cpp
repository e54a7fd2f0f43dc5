// Wells, in C.
#include "handles.hpp"
#include "wellbore.hpp"

using namespace zgas::c;

struct zgas_well {
  zgas_gas gas;
  core::OwnedWellbore wellbore;
};

namespace {

double bottom_m(const zgas_well* well) {
  if (well == nullptr) return 0;
  const core::Wellbore wellbore = well->wellbore.view();
  return wellbore.stations[wellbore.count - 1].measured_m;
}

}  // namespace

int zgas_well_create(const zgas_gas* gas, size_t stations, const double* measured_m,
                     const double* vertical_m, const double* T_K, double diameter_m,
                     double inner_diameter_m, double roughness_m, double friction_factor,
                     int segments, zgas_well** out) {
  if (!clear(out) || gas == nullptr || measured_m == nullptr || vertical_m == nullptr ||
      T_K == nullptr) {
    return ZGAS_BAD_ARGUMENT;
  }
  if (lacks_gravity(gas)) return ZGAS_NEEDS_GRAVITY;
  return guarded(ZGAS_BAD_GEOMETRY, [&] {
    std::vector<core::Station> path(stations);
    for (std::size_t i = 0; i < stations; ++i) path[i] = {measured_m[i], vertical_m[i], T_K[i]};
    *out = new zgas_well{
        *gas,
        {std::move(path), {diameter_m, inner_diameter_m, roughness_m, friction_factor}, segments}};
    return ZGAS_OK;
  });
}

void zgas_well_destroy(zgas_well* well) { delete well; }

int zgas_well_pressure(const zgas_well* well, size_t n, const double* p_Pa, const double* rate,
                       double from_m, double to_m, double* result_Pa) {
  if (well == nullptr) return ZGAS_BAD_ARGUMENT;
  const double shut_in = 0;
  const core::Wellbore wellbore = well->wellbore.view();
  return evaluate(
      &well->gas, core::kernels::traverse, &wellbore, n,
      {{p_Pa}, rate == nullptr ? Input{&shut_in, 0} : Input{rate}, {&from_m, 0}, {&to_m, 0}},
      {result_Pa});
}

int zgas_bottomhole_pressure(const zgas_well* well, size_t n, const double* wellhead_Pa,
                             const double* rate, double* bottomhole_Pa) {
  return zgas_well_pressure(well, n, wellhead_Pa, rate, 0, bottom_m(well), bottomhole_Pa);
}

int zgas_wellhead_pressure(const zgas_well* well, size_t n, const double* bottomhole_Pa,
                           const double* rate, double* wellhead_Pa) {
  return zgas_well_pressure(well, n, bottomhole_Pa, rate, bottom_m(well), 0, wellhead_Pa);
}
