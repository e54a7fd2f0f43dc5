"""The natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place.

`zgas.files` reads laboratory files, and `zgas.plots` draws results.
"""

import importlib as _importlib
from types import ModuleType as _ModuleType

from . import _config, _core, storage
from ._calibrate import Calibration, calibrate
from ._compare import Comparison, Score, compare
from ._composition import PlusFraction
from ._config import get_include, get_library, set_num_threads, show_config
from ._errors import DataWarning, FlowWarning, RangeWarning
from ._gas import Gas, Properties, load
from ._gerg import Envelope
from ._methods import Method, methods
from ._pvdg import pvdg
from ._reservoir import Reservoir, ReservoirFit
from ._sensitivity import Sensitivity, sensitivity
from ._units import Units
from ._well import Profile, Well
from ._z_factor import z_factor

__all__ = [
    "Calibration",
    "Comparison",
    "DataWarning",
    "Envelope",
    "FlowWarning",
    "Gas",
    "Method",
    "PlusFraction",
    "Profile",
    "Properties",
    "RangeWarning",
    "Reservoir",
    "ReservoirFit",
    "Score",
    "Sensitivity",
    "Units",
    "Well",
    "calibrate",
    "compare",
    "get_include",
    "get_library",
    "load",
    "methods",
    "pvdg",
    "sensitivity",
    "set_num_threads",
    "show_config",
    "storage",
    "z_factor",
]
__version__ = _core.version

_config.apply_environment()


def __getattr__(name: str) -> _ModuleType:
    if name in ("files", "plots"):
        return _importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
