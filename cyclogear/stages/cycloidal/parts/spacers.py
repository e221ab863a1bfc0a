"""What keeps the discs apart. It rides on the output pins: a thin plate, or else a bought washer on each pin."""

import cmath
import math

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.model.motion import placed, riding, steady
from cyclogear.model.regions import Region
from cyclogear.stages.cycloidal.choice import SPACER, SPACER_GAP, DriveChoice
from cyclogear.stages.cycloidal.marks import Marks
from cyclogear.stages.cycloidal.parts.discs import marks_of

# In mm: the slit that opens a spacer's window to an edge that it would leave too thin a wall to.
_SLIT = 1.2
# In mm, on the diameter: the least on which a roller turns in a spacer.
_ROLLER_FIT = 0.06


def spacer_steps(choice: DriveChoice, casing: Casing, shop: Workshop) -> list[Task]:
    """For each disc, the step that lays a spacer on it; or none at all.

    No stock washer both fits a pin and covers a disc's hole for a ball bearing.
    """
    discs = choice.discs
    feet = [choice.disc_bottom(index) + discs.thickness + SPACER_GAP for index in range(discs.number)]
    if shop.fits.makes_small_parts:
        return _plates(choice, casing, shop, feet)
    return [] if choice.output.pins.bearing else _washers(choice, casing, shop, feet)


def _opening(casing: Casing) -> float:
    """Clear of the cams, and of the inner race just above, which on a thick shaft can be wider than plain cams."""
    bay = casing.bays[-1]
    bearing = bay.input.bearing if bay.tip.bearing else None
    return max(bay.stages[0].envelope.opening, bearing.abutment + 2 * RADIAL_GAP if bearing else 0.0)


def _plates(choice: DriveChoice, casing: Casing, shop: Workshop, feet: list[float]) -> list[Task]:
    """Each has a window in which the arrow below it shows."""
    output, fits = choice.output, choice.fits
    outside, inside = casing.output.plate, _opening(casing)
    across = output.pins.pin + 2 * TUBE_WALL if output.pins.bearing else output.pins.roller
    if output.pins.style == "roller":
        across += max(_ROLLER_FIT - fits.hole, 0)
    holes = shop.holes(across, output.count, output.radius, output.phase)
    words = "Lay a spacer on top, holes over holes."
    if place := marks_of(choice):
        holes += _window(choice, shop, place, outside, inside + fits.hole)
        words = "Lay a spacer on top, holes over holes, with the arrow in its window."
    section = shapes.cut(shapes.pierce(shop.disc(outside), shop.hole(inside)), *holes)
    plate = shop.flat("spacer", section, SPACER, is_faint=True)
    return [Task(words, [placed(plate, foot, steady(speed=casing.flange_speed))]) for foot in feet]


def _window(choice: DriveChoice, shop: Workshop, place: Marks, outside: float, inside: float) -> list[Region]:
    """The arrow circles its place by the eccentricity."""
    direction = choice.output.phase + math.pi / choice.output.count
    # Output holes with less than the hole allowance leave the marks nearer to the spacer's holes.
    nearer = max(choice.fits.hole - choice.output.clearance, 0) / 2
    radius = place.across / 2 + choice.ring.profile.eccentricity - nearer
    holes = [shop.sampler.hole(2 * radius, cmath.rect(place.radius, direction))]
    for edge, past in ((inside / 2, -1), (outside / 2, 1)):
        if -radius < past * (edge - place.radius) - radius < choice.fits.wall + RADIAL_GAP / 3:
            near, far = sorted((place.radius, edge + past))
            holes.append(shapes.box(near, -_SLIT / 2, far, _SLIT / 2).moved(0, direction))
    return holes


def _washers(choice: DriveChoice, casing: Casing, shop: Workshop, feet: list[float]) -> list[Task]:
    """Those on the last disc fill the room up to the flange."""
    output, (stage,) = choice.output, choice.bay.stages
    between = 2 * output.radius * math.sin(math.pi / output.count) - RADIAL_GAP
    widest = min(between, casing.output.plate - 2 * output.radius, 2 * output.radius - _opening(casing))
    bore = output.pins.roller + (_ROLLER_FIT if output.pins.style == "roller" else 0)
    last = round(casing.levels.housing_top - SPACER_GAP - feet[-1], 6)
    parts = [shop.washer("spacer", widest, bore, SPACER)] * (len(feet) - 1)
    parts.append(shop.washer("top-spacer" if parts else "spacer", widest, bore, last))
    place = "on each output pin" if stage.is_straddled else "over each output hole, where the holes below line up"
    return [
        Task(
            f"Put a {part.name.replace('-', ' ')} {place}.", riding(part, foot, stage.pins.centres, casing.flange_speed)
        )
        for part, foot in zip(parts, feet, strict=True)
    ]
