"""The one builder of every gearbox in a coaxial housing, whatever its stages."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from cyclogear.checks.machine import check_design
from cyclogear.curves.sampler import Sampler
from cyclogear.hardware.assembly import assemble
from cyclogear.hardware.connections.keys import flat_play
from cyclogear.hardware.motor_shaft import check_shaft
from cyclogear.hardware.workshop import workshop_for
from cyclogear.housings.coaxial import report as of_casing
from cyclogear.housings.coaxial.drawing import mounting_drawing
from cyclogear.housings.coaxial.parts.whole import CasingParts
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure
from cyclogear.model.motion import Body
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.gearing import Made, Report
from cyclogear.strength import ratings as rated
from cyclogear.strength.ratings import Ratings, check_overload

_HEADLINE = (*rated.HEADLINE, "efficiency", *of_casing.HEADLINE, "ratio", "direction")


def build_gearbox(gearbox: Gearbox, more_notes: Sequence[str] = ()) -> Design:
    """Make a sized gearbox's parts, check them, and rate the whole. Its input is the first stage's shaft."""
    spec, casing, fits, gearings = gearbox.spec, gearbox.casing, gearbox.fits, gearbox.gearings
    sampler = Sampler(spec, *map(min, zip(*(gears.sampling for gears in gearings), strict=True)))
    shop = workshop_for(sampler, fits, spec.tool)
    parts = CasingParts(casing, shop, [gears.style(shop) for gears in gearings])
    made = [gears.made(site) for gears, site in zip(gearings, parts.sites, strict=True)]
    tasks = [task for index, own in enumerate(made) for task in (*parts.first_steps(index), *own.tasks())]
    tasks += parts.last_steps(made[0].housing)
    assembly, placed = assemble(tasks), [body for task in tasks for body in task.bodies]
    bodies, mounts = assembly.bodies, parts.mounts

    def measure(as_cut: Sequence[Body]) -> tuple[list[Check], list[Any]]:
        found = [own.measure(dict(zip(placed, as_cut, strict=True)), sampler.tolerance) for own in made]
        return [check for checks, _ in found for check in checks], [measured for _, measured in found]

    framework = assembly.framework(fits, mounts)
    checks, measured = check_design(spec, bodies, sampler.tolerance, measure, made[-1].angles, framework)
    ratings = _ratings(gearbox, parts, made)
    reports = [own.report(found, ratings) for own, found in zip(made, measured, strict=True)]
    checks += [check for report in reports for check in report.checks]
    checks += check_shaft(spec, casing.input.shaft, casing.bays[0].shaft_need)
    checks += check_overload(ratings, spec.stall_torque)
    return Design(
        spec=spec.filled(**gearbox.options, motor_torque=spec.stall_torque).with_printer(),
        title=gearbox.title,
        bodies=bodies,
        travel=Travel(made[0].mesh_period, math.tau * ratings.ratio),
        tolerance=sampler.allowed,
        results=[
            *ratings.figures(spec.stall_torque),
            *_play(gearbox, reports),
            Figure("efficiency", ratings.efficiency),
            *of_casing.casing_figures(spec, casing, fits, bodies, mounts),
            Figure("ratio", gearbox.ratio if isinstance(gearbox.ratio, int) else float(gearbox.ratio)),
            Figure("ratio_error", gearbox.ratio_error),
            Figure("direction", casing.stages[-1].speeds.direction),
            *(figure for report in reports for figure in report.figures),
        ],
        headline=[*_HEADLINE, *(name for report in reports for name in report.headline)],
        checks=checks,
        steps=assembly.steps,
        plots=reports[-1].plots,
        notes=[
            *more_notes,
            *_ratio_notes(gearbox),
            *(note for report in reports for note in report.notes),
            *of_casing.casing_notes(spec, casing, fits, mounts),
            *shop.notes(bodies),
        ],
        drawings=[mounting_drawing(casing, parts.outline, mounts)],
        guides=reports[-1].guides,
        joints=assembly.joints,
        former_names=reports[-1].former_names,
    )


def _ratings(gearbox: Gearbox, parts: CasingParts, made: Sequence[Made[Any]]) -> Ratings:
    """With every key as long as it measures on the parts."""
    key_lengths = [site.input.shaft.key(below.plate).engaged for below, site in pairwise(parts.sites)]
    limits = torque_limits(gearbox.casing, gearbox.fits, gearbox.spec.made_of, parts.flange.keys)
    return gearbox.rated([own.ratings() for own in made], key_lengths, limits)


def _play(gearbox: Gearbox, reports: Sequence[Report]) -> list[Figure]:
    """The last gearing's lost motion, with that of each gearing and each key before it, divided by the ratios after."""
    before = 0.0
    for report, gears in zip(reports, gearbox.gearings[1:], strict=False):
        shaft = gears.bay.input.shaft
        on_key = math.degrees(flat_play(shaft.diameter, shaft.flat_depth, gearbox.fits.hole))
        before = (before + max(report.play.values()) + on_key) / gears.ratings.ratio
    return [Figure(name, angle + before, "°") for name, angle in reports[-1].play.items()]


def _ratio_notes(gearbox: Gearbox) -> list[str]:
    if not gearbox.ratio_error:
        return []
    target = float(gearbox.target or gearbox.spec.target)
    return [f"No set of a sensible size makes {target:.10g} exactly; this one makes {gearbox.ratio}."]
