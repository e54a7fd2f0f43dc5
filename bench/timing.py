"""Side-by-side timing, and the printing of ratios against their targets."""

import time
from collections.abc import Callable
from typing import NamedTuple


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
    while rounds < 3 or time.perf_counter() < deadline:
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


def heading() -> None:
    print(f"{'':62}{'zgas ns':>10}{'other ns':>11}{'ratio':>9}  target")


def show_speedup(what: str, ours: float, theirs: float, least: float | None = None) -> None:
    target = "" if least is None else f"at least {least:g}: {_verdict(theirs / ours >= least)}"
    print(f"{what:62}{ours:10.2f}{theirs:11.2f}{theirs / ours:8.2f}x  {target}", flush=True)


def show_cost(what: str, ours: float, base: float, most: float) -> None:
    target = f"at most {most:g}: {_verdict(ours / base <= most)}"
    print(f"{what:62}{ours:10.2f}{base:11.2f}{ours / base:8.2f}x  {target}", flush=True)


def _verdict(met: bool) -> str:
    return "met" if met else "MISSED"
