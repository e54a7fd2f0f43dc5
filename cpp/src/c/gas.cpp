// A gas and its properties, in C.
#include <cstdlib>
#include <fstream>
#include <string>
#include <zgas/detail/exported.hpp>

#include "dispatch.hpp"
#include "fluids.hpp"
#include "gas_kernels.hpp"
#include "handles.hpp"

using namespace zgas::c;

int zgas::c::create_gas(const core::Description& description, zgas_gas** out) {
  core::Level level{};
  const int status = guarded(ZGAS_BAD_SIMD, [&] {
    level = core::choose_level(std::getenv("ZGAS_SIMD"));
    return ZGAS_OK;
  });
  if (status != ZGAS_OK) return status;
  *out = new zgas_gas{core::tabulated_fluid(description), level, 1};
  return ZGAS_OK;
}

int zgas_gas_create(const char* method, double tpc_K, double ppc_Pa, double gravity,
                    zgas_gas** out) {
  if (!clear(out) || method == nullptr) return ZGAS_BAD_ARGUMENT;
  const int row = core::find_method(method);
  if (row < 0) return ZGAS_UNKNOWN_METHOD;
  if (core::kMethods[row].needs_fit) return ZGAS_NEEDS_EXPORT;
  if (core::kMethods[row].needs_gravity && std::isnan(gravity)) return ZGAS_NEEDS_GRAVITY;
  return guarded(ZGAS_BAD_ARGUMENT,
                 [&] { return create_gas({method, tpc_K, ppc_Pa, gravity, {}, {}}, out); });
}

int zgas_gas_parse(const char* text, zgas_gas** out) {
  if (!clear(out) || text == nullptr) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_EXPORT, [&] { return create_gas(core::parse_exported(text), out); });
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

const char* zgas_gas_simd(const zgas_gas* gas) {
  return gas == nullptr ? "" : core::name_of(gas->level);
}

void zgas_gas_destroy(zgas_gas* gas) { delete gas; }

int zgas_z(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K, double* z) {
  return evaluate(gas, core::kernels::z, nullptr, n, {{p_Pa}, {T_K}}, {z});
}

int zgas_properties(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K, double* z,
                    double* dz_dp, double* dz_dt, double* density, double* fvf,
                    double* compressibility, double* viscosity) {
  if (lacks_gravity(gas) && some({density, viscosity})) return ZGAS_NEEDS_GRAVITY;
  return evaluate(gas, core::kernels::properties, nullptr, n, {{p_Pa}, {T_K}},
                  {z, dz_dp, dz_dt, density, fvf, compressibility, viscosity});
}

int zgas_pseudopressure(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                        double* m_Pa_per_s) {
  if (lacks_gravity(gas)) return ZGAS_NEEDS_GRAVITY;
  return evaluate(gas, core::kernels::pseudopressure, nullptr, n, {{p_Pa}, {T_K}}, {m_Pa_per_s});
}

int zgas_pressure_from_p_over_z(const zgas_gas* gas, size_t n, const double* p_over_z_Pa,
                                const double* T_K, double* p_Pa) {
  return evaluate(gas, core::kernels::invert_p_over_z, nullptr, n, {{p_over_z_Pa}, {T_K}}, {p_Pa});
}

int zgas_derivatives(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                     double* z, double* dz_dp, double* density, double* ddensity_dp,
                     double* inverse_fvf, double* dinverse_fvf_dp, double* viscosity,
                     double* dviscosity_dp) {
  if (lacks_gravity(gas) && some({density, ddensity_dp, viscosity, dviscosity_dp}))
    return ZGAS_NEEDS_GRAVITY;
  return evaluate(
      gas, core::kernels::derivatives, nullptr, n, {{p_Pa}, {T_K}},
      {z, dz_dp, density, ddensity_dp, inverse_fvf, dinverse_fvf_dp, viscosity, dviscosity_dp});
}

int zgas_pressure_from_pseudopressure(const zgas_gas* gas, size_t n, const double* m_Pa_per_s,
                                      const double* T_K, double* p_Pa) {
  if (lacks_gravity(gas)) return ZGAS_NEEDS_GRAVITY;
  return evaluate(gas, core::kernels::invert_pseudopressure, nullptr, n, {{m_Pa_per_s}, {T_K}},
                  {p_Pa});
}
