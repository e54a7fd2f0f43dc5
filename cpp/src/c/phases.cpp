// The phases of a mixture, in C.
#include "handles.hpp"
#include "phase_kernels.hpp"

using namespace zgas::c;
namespace eos = core::phases;

struct zgas_mixture {
  zgas_gas gas;
  eos::PhaseModel model;
};

namespace {

int run_on(const zgas_mixture* mixture, const core::Kernel& kernel, std::size_t n,
           std::initializer_list<Input> inputs, double* result) {
  if (mixture == nullptr) return ZGAS_BAD_ARGUMENT;
  return evaluate(&mixture->gas, kernel, &mixture->model, n, inputs, {result});
}

}  // namespace

int zgas_mixture_create(const zgas_gas* gas, size_t components, const double* constants,
                        const double* k, zgas_mixture** out) {
  return guarded(ZGAS_BAD_ARGUMENT, [&] {
    if (!clear(out) || gas == nullptr || constants == nullptr || k == nullptr ||
        components > eos::kMaxComponents) {
      return ZGAS_BAD_ARGUMENT;
    }
    std::vector<eos::Component> parts(components);
    for (std::size_t i = 0; i < components; ++i) {
      parts[i] = eos::component_of(constants + i * eos::kConstants);
    }
    const std::vector<double> interactions(k, k + components * components);
    *out = new zgas_mixture{*gas, eos::PhaseModel(std::move(parts), interactions)};
    return ZGAS_OK;
  });
}

void zgas_mixture_destroy(zgas_mixture* mixture) { delete mixture; }

int zgas_is_two_phase(const zgas_mixture* mixture, size_t n, const double* p_Pa, const double* T_K,
                      double* flag) {
  return run_on(mixture, eos::kTwoPhase, n, {{p_Pa}, {T_K}}, flag);
}

int zgas_liquid_fraction(const zgas_mixture* mixture, size_t n, const double* p_Pa,
                         const double* T_K, double* fraction) {
  return run_on(mixture, eos::kLiquidShare, n, {{p_Pa}, {T_K}}, fraction);
}

int zgas_dew_point(const zgas_mixture* mixture, size_t n, const double* T_K, double* p_Pa) {
  return run_on(mixture, eos::kSaturation, n, {{T_K}}, p_Pa);
}

int zgas_water_content(const zgas_mixture* mixture, size_t n, const double* p_Pa, const double* T_K,
                       double* fraction) {
  return run_on(mixture, eos::kWaterContent, n, {{p_Pa}, {T_K}}, fraction);
}
