// What follows from a gas's gravity and impurities: its pseudo-criticals, the variables of the
// blend equation, and whether such a gas can be. The correlations are in °R and psia.
#pragma once

#include <cstddef>
#include <iterator>
#include <string_view>

#include "equations/blend.hpp"
#include "mixture_viscosity.hpp"

namespace zgas::detail {

struct GravityRule {
  const char* name;
  // Tpc and Ppc as quadratics in the gravity of the hydrocarbons; zeros for a rule of its own form.
  double tpc[3], ppc[3];
  // Where none is published, from methane to the heaviest gas of any of these rules.
  double lightest = 0.55, heaviest = 1.89;
};

inline constexpr GravityRule kGravityRules[] = {
    {"sutton", {169.2, 349.5, -74.0}, {756.8, -131.0, -3.6}, 0.57, 1.68},
    {"sutton-2005-associated", {120.1, 429, -62.9}, {671.1, 14, -34.3}},
    {"sutton-2005-condensate", {164.3, 357.7, -67.7}, {744, -125.4, 5.9}},
    {"standing-dry", {168, 325, -12.5}, {677, 15, -37.5}, 0.55, 1.67},
    {"standing-wet", {187, 330, -71.5}, {706, -51.7, -11.1}, 0.58, 1.3},
    {"elsharkawy", {149.18, 358.14, -66.976}, {787.06, -147.34, -7.916}, 0.61, 1.89},
    {"guo-ghalambor", {170.491, 307.344, 0}, {709.604, -58.718, 0}},
    {"ahmed", {}, {}},
    {"piper", {}, {}}};
inline constexpr int kGuoGhalambor = 6, kAhmed = 7, kPiper = 8;

// The order is that of kCorrectionNames.
enum class Correction : unsigned char { none, wichert_aziz, carr };
inline constexpr const char* kCorrectionNames[] = {"none", "wichert-aziz",
                                                   "carr-kobayashi-burrows"};

struct Recipe {
  int rule;  // a row of kGravityRules
  Correction correction;
};

struct PureGas {
  double molar_mass, tc_K, pc_Pa;
};
inline constexpr Impurities<PureGas> kImpurities{{44.0095, 304.1282, 7.3773e6},
                                                 {34.08088, 373.1, 9.0e6},
                                                 {28.0134, 126.192, 3.3958e6},
                                                 {2.01588, 33.19, 1.315e6}};
inline constexpr double kMethaneMolarMass = 16.04246, kMethyleneMolarMass = 14.02658;

// The most c that the blend equation was fitted to, in the whole gas or in its hydrocarbons.
inline constexpr double kBlendMostCarbons = 0.92;

inline namespace ZGAS_LEVEL {

template <class V>
using MaskOf = decltype(V() < V());

template <class V, class Of>
ZGAS_INLINE V weighted(const Impurities<V>& y, const Of& of) {
  return y.co2 * of(kImpurities.co2) + y.h2s * of(kImpurities.h2s) + y.n2 * of(kImpurities.n2) +
         y.h2 * of(kImpurities.h2);
}

template <class V>
struct GravityGas {
  V gravity;
  Impurities<V> y;
  V impure;        // the mole fraction of the impurities
  V hydrocarbons;  // and of the rest
  V weight;        // what the impurities add to the gravity

  ZGAS_INLINE GravityGas(const V& whole_gravity, const Impurities<V>& impurities)
      : gravity(whole_gravity),
        y(impurities),
        impure(y.co2 + y.h2s + y.n2 + y.h2),
        hydrocarbons(max(1.0 - impure, V(0.0))),
        weight(weighted(
            y, [](const PureGas& gas) { return gas.molar_mass / (1e3 * kAirMolarMass); })) {}

  [[nodiscard]] ZGAS_INLINE MaskOf<V> has_no_hydrocarbons() const { return hydrocarbons < 1e-12; }

  // c of the blend equation. It is negative if the rest is lighter than methane.
  [[nodiscard]] ZGAS_INLINE V carbons() const {
    return ((gravity - weight) * (1e3 * kAirMolarMass) - hydrocarbons * kMethaneMolarMass) *
           (1 / kMethyleneMolarMass);
  }

  [[nodiscard]] ZGAS_INLINE BlendShape<V> shape() const {
    const V c = carbons();
    const V x[] = {select(c < 0.0 || has_no_hydrocarbons(), 0.0, c), y.co2, y.h2s, y.n2, y.h2};
    return blend_shape(x);
  }

  [[nodiscard]] MixtureViscosity<V> viscosity() const {
    const V c = carbons();
    return mix_viscosity(y, hydrocarbons,
                         select(c < 0.0 || has_no_hydrocarbons(), 0.0, c / hydrocarbons));
  }
};

// Why no gas can be so. NaN, which stands for a missing value, is no fault.
template <class M>
struct Faults {
  M fractions, gravity, too_light, too_heavy;

  [[nodiscard]] ZGAS_INLINE M some() const {
    return fractions || gravity || too_light || too_heavy;
  }
};

template <class V>
ZGAS_INLINE Faults<MaskOf<V>> find_faults(const GravityGas<V>& gas) {
  const Impurities<V>& y = gas.y;
  // With no hydrocarbons to make up the difference, allow for a rounded gravity.
  const auto alone = gas.has_no_hydrocarbons();
  return {y.co2 < 0.0 || y.h2s < 0.0 || y.n2 < 0.0 || y.h2 < 0.0 || gas.impure > 1 + 1e-12,
          gas.gravity <= 0.0 || gas.gravity >= kInfinity,
          gas.gravity < gas.weight - select(alone, 1e-3 * max(gas.weight, V(1.0)), 0.0),
          alone && gas.gravity > 1.01 * gas.weight};
}

// How a gas lies outside what the blend equation was fitted to. With `refused` it has no Z.
template <class M>
struct BlendExcesses {
  M light, heavy, sour, refused;

  [[nodiscard]] ZGAS_INLINE M some() const { return light || heavy || sour || refused; }
};

template <class V>
ZGAS_INLINE BlendExcesses<MaskOf<V>> find_blend_excesses(const V& carbons, const V& hydrocarbons,
                                                         const V& h2s) {
  // The margins allow for a rounded gravity.
  return {carbons<-0.02, carbons> kBlendMostCarbons * hydrocarbons + 0.02, h2s > 0.5,
          carbons > kBlendMostCarbons + 0.02};
}

template <class V>
struct Criticals {
  V tpc, ppc;
};

// Wichert and Aziz (1972), or Carr, Kobayashi and Burrows (1954).
template <class V>
ZGAS_INLINE Criticals<V> corrected(Correction correction, const Criticals<V>& given,
                                   const Impurities<V>& y) {
  if (correction == Correction::none) return given;
  if (correction == Correction::carr) {
    return {given.tpc - 80.0 * y.co2 + 130.0 * y.h2s - 250.0 * y.n2,
            given.ppc + 440.0 * y.co2 + 600.0 * y.h2s - 170.0 * y.n2};
  }
  const V log_acid = log2(y.co2 + y.h2s + 1e-100);
  const V shift = 120.0 * (exp2(0.9 * log_acid) - exp2(1.6 * log_acid)) +
                  15.0 * (sqrt(y.h2s) - square(y.h2s * y.h2s));
  const V tpc = given.tpc - shift;
  return {tpc, given.ppc * (tpc / (given.tpc + y.h2s * (1.0 - y.h2s) * shift))};
}

// Wichert and Aziz give their limit for H2S alone. With CO2 on top of it, Z can be out by half.
template <class V>
ZGAS_INLINE MaskOf<V> is_too_sour(Correction correction, const Impurities<V>& y) {
  const double slack = correction == Correction::wichert_aziz ? 0 : kInfinity;
  return y.co2 > 0.544 + slack || y.co2 + y.h2s > 0.738 + slack;
}

inline double tc_R(const PureGas& gas) { return gas.tc_K * kRankinePerKelvin; }
inline double pc_psia(const PureGas& gas) { return gas.pc_Pa / kPascalPerPsi; }

// Piper, McCain and Corredor (1993)
template <class V>
ZGAS_INLINE Criticals<V> piper_criticals(const V& gravity, const Impurities<V>& y) {
  const Impurities<V> in_j{0.90348 * y.co2, 0.45820 * y.h2s, 0.66026 * y.n2, 0.0};
  const Impurities<V> in_k{0.42113 * y.co2, 0.06534 * y.h2s, 0.91249 * y.n2, 0.0};
  const V j = polynomial(gravity, 0.11582, 0.70729, -0.099397) -
              weighted(in_j, [](const PureGas& gas) { return tc_R(gas) / pc_psia(gas); });
  const V k = polynomial(gravity, 3.8216, 17.438, -3.2191) -
              weighted(in_k, [](const PureGas& gas) { return tc_R(gas) / sqrt(pc_psia(gas)); });
  const V ratio = select(j > 0.0 && k > 0.0, k / j, 0.0);
  return {k * ratio, ratio * ratio};
}

template <class V>
struct RuleCriticals {
  V tpc_K, ppc_Pa;
  V rule_gravity;  // that which the rule was given, or NaN if it had nothing to do
  // How the gas lies outside the range of the recipe; the last means that it gives no criticals.
  MaskOf<V> gravity_outside, too_sour, too_impure, too_much_hydrogen, failed;

  [[nodiscard]] ZGAS_INLINE MaskOf<V> outside() const {
    return gravity_outside || too_sour || too_impure || too_much_hydrogen;
  }
};

// No rule knows hydrogen, so it is set aside and mixed back in by mole fraction.
template <class V>
ZGAS_INLINE RuleCriticals<V> criticals_by_rule(const Recipe& recipe, const GravityGas<V>& whole) {
  const GravityRule& rule = kGravityRules[recipe.rule];
  const V h2 = whole.y.h2;
  const auto only_hydrogen = h2 > 1 - 1e-12;
  const V per_rest = select(only_hydrogen, 0.0, 1.0 / (1.0 - h2));
  const V h2_weight = h2 * (kImpurities.h2.molar_mass / (1e3 * kAirMolarMass));
  const GravityGas<V> gas(
      select(only_hydrogen, 0.6, (whole.gravity - h2_weight) * per_rest),
      {whole.y.co2 * per_rest, whole.y.h2s * per_rest, whole.y.n2 * per_rest, 0.0});
  const Impurities<V>& y = gas.y;
  const auto quadratics = [&](const V& gravity) ZGAS_INLINE_LAMBDA {
    return Criticals<V>{polynomial(gravity, rule.tpc[0], rule.tpc[1], rule.tpc[2]),
                        polynomial(gravity, rule.ppc[0], rule.ppc[1], rule.ppc[2])};
  };
  V gravity = gas.gravity;
  Criticals<V> found;
  if (recipe.rule == kPiper) {
    found = piper_criticals(gravity, y);
  } else if (recipe.rule == kAhmed) {
    found = {326.0 + 315.7 * (gravity - 0.5) - 240.0 * y.n2 - 83.3 * y.co2 + 133.3 * y.h2s,
             678.0 - 50.0 * (gravity - 0.5) - 206.7 * y.n2 + 440.0 * y.co2 + 606.7 * y.h2s};
  } else if (recipe.correction == Correction::carr) {
    found = quadratics(gravity);
  } else {
    const auto none = gas.has_no_hydrocarbons();
    gravity = select(none, kNaN, (gravity - gas.weight) / gas.hydrocarbons);
    // A missing gravity stays missing.
    const Criticals<V> own = quadratics(select(none, gas.gravity, gravity));
    found = {gas.hydrocarbons * own.tpc + weighted(y, tc_R),
             gas.hydrocarbons * own.ppc + weighted(y, pc_psia)};
  }
  found = corrected(recipe.correction, found, y);
  const double slack = recipe.rule == kGuoGhalambor ? 0 : kInfinity;
  return {((1.0 - h2) * found.tpc + h2 * tc_R(kImpurities.h2)) * (1 / kRankinePerKelvin),
          ((1.0 - h2) * found.ppc + h2 * pc_psia(kImpurities.h2)) * kPascalPerPsi,
          gravity,
          gravity < rule.lightest - 1e-9 || gravity > rule.heaviest + 1e-9,
          is_too_sour(recipe.correction, y),
          y.h2s >= 0.03 + slack || y.n2 >= 0.05 + slack || gas.impure >= 0.07 + slack,
          h2 > 0.05,
          found.tpc <= 0.0 || found.ppc <= 0.0};
}

// The rule's row, or −1.
constexpr int find_gravity_rule(std::string_view name) {
  for (std::size_t i = 0; i < std::size(kGravityRules); ++i) {
    if (name == kGravityRules[i].name) return static_cast<int>(i);
  }
  return -1;
}

// Wichert-Aziz, unless the rule has terms of its own for the impurities.
constexpr Recipe usual_recipe(int rule) {
  return {rule, rule == kAhmed || rule == kPiper ? Correction::none : Correction::wichert_aziz};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
