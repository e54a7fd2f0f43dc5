"""Text files: their encoding, their delimiter and their rows. They are read a chunk at a time."""

import codecs
import csv
import io
import re
from collections.abc import Callable, Iterator, Sequence
from itertools import chain, count, islice

from .aligned import Columns, is_aligned
from .numbers import looks_numeric
from .sheets import CHUNK, Chunk, FileError, Sheet

_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
# Digits are the same in every code page. Only names differ, and a code page is taken when it
# spells names that zgas knows, so a wrong guess can only leave a name unknown.
_TELLING_WORDS = {
    "gb18030": "烷|氮|二氧化碳|硫化氢|组分|压力|温度|因子|系数|深度|井深|[测垂斜]深|累[计积产]|油压|℃|°",
    "cp1251": "(?i)метан|давление|температура|глубина|добыча",
}
_SAMPLED_LINES = 300
_BLOCK = 1 << 20  # bytes


def _encoding(content: bytes, source: str) -> str:
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    head = content[:4096]
    if declared is None and head.rstrip(b"\0").count(0) > len(head) // 5:
        declared = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    decoder = codecs.getincrementaldecoder(declared or "utf-8")()
    try:
        for start in range(0, len(content), _BLOCK):
            decoder.decode(content[start : start + _BLOCK], start + _BLOCK >= len(content))
    except UnicodeError as error:
        if declared:
            at = start + getattr(error, "start", 0)
            raise FileError(f"{source}: the {declared} text is damaged at byte {at}") from None
        for name, words in _TELLING_WORDS.items():
            if re.search(words, content[:_BLOCK].decode(name, "replace")):
                return name
        return "cp1252"
    return declared or "utf-8"


def _lines(content: bytes, encoding: str, source: str) -> Iterator[str]:
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")

    def blocks() -> Iterator[io.StringIO]:
        while text := stream.read(_BLOCK // 16) + stream.readline():
            text = text.replace("\ufeff", "").rstrip("\0\x1a")
            if "\0" in text or text.startswith("%PDF"):
                raise FileError(f"{source}: this is not a CSV, TSV or Excel file")
            yield io.StringIO(text, newline="")

    return chain.from_iterable(blocks())


def _holds_rows(cell: str, delimiter: str) -> bool:
    later = (line.split(delimiter) for line in cell.splitlines()[1:])
    return any(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in later)


def _numbered(rows: list[list[str]], first: int, delimiter: str, source: str) -> list[int]:
    """The line at which each row starts, where quoted cells hold line ends, and the next line."""
    numbers = [first]
    for cells in rows:
        ends = len(re.findall("\r\n?|\n", ",".join(cells)))
        # A stray quote would swallow the rows after it.
        if ends and any(_holds_rows(cell, delimiter) for cell in cells):
            raise FileError(f"{source}, row {numbers[-1]}: a quotation mark is not closed")
        numbers.append(numbers[-1] + 1 + ends)
    return numbers


def _delimited(lines: Iterator[str], delimiter: str, source: str, first: int) -> Iterator[Chunk]:
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    while True:
        start = first + reader.line_num
        rows: list[list[str]] = []
        try:
            rows.extend(islice(reader, CHUNK))
        except csv.Error as error:
            row = _numbered(rows, start, delimiter, source)[-1]
            raise FileError(f"{source}, row {row}: {error}; is a quotation mark open?") from None
        if not rows:
            return
        numbers: Sequence[int] = range(start, first + reader.line_num)
        if len(numbers) != len(rows):
            numbers = _numbered(rows, start, delimiter, source)[:-1]
        yield numbers, rows


def _aligned(lines: Iterator[str], split: Callable[[str], list[str]]) -> Iterator[Chunk]:
    for start in count(1, CHUNK):
        if not (rows := list(map(split, islice(lines, CHUNK)))):
            return
        yield range(start, start + len(rows)), rows


def _delimiter(lines: list[str]) -> str:
    def rows_of_numbers(delimiter: str) -> list[list[str]]:
        rows = (next(csv.reader([line.strip(" ")], delimiter=delimiter), []) for line in lines)
        return [
            cells
            for cells in rows
            if len(cells) > 1
            and any(map(looks_numeric, cells))
            and not any(re.search(r"\d {2,}[-+]?\d", cell) for cell in cells)
        ]

    # Decimal commas make commas look right too, so the rarer marks come first.
    found = {delimiter: rows_of_numbers(delimiter) for delimiter in "\t;|,"}
    most = max(map(len, found.values()))
    if 2 * most < len(lines) and 2 * most < sum(map(is_aligned, lines)):
        return " "
    best = next((each for each, rows in found.items() if 2 * len(rows) > most), ",")
    # Tabs that were typed until the columns lined up.
    filled = {sum(bool(cell.strip()) for cell in cells) for cells in found[best]}
    ragged = {len(line.strip().split("\t")) for line in lines if line[:1].isdigit()}
    return " " if best == "\t" and len(filled) == 1 < len(ragged) else best


def text_sheet(content: bytes, source: str) -> Sheet:
    encoding = _encoding(content, source)

    def lines() -> Iterator[str]:
        return _lines(content, encoding, source)

    head = [line[:20_000] for line in islice(lines(), _SAMPLED_LINES) if line.strip()]
    if not head:
        raise FileError(f"{source}: the file is empty")
    if declared := re.fullmatch(r'"?sep=([^"\w\r\n])"?\W*', next(lines()), re.IGNORECASE):
        mark = declared[1]
        return Sheet(
            source, "", mark, lambda: _delimited(islice(lines(), 1, None), mark, source, 2)
        )
    if (delimiter := _delimiter(head)) == " ":
        columns = Columns(head)
        return Sheet(source, "", " ", lambda: _aligned(lines(), columns.split))
    return Sheet(source, "", delimiter, lambda: _delimited(lines(), delimiter, source, 1))
