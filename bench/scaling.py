"""The cost of a point of DAK against the size of the array, on each SIMD level.

    python bench/scaling.py [--plot FILE]

It needs 2.5 GB of memory for the largest arrays.
"""

import argparse
from functools import partial

import numpy as np

import zgas
from timing import Work, race, repeated
from zgas import _core

SIZES = [10**power for power in range(9)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--plot", metavar="FILE")
    path = parser.parse_args().plot
    rng = np.random.default_rng(0)
    ppr, tpr = rng.uniform(0.2, 30, SIZES[-1]), rng.uniform(1.2, 3, SIZES[-1])
    levels = _core.simd_levels()
    settings = {level: (level, 1) for level in levels} | {
        f"{levels[-1]}, 2 threads": (levels[-1], 2)
    }

    def work(size: int, level: str, threads: int) -> Work:
        loop = repeated(partial(zgas.z_factor, ppr[:size], tpr[:size]), max(1000 // size, 1), size)
        return loop._replace(
            call=lambda: (_core.set_simd(level), zgas.set_num_threads(threads), loop.call())
        )

    print(f"{'ns a point':>11}" + "".join(f"{name:>20}" for name in settings))
    rows = []
    for size in SIZES:
        rows.append(race(*(work(size, *setting) for setting in settings.values()), seconds=2))
        print(f"{size:11}" + "".join(f"{time:20.2f}" for time in rows[-1]), flush=True)
    if path:
        from matplotlib.figure import Figure

        figure = Figure((6.4, 4), layout="constrained")
        ax = figure.add_subplot(
            xlabel="Points in the array", ylabel="ns a point", title="z_factor, DAK"
        )
        ax.loglog(SIZES, rows, "o-", label=list(settings))
        ax.grid(alpha=0.3, which="both")
        ax.legend()
        figure.savefig(path, dpi=110)


if __name__ == "__main__":
    main()
