"""Verdicts on a reducer's sizes and strength."""

import math
from dataclasses import replace

from cyclogear.errors import Misfit, at_most
from cyclogear.hardware import bearings
from cyclogear.hardware.stock import SLEEVES
from cyclogear.inputs.options import flag
from cyclogear.model.findings import Check, Remedy, Status, judge, roughly
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.choice import DriveChoice
from cyclogear.stages.cycloidal.lobes import find_loop
from cyclogear.stages.cycloidal.sizing.chooser import OF_SHAFT, choose, exists, has_ample_shaft
from cyclogear.stages.cycloidal.sizing.conflicts import remedies
from cyclogear.stages.cycloidal.sizing.drive import Drive
from cyclogear.stages.cycloidal.spec import PIN_OPTIONS, DriveSpec
from cyclogear.strength.ratings import Ratings

# A loop that cuts less than this share of the eccentricity off a lobe is no more than a printer's own error.
_SLIGHT_UNDERCUT = 0.02
# A fixed part is blamed if without it the reducer would take this many times the torque, or be this many times
# narrower.
_MUCH_STRONGER = 1.6
_MUCH_SMALLER = 1.4
# Gears that are sized to match their shaft can be this much weaker than it.
_NEAR_LIMIT = 1.5
_BOUGHT_PARTS = ("cam_bearing", "output_bearing", "ring_roller_bearing", "output_roller_bearing")


def check_profile(spec: DriveSpec, choice: DriveChoice) -> list[Check]:
    """The three conditions on the disc's curve."""
    profile, roller = choice.ring.profile, choice.ring.pins.roller
    spacing = 2 * profile.largest_roller
    spaced = f"The {roller:g} mm rollers are {spacing:.2f} mm apart."
    usual = f"The shortening is {profile.shortening:.3f}; the usual range is {profile.least_shortening:.3f} to 1."
    forces = "The drive works, with higher pin forces. A larger --eccentricity or --diameter would lower them."
    is_usual = profile.shortening > profile.least_shortening - 5e-4
    return [
        judge(
            "roller-spacing",
            roller < spacing,
            roller,
            spacing,
            spaced,
            f"Use --roller-diameter {at_most(0.8 * spacing)}.",
        ),
        _undercut(spec, choice),
        judge("shortening", is_usual, profile.shortening, profile.least_shortening, usual, forces, "warn"),
    ]


def _undercut(spec: DriveSpec, choice: DriveChoice) -> Check:
    made = choice.ring.made
    roller, tightest = 2 * made.roller, 2 * made.least_convex_radius
    loop = find_loop(made)
    if not loop:
        return judge(
            "undercut",
            True,
            roller,
            tightest,
            f"With its clearance a roller is {roller:.3g} mm, and leaves the lobes whole.",
            "",
        )
    finding = f"The rollers undercut the lobes by {loop.depth:.2g} mm, which has been trimmed off, leaving an edge."
    if loop.depth <= _SLIGHT_UNDERCUT * made.eccentricity:
        smaller = f"A --roller-diameter of {at_most(tightest - 2 * choice.ring.gap.by_roller)} would leave them round."
        return judge("undercut", False, roller, tightest, finding, smaller, "warn")
    names = [
        name for name in ("eccentricity", "shortening", "roller_diameter", "pin_circle_diameter") if getattr(spec, name)
    ]
    return judge("undercut", False, roller, tightest, finding, remedies(spec, names))


def check_parts(spec: DriveSpec, found: Drive) -> list[Check]:
    """Warnings about parts that had to be printed or glued, or that cost much."""
    choice, checks = found.choice, []
    if not choice.casing:
        return _fixed_parts(spec, found)
    for (side, (*_, name)), pins in zip(PIN_OPTIONS.items(), (choice.ring.pins, choice.output.pins), strict=True):
        is_stock = pins.bearing or SLEEVES.get(pins.roller) == pins.pin
        if pins.style == "roller" and not (is_stock or getattr(spec, name)):
            finding = (
                f"No stock bush or bearing is {pins.pin:g} x {pins.roller:g} mm, so the {side} rollers must be made."
            )
            advice = f"Printed ones wear: name a bearing with {flag(name)}, or accept them with {flag(name)} plain."
            accepted = Remedy(advice, {name: bearings.PLAIN})
            checks.append(judge(f"{side}-rollers", False, pins.roller, 0, finding, accepted, "warn"))
    if choice.casing.arrangement.pins_stand_in_base:
        ties = choice.bay.stages[0].ties
        finding = "No bolt fits through the output pins, so glue holds the stack together."
        if ties:
            finding = f"{len(ties.centres)} M{ties.screw.size:g} bolts hold the flange to the base."
        count = len(ties.centres) if ties else 0
        checks.append(
            judge("ties", bool(ties), count, 2, finding, "Use output pins of 4 mm or more, on a wider circle.", "warn")
        )
    return checks + _fixed_parts(spec, found)


def _fixed_parts(spec: DriveSpec, found: Drive) -> list[Check]:
    """Where the ring was ours to size, see what each named bearing has cost."""
    checks = []
    for name in _BOUGHT_PARTS:
        bearing = bearings.named(getattr(spec, name))
        if not bearing or spec.pin_circle_diameter:
            continue
        try:
            free = choose(replace(spec, **{name: None}))  # type: ignore[arg-type]
        except Misfit:
            continue
        radius, free_radius = found.choice.ring.profile.radius, free.choice.ring.profile.radius
        limit, free_limit, cost = found.ratings.limit, free.ratings.limit, ""
        if free_limit >= _MUCH_STRONGER * limit and free_radius <= 1.1 * radius:
            cost = f"lowers the torque limit from about {roughly(free_limit)} to {roughly(limit)} N·m"
        elif radius >= _MUCH_SMALLER * free_radius:
            cost = f"widens the pin circle from {2 * free_radius:.0f} to {2 * radius:.0f} mm"
        finding = f"{flag(name)} {bearing.name} {cost or 'costs little in strength or size'}."
        remedy = Remedy("Leave it out to have one chosen.", {name: None})
        checks.append(judge("fixed-part", not cost, limit, free_limit, finding, remedy, "warn"))
    return checks


def check_strength(spec: DriveSpec, rating: Rating, torques: Ratings, torque: float) -> list[Check]:
    """A torque above the limit warns. Above the shared limit too it fails, unless the input shaft sets the limit.

    It also only warns if any design of these sizes takes it once bedded in. `torques` are the whole gearbox's.
    """
    key = torques.limits.get("cam key")
    limit, weakest = torques.limit, torques.limited_by
    of_shaft = min(torques.limits.get(name, math.inf) for name in OF_SHAFT)
    beyond_meshes = [own for name, own in torques.limits.items() if name not in rating.mesh_limits]
    safe = at_most(limit)
    finding = f"In {spec.material_label} the drive can take {roughly(limit)} N·m, limited by the {weakest}."
    remedy = f"--torque {torque:g} is more: use --torque {safe}, or a stronger --material."
    if weakest == "cam key":
        remedy += " No size of the gears helps the key; a thicker shaft or a higher ratio does."
    elif weakest in OF_SHAFT:
        remedy += " A thicker shaft helps more than a wider drive does."
    elif weakest == "output shaft key":
        remedy += " A larger --output-shaft-diameter takes more, and so do the flange's screws."
    elif torque <= (bedded_in := min([rating.shared_limit, *beyond_meshes])):
        remedy += f" Parts that have bedded in may take up to {roughly(bedded_in)} N·m."
    is_hopeless = (
        torque > rating.shared_limit
        and not (spec.motor_face and torque > of_shaft)
        and (of_shaft > _NEAR_LIMIT * limit or has_ample_shaft(spec))
        and not exists(spec, is_strong=False)
    )
    if is_hopeless:
        sizes = ("diameter", "thickness", "pin_circle_diameter", "output_roller_diameter")
        remedy = f"--torque {torque:g} conflicts with its sizes: use --torque {safe} or a stronger --material."
        if names := [name for name in sizes if getattr(spec, name)]:
            remedy += f" {remedies(spec, names, is_strong=True)}"
    status: Status = "fail" if is_hopeless else "warn"
    lighter = Remedy(remedy, {"torque": float(safe)})
    checks = [judge("strength", torque <= limit, limit, torque, finding, lighter, status)]
    if key:
        allowed = rating.ring.stack.material.allowed_pressure
        pressure = allowed * torque / key
        presser = "A set screw's nut" if rating.choice.discs.have_clamps else "The shaft's flat"
        finding = f"{presser} presses on a cam with {pressure:.3g} MPa; {spec.material_label} is allowed {allowed:g}."
        thicker = replace(lighter, text=f"Use a larger --shaft-diameter or --torque {safe}, or make the cams of metal.")
        checks.append(judge("cam-key", pressure <= allowed, pressure, allowed, finding, thicker, "warn"))
    return checks
