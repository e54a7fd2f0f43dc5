// Strings, acceleration and the searches for a rate.
#include <algorithm>

#include "checks.hpp"

namespace checks {
namespace {

using WellHandle = std::unique_ptr<zgas_well, decltype(&zgas_well_destroy)>;

constexpr std::size_t kWells = 70;

WellHandle make_well(int kinetic) {
  const double depths[] = {0, 3000};
  const double kelvin[] = {300, 390};
  const double down_to[] = {2600, 3000};
  const double diameters[] = {0.062, 0.15};
  zgas_well* well = nullptr;
  zgas_well_create(make_gas("dak").get(), 2, depths, depths, kelvin, 0.1, 0, 1.5e-5, kNaN, 0,
                   &well);
  check(zgas_well_set_tubing(well, 2, down_to, diameters) == ZGAS_OK &&
            zgas_well_set_kinetic(well, kinetic) == ZGAS_OK,
        "a string");
  return {well, zgas_well_destroy};
}

void rates_invert_pressures(const zgas_well* well) {
  const Values top = uniform(kWells, 8e6, 3e7);
  const Values head = uniform(kWells, 290, 350);
  const Values rate = uniform(kWells, 1, 8);
  Values bottom(kWells);
  Values found(kWells);
  zgas_well_traverse(well, kWells, top.data(), rate.data(), head.data(), 0, 3000, bottom.data());
  const auto is_rate = [&](int status) {
    return status == ZGAS_OK && std::equal(found.begin(), found.end(), rate.begin(),
                                           [](double a, double b) { return near(a, b, 1e-6); });
  };
  check(is_rate(zgas_well_rate(well, kWells, top.data(), bottom.data(), head.data(), found.data())),
        "the rate between two pressures");

  const Values c(kWells, 1e-13);
  const Values exponent(kWells, 1);
  Values reservoir(kWells);
  for (std::size_t i = 0; i < kWells; ++i) {
    reservoir[i] = std::sqrt(bottom[i] * bottom[i] + rate[i] / c[i]);
  }
  check(is_rate(zgas_operating_point_back_pressure(well, kWells, top.data(), head.data(),
                                                   reservoir.data(), c.data(), exponent.data(), 0,
                                                   found.data(), nullptr)),
        "an operating point");
}

void hostile_values(const zgas_well* well) {
  const Values odd = {kNaN, -1, 0, 5e-324, 1e-9, 350, 1e7, 1e300, kInfinity};
  Values first;
  Values second;
  for (const double a : odd) {
    first.insert(first.end(), odd.size(), a);
    second.insert(second.end(), odd.begin(), odd.end());
  }
  const std::size_t n = first.size();
  const Values reservoir(n, 1e20);
  const Values kelvin(n, 390);
  Values out(n);
  const auto is_sound = [&](int status) {
    return status >= ZGAS_INVALID_POINT &&
           std::none_of(out.begin(), out.end(), [](double x) { return std::isinf(x); });
  };
  check(is_sound(zgas_well_rate(well, n, first.data(), second.data(), nullptr, out.data())) &&
            is_sound(zgas_well_critical_rate(well, n, first.data(), second.data(), 1073, 0.06, 1.2,
                                             out.data())) &&
            is_sound(zgas_operating_point_radial(well, n, first.data(), nullptr, reservoir.data(),
                                                 kelvin.data(), second.data(), second.data(), 0,
                                                 out.data(), nullptr)),
        "hostile values in a search for a rate");
}

void run() {
  for (const int kinetic : {0, 1}) {
    const WellHandle well = make_well(kinetic);
    rates_invert_pressures(well.get());
    hostile_values(well.get());
  }
}

const Suite kSuite(run);

}  // namespace
}  // namespace checks
