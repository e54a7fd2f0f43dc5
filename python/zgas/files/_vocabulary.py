"""The words that the readers know, from `vocabulary.toml`."""

import re
import tomllib
import unicodedata
from functools import cache, lru_cache
from pathlib import Path
from typing import Any, NamedTuple

Terms = frozenset[str]
UNKNOWN = "?"  # the term of any word that is not known

_DATA = tomllib.loads(Path(__file__).with_name("vocabulary.toml").read_text("utf-8"))
HARMLESS = frozenset(_DATA["words"]["harmless"].split())
FAMILIES: dict[str, str] = _DATA["families"]
NEVER_SPLIT = frozenset(_DATA["words"]["never_split"].split())
# Chinese has no spaces, so each character counts as a word.
_WORD = re.compile(r"[\u3400-\u9fff]|[^\W_\u3400-\u9fff]+")
_LONGEST_PHRASE = 6  # words


class Name(NamedTuple):
    terms: Terms
    rank: int  # lower is surer
    needs_unit: bool


class Quantity(NamedTuple):
    name: str
    kind: str
    names: tuple[Name, ...]
    may: Terms
    sources: tuple[str, ...]
    rises: bool
    signed: bool

    @property
    def has_unit(self) -> bool:
        return self.kind not in ("dimensionless", "text")

    @property
    def spoken(self) -> str:
        return self.name.replace("_", " ")

    def rank(self, terms: Terms, has_unit: bool) -> int | None:
        """How surely the terms name it, or None if they do not."""
        for name in self.names:
            free = HARMLESS | self.may if name.terms else frozenset(("filler",))
            if name.terms <= terms <= name.terms | free and (has_unit or not name.needs_unit):
                return name.rank
        return None


def _quantity(name: str, entry: dict[str, Any]) -> Quantity:
    names = tuple(
        Name(frozenset(terms.split()), rank + (not terms), key == "with_unit")
        for key, rank in (("is", 0), ("weak", 1), ("with_unit", 1))
        for terms in entry.get(key, ())
    )
    return Quantity(
        name,
        entry["kind"],
        names,
        frozenset(entry.get("may", "").split()),
        tuple(entry.get("from", ())),
        entry.get("rises", False),
        entry.get("signed", False),
    )


QUANTITIES = {name: _quantity(name, entry) for name, entry in _DATA["quantities"].items()}


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z])(?=[A-Z][a-z]{2})", " ", text)
    text = re.sub(r"/\s*(?=z)", " over ", unicodedata.normalize("NFKD", text).lower())
    return _WORD.findall(re.sub(r"[\u0300-\u036f]", "", text))


@cache
def _spellings() -> dict[str, Terms]:
    return {
        "".join(_words(spelling)): frozenset(key.split())
        for key, spellings in _DATA["terms"].items()
        for spelling in (key, *filter(None, spellings.split(",")))
    }


@lru_cache(4096)
def terms_of(text: str) -> Terms:
    """The terms that a text spells: with the fewest unknown words, then the longest phrases."""
    words, known = _words(text), _spellings()
    # From each word to the end: how many words are unknown, and the terms.
    best: dict[int, tuple[int, Terms]] = {len(words): (0, frozenset())}
    for start in reversed(range(len(words))):
        readings = [
            (best[end][0], best[end][1] | terms)
            for end in range(min(start + _LONGEST_PHRASE, len(words)), start, -1)
            if (terms := known.get("".join(words[start:end])))
        ]
        skipped = best[start + 1][0] + 1, best[start + 1][1] | {UNKNOWN}
        best[start] = min([*readings, skipped], key=lambda each: each[0])
    return best[0][1]


@cache
def pattern(name: str) -> re.Pattern[str]:
    # \b would not bound a word at an underscore or a digit.
    text = re.sub(r"(?<!\?)<", "(?<![a-z])", _DATA["patterns"][name]).replace(">", "(?![a-z])")
    return re.compile(text, re.IGNORECASE | re.VERBOSE)


def says(name: str, text: str) -> bool:
    return pattern(name).search(text) is not None
