"""The amounts of the line of values that is the gas, each counted once."""

import math
import re
from typing import NamedTuple

from ..._base import DataWarning, warn
from ..._gases import component, find_component, is_isomer, is_plus
from .._cells import Merged, is_error, is_missing, is_summary
from .._vocabulary import FAMILIES, pattern, says
from .grid import Name, is_basis, miss, name_in
from .layout import Entry
from .lines import Line, basis_of, share_in

_TRACE = 5e-4  # the share below which a compound that zgas lacks is left out
_ROUNDING = 2e-4  # of the whole, in a subtotal


class Amount(NamedTuple):
    entry: Entry
    name: Name
    value: float

    @property
    def carbons(self) -> int:
        standard = self.name.component
        return int(standard.strip("C+")) if is_plus(standard) else component(standard, None).carbons

    @property
    def is_compound(self) -> bool:
        """Such as benzene, which a report may count in a cut or set apart."""
        standard = self.name.component
        return not is_plus(standard) and component(standard, None).acentric is not None


def check_decimal_commas(line: Line) -> None:
    """Split at its decimal commas, C1,90,5 can still sum to nearly 100."""
    if line.sheet.delimiter != "," or not all(entry.cell.isdecimal() for entry in line.known):
        return
    if line.series.down:
        later = line.siblings[line.siblings.index(line.series) + 1 :]
        spilled = [entry for series in later[:1] if not series.heading for entry in series.entries]
    else:
        spilled = [entry for entry in line.series.entries[1:] if not entry.title]
    if sum(line.values) != 100 and (digits := [each for each in spilled if each.cell.isdecimal()]):
        raise line.sheet.error(
            "a value has no heading; are decimal commas taken as separators?", digits[0].row
        )


def _in_ppm_beside(line: Line, entry: Entry) -> float | None:
    """Traces may have a column of their own."""
    for series in line.siblings:
        share = share_in(series.heading) or 1
        if series.down and share < 5e-3 and abs(series.entries[0].place[1] - entry.place[1]) < 3:
            for other in (each for each in series.entries if each.row == entry.row):
                value = line.number(other._replace(basis=series.heading))
                return value and value * share * line.whole
    return None


def _checked(line: Line, entry: Entry, value: float) -> float:
    sheet, basis = line.sheet, basis_of(entry)
    if is_error(entry.cell):
        raise sheet.error(f"the amount of {entry.title} is the error value {entry.cell}", entry.row)
    suffix = basis.removeprefix(entry.basis).strip()
    if (
        line.number(entry) is None
        or value < 0
        or (suffix and not (share_in(suffix) or is_basis(suffix)))
    ):
        raise sheet.error(f"{entry.cell[:40]!r} is not an amount of {entry.title}", entry.row)
    known = share_in(basis) or all(map(is_basis, basis.split()))
    if value and (not known or re.search(r"g/[ns]?m3|scf|mg/", basis, re.IGNORECASE)):
        raise sheet.error(
            f"{entry.title} is in {basis!r}, which is no share of the gas: give mol % or ppm",
            entry.row,
        )
    if value and isinstance(entry.cell, Merged):
        i, j = entry.place
        first = line.grid.cell(i - 1, j) if line.series.down else line.grid.cell(i, j - 1)
        if first == entry.cell:
            raise sheet.error(
                f"{entry.title} shares a merged cell with another component: give each its amount",
                entry.row,
            )
    return value


def read_amounts(line: Line) -> list[Amount]:
    amounts, total = [], sum(line.values)
    filled = {
        e.name.component for e, v in zip(line.known, line.values, strict=True) if e.name and v
    }
    for entry, value in zip(line.known, line.values, strict=True):
        assert entry.name
        absent = is_missing(entry.cell) or says("nothing", entry.cell)
        if says("balance", entry.cell) and total < line.whole:
            value, total = line.whole - total, line.whole
            line.notes.append(f"{entry.title} is the balance, {value:g}")
        elif not absent:
            value = _checked(line, entry, value)
        elif value := _in_ppm_beside(line, entry) or 0.0:
            line.notes.append(f"in row {entry.row}, {entry.title} is taken from the column of ppm")
        elif entry.name.component not in filled:
            note = f"{entry.title} is {entry.cell or 'empty'}, and is taken as 0"
            line.notes.append(f"in row {entry.row}, {note}")
            if not says("nothing", entry.cell) and miss(total) > 1e-3:
                warn(f"{line.sheet.source}, row {entry.row}: {note}", DataWarning)
        if value:
            amounts.append(Amount(entry, entry.name, value))
    return amounts


def _members(group: Amount, amounts: list[Amount]) -> list[Amount]:
    """What a plus fraction, or a name such as "Butanes", would include."""
    others = [each for each in amounts if each is not group]
    if is_plus(group.name.component):
        return [each for each in others if each.carbons >= group.carbons]
    if group.name.spelled.lower() in FAMILIES:
        return [each for each in others if each.is_compound and not each.name.guessed]
    general = not group.is_compound and not re.match(r"[inи]|neo", group.name.spelled, re.I)
    general = general and group.carbons > 3 and not is_isomer(group.name.spelled)
    return [
        each
        for each in others
        if general and each.carbons == group.carbons and not is_plus(each.name.component)
    ]


def without_subtotals(line: Line, amounts: list[Amount]) -> list[Amount]:
    """Of a group and its members, only one side counts: the members, unless some are lacking."""
    amounts, slack = list(amounts), _ROUNDING * line.whole
    # A table of the plus fractions' properties repeats their amounts.
    for at, later in reversed(list(enumerate(amounts))):
        if (
            is_plus(later.name.component)
            and any(
                each.name.component == later.name.component and each.value == later.value
                for each in amounts[:at]
            )
            and miss(math.fsum(each.value for each in amounts)) > _ROUNDING
        ):
            del amounts[at]
            line.notes.append(f"{later.entry.title} in row {later.entry.row} is a repeat")
    ends = [e.place for e in line.series.entries if is_summary(e.title) and not e.name]
    # Of two that are alike, the later is the subtotal.
    order = sorted(amounts, key=lambda e: (not is_plus(e.name.component), e.carbons, e.entry.place))
    for group in reversed(order):
        if group not in amounts or not (members := _members(group, amounts)):
            continue
        total = math.fsum(each.value for each in amounts)
        inner = math.fsum(each.value for each in members)
        # Benzene boils with the heptanes.
        leeway = math.fsum(
            e.value for e in amounts if e.is_compound and 0 <= group.carbons - e.carbons <= 1
        )
        adds_up = abs(group.value - inner) <= slack + 0.005 * inner + leeway * is_plus(
            group.name.component
        )
        helps = miss(total - group.value) < miss(total) / 3
        clashes = is_plus(group.name.component) and not all(each.is_compound for each in members)
        below = any(members[-1].entry.place < end < group.entry.place for end in ends)
        if (adds_up and (helps or clashes)) or (helps and (below or group.name.guessed)):
            left_out, why = [group], "is a subtotal"
        elif inner < group.value and miss(total - inner) < miss(total) / 3:
            left_out, why = members, f"is part of {group.entry.title}"
        else:
            continue
        amounts = [each for each in amounts if each not in left_out]
        line.notes += [
            f"{e.entry.title} in row {e.entry.row} {why}, and is left out" for e in left_out
        ]
    return amounts


def with_totals(line: Line, amounts: list[Amount]) -> list[Amount]:
    """An entry such as "Total xylenes" counts, for as much of it as no other entry gives."""
    amounts, slack = list(amounts), _ROUNDING * line.whole
    totals = []
    for entry in (each for each in line.series.entries if not each.name):
        name = name_in(pattern("total").sub("", entry.title))
        if name and says("total", entry.title):
            own = entry._replace(name=name, basis=name.basis or entry.basis)
            if value := line.number(own):
                share = share_in(basis_of(own)) or 1
                value = _checked(line, own, value) * (share * line.whole if share < 5e-3 else 1)
                totals.append(Amount(own, name, value))
    # The narrowest come first, as they are members of the wider.
    for group in sorted(
        totals, key=lambda e: (is_plus(e.name.component), e.name.guessed, -e.carbons)
    ):
        kind = group.name.component
        members = {*_members(group, amounts), *(e for e in amounts if e.name.component == kind)}
        rest = group.value - math.fsum(each.value for each in members)
        if members and (rest <= slack / 2 or any(e.name.component != kind for e in members)):
            continue
        total = math.fsum(each.value for each in amounts)
        balance = next((e for e in amounts if says("balance", e.entry.cell)), None)
        if balance:
            amounts[amounts.index(balance)] = balance._replace(value=balance.value - rest)
        elif rest > slack and miss(total) < miss(total + rest) / 3:
            continue  # the sum is whole without it, so a cut includes it
        amounts.append(group._replace(value=rest))
        line.notes.append(
            f"{group.entry.title} in row {group.entry.row} counts as {kind}"
            + ", less the isomers that are listed" * bool(members)
        )
    return amounts


def check_repeats(line: Line, amounts: list[Amount]) -> None:
    seen = set()
    for entry, name, _ in amounts:
        shares = is_isomer(name.spelled) or name.spelled.lower() in FAMILIES
        key = (name.component, name.spelled.casefold() * shares)
        if key in seen:
            raise line.sheet.error(f"{entry.title} is listed twice", entry.row)
        seen.add(key)
        if name.guessed or (shares and name.component.lower() not in name.spelled.lower()):
            line.notes.append(f"{entry.title!r} is counted as {name.component}")


def check_unknown_entries(line: Line, amounts: list[Amount]) -> None:
    """Any that may be a component is an error, since the rest could pass for the whole gas."""
    entries, whole = line.series.entries, line.whole
    total = math.fsum(each.value for each in amounts)
    first, last = entries.index(line.known[0]), entries.index(line.known[-1])
    no_methane = all(each.name.component != "C1" for each in amounts)
    counted = {each.entry.place for each in amounts}
    in_list, strays = line.series.down, []
    for i, entry in enumerate(entries):
        value = None if entry.name or entry.place in counted else line.number(entry)
        is_subtotal = says("group", entry.title) and miss(total) < 5 * _ROUNDING
        other_use = is_summary(entry.title) or is_subtotal or says("about_the_gas", entry.title)
        in_list = in_list and not (i > last and (other_use or not entry.title))
        if not value:
            continue
        completes = miss(total + value) < miss(total) / 10
        if (
            not line.series.down
            and entry.cell in line.series.names
            and not (completes and no_methane)
        ):
            continue
        share = share_in(basis_of(entry))
        value = value * share * whole if share and share < 5e-3 else value
        other_use = other_use or (value > 100 and not line.series.down and miss(total) < 0.25)
        is_trace = says("trace", entry.title) and value <= _TRACE * whole
        listed_with_them = in_list and (first < i < last or value <= 0.02 * whole)
        suspect = (
            listed_with_them
            or no_methane
            or miss(total) > 0.01
            or miss(total + value) < miss(total)
        )
        completes_the_sum = in_list and first < i < last and completes
        if (completes_the_sum or (suspect and not other_use)) and not is_trace:
            try:
                find_component(entry.title)
            except ValueError as error:
                raise line.sheet.error(str(error), entry.row) from None
        strays.append(
            f"{entry.title or 'the value'} {entry.cell}" + f" in row {entry.row}" * line.series.down
        )
    if strays:
        line.notes.append(
            f"not components, and left out: {'; '.join(strays[:12])}{'; ...' * (len(strays) > 12)}"
        )
    in_percent = share_in(" ".join([line.series.heading, *map(basis_of, line.known)])) == 0.01
    if no_methane and (total < 0.5 * (100 if in_percent else whole)):
        raise line.sheet.error(
            f"it has no methane, and its components sum to only {total:g}: they seem to be the "
            "minor ones alone, so add the rest of the gas"
        )
