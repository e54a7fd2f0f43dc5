"""The `zgas` command."""

import os
import re
import sys
import warnings
from collections.abc import Sequence

from .._base import showing_progress
from ._output import message
from ._parser import make_parser

__all__ = ["main"]


def _joined(arguments: Sequence[str]) -> list[str]:
    # argparse would take a value such as -2e5 for an option; with a leading space it cannot.
    return [f" {each}" if re.match(r"-\.?\d", each) else each for each in arguments]


def main(arguments: Sequence[str] | None = None) -> int:
    """Run a command, and return its exit status."""
    parser = make_parser()
    options = parser.parse_args(_joined(sys.argv[1:] if arguments is None else arguments))
    showing = showing_progress.set(True)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", UserWarning)
            options.run(options)
            sys.stdout.flush()
        for text in dict.fromkeys(str(each.message) for each in caught):
            message(f"zgas: warning: {text}")
    except BrokenPipeError:
        # The reader has what it wanted, as with `| head`. Python must not flush again at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    except OSError as error:
        message(
            f"zgas: error: {f'{error.filename}: {error.strerror}' if error.filename else error}"
        )
        return 1
    except (ValueError, ImportError, MemoryError) as error:
        message(f"zgas: error: {_in_flags(str(error)) or 'not enough memory'}")
        return 1
    finally:
        showing_progress.reset(showing)
    return 0


def _in_flags(text: str) -> str:
    """The library names its keywords; here they are options."""
    text = re.sub(r"\b\w+=\w* \((--[\w-]+)\)", r"\1", text)
    text = text.replace("envelope=", "--envelope-temperature or --envelope-pressure")
    return re.sub(r"\b([a-z_]+)=(?=[\s,]|$)", lambda match: "--" + match[1].replace("_", "-"), text)
