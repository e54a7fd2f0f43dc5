"""Compositions, pseudo-criticals, a gas and its properties, and saving it."""

from ._build import with_method
from ._components import find_component, match_component
from ._composition import PlusFraction, component, is_plus, mole_fractions
from ._engine import Bore, Engine, Operation, Z
from ._gas import PROPERTY_FIELDS, Gas, Properties, load
from ._gerg import Envelope
from ._methods import GERG, METHODS, Method, find_method, methods
from ._pseudocritical import CORRECTIONS, RULES
from ._spec import Range, Spec, core_fluid
from ._z_factor import z_factor

__all__ = [
    "CORRECTIONS",
    "GERG",
    "METHODS",
    "PROPERTY_FIELDS",
    "RULES",
    "Bore",
    "Engine",
    "Envelope",
    "Gas",
    "Method",
    "Operation",
    "PlusFraction",
    "Properties",
    "Range",
    "Spec",
    "Z",
    "component",
    "core_fluid",
    "find_component",
    "find_method",
    "is_plus",
    "load",
    "match_component",
    "methods",
    "mole_fractions",
    "with_method",
    "z_factor",
]
