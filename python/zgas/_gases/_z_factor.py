"""Z from the reduced state."""

from typing import Any

import numpy as np

from .._base import (
    ON_RANGE,
    STANDARD,
    Array,
    Field,
    OnRange,
    Units,
    broken_rule,
    plain_array,
    unknown,
)
from ._engine import Engine
from ._methods import find_method
from ._spec import Spec

_engines: dict[tuple[str, str], Engine] = {}


def _new_engine(name: str, on_range: str) -> Engine:
    if on_range not in ON_RANGE:
        raise unknown("on_range", on_range, ON_RANGE)
    method = find_method(name)
    if method.needs_composition:
        raise ValueError(f"{method.name} depends on the composition: use Gas.from_composition")
    # A method that needs the gravity gets it point by point.
    gravity = method.gravity_range[0] if method.gravity_range else None
    spec = Spec(method.name, 1.0, 1.0, gravity, Units("si"), STANDARD["si"], on_range=on_range)
    return _engines.setdefault((name, on_range), Engine(spec))


def z_factor(
    ppr: Any,
    tpr: Any,
    method: str = "dak",
    *,
    gravity: Any = None,
    out: Array | None = None,
    on_range: OnRange = "warn",
) -> Any:
    """Z at pseudo-reduced pressure `ppr` and temperature `tpr`, which broadcast as in NumPy.

    `method` is a name from `methods()`; only "azubuike" uses `gravity`. `out` is a float64 array to
    write into, and is left as it was if the call fails. Outside the method's range, `on_range`
    gives the value with a RangeWarning ("warn"), a ValueError ("raise"), NaN ("nan") or the value
    alone ("ignore").

    >>> round(z_factor(2.0, 1.5), 6)
    0.821465
    """
    engine = _engines.get((method, on_range)) or _new_engine(method, on_range)
    if engine.spec.gravity is None:
        return engine.reduced_z(ppr, tpr, out)
    if gravity is None:
        raise ValueError(f"{engine.spec.method} needs gravity=")
    gravities = plain_array(gravity, Field("gravity"), engine.spec.units)
    if (broken := (gravities <= 0) | np.isinf(gravities)).any():
        raise broken_rule("gravity", "be positive and finite", gravities, broken)
    return engine.z_by_gravity(ppr, tpr, gravity, out)
