"""Columns that change what another's numbers mean: a multiplier, or gauge against absolute."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, Unit, is_gauge
from .._cells import is_missing, tidy
from .._tables import Column, as_gauge, is_scale, read_heading
from .._vocabulary import HARMLESS, UNKNOWN, says, terms_of
from .contents import Contents
from .units import Measures, spelled

_WORDS = {"unit": 0, "one": 0, "k": 3, "thousand": 3, "mm": 6, "million": 6, "billion": 9}
_AMOUNTS = ("volume", "rate", "liquid_volume")  # the kinds that are given in multiples
_OWN_TERMS = frozenset(("multiplier", "scale", "basis", "unit", "remark")) | (HARMLESS - {"gas"})


class Qualifier(NamedTuple):
    place: int
    is_basis: bool
    columns: list[Column]  # those that it speaks for


def _multiplier(cell: str) -> float | None:
    """Only a power of ten: any other number may be an exponent, or a meter's constant."""
    text = tidy(cell).lower()
    bare = re.sub(r"^[x×*] ?|^in | ?[x×]$|s$", "", text)
    if power := re.fullmatch(r"(?:10(?:\^|\*\*)|(?:1(?:\.0+)?)?e)([-+]?\d\d?)", bare):
        return float(10.0 ** int(power[1]))
    # A bare 1,000 may be one.
    if re.fullmatch(r"1([ ']000)+|1(,000){2,}", bare) or (bare != text and bare[1:] == ",000"):
        bare = re.sub(r"\D", "", bare)
    if re.fullmatch(r"10*(\.00?)?|0\.0*1", bare):
        return float(bare)
    return 10.0 ** _WORDS[bare] if bare in _WORDS else None


def _gauge(cell: str) -> float | None:
    """1 for gauge, and 0 for absolute."""
    terms = terms_of(re.sub(r"(?i)^\W*a\W*$", "absolute", tidy(cell))) - {"pressure"}
    terms = frozenset(("gauge",)) if tidy(cell).lower() == "relative" else terms
    return 1.0 if terms == {"gauge"} else 0.0 if terms == {"absolute"} else None


def _is_basis(title: str, cells: list[str]) -> bool:
    """Under a heading such as Source, "gauge" is an instrument, and A and G may be wells."""
    if terms_of(title) - {UNKNOWN} in ({"gauge"}, {"absolute"}) and says(
        "yes_or_no", "".join(cells[:1])
    ):
        return True
    said = [cell for cell in cells if _gauge(cell) is not None]
    worded = any(len(cell.strip()) > 2 for cell in said)
    named = bool(terms_of(title) & {"pressure", "basis", "gauge"})
    mixed = worded and any(_gauge(cell) == 0 for cell in said)
    return bool(said) and (named or mixed) and (worded or len(said) == len(cells))


def _is_multiplier(title: str, cells: list[str]) -> bool:
    powers = [cell for cell in cells if _multiplier(cell)]
    plain = is_scale(title) or any(re.match(r"\s*([x×*] ?10|10[\^³⁶⁹])", each) for each in powers)
    changes = any(_multiplier(cell) != 1 for cell in cells)
    return changes and (
        "multiplier" in terms_of(title) or (plain and 2 * len(powers) >= len(cells))
    )


def _spoken_for(contents: Contents, place: int, is_basis: bool, rivals: list[int]) -> list[Column]:
    """The columns that its heading names, or else the only one that it can mean."""
    header = contents.body.header
    ours = {each.column.place: each.column for each in contents.columns}
    terms = {at: terms_of(title) for at, title in enumerate(header.titles)}
    kinds = {
        at: {each.quantity.kind for each in read_heading(title)} | (terms[at] & {"pressure"})
        for at, title in enumerate(header.titles)
        if at not in contents.body.layout.text
    } | {at: {each.quantity.kind} for at, each in ours.items()}
    fitting = [at for at in kinds if kinds[at] & set(("pressure",) if is_basis else _AMOUNTS)]
    if is_basis and not ours.keys() & set(fitting):
        return []
    subject = terms[place] - _OWN_TERMS - ({"pressure"} if is_basis else set())
    if says("bare_factor", header.titles[place]):
        subject = frozenset()
    left = max((at for at in kinds if at < place), default=-1)
    if subject - {UNKNOWN}:
        of_gas = {at: {"gas"} if kinds[at] & {"volume", "rate"} else set() for at in kinds}
        among = fitting if is_basis else kinds
        found = [at for at in among if subject - {UNKNOWN} <= terms[at] | kinds[at] | of_gas[at]]
        sure = len(found) < 2 and (is_basis or UNKNOWN not in subject or not found)
    elif is_basis and len(fitting) == 1:
        found, sure = fitting, True
    else:
        found = [left]
        sure = left in fitting and not subject and (len(fitting) == 1 or len(rivals) > 1)
    if not sure:
        example = "THP basis" if is_basis else "Gp multiplier"
        raise header.error(
            f"it is not known which column {contents.label(place)} applies to: head it with that "
            f"column's name, as in {example!r}, or remove it"
        )
    return [ours[at] for at in found if at in ours]


def find_qualifiers(contents: Contents, served: Collection[int]) -> list[Qualifier]:
    """`served` are the columns of units."""
    layout, titles = contents.body.layout, contents.body.header.titles
    own = {
        place: (titles[place], spelled(contents.text[place])[:20])
        for place in layout.text
        if place not in served and place not in layout.date
    }
    found = []
    for is_basis, test in ((True, _is_basis), (False, _is_multiplier)):
        places = [place for place in own if test(*own[place])]
        found += [
            Qualifier(place, is_basis, _spoken_for(contents, place, is_basis, places))
            for place in places
        ]
    return [each for each in found if each.columns]


def _by_row(
    contents: Contents,
    place: int,
    read: Callable[[str], float | None],
    filled: NDArray[np.bool_],
    expected: str,
) -> Array:
    cells = contents.text[place]
    meanings = {cell: read(cell) for cell in dict.fromkeys(cells)}
    said = [cell for cell in meanings if not is_missing(cell)]
    # What is written once, at the top, holds for the whole column.
    if said == cells[:1] and cells.count(cells[0]) == 1:
        meanings = dict.fromkeys(meanings, meanings[cells[0]])
    values = np.array(list(map(meanings.__getitem__, cells)), float)
    if (unread := np.isnan(values) & filled).any():
        at = int(unread.argmax())
        raise contents.body.sheet.error(
            f"{contents.label(place)} must be {expected}, not {tidy(cells[at])[:40]!r}",
            int(contents.rows[at]),
        )
    return values


def multiplied(contents: Contents, place: int, column: Column, numbers: Array) -> Array:
    expected = "a power of ten, such as 1, x1000 or 10^6"
    contents.notes.append(f"{column.label} is multiplied by {contents.label(place)}")
    return numbers * _by_row(contents, place, _multiplier, ~np.isnan(numbers), expected)


def on_basis(
    contents: Contents,
    place: int,
    column: Column,
    measures: Measures,
    filled: NDArray[np.bool_],
    unit_places: list[int],
) -> Measures:
    """The column's units, with the gauge ones in the rows that say so."""
    gauge = _by_row(contents, place, _gauge, filled, "gauge or absolute") == 1
    wrong = gauge & says("absolute_unit", column.title)
    for cells in (contents.text[each] for each in unit_places):
        absolute = {cell: says("absolute_unit", cell) for cell in set(cells)}
        wrong |= gauge & np.array(list(map(absolute.__getitem__, cells)))
    units: dict[Unit, NDArray[np.bool_] | None] = {}
    for unit, mask in measures.units.items():
        rows = filled if mask is None else mask
        wrong |= rows & ~gauge & is_gauge(unit)
        for own, at in ((unit, rows & ~gauge), (as_gauge(unit), rows & gauge)):
            if own and at.any():
                units[own] = at | (False if (earlier := units.get(own)) is None else earlier)
    if (wrong := wrong & filled).any():
        raise contents.body.sheet.error(
            f"{contents.label(place)} and the unit of {column.label} disagree on whether it is "
            "gauge or absolute",
            int(contents.rows[wrong.argmax()]),
        )
    if (gauge & filled).any() and not (measures.units and all(map(as_gauge, measures.units))):
        raise contents.body.header.error(
            f"{contents.label(place)} says gauge, so {column.label} needs a unit such as psi or bar"
        )
    origin = " and ".join(filter(None, (measures.origin, contents.label(place))))
    return measures._replace(units=units, origin=origin)
