"""A module for each command, with its SUMMARY, EXAMPLE, add_options and run."""

from . import calibrate, chart, compare, methods, nodal, phases, reserves, table, well, z

__all__ = [
    "calibrate",
    "chart",
    "compare",
    "methods",
    "nodal",
    "phases",
    "reserves",
    "table",
    "well",
    "z",
]

# In the order of the help.
COMMANDS = {
    module.__name__.rpartition(".")[2]: module
    for module in (z, table, phases, well, nodal, reserves, compare, calibrate, chart, methods)
}
