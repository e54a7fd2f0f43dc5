"""zgas reserves: gas in place from a production history."""

from argparse import ArgumentParser, Namespace
from dataclasses import MISSING, fields
from typing import Any

import numpy as np

from ... import storage
from ..._base import format_table, from_si
from ..._gases import Gas
from ..._reservoirs import Reservoir
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_values
from .._output import Column, Report, save_plot, write
from .._values import flag

SUMMARY = "gas in place from a production history"
EXAMPLE = (
    "--gravity 0.65 --units field --temperature 250 --history examples/history.csv --storage "
    "compacting --swi 0.25 --cw 3e-6 --cf 15e-6"
)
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


def add_options(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--history",
        metavar="FILE",
        required=True,
        help="pressure, cumulative production and perhaps Z",
    )
    add_values(
        parser, temperature="of the reservoir", initial_pressure="default: that at no production"
    )
    parser.add_argument("--compute-z", action="store_true", help="ignore the file's Z")
    parser.add_argument(
        "--confidence", default="0.95", metavar="V", help="of the interval (default: 0.95)"
    )
    group = parser.add_argument_group("storage")
    group.add_argument("--storage", type=str.lower, choices=STORAGE, help="default: volumetric")
    add_values(group, **{name: text for name, (_, text) in ROCK.items()})
    add_output_options(parser, "p/Z with its line")
    add_gas_options(parser)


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


def run(options: Namespace) -> None:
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
