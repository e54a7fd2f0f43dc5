"""The pressures and temperatures that a command is given, and their report."""

from argparse import Namespace
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import Array
from .._fitting import percent_errors
from .._gases import Blend, Gas, warn_of_liquid
from ._inputs import Inputs
from ._output import Column, Report, file_rows, save_figure, save_plot, write
from ._row_gases import COMPOSITION, describe_blend, row_gases
from ._values import MOST_POINTS

if TYPE_CHECKING:
    from ..files import Table


def _file_states(inputs: Inputs, table: "Table") -> tuple[Array, Array]:
    p = table.values["pressure"]
    if "temperature" in table.values:
        inputs.refuse(f"since {inputs.options.points} has temperatures", "temperature")
        return p, table.values["temperature"]
    if not inputs.given("temperature"):
        raise ValueError(
            f"{inputs.options.points} has no temperature column: give --temperature, or name it "
            "with --column"
        )
    return p, np.full_like(p, inputs.values.needed("temperature", "temperature"))


def lab_states(inputs: Inputs) -> tuple[Array, Array]:
    return _file_states(inputs, inputs.table)


def lab_points(inputs: Inputs) -> tuple[Array, Array, Array]:
    if inputs.table.z is None:
        raise ValueError(
            f"{inputs.options.points} has no column of measured Z: head it 'Z', or name it "
            "with --column"
        )
    return *lab_states(inputs), inputs.table.z


def grid(outer: Array, inner: Array) -> tuple[Array, Array]:
    if outer.size * inner.size > MOST_POINTS:
        raise ValueError(
            f"{outer.size} by {inner.size} values are more than the limit of {MOST_POINTS} rows"
        )
    return np.repeat(outer, inner.size), np.tile(inner, outer.size)


def given_states(inputs: Inputs, table: "Table | None") -> tuple[Array, Array]:
    if table is not None:
        inputs.refuse("with --points", "pressure")
        return _file_states(inputs, table)
    p, temperature = (
        inputs.values.many("pressure", "pressure"),
        inputs.values.many("temperature", "temperature"),
    )
    if p is None or temperature is None:
        raise ValueError("give --pressure and --temperature, or --points FILE")
    temperature, p = grid(temperature, p)
    return p, temperature


class States:
    """The states of `zgas z` and `zgas table`, and their gas, or one for each row of a file."""

    def __init__(self, options: Namespace) -> None:
        self.inputs = inputs = Inputs(options)
        self.table = None
        if options.points:
            self.table = inputs.read("points", ["pressure"], ["temperature", "z", *COMPOSITION])
        self._read = {} if self.table is None else self.table.values
        self.composition: dict[str, Array] = {}
        self.gas: Gas | Blend
        if self._read.keys() & COMPOSITION:
            self.gas, self.composition = row_gases(inputs, self._read)
        else:
            self.gas = inputs.gas()
        self.p, self.temperature = given_states(inputs, self.table)

    def naming_rows(self) -> Any:
        return file_rows(self.inputs.options.points, self.table and self.table.rows)

    def evaluate(self, name: str) -> Any:
        """What the gas's method of that name gives."""
        with self.naming_rows():
            return getattr(self.gas, name)(self.p, self.temperature, **self.composition)

    def report(self, z: Array, properties: Sequence[Column] = ()) -> None:
        gas, inputs = self.gas, self.inputs
        columns = [
            Column("pressure", self.p, gas.units.pressure),
            Column("temperature", self.temperature, gas.units.temperature),
            *(Column(name, values) for name, values in self.composition.items()),
            Column("z", z),
        ]
        below = []
        if (measured := self._read.get("z")) is not None:
            errors = np.where(np.isnan(z), np.nan, percent_errors(measured, z))
            columns += [Column("z_measured", measured), Column("error", errors, "%")]
            if (known := abs(errors[~np.isnan(errors)])).size:
                below.append(
                    f"Error over {known.size} points: mean {known.mean():.2f} %, max "
                    f"{known.max():.2f} %"
                )
        if isinstance(gas, Gas):
            warn_of_liquid(gas, self.p, self.temperature)
            above = inputs.preamble(gas)
            self._draw_isotherms(gas, every_property=bool(properties))
        else:
            above = [describe_blend(gas, inputs), *inputs.preamble(None)]
            self._draw_points(gas, every_property=bool(properties))
        write(Report(self._labelled([*columns, *properties]), above, below), inputs.options)

    def _labelled(self, columns: list[Column]) -> list[Column]:
        """The samples' names lead, and the file's dates and other labels follow."""
        if self.table is None:
            return columns
        labels, carried = self.table.labels, self.table.carried.items()
        samples = [] if labels is None else [Column("sample", labels)]
        others = (Column(*each) for each in carried if each[0] != self.table.labels_heading)
        return [*samples, *columns, *others]

    def _draw_isotherms(self, gas: Gas, every_property: bool) -> None:
        if (path := self.inputs.options.plot) is None:
            return
        measured = [self._read["z"]] if "z" in self._read else []
        shown = {
            # Temperatures that were asked for are all drawn; those of a file may be scattered.
            "T": np.unique(self.temperature) if self.table is None else None,
            "points": (self.p, self.temperature, *measured),
        }
        if every_property:
            save_figure(path, lambda plots, figure: plots.properties(gas, figure=figure, **shown))
        else:
            save_plot(path, lambda plots, ax: plots.z_chart(gas, ax=ax, **shown))

    def _draw_points(self, blend: Blend, every_property: bool) -> None:
        def panel(name: str) -> Any:
            return lambda plots, ax: plots.blend_chart(
                blend, self.p, self.temperature, **self.composition, name=name, ax=ax
            )

        names = ("z", "fvf", "density", "viscosity") if every_property else ("z",)
        with self.naming_rows():
            save_plot(self.inputs.options.plot, *map(panel, names))
