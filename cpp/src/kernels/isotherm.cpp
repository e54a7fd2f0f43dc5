// A gas's kernels at one temperature, as table look-ups. A table holds nothing where its kernel has
// anything to report, and those points go to the kernel itself, so the reports are the same.
#include <cmath>
#include <cstdint>
#include <new>

#include "../isotherm_kernels.hpp"
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {
namespace {

enum class Input : unsigned char { pressure, p_over_z, pseudopressure };

// A kernel's outputs are tabulated over u, which is its input, or the root of a pseudopressure.
struct Family {
  std::size_t number;
  KernelFunction* kernel;
  Input input;
  std::size_t outputs;
  int powers[kMaxOutputs];  // an output is its table times u to this power: −1, 0, 1 or 2
  double tolerance = kIsothermTolerance;
};

constexpr Family kProperties{0, properties_kernel, Input::pressure, 7, {0, 0, 1, 1, -1, -1, 0}};
constexpr Family kDerivatives{1, derivatives_kernel, Input::pressure, 8, {0, 0, 1, 0, 1, 0, 0, 0}};
constexpr Family kPseudopressure{2, pseudopressure_kernel, Input::pressure, 1, {2}, 1e-9};
constexpr Family kInvertPOverZ{3, invert_p_over_z_kernel, Input::p_over_z, 1, {1}};
constexpr Family kInvertPseudopressure{
    4, invert_pseudopressure_kernel, Input::pseudopressure, 1, {1}};

const IsothermTables& tables_of(const Job& job) {
  return *static_cast<const IsothermTables*>(job.model);
}

void run_at_temperature(KernelFunction* kernel, Job job, std::size_t n, const double* first,
                        double* const* out, Tally& tally) {
  Column temperature;
  fill(temperature, n, tables_of(job).temperature);
  const double* const in[kMaxInputs] = {first, temperature.at};
  job.constant_inputs = 2;
  kernel(job, n, in, out, tally);
}

// One output of a kernel: NaN wherever there is anything to report.
void sample(KernelFunction* kernel, std::size_t output, Job job, std::size_t n, const double* first,
            double* values) {
  double* out[kMaxOutputs] = {};
  out[output] = values;
  job.nan_outside = true;
  Tally unreported;
  run_at_temperature(kernel, job, n, first, out, unreported);
}

double highest_u(const Job& job, Input input) {
  const double highest = highest_tabulated_Pa(*job.fluid) / job.scales.pressure;
  if (input == Input::pressure) return highest;
  constexpr std::size_t n = 64;
  double p[n];
  double values[n];
  for (std::size_t i = 0; i < n; ++i) p[i] = highest * static_cast<double>(i + 1) / n;
  sample(input == Input::p_over_z ? z_kernel : pseudopressure_kernel, 0, job, n, p, values);
  double top = 0;
  for (std::size_t i = 0; i < n; ++i) {
    top = max(top, input == Input::p_over_z ? p[i] / values[i] : sqrt(values[i]));
  }
  return top > 0 ? top : 1;
}

template <class V>
ZGAS_INLINE V times_power(const V& value, const V& u, int power) {
  if (power == 0) return value;
  return power < 0 ? value / u : value * (power == 1 ? u : u * u);
}

// Null if there is no memory for it.
const Piecewise* table_of(const Job& job, const Family& family, std::size_t output) {
  std::atomic<const Piecewise*>& slot = tables_of(job).tables[family.number][output];
  const Piecewise* known = slot.load(std::memory_order_acquire);
  if (known != nullptr) return known;
  auto* table = new (std::nothrow) Piecewise;
  if (table == nullptr) return nullptr;
  fit_piecewise(*table, highest_u(job, family.input), family.tolerance,
                [&](std::size_t n, const double* u, double* f) {
                  const bool squared = family.input == Input::pseudopressure;
                  for (std::size_t i = 0; i < n; ++i) f[i] = squared ? u[i] * u[i] : u[i];
                  sample(family.kernel, output, job, n, f, f);
                  for (std::size_t i = 0; i < n; ++i)
                    f[i] /= times_power(1.0, u[i], family.powers[output]);
                });
  // Threads that race build the same table, so no lock is needed, and fork has none to break.
  if (slot.compare_exchange_strong(known, table, std::memory_order_acq_rel)) return table;
  delete table;
  return known;
}

// Half a cell has four doubles, so the look-up never uses wider registers than that.
using Quad = xsimd::batch<double, xsimd::ZGAS_LOOKUP_ARCH>;

ZGAS_INLINE double look_up_point(const Piecewise& table, double input, int power, bool rooted) {
  const double u = rooted ? sqrt(input) : input;
  return times_power(look_up(table, u), u, power);
}

// The same bits as look_up_point. Tells whether every value is a number.
template <int kPower, bool kRooted = false>
bool look_up_block(const Piecewise& table, std::size_t n, const double* input, double* values,
                   const Prefetch& prefetch) {
  const std::size_t whole = n - n % Wide::kSize;
  alignas(64) std::uint64_t offsets[kBlock];
  Column s;
  Column s4;
  Column roots;
  const double* u = kRooted ? roots.at : input;
  const int bits = table.bits;
  const Batch per_unit(table.per_unit);
  for (std::size_t i = 0; i < whole; i += Batch::size) {
    Batch given = Batch::load_unaligned(input + i);
    if constexpr (kRooted) {
      given = xsimd::sqrt(given);
      given.store_aligned(roots.at + i);
    }
    const Batch x = xsimd::fma(given, per_unit, Batch(1.0));
    const Bits place =
        to_bits(xsimd::select((given > 0.0) & (x < kPiecewiseEnd), x, Batch(kPiecewiseEnd)));
    (((place - kBitsOfOne) >> (52 - bits)) << 3).store_aligned(offsets + i);
    const Batch position = from_bits(((place << bits) & Bits(kMantissaBits)) | Bits(kBitsOfOne));
    const Batch across = xsimd::fma(position, Batch(2.0), Batch(-3.0));
    across.store_aligned(s.at + i);
    square(across * across).store_aligned(s4.at + i);
  }
  // Loading whole cells and transposing them is several times faster than gathers.
  const auto* cells = reinterpret_cast<const double*>(table.cells);
  Quad sum(0.0);
  for (std::size_t first = 0; first < whole; first += Wide::kSize) {
    prefetch.run(first);
    for (std::size_t i = first; i < first + Wide::kSize; i += Quad::size) {
      Quad c[4];
      for (std::size_t part = 0; part < 4; part += Quad::size) {
        for (std::size_t k = 0; k < Quad::size; ++k) {
          const double* cell = cells + offsets[i + k] + part;
          c[part + k] =
              xsimd::fma(Quad(s4[i + k]), Quad::load_aligned(cell + 4), Quad::load_aligned(cell));
        }
        xsimd::transpose(c + part, c + part + Quad::size);
      }
      const Quad across = Quad::load_aligned(s.at + i);
      const Quad value =
          xsimd::fma(xsimd::fma(xsimd::fma(c[3], across, c[2]), across, c[1]), across, c[0]);
      sum += value;
      times_power(value, Quad::load_unaligned(u + i), kPower).store_unaligned(values + i);
    }
  }
  double total = xsimd::reduce_add(sum);
  for (std::size_t i = whole; i < n; ++i) {
    values[i] = look_up_point(table, input[i], kPower, kRooted);
    total += values[i];
  }
  return !std::isnan(total);
}

constexpr decltype(&look_up_block<0>) kLookUp[] = {look_up_block<-1>, look_up_block<0>,
                                                   look_up_block<1>, look_up_block<2>};

// Fills in, from the gas's kernel, the values that the tables did not have.
void ask_kernel(const Job& job, const Family& family, std::size_t n, const double* given,
                double* const* out, Tally& tally) {
  Column asked;
  std::size_t places[kBlock];
  std::size_t count = 0;
  Column answers[kMaxOutputs];
  double* wanted[kMaxOutputs] = {};
  bool missing[kBlock] = {};
  for (std::size_t k = 0; k < family.outputs; ++k) {
    if (out[k] == nullptr) continue;
    wanted[k] = answers[k].at;
    for (std::size_t i = 0; i < n; ++i) missing[i] |= std::isnan(out[k][i]);
  }
  for (std::size_t i = 0; i < n; ++i) {
    if (!missing[i]) continue;
    asked[count] = given[i];
    places[count++] = i;
  }
  if (count == 0) return;
  run_at_temperature(family.kernel, job, count, asked.at, wanted, tally);
  for (std::size_t k = 0; k < family.outputs; ++k) {
    for (std::size_t j = 0; out[k] != nullptr && j < count; ++j) {
      if (std::isnan(out[k][places[j]])) out[k][places[j]] = answers[k][j];
    }
  }
}

void evaluate(const Family& family, const Job& job, std::size_t n, const double* given,
              double* const* out, Tally& tally) {
  Prefetch prefetch;
  prefetch.add(given, 1);
  Column kept;
  std::size_t wanted = 0;
  for (std::size_t k = 0; k < family.outputs; ++k) {
    if (out[k] == nullptr) continue;
    if (wanted++ == 0) prefetch.add(out[k], 1);
    if (out[k] != given) continue;
    std::memcpy(kept.at, given, n * sizeof(double));
    given = kept.at;
  }
  bool whole = true;
  for (std::size_t k = 0; k < family.outputs; ++k) {
    if (out[k] == nullptr) continue;
    const Piecewise* table = table_of(job, family, k);
    for (std::size_t i = 0; table == nullptr && i < n; ++i) out[k][i] = kNaN;
    const auto block = family.input == Input::pseudopressure ? look_up_block<1, true>
                                                             : kLookUp[family.powers[k] + 1];
    whole = table != nullptr && block(*table, n, given, out[k], prefetch) && whole;
  }
  if (!whole) ask_kernel(job, family, n, given, out, tally);
}

// Tells whether tables that are built already have all that is wanted of one point.
ZGAS_INLINE bool evaluate_point(const Family& family, const Job& job, double given,
                                double* const* out) {
  double values[kMaxOutputs] = {};
  for (std::size_t k = 0; k < family.outputs; ++k) {
    if (out[k] == nullptr) continue;
    const Piecewise* table =
        tables_of(job).tables[family.number][k].load(std::memory_order_acquire);
    if (table == nullptr) return false;
    values[k] =
        look_up_point(*table, given, family.powers[k], family.input == Input::pseudopressure);
    if (std::isnan(values[k])) return false;
  }
  for (std::size_t k = 0; k < family.outputs; ++k) {
    if (out[k] != nullptr) out[k][0] = values[k];
  }
  return true;
}

}  // namespace

void isotherm_validate_kernel(const Job& job, std::size_t n, const double* const* in,
                              double* const* out, Tally& tally) {
  const double* const states[kMaxInputs] = {in[0], &tables_of(job).temperature};
  Job at_temperature = job;
  at_temperature.constant_inputs = 2;
  validate_kernel(at_temperature, n, states, out, tally);
}

#define ZGAS_TABULATED(name, family)                                                    \
  void isotherm_##name##_kernel(const Job& job, std::size_t n, const double* const* in, \
                                double* const* out, Tally& tally) {                     \
    if (n == 1 && evaluate_point(family, job, in[0][0], out)) return;                   \
    evaluate(family, job, n, in[0], out, tally);                                        \
  }
ZGAS_TABULATED(properties, kProperties)
ZGAS_TABULATED(derivatives, kDerivatives)
ZGAS_TABULATED(pseudopressure, kPseudopressure)
ZGAS_TABULATED(invert_p_over_z, kInvertPOverZ)
ZGAS_TABULATED(invert_pseudopressure, kInvertPseudopressure)
#undef ZGAS_TABULATED

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
