"""The discs with their marks, and the spacers between them."""

import cmath
import math
from typing import NamedTuple

from cyclogear.commands.drive import marks
from cyclogear.commands.drive.choice import SPACER, DriveChoice, disc_phase
from cyclogear.commands.drive.lobes import disc_outline
from cyclogear.commands.drive.marks import Marks
from cyclogear.curves import shapes
from cyclogear.gearbox.levels import Casing
from cyclogear.hardware.bearings import INNER_RACE
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.stock import TUBE_WALL
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.motion import Motion, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region

# A dot is this share of the arrow's circle, and at least this many mm.
_DOT_SHARE = 0.5
_SMALLEST_DOT = 1.0
# In mm: the slit that opens a spacer's window to an edge that it would leave too thin a wall to.
_SLIT = 1.2
# In mm, on the diameter: the least on which a roller turns in a spacer.
_ROLLER_FIT = 0.06


class Disc(NamedTuple):
    """A disc, how it moves, and a point within its arrow if it has marks."""

    part: Part
    motion: Motion
    arrow: complex | None


def marks_of(choice: DriveChoice) -> Marks | None:
    """Where the discs' marks lie, and how large they are."""
    output, made = choice.output, choice.ring.made
    hole = output.hole(made.eccentricity) / 2
    return marks.place(choice.fits, made.root_radius, choice.discs.bore, output.count, output.radius, hole)


def make_discs(choice: DriveChoice, shop: Workshop) -> list[Disc]:
    """Each disc has its holes turned back by its own phase, so that all of them line up on the output pins."""
    discs, output, made = choice.discs, choice.output, choice.ring.made
    bore = shop.seat(discs.bearing) if discs.bearing else shop.hole(discs.bore)
    blank = shapes.pierce(disc_outline(made, shop.sampler, discs.number), bore)
    place = marks_of(choice)
    found = []
    for index in range(discs.number):
        turn = disc_phase(index, discs.number, choice.lobes)
        phase = output.phase - turn
        centres = around(output.count, output.radius, phase).tolist()
        holes = [shop.sampler.hole(output.hole(made.eccentricity), centre) for centre in centres]
        arrow = None
        if place:
            arrow, *dots = around(output.count, place.radius, phase + math.pi / output.count).tolist()
            holes.append(shapes.arrow(place.across, arrow))
            dot = max(_DOT_SHARE * place.across, _SMALLEST_DOT + choice.fits.hole)
            holes += [shop.sampler.hole(dot, centre) for centre in dots[:index]]
        part = shop.flat(f"disc-{index + 1}", shapes.pierce(blank, *holes), discs.thickness)
        centre = cmath.rect(made.eccentricity, discs.cam_phase(index))
        found.append(Disc(part, steady(centre, choice.speeds[1], turn, orbit=1), arrow))
    return found


def _spacer_opening(casing: Casing) -> float:
    """Clear of the cams, and of the inner race just above, which on a thick shaft can be wider than plain cams."""
    bearing = casing.inlet.bearing if casing.levels.tip.bearing else None
    return max(casing.opening, bearing.across(INNER_RACE) + 2 * RADIAL_GAP if bearing else 0.0)


def spacer_plate(choice: DriveChoice, shop: Workshop) -> Part:
    """A thin plate that rides on the output pins, with a window in which the arrow below it shows."""
    assert choice.casing is not None
    output, fits = choice.output, choice.fits
    outside, inside = choice.casing.head.plate, _spacer_opening(choice.casing)
    across = output.pins.pin + 2 * TUBE_WALL if output.pins.bearing else output.pins.roller
    if output.pins.style == "roller":
        across += max(_ROLLER_FIT - fits.hole, 0)
    holes = shop.holes(across, output.count, output.radius, output.phase)
    if place := marks_of(choice):
        holes += _window(choice, shop, place, outside, inside + fits.hole)
    section = shapes.cut(shapes.pierce(shop.disc(outside), shop.hole(inside)), *holes)
    return shop.flat("spacer", section, SPACER, is_faint=True)


def _window(choice: DriveChoice, shop: Workshop, place: Marks, outside: float, inside: float) -> list[Region]:
    """The arrow circles its place by the eccentricity."""
    direction = choice.output.phase + math.pi / choice.output.count
    radius = place.across / 2 + choice.ring.profile.eccentricity
    holes = [shop.sampler.hole(2 * radius, cmath.rect(place.radius, direction))]
    for edge, past in ((inside / 2, -1), (outside / 2, 1)):
        if -radius < past * (edge - place.radius) - radius < choice.fits.wall + RADIAL_GAP / 3:
            near, far = sorted((place.radius, edge + past))
            holes.append(shapes.box(near, -_SLIT / 2, far, _SLIT / 2).moved(0, direction))
    return holes


def spacer_washer(choice: DriveChoice, shop: Workshop, name: str, height: float) -> Part:
    """What takes a spacer's place on each output pin where parts are cut from a sheet."""
    assert choice.casing is not None
    output = choice.output
    between = 2 * output.radius * math.sin(math.pi / output.count) - RADIAL_GAP
    widest = min(
        between, choice.casing.head.plate - 2 * output.radius, 2 * output.radius - _spacer_opening(choice.casing)
    )
    return shop.washer(name, widest, output.pins.roller + _ROLLER_FIT * (output.pins.style == "roller"), height)
