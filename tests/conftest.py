import importlib.util
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest
from hypothesis import settings

import zgas
from zgas import _core

settings.register_profile("quick", derandomize=True, max_examples=60, deadline=None, database=None)
settings.load_profile("quick")

ROOT = Path(__file__).parent.parent


@pytest.fixture(params=_core.simd_levels())
def simd(request):
    """Runs a test on every SIMD level that this CPU has."""
    before = _core.simd()
    _core.set_simd(request.param)
    yield request.param
    _core.set_simd(before)


@pytest.fixture(scope="session")
def root():
    return ROOT


@pytest.fixture(scope="session")
def h1():
    """Well H1 of Xia et al. (2022): Tables 2 and 4, in MPa and °C."""
    p, T, z, printed = np.loadtxt(ROOT / "examples/h1_lab.csv", delimiter=",", skiprows=2).T
    names = ["C1", "C2", "C3", "I-C4", "N-C4", "I-C5", "N-C5", "C6", "C7+", "CO2", "N2"]
    amounts = [90.87, 4.14, 0.71, 0.21, 0.19, 0.18, 0.22, 0.15, 1.83, 0.61, 0.89]
    composition = dict(zip(names, amounts, strict=True))
    return SimpleNamespace(
        p=p,
        T=T,
        z=z,
        printed=printed,
        composition=composition,
        analysed=zgas.Gas.from_composition(composition, units="mpa"),
        # The pseudo-criticals that the paper's table implies.
        gas=zgas.Gas.from_pseudocritical(204.85, 4.55475, 0.66, units="mpa", method="dpr-xia"),
    )


@pytest.fixture(scope="session")
def gas():
    return zgas.Gas.from_gravity(0.7, units="field")


@pytest.fixture(scope="session")
def fitted_gases(h1):
    """One of each kind whose coefficients or criticals are its own."""
    forms = ("dpr-a4-a6", "pseudocritical", "yang", "zhou")
    gases = {form: zgas.calibrate(h1.analysed, h1.p, h1.T, h1.z, form).gas for form in forms}
    if importlib.util.find_spec("pyaga8"):
        gases["gerg"] = h1.analysed.replace(method="gerg-2008")
    return gases | {"blend": h1.analysed.replace(method="blend")}
