"""Put each source of a configured build through clang-tidy, or through Zig's Clang for macOS."""

import argparse
import json
import os
import shlex
import shutil
import subprocess
import sys
import sysconfig
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON_HEADERS = Path(sysconfig.get_path("include"))


def flags_of(command: str) -> list[str]:
    words = shlex.split(command)
    return [word for word in words[1 : words.index("-o")] if not word.startswith("-fsched")]


def tidy(source: Path, flags: list[str], build: Path) -> list[str | Path]:
    if source.parent.name == "Unity":
        # The analyser looks into included sources only from a file that is named so.
        source = shutil.copy(source, source.with_name("UnifiedSource.cpp"))
    if source.parent.name == "kernels":
        # Each method's copy of a SIMD loop would use up the analyser's whole default budget.
        flags = [*flags, "-Xclang", "-analyzer-config", "-Xclang", "max-nodes=10000"]
    return ["clang-tidy", "--quiet", f"--config-file={ROOT}/.clang-tidy", source, "--", *flags]


def macos(source: Path, flags: list[str], build: Path) -> list[str | Path]:
    swaps = {"=sse2": "=neon64", "-O3": "-O0", str(PYTHON_HEADERS): str(build / "python")}
    for old, new in swaps.items():
        flags = [flag.replace(old, new) for flag in flags]
    compiler = [sys.executable, "-m", "ziglang", "c++", "-target", "aarch64-macos.14.0"]
    quick = ["-g0", "-fno-sanitize=undefined"]
    output = build / f"{source.parent.name}-{source.stem}.o"
    return [*compiler, *flags, *quick, "-c", source, "-o", output]


def copy_python_headers(folder: Path) -> None:
    """Debian's pyconfig.h only chooses among Linux's, so put this machine's in its place."""
    shutil.copytree(PYTHON_HEADERS, folder, dirs_exist_ok=True)
    machine = sysconfig.get_config_var("MULTIARCH") or ""
    own = PYTHON_HEADERS.parent / machine / PYTHON_HEADERS.name / "pyconfig.h"
    if own.exists():
        shutil.copy(own, folder)


def main() -> None:
    tools = {"tidy": tidy, "macos": macos}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tool", choices=tools)
    parser.add_argument("build", type=Path, help="the folder with compile_commands.json")
    parser.add_argument("part", nargs="?", default="", help="only sources with this in their path")
    options = parser.parse_args()
    if options.tool == "macos":
        copy_python_headers(options.build / "python")

    def passes(entry: dict[str, str]) -> bool:
        start, source = time.monotonic(), Path(entry["file"])
        command = tools[options.tool](source, flags_of(entry["command"]), options.build)
        done = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        report = done.stdout if done.returncode else ""
        print(f"{source}: {time.monotonic() - start:.0f} s\n{report}", end="", flush=True)
        return done.returncode == 0

    entries = json.loads((options.build / "compile_commands.json").read_text("utf-8"))
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", 1))) as pool:
        outcomes = list(pool.map(passes, (e for e in entries if options.part in e["file"])))
    sys.exit(not (outcomes and all(outcomes)))


if __name__ == "__main__":
    main()
