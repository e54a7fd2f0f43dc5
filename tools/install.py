"""Install this checkout into .venv. Run again, it compiles only what has changed."""

import argparse
import os
import subprocess
import sys
from pathlib import Path

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(f"zgas needs Python 3.11 or later, and this is {sys.version.split()[0]}")

import tomllib

ROOT = Path(__file__).resolve().parent.parent
SCRIPTS = ROOT / ".venv" / ("Scripts" if os.name == "nt" else "bin")
LEVELS = ("baseline", "avx2", "avx512")


def run(*command: str | Path) -> None:
    # The build finds CMake and Ninja on the path.
    path = os.pathsep.join([str(SCRIPTS), *os.get_exec_path()])
    if status := subprocess.call(command, cwd=ROOT, env=os.environ | {"PATH": path}):
        sys.exit(status)


def main() -> None:
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))
    extras = list(project["project"]["optional-dependencies"])
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("extra", nargs="?", default="all", choices=extras, help="default: all")
    parser.add_argument("--level", choices=LEVELS, help="build this x86-64 level alone")
    options = parser.parse_args()

    if not any(SCRIPTS.glob("pip*")):
        run(sys.executable, "-m", "venv", ROOT / ".venv")
    install = SCRIPTS / "python", "-m", "pip", "install", "--quiet"
    # pip's own build environment moves with every call, which would make all objects stale.
    print("Installing the build tools into .venv", flush=True)
    run(*install, *project["build-system"]["requires"], "cmake", "ninja")
    print(f"Installing zgas[{options.extra}]; the first compile takes a few minutes", flush=True)
    run(
        *install,
        "--no-build-isolation",
        f"--config-settings=cmake.define.ZGAS_LEVELS={options.level or ';'.join(LEVELS)}",
        f"--editable=.[{options.extra}]",
    )


if __name__ == "__main__":
    main()
