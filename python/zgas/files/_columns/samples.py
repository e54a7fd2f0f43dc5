"""Keeps a table's samples, wells or reservoirs apart, unless they are asked for together."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ..._base import Array, DataWarning, listed, unknown, warn
from .._cells import is_date, tidy
from .._tables import units_among
from .._vocabulary import terms_of
from .contents import Contents

_SAMPLE_TERMS = frozenset(("sample", "well", "reservoir", "field"))
_SCATTER = 0.01  # of Z, between measurements of one gas at one state


class Grouping(NamedTuple):
    """A way to sort the rows into groups: by a column of labels, or by titled sections."""

    label: str
    names: list[str]
    codes: NDArray[np.int64]
    is_sample: bool  # by its heading; otherwise only the data can tell
    is_remark: bool = False
    is_code: bool = False  # numbers, which may well be something else
    place: int | None = None  # of its column

    @property
    def present(self) -> list[str]:
        counts = np.bincount(self.codes, minlength=len(self.names))
        return [name for name, count in zip(self.names, counts, strict=True) if name and count]


def _by_column(contents: Contents, place: int) -> Grouping:
    header, cells = contents.body.header, contents.text[place]
    names = {"": 0}
    distinct = cells[:1] if cells.count(cells[0]) == len(cells) else dict.fromkeys(cells)
    code_of = {cell: names.setdefault(tidy(cell), len(names)) for cell in distinct}
    codes = np.full(len(cells), code_of[cells[0]])
    if len(code_of) > 1:
        codes = np.fromiter(map(code_of.__getitem__, cells), np.int64, len(cells))
        # A name that is written once holds for the rows below.
        codes = codes[np.maximum.accumulate(np.where(codes, np.arange(codes.size), 0))]
    is_sample = any(each.place == place and not each.heading.rank for each in header.columns)
    is_remark = "remark" in terms_of(header.titles[place]) or is_date(cells[0])
    numbered = not is_sample and "".join(names).isdecimal()
    is_code = numbered or place in contents.body.layout.codes
    return Grouping(contents.label(place), list(names), codes, is_sample, is_remark, is_code, place)


def _by_section(contents: Contents) -> Grouping:
    body = contents.body
    starts, titles = map(list, zip(*body.sections, strict=True))
    if not titles[0] and body.header.above and any(titles):
        titles[0] = " ".join(filter(None, map(tidy, body.header.above[-1][1])))[:60]
    own = [title or f"from row {row}" for row, title in zip(starts, titles, strict=True)]
    names = list(dict.fromkeys(own))
    codes = np.array([names.index(name) for name in own])
    is_sample = all(
        terms_of(name) & _SAMPLE_TERMS
        or any(each.is_plain for each in units_among("temperature", name))
        for name in names
    )
    at = np.searchsorted(starts, contents.rows, "right") - 1
    return Grouping("its sections", names, codes[at], is_sample)


def _groupings(contents: Contents, skipped: set[int], asked: bool) -> Iterator[Grouping]:
    header = contents.body.header
    samples = {each.place: each.chosen for each in header.columns if each.quantity.name == "sample"}
    chosen = [place for place, by_user in samples.items() if by_user]
    for place in chosen or sorted(contents.text, key=lambda place: place not in samples):
        if place in skipped or place in contents.body.layout.date:
            continue
        # Text that hardly repeats is the rows' own, and groups nothing.
        head = list(filter(None, contents.text[place][:5000]))
        if place in samples or asked or len(head) < 5000 or 2 * len(set(head)) <= len(head):
            yield _by_column(contents, place)
    if len(contents.body.sections) > 1:
        yield _by_section(contents)


def _are_series(
    contents: Contents, values: Array, codes: NDArray[np.int64], at: NDArray[np.intp]
) -> bool:
    """Whether each group is a table in its own right, and not one isotherm or setting of many."""
    if contents.of("z") is not None and (temperature := contents.of("temperature")) is not None:
        pairs = np.unique(np.column_stack([temperature[at], codes]), axis=0)
        return np.unique(pairs[:, 0]).size < len(pairs)
    order = np.argsort(codes, kind="stable")
    steps = np.diff(values[order])[np.diff(codes[order]) == 0]
    # Rows of one day need not be of two wells, but production may stand still.
    steps = steps if contents.of("cumulative") is None else steps[steps != 0]
    return bool((steps > 0).all() or (steps < 0).all())


def _start_again(contents: Contents, grouping: Grouping, keep: NDArray[np.bool_]) -> bool:
    """Whether the groups cover the same depths, production, dates or pressures."""
    keys = [contents.of("measured_depth"), contents.of("cumulative")]
    if contents.of("z") is not None or grouping.label == "its sections":
        keys.append(contents.of("pressure"))
    if contents.dates is not None and contents.of("pressure") is None:
        keys.append(np.where(np.isnat(contents.dates), np.nan, contents.dates.astype(float)))
    key = next((each for each in keys if each is not None), None)
    if key is None:
        return False
    known = ~np.isnan(key[keep])
    values, codes = key[keep][known], grouping.codes[known]
    if grouping.is_code and not _are_series(contents, values, codes, np.flatnonzero(keep)[known]):
        return False
    steps = np.diff(values)
    # Depth may stand still at a tie-in, and production while a well is shut in.
    may_repeat = key is keys[0] or key is keys[1]
    repeats = not may_repeat and ((steps == 0) & (np.diff(codes) != 0)).any()
    if not repeats and ((steps >= 0).all() or (steps <= 0).all()):
        return False
    low, high = np.full(len(grouping.names), np.inf), np.full(len(grouping.names), -np.inf)
    np.minimum.at(low, codes, values)
    np.maximum.at(high, codes, values)
    order = np.argsort(low)
    return bool((low[order][1:] <= np.maximum.accumulate(high[order])[:-1]).any())


def _check_states(contents: Contents) -> None:
    """Samples that nothing names still show, if they give two values of Z at one state."""
    z, pressure = contents.of("z"), contents.of("pressure")
    if z is None or pressure is None or contents.of("cumulative") is not None:
        return
    state = np.array([own for own in contents.numbers if own is not z])
    order = np.lexsort(state)
    same = (np.diff(state[:, order]) == 0).all(axis=0)
    if (apart := same & (abs(np.diff(z[order])) > _SCATTER * z[order[1:]])).any():
        a, b = order[apart.argmax() :][:2]
        warn(
            f"{contents.body.sheet.source}: rows {contents.rows[a]} and {contents.rows[b]} give Z "
            f"= {z[a]:g} and {z[b]:g} at one state: if they are of different gases, name these in "
            "a column 'Sample'",
            DataWarning,
        )


def _check_titled_block(contents: Contents) -> None:
    """A title is a section's if the first section has one too. Otherwise it may be a table's."""
    body = contents.body
    for row, title in body.set_apart[: not body.sections[0][1]]:
        if row < contents.rows[-1]:
            warn(
                f"{body.sheet.source}, row {row}: the rows below {title[:40]!r} are read as more "
                "of the table above: remove them if they are something else",
                DataWarning,
            )


def _matching(groupings: list[Grouping], wanted: str) -> NDArray[np.bool_] | None:
    for short in (False, True):
        for grouping in groupings:
            # "B" will do for "Sample B".
            names = [re.split("[ :]", name)[-1] if short else name for name in grouping.names]
            found = [
                i for i, name in enumerate(names) if name.casefold() == tidy(wanted).casefold()
            ]
            if found and (len(found) == 1 or not short):
                return np.isin(grouping.codes, found)
    return None


def _chosen(contents: Contents, groupings: list[Grouping], wanted: str) -> NDArray[np.bool_]:
    if not groupings:
        raise contents.body.header.error("it has no column of samples to choose from")
    if (keep := _matching(groupings, wanted)) is not None:
        return keep
    parts = [_matching(groupings, part) for part in wanted.split(",")]
    found = [each for each in parts if each is not None]
    if len(found) < len(parts) or not (both := np.all(found, axis=0)).any():
        names = [name for grouping in groupings for name in grouping.present[:1000]]
        raise contents.body.sheet.error(str(unknown("sample", wanted, names)))
    return np.asarray(both)


def one_sample(contents: Contents, wanted: str | None, skipped: set[int], lenient: bool) -> None:
    """`skipped` are columns of units. With `lenient`, `wanted` may be meant for another file."""
    groupings = list(_groupings(contents, skipped, wanted is not None))
    keep = np.ones(contents.rows.size, bool)
    together = wanted == "all" and not any("all" in each.names for each in groupings)
    if wanted is not None and not together:
        applies = any(each.is_sample for each in groupings) or not lenient
        if applies or _matching(groupings, wanted) is not None:
            keep = _chosen(contents, groupings, wanted)
    size = int(keep.sum())
    is_survey = contents.of("measured_depth") is not None
    labelled = next((each for each in groupings if each.is_sample), None)
    for whole in groupings:
        grouping = whole._replace(codes=whole.codes[keep])
        names = grouping.present
        if len(names) < 2 or grouping.is_remark:
            continue
        named = grouping.is_sample and not is_survey
        # Names that hardly repeat are the rows' own, unless the data start again with them.
        in_groups = len(names) <= size / 2
        repeats = named and len(names) < size
        surely = repeats and (in_groups or not all(name.isdecimal() for name in names))
        if surely or ((repeats or in_groups) and _start_again(contents, grouping, keep)):
            if not together:
                more = f', as in "{wanted}, {names[0]}"' if size < keep.size else ""
                raise contents.body.sheet.error(
                    f"it holds {len(names)} samples ({listed(names)}) in {grouping.label}: choose "
                    f"one, or 'all', with sample= (--sample){more}"
                )
            labelled = labelled or whole
        elif not named:
            continue
        contents.notes.append(f"the {len(names)} names in {grouping.label} are read together")
    unnamed = labelled and labelled.is_sample and not labelled.names[labelled.codes[0]]
    if labelled and unnamed and len(labelled.present) > 1:
        raise contents.body.sheet.error(
            f"{labelled.label} is empty, so it is not known where each sample starts",
            int(contents.rows[0]),
        )
    if labelled:
        contents.labels = np.array(labelled.names, object)[labelled.codes].tolist()
        contents.labels_place = labelled.place
    if size < keep.size:
        contents.notes.append(f"{keep.size - size} rows that are not of {wanted!r} are left out")
        contents.keep(keep)
    if not together:
        _check_states(contents)
    if wanted is None:
        _check_titled_block(contents)
