#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "routine.hpp"

namespace zgas::bindings {

// A fluid in its user's units. A subject that needs a gas derives from this, and so has a copy.
struct BoundFluid : Subject {
  BoundFluid(std::shared_ptr<const core::Fluid> shared, const core::Scales& scales)
      : fluid(std::move(shared)) {
    job.fluid = fluid.get();
    job.scales = scales;
  }

  std::shared_ptr<const core::Fluid> fluid;  // and the tables that it points into
};

}  // namespace zgas::bindings
