// The equation of state of Peng and Robinson (1978), which serves phases and nothing else.
//
// It is written in the packing η = b/v and the attraction α = a/(b R T), so that a phase can be
// given by its density, and no root need be chosen, as well as by its pressure.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <vector>

namespace zgas::detail::phases {

inline constexpr std::size_t kMaxComponents = 112;
// A point of an envelope has four unknowns beside those of its components.
inline constexpr std::size_t kMaxUnknowns = kMaxComponents + 4;
using Vector = std::array<double, kMaxUnknowns>;
using Matrix = std::array<double, kMaxUnknowns * kMaxUnknowns>;  // rows packed to their length

// α and η at the critical point of a pure fluid.
inline constexpr double kCriticalAttraction = 5.877359948604403;
inline constexpr double kCriticalPacking = 0.2530765865415995;

struct Component {
  double fraction, tc_K, pc_Pa, acentric;
  double shift = 0;                       // of the volume, as a share of b
  double water_k = 0, water_k_per_K = 0;  // its k with water is linear in T
};

// From a row of a table, whose columns are those fields.
inline constexpr std::size_t kConstants = 7;
inline Component component_of(const double* row) {
  return {row[0], row[1], row[2], row[3], row[4], row[5], row[6]};
}

double covolume(const Component& component);
// √(a/(R T)), given √(a(T)/a(Tc)).
double root_attraction(const Component& component, double T_K, double root_alpha);
// The shift that gives the pure liquid this molar volume at 60 °F and 1 atm.
double shift_for_volume(const Component& component, double m3_per_mol);

struct Mixture {
  // `k` holds the n × n interactions. Throws std::invalid_argument.
  Mixture(std::vector<Component> parts, const std::vector<double>& k);

  std::vector<Component> components;
  std::size_t n;
  Vector z{}, ln_z{}, b{};
  std::vector<double> affinity;  // 1 − k
};

enum class Root : unsigned char { stable, vapour, liquid };

// The η at which b p/(R T) is `reduced_p`. Where there is one root, it serves every `root`.
double packing(double alpha, double reduced_p, Root root, double guess = 0);

// What a phase's components share.
struct Bulk {
  Bulk() = default;
  Bulk(double covolume_m3, double attraction, double packed);

  // ln(f/(x R T)) of a component with this b and Σ x a/(b R T).
  [[nodiscard]] double potential(double own_b, double q) const {
    return common + own_b * per_b - 2 * g * q;
  }
  [[nodiscard]] double dz_dln_eta() const;

  double b = 0, alpha = 0, eta = 0, z = 0;
  double g = 0, h = 0;  // Z = 1/(1 − η) − α h, and g = ∫ h d ln η
  double common = 0, per_b = 0;
};

Bulk bulk_at(double b, double alpha, double p_over_rt, Root root, double guess = 0);

struct Phase : Bulk {
  Vector x, q, psi;  // mole fractions, Σ x a/(b R T), and potentials
};

// The slopes of a phase's potentials and of its Z along one variable.
struct Slope {
  Vector psi;
  double z;
};

// A mixture at one temperature.
class Cubic {
 public:
  Cubic(const Mixture& of, double kelvin);

  // These complete a phase whose x is set.
  void at_pressure(Phase& phase, double p_Pa, Root root = Root::stable) const;
  void at_packing(Phase& phase, double eta) const;
  [[nodiscard]] Phase feed(const Vector& x, double p_Pa, Root root = Root::stable) const;

  // Each holds the others of ln η, ln T and the moles constant.
  void along_packing(const Phase& phase, Slope& slope) const;
  void along_temperature(const Phase& phase, Slope& slope) const;
  void along_moles(const Phase& phase, std::size_t j, Slope& slope) const;
  // Adds weight × ∂ln φ_i/∂n_j, at constant pressure and for one mole, where i ≤ j.
  void add_curvature(const Phase& phase, double weight, Matrix& matrix) const;

  // With the shifts, in m³/mol.
  [[nodiscard]] double volume(const Phase& phase) const;
  // Wilson's estimate of the logarithm of a vapour pressure in Pa.
  [[nodiscard]] double ln_vapour_pressure(std::size_t i) const;

  const Mixture& mixture;
  std::size_t n;
  double T_K, rt;
  Vector root_a;  // √(a/(R T))

 private:
  void mix(Phase& phase) const;
  void finish(Phase& phase, const Bulk& bulk) const;
  void weighted_sums(const Vector& x, const Vector& weights, Vector& sums) const;
};

struct ValueAndSlope {
  double value, slope;
};

// Newton's method, kept within a bracket over which the function goes from negative to positive.
template <class Function>
double find_root(const Function& function, double low, double high, double x) {
  for (int iteration = 0; iteration < 200; ++iteration) {
    const auto [value, slope] = function(x);
    (value < 0 ? low : high) = x;
    const double next = x - value / slope;
    if (std::fabs(next - x) <= 1e-10 * std::fabs(x)) return next;
    x = next > low && next < high ? next : (low + high) / 2;
    if (!(x > low && x < high)) break;
  }
  return x;
}

}  // namespace zgas::detail::phases
