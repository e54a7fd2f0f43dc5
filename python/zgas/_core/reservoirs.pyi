from collections.abc import Sequence
from typing import Any, ClassVar

from . import Fluid

most_gas: float

class Tank:
    def __init__(
        self,
        fluid: Fluid,
        temperature: float,
        terms: Sequence[float],
        depletion: Sequence[Sequence[float]],
        wet_below: float,
    ) -> None: ...
    def z(self, p: Any, /) -> Any: ...
    def modified_z(self, p: Any, /) -> Any: ...
    def recovery(self, p: Any, /) -> Any: ...
    def free_recovery(self, p: Any, /) -> Any: ...
    def desorbed_recovery(self, p: Any, /) -> Any: ...
    def pressure(self, recovery: Any, /) -> Any: ...

class AquiferForm:
    pot: ClassVar[AquiferForm]
    lagging: ClassVar[AquiferForm]
    partly_prompt: ClassVar[AquiferForm]

class AquiferMatch:
    gas_in_place: float
    capacity: float
    prompt_capacity: float
    time_constant: float
    initial_pressure: float
    misfit: float

class AquiferProfile:
    def __init__(
        self,
        rows: Sequence[Sequence[float]],
        top: float,
        held: Sequence[float],
        expansion: Sequence[float],
        form: AquiferForm,
    ) -> None: ...
    def best(self) -> AquiferMatch: ...
    def without_aquifer(self) -> AquiferMatch: ...
    def bound(self, limit: float, upper: bool) -> AquiferMatch: ...
    def trace(self, match: AquiferMatch, /) -> tuple[list[float], list[float]]: ...

def p_over_modified_z(
    terms: Sequence[float], p: Sequence[float], z: Sequence[float]
) -> list[float]: ...
def student_t(confidence: float, freedom: int) -> float: ...
