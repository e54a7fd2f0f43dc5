// The per-cell loops of reading a text file. They decide nothing: see zgas/files/_cells.
#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <string>
#include <string_view>
#include <unordered_map>
#include <utility>
#include <vector>

#include "bindings.hpp"

namespace zgas::bindings::delimited {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

std::string_view view(py::handle text) {
  Py_ssize_t size = 0;
  const char* data = PyUnicode_AsUTF8AndSize(text.ptr(), &size);
  if (data == nullptr) throw py::error_already_set();
  return {data, static_cast<std::size_t>(size)};
}

py::array_t<std::int64_t> as_array(const std::vector<std::int64_t>& values) {
  return py::array_t<std::int64_t>(static_cast<py::ssize_t>(values.size()), values.data());
}

// Text split as spreadsheets write it: a quotation mark counts only at the start of a cell.
class Rows {
 public:
  Rows(const py::str& whole, char delimiter) : text_(view(whole)), delimiter_(delimiter) {
    cells_.reserve(text_.size() / 4);
    while (at_ < text_.size()) read_row();
    first_cells_.push_back(cells_.size());
    lines.push_back(line_);
  }

  py::list row(std::size_t index) const {
    py::list cells;
    for (std::size_t i = first_cells_.at(index); i < first_cells_.at(index + 1); ++i) {
      cells.append(py::str(cell(i)));
    }
    return cells;
  }

  py::list column(std::size_t place) const {
    py::list cells(widths.size());
    std::string_view last;
    py::str shared;  // labels repeat, and one string can serve a run of them
    for (std::size_t index = 0; index < widths.size(); ++index) {
      const std::size_t i = first_cells_[index] + place;
      const std::string_view own = i < first_cells_[index + 1] ? cell(i) : std::string_view();
      if (own != last) shared = py::str(own.data(), own.size());
      last = own;
      cells[index] = shared;
    }
    return cells;
  }

  std::vector<std::int64_t> lines;   // at which each row starts, from 0, and the next one would
  std::vector<std::int64_t> widths;  // up to each row's last cell that holds anything
  bool open = false;                 // the text ends inside quotation marks

 private:
  std::string_view cell(std::size_t i) const {
    return std::string_view(text_).substr(cells_[i].first, cells_[i].second);
  }

  bool next_is(char c) const { return at_ < text_.size() && text_[at_] == c; }

  std::size_t cell_end() const {
    const auto end = std::find_if(
        text_.begin() + static_cast<std::ptrdiff_t>(at_), text_.end(),
        [delimiter = delimiter_](char c) { return c == delimiter || c == '\n' || c == '\r'; });
    return static_cast<std::size_t>(end - text_.begin());
  }

  // Moves what is quoted to `end`, in place, and gives where it stops.
  std::size_t unquote(std::size_t end) {
    for (++at_, open = true; open && at_ < text_.size();) {
      const char c = text_[at_++];
      if (c == '"' && !next_is('"')) {
        open = false;
        continue;
      }
      if (c == '"') ++at_;
      if (c == '\n' || (c == '\r' && !next_is('\n'))) ++line_;
      text_[end++] = c;
    }
    for (const std::size_t stop = cell_end(); at_ < stop;) text_[end++] = text_[at_++];
    return end;
  }

  void read_row() {
    const std::size_t first = cells_.size();
    first_cells_.push_back(first);
    lines.push_back(line_);
    std::size_t width = 0;
    for (bool more = true; more; at_ += more ? 1 : 0) {
      while (next_is(' ')) ++at_;
      const std::size_t start = at_;
      const bool quoted = next_is('"');
      if (!quoted) at_ = cell_end();
      const std::size_t end = quoted ? unquote(start) : at_;
      cells_.emplace_back(start, end - start);
      if (end > start) width = cells_.size() - first;
      more = next_is(delimiter_);
    }
    if (next_is('\r')) ++at_;
    if (next_is('\n')) ++at_;
    ++line_;
    widths.push_back(static_cast<std::int64_t>(width));
  }

  std::string text_;
  char delimiter_;
  std::size_t at_ = 0;
  std::int64_t line_ = 0;
  std::vector<std::pair<std::size_t, std::size_t>> cells_;  // start and size
  std::vector<std::size_t> first_cells_;
};

py::tuple shapes(const py::list& cells) {
  std::unordered_map<std::string, std::int64_t> known;
  std::vector<std::int64_t> codes;
  codes.reserve(cells.size());
  py::list distinct;
  std::string shape;
  std::string last;
  for (const py::handle cell : cells) {
    shape = view(cell);
    for (char& c : shape) c = is_digit(c) ? '1' : c;
    if (!codes.empty() && shape == last) {
      codes.push_back(codes.back());
      continue;
    }
    const auto [entry, is_new] = known.try_emplace(shape, static_cast<std::int64_t>(known.size()));
    if (is_new) distinct.append(py::str(shape));
    codes.push_back(entry->second);
    last.swap(shape);
  }
  return py::make_tuple(distinct, as_array(codes));
}

double number(std::string_view cell, char mark) {
  static constexpr std::array<double, 16> kTens{1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  std::uint64_t whole = 0;
  std::size_t digits = 0;
  std::size_t before_mark = cell.size();
  bool negative = false;
  bool has_exponent = false;
  for (const char c : cell) {
    if (is_digit(c)) {
      whole = 10 * whole + static_cast<std::uint64_t>(c - '0');
      ++digits;
      continue;
    }
    if (c == mark) before_mark = digits;
    negative = negative || c == '-';
    has_exponent = has_exponent || c == 'e' || c == 'E';
  }
  // The quotient of two exact numbers is rounded correctly (Clinger 1990).
  if (digits > 0 && digits < kTens.size() && !has_exponent) {
    const double size = static_cast<double>(whole) / kTens[digits - std::min(before_mark, digits)];
    return negative ? -size : size;
  }
  std::string plain;
  for (const char c : cell) {
    if (c == mark) plain += '.';
    if (is_digit(c) || c == 'e' || c == 'E' || c == '-' || c == '+') plain += c;
  }
  const double value = PyOS_string_to_double(plain.c_str(), nullptr, nullptr);
  if (PyErr_Occurred() != nullptr) throw py::error_already_set();
  return value;
}

py::array_t<double> numbers(const py::list& cells, const py::array_t<bool>& is_plain, char mark) {
  const auto wanted = is_plain.unchecked<1>();
  if (static_cast<std::size_t>(wanted.size()) != cells.size()) {
    throw py::value_error("there must be a flag for each cell");
  }
  py::array_t<double> result(wanted.size());
  auto values = result.mutable_unchecked<1>();
  py::ssize_t i = 0;
  for (const py::handle cell : cells) {
    values(i) = wanted(i) ? number(view(cell), mark) : std::numeric_limits<double>::quiet_NaN();
    ++i;
  }
  return result;
}

void bind(py::module_& module) {
  py::class_<Rows>(module, "Rows")
      .def(py::init<const py::str&, char>())
      .def("row", &Rows::row)
      .def("column", &Rows::column)
      .def_property_readonly("lines", [](const Rows& rows) { return as_array(rows.lines); })
      .def_property_readonly("widths", [](const Rows& rows) { return as_array(rows.widths); })
      .def_readonly("open", &Rows::open);
  module.def("shapes", &shapes);
  module.def("numbers", &numbers);
}

const Area kArea("delimited", bind);

}  // namespace
}  // namespace zgas::bindings::delimited
