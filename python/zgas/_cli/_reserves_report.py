"""What zgas reserves says of its fits."""

import math

import numpy as np

from .._base import DataWarning, Units, format_table, multiple, unit_of, warn
from .._reservoirs import AquiferFit, ReservoirFit
from ._output import Column, Report

Fit = ReservoirFit | AquiferFit
# An aquifer that fits as well with this much less gas than the line is a remark, and a warning.
_LESS, _MUCH_LESS = 0.05, 0.2


def _numbers(values: list[float], size: float) -> list[str]:
    """To three digits of `size`, or four if the values would look alike."""
    decimals = 2 - math.floor(math.log10(size)) if 0 < size < math.inf else 0
    decimals += len({round(value, decimals) for value in values if value < math.inf}) < len(values)
    return [f"{value:.{max(decimals, 0)}f}" for value in values]


def _volume(value: float, units: Units) -> str:
    factor, name = multiple("volume", units, value)
    return f"{_numbers([value * factor], value * factor)[0]} {name}"


def _size(estimate: float, high: float) -> float:
    """What sets the unit and the digits: an estimate of 0 has none of its own."""
    return estimate or (high if high < math.inf else 0)


def _with_interval(
    value: float, interval: tuple[float, float], factor: float, name: str, confidence: float
) -> str:
    values = [max(each, 0) * factor for each in (value, *interval)]
    estimate, low, high = _numbers(values, _size(values[0], values[2]))
    span = f"{low} to {high}" if values[2] < math.inf else f"from {low}, with no upper bound"
    return f"{estimate} {name} ({100 * confidence:g} % interval {span})"


def _gas(value: float, interval: tuple[float, float], units: Units, confidence: float) -> str:
    unit = multiple("volume", units, _size(value, interval[1]))
    return _with_interval(value, interval, *unit, confidence)


def _gas_in_place(fit: Fit, units: Units) -> str:
    return _gas(fit.gas_in_place, fit.interval, units, fit.confidence)


def _verdict(line: ReservoirFit, aquifer: AquiferFit, units: Units) -> list[str]:
    """Warns if the aquifer undoes the line; a milder doubt is given back, as a remark."""
    least, most = aquifer.interval
    plain, less = _volume(line.gas_in_place, units), 1 - least / max(line.interval[0], least)
    if aquifer.significant and most < line.gas_in_place and less > 0:
        warn(
            f"an aquifer explains the history better than the line, with "
            f"{_gas_in_place(aquifer, units)} in place, not {plain}: there is water drive, or "
            "more compaction than the storage model has; use --aquifer fetkovich",
            DataWarning,
        )
        return []
    doubt = (
        f"aquifer explains the history as well as the line, with as little as "
        f"{_volume(least, units)} of gas: unless other evidence rules out water drive, {plain} is "
        "only an upper bound"
    )
    if less > _MUCH_LESS:
        warn(f"an {doubt}", DataWarning)
    return [f"An {doubt}."] if _LESS < less <= _MUCH_LESS else []


def _summary(fit: Fit, units: Units, knows_volumes: bool) -> list[str]:
    """The results, as people say them."""
    lines = [f"Gas in place: {_gas_in_place(fit, units)}"]
    if (reserves := fit.reserves) is not None:
        share = reserves.recovery_factor, reserves.recovery_factor_interval
        left = reserves.remaining, reserves.remaining_interval
        lines += [
            f"Recovery factor: {_with_interval(*share, 100, '%', fit.confidence)} at "
            f"{reserves.abandonment_pressure:g} {units.pressure}",
            f"Remaining reserves: {_gas(*left, units, fit.confidence)} after "
            f"{_volume(reserves.produced, units)} produced",
        ]
    if isinstance(fit, ReservoirFit):
        return [*lines, f"Match: R2 {fit.r_squared:.5f}"]
    if fit.interval[0] <= fit.cumulative.max():
        lines[0] += "; it has no lower bound but the gas produced"
    match = f"Match: pressures within {fit.noise:.3g} {units.pressure} (standard deviation)"
    if not fit.significant:
        return [*lines, f"{match}; a tank with no aquifer fits about as well"]
    factor, name = multiple("liquid_volume", units, fit.influx[-1])
    if knows_volumes:
        match += (
            f"; {fit.influx[-1] * factor:.4g} {name.replace('stb', 'bbl')} of water has come in"
        )
    return [*lines, match]


def _results(fit: Fit, units: Units) -> list[Column]:
    def with_ends(name: str, value: float, ends: tuple[float, float], unit: str) -> list[Column]:
        names = name, f"{name}_low", f"{name}_high"
        return [Column(n, [v], unit) for n, v in zip(names, (value, *ends), strict=True)]

    volumes = zip(("gas_in_place", "low", "high"), (fit.gas_in_place, *fit.interval), strict=True)
    columns = [Column(name, [value], units.volume) for name, value in volumes]
    columns.append(Column("confidence", [fit.confidence]))
    if isinstance(fit, ReservoirFit):
        columns.append(Column("r_squared", [fit.r_squared]))
        if fit.cf is not None and fit.cf_interval is not None:
            columns += with_ends("cf", fit.cf, fit.cf_interval, unit_of(units, "per_pressure").name)
    else:
        columns.append(Column("time_constant", [fit.time_constant], "d"))
    if (end := fit.reserves) is not None:
        columns += [
            Column("abandonment_pressure", [end.abandonment_pressure], units.pressure),
            Column("produced", [end.produced], units.volume),
            *with_ends("recovery_factor", end.recovery_factor, end.recovery_factor_interval, ""),
            *with_ends("reserves", end.remaining, end.remaining_interval, units.volume),
        ]
    return columns


def _points(fit: Fit, units: Units, knows_volumes: bool) -> list[Column]:
    columns = [
        Column("cumulative", fit.cumulative, units.volume),
        Column("p/Zm", fit.p_over_z, units.pressure),
        Column("residual", fit.residuals, units.pressure),
    ]
    if isinstance(fit, AquiferFit) and knows_volumes:
        unit = unit_of(units, "liquid_volume").name.replace("stb", "bbl")
        columns.append(Column("influx", fit.influx, unit))
    return columns


def report(
    fit: Fit, check: AquiferFit | None, units: Units, above: list[str], knows_volumes: bool
) -> Report:
    """It warns if `check`, the aquifer that was tried beside a line, undoes it.

    Without `knows_volumes`, the temperature was a guess, so the water is not shown.
    """
    points = _points(fit, units, knows_volumes)
    tables, below = {"points": points}, [fit.covers]
    factor, name = multiple("volume", units, fit.gas_in_place)
    shown = [Column("cumulative", fit.cumulative * factor, name), *points[1:]]
    rows = np.column_stack([column.values for column in shown]).tolist()
    parts = [format_table([column.title for column in shown], rows)]
    parts.append("\n".join(_summary(fit, units, knows_volumes)))
    if check is not None:
        tables["aquifer"] = _results(check, units)
        lines = _summary(check, units, knows_volumes)
        parts.append("\n  - ".join(["With a Fetkovich aquifer:", *lines]))
        below = [f"Line: {fit.covers}", f"Aquifer: {check.covers}"]
        if isinstance(fit, ReservoirFit):
            below = [*_verdict(fit, check, units), *below]
    if fit.reserves is None:
        below.append("For the recovery factor and remaining reserves, give --abandonment-pressure.")
    elif check is not None or isinstance(fit, AquiferFit):
        below.append(
            "Reserves with an aquifer count the water that has come in so far, and assume that the "
            "wells do not water out first."
        )
    return Report(_results(fit, units), above, below, "\n\n".join(parts), tables)
