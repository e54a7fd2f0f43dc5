"""Progress bars for the command line. The library on its own shows none."""

import importlib.util
import sys
from collections.abc import Iterable, Iterator
from contextvars import ContextVar
from itertools import chain, islice
from typing import TypeVar

T = TypeVar("T")

showing_progress: ContextVar[bool] = ContextVar("showing_progress", default=False)


def tracked(
    items: Iterable[T], what: str, total: int | None = None, quick: int = 100_000
) -> Iterable[T]:
    """The items, with a bar on a terminal once there are more than `quick` of them."""
    if not (showing_progress.get() and sys.stderr.isatty() and importlib.util.find_spec("tqdm")):
        return items
    remaining = iter(items)

    def the_rest() -> Iterator[T]:
        for first in islice(remaining, 1):
            from tqdm import tqdm

            yield from tqdm(
                chain([first], remaining), what, total, leave=False, initial=quick, unit=""
            )

    return chain(islice(remaining, quick), the_rest())
