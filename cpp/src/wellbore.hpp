// A well's geometry, checked and owned.
#pragma once

#include <cmath>
#include <string>
#include <utility>
#include <vector>
#include <zgas/detail/description.hpp>

#include "well_kernels.hpp"

namespace zgas::detail {

// Surveys are printed to about this precision, so a vertical stretch may seem to drop by more
// than its length.
inline constexpr double kSurveyRounding_m = 0.1;

class OwnedWellbore {
 public:
  // Throws std::invalid_argument.
  OwnedWellbore(std::vector<Station> stations, const Conduit& conduit, int segments)
      : stations_(std::move(stations)), conduit_(conduit), segments_(segments) {
    check_path();
    check_conduit();
    require(segments >= 0, "the number of segments must not be negative");
  }

  [[nodiscard]] Wellbore view() const {
    return {stations_.data(), stations_.size(), conduit_, segments_};
  }

 private:
  void check_path() const {
    require(stations_.size() >= 2 && stations_[0].measured_m == 0,
            "a well needs at least two stations, the first at measured depth 0");
    for (std::size_t i = 0; i < stations_.size(); ++i) {
      require_positive(stations_[i].temperature_K, "the absolute temperature");
      if (i == 0) continue;
      const double length = stations_[i].measured_m - stations_[i - 1].measured_m;
      const std::string where = " at station " + std::to_string(i);
      require(length > 0 && length < kInfinity, "measured depth does not increase" + where);
      require(
          abs(stations_[i].vertical_m - stations_[i - 1].vertical_m) <= length + kSurveyRounding_m,
          "vertical depth changes by more than measured depth" + where);
    }
  }

  void check_conduit() const {
    if (std::isnan(conduit_.diameter_m)) return;
    require_positive(conduit_.diameter_m, "the diameter");
    require(conduit_.inner_diameter_m >= 0 && conduit_.inner_diameter_m < conduit_.diameter_m,
            "the inner diameter of an annulus must be less than its diameter");
    if (std::isnan(conduit_.friction_factor)) {
      require(
          conduit_.roughness_m >= 0 && conduit_.roughness_m < 0.5 * hydraulic_diameter(conduit_),
          "the roughness must lie between 0 and half the hydraulic diameter");
    } else {
      require(conduit_.friction_factor >= 0 && conduit_.friction_factor < kInfinity,
              "the friction factor must be finite and not negative");
    }
  }

  std::vector<Station> stations_;
  Conduit conduit_;
  int segments_;
};

}  // namespace zgas::detail
