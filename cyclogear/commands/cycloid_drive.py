"""Build a cycloidal reducer, or its discs alone."""

import math
from collections.abc import Sequence
from dataclasses import replace

from cyclogear.checks.machine import check_design
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, Misfit
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.workshop import workshop_for
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure
from cyclogear.model.motion import Body
from cyclogear.sizing.duty import Concession, concession_notes, shortfall_note
from cyclogear.stages.builder import build_gearbox
from cyclogear.stages.cycloidal.analysis import report
from cyclogear.stages.cycloidal.analysis.gaps import Gaps, check_gaps, measure
from cyclogear.stages.cycloidal.analysis.loads import propped_arm
from cyclogear.stages.cycloidal.gearing import FINEST_SHARE, POSITIONS, CycloidalGearing, drive_report, study_options
from cyclogear.stages.cycloidal.parts import bare
from cyclogear.stages.cycloidal.sizing.attempts import is_sized
from cyclogear.stages.cycloidal.sizing.chooser import choose, chosen_options, is_for_least_mass
from cyclogear.stages.cycloidal.sizing.conflicts import conflict
from cyclogear.stages.cycloidal.sizing.drive import Drive
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.stages.gearbox import Gearbox, duty_of
from cyclogear.strength.ratings import check_overload


def build(spec: DriveSpec) -> Design:
    """The reducer, checked. Its input is the shaft."""
    drive = _chosen(spec)
    if spec.disc_only:
        return _build_discs(spec, drive)
    return build_gearbox(Gearbox(spec, (CycloidalGearing(spec, drive),)), _criteria(spec, drive))


def drive_loads(spec: DriveSpec, output_arm: float, ring_arm: float, ring_span: float) -> dict[str, float]:
    """The load figures of a drive under its torque, for lever arms (mm) of your own and not those of its stack.

    `output_arm` is the output pins' cantilever. The ring's pins span `ring_span`, and are loaded `ring_arm` from
    their clamped end.
    """
    if not spec.torque:
        raise DesignError("Loads need a torque. Give the spec one, such as torque=10.")
    if not (0 < output_arm < math.inf and 0 < ring_arm < ring_span < math.inf):
        raise DesignError("Lever arms are positive, and ring_arm is less than ring_span: for example 21, 9 and 35.")
    rating = _chosen(spec).rating
    ring = replace(rating.ring, support=rating.ring.support._replace(arm=propped_arm(ring_span, ring_arm)))
    output = replace(rating.output, support=rating.output.support._replace(arm=output_arm))
    figures = report.load_figures(replace(rating, ring=ring, output=output), spec.torque)
    return {figure.key: float(figure.value) for figure in figures if figure.value is not None}


def _chosen(spec: DriveSpec) -> Drive:
    try:
        return choose(spec)
    except Misfit as misfit:
        raise conflict(spec, misfit) from None


def _criteria(spec: DriveSpec, drive: Drive) -> list[str]:
    """What the search was for, if it had a job and anything to choose."""
    duty = duty_of(spec)
    if not duty.needed or spec.eccentricity:
        return []
    if not is_for_least_mass(spec):
        return ["Without --torque, a drive of a given size is proportioned for strength and little play, not for mass."]
    given_up = concession_notes([own for own in Concession if own in drive.concessions]) if is_sized(spec) else []
    if not duty.is_done_by(drive.ratings):
        return [shortfall_note(duty, "drive in proportion to its shaft"), *given_up]
    more_pins = ", and many output pins, since the load is not known" if duty.is_stall else ""
    return given_up or [
        "This is the lightest such drive with wide ball bearings, sturdy webs and pins, lobes well above the running "
        f"gap and little play{more_pins}. Sizes that you fix can give a lighter one that lacks one of those."
    ]


def _build_discs(spec: DriveSpec, drive: Drive) -> Design:
    """The discs between plain pins, for a housing of the user's own."""
    choice, ratings = drive.choice, drive.ratings
    shop = workshop_for(Sampler(spec, FINEST_SHARE * choice.ring.profile.eccentricity), choice.fits, spec.tool)
    assembly, tolerance = assemble(bare.tasks(choice, shop)), shop.sampler.tolerance
    bodies, angles = assembly.bodies, scattered(math.tau, POSITIONS)

    def follow_pins(made: Sequence[Body]) -> tuple[list[Check], Gaps]:
        gaps = measure(choice, made, angles)
        return check_gaps(choice, gaps, tolerance), gaps

    checks, gaps = check_design(spec, bodies, tolerance, follow_pins, angles)
    own = drive_report(spec, drive, drive.rating, ratings, gaps, bodies)
    return Design(
        spec=spec.filled(**chosen_options(drive), **study_options(spec), motor_torque=spec.stall_torque).with_printer(),
        title=f"{spec.ratio}:1 cycloidal drive, discs only",
        bodies=bodies,
        travel=Travel(math.tau, math.tau * spec.ratio),
        tolerance=tolerance,
        results=[
            *ratings.figures(spec.stall_torque),
            *(Figure(name, angle, "°") for name, angle in own.play.items()),
            Figure("efficiency", ratings.efficiency),
            Figure("ratio", spec.ratio),
            Figure("direction", choice.speeds.direction),
            *own.figures,
        ],
        headline=report.DISC_HEADLINE,
        checks=[*checks, *own.checks, *check_overload(ratings, spec.stall_torque)],
        steps=assembly.steps,
        plots=own.plots,
        notes=[*own.notes, *shop.notes(bodies)],
        drawings=[bare.pin_pattern(choice)],
        guides=own.guides,
        joints=assembly.joints,
    )
