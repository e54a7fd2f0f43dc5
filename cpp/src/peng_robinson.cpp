#include "peng_robinson.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>
#include <utility>
#include <zgas/detail/model.hpp>

namespace zgas::detail::phases {
namespace {

constexpr double kOmegaB = 0.07779607390388846;
constexpr double kOmegaA = kOmegaB * kCriticalAttraction;
constexpr double kRoot2 = 1.4142135623730951;

double alpha_slope(double w) {
  return w > 0.491 ? 0.379642 + w * (1.48503 + w * (-0.164423 + w * 0.016666))
                   : 0.37464 + w * (1.54226 - w * 0.26992);
}

double root_alpha_of(const Component& component, double T_K) {
  return 1 + alpha_slope(component.acentric) * (1 - std::sqrt(T_K / component.tc_K));
}

bool is_sound(const Component& c) {
  return c.fraction > 0 && c.tc_K > 0 && c.pc_Pa > 0 && c.shift < 1 &&
         std::isfinite(c.fraction + c.tc_K + c.pc_Pa + c.acentric + c.shift + c.water_k +
                       c.water_k_per_K);
}

}  // namespace

double covolume(const Component& component) {
  return kOmegaB * kGasConstant * component.tc_K / component.pc_Pa;
}

double root_attraction(const Component& component, double T_K, double root_alpha) {
  return std::sqrt(kOmegaA * kGasConstant / (component.pc_Pa * T_K)) * component.tc_K * root_alpha;
}

double shift_for_volume(const Component& component, double m3_per_mol) {
  constexpr double kSixtyF = 519.67 / 1.8;
  const double b = covolume(component);
  const double root_a = root_attraction(component, kSixtyF, root_alpha_of(component, kSixtyF));
  const double reduced_p = b * 101325 / (kGasConstant * kSixtyF);
  return 1 / packing(root_a * root_a / b, reduced_p, Root::liquid) - m3_per_mol / b;
}

Mixture::Mixture(std::vector<Component> parts, const std::vector<double>& k)
    : components(std::move(parts)), n(components.size()), affinity(k.size()) {
  if (n == 0 || n > kMaxComponents) {
    throw std::invalid_argument("phases need 1 to " + std::to_string(kMaxComponents) +
                                " components, not " + std::to_string(n));
  }
  if (k.size() != n * n || !std::all_of(components.begin(), components.end(), is_sound)) {
    throw std::invalid_argument("a component's constants are impossible");
  }
  double total = 0;
  for (const Component& component : components) total += component.fraction;
  for (std::size_t i = 0; i < n; ++i) {
    z[i] = components[i].fraction / total;
    ln_z[i] = std::log(z[i]);
    b[i] = covolume(components[i]);
    for (std::size_t j = 0; j < n; ++j) {
      if (!std::isfinite(k[i * n + j]) || k[i * n + j] != (i == j ? 0 : k[j * n + i])) {
        throw std::invalid_argument("the interactions must be symmetric, and 0 on the diagonal");
      }
      affinity[i * n + j] = 1 - k[i * n + j];
    }
  }
}

double packing(double alpha, double reduced_p, Root root, double guess) {
  const double c3 = alpha - 1 - reduced_p;
  const double c2 = 2 - alpha + 3 * reduced_p;
  const double c1 = 1 - reduced_p;
  const auto cubic = [&](double eta) {
    return ValueAndSlope{((c3 * eta + c2) * eta + c1) * eta - reduced_p,
                         (3 * c3 * eta + 2 * c2) * eta + c1};
  };
  const auto within = [&](double low, double high, double start) {
    return find_root(cubic, low, high, guess > low && guess < high ? guess : start);
  };
  const double discriminant = c2 * c2 - 3 * c3 * c1;
  if (!(alpha > kCriticalAttraction && reduced_p < kOmegaB && discriminant > 0)) {
    return within(0, 1, alpha > kCriticalAttraction ? 0.8 : reduced_p / (1 + reduced_p));
  }
  // The cubic's turning points part the vapour's root from the liquid's.
  const double sum = std::sqrt(discriminant) - c2;
  const double crest = c1 / sum;
  const double trough = sum / (3 * c3);
  const bool has_liquid = cubic(trough).value < 0;
  const bool has_vapour = cubic(crest).value > 0 || !has_liquid;
  if (!has_liquid || (has_vapour && root == Root::vapour)) return within(0, crest, 0);
  const double liquid = within(trough, 1, 1);
  if (!has_vapour || root == Root::liquid) return liquid;
  const double vapour = within(0, crest, 0);
  const auto gibbs = [&](double eta) { return Bulk(1, alpha, eta).potential(1, alpha); };
  return gibbs(liquid) < gibbs(vapour) ? liquid : vapour;
}

Bulk::Bulk(double covolume_m3, double attraction, double packed)
    : b(covolume_m3), alpha(attraction), eta(packed) {
  h = eta / (1 + eta * (2 - eta));
  g = std::log((1 + (1 + kRoot2) * eta) / (1 + (1 - kRoot2) * eta)) / (2 * kRoot2);
  z = 1 / (1 - eta) - alpha * h;
  common = std::log(eta / (b * (1 - eta)));
  per_b = (z - 1 + alpha * g) / b;
}

double Bulk::dz_dln_eta() const {
  return eta / ((1 - eta) * (1 - eta)) - alpha * h * (1 + eta * eta) / (1 + eta * (2 - eta));
}

Bulk bulk_at(double b, double alpha, double p_over_rt, Root root, double guess) {
  return {b, alpha, packing(alpha, b * p_over_rt, root, guess)};
}

Cubic::Cubic(const Mixture& of, double kelvin)
    : mixture(of), n(of.n), T_K(kelvin), rt(kGasConstant * kelvin) {
  for (std::size_t i = 0; i < n; ++i) {
    const Component& component = mixture.components[i];
    root_a[i] = root_attraction(component, T_K, std::fabs(root_alpha_of(component, T_K)));
  }
}

// Σ_j (1 − k_ij) weight_j x_j, four rows of the symmetric matrix at a time.
void Cubic::weighted_sums(const Vector& x, const Vector& weights, Vector& sums) const {
  std::fill_n(sums.begin(), n, 0.0);
  const double* row = mixture.affinity.data();
  std::size_t j = 0;
  for (; j + 4 <= n; j += 4, row += 4 * n) {
    const double w[] = {weights[j] * x[j], weights[j + 1] * x[j + 1], weights[j + 2] * x[j + 2],
                        weights[j + 3] * x[j + 3]};
    for (std::size_t i = 0; i < n; ++i) {
      sums[i] += w[0] * row[i] + w[1] * row[n + i] + w[2] * row[2 * n + i] + w[3] * row[3 * n + i];
    }
  }
  for (; j < n; ++j, row += n) {
    const double w = weights[j] * x[j];
    for (std::size_t i = 0; i < n; ++i) sums[i] += w * row[i];
  }
}

void Cubic::mix(Phase& phase) const {
  Vector sums;
  weighted_sums(phase.x, root_a, sums);
  double b = 0;
  double a = 0;
  for (std::size_t i = 0; i < n; ++i) {
    b += phase.x[i] * mixture.b[i];
    a += phase.x[i] * root_a[i] * sums[i];
  }
  const double per_b = 1 / b;
  for (std::size_t i = 0; i < n; ++i) phase.q[i] = root_a[i] * sums[i] * per_b;
  phase.b = b;
  phase.alpha = a * per_b;
}

void Cubic::finish(Phase& phase, const Bulk& bulk) const {
  static_cast<Bulk&>(phase) = bulk;
  for (std::size_t i = 0; i < n; ++i) phase.psi[i] = bulk.potential(mixture.b[i], phase.q[i]);
}

void Cubic::at_pressure(Phase& phase, double p_Pa, Root root) const {
  mix(phase);
  finish(phase, bulk_at(phase.b, phase.alpha, p_Pa / rt, root, phase.eta));
}

void Cubic::at_packing(Phase& phase, double eta) const {
  mix(phase);
  finish(phase, {phase.b, phase.alpha, eta});
}

Phase Cubic::feed(const Vector& x, double p_Pa, Root root) const {
  Phase phase;
  phase.x = x;
  at_pressure(phase, p_Pa, root);
  return phase;
}

void Cubic::along_packing(const Phase& phase, Slope& slope) const {
  slope.z = phase.dz_dln_eta();
  const double per_b = (slope.z + phase.alpha * phase.h) / phase.b;
  for (std::size_t i = 0; i < n; ++i) {
    slope.psi[i] = 1 / (1 - phase.eta) + mixture.b[i] * per_b - 2 * phase.q[i] * phase.h;
  }
}

void Cubic::along_temperature(const Phase& phase, Slope& slope) const {
  Vector rates;  // d ln root_a/d ln T
  Vector root_slopes{};
  for (std::size_t i = 0; i < n; ++i) {
    const Component& component = mixture.components[i];
    rates[i] = -(1 + alpha_slope(component.acentric)) / (2 * root_alpha_of(component, T_K));
    root_slopes[i] = rates[i] * root_a[i];
  }
  Vector dq;
  weighted_sums(phase.x, root_slopes, dq);
  double dalpha = 0;
  for (std::size_t i = 0; i < n; ++i) {
    dq[i] = rates[i] * phase.q[i] + root_a[i] * dq[i] / phase.b;
    dalpha += phase.x[i] * dq[i];
  }
  slope.z = -phase.h * dalpha;
  for (std::size_t i = 0; i < n; ++i) {
    slope.psi[i] = mixture.b[i] / phase.b * (phase.g - phase.h) * dalpha - 2 * phase.g * dq[i];
  }
}

void Cubic::along_moles(const Phase& phase, std::size_t j, Slope& slope) const {
  const double beta = mixture.b[j] / phase.b;
  const double dalpha = 2 * phase.q[j] - phase.alpha * (beta + 1);
  const double per_b = (phase.g - phase.h) * dalpha / phase.b - (beta - 1) * phase.per_b;
  const double cross = root_a[j] / phase.b;
  const double* row = mixture.affinity.data() + j * n;
  slope.z = -phase.h * dalpha;
  for (std::size_t i = 0; i < n; ++i) {
    slope.psi[i] = 1 - beta + mixture.b[i] * per_b -
                   2 * phase.g * (cross * root_a[i] * row[i] - phase.q[i] * beta);
  }
}

void Cubic::add_curvature(const Phase& phase, double weight, Matrix& matrix) const {
  Slope packed;
  Slope moles;
  along_packing(phase, packed);
  for (std::size_t j = 0; j < n; ++j) {
    along_moles(phase, j, moles);
    const double dln_eta =
        (phase.z * (mixture.b[j] / phase.b - 1) - moles.z) / (phase.z + packed.z);
    for (std::size_t i = 0; i <= j; ++i) {
      matrix[i * n + j] += weight * (moles.psi[i] + packed.psi[i] * dln_eta);
    }
  }
}

double Cubic::volume(const Phase& phase) const {
  double shift = 0;
  for (std::size_t i = 0; i < n; ++i) {
    shift += phase.x[i] * mixture.b[i] * mixture.components[i].shift;
  }
  return phase.b / phase.eta - shift;
}

double Cubic::ln_vapour_pressure(std::size_t i) const {
  const Component& component = mixture.components[i];
  return std::log(component.pc_Pa) + 5.373 * (1 + component.acentric) * (1 - component.tc_K / T_K);
}

}  // namespace zgas::detail::phases
