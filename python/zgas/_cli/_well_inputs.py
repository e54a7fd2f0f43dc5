"""From a command's options, and its survey, to a well."""

import warnings
from argparse import ArgumentParser
from typing import Any

import numpy as np

from .._base import Array
from .._gases import Gas, warn_of_liquid
from .._wells import LIFT_MODELS, LIQUIDS, Condensate, Well
from ._inputs import Inputs
from ._options import add_value

_SCALARS = {
    "depth": "depth",
    "measured_depth": "depth",
    "wellhead_temperature": "temperature",
    "bottomhole_temperature": "temperature",
    "diameter": "diameter",
    "inner_diameter": "diameter",
    "roughness": "diameter",
    "friction_factor": "dimensionless",
}
_MOST_LISTED = 6  # sizes of tubing in a note
_PHASE_CASES = 200


def add_well_options(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("well")
    add = group.add_argument
    add_value(
        group,
        depth="vertical depth of the bottom",
        measured_depth="length of a slanted well",
        wellhead_temperature="of the gas at the wellhead",
        bottomhole_temperature="of the gas at the bottom",
        diameter="inside the tubing, or the casing of an annulus",
    )
    add(
        "--tubing",
        nargs="+",
        metavar="DEPTH=ID",
        help="one or more sizes, each down to a measured depth, as in 2800m=62mm 3000m=150mm",
    )
    add_value(
        group,
        inner_diameter="outside the tubing of an annulus",
        roughness="absolute; new tubing is about 0.015 mm or 0.0006 in",
        friction_factor="Moody's, in place of --roughness",
        condensate_ratio="liquid for each volume of gas; if bare, stb/MMscf or m3/sm3",
        condensate_gravity="specific gravity of that liquid; water is 1",
    )
    add(
        "--survey",
        metavar="FILE",
        help="measured and vertical depths, and perhaps temperatures and diameters",
    )
    add("--kinetic", action="store_true", help="add acceleration, which matters in fast flow")
    add("--segments", type=int, metavar="N", help="textbook trapezoids (default: converge)")
    add(
        "--liquid",
        type=str.lower,
        choices=tuple(LIQUIDS),
        help="give the critical rate, that lifts this liquid (default for a history: water)",
    )
    add(
        "--lift-model",
        type=str.lower,
        choices=tuple(LIFT_MODELS),
        help="of the critical rate; Turner's is 1.2 times Coleman's (default: turner)",
    )


def read_survey(inputs: Inputs) -> Any:
    """Call it before `inputs.gas()`, since a file may settle the units."""
    if not inputs.options.survey:
        return None
    return inputs.read("survey", ("measured_depth", "vertical_depth"), ("temperature", "diameter"))


def _tubing_of_survey(survey: Any) -> list[tuple[float, float]]:
    known = ~np.isnan(survey.values["diameter"])
    depths, sizes = survey.values["measured_depth"][known], survey.values["diameter"][known]
    if not known.any() or (depths[0] == 0 and sizes[:1].tolist() != sizes[1:2].tolist()):
        raise ValueError(
            f"in {survey.source}, a diameter holds from the row above down to its own row, so give "
            "each size at the depth where it ends; one at the wellhead must equal the next"
        )
    ends = np.append(np.diff(sizes) != 0, True)
    return list(zip(depths[ends].tolist(), sizes[ends].tolist(), strict=True))


def _tubing(inputs: Inputs, survey: Any) -> list[tuple[float, float]] | None:
    if survey is not None and "diameter" in survey.values:
        inputs.refuse("to a survey with a column of diameters", "diameter", "tubing")
        sizes = _tubing_of_survey(survey)
    elif inputs.options.tubing:
        parse, sizes = inputs.values.parse, []
        for word in inputs.options.tubing:
            depth, equals, size = word.partition("=")
            if not equals:
                raise ValueError(f"--tubing takes DEPTH=ID, as in 2800m=62mm, not {word!r}")
            sizes.append((parse(depth, "tubing", "depth"), parse(size, "tubing", "diameter")))
    else:
        return None
    units = inputs.units
    said = [f"{size:g} {units.diameter} down to {to:g} {units.depth}" for to, size in sizes]
    more = ", ..." if len(said) > _MOST_LISTED else ""
    inputs.notes.append(f"the string is {', '.join(said[:_MOST_LISTED])}{more}")
    return sizes


def condensate_of(inputs: Inputs) -> Condensate | None:
    if not inputs.given("condensate_ratio", "condensate_gravity"):
        return None
    needed = inputs.values.needed
    return Condensate(
        needed("condensate_ratio", "liquid_ratio"), needed("condensate_gravity", "dimensionless")
    )


def build_well(inputs: Inputs, gas: Gas, survey: Any, usual_head: float | None = None) -> Well:
    """`usual_head` is the wellhead's temperature if neither an option nor the survey has one."""
    options = inputs.options
    path = profile = None
    if survey is not None:
        path = survey.values["measured_depth"], survey.values["vertical_depth"]
        if "temperature" in survey.values:
            profile = path[0], survey.values["temperature"]
    scalars = {name: inputs.values.one(name, kind) for name, kind in _SCALARS.items()}
    if profile is None and scalars["wellhead_temperature"] is None:
        scalars["wellhead_temperature"] = usual_head
    if profile is None and None in (
        scalars["wellhead_temperature"],
        scalars["bottomhole_temperature"],
    ):
        ends = "--wellhead-temperature and " if usual_head is None else ""
        raise ValueError(f"give {ends}--bottomhole-temperature, or a --survey with temperatures")
    well = Well(
        gas,
        survey=path,
        temperature_profile=profile,
        tubing=_tubing(inputs, survey),
        kinetic=options.kinetic,
        condensate=condensate_of(inputs),
        segments=options.segments,
        **scalars,
    )
    scheme = "converged" if options.segments is None else f"in {options.segments} trapezoids"
    fluid = f"wet gas of gravity {well.stream.gravity:.4g}" if well.condensate else "dry gas"
    temperature = "linear in vertical depth" if profile is None else "from the survey"
    inputs.notes.append(
        f"Cullender-Smith, {scheme}; {fluid} {'with' if options.kinetic else 'without'} kinetic "
        f"energy; temperature {temperature}"
    )
    return well


def require_pipe(inputs: Inputs, survey: Any, what: str) -> None:
    sized = inputs.given("diameter", "tubing") or (survey and "diameter" in survey.values)
    if not (sized and inputs.given("roughness", "friction_factor")):
        raise ValueError(
            f"{what} needs --diameter or --tubing, and --roughness or --friction-factor"
        )


def lifting_of(inputs: Inputs, *, by_default: bool = False) -> dict[str, str] | None:
    """The keywords of `critical_rate`, if it is wanted."""
    if not (by_default or inputs.given("liquid", "lift_model")):
        return None
    liquid, model = inputs.options.liquid or "water", inputs.options.lift_model or "turner"
    inputs.notes.append(
        f"the critical rate is {model.capitalize()}'s for {liquid}, where the string is worst"
    )
    return {"liquid": liquid, "model": model}


def warn_of_dropout(well: Well, p: Array, rate: Array, head: Array | None = None) -> None:
    """Looks down the well for liquid, in as many cases as is quick."""
    if well.condensate is not None or well.gas.composition is None:
        return
    cases = np.flatnonzero((p > 0) & np.isfinite(p + rate + (0 if head is None else head)))
    cases = cases[np.argsort(p[cases])]
    if cases.size > _PHASE_CASES:
        cases = cases[np.linspace(0, cases.size - 1, _PHASE_CASES).astype(int)]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # these cases have had their warnings
        profile = well.profile(
            p[cases],
            rate[cases],
            depths=np.linspace(0, well.measured_depth, 6),
            wellhead_temperature=None if head is None else head[cases],
        )
    warn_of_liquid(
        well.gas,
        profile.pressure,
        profile.temperature,
        "the well takes it all as one vapour, and leaves out liquid that slips",
    )
