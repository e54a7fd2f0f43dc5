"""Hydrocarbons' names in other languages, and what a systematic name says of a molecule."""

import re
import unicodedata

# By carbon number, the English stem first.
_STEMS = (
    "meth|met|мет", "eth|et|эт", "prop|проп", "but|бут", "pent|пент", "hex|heks|es|гекс",
    "hept|ept|гепт", "oct|okt|ott|окт", "non|нон", "dec|dek|дек",
)  # fmt: skip
_ENGLISH = [stem.partition("|")[0] for stem in _STEMS]
_ALKANE = (
    f"(?:{'|'.join(f'({stem})' for stem in _STEMS)})"
    "(?:(an[oa]s|ani|аны)|aan|an[oa]?|(?<!et)ane|ан)(?=\\+?$)"
)
_WORDS = (
    ("^(izo|изо|и)", "iso"),
    ("^н(?=[бпгоc])", "n"),
    ("^нео", "neo"),
    ("ciclo|zyklo|cyklo|syklo|цикло", "cyclo"),
    ("m[eé]til|metyl|метил", "methyl"),
    ("(?<![mc])(etil|etyl)|этил", "ethyl"),
    ("ben[zc](ol|en[oa]?|een)$|бензол$", "benzene"),
    ("tolu(ol|en[oa]?|een)$|толуол$", "toluene"),
    ("x[yi]l(ole?|en(os?)?)$|ксилолы?$", "xylene"),
    ("(?<=yl)en[oa]?$", "ene"),
)
_LOOKALIKES = str.maketrans("сно", "cho")  # Cyrillic letters in a formula

_ALKYLS = {"methyl": 1, "ethyl": 2, "propyl": 3, "butyl": 4, "me": 1, "et": 2, "m": 1, "e": 2}
_TIMES = {"": 1, "di": 2, "tri": 3, "tetra": 4, "d": 2, "t": 3}
_PLACES = r"(?:\d|[/&+]|and|cis|trans|meta|para|ortho|other|iso|sec|tert)*"
_ALKYL = rf"{_PLACES}(di|tri|tetra|[dt](?=m)|)(?:n(?=[pb]))?({'|'.join(_ALKYLS)})"
_CHAIN = "|".join(_ENGLISH[1:])
_SYSTEMATIC = (
    rf"(?P<alkyls>(?:{_ALKYL}){{0,3}}?)(?P<places>{_PLACES}|i|[ct]\d)(?P<ring>cyclo|cy|c)?"
    rf"(?:(?P<stem>{_CHAIN})\d?(?P<bonds>ane|ene|ylene|adiene|yne)s?\d?|c(?P<count>\d\d?)s?"
    r"|(?P<benzene>benzene)s?)"
)
_FAMILIES = {
    "aromatic": "aromatic", "naphthene": "naphthene", "olefin": "olefin", "=": "olefin",
    "isoparaffin": "branched", "isomer": "branched", "paraffin": "branched",
}  # fmt: skip
# Hydrocarbons whose usual names are not systematic.
_TRIVIAL = {
    name: (family, carbons)
    for family, carbons, names in (
        ("olefin", 3, "allene methylacetylene cyclopropane"),
        ("olefin", 4, "vinylacetylene ethylacetylene cyclobutane"),
        ("olefin", 5, "isoprene piperylene amylene"),
        ("aromatic", 8, "styrene xylene"),
        ("aromatic", 9, "cumene pseudocumene mesitylene hemimellitene ethyltoluene indane indene"),
        ("aromatic", 10, "naphthalene tetralin cymene durene"),
        ("aromatic", 11, "methylnaphthalene"),
        ("naphthene", 10, "decalin"),
    )
    for name in names.split()
}


def plain(name: str) -> str:
    """In lower case, without accents, spaces and punctuation."""
    text = unicodedata.normalize("NFKD", name).lower().replace("normal", "n")
    text = re.sub(r"[\s\-_,.'’‐-―−\u0300-\u036f]", "", text)
    text = re.sub(r"^(.+)\((other)s?\)$|^(?:unknown|unidentified)(?=.)", r"other\1", text)
    text = re.sub(r"^(?:fc|scnc?|pseudoc)(?=\d+\+?$)", "c", text)
    heavier = "plus|andheavier|&heavier|undhoher|ymaspesados|ysuperiores|emaispesados|\\+высшие"
    return re.sub(rf"({heavier}|及?以上|\+)(fraction|组分)?$", "+", text)


def in_english(text: str) -> str:
    if re.fullmatch(r"[inин]?[снocohs\d]+\+?", text.replace("о", "o")) and re.search(r"\d", text):
        text = re.sub("^н(?=[сc])", "n", text).translate(_LOOKALIKES)
    for foreign, english in _WORDS:
        text = re.sub(foreign, english, text)

    def alkane(match: re.Match[str]) -> str:
        *stems, plural = match.groups()
        return _ENGLISH[[bool(stem) for stem in stems].index(True)] + ("anes" if plural else "ane")

    return re.sub(_ALKANE, alkane, text)


def family_and_carbons(text: str) -> tuple[str, int] | None:
    """Of a plain name such as 22dimethylbutane, m/pxylene, cycloc6, 1butene or c9aromatics."""
    if match := re.fullmatch(
        rf"(?:[\dmpo/&+]|and|meta|para|ortho)*?({'|'.join(_TRIVIAL)})s?", text
    ):
        return _TRIVIAL[match[1]]
    # As in 1c,3-dimethylcyclopentane, c and t between the places mean cis and trans.
    text = re.sub(r"(?<=\d)[ct](?=\d)", "", text[:60])
    for word, family in _FAMILIES.items():
        if match := re.fullmatch(rf"(?:[inct]|\d)?c(\d\d?){word}s?|{word}s?c(\d\d?)", text):
            return family, int(match[1] or match[2])
    if not (match := re.fullmatch(_SYSTEMATIC, text)):
        return None
    alkyls = re.findall(_ALKYL, match["alkyls"])
    carbons = sum(_TIMES[times] * _ALKYLS[alkyl] for times, alkyl in alkyls)
    if match["benzene"]:
        return "aromatic", carbons + 6
    carbons += int(match["count"] or _ENGLISH.index(match["stem"]) + 1)
    if match["count"] and not match["ring"]:
        # C7 is a cut only as iC7 or "other C7": MC7 may be its molar mass.
        is_branched = not alkyls and match["places"] in ("i", "iso", "other")
        return ("branched", carbons) if is_branched else None
    if match["ring"]:
        return "naphthene", carbons
    if match["bonds"] != "ane":
        return "olefin", carbons
    return ("branched", carbons) if alkyls or match["places"].isalpha() else None
