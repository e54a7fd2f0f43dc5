// Gopal's cells, each Z = p (A Tpr + B) + C Tpr + D. A boundary belongs to the cell below it.
#pragma once

#include "form.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

template <class P, class T>
ZGAS_INLINE auto gopal_cell(const double* c, const P& p, const T& tpr) {
  return mad(p, mad(tpr, c[0], c[1]), mad(tpr, c[2], c[3]));
}

// Gopal (1977)
struct Gopal : Explicit {
  static constexpr double kCells[3][4][4] = {{{1.6643, -2.2114, -0.3647, 1.4385},
                                              {0.5222, -0.8511, -0.0364, 1.0490},
                                              {0.1391, -0.2988, 0.0007, 0.9969},
                                              {0.0295, -0.0825, 0.0009, 0.9967}},
                                             {{-1.3570, 1.4942, 4.6315, -4.7009},
                                              {0.1717, -0.3232, 0.5869, 0.1229},
                                              {0.0984, -0.2053, 0.0621, 0.8580},
                                              {0.0211, -0.0527, 0.0127, 0.9549}},
                                             {{-0.3278, 0.4752, 1.8223, -1.9036},
                                              {-0.2521, 0.3871, 1.6087, -1.6635},
                                              {-0.0284, 0.0625, 0.4714, -0.0011},
                                              {0.0041, 0.0039, 0.0607, 0.7927}}};

  template <class P, class T>
  ZGAS_INLINE static auto band(const double (&cells)[4][4], const P& p, const T& tpr) {
    const auto at = value_of(tpr);
    return select(at <= 1.4,
                  select(at <= 1.2, gopal_cell(cells[0], p, tpr), gopal_cell(cells[1], p, tpr)),
                  select(at <= 2.0, gopal_cell(cells[2], p, tpr), gopal_cell(cells[3], p, tpr)));
  }

  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& /*fluid*/, const P& p, const T& tpr) {
    const auto at = value_of(p);
    const auto high =
        p * power(mad(tpr, 3.66, 0.711), -1.4667) - 1.637 / mad(tpr, 0.319, 0.522) + 2.071;
    return select(at <= 2.8, select(at <= 1.2, band(kCells[0], p, tpr), band(kCells[1], p, tpr)),
                  select(at <= 5.4, band(kCells[2], p, tpr), high));
  }
};

// Zhou (2022), Table 3
struct GopalZhou : Explicit {
  template <class P, class T>
  ZGAS_INLINE static auto z(const Fluid& fluid, const P& p, const T& tpr) {
    const double* a = fluid.equation.a;
    const auto at = value_of(tpr);
    const auto low =
        select(at <= 1.2, gopal_cell(a, p, tpr),
               select(at <= 1.5, gopal_cell(a + 4, p, tpr), gopal_cell(a + 8, p, tpr)));
    const auto high = select(at <= 1.6, gopal_cell(a + 12, p, tpr), gopal_cell(a + 16, p, tpr));
    return select(value_of(p) <= 5.4, low, high);
  }
};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
