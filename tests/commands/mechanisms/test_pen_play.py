"""The pen's play, found by tilting the solids in their bearings."""

import math

import pytest
import shapely

from cyclogear import EpicycloidSpec, HypocycloidSpec, build
from tests.support import planar, solids


def free_tilt(design, spindle, bearing):
    """How far, in radians, a spindle tilts about the middle of its two bearings; and the height of that middle."""
    races = [body for body in design.bodies if body.part.name == bearing]
    low, high = min(body.z for body in races), max(body.z + body.part.height for body in races)
    centre, middle = races[0].motion.at(0)[0], (low + high) / 2
    shift = (-centre.real, -centre.imag, -middle)
    rod = solids.placed(planar.named(design, spindle), 0, shift)
    rod = rod.trim_by_plane((0, 0, 1), low - middle).trim_by_plane((0, 0, -1), middle - high)
    # A bearing holds its spindle only in the plane of its balls, which have 12 µm of play besides.
    rings = []
    for body in races:
        balls, bore = body.z + body.part.height / 2 - middle, 2 * body.part.outline.distance(shapely.Point(0, 0))
        ring = solids.placed(body, 0, shift).scale((1 + 0.012 / bore, 1 + 0.012 / bore, 1))
        rings.append(ring.trim_by_plane((0, 0, 1), balls - 0.05).trim_by_plane((0, 0, -1), -balls - 0.05))
    free, stuck = 0.0, 0.05
    for _ in range(14):
        tilt = (free + stuck) / 2
        touches = any((rod.rotate((math.degrees(tilt), 0, 0)) ^ ring).volume() > 1e-7 for ring in rings)
        free, stuck = (free, tilt) if touches else (tilt, stuck)
    return free, middle


def test_the_stated_play_is_what_the_solids_allow():
    design = build(HypocycloidSpec(3, resolution=0.005))
    planet, ring = planar.named(design, "planet"), planar.named(design, "ring")
    pivots = [free_tilt(design, "carrier", "main-bearing"), free_tilt(design, "pen-arm", "planet-bearing")]
    at_paper, at_gears = (
        sum(tilt * (z - level) for tilt, z in pivots) for level in (0, planet.z + planet.part.height / 2)
    )
    backlash = planar.play(ring, planet, 0, 12, 0.1)
    assert design.figures["pen_play"] == pytest.approx(at_paper + at_gears + backlash / 2, rel=0.1)


@pytest.mark.parametrize("spec", [HypocycloidSpec(3), HypocycloidSpec(4), EpicycloidSpec(1), EpicycloidSpec(2)])
def test_the_default_play_is_a_millimetre_at_most(spec):
    assert build(spec).figures["pen_play"] <= 1
