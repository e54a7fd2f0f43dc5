"""Stock-tank condensate as the gas that it was in the reservoir (Whitson and Brulé, 2000).

Units are SI. A ratio is in m³ of liquid per sm³ of gas, and `standard` is (Pa, K).
"""

from .. import _core

_WATER_DENSITY = 999.016  # kg/m³ at 60 °F, which a specific gravity refers to
_LIGHTEST, _HEAVIEST = 0.55, 0.95  # about 126 and 17 °API


def condensate_molar_mass(specific_gravity: float) -> float:
    """Cragoe's M = 6084/(API − 5.9), in g/mol. It refuses what no condensate can be."""
    if not _LIGHTEST <= specific_gravity <= _HEAVIEST:
        hint = ""
        if 10 < specific_gravity < 130:
            hint = f"; {specific_gravity:g} °API is {141.5 / (131.5 + specific_gravity):.4f}"
        raise ValueError(
            f"a condensate's specific gravity (water is 1) must be from {_LIGHTEST} to "
            f"{_HEAVIEST}, not {specific_gravity:g}{hint}"
        )
    return 6084 / (141.5 / specific_gravity - 131.5 - 5.9)


def gas_equivalent(specific_gravity: float, standard: tuple[float, float]) -> float:
    """The sm³ of gas that hold as many moles as one m³ of condensate."""
    moles = 1e3 * _WATER_DENSITY * specific_gravity / condensate_molar_mass(specific_gravity)
    return moles * _core.gas_constant * standard[1] / standard[0]


def well_stream_gravity(
    gas_gravity: float, ratio: float, specific_gravity: float, standard: tuple[float, float]
) -> float:
    """The gravity of separator gas and its condensate together, as one vapour.

    The stream's rate is the gas's times 1 + ratio · gas_equivalent.
    """
    moles = ratio * gas_equivalent(specific_gravity, standard)  # per mole of separator gas
    vapour_gravity = condensate_molar_mass(specific_gravity) / _core.air_molar_mass
    return (gas_gravity + moles * vapour_gravity) / (1 + moles)
