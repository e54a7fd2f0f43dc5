// Every Z method: its form, coefficients, range and provenance.
#pragma once

#include <array>
#include <cstddef>
#include <string_view>
#include <tuple>

#include "equations/blend.hpp"
#include "equations/bwr.hpp"
#include "equations/exponential.hpp"
#include "equations/gopal.hpp"
#include "equations/hall_yarborough.hpp"
#include "equations/high_pressure.hpp"
#include "equations/rational.hpp"
#include "equations/virial.hpp"

namespace zgas::detail {

struct Method {
  const char* name;
  const char* citation;
  Range range;
  const char* caveats;
  int count = 0;  // how many coefficients are data, and so can be refitted
  double a[kMaxCoefficients] = {};
  double jumps[3] = {};  // the Ppr at which Z jumps, rising; 0 for none
  bool needs_gravity = false;
  bool needs_fit = false;  // it has no coefficients of its own
};

inline namespace ZGAS_LEVEL {

template <class F>
struct Row {
  using Form = F;
  Method method;
};

// clang-format off
inline constexpr std::tuple kRegistry{
  Row<Dak>{{"dak", "Dranchuk and Abou-Kassem (1975)", {0.2, 30, 1.0, 3},
    "Three roots below Tpr 1.0217; the one of lowest density is returned. Poor near the critical point.",
    11, {0.3265, -1.0700, -0.5339, 0.01569, -0.05165, 0.5475, -0.7361, 0.1844, 0.1056, 0.6134, 0.7210}}},
  Row<Dpr>{{"dpr", "Dranchuk, Purvis and Robinson (1974)", {0.2, 30, 1.05, 3},
    "Three roots below Tpr 1.0191; the one of lowest density is returned.",
    8, {0.31506237, -1.0467099, -0.57832729, 0.53530771, -0.61232032, -0.10488813, 0.68157001, 0.68446549}}},
  Row<Dpr>{{"dpr-xia", "Xia et al. (2022)", {0.2, 40, 1.2, 3},
    "A calibration to one field, at Ppr 12-32 and Tpr 1.9-2.1. It is 1.6 % above dpr at Ppr 8, Tpr 2.1, and 4.4 % above at Ppr 2, Tpr 1.2.",
    8, {0.31506237, -1.0467099, -0.57832729, 0.570799074, -0.61232032, -0.067283104, 0.68157001, 0.68446549}}},
  Row<HallYarborough>{{"hall-yarborough", "Hall and Yarborough (1973)", {0.1, 24, 1.0, 3},
    "Three roots below Tpr 1.00006; the one of lowest density is returned. Poor near the critical point.",
    10, {0.06125, 1.2, 14.76, -9.76, 4.58, 90.7, -242.2, 42.4, 2.18, 2.82}}},
  Row<Dak>{{"londono", "Londono, Archer and Blasingame (2002), chart set", {0.2, 30, 1.05, 3},
    "Up to 12 % off dak near the critical point.",
    11, {0.3024696, -1.046964, -0.1078916, -0.7694186, 0.1965439, 0.6527819, -1.118884, 0.3951957, 0.09313593, 0.8483081, 0.7880011}}},
  Row<Dak>{{"londono-combined", "Londono, Archer and Blasingame (2002), combined set", {0.2, 30, 1.05, 3},
    "Coefficients from a single secondary source. Up to 19 % off dak near the critical point.",
    11, {0.2965749, -1.032952, -0.05394955, -0.7694, 0.2183666, 0.6226256, -1.006653, 0.3116857, 0.09506539, 0.7544825, 0.788}}},
  Row<Dpr>{{"cranmer", "Cranmer, with the range given by Xia et al. (2022)", {0.2, 15, 1.05, 3},
    "A shortened dpr, up to 25 % off dak.",
    8, {0.31506, -1.0467, -0.5783, 0.5353, -0.6123, 0, 0.6815, 0}}},
  Row<Virial>{{"gerg-2008", "Kunz and Wagner (2012), through a polynomial fitted to each gas", {0, kInfinity, 0, kInfinity},
    "Needs a composition, and holds within the envelope fitted for it. GERG-2008 is validated to 70 MPa, and no second phase is looked for.",
    kVirialOrder * kVirialTemperatureTerms, {}, {}, false, true}},
  Row<Blend>{{"blend", "This project's fit to GERG-2008, for any composition", {0, kInfinity, 0, kInfinity},
    "Needs a composition, or a gravity with impurities. Holds from 270 to 500 K and to 170 MPa, but not near the critical point. Z jumps at the vapour pressure; a mixture's second phase is not looked for.",
    Blend::kCount, {}, {}, false, true}},
  Row<Yang>{{"yang", "Yang et al. (2023)", {15, 30, 1.05, 3},
    "Its data span Tpr 1.7-2.2; at Tpr 1.05 it is 14-17 % below dak.",
    4, {0.1575, -0.581, 0.7465, 0.1401}}},
  Row<Azubuike>{{"azubuike", "Azubuike, Ikiensikimama and Orodu (2019)", {10, 20, 1.7, 3, 0.65, 0.82},
    "Needs the gravity. As printed it is far too low for lean gas: 1.219 for the paper's Sample 1, where GERG-2008 gives 1.576.",
    0, {}, {}, true}},
  Row<GopalZhou>{{"gopal-zhou", "Zhou (2022)", {2, 30, 1.02, 3},
    "A fit to one field. Away from its data it is unphysical (Z < 0 at Ppr 5.4, Tpr 1.05; 2.09 at Ppr 2, Tpr 3), and it jumps between cells.",
    20, {0.553, -1.0338, 0, 2.0943,  1.1527, -1.5183, -3.3389, 5.2344,  0.0258, -0.042, 0.8797, -0.6195,
         0.0202, -0.0002, 0.0227, 0.741,  0.046, -0.0503, -0.4054, 1.5685}, {5.4}}},
  Row<Gopal>{{"gopal", "Gopal (1977)", {0.2, 15, 1.05, 3},
    "Jumps by 4-6 % between cells.", 0, {}, {1.2, 2.8, 5.4}}},
  Row<BeggsBrill>{{"beggs-brill", "Beggs and Brill (1974), in Standing's form", {0, 13, 1.2, 2.4},
    "Diverges above Tpr 2.4; Z < 0 by Tpr 2.8."}},
  Row<Lxf>{{"lxf", "Li Xiangfang et al. (2001)", {8, 30, 1.05, 3},
    "From a single secondary source. The branch above Ppr 15 is a reconstruction, and Z jumps there.", 0, {}, {15}}},
  Row<HeidaryanSalarabadi>{{"heidaryan-salarabadi", "Heidaryan, Salarabadi and Moghadasi (2010)", {0.2, 15, 1.2, 3},
    "Coefficients from a single secondary source. Up to 8 % off dak."}},
  Row<HeidaryanMoghadasi>{{"heidaryan-moghadasi", "Heidaryan, Moghadasi and Rahimi (2010)", {0.2, 15, 1.2, 3},
    "Jumps at Ppr 3.", 0, {}, {3}}},
  Row<Mahmoud>{{"mahmoud", "Mahmoud (2014)", {0.2, 15, 1.05, 3},
    "Coefficients from a single secondary source. 16 % off dak on average, and up to 270 %."}},
  Row<Papay>{{"papay", "Papay (1968)", {0.2, 15, 1.2, 3},
    "Useful only for Ppr up to 5 and Tpr from 1.4."}},
  Row<Sarem>{{"sarem", "Sarem (1961)", {0.1, 14.9, 1.05, 2.95},
    "Three coefficients are disputed between sources and were settled numerically. Up to 50 % off dak near the critical point."}},
  Row<Wang>{{"wang", "Wang, Ye and Wu (2022)", {0.2, 30, 1.05, 3},
    "Z tends to 0.944 at zero pressure, and has a pole at Ppr 36-43."}},
  Row<Kareem>{{"kareem", "Kareem, Iwalewa and Al-Marhoun (2016)", {0.2, 15, 1.15, 3},
    "Has poles above Ppr 15."}},
  Row<SanjariLay>{{"sanjari-lay", "Sanjari and Lay (2012)", {0.01, 15, 1.01, 3},
    "Poor below Tpr 1.4. Jumps at Ppr 3.", 0, {}, {3}}},
  Row<Zgd>{{"zgd-refit", "This project's fit to Katz's charts, in the form of Zhang Guodong (2005)", {8, 30, 1.05, 3},
    "Not the published coefficients. Above Ppr 15 the chart data span only Tpr 1.4-2.8.",
    10, {0.00459361582, -0.0482307282, 0.198291051, -0.391584114, 0.350984864, 0.0353787919, -0.260347495, 0.505606142, 0.323145051, -0.491064247}}},
  Row<Wzg>{{"wzg-refit", "This project's fit to Katz's charts, in the W-Z-G form of Yan Xue (2015)", {15, 30, 1.6, 2.4},
    "Not the published coefficients.",
    9, {1.27775869e-05, -8.23397705e-05, 0.000103809823, 0.0120080289, -0.0743299085, 0.150258601, -0.0776346941, 0.573957544, -0.192017759}}},
};
// clang-format on

// An array with one entry per method: Entry<Form>::value, such as a pointer to its kernel.
template <template <class> class Entry, class... Forms>
constexpr auto per_method(const std::tuple<Row<Forms>...>& /*rows*/) {
  return std::array{Entry<Forms>::value...};
}

template <class Form>
struct IsImplicit {
  static constexpr bool value = Form::kImplicit;
};

inline constexpr auto kIsImplicit = per_method<IsImplicit>(kRegistry);
inline constexpr auto kMethods =
    std::apply([](const auto&... row) { return std::array{row.method...}; }, kRegistry);

// The method's row, or −1.
constexpr int find_method(std::string_view name) {
  for (std::size_t i = 0; i < kMethods.size(); ++i) {
    if (name == kMethods[i].name) return static_cast<int>(i);
  }
  return -1;
}

inline constexpr int kBlendMethod = find_method("blend");

constexpr Equation published_equation(int method) {
  Equation equation{method, {}};
  for (int i = 0; i < kMaxCoefficients; ++i) equation.a[i] = kMethods[method].a[i];
  return equation;
}

// Where a method is trusted. An equation of state tends to the ideal gas, so it has no lowest Ppr.
constexpr Range trusted_range(int method) {
  Range range = kMethods[method].range;
  if (kIsImplicit[method]) range.ppr_min = 0;
  return range;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
