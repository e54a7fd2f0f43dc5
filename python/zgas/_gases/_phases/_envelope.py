"""A traced envelope, in a gas's units."""

from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, from_si, report_range
from ._engine import PhaseEngine, said

State = tuple[float, float]


class PhaseEnvelope(NamedTuple):
    """The edge of the two-phase region, in the gas's units: see `Gas.phase_envelope`.

    `pressure` and `temperature` run from the dew point at 1 bar up and round to the cold side.
    `is_dew` is true where the new phase is the denser, and false at bubble points.

    `cricondenbar` and `cricondentherm` are the curve's highest peaks in pressure and temperature.
    They and `critical` are each (p, T), or None if the curve has none.

    `stopped` is None if the curve came back to 1 bar, and otherwise says where and why it ends.
    """

    pressure: Array
    temperature: Array
    cricondenbar: State | None
    cricondentherm: State | None
    critical: State | None
    is_dew: NDArray[np.bool_]
    stopped: str | None


_ENDS = {
    "too_high": "two phases persist to higher pressures than the model covers",
    "too_cold": "the model covers no lower temperature",
    "stalled": "no further point could be found",
}


def traced(engine: PhaseEngine) -> PhaseEnvelope:
    """Warns if the trace failed, or ended before it had both peaks."""
    units = engine.units
    points, *marks, end = engine.envelope()
    p, temperature, is_dew = np.fromiter(chain.from_iterable(points), float).reshape(-1, 3).T
    p, temperature = from_si(units, "pressure", p), from_si(units, "temperature", temperature)
    bar, therm, critical = (
        mark and (from_si(units, "pressure", mark[0]), from_si(units, "temperature", mark[1]))
        for mark in marks
    )
    stopped = None
    if end != "closed":
        place = "its start"
        if p.size:
            place = f"{said(units, 'pressure', p[-1])} and "
            place += said(units, "temperature", temperature[-1])
        stopped = f"the envelope stops at {place}: {_ENDS[end]}"
        if end == "stalled" or not (bar and therm):
            report_range(stopped, engine.on_range)
    return PhaseEnvelope(p, temperature, bar, therm, critical, is_dew == 1, stopped)
