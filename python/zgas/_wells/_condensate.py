"""A wet gas: separator gas and its condensate, recombined into one vapour."""

from dataclasses import dataclass
from typing import Any

from .._base import DataWarning, Field, finite_number, from_si, to_si, unit_of, warn
from .._gases import (
    GERG,
    Gas,
    PlusFraction,
    component,
    condensate_molar_mass,
    gas_equivalent,
    is_plus,
    spec_of,
    well_stream_gravity,
)

# In m³/sm³: about 350 stb/MMscf, where volatile oils begin, and 1000.
_RICHEST_GAS, _RICHEST_ALLOWED = 2e-3, 5.6e-3


@dataclass(frozen=True)
class Condensate:
    """The stock-tank liquid that a well makes with its gas.

    ratio             of liquid to separator gas: stb/MMscf in field units, and otherwise m³/sm³
    specific_gravity  of the liquid, from 0.55 to 0.95; water is 1

    In the well both are one vapour (Whitson and Brulé, 2000). With x moles of liquid, of Cragoe's
    molar mass M = 6084/(API − 5.9), to each mole of gas, its gravity is (γ + x M/M_air)/(1 + x),
    and it flows at 1 + x times the gas's rate. Liquid that slips behind the gas is left out.

    >>> import zgas
    >>> gas = zgas.Gas.from_gravity(0.7, units="field")
    >>> well = zgas.Well(gas, 10000, 110, 250, condensate=zgas.Condensate(50, 0.7587))
    >>> round(well.stream.gravity, 3)
    0.84
    """

    ratio: Any
    specific_gravity: float

    def __post_init__(self) -> None:
        condensate_molar_mass(self.specific_gravity)  # which refuses what no condensate can be


def ratio_in(condensate: Condensate, gas: Gas) -> float:
    """The ratio as a number in the gas's units, checked."""
    if not isinstance(condensate, Condensate):
        raise TypeError(f"condensate must be a zgas.Condensate, not {type(condensate).__name__}")
    units = gas.units
    ratio = finite_number(condensate.ratio, Field("ratio", "liquid_ratio"), units)
    unit = unit_of(units, "liquid_ratio").name
    if not 0 <= to_si(units, "liquid_ratio", ratio) <= _RICHEST_ALLOWED:
        most = from_si(units, "liquid_ratio", _RICHEST_ALLOWED)
        hint = "; 1 stb/MMscf is 5.6e-06 m3/sm3" if ratio > 0 and "stb" not in unit else ""
        raise ValueError(
            f"a gas's condensate ratio must be from 0 to {most:.3g} {unit}, not {ratio:g}{hint}"
        )
    if to_si(units, "liquid_ratio", ratio) > _RICHEST_GAS:
        warn(
            f"{ratio:g} {unit} is the yield of a volatile oil, which one vapour describes poorly",
            DataWarning,
        )
    return ratio


def recombined(gas: Gas, ratio: float, specific_gravity: float) -> tuple[Gas, float]:
    """The well stream, built as the gas was, and its moles for each mole of the gas."""
    if ratio == 0:
        return gas, 1.0
    if gas.calibration:
        raise ValueError(
            "a calibration holds for one fluid, and condensate= makes another: use the gas before "
            "its calibration, or a calibrated well stream with the whole stream's rate"
        )
    spec, units = spec_of(gas), gas.units
    assert spec.gravity is not None
    ratio = to_si(units, "liquid_ratio", ratio)
    moles = ratio * gas_equivalent(specific_gravity, spec.standard)
    gravity = well_stream_gravity(spec.gravity, ratio, specific_gravity, spec.standard)
    settings: dict[str, Any] = {
        "units": units,
        "method": spec.method,
        "viscosity": spec.viscosity,
        "standard": gas.standard,
        "on_range": spec.on_range,
    }
    rule: dict[str, Any] = {"pseudocritical": spec.pseudocritical, "correction": spec.correction}
    impurities: dict[str, Any] = {name.lower(): y / (1 + moles) for name, y in spec.impurities if y}
    if spec.composition:
        amounts, plus = _with_heavy_end(gas, moles, specific_gravity)
        envelope = gas.envelope if spec.method == GERG else None
        stream = Gas.from_composition(
            amounts, plus=plus, normalize=True, envelope=envelope, **rule, **settings
        )
    elif spec.pseudocritical and spec.impurities:
        stream = Gas.from_gravity(gravity, **impurities, **rule, **settings)
    else:
        # Nothing is known but the pseudo-criticals, so they move as Sutton's do with the gravity.
        dry, wet = (
            Gas.from_gravity(each, units="si", on_range="ignore")
            for each in (spec.gravity, gravity)
        )
        tpc, ppc = gas.tpc * wet.tpc / dry.tpc, gas.ppc * wet.ppc / dry.ppc
        stream = Gas.from_pseudocritical(
            tpc, ppc, gravity, correction=None, **impurities, **settings
        )
    return stream, 1 + moles


def _with_heavy_end(
    gas: Gas, moles: float, specific_gravity: float
) -> tuple[dict[str, float], PlusFraction]:
    """The gas's analysis, with the condensate added to its plus fraction or as one."""
    spec = spec_of(gas)
    amounts = dict(spec.composition)
    heaviest = max(component(name, spec.plus).carbons for name in amounts)
    name = next(filter(is_plus, amounts), f"C{max(heaviest + 1, 7)}+")
    own = amounts.get(name, 0.0)
    own_mass = own * component(name, spec.plus).molar_mass if own else 0.0
    own_gravity = (spec.plus and spec.plus.specific_gravity) or specific_gravity
    mass = moles * condensate_molar_mass(specific_gravity)
    volume = own_mass / own_gravity + mass / specific_gravity
    amounts[name] = own + moles
    return amounts, PlusFraction((own_mass + mass) / amounts[name], (own_mass + mass) / volume)
