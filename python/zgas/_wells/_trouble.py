"""What can be wrong with a well's result, in words."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._base import DataWarning, FlowWarning, PhaseWarning, listed, warn
from .._core.wells import trouble_bits


class Trouble(NamedTuple):
    flag: str  # beside a row
    sentence: str = ""  # follows "2 of 9 wells"; the gas has its own words for the others
    category: type[Warning] = FlowWarning


# By the name of the core's count.
TROUBLES = {
    "uncarried": Trouble(
        "choked",
        "cannot carry their rate: the flow would choke at the speed of sound, and the result is "
        "NaN",
    ),
    "near_sonic": Trouble(
        "near-sonic",
        "have fast or near-sonic flow, where the kinetic energy that Cullender-Smith leaves out "
        "matters, and may choke them: use kinetic=True",
    ),
    "on_jump": Trouble(
        "two phases",
        "reach a pressure at which Z jumps, as at the vapour pressure of CO2, and stay on it: "
        "liquid and vapour coexist there, which one phase cannot describe, and the result is NaN",
    ),
    "near_jump": Trouble(
        "near the vapour pressure",
        "start within 1 % of a pressure at which Z jumps, as at the vapour pressure of CO2: the "
        "result is for one phase, but a gauge reads about this over any level of liquid",
        PhaseWarning,
    ),
    "overheated": Trouble(
        "wellhead too hot",
        "have a wellhead temperature above 260 degC (500 degF): is it an absolute temperature?",
        DataWarning,
    ),
    "no_crossing": Trouble(
        "no flow",
        "have no operating point, and are NaN: a producer's static column already exceeds the "
        "reservoir's pressure (lower the wellhead pressure), or an injector's falls short of it",
    ),
    "outside": Trouble("outside the range of Z"),
    "outside_viscosity": Trouble("outside the range of the viscosity"),
    "unsolved": Trouble("no Z"),
}


def has(troubles: NDArray[Any], name: str) -> NDArray[np.bool_]:
    """Where the core's bits hold this trouble."""
    return np.asarray(troubles & trouble_bits.get(name, 0) != 0)


def warn_of_rows(troubles: NDArray[Any], counted: str, *, by_index: bool = True) -> None:
    for name, trouble in TROUBLES.items():
        places = np.flatnonzero(has(troubles, name))
        if trouble.sentence and places.size:
            where = f" (index {listed(places[:11].tolist())})" if by_index else ""
            text = f"{places.size} of {troubles.size} {counted}{where} {trouble.sentence}"
            warn(text, trouble.category)
