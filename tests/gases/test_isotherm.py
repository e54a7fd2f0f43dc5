import inspect
import pickle
import warnings
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import zgas
from zgas import Gas

RICH = {"C1": 80, "C2": 8, "C3": 4, "CO2": 5, "N2": 3}
JUMPS = np.array([1.2, 2.8, 3, 5.4, 15])


def with_warnings(function, *arguments):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        return np.array(function(*arguments)), [str(each.message) for each in caught]


def assert_same_as_its_gas(gas, T, p):
    isotherm, quiet = gas.at(T), gas.replace(on_range="ignore")
    with np.errstate(invalid="ignore"):
        given = {
            "pressure_from_p_over_z": p / quiet.z(p, T),
            "pressure_from_pseudopressure": quiet.pseudopressure(p[::8], T),
        }
    for name in ("z", "viscosity", "properties", "derivatives", "pseudopressure", *given):
        found, said = with_warnings(getattr(isotherm, name), given.get(name, p))
        expected, due = with_warnings(getattr(gas, name), given.get(name, p), T)
        assert_allclose(
            found, expected, rtol=3e-8 if name == "pseudopressure" else 1e-10, err_msg=name
        )
        assert said == due


def pressures(gas, count=1200):
    """From 0 to beyond the range, and on both sides of every jump."""
    rng = np.random.default_rng(0)
    spread = 1.1 * gas.envelope.pressure[1] * rng.random(count) ** 2
    edges = np.outer(np.r_[JUMPS * gas.ppc, gas.envelope.pressure], [1 - 1e-9, 1, 1 + 1e-9])
    return np.r_[0, np.nan, 1e-30, edges.ravel(), spread]


@pytest.mark.parametrize("method", zgas.methods())
def test_every_method(method):
    gas = Gas.from_composition(RICH, units="field", method=method)
    assert_same_as_its_gas(gas, 1.8 * gas.tpc - 459.67, pressures(gas))


@pytest.mark.parametrize("tpr", [0.98, 1.0, 1.01, 1.03, 1.08, 1.3, 3.2])
@pytest.mark.parametrize("viscosity", ["mixture", "sutton"])
def test_near_the_critical_point_and_outside_the_range(tpr, viscosity, simd):
    gas = Gas.from_gravity(1.1, units="si", viscosity=viscosity)
    assert_same_as_its_gas(
        gas, tpr * gas.tpc, np.r_[pressures(gas), gas.ppc * np.linspace(0.8, 1.3, 800)]
    )


@pytest.mark.parametrize("on_range", ["warn", "nan"])
@pytest.mark.parametrize("T", [5, 28, 35])
def test_liquid_co2(T, on_range):
    gas = Gas.from_composition({"CO2": 1}, units="metric", method="blend", on_range=on_range)
    assert_same_as_its_gas(gas, T, np.r_[pressures(gas), np.linspace(30, 90, 800)])


def test_fitted_gases(fitted_gases):
    for gas in fitted_gases.values():
        assert_same_as_its_gas(gas, 150, pressures(gas, 300))


def test_a_points_bits_do_not_depend_on_its_company(gas, simd):
    isotherm, p = gas.at(200), np.random.default_rng(0).uniform(10, 19000, 1000)
    whole = isotherm.properties(p)
    assert_array_equal(
        np.transpose([isotherm.properties(each) for each in p[:50]]), np.array(whole)[:, :50]
    )
    for name in ("z", "density", "fvf", "compressibility", "viscosity"):
        assert_array_equal(getattr(isotherm, name)(p[::-1]), getattr(whole, name)[::-1])


def test_threads_may_race_to_build_a_table(gas):
    p = np.linspace(10, 19000, 50_000)
    isotherm = gas.at(200)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(isotherm.pseudopressure, [p] * 4))
    assert_array_equal(found, [gas.at(200).pseudopressure(p)] * 4)


def test_out_containers_and_pickles(gas):
    isotherm, p = gas.at(200), np.r_[0, np.linspace(10, 19000, 999)]
    z = isotherm.z(p)
    assert_array_equal(isotherm.z(pd.Series(p)), z)
    assert_array_equal(pickle.loads(pickle.dumps(isotherm)).z(p), z)
    assert b"zgas._" not in pickle.dumps(isotherm)
    assert isotherm.z(p, out=p) is p
    assert_array_equal(p, z)
    with pytest.raises(ValueError, match=r"p must not be negative, but is -1\.0 psia at index 999"):
        isotherm.z(np.r_[p[1:], -1], out=p)
    assert_array_equal(p, z)


def test_methods_take_keywords_and_pickle_like_any_other(gas):
    for owner, state in ((gas, {"p": 2000, "T": 200}), (gas.at(200), {"p": 2000})):
        assert owner.properties(**state) == owner.properties(*state.values())
        assert type(owner.properties(*state.values())) is zgas.Properties
        assert pickle.loads(pickle.dumps(owner.z))(**state) == type(owner).z(owner, *state.values())
        assert "Z" in owner.z.__doc__ or "Gas.z" in owner.z.__doc__
        assert list(inspect.signature(owner.z).parameters) == [*state, "out"]
        with pytest.raises(TypeError, match="positional argument"):
            owner.z()
        with pytest.raises(AttributeError):
            type(owner).z("no gas", *state.values())


def test_bad_input(gas):
    with pytest.raises(ValueError, match="above absolute zero"):
        gas.at(-500)
    with pytest.raises(ValueError, match="one number"):
        gas.at([100, 200])
    with pytest.raises(ValueError, match="needs the gas's gravity"):
        Gas.from_pseudocritical(200, 4.6, units="mpa").at(100).density(10)
