"""Keeps alive the private paths that pickles of version 1 name."""

import importlib
import sys
from collections.abc import Sequence
from importlib.machinery import ModuleSpec
from types import ModuleType
from typing import Any

# Public names are found in the package that held these modules.
_MODULES = {
    "zgas": "_calibrate _compare _composition _config _engine _errors _gas _gerg _methods _pvdg "
    "_reservoir _sensitivity _unit_names _units _well _well_path _z_factor",
    "zgas.files": "_analysis _sheets",
}


class Record(tuple[Any, ...]):
    """Stands in for a private record, from which its owner's `__setstate__` takes what it needs."""

    def __new__(cls, *values: Any) -> "Record":
        return super().__new__(cls, values)


def _unpickle(text: str) -> Any:
    gas = object.__new__(sys.modules["zgas"].Gas)
    gas.__setstate__(text)
    return gas


_PRIVATE = {"_unpickle": _unpickle, "Bore": Record, "Path": Record, "Unit": Record}


class _OldModules:
    """Finds, and loads, the modules that are no longer there."""

    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        package, _, module = name.rpartition(".")
        if module not in _MODULES.get(package, "").split():
            return None
        return ModuleSpec(name, self)  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        return None

    def exec_module(self, module: ModuleType) -> None:
        package = importlib.import_module(module.__name__.rpartition(".")[0])
        vars(module).update({name: getattr(package, name) for name in package.__all__}, **_PRIVATE)


def install(storage: ModuleType) -> None:
    sys.meta_path.append(_OldModules())
    vars(storage).update(_Start=Record, _Terms=Record)
