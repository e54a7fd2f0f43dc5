"""Material balance and gas in place."""

from ._reservoir import Reservoir, ReservoirFit
from ._storage import (
    Aguilera,
    Compacting,
    DualPorosity,
    Duarte,
    King,
    Moghadam,
    Storage,
    Volumetric,
)

__all__ = [
    "Aguilera",
    "Compacting",
    "DualPorosity",
    "Duarte",
    "King",
    "Moghadam",
    "Reservoir",
    "ReservoirFit",
    "Storage",
    "Volumetric",
]
