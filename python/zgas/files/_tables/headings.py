"""What a column's heading says: which quantity, and in which unit."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from ..._base import Unit, is_gauge, match_unit
from .._cells import unmarked
from .._vocabulary import NEVER_SPLIT, QUANTITIES, UNKNOWN, Quantity, pattern, says, terms_of

_TOKEN = re.compile(r"°?[^\s_,;:=/()\[\]{}°%-]+|[°%]")
# "(m) m" is no mm, though "(psi) g" is psig.
_TWO_UNITS = re.compile(r"[)\]](?!\W*(g|a|gauge|abs|d|day|h|hr)$)|^(\w+)\W+\2$", re.IGNORECASE)
_LONGEST_UNIT = 6  # tokens
_MEASURES = ("pressure", "temperature", "volume", "rate", "depth", "liquid_volume")


class Heading(NamedTuple):
    quantity: Quantity
    unit: Unit | None = None
    rank: int = 0  # lower is surer
    measured: bool = False  # as opposed to computed
    problem: str = ""


class Mention(NamedTuple):
    unit: Unit
    before: str
    text: str
    after: str

    @property
    def is_plain(self) -> bool:
        """Whether it can be nothing but a unit, which "in" and "C" can."""
        bracketed = self.before.rstrip().endswith(("(", "[")) and self.after.lstrip()[:1] in ")]"
        return len(self.text) > 2 or not self.text.isalpha() or bracketed

    @property
    def is_last(self) -> bool:
        return not self.after.strip(" .)]}")

    @property
    def is_scaled(self) -> bool:
        """Whether it is only a part of the unit, as in "MMscf x 1000"."""
        rest = f"{self.before} {self.after}"
        return self.after.startswith("/") or says("prefix", self.before) or says("factor", rest)


def unit_in(kind: str, text: str) -> Unit | None:
    """The unit that the whole text spells."""
    if kind == "text":
        return None
    text = text.strip(" {}")
    if kind == "angle" and text.strip("()[]") == "°":
        text = "deg"
    if kind == "fraction":
        text = re.sub(r"(?i)mol[e.]?-? ?(?=%)|(?<=%) ?mol", "", text)
    return match_unit("fraction" if kind == "dimensionless" else kind, text)


def is_unit(text: str) -> bool:
    return any(unit_in(kind, text) for kind in (*_MEASURES, "fraction", "angle"))


def is_scale(title: str) -> bool:
    """Whether it may head multipliers, which only its cells can confirm."""
    return "scale" in terms_of(title) or says("bare_factor", title)


def units_among(kind: str, text: str) -> Iterator[Mention]:
    """Each run of words that is a unit: the longest first, and of those the last."""
    tokens = [token.span() for token in _TOKEN.finditer(text)][:40]
    for length in range(min(len(tokens), _LONGEST_UNIT), 0, -1):
        for first in range(len(tokens) - length, -1, -1):
            start, end = tokens[first][0], tokens[first + length - 1][1]
            if not _TWO_UNITS.search(text[start:end]) and (unit := unit_in(kind, text[start:end])):
                yield Mention(unit, text[:start], text[start:end], text[end:])


def _glued(kind: str, text: str) -> Iterator[Mention]:
    """A unit that ends a word, as in THPpsig, or starts one, as in mSS."""
    for word in re.finditer(r"[^\W_]{3,20}", text):
        for cut in range(word.start() + 1, word.end()):
            for start, end in ((cut, word.end()), (word.start(), cut)):
                if (end == word.end() or kind == "depth") and (
                    unit := unit_in(kind, text[start:end])
                ):
                    yield Mention(unit, text[:start], text[start:end], text[end:])


def as_gauge(unit: Unit) -> Unit | None:
    if is_gauge(unit):
        return unit
    return match_unit("pressure", unit.name.replace("psia", "psi") + "g")


def _heading(quantity: Quantity, mention: Mention | None, text: str, rank: int) -> Heading:
    unit = mention and mention.unit
    terms = terms_of(f"{mention.before} {mention.after}" if mention else text)
    heading = Heading(quantity, unit, rank, "measured" in terms)
    # "Gauge pressure (psia)" is an absolute reading from a gauge.
    absolute = "absolute" in terms or (mention and re.search(r"(?i)(?<!p)a\W*$|abs", mention.text))
    if quantity.kind != "pressure" or "gauge" not in terms or absolute or (unit and is_gauge(unit)):
        return heading
    gauge = unit and as_gauge(unit)
    problem = "" if gauge else "a gauge pressure needs a unit such as psig or barg"
    return heading._replace(unit=gauge, problem=problem)


def _unknown_unit(quantity: Quantity, text: str) -> Heading:
    kind = quantity.kind.replace("_", " ")
    return Heading(quantity, problem=f"{text!r} is not a known unit of {kind}")


def _as(quantity: Quantity, text: str) -> Heading | None:
    terms, short = terms_of(text), len(_TOKEN.findall(text)) < 4
    if not short and not any(name.terms and name.terms <= terms for name in quantity.names):
        return None
    mentions = list(units_among(quantity.kind, text))
    if short and UNKNOWN in terms and quantity.has_unit and text.lower() not in NEVER_SPLIT:
        mentions += (each for each in _glued(quantity.kind, text) if each.before or each.after)
    for mention in mentions:
        rest = terms_of(f"{mention.before} {mention.after}")
        is_word = terms_of(mention.text) == {"filler"} and not mention.is_last
        sure = mention.is_plain or (rest and not is_word)
        if sure and (rank := quantity.rank(rest, True)) is not None:
            return _heading(quantity, mention, text, rank)
    # A word such as "at" is a unit when it has brackets of its own.
    rank = None if re.search(r"[(\[]at[)\]]", text) else quantity.rank(terms, False)
    return None if rank is None else _heading(quantity, None, text, rank)


@lru_cache(4096)
def read_heading(text: str) -> tuple[Heading, ...]:
    """Each quantity that a heading may be, of all that are known."""
    text = pattern("datum").sub("datum", unmarked(text.lstrip("# ")[:200]))
    if found := tuple(filter(None, (_as(each, text) for each in QUANTITIES.values()))):
        return found
    if parts := re.fullmatch(r"(.+?)\s*[(\[/,]\s*(.+?)[)\]]?", text):
        terms = terms_of(parts[1])
        return tuple(
            _unknown_unit(each, parts[2])
            for each in QUANTITIES.values()
            if each.has_unit and each.rank(terms, False) == 0
        )
    return ()


def with_unit_from(heading: Heading, text: str, above: bool) -> Heading:
    """A heading, with a cell above or below it that is no part of its name."""
    quantity = heading.quantity
    if not quantity.has_unit or not text or heading.problem:
        return heading
    other = chosen_heading(quantity, text)
    if other.unit and heading.unit not in (None, other.unit):
        return heading._replace(problem=f"{text!r} gives it a second unit")
    if not (above or other.unit) and says("factor", text):
        return _unknown_unit(quantity, text)
    if heading.unit or (above and not other.unit):
        return heading
    return heading._replace(unit=other.unit) if other.unit else _unknown_unit(quantity, text)


def chosen_heading(quantity: Quantity, text: str) -> Heading:
    """Of a column that the user has picked, so that only its unit is in question."""
    text = unmarked(text)
    for heading in read_heading(text):
        # A sub-sea depth that is picked as the vertical one is still from sea level.
        if heading.quantity.name in (quantity.name, *quantity.sources) and not heading.problem:
            return heading._replace(rank=0)
    if not quantity.has_unit:
        return Heading(quantity)
    kind = quantity.kind
    mentions = [each for each in units_among(kind, text) if each.is_plain or each.is_last]
    mentions += (
        each
        for each in _glued(kind, text)
        if len(each.text) > 2 or (each.before[-1:].islower() and each.text[0].isupper())
    )
    brackets = re.findall(r"[(\[]([^()\[\]]+)[)\]]", text)
    for mention in mentions[:1]:
        bracket = next((each for each in brackets if mention.text in each), "")
        beside = UNKNOWN in terms_of(bracket.replace(mention.text, " "))
        if beside or mention.is_scaled:
            return _unknown_unit(quantity, bracket or text)
        return _heading(quantity, mention, text, 0)
    foreign = [
        each.text for other in _MEASURES for each in units_among(other, text) if each.is_plain
    ]
    foreign += (
        found[0] for name in ("foreign_unit", "factor") if (found := pattern(name).search(text))
    )
    unknown = [each for each in brackets if UNKNOWN in terms_of(each)]
    if foreign or unknown:
        return _unknown_unit(quantity, (foreign + unknown)[0])
    return _heading(quantity, None, text, 0)
