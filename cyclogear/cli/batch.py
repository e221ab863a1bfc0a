"""One run of `cyclogear build`."""

import glob
import os
import sys
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from cyclogear.cli.streams import emit, is_terminal, say
from cyclogear.designfiles.batch import Outcome, Settings, build_all, without_clashes
from cyclogear.designfiles.reading import Entry, read_entries
from cyclogear.designfiles.sweeps import SweepTable
from cyclogear.errors import DesignError, WriteError
from cyclogear.export.files import write_all
from cyclogear.export.spec import OutputSpec
from cyclogear.inputs.options import in_range
from cyclogear.inputs.values import read_count

_MOST_JOBS = 61  # Windows allows no more.
# Unasked, a worker is started for each so many designs, which repay its start, and no more than spare the memory.
_DESIGNS_PER_WORKER = 25
_MOST_UNASKED_JOBS = 4


def build_files(
    files: list[str], folder: str, formats: list[str], jobs: str | None, ignore_checks: bool, json: bool, quiet: bool
) -> None:
    """Build every design that can be built, then raise one error that lists those that could not."""
    if folder.strip() in ("", "-"):
        raise DesignError("build writes a folder for each design. Use -o build/.")
    settings = Settings(Path(folder), OutputSpec(format=tuple(formats)).format, ignore_checks, json)
    asked = None if jobs is None else _asked_workers(jobs)
    entries, failures = _read(files)
    workers = asked or _usual_workers(len(entries))
    sweeps: defaultdict[str, SweepTable] = defaultdict(SweepTable)
    reports: list[dict[str, Any]] = [{"error": failure} for failure in failures]
    unreadable, unwritten = len(failures), 0
    for entry, outcome in zip(
        entries, _with_progress(build_all(entries, settings, workers), len(entries), quiet), strict=True
    ):
        for warning in outcome.warnings:
            say(f"warning: {entry.label}: {warning}")
        if outcome.error:
            failures.append(f"{entry.label}: {outcome.error}")
            unwritten += outcome.is_write_error
        if entry.swept:
            sweeps[entry.folder[0]].add(entry, outcome)
        if json:
            origin = {
                "file": entry.file,
                "design": entry.name,
                "sweep": {name: str(value) for name, value in entry.swept.items()},
            }
            reports.append({**origin, "error": outcome.error or None, **(outcome.report or {})})
    built = len(entries) - (len(failures) - unreadable)
    for name, table in sweeps.items():
        try:
            write_all([(settings.folder / name / "sweep.csv", table.content())])
        except WriteError as error:
            failures.append(str(error))
            unwritten += 1
    if json:
        from cyclogear.export.formats.report import as_json
        from cyclogear.model.design import REPORT_SCHEMA

        emit(as_json({"schema": REPORT_SCHEMA, "designs": reports}))
    if entries and not quiet:
        say(f"Built {built} of {len(entries)} designs into {os.path.join(settings.folder, '')}")
    if failures:
        listing = failures[0] if len(failures) == 1 else "\n  ".join([f"{len(failures)} failures:", *failures])
        raise WriteError(listing) if unwritten == len(failures) else DesignError(listing)


def _asked_workers(jobs: str) -> int:
    try:
        count = int(in_range(read_count(jobs), 0, 10_000))
    except DesignError as error:
        raise DesignError(f"--jobs: {error}") from None
    return min(count or _cores(), _MOST_JOBS)


def _usual_workers(designs: int) -> int:
    """A parallel make already shares out the cores."""
    if "jobserver" in os.environ.get("MAKEFLAGS", ""):
        return 1
    return max(1, min(designs // _DESIGNS_PER_WORKER, _cores(), _MOST_UNASKED_JOBS))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _matches(pattern: str) -> list[str]:
    """Windows shells leave wildcards to the program."""
    return [pattern] if os.path.exists(pattern) else sorted(glob.glob(pattern)) or [pattern]


def _read(files: list[str]) -> tuple[list[Entry], list[str]]:
    entries: list[Entry] = []
    failures = []
    for file in dict.fromkeys(match for pattern in files for match in _matches(pattern)):
        try:
            entries += read_entries(Path(file))
        except DesignError as error:
            failures.append(f"{file}: {error}")
    return without_clashes(entries), failures


def _with_progress(outcomes: Iterable[Outcome], total: int, quiet: bool) -> Iterable[Outcome]:
    if quiet or not total or not is_terminal(sys.stderr):
        return outcomes
    from rich.console import Console
    from rich.progress import track

    # Without a refreshing thread, workers can safely be forked.
    return track(outcomes, "Building", total, auto_refresh=False, console=Console(stderr=True), transient=True)
