"""Rules that hold for the options of every command."""

import re

import pytest

from zgas._cli._options import OneValue
from zgas._cli._parser import command_parsers
from zgas._cli._values import Values

PARSERS = command_parsers()
every_command = pytest.mark.parametrize("name", PARSERS)
LEANS_ON_ANOTHER = r"^(likewise|ditto|the same|as above|in its place|or that|default: \S+$)"


def shows_several(action):
    return action.nargs == "+" and not isinstance(action, OneValue)


@every_command
def test_each_help_stands_alone(name):
    faulty = [
        action.dest
        for action in PARSERS[name]._actions
        if len((action.help or "").split()) < 2 or re.search(LEANS_ON_ANOTHER, action.help)
    ]
    assert faulty == []


@every_command
def test_an_option_that_shows_several_values_says_how_many(name):
    several = filter(shows_several, PARSERS[name]._actions)
    says = r"one or more|\btwo\b|several|A:B:N"
    assert [action.dest for action in several if not re.search(says, action.help)] == []


@every_command
def test_the_example_runs_and_what_it_reads_as_one_value_shows_one(run, monkeypatch, name):
    read, one = set(), Values.one
    monkeypatch.setattr(Values, "one", lambda *given: read.add(given[1]) or one(*given))
    result = run(re.search(r"(?m)^  zgas (.*)", run(f"{name} --help").out)[1])
    assert (result.status, "warning" in result.err, bool(result.out)) == (0, False, True)
    several = {action.dest for action in PARSERS[name]._actions if shows_several(action)}
    assert read & several == set()


def test_one_value_and_several_in_the_help(run):
    text = run("z --help").out
    assert re.search(r"--gravity V  +of the whole gas", text)
    assert "--pressure V [V ...]" in text


@every_command
def test_a_plot_can_have_a_title(name):
    flags = PARSERS[name]._option_string_actions
    assert ("--plot" in flags) == ("--title" in flags)


@every_command
def test_the_help_can_be_shown_on_any_console(name):
    assert PARSERS[name].format_help().isascii()
