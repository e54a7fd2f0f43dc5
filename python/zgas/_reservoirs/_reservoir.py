"""Material balance: Gp/G = 1 − (p/Zm)/(pi/Zm,i), for each storage model's modified Z."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from .._base import (
    Array,
    Call,
    DataWarning,
    Field,
    Immutable,
    apply,
    broken_rule,
    from_si,
    measured_points,
    positive_number,
    report_range,
    to_si,
    warn,
)
from .._gases import Gas, engine_of, spec_of
from ._regression import fit_line, significant_bow
from ._storage import Storage, Volumetric, _Start, _Terms

_ARGUMENTS = ("gas", "temperature", "initial_pressure", "storage")
_PRESSURE = Field("p", "pressure")
# A bow below this share of the fall in p/Z hardly moves the gas in place.
_NEGLIGIBLE_BOW = 0.01


@dataclass(frozen=True, eq=False)
class ReservoirFit:
    """The line of p over modified Z against cumulative production.

    `gas_in_place` is where it reaches zero, in the unit of the cumulative production, and lies in
    `interval` with the given `confidence`. `residuals` are the points minus the line.
    """

    gas_in_place: float
    interval: tuple[float, float]
    confidence: float
    intercept: float
    slope: float
    r_squared: float
    cumulative: Array
    p_over_z: Array
    residuals: Array


class Reservoir(Immutable):
    """A gas reservoir at one temperature, in the units of its gas.

    `storage` is a model from `zgas.storage`, and by default a rigid tank.

    >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
    >>> round(reservoir.pressure(reservoir.recovery(2000)), 6)
    2000.0
    """

    __slots__ = ("_start", "_terms", "gas", "initial_pressure", "storage", "temperature")
    gas: Gas
    temperature: float
    initial_pressure: float
    storage: Storage
    _start: _Start
    _terms: _Terms

    def __init__(
        self, gas: Gas, temperature: float, initial_pressure: float, storage: Storage | None = None
    ) -> None:
        storage = Volumetric() if storage is None else storage
        if not isinstance(gas, Gas) or not isinstance(storage, Storage):
            raise TypeError(
                "gas must be a zgas.Gas, and storage a model such as zgas.storage.Volumetric()"
            )
        units = gas.units
        temperature = positive_number(temperature, Field("temperature", "temperature"), units)
        pressure = positive_number(initial_pressure, Field("initial_pressure", "pressure"), units)
        z = gas.z(pressure, temperature)
        if np.isnan(z):
            raise ValueError(f"{gas.method} gives no Z at the initial pressure and temperature")
        standard_Pa, standard_K = spec_of(gas).standard
        fvf_scale = (
            from_si(units, "pressure", standard_Pa)
            * to_si(units, "temperature", temperature)
            / standard_K
        )
        start = _Start(pressure, z, fvf_scale, units)
        terms = storage._terms(start)
        if terms.shrinkage * pressure >= terms.pores:
            raise ValueError(
                "the compressibilities close every pore before the pressure is spent: are they "
                f"per {units.pressure}?"
            )
        self._set(
            gas=gas,
            temperature=temperature,
            initial_pressure=pressure,
            storage=storage,
            _start=start,
            _terms=terms,
        )

    def modified_z(self, p: Any) -> Any:
        """The Z that keeps p/Z a line in cumulative production."""
        return self._apply(self._modified_z, p, "modified_z")

    def recovery(self, p: Any) -> Any:
        """The share of the gas in place that has been produced by pressure `p`."""
        return self._apply(self._recovery, p, "recovery")

    def free_recovery(self, p: Any) -> Any:
        """The part of `recovery` that was free gas."""
        return self._apply(self._free_recovery, p, "free_recovery")

    def desorbed_recovery(self, p: Any) -> Any:
        """The part of `recovery` that was adsorbed."""
        return self._apply(self._desorbed_recovery, p, "desorbed_recovery")

    def pressure(self, recovery: Any) -> Any:
        """The pressure at a recovery from 0 to 1; NaN, as `on_range` says, if Z jumps past it."""
        function = partial(_one_result, self._pressure)
        return apply(
            Call(function, (Field("recovery"),), (Field("pressure", "pressure"),), self.gas.units),
            recovery,
        )[0]

    def fit(
        self, pressure: Any, cumulative: Any, z: Any = None, *, confidence: float = 0.95
    ) -> ReservoirFit:
        """Gas in place from a production history, with measured `z` in place of the gas's if given.

        A history that curves away from the line gives a DataWarning.
        """
        if not 0 < confidence < 1:
            raise ValueError(f"confidence must be between 0 and 1, not {confidence}")
        fields = [Field("pressure", "pressure"), Field("cumulative", "volume"), Field("z")]
        values = [pressure, cumulative] + ([] if z is None else [z])
        (p, produced, *given), _ = measured_points(
            fields[: len(values)], values, self.gas.units, 3, "a fit"
        )
        if np.ptp(produced) == 0:
            raise ValueError(
                "the cumulative production does not change, so there is no line to fit"
            )
        z, terms = given[0] if given else self._z(p), self._terms
        if np.isnan(z).any():
            raise broken_rule(
                "pressure",
                f"have a Z from {self.gas.method}",
                p,
                np.isnan(z),
                self.gas.units.pressure,
            )
        if (at_start := p == self.initial_pressure).any():
            terms = self.storage._terms(self._start._replace(z=float(z[at_start][0])))
        p_over_z = p * self._per_modified_z(p, z, terms)
        line = fit_line(produced, p_over_z)
        if p[np.argmax(produced)] >= p[np.argmin(produced)] or line.slope >= 0:
            raise ValueError(
                "the pressure does not fall as gas is produced, so no gas in place follows"
            )
        bow = significant_bow(produced, line) / np.ptp(p_over_z)
        if abs(bow) > _NEGLIGIBLE_BOW:
            cause = (
                "steepens, as with compaction"
                if bow > 0
                else "flattens, as with water drive or desorption"
            )
            warn(
                f"the history curves away from the line by {100 * abs(bow):.1f} % of its fall: "
                f"it {cause}, "
                f"so the {type(self.storage).__name__} model may not hold",
                DataWarning,
            )
        return ReservoirFit(
            gas_in_place=line.root(),
            interval=line.root_interval(confidence),
            confidence=confidence,
            intercept=line.mean_y - line.slope * line.mean_x,
            slope=line.slope,
            r_squared=float(1 - line.residuals.var() / p_over_z.var()),
            cumulative=produced,
            p_over_z=p_over_z,
            residuals=line.residuals,
        )

    def _apply(self, function: Callable[[Array], Array], p: Any, name: str) -> Any:
        return apply(
            Call(partial(_one_result, function), (_PRESSURE,), (Field(name),), self.gas.units), p
        )[0]

    def _z(self, p: Array) -> Array:
        return np.asarray(self.gas.z(p, self.temperature))

    def _free(self, p: Any, z: Any, terms: _Terms) -> Any:
        return (terms.pores - terms.shrinkage * (self.initial_pressure - p)) / z

    def _per_modified_z(self, p: Any, z: Any, terms: _Terms) -> Any:
        return self._free(p, z, terms) + _sorbed(p, terms)

    def _in_place(self) -> float:
        return float(
            self.initial_pressure
            * self._per_modified_z(self.initial_pressure, self._start.z, self._terms)
        )

    def _remaining(self, p: Array, z: Array) -> Any:
        return p * self._per_modified_z(p, z, self._terms) / self._in_place()

    def _modified_z(self, p: Array) -> Any:
        return 1 / self._per_modified_z(p, self._z(p), self._terms)

    def _recovery(self, p: Array) -> Any:
        return 1 - self._remaining(p, self._z(p))

    def _free_recovery(self, p: Array) -> Any:
        at_start = self.initial_pressure * self._free(
            self.initial_pressure, self._start.z, self._terms
        )
        return (at_start - p * self._free(p, self._z(p), self._terms)) / self._in_place()

    def _desorbed_recovery(self, p: Array) -> Any:
        p = np.where(np.isnan(self._z(p)), np.nan, p)
        at_start = self.initial_pressure * _sorbed(self.initial_pressure, self._terms)
        return (at_start - p * _sorbed(p, self._terms)) / self._in_place()

    def _pressure(self, recovery: Array) -> Any:
        if (broken := (recovery < -1e-12) | (recovery > 1)).any():
            raise broken_rule("recovery", "be a fraction from 0 to 1", recovery, broken)

        def excess(p: Array) -> Any:
            return self._remaining(p, engine_of(self.gas).quiet_z(p, self.temperature)) - (
                1 - recovery
            )

        low, high = np.zeros_like(recovery), np.full_like(recovery, self.initial_pressure)
        for _ in range(60):
            middle = (low + high) / 2
            above = excess(middle) > 0
            low, high = np.where(above, low, middle), np.where(above, middle, high)
        p = np.where(recovery == 1, 0.0, high)
        found = (abs(excess(p)) < 1e-9) | (recovery == 1)
        if missed := np.count_nonzero(~found & ~np.isnan(recovery)):
            message = (
                f"{missed} of {p.size} recoveries have no pressure with "
                f"{self.gas.method}, and are NaN"
            )
            report_range(message, spec_of(self.gas).on_range)
        p = np.where(found, p, np.nan)
        return np.where(np.isnan(self._z(p)) & (p != 0), np.nan, p)

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in _ARGUMENTS}

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, tuple):  # version 1
            state = {name: state[1][name] for name in _ARGUMENTS}
        super().__setstate__(state)

    def __repr__(self) -> str:
        units = self.gas.units
        return (
            f"<Reservoir at {self.initial_pressure:g} {units.pressure} and "
            f"{self.temperature:g} {units.temperature}: {self.storage!r}>"
        )


def _sorbed(p: Any, terms: _Terms) -> Any:
    return terms.sorption / (terms.langmuir_pressure + p)


def _one_result(function: Callable[[Array], Array], values: Array) -> list[Array]:
    return [np.asarray(function(values.astype(np.float64, copy=False)))]
