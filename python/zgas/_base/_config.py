"""The CPU level, the thread count, and where the C interface is installed."""

import operator
import os
import sys

import numpy as np

from .. import _core

_PACKAGE = os.path.dirname(os.path.abspath(_core.__file__))


def set_num_threads(count: int) -> int:
    """Set how many threads large calls may use, and return the previous number."""
    if operator.index(count) < 1:
        raise ValueError(f"the number of threads must be at least 1, not {count}")
    previous = _core.threads()
    _core.set_threads(count)
    return previous


def show_config() -> None:
    """Print the version, the SIMD level in use and the thread count."""
    print(
        f"zgas {_core.version}, built with {_core.compiler}\n"
        f"SIMD: {_core.simd()} (this CPU runs {', '.join(_core.simd_levels())})\n"
        f"threads: {_core.threads()}\n"
        f"Python {sys.version.split()[0]}, NumPy {np.__version__}"
    )


def get_include() -> str:
    """The folder that holds zgas.h and zgas/gas.hpp."""
    return os.path.join(_PACKAGE, "include")


def get_library() -> str:
    """The shared library that implements zgas.h."""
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
    elif hasattr(os, "sched_getaffinity"):
        set_num_threads(len(os.sched_getaffinity(0)))
    else:
        set_num_threads(os.cpu_count() or 1)
