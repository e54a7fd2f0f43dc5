"""What a calibration may change, and within which bounds."""

import re
from dataclasses import dataclass, replace
from typing import ClassVar, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .. import _core
from .._base import Array, from_si, to_si, unknown
from .._gases import BLEND, GERG, METHODS, Engine, Range, Spec, with_method

# The sign that keeps Z rising at high density, and the exponential decaying, by coefficient number.
_DPR_SIGNS = {5: -1, 6: -1, 8: 1}
_DAK_SIGNS = {9: 1, 11: 1}
MIXTURE_MODELS = (GERG, BLEND)
_FAMILIES = {
    **dict.fromkeys(("dpr", "dpr-xia"), _DPR_SIGNS),
    **dict.fromkeys(("dak", "londono", "londono-combined"), _DAK_SIGNS),
}
# A fit that wants to move a pseudo-critical further than this is describing some other gas.
_SCALE_BOUNDS = (0.7, 1.4)
# The adjustment: how far a method is expected to miss, in each logarithm; a laboratory's scatter
# in ln Z, and the error that an isotherm's points share; and the width of the fade in ln T.
_EXPECTED_SHIFT = 0.02
SCATTER = 0.003
_SHARED_ERROR = 0.003
_FADE = 0.12
_EXAMPLES = (
    "auto",
    "none",
    "adjustment",
    "pseudocritical",
    "dpr-a4-a6",
    "dak-a6-a9",
    "yang",
    "zhou",
)


class Data(NamedTuple):
    """Measurements in the gas's units; `isotherm` numbers the temperatures from 0 up."""

    p: Array
    temperature: Array
    z: Array
    isotherm: NDArray[np.intp]

    def subset(self, chosen: NDArray[np.bool_]) -> "Data":
        return Data(self.p[chosen], self.temperature[chosen], self.z[chosen], self.isotherm[chosen])

    @property
    def isotherms(self) -> int:
        return len(set(self.isotherm.tolist()))


@dataclass(frozen=True, eq=False)
class Form:
    """A family of gases, of which `start` picks the unfitted one."""

    name: str
    base: Spec
    names: tuple[str, ...]
    start: Array
    lower: Array
    upper: Array
    # Of the residuals: 0 where only they themselves can tell it.
    least_variance: ClassVar[float] = 0.0
    tolerance: ClassVar[float] = 1e-12

    def on(self, data: Data) -> "Form":
        """The form as it is fitted to these data."""
        return self

    def spec(self, values: Array) -> Spec:
        return self.base.changed(coefficients=tuple(values.tolist()))

    def free(self, data: Data) -> list[int]:
        """The parameters that these data can fix."""
        return list(range(len(self.names)))

    def admits(self, values: Array) -> bool:
        return True

    def predict(self, values: Array, data: Data) -> Array:
        quiet = self.spec(values).changed(on_range="ignore")
        return np.asarray(Engine(quiet, tabulate=False).z(data.p, data.temperature))

    def residuals(self, values: Array, data: Data) -> Array:
        """What the fit minimises the squares of."""
        return np.fmax(self.predict(values, data), 0) - data.z  # NaN counts as 0


class _Unchanged(Form):
    def spec(self, values: Array) -> Spec:
        return self.base


class _Pseudocritical(Form):
    def spec(self, values: Array) -> Spec:
        return self.base.changed(critical_scales=(float(values[0]), float(values[1])))


@dataclass(frozen=True, eq=False)
class _Adjustment(Form):
    """Small shifts of ln Tpc, ln Ppc and ln Z, which fade beyond the temperatures `kelvin`."""

    kelvin: tuple[float, float] = (0.0, 0.0)
    least_variance = 1.0
    tolerance = 1e-7

    def on(self, data: Data) -> Form:
        kelvin = to_si(self.base.units, "temperature", data.temperature)
        return replace(self, kelvin=(float(kelvin.min()), float(kelvin.max())))

    def spec(self, values: Array) -> Spec:
        a, b, k = values.tolist()
        return self.base.changed(adjustment=(a, b, k, *self.kelvin, _FADE))

    def residuals(self, values: Array, data: Data) -> Array:
        """Ridge regression, on errors that are made independent and of unit variance."""
        errors = np.fmin(np.log(self.predict(values, data) / data.z), 10)  # NaN counts as far off
        counts = np.bincount(data.isotherm)[data.isotherm]
        means = np.bincount(data.isotherm, errors)[data.isotherm] / counts
        shared = 1 - SCATTER / np.sqrt(SCATTER**2 + counts * _SHARED_ERROR**2)
        return np.append((errors - shared * means) / SCATTER, values / _EXPECTED_SHIFT)


@dataclass(frozen=True, eq=False)
class _Coefficients(Form):
    chosen: tuple[int, ...]
    reach: Range

    def free(self, data: Data) -> list[int]:
        return list(self.chosen)

    def admits(self, values: Array) -> bool:
        """Whether every isotherm that the gas may meet rises all the way."""
        fluid = Engine(self.spec(values), tabulate=False)
        _, highest_p, lowest_t, highest_t = self.reach
        # The published equations themselves loop below this.
        coldest = max(min(lowest_t, 1.2), 1.06)
        isotherms = np.geomspace(coldest, max(highest_t, 3.0), 12)
        return all(_core.single_root_limit(fluid, t) > max(2 * highest_p, 100) for t in isotherms)


class _Yang(Form):
    def free(self, data: Data) -> list[int]:
        # One isotherm fixes only a slope and an intercept.
        return [0, 3] if data.isotherms == 1 else [0, 1, 2, 3]


class _Cells(Form):
    def terms(self, data: Data) -> Array:
        """Z is linear in the coefficients: a column for each, which is 0 outside its cell."""
        ones = np.tile([0.0, 0.0, 0.0, 1.0], len(self.names) // 4)
        return np.stack([self.predict(ones + unit, data) - 1 for unit in np.eye(ones.size)], axis=1)

    def free(self, data: Data) -> list[int]:
        free: list[int] = []
        for cell, member in enumerate(self.terms(data)[:, 3::4].T):
            inside = data.subset(member > 0.5)
            if inside.isotherms > 1 and inside.z.size >= 6:
                free += range(4 * cell, 4 * cell + 4)
            elif np.unique(inside.p).size >= 3:
                free += [4 * cell + 1, 4 * cell + 3]
        return free


def reach(spec: Spec, data: Data) -> Range:
    """The reduced states that are not "well outside" the data."""
    p = to_si(spec.units, "pressure", data.p) / spec.scaled_ppc_Pa
    t = to_si(spec.units, "temperature", data.temperature) / spec.scaled_tpc_K
    method = METHODS[spec.method]
    # From so low a pressure, an equation of state is anchored by the ideal gas.
    anchored = method.equation_of_state and p.min() < 3
    wide = (0.0 if anchored else 0.5 * p.min(), 1.25 * p.max(), 0.88 * t.min(), 1.12 * t.max())
    if method.equation_of_state and spec.method not in MIXTURE_MODELS:
        limits = (0.0, np.inf, method.tpr_range[0], np.inf)
    else:
        limits = spec.trusted_range
    # The margin never leads out of the method's own range; only the data themselves do.
    return (
        float(min(p.min(), max(wide[0], limits[0]))),
        float(max(p.max(), min(wide[1], limits[1]))),
        float(min(t.min(), max(wide[2], limits[2]))),
        float(max(t.max(), min(wide[3], limits[3]))),
    )


def _published(spec: Spec, method: str) -> tuple[Spec, tuple[str, ...], Array, Array, Array]:
    start = np.array(METHODS[method].coefficients)
    names = tuple(f"A{number}" for number in range(1, start.size + 1))
    return (
        with_method(spec, method),
        names,
        start,
        np.full(start.size, -np.inf),
        np.full(start.size, np.inf),
    )


def _named_coefficients(name: str, spec: Spec, data: Data, method: str, numbers: list[int]) -> Form:
    base, names, start, lower, upper = _published(spec, method)
    if len(set(numbers)) < len(numbers) or not all(1 <= number <= len(names) for number in numbers):
        raise ValueError(f"{name} must name each coefficient once, from a1 to a{len(names)}")
    for number, sign in _FAMILIES[method].items():
        (lower if sign > 0 else upper)[number - 1] = sign * 1e-3
    chosen = tuple(sorted(number - 1 for number in numbers))
    form = _Coefficients(name, base, names, start, lower, upper, chosen, reach(base, data))
    if not form.admits(start):
        raise ValueError(f"{method} has several roots at the temperatures of these data")
    return form


def _zhou(spec: Spec, data: Data) -> Form:
    """Zhou's cells, starting from the gas's own Z, so that a cell without data stays sensible."""
    base, names, *arrays = _published(spec, "gopal-zhou")
    form = _Cells("zhou", base, names, *arrays)
    p_low, p_high, t_low, t_high = reach(base, data)
    p, t = (
        each.ravel()
        for each in np.meshgrid(np.linspace(p_low, p_high, 40), np.linspace(t_low, t_high, 20))
    )
    p = from_si(spec.units, "pressure", p * base.ppc_Pa)
    t = from_si(spec.units, "temperature", t * base.tpc_K)
    z = Engine(spec).quiet_z(p, t)
    grid = Data(p, t, z, np.zeros(z.size, np.intp)).subset(~np.isnan(z))
    terms = form.terms(grid)
    shift = np.linalg.lstsq(terms, grid.z - terms @ form.start, rcond=1e-9)[0]
    return replace(form, start=form.start + shift)


def make_form(name: object, spec: Spec, data: Data) -> Form:
    spelled = str(name).strip().lower().replace("_", "-")
    if spelled == "none":
        return _Unchanged(spelled, spec, (), *np.empty((3, 0)))
    # A new fit takes the place of an earlier adjustment.
    spec = spec.changed(adjustment=None)
    if spelled == "adjustment":
        lower, upper = (np.full(3, np.log(bound)) for bound in _SCALE_BOUNDS)
        names = ("tpc_shift", "ppc_shift", "z_shift")
        return _Adjustment(spelled, spec, names, np.zeros(3), lower, upper)
    if spelled == "pseudocritical":
        lower, upper = (np.full(2, bound) for bound in _SCALE_BOUNDS)
        return _Pseudocritical(
            spelled, spec, ("tpc_scale", "ppc_scale"), np.array(spec.critical_scales), lower, upper
        )
    if spelled == "yang":
        return _Yang(spelled, *_published(spec, "yang"))
    if spelled in ("zhou", "gopal-zhou"):
        return _zhou(spec, data)
    named = re.fullmatch(r"(.+?)((?:-a\d+)+)", spelled)
    if named is None or named[1] not in _FAMILIES:
        raise unknown("calibration form", name, _EXAMPLES)
    numbers = [int(number) for number in named[2].split("-a")[1:]]
    return _named_coefficients(spelled, spec, data, named[1], numbers)
