"""From a command's options to its units, its gas and its file of data."""

import os
from argparse import Namespace
from collections.abc import Iterable, Sequence
from types import SimpleNamespace
from typing import TYPE_CHECKING, Any

import numpy as np

from .._base import Array, Units, to_si
from .._gases import BLEND, GERG, Envelope, Gas, load, spec_of
from ._values import Values, flag, implied_units

if TYPE_CHECKING:
    from ..files import Table

# The options that name files of data, and the quantities that these need and may have.
_USUAL = {
    "points": (("pressure",), ("temperature", "z")),
    "history": (("pressure", "cumulative"), ("z",)),
    "survey": (("measured_depth", "vertical_depth"), ("temperature",)),
}
_IMPURITIES = ("co2", "h2s", "n2", "h2")
_RULE = ("pseudocritical", "correction")
_PLUS = {"plus_molar_mass": "molar_mass", "plus_gravity": "specific_gravity"}
_ANALYSIS = (*_PLUS, "normalize")


def _is_saved_gas(path: str) -> bool:
    if path.lower().endswith(".json"):
        return True
    if not os.path.isfile(path):
        return False
    with open(path, "rb") as file:
        return file.read(64).lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"{")


def _columns(pairs: Iterable[str]) -> dict[str, str]:
    columns = {}
    for pair in pairs:
        name, equals, title = pair.partition("=")
        if not equals:
            raise ValueError(f"--column takes QUANTITY=HEADER, as in pressure=Pwf, not {pair!r}")
        columns[name.strip().lower().replace("-", "_")] = title
    return columns


class Inputs:
    """`table` is the file that option `source` names, with its quantities as attributes.

    The first file that is read may settle `units`, so files come before the gas and the values.
    """

    def __init__(self, options: Namespace, source: str | None = None) -> None:
        self.options = options
        self._saved = load(options.gas) if options.gas and _is_saved_gas(options.gas) else None
        units = Units(options.units) if options.units else self._saved and self._saved.units
        self.values = Values(options, Units("mpa"), stated=units is not None)
        self._settled = units or implied_units(options)
        self.values.units = self._settled or self.values.units
        self.notes: list[str] = []
        self._files = self.given(*_USUAL)
        self._columns = _columns(options.column or ())
        self._unused_columns = set(self._columns)
        if not self._files:
            self.refuse("without a file of data", "column")
            self.refuse("without a file", *(() if options.gas else ("sheet", "sample")))
        self.table: Any = None
        if source and getattr(options, source):
            required, optional = _USUAL[source]
            table = self.read(source, required, optional)
            self.table = SimpleNamespace(**vars(table) | dict.fromkeys(optional) | table.values)

    @property
    def units(self) -> Units:
        return self.values.units

    def read(self, option: str, required: Sequence[str], optional: Sequence[str] = ()) -> "Table":
        """The file that an option names. Its notes join the command's."""
        from .. import files

        options, several = self.options, len(self._files) > 1
        wanted = files.Wanted(required, optional, self._columns)
        if several:
            own = set(wanted.names) - ({"date", "sample"} if option == "survey" else set())
            wanted = wanted._replace(titles={n: t for n, t in self._columns.items() if n in own})
        self._unused_columns -= set(wanted.titles)
        invertible = self.has_gas and self.given("temperature")
        request = files.Request(
            wanted,
            self._settled,
            self.values.stated,
            options.sheet,
            options.sample,
            options.decimal,
            lenient=several,
            standard=self._standard_in_si(),
            invert=self._pressure_at if invertible else None,
        )
        table = files.read(getattr(options, option), request)
        self.values.units = self._settled = table.units
        self.notes += table.notes
        return table

    def _pressure_at(self, p_over_z: Array, units: Units) -> Array:
        self.values.units = units
        temperature = self.values.needed("temperature", "temperature")
        return np.asarray(self.gas().pressure_from_p_over_z(p_over_z, temperature))

    def _standard(self) -> tuple[float, float] | None:
        if not self.given("standard_pressure", "standard_temperature"):
            return None
        return (
            self.values.needed("standard_pressure", "pressure"),
            self.values.needed("standard_temperature", "temperature"),
        )

    def _standard_in_si(self) -> tuple[float, float] | None:
        """The gas's standard conditions, before it is built; None for those of its units."""
        if (given := self._standard()) is None:
            return None if self._saved is None else spec_of(self._saved).standard
        return to_si(self.units, "pressure", given[0]), to_si(self.units, "temperature", given[1])

    def given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self.options, name, None) not in (None, False)]

    def refuse(self, reason: str, *names: str) -> None:
        if given := self.given(*names):
            raise ValueError(f"{flag(given[0])} does not apply {reason}")

    @property
    def has_gas(self) -> bool:
        return bool(self.given("gas", "gravity", "tpc", "ppc"))

    def gas(self) -> Gas:
        gas = self._build_gas()
        self.values.standard = spec_of(gas).standard
        return gas

    def settings(self) -> dict[str, Any]:
        options, values = self.options, self.values
        settings = {
            name: getattr(options, name)
            for name in self.given("method", "viscosity", "on_range", *_RULE)
        }
        if standard := self._standard():
            settings["standard"] = standard
        spans = {}
        for kind in ("pressure", "temperature"):
            if (span := values.many(f"envelope_{kind}", kind)) is not None:
                spans[kind] = tuple(span.tolist())
        if spans:
            settings["envelope"] = Envelope(**spans)
        return {**settings, "units": self.units}

    def _build_gas(self) -> Gas:
        options, values = self.options, self.values
        if options.gas:
            self.refuse("with --gas", "gravity", "tpc", "ppc", *_IMPURITIES)
        if self._saved is not None:
            self.refuse("to a saved gas", *_RULE, *_ANALYSIS, "gas_sample", "gas_sheet")
            if self._saved.calibration and options.method:
                self.notes.append(f"--method sets aside the calibration in {options.gas}")
            return self._saved.replace(**self.settings())
        if options.gas:
            return self._from_analysis()
        self.refuse(
            "without a composition", *_ANALYSIS, "envelope_pressure", "envelope_temperature"
        )
        impurities: dict[str, Any] = {
            name: values.one(name, "dimensionless") for name in self.given(*_IMPURITIES)
        }
        gravity = values.one("gravity", "dimensionless")
        if self.given("tpc", "ppc"):
            self.refuse("with --tpc and --ppc", "pseudocritical", "h2")
            tpc, ppc = (
                values.needed("tpc", "absolute_temperature"),
                values.needed("ppc", "pressure"),
            )
            return Gas.from_pseudocritical(tpc, ppc, gravity, **impurities, **self.settings())
        if gravity is None:
            raise ValueError("say which gas: --gas FILE, --gravity, or --tpc and --ppc")
        return Gas.from_gravity(gravity, **impurities, **self.settings())

    def _from_analysis(self) -> Gas:
        from .. import files

        options = self.options
        # With only one file to read, --sample and --sheet can only mean this one.
        alone = not self._files
        given: dict[str, Any] = {
            name: self.values.one(option, "dimensionless")
            for option, name in _PLUS.items()
            if self.given(option)
        }
        try:
            analysis = files.read_analysis(
                options.gas,
                options.gas_sheet or (options.sheet if alone else None),
                options.gas_sample or (options.sample if alone else None),
                options.decimal,
                options.normalize,
                given,
            )
        except files.FileError as error:
            raise files.FileError(str(error).replace("(--sample)", "(--gas-sample)")) from None
        self.notes += analysis.notes
        if analysis.plus is None:
            self.refuse(f"since {options.gas} has no plus fraction such as C7+", *_PLUS)
        return Gas.from_composition(
            analysis.composition, plus=analysis.plus, normalize=options.normalize, **self.settings()
        )

    def preamble(self, gas: Gas | None) -> list[str]:
        """The gas, and all that was assumed on the way to the result."""
        for name in self._unused_columns:
            raise ValueError(f"--column {name}: none of this command's files has such a quantity")
        lines = []
        notes = [*self.notes, *self.values.notes, *(self.options.note or ())]
        if gas is not None:
            spec, units = spec_of(gas), gas.units
            rule = " with ".join(filter(None, (spec.pseudocritical or "as given", spec.correction)))
            if gas.method in (BLEND, GERG):
                rule += f" (Z by {gas.method} does not depend on them)"
            pressure, temperature = gas.standard
            lines = [
                f"Gas: {repr(gas)[5:-1]}",
                f"Pseudo-criticals: {rule}; viscosity: {spec.viscosity}; "
                f"standard conditions: {pressure:.6g} {units.pressure}, {temperature:.6g} "
                f"{units.temperature}",
            ]
            if gas.fit_error is not None:
                notes.append(f"the polynomial is within {gas.fit_error:.2g} % of GERG-2008")
            notes = [*gas.assumptions, *notes]
        return lines + [f"Note: {note}" for note in dict.fromkeys(notes)]
