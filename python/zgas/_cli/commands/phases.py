"""zgas phases: the envelope, dew points and a depletion."""

from argparse import ArgumentParser, Namespace
from typing import Any

import numpy as np

from ..._base import Array
from ..._gases import Gas, PhaseEnvelope, spec_of
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_state_options, add_value
from .._output import Column, Report, save_plot, write
from .._states import given_states, grid

SUMMARY = "the phase envelope, dew points and a constant-volume depletion"
EXAMPLE = "--gas examples/condensate.csv --temperature 186 degF --plot phases.png"

_MOST_LISTED = 8  # temperatures, whose dew points are spelled out and whose depletions are drawn


def add_options(parser: ArgumentParser) -> None:
    add_state_options(parser)
    add_value(
        parser,
        dew_point="a measured dew-point pressure, to tune the gas to",
        dew_temperature="the temperature of that dew point (default: --temperature)",
    )
    add = parser.add_argument
    add("--stages", action="store_true", help="draw gas off only at the given pressures")
    add("--water", action="store_true", help="add the water content at saturation")
    add("--curve", action="store_true", help="list the envelope's points in place of states")
    add("--save", metavar="FILE", help="the tuned gas, for --gas")
    add_output_options(parser, "the envelope with the states on it, and the liquid that drops out")
    add_gas_options(parser)


def _temperatures(inputs: Inputs) -> Array | None:
    if inputs.table is not None:
        return given_states(inputs, inputs.table)[1]
    return inputs.values.many("temperature", "temperature")


def _tuned(inputs: Inputs, gas: Gas) -> Gas:
    measured = inputs.values.one("dew_point", "pressure")
    if measured is None:
        inputs.refuse("without --dew-point", "dew_temperature", "save")
        return gas
    at = inputs.values.one("dew_temperature", "temperature")
    if at is None:
        given = _temperatures(inputs)
        if given is None or np.nanmin(given) != np.nanmax(given):
            raise ValueError("--dew-point needs its temperature: give --dew-temperature")
        at = float(np.nanmin(given))
    return gas.with_dew_point(measured, at)


def _states(inputs: Inputs, gas: Gas) -> tuple[Array, Array] | None:
    """Those that were given, or for bare temperatures ten steps down from each dew point."""
    if inputs.given("pressure", "points"):
        return given_states(inputs, inputs.table)
    inputs.refuse("without --pressure or --points", "stages", "water")
    if (temperature := _temperatures(inputs)) is None:
        return None
    start = np.fmax(gas.dew_point(temperature), gas.bubble_point(temperature))
    if not (found := ~np.isnan(start)).any():
        return None
    highest, share = grid(start[found], np.linspace(1, 0.1, 10))
    return highest * share, np.repeat(temperature[found], 10)


def _state_columns(inputs: Inputs, gas: Gas, p: Array, temperature: Array) -> list[Column]:
    units = gas.units
    if inputs.options.stages and np.nanmin(temperature) != np.nanmax(temperature):
        raise ValueError("--stages repeats a laboratory's depletion, which is at one temperature")
    stages = p[~np.isnan(p)] if inputs.options.stages else None
    cell = gas.depletion(p, temperature, stages=stages)
    liquid = gas.liquid_fraction(p, temperature)
    phases = 1 + gas.is_two_phase(np.where(np.isnan(liquid), np.nan, p), temperature)
    columns = [
        Column("pressure", p, units.pressure),
        Column("temperature", temperature, units.temperature),
        Column("dew_point", gas.dew_point(temperature), units.pressure),
        Column("phases", np.where(np.isnan(liquid), np.nan, phases)),
        Column("flash_liquid", 100 * liquid, "mol %"),
        Column("z_two_phase", cell.z_two_phase),
        Column("z_gas", cell.z_gas),
        Column("liquid", 100 * cell.liquid, "vol %"),
        Column("produced", 100 * cell.produced, "mol %"),
    ]
    if inputs.options.water:
        columns.append(Column("water", 100 * gas.water_content(p, temperature), "mol %"))
    carried = inputs.table.carried if inputs.table is not None else {}
    return [*(Column(name, texts) for name, texts in carried.items()), *columns]


def _extremes(gas: Gas, envelope: PhaseEnvelope) -> list[Column]:
    names = ["cricondenbar", "cricondentherm", "critical"]
    p, temperature = np.array([getattr(envelope, name) or (np.nan, np.nan) for name in names]).T
    return [
        Column("point", names),
        Column("pressure", p, gas.units.pressure),
        Column("temperature", temperature, gas.units.temperature),
    ]


def _saturation_line(gas: Gas, temperature: float) -> str:
    units = gas.units
    if not np.isnan(dew := gas.dew_point(temperature)):
        found = f"{dew:.5g} {units.pressure}"
    elif not np.isnan(bubble := gas.bubble_point(temperature)):
        found = f"none; the fluid is a liquid above its bubble point, {bubble:.5g} {units.pressure}"
    else:
        found = "none"
    return f"Dew point at {temperature:.5g} {units.temperature}: {found}"


def _model_notes(gas: Gas) -> list[str]:
    notes = ["phases are by Peng-Robinson"]
    if spec_of(gas).interaction_scale == 1:
        notes[0] += (
            ", untuned: a condensate's dew point may be out by a tenth, so give "
            "--dew-point if known"
        )
    if "H2O" in (gas.composition or {}):
        notes.append("the water in the analysis is left out of the phases")
    return notes


def run(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    if gas.composition is None:
        raise ValueError(
            "phases need a composition, since the heavy ends decide where a gas condenses: "
            "give an analysis with --gas FILE"
        )
    gas = _tuned(inputs, gas)
    units, envelope, states = gas.units, gas.phase_envelope(), _states(inputs, gas)
    tables = {"extremes": _extremes(gas, envelope)}
    if options.curve:
        inputs.refuse("with --curve", "stages", "water")
        columns = [
            Column("pressure", envelope.pressure, units.pressure),
            Column("temperature", envelope.temperature, units.temperature),
            Column("kind", np.where(envelope.is_dew, "dew", "bubble")),
        ]
    else:
        columns = _state_columns(inputs, gas, *states) if states else tables.pop("extremes")

    given = _temperatures(inputs)
    listed = np.unique(given[~np.isnan(given)]).tolist() if given is not None else []
    listed = listed if len(listed) <= _MOST_LISTED else []
    below = [_saturation_line(gas, each) for each in listed]
    inputs.notes += [*_model_notes(gas), *filter(None, [envelope.stopped])]

    condensing = [each for each in listed if gas.dew_point(each) > 0]

    def depletions(plots: Any, ax: Any) -> None:
        for each in condensing:
            plots.depletion(gas, each, ax=ax)

    save_plot(
        options.plot,
        lambda plots, ax: plots.phase_envelope(gas, points=states, ax=ax),
        *([depletions] if condensing else []),
    )
    if options.save:
        gas.save(options.save)
        below.append(f"Saved: use it with --gas {options.save}")
    write(Report(columns, inputs.preamble(gas), below, tables=tables, empty_gaps=True), options)
