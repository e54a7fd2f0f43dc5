/* The C interface of zgas. Everything is in SI, and pressures are absolute.
 *
 * Every object may be shared between threads. There is no global state, and no exception
 * crosses this interface. An output array may be the same array as an input.
 */
#ifndef ZGAS_H
#define ZGAS_H

#include <stddef.h>

#if defined(_WIN32) && defined(ZGAS_BUILDING)
#define ZGAS_API __declspec(dllexport)
#elif defined(__GNUC__)
#define ZGAS_API __attribute__((visibility("default")))
#else
#define ZGAS_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* Functions return 0 on success. A negative status is an error, and nothing was computed.
 * A positive status is a sum of flags: every point was written, and some had that trouble.
 * NaN in an input gives NaN at that point, and no flag. */
enum {
  ZGAS_OK = 0,
  ZGAS_OUT_OF_RANGE = 1,   /* outside the range of Z or viscosity; the value is given */
  ZGAS_NEAR_SONIC = 2,     /* kinetic energy matters in a well; the value is given */
  ZGAS_NO_SOLUTION = 4,    /* no root, or Z <= 0: NaN */
  ZGAS_RATE_TOO_HIGH = 8,  /* the flow in a well would choke: NaN */
  ZGAS_INVALID_POINT = 16, /* such as a negative or infinite pressure, or T <= 0: NaN */
  ZGAS_BAD_ARGUMENT = -1,
  ZGAS_UNKNOWN_METHOD = -2,
  ZGAS_NEEDS_EXPORT = -3, /* the method is fitted to a composition */
  ZGAS_NEEDS_GRAVITY = -4,
  ZGAS_BAD_EXPORT = -5,
  ZGAS_CANNOT_READ = -6,
  ZGAS_BAD_GEOMETRY = -7,
  ZGAS_BAD_SIMD = -8, /* the environment variable ZGAS_SIMD names a level that this CPU lacks */
  ZGAS_NO_MEMORY = -9
};

typedef struct zgas_gas zgas_gas;
typedef struct zgas_isotherm zgas_isotherm;
typedef struct zgas_blend zgas_blend;
typedef struct zgas_mixture zgas_mixture;
typedef struct zgas_well zgas_well;

/* A status in words; of several flags, the gravest. */
ZGAS_API const char* zgas_status_message(int status);

/* A gas with Sutton's viscosity, which is for hydrocarbons only, and standard conditions of 101.325
 * kPa and 15 C. The gravity may be NaN if only Z is wanted. On failure *out is null. */
ZGAS_API int zgas_gas_create(const char* method, double tpc_K, double ppc_Pa, double gravity,
                             zgas_gas** out);
/* From the whole gas's gravity and the mole fractions of its impurities, with the viscosity that
 * knows them. The method may be "blend". The pseudo-critical rule is "sutton" if null, and takes
 * its usual correction. With ZGAS_OUT_OF_RANGE the gas is made, but is outside the range of the
 * rule, or of blend. */
ZGAS_API int zgas_gas_from_gravity(const char* method, const char* pseudocritical, double gravity,
                                   double co2, double h2s, double n2, double h2, zgas_gas** out);
/* Any gas, from the file or the text that Python's Gas.export writes. On Windows the path is in the
 * ANSI code page. */
ZGAS_API int zgas_gas_load(const char* path, zgas_gas** out);
ZGAS_API int zgas_gas_parse(const char* text, zgas_gas** out);
/* Lets large calls use this many threads; the default is 1. Call it before sharing the gas. */
ZGAS_API int zgas_gas_set_threads(zgas_gas* gas, int threads);
/* The CPU level in use: "baseline", "avx2" or "avx512". */
ZGAS_API const char* zgas_gas_simd(const zgas_gas* gas);
/* Frees a gas; null is allowed, as for every destroy. */
ZGAS_API void zgas_gas_destroy(zgas_gas* gas);

/* Z = p V/(n R T) at each of n states. */
ZGAS_API int zgas_z(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                    double* z);
/* Any output may be null. Units: 1, 1/Pa, 1/K, kg/m3, m3/sm3, 1/Pa, Pa s. */
ZGAS_API int zgas_properties(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                             double* z, double* dz_dp, double* dz_dt, double* density, double* fvf,
                             double* compressibility, double* viscosity);
/* m(p), twice the integral of p/(viscosity Z) from 0 to p; and its inverse. */
ZGAS_API int zgas_pseudopressure(const zgas_gas* gas, size_t n, const double* p_Pa,
                                 const double* T_K, double* m_Pa_per_s);
ZGAS_API int zgas_pressure_from_pseudopressure(const zgas_gas* gas, size_t n,
                                               const double* m_Pa_per_s, const double* T_K,
                                               double* p_Pa);
/* The pressure at which p/Z has a value. Where p/Z jumps past it: ZGAS_NO_SOLUTION. */
ZGAS_API int zgas_pressure_from_p_over_z(const zgas_gas* gas, size_t n, const double* p_over_z_Pa,
                                         const double* T_K, double* p_Pa);

/* For a Jacobian: Z, density, 1/Bg and viscosity, each with its derivative per Pa. Any output may
 * be null. */
ZGAS_API int zgas_derivatives(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                              double* z, double* dz_dp, double* density, double* ddensity_dp,
                              double* inverse_fvf, double* dinverse_fvf_dp, double* viscosity,
                              double* dviscosity_dp);

/* A gas at one temperature, as tables. Its functions are those of the gas, with the same statuses
 * and values within 1e-10 (pseudopressure: 3e-8). It keeps its own copy of the gas. Creating one
 * takes a few milliseconds, and no later call on one thread allocates. */
ZGAS_API int zgas_isotherm_create(const zgas_gas* gas, double T_K, zgas_isotherm** out);
ZGAS_API void zgas_isotherm_destroy(zgas_isotherm* isotherm);
ZGAS_API int zgas_isotherm_z(const zgas_isotherm* isotherm, size_t n, const double* p_Pa,
                             double* z);
ZGAS_API int zgas_isotherm_properties(const zgas_isotherm* isotherm, size_t n, const double* p_Pa,
                                      double* z, double* dz_dp, double* dz_dt, double* density,
                                      double* fvf, double* compressibility, double* viscosity);
ZGAS_API int zgas_isotherm_derivatives(const zgas_isotherm* isotherm, size_t n, const double* p_Pa,
                                       double* z, double* dz_dp, double* density,
                                       double* ddensity_dp, double* inverse_fvf,
                                       double* dinverse_fvf_dp, double* viscosity,
                                       double* dviscosity_dp);
ZGAS_API int zgas_isotherm_pseudopressure(const zgas_isotherm* isotherm, size_t n,
                                          const double* p_Pa, double* m_Pa_per_s);
ZGAS_API int zgas_isotherm_pressure_from_p_over_z(const zgas_isotherm* isotherm, size_t n,
                                                  const double* p_over_z_Pa, double* p_Pa);
ZGAS_API int zgas_isotherm_pressure_from_pseudopressure(const zgas_isotherm* isotherm, size_t n,
                                                        const double* m_Pa_per_s, double* p_Pa);

/* For a composition that differs from point to point: each is the gas that zgas_gas_from_gravity
 * would make. A null impurity stands for none. An impossible composition is ZGAS_INVALID_POINT, and
 * one too heavy for "blend" ZGAS_NO_SOLUTION. */
ZGAS_API int zgas_blend_create(const char* method, const char* pseudocritical, zgas_blend** out);
ZGAS_API int zgas_blend_set_threads(zgas_blend* blend, int threads);
ZGAS_API void zgas_blend_destroy(zgas_blend* blend);
ZGAS_API int zgas_blend_z(const zgas_blend* blend, size_t n, const double* p_Pa, const double* T_K,
                          const double* gravity, const double* co2, const double* h2s,
                          const double* n2, const double* h2, double* z);
ZGAS_API int zgas_blend_properties(const zgas_blend* blend, size_t n, const double* p_Pa,
                                   const double* T_K, const double* gravity, const double* co2,
                                   const double* h2s, const double* n2, const double* h2, double* z,
                                   double* dz_dp, double* dz_dt, double* density, double* fvf,
                                   double* compressibility, double* viscosity);

/* A well through at least two stations, the first at measured depth 0. It keeps its own copy of
 * the gas and the stations.
 *   diameter_m        NaN for a well that is only ever static
 *   inner_diameter_m  the outside of the tubing in an annulus, or 0
 *   friction_factor   Moody's, or NaN to take it from roughness_m and the Reynolds number
 *   segments          0 for a converged result, or that many textbook trapezoids */
ZGAS_API int zgas_well_create(const zgas_gas* gas, size_t stations, const double* measured_m,
                              const double* vertical_m, const double* T_K, double diameter_m,
                              double inner_diameter_m, double roughness_m, double friction_factor,
                              int segments, zgas_well** out);
ZGAS_API void zgas_well_destroy(zgas_well* well);

/* From pressures at measured depth from_m to those at to_m. Rates are in sm3/s, negative for
 * injection; null stands for a static well. */
ZGAS_API int zgas_well_pressure(const zgas_well* well, size_t n, const double* p_Pa,
                                const double* rate, double from_m, double to_m, double* result_Pa);
/* zgas_well_pressure from the wellhead to the bottom, and back. */
ZGAS_API int zgas_bottomhole_pressure(const zgas_well* well, size_t n, const double* wellhead_Pa,
                                      const double* rate, double* bottomhole_Pa);
ZGAS_API int zgas_wellhead_pressure(const zgas_well* well, size_t n, const double* bottomhole_Pa,
                                    const double* rate, double* wellhead_Pa);

/* These two change a well, so call them before sharing it.
 * A string of several sizes: diameter_m[i] holds down to measured depth down_to_m[i], and the last
 * reaches the bottom. They replace the one diameter that the well was created with. */
ZGAS_API int zgas_well_set_tubing(zgas_well* well, size_t sizes, const double* down_to_m,
                                  const double* diameter_m);
/* Adds the acceleration that Cullender and Smith leave out. It needs segments = 0. */
ZGAS_API int zgas_well_set_kinetic(zgas_well* well, int kinetic);

/* Below, wellhead_K has a temperature for each point, or is null for the well's own. Its difference
 * from the well's own fades linearly with vertical depth, to none at the bottom. */
ZGAS_API int zgas_well_traverse(const zgas_well* well, size_t n, const double* p_Pa,
                                const double* rate, const double* wellhead_K, double from_m,
                                double to_m, double* result_Pa);
/* The rate between two pressures. */
ZGAS_API int zgas_well_rate(const zgas_well* well, size_t n, const double* wellhead_Pa,
                            const double* bottomhole_Pa, const double* wellhead_K, double* rate);
/* The least rate that lifts drops of a liquid everywhere in the string. The margin is 1 for
 * Coleman's rate and 1.2 for Turner's. Water has about 1073 kg/m3 and 0.06 N/m. */
ZGAS_API int zgas_well_critical_rate(const zgas_well* well, size_t n, const double* wellhead_Pa,
                                     const double* wellhead_K, double liquid_kg_m3,
                                     double surface_tension_N_m, double margin, double* rate);
/* Where a well meets the inflow q = c (reservoir^2 - bottomhole^2)^exponent. Either output may be
 * null. If the well cannot flow (or, with `injecting`, inject) both are NaN: ZGAS_NO_SOLUTION. */
ZGAS_API int zgas_operating_point_back_pressure(const zgas_well* well, size_t n,
                                                const double* wellhead_Pa, const double* wellhead_K,
                                                const double* reservoir_Pa, const double* c,
                                                const double* exponent, int injecting, double* rate,
                                                double* bottomhole_Pa);
/* The same for m(reservoir) - m(bottomhole) = a q + b q |q|, where m is zgas_pseudopressure of the
 * well's gas at reservoir_K. */
ZGAS_API int zgas_operating_point_radial(const zgas_well* well, size_t n, const double* wellhead_Pa,
                                         const double* wellhead_K, const double* reservoir_m,
                                         const double* reservoir_K, const double* a,
                                         const double* b, int injecting, double* rate,
                                         double* bottomhole_Pa);

/* The phases of a mixture of up to 112 components by Peng-Robinson, from the arrays of Python's
 * Gas.phase_model. It keeps its own copy of them, and takes only its threads from the gas.
 *   constants  a row of 7 for each component: mole fraction, Tc, pc, acentric factor, volume shift
 *              as a share of b, k with water at 0 K, and the slope of that k per K
 *   k          the symmetric matrix of interactions, with 0 on its diagonal */
ZGAS_API int zgas_mixture_create(const zgas_gas* gas, size_t components, const double* constants,
                                 const double* k, zgas_mixture** out);
ZGAS_API void zgas_mixture_destroy(zgas_mixture* mixture);
/* 1 where the mixture splits into two phases, and 0 where it does not. */
ZGAS_API int zgas_is_two_phase(const zgas_mixture* mixture, size_t n, const double* p_Pa,
                               const double* T_K, double* flag);
/* The share of the moles that is liquid. Where there are three phases it is that of the best two,
 * with ZGAS_OUT_OF_RANGE. */
ZGAS_API int zgas_liquid_fraction(const zgas_mixture* mixture, size_t n, const double* p_Pa,
                                  const double* T_K, double* fraction);
/* The upper dew point; NaN, and no flag, where there is none. */
ZGAS_API int zgas_dew_point(const zgas_mixture* mixture, size_t n, const double* T_K, double* p_Pa);
/* The mole fraction of water at saturation, by Soreide and Whitson. */
ZGAS_API int zgas_water_content(const zgas_mixture* mixture, size_t n, const double* p_Pa,
                                const double* T_K, double* fraction);

#ifdef __cplusplus
}
#endif

#endif
