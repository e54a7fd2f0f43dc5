"""The multiples of units that people say: 89.3 Bscf, not 8.93e+07 Mscf."""

import math

from ._units import Units, unit_of

_WORDS = ("", "thousand ", "million ", "billion ", "trillion ")
# Each step of a ladder is a thousand times the last.
_FEET = ("scf", "Mscf", "MMscf", "Bscf", "Tscf")
_METRES = tuple(f"{word}sm3" for word in _WORDS)
_LADDERS = (
    _FEET,
    _METRES,
    tuple(f"{name}/d" for name in _FEET),
    tuple(f"{name}/d" for name in _METRES),
    ("Pa", "kPa", "MPa"),
    ("uPa.s", "mPa.s", "Pa.s"),
)
# These are said in full, however large.
_AS_THEY_ARE = ("dimensionless", "temperature", "absolute_temperature", "depth", "diameter")


def multiple(kind: str, units: Units, size: float) -> tuple[float, str]:
    """The unit in which to show values of about `size`: multiply them by the factor.

    >>> from zgas._base._multiples import multiple
    >>> multiple("volume", Units("field"), 8.93e7)
    (1e-06, 'Bscf')
    """
    name, size = unit_of(units, kind).name, abs(size)
    if kind in _AS_THEY_ARE or not 0 < size < math.inf or 0.01 <= size < 1e4:
        return 1.0, name
    ladder = next((each for each in _LADDERS if name in each), None)
    if ladder is None:
        if kind == "pressure" or size < 1e5:
            return 1.0, name
        ladder = tuple(word + name for word in _WORDS)
    start = ladder.index(name)
    step = min(max(start + math.floor(math.log10(size) / 3), 0), len(ladder) - 1)
    return 1000.0 ** (start - step), ladder[step]
