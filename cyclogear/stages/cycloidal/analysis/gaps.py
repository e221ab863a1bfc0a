"""Measuring a reducer on its finished polygons."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely

from cyclogear.model.arrays import Floats, Points, Shape, around, as_pairs
from cyclogear.model.findings import GUESS, Check, judge
from cyclogear.model.motion import Body
from cyclogear.stages.cycloidal.choice import DriveChoice
from cyclogear.stages.cycloidal.lobes import find_loop

# The free turn is measured at this many of the angles, each in this many steps of Newton's method.
_PLAY_POSITIONS = 4
_NEWTON_STEPS = 4
# A pin whose lever is less than this share of the longest cannot be the first to touch.
_LEAST_LEVER = 0.1
# In radians: no output has more play in its holes than this.
_MOST_HOLE_PLAY = 0.5


class Gaps(NamedTuple):
    """The gaps from the discs to the ring's pins and to the output pins, and the output's free turn in radians.

    `ring_motion` is the part of that turn that the ring's gaps alone allow.
    """

    ring: Floats
    output: Floats
    lost_motion: float
    ring_motion: float


class _Probe:
    """Finds how far round pins are from a disc, in the disc's frame."""

    def __init__(self, disc: Shape) -> None:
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
        for _ in range(_NEWTON_STEPS):
            arms = (centres - pivots[:, None]) * np.exp(1j * way * turn)[:, None]
            gaps, towards = self.gaps(pivots[:, None] + arms, radius)
            closing = way * (1j * arms * towards.conjugate()).real
            driving = closing > _LEAST_LEVER * np.abs(closing).max(axis=1, keepdims=True)
            step = np.where(driving, gaps / np.where(driving, closing, 1), most).min(axis=1)
            turn = np.clip(turn + step, 0, most)
        return turn


def measure(choice: DriveChoice, bodies: Sequence[Body], angles: Floats) -> Gaps:
    """Follow every pin past every disc, at these input angles."""
    named = {body.part.name: body for body in bodies}
    profile = choice.ring.profile
    ring_radius, output_radius = profile.roller, choice.output.pins.roller / 2
    ring = np.exp(1j * choice.speeds.ring * angles)[:, None] * around(profile.pins, profile.radius)
    output = np.array([body.motion.centre(angles) for body in bodies if body.part.name in ("output-pin", "tie-tube")]).T
    few = slice(None, None, max(1, len(angles) // _PLAY_POSITIONS))
    ring_gaps, output_gaps, in_ring, in_holes = [], [], [], []
    for index in range(choice.discs.number):
        disc = named[f"disc-{index + 1}"]
        probe = _Probe(disc.part.outline)
        centre = disc.motion.centre(angles)
        unturn = np.exp(-1j * disc.motion.turn(angles))
        pins, rollers = ((points - centre[:, None]) * unturn[:, None] for points in (ring, output))
        ring_gaps.append(probe.gaps(pins, ring_radius)[0])
        output_gaps.append(probe.gaps(rollers, output_radius)[0])
        # With the input held, the disc turns about its own centre, and the output about the reducer's axis.
        axis = (-centre * unturn)[few]
        in_ring.append(
            [probe.free_turn(pins[few], ring_radius, 0 * axis, -way, math.pi / choice.lobes) for way in (1, -1)]
        )
        in_holes.append([probe.free_turn(rollers[few], output_radius, axis, way, _MOST_HOLE_PLAY) for way in (1, -1)])

    def widest(free: Floats) -> float:
        """The first disc to touch stops the output, each way."""
        return float(free.min(axis=0).sum(axis=0).max())

    return Gaps(
        np.array(ring_gaps), np.array(output_gaps), widest(np.add(in_ring, in_holes)), widest(np.array(in_ring))
    )


def check_gaps(choice: DriveChoice, gaps: Gaps, tolerance: float) -> list[Check]:
    """Whether the discs run with the gaps that were asked for."""
    return [_ring_gap(choice, gaps, tolerance), _output_gap(choice, gaps, tolerance), _play(choice, gaps)]


def _ring_gap(choice: DriveChoice, gaps: Gaps, tolerance: float) -> Check:
    least, most = float(gaps.ring.min()), float(gaps.ring.max())
    made = choice.ring.made
    narrowest, widest = choice.ring.gap.extremes(made.shortening)
    # A shaped gap is worked out for a small change of the pin circle, and a trimmed lobe has lost its loop.
    shaping = min(choice.ring.gap.by_circle, 0)
    slack = 2 * tolerance + shaping**2 / made.eccentricity / choice.lobes
    loop = find_loop(made)
    good = least >= narrowest - slack and (loop is not None or most <= widest + slack)
    finding = f"Through a cycle, the discs pass the ring's pins at {round(least, 3) + 0:.3f} to {most:.3f} mm."
    if not good:
        finding += f" That is not the {choice.fits.running:g} mm asked for, and they may jam or rattle."
    return judge("roller-gap", good, least, narrowest, finding, GUESS)


def _output_gap(choice: DriveChoice, gaps: Gaps, tolerance: float) -> Check:
    least, most = float(gaps.output.min()), float(gaps.output.max())
    wanted = choice.output.clearance / 2
    good = least >= wanted - 2 * tolerance and most <= wanted + 2 * tolerance
    finding = f"The output pins follow their holes at {round(least, 3) + 0:.3f} to {most:.3f} mm."
    if not good:
        finding += f" They should stay at {wanted:g} mm all the way round."
    return judge("output-holes", good, least, wanted, finding, GUESS)


def _play(choice: DriveChoice, gaps: Gaps) -> Check:
    lost, lobe = math.degrees(gaps.lost_motion), 360 / choice.lobes
    limit = lobe / 4 + math.degrees(choice.output.clearance / choice.output.radius)
    finding = f"With the input held, the output can turn {lost:.2g}° on the discs alone; a lobe spans {lobe:.3g}°."
    remedy = "The lobes barely engage: use a larger --diameter, a lower --disc-clearance or a finer --printer."
    return judge("lost-motion", lost <= limit, lost, limit, finding, remedy, "warn")
