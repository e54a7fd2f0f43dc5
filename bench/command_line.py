"""The start-up time of `zgas z`, and the time and memory of `zgas table` on large files (Unix).

python bench/command_line.py
"""

import os
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from timing import Work, race

ZGAS = str(Path(sys.executable).with_name("zgas"))


def run(*command: str | Path) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def main() -> None:
    one = (ZGAS, "z", "--gravity", "0.65", "--pressure", "3500 psig", "--temperature", "175 degF")
    ours, numpy = race(
        Work(partial(run, *one)), Work(partial(run, sys.executable, "-c", "import numpy"))
    )
    print(f"zgas z: {ours / 1e6:.0f} ms, {ours / numpy:.2f}x importing NumPy (target: under 2)")
    with tempfile.TemporaryDirectory() as folder:
        points, table = Path(folder, "points.csv"), Path(folder, "table.csv")
        for size in (10**5, 10**6):
            with open(points, "w") as file:
                file.write("p (MPa),T (degC)\n")
                file.writelines(
                    f"{1 + 129 * i / size!r},{50 + i * 0.618034 % 150!r}\n" for i in range(size)
                )
            command = (
                ZGAS,
                "table",
                "--gravity",
                "0.65",
                "--points",
                points,
                "--format",
                "csv",
                "-o",
                table,
            )
            seconds, megabytes = min(run(*command) for _ in range(3))
            print(f"zgas table, {size} points: {seconds:.2f} s, {megabytes:.0f} MB")
    print(
        "(target: under 5 s and 1000 MB, and at most ten times the time for ten times the points)"
    )


if __name__ == "__main__":
    main()
