"""The Z methods, as the C++ registry describes them."""

from collections.abc import Mapping
from dataclasses import dataclass
from types import MappingProxyType

from .. import _core
from .._base import choose


@dataclass(frozen=True)
class Method:
    """What is known of a Z method.

    `gravity_range` is None unless the method needs the gravity. `coefficients` are those that
    can be refitted, in the order A1, A2, ...
    """

    name: str
    citation: str
    ppr_range: tuple[float, float]
    tpr_range: tuple[float, float]
    gravity_range: tuple[float, float] | None
    caveats: str
    equation_of_state: bool
    needs_composition: bool
    coefficients: tuple[float, ...]


METHODS: Mapping[str, Method] = MappingProxyType(
    {row["name"]: Method(**row) for row in _core.methods()}
)
GERG = "gerg-2008"
BLEND = "blend"


def methods() -> dict[str, Method]:
    """Every Z method by name, with its citation, ranges and caveats.

    >>> methods()["dak"].tpr_range
    (1.0, 3.0)
    """
    return dict(METHODS)


def find_method(name: object) -> Method:
    if type(name) is str and name in METHODS:
        return METHODS[name]
    return METHODS[choose("method", name, METHODS)]
