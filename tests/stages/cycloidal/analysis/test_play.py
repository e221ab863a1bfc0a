"""What each fit adds to the lost motion, for the reducer of tests/support/reducer.py.

Its holes shrink by 0.1 mm. They are drawn larger by 0.25 for a bearing and by 0.15 for a pin; a running gap is 0.2.
"""

import math

import pytest

from cyclogear.stages.cycloidal.analysis.gaps import Gaps
from cyclogear.stages.cycloidal.analysis.play import sources
from cyclogear.stages.cycloidal.choice import PinSet
from tests.support.reducer import BEARING, CASING, OUTPUT, RING, casing, choice, on_bearings

# In degrees for each mm: a shift over e·N, and over the radius of the output pins.
AT_RING, AT_OUTPUT = math.degrees(1 / 22), math.degrees(1 / 25)
GAPS = Gaps(None, None, lost_motion=math.radians(1.6), ring_motion=math.radians(1))
WITH_PRINTED_PINS = casing(ring_pin_style="printed")
BUSH = PinSet("roller", 6, 4)


def play(source, **changes):
    return pytest.approx(tuple(sources(choice(**{"casing": CASING} | changes), GAPS)[source]))


def test_discs_alone_have_only_their_own_gaps():
    assert list(sources(choice(), GAPS)) == ["disc_clearance", "output_hole_clearance"]
    assert play("disc_clearance", casing=None) == (1, 1)


def test_a_plain_cam_adds_its_running_gap():
    assert play("disc_clearance") == (1 + 0.2 * AT_RING, 1 + 0.2 * AT_RING)
    assert play("disc_clearance", cam_bearing=BEARING) == (1, 1)


@pytest.mark.parametrize(("clearance", "kept"), [(0.3, 2 / 3), (0.05, 0), (0, 0)])
def test_an_output_hole_keeps_what_shrinking_leaves_of_its_clearance(clearance, kept):
    assert play("output_hole_clearance", output=OUTPUT._replace(clearance=clearance)) == (0.6 * kept, 0.6)


@pytest.mark.parametrize(
    ("changes", "holes", "ratio"), [({"cam_bearing": BEARING}, 1, 11), ({}, 2, 11), ({"ring_turns": True}, 2, 12)]
)
def test_a_cam_shifts_on_its_shaft_and_rocks_on_the_flat(changes, holes, ratio):
    """The flat is 2·√(2.5² − 2²) = 3 mm wide, so each edge is 1.5 mm out. A plain disc's bore is a second hole."""
    assert play("hole_allowance", **changes) == (0, holes * 0.1 * AT_RING + math.degrees(0.1 / 1.5) / ratio)


def test_a_cam_bearing_shifts_in_its_seat():
    assert play("bearing_fit", cam_bearing=BEARING) == (0.15 * AT_RING, 0.25 * AT_RING)
    assert play("bearing_fit") == (0, 0)


@pytest.mark.parametrize(("housing", "scale"), [(CASING, AT_OUTPUT + AT_RING), (WITH_PRINTED_PINS, AT_OUTPUT)])
def test_pins_shift_in_their_sockets(housing, scale):
    assert play("pin_fit", casing=housing) == (0.05 * scale, 0.15 * scale)


@pytest.mark.parametrize(
    ("changes", "scale"),
    [
        ({}, 0),
        ({"ring": RING._replace(pins=BUSH)}, AT_RING),
        ({"ring": on_bearings(RING), "output": OUTPUT._replace(pins=BUSH)}, AT_OUTPUT),
    ],
)
def test_only_a_plain_roller_shifts_on_its_pin(changes, scale):
    assert play("rollers", **changes) == (0.1 * scale, 0.1 * scale)


def test_a_cam_with_a_set_screw_does_not_rock():
    assert play("hole_allowance", cam_bearing=BEARING, clamps=True) == (0, 0.1 * AT_RING)
