// Header-only use in a simulator's cell loop:  cell_loop gas.txt
// Each rigid cell loses a tenth of its gas, and Newton's method finds its new pressure.
#include <cmath>
#include <cstdio>
#include <exception>
#include <fstream>
#include <sstream>
#include <zgas/gas.hpp>

struct Cell {
  double p_Pa, T_K;
};

int main(int argc, char** argv) try {
  std::ostringstream text;
  text << std::ifstream(argc > 1 ? argv[1] : "gas.txt").rdbuf();
  const auto gas = zgas::Gas::from_export(text.str());

  for (Cell cell : {Cell{100e6, 400}, Cell{120e6, 410}, Cell{140e6, 420}}) {
    const double density = 0.9 * gas.properties(cell.p_Pa, cell.T_K).density;
    for (int iteration = 0; iteration < 20; ++iteration) {
      const zgas::Properties state = gas.properties(cell.p_Pa, cell.T_K);
      const double slope = state.density * (1 / cell.p_Pa - state.dz_dp / state.z);
      const double step = (density - state.density) / slope;
      cell.p_Pa += step;
      if (std::fabs(step) < 1e-3) break;
    }
    if (!gas.in_range(cell.p_Pa, cell.T_K)) std::fprintf(stderr, "outside the method's range\n");
    std::printf("%.17g\n", cell.p_Pa);
  }
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "zgas: %s\n", error.what());
  return 1;
}
