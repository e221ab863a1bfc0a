"""Sizing every kind of gearbox for one job. Each row is a design that its own command builds."""

import math
import shlex
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from cyclogear.commands import registry
from cyclogear.commands.gearbox.builder import check_motor
from cyclogear.commands.gearbox.kinds import Entry
from cyclogear.commands.gearbox.search import Search
from cyclogear.commands.gearbox.spec import KINDS, CompareSpec, GearboxSpec
from cyclogear.errors import DesignError, Misfit
from cyclogear.inputs.options import (
    REQUIRED,
    flag,
    options_of,
    written,
)
from cyclogear.inputs.spec import Spec
from cyclogear.model.design import Design
from cyclogear.model.findings import Check, roughly
from cyclogear.stages.cycloidal.gearing import CycloidalGearing
from cyclogear.stages.cycloidal.sizing import chooser as cycloidal
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary.sizing import chooser as planetary
from cyclogear.stages.planetary.spec import PlanetarySpec

# The report has called this kind so since before it could be asked for.
_LABELS = {"split-ring": "split ring"}


class Row(NamedTuple):
    """A kind that does the job, the shell command that builds it, what that gives, and its warnings."""

    kind: str
    command: str
    design: Design
    warnings: list[Check]

    @property
    def size(self) -> str:
        """In mm, with a train's motor and feet, and without a gearbox's motor."""
        figures = self.design.figures
        return str(figures.get("size") or f"Ø{figures['outside_diameter']:g} × {figures['height']:.0f}")

    @property
    def play(self) -> Any:
        """At the output, in degrees."""
        return self.design.figures.get("lost_motion", self.design.figures.get("output_backlash"))

    @property
    def to_make(self) -> int:
        """How many parts are printed or cut."""
        return sum(self.design.counts[part] for part in self.design.parts.values())

    @property
    def to_buy(self) -> int:
        """How many pieces are bought."""
        return sum(self.design.purchases.values())


class Comparison(NamedTuple):
    """The kinds that do the job, and for each other one why it does not."""

    rows: list[Row]
    unsuitable: dict[str, str]

    def report(self) -> dict[str, Any]:
        """Ready for JSON."""
        designs = [
            {
                "kind": row.kind,
                "command": row.command,
                "figures": row.design.figures,
                "parts_to_make": row.to_make,
                "parts_to_buy": row.to_buy,
                "warnings": [check.report() for check in row.warnings],
            }
            for row in self.rows
        ]
        return {
            "designs": designs,
            "unsuitable": [{"kind": kind, "reason": why} for kind, why in self.unsuitable.items()],
        }


def compare(job: GearboxSpec, begin: Callable[[str], None] = lambda _: None) -> Comparison:
    """`begin` is told each kind as its turn comes. Mixed stages get a row only if they beat their last kind alone."""
    found, search, masses = Comparison([], {}), Search(job), dict[str, float]()
    for kind in search.kinds:
        label = _LABELS.get(kind, kind)
        begin(label)
        if kind not in KINDS:
            alone = masses.get(kind.rpartition(",")[2], math.inf)
            entry = next(search.lightest([kind], below=alone), None)
            with suppress(DesignError):
                found.rows.extend([_row(job, label, entry)] if entry else [])
            continue
        try:
            entry = _best_of_kind(search, kind)
            found.rows.append(_row(job, label, entry))
            masses[kind] = entry.mass if search.duty.is_done_by(entry.ratings) else math.inf
        except DesignError as refusal:
            found.unsuitable[label] = str(refusal)
    return found


def _best_of_kind(search: Search, kind: str) -> Entry:
    """Raises DesignError, which says why, if this kind cannot do the job."""
    entry = next(search.lightest([kind]), None) or search.strongest([kind])
    if not entry:
        raise DesignError(search.why_none(kind))
    if search.job.torque and not search.duty.is_done_by(entry.ratings):
        ratings = entry.ratings
        raise DesignError(f"Its strongest can take {roughly(ratings.limit)} N·m, limited by the {ratings.limited_by}.")
    return entry


def _row(job: GearboxSpec, label: str, entry: Entry) -> Row:
    """Raises DesignError if the machine fails a check."""
    spec = _same_machine(entry) if entry.kind in KINDS else replace(job, kind=entry.kind)
    design = registry.build(spec)
    if design.failures:
        raise DesignError(design.failures[0].finding)
    checks = {check.code: check for check in (*design.checks, *check_motor(job, entry.ratings))}
    return Row(label, _command(spec), design, [check for check in checks.values() if check.status == "warn"])


def _same_machine(entry: Entry) -> Spec:
    """The shortest spec for which a kind's own command chooses this machine."""
    spec = entry.spec
    if isinstance(spec, PlanetarySpec) and spec.stage_counts == [1] and 1 in spec.reaching_counts:
        spec = replace(spec, stages=None)
    with suppress(DesignError, Misfit):
        if isinstance(spec, PlanetarySpec) and planetary.choose(spec).options == entry.pins:
            return spec
        if (
            isinstance(spec, DriveSpec)
            and Gearbox(spec, (CycloidalGearing(spec, cycloidal.choose(spec)),)).options == entry.pins
        ):
            return spec
    return spec.filled(**entry.pins)


def _command(spec: Spec) -> str:
    """With only the options that differ from their defaults, and the job's before the others."""
    words = ["cyclogear", spec.command]
    of_job = [name for name in options_of(CompareSpec) if name != "diameter"]
    for name, described in sorted(options_of(type(spec)).items(), key=lambda option: option[0] not in of_job):
        value = getattr(spec, name)
        if described.default is REQUIRED:
            words.append(written(value))
        elif value != described.default:
            words += [flag(name)] if value is True else [flag(name), shlex.quote(written(value))]
    return " ".join(words)
