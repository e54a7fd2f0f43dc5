"""Z from inside a Numba function, through the C interface:  python from_numba.py gas.txt"""

import ctypes
import os
import sys

import numba
import numpy as np
from numpy.typing import NDArray

import zgas

library = ctypes.CDLL(zgas.get_library())
zgas_z = library.zgas_z
zgas_z.argtypes = [ctypes.c_void_p, ctypes.c_size_t, *[ctypes.c_void_p] * 3]
zgas_z.restype = ctypes.c_int


@numba.njit
def p_over_z(gas: int, p: NDArray[np.float64], T: NDArray[np.float64]) -> NDArray[np.float64]:
    """The arrays must be contiguous, and of one length."""
    z = np.empty_like(p)
    if zgas_z(gas, p.size, p.ctypes.data, T.ctypes.data, z.ctypes.data) != 0:
        raise ValueError("a state is impossible, or outside the method's range")
    return p / z


if __name__ == "__main__":
    gas = ctypes.c_void_p()
    if library.zgas_gas_load(os.fsencode(sys.argv[1]), ctypes.byref(gas)) != 0:
        sys.exit("cannot load the gas")
    print(*p_over_z(gas.value, np.array([80e6, 100e6, 120e6]), np.array([400.0, 410, 420])))
    library.zgas_gas_destroy(gas)
