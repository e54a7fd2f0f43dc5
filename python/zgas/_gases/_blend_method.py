"""The "blend" method for one gas: its composition as the variables of that equation."""

import math
from typing import NamedTuple

from .. import _core
from .._core.mixing import BlendExcesses, BlendShape, GravityGas, blend_limits
from ._components import PURE
from ._composition import Part, parts
from ._gravity import IMPURITIES
from ._methods import BLEND, GERG
from ._spec import Spec

# The equation knows four inorganics. Each other one counts as that which is most like it.
_STAND_INS = {"O2": "N2", "CO": "N2", "Ar": "N2", "He": "H2", "H2O": "H2S"}
_MOST_STAND_INS = 0.05
_METHANE = PURE["C1"].molar_mass
_METHYLENE = PURE["C2"].molar_mass - _METHANE


class Variables(NamedTuple):
    shape: BlendShape
    carbons: float  # Σ x (n − 1)
    hydrocarbons: float
    h2s: float

    @property
    def excesses(self) -> BlendExcesses:
        return BlendExcesses(self.carbons, self.hydrocarbons, self.h2s)

    @property
    def hydrocarbon_gravity(self) -> float:
        extra = self.carbons / max(self.hydrocarbons, 1e-12)
        return (_METHANE + _METHYLENE * extra) / _core.air_molar_mass


def _of_parts(mixture: list[Part]) -> Variables:
    y = dict.fromkeys(IMPURITIES, 0.0)
    hydrocarbons = carbons = tail = 0.0
    for name, fraction, component in mixture:
        if not component.carbons:
            y[_STAND_INS.get(name, name)] += fraction
            continue
        # The carbon number of the alkane of the same mass.
        n = 1 + (component.molar_mass - _METHANE) / _METHYLENE
        hydrocarbons += fraction
        carbons += fraction * (n - 1)
        tail += fraction * (math.sqrt(n) - 1) ** 2
    shape = BlendShape(carbons, list(y.values()), tail - 0.28 * carbons)
    return Variables(shape, carbons, hydrocarbons, y["H2S"])


def variables(spec: Spec) -> Variables:
    if spec.composition:
        return _of_parts(parts(spec.composition, spec.plus))
    if not spec.knows_makeup:
        raise ValueError(
            f"{BLEND} needs to know what the gas holds: build it with Gas.from_composition, or "
            "with Gas.from_gravity and its impurities"
        )
    assert spec.gravity is not None
    gas = GravityGas(spec.gravity, [y for _, y in spec.impurities])
    return Variables(gas.shape(), gas.carbons(), gas.hydrocarbons, spec.fraction("H2S"))


def with_blend(spec: Spec) -> Spec:
    found = variables(spec)
    if found.excesses.refused:
        raise ValueError(
            f"this fluid is too heavy for {BLEND}: its hydrocarbons have a gravity of "
            f'{found.hydrocarbon_gravity:.3g}, and the limit is 1; use method="dak" or "{GERG}"'
        )
    tpc, ppc = spec.tpc_K, spec.ppc_Pa
    highest, coldest, hottest = blend_limits
    return spec.changed(
        coefficients=tuple(found.shape.coefficients(tpc, ppc)),
        range=(0.0, highest / ppc, coldest / tpc, hottest / tpc),
    )


def _stand_ins(spec: Spec) -> dict[str, float]:
    return {name: fraction for name, fraction in spec.composition if name in _STAND_INS}


def blend_complaints(spec: Spec) -> list[str]:
    """How the gas lies outside what the equation was fitted to."""
    found = variables(spec)
    excesses, values = found.excesses, []
    if excesses.light or excesses.heavy:
        values.append((f"the hydrocarbons' gravity {found.hydrocarbon_gravity:.4g}", "0.554 to 1"))
    if excesses.sour:
        values.append((f"H2S at {100 * found.h2s:.3g} %", "up to 50 %"))
    if (share := sum((others := _stand_ins(spec)).values())) > _MOST_STAND_INS:
        values.append((f"{' and '.join(others)} at {100 * share:.3g} %", "up to 5 %"))
    advice = "check the gravity" if excesses.light else f"with a composition, {GERG} covers it"
    return [f"{what} is outside the range of {BLEND} ({span}); {advice}" for what, span in values]


def blend_assumptions(spec: Spec) -> list[str]:
    return [f"in {BLEND}, {name} counts as {_STAND_INS[name]}" for name in _stand_ins(spec)]
