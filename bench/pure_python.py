"""DAK as a careful engineer would write it in plain Python: the baseline of the benchmarks.

Newton's method on the reduced density, with the temperature terms outside the loop and the same
1e-12 accuracy as zgas. The benchmark also compiles this very function with Numba.
"""

from math import exp


def dak(ppr: float, tpr: float) -> float:
    t = 1.0 / tpr
    t2 = t * t
    t3 = t2 * t
    b = 0.3265 - 1.07 * t - 0.5339 * t3 + 0.01569 * t2 * t2 - 0.05165 * t3 * t2
    shared = -0.7361 * t + 0.1844 * t2
    c = 0.5475 + shared
    d = -0.1056 * shared
    e = 0.6134 * t3
    ideal = 0.27 * ppr * t
    rho = min(ideal, 2.0)
    for _ in range(50):
        rho2 = rho * rho
        q = 0.721 * rho2
        bell = e * rho2 * exp(-q)
        dense = d * rho2 * rho2 * rho
        z = 1.0 + b * rho + c * rho2 + dense + bell * (1.0 + q)
        slope = (
            1.0 + 2.0 * b * rho + 3.0 * c * rho2 + 6.0 * dense + bell * (3.0 + q * (3.0 - 2.0 * q))
        )
        step = (rho * z - ideal) / slope
        rho -= step
        if abs(step) < 1e-7 * rho:  # the next step would be about its square
            break
    return ideal / rho
