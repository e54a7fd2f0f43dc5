// The one way from Python into a kernel.
//
// A Routine becomes a method, subject.name(*arguments, out=None), of a bound class. It takes
// numbers and NumPy arrays itself, and broadcasts them. For all else it calls the methods that the
// Python subclass has from zgas._base.Evaluator: `adapt` for other containers and for what does not
// fit, and `report` for the trouble that the kernel counted.
#pragma once

#include <string>

#include "bindings.hpp"

namespace zgas::bindings {

// An argument or a result, and the kind of unit that it is in.
struct Field {
  const char* name = nullptr;
  const char* kind = "dimensionless";
};

inline constexpr Field kPressure{"p", "pressure"};
inline constexpr Field kTemperature{"T", "temperature"};

struct Routine {
  const char* name;
  const core::Kernel* kernel;
  Field arguments[core::kMaxInputs];
  Field results[core::kMaxOutputs];  // by the kernel's outputs; those without a name are left out
  // Finds invalid points more cheaply than a dry run, before `out` is written.
  const core::Kernel* validate = nullptr;
};

// The base of the classes that have routines.
struct Subject {
  core::Job job;
  bool quiet_range = false, raises_range = false;

  // "warn", "raise", "nan" or "ignore"
  void set_on_range(const std::string& policy) {
    job.nan_outside = policy == "nan";
    quiet_range = policy == "nan" || policy == "ignore";
    raises_range = policy == "raise";
  }
};

template <std::size_t N>
constexpr std::size_t count_named(const Field (&fields)[N]) {
  std::size_t count = 0;
  for (const Field& field : fields) count += field.name == nullptr ? 0 : 1;
  return count;
}

struct Counts {
  std::size_t inputs, outputs;
};

PyObject* call_routine(const Routine& routine, Counts counts, const Subject* subject,
                       PyObject* self, PyObject* const* arguments, Py_ssize_t count);
void add_method(py::handle type, const Routine& routine, PyMethodDef& definition);

// pybind11's own dispatch would cost more than a solve.
template <class Bound, const Routine& kRoutine>
void def_routine(py::handle type) {
  constexpr FastMethod entry = [](PyObject* self, PyObject* const* arguments, Py_ssize_t count) {
    const auto* instance = reinterpret_cast<py::detail::instance*>(self);
    const void* bound = instance->simple_layout ? instance->simple_value_holder[0] : nullptr;
    constexpr Counts counts{count_named(kRoutine.arguments), count_named(kRoutine.results)};
    return call_routine(kRoutine, counts, static_cast<const Bound*>(bound), self, arguments, count);
  };
  static PyMethodDef definition{kRoutine.name,
                                reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(entry)),
                                METH_FASTCALL, nullptr};
  add_method(type, kRoutine, definition);
}

template <const Routine&... kRoutines, class Bound>
void def_routines(const py::class_<Bound>& type) {
  (def_routine<Bound, kRoutines>(type), ...);
}

}  // namespace zgas::bindings
