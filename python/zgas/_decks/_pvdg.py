"""Dry-gas tables for reservoir simulators: the PVDG keyword of Eclipse and OPM."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from .._base import (
    STANDARD,
    STATE,
    Array,
    DataWarning,
    StrPath,
    atomic_open,
    broken_rule,
    convert,
    from_si,
    noting_warnings,
    plain_array,
    positive_number,
    unit_of,
    warn,
)
from .._gases import METHODS, Gas, Properties, engine_of, warn_of_liquid
from ._comments import comment_lines, deck_units

_DEFAULT_ROWS = 20  # what TABDIMS allows unless told otherwise
_COLUMNS = ("pressure", "fvf", "viscosity")
_RULES = ("the pressure must rise", "Bg must fall", "the viscosity must not fall")
# Below the first row: an error of recovery in points, and a pressure in Pa that cells may reach.
_POOR_RECOVERY = 1.0
_LOWEST_CELL = 5e5
# Between rows: an error of Bg in %.
_POOR_INTERPOLATION = 10.0


def _checked_state(gas: Gas, pressure: Array, temperature: float) -> Properties:
    def require(rule: str, holds: Any) -> None:
        if not holds.all():
            raise broken_rule("a PVDG pressure", rule, pressure, ~holds, gas.units.pressure)

    if pressure.size < 2:
        raise ValueError("a PVDG table needs at least 2 pressures")
    require("be above 0", pressure > 0)
    state = gas.properties(pressure, temperature)
    require(f"have a Z from {gas.method}", ~np.isnan(state.z))
    require("be within the range of the viscosity", ~np.isnan(state.viscosity))
    return state


def _rows(gas: Gas, pressure: Array, state: Properties) -> list[list[str]]:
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
    return rows


def _check_low_end(gas: Gas, pressure: Array, temperature: float, content: Array) -> None:
    """A simulator continues the first two rows' `content`, p/Z or 1/Bg, in a straight line."""
    unit, atmosphere = gas.units.pressure, from_si(gas.units, "pressure", STANDARD["si"][0])
    if pressure[0] <= atmosphere:
        return
    method = METHODS[gas.method]
    reaches = method.equation_of_state or method.ppr_range[0] < 1
    below = np.linspace(atmosphere, pressure[0], 50)
    reference = gas if reaches else gas.replace(method="dak")
    slope = (content[1] - content[0]) / (pressure[1] - pressure[0])
    line = content[0] + slope * (below - pressure[0])
    true = below / engine_of(reference).quiet_z(below, temperature)
    error = 100 * np.nan_to_num(abs(line - true)).max() / content[-1]
    empty_at = pressure[0] - content[0] / slope
    harms = []
    if error > _POOR_RECOVERY:
        harms.append(f"misstates the recovery by up to {error:.1f} points")
    if empty_at > from_si(gas.units, "pressure", _LOWEST_CELL):
        harms.append(f"reaches zero at {empty_at:.3g} {unit}, where a run may abort")
    if harms:
        warn(
            f"below the PVDG table's first row, {pressure[0]:g} {unit}, a simulator extends 1/Bg "
            f"in a straight line, which {' and '.join(harms)}: start the table near "
            f"{atmosphere:.3g} {unit}" + ("" if reaches else ", with a method such as dak"),
            DataWarning,
        )


def _interpolation_error(gas: Gas, pressure: Array, temperature: float, content: Array) -> float:
    """The largest error of a straight line in 1/Bg, halfway between rows, in %."""
    middle = (pressure[1:] + pressure[:-1]) / 2
    true = middle / engine_of(gas).quiet_z(middle, temperature)
    errors = 100 * np.nan_to_num(abs((content[1:] + content[:-1]) / 2 / true - 1))
    row = np.argmax(errors)
    if errors[row] > _POOR_INTERPOLATION:
        warn(
            f"between the PVDG rows at {pressure[row]:g} and {pressure[row + 1]:g} "
            f"{gas.units.pressure}, a simulator's Bg is {errors[row]:.0f} % off: add rows there",
            DataWarning,
        )
    return float(errors[row])


def pvdg(
    gas: Gas,
    p: Any,
    T: float,
    path: StrPath | None = None,
    *,
    title: str = "",
    notes: Iterable[str] = (),
) -> str:
    """The PVDG table of Eclipse and OPM at rising pressures `p`, also written to `path` if given.

    Its rows are p, Bg = psc Z T/(Tsc p) and viscosity: in psia, rb/Mscf and cP (FIELD) for a gas in
    "field" units, and otherwise in bar, m³/sm³ and cP (METRIC). A table that a simulator would
    reject is a ValueError.

    Simulators take 1/Bg as a straight line between rows and below the first, so start near 1 atm.
    A table that would mislead them gives a DataWarning. Every warning is also in its comments,
    with the `title` and any `notes`.

    >>> gas = zgas.Gas.from_gravity(0.7, units="metric")
    >>> table = zgas.pvdg(gas, np.linspace(1, 450, 20), 95, "pvdg.inc")
    >>> table.splitlines()[1]
    '-- Units: METRIC'
    """
    pressure = np.ravel(plain_array(p, STATE[0], gas.units))
    temperature = positive_number(T, STATE[1], gas.units)
    with noting_warnings() as warned:
        state = _checked_state(gas, pressure, temperature)
        rows = _rows(gas, pressure, state)
        # Liquid may form between the rows, too.
        span = np.append(pressure, np.geomspace(pressure[0], pressure[-1], 50))
        warn_of_liquid(gas, span, temperature, "PVDG is for dry gas, and a condensate needs PVTG")
        _check_low_end(gas, pressure, temperature, pressure / state.z)
        error = _interpolation_error(gas, pressure, temperature, pressure / state.z)

    units = deck_units(gas)
    surface_density = state.density[0] * state.fvf[0] * unit_of(gas.units, "fvf").scale
    density = convert(surface_density, unit_of(gas.units, "density"), units, "density")
    shown_t = convert(temperature, unit_of(gas.units, "temperature"), units, "temperature")
    advice = f": set NPPVT (item 4 of TABDIMS) to at least {len(rows)}"
    facts = [
        f"Temperature: {shown_t:.6g} {units.temperature}",
        f"Surface density: {density:.8g} {units.density}",
        f"Rows: {len(rows)}{advice if len(rows) > _DEFAULT_ROWS else ''}",
        f"Halfway between rows, a straight line in 1/Bg is off by up to {error:.2g} %",
    ]
    heads = (f"p ({units.pressure})", f"Bg ({units.fvf})", f"viscosity ({units.viscosity})")
    lines = comment_lines(gas, facts, warned, title, notes)
    lines += ["PVDG", "--" + "".join(f"{head:>23}" for head in heads)]
    lines += ["  " + "".join(f"{value:>23}" for value in row) for row in rows]
    text = "\n".join([*lines, "/\n"])
    if path is not None:
        with atomic_open(path) as file:
            file.write(text)
    return text
