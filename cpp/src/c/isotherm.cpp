// A gas at one temperature, in C.
#include "handles.hpp"
#include "isotherm_kernels.hpp"

using namespace zgas::c;

struct zgas_isotherm {
  zgas_gas gas;
  core::IsothermTables tables;
};

namespace {

int look_up(const zgas_isotherm* isotherm, const core::Kernel& kernel, bool weighed, std::size_t n,
            const double* input, std::initializer_list<double*> outputs) {
  if (isotherm == nullptr) return ZGAS_BAD_ARGUMENT;
  if (weighed && lacks_gravity(&isotherm->gas)) return ZGAS_NEEDS_GRAVITY;
  return evaluate(&isotherm->gas, kernel, &isotherm->tables, n, {{input}}, outputs);
}

// Asks for every output once, so that no later call allocates.
void build_tables(const zgas_isotherm* isotherm) {
  const double one = 1;
  double unused = 0;
  double* const out = &unused;
  double* const weighed = lacks_gravity(&isotherm->gas) ? nullptr : out;
  zgas_isotherm_properties(isotherm, 1, &one, out, out, out, weighed, out, out, weighed);
  zgas_isotherm_derivatives(isotherm, 1, &one, out, out, weighed, weighed, out, out, weighed,
                            weighed);
  zgas_isotherm_pseudopressure(isotherm, 1, &one, out);
  zgas_isotherm_pressure_from_p_over_z(isotherm, 1, &one, out);
  zgas_isotherm_pressure_from_pseudopressure(isotherm, 1, &one, out);
}

}  // namespace

int zgas_isotherm_create(const zgas_gas* gas, double T_K, zgas_isotherm** out) {
  return guarded(ZGAS_BAD_ARGUMENT, [&] {
    if (!clear(out) || gas == nullptr || !(T_K > 0 && T_K < core::kInfinity))
      return ZGAS_BAD_ARGUMENT;
    *out = new zgas_isotherm{*gas, core::IsothermTables(T_K)};
    build_tables(*out);
    return ZGAS_OK;
  });
}

void zgas_isotherm_destroy(zgas_isotherm* isotherm) { delete isotherm; }

int zgas_isotherm_z(const zgas_isotherm* isotherm, size_t n, const double* p_Pa, double* z) {
  return look_up(isotherm, core::kernels::isotherm_properties, false, n, p_Pa, {z});
}

int zgas_isotherm_properties(const zgas_isotherm* isotherm, size_t n, const double* p_Pa, double* z,
                             double* dz_dp, double* dz_dt, double* density, double* fvf,
                             double* compressibility, double* viscosity) {
  return look_up(isotherm, core::kernels::isotherm_properties, some({density, viscosity}), n, p_Pa,
                 {z, dz_dp, dz_dt, density, fvf, compressibility, viscosity});
}

int zgas_isotherm_derivatives(const zgas_isotherm* isotherm, size_t n, const double* p_Pa,
                              double* z, double* dz_dp, double* density, double* ddensity_dp,
                              double* inverse_fvf, double* dinverse_fvf_dp, double* viscosity,
                              double* dviscosity_dp) {
  return look_up(
      isotherm, core::kernels::isotherm_derivatives,
      some({density, ddensity_dp, viscosity, dviscosity_dp}), n, p_Pa,
      {z, dz_dp, density, ddensity_dp, inverse_fvf, dinverse_fvf_dp, viscosity, dviscosity_dp});
}

int zgas_isotherm_pseudopressure(const zgas_isotherm* isotherm, size_t n, const double* p_Pa,
                                 double* m_Pa_per_s) {
  return look_up(isotherm, core::kernels::isotherm_pseudopressure, true, n, p_Pa, {m_Pa_per_s});
}

int zgas_isotherm_pressure_from_p_over_z(const zgas_isotherm* isotherm, size_t n,
                                         const double* p_over_z_Pa, double* p_Pa) {
  return look_up(isotherm, core::kernels::isotherm_invert_p_over_z, false, n, p_over_z_Pa, {p_Pa});
}

int zgas_isotherm_pressure_from_pseudopressure(const zgas_isotherm* isotherm, size_t n,
                                               const double* m_Pa_per_s, double* p_Pa) {
  return look_up(isotherm, core::kernels::isotherm_invert_pseudopressure, true, n, m_Pa_per_s,
                 {p_Pa});
}
