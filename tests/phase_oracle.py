"""thermopack with zgas's constants, as an independent Peng-Robinson, and fluids from papers."""

import numpy as np

import zgas

# Zhou (2022), Table 1, in mol %, with C6+ read as hexane.
_ZHOU_NAMES = ["CO2", "N2", "C1", "C2", "C3", "iC4", "nC4", "iC5", "nC5", "C6"]
ZHOU = {
    name: dict(zip(_ZHOU_NAMES, amounts, strict=True))
    for name, amounts in {
        "I": (5.52, 2.66, 91.22, 0.37, 0.09, 0.02, 0.02, 0.02, 0.01, 0.07),
        "II": (18.02, 9.01, 71.21, 0.94, 0.33, 0.1, 0.1, 0.08, 0.05, 0.16),
        "III": (46.99, 5.93, 45.99, 0.64, 0.2, 0.06, 0.05, 0.04, 0.02, 0.08),
        "IV": (73.58, 2.8, 21.84, 0.41, 0.26, 0.1, 0.16, 0.15, 0.12, 0.58),
    }.items()
}
# Whitson and Brulé (2000), Appendix C: its dew point is 4015 psia at 186 °F.
WHITSON = dict(
    zip(
        [*_ZHOU_NAMES, "C7+"],
        (0.13, 0.18, 61.92, 14.08, 8.35, 0.97, 3.41, 0.84, 1.48, 1.79, 6.85),
        strict=True,
    )
)
RICH = {"C1": 85, "C3": 5, "nC7": 10}


def whitson(units="field"):
    return zgas.Gas.from_composition(WHITSON, plus=zgas.PlusFraction(143, 0.795), units=units)


class Thermopack:
    """In Pa and K."""

    def __init__(self, gas):
        from thermopack.cubic import cubic

        model = gas.phase_model()
        self.z, tc, pc, acentric = model.constants.T[:4]
        names = ",".join(["PSEUDO"] * len(self.z))
        self.eos = cubic(names, "PR")
        self.eos.init_pseudo(names, tc, pc, acentric, model.molar_masses / 1000, alpha="PR78")
        self.eos.set_tmin(50.0)
        self.eos.set_pmax(3e8)
        for i, j in zip(*np.triu_indices(len(self.z), 1), strict=True):
            self.eos.set_kij(int(i) + 1, int(j) + 1, model.interactions[i, j])

    def flash(self, p, T):
        return self.eos.two_phase_tpflash(T, p, self.z)

    def is_two_phase(self, p, T):
        return self.flash(p, T).phase == self.eos.TWOPH

    def least_distance(self, p, T):
        """Below the tangent plane, by its fugacities alone, from each nearly pure component.

        Its flash starts only from Wilson's ratios, and so can miss a second liquid.
        """

        def potentials(x):
            roots = [self.eos.thermo(T, p, x, root)[0] for root in (self.eos.LIQPH, self.eos.VAPPH)]
            return np.log(x) + min(roots, key=lambda ln_phi: x @ ln_phi)

        feed, least = potentials(self.z), 0.0
        for w in 0.999 * np.eye(self.z.size) + 0.001 * self.z:
            for _ in range(100):
                excess = potentials(w) - feed
                least = min(least, w @ excess)
                w = w * np.exp(-excess) / (w @ np.exp(-excess))
        return least

    def envelope(self, step=1.0):
        """Pressures and temperatures."""
        found = self.eos.get_envelope_twophase(1e5, self.z, 1e8, step_size_factor=step)
        return found[1], found[0]

    def peaks(self, step=1.0):
        """The cricondenbar and the cricondentherm: parabolas through its curve's highest peaks."""
        p, T = self.envelope(step)
        return _peak(T, p), _peak(p, T)


def _peak(x, y):
    tops = 1 + np.flatnonzero((y[1:-1] > y[:-2]) & (y[1:-1] >= y[2:]))
    if not tops.size:
        return np.nan
    top = tops[np.argmax(y[tops])]
    x, y = x[top - 1 : top + 2], y[top - 1 : top + 2]
    if (x[1] - x[0]) * (x[2] - x[1]) <= 0:
        return float(y[1])
    a, b, c = np.polyfit(x - x[1], y, 2)
    return float(c - b * b / (4 * a))


def off_the_boundary(gas, p, T):
    """The states whose flag is the same a ten-thousandth of p or T away."""
    flag = gas.is_two_phase(p, T)
    nudges = [(1 + 1e-4, 1), (1 - 1e-4, 1), (1, 1 + 1e-4), (1, 1 - 1e-4)]
    return np.all([gas.is_two_phase(p * a, T * b) == flag for a, b in nudges], axis=0)
