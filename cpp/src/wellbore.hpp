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

struct TubingSize {
  double down_to_m, diameter_m;
};

// What is impossible throws std::invalid_argument, and changes nothing.
class OwnedWellbore {
 public:
  OwnedWellbore(std::vector<Station> stations, const Conduit& conduit, int segments,
                double stream_per_rate = 1)
      : stations_(std::move(stations)),
        conduit_(conduit),
        segments_(segments),
        stream_per_rate_(stream_per_rate) {
    check_path();
    sections_ = {section_of(conduit, kInfinity)};
    require(segments >= 0, "the number of segments must not be negative");
    require_positive(stream_per_rate, "the well stream's share");
    const Station top = stations_.front();
    const Station bottom = stations_.back();
    const double drop = bottom.vertical_m - top.vertical_m;
    for (Station& station : stations_) {
      coldest_K_ = min(coldest_K_, station.temperature_K);
      station.head_share = drop > 0 ? (bottom.vertical_m - station.vertical_m) / drop
                                    : 1 - station.measured_m / bottom.measured_m;
    }
  }

  void set_tubing(const std::vector<TubingSize>& sizes) {
    const double bottom = stations_.back().measured_m * (1 - kRangeSlack);
    require(!std::isnan(conduit_.diameter_m), "a string needs a roughness or a friction factor");
    require(!sizes.empty() && sizes.back().down_to_m >= bottom,
            "the tubing must reach the bottom of the well");
    std::vector<Section> sections;
    double top = 0;
    for (const TubingSize& size : sizes) {
      require(size.down_to_m > top, "the depths of the tubing must rise from above 0");
      require_positive(size.diameter_m, "the diameter");
      Conduit conduit = conduit_;
      conduit.diameter_m = size.diameter_m;
      if (top < bottom) sections.push_back(section_of(conduit, size.down_to_m));
      top = size.down_to_m;
    }
    sections.back().down_to_m = kInfinity;
    sections_ = std::move(sections);
  }

  void set_kinetic(bool kinetic) {
    require(!kinetic || segments_ == 0, "the textbook's segments have no kinetic term");
    kinetic_ = kinetic;
  }

  [[nodiscard]] Wellbore view() const {
    return {stations_.data(),
            stations_.size(),
            sections_.data(),
            sections_.size(),
            conduit_.friction_factor,
            stream_per_rate_,
            coldest_K_,
            segments_,
            kinetic_};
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

  static void check_conduit(const Conduit& conduit) {
    if (std::isnan(conduit.diameter_m)) return;
    require_positive(conduit.diameter_m, "the diameter");
    require(conduit.inner_diameter_m >= 0 && conduit.inner_diameter_m < conduit.diameter_m,
            "the inner diameter of an annulus must be less than its diameter");
    if (std::isnan(conduit.friction_factor)) {
      require(conduit.roughness_m >= 0 && conduit.roughness_m < 0.5 * hydraulic_diameter(conduit),
              "the roughness must lie between 0 and half the hydraulic diameter");
    } else {
      require(conduit.friction_factor >= 0 && conduit.friction_factor < kInfinity,
              "the friction factor must be finite and not negative");
    }
  }

  static Section section_of(const Conduit& conduit, double down_to_m) {
    check_conduit(conduit);
    const double diameter = hydraulic_diameter(conduit);
    return {down_to_m, flow_area(conduit), diameter, conduit.roughness_m / diameter,
            laminar_constant(conduit)};
  }

  std::vector<Station> stations_;
  std::vector<Section> sections_;
  Conduit conduit_;
  int segments_;
  double stream_per_rate_;
  double coldest_K_ = kInfinity;
  bool kinetic_ = false;
};

}  // namespace zgas::detail
