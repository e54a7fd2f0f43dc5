"""Z from the reduced state."""

from collections.abc import Callable
from functools import cache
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
from ._engine import Engine, Operation
from ._methods import find_method
from ._spec import Spec

_REDUCED = (Field("ppr"), Field("tpr"))
_Z = Operation("z", _REDUCED, (Field("z"),))
_Z_BY_GRAVITY = Operation("z_by_gravity", (*_REDUCED, Field("gravity")), (Field("z"),))
_shortcuts: dict[str, Callable[[object, object], Any]] = {}


@cache
def _engine(name: str) -> Engine:
    method = find_method(name)
    if method.needs_composition:
        raise ValueError(f"{method.name} depends on the composition: use Gas.from_composition")
    # A method that needs the gravity gets it point by point.
    gravity = method.gravity_range[0] if method.gravity_range else None
    engine = Engine(Spec(method.name, 1.0, 1.0, gravity, Units("si"), STANDARD["si"]))
    if gravity is None:
        _shortcuts[name] = engine.fluid.z_shortcut()
    return engine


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
    if on_range not in ON_RANGE:
        raise unknown("on_range", on_range, ON_RANGE)
    shortcut = _shortcuts.get(method)
    if shortcut is not None and out is None and (z := shortcut(ppr, tpr)) is not None:
        return z
    engine = _engine(method)
    if engine.spec.gravity is None:
        return engine.evaluate(_Z, (ppr, tpr), out=out, on_range=on_range)[0]
    if gravity is None:
        raise ValueError(f"{engine.spec.method} needs gravity=")
    gravities = plain_array(gravity, Field("gravity"), engine.spec.units)
    if (broken := (gravities <= 0) | np.isinf(gravities)).any():
        raise broken_rule("gravity", "be positive and finite", gravities, broken)
    return engine.evaluate(_Z_BY_GRAVITY, (ppr, tpr, gravity), out=out, on_range=on_range)[0]
