from collections.abc import Sequence
from typing import Any

from . import Out, Scales

gravity_rules: dict[str, tuple[float, float]]
blend_limits: tuple[float, float, float]  # the highest Pa, the lowest and the highest K

class Faults:
    too_light: bool
    too_heavy: bool

class RuleCriticals:
    tpc_K: float
    ppc_Pa: float
    rule_gravity: float
    gravity_outside: bool
    too_sour: bool
    too_impure: bool
    too_much_hydrogen: bool
    failed: bool
    usual: bool

class BlendExcesses:
    light: bool
    heavy: bool
    sour: bool
    refused: bool
    def __init__(self, carbons: float, hydrocarbons: float, h2s: float, /) -> None: ...

class BlendShape:
    def __init__(self, carbons: float, impurities: Sequence[float], tail: float, /) -> None: ...
    def coefficients(self, tpc_K: float, ppc_Pa: float, /) -> list[float]: ...

class GravityGas:
    weight: float
    hydrocarbons: float
    def __init__(self, gravity: float, impurities: Sequence[float], /) -> None: ...
    def carbons(self) -> float: ...
    def shape(self) -> BlendShape: ...
    def faults(self) -> Faults: ...
    def viscosity(self) -> list[float]: ...
    def criticals(self, rule: str, correction: str, /) -> RuleCriticals: ...

class Mixer:
    def __init__(
        self,
        method: str,
        rule: str,
        correction: str,
        standard: Sequence[float],
        scales: Scales,
        on_range: str,
        /,
    ) -> None: ...
    def z(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> Any: ...
    def density(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> Any: ...
    def fvf(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> Any: ...
    def compressibility(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> Any: ...
    def viscosity(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> Any: ...
    def properties(
        self, p: Any, T: Any, gravity: Any, co2: Any, h2s: Any, n2: Any, h2: Any, out: Out = None, /
    ) -> tuple[Any, ...]: ...

def corrected(
    correction: str, tpc_R: float, ppc_psia: float, impurities: Sequence[float], /
) -> tuple[float, float, bool]: ...
def viscosity_of_parts(
    parts: Sequence[tuple[str, float, float, float, float]], /
) -> list[float]: ...
