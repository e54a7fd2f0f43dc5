"""The comments above a simulator's table: where it came from, and what zgas warned of."""

import textwrap
from collections.abc import Iterable

from .._base import Units
from .._gases import Gas

_WIDTH = 120  # simulators read 132 columns


def deck_units(gas: Gas) -> Units:
    """Simulators take field or metric units only."""
    return Units("field", fvf="rb/Mscf") if gas.units.system == "field" else Units("metric")


def _comment(text: str) -> list[str]:
    plain = "".join(c if c.isprintable() else " " for c in text)
    plain = plain.encode("ascii", "backslashreplace").decode()
    return textwrap.wrap(
        plain, _WIDTH, initial_indent="-- ", subsequent_indent="--   ", break_on_hyphens=False
    )


def comment_lines(
    gas: Gas,
    facts: Iterable[str],
    warned: Iterable[str],
    title: str = "",
    notes: Iterable[str] = (),
) -> list[str]:
    """Any text as lines of ASCII that a simulator skips, after the gas and its units."""
    units = deck_units(gas)
    deck_gas = gas.replace(units=units)
    standard_p, standard_t = deck_gas.standard
    warned = list(dict.fromkeys(warned))
    notes = [notes] if isinstance(notes, str) else dict.fromkeys(notes)
    comments = [
        title,
        f"{repr(deck_gas)[1:-1]}; written by zgas",
        *gas.assumptions,
        f"Units: {units.system.upper()}",
        f"Standard conditions: {standard_p:.6g} {units.pressure}, {standard_t:.6g} "
        f"{units.temperature}",
        *facts,
        *(text for text in notes if not text.endswith(tuple(warned))),
        *(f"WARNING: {text}" for text in warned),
    ]
    return [line for comment in comments for line in _comment(comment)]
