"""Build a cycloidal reducer: choose its sizes, make its parts, and analyse it."""

import math
from collections.abc import Sequence
from dataclasses import replace

from cyclogear.checks.machine import check_design
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, Misfit
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.motor_shaft import check_shaft
from cyclogear.hardware.workshop import workshop_for
from cyclogear.housings.coaxial.drawing import mounting_drawing
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.housings.coaxial.report import casing_figures, casing_notes
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure
from cyclogear.model.motion import STILL, Body
from cyclogear.stages.cycloidal.analysis import checks, report
from cyclogear.stages.cycloidal.analysis.gaps import Gaps, check_gaps, measure
from cyclogear.stages.cycloidal.analysis.loads import propped_arm
from cyclogear.stages.cycloidal.analysis.plots import drive_plots
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.analysis.running import run_at
from cyclogear.stages.cycloidal.parts import bare
from cyclogear.stages.cycloidal.parts.machine import Reducer
from cyclogear.stages.cycloidal.sizing.attempts import Found
from cyclogear.stages.cycloidal.sizing.candidates import output_mesh, ring_mesh
from cyclogear.stages.cycloidal.sizing.chooser import choose, chosen_options
from cyclogear.stages.cycloidal.sizing.conflicts import conflict
from cyclogear.stages.cycloidal.sizing.keying import may_lie_low, on_bore, on_shaft
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.strength.ratings import check_overload

_POSITIONS = 24
# In mm: up to this, a given diameter or pin circle once left no room for a cam bearing.
_SMALL_SIZE = 50
# Outlines are within this share of the eccentricity, whatever the resolution.
_FINEST_SHARE = 1 / 40


def build(spec: DriveSpec) -> Design:
    """The reducer, checked. Its input is the shaft."""
    found = _chosen(spec)
    choice, casing = found.choice, found.choice.casing
    shop = workshop_for(Sampler(spec, _FINEST_SHARE * choice.ring.profile.eccentricity), choice.fits, spec.tool)
    tolerance = shop.sampler.tolerance
    reducer = Reducer(choice, casing, shop) if casing else None
    assembly = assemble(reducer.tasks() if reducer else bare.tasks(choice, shop))
    bodies = assembly.bodies

    angles = scattered(math.tau, _POSITIONS)
    gaps = measure(choice, bodies, angles)
    rating = _rating(found, reducer)
    torque = spec.torque or rating.torques.limit or rating.shared_limit
    mounts = reducer.parts.mounts if reducer else []

    def own_checks(made: Sequence[Body]) -> tuple[list[Check], Gaps]:
        as_made = gaps if made is bodies else measure(choice, made, angles)
        return check_gaps(choice, as_made, tolerance), as_made

    framework = assembly.framework(choice.fits, mounts) if reducer else None
    measured, _ = check_design(spec, bodies, tolerance, own_checks, angles, framework)
    verdicts = [*checks.check_profile(spec, choice), *measured, *checks.check_parts(spec, found)]
    notes = report.drive_notes(spec, choice, bodies)
    of_casing = []
    if casing:
        of_casing = casing_figures(spec, casing, choice.fits, bodies, mounts)
        verdicts += check_shaft(spec, casing.input.shaft, casing.shaft_need)
        notes += casing_notes(spec, casing, choice.fits, mounts)
    figures = report.rating_figures(spec, rating, gaps, torque, of_casing)
    verdicts += check_overload(rating.torques, spec.stall_torque)
    more_figures, more_verdicts, more_options = _on_request(spec, rating, torque, found.limit)
    size = f"{casing.shell.diameter:g} mm" if casing else "discs only"
    return Design(
        spec=spec.filled(**chosen_options(spec, found), **more_options).with_printer(),
        title=f"{spec.ratio}:1 cycloidal drive, {size}",
        bodies=bodies,
        travel=Travel(math.tau, math.tau * spec.ratio),
        tolerance=tolerance,
        results=[*figures, *report.geometry_figures(spec, choice), *more_figures],
        headline=report.HEADLINE if casing else report.DISC_HEADLINE,
        checks=verdicts + more_verdicts,
        steps=assembly.steps,
        plots=lambda: drive_plots(rating, gaps, torque),
        notes=notes + shop.notes(bodies),
        drawings=[
            mounting_drawing(reducer.casing, reducer.parts.outline, mounts) if reducer else bare.pin_pattern(choice)
        ],
        guides=[(STILL, choice.ring.profile.radius), (STILL, choice.output.radius)],
        joints=assembly.joints,
        former_names=_former_names(spec, bodies),
    )


def drive_loads(spec: DriveSpec, output_arm: float, ring_arm: float, ring_span: float) -> dict[str, float]:
    """The load figures of a drive under its torque, for lever arms (mm) of your own and not those of its stack.

    `output_arm` is the output pins' cantilever. The ring's pins span `ring_span`, and are loaded `ring_arm` from
    their clamped end.
    """
    if not spec.torque:
        raise DesignError("Loads need a torque. Give the spec one, such as torque=10.")
    if not (0 < output_arm < math.inf and 0 < ring_arm < ring_span < math.inf):
        raise DesignError("Lever arms are positive, and ring_arm is less than ring_span: for example 21, 9 and 35.")
    rating = _rating(_chosen(spec), None)
    ring = replace(rating.ring, support=rating.ring.support._replace(arm=propped_arm(ring_span, ring_arm)))
    output = replace(rating.output, support=rating.output.support._replace(arm=output_arm))
    figures = report.load_figures(replace(rating, ring=ring, output=output), spec.torque)
    return {figure.key: float(figure.value) for figure in figures if figure.value is not None}


def _former_names(spec: DriveSpec, bodies: Sequence[Body]) -> dict[str, str]:
    """Releases gave plain cams, with a `cam-washer`, to some given bores and small sizes that now get ball bearings."""
    is_small = min(spec.diameter or math.inf, spec.pin_circle_diameter or math.inf) <= _SMALL_SIZE
    has_shoulders = any(body.name == "cam-washer-2" for body in bodies)
    return {"cam-washer": "cam-washer-1"} if has_shoulders and not spec.cam_bearing and (spec.bore or is_small) else {}


def _chosen(spec: DriveSpec) -> Found:
    try:
        return choose(spec)
    except Misfit as misfit:
        raise conflict(spec, misfit) from None


def _rating(found: Found, reducer: Reducer | None) -> Rating:
    choice, trial = found.choice, found.trial
    output = output_mesh(trial, choice.output, choice.ring.profile.eccentricity)
    rating = Rating(choice, ring_mesh(trial, choice.ring), output)
    if not reducer:
        return rating
    material = trial.spec.made_of
    key_torque = min(key.capacity(material.allowed_pressure) for key in reducer.keys)
    of_casing = torque_limits(reducer.casing, choice.fits, material, reducer.parts.flange.keys)
    bottom, tip = reducer.casing.levels.floor.gears_bottom, reducer.casing.levels.tip.top
    in_bore = on_bore(trial, bottom, tip, choice.discs.races, may_lie_low(choice.discs.bearing, choice.fits))
    pushes = {"cam bore": float(in_bore), "input shaft": on_shaft(trial)}
    return replace(rating, key_torque=key_torque, of_casing=of_casing, cam_pushes=pushes)


def _on_request(
    spec: DriveSpec, rating: Rating, torque: float, expected: float
) -> tuple[list[Figure], list[Check], dict[str, object]]:
    """What --torque, --speed and --study add: figures, checks, and the options that were left to be chosen."""
    figures: list[Figure] = []
    verdicts: list[Check] = []
    options: dict[str, object] = {}
    if spec.torque:
        figures += report.load_figures(rating, torque)
        verdicts += checks.check_strength(spec, rating, torque, expected)
    if spec.speed:
        running, warnings = run_at(rating, spec.speed, torque, spec.material_label)
        figures += running
        verdicts += warnings
    if spec.study:
        # Importing scipy takes longer than all the rest of a run.
        from cyclogear.stages.cycloidal.analysis.study import PRINTER_ERRORS, study

        error = PRINTER_ERRORS[spec.printer] if spec.study_error is None else spec.study_error
        seed = 0 if spec.study_seed is None else spec.study_seed
        spread, jamming = study(rating, torque, spec.study, error, seed)
        figures += spread
        verdicts.append(jamming)
        options = {"study_error": error, "study_seed": seed}
    return figures, verdicts, options
