// Isotherms and blends against a plain gas, in C and from the header.
#include <zgas/gas.hpp>

#include "checks.hpp"

namespace checks {
namespace {

void isotherm_matches_gas(const char* method, double temperature) {
  constexpr std::size_t n = 517;
  const GasHandle gas = make_gas(method);
  zgas_isotherm* isotherm = nullptr;
  bool same = zgas_isotherm_create(gas.get(), temperature, &isotherm) == ZGAS_OK;
  Values p = uniform(n, 0, 33 * kPpc);
  p[7] = kNaN;
  p[8] = -1;
  p[9] = kInfinity;
  const Values kelvin(n, temperature);
  std::vector<Values> found(8, Values(n));
  std::vector<Values> expected(8, Values(n));
  const auto into = [](std::vector<Values>& all, const auto& call) {
    return call(all[0].data(), all[1].data(), all[2].data(), all[3].data(), all[4].data(),
                all[5].data(), all[6].data(), all[7].data());
  };
  same = same && into(found, [&](auto... out) {
                   return zgas_isotherm_derivatives(isotherm, n, p.data(), out...);
                 }) == into(expected, [&](auto... out) {
                   return zgas_derivatives(gas.get(), n, p.data(), kelvin.data(), out...);
                 });
  const zgas::Isotherm header = zgas::Gas(method, kTpc, kPpc, 0.7).at(temperature);
  for (std::size_t i = 0; i < n; ++i) {
    for (std::size_t k = 0; k < 8; ++k) same = same && near(found[k][i], expected[k][i], 1e-10);
    const zgas::Derivatives own = header.derivatives(p[i]);
    same = same && near(header.z(p[i]), expected[0][i], 1e-10) &&
           near(own.inverse_fvf, expected[4][i], 1e-10) &&
           near(own.ddensity_dp, expected[3][i], 1e-6) &&
           near(own.dviscosity_dp, expected[7][i], 1e-6);
  }
  Values m(n);
  zgas_isotherm_pseudopressure(isotherm, n, p.data(), m.data());
  zgas_isotherm_pressure_from_pseudopressure(isotherm, n, m.data(), m.data());
  for (std::size_t i = 10; i < n; ++i) same = same && near(m[i], p[i], 1e-8);
  zgas_isotherm_destroy(isotherm);
  check(same, std::string("isotherm against gas: ") + method);
}

void blend_matches_gases(const char* method) {
  constexpr std::size_t n = 37;
  const Values p = uniform(n, 1e6, 9e7);
  const Values temperature = uniform(n, 320, 480);
  const Values co2 = uniform(n, 0, 0.5);
  Values gravity(n);
  for (std::size_t i = 0; i < n; ++i) gravity[i] = 0.65 + 0.87 * co2[i];
  zgas_blend* blend = nullptr;
  bool same = zgas_blend_create(method, nullptr, &blend) == ZGAS_OK;
  Values z(n);
  Values viscosity(n);
  same = same &&
         zgas_blend_properties(blend, n, p.data(), temperature.data(), gravity.data(), co2.data(),
                               nullptr, nullptr, nullptr, z.data(), nullptr, nullptr, nullptr,
                               nullptr, nullptr, viscosity.data()) == ZGAS_OK;
  for (std::size_t i = 0; i < n; i += 12) {
    zgas_gas* gas = nullptr;
    double own_z = 0;
    double own_viscosity = 0;
    zgas_gas_from_gravity(method, nullptr, gravity[i], co2[i], 0, 0, 0, &gas);
    zgas_properties(gas, 1, &p[i], &temperature[i], &own_z, nullptr, nullptr, nullptr, nullptr,
                    nullptr, &own_viscosity);
    same = same && near(z[i], own_z, 1e-12) && near(viscosity[i], own_viscosity, 1e-12);
    zgas_gas_destroy(gas);
  }
  gravity[3] = kInfinity;
  gravity[4] = 0.01;
  same = same &&
         zgas_blend_z(blend, n, p.data(), temperature.data(), gravity.data(), co2.data(), nullptr,
                      nullptr, nullptr, z.data()) == ZGAS_INVALID_POINT &&
         std::isnan(z[3]) && std::isnan(z[4]) && z[5] > 0;
  zgas_blend_destroy(blend);
  check(same, std::string("blend against gases: ") + method);
}

void run() {
  isotherm_matches_gas("dak", 1.8 * kTpc);
  isotherm_matches_gas("hall-yarborough", 1.1 * kTpc);
  blend_matches_gases("blend");
  blend_matches_gases("dak");
  zgas_gas* gas = nullptr;
  check(zgas_gas_from_gravity("blend", nullptr, 0.6, 0.5, 0, 0, 0, &gas) == ZGAS_BAD_ARGUMENT &&
            gas == nullptr,
        "an impossible composition");
  check(zgas_gas_from_gravity("dak", "piper", 2, 0, 0, 0, 0, &gas) == ZGAS_OUT_OF_RANGE &&
            gas != nullptr,
        "a gas outside its rule");
  zgas_gas_destroy(gas);
}

const Suite kSuite(run);

}  // namespace
}  // namespace checks
