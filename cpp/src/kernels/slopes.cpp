// Z with its derivatives, for a block of states or for one.
#include <zgas/detail/adjustment.hpp>
#include <zgas/detail/registry.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

struct SlopeColumns {
  Column &z, &by_p, &by_tpr;

  template <class V>
  ZGAS_INLINE void put(std::size_t i, const ZSlopes<V>& slopes) const {
    z.put(i, slopes.z);
    by_p.put(i, slopes.by_p);
    by_tpr.put(i, slopes.by_tpr);
  }
};

// An equation of state needs its root `z`.
template <class Form>
ZSlopes<Narrow> narrow_slopes(const Fluid& fluid, const Narrow& p, const Narrow& tpr,
                              [[maybe_unused]] const Narrow& z) {
  if constexpr (Form::kImplicit) {
    const Narrow t = 1.0 / tpr;
    return implicit_slopes(Form::isotherm(fluid.equation.a, variable(t)), p, t, z);
  } else {
    return explicit_slopes<Form>(fluid, p, tpr);
  }
}

template <class Form>
struct NarrowSlopes {
  static constexpr auto value = &narrow_slopes<Form>;
};

constexpr auto kNarrowSlopes = per_method<NarrowSlopes>(kRegistry);

template <class Form>
void implicit_block(const Fluid& fluid, const States& states, const SlopeColumns& found) {
  const std::size_t n = padded(states.n);
  // At one temperature a single isotherm serves the whole block.
  const std::size_t run = states.one_temperature ? n : Wide::kSize;
  for (std::size_t first = 0; first < n; first += run) {
    const Wide t = 1.0 / states.tpr.get<Wide>(first);
    const auto isotherm = Form::isotherm(fluid.equation.a, variable(t));
    for (std::size_t i = first; i < first + run; i += Wide::kSize) {
      states.during_slopes.run(i);
      found.put(i, implicit_slopes(isotherm, states.p.get<Wide>(i), t, found.z.get<Wide>(i)));
    }
  }
}

template <class Form>
struct BlockSlopes {
  static bool run(const Fluid& fluid, const States& states, const SlopeColumns& found) {
    if constexpr (Form::kImplicit) {
      const bool solved = solve_unadjusted(fluid, states, found.z);
      implicit_block<Form>(fluid, states, found);
      return solved;
    } else {
      const auto slopes = kNarrowSlopes[fluid.equation.method];
      for (std::size_t i = 0; i < padded(states.n); i += Narrow::kSize) {
        found.put(i, slopes(fluid, states.p.get<Narrow>(i), states.tpr.get<Narrow>(i), 0.0));
      }
      return all_valid_z(found.z, states.n);
    }
  }
  static constexpr auto value = &run;
};

constexpr auto kBlockSlopes = per_method<BlockSlopes>(kRegistry);

ZSlopes<Narrow> unadjusted_point(const Fluid& fluid, double p, double tpr) {
  const int method = fluid.equation.method;
  return kNarrowSlopes[method](fluid, p, tpr,
                               kIsImplicit[method] ? solve_point_unadjusted(fluid, p, tpr) : 0.0);
}

}  // namespace

bool solve_with_slopes(const Fluid& fluid, const States& states, Column& z, Column& by_p,
                       Column& by_tpr) {
  const SlopeColumns found{z, by_p, by_tpr};
  const auto method = kBlockSlopes[fluid.equation.method];
  if (!is_adjusted(fluid)) return method(fluid, states, found);
  method(fluid, adjusted_states(fluid, states), found);
  for (std::size_t i = 0; i < padded(states.n); i += Narrow::kSize) {
    found.put(
        i, adjusted_slopes<Narrow>(fluid, states.p.get<Narrow>(i), states.tpr.get<Narrow>(i),
                                   {z.get<Narrow>(i), by_p.get<Narrow>(i), by_tpr.get<Narrow>(i)}));
  }
  return all_valid_z(z, states.n);
}

ZSlopes<double> solve_point_with_slopes(const Fluid& fluid, double p, double tpr) {
  ZSlopes<Narrow> slopes;
  if (is_adjusted(fluid)) {
    const auto adjusted = adjust(fluid, Narrow(tpr));
    slopes = adjusted_slopes<Narrow>(
        fluid, p, tpr,
        unadjusted_point(fluid, p * adjusted.p_factor.first(), adjusted.tpr.first()));
  } else {
    slopes = unadjusted_point(fluid, p, tpr);
  }
  return {slopes.z.first(), slopes.by_p.first(), slopes.by_tpr.first()};
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
