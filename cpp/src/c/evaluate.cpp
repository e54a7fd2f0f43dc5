// Runs kernels for the C interface, and turns what they report into a status.
#include "handles.hpp"
#include "run.hpp"

namespace zgas::c {

int status_of(const core::Tally& tally) {
  const auto flag = [](std::size_t count, int value) { return count > 0 ? value : 0; };
  const std::size_t doubtful = tally.outside.count + tally.outside_viscosity.count +
                               tally.near_jump + tally.overheated + tally.third_phase;
  return flag(doubtful, ZGAS_OUT_OF_RANGE) + flag(tally.near_sonic, ZGAS_NEAR_SONIC) +
         flag(tally.unsolved + tally.on_jump + tally.no_crossing, ZGAS_NO_SOLUTION) +
         flag(tally.uncarried + tally.overdrawn, ZGAS_RATE_TOO_HIGH) +
         flag(tally.invalid, ZGAS_INVALID_POINT);
}

int evaluate(const zgas_gas* gas, const core::Kernel& kernel, const void* model, std::size_t n,
             std::initializer_list<Input> inputs, std::initializer_list<double*> outputs) {
  if (gas == nullptr) return ZGAS_BAD_ARGUMENT;
  if (n == 0) return ZGAS_OK;
  if (outputs.size() == 1 && *outputs.begin() == nullptr) return ZGAS_BAD_ARGUMENT;
  const double* in[core::kMaxInputs] = {};
  double* out[core::kMaxOutputs] = {};
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    in[k] = inputs.begin()[k].values;
    if (in[k] == nullptr) return ZGAS_BAD_ARGUMENT;
  }
  for (std::size_t k = 0; k < outputs.size(); ++k) out[k] = outputs.begin()[k];
  const core::Job job{gas->fluid.get(), model, {}};
  if (n == 1) return status_of(core::run_point(kernel, gas->level, job, in, out));

  core::Arrays arrays;
  arrays.dimensions = 1;
  arrays.shape[0] = n;
  for (std::size_t k = 0; k < inputs.size(); ++k) {
    arrays.inputs[k].data = reinterpret_cast<char*>(const_cast<double*>(in[k]));
    arrays.inputs[k].strides[0] = inputs.begin()[k].stride;
  }
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    arrays.outputs[k].data = reinterpret_cast<char*>(out[k]);
    arrays.outputs[k].strides[0] = sizeof(double);
  }
  return status_of(core::run(kernel, gas->level, job, arrays, gas->threads));
}

}  // namespace zgas::c

const char* zgas_status_message(int status) {
  static constexpr const char* errors[] = {
      "success",
      "a pointer is null, or a number is not positive and finite",
      "unknown method",
      "this method is fitted to a composition: build the gas in Python and export it",
      "this needs the gas's gravity",
      "not a whole gas from Python's Gas.export, or one from a newer zgas",
      "cannot read the file",
      "impossible well geometry or temperature",
      "ZGAS_SIMD names a level that this CPU lacks",
      "out of memory"};
  if (status < ZGAS_NO_MEMORY || status >= 2 * ZGAS_INVALID_POINT) return "unknown status";
  if (status <= 0) return errors[-status];
  if (status >= ZGAS_INVALID_POINT) return "some points are impossible, and are NaN";
  if (status >= ZGAS_RATE_TOO_HIGH) return "the well cannot carry some rates, which give NaN";
  if (status >= ZGAS_NO_SOLUTION) return "some points have no solution, and are NaN";
  if (status >= ZGAS_NEAR_SONIC) return "some flows are near sonic, where kinetic energy matters";
  return "some points are outside the method's range";
}
