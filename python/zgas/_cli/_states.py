"""The commands that evaluate a gas at given states: z, table, chart and methods."""

from argparse import Namespace
from typing import Any

import numpy as np

from .._base import Array, unit_of
from .._decks import deck_units, pvdg
from .._fitting import percent_errors, sensitivity
from .._gases import METHODS, PROPERTY_FIELDS, Gas
from ._inputs import Inputs
from ._output import Column, Report, destination, message, save_plot, write
from ._values import MOST_POINTS


def lab_states(inputs: Inputs) -> tuple[Array, Array]:
    points = inputs.table
    if points.temperature is not None:
        inputs.refuse(f"since {inputs.options.points} has temperatures", "temperature")
        return points.pressure, points.temperature
    if not inputs.given("temperature"):
        raise ValueError(
            f"{inputs.options.points} has no temperature column: give --temperature, or name it "
            "with --column"
        )
    return points.pressure, np.full_like(
        points.pressure, inputs.values.needed("temperature", "temperature")
    )


def grid(outer: Array, inner: Array) -> tuple[Array, Array]:
    if outer.size * inner.size > MOST_POINTS:
        raise ValueError(
            f"{outer.size} by {inner.size} values are more than the limit of {MOST_POINTS} rows"
        )
    return np.repeat(outer, inner.size), np.tile(inner, outer.size)


def _states(inputs: Inputs) -> tuple[Array, Array]:
    if inputs.table is not None:
        inputs.refuse("with --points", "pressure")
        return lab_states(inputs)
    p, temperature = (
        inputs.values.many("pressure", "pressure"),
        inputs.values.many("temperature", "temperature"),
    )
    if p is None or temperature is None:
        raise ValueError("give --pressure and --temperature, or --points FILE")
    temperature, p = grid(temperature, p)
    return p, temperature


def _report(
    inputs: Inputs, gas: Gas, p: Array, temperature: Array, z: Array, more: list[Column]
) -> None:
    units, points = gas.units, inputs.table
    columns = [
        Column("pressure", p, units.pressure),
        Column("temperature", temperature, units.temperature),
        Column("z", z),
    ]
    below = []
    measured = None
    if points is not None and points.labels is not None:
        columns.insert(0, Column("sample", points.labels))
    if points is not None and points.z is not None:
        measured = p, temperature, points.z
        errors = np.where(np.isnan(z), np.nan, percent_errors(points.z, z))
        columns += [Column("z_measured", points.z), Column("error", errors, "%")]
        if (known := abs(errors[~np.isnan(errors)])).size:
            below = [
                f"Error over {known.size} points: mean {known.mean():.2f} %, max "
                f"{known.max():.2f} %"
            ]

    def chart(plots: Any, ax: Any) -> None:
        isotherms = np.unique(temperature[~np.isnan(temperature)])
        shown = isotherms[:: -(-isotherms.size // 8)] if measured is None else None
        plots.z_chart(gas, np.linspace(0, 1.05 * np.nanmax(p), 400), shown, points=measured, ax=ax)

    save_plot(inputs.options.plot, chart)
    write(Report(columns + more, inputs.preamble(gas), below), inputs.options)


def z(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    p, temperature = _states(inputs)
    _report(inputs, gas, p, temperature, gas.z(p, temperature), [])


def table(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    p, temperature = _states(inputs)
    if options.format == "pvdg":
        _deck(inputs, gas, p, temperature)
        return
    state = gas.properties(p, temperature)._asdict()
    more = [
        Column(name, state[name], unit_of(gas.units, kind).name)
        for name, kind in PROPERTY_FIELDS[3:]
    ]
    if options.pseudopressure:
        more.append(
            Column(
                "pseudopressure",
                gas.pseudopressure(p, temperature),
                unit_of(gas.units, "pseudopressure").name,
            )
        )
    _report(inputs, gas, p, temperature, state["z"], more)


def _deck(inputs: Inputs, gas: Gas, p: Array, temperature: Array) -> None:
    inputs.refuse("to a PVDG table", "plot", "pseudopressure")
    if np.ptp(temperature) != 0:
        raise ValueError("a PVDG table is for one temperature")
    text = pvdg(gas, p, temperature[0], title="; ".join(inputs.options.note or ()))
    if deck_units(gas).system != gas.units.system:
        inputs.notes.append(
            f"simulators have no {gas.units.system!r} units, so the table is in METRIC units (bar)"
        )
    for line in inputs.preamble(gas):
        message(line)
    with destination(inputs.options.output) as stream:
        stream.write(text)


def chart(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    values = inputs.values
    if not inputs.has_gas:
        inputs.refuse("without a gas", "points", "pressure", "temperature", "sensitivity")
        save_plot(
            options.plot, lambda plots, ax: plots.reduced_chart(options.method or "dak", ax=ax)
        )
        return
    gas = inputs.gas()
    p = values.many("pressure", "pressure")
    if p is not None and p.size < 2:
        raise ValueError("--pressure takes a range here, as in 0:150:200")
    if options.sensitivity:
        if p is None:
            p = gas.ppc * np.linspace(*gas._spec.trusted_range[:2], 200)
        result = sensitivity(gas, p, values.needed("temperature", "temperature"))
        save_plot(options.plot, lambda plots, ax: plots.sensitivity(result, ax=ax))
    else:
        points = None if inputs.table is None else lab_points(inputs)
        temperatures = values.many("temperature", "temperature")
        save_plot(
            options.plot,
            lambda plots, ax: plots.z_chart(gas, p, temperatures, points=points, ax=ax),
        )
    print("\n".join(inputs.preamble(gas)))


def lab_points(inputs: Inputs) -> tuple[Array, Array, Array]:
    if inputs.table.z is None:
        raise ValueError(
            f"{inputs.options.points} has no column of measured Z: head it 'Z', or name it "
            "with --column"
        )
    return *lab_states(inputs), inputs.table.z


def methods(options: Namespace) -> None:
    records = METHODS.values()

    def spans(name: str) -> list[str]:
        pairs = (None if each.needs_composition else getattr(each, name) for each in records)
        return ["fitted" if pair is None else f"{pair[0]:g} to {pair[1]:g}" for pair in pairs]

    columns = [
        Column("method", list(METHODS)),
        Column("ppr", spans("ppr_range")),
        Column("tpr", spans("tpr_range")),
        Column("citation", [each.citation for each in records]),
    ]
    if options.format != "table" or options.caveats:
        columns.append(Column("caveats", [each.caveats for each in records]))
    write(Report(columns), options)
