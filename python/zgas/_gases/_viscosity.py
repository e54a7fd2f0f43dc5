"""Chooses a gas's viscosity model, and folds its composition for the "mixture" one."""

from .. import _core
from .._base import choose
from .._core.mixing import GravityGas, viscosity_of_parts
from ._composition import parts
from ._gravity import Impurities
from ._pseudocritical import from_gravity
from ._spec import Spec

MIXTURE = "mixture"
VISCOSITIES = ("auto", *_core.viscosity_names)
MOST_WATER = 0.05
_STAND_INS = {"CO": "N2", "neoC5": "iC5"}
# No mixture of hydrocarbons has a higher Ppc than ethane.
_HIGHEST_HYDROCARBON_PA = 4.88e6


def _constants(spec: Spec) -> tuple[float, ...]:
    if not spec.composition:
        assert spec.gravity is not None
        return tuple(GravityGas(spec.gravity, [y for _, y in spec.impurities]).viscosity())
    *constants, densest = viscosity_of_parts(
        [
            (_STAND_INS.get(name, name), fraction, each.molar_mass, each.tc_K, each.pc_Pa)
            for name, fraction, each in parts(spec.composition, spec.plus)
        ]
    )
    # Water is fitted only as a trace, so with more no state is within the range.
    return (*constants, 0.0 if spec.fraction("H2O") > MOST_WATER else densest)


def with_viscosity(spec: Spec, name: str) -> Spec:
    if name not in VISCOSITIES:
        name = choose("viscosity correlation", name, VISCOSITIES)
    if name == "auto":
        name = MIXTURE if spec.knows_makeup else "sutton"
    if name != MIXTURE:
        return spec.changed(viscosity=name, viscosity_constants=())
    if not spec.knows_makeup:
        raise ValueError(
            "the mixture viscosity needs to know what the gas holds: build it with "
            "Gas.from_composition, or with Gas.from_gravity and its impurities"
        )
    return spec.changed(viscosity=name, viscosity_constants=_constants(spec))


def inorganics(spec: Spec) -> float:
    """Their mole fraction. If it is unknown, 1 where the pseudo-criticals betray many, else 0."""
    if spec.composition:
        mixture = parts(spec.composition, spec.plus)
        return sum(part.fraction for part in mixture if not part.component.carbons)
    if spec.impurities or spec.gravity is None:
        return sum(fraction for _, fraction in spec.impurities)
    sweet = from_gravity(min(spec.gravity, 2.0), Impurities(0, 0, 0), "sutton", None)
    return float(spec.ppc_Pa > _HIGHEST_HYDROCARBON_PA or spec.tpc_K < 0.9 * sweet.tpc_K)
