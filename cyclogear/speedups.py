"""The command line's tricks for speed. Each saves a tenth or more of a common run: see docs/benchmark.md."""

import atexit
import contextlib
import gc
import os
import pickle
import signal
import sys
from collections.abc import Callable, Iterator
from contextvars import ContextVar
from typing import TypeVar

_THREADS = "/proc/self/task"
_may_fork = ContextVar("may_fork", default=False)

First = TypeVar("First")
Second = TypeVar("Second")


def use_one_blas_thread() -> None:
    """Call this before numpy is imported.

    The arrays here are too small for threads to help, and a process that has threads cannot safely fork. So this
    saves what `on_two_cores` does: a fifth or more of a machine's run.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def collect_garbage_seldom() -> None:
    """Not scanning the growing heap over and over during imports saves over a tenth of a machine's run."""
    gc.set_threshold(200_000)


def needs_flags(command: str, arguments: list[str]) -> bool:
    """Whether the command may be called or completed. Making no other's flags saves a sixth of a pair's run."""
    return command in arguments or "_CYCLOGEAR_COMPLETE" in os.environ


def arrange_early_exit() -> Callable[[int], None]:
    """End the process without taking every module apart, which saves a third of a pair's run.

    Call this before libraries are imported, so that their exit handlers run first. Give the exit status to the
    function that it returns; without one, as after a traceback, Python ends in its usual way.
    """
    statuses: list[int] = []

    def leave() -> None:
        if statuses and _flush_streams():
            os._exit(statuses[0])

    atexit.register(leave)
    return statuses.append


def _flush_streams() -> bool:
    """Whether both streams took all that was still waiting."""
    try:
        for stream in filter(None, (sys.stdout, sys.stderr)):
            stream.flush()
    except (OSError, ValueError):
        return False
    return True


@contextlib.contextmanager
def forking_allowed() -> Iterator[None]:
    """Only our own program may fork. Another one that calls the library may have plans for its cores."""
    before = _may_fork.set(True)
    try:
        yield
    finally:
        _may_fork.reset(before)


def can_fork() -> bool:
    """Forking is safe on Linux while there is one thread, and worth it with a second core."""
    if not _may_fork.get() or sys.platform != "linux" or not os.path.isdir(_THREADS):
        return False
    return len(os.listdir(_THREADS)) == 1 and len(os.sched_getaffinity(0)) > 1


def on_two_cores(first: Callable[[], First], second: Callable[[], Second]) -> tuple[First, Second]:
    """The two results. If the child fails, its job is done here, where any error can be reported.

    Sharing out the checks saves a tenth of a reducer's run, and sharing out the formats a sixth to a quarter of a
    machine's. It takes a fork, since a design holds functions and so cannot be sent to a worker.
    """
    if not can_fork():
        return first(), second()
    # A caller can hand on an ignored SIGCHLD. An ended child then vanishes, and another process may get its number.
    if signal.getsignal(signal.SIGCHLD) == signal.SIG_IGN:
        signal.signal(signal.SIGCHLD, signal.SIG_DFL)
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
