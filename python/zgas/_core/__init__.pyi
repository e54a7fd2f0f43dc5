from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Out: TypeAlias = NDArray[np.float64] | Sequence[NDArray[np.float64] | None] | None

version: str
compiler: str
viscosity_names: list[str]
gas_constant: float
air_molar_mass: float
pascal_per_psi: float
critical_z: float
virial_shape: tuple[int, int]
export_version: int

class Scales:
    def __init__(
        self,
        pressure: float = 1.0,
        temperature: float = 1.0,
        temperature_offset: float = 0.0,
        density: float = 1.0,
        viscosity: float = 1.0,
        fvf: float = 1.0,
        length: float = 1.0,
        rate: float = 1.0,
    ) -> None: ...

class Starts:
    def __init__(self, method: str, coefficients: Sequence[float], /) -> None: ...

class Fluid:
    def __init__(
        self,
        method: str,
        coefficients: Sequence[float],
        range: Sequence[float] | None,
        adjustment: Sequence[float],
        tpc_K: float,
        ppc_Pa: float,
        gravity: float,
        viscosity: str,
        viscosity_constants: Sequence[float],
        inorganics: float,
        standard: Sequence[float],
        scales: Scales,
        starts: Starts | None,
        on_range: str,
        /,
    ) -> None: ...
    viscosity_range: tuple[float, float, float]
    def derivatives(self, p: Any, T: Any, out: Out = None, /) -> tuple[Any, ...]: ...
    def pressure_from_pseudopressure(self, m: Any, T: Any, out: Out = None, /) -> Any: ...
    def z(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def density(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def fvf(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def compressibility(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def viscosity(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def properties(self, p: Any, T: Any, out: Out = None, /) -> tuple[Any, ...]: ...
    def pseudopressure(self, p: Any, T: Any, out: Out = None, /) -> Any: ...
    def pressure_from_p_over_z(self, p_over_z: Any, T: Any, out: Out = None, /) -> Any: ...
    def reduced_z(self, ppr: Any, tpr: Any, out: Out = None, /) -> Any: ...
    def z_by_gravity(self, ppr: Any, tpr: Any, gravity: Any, out: Out = None, /) -> Any: ...

class Routine:
    name: str
    arguments: list[tuple[str, str]]
    results: list[tuple[str, str]]

class Excursion:
    count: int
    lowest_Pa: float
    highest_Pa: float
    lowest_K: float
    highest_K: float

class Tally:
    invalid: int
    unsolved: int
    outside: Excursion
    outside_viscosity: Excursion
    uncarried: int
    near_sonic: int
    on_jump: int
    near_jump: int
    overheated: int
    no_crossing: int
    overdrawn: int
    condensing: int
    third_phase: int

def direct(function: Any, slot: Any, subject: type, record: type | None, /) -> Any: ...
def routines() -> list[tuple[type, Routine]]: ...
def methods() -> list[dict[str, Any]]: ...
def single_root_limit(fluid: Fluid, tpr: float, /) -> float: ...
def simd() -> str: ...
def set_simd(name: str, /) -> None: ...
def simd_levels() -> list[str]: ...
def threads() -> int: ...
def set_threads(count: int, /) -> None: ...
