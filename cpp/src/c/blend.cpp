// Gases from a gravity and impurities, in C: one gas, or one for each point.
#include "blend_kernels.hpp"
#include "handles.hpp"

using namespace zgas::c;

struct zgas_blend {
  zgas_gas gas;
  core::Recipe recipe;
};

namespace {

int find_recipe(const char* method, const char* pseudocritical, core::Recipe& recipe) {
  if (method == nullptr) return ZGAS_BAD_ARGUMENT;
  const int row = core::find_method(method);
  const int rule = core::find_gravity_rule(pseudocritical == nullptr ? "sutton" : pseudocritical);
  if (row < 0 || rule < 0) return ZGAS_UNKNOWN_METHOD;
  if (core::kMethods[row].needs_fit && row != core::kBlendMethod) return ZGAS_NEEDS_EXPORT;
  recipe = core::usual_recipe(rule);
  return ZGAS_OK;
}

}  // namespace

int zgas_gas_from_gravity(const char* method, const char* pseudocritical, double gravity,
                          double co2, double h2s, double n2, double h2, zgas_gas** out) {
  if (!clear(out)) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_ARGUMENT, [&]() -> int {
    core::Recipe recipe{};
    if (const int status = find_recipe(method, pseudocritical, recipe)) return status;
    const core::GravityGas<double> gas(gravity, {co2, h2s, n2, h2});
    if (core::find_faults(gas).some()) return ZGAS_BAD_ARGUMENT;
    const auto criticals = core::criticals_by_rule(recipe, gas);
    core::Description description{method, criticals.tpc_K, criticals.ppc_Pa, gravity, {},
                                  {},     "mixture"};
    description.viscosity_constants = core::to_numbers(gas.viscosity());
    bool outside = criticals.outside();
    if (core::find_method(method) == core::kBlendMethod) {
      const auto excesses = core::find_blend_excesses(gas.carbons(), gas.hydrocarbons, h2s);
      if (excesses.refused) return ZGAS_BAD_ARGUMENT;
      outside = excesses.some();
      description.coefficients =
          core::blend_coefficients(gas.shape(), criticals.tpc_K, criticals.ppc_Pa);
      description.range = core::blend_range(criticals.tpc_K, criticals.ppc_Pa);
    }
    const int status = create_gas(description, out);
    return status == ZGAS_OK && outside ? ZGAS_OUT_OF_RANGE : status;
  });
}

int zgas_blend_create(const char* method, const char* pseudocritical, zgas_blend** out) {
  if (!clear(out)) return ZGAS_BAD_ARGUMENT;
  return guarded(ZGAS_BAD_ARGUMENT, [&]() -> int {
    core::Recipe recipe{};
    if (const int status = find_recipe(method, pseudocritical, recipe)) return status;
    zgas_gas* created = nullptr;
    if (const int status = create_gas(core::describe_blend(method), &created)) return status;
    const std::unique_ptr<zgas_gas> gas(created);
    *out = new zgas_blend{*gas, recipe};
    return ZGAS_OK;
  });
}

int zgas_blend_set_threads(zgas_blend* blend, int threads) {
  return zgas_gas_set_threads(blend == nullptr ? nullptr : &blend->gas, threads);
}

void zgas_blend_destroy(zgas_blend* blend) { delete blend; }

int zgas_blend_properties(const zgas_blend* blend, size_t n, const double* p_Pa, const double* T_K,
                          const double* gravity, const double* co2, const double* h2s,
                          const double* n2, const double* h2, double* z, double* dz_dp,
                          double* dz_dt, double* density, double* fvf, double* compressibility,
                          double* viscosity) {
  if (blend == nullptr) return ZGAS_BAD_ARGUMENT;
  const double none = 0;
  const auto impurity = [&](const double* values) {
    return values == nullptr ? Input{&none, 0} : Input{values};
  };
  return evaluate(
      &blend->gas, core::kernels::blend, &blend->recipe, n,
      {{p_Pa}, {T_K}, {gravity}, impurity(co2), impurity(h2s), impurity(n2), impurity(h2)},
      {z, dz_dp, dz_dt, density, fvf, compressibility, viscosity});
}

int zgas_blend_z(const zgas_blend* blend, size_t n, const double* p_Pa, const double* T_K,
                 const double* gravity, const double* co2, const double* h2s, const double* n2,
                 const double* h2, double* z) {
  if (n > 0 && z == nullptr) return ZGAS_BAD_ARGUMENT;
  return zgas_blend_properties(blend, n, p_Pa, T_K, gravity, co2, h2s, n2, h2, z, nullptr, nullptr,
                               nullptr, nullptr, nullptr, nullptr);
}
