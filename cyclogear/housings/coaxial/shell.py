"""A gearbox's outside and the screws in its rim, seen from above. Lengths are in mm."""

import math
from typing import NamedTuple

from cyclogear.hardware.connections.screws import POCKET_PLAY
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motors import BOLT_PHASE, Motor
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.model.arrays import around

# From the outside to a housing screw's axis, in screw sizes: enough to cover its nut.
_SCREW_INSET = 1.1
# The wall around the gears where a shell has no rim, and around the screws in its corners, in screw sizes.
_COMPACT_WALL = 2.0
_LUG = 1.5
# In screw sizes: what a lug has on each side of a screw's head.
_RIB = 0.8
# In mm: the wall behind the teeth of a ring that has lugs.
_RING_WALL = 4.0
# Up to each radius of the screws' circle: how many there are, so that they are about 70 mm apart or less.
_SCREW_COUNTS = ((40, 4), (70, 6), (150, 8), (math.inf, 12))
# Up to each outside diameter: the housing's screw, and a plain input shaft.
_HARDWARE = (
    (36, 2, 3), (48, 2, 4), (100, 3, 5), (130, 3, 8), (180, 4, 8), (260, 5, 12), (400, 6, 17), (math.inf, 8, 25),
)  # fmt: skip
# What a housing screw passes besides the gears, about: so much, and this share of the diameter.
_PAST_GEARS = (24.0, 0.06)
# A search may put screws of this size in place of thicker ones, in a shell up to this many mm across.
THIN_SCREW = 3
WIDEST_FOR_THIN_SCREWS = 180
# For its motor's stall alone, a gearbox grows to this many times the motor's width.
MOST_MOTOR_WIDTHS = 2


class Shell(NamedTuple):
    """The outside and its screws. A compact shell has no rim: the `motor` screws pass through its corners."""

    diameter: float
    screw: Screw
    number: int
    radius: float
    motor: Motor | None = None
    # How far the housing screws lie from one mounting hole to the next.
    screw_share: float = 0.5

    @property
    def is_compact(self) -> bool:
        """Whether it is held by the motor's own screws."""
        return self.motor is not None

    @property
    def lug_diameter(self) -> float:
        """Across the corners of a compact shell."""
        return 2 * (self.radius + _LUG * self.screw.size)

    @property
    def slot_length(self) -> float:
        """A slot this long runs from a screw out through the edge."""
        return self.lug_diameter / 2 - self.radius + self.diameter / 8

    @property
    def mounting_holes(self) -> list[complex]:
        """The first is on +x, so that four of them lie beside a square motor's flats."""
        return around(self.number, self.radius).tolist()

    @property
    def screw_holes(self) -> list[complex]:
        """Those of the housing screws."""
        phase = BOLT_PHASE if self.is_compact else self.screw_share * math.tau / self.number
        return around(self.number, self.radius, phase).tolist()

    def ring_room(self, fits: Fits) -> float:
        """The radius that the gears may take up."""
        inside_screws = self.radius - (self.screw.size + fits.hole) / 2 - fits.wall
        return (
            min(inside_screws, self.diameter / 2 - max(_COMPACT_WALL, fits.wall)) if self.is_compact else inside_screws
        )

    def lug_width(self, head: float, fits: Fits) -> float:
        """The width of a lug that has room for a screw's head or a nut of this diameter."""
        return head + fits.hole + 2 * max(_RIB * self.screw.size, fits.wall)

    def lugged_ring(self, reach: float) -> float | None:
        """The outside diameter of a ring around gears of this reach, if it is so small that lugs are worth having."""
        outside = 2 * (reach + _RING_WALL)
        return outside if outside < 2 * (self.radius - self.screw.head) else None

    def bearing_room(self, fits: Fits, has_nuts: bool) -> float:
        """The diameter that the output's bearing may have, between the cover's pockets for heads or nuts."""
        pocket = (self.screw.nut_corners if has_nuts or self.is_compact else self.screw.head) + POCKET_PLAY + fits.hole
        return min(2 * (self.radius - fits.wall) - pocket, 2 * self.ring_room(fits)) - fits.seat

    def flange_room(self, fits: Fits) -> float:
        """The diameter that the flange may have, between the bearing plate's pockets."""
        return self.bearing_room(fits, True) + fits.seat - fits.hole - 2 * RADIAL_GAP - 0.1

    def is_crowded(self, fits: Fits) -> bool:
        """Whether the screws would run into the mounting holes."""
        spacing = self.radius * math.tau / self.number * self.screw_share
        return not self.is_compact and spacing < max(self.screw.head, self.screw.size + fits.hole + fits.wall)


def usual_shaft(diameter: float) -> float:
    """A plain input shaft for a gearbox of about this size."""
    return next(shaft for most, _, shaft in _HARDWARE if diameter <= most)


def housing_screw(spec: CasingSpec, diameter: float, gears_height: float) -> Screw:
    """As given; or else the usual one for about this size, or a larger one that is sold long enough."""
    if spec.screw_diameter:
        return SCREWS[spec.screw_diameter]
    usual = next(size for most, size, _ in _HARDWARE if diameter <= most)
    least = max(usual, 3) if spec.motor_face else usual
    length = gears_height + _PAST_GEARS[0] + _PAST_GEARS[1] * diameter
    sizes = [screw for screw in SCREWS.values() if screw.size >= least]
    return next((screw for screw in sizes if screw.longest >= length), sizes[0])


def screw_inset(screw: Screw, fits: Fits) -> float:
    """From the outside to a housing screw's axis."""
    return max(_SCREW_INSET * screw.size, (screw.size + fits.hole) / 2 + fits.wall)


def rim_width(screw: Screw, fits: Fits) -> float:
    """What a shell has outside its gears."""
    return screw_inset(screw, fits) + (screw.size + fits.hole) / 2 + fits.wall


def least_diameter(motor: Motor | None, screw: Screw, fits: Fits) -> float:
    """The smallest shell whose own screws pass beside the motor."""
    if not motor:
        return 0
    return motor.width + 2 * (RADIAL_GAP + _SCREW_INSET * screw.size + screw_inset(screw, fits))


def least_compact_diameter(motor: Motor, fits: Fits) -> float:
    """The smallest square that holds the motor's screws."""
    return motor.circle / math.sqrt(2) + motor.screw.size + fits.hole + 2 * fits.wall


def is_beside_motor(motor: Motor | None, radius: float, screw: Screw) -> bool:
    """Whether screws on this radius clear only the flats of a square motor, and not its corners."""
    return bool(motor and motor.is_square and radius - _SCREW_INSET * screw.size < motor.width / math.sqrt(2))


def round_shell(diameter: float, screw: Screw, count: int | None, motor: Motor | None, fits: Fits) -> Shell:
    """A shell with a rim. Its screws lie midway between the mounting holes, unless the motor's are there."""
    radius = diameter / 2 - screw_inset(screw, fits)
    usual = 4 if is_beside_motor(motor, radius, screw) else next(n for most, n in _SCREW_COUNTS if radius < most)
    shell = Shell(diameter, screw, count or usual, radius)
    if not motor:
        return shell
    bolts = around(motor.screws, motor.bolt_radius, BOLT_PHASE)
    apart = min(abs(bolts - centre).min() for centre in shell.screw_holes)
    room = (screw.nut_corners + motor.screw.low_head) / 2 + 2 * fits.hole + 2 * fits.wall
    return shell if apart >= room else shell._replace(screw_share=0.25)


def compact_shell(diameter: float, motor: Motor) -> Shell:
    """A shell on the motor's own screws."""
    return Shell(diameter, motor.screw, motor.screws, motor.bolt_radius, motor)
