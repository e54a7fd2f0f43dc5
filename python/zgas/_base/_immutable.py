import warnings
from typing import Any, NoReturn


class Immutable:
    """Attributes are set once, through `_set`."""

    __slots__ = ("__weakref__",)

    def _set(self, **attributes: Any) -> None:
        for name, value in attributes.items():
            object.__setattr__(self, name, value)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable: {name} cannot be set")

    def __delattr__(self, name: str) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable: {name} cannot be deleted")

    def __setstate__(self, state: Any) -> None:
        """A pickle holds the constructor's arguments, which have had their warnings."""
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            type(self).__init__(self, **state)
