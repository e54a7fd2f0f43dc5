"""Tables for people to read."""

from collections.abc import Iterable, Sequence


def cell(value: object, digits: int = 6) -> str:
    return f"{value:.{digits}g}" if isinstance(value, float) else str(value)


def format_table(header: Sequence[str], rows: Iterable[Sequence[object]], digits: int = 6) -> str:
    """Aligned columns: text to the left, numbers to the right."""
    rows = list(rows)
    lines = [list(header), *([cell(value, digits) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    aligns = ["<" if isinstance(value, str) else ">" for value in (rows[0] if rows else header)]
    return "\n".join(
        "  ".join(
            f"{text:{align}{width}}"
            for text, align, width in zip(line, aligns, widths, strict=True)
        ).rstrip()
        for line in lines
    )
