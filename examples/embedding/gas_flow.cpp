// A small implicit simulator: gas flows along a row of cells to a well at fixed pressure.
//
//   gas_flow [repeats]
//
// Newton's method takes its Jacobian from one call a cell. The same solver runs on zgas's isotherm,
// and on a plain Newton loop for DAK with the same viscosity, and both are timed.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <exception>
#include <vector>
#include <zgas/gas.hpp>

namespace {

constexpr double kTpc_K = 204.85, kPpc_Pa = 4.55475e6, kGravity = 0.66, kReservoir_K = 430;
constexpr double kInitial_Pa = 120e6, kWell_Pa = 20e6;
constexpr std::size_t kCells = 500;
constexpr double kPores_m3 = 2000;           // of a cell
constexpr double kTransmissibility = 2e-12;  // k A/dx, in m³
constexpr double kStep_s = 86400;
constexpr int kSteps = 100;

// What a simulator would otherwise hold: DAK by Newton's method, and Sutton's (2007) viscosity.
class PlainGas {
 public:
  PlainGas() {
    const double t = kTpc_K / kReservoir_K;
    const double shared = t * (-0.7361 + 0.1844 * t);
    b_ = 0.3265 - 1.07 * t + t * t * t * (-0.5339 + t * (0.01569 - 0.05165 * t));
    c_ = 0.5475 + shared;
    d_ = -0.1056 * shared;
    e_ = 0.6134 * t * t * t;
    ideal_ = 0.27 * t / kPpc_Pa;
    const double mass = 28.9647 * kGravity;
    kg_m3_ = 1e-3 * mass / (8.314462618 * kReservoir_K * ideal_);
    const double xi =
        0.949 *
        std::pow(1.8 * kTpc_K / std::pow(mass, 3) / std::pow(kPpc_Pa / 6894.757293168, 4), 1 / 6.0);
    dilute_ = 1e-7 / xi *
              (0.807 * std::pow(t, -0.618) - 0.357 * std::exp(-0.449 / t) +
               0.34 * std::exp(-4.058 / t) + 0.018);
    x_ = 3.47 + 1588 / (1.8 * kReservoir_K) + 0.0009 * mass;
    y_ = 1.66378 - 0.04679 * x_;
  }

  [[nodiscard]] zgas::Derivatives derivatives(double p_Pa) const {
    double rho = std::min(ideal_ * p_Pa, 2.0);
    double slope = 1;
    for (double step = rho; std::fabs(step) > 1e-7 * rho; rho -= step) {
      const double rho2 = rho * rho;
      const double q = 0.721 * rho2;
      const double bell = e_ * rho2 * std::exp(-q);
      const double dense = d_ * rho2 * rho2 * rho;
      slope = 1 + 2 * b_ * rho + 3 * c_ * rho2 + 6 * dense + bell * (3 + q * (3 - 2 * q));
      step = (rho * (1 + b_ * rho + c_ * rho2 + dense + bell * (1 + q)) - ideal_ * p_Pa) / slope;
    }
    zgas::Derivatives found{};
    found.density = kg_m3_ * rho;
    found.ddensity_dp = kg_m3_ * ideal_ / slope;
    const double exponent = x_ * std::pow(1e-3 * found.density, y_);
    found.viscosity = dilute_ * std::exp(exponent);
    found.dviscosity_dp = found.viscosity * exponent * y_ * found.ddensity_dp / found.density;
    return found;
  }

 private:
  double b_, c_, d_, e_, ideal_, kg_m3_, dilute_, x_, y_;
};

struct Outcome {
  double far_Pa, produced_kg, lost_kg;
};

// Gas flows towards cell 0 and the well, so each face takes the mobility of the cell behind it.
template <class Gas>
Outcome simulate(const Gas& gas) {
  const double initial = gas.derivatives(kInitial_Pa).density;
  std::vector<double> p(kCells, kInitial_Pa), old(kCells, initial), density(kCells);
  std::vector<double> residual(kCells), below(kCells), diagonal(kCells), above(kCells);
  double produced = 0;
  for (int step = 0; step < kSteps; ++step) {
    double to_well = 0;
    for (double largest = 1e9;;) {
      for (std::size_t i = 0; i < kCells; ++i) {
        const zgas::Derivatives state = gas.derivatives(p[i]);
        const double mobility = kTransmissibility * kStep_s * state.density / state.viscosity;
        const double stiffening =
            state.ddensity_dp / state.density - state.dviscosity_dp / state.viscosity;
        const double outflow = mobility * (p[i] - (i == 0 ? kWell_Pa : p[i - 1]));
        const double slope = mobility + outflow * stiffening;
        density[i] = state.density;
        residual[i] = kPores_m3 * (state.density - old[i]) + outflow;
        diagonal[i] = kPores_m3 * state.ddensity_dp + slope;
        below[i] = -mobility;
        if (i == 0) {
          to_well = outflow;
        } else {
          residual[i - 1] -= outflow;
          diagonal[i - 1] += mobility;
          above[i - 1] = -slope;
        }
      }
      if (largest < 1) break;  // Pa; what is left is about its square
      // Thomas's algorithm
      diagonal[0] = 1 / diagonal[0];
      for (std::size_t i = 1; i < kCells; ++i) {
        const double factor = below[i] * diagonal[i - 1];
        diagonal[i] = 1 / (diagonal[i] - factor * above[i - 1]);
        residual[i] -= factor * residual[i - 1];
      }
      largest = 0;
      double change = 0;
      for (std::size_t i = kCells; i-- > 0;) {
        change = (residual[i] - above[i] * change) * diagonal[i];
        p[i] = std::max(p[i] - change, kWell_Pa);
        largest = std::max(largest, std::fabs(change));
      }
    }
    produced += to_well;
    old = density;
  }
  double lost = 0;
  for (const double now : old) lost += kPores_m3 * (initial - now);
  return {p.back(), produced, lost};
}

template <class Run>
void report(const char* name, int repeats, const Run& run) {
  double best = 1e9;
  Outcome outcome{};
  for (int i = 0; i < repeats; ++i) {
    const auto start = std::chrono::steady_clock::now();
    outcome = run();
    best = std::min(
        best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  }
  std::printf("%-8s far end %.10g Pa, produced %.12g kg, lost from the cells %.12g kg, %.2f ms\n",
              name, outcome.far_Pa, outcome.produced_kg, outcome.lost_kg, 1e3 * best);
}

}  // namespace

int main(int argc, char** argv) try {
  const int repeats = argc > 1 ? std::max(std::atoi(argv[1]), 1) : 1;
  const zgas::Gas gas("dak", kTpc_K, kPpc_Pa, kGravity);
  if (!gas.in_range(kInitial_Pa, kReservoir_K) ||
      !gas.viscosity_in_range(kInitial_Pa, kReservoir_K)) {
    std::fprintf(stderr, "outside the range of Z or the viscosity\n");
  }
  report("isotherm", repeats, [&] { return simulate(gas.at(kReservoir_K)); });
  report("plain", repeats, [] { return simulate(PlainGas()); });
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "zgas: %s\n", error.what());
  return 1;
}
