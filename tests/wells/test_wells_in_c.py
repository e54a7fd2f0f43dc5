"""The C functions of a well give Python's bits."""

import ctypes
from ctypes import byref, c_double, c_size_t

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import zgas

C = ctypes.CDLL(zgas.get_library())
GAS = zgas.Gas.from_gravity(0.65, units="si")
STRING = np.array([(2600, 0.062), (3000, 0.15)])
WELL = zgas.Well(GAS, 3000, 300, 390, tubing=STRING, roughness=1.5e-5, kinetic=True)
P, HEAD = np.array([8e6, 1e7, 1.2e7]), np.array([290.0, 310, 330])
NO_SOLUTION, RATE_TOO_HIGH, BAD_ARGUMENT, BAD_GEOMETRY = 4, 8, -1, -7


def pointer(values):
    return np.array(values, dtype=float).ctypes


def each(value):
    return pointer(np.full(P.size, value))


def call(function, well, *arguments, results=1):
    found = [np.empty(P.size) for _ in range(results)]
    status = function(well, c_size_t(P.size), P.ctypes, *arguments, *(a.ctypes for a in found))
    return status, found[0] if results == 1 else found


@pytest.fixture
def well():
    gas, well = ctypes.c_void_p(), ctypes.c_void_p()
    assert C.zgas_gas_parse(GAS.export().encode(), byref(gas)) == 0
    path = map(pointer, ([0, 3000], [0, 3000], [300, 390]))
    pipe = map(c_double, (0.1, 0, 1.5e-5, np.nan))
    assert C.zgas_well_create(gas, c_size_t(2), *path, *pipe, 0, byref(well)) == 0
    C.zgas_gas_destroy(gas)
    assert C.zgas_well_set_tubing(well, c_size_t(2), *map(pointer, STRING.T)) == 0
    assert C.zgas_well_set_kinetic(well, 1) == 0
    yield well
    C.zgas_well_destroy(well)


def test_pressures_and_rates(well):
    ends = c_double(0), c_double(3000)
    status, bottom = call(C.zgas_well_traverse, well, each(4), HEAD.ctypes, *ends)
    assert status == 0
    assert_array_equal(bottom, WELL.bottomhole_pressure(P, 4, HEAD))
    assert_allclose(call(C.zgas_well_rate, well, bottom.ctypes, HEAD.ctypes)[1], 4, 1e-8)
    drop = map(c_double, (1000, 0.05, 1.2))
    critical = call(C.zgas_well_critical_rate, well, None, *drop)[1]
    assert_array_equal(critical, WELL.critical_rate(P, (1000, 50)))
    assert call(C.zgas_well_traverse, well, each(400), None, *ends)[0] == RATE_TOO_HIGH


def test_operating_points(well):
    law = each(1.4e7), each(2e-11), each(0.8)
    status, found = call(C.zgas_operating_point_back_pressure, well, None, *law, 0, results=2)
    with pytest.warns(zgas.FlowWarning, match="1 of 3 wells have no operating point"):
        assert_array_equal(
            found, WELL.operating_point(P, zgas.Inflow.back_pressure(1.4e7, 2e-11, 0.8))
        )
    assert status == NO_SOLUTION

    resistance = 101325 * 390 / (np.pi * 2e-13 * 288.15)
    law = GAS.pseudopressure(3e7, 390), 390, resistance * (np.log(5000) - 0.75), resistance * 0.5
    status, found = call(C.zgas_operating_point_radial, well, None, *map(each, law), 0, results=2)
    inflow = zgas.Inflow.radial(GAS, 3e7, 390, 1e-14, 20, 500, 0.1, non_darcy=0.5)
    assert_allclose(found, WELL.operating_point(P, inflow), rtol=1e-8)
    assert status == 0


def test_a_refused_string_leaves_the_well_as_it_was(well):
    for depths, sizes in (([100, 2000], [1, 1]), ([3000, 10], [1, 1]), ([100, 3000], [1, np.nan])):
        status = C.zgas_well_set_tubing(well, c_size_t(2), pointer(depths), pointer(sizes))
        assert status == BAD_GEOMETRY
    assert C.zgas_well_set_tubing(well, c_size_t(2), None, None) == BAD_ARGUMENT
    assert call(C.zgas_well_rate, None, each(1), None)[0] == BAD_ARGUMENT
    found = call(C.zgas_bottomhole_pressure, well, each(4))[1]
    assert_array_equal(found, WELL.bottomhole_pressure(P, 4))
