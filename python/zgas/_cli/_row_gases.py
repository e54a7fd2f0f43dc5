"""A file of points in which each row has its own gas."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from .._base import Array
from .._gases import BLEND, Blend
from ._inputs import Inputs

COMPOSITION = ("gravity", "co2", "h2s", "n2", "h2")
_OF_ONE_GAS = (
    *("gas", "gravity", "tpc", "ppc", "viscosity", "normalize", "plus_molar_mass", "plus_gravity"),
    *("envelope_pressure", "envelope_temperature", "gas_sample", "gas_sheet", "pseudopressure"),
)


def row_gases(inputs: Inputs, columns: Mapping[str, Array]) -> tuple[Blend, dict[str, Array]]:
    """A blend, and its arguments. An impurity without a column may come from its option."""
    options, values = inputs.options, inputs.values
    present = [name for name in COMPOSITION if name in columns]
    if "gravity" not in present:
        raise ValueError(
            f"{options.points} gives {' and '.join(present)} for each row, so it needs each row's "
            "gravity too: head that column 'Gravity', or name it with --column. For one gas "
            "throughout, take those columns out"
        )
    inputs.refuse(f"since each row of {options.points} has its own gas", *_OF_ONE_GAS, *present)
    composition = {
        name: columns[name]
        if name in columns
        else np.full_like(columns["gravity"], values.needed(name, "dimensionless"))
        for name in COMPOSITION
        if name in columns or inputs.given(name)
    }
    settings: dict[str, Any] = {"method": "dak"} | inputs.settings()
    blend = Blend(**settings)
    if blend.method == BLEND:
        inputs.refuse("to --method blend", "pseudocritical", "correction")
    return blend, composition


def describe_blend(blend: Blend, inputs: Inputs) -> str:
    units, (pressure, temperature) = blend.units, blend.standard
    rule = repr(blend).removeprefix("<Blend ").partition(", in ")[0]
    correction = f" and {inputs.options.correction}" if inputs.options.correction else ""
    return (
        f"Gas: each row's own, by {rule}{correction}; viscosity: mixture; standard conditions: "
        f"{pressure:.6g} {units.pressure}, {temperature:.6g} {units.temperature}"
    )
