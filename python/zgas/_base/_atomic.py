"""Writes a file whole or not at all."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

StrPath = str | os.PathLike[str]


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
        if os.path.exists(target):
            os.chmod(scratch, os.stat(target).st_mode)
        os.replace(scratch, target)
    except OSError as error:
        if error.filename == scratch:
            raise OSError(error.errno, error.strerror, os.fspath(path)) from None
        raise
    finally:
        with suppress(OSError):
            os.unlink(scratch)
