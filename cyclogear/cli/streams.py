"""Standard output carries data, and standard error carries words. A closed pipe is no one's fault."""

import contextlib
import errno
import io
import os
import sys
from collections.abc import Callable, Iterator
from typing import TextIO

from cyclogear.errors import WriteError


def say(text: str) -> None:
    """Tell the user something."""
    if sys.stderr is not None:
        try:
            print(text, file=sys.stderr, flush=True)
        except OSError:
            _abandon(sys.stderr)


def emit(data: bytes) -> None:
    """Write to standard output."""
    if sys.stdout is None:
        return
    try:
        # An unbuffered stream may take only a part at a time.
        rest = memoryview(data)
        while rest:
            rest = rest[sys.stdout.buffer.write(rest) :]
        sys.stdout.buffer.flush()
    except OSError as error:
        _abandon(sys.stdout)
        is_closed_on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
        if not (isinstance(error, BrokenPipeError) or is_closed_on_windows):
            raise WriteError(f"Cannot write to standard output: {error.strerror}. Use -o with a file.") from None


@contextlib.contextmanager
def progress(quiet: bool = False) -> Iterator[Callable[[str], None]]:
    """A way to show what is being done, on one line of a terminal that is cleared afterwards."""
    shown = 0

    def show(text: str) -> None:
        nonlocal shown
        if not quiet and is_terminal(sys.stderr) and (text or shown):
            with contextlib.suppress(OSError):
                print(f"\r{text:<{shown}}\r", end="", file=sys.stderr, flush=True)
            shown = len(text)

    try:
        yield show
    finally:
        show("")


def tolerate_any_encoding() -> None:
    """A stream's code page may lack a sign such as ×. That is no reason to stop."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.errors == "strict":
            stream.reconfigure(errors="replace")


def is_terminal(stream: TextIO | None) -> bool:
    """Whether a person is watching the stream."""
    return stream is not None and stream.isatty()


def _abandon(stream: TextIO) -> None:
    """Python flushes its streams again as it exits, and would complain of this one."""
    with contextlib.suppress(OSError):
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
