// A mixture's phases in C, on Problem 18 of Whitson and Brulé (2000).
#include "checks.hpp"

namespace checks {
namespace {

constexpr double kKelvin = (280 + 459.67) / 1.8;

void run() {
  // clang-format off
  Values constants = {0.50, 343.0 / 1.8,  667.8 * kPsi, 0.0115, 0, 0.485, 0,
                      0.42, 765.3 / 1.8,  550.7 * kPsi, 0.1928, 0, 0.5,   0,
                      0.08, 1111.8 / 1.8, 304.0 * kPsi, 0.4902, 0, 0.5,   0};
  // clang-format on
  Values k(9, 0.0);
  const GasHandle gas = make_gas("dak");
  zgas_mixture* mixture = nullptr;
  check(zgas_mixture_create(gas.get(), 3, constants.data(), k.data(), &mixture) == ZGAS_OK,
        "a mixture");

  const Values p = {500 * kPsi, 1500 * kPsi, 4000 * kPsi, kNaN, -1};
  const Values temperature(p.size(), kKelvin);
  Values found(p.size());
  const auto status_of = [&](auto function) {
    return function(mixture, p.size(), p.data(), temperature.data(), found.data());
  };
  // The book takes decane's other formula for the slope of α, which moves these in the third digit.
  check(status_of(zgas_liquid_fraction) == ZGAS_INVALID_POINT &&
            near(1 - found[0], 0.853401, 3e-3) && near(1 - found[1], 0.566844, 3e-3),
        "the book's flashes");
  check(status_of(zgas_is_two_phase) == ZGAS_INVALID_POINT && found[0] == 1 && found[1] == 1 &&
            found[2] == 0 && std::isnan(found[3]) && std::isnan(found[4]),
        "the flag of two phases");
  check(status_of(zgas_water_content) == ZGAS_INVALID_POINT && found[0] > found[1] && found[1] > 0,
        "water content");

  const Values warm = {430, 430, 900};
  Values dew(3);
  const bool found_all = zgas_dew_point(mixture, 3, warm.data(), dew.data()) == ZGAS_OK;
  dew[0] *= 0.9999;
  dew[1] *= 1.0001;
  zgas_is_two_phase(mixture, 2, dew.data(), warm.data(), found.data());
  check(found_all && found[0] == 1 && found[1] == 0 && std::isnan(dew[2]), "the dew point");
  zgas_mixture_destroy(mixture);

  const auto is_refused = [&](std::size_t components) {
    return zgas_mixture_create(gas.get(), components, constants.data(), k.data(), &mixture) ==
               ZGAS_BAD_ARGUMENT &&
           mixture == nullptr;
  };
  check(is_refused(0) && is_refused(1000), "an impossible count of components");
  k[1] = 0.1;
  check(is_refused(3), "interactions that are not symmetric");
  constants[1] = kNaN;
  check(is_refused(1), "an impossible component");
}

const Suite kSuite(run);

}  // namespace
}  // namespace checks
