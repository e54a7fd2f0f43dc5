"""Warnings, and the wording that errors share."""

import importlib
import os
import sys
import warnings
from collections.abc import Iterable, Sequence
from types import FrameType, ModuleType
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import NDArray

from ._noting import note

OnRange = Literal["warn", "raise", "nan", "ignore"]
ON_RANGE: tuple[str, ...] = get_args(OnRange)


class RangeWarning(UserWarning):
    """A point or a gas lies outside a method's range, or the method has no value there."""


class FlowWarning(UserWarning):
    """A well chokes, nears the speed of sound, or cannot flow."""


class PhaseWarning(UserWarning):
    """The gas holds enough liquid, at some state, for single-phase results to mislead."""


class DataWarning(UserWarning):
    """Some data were left out, or do not support the model fitted to them."""


def warn(message: str, category: type[Warning]) -> None:
    """Warn at the first line outside this package."""
    note(message)
    package = os.path.dirname(os.path.dirname(__file__)) + os.sep
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, category, stacklevel=level)


def report_range(message: str, on_range: str) -> None:
    if on_range == "raise":
        raise ValueError(message)
    if on_range == "warn":
        warn(message, RangeWarning)


def broken_rule(
    name: str, rule: str, array: NDArray[Any], broken: NDArray[np.bool_], unit: str = ""
) -> ValueError:
    """The error for the first element that breaks a rule."""
    index = np.unravel_index(np.argmax(broken), array.shape)
    place = f" at index {', '.join(map(str, index))}" if index else ""
    value = f"{float(array[index])!r} {unit}".rstrip()
    return ValueError(f"{name} must {rule}, but is {value}{place}")


def listed(items: Sequence[object], most: int = 10) -> str:
    return ", ".join(map(repr, items[:most])) + (", ..." if len(items) > most else "")


def unknown(what: str, name: object, known: Iterable[str]) -> ValueError:
    """The error for a name that is not known, with the nearest ones that are."""
    import difflib

    names = {each.lower(): each for each in known}
    nearest = difflib.get_close_matches(str(name).lower(), names, n=4, cutoff=0.5)
    if nearest:
        hint = "did you mean " + " or ".join(repr(names[each]) for each in nearest) + "?"
    else:
        hint = f"choose from {listed(list(names.values()), 30)}"
    return ValueError(f"unknown {what} {name!r}; {hint}")


def choose(what: str, name: object, known: Iterable[str]) -> str:
    """The known name that `name` spells, in any case and with _ for -."""
    names = tuple(known)
    spelled = name.strip().lower().replace("_", "-") if isinstance(name, str) else None
    if spelled is None or spelled not in names:
        raise unknown(what, name, names)
    return spelled


def optional(module: str, extra: str, purpose: str) -> ModuleType:
    """Import a dependency that the base install lacks."""
    try:
        return importlib.import_module(module)
    except ImportError as error:
        package = module.partition(".")[0].replace("_", "-")
        whole = f', or pip install ".[{extra}]" in a checkout of zgas' if extra else ""
        raise ImportError(f"{purpose} needs {package}: pip install {package}{whole}") from error
