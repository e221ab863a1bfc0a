"""The process: how it starts, and how each kind of ending is reported."""

import signal
import sys
from typing import NoReturn

from cyclogear import speedups
from cyclogear.cli.streams import say, tolerate_any_encoding
from cyclogear.errors import DesignError, WriteError

WRONG_INPUT, NOT_WRITTEN, INTERRUPTED = 2, 1, 130


class _Interrupted(BaseException):
    """Ctrl-C or a request to stop. It is no KeyboardInterrupt, which typer would swallow without a word."""


def _interrupt(*_: object) -> None:
    """A second request would only cut short the tidying up after the first."""
    if not isinstance(sys.exception(), _Interrupted):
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
    speedups.use_one_blas_thread()
    speedups.collect_garbage_seldom()
    exit_early_with = speedups.arrange_early_exit()
    from cyclogear.export.files import STOP_SIGNALS

    tolerate_any_encoding()
    for number in STOP_SIGNALS:
        if signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, _interrupt)
    try:
        status = run(sys.argv[1:])
    except _Interrupted:
        for number in STOP_SIGNALS:
            signal.signal(number, signal.SIG_IGN)
        say("error: Interrupted. No file was left half written.")
        status = INTERRUPTED
    exit_early_with(status)
    sys.exit(status)
