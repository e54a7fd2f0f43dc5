"""The commands that work on measurements: compare, calibrate and reserves."""

from argparse import Namespace
from dataclasses import MISSING, fields, replace
from typing import Any

import numpy as np

from .. import _fitting, storage
from .._base import format_table, from_si
from .._gases import Gas
from .._reservoirs import Reservoir
from ._inputs import Inputs
from ._output import Column, Report, save_plot, write
from ._states import lab_points
from ._values import flag

STORAGE: dict[str, type[storage.Storage]] = {
    "volumetric": storage.Volumetric,
    "compacting": storage.Compacting,
    "dual-porosity": storage.DualPorosity,
    "aguilera": storage.Aguilera,
    "king": storage.King,
    "moghadam": storage.Moghadam,
    "duarte": storage.Duarte,
}
# Each storage parameter's kind of unit, and its meaning.
ROCK = {
    "swi": ("dimensionless", "initial water saturation"),
    "cw": ("per_pressure", "water compressibility, as in '3e-6 /psi'"),
    "cf": ("per_pressure", "pore compressibility"),
    "c_frac": ("per_pressure", "fracture compressibility (default: cw)"),
    "porosity": ("dimensionless", "porosity, for the adsorbing models"),
    "matrix_porosity": ("dimensionless", "matrix porosity before fracturing"),
    "fracture_porosity": ("dimensionless", "fracture porosity"),
    "omega": ("dimensionless", "share of the gas in fractures"),
    "swf": ("dimensionless", "water saturation of the fractures"),
    "bulk_density": ("density", "of the rock, as in '2.5 g/cm3'"),
    "langmuir_volume": ("gas_content", "as in '100 scf/ton'"),
    "langmuir_pressure": ("pressure", "at which half the Langmuir volume is adsorbed"),
}


def compare(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    points = lab_points(inputs)
    scores = _fitting.compare(gas, *points)

    def chart(plots: Any, ax: Any) -> None:
        best = gas if scores[0].method == "calibrated" else gas.replace(method=scores[0].method)
        plots.z_chart(best, points=points, ax=ax)

    save_plot(options.plot, chart)
    columns = [
        Column(each.name, [getattr(score, each.name) for score in scores])
        for each in fields(_fitting.Score)
    ]
    legend = "Errors are in % of the measured Z, and a lower rank is better."
    if options.format != "table":
        inputs.notes += [f"{name} is left out: {why}" for name, why in scores.skipped.items()]
    write(Report(columns, inputs.preamble(gas), [legend], repr(scores)), options)


def calibrate(options: Namespace) -> None:
    inputs = Inputs(options, "points")
    gas = inputs.gas()
    fit = _fitting.calibrate(gas, *lab_points(inputs), form=options.form)
    save_plot(
        options.plot,
        lambda plots, ax: plots.cross_plot(fit, ax=ax),
        lambda plots, ax: plots.error_plot(fit, ax=ax),
    )
    units, points = gas.units, inputs.table
    below = [
        f"Suspect point: Z = {points.z[i]:g} at {points.pressure[i]:g} {units.pressure} (data "
        f"row {i + 1})"
        for i in fit.suspects
    ]
    if options.save:
        fit.gas.save(options.save)
    below.append(
        f"Saved: use it with --gas {options.save}"
        if options.save
        else "Not saved: keep the gas with --save FILE"
    )
    errors = (
        "mean_error_before",
        "max_error_before",
        "mean_error",
        "max_error",
        "cv_error",
        "cv_max_error",
    )
    columns = [
        Column("form", [fit.form]),
        *(Column(name, [getattr(fit, name)], "%") for name in errors),
    ]
    for name, value in fit.coefficients.items():
        columns += [
            Column(name, [value]),
            Column(f"{name}_standard_error", [fit.standard_errors[name]]),
        ]
    if options.format != "table":
        inputs.notes += fit.notes
    write(Report(columns, inputs.preamble(gas), below, repr(replace(fit, suspects=()))), options)


def _storage(inputs: Inputs) -> storage.Storage:
    name = inputs.options.storage
    if name is None:
        inputs.refuse("without --storage", *ROCK)
        return storage.Volumetric()
    parameters = {each.name: each.default is MISSING for each in fields(STORAGE[name])}
    inputs.refuse(f"to --storage {name}", *(each for each in ROCK if each not in parameters))
    if missing := [
        each for each, needed in parameters.items() if needed and not inputs.given(each)
    ]:
        raise ValueError(f"--storage {name} needs {', '.join(map(flag, missing))}")
    values: dict[str, Any] = {
        each: inputs.values.one(each, ROCK[each][0]) for each in inputs.given(*parameters)
    }
    return STORAGE[name](**values)


def reserves(options: Namespace) -> None:
    inputs = Inputs(options, "history")
    history, units, values = inputs.table, inputs.units, inputs.values
    model = _storage(inputs)
    z = None if options.compute_z else history.z
    gas = None
    if z is None or inputs.has_gas or hasattr(model, "langmuir_volume"):
        working = gas = inputs.gas()
        temperature = values.needed("temperature", "temperature")
    else:
        # With the file's Z and no adsorption, neither the gas nor its temperature enters the fit.
        working = Gas.from_gravity(0.65, units=units, on_range="ignore")
        temperature = from_si(units, "temperature", 400.0)
    if z is not None:
        inputs.notes.append(f"Z is taken from {options.history}; --compute-z takes it from the gas")
    initial = values.one("initial_pressure", "pressure")
    if initial is None:
        at_start = history.pressure[(history.cumulative == 0) & ~np.isnan(history.pressure)]
        if at_start.size == 0 and not isinstance(model, storage.Volumetric):
            raise ValueError(
                f"{options.history} has no row before production began: give --initial-pressure"
            )
        initial = float(at_start[0] if at_start.size else np.nanmax(history.pressure))
        if at_start.size:
            inputs.notes.append(
                f"the initial pressure is that at no production, {initial:g} {units.pressure}"
            )
    reservoir = Reservoir(working, temperature, initial, model)
    fit = reservoir.fit(
        history.pressure,
        history.cumulative,
        z,
        confidence=values.needed("confidence", "dimensionless"),
    )
    save_plot(options.plot, lambda plots, ax: plots.p_over_z(reservoir, fit, ax=ax))

    low, high = fit.interval
    summary = (
        f"Gas in place: {fit.gas_in_place:.6g} {units.volume} "
        f"({100 * fit.confidence:g} % interval {low:.6g} to {high:.6g}; R2 {fit.r_squared:.5f})"
    )
    titles = (
        f"cumulative ({units.volume})",
        f"p/Zm ({units.pressure})",
        f"residual ({units.pressure})",
    )
    points = format_table(titles, zip(fit.cumulative, fit.p_over_z, fit.residuals, strict=True))
    volumes = {"gas_in_place": fit.gas_in_place, "low": low, "high": high}
    columns = [Column(name, [value], units.volume) for name, value in volumes.items()]
    columns += [Column("confidence", [fit.confidence]), Column("r_squared", [fit.r_squared])]
    above = [*inputs.preamble(gas), f"Storage: {model!r}"]
    write(Report(columns, above, [], f"{points}\n\n{summary}"), options)
