from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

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
        tpc_K: float,
        ppc_Pa: float,
        gravity: float,
        viscosity: str,
        standard: Sequence[float],
        scales: Scales,
        starts: Starts | None,
    ) -> None: ...
    def z_shortcut(self) -> Callable[[object, object], Any]: ...

class Wellbore:
    def __init__(
        self, stations: Sequence[Sequence[float]], conduit: Sequence[float], segments: int, /
    ) -> None: ...

def run(
    operation: str,
    fluid: Fluid,
    shape: tuple[int, ...],
    inputs: list[NDArray[Any]],
    outputs: list[NDArray[np.float64] | None],
    nan_outside: bool,
    well: Wellbore | None,
    /,
) -> tuple[int, int, int, int, int]: ...
def methods() -> list[dict[str, Any]]: ...
def single_root_limit(fluid: Fluid, tpr: float, /) -> float: ...
def format_rows(
    rows: NDArray[np.float64], before: Sequence[str], after: str, missing: str, /
) -> str: ...
def simd() -> str: ...
def set_simd(name: str, /) -> None: ...
def simd_levels() -> list[str]: ...
def threads() -> int: ...
def set_threads(count: int, /) -> None: ...
