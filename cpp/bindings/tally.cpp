#include "bindings.hpp"

namespace zgas::bindings::tally {
namespace {

void bind_tally(py::module_& module) {
  using core::Excursion;
  py::class_<Excursion>(module, "Excursion")
      .def_readonly("count", &Excursion::count)
      .def_readonly("lowest_Pa", &Excursion::lowest_Pa)
      .def_readonly("highest_Pa", &Excursion::highest_Pa)
      .def_readonly("lowest_K", &Excursion::lowest_K)
      .def_readonly("highest_K", &Excursion::highest_K);
  py::class_<core::Tally> tally(module, "Tally");
#define ZGAS_BIND(field) tally.def_readonly(#field, &core::Tally::field);
  ZGAS_TALLY_COUNTS(ZGAS_BIND)
  ZGAS_TALLY_EXCURSIONS(ZGAS_BIND)
#undef ZGAS_BIND
}

const Area kTallyArea(nullptr, bind_tally);

}  // namespace
}  // namespace zgas::bindings::tally
