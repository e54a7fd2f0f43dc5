"""The CPU level, the thread count, and where the C interface is installed."""

import operator
import os
import sys

import numpy as np

from .. import _core
from ._processors import usable_processors

_PACKAGE = os.path.dirname(os.path.abspath(_core.__file__))


def set_num_threads(count: int) -> int:
    """Set how many threads large calls may use, and return the previous number.

    The default is ZGAS_NUM_THREADS, or else the processors that the process may use, within a
    container's CPU quota. The number never changes a result.

    >>> previous = zgas.set_num_threads(1)
    >>> zgas.set_num_threads(previous)
    1
    """
    if operator.index(count) < 1:
        raise ValueError(f"the number of threads must be at least 1, not {count}")
    previous = _core.threads()
    _core.set_threads(count)
    return previous


def show_config() -> None:
    """Print the version, the SIMD level in use and the thread count.

    >>> zgas.show_config()
    zgas ..., built with ...
    SIMD: ...
    threads: ...
    Python ..., NumPy ...
    """
    print(
        f"zgas {_core.version}, built with {_core.compiler}\n"
        f"SIMD: {_core.simd()} (this CPU runs {', '.join(_core.simd_levels())})\n"
        f"threads: {_core.threads()}\n"
        f"Python {sys.version.split()[0]}, NumPy {np.__version__}"
    )


def get_include() -> str:
    """The folder that holds zgas.h and zgas/gas.hpp.

    >>> import os
    >>> "zgas.h" in os.listdir(zgas.get_include())
    True
    """
    return os.path.join(_PACKAGE, "include")


def get_library() -> str:
    """The shared library that implements zgas.h.

    A program that is linked to it must find its folder at run time: by an rpath, or on Windows
    by PATH.

    >>> import ctypes
    >>> hasattr(ctypes.CDLL(zgas.get_library()), "zgas_z")
    True
    """
    parts = {"win32": ("bin", "zgas.dll"), "darwin": ("lib", "libzgas.dylib")}
    return os.path.join(_PACKAGE, *parts.get(sys.platform, ("lib", "libzgas.so")))


def apply_environment() -> None:
    """Follow ZGAS_SIMD and ZGAS_NUM_THREADS."""
    _core.set_simd(os.environ.get("ZGAS_SIMD", ""))
    wanted = os.environ.get("ZGAS_NUM_THREADS", "").strip()
    if wanted:
        if not wanted.isdecimal() or int(wanted) < 1:
            raise ValueError(f"ZGAS_NUM_THREADS must be a whole number from 1, not {wanted!r}")
        set_num_threads(int(wanted))
    else:
        set_num_threads(usable_processors())
