"""The warning for states at which a gas holds enough liquid to spoil single-phase results."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..._base import STATE, Array, PhaseWarning, aligned_arrays, from_si, unit_of, warn
from .._components import PURE
from .._spec import Spec
from ._engine import PhaseEngine, phase_engine, said
from ._methods import PhaseMethods
from ._model import has_phases

# A share of the moles. Z is then out by about as much as the correlations' own error.
_MATTERS = 0.01
# An untuned condensate's dew point tends to be too low, by up to about this share.
_MARGIN = 0.1
# Of more states than a grid of this side has cells, one is looked at in each cell.
_GRID = 32


def _candidates(engine: PhaseEngine, p: Array, temperature: Array) -> NDArray[np.bool_]:
    """The possible states, less those well clear of a box round the envelope."""
    units = engine.units
    points, _, cricondentherm, _, end = engine.envelope()
    hottest = highest = math.inf
    if cricondentherm and end != "stalled":
        hottest = from_si(units, "temperature", max(point[1] for point in points) + 1)
    if end == "closed":
        highest = from_si(units, "pressure", max(point[0] for point in points)) * (1 + 2 * _MARGIN)
    coldest = -unit_of(units, "temperature").offset
    return (temperature < hottest) & (p < highest) & (p > 0) & (temperature > coldest)


def _liquid(spec: Spec, p: Array, temperature: Array) -> tuple[Array, Array]:
    """The share of liquid beside a gas: as it is, and with the margin on the dew point."""
    engine = phase_engine(spec, "", "ignore")

    def share(pressure: Array) -> Array:
        found = engine.liquid_fraction(pressure, temperature)
        return np.where(found < 1, found, 0.0)

    found = share(p)
    if spec.interaction_scale != 1 or all(name in PURE for name, _ in spec.composition):
        return found, found
    return found, np.maximum(found, share(np.where(found > 0, np.nan, p / (1 + _MARGIN))))


def _states(spec: Spec, p: Any, temperature: Any) -> tuple[Array, Array, NDArray[np.bool_]]:
    p, temperature = np.broadcast_arrays(*aligned_arrays(STATE, (p, temperature), spec.units))
    return p, temperature, _candidates(phase_engine(spec, "", "ignore"), p, temperature)


def _thinned(p: Array, temperature: Array) -> tuple[Array, Array]:
    """The state of lowest pressure in each cell of a grid, and the coldest of all."""
    if p.size <= _GRID**2:
        return p, temperature

    def cell(values: Array, count: int) -> NDArray[np.intp]:
        low = values.min()
        return np.array((values - low) * ((count - 1) / (values.max() - low or 1)), dtype=np.intp)

    cells = cell(np.sqrt(p), _GRID) * _GRID + cell(temperature, _GRID)
    lowest = np.full(_GRID**2, np.inf)
    np.minimum.at(lowest, cells, p)
    chosen = np.full(_GRID**2, np.argmin(temperature))
    places = np.flatnonzero(p == lowest[cells])
    chosen[cells[places]] = places
    chosen = np.union1d(chosen, np.argmin(temperature))
    return p[chosen], temperature[chosen]


def liquid_matters(gas: PhaseMethods, p: Any, T: Any) -> NDArray[np.bool_]:
    """Where `warn_of_liquid` is due. It flashes every state near the envelope, and is quiet."""
    spec = gas._spec
    if not has_phases(spec):
        return np.zeros(np.broadcast_shapes(np.shape(p), np.shape(T)), dtype=bool)
    p, T, candidates = _states(spec, p, T)
    due = np.zeros(p.shape, dtype=bool)
    due[candidates] = _liquid(spec, p[candidates], T[candidates])[1] >= _MATTERS
    return due


def warn_of_liquid(gas: PhaseMethods, p: Any, T: Any, advice: str = "") -> None:
    """Give a PhaseWarning if one of these states, in the gas's units, holds liquid that matters.

    `advice` ends the message. Impossible and missing states are passed over.
    """
    spec = gas._spec
    if not has_phases(spec):
        return
    p, T, candidates = _states(spec, p, T)
    if not candidates.any():
        return
    p, T = _thinned(p[candidates], T[candidates])
    found, feared = _liquid(spec, p, T)
    if feared.max() < _MATTERS:
        return
    certain = found.max() >= _MATTERS
    worst = np.argmax(found if certain else feared)
    engine, units = phase_engine(spec, "", "ignore"), spec.units
    state = f"{said(units, 'pressure', p[worst])} and {said(units, 'temperature', T[worst])}"
    if not math.isnan(dew := engine.dew_point(T[worst])):
        edge = f"its dew point at that temperature is {said(units, 'pressure', dew)}"
    elif not math.isnan(bubble := engine.bubble_point(T[worst])):
        edge = "it has no upper dew point at that temperature, but a bubble point of " + said(
            units, "pressure", bubble
        )
    else:
        edge = "it has no dew point at that temperature, above which it would be one phase"
    if certain:
        message = (
            f"the gas is {100 * found[worst]:.3g} % liquid by moles at {state}, where single-phase "
            f"results mislead; {edge}"
        )
    else:
        message = (
            f"the gas may hold liquid at {state}: {edge}, which can be {100 * _MARGIN:g} % too low "
            "until it is tuned to a measured one"
        )
    warn(f"{message}; {advice}" if advice else message, PhaseWarning)
