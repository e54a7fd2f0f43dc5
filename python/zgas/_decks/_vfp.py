"""Lift tables for reservoir simulators: the VFPPROD and VFPINJ keywords of Eclipse and OPM."""

import operator
import textwrap
from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .._base import (
    Array,
    Field,
    StrPath,
    Units,
    atomic_open,
    broken_rule,
    from_si,
    noting_warnings,
    plain_array,
    to_si,
    unit_of,
)
from .._wells import Well, has, traverse_rows, warn_of_rows
from ._comments import comment_lines, deck_units

_DIGITS = 10
# Why a point may have no pressure, and what to do about it.
_FAILURES = {
    "uncarried": ("the flow would choke", "raise the lowest wellhead pressures"),
    "on_jump": ("the well would hold two phases", "keep the wellhead pressures clear of this one"),
}
_OUT_OF_RANGE = ("the gas has no Z within its range", "narrow the wellhead pressures")


def _axis(values: Any, field: Field, units: Units) -> Array:
    """Distinct values, from the least in size to the greatest."""
    axis = np.ravel(plain_array(values, field, units))
    if (broken := ~np.isfinite(axis)).any():
        raise broken_rule(field.name, "be finite", axis, broken, unit_of(units, field.kind).name)
    axis = np.unique(axis)
    if axis.size < 2:
        raise ValueError(
            f"{field.name} must have at least 2 values, or a simulator would take the bottom-hole "
            "pressure not to depend on them"
        )
    return axis[np.argsort(abs(axis))]


def _axes(well: Well, wellhead_pressures: Any, rates: Any) -> tuple[Array, Array]:
    units = well.gas.units
    pressures = _axis(wellhead_pressures, Field("wellhead_pressures", "pressure"), units)
    if pressures.min() <= 0:
        raise ValueError(
            f"wellhead_pressures must be above 0, not {pressures.min():g} {units.pressure}"
        )
    rates = _axis(rates, Field("rates", "rate"), units)
    if rates.min() < 0 < rates.max():
        raise ValueError(
            "rates must all be positive, for VFPPROD, or all negative, for VFPINJ: write two tables"
        )
    if rates.min() == 0:
        raise ValueError(
            "a producer's rates must start above 0, or a simulator shuts the well: start them at "
            f"a small one, such as {rates[1] / 100:.3g} {units.rate}"
        )
    return pressures, rates


def _refusal(
    pressures: Array, rates: Array, missing: NDArray[np.bool_], troubles: NDArray[Any], units: Units
) -> ValueError:
    """Says how either axis could be cut to leave every point a pressure."""
    row, column = np.argwhere(missing)[0]
    cause, remedy = next(
        (words for name, words in _FAILURES.items() if has(troubles[row, column], name)),
        _OUT_OF_RANGE,
    )
    rows, first_column = np.flatnonzero(missing.any(axis=1)), np.argmax(missing.any(axis=0))
    cuts = []
    if rows[-1] + 1 < pressures.size:
        cuts.append(f"start the wellhead pressures at {pressures[rows[-1] + 1]:g} {units.pressure}")
    elif rows[0] > 0:
        cuts.append(f"end the wellhead pressures at {pressures[rows[0] - 1]:g} {units.pressure}")
    if rates[:first_column].any():  # a rate of 0 alone is no table
        cuts.append(f"end the rates at {rates[first_column - 1]:g} {units.rate}")
    return ValueError(
        f"{missing.sum()} of {missing.size} points of the lift table have no bottom-hole pressure, "
        f"which a simulator cannot be told: at {pressures[row]:g} {units.pressure} and "
        f"{rates[column]:g} {units.rate} {cause}; "
        + (", or ".join(cuts) or f"{remedy}, or use smaller rates")
    )


def _record(values: Iterable[Any]) -> list[str]:
    words = (each if isinstance(each, str) else f"{each:.{_DIGITS}g}" for each in values)
    return textwrap.wrap(
        " ".join([*words, "/"]),
        120,
        initial_indent=" ",
        subsequent_indent="   ",
        break_on_hyphens=False,
    )


def vfp(
    well: Well,
    wellhead_pressures: Any,
    rates: Any,
    path: StrPath | None = None,
    *,
    table: int = 1,
    title: str = "",
    notes: Iterable[str] = (),
) -> str:
    """The lift table, also written to `path` if given: VFPPROD, or for negative rates VFPINJ.

    It holds `well.bottomhole_pressure` at every pair of the two axes, which are sorted, with the
    well's bottom as its datum. It is in FIELD units for a gas in "field" units, and otherwise in
    METRIC. `table` is its number in the deck. Its comments hold `title`, `notes` and warnings.

    A simulator interpolates and extrapolates linearly without a word, so let the axes cover the
    whole run. A point without a pressure, or a producing rate of 0, is a ValueError that says which
    axis to change.

    >>> import zgas
    >>> gas = zgas.Gas.from_gravity(0.7, units="metric")
    >>> well = zgas.Well(gas, 3000, 30, 95, diameter=76, roughness=0.015)
    >>> text = zgas.vfp(well, [50, 100, 200], [1e4, 5e5, 1e6])
    >>> print(text.partition("\\nVFPPROD\\n")[2].splitlines()[1])
     1 3000 GAS WGR OGR THP ' ' METRIC BHP /
    """
    if not isinstance(well, Well):
        raise TypeError(f"well must be a zgas.Well, not {type(well).__name__}")
    if operator.index(table) < 1:
        raise ValueError(f"table is a number from 1 up, not {table}")
    units, deck = well.gas.units, deck_units(well.gas)
    pressures, rates = _axes(well, wellhead_pressures, rates)
    with noting_warnings() as warned:
        bottomhole, troubles = traverse_rows(well, pressures[:, None], rates)
        if (missing := np.isnan(bottomhole)).any():
            raise _refusal(pressures, rates, missing, troubles, units)
        warn_of_rows(troubles, "points of the lift table", by_index=False)

    def in_deck(values: Any, kind: str) -> Any:
        return from_si(deck, kind, to_si(units, kind, values))

    injects, system = rates[-1] < 0, deck.system.upper()
    head = [str(table), in_deck(well.depth, "depth"), "GAS"]
    axes = [
        (f"gas rates ({deck.rate})", in_deck(abs(rates), "rate")),
        (f"wellhead pressures ({deck.pressure})", in_deck(pressures, "pressure")),
    ]
    if injects:
        keyword, indices, head = "VFPINJ", [], [*head, "THP"]
        size = f"VFPIDIMS {rates.size} {pressures.size} {table} /"
    else:
        keyword, indices, head = "VFPPROD", ["1"] * 3, [*head, "WGR", "OGR", "THP", "' '"]
        size = f"VFPPDIMS {rates.size} {pressures.size} 1 1 1 {table} /"
        ratio = in_deck(well.condensate.ratio if well.condensate else 0, "liquid_ratio")
        axes += [
            ("water-gas ratio", [0]),
            # FIELD decks have it in stb/Mscf.
            ("oil-gas ratio", [ratio / 1000 if system == "FIELD" else ratio]),
            ("artificial lift", [0]),
        ]
    facts = [
        f"Well: {in_deck(well.measured_depth, 'depth'):.6g} {deck.depth} long; the datum is its "
        "bottom, as a vertical depth below the wellhead",
        f"RUNSPEC needs at least: {size}",
    ]
    lines = [*comment_lines(well.gas, facts, warned, title, notes), keyword]
    lines += [f"-- table, datum depth ({deck.depth}), and what the records hold"]
    lines += _record([*head, system, "BHP"])
    for name, values in axes:
        lines += [f"-- {name}", *_record(values)]
    lines += [f"-- the axes' indices, then the bottom-hole pressure ({deck.pressure}) at each rate"]
    for number, row in enumerate(in_deck(bottomhole, "pressure"), 1):
        lines += _record([str(number), *indices, *row])
    text = "\n".join([*lines, ""])
    if path is not None:
        with atomic_open(path) as file:
            file.write(text)
    return text
