"""Numbers that no gas well has, and that a slip of units would give."""

from .._base import Array, DataWarning, Units, from_si, to_si, unit_of, warn
from .._core.wells import hottest_well_K
from ._well_path import Path

_COLDEST_K = 213.15
_DEEPEST_M, _LONGEST_M = 12_300, 16_000  # beyond the records
_STEEPEST_K_PER_M = 0.5
_POSSIBLE_DIAMETERS_M = (1e-3, 10.0)
_USUAL_DIAMETERS_M = (0.012, 0.9)  # from a velocity string to a conductor
_ROUGHEST = 0.05  # of the diameter: the edge of Moody's chart
_SMOOTHEST_M = 1e-7  # glass has 1.5e-6
_USUAL_FRICTION_FACTORS = (0.006, 0.1)
_WIDEST_HOLE_M = 0.6  # in radius
_USUAL_PERMEABILITIES_M2 = (1e-24, 1e-9)  # a thousandth of a nanodarcy to a thousand darcies


def check_path(path: Path, units: Units) -> None:
    coldest, hottest = float(path.temperature.min()), float(path.temperature.max())
    unit, absolute = units.temperature, units.absolute_temperature
    if to_si(units, "temperature", hottest) > hottest_well_K:
        hint = "is it in this unit?"
        if unit != absolute:
            meant = from_si(units, "temperature", to_si(units, "absolute_temperature", hottest))
            hint = f"if it is in {absolute}, give {meant:.5g}"
        warn(f"{hottest:g} {unit} is hotter than any gas well; {hint}", DataWarning)
    if to_si(units, "temperature", coldest) < _COLDEST_K:
        warn(f"{coldest:g} {unit} is colder than any gas well; is it in this unit?", DataWarning)

    deepest, length = float(path.vertical.max()), float(path.measured[-1])
    for value, most, word in ((deepest, _DEEPEST_M, "deeper"), (length, _LONGEST_M, "longer")):
        if to_si(units, "depth", value) > most:
            text = f"{value:g} {units.depth} is {word} than any well; is it in this unit?"
            warn(text, DataWarning)
            break
    change = to_si(units, "absolute_temperature", hottest - coldest)
    if change > max(_STEEPEST_K_PER_M * to_si(units, "depth", length), 10):
        warn(
            f"the temperature goes from {coldest:g} to {hottest:g} {unit} within {length:g} "
            f"{units.depth}; is the depth in this unit?",
            DataWarning,
        )


def check_diameter(diameter: float, units: Units) -> None:
    metres = to_si(units, "diameter", diameter)
    if _USUAL_DIAMETERS_M[0] <= metres <= _USUAL_DIAMETERS_M[1]:
        return
    example = f"{from_si(units, 'diameter', 0.076):.3g} {units.diameter}"
    text = (
        f"a diameter of {diameter:g} {units.diameter} is not that of a well's pipe; is it in this "
        f"unit? 3.5-inch tubing is {example} inside"
    )
    if not _POSSIBLE_DIAMETERS_M[0] <= metres <= _POSSIBLE_DIAMETERS_M[1]:
        raise ValueError(text)
    warn(text, DataWarning)


def check_friction(roughness: float, factor: float, narrowest: float, units: Units) -> None:
    """One of the first two is NaN. The core refuses what is impossible."""
    if (
        _ROUGHEST * narrowest < roughness < 0.5 * narrowest
        or 0 < to_si(units, "diameter", roughness) < _SMOOTHEST_M
    ):
        warn(
            f"a roughness of {roughness:g} {units.diameter} is not that of a well's pipe; is it in "
            f"this unit? New tubing has about {from_si(units, 'diameter', 1.5e-5):.2g}",
            DataWarning,
        )
    low, high = _USUAL_FRICTION_FACTORS
    if 0 < factor < low or factor > high:
        hint = "; Moody's is 4 times Fanning's" if factor < low else ""
        warn(
            f"a friction factor of {factor:g} is outside Moody's chart ({low} to {high}){hint}",
            DataWarning,
        )


def check_rock(permeability: Array, wellbore_radius: Array, units: Units) -> None:
    least, most = (from_si(units, "permeability", each) for each in _USUAL_PERMEABILITIES_M2)
    if (odd := permeability[(permeability < least) | (permeability > most)]).size:
        warn(
            f"a permeability of {odd[0]:g} {unit_of(units, 'permeability').name} is not a rock's; "
            "is it in this unit? 1 mD is 9.87e-16 m2",
            DataWarning,
        )
    if (wide := wellbore_radius[to_si(units, "depth", wellbore_radius) > _WIDEST_HOLE_M]).size:
        warn(
            f"a wellbore_radius of {wide.max():g} {units.depth} is wider than a hole is drilled; "
            "unless it stands for a fracture, is it in this unit?",
            DataWarning,
        )
