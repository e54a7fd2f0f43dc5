"""Lets a result keep the words of the warnings that were given while it was made."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Unlike `warnings.catch_warnings`, this is safe among threads, and leaves the user's filters alone.
_notebooks: ContextVar[tuple[list[str], ...]] = ContextVar("notebooks", default=())


def note(message: str) -> None:
    for notebook in _notebooks.get():
        notebook.append(message)


@contextmanager
def noting_warnings() -> Iterator[list[str]]:
    """A list that gains the words of each of zgas's warnings. They are still given."""
    notebook: list[str] = []
    token = _notebooks.set((*_notebooks.get(), notebook))
    try:
        yield notebook
    finally:
        _notebooks.reset(token)
