"""Material balance and gas in place."""

from ._aquifer import AQUIFERS, AquiferFit
from ._line import ReservoirFit
from ._reserves import Reserves
from ._reservoir import Reservoir
from ._storage import (
    Aguilera,
    Compacting,
    DualPorosity,
    Duarte,
    King,
    Moghadam,
    Storage,
    Volumetric,
    storage_field,
)

__all__ = [
    "AQUIFERS",
    "Aguilera",
    "AquiferFit",
    "Compacting",
    "DualPorosity",
    "Duarte",
    "King",
    "Moghadam",
    "Reserves",
    "Reservoir",
    "ReservoirFit",
    "Storage",
    "Volumetric",
    "storage_field",
]
