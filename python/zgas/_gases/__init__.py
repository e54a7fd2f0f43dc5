"""Compositions, pseudo-criticals, a gas and its properties, and saving it."""

from ._blend import Blend
from ._build import with_method
from ._components import find_component, is_isomer, match_component
from ._composition import PlusFraction, component, is_plus, mole_fractions
from ._engine import Engine
from ._gas import Gas, engine_of, gas_of, load, spec_of
from ._gerg import Envelope
from ._isotherm import Isotherm
from ._methods import BLEND, GERG, METHODS, Method, find_method, methods
from ._phases import Depletion, PhaseEnvelope, PhaseModel, liquid_matters, warn_of_liquid
from ._pseudocritical import CORRECTIONS, RULES
from ._recombination import condensate_molar_mass, gas_equivalent, well_stream_gravity
from ._reports import GasEvaluator
from ._results import PROPERTY_FIELDS, Derivatives, Properties
from ._spec import Range, Spec
from ._viscosity import VISCOSITIES
from ._z_factor import z_factor

__all__ = [
    "BLEND",
    "CORRECTIONS",
    "GERG",
    "METHODS",
    "PROPERTY_FIELDS",
    "RULES",
    "VISCOSITIES",
    "Blend",
    "Depletion",
    "Derivatives",
    "Engine",
    "Envelope",
    "Gas",
    "GasEvaluator",
    "Isotherm",
    "Method",
    "PhaseEnvelope",
    "PhaseModel",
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
    "is_isomer",
    "is_plus",
    "liquid_matters",
    "load",
    "match_component",
    "methods",
    "mole_fractions",
    "spec_of",
    "warn_of_liquid",
    "well_stream_gravity",
    "with_method",
    "z_factor",
]
