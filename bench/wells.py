"""Wells on one thread: beside pyResToolbox and an earlier zgas; and a long history.

    python bench/wells.py [plain] [nodal] [history] [--release PYTHON]

PYTHON is the interpreter of an environment that holds the earlier zgas.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import zgas
from timing import Work, heading, race, show_cost, show_speedup

RNG = np.random.default_rng(0)
GAS = zgas.Gas.from_gravity(0.7, units="field")
WELL = zgas.Well(GAS, 10000, 100, 200, diameter=2.441, roughness=0.0006)
# Each release runs this itself.
PLAIN = """
import json, timeit, numpy as np, zgas
zgas.set_num_threads(1)
rng = np.random.default_rng(0)
p, rate = rng.uniform(500, 5000, 10**4), rng.uniform(500, 10000, 10**4)
def best(rate, **gas):
    gas = zgas.Gas.from_gravity(0.7, units="field", **gas)
    well = zgas.Well(gas, 10000, 100, 200, diameter=2.441, roughness=0.0006)
    return 1e5 * min(timeit.repeat(lambda: well.bottomhole_pressure(p, rate), number=1, repeat=12))
print(json.dumps({
    "static": best(0), "flowing": best(rate), "flowing, Sutton's": best(rate, viscosity="sutton")
}))
"""


def plain(release: str) -> None:
    def times(python: str, environment: dict[str, str]) -> dict[str, float]:
        command = [python, "-c", PLAIN]
        return dict(json.loads(subprocess.check_output(command, env=environment)))

    apart = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    apart["ZGAS_SIMD"] = zgas._core.simd()
    rounds = [(times(sys.executable, dict(os.environ)), times(release, apart)) for _ in range(3)]
    for name in rounds[0][0]:
        now, then = (min(each[side][name] for each in rounds) for side in (0, 1))
        show_cost(f"10^4 wells, {name}, against the release", now, then)


def nodal() -> None:
    from pyrestoolbox import nodal as peer

    size, few = 10**4, 10
    wellhead, k = RNG.uniform(500, 2000, size), 10 ** RNG.uniform(0, 1.3, size)
    completion = peer.Completion(tid=2.441, length=10000, tht=100, bht=200, rough=0.0006)

    def ours() -> np.ndarray:
        inflow = zgas.Inflow.radial(GAS, 4000, 200, k, 30, 1500, 0.3, 2, 1e-4)
        return np.asarray(WELL.operating_point(wellhead, inflow).rate)

    def theirs() -> list[float]:
        cases = zip(wellhead[:few].tolist(), k[:few].tolist(), strict=True)
        return [
            peer.operating_point(
                p, completion, peer.Reservoir(4000, 200, md, 30, 1500, 0.3, 2, 1e-4), gsg=0.7
            )["rate"]
            for p, md in cases
        ]

    difference = np.max(abs(ours()[:few] / theirs() - 1))
    if difference > 0.05:
        raise SystemExit(f"the two differ by {difference:.1%}, so they do not do the same work")
    times = race(Work(ours, size), Work(theirs, few), seconds=3)
    show_speedup(f"10^4 operating points, against pyResToolbox ({difference:.1%} apart)", *times)


def history(rows: int = 10**6) -> None:
    stamps = np.datetime_as_string(
        np.datetime64("2020-01-01T00:00") + np.arange(rows, dtype="m8[m]")
    )
    p, head = RNG.uniform(500, 3000, rows), RNG.uniform(60, 150, rows)
    rate = RNG.uniform(500, 10000, rows) * (RNG.random(rows) > 0.05)
    readings = zip(stamps.tolist(), p.tolist(), rate.tolist(), head.tolist(), strict=True)
    with tempfile.TemporaryDirectory() as folder:
        with Path(folder, "in.csv").open("w") as file:
            file.write("Date,Well,THP (psia),Gas rate (Mscf/d),WHT (degF)\n")
            file.writelines(
                f"{stamp},A-1,{f'{p:.1f}' if row % 97 else ''},{q:.0f},{t:.1f}\n"
                for row, (stamp, p, q, t) in enumerate(readings)
            )
        options = (
            "--gravity 0.7 --units field --depth 10000 --bottomhole-temperature 200 "
            "--diameter 2.441 --roughness 0.0006"
        )
        files = ["--history", str(Path(folder, "in.csv")), "-o", str(Path(folder, "out.csv"))]
        start = time.perf_counter()
        command = [sys.executable, "-m", "zgas", "well", *options.split(), *files]
        subprocess.run(command, check=True, capture_output=True)
        seconds = time.perf_counter() - start
        with Path(folder, "out.csv").open() as file:
            assert sum(1 for _ in file) == rows + 1
    print(f"a history of {rows} rows, CSV to CSV, on all threads: {seconds:.1f} s")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=["plain", "nodal", "history"])
    parser.add_argument("--release", metavar="PYTHON")
    options = parser.parse_args()
    zgas.set_num_threads(1)
    heading()
    if "plain" in options.parts and options.release:
        plain(options.release)
    for part in (nodal, history):
        if part.__name__ in options.parts:
            part()


if __name__ == "__main__":
    main()
