// The one symbol through which a CPU level's build is reached.
#include "block.hpp"

namespace zgas::detail {
inline namespace ZGAS_LEVEL {

extern const Kernels kKernels;
const Kernels kKernels{ZGAS_LEVEL_NAME,        validate_kernel,   z_kernel,
                       z_by_gravity_kernel,    properties_kernel, pseudopressure_kernel,
                       invert_p_over_z_kernel, traverse_kernel,   z_point};

}  // namespace ZGAS_LEVEL
}  // namespace zgas::detail
