#include "fluids.hpp"

#include "quiet_floats.hpp"

namespace zgas::detail {

StartTable start_table_of(const Equation& equation) {
  const QuietFloats quiet;
  return make_start_table(equation);
}

std::shared_ptr<const Fluid> tabulated_fluid(const Description& description) {
  const Fluid fluid = make_fluid(description);
  return share(fluid, start_table_of(fluid.equation));
}

}  // namespace zgas::detail
