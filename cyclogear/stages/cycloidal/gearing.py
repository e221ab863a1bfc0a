"""A cycloidal drive as a gearing: what it will carry before it has parts, and those parts with their verdicts."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Self

from cyclogear.hardware.assembly import Task, scattered
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.site import CarrierStyle, Site
from cyclogear.model.findings import Check
from cyclogear.model.motion import STILL, Body
from cyclogear.sizing.duty import Concession
from cyclogear.stages.cycloidal.analysis import checks, report
from cyclogear.stages.cycloidal.analysis.gaps import Gaps, check_gaps, measure
from cyclogear.stages.cycloidal.analysis.plots import drive_plots
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.analysis.running import run_at
from cyclogear.stages.cycloidal.parts.machine import Reducer
from cyclogear.stages.cycloidal.sizing.chooser import chosen_options
from cyclogear.stages.cycloidal.sizing.drive import Drive
from cyclogear.stages.cycloidal.spec import PRINTER_ERRORS, DriveSpec
from cyclogear.stages.gearing import Gearing, Made, Report
from cyclogear.strength.ratings import Ratings

# The discs are followed through this many positions of their cams.
POSITIONS = 24
# Outlines are within this share of the eccentricity, whatever the resolution.
FINEST_SHARE = 1 / 40
# In mm: up to this, a given diameter or pin circle once left no room for a cam bearing.
_SMALL_SIZE = 50
# In mm: given discs up to this thickness once got plain cams, if their job was hard.
_THIN_DISC = 5


@dataclass(frozen=True, eq=False)
class CycloidalGearing(Gearing):
    """`spec` is what the drive was sized for."""

    spec: DriveSpec
    drive: Drive

    @property
    def casing(self) -> Casing:
        """The whole gearbox's casing."""
        assert self.drive.choice.casing is not None
        return self.drive.choice.casing

    @property
    def bay(self) -> Bay:
        """The bay that holds the discs."""
        return self.drive.choice.bay

    @property
    def fits(self) -> Fits:
        """The allowances that the discs were sized with."""
        return self.drive.choice.fits

    @property
    def name(self) -> str:
        """What its gearbox is called."""
        return "cycloidal drive"

    @property
    def ratio(self) -> int:
        """Its own reduction."""
        return self.spec.ratio

    @property
    def options(self) -> dict[str, object]:
        """Those of `cycloid-drive` that ask for exactly these gears."""
        return chosen_options(self.drive) | study_options(self.spec)

    @property
    def mass(self) -> float:
        """In g: the discs with their spacers, cams and bearings, and any rollers."""
        return self.drive.mass

    @property
    def ratings(self) -> Ratings:
        """What the gears will carry at their own output."""
        return self.drive.rating.torques

    @property
    def sampling(self) -> tuple[float, float]:
        """The most that the discs' outlines may stray."""
        return FINEST_SHARE * self.drive.choice.ring.profile.eccentricity, 1.0

    @property
    def concessions(self) -> set[Concession]:
        """What the gears give up."""
        return self.drive.concessions

    @property
    def preference(self) -> float:
        """A factor on the cost, for lost motion and friction."""
        return self.drive.preference

    def seated(self, casing: Casing) -> Self:
        """The same gears in another casing."""
        choice = self.drive.choice._replace(casing=casing, speeds=casing.stages[-1].speeds)
        return replace(self, drive=replace(self.drive, choice=choice))

    def style(self, shop: Workshop) -> CarrierStyle:
        """Set screws turn the shaft's flat away from the first cam's thin side."""
        return CarrierStyle("output-pin", "output-flange", self.drive.choice.discs.flat_angle)

    def made(self, site: Site) -> "MadeDrive":
        """Its parts."""
        return MadeDrive(self.spec, self.drive, site)


class MadeDrive(Made[Gaps]):
    """What is measured is the gap at every pin."""

    def __init__(self, spec: DriveSpec, drive: Drive, site: Site) -> None:
        self.spec, self.drive, self.parts = spec, drive, Reducer(drive.choice, site)
        self.housing, self.mesh_period = self.parts.housing, math.tau / site.bay.speed
        self.angles = scattered(self.mesh_period, POSITIONS)
        self._tasks = list(self.parts.tasks())
        self._bodies = [body for task in self._tasks for body in task.bodies]
        on_key = min(key.capacity(spec.made_of.allowed_pressure) for key in self.parts.keys)
        self._rating = drive.rated(on_key, self.parts.carrier.pin_depth(site.plate))

    def tasks(self) -> Iterator[Task]:
        """The steps from the bare shaft to the flange."""
        return iter(self._tasks)

    def measure(self, as_made: Mapping[Body, Body], tolerance: float) -> tuple[list[Check], Gaps]:
        """Whether the discs run with the gaps that were asked for."""
        gaps = measure(self.drive.choice, [as_made[body] for body in self._bodies], self.angles)
        return check_gaps(self.drive.choice, gaps, tolerance), gaps

    def ratings(self) -> Ratings:
        """With the weakest cam's key and the output pins' sockets, as measured."""
        return self._rating.torques

    def report(self, measured: Gaps, whole: Ratings) -> Report:
        """The figures, verdicts and notes."""
        return drive_report(self.spec, self.drive, self._rating, whole, measured, self._bodies)


def drive_report(
    spec: DriveSpec, drive: Drive, rating: Rating, whole: Ratings, gaps: Gaps, bodies: Sequence[Body]
) -> Report:
    """What a drive tells its user, with a casing or without. --torque, --speed and --study each add to it."""
    choice, torque = drive.choice, spec.torque or whole.limit or rating.shared_limit
    figures = [*report.rating_figures(rating, whole, gaps, torque), *report.geometry_figures(spec, choice)]
    verdicts = [*checks.check_profile(spec, choice), *checks.check_parts(spec, drive)]
    if spec.torque:
        figures += report.load_figures(rating, torque)
        verdicts += checks.check_strength(spec, rating, whole, torque)
    if spec.speed:
        running, warnings = run_at(rating, spec.speed, torque, spec.material_label)
        figures += running
        verdicts += warnings
    if spec.study:
        # Importing scipy takes longer than all the rest of a run.
        from cyclogear.stages.cycloidal.analysis.study import study

        stated = spec.filled(**study_options(spec))
        spread, jamming = study(rating, torque, spec.study, stated.study_error or 0.0, stated.study_seed or 0)
        figures += spread
        verdicts.append(jamming)
    return Report(
        play=report.play_range(choice, gaps),
        figures=figures,
        headline=report.HEADLINE,
        checks=verdicts,
        notes=report.drive_notes(spec, choice, bodies),
        guides=[(STILL, choice.ring.profile.radius), (STILL, choice.output.radius)],
        plots=lambda: drive_plots(rating, gaps, torque),
        former_names=_former_names(spec, bodies),
    )


def study_options(spec: DriveSpec) -> dict[str, object]:
    """The defaults of a study of errors, if one was asked for."""
    return {"study_error": PRINTER_ERRORS[spec.printer], "study_seed": 0} if spec.study else {}


def _former_names(spec: DriveSpec, bodies: Sequence[Body]) -> dict[str, str]:
    """Releases gave plain cams, with a `cam-washer`, to some given sizes that now get ball bearings."""
    is_small = min(spec.diameter or math.inf, spec.pin_circle_diameter or math.inf) <= _SMALL_SIZE
    has_shoulders = any(body.name == "cam-washer-2" for body in bodies)
    is_thin = bool(spec.torque or spec.stall_torque) and (spec.thickness or math.inf) <= _THIN_DISC
    was_plain = not spec.cam_bearing and (spec.bore or is_small or is_thin)
    return {"cam-washer": "cam-washer-1"} if has_shoulders and was_plain else {}
