// Z for a block of states.
#include <cstdint>
#include <type_traits>
#include <zgas/detail/adjustment.hpp>
#include <zgas/detail/registry.hpp>
#include <zgas/detail/slopes.hpp>
#include <zgas/detail/start_table.hpp>

#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

using Floats = xsimd::batch<float, Arch>;

struct FloatLanes {
  Floats r;

  FloatLanes() = default;
  ZGAS_INLINE explicit FloatLanes(Floats x) : r(x) {}
  friend ZGAS_INLINE FloatLanes mad(FloatLanes a, FloatLanes b, FloatLanes c) {
    return FloatLanes(xsimd::fma(a.r, b.r, c.r));
  }
};

// Each coefficient of the cells at these offsets. Loading whole cells and transposing them is
// several times faster than eight gathers.
ZGAS_INLINE void load_cells(const float* cells, const std::uint32_t* offset, FloatLanes* c) {
#if defined(__AVX512DQ__)
  // A register holds two cells, and xsimd transposes only squares.
  __m512 rows[8];
  for (std::size_t k = 0; k < 8; ++k) {
    rows[k] = _mm512_insertf32x8(_mm512_castps256_ps512(_mm256_load_ps(cells + offset[k])),
                                 _mm256_load_ps(cells + offset[k + 8]), 1);
  }
  __m512 fours[8];
  for (std::size_t k = 0; k < 8; k += 4) {
    const __m512 a = _mm512_unpacklo_ps(rows[k], rows[k + 1]);
    const __m512 b = _mm512_unpackhi_ps(rows[k], rows[k + 1]);
    const __m512 d = _mm512_unpacklo_ps(rows[k + 2], rows[k + 3]);
    const __m512 e = _mm512_unpackhi_ps(rows[k + 2], rows[k + 3]);
    fours[k] = _mm512_shuffle_ps(a, d, 0x44);
    fours[k + 1] = _mm512_shuffle_ps(a, d, 0xee);
    fours[k + 2] = _mm512_shuffle_ps(b, e, 0x44);
    fours[k + 3] = _mm512_shuffle_ps(b, e, 0xee);
  }
  const __m512i first = _mm512_setr_epi32(0, 1, 2, 3, 16, 17, 18, 19, 8, 9, 10, 11, 24, 25, 26, 27);
  const __m512i second = _mm512_add_epi32(first, _mm512_set1_epi32(4));
  for (std::size_t k = 0; k < 4; ++k) {
    c[k] = FloatLanes(_mm512_permutex2var_ps(fours[k], first, fours[k + 4]));
    c[k + 4] = FloatLanes(_mm512_permutex2var_ps(fours[k], second, fours[k + 4]));
  }
#else
  for (std::size_t first = 0; first < 8; first += Floats::size) {
    Floats rows[Floats::size];
    for (std::size_t k = 0; k < Floats::size; ++k) {
      rows[k] = Floats::load_aligned(cells + offset[k] + first);
    }
    xsimd::transpose(rows, rows + Floats::size);
    for (std::size_t k = 0; k < Floats::size; ++k) c[first + k] = FloatLanes(rows[k]);
  }
#endif
}

}  // namespace

void look_up_starts(const StartCell* table, const States& states, Column& t, Column& w) {
  const std::size_t n = padded(states.n);
  alignas(64) std::uint32_t offset[kBlock];
  alignas(64) float u[kBlock];
  alignas(64) float v[kBlock];
  const auto place_point = [&](std::size_t i, double t_i) ZGAS_INLINE_LAMBDA {
    const Place place = locate(static_cast<float>(states.p[i] * t_i), static_cast<float>(t_i));
    t[i] = t_i;
    offset[i] = place.cell * 8;
    u[i] = place.u;
    v[i] = place.v;
  };
  if (states.one_temperature) {
    const double shared = 1 / states.tpr[0];
    for (std::size_t i = 0; i < n; ++i) place_point(i, shared);
  } else {
    for (std::size_t i = 0; i < n; ++i) place_point(i, 1 / states.tpr[i]);
  }
  const auto* cells = reinterpret_cast<const float*>(table);
  for (std::size_t i = 0; i < n; i += Floats::size) {
    FloatLanes c[8];
    load_cells(cells, offset + i, c);
    start_in_cell(c, FloatLanes(Floats::load_aligned(u + i)),
                  FloatLanes(Floats::load_aligned(v + i)))
        .r.store_aligned(u + i);
  }
  // Not through xsimd, whose float division on NEON is only an estimate.
  for (std::size_t i = 0; i < n; ++i) w[i] = 1.0F / u[i];
}

namespace {

// Finishes the few lanes that one step did not.
template <class Form>
bool finish(const double* a, const States& states, const Column& t, const Column& w, Column& z) {
  bool solved = true;
  for (std::size_t i = 0; i < padded(states.n); i += Wide::kSize) {
    if (all(z.get<Wide>(i) > 0.0)) continue;
    for (std::size_t j = i; j < i + Wide::kSize; j += Narrow::kSize) {
      if (all(z.get<Narrow>(j) > 0.0)) continue;
      z.put(j,
            halley(Form::isotherm(a, t.get<Narrow>(j)), states.p.get<Narrow>(j), w.get<Narrow>(j)));
      for (std::size_t k = j; k < j + Narrow::kSize; ++k) {
        if (z[k] > 0) continue;
        z[k] = k < states.n ? sure_root<Form>(Form::isotherm(a, t[k]), states.p[k]) : z[0];
        solved = solved && is_valid_z(z[k]);
      }
    }
  }
  return solved;
}

template <class Form>
bool solve_implicit(const Fluid& fluid, const States& states, Column& z) {
  const double* a = fluid.equation.a;
  const std::size_t n = padded(states.n);
  Column t;
  Column w;
  if (fluid.starts == nullptr) {
    for (std::size_t i = 0; i < n; ++i) t[i] = 1 / states.tpr[i];
    fill(w, n, kNaN);
  } else {
    look_up_starts(fluid.starts, states, t, w);
  }
  const auto step = [&](const auto& isotherm, std::size_t i) ZGAS_INLINE_LAMBDA {
    states.during_solve.run(i);
    z.put(i, halley_step<false>(isotherm, isotherm.ideal * states.p.get<Wide>(i), w.get<Wide>(i)));
  };
  if (states.one_temperature) {
    const auto isotherm = Form::isotherm(a, Wide(1 / states.tpr[0]));
    for (std::size_t i = 0; i < n; i += Wide::kSize) step(isotherm, i);
  } else {
    for (std::size_t i = 0; i < n; i += Wide::kSize) step(Form::isotherm(a, t.get<Wide>(i)), i);
  }
  return finish<Form>(a, states, t, w, z);
}

template <class Form>
struct Solve {
  static bool run(const Fluid& fluid, const States& states, Column& z) {
    if constexpr (Form::kImplicit) {
      return solve_implicit<Form>(fluid, states, z);
    } else {
      for (std::size_t i = 0; i < padded(states.n); i += Wide::kSize) {
        states.during_solve.run(i);
        z.put(i, Form::z(fluid, above_zero(states.p.get<Wide>(i)), states.tpr.get<Wide>(i)));
      }
      return all_valid_z(z, states.n);
    }
  }
  static constexpr auto value = &run;
};

template <class Form>
struct SolvePoint {
  static double run(const Fluid& fluid, double p, double tpr) {
    if constexpr (Form::kImplicit) {
      const double t = 1 / tpr;
      const double w = fluid.starts == nullptr ? kNaN : start_at(fluid.starts, p, t);
      const double z =
          halley(Form::isotherm(fluid.equation.a, Narrow(t)), Narrow(p), Narrow(w)).first();
      return z > 0 ? z : sure_root<Form>(Form::isotherm(fluid.equation.a, t), p);
    } else {
      return Form::z(fluid, above_zero(Narrow(p)), Narrow(tpr)).first();
    }
  }
  static constexpr auto value = &run;
};

constexpr auto kSolve = per_method<Solve>(kRegistry);
constexpr auto kSolvePoint = per_method<SolvePoint>(kRegistry);

}  // namespace

bool solve_unadjusted(const Fluid& fluid, const States& states, Column& z) {
  return kSolve[fluid.equation.method](fluid, states, z);
}

double solve_point_unadjusted(const Fluid& fluid, double p, double tpr) {
  return kSolvePoint[fluid.equation.method](fluid, p, tpr);
}

States adjusted_states(const Fluid& fluid, const States& states) {
  States moved = states;
  for (std::size_t i = 0; i < padded(states.n); i += Narrow::kSize) {
    const auto adjusted = adjust(fluid, states.tpr.get<Narrow>(i));
    moved.p.put(i, states.p.get<Narrow>(i) * adjusted.p_factor);
    moved.tpr.put(i, adjusted.tpr);
  }
  return moved;
}

bool solve(const Fluid& fluid, const States& states, Column& z) {
  if (!is_adjusted(fluid)) return solve_unadjusted(fluid, states, z);
  solve_unadjusted(fluid, adjusted_states(fluid, states), z);
  for (std::size_t i = 0; i < padded(states.n); i += Narrow::kSize) {
    const auto tpr = states.tpr.get<Narrow>(i);
    z.put(i, adjusted_z(adjust(fluid, tpr), states.p.get<Narrow>(i), tpr, z.get<Narrow>(i)));
  }
  return all_valid_z(z, states.n);
}

double solve_point(const Fluid& fluid, double p, double tpr) {
  if (!is_adjusted(fluid)) return solve_point_unadjusted(fluid, p, tpr);
  const auto adjusted = adjust(fluid, Narrow(tpr));
  const Narrow z0 =
      solve_point_unadjusted(fluid, p * adjusted.p_factor.first(), adjusted.tpr.first());
  return adjusted_z(adjusted, Narrow(p), Narrow(tpr), z0).first();
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
