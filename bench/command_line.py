"""The start-up time of `zgas z`, and the time and memory of reading large files (Unix).

python bench/command_line.py
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import datetime, timedelta
from functools import partial
from itertools import product
from pathlib import Path

from timing import Work, race

ZGAS = (sys.executable, "-m", "zgas")
READ = "import sys, zgas.files; zgas.files.read_points(sys.argv[1])"


def run(*command: str | Path) -> tuple[float, float]:
    """Seconds, and peak memory in MB."""
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    if status != 0:
        sys.exit(f"failed: {command}")
    return time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


def plain_points(size: int) -> Iterator[str]:
    yield "p (MPa),T (degC)\n"
    for i in range(size):
        yield f"{1 + 129 * i / size!r},{50 + i * 0.618034 % 150!r}\n"


def historian_export(size: int) -> Iterator[str]:
    """About 96 bytes a row: dates, labels, semicolons, decimal commas, and a gap in 20 rows."""
    yield "Date;Well;Pressure (barg);Temperature (°C);Rate (Sm3/d);Choke (%);Line (barg);Status\n"
    start = datetime(2015, 1, 1)
    for i in range(size):
        p, t = 50 + i * 0.754878 % 250, 40 + i * 0.618034 % 80
        numbers = f"{p:.9f}" * (i % 20 != 7) + f";{t:.9f};{p * 1e3:.6f};{t / 2:.4f};{p / 3:.6f}"
        when = start + timedelta(minutes=5 * i)
        yield f"{when:%d.%m.%Y %H:%M:%S};Well A-12;{numbers.replace('.', ',')};flowing\n"


def main() -> None:
    one = (*ZGAS, "z", "--gravity", "0.65", "--pressure", "3500 psig", "--temperature", "175 degF")
    ours, numpy = race(
        Work(partial(run, *one)), Work(partial(run, sys.executable, "-c", "import numpy"))
    )
    print(f"zgas z: {ours / 1e6:.0f} ms, {ours / numpy:.2f}x importing NumPy")
    with tempfile.TemporaryDirectory() as folder:
        points = Path(folder, "points.csv")
        options = ("--gravity", "0.65", "--points", points, "-o", Path(folder, "table.csv"))
        works = {
            "read_points": (sys.executable, "-c", READ, points),
            "zgas table": (*ZGAS, "table", *options),
        }
        for lines, size in product((plain_points, historian_export), (10**5, 10**6)):
            with open(points, "w", encoding="utf-8") as file:
                file.writelines(lines(size))
            print(f"{lines.__name__}, {size} rows, {points.stat().st_size / 1e6:.0f} MB")
            for name, command in works.items():
                seconds, megabytes = min(run(*command) for _ in range(3))
                print(f"  {name}: {seconds:.2f} s, {megabytes:.0f} MB")


if __name__ == "__main__":
    main()
