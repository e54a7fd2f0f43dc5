"""Writes a file whole or not at all."""

import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

StrPath = str | os.PathLike[str]

_WINDOWS = os.name == "nt"


@contextmanager
def atomic_open(path: StrPath, binary: bool = False) -> Iterator[IO[Any]]:
    """A file that takes the place of `path` only once it is complete."""
    options: dict[str, Any] = {} if binary else {"encoding": "utf-8", "newline": "\n"}
    suffix = "b" if binary else ""
    if os.path.exists(path) and not os.path.isfile(path):
        # A device or a pipe must be written to, not replaced.
        with open(path, "w" + suffix, **options) as stream:
            yield stream
        return
    target = os.path.realpath(path)
    scratch = os.path.join(os.path.dirname(target), f".zgas-{os.urandom(6).hex()}.tmp")
    try:
        with open(scratch, "x" + suffix, **options) as stream:
            yield stream
            stream.flush()
            os.fsync(stream.fileno())
        _replace(scratch, target)
    except OSError as error:
        if error.filename == scratch:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        raise
    finally:
        with suppress(OSError):
            os.unlink(scratch)


def _replace(scratch: str, target: str) -> None:
    if not _WINDOWS:
        if os.path.exists(target):
            os.chmod(scratch, os.stat(target).st_mode)
        return os.replace(scratch, target)
    # Windows replaces no file that is open, and virus scanners open each new one for a moment.
    for pause_s in (0, 0.05, 0.2, 0.75):
        time.sleep(pause_s)
        try:
            return os.replace(scratch, target)
        except PermissionError as error:
            number = error.errno
    raise PermissionError(
        number,
        "The file is open in another program, such as Excel, or is read-only; "
        "close it, or choose another name",
        scratch,
    )
