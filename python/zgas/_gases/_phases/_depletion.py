"""A depletion at constant volume."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ..._base import STATE, Array, Call, Field, PhaseWarning, apply, plain_array, to_si, warn
from ..._core.phases import Cell
from .._engine import Engine
from ._engine import PhaseEngine, PhaseEvaluator, said


class Depletion(NamedTuple):
    """What a constant-volume depletion gives at each pressure: see `Gas.depletion`.

    `z_two_phase` is the Z of all that is left in the cell, for a p/Z plot, and `z_gas` that of the
    gas drawn off. `liquid` is a share of the cell's volume, and `produced` a share of the moles
    that it held at the dew point.
    """

    z_two_phase: Any
    z_gas: Any
    liquid: Any
    produced: Any


class _Cell(PhaseEvaluator, Cell):
    def __init__(self, mixture: PhaseEngine, gas: Engine, stages_Pa: Sequence[float]) -> None:
        Cell.__init__(self, mixture, stages_Pa)
        self.mixture, self.gas, self.stages_Pa = mixture, gas, stages_Pa
        self.units, self.on_range = mixture.units, mixture.on_range

    def __reduce__(self) -> tuple[Any, ...]:
        return _Cell, (self.mixture, self.gas, self.stages_Pa)

    def results(self, p: Array, temperature: Array) -> list[Array]:
        z_two_phase, z_gas, liquid, produced, start, z_start, bubbles = map(
            np.asarray, self.deplete(p, temperature)
        )
        if (bubbles == 1).any():
            first = np.argmax(bubbles == 1)
            at = np.broadcast_to(temperature, start.shape).flat[first]
            warn(
                f"at {said(self.units, 'temperature', at)} Peng-Robinson makes this fluid a "
                "liquid, so its depletion starts from a bubble point, "
                f"{said(self.units, 'pressure', start.flat[first])}",
                PhaseWarning,
            )
        own = self.gas.z(np.where(np.isnan(produced), np.nan, np.fmax(p, start)), temperature)
        # Z starts from the gas's own, unless that is a vapour's in place of a liquid's.
        ratio, boils = own / z_start, bubbles == 1
        ratio = np.where(boils & (abs(ratio - 1) > 0.25), 1, ratio)
        # The error in a liquid's Z says nothing of the gas that it gives off.
        gas_ratio = np.where(boils, 1, 1 + (ratio - 1) * p / start)
        below = p < start
        return [
            np.where(below, z_two_phase * ratio, own),
            np.where(below, z_gas * gas_ratio, own),
            np.where(boils & (p >= start), 1.0, liquid),
            produced,
        ]


def deplete(mixture: PhaseEngine, gas: Engine, p: Any, temperature: Any, stages: Any) -> Depletion:
    units = mixture.units
    stages_Pa = []
    if stages is not None:
        given = np.ravel(plain_array(stages, Field("stages", "pressure"), units))
        if not given.size or not (np.isfinite(given) & (given >= 0)).all():
            raise ValueError("stages must be one or more pressures, finite and not negative")
        stages_Pa = sorted(set(to_si(units, "pressure", given).tolist()), reverse=True)
    results = tuple(map(Field, Depletion._fields))
    call = Call(_Cell(mixture, gas, stages_Pa).results, STATE, results, units)
    return Depletion(*apply(call, p, temperature))
