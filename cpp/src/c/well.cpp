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

// Runs a kernel whose first inputs are a pressure and the wellhead's temperature.
template <class... More>
int evaluate_well(const zgas_well* well, const core::Kernel& kernel, size_t n, const double* p_Pa,
                  const double* wellhead_K, std::initializer_list<double*> outputs, More... more) {
  if (well == nullptr) return ZGAS_BAD_ARGUMENT;
  const core::FedWellbore wellbore{well->wellbore.view(), well->gas.fluid.get()};
  const Input head =
      wellhead_K == nullptr ? Input{&wellbore.stations[0].temperature_K, 0} : Input{wellhead_K};
  return evaluate(&well->gas, kernel, static_cast<const core::Wellbore*>(&wellbore), n,
                  {{p_Pa}, head, more...}, outputs);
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

int zgas_well_set_tubing(zgas_well* well, size_t sizes, const double* down_to_m,
                         const double* diameter_m) {
  if (well == nullptr || down_to_m == nullptr || diameter_m == nullptr) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_GEOMETRY, [&] {
    std::vector<core::TubingSize> tubing(sizes);
    for (std::size_t i = 0; i < sizes; ++i) tubing[i] = {down_to_m[i], diameter_m[i]};
    well->wellbore.set_tubing(tubing);
    return ZGAS_OK;
  });
}

int zgas_well_set_kinetic(zgas_well* well, int kinetic) {
  if (well == nullptr) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_ARGUMENT, [&] {
    well->wellbore.set_kinetic(kinetic != 0);
    return ZGAS_OK;
  });
}

int zgas_well_traverse(const zgas_well* well, size_t n, const double* p_Pa, const double* rate,
                       const double* wellhead_K, double from_m, double to_m, double* result_Pa) {
  const double shut_in = 0;
  return evaluate_well(well, core::kernels::traverse, n, p_Pa, wellhead_K, {result_Pa},
                       rate == nullptr ? Input{&shut_in, 0} : Input{rate}, Input{&from_m, 0},
                       Input{&to_m, 0});
}

int zgas_well_pressure(const zgas_well* well, size_t n, const double* p_Pa, const double* rate,
                       double from_m, double to_m, double* result_Pa) {
  return zgas_well_traverse(well, n, p_Pa, rate, nullptr, from_m, to_m, result_Pa);
}

int zgas_bottomhole_pressure(const zgas_well* well, size_t n, const double* wellhead_Pa,
                             const double* rate, double* bottomhole_Pa) {
  return zgas_well_pressure(well, n, wellhead_Pa, rate, 0, bottom_m(well), bottomhole_Pa);
}

int zgas_wellhead_pressure(const zgas_well* well, size_t n, const double* bottomhole_Pa,
                           const double* rate, double* wellhead_Pa) {
  return zgas_well_pressure(well, n, bottomhole_Pa, rate, bottom_m(well), 0, wellhead_Pa);
}

int zgas_well_rate(const zgas_well* well, size_t n, const double* wellhead_Pa,
                   const double* bottomhole_Pa, const double* wellhead_K, double* rate) {
  return evaluate_well(well, core::kernels::well_rate, n, wellhead_Pa, wellhead_K, {rate},
                       Input{bottomhole_Pa});
}

int zgas_well_critical_rate(const zgas_well* well, size_t n, const double* wellhead_Pa,
                            const double* wellhead_K, double liquid_kg_m3,
                            double surface_tension_N_m, double margin, double* rate) {
  return evaluate_well(well, core::kernels::critical_rate, n, wellhead_Pa, wellhead_K, {rate},
                       Input{&liquid_kg_m3, 0}, Input{&surface_tension_N_m, 0}, Input{&margin, 0});
}

int zgas_operating_point_back_pressure(const zgas_well* well, size_t n, const double* wellhead_Pa,
                                       const double* wellhead_K, const double* reservoir_Pa,
                                       const double* c, const double* exponent, int injecting,
                                       double* rate, double* bottomhole_Pa) {
  const double direction = injecting != 0 ? -1 : 1;
  return evaluate_well(well, core::kernels::meet_back_pressure, n, wellhead_Pa, wellhead_K,
                       {rate, bottomhole_Pa}, Input{&direction, 0}, Input{reservoir_Pa}, Input{c},
                       Input{exponent});
}

int zgas_operating_point_radial(const zgas_well* well, size_t n, const double* wellhead_Pa,
                                const double* wellhead_K, const double* reservoir_m,
                                const double* reservoir_K, const double* a, const double* b,
                                int injecting, double* rate, double* bottomhole_Pa) {
  const double direction = injecting != 0 ? -1 : 1;
  return evaluate_well(well, core::kernels::meet_radial, n, wellhead_Pa, wellhead_K,
                       {rate, bottomhole_Pa}, Input{&direction, 0}, Input{reservoir_m},
                       Input{reservoir_K}, Input{a}, Input{b});
}
