// What the files of the C interface share.
#pragma once

#include <zgas.h>

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <initializer_list>
#include <memory>
#include <new>

#include "kernel.hpp"
#include "quiet_floats.hpp"

namespace zgas::detail {
struct Description;
}
namespace core = zgas::detail;

struct zgas_gas {
  std::shared_ptr<const core::Fluid> fluid;
  core::Level level;
  std::size_t threads;
};

namespace zgas::c {

// Turns the exceptions of `action` into a status; `rejected` is the one for bad input.
template <class Action>
int guarded(int rejected, const Action& action) noexcept {
  const core::QuietFloats quiet;
  try {
    return action();
  } catch (const std::bad_alloc&) {
    return ZGAS_NO_MEMORY;
  } catch (...) {
    return rejected;
  }
}

template <class T>
bool clear(T** out) {
  if (out != nullptr) *out = nullptr;
  return out != nullptr;
}

inline bool lacks_gravity(const zgas_gas* gas) {
  return gas != nullptr && std::isnan(gas->fluid->gravity);
}

inline bool some(std::initializer_list<const double*> outputs) {
  return std::any_of(outputs.begin(), outputs.end(),
                     [](const double* each) { return each != nullptr; });
}

// May throw.
int create_gas(const core::Description& description, zgas_gas** out);

// A stride of 0 repeats one value.
struct Input {
  const double* values;
  std::ptrdiff_t stride = sizeof(double);
};

int status_of(const core::Tally& tally);

// Runs a kernel and gives the status. Outputs may be null, unless there is only one.
int evaluate(const zgas_gas* gas, const core::Kernel& kernel, const void* model, std::size_t n,
             std::initializer_list<Input> inputs, std::initializer_list<double*> outputs);

}  // namespace zgas::c
