// Rows of numbers as text. Python's own repr would take most of the time of a large table.
#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <charconv>
#include <cmath>
#include <string>
#include <vector>

#include "bindings.hpp"

namespace zgas::bindings {
namespace {

// Each number is the shortest text that reads back to the same bits. `before` holds the text that
// precedes each column, and `missing` stands for NaN and infinity.
std::string format_rows(const py::array_t<double>& array, const std::vector<std::string>& before,
                        const std::string& after, const std::string& missing) {
  const auto rows = array.unchecked<2>();
  if (before.size() != static_cast<std::size_t>(rows.shape(1)))
    throw py::value_error("one prefix per column");
  std::string text;
  char digits[32];
  for (py::ssize_t row = 0; row < rows.shape(0); ++row) {
    for (py::ssize_t column = 0; column < rows.shape(1); ++column) {
      text += before[column];
      const double value = rows(row, column);
      if (std::isfinite(value)) {
        text.append(digits, std::to_chars(digits, digits + sizeof digits, value).ptr);
      } else {
        text += missing;
      }
    }
    text += after;
  }
  return text;
}

void bind(py::module_& module) { module.def("format_rows", &format_rows); }

const Area kArea(nullptr, bind);

}  // namespace
}  // namespace zgas::bindings
