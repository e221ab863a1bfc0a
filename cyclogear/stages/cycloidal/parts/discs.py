"""The discs, with their marks."""

import cmath
import math
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.motion import Body, placed, steady
from cyclogear.stages.cycloidal import marks
from cyclogear.stages.cycloidal.choice import DriveChoice, disc_phase
from cyclogear.stages.cycloidal.lobes import disc_outline
from cyclogear.stages.cycloidal.marks import Marks


class Disc(NamedTuple):
    """A disc in its place, and a point within its arrow if it has marks."""

    body: Body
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
            holes.append(shapes.arrow(place.across, arrow, choice.fits.cutter))
            dot = marks.dot(choice.fits, place)
            holes += [shop.sampler.hole(dot, centre) for centre in dots[:index]]
        part = shop.flat(f"disc-{index + 1}", shapes.pierce(blank, *holes), discs.thickness)
        centre = cmath.rect(made.eccentricity, discs.cam_phase(index))
        motion = steady(centre, choice.speeds.carrier, turn, orbit=choice.speeds.input)
        found.append(Disc(placed(part, choice.disc_bottom(index), motion), arrow))
    return found
