// Real-gas pseudopressure, m(p) = 2 ∫ p/(μ Z) dp (Al-Hussainy, Ramey and Crawford 1966).
// Below, m is in units of Ppc²/(Pa·s).
#include <cmath>
#include <zgas/detail/properties.hpp>
#include <zgas/detail/registry.hpp>
#include <zgas/detail/root.hpp>
#include <zgas/detail/viscosity.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

constexpr std::size_t kNodes = 32;

// Gauss-Legendre for ∫₀¹ f(x) dx after substituting x = s², which smooths the fractional power of
// density in the viscosity.
struct Quadrature {
  double x[kNodes], log2_x[kNodes], weight[kNodes];
};

Quadrature make_quadrature() {
  Quadrature rule{};
  constexpr double n = kNodes;
  for (std::size_t i = 0; i < kNodes; ++i) {
    double root = std::cos(kPi * (static_cast<double>(i) + 0.75) / (n + 0.5));
    double slope = 0;
    for (int iteration = 0; iteration < 6; ++iteration) {
      double lower = 1;
      double value = root;
      for (int k = 2; k <= static_cast<int>(kNodes); ++k) {
        const double next = ((2 * k - 1) * root * value - (k - 1) * lower) / k;
        lower = value;
        value = next;
      }
      slope = n * (root * value - lower) / (root * root - 1);
      root -= value / slope;
    }
    const double s = 0.5 * (1 + root);
    rule.x[i] = s * s;
    rule.log2_x[i] = log2(s * s);
    rule.weight[i] = 2 * s / ((1 - root * root) * slope * slope);
  }
  return rule;
}

const Quadrature& quadrature() {
  static const Quadrature rule = make_quadrature();
  return rule;
}

template <class V>
struct DensityIntegral {
  V m, least_stiffness;
};

// Along an isotherm both p/Z and dp are explicit in the density, so no node needs a root.
template <class Form, class V>
ZGAS_INLINE DensityIntegral<V> integrate_to_density(const Fluid& fluid, const V& tpr,
                                                    const V& density) {
  const Quadrature& rule = quadrature();
  const auto isotherm = Form::isotherm(fluid.equation.a, 1.0 / tpr);
  const auto viscosity = viscosity_isotherm(fluid, tpr);
  const V p_over_z = density / isotherm.ideal;
  const V log2_density = log2_density_g_cm3(density_scale(fluid) * p_over_z / tpr);
  V sum = 0.0;
  V least = 1.0;
  for (std::size_t k = 0; k < kNodes; ++k) {
    const V node = density * rule.x[k];
    const V slope = stiffness(isotherm.at(node), node);
    least = min(least, slope);
    sum = mad(slope / viscosity.at_log2_density(log2_density + rule.log2_x[k]),
              V(rule.x[k] * rule.weight[k]), sum);
  }
  return {2.0 * p_over_z * p_over_z * sum, least};
}

// Where an isotherm loops, the lowest root jumps across densities that no pressure has.
template <class Form>
double skipped_by_loop(const Fluid& fluid, double tpr, double density) {
  const auto isotherm = Form::isotherm(fluid.equation.a, 1 / tpr);
  const double spinodal = first_softening<Form>(isotherm, density, 0.0);
  if (spinodal >= density) return 0;
  const double p = spinodal * isotherm.at(spinodal).z / isotherm.ideal * (1 + 1e-12);
  const double landing = isotherm.ideal * p / lowest_root<Form>(isotherm, p);
  return integrate_to_density<Form>(fluid, tpr, landing).m -
         integrate_to_density<Form>(fluid, tpr, spinodal).m;
}

template <class Form>
void integrate_implicit(const Fluid& fluid, const States& states, const Column& z, Column& m) {
  Column density;
  Column least_stiffness;
  for (std::size_t i = 0; i < padded(states.n); i += Wide::kSize) {
    const auto tpr = states.tpr.get<Wide>(i);
    const Wide root =
        Form::isotherm(fluid.equation.a, 1.0 / tpr).ideal * states.p.get<Wide>(i) / z.get<Wide>(i);
    const auto integral = integrate_to_density<Form>(fluid, tpr, root);
    density.put(i, root);
    m.put(i, integral.m);
    least_stiffness.put(i, integral.least_stiffness);
  }
  for (std::size_t i = 0; i < states.n; ++i) {
    // A loop too narrow for any node to fall in it still softens its neighbours.
    if (least_stiffness[i] < 0.15 && !std::isnan(m[i])) {
      m[i] -= skipped_by_loop<Form>(fluid, states.tpr[i], density[i]);
    }
  }
}

// The integral from `low` to `high` at one temperature, where Z does not jump. NaN if Z ≤ 0 there.
double integrate_in_pressure(const Fluid& fluid, double tpr, double low, double high) {
  constexpr std::size_t panels = 4;
  const Quadrature& rule = quadrature();
  States nodes;
  nodes.n = panels * kNodes;
  nodes.one_temperature = true;
  fill(nodes.tpr, nodes.n, tpr);
  Column weight;
  for (std::size_t panel = 0; panel < panels; ++panel) {
    // Panels widen with pressure, as the features of Z do.
    const double width = (high - low) / (panels * panels);
    const auto start = static_cast<double>(panel * panel);
    const auto span = static_cast<double>(2 * panel + 1);
    for (std::size_t k = 0; k < kNodes; ++k) {
      nodes.p[panel * kNodes + k] = low + width * (start + span * rule.x[k]);
      weight[panel * kNodes + k] = width * span * rule.weight[k];
    }
  }
  Column z;
  Column density;
  Column viscosity;
  solve(fluid, nodes, z);
  for (std::size_t k = 0; k < nodes.n; ++k)
    density[k] = z[k] > 0 ? nodes.p[k] / (z[k] * tpr) : kNaN;
  viscosities(fluid, nodes, density, viscosity);
  double sum = 0;
  for (std::size_t k = 0; k < nodes.n; ++k) sum += weight[k] * density[k] / viscosity[k];
  return 2 * tpr * sum;
}

// Many explicit forms are meaningless below their lowest Ppr, so DAK covers that stretch.
void integrate_explicit(const Fluid& fluid, const States& states, const Column& z, Column& m) {
  const Method& method = kMethods[fluid.equation.method];
  constexpr Equation dak = published_equation(find_method("dak"));
  Fluid bridge = fluid;
  bridge.equation = dak;
  States ends = states;
  for (std::size_t i = 0; i < padded(states.n); ++i) {
    ends.p[i] = std::isnan(z[i]) ? kNaN : min(states.p[i], method.range.ppr_min);
  }
  Column bridge_z;
  solve(bridge, ends, bridge_z);
  integrate_implicit<Dak>(bridge, ends, bridge_z, m);
  for (std::size_t i = 0; i < states.n; ++i) {
    double low = ends.p[i];
    const auto advance = [&](double high) {
      if (!(high > low)) return;
      m[i] += integrate_in_pressure(fluid, states.tpr[i], low, high);
      low = high;
    };
    for (const double jump : method.jumps) advance(min(jump, states.p[i]));
    advance(states.p[i]);
  }
}

template <class Form, bool = Form::kImplicit>
struct IntegrateFor {
  static constexpr auto value = &integrate_explicit;
};
template <class Form>
struct IntegrateFor<Form, true> {
  static constexpr auto value = &integrate_implicit<Form>;
};
template <class Form>
using Integrate = IntegrateFor<Form>;

constexpr auto kIntegrate = per_method<Integrate>(kRegistry);

}  // namespace

void pseudopressure_kernel(const Job& job, std::size_t n, const double* const* in,
                           double* const* out, Tally& tally) {
  const Fluid& fluid = *job.fluid;
  States states;
  Column z;
  Column m;
  load_states(job, n, in, states);
  audit(job, states, solve(fluid, states, z), z, tally);
  kIntegrate[fluid.equation.method](fluid, states, z, m);
  const double scale = square(fluid.ppc_Pa / job.scales.pressure) * job.scales.viscosity;
  for (std::size_t i = 0; i < n; ++i) {
    tally.unsolved += std::isnan(m[i]) && !std::isnan(z[i]) ? 1 : 0;
    m[i] *= scale;
  }
  store(m, n, out[0]);
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
