"""Text files: their encoding, their delimiter and their rows. They are read a chunk at a time."""

import codecs
import io
import re
from collections.abc import Callable, Iterator
from itertools import chain, count, islice

import numpy as np

from ..._core.delimited import Rows, shapes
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
    "gb18030": "烷|氮|二氧化碳|硫化氢|组分|压力|温度|因子|系数|深度|井深|[测垂斜]深|累[计积产]|油压"
    "|℃|°",
    "cp1251": "(?i)метан|давление|температура|глубина|добыча",
}
_DECLARED = re.compile(r'"?sep=([!#-/:-@|~\t])"?[^\w\r\n]*(?=[\r\n])', re.IGNORECASE)
_SAMPLED_LINES = 300
_TALLEST_ROW = 200  # lines
_BLOCK = 1 << 20  # bytes


def _encoding(content: bytes, source: str) -> str:
    declared = next((name for mark, name in _BYTE_ORDER_MARKS if content.startswith(mark)), None)
    head = content[:4096]
    if declared is None and head.rstrip(b"\0").count(0) > len(head) // 5:
        declared = "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    decoder = codecs.getincrementaldecoder(declared or "utf-8")()
    try:
        for start in range(0, len(content), _BLOCK):
            block = content[start : start + _BLOCK]
            if declared or decoder.getstate()[0] or not block.isascii():
                decoder.decode(block, start + _BLOCK >= len(content))
    except UnicodeError as error:
        if declared:
            at = start + getattr(error, "start", 0)
            raise FileError(f"{source}: the {declared} text is damaged at byte {at}") from None
        # One stray byte does not make the rest any less UTF-8.
        text = content[:_BLOCK].decode(errors="replace")
        if len(re.findall("[\xa0-\xff]", text)) > text.count("\ufffd"):
            return "utf-8"
        for name, words in _TELLING_WORDS.items():
            if re.search(words, content[:_BLOCK].decode(name, "replace")):
                return name
        return "cp1252"
    return declared or "utf-8"


def _blocks(content: bytes, encoding: str, source: str) -> Iterator[str]:
    """Of whole lines."""
    stream = io.TextIOWrapper(io.BytesIO(content), encoding, "replace", newline="")
    while text := stream.read(_BLOCK // 4) + stream.readline():
        text = text.replace("\ufeff", "").rstrip("\0\x1a")
        if text.startswith("%PDF") or ("\0" in text and re.search("[\1-\7]", text)):
            raise FileError(f"{source}: this is not a CSV, TSV or Excel file")
        yield text.replace("\0", " ")


def _holds_rows(cell: str, delimiter: str) -> bool:
    later = (line.split(delimiter) for line in cell.splitlines()[1:])
    return any(len(cells) > 1 and any(map(looks_numeric, cells)) for cells in later)


def _delimited(blocks: Iterator[str], delimiter: str, source: str) -> Iterator[Chunk]:
    first = 1
    for text in blocks:
        if first == 1 and (declared := _DECLARED.match(text)):
            text = text[declared.end() :]
        rows = Rows(text, delimiter)
        # A quoted cell may go on in the next block.
        while rows.open and np.ptp(rows.lines[-2:]) < _TALLEST_ROW and (more := next(blocks, "")):
            rows = Rows(text := text + more, delimiter)
        lines = first + rows.lines
        for at in np.flatnonzero(np.diff(lines) > 1).tolist():
            # A stray quote would swallow the rows after it.
            unclosed = rows.open and at == lines.size - 2 and lines[-1] - lines[at] > 2
            if unclosed or any(_holds_rows(cell, delimiter) for cell in rows.row(at)):
                raise FileError(f"{source}, row {lines[at]}: a quotation mark is not closed")
        yield Chunk(lines[:-1], rows.widths, rows.row, rows.column)
        first = int(lines[-1])


def _aligned(lines: Iterator[str], split: Callable[[str], list[str]]) -> Iterator[Chunk]:
    for start in count(1, CHUNK):
        if not (rows := list(map(split, islice(lines, CHUNK)))):
            return
        yield Chunk.of(start, rows)


def _delimiter(lines: list[str]) -> str:
    forms, codes = shapes(lines)
    lines = [forms[code] for code in codes]

    def rows_of_numbers(delimiter: str) -> list[list[str]]:
        rows = (Rows(line, delimiter).row(0) for line in lines)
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
        blocks = _blocks(content, encoding, source)
        return chain.from_iterable(io.StringIO(text, newline="") for text in blocks)

    head = [line[:20_000] for line in islice(lines(), _SAMPLED_LINES) if line.strip()]
    if not head:
        raise FileError(f"{source}: the file is empty")
    declared = _DECLARED.match(head[0])
    if (delimiter := declared[1] if declared else _delimiter(head)) == " ":
        columns = Columns(head)
        return Sheet(source, "", " ", lambda: _aligned(lines(), columns.split))

    def chunks() -> Iterator[Chunk]:
        return _delimited(_blocks(content, encoding, source), delimiter, source)

    return Sheet(source, "", delimiter, chunks)
