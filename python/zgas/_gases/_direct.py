"""Takes the Python frame out of the calls that only pass their arguments on to the core."""

from functools import update_wrapper

from .. import _core
from ._results import Derivatives, Properties

# Each method, whether it needs the gravity, and the record that it gives.
_METHODS = {
    "z": (False, None),
    "fvf": (False, None),
    "compressibility": (False, None),
    "pressure_from_p_over_z": (False, None),
    "density": (True, None),
    "viscosity": (True, None),
    "pseudopressure": (True, None),
    "pressure_from_pseudopressure": (True, None),
    "properties": (True, Properties),
    "derivatives": (True, Derivatives),
}


def make_direct(owner: type, engine: type) -> None:
    """`owner` keeps its engine in `_engine` and, if the gravity is known, in `_weighed` too.

    A call with keywords, or without the engine that it needs, still runs the method as written.
    """
    for name, (weighed, record) in _METHODS.items():
        function, slot = vars(owner)[name], vars(owner)["_weighed" if weighed else "_engine"]
        setattr(owner, name, update_wrapper(_core.direct(function, slot, engine, record), function))
