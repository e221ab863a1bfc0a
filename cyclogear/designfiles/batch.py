"""Building many designs, each on its own, so that one failure stops no other."""

import os
import signal
import sys
import threading
import time
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from cyclogear.commands.registry import build_for
from cyclogear.designfiles.reading import Entry
from cyclogear.errors import DesignError, WriteError
from cyclogear.export.files import STOP_SIGNALS, uninterrupted, write_all
from cyclogear.export.targets import Target

if TYPE_CHECKING:
    from concurrent.futures import Executor

_PAIRS_AT_ONCE = 5
# With fewer handfuls than this for each worker, one would wait long for the last.
_FEWEST_HANDFULS = 5
# In seconds.
_ASK_AGAIN = 0.1


class Settings(NamedTuple):
    """What the command line says about every design."""

    folder: Path
    formats: tuple[str, ...]
    ignore_checks: bool
    reports: bool


class Outcome(NamedTuple):
    """How one design went. It holds no shapes, so a batch's memory does not grow with them."""

    error: str = ""
    is_write_error: bool = False
    warnings: Sequence[str] = ()
    figures: dict[str, float | str | None] | None = None
    report: dict[str, Any] | None = None


def without_clashes(entries: Sequence[Entry]) -> list[Entry]:
    """The entries, with a fault on each that would write where an earlier one does, even if case is ignored."""
    folders: dict[tuple[str, ...], Entry] = {}
    owners: dict[str, Entry] = {}
    checked = []
    for entry in entries:
        place = tuple(part.casefold() for part in entry.folder)
        owner = owners.setdefault(place[0], entry)
        first = folders.setdefault(place, entry) if (owner.file, owner.name) == (entry.file, entry.name) else owner
        fault = f"It would overwrite the folder {'/'.join(first.folder)} of {first.label}. Rename one of them."
        # Without its sweep, a design that clashes with another also leaves that one's table alone.
        checked.append(entry if first is entry else entry._replace(fault=fault, swept={}))
    return checked


def build_all(entries: Sequence[Entry], settings: Settings, jobs: int) -> Iterator[Outcome]:
    """Each entry's outcome, in order."""
    pool = _pool(min(jobs, len(entries)))
    if not pool:
        yield from map(partial(build_entry, settings), entries)
        return
    from concurrent.futures.process import BrokenProcessPool

    is_done = False
    try:
        # Nothing is ever cancelled, as `map` would do: a pool that loses a worker trips over cancelled work.
        size = _handful(entries, jobs)
        waiting = deque(
            pool.submit(_in_worker, settings, entries[at : at + size]) for at in range(0, len(entries), size)
        )
        while waiting:
            yield from waiting.popleft().result()
        is_done = True
    except BrokenProcessPool:
        raise WriteError("A worker was killed, perhaps for want of memory. Use fewer --jobs.") from None
    finally:
        with uninterrupted():
            if not is_done:
                _stop_workers()
            pool.shutdown()


def _stop_workers() -> None:
    """A worker is deaf for the instant in which it renames its files, so it is asked until it has gone."""
    import multiprocessing.connection

    for worker in multiprocessing.active_children():
        while not multiprocessing.connection.wait([worker.sentinel], 0):
            worker.terminate()
            multiprocessing.connection.wait([worker.sentinel], _ASK_AGAIN)


def _pool(workers: int) -> "Executor | None":
    """None for a single worker, or on a system that has no semaphores for more, as some sandboxes have not."""
    if workers < 2:
        return None
    from concurrent.futures import ProcessPoolExecutor

    try:
        # Spawning starts a helper process here. It inherits the deafness, and so outlives a hang-up to tidy up.
        with uninterrupted():
            return ProcessPoolExecutor(workers, initializer=_start_worker)
    except (OSError, NotImplementedError):
        return None


def _handful(entries: Sequence[Entry], jobs: int) -> int:
    """How many designs a worker gets at once. Only pairs are quick enough for that to save time."""
    are_pairs = all(entry.table.get("command") == "pair" for entry in entries)
    return _PAIRS_AT_ONCE if are_pairs and len(entries) >= jobs * _PAIRS_AT_ONCE * _FEWEST_HANDFULS else 1


def build_entry(settings: Settings, entry: Entry) -> Outcome:
    """Build one design and write its folder."""
    outcome = Outcome()
    try:
        spec, output = entry.specs()
        ignore_checks = settings.ignore_checks or output.ignore_checks
        output = replace(output, format=settings.formats or output.format, ignore_checks=ignore_checks)
        design = build_for(spec, output.part, output.bed)

        # These need the geometry libraries, which a refusal should not wait for.
        from cyclogear.export.leftovers import leftover_warnings
        from cyclogear.export.outputs import files_for, require_sound

        shown = ("warn", "fail") if ignore_checks else ("warn",)
        outcome = Outcome(
            warnings=[f"{check.code}: {check.message}" for check in design.checks if check.status in shown],
            figures=design.figures if entry.swept else None,
        )
        if settings.reports:
            from cyclogear.export.formats.report import full_report

            outcome = outcome._replace(report=full_report(design, output, []))
        require_sound(design, output)
        target = Target(settings.folder.joinpath(*entry.folder), output.folder_formats, is_folder=True)
        files = write_all(files_for(design, output, target))
        outcome = outcome._replace(warnings=[*outcome.warnings, *leftover_warnings(target, output, files)])
        if outcome.report:
            outcome.report["files"] = [str(file) for file in files]
    except (DesignError, WriteError) as error:
        return outcome._replace(error=str(error), is_write_error=isinstance(error, WriteError))
    except Exception as error:
        # Not even a fault of ours may cost the rest of the batch.
        return outcome._replace(error=f"cyclogear itself failed, which is a bug: {error!r}")
    return outcome


def _in_worker(settings: Settings, entries: Sequence[Entry]) -> list[Outcome]:
    """A worker that is stopped has by now removed its hidden files. The pool would give it the next design."""
    try:
        return [build_entry(settings, entry) for entry in entries]
    except SystemExit:
        os._exit(1)


def _start_worker() -> None:
    """It leaves Ctrl-C to its parent, and stops when that tells it to, or is gone."""
    for number in STOP_SIGNALS:
        signal.signal(number, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, _unwind)
    sys.unraisablehook = _report_lost
    threading.Thread(target=_follow_parent, daemon=True).start()


def _report_lost(lost: "sys.UnraisableHookArgs") -> None:
    """A request to stop that is lost inside a finalizer will come again, and needs no traceback."""
    if lost.exc_type is not SystemExit:
        sys.__unraisablehook__(lost)


def _follow_parent() -> None:
    import multiprocessing

    parent = multiprocessing.parent_process()
    assert parent is not None
    parent.join()
    while True:
        os.kill(os.getpid(), signal.SIGTERM)
        time.sleep(_ASK_AGAIN)


def _unwind(*_: object) -> None:
    """A library may swallow the exception, so every request raises one, unless the last is still being handled."""
    if not isinstance(sys.exception(), SystemExit):
        raise SystemExit(1)
