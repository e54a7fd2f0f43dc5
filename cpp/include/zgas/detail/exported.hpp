// Reads what Python's Gas.export writes: lines of a key and its values, closed by "end".
#pragma once

#include <locale>
#include <set>
#include <sstream>
#include <string>

#include "description.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

inline constexpr int kExportVersion = 2;

// A count, and then that many.
inline std::vector<double> read_exported_numbers(std::istream& in) {
  int count = 0;
  in >> count;
  require(count >= 0 && count <= kMaxCoefficients, "the exported gas has too many coefficients");
  std::vector<double> numbers(count);
  for (double& number : numbers) in >> number;
  return numbers;
}

inline void read_exported_entry(const std::string& key, std::istream& in, Description& gas) {
  if (key == "method") {
    in >> gas.method;
  } else if (key == "viscosity") {
    in >> gas.viscosity;
  } else if (key == "tpc_K") {
    in >> gas.tpc_K;
  } else if (key == "ppc_Pa") {
    in >> gas.ppc_Pa;
  } else if (key == "gravity") {
    in >> gas.gravity;
  } else if (key == "standard_Pa_K") {
    in >> gas.standard_Pa >> gas.standard_K;
  } else if (key == "range_ppr_tpr") {
    Range range{};
    in >> range.ppr_min >> range.ppr_max >> range.tpr_min >> range.tpr_max;
    gas.range = range;
  } else if (key == "coefficients") {
    gas.coefficients = read_exported_numbers(in);
  } else if (key == "viscosity_constants") {
    gas.viscosity_constants = read_exported_numbers(in);
  } else if (key == "adjustment") {
    gas.adjustment = read_exported_numbers(in);
  } else if (key == "inorganics") {
    in >> gas.inorganics;
  } else {
    throw std::invalid_argument("the exported gas has an unknown entry '" + key + "'");
  }
  require(!in.fail(), "the exported gas has a damaged entry '" + key + "'");
}

inline Description parse_exported(const std::string& text) {
  const std::string byte_order_mark = "\xEF\xBB\xBF";
  std::istringstream in(text.substr(text.rfind(byte_order_mark, 0) == 0 ? 3 : 0));
  in.imbue(std::locale::classic());  // the host program may have chosen decimal commas
  std::string key;
  int version = 0;
  in >> key >> version;
  require(key == "zgas-export" && version >= 1, "not a gas written by Python's Gas.export");
  require(version <= kExportVersion, "the gas was exported by a newer zgas");
  Description gas;
  std::set<std::string> seen;
  while (in >> key && key != "end") {
    require(seen.insert(key).second, "the exported gas repeats '" + key + "'");
    read_exported_entry(key, in, gas);
  }
  require(key == "end", "the exported gas is cut short");
  for (const char* needed : {"method", "viscosity", "tpc_K", "ppc_Pa", "standard_Pa_K"}) {
    require(seen.count(needed) == 1, std::string("the exported gas lacks '") + needed + "'");
  }
  return gas;
}

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
