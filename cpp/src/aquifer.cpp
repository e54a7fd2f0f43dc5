#include "aquifer.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "statistics.hpp"

namespace zgas::detail {
namespace {

constexpr double kStepsPerHistory = 120;
// Just above what has been produced, since at that no gas would be left to have a pressure.
constexpr double kLeastGas = 1.001;
// Beyond these time constants, an aquifer is a pot, or one that never runs down.
constexpr double kQuickest = 1e-4, kSlowest = 1e3;

struct TableValue {
  double held, held_slope, expansion, expansion_slope;
};

TableValue look_up(const PressureTable& table, double p) {
  const auto cells = static_cast<double>(table.held.size() - 1);
  const double per_pressure = cells / table.top;
  const double place = p * per_pressure;
  const auto cell = static_cast<std::size_t>(place > 0 ? std::min(place, cells - 1) : 0);
  const double share = place - static_cast<double>(cell);
  const double held_rise = table.held[cell + 1] - table.held[cell];
  const double expansion_rise = table.expansion[cell + 1] - table.expansion[cell];
  return {table.held[cell] + share * held_rise, held_rise * per_pressure,
          table.expansion[cell] + share * expansion_rise, expansion_rise * per_pressure};
}

// W/C after a step is the sum of W/C, Δp before and Δp after, with these weights. That is exact
// while Δp is linear in time, however long the step.
struct StepWeights {
  double lagged = 0, before = 0, after = 1;

  StepWeights(double duration, double time_constant) {
    if (time_constant == 0) return;
    const double x = duration / time_constant;
    const double mean = x > 0 ? -std::expm1(-x) / x : 1;
    lagged = 1 - x * mean;
    before = mean - lagged;
    after = 1 - mean;
  }
};

// What is fitted for a given gas in place and time constant.
constexpr std::size_t kCapacity = 0, kPrompt = 1, kStart = 2, kUnknowns = 3;
using Unknowns = std::array<double, kUnknowns>;

// A quantity, and how it changes with each of those.
struct Tangent {
  double value = 0;
  Unknowns by{};
};

// The tank and its aquifer, as time passes.
class Drawdown {
 public:
  Drawdown(const PressureTable& table, const AquiferMatch& match)
      : table_(table), match_(match), start_(look_up(table, match.initial_pressure)) {}

  [[nodiscard]] Tangent pressure() const {
    return {match_.initial_pressure - drop_.value,
            {-drop_.by[kCapacity], -drop_.by[kPrompt], 1 - drop_.by[kStart]}};
  }
  [[nodiscard]] double influx() const {
    return match_.capacity * lagged_.value + match_.prompt_capacity * drop_.value;
  }

  void advance(const StepWeights& weights, double gas, double water) {
    const double carried = weights.lagged * lagged_.value + weights.before * drop_.value;
    const double per_drop = match_.capacity * weights.after + match_.prompt_capacity;
    const double gas_per_held = match_.gas_in_place / start_.held;

    // Newton's method on the gas that the pores hold, less that which is left, within a bracket.
    double p = std::clamp(pressure().value - fall_, 0.0, table_.top);
    double low = 0;
    double high = table_.top;
    double slope = 1;
    TableValue at{};
    for (int step = 0; step < 60; ++step) {
      at = look_up(table_, p);
      const double net_water =
          match_.capacity * carried + per_drop * (match_.initial_pressure - p) - water;
      const double excess = gas_per_held * (at.held - start_.held) + gas - net_water * at.expansion;
      slope =
          gas_per_held * at.held_slope - net_water * at.expansion_slope + per_drop * at.expansion;
      (excess > 0 ? high : low) = p;
      const double next = p - excess / slope;
      const bool inside = next >= low && next <= high;
      const bool done = inside ? std::abs(next - p) < 1e-5 : high - low < 1e-9;
      p = inside ? next : 0.5 * (low + high);
      if (done) break;
    }

    // The tangents follow from the balance, which stays at zero.
    fall_ = pressure().value - p;
    drop_.value = match_.initial_pressure - p;
    lagged_.value = carried + weights.after * drop_.value;
    const double per_slope = 1 / slope;
    const Unknowns direct{
        -at.expansion * lagged_.value, -at.expansion * drop_.value,
        slope - gas_per_held * at.held * start_.held_slope / start_.held - at.expansion * per_drop};
    for (std::size_t k = 0; k < kUnknowns; ++k) {
      const double carried_by = weights.lagged * lagged_.by[k] + weights.before * drop_.by[k];
      drop_.by[k] = (direct[k] - at.expansion * match_.capacity * carried_by) * per_slope;
      lagged_.by[k] = carried_by + weights.after * drop_.by[k];
    }
  }

 private:
  const PressureTable& table_;
  const AquiferMatch& match_;
  TableValue start_;
  Tangent drop_, lagged_;  // Δp and W/C
  double fall_ = 0;        // in the last step, which predicts the next
};

bool fits_better(const AquiferMatch& a, const AquiferMatch& b) { return a.misfit < b.misfit; }

// The matches at `count` even steps of the logarithm of their argument.
template <class Match>
std::vector<AquiferMatch> scan(const Match& match_at, double first, double last, int count) {
  std::vector<AquiferMatch> matches;
  matches.reserve(static_cast<std::size_t>(count));
  for (int k = 0; k < count; ++k) {
    matches.push_back(match_at(first * std::pow(last / first, k / (count - 1.0))));
  }
  return matches;
}

// The best match between the neighbours of matches[k], which is no worse than they are.
template <class Match>
AquiferMatch polish(const Match& match_at, double AquiferMatch::* argument,
                    const std::vector<AquiferMatch>& matches, std::size_t k, double tolerance) {
  AquiferMatch best = matches[k];
  const auto misfit = [&](double logarithm) {
    const AquiferMatch match = match_at(std::exp(logarithm));
    if (fits_better(match, best)) best = match;
    return match.misfit;
  };
  const auto sample = [&](std::size_t i) {
    return Sample{std::log(matches[i].*argument), matches[i].misfit};
  };
  minimize(misfit, sample(k > 0 ? k - 1 : k), sample(k),
           sample(std::min(k + 1, matches.size() - 1)), tolerance);
  return best;
}

template <class Match>
AquiferMatch search(const Match& match_at, double AquiferMatch::* argument, double first,
                    double last, int count, double tolerance) {
  const auto matches = scan(match_at, first, last, count);
  const auto best = std::min_element(matches.begin(), matches.end(), fits_better);
  return polish(match_at, argument, matches, static_cast<std::size_t>(best - matches.begin()),
                tolerance);
}

}  // namespace

// The misfit, and the normal equations: product · step = pull.
struct AquiferProfile::Sums {
  double misfit = 0;
  std::array<Unknowns, kUnknowns> product{};
  Unknowns pull{};

  // The best step that makes no capacity negative, and keeps at 0 those that the form lacks.
  [[nodiscard]] Unknowns step(const AquiferMatch& match, AquiferForm form) const {
    // The initial pressure is free, so it is eliminated first.
    const Unknowns& start = product[kStart];
    const auto a = [&](std::size_t i, std::size_t j) {
      return product[i][j] - start[i] * start[j] / start[kStart];
    };
    const auto b = [&](std::size_t i) { return pull[i] - start[i] * pull[kStart] / start[kStart]; };
    const auto completed = [&](double more, double more_prompt) {
      const double rest = pull[kStart] - start[kCapacity] * more - start[kPrompt] * more_prompt;
      return Unknowns{more, more_prompt, rest / start[kStart]};
    };
    if (form == AquiferForm::none) return completed(0, 0);
    const double cc = a(kCapacity, kCapacity);
    const double cp = a(kCapacity, kPrompt);
    const double pp = a(kPrompt, kPrompt);
    const double least = -match.capacity;
    const double least_prompt = -match.prompt_capacity;
    const double more = std::fmax((b(kCapacity) - cp * least_prompt) / cc, least);
    // This is the best unless the misfit would fall with some prompt capacity.
    if (form != AquiferForm::partly_prompt || b(kPrompt) <= cp * more + pp * least_prompt) {
      return completed(more, least_prompt);
    }
    const double shared =
        std::fmax((pp * b(kCapacity) - cp * b(kPrompt)) / (cc * pp - cp * cp), least);
    return completed(shared, std::fmax((b(kPrompt) - cp * shared) / pp, least_prompt));
  }
};

AquiferProfile::AquiferProfile(std::vector<ProductionRow> rows, PressureTable table,
                               AquiferForm form)
    : rows_(std::move(rows)), table_(std::move(table)), form_(form) {
  double time = 0;
  for (const ProductionRow& row : rows_) {
    if (!(row.time >= time && row.time <= 1)) throw std::invalid_argument("times must rise to 1");
    time = row.time;
    if (!std::isnan(row.pressure)) last_survey_ = row;
  }
  if (table_.held.size() < 2 || table_.held.size() != table_.expansion.size()) {
    throw std::invalid_argument("the table needs two columns of equal length");
  }
  constexpr auto gas = &AquiferMatch::gas_in_place;
  tank_ = search([&](double g) { return refine({g, 0, 0, 0, 1, 0}, AquiferForm::none); }, gas,
                 kLeastGas, kMostGas, 24, 1e-6);

  // An aquifer stands in for gas, so the profile has its valleys at or below the tank's.
  const auto profile = [&](double g) { return at(g); };
  const double most = std::max(tank_.gas_in_place, 1.01 * kLeastGas);
  std::vector<AquiferMatch> grid = scan(profile, kLeastGas, most, 24);
  for (const double g : {1.02 * most, 1.5 * most, kMostGas}) {
    if (g <= kMostGas && g > 1.001 * grid.back().gas_in_place) grid.push_back(at(g));
  }
  samples_ = grid;
  for (std::size_t k = 0; k < grid.size(); ++k) {
    const bool falls = k == 0 || fits_better(grid[k], grid[k - 1]);
    const bool rises = k + 1 == grid.size() || !fits_better(grid[k + 1], grid[k]);
    if (falls && rises) samples_.push_back(polish(profile, gas, grid, k, 2e-5));
  }
  std::sort(samples_.begin(), samples_.end(),
            [](const auto& a, const auto& b) { return a.gas_in_place < b.gas_in_place; });
}

AquiferMatch AquiferProfile::best() const {
  return *std::min_element(samples_.begin(), samples_.end(), fits_better);
}

AquiferMatch AquiferProfile::bound(double limit, bool upper) const {
  const auto from_outside = [&](std::size_t k) {
    return samples_[upper ? samples_.size() - 1 - k : k];
  };
  std::size_t k = 0;
  while (k + 1 < samples_.size() && from_outside(k).misfit > limit) ++k;
  AquiferMatch inner = from_outside(k);
  if (k == 0) {
    inner.gas_in_place = upper ? kMostGas : 1;
    return inner;
  }
  double outer = from_outside(k - 1).gas_in_place;
  for (int halving = 0; halving < 12; ++halving) {
    const AquiferMatch match = at(std::sqrt(inner.gas_in_place * outer));
    if (match.misfit <= limit) {
      inner = match;
    } else {
      outer = match.gas_in_place;
    }
  }
  return inner;
}

AquiferTrace AquiferProfile::trace(const AquiferMatch& match) const {
  AquiferTrace result;
  simulate(match, &result);
  return result;
}

AquiferProfile::Sums AquiferProfile::simulate(const AquiferMatch& match,
                                              AquiferTrace* trace) const {
  Drawdown tank(table_, match);
  Sums sums;
  const bool has_memory = match.time_constant > 0;
  ProductionRow before{0, 0, 0, kNaN};
  for (const ProductionRow& row : rows_) {
    const double duration = row.time - before.time;
    const int steps = has_memory ? 1 + static_cast<int>(kStepsPerHistory * duration) : 1;
    const StepWeights weights(duration / steps, match.time_constant);
    for (int step = 1; step <= steps; ++step) {
      const double share = static_cast<double>(step) / steps;
      tank.advance(weights, before.gas + share * (row.gas - before.gas),
                   before.water + share * (row.water - before.water));
    }
    before = row;
    const Tangent p = tank.pressure();
    if (trace != nullptr) {
      trace->pressure.push_back(p.value);
      trace->influx.push_back(tank.influx());
    }
    if (std::isnan(row.pressure)) continue;
    const double error = row.pressure - p.value;
    sums.misfit += error * error;
    for (std::size_t i = 0; i < kUnknowns; ++i) {
      sums.pull[i] += p.by[i] * error;
      for (std::size_t j = 0; j < kUnknowns; ++j) sums.product[i][j] += p.by[i] * p.by[j];
    }
  }
  return sums;
}

// Gauss and Newton's method.
AquiferMatch AquiferProfile::refine(AquiferMatch match, AquiferForm form) const {
  Sums sums = simulate(match, nullptr);
  for (int step = 0; step < 30; ++step) {
    const Unknowns more = sums.step(match, form);
    const double promised = std::inner_product(more.begin(), more.end(), sums.pull.begin(), 0.0);
    if (!(promised > 1e-5 * sums.misfit + 1e-15)) break;
    bool improved = false;
    for (int shortening = 0; shortening < 4 && !improved; ++shortening) {
      const double share = std::ldexp(1.0, -2 * shortening);
      AquiferMatch trial = match;
      trial.capacity += share * more[kCapacity];
      trial.prompt_capacity += share * more[kPrompt];
      trial.initial_pressure =
          std::clamp(match.initial_pressure + share * more[kStart], 0.5, table_.top);
      const Sums found = simulate(trial, nullptr);
      improved = found.misfit < sums.misfit;
      if (improved) {
        match = trial;
        sums = found;
      }
    }
    if (!improved) break;
  }
  match.misfit = sums.misfit;
  return match;
}

AquiferMatch AquiferProfile::at(double gas_in_place, double time_constant) const {
  // It starts from the capacity that meets the last survey if the pressure has fallen steadily.
  const TableValue last = look_up(table_, last_survey_.pressure);
  const double expanded = gas_in_place * (1 - last.held / look_up(table_, 1).held);
  const double influx = (last_survey_.gas - expanded) / last.expansion + last_survey_.water;
  const double lagged =
      (1 - last_survey_.pressure) * StepWeights(last_survey_.time, time_constant).after;
  const double capacity = influx > 0 && influx < kInfinity && lagged > 0 ? influx / lagged : 0;
  return refine({gas_in_place, capacity, 0, time_constant, 1, 0}, form_);
}

AquiferMatch AquiferProfile::at(double gas_in_place) const {
  if (form_ == AquiferForm::pot) return at(gas_in_place, 0);
  return search([&](double time_constant) { return at(gas_in_place, time_constant); },
                &AquiferMatch::time_constant, kQuickest, kSlowest, 15, 1e-3);
}

}  // namespace zgas::detail
