"""How many processors this process may keep busy."""

import math
import os
from collections.abc import Iterator


def usable_processors() -> int:
    """Those that it may run on, or fewer if a container rations their time."""
    if sched_getaffinity := getattr(os, "sched_getaffinity", None):
        return min([len(sched_getaffinity(0)), *quotas("/proc/self/cgroup", "/sys/fs/cgroup")])
    return os.cpu_count() or 1


def quotas(membership: str, mount: str) -> Iterator[int]:
    """The CPU quotas of the process's control group and of those above it, in whole processors."""
    for line in _text(membership).splitlines():
        controllers, _, group = line.partition(":")[2].partition(":")
        if not controllers:  # version 2
            top, names = mount, ["cpu.max"]
        elif "cpu" in controllers.split(","):
            top, names = f"{mount}/cpu", ["cpu.cfs_quota_us", "cpu.cfs_period_us"]
        else:
            continue
        # A container may see its own group at the top, under the name that the host gives it.
        parts = group.rstrip("/").split("/")
        for depth in range(len(parts)):
            folder = top + "/".join(parts[: depth + 1])
            words = " ".join(_text(f"{folder}/{name}") for name in names).split()
            # No limit is written "max" or -1.
            if len(words) == 2 and all(word.isdecimal() and int(word) > 0 for word in words):
                yield math.ceil(int(words[0]) / int(words[1]))


def _text(path: str) -> str:
    try:
        with open(path, "rb") as file:
            return os.fsdecode(file.read())
    except OSError:
        return ""
