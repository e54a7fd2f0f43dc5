#include "isotherm_kernels.hpp"

namespace zgas::detail {

IsothermTables::IsothermTables(double at_temperature) : temperature(at_temperature) {}

IsothermTables::~IsothermTables() {
  for (const auto& of_kernel : tables) {
    for (const auto& table : of_kernel) delete table.load();
  }
}

}  // namespace zgas::detail
