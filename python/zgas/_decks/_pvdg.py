"""Dry-gas tables for reservoir simulators: the PVDG keyword of Eclipse and OPM."""

from typing import Any

import numpy as np

from .._base import (
    STATE,
    StrPath,
    Units,
    atomic_open,
    broken_rule,
    convert,
    plain_array,
    positive_number,
    unit_of,
)
from .._gases import Gas

_DEFAULT_ROWS = 20  # what TABDIMS allows unless told otherwise
_COLUMNS = ("pressure", "fvf", "viscosity")
_RULES = ("the pressure must rise", "Bg must fall", "the viscosity must not fall")


def deck_units(gas: Gas) -> Units:
    """Simulators take field or metric units only."""
    return Units("field", fvf="rb/Mscf") if gas.units.system == "field" else Units("metric")


def _comment(text: str) -> list[str]:
    """Any text as comment lines: ASCII, and within the 132 columns that simulators read."""
    plain = (
        "".join(c if c.isprintable() else " " for c in text)
        .encode("ascii", "backslashreplace")
        .decode()
    )
    return [f"-- {plain[start : start + 120]}" for start in range(0, len(plain), 120)]


def pvdg(gas: Gas, p: Any, T: float, path: StrPath | None = None, *, title: str = "") -> str:
    """The PVDG table at rising pressures `p`, also written to `path` if given.

    It is in FIELD units for a gas in "field" units, and otherwise in METRIC. A table that a
    simulator would reject is a ValueError.
    """
    pressure = np.ravel(plain_array(p, STATE[0], gas.units))
    temperature = positive_number(T, STATE[1], gas.units)
    if pressure.size < 2:
        raise ValueError("a PVDG table needs at least 2 pressures")
    if not (pressure > 0).all():
        raise broken_rule(
            "a PVDG pressure", "be above 0", pressure, ~(pressure > 0), gas.units.pressure
        )
    state = gas.properties(pressure, temperature)
    if np.isnan(state.z).any():
        raise broken_rule(
            "a PVDG pressure",
            f"have a Z from {gas.method}",
            pressure,
            np.isnan(state.z),
            gas.units.pressure,
        )
    units = deck_units(gas)
    columns = zip((pressure, state.fvf, state.viscosity), _COLUMNS, strict=True)
    numbers = np.column_stack(
        [convert(values, unit_of(gas.units, kind), units, kind) for values, kind in columns]
    )
    rows = [[f"{value:.15g}" for value in row] for row in numbers.tolist()]
    # The simulator sees the rounded numbers, so those are the ones checked.
    change = np.diff(np.array(rows, dtype=float), axis=0).T
    for rule, holds in zip(_RULES, (change[0] > 0, change[1] < 0, change[2] >= 0), strict=True):
        if not holds.all():
            row = np.argmin(holds)
            raise ValueError(
                f"in a PVDG table {rule}, which fails with {gas.method} from "
                f"{pressure[row]:g} to {pressure[row + 1]:g} {gas.units.pressure}"
            )

    deck_gas = gas.replace(units=units)
    standard_p, standard_t = deck_gas.standard
    surface_density = state.density[0] * state.fvf[0] * unit_of(gas.units, "fvf").scale
    density = convert(surface_density, unit_of(gas.units, "density"), units, "density")
    shown_t = convert(temperature, unit_of(gas.units, "temperature"), units, "temperature")
    rows_note = (
        f": set NPPVT (item 4 of TABDIMS) to at least {len(rows)}"
        if len(rows) > _DEFAULT_ROWS
        else ""
    )
    comments = [
        title,
        f"{repr(deck_gas)[1:-1]}; at {shown_t:.6g} {units.temperature}; written by zgas",
        *gas.assumptions,
        f"Units: {units.system.upper()}",
        f"Standard conditions: {standard_p:.6g} {units.pressure}, {standard_t:.6g} "
        f"{units.temperature}",
        f"Surface density: {density:.8g} {units.density}",
        f"Rows: {len(rows)}{rows_note}",
    ]
    lines = [line for comment in comments for line in _comment(comment)]
    heads = (f"p ({units.pressure})", f"Bg ({units.fvf})", f"viscosity ({units.viscosity})")
    lines += ["PVDG", "--" + "".join(f"{head:>23}" for head in heads)]
    lines += ["  " + "".join(f"{value:>23}" for value in row) for row in rows]
    text = "\n".join([*lines, "/\n"])
    if path is not None:
        with atomic_open(path) as file:
            file.write(text)
    return text
