#include <zgas.h>

#include <cmath>
#include <cstdlib>
#include <fstream>
#include <initializer_list>
#include <new>
#include <string>
#include <zgas/detail/exported.hpp>

#include "dispatch.hpp"
#include "quiet_floats.hpp"
#include "run.hpp"
#include "wellbore.hpp"

namespace core = zgas::detail;

struct zgas_gas {
  core::Fluid fluid;
  core::StartTable starts;
  const core::Kernels* kernels;
  std::size_t threads;
};

struct zgas_well {
  zgas_gas gas;
  core::OwnedWellbore wellbore;
};

namespace {

// Turns the exceptions of `action` into a status; `rejected` is the one for bad input.
template <class Action>
int guarded(int rejected, const Action& action) noexcept {
  const core::QuietFloats quiet;
  try {
    return action();
  } catch (const std::bad_alloc&) {
    return ZGAS_NO_MEMORY;
  } catch (...) {
    return rejected;
  }
}

int create(const core::Description& description, zgas_gas** out) {
  const core::Kernels* kernels = nullptr;
  const int status = guarded(ZGAS_BAD_SIMD, [&] {
    kernels = &core::choose_kernels(std::getenv("ZGAS_SIMD"));
    return ZGAS_OK;
  });
  if (status != ZGAS_OK) return status;
  core::Fluid fluid = core::make_fluid(description);
  core::StartTable starts = core::make_start_table(fluid.equation);
  if (starts) fluid.starts = starts->data();
  *out = new zgas_gas{fluid, std::move(starts), kernels, 1};
  return ZGAS_OK;
}

template <class T>
bool clear(T** out) {
  if (out != nullptr) *out = nullptr;
  return out != nullptr;
}

struct Input {
  const double* values;
  std::ptrdiff_t stride = sizeof(double);
};

int evaluate(const zgas_gas* gas, core::Kernel core::Kernels::* kernel, std::size_t grain,
             const core::Wellbore* well, std::size_t n, std::initializer_list<Input> inputs,
             std::initializer_list<double*> outputs) {
  if (gas == nullptr) return ZGAS_BAD_ARGUMENT;
  if (n == 0) return ZGAS_OK;
  if (outputs.size() == 1 && *outputs.begin() == nullptr) return ZGAS_BAD_ARGUMENT;
  core::Arrays arrays;
  arrays.dimensions = 1;
  arrays.shape[0] = n;
  core::Operand* operand = arrays.inputs;
  for (const Input& input : inputs) {
    if (input.values == nullptr) return ZGAS_BAD_ARGUMENT;
    operand->data = reinterpret_cast<char*>(const_cast<double*>(input.values));
    (operand++)->strides[0] = input.stride;
  }
  operand = arrays.outputs;
  for (double* output : outputs) {
    operand->data = reinterpret_cast<char*>(output);
    (operand++)->strides[0] = sizeof(double);
  }
  const core::Tally tally =
      core::run(gas->kernels->*kernel, {&gas->fluid, well, {}}, arrays, gas->threads, grain);
  const auto flag = [](std::size_t count, int value) { return count > 0 ? value : 0; };
  return flag(tally.outside, ZGAS_OUT_OF_RANGE) + flag(tally.near_sonic, ZGAS_NEAR_SONIC) +
         flag(tally.unsolved, ZGAS_NO_SOLUTION) + flag(tally.uncarried, ZGAS_RATE_TOO_HIGH) +
         flag(tally.invalid, ZGAS_INVALID_POINT);
}

bool lacks_gravity(const zgas_gas* gas) { return gas != nullptr && std::isnan(gas->fluid.gravity); }

double bottom_m(const zgas_well* well) {
  if (well == nullptr) return 0;
  const core::Wellbore wellbore = well->wellbore.view();
  return wellbore.stations[wellbore.count - 1].measured_m;
}

}  // namespace

const char* zgas_status_message(int status) {
  static constexpr const char* errors[] = {
      "success",
      "a pointer is null, or a number is not positive and finite",
      "unknown method",
      "this method is fitted to a composition: build the gas in Python and export it",
      "this needs the gas's gravity",
      "not a whole gas from Python's Gas.export, or one from a newer zgas",
      "cannot read the file",
      "impossible well geometry or temperature",
      "ZGAS_SIMD names a level that this CPU lacks",
      "out of memory"};
  if (status < ZGAS_NO_MEMORY || status >= 2 * ZGAS_INVALID_POINT) return "unknown status";
  if (status <= 0) return errors[-status];
  if (status >= ZGAS_INVALID_POINT) return "some points are impossible, and are NaN";
  if (status >= ZGAS_RATE_TOO_HIGH) return "the well cannot carry some rates, which give NaN";
  if (status >= ZGAS_NO_SOLUTION) return "some points have no solution, and are NaN";
  if (status >= ZGAS_NEAR_SONIC) return "some flows are near sonic, where kinetic energy matters";
  return "some points are outside the method's range";
}

int zgas_gas_create(const char* method, double tpc_K, double ppc_Pa, double gravity,
                    zgas_gas** out) {
  if (!clear(out) || method == nullptr) return ZGAS_BAD_ARGUMENT;
  const int row = core::find_method(method);
  if (row < 0) return ZGAS_UNKNOWN_METHOD;
  if (core::kMethods[row].needs_fit) return ZGAS_NEEDS_EXPORT;
  if (core::kMethods[row].needs_gravity && std::isnan(gravity)) return ZGAS_NEEDS_GRAVITY;
  return guarded(ZGAS_BAD_ARGUMENT,
                 [&] { return create({method, tpc_K, ppc_Pa, gravity, {}, {}}, out); });
}

int zgas_gas_parse(const char* text, zgas_gas** out) {
  if (!clear(out) || text == nullptr) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_EXPORT, [&] { return create(core::parse_exported(text), out); });
}

int zgas_gas_load(const char* path, zgas_gas** out) {
  if (!clear(out) || path == nullptr) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_CANNOT_READ, [&]() -> int {
    std::ifstream file(path, std::ios::binary);
    std::string text(std::size_t{1} << 16, '\0');  // an export is under 2 kB
    file.read(text.data(), static_cast<std::streamsize>(text.size()));
    if (!file.is_open() || file.bad()) return ZGAS_CANNOT_READ;
    return zgas_gas_parse(text.c_str(), out);
  });
}

int zgas_gas_set_threads(zgas_gas* gas, int threads) {
  if (gas == nullptr || threads < 1) return ZGAS_BAD_ARGUMENT;
  gas->threads = threads;
  return ZGAS_OK;
}

const char* zgas_gas_simd(const zgas_gas* gas) { return gas == nullptr ? "" : gas->kernels->name; }

void zgas_gas_destroy(zgas_gas* gas) { delete gas; }

int zgas_z(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K, double* z) {
  if (n == 1 && gas != nullptr && p_Pa != nullptr && T_K != nullptr && z != nullptr) {
    const core::QuietFloats quiet;
    const double value = gas->kernels->z_point({&gas->fluid, nullptr, {}}, *p_Pa, *T_K);
    if (!std::isnan(value)) {
      *z = value;
      return ZGAS_OK;
    }
  }
  return evaluate(gas, &core::Kernels::z, core::kCheapGrain, nullptr, n, {{p_Pa}, {T_K}}, {z});
}

int zgas_properties(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K, double* z,
                    double* dz_dp, double* dz_dt, double* density, double* fvf,
                    double* compressibility, double* viscosity) {
  if (lacks_gravity(gas) && (density != nullptr || viscosity != nullptr)) return ZGAS_NEEDS_GRAVITY;
  return evaluate(gas, &core::Kernels::properties, core::kCheapGrain, nullptr, n, {{p_Pa}, {T_K}},
                  {z, dz_dp, dz_dt, density, fvf, compressibility, viscosity});
}

int zgas_pseudopressure(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                        double* m_Pa_per_s) {
  if (lacks_gravity(gas)) return ZGAS_NEEDS_GRAVITY;
  return evaluate(gas, &core::Kernels::pseudopressure, core::kCostlyGrain, nullptr, n,
                  {{p_Pa}, {T_K}}, {m_Pa_per_s});
}

int zgas_pressure_from_p_over_z(const zgas_gas* gas, size_t n, const double* p_over_z_Pa,
                                const double* T_K, double* p_Pa) {
  return evaluate(gas, &core::Kernels::invert_p_over_z, core::kCheapGrain, nullptr, n,
                  {{p_over_z_Pa}, {T_K}}, {p_Pa});
}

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
      &well->gas, &core::Kernels::traverse, core::kCostlyGrain, &wellbore, n,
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
