"""The gaps and walls of a reducer, shared by the search for sizes and by the parts that are made to them."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.drive.loads import Levers, Pins
from cyclogear.drive.profile import Profile, Size
from cyclogear.drive.spec import DriveSpec, PinStyle, settled
from cyclogear.hardware.stock import BEARINGS, DOWELS, MOTORS, SCREWS, SLEEVES, Bearing, Motor, Screw
from cyclogear.materials import MATERIALS

AXIAL_GAP = 0.2
RADIAL_GAP = 0.3
SPACER = 1.0
LEVEL_GAP = SPACER + 2 * AXIAL_GAP
FLOOR = 1.2
MARK, LARGE_MARK = 1.0, 1.5
LEAST_JOURNAL_SCREW = SCREWS[2]


class Fits(NamedTuple):
    """Rules for a spec whose printer, pin styles, screw size and shaft are resolved."""

    spec: DriveSpec

    @property
    def wall(self) -> float:
        """The least wall."""
        return max(settled(self.spec.min_wall), 0.4)

    @property
    def allowance(self) -> float:
        """What a hole's diameter gains."""
        return settled(self.spec.hole_allowance)

    @property
    def motor(self) -> Motor | None:
        """The motor, if there is one."""
        return MOTORS.get(self.spec.motor)

    @property
    def screw(self) -> Screw:
        """The housing's screws."""
        return SCREWS[settled(self.spec.screw_diameter)]

    @property
    def shaft(self) -> float:
        """The input shaft's diameter."""
        return settled(self.spec.shaft_diameter)

    @property
    def screw_inset(self) -> float:
        """From the outside to a housing screw's axis: room for its nut, and for a wall."""
        return max(1.1 * self.screw.size, (self.screw.size + self.allowance) / 2 + self.wall)

    @property
    def rim(self) -> float:
        """The width of the housing outside the ring."""
        return self.screw_inset + (self.screw.size + self.allowance) / 2 + self.wall

    @property
    def least_diameter(self) -> float:
        """What the motor needs, so that the housing's nuts pass beside its flats."""
        return self.motor.square + 2 * (RADIAL_GAP + 1.1 * self.screw.size + self.screw_inset) if self.motor else 0

    @property
    def motor_plate(self) -> float:
        """The thickness of a base that sinks the heads of the motor's screws."""
        return 4.5 if self.motor and self.motor.threaded else 6.0

    @property
    def counterbore(self) -> float:
        """The room for the head of a motor screw, before the allowance."""
        return SCREWS[self.motor.screw].low_head + 0.4 if self.motor else 0

    @property
    def pocket_gap(self) -> float:
        """From a ring pin or roller to the wall of its pocket.

        A dowel's pocket is a hair wider than its hole in the floor: walls that coincide make slivers in a mesh.
        """
        return self.allowance / 2 + (RADIAL_GAP if self.spec.ring_pin_style == "roller" else 0.02)

    @property
    def shaft_bearing(self) -> Bearing | None:
        """The smallest bearing for a plain input shaft."""
        fitting = [bearing for bearing in BEARINGS.values() if bearing.bore == self.shaft and not self.motor]
        return min(fitting, key=lambda bearing: bearing.outside, default=None)

    def cavity_radius(self, profile: Profile) -> Size:
        """The housing's wall between the pins, which the discs' crests sweep past."""
        swept = profile.tip_radius + profile.eccentricity + RADIAL_GAP + self.allowance / 2
        radius = np.maximum(profile.radius, swept)
        if self.spec.ring_pin_style == "printed":
            return radius
        # A pocket that barely grazes the wall would only leave slivers.
        pocket = profile.roller + self.pocket_gap
        return np.where(
            radius > profile.radius + 0.8 * pocket, np.maximum(radius, profile.radius + pocket + 0.1), radius
        )

    def ring_reach(self, profile: Profile) -> Size:
        """The radius at which the housing's rim can begin."""
        pockets = 0 if self.spec.ring_pin_style == "printed" else profile.radius + profile.roller + self.pocket_gap
        return np.maximum(self.cavity_radius(profile), pockets)

    def flange_room(self, profile: Profile) -> Size:
        """The greatest radius that the flange, the spacers and the output bearing may have."""
        beside_pins = 0 if self.spec.ring_pin_style == "printed" else self.wall + self.allowance / 2
        return profile.radius - profile.roller - beside_pins - RADIAL_GAP - self.allowance / 2

    def least_cam(self, eccentricity: Size) -> Size:
        """The diameter of a cam that has a wall all round the shaft."""
        return self.shaft + self.allowance + 2 * (eccentricity + self.wall)

    def suits_cam(self, bearing: Bearing, bore: Size, eccentricity: Size) -> Size:
        """Whether a bearing fills a disc's bore and goes round its cam."""
        narrow = bearing.width <= settled(self.spec.thickness)
        return (bearing.outside == bore) & (bearing.bore >= self.least_cam(eccentricity)) & narrow

    def mark_seats(self, root_radius: Size, bore: Size) -> tuple[Size, Size]:
        """The least and the greatest radius at which a disc's marks leave a wall to its bore and its roots."""
        room = (LARGE_MARK + self.allowance) / 2 + self.wall
        return (bore + self.allowance) / 2 + room, root_radius - room

    def room_for_marks(self, seat: Size, holes: Size, circle_radius: Size, hole_radius: Size) -> Size:
        """What is to spare around marks at this radius, each midway between two output holes."""
        mark, between = (LARGE_MARK + self.allowance) / 2, np.pi / holes
        to_hole = np.abs(seat * np.exp(1j * between) - circle_radius) - hole_radius - mark
        return np.minimum(to_hole, 2 * (seat * np.sin(between) - mark)) - self.wall

    def journal_for(self, screw: Screw) -> float:
        """The least diameter of a flange that has four holes for such screws."""
        hole = screw.core + self.allowance
        return max(hole + self.wall, screw.head) * math.sqrt(2) + hole + 2 * max(self.wall, screw.size / 2)

    def floor(self, ring_pin: Size) -> Size:
        """The housing's floor: thick enough to hold the pins of rollers, and closed if the housing turns."""
        held = np.clip(0.75 * ring_pin, FLOOR, 6) if self.spec.ring_pin_style == "roller" else FLOOR
        return held + (1 if self.spec.output_member == "ring" else 0)

    def levers(self, thickness: float, floor: float) -> Levers:
        """The lever arms of the real stack."""
        middles = tuple(AXIAL_GAP + index * (thickness + LEVEL_GAP) + thickness / 2 for index in range(self.spec.discs))
        span = middles[-1] + thickness / 2 + LEVEL_GAP
        if self.spec.output_member == "ring":
            return Levers(2 * AXIAL_GAP + floor + middles[-1], span, middles)
        return Levers(span - middles[0], span, middles)

    def pins(self, roller: Size, style: PinStyle | None, given_pin: float | None) -> Pins:
        """The pins for rollers of these diameters, with their materials. A roller is at least 1.3 times its pin."""
        materials = {False: MATERIALS[self.spec.material], True: MATERIALS[self.spec.pin_material]}
        if style != "roller":
            return Pins(roller, roller, materials[style == "dowel"], materials[style == "dowel"])

        def pin_for(size: float) -> float:
            most = min(size / 1.3, size - 2 * self.wall - self.allowance)
            return given_pin or SLEEVES.get(size) or max((dowel for dowel in DOWELS if dowel <= most), default=size)

        pins = {size: pin_for(size) for size in np.ravel(roller).tolist()}
        pins_bought, rollers_bought = set(pins.values()) <= set(DOWELS), pins.items() <= SLEEVES.items()
        return Pins(np.vectorize(pins.get)(roller), roller, materials[pins_bought], materials[rollers_bought])


def output_phase(count: Size) -> Size:
    """The angle of the first output pin that keeps all of them farthest from a motor's screws."""
    return np.pi / 4 + np.pi / np.lcm(count, 4)
