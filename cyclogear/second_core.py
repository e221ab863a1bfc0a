"""Doing two jobs at once, where the system can fork. A design holds functions, so it cannot be sent to a worker."""

import contextlib
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import TypeVar

_THREADS = "/proc/self/task"
_is_allowed = ContextVar("is_allowed", default=False)

First = TypeVar("First")
Second = TypeVar("Second")


@contextlib.contextmanager
def allowed() -> Iterator[None]:
    """Only our own program may fork. Another one that calls the library may have plans for its cores."""
    before = _is_allowed.set(True)
    try:
        yield
    finally:
        _is_allowed.reset(before)


def is_available() -> bool:
    """Forking is safe on Linux while there is one thread, and worth it with a second core."""
    if not _is_allowed.get() or sys.platform != "linux" or not os.path.isdir(_THREADS):
        return False
    return len(os.listdir(_THREADS)) == 1 and len(os.sched_getaffinity(0)) > 1


def both(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """The two results. If the child fails, its job is done here, where any error can be reported."""
    if not is_available():
        return first(), second()
    reading, writing = os.pipe()
    try:
        child = os.fork()
    except OSError:
        os.close(reading)
        os.close(writing)
        return first(), second()
    if not child:
        try:
            os.close(reading)
            with open(writing, "wb") as pipe:
                pickle.dump(second(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    try:
        with open(reading, "rb") as pipe:
            own = first()
            try:
                return own, pickle.load(pipe)
            except (EOFError, pickle.UnpicklingError):
                return own, second()
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
