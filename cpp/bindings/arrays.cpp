// Runs a kernel over NumPy arrays, without copying them and without the GIL.
#include <pybind11/numpy.h>

#include <cstdint>
#include <string_view>

#include "bindings.hpp"
#include "run.hpp"
#include "wellbore.hpp"

namespace zgas::bindings {
namespace {

struct Operation {
  std::string_view name;
  core::Kernel core::Kernels::* kernel;
  std::size_t inputs, grain;
};

constexpr Operation kOperations[] = {
    {"z", &core::Kernels::z, 2, core::kCheapGrain},
    {"validate", &core::Kernels::validate, 2, 8 * core::kCheapGrain},
    {"properties", &core::Kernels::properties, 2, core::kCheapGrain / 2},
    {"z_by_gravity", &core::Kernels::z_by_gravity, 3, core::kCheapGrain},
    {"pseudopressure", &core::Kernels::pseudopressure, 2, core::kCostlyGrain},
    {"invert_p_over_z", &core::Kernels::invert_p_over_z, 2, core::kCheapGrain},
    {"traverse", &core::Kernels::traverse, 4, core::kCostlyGrain}};

const Operation& find_operation(std::string_view name) {
  for (const Operation& operation : kOperations) {
    if (operation.name == name) return operation;
  }
  throw py::value_error("unknown operation");
}

core::Element element_of(py::handle array) {
  if (py::isinstance<py::array_t<double>>(array)) return core::Element::float64;
  if (py::isinstance<py::array_t<float>>(array)) return core::Element::float32;
  if (py::isinstance<py::array_t<std::int64_t>>(array)) return core::Element::int64;
  if (py::isinstance<py::array_t<std::int32_t>>(array)) return core::Element::int32;
  throw py::type_error("expected an array of float64, float32, int64 or int32");
}

void describe(py::handle object, const core::Arrays& arrays, bool written, core::Operand& operand) {
  operand.element = element_of(object);
  auto array = py::reinterpret_borrow<py::array>(object);
  const auto own = static_cast<std::size_t>(array.ndim());
  bool fits = own <= arrays.dimensions && (!written || operand.element == core::Element::float64);
  for (std::size_t axis = 0; fits && axis < arrays.dimensions; ++axis) {
    operand.strides[axis] = 0;
    if (axis + own < arrays.dimensions) continue;
    const auto own_axis = static_cast<py::ssize_t>(axis + own - arrays.dimensions);
    const auto length = static_cast<std::size_t>(array.shape(own_axis));
    if (length != 1) operand.strides[axis] = array.strides(own_axis);
    fits = length == 1 || length == arrays.shape[axis];
  }
  if (!fits) throw py::value_error("an array does not fit the broadcast shape");
  operand.data =
      static_cast<char*>(written ? array.mutable_data() : const_cast<void*>(array.data()));
}

py::tuple run(std::string_view name, const BoundFluid& bound, const py::tuple& shape,
              const py::list& inputs, const py::list& outputs, bool nan_outside,
              const py::object& well) {
  const Operation& operation = find_operation(name);
  if (inputs.size() != operation.inputs || outputs.size() > core::kMaxOutputs ||
      shape.size() > core::kMaxDimensions || well.is_none() == (name == "traverse")) {
    throw py::value_error("wrong operands for this operation");
  }
  core::Arrays arrays;
  for (const py::handle length : shape)
    arrays.shape[arrays.dimensions++] = length.cast<std::size_t>();
  for (std::size_t k = 0; k < inputs.size(); ++k)
    describe(inputs[k], arrays, false, arrays.inputs[k]);
  for (std::size_t k = 0; k < outputs.size(); ++k) {
    if (!outputs[k].is_none()) describe(outputs[k], arrays, true, arrays.outputs[k]);
  }
  core::Wellbore wellbore{};
  if (!well.is_none()) wellbore = well.cast<const core::OwnedWellbore&>().view();
  const core::Job job{&bound.fluid, well.is_none() ? nullptr : &wellbore, bound.scales, false,
                      nan_outside};
  core::Tally tally;
  {
    const py::gil_scoped_release release;
    tally = core::run(kernels().*operation.kernel, job, arrays, thread_count(), operation.grain);
  }
  return py::make_tuple(tally.invalid, tally.outside, tally.unsolved, tally.uncarried,
                        tally.near_sonic);
}

}  // namespace

void register_arrays(py::module_& module) { module.def("run", &run); }

}  // namespace zgas::bindings
