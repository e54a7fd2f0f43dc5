"""Gas in place from the line of p over modified Z."""

from dataclasses import dataclass, replace

import numpy as np

from .._base import Array, DataWarning, warn
from ._engine import TankEngine
from ._history import History, does_not_fall, starting_pressure
from ._regression import fit_line, significant_bow
from ._reserves import Abandonment, Interval, Reserves, hull, widened
from ._rock import Rock, what_is_covered

# A bow below this share of the fall in p/Z hardly moves the gas in place.
_NEGLIGIBLE_BOW = 0.01
_SCATTER = "the scatter of the points about the line"


@dataclass(frozen=True, eq=False)
class ReservoirFit:
    """The line of p over modified Z against cumulative production.

    `gas_in_place` is where it reaches zero, in the unit of the cumulative production, and lies in
    `interval` with the given `confidence`; `covers` says what that interval allows for, and what
    not. `residuals` are the points minus the line. `cf` is the rock compressibility behind the
    line, and `cf_interval` its range if it was given one or fitted. `reserves` is a `Reserves`, if
    an abandonment pressure was given.
    """

    gas_in_place: float
    interval: tuple[float, float]
    confidence: float
    intercept: float
    slope: float
    r_squared: float
    cumulative: Array
    p_over_z: Array
    residuals: Array
    # Older pickles lack the rest, and find these defaults on the class.
    covers: str = f"The interval covers {_SCATTER}, and assumes no aquifer and an exact model."
    reserves: Reserves | None = None
    cf: float | None = None
    cf_interval: Interval | None = None

    @property
    def apparent_gas_in_place(self) -> Array:
        """What each point alone gives, Gp/(1 − (p/Zm)/(pi/Zm,i)): the height of the Cole plot."""
        untouched = self.p_over_z[self.cumulative == 0]
        start = untouched.mean() if untouched.size else self.intercept
        return apparent_gas(self.cumulative, self.p_over_z / start)


def apparent_gas(withdrawn: Array, left: Array) -> Array:
    """NaN until gas has been withdrawn and the pressure has fallen."""
    return withdrawn / np.where((withdrawn > 0) & (left < 1), 1 - left, np.nan)


def fit_history(
    engine: TankEngine, history: History, rock: Rock, end: Abandonment | None, confidence: float
) -> ReservoirFit:
    # A rigid tank's gas in place does not depend on its initial pressure, but its recovery does.
    if (engine.terms(rock.cf).shrinkage > 0 or end is not None) and not rock.fitted:
        starting_pressure(engine, history)
    fits = [_fit(engine, history, cf, end, confidence) for cf in rock.cases]
    _warn_of_bow(engine, fits[0])
    return replace(
        fits[0],
        interval=hull(fit.interval for fit in fits),
        covers=what_is_covered(engine, rock, _SCATTER, "no aquifer"),
        reserves=widened([fit.reserves for fit in fits]),
        cf=rock.cf,
        cf_interval=rock.span,
    )


def _fit(
    engine: TankEngine,
    history: History,
    cf: float | None,
    end: Abandonment | None,
    confidence: float,
) -> ReservoirFit:
    last_p, last_z = (0.0, 1.0) if end is None else (end.pressure, end.z)
    held = engine.held(np.append(history.pressure, last_p), np.append(history.z, last_z), cf)
    p_over_z, level = held[:-1], float(held[-1])
    line = fit_line(history.cumulative, p_over_z)
    if line.slope >= 0:
        raise does_not_fall()
    gas_in_place, low, high = line.reaches(0, confidence)
    reserves = None
    if end is not None:
        starts = line.intercept + np.array([0, -1, 1]) * line.intercept_margin(confidence)
        shares = 1 - level / np.maximum(starts, 1e-9 * line.intercept)
        reserves = end.reserves(level, line.reaches(level, confidence), shares.tolist())
    return ReservoirFit(
        gas_in_place=gas_in_place,
        interval=(low, high),
        confidence=confidence,
        intercept=line.intercept,
        slope=line.slope,
        r_squared=float(1 - line.residuals.var() / p_over_z.var()),
        cumulative=history.cumulative,
        p_over_z=p_over_z,
        residuals=line.residuals,
        reserves=reserves,
    )


def _warn_of_bow(engine: TankEngine, fit: ReservoirFit) -> None:
    bow = significant_bow(fit.cumulative, fit.residuals) / np.ptp(fit.p_over_z)
    if abs(bow) > _NEGLIGIBLE_BOW:
        cause = (
            "steepens, as with compaction or a weak aquifer"
            if bow > 0
            else "flattens, as with water drive or desorption"
        )
        warn(
            f"the history curves away from the line by {100 * abs(bow):.1f} % of its fall: it "
            f"{cause}, so the {type(engine.storage).__name__} model may not hold",
            DataWarning,
        )
