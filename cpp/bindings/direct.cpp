// A method that hands its positional arguments straight to its object's routine of the same name.
// A Python frame in between would cost as much as a solve.
#include <cstddef>

#include "bindings.hpp"
// After Python.h, which it needs.
#include <structmember.h>

namespace zgas::bindings::direct {
namespace {

// Immutable, and alive for as long as its class: that is, for good.
struct Direct {
  PyObject_HEAD vectorcallfunc vectorcall;
  PyObject* dict;
  PyObject* function;  // the method as it was written, which serves every other call
  PyTypeObject *owner, *subject, *record;
  Py_ssize_t slot;  // where an owner keeps its subject
  Py_ssize_t least, most;
  FastMethod routine;
};

// Moves the items of a new tuple into a named one.
PyObject* as_record(PyTypeObject* type, PyObject* tuple) {
  const Py_ssize_t size = PyTuple_GET_SIZE(tuple);
  PyObject* record = type->tp_alloc(type, size);
  for (Py_ssize_t k = 0; record != nullptr && k < size; ++k) {
    PyTuple_SET_ITEM(record, k, Py_NewRef(PyTuple_GET_ITEM(tuple, k)));
  }
  // Numbers make no cycle. Python sees that by itself only for a plain tuple.
  if (record != nullptr && PyFloat_CheckExact(PyTuple_GET_ITEM(record, 0)))
    PyObject_GC_UnTrack(record);
  Py_DECREF(tuple);
  return record;
}

PyObject* call(PyObject* callable, PyObject* const* arguments, std::size_t flags, PyObject* names) {
  const auto& self = *reinterpret_cast<Direct*>(callable);
  const Py_ssize_t count = PyVectorcall_NARGS(flags) - 1;
  if (names == nullptr && count >= self.least && count <= self.most &&
      PyObject_TypeCheck(arguments[0], self.owner)) {
    PyObject* subject =
        *reinterpret_cast<PyObject**>(reinterpret_cast<char*>(arguments[0]) + self.slot);
    if (subject != nullptr && Py_TYPE(subject) == self.subject) {
      PyObject* result = self.routine(subject, arguments + 1, count);
      const bool named = result != nullptr && self.record != nullptr && PyTuple_CheckExact(result);
      return named ? as_record(self.record, result) : result;
    }
  }
  return PyObject_Vectorcall(self.function, arguments, flags, names);
}

PyObject* get(PyObject* self, PyObject* object, PyObject* /*type*/) {
  return object == nullptr || object == Py_None ? Py_NewRef(self) : PyMethod_New(self, object);
}

PyTypeObject* make_type() {
  static PyMemberDef members[] = {
      {"__vectorcalloffset__", T_PYSSIZET, offsetof(Direct, vectorcall), READONLY, nullptr},
      {"__dictoffset__", T_PYSSIZET, offsetof(Direct, dict), READONLY, nullptr},
      {}};
  static PyGetSetDef attributes[] = {
      {"__dict__", PyObject_GenericGetDict, nullptr, nullptr, nullptr}, {}};
  static PyType_Slot slots[] = {{Py_tp_call, reinterpret_cast<void*>(PyVectorcall_Call)},
                                {Py_tp_descr_get, reinterpret_cast<void*>(get)},
                                {Py_tp_members, members},
                                {Py_tp_getset, attributes},
                                {}};
  static PyType_Spec spec{"zgas._core.Direct", sizeof(Direct), 0,
                          Py_TPFLAGS_HAVE_VECTORCALL | Py_TPFLAGS_METHOD_DESCRIPTOR |
                              Py_TPFLAGS_IMMUTABLETYPE | Py_TPFLAGS_DISALLOW_INSTANTIATION,
                          slots};
  PyObject* type = PyType_FromSpec(&spec);
  if (type == nullptr) throw py::error_already_set();
  return reinterpret_cast<PyTypeObject*>(type);
}

PyTypeObject* kept_type(py::handle type) {
  return reinterpret_cast<PyTypeObject*>(type.inc_ref().ptr());
}

py::object make(const py::object& function, const py::object& slot, const py::type& subject,
                const py::object& record) {
  static PyTypeObject* const type = make_type();
  const py::object routine = subject.attr(function.attr("__name__"));
  if (Py_TYPE(slot.ptr()) != &PyMemberDescr_Type || Py_TYPE(routine.ptr()) != &PyMethodDescr_Type) {
    throw py::type_error("a direct method needs a slot, and a routine of its name");
  }
  auto result = py::reinterpret_steal<py::object>(type->tp_alloc(type, 0));
  if (!result) throw py::error_already_set();
  auto& self = *reinterpret_cast<Direct*>(result.ptr());
  self.vectorcall = call;
  self.function = function.inc_ref().ptr();
  self.owner = kept_type(slot.attr("__objclass__"));
  self.subject = kept_type(subject);
  self.record = record.is_none() ? nullptr : kept_type(record);
  self.slot = reinterpret_cast<PyMemberDescrObject*>(slot.ptr())->d_member->offset;
  self.most = function.attr("__code__").attr("co_argcount").cast<Py_ssize_t>() - 1;
  self.least = self.most - 1;  // without `out`
  const PyCFunction method =
      reinterpret_cast<PyMethodDescrObject*>(routine.ptr())->d_method->ml_meth;
  self.routine = reinterpret_cast<FastMethod>(reinterpret_cast<void (*)()>(method));
  return result;
}

void bind(py::module_& module) { module.def("direct", &make); }

const Area kArea(nullptr, bind);

}  // namespace
}  // namespace zgas::bindings::direct
