"""GERG-2008 at correlation speed: a polynomial equation of state fitted to pyaga8's samples."""

from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from .. import _core
from .._base import Array, Field, finite_number, from_si, optional, to_si
from ._components import HEAVY_ALKANES
from ._composition import parts
from ._engine import Engine
from ._methods import GERG
from ._reports import describe_range
from ._spec import Spec

# A fit that misses GERG-2008 by more than this, in %, is refused.
_WORST_ERROR = 0.1
# The default envelope starts at the first of these, in K and in Tpc, at which the fit is this good.
_LOWEST = ((250.0, 1.15), (270.0, 1.2), (290.0, 1.2))
_GOOD_ERROR = 0.025
_ISOTHERMS = 13
_DENSITIES = 28


@dataclass(frozen=True)
class Envelope:
    """Pressures and temperatures as (lowest, highest), in a gas's units.

    For "gerg-2008", one that is left out is 0 to 200 MPa, or up to 500 K from as low as the fit
    stays good: 250 K for lean gas, and no higher than max(290 K, 1.2 Tpc).

    >>> Envelope(temperature=(40, 200)).temperature
    (40, 200)
    """

    pressure: tuple[float, float] | None = None
    temperature: tuple[float, float] | None = None


def gerg_fractions(spec: Spec) -> dict[str, float]:
    """The composition in GERG-2008's components."""
    fractions: dict[str, float] = defaultdict(float)
    masses = [alkane.molar_mass for alkane in HEAVY_ALKANES]
    for _, fraction, component in parts(spec.composition, spec.plus):
        if component.gerg:
            fractions[component.gerg] += fraction
            continue
        # A measured plus fraction is shared between the two alkanes nearest in molar mass.
        for alkane, own in zip(HEAVY_ALKANES, np.eye(len(masses)), strict=True):
            fractions[alkane.gerg] += fraction * float(np.interp(component.molar_mass, masses, own))
    return dict(fractions)


def mapping_assumptions(spec: Spec) -> list[str]:
    notes = []
    for name, _, component in parts(spec.composition, spec.plus):
        if not component.gerg:
            notes.append(f"in {GERG}, {name} is the n-alkanes nearest in molar mass, up to decane")
        elif name == "neoC5" or name.endswith("+") or component.carbons > 10:
            notes.append(f"in {GERG}, {name} is {component.gerg}")
    return notes


class _Reference:
    """GERG-2008 for one composition, in Pa, K and mol/m³."""

    def __init__(self, spec: Spec) -> None:
        try:
            pyaga8 = optional("pyaga8", "gerg", GERG)
        except ImportError as error:
            raise ImportError(
                f"{error}. It has wheels only for Windows, Apple silicon and x86-64 Linux with "
                'glibc 2.34, and elsewhere needs Rust; method="blend" needs neither'
            ) from error
        composition = pyaga8.Composition()
        for name, fraction in gerg_fractions(spec).items():
            setattr(composition, name, fraction)
        self._state = pyaga8.Gerg2008()
        self._state.set_composition(composition)

    def at_density(self, density: float, kelvin: float) -> float:
        state = self._state
        state.temperature, state.d = kelvin, density * 1e-3
        state.calc_pressure()
        return float(state.z)

    def at_pressure(self, pascal: float, kelvin: float) -> float:
        state = self._state
        state.temperature, state.pressure = kelvin, pascal * 1e-3
        try:
            state.calc_density(0)
        except (ValueError, RuntimeError):
            return np.nan
        state.calc_pressure()  # calc_density leaves Z at its last iterate but one
        return float(state.z)


def _span(
    given: object, kind: str, spec: Spec, default: tuple[float, float]
) -> tuple[float, float]:
    if given is None:
        return default
    if not isinstance(given, tuple | list) or len(given) != 2:
        raise ValueError(f"the envelope's {kind} must be (lowest, highest), not {given!r}")
    field = Field(f"the envelope's {kind}", kind)
    low, high = (to_si(spec.units, kind, finite_number(each, field, spec.units)) for each in given)
    if not (0 <= low <= high and (high if kind == "pressure" else low) > 0):
        raise ValueError(
            f"the envelope's {kind} {tuple(given)} must rise, from above absolute zero"
        )
    return low, high


def _lobatto(count: int) -> Array:
    """From 0 to 1, crowded at the ends as a polynomial fit needs."""
    return np.asarray((1 - np.cos(np.linspace(0, np.pi, count))) / 2)


def _fit(density: Array, t: Array, z: Array, weight: Array) -> Array:
    order, terms = _core.virial_shape
    basis = np.polynomial.polynomial.polyvander2d(density, t, [order - 1, terms - 1])
    basis *= (density * weight)[:, None]
    target = (z - 1) * weight
    # Orthogonal columns keep the repeated fits well conditioned; directions that the samples do
    # not fix, as on a single isotherm, are dropped.
    scale = np.linalg.norm(basis, axis=0)
    left, singular, right = np.linalg.svd(basis / scale, full_matrices=False)
    kept = singular > 1e-10 * singular[0]
    left = left[:, kept]
    # Lawson's reweighting moves least squares towards the least largest error.
    emphasis = np.ones_like(z)
    for _ in range(8):
        weighted = left.T * emphasis
        solution = np.linalg.solve(weighted @ left, weighted @ target)
        emphasis *= np.abs(left @ solution - target) + 1e-14
        emphasis = emphasis / emphasis.mean() + 1e-3
    coefficients: Array = right[kept].T @ (solution / singular[kept]) / scale
    return coefficients


def fit_gerg(spec: Spec, envelope: Envelope) -> Spec:
    if not spec.composition:
        raise ValueError(f'{GERG} needs a composition: use Gas.from_composition, or method="blend"')
    if not isinstance(envelope, Envelope):
        raise TypeError("envelope must be a zgas.Envelope")
    *colder, warmest = (max(kelvin, tpr * spec.tpc_K) for kelvin, tpr in _LOWEST)
    for coldest in colder if envelope.temperature is None else ():
        with suppress(ValueError):
            fitted = _fit_within(spec, envelope, coldest)
            if (fitted.fit_error or 0) <= _GOOD_ERROR:
                return fitted
    return _fit_within(spec, envelope, warmest)


def _fit_within(spec: Spec, envelope: Envelope, coldest_K: float) -> Spec:
    tpc, ppc = spec.tpc_K, spec.ppc_Pa
    p_low, p_high = _span(envelope.pressure, "pressure", spec, (0.0, 200e6))
    t_low, t_high = _span(envelope.temperature, "temperature", spec, (coldest_K, 500.0))
    if t_low > t_high:
        raise ValueError(
            f"this gas's Tpc of {tpc:.0f} K leaves {GERG} no default envelope: give envelope="
        )
    spec = replace(spec, range=(p_low / ppc, p_high / ppc, t_low / tpc, t_high / tpc))

    def refusal(reason: str) -> ValueError:
        return ValueError(
            f"{describe_range(spec)} cannot hold for this gas: {reason}; "
            "give an envelope= with a higher lowest temperature or a lower highest pressure"
        )

    # Below Tpc, Wilson's vapour pressure for an acentric factor of 0.25 is a cautious limit.
    if t_low < tpc and p_high > ppc * np.exp(5.373 * 1.25 * (1 - tpc / t_low)):
        raise refusal("it reaches two-phase or liquid states")

    reference = _Reference(spec)
    gas_constant = _core.gas_constant
    kelvin = 1 / (1 / t_high + (1 / t_low - 1 / t_high) * _lobatto(_ISOTHERMS))[:, None]
    densest = p_high / (np.vectorize(reference.at_pressure)(p_high, kelvin) * gas_constant * kelvin)
    if not np.isfinite(densest).all():
        raise refusal("GERG-2008 finds no density at its edge")
    density = densest * _lobatto(_DENSITIES + 1)[1:]
    z = np.vectorize(reference.at_density)(density, kelvin)
    stiffness = np.diff(density * z, prepend=0) / np.diff(density, prepend=0)
    if not (stiffness > 0.05).all():
        raise refusal("it reaches near-critical or two-phase states")
    reduced = _core.critical_z * density * gas_constant * tpc / ppc
    t = np.broadcast_to(tpc / kelvin, z.shape)
    # Z's relative error at a given pressure is its error at a given density over the stiffness.
    coefficients = _fit(reduced.ravel(), t.ravel(), z.ravel(), 1 / stiffness.ravel())
    spec = replace(spec, coefficients=tuple(coefficients.tolist()))

    # Fresh points, by pressure this time, with the edges among them.
    p = p_low + (p_high - p_low) * np.linspace(0.02, 1, 60) ** 2
    kelvin = (t_low + (t_high - t_low) * np.linspace(0, 1, 12) ** 2)[:, None]
    fitted = Engine(spec).quiet_z(
        from_si(spec.units, "pressure", p), from_si(spec.units, "temperature", kelvin)
    )
    error = 100 * float(np.max(np.abs(fitted / np.vectorize(reference.at_pressure)(p, kelvin) - 1)))
    if not error <= _WORST_ERROR:
        raise refusal(
            f"the fit misses by {error:.2g} % (the limit is {_WORST_ERROR} %), as it does near a "
            "critical point"
        )
    return replace(spec, fit_error=error)
