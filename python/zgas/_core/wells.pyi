from collections.abc import Sequence
from typing import Any

from . import Fluid

class Wellbore:
    def __init__(
        self,
        fluid: Fluid,
        stations: Sequence[Sequence[float]],
        conduit: Sequence[float],
        segments: int,
    ) -> None: ...
    def down(self, wellhead_pressure: Any, rate: Any, gauge_depth: Any, depth: Any, /) -> Any: ...
    def profile(
        self, wellhead_pressure: Any, rate: Any, gauge_depth: Any, depth: Any, /
    ) -> Any: ...
    def up(self, bottomhole_pressure: Any, rate: Any, gauge_depth: Any, depth: Any, /) -> Any: ...
    def from_gauge(
        self, gauge_pressure: Any, rate: Any, gauge_depth: Any, depth: Any, /
    ) -> Any: ...
