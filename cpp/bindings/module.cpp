#include "bindings.hpp"

PYBIND11_MODULE(_core, module) {
  zgas::bindings::register_config(module);
  zgas::bindings::register_methods(module);
  zgas::bindings::register_fluid(module);
  zgas::bindings::register_wellbore(module);
  zgas::bindings::register_arrays(module);
  zgas::bindings::register_text(module);
}
