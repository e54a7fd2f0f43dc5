// z(p, T) for plain numbers and short arrays, where the façade and pybind11's dispatch would cost
// more than the solve. It gives None for anything else, and for anything that must be reported, so
// that the general path takes over.
#include <pybind11/numpy.h>

#include <cmath>
#include <exception>

#include "bindings.hpp"
#include "quiet_floats.hpp"
#include "run.hpp"

namespace zgas::bindings {
namespace {

// Beyond this there is little to save, and more to compute twice if the general path takes over.
constexpr py::ssize_t kLongestArray = 2048;

struct Shortcut {
  BoundFluid bound;
  py::object ndarray;  // the type itself: its subclasses carry masks and units
};

bool read_number(PyObject* object, double& value) {
  if (PyFloat_Check(object)) {
    value = PyFloat_AS_DOUBLE(object);
    return true;
  }
  if (!PyLong_CheckExact(object)) return false;
  int overflow = 0;
  value = static_cast<double>(PyLong_AsLongLongAndOverflow(object, &overflow));
  return overflow == 0;
}

// The length of a one-dimensional array of doubles, and 0 for any other object.
py::ssize_t read_array(const Shortcut& shortcut, py::handle object, core::Operand& operand) {
  if (!py::type::handle_of(object).is(shortcut.ndarray) ||
      !py::isinstance<py::array_t<double>>(object)) {
    return 0;
  }
  const auto array = py::reinterpret_borrow<py::array>(object);
  if (array.ndim() != 1) return 0;
  operand.data = static_cast<char*>(const_cast<void*>(array.data()));
  operand.strides[0] = array.strides(0);
  return array.shape(0);
}

py::object z_of_arrays(const Shortcut& shortcut, PyObject* const* arguments) {
  core::Arrays arrays;
  double numbers[2] = {};
  py::ssize_t size = 0;
  for (std::size_t k = 0; k < 2; ++k) {
    core::Operand& input = arrays.inputs[k];
    if (read_number(arguments[k], numbers[k])) {
      input.data = reinterpret_cast<char*>(&numbers[k]);
      input.strides[0] = 0;
      continue;
    }
    const py::ssize_t length = read_array(shortcut, arguments[k], input);
    if (length == 0 || length > kLongestArray || (size != 0 && length != size)) return py::none();
    size = length;
  }
  py::array_t<double> z(size);
  arrays.dimensions = 1;
  arrays.shape[0] = static_cast<std::size_t>(size);
  arrays.outputs[0].data = reinterpret_cast<char*>(z.mutable_data());
  arrays.outputs[0].strides[0] = sizeof(double);
  core::Tally tally;
  {
    const py::gil_scoped_release release;
    const core::Job job{&shortcut.bound.fluid, nullptr, shortcut.bound.scales};
    tally = core::run(kernels().z, job, arrays, 1, core::kCheapGrain);
  }
  if (tally.invalid + tally.outside + tally.unsolved != 0) return py::none();
  return z;
}

PyObject* z_shortcut(PyObject* capsule, PyObject* const* arguments, Py_ssize_t count) {
  if (count != 2) Py_RETURN_NONE;
  const auto* shortcut = static_cast<const Shortcut*>(PyCapsule_GetPointer(capsule, nullptr));
  double p = 0;
  double temperature = 0;
  if (read_number(arguments[0], p) && read_number(arguments[1], temperature)) {
    const core::QuietFloats quiet;
    const BoundFluid& bound = shortcut->bound;
    const double z = kernels().z_point({&bound.fluid, nullptr, bound.scales}, p, temperature);
    if (std::isnan(z)) Py_RETURN_NONE;
    return PyFloat_FromDouble(z);
  }
  try {
    return z_of_arrays(*shortcut, arguments).release().ptr();
  } catch (const std::exception&) {
    Py_RETURN_NONE;
  }
}

}  // namespace

py::object make_z_shortcut(const BoundFluid& bound) {
  static PyMethodDef definition{
      "z_shortcut", reinterpret_cast<PyCFunction>(reinterpret_cast<void (*)()>(&z_shortcut)),
      METH_FASTCALL, nullptr};
  const py::capsule owner(new Shortcut{bound, py::module_::import("numpy").attr("ndarray")},
                          [](void* shortcut) { delete static_cast<Shortcut*>(shortcut); });
  PyObject* function = PyCFunction_New(&definition, owner.ptr());
  if (function == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(function);
}

}  // namespace zgas::bindings
