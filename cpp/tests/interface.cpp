// The C interface against published values, the header-only core, and bad input.
#include <cfenv>
#include <thread>
#include <zgas/gas.hpp>

#include "checks.hpp"

namespace checks {
namespace {

void published_values() {
  struct Point {
    const char* method;
    double ppr, tpr, z;
  };
  for (const Point& point :
       {Point{"dak", 2, 1.5, 0.82146513}, Point{"dak", 0.95, 1, 0.43998799},
        Point{"dpr", 30, 1.05, 3.19631162}, Point{"hall-yarborough", 1.2, 1.02, 0.27219728},
        Point{"kareem", 10, 2, 1.146505}, Point{"gopal", 2, 1.5, 0.83575}}) {
    const double p = point.ppr * kPpc;
    const double temperature = point.tpr * kTpc;
    double z = 0;
    check(zgas_z(make_gas(point.method).get(), 1, &p, &temperature, &z) == ZGAS_OK &&
              near(z, point.z, 5e-7),
          point.method);
  }
}

// The scalar header uses the standard library's exp and log, so it checks the SIMD ones too.
void library_matches_header(const char* method) {
  constexpr std::size_t n = 1003;
  const GasHandle gas = make_gas(method);
  const zgas::Gas header(method, kTpc, kPpc, 0.7);
  const Values p = uniform(n, 0.2 * kPpc, 15 * kPpc);
  const Values temperature = uniform(n, kTpc, 2.4 * kTpc);
  Values z(n);
  Values dz_dp(n);
  Values dz_dt(n);
  Values viscosity(n);
  zgas_properties(gas.get(), n, p.data(), temperature.data(), z.data(), dz_dp.data(), dz_dt.data(),
                  nullptr, nullptr, nullptr, viscosity.data());
  bool same = true;
  for (std::size_t i = 0; i < n; ++i) {
    const zgas::Properties expected = header.properties(p[i], temperature[i]);
    double alone = 0;
    zgas_z(gas.get(), 1, &p[i], &temperature[i], &alone);
    same = same && near(alone, z[i], 0) && near(z[i], expected.z, 1e-10) &&
           near(1 + p[i] * dz_dp[i], 1 + p[i] * expected.dz_dp, 1e-8) &&
           near(1 + temperature[i] * dz_dt[i], 1 + temperature[i] * expected.dz_dt, 1e-8) &&
           (z[i] < 0.1 || near(viscosity[i], expected.viscosity, 1e-9));
  }
  check(same, std::string("library against header: ") + method);
}

void hostile_values(const char* method) {
  const GasHandle gas = make_gas(method);
  Values p;
  Values temperature;
  const Values odd = {kNaN, -kInfinity, -1,  -0.0, 0,    5e-324, 1e-300,
                      1,    190,        400, 1e7,  1e30, 1e308,  kInfinity};
  for (const double first : odd) {
    p.insert(p.end(), odd.size(), first);
    temperature.insert(temperature.end(), odd.begin(), odd.end());
  }
  Values out(p.size());
  std::feclearexcept(FE_ALL_EXCEPT);
  int statuses = zgas_pseudopressure(gas.get(), p.size(), p.data(), temperature.data(), out.data());
  statuses &=
      zgas_pressure_from_p_over_z(gas.get(), p.size(), p.data(), temperature.data(), out.data());
  statuses &= zgas_z(gas.get(), p.size(), p.data(), temperature.data(), out.data());
  const int raised = std::fetestexcept(FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW);
  check(raised == 0, "floating-point flags " + std::to_string(raised) + " left by " + method);
  bool sound = statuses > 0 && (statuses & ZGAS_INVALID_POINT) != 0;
  for (const double z : out) sound = sound && (std::isnan(z) || (z > 0 && z < kInfinity));

  const double depths[] = {0, 3000};
  const double kelvin[] = {300, 400};
  for (const int segments : {0, 3}) {
    zgas_well* well = nullptr;
    zgas_well_create(gas.get(), 2, depths, depths, kelvin, 0.06, 0, 1e-5, kNaN, segments, &well);
    sound = sound &&
            zgas_wellhead_pressure(well, p.size(), p.data(), temperature.data(), out.data()) > 0;
    for (const double wellhead : out) sound = sound && !(wellhead < 0 || wellhead == kInfinity);
    zgas_well_destroy(well);
  }
  check(sound, std::string("hostile values: ") + method);
}

void threads() {
  constexpr std::size_t n = 140001;
  const GasHandle gas = make_gas("dak");
  const Values p = uniform(n, 0, 30 * kPpc);
  const Values temperature = uniform(n, kTpc, 3 * kTpc);
  std::vector<Values> z(3, Values(n));
  zgas_z(gas.get(), n, p.data(), temperature.data(), z[0].data());
  zgas_gas_set_threads(gas.get(), 4);
  const auto solve = [&](Values& out) {
    zgas_z(gas.get(), n, p.data(), temperature.data(), out.data());
  };
  std::thread other([&] { solve(z[1]); });
  solve(z[2]);
  other.join();
  check(z[0] == z[1] && z[0] == z[2], "threads change no bits");
}

// Guo, Lyons and Ghalambor (2007), example 4.6, whose standard feet are restated at 15 °C.
void flowing_well() {
  zgas_gas* gas = nullptr;
  zgas_gas_create("dak", 392.44875 / 1.8, 668.74625 * kPsi, 0.71, &gas);
  const double depths[] = {0, 3048};
  const double kelvin[] = {609.67 / 1.8, 659.67 / 1.8};
  zgas_well* well = nullptr;
  zgas_well_create(gas, 2, depths, depths, kelvin, 2.259 * 0.0254, 0, 0, 0.017397, 0, &well);
  zgas_gas_destroy(gas);
  const double rate =
      2e6 * std::pow(0.3048, 3) / 86400 * (14.696 * kPsi / 101325) * (288.15 * 1.8 / 519.67);
  double p = 800 * kPsi;
  check(
      zgas_bottomhole_pressure(well, 1, &p, &rate, &p) == ZGAS_OK && near(p, 1082.94 * kPsi, 5e-6),
      "down a well");
  check(zgas_wellhead_pressure(well, 1, &p, &rate, &p) == ZGAS_OK && near(p, 800 * kPsi, 1e-7),
        "and up again");
  zgas_well_destroy(well);
}

void errors() {
  zgas_gas* gas = nullptr;
  check(zgas_gas_create("nope", 1, 1, 1, &gas) == ZGAS_UNKNOWN_METHOD && gas == nullptr,
        "unknown method");
  check(zgas_gas_create("dak", -1, 1, 1, &gas) == ZGAS_BAD_ARGUMENT, "negative Tpc");
  check(zgas_gas_create("gerg-2008", 1, 1, 1, &gas) == ZGAS_NEEDS_EXPORT, "GERG-2008 by name");
  check(zgas_gas_load("no such file", &gas) == ZGAS_CANNOT_READ, "missing file");
  check(zgas_z(nullptr, 0, nullptr, nullptr, nullptr) == ZGAS_BAD_ARGUMENT, "null gas");
  const std::string text =
      "zgas-export 1\nmethod dak\nviscosity sutton\ntpc_K 200\nppc_Pa 4.6e6\nstandard_Pa_K 1e5 "
      "288\nend";
  bool refused = true;
  for (std::size_t length = 0; length < text.size(); ++length) {
    refused = refused && zgas_gas_parse(text.substr(0, length).c_str(), &gas) == ZGAS_BAD_EXPORT;
  }
  check(refused && zgas_gas_parse(text.c_str(), &gas) == ZGAS_OK, "only a whole export is read");
  const double p = 1e9;
  const double temperature = 400;
  double z = 0;
  check(zgas_z(gas, 1, &p, &temperature, &z) == ZGAS_OUT_OF_RANGE && z > 1, "out of range");
  check(zgas_pseudopressure(gas, 1, &p, &temperature, &z) == ZGAS_NEEDS_GRAVITY, "no gravity");
  zgas_gas_destroy(gas);
}

void run() {
  published_values();
  for (const auto& method : zgas::detail::kMethods) {
    if (method.needs_fit) continue;
    library_matches_header(method.name);
    hostile_values(method.name);
  }
  threads();
  flowing_well();
  errors();
}

const Suite kSuite(run);

}  // namespace
}  // namespace checks
