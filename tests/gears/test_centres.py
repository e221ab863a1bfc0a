"""The centre tolerances, against shapely on gears that are really moved."""

import math

import numpy as np
import pytest
import shapely
from shapely import affinity

from cyclogear import PairSpec, build
from tests.support import planar

PAIRS = {
    "pointed": PairSpec(24, 8, module=1.5),
    "on its roots": PairSpec(24, 12, module=1.5, addendum=0.8, clearance=0.1, fillet=0, backlash=0.5),
    "ring": PairSpec(30, 12, module=1.5, internal=True),
    "rack": PairSpec(9, 12, module=1.5, rack=True),
}


def free_turns(design, deeper):
    """For 12 steps of a pitch: which of 240 turns of the pinion, over one pitch, touch nothing."""
    wheel, pinion = design.bodies
    way = -1j if design.spec.rack else 1 if design.spec.internal else -1
    for angle in design.travel.mesh_period * (np.arange(12) + 0.25) / 12:
        held = affinity.translate(planar.outline(wheel, angle), -(way * deeper).real, -(way * deeper).imag)
        shapely.prepare(held)
        turns = math.tau / design.spec.pinion * np.arange(-120, 120) / 240
        yield shapely.disjoint(held, [planar.outline(pinion, angle, turn) for turn in turns])


@pytest.mark.parametrize("name", PAIRS)
def test_the_gears_turn_within_both_tolerances_and_not_far_past_them(name):
    design = build(PAIRS[name])
    closing, opening = (design.figures[f"center_tolerance_{way}"] for way in ("in", "out"))
    assert all(free.any() for free in free_turns(design, closing - 0.03))
    assert not all(free.any() for free in free_turns(design, closing + 0.03))
    assert not any(free.all() for free in free_turns(design, -opening))
    assert any(free.all() for free in free_turns(design, -opening - 0.6 * 1.5))


def test_teeth_without_backlash_cannot_close():
    assert build(PairSpec(24, 12, printer="exact")).figures["center_tolerance_in"] == 0
