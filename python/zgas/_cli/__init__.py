"""The `zgas` command."""

import errno
import os
import re
import shlex
import sys
from collections.abc import Sequence

from .._base import showing_progress
from ._destinations import check_destinations, chosen_format
from ._messages import in_flags, message, started
from ._parser import make_parser

__all__ = ["main"]


def _joined(arguments: Sequence[str]) -> list[str]:
    # argparse would take a value such as -2e5 for an option; with a leading space it cannot.
    return [f" {each}" if re.match(r"-\.?\d", each) else each for each in arguments]


def _prepare_stdout() -> None:
    # Windows gives a pipe or a file its local code page, which lacks most characters.
    if hasattr(sys.stdout, "reconfigure"):
        own = sys.stdout.isatty() or "PYTHONIOENCODING" in os.environ
        sys.stdout.reconfigure(encoding=None if own else "utf-8", errors="backslashreplace")


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports one as an invalid argument."""
    invalid = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return isinstance(error, BrokenPipeError) or invalid


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    arguments = sys.argv[1:] if arguments is None else arguments
    _prepare_stdout()
    options = make_parser().parse_args(_joined(arguments))
    showing = showing_progress.set(True)
    try:
        with started(options, shlex.join(["zgas", *arguments])) as run:
            check_destinations(options)
            if "formats" in options:
                options.format = chosen_format(options)
            options.run(options)
            sys.stdout.flush()
        for text in run.warnings:
            message(f"zgas: warning: {text}")
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        if _is_closed_pipe(error):
            # The reader has what it wanted, as with `| head`. Python must not flush again at exit.
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
            return 141
        message(
            f"zgas: error: {f'{error.filename}: {error.strerror}' if error.filename else error}"
        )
        return 1
    except (ValueError, ImportError, MemoryError) as error:
        message(f"zgas: error: {in_flags(str(error), options) or 'not enough memory'}")
        return 1
    finally:
        showing_progress.reset(showing)
    return 0
