"""The methods of a Gas that concern its phases."""

from typing import TYPE_CHECKING, Any, Self

from ..._base import STATE, Call, Field, apply, choose, positive_number, report_range
from .._engine import Engine
from .._spec import Spec
from ._depletion import Depletion, deplete
from ._engine import engine_for, phase_engine
from ._envelope import PhaseEnvelope, traced
from ._model import PhaseModel, build_model, recipe_for_water, recipe_of
from ._tuning import tuned

# The share of CO2 and H2S up to which a gas counts as sweet for its water content.
_SWEET = 0.05


class PhaseMethods:
    """Peng and Robinson (1978), from 70 to 1000 K and to 250 MPa. Water and solids are left out."""

    __slots__ = ()
    _spec: Spec
    _engine: Engine

    if TYPE_CHECKING:

        @classmethod
        def _of(cls, spec: Spec) -> Self: ...

    def phase_envelope(self) -> PhaseEnvelope:
        """The edge of the two-phase region, its peaks and its critical point.

        It is where the gas is in equilibrium with a trace of a second phase, f_i(z) = f_i(K z) with
        Σ K z = 1, by Peng and Robinson (1978), traced as Michelsen (1980) does. The result's
        `stopped` says why a curve does not close. One that failed, or lacks a peak, is also
        reported as `on_range` says. A pure gas gives its vapour pressure. It needs a composition.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> [round(value) for value in gas.phase_envelope().cricondentherm]
        [84, 141]
        """
        return traced(phase_engine(self._spec, "phase_envelope", self._spec.on_range_without_nan))

    def dew_point(self, T: Any) -> Any:
        """The upper dew-point pressure, below which liquid drops out; NaN where there is none.

        There is none above the cricondentherm, nor below the critical temperature, where the upper
        edge is a `bubble_point`: so NaN does not mean one phase. A pure gas gives its vapour
        pressure. The model is Peng and Robinson's (1978), from 70 to 1000 K and to 250 MPa. It can
        miss a condensate's dew point by a tenth, so tune it `with_dew_point` if you have one.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> gas.dew_point([70, 200]).round()
        array([218.,  nan])
        """
        return phase_engine(self._spec, "dew_point").dew_point(T)

    def bubble_point(self, T: Any) -> Any:
        """The pressure below which the fluid, a liquid at T, gives off gas; otherwise NaN.

        The model and its range are those of `dew_point`.

        >>> gas = zgas.Gas.from_composition({"CO2": 1}, units="metric", method="blend")
        >>> round(gas.bubble_point(20))
        57
        """
        return phase_engine(self._spec, "bubble_point").bubble_point(T)

    def is_two_phase(self, p: Any, T: Any) -> Any:
        """Whether the gas splits into two phases, however little there is of one. NaN gives False.

        It does if a trial phase w has Σ w ln(f(w)/f(z)) < −1e-9: Michelsen's (1982) test, on the
        equation of Peng and Robinson (1978), from 70 to 1000 K and to 250 MPa. A flag cannot be
        NaN, so beyond these `on_range="nan"` warns.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> gas.is_two_phase([120, 300], 70)
        array([ True, False])
        """
        engine = phase_engine(self._spec, "is_two_phase", self._spec.on_range_without_nan)
        call = Call(engine.flags, STATE, (Field("is_two_phase", "boolean"),), engine.units)
        return apply(call, p, T)[0]

    def liquid_fraction(self, p: Any, T: Any) -> Any:
        """The share of the moles that is liquid: 0 for a gas, and 1 above a bubble point.

        It is Michelsen's (1982) flash, with the model and range of `is_two_phase`. It knows two
        phases, and counts the denser: where cold CO2 and an oil are both liquid, only one is.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> round(gas.liquid_fraction(120, 70), 2)
        0.16
        """
        return phase_engine(self._spec, "liquid_fraction").liquid_fraction(p, T)

    def with_dew_point(self, p: Any, T: Any) -> Self:
        """The same gas, with its phases tuned to one measured upper dew point.

        It sets λ in k = λ (0.14 γ − 0.0668), between methane and each heavy end of gravity γ, as
        Whitson and Brulé (2000) do. Single-phase properties do not change, and the tuning is saved
        with the gas. A dew point that no λ from −4 to 8 gives is a ValueError. If the model makes
        it a bubble point, as it may near a critical point, there is a PhaseWarning.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> round(gas.with_dew_point(225, 70).dew_point(70), 3)
        225.0
        """
        units = self._spec.units
        pressure, temperature = (
            positive_number(value, field, units) for value, field in zip((p, T), STATE, strict=True)
        )
        return self._of(tuned(self._spec, pressure, temperature))

    def depletion(self, p: Any, T: Any, *, stages: Any = None) -> Depletion:
        """A constant-volume depletion from the dew point down to p, by Peng and Robinson (1978).

        Gas is drawn off in 50 equal steps from the dew point to zero, and in a last one at p, so a
        result does not depend on which other pressures are asked for. To repeat a laboratory's
        test, give its pressures as `stages`. After Whitson and Brulé (2000),

            z_two_phase = Z_dew (p/p_dew)/(1 − produced)

        Z_dew is the gas's own `z`. So are both Z above the dew point and where there is none, and
        there `liquid` and `produced` are 0. A depletion from a bubble point has a PhaseWarning, and
        above that point `liquid` is 1.

        >>> gas = zgas.Gas.from_composition({"C1": 85, "C3": 5, "nC7": 10}, units="metric")
        >>> cell = gas.depletion(120, 70)
        >>> round(cell.liquid, 2), round(cell.produced, 2)
        (0.16, 0.43)
        """
        return deplete(phase_engine(self._spec, "depletion"), self._engine, p, T, stages)

    def water_content(self, p: Any, T: Any, *, method: str = "soreide-whitson") -> Any:
        """The mole fraction of water in the gas over fresh liquid water; 1 where water boils.

        "soreide-whitson" (1992) is y = φ_liquid/φ_gas by Peng-Robinson, for sweet and sour gas.
        "bukacek" (1955) is y = p_v/p + B(T), for gas with up to 5 % of CO2 and H2S. Both hold from
        0 to 240 °C and to 100 MPa, and know no hydrate or salt. A gravity will do in place of a
        composition; given pseudo-criticals without impurities count as sweet, or are refused if
        they cannot be. Multiply by 47,484 for lb/MMscf.

        >>> gas = zgas.Gas.from_composition({"C1": 1}, units="mpa")
        >>> round(gas.water_content(20, 100), 5)
        0.00809
        """
        spec = self._spec
        method = choose("water-content method", method, ("soreide-whitson", "bukacek"))
        recipe = recipe_for_water(spec)
        engine = engine_for(recipe, spec.units, spec.on_range)
        if method == "soreide-whitson":
            return engine.water_content(p, T)
        acid = sum(fraction for name, fraction in recipe.composition if name in ("CO2", "H2S"))
        if acid > _SWEET + 1e-12:
            report_range(
                f"bukacek is for gas with up to {100 * _SWEET:g} % of CO2 and H2S, and gives too "
                f'little water for one with {100 * acid:.3g} %: use method="soreide-whitson"',
                spec.on_range_without_nan,
            )
        return engine.sweet_water_content(p, T)

    def phase_model(self) -> PhaseModel:
        """The components and constants of Peng-Robinson, with the plus fraction split and tuned.

        They are for another program, or for `zgas_mixture_create` in C.

        >>> gas = zgas.Gas.from_composition({"C1": 95, "C7+": 5}, units="si")
        >>> gas.phase_model().names
        ('C1', 'C7+ 1', 'C7+ 2', 'C7+ 3', 'C7+ 4', 'C7+ 5')
        """
        return build_model(recipe_of(self._spec, "phase_model"))
