"""Side-by-side timing, and the printing of ratios."""

import platform
import re
import sys
import time
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

import numpy as np

import zgas


class Work(NamedTuple):
    """A call, and how many values it gives."""

    call: Callable[[], object]
    values: int = 1


def race(*works: Work, seconds: float = 4.0) -> list[float]:
    """Each one's best time in ns a value.

    They take turns, for equal time, so that other load on the machine falls on all alike.
    """
    best = [float("inf")] * len(works)
    deadline = time.perf_counter() + seconds
    rounds = 0
    while rounds < 5 or time.perf_counter() < deadline:
        rounds += 1
        for index, work in enumerate(works):
            turn_ends = time.perf_counter() + 0.1
            while (start := time.perf_counter()) < turn_ends:
                work.call()
                best[index] = min(best[index], 1e9 * (time.perf_counter() - start) / work.values)
    return best


def repeated(call: Callable[[], object], times: int, values: int = 1) -> Work:
    def loop() -> None:
        for _ in range(times):
            call()

    return Work(loop, times * values)


def agree(ours: object, theirs: object, tolerance: float) -> None:
    """A ratio means nothing unless both sides do the same job."""
    np.testing.assert_allclose(ours, theirs, rtol=tolerance)


def processor() -> str:
    info = Path("/proc/cpuinfo")
    fields = (
        dict(re.findall(r"(?m)^(model name|cpu family|model)\s*: (.*)", info.read_text()))
        if info.exists()
        else {}
    )
    if len(fields) < 3:
        return platform.processor() or platform.machine()
    return f"{fields['model name']} (family {fields['cpu family']}, model {fields['model']})"


def prepare() -> None:
    from pyrestoolbox import _accelerator

    if not _accelerator.RUST_AVAILABLE:
        sys.exit("pyResToolbox's Rust accelerator is off, which would flatter zgas")
    warnings.filterwarnings("ignore", module="pyrestoolbox|timing|__main__")
    zgas.set_num_threads(1)
    zgas.show_config()


def main(*parts: Callable[[], None]) -> None:
    """Run the parts that the command line names, or all, on one thread."""
    prepare()
    heading()
    by_name = {part.__name__: part for part in parts}
    for chosen in sys.argv[1:] or by_name:
        by_name[chosen]()


def heading() -> None:
    print(f"CPU: {processor()}")
    print(f"{'':70}{'zgas ns':>10}{'other ns':>11}{'ratio':>9}")


def show_speedup(what: str, ours: float, theirs: float) -> None:
    print(f"{what:70}{ours:10.2f}{theirs:11.2f}{theirs / ours:8.2f}x as fast", flush=True)


def show_cost(what: str, ours: float, base: float) -> None:
    print(f"{what:70}{ours:10.2f}{base:11.2f}{ours / base:8.2f}x the cost", flush=True)
