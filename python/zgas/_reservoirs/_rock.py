"""The rock's compressibility in a fit: the model's own, a range, or fitted."""

from typing import Any, NamedTuple

from .._base import finite_number, unit_of
from ._engine import TankEngine
from ._history import History, starting_pressure
from ._profile import Profile
from ._reserves import Interval
from ._storage import storage_field

FITTED = "fit"


class Rock(NamedTuple):
    """`cf` is None for a storage model that has none, and `span` if it is taken as exact."""

    cf: float | None
    span: Interval | None = None
    fitted: bool = False

    @property
    def cases(self) -> list[float | None]:
        """The estimate first. The gas in place moves one way with cf, so the ends suffice."""
        return list(dict.fromkeys((self.cf, *(self.span or ()))))


def is_fitted(cf: Any) -> bool:
    return isinstance(cf, str) and cf == FITTED


def rock_of(engine: TankEngine, history: History, cf: Any, confidence: float) -> Rock:
    own = getattr(engine.storage, "cf", None)
    if cf is None:
        return Rock(own)
    if own is None or engine.terms(1).shrinkage == engine.terms(0).shrinkage:
        raise ValueError(
            f"this {type(engine.storage).__name__} model has no rock compressibility to vary: use "
            "one that has, such as Compacting"
        )
    if is_fitted(cf):
        return _fitted(engine, history, confidence)
    try:
        low, high = [cf] if isinstance(cf, str) else cf
    except (TypeError, ValueError):
        raise ValueError(f"cf must be {FITTED!r} or a range (low, high), not {cf!r}") from None
    low, high = (finite_number(end, storage_field("cf"), engine.units) for end in (low, high))
    unit = unit_of(engine.units, "per_pressure").name
    if not 0 <= low <= own <= high:
        raise ValueError(
            f"the range of cf, {low:g} to {high:g} {unit}, must hold the storage model's {own:g}, "
            "and not be negative"
        )
    if high >= _closing(engine):
        raise ValueError(f"a cf of {high:g} {unit} closes every pore before the pressure is spent")
    return Rock(own, (low, high))


def what_is_covered(engine: TankEngine, rock: Rock, covered: str, assumed: str) -> str:
    """A fit's `covers`, given what its kind of fit covers and assumes."""
    exact = f"the {type(engine.storage).__name__} model"
    if rock.span is not None:
        low, high = rock.span
        covered += (
            f", and {'the fitted' if rock.fitted else 'a'} rock compressibility from {low:.3g} to "
            f"{high:.3g} {unit_of(engine.units, 'per_pressure').name}"
        )
    elif rock.cf is not None:
        exact += " with its rock compressibility"
    else:
        exact += " with its rigid rock"
    return f"The interval covers {covered}. It assumes {assumed}, and takes Z and {exact} as exact."


def _cf_for(engine: TankEngine, added_shrinkage: float) -> float:
    return added_shrinkage / (engine.terms(1).shrinkage - engine.terms(0).shrinkage)


def _closing(engine: TankEngine) -> float:
    """The cf at which no pores are left at zero pressure."""
    rigid = engine.terms(0)
    return _cf_for(engine, rigid.pores / engine.start.pressure - rigid.shrinkage)


def _fitted(engine: TankEngine, history: History, confidence: float) -> Rock:
    """Roach's (1981) problem. Pores that shrink act as a pot aquifer does, so that is fitted."""
    start = starting_pressure(engine, history)
    profile = Profile(engine, history, start, 0.0, True, confidence)
    per_capacity = float(profile.held_at(1)) / (profile.start_p_over_z * start)
    cf, *ends = (
        _cf_for(engine, per_capacity * match.capacity / match.gas_in_place)
        for match in profile.matches
    )
    most = 0.999 * _closing(engine)
    if cf > most:
        raise ValueError(
            "no rock compressibility explains this history, since it would close every pore: "
            "try an aquifer"
        )
    return Rock(cf, (min(cf, *ends), min(max(cf, *ends), most)), fitted=True)
