// What kernels report: how many points had each kind of trouble.
#pragma once

#include <cstddef>
#include <zgas/detail/number.hpp>

namespace zgas::detail {

// Points beyond some range, and the box that holds them, so that a message can name their values.
struct Excursion {
  std::size_t count = 0;
  double lowest_Pa = kInfinity, highest_Pa = -kInfinity;
  double lowest_K = kInfinity, highest_K = -kInfinity;
};

struct Tally {
  std::size_t invalid = 0;      // impossible input
  std::size_t unsolved = 0;     // no root, or Z ≤ 0
  Excursion outside;            // of the Z method's range
  Excursion outside_viscosity;  // of the viscosity model's range
  std::size_t uncarried = 0;    // the flow in a well would choke
  std::size_t near_sonic = 0;   // kinetic energy matters, and is left out
  std::size_t on_jump = 0;      // a column stays where Z jumps, so it has two phases
  std::size_t near_jump = 0;    // a well's known pressure is about where Z jumps
  std::size_t overheated = 0;   // a wellhead temperature that no gas well has
  std::size_t no_crossing = 0;  // the reservoir cannot make a well flow
  std::size_t overdrawn = 0;    // a rate above the reservoir's open flow
  std::size_t condensing = 0;   // a reservoir is below the pressure at which liquid matters
  std::size_t third_phase = 0;  // a flash gives two phases where there are three
};

// These two lists name every field: the first is what `on_range` governs, with `unsolved`.
#define ZGAS_TALLY_EXCURSIONS(X) X(outside) X(outside_viscosity)
// clang-format off
#define ZGAS_TALLY_COUNTS(X) X(invalid) X(unsolved) X(uncarried) X(near_sonic) X(on_jump) \
  X(near_jump) X(overheated) X(no_crossing) X(overdrawn) X(condensing) X(third_phase)
// clang-format on

inline namespace ZGAS_LEVEL {

inline void add(Excursion& total, const Excursion& part) {
  total = {total.count + part.count, min(total.lowest_Pa, part.lowest_Pa),
           max(total.highest_Pa, part.highest_Pa), min(total.lowest_K, part.lowest_K),
           max(total.highest_K, part.highest_K)};
}

inline void add(Excursion& total, double p_Pa, double T_K) {
  add(total, {1, p_Pa, p_Pa, T_K, T_K});
}

inline void add(Tally& total, const Tally& part) {
#define ZGAS_ADD_EXCURSION(field) add(total.field, part.field);
#define ZGAS_ADD_COUNT(field) total.field += part.field;
  ZGAS_TALLY_EXCURSIONS(ZGAS_ADD_EXCURSION)
  ZGAS_TALLY_COUNTS(ZGAS_ADD_COUNT)
#undef ZGAS_ADD_EXCURSION
#undef ZGAS_ADD_COUNT
}

// Whether anything was counted; `but_range` leaves out what `on_range` governs.
inline bool has_trouble(const Tally& tally, bool but_range = false) {
#define ZGAS_SUM_EXCURSION(field) range += tally.field.count;
#define ZGAS_SUM_COUNT(field) counts += tally.field;
  std::size_t range = 0;
  std::size_t counts = 0;
  ZGAS_TALLY_EXCURSIONS(ZGAS_SUM_EXCURSION)
  ZGAS_TALLY_COUNTS(ZGAS_SUM_COUNT)
#undef ZGAS_SUM_EXCURSION
#undef ZGAS_SUM_COUNT
  return but_range ? counts != tally.unsolved : range + counts != 0;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
