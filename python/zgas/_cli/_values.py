"""Numbers on the command line: with units, and as ranges."""

import re
from argparse import Namespace

import numpy as np

from .._base import Array, Unit, Units, convert, find_unit, is_gauge, match_unit, system_of, unit_of

MOST_POINTS = 10_000_000
_NUMBER = re.compile(r"\s*([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*(.*?)\s*")
# The options whose units best tell which system their user works in, first.
_TELLING = {
    "pressure": (
        "pressure",
        "wellhead_pressure",
        "bottomhole_pressure",
        "gauge_pressure",
        "initial_pressure",
        "reservoir_pressure",
        "ppc",
    ),
    "temperature": ("temperature", "wellhead_temperature"),
}


def flag(name: str) -> str:
    return "--" + name.replace("_", "-")


def _items(given: str | list[str]) -> list[str]:
    """A unit that the shell split off rejoins its number."""
    items: list[str] = []
    for word in [given] if isinstance(given, str) else given:
        if items and not _NUMBER.fullmatch(word):
            items[-1] += f" {word}"
        else:
            items.append(word)
    return items


def _split(text: str, name: str) -> tuple[float, str]:
    match = _NUMBER.fullmatch(text)
    if match is None or match[2].startswith((",", ".")):
        raise ValueError(
            f"{flag(name)}: {text.strip()!r} is not a number with a decimal point and perhaps a "
            "unit, or a range A:B:N"
        )
    return float(match[1]), match[2]


def implied_units(options: Namespace) -> Units | None:
    for kind, names in _TELLING.items():
        for name in names:
            for item in _items(getattr(options, name, None) or []):
                for part in item.split(":"):
                    if unit := match_unit(kind, _split(part, name)[1]):
                        return Units(system_of(unit))
    return None


class Values:
    """The options' numbers in one system of units. Bare numbers need that system to be stated."""

    def __init__(self, options: Namespace, units: Units, stated: bool) -> None:
        self.options, self.units, self.stated = options, units, stated
        self.standard: tuple[float, float] | None = None
        self.notes: list[str] = []

    def many(self, name: str, kind: str) -> Array | None:
        given = getattr(self.options, name, None)
        if given is None:
            return None
        return np.concatenate([self._expanded(item, name, kind) for item in _items(given)])

    def one(self, name: str, kind: str) -> float | None:
        values = self.many(name, kind)
        if values is not None and values.size != 1:
            raise ValueError(f"{flag(name)} takes one value here, not {values.size}")
        return None if values is None else float(values[0])

    def needed(self, name: str, kind: str) -> float:
        value = self.one(name, kind)
        if value is None:
            raise ValueError(f"{flag(name)} is needed")
        return value

    def parse(self, text: str, name: str, kind: str) -> float:
        """One number, perhaps with a unit, that is a part of option `name`."""
        return self._converted(*_split(text, name), name, kind)

    def _expanded(self, item: str, name: str, kind: str) -> Array:
        parts = [_split(part, name) for part in item.split(":")]
        if len(parts) == 1:
            return np.array([self._converted(*parts[0], name, kind)])
        if len(parts) != 3 or not (parts[2][0].is_integer() and 2 <= parts[2][0] <= MOST_POINTS):
            raise ValueError(
                f"{flag(name)}: a range is A:B:N, for N points from 2 to {MOST_POINTS}, not "
                f"{item.strip()!r}"
            )
        shared = parts[2][1] or parts[1][1] or parts[0][1]
        first, last = (
            self._converted(value, unit or shared, name, kind) for value, unit in parts[:2]
        )
        return np.linspace(first, last, int(parts[2][0]))

    def _converted(self, value: float, text: str, name: str, kind: str) -> float:
        if not np.isfinite(value):
            raise ValueError(f"{flag(name)} must be finite")
        if kind == "dimensionless":
            if text not in ("", "%"):
                raise ValueError(
                    f"{flag(name)} takes a plain number or a percentage, not one in {text!r}"
                )
            return value / 100 if text else value
        if not text:
            if not self.stated and (value != 0 or kind == "temperature"):
                example = f"{value:g} {unit_of(self.units, kind).name}"
                raise ValueError(
                    f"{flag(name)} {value:g} has no unit: give one, as in {example!r}, or "
                    "choose --units"
                )
            return value
        try:
            unit = self._unit(text, kind)
        except ValueError as error:
            raise ValueError(f"{flag(name)}: {error}") from None
        if is_gauge(unit):
            self.notes.append(
                "gauge pressures are made absolute by adding 101.325 kPa (14.696 psi)"
            )
        return float(convert(value, unit, self.units, kind, self.standard))

    @staticmethod
    def _unit(text: str, kind: str) -> Unit:
        if kind == "per_pressure":
            unit = find_unit("pressure", re.sub(r"^(1?/|per )|\^?-1$", "", text))
            return Unit(text, 1 / unit.scale, "")
        if kind == "per_rate":
            # 1/(Mscf/d), or d/Mscf
            flipped = re.sub(r"^(d|day|h|s)/(.+)", r"\2/\1", text, flags=re.IGNORECASE)
            unit = find_unit("rate", re.sub(r"^(1?/|per )|\^?-1$", "", flipped))
            return Unit(f"1/({unit.name})", 1 / unit.scale, "")
        return find_unit("temperature" if kind == "absolute_temperature" else kind, text)
