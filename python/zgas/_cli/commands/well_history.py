"""zgas well --history: a bottom-hole pressure for each row of wellhead readings."""

from typing import Any

import numpy as np

from ..._base import Array
from ..._wells import History, Well, history, impossible_temperature
from .._inputs import Inputs
from .._output import Column, Report, file_rows, save_figure, write
from .._well_inputs import build_well, lifting_of, read_survey, require_pipe, warn_of_dropout


def _rates(inputs: Inputs, table: Any) -> Array:
    rate: Array = table.values["rate"]
    if not inputs.options.injection:
        return rate
    if (rate < 0).any():
        raise ValueError(
            f"--injection does not apply, since {table.source} already has injected rates"
        )
    return 0.0 - rate


def _usual(head: Array | None, table: Any) -> float | None:
    if head is None:
        return None
    readings = head[~(np.isnan(head) | impossible_temperature(head, table.units))]
    if not readings.size:
        raise ValueError(
            f"the column of wellhead temperatures in {table.source} is empty, or has no reading "
            f"that is possible in {table.units.temperature}"
        )
    return float(np.median(readings))


def _depths(inputs: Inputs, well: Well) -> dict[str, Any]:
    """Where else the pressure is wanted."""
    unit = inputs.units.depth
    gauge, datum = (inputs.values.one(f"{name}_depth", "depth") for name in ("gauge", "datum"))
    if gauge is not None:
        if not 0 <= gauge <= well.measured_depth:
            raise ValueError(
                f"--gauge-depth must lie within the well's {well.measured_depth:g} {unit}, not at "
                f"{gauge:g}"
            )
        inputs.notes.append(f"the gauge is at a measured depth of {gauge:g} {unit}")
    if datum is not None:
        if datum <= 0:
            raise ValueError(f"--datum-depth is a positive depth below the wellhead, not {datum:g}")
        beyond = "; below the well, the gas is static" if datum > well.depth else ""
        inputs.notes.append(f"the datum is {datum:g} {unit} vertically below the wellhead{beyond}")
    return {"gauge": gauge, "datum": datum}


def _summary(found: History) -> list[str]:
    pressure = found.pressures["bottomhole"]
    lines = [f"Rows: {pressure.size}, of which {np.isnan(pressure).sum()} have no result"]
    if found.critical_rate is not None:
        lines.append(
            f"Below the critical rate: {found.below_critical.sum()} flowing rows; liquid that "
            "gathers then makes the true bottom-hole pressure higher"
        )
    return lines


def _plot(inputs: Inputs, table: Any, well: Well, rate: Array, found: History) -> None:
    time, label = table.rows, "Row of the file"
    if table.dates is not None:
        time, label = table.dates, ""
    elif "days" in table.values:
        time, label = table.values["days"], "Time (days)"
    order = np.argsort(time, kind="stable")
    pressures = {"wellhead": table.values["wellhead_pressure"], **found.pressures}
    pressures = {name: np.where(p > 0, p, np.nan)[order] for name, p in pressures.items()}
    critical = None if found.critical_rate is None else found.critical_rate[order]

    def draw(plots: Any, figure: Any) -> None:
        figure.set_size_inches(7.2, 6)
        upper, lower = figure.subplots(2, sharex=True)
        plots.pressure_history(well, time[order], pressures, ax=upper).set_xlabel("")
        plots.rate_history(well, time[order], rate[order], critical, ax=lower).set_xlabel(label)

    save_figure(inputs.options.plot, draw)


def run_history(inputs: Inputs) -> None:
    options = inputs.options
    if options.format == "vfp":
        raise ValueError("a lift table takes --wellhead-pressure and --rate, not --history")
    table = inputs.read("history", ("wellhead_pressure", "rate"), ("wellhead_temperature", "days"))
    survey = read_survey(inputs)
    gas, units = inputs.gas(), inputs.units
    p, head = table.values["wellhead_pressure"], table.values.get("wellhead_temperature")
    rate = _rates(inputs, table)
    well = build_well(inputs, gas, survey, _usual(head, table))
    if head is not None:
        unused = ", not --wellhead-temperature" if inputs.given("wellhead_temperature") else ""
        inputs.notes.append(f"each row has its own wellhead temperature{unused}")
    lifting = lifting_of(inputs, by_default=bool((rate > 0).any()))
    if lifting or (rate < 0).any():
        require_pipe(inputs, survey, "a history with rates")
    with file_rows(options.history, table.rows):
        found = history(well, p, rate, head, **_depths(inputs, well), lifting=lifting)
    warn_of_dropout(well, np.where(np.isnan(found.pressures["bottomhole"]), np.nan, p), rate, head)

    columns = [Column(header, texts) for header, texts in table.carried.items()]
    if table.dates is None and "days" in table.values:
        columns.append(Column("time", table.values["days"], "days"))
    columns += [Column("wellhead_pressure", p, units.pressure), Column("rate", rate, units.rate)]
    if head is not None:
        columns.append(Column("wellhead_temperature", head, units.temperature))
    columns += [
        Column(f"{place}_pressure", values, units.pressure)
        for place, values in found.pressures.items()
    ]
    if found.critical_rate is not None:
        columns.append(Column("critical_rate", found.critical_rate, units.rate))
    columns.append(Column("flag", found.flags))
    if options.plot:
        _plot(inputs, table, well, rate, found)
    write(Report(columns, inputs.preamble(gas), _summary(found), empty_gaps=True), options)
