"""Material balance: Gp/G = 1 − (p/Zm)/(pi/Zm,i), for each storage model's modified Z."""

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
    choose,
    positive_number,
    to_si,
    warn,
)
from .._gases import Gas
from ._aquifer import AQUIFERS, AquiferFit, fit_aquifer
from ._condensate import liquid_of
from ._engine import TankEngine, starting_state
from ._history import checked_history, gas_per_condensate
from ._line import ReservoirFit, fit_history
from ._reserves import RESERVES_ARGUMENTS, abandonment, remaining
from ._rock import is_fitted, rock_of
from ._storage import Storage, Volumetric

_ARGUMENTS = ("gas", "temperature", "initial_pressure", "storage")
_HOTTEST_K = 560  # the hottest gas reservoirs are near 260 °C


class Reservoir(Immutable):
    """A gas reservoir at one temperature, in the units of its gas.

    `storage` is a model from `zgas.storage`, and by default a rigid tank. Each has a modified Z,
    Zm, for which Gp/G = 1 − (p/Zm)/(pi/Zm,i) (Alawode and Falode, 2021). Z has its method's range.

    With `two_phase`, Z below the dew point is the two-phase Z of `Gas.depletion`, which needs a
    composition. Without it, a pressure at which such a gas holds liquid gives a PhaseWarning.

    >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
    >>> round(reservoir.pressure(reservoir.recovery(2000)), 6)
    2000.0
    """

    __slots__ = ("_engine", "gas", "initial_pressure", "storage", "temperature", "two_phase")
    gas: Gas
    temperature: float
    initial_pressure: float
    storage: Storage
    two_phase: bool
    _engine: TankEngine

    def __init__(
        self,
        gas: Gas,
        temperature: float,
        initial_pressure: float,
        storage: Storage | None = None,
        *,
        two_phase: bool = False,
    ) -> None:
        storage = Volumetric() if storage is None else storage
        if not isinstance(gas, Gas) or not isinstance(storage, Storage):
            raise TypeError(
                "gas must be a zgas.Gas, and storage a model such as zgas.storage.Volumetric()"
            )
        units = gas.units
        temperature = positive_number(temperature, Field("temperature", "temperature"), units)
        pressure = positive_number(initial_pressure, Field("initial_pressure", "pressure"), units)
        start = starting_state(gas, temperature, pressure)
        if to_si(units, "temperature", temperature) > _HOTTEST_K:
            warn(
                f"no gas reservoir is as hot as {temperature:g} {units.temperature}: is that in "
                "another unit?",
                DataWarning,
            )
        storage = storage._in(units)
        terms = storage._terms(start)
        if terms.shrinkage * pressure >= terms.pores:
            raise ValueError(
                "the compressibilities close every pore before the pressure is spent: are they "
                f"per {units.pressure}?"
            )
        liquid = liquid_of(gas, temperature, pressure, two_phase)
        engine = TankEngine(gas, temperature, start, storage, liquid)
        engine.warn_if_wet(pressure)
        self._set(
            gas=gas,
            temperature=temperature,
            initial_pressure=pressure,
            storage=storage,
            two_phase=bool(two_phase),
            _engine=engine,
        )

    def modified_z(self, p: Any) -> Any:
        """Zm: the Z that keeps p/Z a line in cumulative production. A rigid tank's is Z itself.

        >>> rock = zgas.storage.Compacting(swi=0.2, cw=0, cf=8e-6)
        >>> gas = Gas.from_gravity(0.7, units="field")
        >>> round(gas.z(2000, 200) / Reservoir(gas, 200, 5000, rock).modified_z(2000), 6)
        0.97
        """
        return self._engine.modified_z(p)

    def recovery(self, p: Any) -> Any:
        """The share of the gas in place produced by pressure `p`: 1 − (p/Zm)/(pi/Zm,i).

        >>> Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000).recovery([5000, 0])
        array([0., 1.])
        """
        return self._engine.recovery(p)

    def free_recovery(self, p: Any) -> Any:
        """The part of `recovery` that was free gas: all of it, unless the storage model adsorbs.

        >>> Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000).free_recovery(0)
        1.0
        """
        return self._engine.free_recovery(p)

    def desorbed_recovery(self, p: Any) -> Any:
        """The part of `recovery` that was adsorbed, by Langmuir's V(p) = VL p/(pL + p).

        >>> Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000).desorbed_recovery(2000)
        0.0
        """
        return self._engine.desorbed_recovery(p)

    def pressure(self, recovery: Any) -> Any:
        """The pressure at a recovery from 0 to 1: the inverse of `recovery`.

        Where Z jumps, it is the first that depletion reaches; or NaN, reported as `on_range` says,
        if the jump skips that recovery.

        >>> Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000).pressure([0, 1])
        array([5000.,    0.])
        """
        return self._engine.pressure(recovery)

    def reserves(self, gas_in_place: Any, abandonment_pressure: Any, produced: Any = 0) -> Any:
        """What remains to be produced: gas_in_place · recovery(abandonment_pressure) − produced.

        It is in the unit of `gas_in_place`, counts no aquifer, and is 0, with a DataWarning, where
        more has been produced already. For intervals, give `fit` the abandonment pressure.

        >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
        >>> reservoir.reserves(100e6, 0, produced=30e6)
        70000000.0
        """
        function, result = partial(remaining, self._engine), Field("reserves", "volume")
        call = Call(function, RESERVES_ARGUMENTS, (result,), self.gas.units)
        return apply(call, gas_in_place, abandonment_pressure, produced)[0]

    def gas_equivalent(self, condensate: Any, condensate_gravity: float) -> Any:
        """The gas that stock-tank condensate was in the reservoir: 132880 γo/Mo scf/stb.

        `condensate` is in stb in field units, and else in m³. Its specific gravity γo (water is 1)
        is from 0.55 to 0.95, and gives Mo = 6084/(API − 5.9) (Whitson and Brulé, 2000).

        >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
        >>> round(reservoir.gas_equivalent(1000, 0.8017))  # Mscf
        685
        """
        function = partial(_equivalent, gas_per_condensate(self._engine, condensate_gravity))
        liquid, gas = Field("condensate", "liquid_volume"), Field("gas_equivalent", "volume")
        return apply(Call(function, (liquid,), (gas,), self.gas.units), condensate)[0]

    def fit(
        self,
        pressure: Any,
        cumulative: Any,
        z: Any = None,
        *,
        confidence: float = 0.95,
        cf: Any = None,
        condensate: Any = None,
        condensate_gravity: float | None = None,
        abandonment_pressure: float | None = None,
        produced: float | None = None,
    ) -> ReservoirFit:
        """Gas in place from the line of p/Zm against cumulative production, by least squares.

        It needs three points, and assumes no aquifer: a straight line does not rule one out, so
        see `fit_aquifer`. A history that curves away from the line gives a DataWarning.

        z           measured, in place of the gas's
        cf          (low, high), to widen the interval over that range of rock compressibility; or
                    "fit", to fit it in place of the storage model's (Roach, 1981)
        condensate  cumulative; it is added to `cumulative` as in `gas_equivalent`, so that the
                    results are of wet gas
        abandonment_pressure  gives the result its `reserves`, after `produced`, which is the
                    history's largest cumulative unless given

        >>> reservoir = Reservoir(Gas.from_gravity(0.7, units="field"), 200, 5000)
        >>> p = np.array([5000, 4200, 3500])
        >>> fit = reservoir.fit(p, 80 * reservoir.recovery(p), abandonment_pressure=0)
        >>> round(fit.gas_in_place, 6), fit.reserves.recovery_factor
        (80.0, 1.0)
        """
        _check_confidence(confidence)
        engine = self._engine
        given = {"pressure": pressure, "cumulative": cumulative, "z": z, "condensate": condensate}
        least, purpose = (4, "a fit of cf") if is_fitted(cf) else (3, "a fit")
        history = checked_history(engine, given, condensate_gravity, least, purpose)
        end = abandonment(engine, history, abandonment_pressure, produced)
        return fit_history(
            engine, history, rock_of(engine, history, cf, confidence), end, confidence
        )

    def fit_aquifer(
        self,
        pressure: Any,
        cumulative: Any,
        days: Any,
        model: str = "fetkovich",
        water: Any = None,
        *,
        water_fvf: float = 1.0,
        z: Any = None,
        confidence: float = 0.95,
        cf: Any = None,
        condensate: Any = None,
        condensate_gravity: float | None = None,
        abandonment_pressure: float | None = None,
        produced: float | None = None,
    ) -> AquiferFit:
        """Gas in place and an aquifer, on top of the storage model, by least squares in pressure.

            Gp = G · recovery(p) + (We − Bw Wp)/Bg,    τ dWe/dt = C (pi − p) − We

        G, pi, C and τ are fitted. The interval is G's profile likelihood, and allows that a part of
        the water comes at once. It is narrowest if the rate has changed, since at a steady rate an
        aquifer and more gas look alike.

        days   since production began, or dates. The rate is steady between rows, so add a row
               with NaN for its pressure wherever it changed.
        model  "fetkovich" (Fetkovich, 1971), which needs six pressures; or "pot", with τ = 0,
               which needs four, and takes None for `days`
        water  Wp, cumulative: in stb in field units, and else in m³. Bw is `water_fvf`.

        The rest is as for `fit`, but that `cf` cannot be fitted too. Reserves count the water that
        has come in so far, and assume that the wells live to see the abandonment pressure.

        >>> history = zgas.files.read_table(
        ...     "examples/water_drive.csv", ["pressure", "cumulative", "days"], units="field"
        ... ).values
        >>> reservoir = Reservoir(Gas.from_gravity(0.65, units="field"), 200, 5000)
        >>> low, high = reservoir.fit_aquifer(**history).interval
        >>> low < 100e6 < high  # it was made with 100 Bscf
        True
        """
        _check_confidence(confidence)
        engine, model = self._engine, choose("aquifer model", model, AQUIFERS)
        if days is None and model != "pot":
            raise ValueError(f"a {model} aquifer needs days; a pot aquifer does not")
        if is_fitted(cf):
            raise ValueError(
                "a history cannot tell the rock's compressibility from an aquifer: give cf a range"
            )
        if not 0.8 < (bw := positive_number(water_fvf, Field("water_fvf"), engine.units)) < 1.5:
            raise ValueError(
                f"water_fvf is in reservoir volumes per surface volume, and not {bw:g}"
            )
        given = {"pressure": pressure, "cumulative": cumulative, "z": z, "condensate": condensate}
        given |= {"days": days, "water": water}
        least, purpose = AQUIFERS[model][0], f"a {model} aquifer"
        history = checked_history(engine, given, condensate_gravity, least, purpose)
        history = history._replace(water=bw * history.water)
        end = abandonment(engine, history, abandonment_pressure, produced)
        rock = rock_of(engine, history, cf, confidence)
        return fit_aquifer(engine, history, model, rock, end, confidence)

    def __getstate__(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in (*_ARGUMENTS, "two_phase")}

    def __setstate__(self, state: Any) -> None:
        if isinstance(state, tuple):  # version 1
            state = {name: state[1][name] for name in _ARGUMENTS}
        super().__setstate__(state)

    def __repr__(self) -> str:
        units = self.gas.units
        return (
            f"<Reservoir at {self.initial_pressure:g} {units.pressure} and "
            f"{self.temperature:g} {units.temperature}: {self.storage!r}"
            f"{', two-phase' * self.two_phase}>"
        )


def _check_confidence(confidence: float) -> None:
    if not 0 < confidence < 1:
        raise ValueError(f"confidence must be between 0 and 1, not {confidence}")


def _equivalent(gas_per_liquid: float, liquid: Array) -> list[Array]:
    if (liquid < 0).any():
        raise broken_rule("condensate", "not be negative", liquid, liquid < 0)
    return [np.asarray(np.multiply(gas_per_liquid, liquid, dtype=np.float64))]
