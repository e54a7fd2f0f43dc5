"""Gives public objects their public path."""

import sys
from collections.abc import Iterable


def publish(module: str, names: Iterable[str]) -> None:
    """Pickles name an object by its `__module__`, and private paths may move."""
    for name in names:
        if callable(value := getattr(sys.modules[module], name)):
            value.__module__ = module
