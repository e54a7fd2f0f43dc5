"""A calibration's faded correction, against its definition."""

import numpy as np
import pytest
from numpy.testing import assert_allclose

import zgas
from oracle import R
from zgas._gases import gas_of, spec_of


@pytest.mark.parametrize("method", ["dak", "blend", "kareem"])
def test_against_its_definition(method, simd):
    plain = zgas.Gas.from_gravity(0.7, units="si", method=method)
    a, b, k, low, high, width = adjustment = (0.02, -0.03, 0.04, 360.0, 390.0, 0.12)
    gas = gas_of(spec_of(plain).changed(adjustment=adjustment))
    p, T = np.linspace(2e6, 60e6, 30)[:, None], np.linspace(290, 480, 20)
    fade = np.exp(-0.5 * (np.log(T / np.clip(T, low, high)) / width) ** 2)
    z0 = plain.z(p * np.exp(-fade * b), T * np.exp(-fade * a))
    density = p / (z0 * R * T) / 1e3
    assert_allclose(gas.z(p, T), z0 * np.exp(fade * k * density / (density + 1)), rtol=1e-12)
