"""Measuring a reducer on its finished polygons."""

import math
from typing import NamedTuple

import numpy as np
import shapely
from shapely import Polygon

from cyclogear.drive.dimensions import Dimensions
from cyclogear.drive.profile import clearances
from cyclogear.drive.spec import settled
from cyclogear.errors import at_most
from cyclogear.model.arrays import Floats, Points, around, as_pairs
from cyclogear.model.findings import Check, judge
from cyclogear.model.motion import Body


class Contacts(NamedTuple):
    """The gaps from the discs to the ring's pins and to the output pins, and the output's free turn in radians."""

    ring_gaps: Floats
    output_gaps: Floats
    lost_motion: float


class _Probe:
    """Finds how far round pins are from a disc, in the disc's frame."""

    def __init__(self, disc: Polygon) -> None:
        self.disc, self.edge = disc, disc.boundary
        shapely.prepare([self.disc, self.edge])

    def gaps(self, centres: Points, radius: float) -> tuple[Floats, Points]:
        """Each pin's gap, negative if it overlaps, and the direction from it to the disc."""
        flat = centres.ravel()
        lines = shapely.shortest_line(self.edge, shapely.points(as_pairs(flat)))
        towards = (shapely.get_coordinates(lines).view(complex)[::2, 0] - flat).reshape(centres.shape)
        side = np.where(shapely.contains_xy(self.disc, centres.real, centres.imag), -1, 1)
        return side * np.abs(towards) - radius, side * np.exp(1j * np.angle(towards))

    def free_turn(self, centres: Points, radius: float, pivots: Points, way: int, most: float) -> Floats:
        """For each row of pins, how far it can turn about its pivot before one touches, by Newton's method."""
        turn = np.zeros(len(centres))
        for _ in range(4):
            arms = (centres - pivots[:, None]) * np.exp(1j * way * turn)[:, None]
            gaps, towards = self.gaps(pivots[:, None] + arms, radius)
            closing = way * (1j * arms * towards.conjugate()).real
            driving = closing > 0.1 * np.abs(closing).max(axis=1, keepdims=True)
            step = np.where(driving, gaps / np.where(driving, closing, 1), most).min(axis=1)
            turn = np.clip(turn + step, 0, most)
        return turn


def measure(size: Dimensions, bodies: list[Body], angles: Floats) -> Contacts:
    """Follow every pin past every disc, at these input angles."""
    named = {body.name: body for body in bodies}
    ring_turn = named["housing"].motion.turn(angles)
    ring = np.exp(1j * ring_turn)[:, None] * around(size.profile.pins, size.profile.radius)
    output = np.array([body.motion.centre(angles) for body in bodies if body.part.name == "output-pin"]).T
    ring_gaps, output_gaps, free = [], [], []
    few, most = slice(None, None, max(1, len(angles) // 4)), math.pi / size.spec.lobes
    for index in range(size.spec.discs):
        disc = named[f"disc-{index + 1}"]
        assert isinstance(disc.part.outline, Polygon)
        probe, centre, unturn = (
            _Probe(disc.part.outline),
            disc.motion.centre(angles),
            np.exp(-1j * disc.motion.turn(angles)),
        )
        pins, rollers = ((points - centre[:, None]) * unturn[:, None] for points in (ring, output))
        ring_gaps.append(probe.gaps(pins, size.roller / 2)[0])
        output_gaps.append(probe.gaps(rollers, size.output_roller / 2)[0])
        # With the input held, the disc turns about its own centre, and the output about the reducer's axis.
        axis = (-centre * unturn)[few]
        free.append(
            [
                probe.free_turn(pins[few], size.roller / 2, 0 * axis, -way, most)
                + probe.free_turn(rollers[few], size.output_roller / 2, axis, way, 0.5)
                for way in (1, -1)
            ]
        )
    return Contacts(np.array(ring_gaps), np.array(output_gaps), float(np.min(free, axis=0).sum(axis=0).max()))


def check_drive(size: Dimensions, contacts: Contacts, tolerance: float) -> list[Check]:
    """The three conditions on the profile, and the running of the discs."""
    return [
        *_conditions(size),
        _ring_gap(size, contacts, tolerance),
        _output_gap(size, contacts, tolerance),
        _play(size, contacts),
    ]


def _conditions(size: Dimensions) -> list[Check]:
    profile, loose = size.profile, size.profile.loosened(size.spec)
    spacing, curve = 2 * profile.largest_roller, 2 * loose.least_convex_radius
    return [
        judge(
            "roller-spacing",
            size.roller < spacing,
            size.roller,
            spacing,
            f"The {size.roller:g} mm rollers are {spacing:.2f} mm apart.",
            f"Use --roller-diameter {at_most(0.8 * spacing)}.",
        ),
        judge(
            "undercut",
            2 * loose.roller < curve,
            2 * loose.roller,
            curve,
            f"With its clearance a roller is {2 * loose.roller:g} mm; the lobes would loop at {curve:.2f}.",
            "Use a smaller roller or eccentricity.",
        ),
        judge(
            "shortening",
            profile.shortening > profile.least_shortening,
            profile.shortening,
            profile.least_shortening,
            f"The shortening is {profile.shortening:.3f}; the usual range is {profile.least_shortening:.3f} to 1.",
            "The drive works, with higher pin forces. A larger --eccentricity or --diameter would lower them.",
            "warn",
        ),
    ]


def _ring_gap(size: Dimensions, contacts: Contacts, tolerance: float) -> Check:
    by_roller, by_circle = clearances(size.spec)
    least, most = float(contacts.ring_gaps.min()), float(contacts.ring_gaps.max())
    # A smaller pin circle opens the full gap at crests and roots, and less on the flanks.
    wanted = by_roller + by_circle * math.sqrt(1 - size.profile.loosened(size.spec).shortening ** 2)
    good = least >= wanted - 2 * tolerance and most <= by_roller + by_circle + 2 * tolerance
    finding = f"Through a cycle, the discs pass the ring's pins at {round(least, 3) + 0:.3f} to {most:.3f} mm."
    remedy = f"That is not the {settled(size.spec.disc_clearance):g} mm asked for, and they may jam or rattle."
    return judge("roller-gap", good, least, wanted, finding, remedy)


def _output_gap(size: Dimensions, contacts: Contacts, tolerance: float) -> Check:
    least, most = float(contacts.output_gaps.min()), float(contacts.output_gaps.max())
    wanted = size.fits.allowance / 2
    good = least >= wanted - 2 * tolerance and most <= wanted + 2 * tolerance
    finding = f"The output pins follow their holes at {round(least, 3) + 0:.3f} to {most:.3f} mm."
    return judge("output-holes", good, least, wanted, finding, f"They should stay at {wanted:g} mm all the way round.")


def _play(size: Dimensions, contacts: Contacts) -> Check:
    lost, lobe = math.degrees(contacts.lost_motion), 360 / size.spec.lobes
    limit = lobe / 4 + math.degrees(size.fits.allowance / size.output_radius)
    finding = f"With the input held, the output can turn {lost:.2f}°; a lobe spans {lobe:.2f}°."
    remedy = "The lobes barely engage: use a larger --diameter, a lower --disc-clearance or a finer --printer."
    return judge("lost-motion", lost <= limit, lost, limit, finding, remedy, "warn")
