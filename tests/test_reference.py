"""Every public call has its place in the reference, with a docstring and an example."""

import inspect
import re

import reference
from zgas._cli.commands import COMMANDS

OBJECTS = dict(reference.public_objects())
MEMBERS = {
    f"{path}.{name}": member
    for path, owner in OBJECTS.items()
    for name, member in reference.members(owner)
}
EVERYTHING = OBJECTS | MEMBERS
RETURNED = " ".join(
    f"{getattr(each, '__annotations__', {}).get('return')} {getattr(each, '__orig_bases__', '')}"
    for each in EVERYTHING.values()
)


def docstring(value):
    """Its own: not one that a dataclass or a NamedTuple made up, nor that of a foreign base."""
    text = (value.__doc__ if inspect.isclass(value) else inspect.getdoc(value)) or ""
    return "" if text.startswith(f"{getattr(value, '__name__', '')}(") else text


def is_called_by_users(value):
    """A property, a warning or a result is shown by the call that gives it."""
    if inspect.isclass(value):
        return not (issubclass(value, Exception) or re.search(rf"\b{value.__name__}\b", RETURNED))
    return not isinstance(value, reference.PROPERTY)


def test_everything_public_has_a_docstring():
    assert [path for path, value in EVERYTHING.items() if not docstring(value)] == []


def test_every_public_call_has_an_example():
    calls = {path: value for path, value in EVERYTHING.items() if is_called_by_users(value)}
    assert {"zgas.Gas.z", "zgas.Well", "zgas.plots.z_chart"} <= calls.keys()
    assert [path for path, value in calls.items() if ">>>" not in docstring(value)] == []


def test_the_reference_holds_every_name_command_and_c_function():
    headings = re.findall(r"(?m)^#+ (.*)", "\n".join(reference.pages().values()))
    names = {name for heading in headings for name in heading.split(", ")}
    functions = re.findall(r"ZGAS_API [^(\n]*\b(zgas_\w+)\(", reference.HEADER.read_text("utf-8"))
    assert {path.removeprefix("zgas.") for path in EVERYTHING} <= names
    assert {*functions, *(f"zgas {name}" for name in COMMANDS)} <= names


def test_a_docstring_keeps_its_equations_columns_and_examples():
    text = "Z = a*b*c if `x*y` < 1.\n\np    pressure\n>>> 1\n1\n>>> 2\n2"
    assert reference.markdown(text) == (
        "Z = a\\*b\\*c if `x*y` &lt; 1.\n\n```text\np    pressure\n```\n\n"
        "```pycon\n>>> 1\n1\n>>> 2\n2\n```"
    )


def test_a_call_that_is_as_another_shows_its_equation():
    for call in ("Isotherm.density", "Blend.density"):
        assert "p M/(Z R T)" in reference.described(EVERYTHING[f"zgas.{call}"])
