"""The shell's outline, and the screws that hold the whole stack together.

They pass through close holes in every part of the shell, and so line those up. Their nuts and heads lie in pockets
that open to the outside, so none stands out of a face. In a compact shell they go into the motor.
"""

import cmath
import math
from collections.abc import Iterable, Iterator

from cyclogear.curves import shapes
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.screws import Nuts, Screws
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.levels import CLAMP
from cyclogear.model.arrays import extent
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, riding
from cyclogear.model.regions import Region, unite

# In mm: a stack of washers that is lower than this is left out.
_THINNEST_SHIM = 0.1
# The groove of a compact shell: its width in mm, and its place.
_GROOVE = 1.6
_GROOVE_ANGLE = -math.pi / 9


def shell_outline(casing: Casing, shop: Workshop) -> Region:
    """A circle, or for a compact shell the motor's square, with a groove down one side that lines its parts up."""
    shell = casing.shell
    if not shell.motor:
        return shop.disc(shell.diameter)
    half = min(shell.diameter, shell.motor.width) / 2
    corners = shapes.box(-half, -half, half, half) & shop.disc(shell.lug_diameter)
    square = corners | shop.disc(shell.diameter) if shell.diameter > shell.motor.width else corners
    edge = max(shell.diameter / 2, half / math.cos(_GROOVE_ANGLE))
    return square - shop.sampler.hole(_GROOVE, cmath.rect(edge, _GROOVE_ANGLE))


def lugged(outline: Region, boss: Region, centres: Iterable[complex], width: float) -> Region:
    """The part of a shell's outline that a boss covers, with a lug of this width out past each of the centres."""
    lug = shapes.box(0, -width / 2, 2 * extent(outline.shape), width / 2)
    return unite(boss, *(lug.moved(0, cmath.phase(centre)) for centre in centres)) & outline


def is_cover_upside_down(casing: Casing) -> bool:
    """A cover is printed on its lip, and a plain one on its underside."""
    return casing.output.bearing is not None


class HousingScrews:
    """`cuts` are shared by all parts of the shell.

    Where the bearings are no whole number of sheets high, `washers` under the cover make up the rest.
    """

    def __init__(self, casing: Casing, shop: Workshop, motor: PlacedMotor | None) -> None:
        self.casing, self.motor = casing, motor if casing.shell.is_compact else None
        shell, levels, speed = casing.shell, casing.levels, casing.housing_speed
        screw, centres, feet = shell.screw, shell.screw_holes, levels.floor.feet
        self.nuts: Nuts | None = None
        if feet.nuts is not None and not self.motor:
            self.nuts = Nuts.in_underside(shop, "nut", screw, centres, feet.nuts, speed)
        self.screws = Screws.at(shop, "housing-screw", levels.housing_screw, centres, speed)
        self.cuts: list[Block] = []
        if levels.housing_screw.seat < levels.cover_top - 1e-6:
            self.cuts += self.screws.head_slots(levels.cover_top, shell.slot_length, is_cover_upside_down(casing))
        if self.nuts:
            self.cuts += self.nuts.traps(shell.slot_length, upside_down=False)
        if self.motor or self.nuts:
            self.cuts += self.screws.holes(feet.nuts or 0.0)
        else:
            self.cuts += self.screws.tapping_holes(feet.housing, levels.housing_top)
            self.cuts += self.screws.holes(levels.housing_top)
        self.washers: list[Body] = []
        if (gap := round(levels.cover_bottom - levels.bearing_bottom - CLAMP, 6)) >= _THINNEST_SHIM:
            washer = shop.washer("cover-washer", 2 * screw.size, screw.size, gap)
            self.washers = riding(washer, levels.bearing_bottom, centres, speed)

    def steps(self, base: Body, housing: Body) -> Iterator[Task]:
        """What follows once the cover is on."""
        screws, tighten = self.screws, "Tighten them evenly, a little at a time, while the input turns slowly."
        if self.motor:
            words = f"Put the housing screws through the whole stack into the motor. {tighten}"
            yield Task(words, [*screws.bodies, *self.motor.nuts], self.motor.held_by(screws))
            return
        if nuts := self.nuts:
            holder = base if self.casing.arrangement.housing_stands_on_base else housing
            words = f"Push a nut into each slot in the underside of the {holder.name}."
            yield Task(words, nuts.bodies, [nuts.held_in(holder)], sideways=True)
        joints = screws.through(nuts) if nuts else screws.tapping(housing)
        words = "Put in the housing screws."
        if screws.top_nuts:
            words = "Screw each threaded rod down into its nut, to flush with the underside, and put a nut on its top."
        yield Task(f"{words} {tighten}", screws.bodies, joints)
