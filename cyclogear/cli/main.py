"""The process: how it starts, and how each kind of ending is reported."""

import atexit
import gc
import os
import signal
import sys
from typing import NoReturn

from cyclogear.cli.streams import flush_all, say, tolerate_any_encoding
from cyclogear.errors import DesignError, WriteError

WRONG_INPUT, NOT_WRITTEN, INTERRUPTED = 2, 1, 130


class _Interrupted(BaseException):
    """Ctrl-C or a request to stop. It is no KeyboardInterrupt, which typer would swallow without a word."""


def _interrupt(*_: object) -> NoReturn:
    raise _Interrupted


def run(arguments: list[str]) -> int:
    """Run a command line and return its exit status."""
    from cyclogear.cli.app import run_app

    try:
        run_app(arguments)
    except SystemExit as ending:
        return ending.code if isinstance(ending.code, int) else 0
    except (DesignError, WriteError) as error:
        say(f"error: {error}")
        return WRONG_INPUT if isinstance(error, DesignError) else NOT_WRITTEN
    return 0


def main() -> NoReturn:
    """The `cyclogear` program."""
    # The arrays here are small: threads would cost more to start than they could save.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Importing is most of a run, and the collector would scan the growing heap over and over during it.
    gc.set_threshold(200_000)
    from cyclogear.export.files import STOP_SIGNALS

    statuses: list[int] = []
    # Registered first, so that it runs after whatever a library needs to do at the end.
    atexit.register(_leave, statuses)
    tolerate_any_encoding()
    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _interrupt)
    try:
        status = run(sys.argv[1:])
    except _Interrupted:
        say("error: Interrupted. No file was left half written.")
        status = INTERRUPTED
    statuses.append(status)
    sys.exit(status)


def _leave(statuses: list[int]) -> None:
    """End a finished run without taking every module apart, which lasts as long as building a pair."""
    if statuses and flush_all():
        os._exit(statuses[0])
