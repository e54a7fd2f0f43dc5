"""Compositions, pseudo-criticals, a gas and its properties, and saving it."""

from ._build import with_method
from ._components import find_component, match_component
from ._composition import PlusFraction, component, is_plus, mole_fractions
from ._engine import Engine
from ._gas import PROPERTY_FIELDS, Gas, Properties, engine_of, gas_of, load, spec_of
from ._gerg import Envelope
from ._methods import GERG, METHODS, Method, find_method, methods
from ._pseudocritical import CORRECTIONS, RULES
from ._recombination import condensate_molar_mass, gas_equivalent, well_stream_gravity
from ._reports import GasEvaluator
from ._spec import Range, Spec
from ._z_factor import z_factor

__all__ = [
    "CORRECTIONS",
    "GERG",
    "METHODS",
    "PROPERTY_FIELDS",
    "RULES",
    "Engine",
    "Envelope",
    "Gas",
    "GasEvaluator",
    "Method",
    "PlusFraction",
    "Properties",
    "Range",
    "Spec",
    "component",
    "condensate_molar_mass",
    "engine_of",
    "find_component",
    "find_method",
    "gas_equivalent",
    "gas_of",
    "is_plus",
    "load",
    "match_component",
    "methods",
    "mole_fractions",
    "spec_of",
    "well_stream_gravity",
    "with_method",
    "z_factor",
]
