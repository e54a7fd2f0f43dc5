"""What import-linter cannot see of the floors, and that the core's stubs match its bindings."""

import ast
import importlib
from pathlib import Path

import pytest

from zgas import _core

PACKAGE = Path(__file__).parent.parent / "python/zgas"
FLOORS = sorted(path.parent for path in PACKAGE.glob("*/__init__.py"))
every_floor = pytest.mark.parametrize("floor", FLOORS, ids=lambda floor: floor.name)
NAMED_TUPLE = {"_asdict", "_fields", "_make", "_replace"}


def nodes(floor):
    for path in floor.rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text("utf-8"))):
            yield path, node


def test_the_top_folder_is_small():
    assert len(list(PACKAGE.glob("*.py"))) <= 8


@every_floor
def test_a_floor_says_what_it_offers_and_has_its_tests(floor):
    module = importlib.import_module(f"zgas.{floor.name}")
    assert module.__doc__
    assert all(hasattr(module, name) for name in module.__all__)
    assert list((Path(__file__).parent / floor.name.lstrip("_")).glob("test_*.py"))


@every_floor
def test_a_floor_imports_only_what_others_offer(floor):
    for path, node in nodes(floor):
        leaves = isinstance(node, ast.ImportFrom) and node.level > len(
            path.relative_to(floor).parts
        )
        if leaves and node.module and not node.module.startswith("_core"):
            assert "." not in node.module, path
            offered = importlib.import_module(f"zgas.{node.module}").__all__
            assert {alias.name for alias in node.names} <= set(offered), path


@every_floor
def test_a_floor_uses_only_its_own_private_attributes(floor):
    own, used = {"_getframe", "_set", *NAMED_TUPLE}, set()
    for _, node in nodes(floor):
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            own.add(node.name)
        elif isinstance(node, ast.Name | ast.Attribute) and isinstance(node.ctx, ast.Store):
            own.add(getattr(node, "id", None) or node.attr)
        elif isinstance(node, ast.Attribute) and not node.attr.startswith("__"):
            used.add(node.attr)
    assert {name for name in used if name.startswith("_")} <= own


def test_stubs_name_the_arguments_of_every_routine():
    assert _core.routines()
    for owner, routine in _core.routines():
        area = owner.__module__.removeprefix("zgas._core").lstrip(".") or "__init__"
        stubs = ast.parse((PACKAGE / f"_core/{area}.pyi").read_text("utf-8")).body
        (methods,) = (each.body for each in stubs if getattr(each, "name", "") == owner.__name__)
        (stub,) = (each for each in methods if getattr(each, "name", "") == routine.name)
        names = [each.arg for each in stub.args.posonlyargs if each.arg not in ("self", "out")]
        assert names == [name for name, _ in routine.arguments]
