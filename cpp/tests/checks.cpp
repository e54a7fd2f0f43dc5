#include "checks.hpp"

#include <cstdio>
#include <cstring>
#include <exception>
#include <random>

namespace checks {
namespace {

const Suite* suites = nullptr;
int passed = 0;
int failed = 0;

}  // namespace

Suite::Suite(void (*function)()) noexcept : run(function), next(suites) { suites = this; }

void check(bool holds, const std::string& what) {
  ++(holds ? passed : failed);
  if (!holds) std::printf("FAILED: %s\n", what.c_str());
}

GasHandle make_gas(const char* method, double tpc, double ppc) {
  zgas_gas* gas = nullptr;
  check(zgas_gas_create(method, tpc, ppc, 0.7, &gas) == ZGAS_OK, method);
  return {gas, zgas_gas_destroy};
}

Values uniform(std::size_t n, double low, double high) {
  std::mt19937_64 random(n + static_cast<std::size_t>(high));
  Values values(n);
  for (double& value : values) value = std::uniform_real_distribution(low, high)(random);
  return values;
}

}  // namespace checks

// An argument is the SIMD level that the library is expected to choose.
int main(int argc, char** argv) try {
  using namespace checks;
  zgas_gas* probe = nullptr;
  if (zgas_gas_create("papay", 1, 1, 1, &probe) == ZGAS_BAD_SIMD) return 77;
  std::printf("SIMD: %s\n", zgas_gas_simd(probe));
  if (argc > 1) check(std::strcmp(zgas_gas_simd(probe), argv[1]) == 0, "the level chosen");
  zgas_gas_destroy(probe);

  for (const Suite* suite = suites; suite != nullptr; suite = suite->next) suite->run();
  std::printf("%d passed, %d failed\n", passed, failed);
  return failed == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::printf("FAILED: %s\n", error.what());
  return 1;
}
