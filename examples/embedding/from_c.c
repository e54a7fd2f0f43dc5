/* Properties and a flowing well for a gas exported from Python:  from_c gas.txt */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <zgas.h>

static void check(int status) {
  if (status == ZGAS_OK) return;
  fprintf(stderr, "zgas: %s\n", zgas_status_message(status));
  exit(1);
}

int main(int argc, char** argv) {
  zgas_gas* gas = NULL;
  check(zgas_gas_load(argc > 1 ? argv[1] : "gas.txt", &gas));

  const double p[] = {80e6, 100e6, 120e6};
  const double T[] = {400, 410, 420};
  double z[3], dz_dp[3], viscosity[3];
  check(zgas_properties(gas, 3, p, T, z, dz_dp, NULL, NULL, NULL, NULL, viscosity));

  const double depths[] = {0, 4000};
  const double well_T[] = {390, 430};
  const double rate[] = {0, 5, -5}; /* sm3/s: static, producing, injecting */
  double bottomhole[3];
  zgas_well* well = NULL;
  check(zgas_well_create(gas, 2, depths, depths, well_T, 0.076, 0, 1.5e-5, NAN, 0, &well));
  check(zgas_bottomhole_pressure(well, 3, p, rate, bottomhole));

  for (int i = 0; i < 3; ++i) {
    printf("%.17g %.17g %.17g %.17g\n", z[i], dz_dp[i], viscosity[i], bottomhole[i]);
  }
  zgas_well_destroy(well);
  zgas_gas_destroy(gas);
  return 0;
}
