// Seeded fuzzing of the reader of exports. A damaged export is refused, or else makes a gas that
// keeps the interface's promises. ZGAS_FUZZ_RUNS asks for a longer run.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <random>
#include <sstream>

#include "checks.hpp"

namespace checks {
namespace {

using Texts = std::vector<std::string>;

// Those of every format that the tests keep.
Texts sound_exports() {
  Texts texts;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(ZGAS_TEST_DATA)) {
    if (entry.path().extension() != ".txt") continue;
    std::ostringstream text;
    text << std::ifstream(entry.path()).rdbuf();
    if (text.str().rfind("zgas-export", 0) == 0) texts.push_back(text.str());
  }
  std::sort(texts.begin(), texts.end());
  return texts;
}

class Damage {
 public:
  explicit Damage(const Texts& sound) : sound_(sound) {}

  std::string next() {
    std::string text = any_of(sound_);
    for (std::size_t harms = 1 + below(3); harms > 0 && !text.empty(); --harms) harm(text);
    return text;
  }

 private:
  struct Span {
    std::size_t start, length;
  };

  // Not through a distribution, whose numbers differ between standard libraries.
  std::size_t below(std::size_t limit) { return random_() % limit; }

  template <class Items>
  std::string any_of(const Items& items) {
    return items[below(std::size(items))];
  }

  Span any_piece(const std::string& text, const char* separators) {
    const std::size_t start = text.find_last_of(separators, below(text.size())) + 1;
    return {start, std::min(text.find_first_of(separators, start), text.size()) - start};
  }

  std::string borrowed_piece(const char* separators) {
    const std::string other = any_of(sound_);
    const Span span = any_piece(other, separators);
    return other.substr(span.start, span.length);
  }

  void harm(std::string& text) {
    static constexpr const char* kOddWords[] = {
        "",    "0",    "-0",    "-1",     "1",     "2",      "1e-3",       "1e3",
        "-50", "1e30", "1e308", "-1e308", "1e999", "4e-320", "2147483647", "-2147483649",
        "nan", "inf",  "1,5",   "0x10",   "end",   "1e-300"};
    const Span word = any_piece(text, " \n");
    const Span line = any_piece(text, "\n");
    const std::size_t place = below(text.size());
    switch (below(10)) {
      case 0:
        text[place] = static_cast<char>(1 + below(255));
        break;
      case 1:
        text.erase(place, 1 + below(40));
        break;
      case 2:
        text.erase(line.start, line.length);
        break;
      case 3:
        text.insert(line.start, borrowed_piece("\n") + "\r\n");
        break;
      case 4:
        text.replace(word.start, word.length, borrowed_piece(" \n"));
        break;
      case 5:
        text.insert(word.start, "-");
        break;
      default:
        text.replace(word.start, word.length, any_of(kOddWords));
    }
  }

  const Texts& sound_;
  std::mt19937 random_{2022};  // NOLINT(bugprone-random-generator-seed): a failure must repeat
};

// Every call ends, and a Z that is not positive and finite is NaN and flagged.
bool keeps_its_promises(const zgas_gas* gas) {
  constexpr std::size_t n = 5;
  const double p[n] = {0, 1e5, 5e6, 1e8, 1e10};
  const double temperature[n] = {300, 1000, 200, 420, 50};
  double z[n];
  double out[n];
  const int status = zgas_z(gas, n, p, temperature, z);
  const bool flagged = (status & (ZGAS_NO_SOLUTION | ZGAS_INVALID_POINT)) != 0;
  bool sound = status >= 0;
  for (const double each : z) {
    sound = sound && (std::isnan(each) ? flagged : each > 0 && each < kInfinity);
  }
  for (const int other : {zgas_properties(gas, n, p, temperature, nullptr, out, nullptr, nullptr,
                                          nullptr, nullptr, z),
                          zgas_pseudopressure(gas, n, p, temperature, out),
                          zgas_pressure_from_p_over_z(gas, n, p, temperature, out)}) {
    sound = sound && (other >= 0 || other == ZGAS_NEEDS_GRAVITY);
  }
  return sound;
}

void run() {
  const Texts sound = sound_exports();
  check(!sound.empty(), "there are exports in " ZGAS_TEST_DATA);
  if (sound.empty()) return;
  const char* wanted = std::getenv("ZGAS_FUZZ_RUNS");
  const long runs = wanted == nullptr ? 1500 : std::strtol(wanted, nullptr, 10);
  Damage damage(sound);
  long opened = 0;
  for (long i = 0; i < runs; ++i) {
    const std::string text = damage.next();
    zgas_gas* gas = nullptr;
    const int status = zgas_gas_parse(text.c_str(), &gas);
    const GasHandle owner(gas, zgas_gas_destroy);
    opened += status == ZGAS_OK ? 1 : 0;
    const bool refused = status == ZGAS_BAD_EXPORT && gas == nullptr;
    if (!(status == ZGAS_OK ? keeps_its_promises(gas) : refused)) {
      check(false, "this damaged export:\n" + text);
    }
  }
  std::printf("Of %ld damaged exports %ld opened\n", runs, opened);
  check(opened > runs / 50 && opened < runs / 2, "the damage reaches both reader and kernels");
}

const Suite kSuite(run);

}  // namespace
}  // namespace checks
