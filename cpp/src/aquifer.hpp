// A gas tank on Fetkovich's (1971) aquifer, matched to its pressures by least squares.
//
// With Δp = pi − p, and R(p) the share of the gas that the storage model leaves at p,
//   G − Gp = G R(p) − (We − Wp)/Bg(p),   We = W + P Δp,   τ dW/dt = C Δp − W.
// Fetkovich's own has no prompt part P, and a pot aquifer has τ = 0. All is scaled: time by the
// history's length, gas by its last cumulative, water by that gas's initial volume, and pressure by
// about the initial one.
#pragma once

#include <cstddef>
#include <vector>

namespace zgas::detail {

// The first row is before production. Cumulatives are linear in time between rows.
struct ProductionRow {
  double time, gas, water;
  double pressure;  // NaN if none was measured
};

// Values at even steps of pressure, from 0 to `top`.
struct PressureTable {
  double top;
  std::vector<double> held;       // p/Zm, on any scale
  std::vector<double> expansion;  // Bgi/Bg
};

enum class AquiferForm : unsigned char { none, pot, lagging, partly_prompt };

struct AquiferMatch {
  double gas_in_place, capacity, prompt_capacity, time_constant, initial_pressure;
  double misfit;  // the sum of the squared errors in pressure
};

struct AquiferTrace {
  std::vector<double> pressure, influx;  // at each row
};

// The least misfit for each gas in place, over all else: its profile likelihood.
class AquiferProfile {
 public:
  // The largest gas in place that is tried.
  static constexpr double kMostGas = 1e4;

  // Throws std::invalid_argument.
  AquiferProfile(std::vector<ProductionRow> rows, PressureTable table, AquiferForm form);

  [[nodiscard]] AquiferMatch best() const;
  [[nodiscard]] AquiferMatch without_aquifer() const { return tank_; }
  // The match with the least or the most gas whose misfit is within `limit`. That is 1, or
  // kMostGas, where the history sets no bound.
  [[nodiscard]] AquiferMatch bound(double limit, bool upper) const;
  [[nodiscard]] AquiferTrace trace(const AquiferMatch& match) const;

 private:
  struct Sums;

  Sums simulate(const AquiferMatch& match, AquiferTrace* trace) const;
  [[nodiscard]] AquiferMatch refine(AquiferMatch match, AquiferForm form) const;
  [[nodiscard]] AquiferMatch at(double gas_in_place, double time_constant) const;
  [[nodiscard]] AquiferMatch at(double gas_in_place) const;

  std::vector<ProductionRow> rows_;
  PressureTable table_;
  AquiferForm form_;
  ProductionRow last_survey_{};
  AquiferMatch tank_{};
  std::vector<AquiferMatch> samples_;  // by rising gas in place
};

}  // namespace zgas::detail
