"""Checks what a user says about a gas, and makes a Spec of it."""

import math
from collections.abc import Mapping
from typing import Any

from .. import _core
from .._base import (
    ON_RANGE,
    STANDARD,
    Field,
    Units,
    choose,
    positive_number,
    report_range,
    to_si,
)
from . import _pseudocritical
from ._blend_method import blend_complaints, with_blend
from ._components import match_component
from ._composition import PlusFraction, is_plus, mole_fractions, parts, plus_assumptions
from ._gerg import Envelope, fit_gerg
from ._gravity import Impurities, possible_gas
from ._methods import BLEND, GERG, find_method
from ._pseudocritical import Criticals
from ._reports import advice_for_co2
from ._spec import Spec
from ._viscosity import with_viscosity


def positive_si(value: Any, field: Field, units: Units) -> float:
    return float(to_si(units, field.kind, positive_number(value, field, units)))


def standard_si(standard: Any, units: Units) -> tuple[float, float]:
    if not isinstance(standard, tuple | list) or len(standard) != 2:
        raise ValueError(
            f"standard must be (pressure, temperature) in the gas's units, not {standard!r}"
        )
    pressure = positive_si(standard[0], Field("the standard pressure", "pressure"), units)
    kelvin = positive_si(standard[1], Field("the standard temperature", "temperature"), units)
    if not (0.5e5 <= pressure <= 2e5 and 250 <= kelvin <= 330):
        raise ValueError(
            f"standard={tuple(standard)} is not near 1 atm and room temperature "
            f"in {units.pressure} and {units.temperature}"
        )
    return pressure, kelvin


def with_settings(spec: Spec, viscosity: str | None, standard: Any, on_range: str | None) -> Spec:
    """What is None stays as it is."""
    if standard is not None:
        spec = spec.changed(standard=standard_si(standard, spec.units))
    if on_range is not None and on_range != spec.on_range:
        spec = spec.changed(on_range=choose("on_range", on_range, ON_RANGE))
    return spec if viscosity is None else with_viscosity(spec, viscosity)


def with_method(spec: Spec, name: str, envelope: Envelope | None = None) -> Spec:
    """The same gas under a published method, with nothing left of any earlier fit."""
    method = find_method(name)
    spec = spec.changed(
        method=method.name,
        coefficients=(),
        range=None,
        fit_error=None,
        calibration=None,
        critical_scales=(1.0, 1.0),
        adjustment=None,
    )
    if method.gravity_range and spec.gravity is None:
        raise ValueError(f"{method.name} needs the gas's gravity")
    if method.name == GERG:
        return fit_gerg(spec, envelope or Envelope())
    if envelope is not None:
        raise ValueError(f"envelope= applies only to {GERG}")
    return with_blend(spec) if method.name == BLEND else spec


def describe_gas(spec: Spec, of_rule: list[str]) -> str:
    """How the gas itself is outside its method's range, if it is.

    Only the chart methods take Z from the pseudo-criticals, and so are bound by their rule.
    """
    if spec.method == BLEND:
        return "; ".join(blend_complaints(spec))
    if of_rule and spec.method != GERG:
        return "; ".join(of_rule) + advice_for_co2(spec)
    return ""


def report_complaints(spec: Spec, of_rule: list[str]) -> None:
    if message := describe_gas(spec, of_rule):
        report_range(message, spec.on_range_without_nan)


def rule_complaints(spec: Spec) -> list[str]:
    """Those that the gas would have had, if it had been built for a chart method."""
    if spec.pseudocritical is None or spec.gravity is None or not spec.knows_makeup:
        return []
    recipe = spec.pseudocritical, spec.correction
    if spec.composition:
        return _pseudocritical.from_parts(
            parts(spec.composition, spec.plus), spec.gravity, *recipe
        ).complaints
    y = Impurities(*(fraction for _, fraction in spec.impurities))
    return _pseudocritical.from_gravity(spec.gravity, y, *recipe).complaints


def finish(
    base: tuple[Spec, list[str]], method: str, envelope: Envelope | None, *settings: Any
) -> Spec:
    spec, complaints = base
    spec = with_settings(spec, *settings)
    if method != spec.method or envelope is not None:
        spec = with_method(spec, method, envelope)
    report_complaints(spec, complaints)
    return spec


_BLANK = Spec("dak", math.nan, math.nan, None, Units("si"), STANDARD["si"])
_GRAVITY = Field("gravity")


def _base(
    found: Criticals, gravity: float | None, units: Units, **origin: Any
) -> tuple[Spec, list[str]]:
    spec = _BLANK.changed(
        tpc_K=found.tpc_K,
        ppc_Pa=found.ppc_Pa,
        gravity=gravity,
        units=units,
        standard=STANDARD[units.system],
        pseudocritical=found.rule,
        correction=found.correction,
        **origin,
    )
    return spec, found.complaints


def of_composition(
    composition: Mapping[str, float],
    plus: PlusFraction | None,
    normalize: bool,
    units: Units,
    rule: str,
    correction: str | None,
) -> tuple[Spec, list[str]]:
    if plus is not None and not isinstance(plus, PlusFraction):
        raise TypeError("plus must be a zgas.PlusFraction")
    fractions = mole_fractions(composition, normalize)
    if not any(is_plus(name) for name, _ in fractions):
        if plus is not None and not any(
            is_plus(match_component(name) or "") for name, _ in composition.items()
        ):
            raise ValueError("plus= is given, but the composition has no plus fraction such as C7+")
        plus = None
    mixture = parts(fractions, plus)
    molar_mass = math.fsum(part.fraction * part.component.molar_mass for part in mixture)
    gravity = molar_mass / _core.air_molar_mass
    found = _pseudocritical.from_parts(mixture, gravity, rule, correction)
    assumptions = tuple(plus_assumptions(fractions, plus))
    return _base(found, gravity, units, composition=fractions, plus=plus, assumptions=assumptions)


def of_gravity(
    gravity: Any, y: Impurities, units: Units, rule: str, correction: str | None
) -> tuple[Spec, list[str]]:
    gravity = positive_number(gravity, _GRAVITY, units)
    found = _pseudocritical.from_gravity(gravity, y, rule, correction)
    return _base(found, gravity, units, impurities=y.named())


def of_pseudocriticals(
    tpc: Any, ppc: Any, gravity: Any, y: Impurities, units: Units, correction: str | None
) -> tuple[Spec, list[str]]:
    tpc_K = positive_si(
        tpc, Field(f"tpc (in {units.absolute_temperature})", "absolute_temperature"), units
    )
    ppc_Pa = positive_si(ppc, Field("ppc", "pressure"), units)
    if gravity is not None:
        gravity = positive_number(gravity, _GRAVITY, units)
        if any(y):
            possible_gas(gravity, y)
    found = _pseudocritical.corrected(tpc_K, ppc_Pa, y, correction)
    # Impurities that are not mentioned may be there all the same.
    return _base(found, gravity, units, impurities=y.named() if any(y) else ())
