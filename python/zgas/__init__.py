"""The natural-gas Z-factor, PVT properties, bottom-hole pressure and gas in place.

`zgas.files` reads laboratory files, and `zgas.plots` draws results.
"""

import importlib as _importlib
from types import ModuleType as _ModuleType

from . import _core, _legacy, storage
from ._base import (
    DataWarning,
    FlowWarning,
    PhaseWarning,
    RangeWarning,
    Units,
    get_include,
    get_library,
    set_num_threads,
    show_config,
)
from ._base import apply_environment as _apply_environment
from ._base import publish as _publish
from ._decks import pvdg, vfp
from ._fitting import Calibration, Comparison, Score, Sensitivity, calibrate, compare, sensitivity
from ._gases import (
    Blend,
    Depletion,
    Derivatives,
    Envelope,
    Gas,
    Isotherm,
    Method,
    PhaseEnvelope,
    PhaseModel,
    PlusFraction,
    Properties,
    load,
    methods,
    z_factor,
)
from ._reservoirs import AquiferFit, Reserves, Reservoir, ReservoirFit
from ._wells import Condensate, Inflow, OperatingPoint, Profile, Well

__all__ = [
    "AquiferFit",
    "Blend",
    "Calibration",
    "Comparison",
    "Condensate",
    "DataWarning",
    "Depletion",
    "Derivatives",
    "Envelope",
    "FlowWarning",
    "Gas",
    "Inflow",
    "Isotherm",
    "Method",
    "OperatingPoint",
    "PhaseEnvelope",
    "PhaseModel",
    "PhaseWarning",
    "PlusFraction",
    "Profile",
    "Properties",
    "RangeWarning",
    "Reserves",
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
    "vfp",
    "z_factor",
]
__version__ = _core.version

_apply_environment()
_publish(__name__, __all__)
_legacy.install(storage)


def __getattr__(name: str) -> _ModuleType:
    if name in ("files", "plots"):
        return _importlib.import_module(f"{__name__}.{name}")
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
