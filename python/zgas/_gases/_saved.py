"""The two forms in which a gas is written: JSON to load again, and text for the C interface."""

import json
import math
import zlib
from dataclasses import asdict
from typing import Any

from .. import _core
from .._base import ON_RANGE, UNITS, Units, choose
from ._components import find_component
from ._composition import PlusFraction
from ._engine import Engine
from ._gravity import Impurities
from ._methods import find_method
from ._pseudocritical import from_gravity
from ._spec import Spec
from ._viscosity import inorganics

FORMAT = "zgas-gas"
VERSION = 2
# A saved gas is a few kilobytes.
SIZE_LIMIT = 1 << 20


def _checksum(gas: Any) -> str:
    return f"{zlib.crc32(json.dumps(gas, sort_keys=True).encode()):08x}"


def _numbers_as_floats(text: str) -> Any:
    # Tools that reformat JSON write 1.0 as 1, which must not count as damage.
    return json.loads(text, parse_int=float)


def to_json(spec: Spec) -> str:
    gas = {
        "method": spec.method,
        "tpc_K": spec.tpc_K,
        "ppc_Pa": spec.ppc_Pa,
        "gravity": spec.gravity,
        "units": {name: getattr(spec.units, name) for name in ("system", *UNITS)},
        "standard_Pa_K": spec.standard,
        "viscosity": spec.viscosity,
        "on_range": spec.on_range,
        "pseudocritical": spec.pseudocritical,
        "correction": spec.correction,
        "composition": spec.composition,
        "plus": spec.plus and asdict(spec.plus),
        "assumptions": spec.assumptions,
        "coefficients": spec.coefficients,
        "range_ppr_tpr": spec.range,
        "fit_error_percent": spec.fit_error,
        "calibration": spec.calibration,
        "critical_scales": spec.critical_scales,
        "impurities": spec.impurities,
        "viscosity_constants": spec.viscosity_constants,
        "adjustment": spec.adjustment,
        "interaction_scale": spec.interaction_scale,
    }
    checksum = _checksum(_numbers_as_floats(json.dumps(gas, allow_nan=False)))
    return (
        json.dumps({"format": FORMAT, "version": VERSION, "crc32": checksum, "gas": gas}, indent=1)
        + "\n"
    )


def _version_1(gas: dict[str, Any]) -> Spec:
    return Spec(
        method=find_method(gas["method"]).name,
        tpc_K=gas["tpc_K"],
        ppc_Pa=gas["ppc_Pa"],
        gravity=gas["gravity"],
        units=Units(**gas["units"]),
        standard=tuple(gas["standard_Pa_K"]),
        viscosity=gas["viscosity"],
        on_range=choose("on_range", gas["on_range"], ON_RANGE),
        pseudocritical=gas["pseudocritical"],
        correction=gas["correction"],
        composition=tuple((find_component(name), y) for name, y in gas["composition"]),
        plus=gas["plus"] and PlusFraction(**gas["plus"]),
        assumptions=tuple(gas["assumptions"]),
        coefficients=tuple(gas["coefficients"]),
        range=gas["range_ppr_tpr"] and tuple(gas["range_ppr_tpr"]),
        fit_error=gas["fit_error_percent"],
        calibration=gas["calibration"],
        critical_scales=tuple(gas["critical_scales"]),
    )


def _check(spec: Spec) -> None:
    """The checksum finds accidents. This finds what another writer got wrong."""
    words = (
        spec.pseudocritical or "",
        spec.correction or "",
        spec.calibration or "",
        *spec.assumptions,
    )
    if not all(isinstance(each, str) for each in words) or not isinstance(
        spec.fit_error or 0.0, float
    ):
        raise TypeError("a description is of the wrong kind")
    if len(spec.critical_scales) != 2 or not math.isfinite(spec.interaction_scale):
        raise ValueError("a scale is impossible")
    for fractions in (spec.composition, spec.impurities):
        if not all(0 <= fraction <= 1 for _, fraction in fractions):
            raise ValueError("a mole fraction is not from 0 to 1")
    if spec.composition and not math.isclose(math.fsum(y for _, y in spec.composition), 1):
        raise ValueError("the composition does not sum to 1")
    if not isinstance(spec.plus, PlusFraction | None):
        raise TypeError("the plus fraction is of the wrong kind")
    Engine(spec, tabulate=False)


def _with_known_impurities(spec: Spec) -> Spec:
    """Version 1 did not keep them, but a gas that had none shows it in its pseudo-criticals."""
    if spec.composition or spec.gravity is None or spec.pseudocritical is None:
        return spec
    none = Impurities(0.0, 0.0, 0.0)
    sweet = from_gravity(spec.gravity, none, spec.pseudocritical, spec.correction)
    if math.isclose(sweet.tpc_K, spec.tpc_K) and math.isclose(sweet.ppc_Pa, spec.ppc_Pa):
        return spec.changed(impurities=none.named())
    return spec


def _version_2(gas: dict[str, Any]) -> Spec:
    impurities = gas["impurities"] and Impurities(*(float(y) for _, y in gas["impurities"])).named()
    return _version_1(gas).changed(
        impurities=impurities or (),
        viscosity_constants=tuple(gas["viscosity_constants"]),
        adjustment=gas["adjustment"] and tuple(gas["adjustment"]),
        interaction_scale=float(gas["interaction_scale"]),
    )


def from_json(content: bytes | str, source: str) -> Spec:
    try:
        text = (
            content if isinstance(content, str) else content.decode(json.detect_encoding(content))
        )
        document = _numbers_as_floats(text)
    except (ValueError, RecursionError) as error:
        raise ValueError(f"{source} is damaged or is not a saved gas: {error}") from None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise ValueError(f"{source} is not a gas saved by zgas")
    version = document.get("version")
    if isinstance(version, float) and version > VERSION:
        raise ValueError(
            f"{source} has format version {version:g}, which is newer than the {VERSION} "
            f"that zgas {_core.version} reads: upgrade zgas"
        )
    if version not in (1, VERSION):
        raise ValueError(f"{source} is damaged: its format version is {version!r}")
    if document.get("crc32") != _checksum(document.get("gas")):
        raise ValueError(f"{source} is damaged or was edited: its checksum does not match")
    try:
        gas = document["gas"]
        spec = _with_known_impurities(_version_1(gas)) if version == 1 else _version_2(gas)
        _check(spec)
    except (KeyError, IndexError, TypeError, ValueError, OverflowError) as error:
        reason = str(error).partition("\n")[0]
        raise ValueError(f"{source} is damaged, or from a newer zgas: {reason}") from None
    return spec


def to_export(spec: Spec) -> str:
    entries: dict[str, tuple[Any, ...]] = {
        "zgas-export": (_core.export_version,),
        "method": (spec.method,),
        "viscosity": (spec.viscosity,),
        "tpc_K": (spec.scaled_tpc_K,),
        "ppc_Pa": (spec.scaled_ppc_Pa,),
        "standard_Pa_K": spec.standard,
    }
    if spec.gravity is not None:
        entries["gravity"] = (spec.gravity,)
    if spec.range is not None:
        entries["range_ppr_tpr"] = spec.range
    if spec.coefficients:
        entries["coefficients"] = (len(spec.coefficients), *spec.coefficients)
    if spec.adjustment:
        entries["adjustment"] = (len(spec.adjustment), *spec.adjustment)
    if spec.viscosity_constants:
        entries["viscosity_constants"] = (len(spec.viscosity_constants), *spec.viscosity_constants)
    else:
        entries["inorganics"] = (inorganics(spec),)
    return (
        "".join(f"{key} {' '.join(map(str, values))}\n" for key, values in entries.items())
        + "end\n"
    )
