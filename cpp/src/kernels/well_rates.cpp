// The kernels that find a well's rate: between two pressures, to lift liquid, and from a reservoir.
#include <cmath>
#include <zgas/detail/inflow.hpp>

#include "rate_search.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

// Whether a point's inputs can be used: `sum` is NaN if one of them is.
bool is_usable(bool impossible, double sum, Tally& tally) {
  tally.invalid += impossible ? 1 : 0;
  return !impossible && !std::isnan(sum);
}

struct Inputs {
  const Job& job;
  const double* const* in;

  void look(std::size_t /*n*/, const Search* /*searches*/, const Traverse* /*wells*/) const {}
};

struct BetweenPressures : Inputs {
  static constexpr double kOrder = 2, kLastStep = 0;

  bool admit(std::size_t i, Search& /*search*/, Tally& tally) const {
    return is_usable(is_impossible_pressure(in[2][i]), in[2][i], tally);
  }
  [[nodiscard]] Residual residual(std::size_t /*k*/, const Search& search,
                                  const Traverse& well) const {
    const double found = square(pressure_of(job, well));
    return {search.direction * (found - square(in[2][search.source])), found};
  }
  [[nodiscard]] double guess(std::size_t /*k*/, const Search& search, const Traverse& well) const {
    return brisk_rate(job, search, well);
  }
};

// The rate that is critical for the very pressures that it gives the well.
struct Lifting : Inputs {
  static constexpr double kOrder = 1, kLastStep = 1e-4;

  bool admit(std::size_t i, Search& search, Tally& tally) const {
    search.direction = 1;
    search.liquid_kg_m3 = in[2][i] * job.scales.density;
    bool impossible = false;
    for (std::size_t k = 2; k < 5; ++k) {
      impossible = impossible || in[k][i] <= 0 || in[k][i] == kInfinity;
    }
    return is_usable(impossible, in[2][i] + in[3][i] + in[4][i], tally);
  }
  [[nodiscard]] double guess(std::size_t /*k*/, const Search& search, const Traverse& well) const {
    const std::size_t i = search.source;
    return in[4][i] * critical_mass_rate(well.lifting_demand, in[3][i]) / mass_per_rate(job);
  }
  [[nodiscard]] Residual residual(std::size_t k, const Search& search, const Traverse& well) const {
    const double critical = guess(k, search, well);
    return {search.rate - critical, critical};
  }
};

// The well's outflow against a reservoir's inflow, both as a potential: p², or pseudopressure.
template <class Law>
struct Meeting : Inputs {
  static constexpr double kOrder = 1.5, kLastStep = 0;
  Column reservoir, first, second;  // by point: the potential, and the law's coefficients
  Column bottomhole;                // by traverse of the round

  Meeting(const Job& job_in, const double* const* inputs) : Inputs{job_in, inputs} {}

  [[nodiscard]] Law law(std::size_t i) const { return {first[i], second[i]}; }

  bool admit_inflow(std::size_t i, bool impossible, Search& search, Tally& tally) const {
    search.direction = in[2][i] < 0 ? -1 : 1;
    return is_usable(impossible || is_impossible_pressure(in[3][i]) || law(i).is_impossible(),
                     reservoir[i] + first[i] + second[i], tally);
  }
  [[nodiscard]] Residual residual(std::size_t k, const Search& search,
                                  const Traverse& /*well*/) const {
    const std::size_t i = search.source;
    return {search.direction * (bottomhole[k] - reservoir[i]) + law(i).drawdown(search.rate),
            max(bottomhole[k], reservoir[i])};
  }
  [[nodiscard]] double guess(std::size_t /*k*/, const Search& search, const Traverse& well) const {
    return min(law(search.source).rate(-search.at_rest), 2 * brisk_rate(job, search, well));
  }
};

struct MeetingBackPressure : Meeting<BackPressure> {
  using Meeting::Meeting;

  bool admit(std::size_t i, Search& search, Tally& tally) {
    reservoir[i] = square(in[3][i]);
    first[i] = in[4][i];
    second[i] = in[5][i];
    return admit_inflow(i, false, search, tally);
  }
  void look(std::size_t n, const Search* /*searches*/, const Traverse* wells) {
    for (std::size_t k = 0; k < n; ++k) bottomhole[k] = square(pressure_of(job, wells[k]));
  }
};

struct MeetingRadialFlow : Meeting<Forchheimer> {
  using Meeting::Meeting;

  bool admit(std::size_t i, Search& search, Tally& tally) {
    const double kelvin = kelvin_of(job, in[4][i]);
    reservoir[i] = std::isnan(kelvin) ? kNaN : in[3][i];
    first[i] = in[5][i];
    second[i] = in[6][i];
    return admit_inflow(i, kelvin <= 0 || kelvin == kInfinity, search, tally);
  }
  void look(std::size_t n, const Search* searches, const Traverse* wells) {
    Column p;
    Column temperature;
    for (std::size_t k = 0; k < n; ++k) {
      p[k] = pressure_of(job, wells[k]);
      temperature[k] = in[4][searches[k].source];
    }
    // Trials are not reported. The answer's range is that of the well and of the reservoir.
    const Job in_reservoir{static_cast<const FedWellbore&>(wellbore_of(job)).reservoir_fluid,
                           nullptr, job.scales};
    const double* const states[kMaxInputs] = {p.at, temperature.at};
    double* const results[kMaxOutputs] = {bottomhole.at};
    Tally ignored;
    pseudopressure_kernel(in_reservoir, n, states, results, ignored);
  }
};

template <class Problem>
void search_rates(Problem& problem, std::size_t n, double* const* out, Tally& tally) {
  RateSearch<Problem>(problem.job, problem, tally).run(n, problem.in, out);
}

}  // namespace

void well_rate_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                      Tally& tally) {
  BetweenPressures problem{{job, in}};
  search_rates(problem, n, out, tally);
}

void critical_rate_kernel(const Job& job, std::size_t n, const double* const* in,
                          double* const* out, Tally& tally) {
  Lifting problem{{job, in}};
  search_rates(problem, n, out, tally);
}

void meet_back_pressure_kernel(const Job& job, std::size_t n, const double* const* in,
                               double* const* out, Tally& tally) {
  MeetingBackPressure problem(job, in);
  search_rates(problem, n, out, tally);
}

void meet_radial_kernel(const Job& job, std::size_t n, const double* const* in, double* const* out,
                        Tally& tally) {
  MeetingRadialFlow problem(job, in);
  search_rates(problem, n, out, tally);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
