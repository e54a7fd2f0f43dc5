/* The C interface of zgas. Everything is in SI, and pressures are absolute.
 *
 * A gas or a well may be shared between threads. There is no global state, and no exception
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
  ZGAS_OUT_OF_RANGE = 1,   /* outside the method's range; the value is given */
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
typedef struct zgas_well zgas_well;

/* A status in words; of several flags, the gravest. */
ZGAS_API const char* zgas_status_message(int status);

/* A gas with Sutton's viscosity and standard conditions of 101.325 kPa and 15 C. The gravity may be
 * NaN if only Z is wanted. On failure *out is null. */
ZGAS_API int zgas_gas_create(const char* method, double tpc_K, double ppc_Pa, double gravity,
                             zgas_gas** out);
/* Any gas, from the file or the text that Python's Gas.export writes. */
ZGAS_API int zgas_gas_load(const char* path, zgas_gas** out);
ZGAS_API int zgas_gas_parse(const char* text, zgas_gas** out);
/* Lets large calls use this many threads; the default is 1. Call it before sharing the gas. */
ZGAS_API int zgas_gas_set_threads(zgas_gas* gas, int threads);
/* The CPU level in use: "baseline", "avx2" or "avx512". */
ZGAS_API const char* zgas_gas_simd(const zgas_gas* gas);
ZGAS_API void zgas_gas_destroy(zgas_gas* gas);

ZGAS_API int zgas_z(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                    double* z);
/* Any output may be null. Units: 1, 1/Pa, 1/K, kg/m3, m3/sm3, 1/Pa, Pa s. */
ZGAS_API int zgas_properties(const zgas_gas* gas, size_t n, const double* p_Pa, const double* T_K,
                             double* z, double* dz_dp, double* dz_dt, double* density, double* fvf,
                             double* compressibility, double* viscosity);
ZGAS_API int zgas_pseudopressure(const zgas_gas* gas, size_t n, const double* p_Pa,
                                 const double* T_K, double* m_Pa_per_s);
ZGAS_API int zgas_pressure_from_p_over_z(const zgas_gas* gas, size_t n, const double* p_over_z_Pa,
                                         const double* T_K, double* p_Pa);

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

#ifdef __cplusplus
}
#endif

#endif
