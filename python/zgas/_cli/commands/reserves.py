"""zgas reserves: gas in place and reserves from a production history."""

from argparse import ArgumentParser, Namespace
from dataclasses import MISSING, fields, replace
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ... import storage
from ..._base import Array, DataWarning, from_si, listed, unit_of, warn
from ..._gases import Gas
from ..._reservoirs import AQUIFERS, AquiferFit, Reservoir, ReservoirFit, storage_field
from .._inputs import Inputs
from .._options import add_gas_options, add_output_options, add_value, add_values
from .._output import file_rows, save_plot, write
from .._reserves_report import report
from .._values import flag

if TYPE_CHECKING:
    from ...files import Table

SUMMARY = "gas in place and reserves from a production history"
EXAMPLE = (
    "--gravity 0.65 --units field --temperature 250 --history examples/history.csv --storage "
    "compacting --swi 0.25 --cw 3e-6 --cf 15e-6 --abandonment-pressure 1000"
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
# An aquifer costs about a millisecond a row, and the check of a line must not hold it up.
_ROWS_OF_A_CHECK = 500
ROCK = {
    "swi": "initial water saturation",
    "cw": "water compressibility, as in '3e-6 /psi'",
    "c_frac": "fracture compressibility (default: cw)",
    "porosity": "porosity, for the adsorbing models",
    "matrix_porosity": "matrix porosity before fracturing",
    "fracture_porosity": "fracture porosity",
    "omega": "share of the gas in fractures",
    "swf": "water saturation of the fractures",
    "bulk_density": "of the rock, as in '2.5 g/cm3'",
    "langmuir_volume": "the most gas that the rock adsorbs, as in '100 scf/ton'",
    "langmuir_pressure": "at which half the Langmuir volume is adsorbed",
}


def add_options(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "--history",
        metavar="FILE",
        required=True,
        help="pressure and cumulative gas, and perhaps dates, Z, water and condensate",
    )
    add_value(
        parser,
        temperature="of the reservoir",
        initial_pressure="of the reservoir (default: that at no production)",
        abandonment_pressure="of the reservoir, for the recovery factor and remaining reserves",
        condensate_gravity="counts the file's condensate as gas; water is 1",
    )
    add("--compute-z", action="store_true", help="ignore the file's Z")
    add("--two-phase", action="store_true", help="use the two-phase Z below the dew point")
    add("--confidence", default="0.95", metavar="V", help="of the intervals (default: 0.95)")
    group = parser.add_argument_group("water drive")
    group.add_argument(
        "--aquifer",
        type=str.lower,
        choices=(*AQUIFERS, "none"),
        help="fit one with the gas (default: fit a line, and given dates check it against one)",
    )
    add_value(group, water_fvf="reservoir volumes of produced water per surface one (default: 1)")
    group = parser.add_argument_group("storage")
    group.add_argument(
        "--storage",
        type=str.lower,
        choices=STORAGE,
        help="how the rock holds its gas (default: volumetric)",
    )
    add_values(group, cf="pore compressibility: one value, two for a range, or 'fit'")
    add_value(group, **ROCK)
    add_output_options(parser, "p/Z with its fit, and the Cole plot")
    add_gas_options(parser)


def _rock_compressibility(inputs: Inputs) -> tuple[float, Any]:
    """The storage model's cf, and the fit's."""
    if [word.lower() for word in inputs.options.cf] == ["fit"]:
        return 0.0, "fit"
    given = inputs.values.many("cf", "per_pressure")
    assert given is not None
    if given.size > 2:
        raise ValueError(
            f"--cf takes one value, two for a range, or 'fit', not {given.size} values"
        )
    return float(given.mean()), tuple(sorted(given.tolist())) if given.size == 2 else None


def _storage(inputs: Inputs) -> tuple[storage.Storage, Any]:
    """The model, and the fit's cf."""
    name = inputs.options.storage
    if name is None:
        inputs.refuse("without --storage", "cf", *ROCK)
        return storage.Volumetric(), None
    parameters = {each.name: each.default is MISSING for each in fields(STORAGE[name])}
    inputs.refuse(f"to --storage {name}", *(x for x in ("cf", *ROCK) if x not in parameters))
    if missing := [
        each for each, needed in parameters.items() if needed and not inputs.given(each)
    ]:
        raise ValueError(f"--storage {name} needs {', '.join(map(flag, missing))}")
    values: dict[str, Any] = {
        each: inputs.values.one(each, storage_field(each).kind) for each in inputs.given(*ROCK)
    }
    cf = None
    if "cf" in parameters:
        values["cf"], cf = _rock_compressibility(inputs)
    return STORAGE[name](**values), cf


def _spread(rows: NDArray[np.bool_], count: int) -> NDArray[np.bool_]:
    """At most `count` of these rows, with the first and the last."""
    places, chosen = np.flatnonzero(rows), np.zeros_like(rows)
    chosen[places[np.linspace(0, places.size - 1, min(count, places.size)).astype(int)]] = True
    return chosen


class _Job:
    """The file's columns, and the reservoir that the options describe."""

    def __init__(self, inputs: Inputs, table: "Table") -> None:
        self.inputs, self.table, self.options = inputs, table, inputs.options
        self.columns = dict(table.values)
        self.model, self.cf = _storage(inputs)
        if "water" not in self.columns:
            inputs.refuse("without a column of cumulative water", "water_fvf")
        if self.options.compute_z:
            self.columns.pop("z", None)
        elif "z" in self.columns:
            kind = "The two-phase Z" if self.options.two_phase else "Z"
            inputs.notes.append(
                f"{kind} is taken from {self.options.history}; --compute-z takes it from the gas"
            )
        self.surveyed = ~np.isnan(self.columns["pressure"] + self.columns.get("z", 0))
        self._build_reservoir()
        self.gas_produced = self._gas_produced()
        self.shared: dict[str, Any] = {
            "confidence": inputs.values.needed("confidence", "dimensionless")
        }
        if (end := inputs.values.one("abandonment_pressure", "pressure")) is not None:
            self.shared |= {"abandonment_pressure": end, "produced": np.nanmax(self.gas_produced)}

    def _build_reservoir(self) -> None:
        inputs, values, units = self.inputs, self.inputs.values, self.inputs.units
        self.gas = None
        if (
            "z" in self.columns
            and not inputs.has_gas
            and not hasattr(self.model, "langmuir_volume")
        ):
            # With the file's Z and no adsorption, the gas and its temperature hardly matter.
            inputs.refuse(
                "without a gas: give --gas or --gravity", "abandonment_pressure", "two_phase"
            )
            standard = inputs.settings().get("standard")
            gas = Gas.from_gravity(0.65, units=units, standard=standard, on_range="ignore")
            given = values.one("temperature", "temperature")
            temperature = from_si(units, "temperature", 400.0) if given is None else given
        else:
            gas = self.gas = inputs.gas()
            temperature = values.needed("temperature", "temperature")
        pressure = self.columns["pressure"]
        at_start = pressure[(self.columns["cumulative"] == 0) & ~np.isnan(pressure)]
        initial = values.one("initial_pressure", "pressure")
        self.knows_start = initial is not None or at_start.size > 0
        if not self.knows_start and not isinstance(self.model, storage.Volumetric):
            raise self._no_start()
        if initial is None:
            initial = float(at_start[0] if at_start.size else np.nanmax(pressure))
            if at_start.size:
                inputs.notes.append(
                    f"the initial pressure is that at no production, {initial:g} {units.pressure}"
                )
        self.reservoir = Reservoir(
            gas, temperature, initial, self.model, two_phase=self.options.two_phase
        )

    def _no_start(self) -> ValueError:
        return ValueError(
            f"{self.options.history} has no row before production began: give --initial-pressure"
        )

    def _liquid(self, name: str) -> Array:
        """A cumulative liquid. A blank is taken to be in step with the gas."""
        liquid, gas = self.columns[name], self.columns["cumulative"]
        known = np.flatnonzero(~np.isnan(liquid + gas))
        known = known[np.argsort(gas[known], kind="stable")]
        if (blank := np.isnan(liquid) & (gas > 0)).any():
            rows = listed(self.table.rows[blank].tolist())
            self.inputs.notes.append(f"the {name} is interpolated where it is blank (rows {rows})")
        between = np.interp(gas, np.append(0, gas[known]), np.append(0, liquid[known]))
        return np.where(np.isnan(liquid), between, liquid)

    def _gas_produced(self) -> Array:
        inputs, gas = self.inputs, self.columns["cumulative"]
        gravity = inputs.values.one("condensate_gravity", "dimensionless")
        if "condensate" not in self.columns:
            inputs.refuse("without a column of cumulative condensate", "condensate_gravity")
        elif gravity is not None:
            per_liquid = self.reservoir.gas_equivalent(1, gravity)
            inputs.notes.append(
                f"each {unit_of(inputs.units, 'liquid_volume').name} of condensate counts as "
                f"{per_liquid:.4g} {inputs.units.volume}, so all volumes are of wet gas"
            )
            return np.asarray(gas + per_liquid * self._liquid("condensate"))
        elif (self.columns["condensate"] > 0).any():
            warn(
                "the condensate is left out: give --condensate-gravity to count it as gas, unless "
                "the cumulative gas already holds it",
                DataWarning,
            )
        return gas

    def _arguments(self, rows: NDArray[np.bool_]) -> dict[str, Any]:
        z = self.columns.get("z")
        history = {"pressure": self.columns["pressure"], "cumulative": self.gas_produced, "z": z}
        return self.shared | {k: v[rows] for k, v in history.items() if v is not None}

    def line(self) -> ReservoirFit:
        # The reader has listed the rows with gaps.
        rows = self.surveyed & ~np.isnan(self.gas_produced)
        with file_rows(self.options.history, self.table.rows[rows]):
            fit = self.reservoir.fit(**self._arguments(rows), cf=self.cf)
        if self.cf == "fit" and fit.cf is not None:
            # Any aquifer is then tried on that rock, and on any stiffer one.
            cf, old = float(f"{fit.cf:.5g}"), self.reservoir
            self.model, self.cf = replace(self.model, cf=cf), (0, cf)  # type: ignore[call-arg]
            state = old.gas, old.temperature, old.initial_pressure
            self.reservoir = Reservoir(*state, self.model, two_phase=old.two_phase)
        return fit

    def aquifer(self, model: str, most_rows: int | None = None) -> AquiferFit:
        inputs = self.inputs
        days = None if model == "pot" else self.columns.get("days")
        if days is None and model != "pot":
            raise ValueError(f"{self.options.history} has no dates; --aquifer pot needs none")
        if not self.knows_start:
            raise self._no_start()
        rows = ~np.isnan(self.gas_produced + (0 if days is None else days))
        if most_rows is not None and np.count_nonzero(rows) > 2 * most_rows:
            rows = _spread(rows, most_rows) | _spread(rows & self.surveyed, most_rows)
            inputs.notes.append(
                f"the aquifer is tried on {np.count_nonzero(rows)} evenly spread rows; "
                "--aquifer fetkovich uses all"
            )
        arguments = self._arguments(rows)
        arguments.update(days=None if days is None else days[rows], cf=self.cf)
        if "water" in self.columns:
            if not inputs.given("temperature"):
                raise ValueError("the produced water needs --temperature, to weigh it against gas")
            arguments["water"] = self._liquid("water")[rows]
            if (fvf := inputs.values.one("water_fvf", "dimensionless")) is not None:
                arguments["water_fvf"] = fvf
        with file_rows(self.options.history, self.table.rows[rows]):
            return self.reservoir.fit_aquifer(model=model, **arguments)

    def check(self) -> AquiferFit | None:
        """The aquifer that is tried beside a line, if it can be."""
        found, notes = None, self.inputs.notes
        if self.options.aquifer is None:
            try:
                found = self.aquifer("fetkovich", _ROWS_OF_A_CHECK)
            except ValueError as error:
                notes.append(f"no aquifer was tried, so water drive is not ruled out: {error}")
        if found is None and "water" in self.columns:
            notes.append("the produced water is left out, since only an aquifer's fit counts it")
        return found


def run(options: Namespace) -> None:
    inputs = Inputs(options)
    optional = ("z", "days", "water", "condensate")
    job = _Job(inputs, inputs.read("history", ("pressure", "cumulative"), optional))
    fit: ReservoirFit | AquiferFit
    if options.aquifer in AQUIFERS:
        fit, check = job.aquifer(options.aquifer), None
    else:
        fit, check = job.line(), job.check()
    save_plot(
        options.plot,
        lambda plots, ax: plots.p_over_z(job.reservoir, fit, aquifer=check, ax=ax),
        lambda plots, ax: plots.cole(job.reservoir, fit, aquifer=check, ax=ax),
    )
    above = [*inputs.preamble(job.gas), f"Storage: {job.model!r}"]
    write(report(fit, check, inputs.units, above, bool(inputs.given("temperature"))), options)
