"""Ranks Z methods against measurements, by the statistics of Azubuike et al. (2019)."""

from collections.abc import Iterable, Sequence
from dataclasses import astuple, dataclass, fields
from typing import Any, overload

import numpy as np

from .._base import LAB_FIELDS, Array, format_table, measured_points, optional
from .._gases import METHODS, Gas, engine_of, warn_of_liquid

TWO_PHASE_ADVICE = "leave out the points that were measured below the dew point"


@dataclass(frozen=True)
class Score:
    """One method's errors, e = 100 (measured − predicted)/measured, over every point.

    `mre` and `mae` are the means of e and |e|, `sre` and `sae` their standard deviations, and `r`
    the correlation coefficient. A lower `rank` is better. `outside` counts the points outside the
    method's range, and `failed` those where it has no Z, which count as errors of 100 %.
    """

    method: str
    rank: float
    mre: float
    mae: float
    sre: float
    sae: float
    r: float
    max_error: float
    outside: int
    failed: int


class Comparison(Sequence[Score]):
    """Scores, best first. `skipped` says why any method does not apply to the gas."""

    def __init__(self, scores: Iterable[Score], skipped: dict[str, str]) -> None:
        self._scores = sorted(scores, key=lambda score: (score.failed > 0, score.rank))
        self.skipped = skipped

    @overload
    def __getitem__(self, index: int) -> Score: ...
    @overload
    def __getitem__(self, index: slice) -> Sequence[Score]: ...
    def __getitem__(self, index: int | slice) -> Score | Sequence[Score]:
        return self._scores[index]

    def __len__(self) -> int:
        return len(self._scores)

    def to_dataframe(self) -> Any:
        """A pandas DataFrame with a row per method, and a column for each field of `Score`.

        >>> gas = zgas.Gas.from_gravity(0.7, units="field")
        >>> scores = zgas.compare(gas, [1000, 2000], 200, [0.92, 0.88], methods=["dak", "dpr"])
        >>> scores.to_dataframe().shape
        (2, 10)
        """
        return optional("pandas", "", "to_dataframe").DataFrame(self._scores)

    def __repr__(self) -> str:
        header = [field.name for field in fields(Score)]
        rows = (
            [round(x, 4) if isinstance(x, float) else x for x in astuple(score)] for score in self
        )
        notes = "".join(f"\n{name} is left out: {why}" for name, why in self.skipped.items())
        return format_table(header, rows, digits=4) + notes


def percent_errors(measured: Array, predicted: Array) -> Array:
    """A point with no prediction counts as if it were 0."""
    return 100 * (measured - np.where(np.isnan(predicted), 0, predicted)) / measured


def _score(name: str, gas: Gas, p: Array, temperature: Array, measured: Array) -> Score:
    predicted = engine_of(gas).quiet_z(p, temperature)
    errors = percent_errors(measured, predicted)
    filled = np.nan_to_num(predicted)
    r = float(np.corrcoef(measured, filled)[0, 1]) if np.ptp(measured) and np.ptp(filled) else 0.0
    mre, mae = float(errors.mean()), float(abs(errors).mean())
    sre, sae = float(errors.std(ddof=1)), float(abs(errors).std(ddof=1))
    return Score(
        method=name,
        rank=0.1 * abs(mre) + 0.4 * mae + 0.15 * sre + 0.15 * sae + 0.2 * (1 - r),
        mre=mre,
        mae=mae,
        sre=sre,
        sae=sae,
        r=r,
        max_error=float(abs(errors).max()),
        outside=engine_of(gas).count_outside(p, temperature),
        failed=int(np.isnan(predicted).sum()),
    )


def compare(
    gas: Gas, p: Any, T: Any, z: Any, *, methods: Iterable[str] | None = None
) -> Comparison:
    """Score every method that applies to `gas`, or those named, on measured Z.

    Each is scored on all the points, in its range or not, and one that fails at any point comes
    after all that do not. A calibrated gas is also scored as it is, under the name "calibrated".
    `p` and `T` are in the gas's units, and pandas and xarray objects are paired by label.

    The order is that of rank = 0.1 |mre| + 0.4 mae + 0.15 sre + 0.15 sae + 0.2 (1 − r), after
    Azubuike et al. (2019); `Score` defines the terms.

    >>> gas = zgas.Gas.from_gravity(0.7, units="mpa")
    >>> p, T, z = zgas.files.read_points("examples/h1_lab.csv", "mpa")[:3]
    >>> [score.method for score in zgas.compare(gas, p, T, z, methods=["dak", "dpr-xia"])]
    ['dpr-xia', 'dak']
    """
    (p, temperature, z), _ = measured_points(LAB_FIELDS, (p, T, z), gas.units, 2, "a comparison")
    warn_of_liquid(gas, p, temperature, TWO_PHASE_ADVICE)
    gases = {"calibrated": gas} if gas.calibration else {}
    skipped = {}
    for name in METHODS if methods is None else [methods] if isinstance(methods, str) else methods:
        try:
            own = name == gas.method and not gas.calibration
            candidate = gas if own else gas.replace(method=name)
            gases[candidate.method] = candidate
        except (ValueError, ImportError) as error:
            if methods is not None:
                raise
            skipped[name] = str(error)
    return Comparison(
        (_score(name, each, p, temperature, z) for name, each in gases.items()), skipped
    )
