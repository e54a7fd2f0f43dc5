"""Draws the README's chart: zgas beside pure Python and its peers, on the same work in one run.

python bench/chart.py FILE
"""

import sys
from functools import partial

import matplotlib.pyplot as plt
import numpy as np
from pyrestoolbox import gas as toolbox

import pure_python
from speed import GAS, PSIA, SAME_GAS, N, gerg_works, numba_loop
from timing import Work, prepare, processor, race


def groups() -> dict[str, dict[str, Work]]:
    ppr, tpr = PSIA / GAS.ppc, np.full(N, 659.67 / GAS.tpc)
    few = list(zip(ppr[:10_000].tolist(), tpr[:10_000].tolist(), strict=True))
    ours, theirs = gerg_works()
    return {
        "Dranchuk and Abou-Kassem, at one temperature": {
            "pure Python": Work(lambda: [pure_python.dak(p, t) for p, t in few], len(few)),
            "pyResToolbox": Work(partial(toolbox.gas_z, PSIA, zmethod="DAK", **SAME_GAS), N),
            "Numba": Work(partial(numba_loop, ppr, tpr), N),
            "zgas": Work(partial(GAS.z, PSIA, 200.0), N),
            "zgas, isotherm": Work(lambda: GAS.at(200).z(PSIA), N),
        },
        "GERG-2008, of five components": {"pyaga8": theirs, "zgas, within 0.03 %": ours},
    }


def main(path: str) -> None:
    prepare()
    found = groups()
    heights = [len(works) for works in found.values()]
    figure, axes = plt.subplots(
        2, figsize=(7.5, 3.9), sharex=True, height_ratios=heights, layout="constrained"
    )
    for ax, (title, works) in zip(axes, found.items(), strict=True):
        rates = 1e3 / np.array(race(*works.values(), seconds=8))
        colours = ["tab:blue" if name.startswith("zgas") else "0.6" for name in works]
        ax.bar_label(
            ax.barh(list(works), rates, color=colours),
            fmt=lambda speed: f"{float(f'{speed:.3g}'):g}",
            padding=3,
        )
        ax.set_title(title, loc="left", fontsize=10)
        ax.invert_yaxis()
        ax.spines[["top", "right"]].set_visible(False)
    ax.set_xlabel(f"Million values of Z a second, on one core\n{processor()}")
    figure.savefig(path, dpi=130)


if __name__ == "__main__":
    main(sys.argv[1])
