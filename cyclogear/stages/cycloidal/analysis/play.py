"""The range of a reducer's lost motion, and what each fit adds to it. Angles are in degrees at the output."""

import math
from typing import NamedTuple

from cyclogear.hardware.connections.keys import flat_play
from cyclogear.hardware.workshop import BUSH_CLEARANCE
from cyclogear.stages.cycloidal.analysis.gaps import Gaps
from cyclogear.stages.cycloidal.choice import DriveChoice, PinSet


class Play(NamedTuple):
    """What a fit adds if its hole shrinks by the allowance, and if it comes out as drawn."""

    least: float
    most: float


def sources(choice: DriveChoice, gaps: Gaps) -> dict[str, Play]:
    """By the option that tightens each.

    A disc that can shift by x turns the output by x/(e·N), and so does a ring pin that can.
    """
    fits, discs, output = choice.fits, choice.discs, choice.output
    at_ring = math.degrees(1 / (choice.ring.profile.eccentricity * choice.lobes))
    at_output = math.degrees(1 / output.radius)
    in_ring, in_holes = math.degrees(gaps.ring_motion), math.degrees(gaps.lost_motion - gaps.ring_motion)
    kept = max(1 - fits.hole / output.clearance, 0) if output.clearance else 0
    on_cam = 0 if discs.bearing or not choice.casing else fits.running * at_ring
    found = {
        "disc_clearance": Play(in_ring + on_cam, in_ring + on_cam),
        "output_hole_clearance": Play(kept * in_holes, in_holes),
    }
    if not choice.casing:
        return found

    def pushed_in(fit: float, scale: float) -> Play:
        return Play(max(fit - fits.hole, 0) * scale, fit * scale)

    shaft = choice.bay.input.shaft
    on_flat = (
        0
        if discs.have_clamps
        else math.degrees(flat_play(shaft.diameter, shaft.flat_depth, fits.hole)) / choice.speeds.ratio
    )
    on_key = fits.hole * at_ring + on_flat
    found["hole_allowance"] = Play(0, on_key + (0 if discs.bearing else fits.hole * at_ring))
    found["bearing_fit"] = pushed_in(fits.seat, at_ring if discs.bearing else 0)
    found["pin_fit"] = pushed_in(fits.socket, at_output + (at_ring if choice.bay.ring_pins else 0))
    rollers = _roller_play(choice.ring.pins) * at_ring + _roller_play(output.pins) * at_output
    found["rollers"] = Play(rollers, rollers)
    return found


def _roller_play(pins: PinSet) -> float:
    return BUSH_CLEARANCE if pins.style == "roller" and not pins.bearing else 0.0
