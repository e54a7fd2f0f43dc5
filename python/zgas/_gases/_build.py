"""Checks what a user says about a gas, and makes a Spec of it."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from .. import _core
from .._base import (
    ON_RANGE,
    STANDARD,
    Field,
    Units,
    choose,
    finite_number,
    positive_number,
    report_range,
    to_si,
)
from . import _pseudocritical
from ._components import match_component
from ._composition import PlusFraction, is_plus, mole_fractions, parts, plus_assumptions
from ._gerg import Envelope, fit_gerg
from ._methods import GERG, find_method
from ._pseudocritical import Criticals, Impurities
from ._spec import Spec


def positive_si(value: Any, field: Field, units: Units) -> float:
    return float(to_si(units, field.kind, positive_number(value, field, units)))


def with_settings(spec: Spec, viscosity: str, standard: Any, on_range: str) -> Spec:
    if standard is not None:
        if not isinstance(standard, tuple | list) or len(standard) != 2:
            raise ValueError(
                f"standard must be (pressure, temperature) in the gas's units, not {standard!r}"
            )
        pressure = positive_si(standard[0], Field("the standard pressure", "pressure"), spec.units)
        kelvin = positive_si(
            standard[1], Field("the standard temperature", "temperature"), spec.units
        )
        if not (0.5e5 <= pressure <= 2e5 and 250 <= kelvin <= 330):
            raise ValueError(
                f"standard={tuple(standard)} is not near 1 atm and room temperature "
                f"in {spec.units.pressure} and {spec.units.temperature}"
            )
        spec = replace(spec, standard=(pressure, kelvin))
    return replace(
        spec,
        viscosity=choose("viscosity correlation", viscosity, _core.viscosity_names),
        on_range=choose("on_range", on_range, ON_RANGE),
    )


def with_method(spec: Spec, name: str, envelope: Envelope | None = None) -> Spec:
    """The same gas under a published method, with nothing left of any earlier fit."""
    method = find_method(name)
    spec = replace(
        spec,
        method=method.name,
        coefficients=(),
        range=None,
        fit_error=None,
        calibration=None,
        critical_scales=(1.0, 1.0),
    )
    if method.gravity_range and spec.gravity is None:
        raise ValueError(f"{method.name} needs the gas's gravity")
    if method.needs_composition:
        return fit_gerg(spec, envelope or Envelope())
    if envelope is not None:
        raise ValueError(f"envelope= applies only to {GERG}")
    return spec


def finish(
    base: tuple[Spec, list[str]], method: str, envelope: Envelope | None, *settings: Any
) -> Spec:
    spec, complaints = base
    spec = with_method(with_settings(spec, *settings), method, envelope)
    # GERG-2008 takes no Z from the pseudo-criticals, so their rule's range does not bind it.
    if complaints and spec.method != GERG:
        # A gas cannot be NaN, so under "nan" it warns.
        report_range("; ".join(complaints), "warn" if spec.on_range == "nan" else spec.on_range)
    return spec


def _base(
    found: Criticals, gravity: float | None, units: Units, **origin: Any
) -> tuple[Spec, list[str]]:
    spec = Spec(
        "dak",
        found.tpc_K,
        found.ppc_Pa,
        gravity,
        units,
        STANDARD[units.system],
        pseudocritical=found.rule,
        correction=found.correction,
        **origin,
    )
    return spec, found.complaints


def impurities(units: Units, **fractions: Any) -> Impurities:
    values = {name: finite_number(value, Field(name), units) for name, value in fractions.items()}
    for name, value in values.items():
        if not 0 <= value <= 1:
            raise ValueError(f"{name} is a mole fraction from 0 to 1, not {value:g}")
    if (total := math.fsum(values.values())) > 1 + 1e-12:
        raise ValueError(f"the mole fractions co2, h2s and n2 sum to {total:g}, which is above 1")
    return Impurities(**values)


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
    gravity = positive_number(gravity, Field("gravity"), units)
    return _base(_pseudocritical.from_gravity(gravity, y, rule, correction), gravity, units)


def of_pseudocriticals(
    tpc: Any, ppc: Any, gravity: Any, y: Impurities, units: Units, correction: str | None
) -> tuple[Spec, list[str]]:
    tpc_K = positive_si(
        tpc, Field(f"tpc (in {units.absolute_temperature})", "absolute_temperature"), units
    )
    ppc_Pa = positive_si(ppc, Field("ppc", "pressure"), units)
    if gravity is not None:
        gravity = positive_number(gravity, Field("gravity"), units)
    return _base(_pseudocritical.corrected(tpc_K, ppc_Pa, y, correction), gravity, units)
