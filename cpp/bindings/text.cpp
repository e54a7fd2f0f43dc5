// Rows of numbers and text as one string. Python would take most of the time of a large table.
#include <pybind11/numpy.h>
#include <pybind11/stl.h>

#include <array>
#include <charconv>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <variant>
#include <vector>

#include "bindings.hpp"

namespace zgas::bindings::text {
namespace {

using Numbers = py::array_t<double, py::array::c_style>;

// How the cells of a column are written: see _core/text.pyi.
struct Style {
  std::string before, after;
  std::optional<std::string> missing;
  int digits;
  std::size_t width;
};

struct Column {
  std::variant<py::list, Numbers> values;
  Style style;
};

void append_number(std::string& text, double value, const Style& style) {
  if (style.missing && !std::isfinite(value)) {
    text += *style.missing;
    return;
  }
  std::array<char, 32> buffer{};
  char* const first = buffer.data();
  char* const last = first + buffer.size();
  // Libraries differ in how they spell NaN.
  std::string_view digits = "nan";
  if (!std::isnan(value)) {
    const auto written =
        style.digits == 0
            ? std::to_chars(first, last, value)
            : std::to_chars(first, last, value, std::chars_format::general, style.digits);
    digits = {first, static_cast<std::size_t>(written.ptr - first)};
  }
  text += style.before;
  if (digits.size() < style.width) text.append(style.width - digits.size(), ' ');
  text += digits;
  text += style.after;
}

void append_text(std::string& text, py::handle value, const Style& style) {
  Py_ssize_t size = 0;
  const char* const characters = PyUnicode_AsUTF8AndSize(value.ptr(), &size);
  if (characters == nullptr) throw py::error_already_set();
  if (size == 0 && style.missing) {
    text += *style.missing;
    return;
  }
  text += style.before;
  text.append(characters, static_cast<std::size_t>(size));
  text += style.after;
}

std::string format_rows(const std::vector<Column>& columns, std::size_t rows,
                        const std::string& start, const std::string& end) {
  for (const Column& column : columns) {
    if (std::visit([](const auto& each) { return static_cast<std::size_t>(each.size()); },
                   column.values) != rows)
      throw py::value_error("the columns differ in length");
  }
  std::string text;
  for (std::size_t row = 0; row < rows; ++row) {
    text += start;
    for (const Column& column : columns) {
      if (const auto* numbers = std::get_if<Numbers>(&column.values)) {
        append_number(text, numbers->data()[row], column.style);
      } else {
        append_text(text, py::object(std::get<py::list>(column.values)[row]), column.style);
      }
    }
    text += end;
  }
  return text;
}

void bind(py::module_& module) {
  py::class_<Column>(module, "Cells")
      .def(
          py::init([](std::variant<py::list, Numbers> values, std::string before, std::string after,
                      std::optional<std::string> missing, int digits, std::size_t width) {
            if (digits < 0 || digits > 17) throw py::value_error("digits must be 0 to 17");
            return Column{std::move(values),
                          {std::move(before), std::move(after), std::move(missing), digits, width}};
          }),
          py::arg("values"), py::arg("before") = "", py::arg("after") = "",
          py::arg("missing") = py::none(), py::arg("digits") = 0, py::arg("width") = 0);
  module.def("format_rows", &format_rows);
}

const Area kArea("text", bind);

}  // namespace
}  // namespace zgas::bindings::text
