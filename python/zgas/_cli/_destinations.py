"""Where a command's results go, and the format that each file's name asks for."""

import os
from argparse import Namespace

from .._base import warn

TABLE_FORMATS = ("table", "csv", "tsv", "json", "xlsx")
OUTPUTS = ("output", "plot", "save")
_PICTURES = (".png", ".pdf", ".svg", ".eps", ".ps", ".jpg", ".jpeg", ".tif", ".tiff", ".webp")
_FORMATS = {
    **{f".{name}": name for name in ("csv", "tsv", "json", "xlsx", "pvdg", "vfp")},
    ".tab": "tsv",
}
_DECKS = (".inc", ".ecl")
# These promise what zgas does not write. Any other name, such as .txt or .log, may hold any text.
_FOREIGN = (
    *(".xls", ".xlsm", ".xlsb", ".ods", ".doc", ".docx", ".htm", ".html", ".xml", ".yaml", ".yml"),
    *(".parquet", ".feather", ".h5", ".nc", ".npy", ".npz", ".mat", ".pkl", ".zip", ".gz"),
    *_PICTURES,
)


def extension(path: str | None) -> str:
    return os.path.splitext(path or "")[1].lower()


def check_destinations(options: Namespace) -> None:
    """Fail before any work, and never write over an input."""
    for path in filter(None, (getattr(options, name, None) for name in OUTPUTS)):
        if sum(_same_file(path, other) for other in options.files.values()) > 1:
            raise ValueError(f"{path} is named twice, and writing it would lose what it holds")
        if not os.path.isdir(os.path.dirname(path) or "."):
            raise ValueError(f"{path}: the folder does not exist")
    plot, saved = (getattr(options, name, None) for name in ("plot", "save"))
    if getattr(options, "title", None) and not plot:
        raise ValueError("--title is the heading of a plot, and does not apply without --plot")
    if extension(plot) not in ("", ".svgz", ".pgf", *_PICTURES):
        raise ValueError(f"{plot}: a plot is a .png, .pdf or .svg file")
    if extension(saved) in (*_FORMATS.keys() - {".json"}, *_FOREIGN):
        raise ValueError(
            f"{saved}: a saved gas is a .json file; --report FILE writes the results as a table"
        )


def _same_file(first: str, second: str) -> bool:
    # Windows and macOS take names in any case.
    if os.path.isfile(first) and os.path.isfile(second):
        return os.path.samefile(first, second)
    return len({os.path.normcase(os.path.realpath(each)) for each in (first, second)}) == 1


def chosen_format(options: Namespace) -> str:
    """That of --format, or else that of the output's extension."""
    path, stated, offered = options.output, options.format, options.formats
    suffix = extension(path)
    decks = [each for each in offered if each not in TABLE_FORMATS]
    named = decks[0] if suffix in _DECKS and decks else _FORMATS.get(suffix)
    promises = named is not None or suffix in (*_FOREIGN, *_DECKS)
    if stated is None:
        if promises and named not in offered:
            advice = "; --plot draws one" if suffix in _PICTURES and "plot" in options else ""
            raise ValueError(
                f"{path}: this command's results cannot be a {suffix} file{advice}. Name a "
                f".xlsx, .csv, .tsv, .json or .txt file{', or .inc for a deck' * bool(decks)}"
            )
        return named or "table"
    if stated == "xlsx" and named != "xlsx":
        raise ValueError("--format xlsx needs an output file whose name ends in .xlsx")
    if named == "xlsx" != stated:
        raise ValueError(f"Excel could not open {path} with --format {stated}: leave that out")
    if promises and named != stated:
        warn(f"{path} is in the format {stated}, which its name does not say", UserWarning)
    return str(stated)
