"""What the wheel carries for C callers, through ctypes."""

import ctypes
import re
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import zgas

LIBRARY = ctypes.CDLL(zgas.get_library())
LIBRARY.zgas_status_message.restype = ctypes.c_char_p


def z_from_c(gas, p, T):
    z = np.empty_like(p)
    return LIBRARY.zgas_z(gas, ctypes.c_size_t(p.size), p.ctypes, T.ctypes, z.ctypes), z


def test_every_declared_function_is_exported():
    names = re.findall(r"\b(zgas_\w+)\(", Path(zgas.get_include(), "zgas.h").read_text())
    assert "zgas_z" in names
    assert all(hasattr(LIBRARY, name) for name in names)


def test_the_package_is_typed():
    assert {"py.typed", "_core"} <= {path.name for path in Path(zgas.__file__).parent.iterdir()}


def test_a_gas_by_name_gives_pythons_bits():
    gas = ctypes.c_void_p()
    assert (
        LIBRARY.zgas_gas_create(b"dak", *map(ctypes.c_double, (200, 4.6e6, 0.7)), ctypes.byref(gas))
        == 0
    )
    p, T = np.linspace(0, 1.3e8, 999), np.linspace(600, 200, 999)
    status, z = z_from_c(gas, p, T)
    assert status == 0
    assert_array_equal(z, zgas.Gas.from_pseudocritical(200, 4.6e6, units="si").z(p, T))
    status, z = z_from_c(gas, np.array([-1, 1e9, np.nan]), T[:3])
    assert (status, np.isnan(z).tolist()) == (16 + 1, [True, False, True])
    assert b"impossible" in LIBRARY.zgas_status_message(status)
    LIBRARY.zgas_gas_destroy(gas)


def test_an_export_of_format_1_still_opens_and_keeps_its_range(root, h1):
    gas = ctypes.c_void_p()
    assert LIBRARY.zgas_gas_load(bytes(root / "tests/data/v1_export.txt"), ctypes.byref(gas)) == 0
    status, z = z_from_c(gas, 1e6 * h1.p, h1.T + 273.15)
    assert (status, z) == (0, pytest.approx(h1.z, rel=0.006))
    assert z_from_c(gas, np.array([1e6]), np.array([400.0]))[0] == 1
    LIBRARY.zgas_gas_destroy(gas)
