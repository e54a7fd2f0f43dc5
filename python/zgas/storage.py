"""How a reservoir holds its gas. Each model gives a modified Z for which p/Z stays a line.

Values are in the units of the reservoir's gas: compressibilities are per unit of pressure, and a
Langmuir volume is in scf/ton (field), sm³/t (mpa, metric) or sm³/kg (si). Saturations and
porosities are fractions. The equations are collected by Alawode and Falode (2021).
"""

from ._base import publish as _publish
from ._reservoirs import (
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
    "Storage",
    "Volumetric",
]

_publish(__name__, __all__)
