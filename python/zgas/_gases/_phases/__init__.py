"""Where a gas holds liquid, by Peng-Robinson, and how much water it can hold."""

from ._depletion import Depletion
from ._envelope import PhaseEnvelope
from ._liquid import liquid_matters, warn_of_liquid
from ._methods import PhaseMethods
from ._model import PhaseModel

__all__ = [
    "Depletion",
    "PhaseEnvelope",
    "PhaseMethods",
    "PhaseModel",
    "liquid_matters",
    "warn_of_liquid",
]
