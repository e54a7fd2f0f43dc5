"""Builds the examples against the installed package, and compares their numbers with Python's."""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import zgas

P, T = np.array([80e6, 100e6, 120e6]), np.array([400.0, 410, 420])


def need(tool):
    if not shutil.which(tool):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{tool} is not installed")


@pytest.fixture(scope="module")
def built(root, tmp_path_factory):
    need("cmake")
    folder = tmp_path_factory.mktemp("examples")
    # CI also points this at an installation that was made without Python.
    prefix = os.environ.get("ZGAS_TEST_PREFIX", Path(zgas.get_include()).parent)
    # Simulators often trap floating-point exceptions, which the library must not set off.
    flags = ["-DCMAKE_BUILD_TYPE=Release", "-DCMAKE_Fortran_FLAGS=-ffpe-trap=invalid,zero,overflow"]
    source = root / "examples/embedding"
    subprocess.run(
        ["cmake", "-S", source, "-B", folder, f"-DCMAKE_PREFIX_PATH={prefix}", *flags], check=True
    )
    subprocess.run(["cmake", "--build", folder], check=True)
    return folder


@pytest.fixture(params=["published", "dpr-a4-a6", "pseudocritical", "yang", "gerg", "blend"])
def exported(request, fitted_gases, h1, tmp_path):
    gas = fitted_gases.get(request.param, h1.gas)
    gas.export(tmp_path / "gas.txt")
    return gas.replace(units="si"), tmp_path / "gas.txt"


def numbers(*command):
    return np.array(subprocess.check_output(command, text=True).split(), dtype=float)


def test_c(built, exported):
    gas, path = exported
    state = gas.properties(P, T)
    bottomhole = zgas.Well(
        gas, 4000, 390, 430, diameter=0.076, roughness=1.5e-5
    ).bottomhole_pressure(P, [0, 5, -5])
    assert_array_equal(
        numbers(built / "from_c", path).reshape(3, 4).T,
        [state.z, state.dz_dp, state.viscosity, bottomhole],
    )


def test_header_only_cpp(built, exported):
    gas, path = exported
    start = P + 20e6
    assert_allclose(
        numbers(built / "cell_loop", path),
        gas.pressure_from_p_over_z(0.9 * start / gas.z(start, T), T),
        rtol=1e-11,
    )


def test_the_flow_solver_conserves_mass_and_matches_a_plain_newton_loop(built):
    lines = subprocess.check_output([built / "gas_flow"], text=True).splitlines()
    tabulated, plain = (np.array(re.findall(r" (\S+) (?:Pa|kg)", line), float) for line in lines)
    assert_allclose(tabulated, plain, rtol=1e-8)
    far_end, produced, lost = tabulated
    assert 20e6 < far_end < 119e6
    assert produced == pytest.approx(lost, rel=1e-10)


def test_fortran(built, exported):
    need("gfortran")
    gas, path = exported
    assert_array_equal(numbers(built / "from_fortran", path), gas.z(P, T))


def test_numba(root, fitted_gases, tmp_path):
    gas = fitted_gases["gerg"].replace(units="si")
    gas.export(tmp_path / "gas.txt")
    assert_array_equal(
        numbers(sys.executable, root / "examples/embedding/from_numba.py", tmp_path / "gas.txt"),
        P / gas.z(P, T),
    )
