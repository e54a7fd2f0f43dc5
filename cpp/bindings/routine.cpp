// Runs a kernel over numbers or NumPy arrays, without copying them and without the GIL.
#include "routine.hpp"

#include <pybind11/numpy.h>

#include <algorithm>
#include <cstdint>
#include <exception>
#include <optional>
#include <vector>

#include "run.hpp"

namespace zgas::bindings {
namespace {

// From this size the Python side allocates the results of a routine that has several.
constexpr std::size_t kLargeResult = 1 << 13;

// The types themselves: other subclasses of ndarray carry masks and units.
struct NumPyTypes {
  PyTypeObject *ndarray, *memmap, *float32, *int64, *int32;
} numpy;

bool read_number(PyObject* object, double& value) {
  if (PyFloat_Check(object)) {
    value = PyFloat_AS_DOUBLE(object);
    return true;
  }
  const PyTypeObject* type = Py_TYPE(object);
  if (type == &PyLong_Type) {
    int overflow = 0;
    value = static_cast<double>(PyLong_AsLongLongAndOverflow(object, &overflow));
    return overflow == 0;
  }
  if (type != numpy.int64 && type != numpy.float32 && type != numpy.int32) return false;
  value = PyFloat_AsDouble(object);
  return true;
}

std::optional<core::Element> element_of(py::handle array) {
  if (Py_TYPE(array.ptr()) != numpy.ndarray && Py_TYPE(array.ptr()) != numpy.memmap) return {};
  if (py::isinstance<py::array_t<double>>(array)) return core::Element::float64;
  if (py::isinstance<py::array_t<float>>(array)) return core::Element::float32;
  if (py::isinstance<py::array_t<std::int64_t>>(array)) return core::Element::int64;
  if (py::isinstance<py::array_t<std::int32_t>>(array)) return core::Element::int32;
  return {};
}

py::tuple tuple_of(PyObject* const* objects, std::size_t count) {
  py::tuple result(count);
  for (std::size_t k = 0; k < count; ++k) result[k] = py::handle(objects[k]);
  return result;
}

// One call of a routine.
struct Call {
  const Routine& routine;
  const Subject& subject;
  py::handle self;
  PyObject* const* arguments;
  std::size_t inputs, outputs;

  void report(const core::Tally& tally, std::size_t size) const {
    if (!core::has_trouble(tally, subject.quiet_range)) return;
    self.attr("report")(py::cast(&routine, py::return_value_policy::reference), tally,
                        tuple_of(arguments, inputs), size);
  }

  // One result stands alone, and several are a tuple. make(k) gives that of the kernel's output k.
  template <class Make>
  [[nodiscard]] py::object results(const Make& make) const {
    const std::size_t count = outputs;
    py::object all = count == 1 ? py::object() : py::tuple(count);
    for (std::size_t k = 0, place = 0; place < count; ++k) {
      if (routine.results[k].name == nullptr) continue;
      if (count == 1) return make(k);
      PyTuple_SET_ITEM(all.ptr(), place++, make(k).release().ptr());
    }
    return all;
  }

  [[nodiscard]] py::object on_numbers(const double* numbers) const {
    const double* in[core::kMaxInputs] = {};
    double values[core::kMaxOutputs];
    double* out[core::kMaxOutputs];
    for (std::size_t k = 0; k < inputs; ++k) in[k] = numbers + k;
    for (std::size_t k = 0; k < core::kMaxOutputs; ++k) {
      out[k] = routine.results[k].name == nullptr ? nullptr : values + k;
    }
    report(core::run_point(*routine.kernel, level(), subject.job, in, out), 1);
    return results([&](std::size_t k) -> py::object { return py::float_(values[k]); });
  }
};

// Widens the shape to hold the array's, unless the two clash.
bool broadcast(const py::array& array, core::Arrays& arrays) {
  const auto own = static_cast<std::size_t>(array.ndim());
  if (own > core::kMaxDimensions) return false;
  if (own > arrays.dimensions) {
    std::copy_backward(arrays.shape, arrays.shape + arrays.dimensions, arrays.shape + own);
    std::fill(arrays.shape, arrays.shape + own - arrays.dimensions, 1);
    arrays.dimensions = own;
  }
  std::size_t* shape = arrays.shape + arrays.dimensions - own;
  for (std::size_t axis = 0; axis < own; ++axis) {
    const auto length = static_cast<std::size_t>(array.shape()[axis]);
    if (shape[axis] == 1) shape[axis] = length;
    if (length != 1 && length != shape[axis]) return false;
  }
  return true;
}

py::array borrowed(py::handle array) { return py::reinterpret_borrow<py::array>(array); }

void describe(const py::array& array, const core::Arrays& arrays, core::Operand& operand) {
  const std::size_t missing = arrays.dimensions - static_cast<std::size_t>(array.ndim());
  for (std::size_t axis = 0; axis < arrays.dimensions; ++axis) {
    const bool repeats = axis < missing || array.shape()[axis - missing] == 1;
    operand.strides[axis] = repeats ? 0 : array.strides()[axis - missing];
  }
  operand.data = static_cast<char*>(const_cast<void*>(array.data()));
  operand.discarded = false;
}

bool has_shape(const py::array& array, const core::Arrays& arrays) {
  return static_cast<std::size_t>(array.ndim()) == arrays.dimensions &&
         std::equal(arrays.shape, arrays.shape + arrays.dimensions, array.shape(),
                    [](std::size_t a, py::ssize_t b) { return a == static_cast<std::size_t>(b); });
}

// Takes the caller's `out`: an array, or for several results a tuple of arrays and Nones.
bool take_outputs(const Routine& routine, py::handle out, core::Arrays& arrays, py::object* taken) {
  const std::size_t count = count_named(routine.results);
  if (count > 1 && !(py::isinstance<py::tuple>(out) && py::len(out) == count)) return false;
  for (std::size_t k = 0, place = 0; place < count; ++k) {
    if (routine.results[k].name == nullptr) continue;
    const py::handle given = count == 1 ? out.ptr() : PyTuple_GET_ITEM(out.ptr(), place);
    ++place;
    if (given.is_none()) continue;
    if (element_of(given) != core::Element::float64 || !borrowed(given).writeable() ||
        !broadcast(borrowed(given), arrays)) {
      return false;
    }
    taken[k] = py::reinterpret_borrow<py::object>(given);
  }
  return std::all_of(taken, taken + core::kMaxOutputs, [&](const py::object& array) {
    return !array || has_shape(borrowed(array), arrays);
  });
}

core::Tally launch(const Call& call, const core::Kernel& kernel, const core::Arrays& arrays,
                   std::size_t size) {
  // A call of a few microseconds would spend longer on getting the GIL back.
  std::optional<py::gil_scoped_release> release;
  if (size * 256 >= kernel.grain) release.emplace();
  return core::run(kernel, level(), call.subject.job, arrays, thread_count());
}

// Null if the Python side must look at the arguments first; once it has, they are `adapted`.
py::object on_arrays(const Call& call, double* numbers, py::handle out, bool adapted) {
  const Routine& routine = call.routine;
  core::Arrays arrays;
  for (std::size_t k = 0; k < call.inputs; ++k) {
    if (read_number(call.arguments[k], numbers[k])) {
      arrays.inputs[k].data = reinterpret_cast<char*>(numbers + k);
      continue;
    }
    const auto element = element_of(call.arguments[k]);
    if (!element || !broadcast(borrowed(call.arguments[k]), arrays)) return {};
    arrays.inputs[k].element = *element;
  }
  py::object outputs[core::kMaxOutputs];
  if (!out.is_none() && !take_outputs(routine, out, arrays, outputs)) return {};
  for (std::size_t k = 0; k < call.inputs; ++k) {
    core::Operand& input = arrays.inputs[k];
    if (input.data == nullptr) {
      describe(borrowed(call.arguments[k]), arrays, input);
    } else {
      std::fill_n(input.strides, arrays.dimensions, 0);
    }
  }
  const std::size_t size = core::size_of(arrays);

  const bool dry_run = !out.is_none() && (call.subject.raises_range || routine.validate == nullptr);
  core::Tally foreseen;
  if (!out.is_none()) {
    // A call that fails must leave `out` as it was, so look before writing.
    // What a kernel reports depends on its outputs, so a dry run computes and discards them.
    double sink = 0;
    for (std::size_t k = 0; dry_run && k < core::kMaxOutputs; ++k) {
      if (routine.results[k].name == nullptr) continue;
      arrays.outputs[k].data = reinterpret_cast<char*>(&sink);
      arrays.outputs[k].discarded = true;
      std::fill_n(arrays.outputs[k].strides, arrays.dimensions, 0);
    }
    foreseen = launch(call, *(dry_run ? routine.kernel : routine.validate), arrays, size);
  }
  const std::vector<py::ssize_t> shape(arrays.shape, arrays.shape + arrays.dimensions);
  const bool large = size >= kLargeResult && call.outputs > 1;
  for (std::size_t k = 0; k < core::kMaxOutputs; ++k) {
    if (routine.results[k].name == nullptr) continue;
    if (!outputs[k] && !large) outputs[k] = py::array_t<double>(shape);
    if (!outputs[k]) {
      py::tuple lengths(shape.size());
      for (std::size_t axis = 0; axis < shape.size(); ++axis) lengths[axis] = shape[axis];
      outputs[k] = call.self.attr("allocate")(lengths);
    }
    describe(borrowed(outputs[k]), arrays, arrays.outputs[k]);
  }
  if (!out.is_none() && !adapted && core::may_overwrite(arrays)) return {};
  call.report(foreseen, size);
  const core::Tally found = launch(call, *routine.kernel, arrays, size);
  if (!dry_run) call.report(found, size);
  return call.results([&](std::size_t k) -> py::object {
    if (arrays.dimensions > 0 || !out.is_none()) return outputs[k];
    return py::float_(*reinterpret_cast<const double*>(arrays.outputs[k].data));
  });
}

py::object evaluate(const Call& call, std::size_t count) {
  if (count < call.inputs || count > call.inputs + 2) {
    throw py::type_error(std::string("wrong number of arguments to ") + call.routine.name);
  }
  const py::handle out = count > call.inputs ? call.arguments[call.inputs] : Py_None;
  double numbers[core::kMaxInputs];
  std::size_t read = 0;
  while (read < call.inputs && read_number(call.arguments[read], numbers[read])) ++read;
  if (read == call.inputs && out.is_none()) return call.on_numbers(numbers);
  const bool adapted = count == call.inputs + 2;
  if (py::object result = on_arrays(call, numbers, out, adapted)) return result;
  if (adapted) throw py::type_error("the arguments are not numbers or arrays that fit together");
  return call.self.attr("adapt")(py::cast(&call.routine, py::return_value_policy::reference),
                                 tuple_of(call.arguments, call.inputs), out);
}

template <std::size_t N>
py::list named_fields(const Field (&fields)[N]) {
  py::list pairs;
  for (const Field& field : fields) {
    if (field.name != nullptr) pairs.append(py::make_tuple(field.name, field.kind));
  }
  return pairs;
}

std::vector<std::pair<py::handle, const Routine*>>& all_routines() {
  static std::vector<std::pair<py::handle, const Routine*>> routines;
  return routines;
}

void bind_routine(py::module_& module) {
  const py::module_ np = py::module_::import("numpy");
  const auto type = [&](const char* name) {
    return reinterpret_cast<PyTypeObject*>(py::object(np.attr(name)).release().ptr());
  };
  numpy = {type("ndarray"), type("memmap"), type("float32"), type("int64"), type("int32")};

  py::class_<Routine>(module, "Routine")
      .def_readonly("name", &Routine::name)
      .def_property_readonly("arguments",
                             [](const Routine& r) { return named_fields(r.arguments); })
      .def_property_readonly("results", [](const Routine& r) { return named_fields(r.results); });
  module.def("routines", [] {
    py::list pairs;
    for (const auto& [owner, routine] : all_routines()) {
      pairs.append(py::make_tuple(owner, py::cast(routine, py::return_value_policy::reference)));
    }
    return pairs;
  });
}

const Area kRoutineArea(nullptr, bind_routine);

}  // namespace

PyObject* call_routine(const Routine& routine, Counts counts, const Subject* subject,
                       PyObject* self, PyObject* const* arguments, Py_ssize_t count) {
  try {
    if (subject == nullptr) throw py::type_error("the object was not initialised");
    const Call call{routine, *subject, self, arguments, counts.inputs, counts.outputs};
    return evaluate(call, static_cast<std::size_t>(count)).release().ptr();
  } catch (...) {
    py::detail::try_translate_exceptions();
    return nullptr;
  }
}

void add_method(py::handle type, const Routine& routine, PyMethodDef& definition) {
  PyObject* method = PyDescr_NewMethod(reinterpret_cast<PyTypeObject*>(type.ptr()), &definition);
  if (method == nullptr) throw py::error_already_set();
  type.attr(routine.name) = py::reinterpret_steal<py::object>(method);
  all_routines().emplace_back(type, &routine);
}

}  // namespace zgas::bindings
