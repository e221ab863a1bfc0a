"""Gaps and free turns, measured on discs that are drawn here, and the verdicts on them."""

import cmath
import math

import numpy as np
import pytest
import shapely

from cyclogear.model.arrays import around, moved, polygon
from cyclogear.model.findings import GUESS
from cyclogear.model.layers import stack
from cyclogear.model.parts import Part
from cyclogear.stages.cycloidal.analysis.gaps import Gaps, _Probe, check_gaps, measure
from cyclogear.stages.cycloidal.profile import Gap, Profile
from tests.support import reducer
from tests.support.bodies import body, disc
from tests.support.reducer import OUTPUT, RING, choice
from tests.support.verdicts import by_code, verdict

ANGLES = 0.2 + 0.13 * np.arange(8)
PINS = around(5, 25, 0.3)
FLOOR = shapely.box(-50, -50, 50, 0)


def test_a_gap_is_negative_where_a_pin_overlaps():
    gaps, towards = _Probe(FLOOR).gaps(np.array([[3 + 5j, 1.5j, -1j]]), 2)
    assert gaps[0] == pytest.approx([3, -0.5, -3]) and towards[0] == pytest.approx([-1j] * 3)


@pytest.mark.parametrize(
    ("height", "way", "most", "turn"),
    [(5, -1, 1, math.asin(3 / 10)), (5, 1, 1, math.asin(3 / 20)), (5, 1, 0.1, 0.1), (1.9, 1, 1, 0)],
)
def test_pins_on_a_seesaw_turn_until_one_meets_the_floor(height, way, most, turn):
    """Pins of radius 2 are 10 mm to the right of the pivot and 20 mm to its left."""
    pivots = np.array([4 + height * 1j])
    assert _Probe(FLOOR).free_turn(pivots[:, None] + [10, -20], 2, pivots, way, most) == pytest.approx([turn])


def test_pins_that_only_move_away_turn_as_far_as_is_allowed():
    assert _Probe(FLOOR).free_turn(np.array([[10 + 5j]]), 2, np.array([5j]), 1, 0.3) == pytest.approx([0.3])


def drawn(chosen, ring_gaps, pin_name):
    """Each disc has its own gap at the ring, and 0.03 mm at five output pins."""
    speed = chosen.speeds.carrier
    bodies = [body(pin_name, (disc(4), 20), at=at, speed=speed, orbit=speed) for at in PINS]
    for index, gap in enumerate(ring_gaps):
        cam = math.tau * index / len(ring_gaps)
        phase = (math.pi - cam) / 11
        lobes = polygon(Profile(12, 48, 3 + gap, 2).point(np.linspace(0, math.tau, 3300, endpoint=False)))
        holes = [polygon(at * cmath.exp(-1j * phase) + around(400, 4 + 2 + 0.03)).exterior for at in PINS]
        shape = shapely.Polygon(lobes.exterior, holes)
        bodies.append(body(f"disc-{index + 1}", (shape, 8), at=cmath.rect(2, cam), speed=speed, phase=phase, orbit=1))
    return bodies


def free_turns(chosen, ring_gaps, hole_gap, leads=(0, 0)):
    """To first order, each mesh turns by its gap over its longest lever. Every second angle is tried.

    Lobes that lead by an angle have that much less play one way, and that much more the other.
    """
    _, ring_speed, output_speed = chosen.speeds

    def turn(angle, way, index):
        cam = angle + math.tau * index / len(ring_gaps)
        at_ring = reducer.levers(math.tau * np.arange(12) / 12 + ring_speed * angle - cam)
        at_output = (PINS * cmath.exp(1j * (output_speed * angle - cam))).imag
        return ring_gaps[index] / (way * at_ring).max() + hole_gap / (way * at_output).max() - way * leads[index]

    discs = range(len(ring_gaps))
    return max(sum(min(turn(angle, way, index) for index in discs) for way in (1, -1)) for angle in ANGLES[::2])


@pytest.mark.parametrize(
    ("ring_gaps", "ring_turns", "pin_name"), [((0.05,), False, "output-pin"), ((0.08, 0.05), True, "tie-tube")]
)
def test_the_gaps_and_the_lost_motion_of_drawn_discs(ring_gaps, ring_turns, pin_name):
    chosen = choice(discs=len(ring_gaps), ring_turns=ring_turns)
    gaps = measure(chosen, drawn(chosen, ring_gaps, pin_name), ANGLES)
    assert gaps.ring == pytest.approx(np.multiply.outer(ring_gaps, np.ones((8, 12))), abs=3e-4)
    assert gaps.output == pytest.approx(np.full((len(ring_gaps), 8, 5), 0.03), abs=3e-4)
    assert gaps.ring_motion == pytest.approx(free_turns(chosen, ring_gaps, 0), rel=0.005)
    assert gaps.lost_motion == pytest.approx(free_turns(chosen, ring_gaps, 0.03), rel=0.005)


@pytest.mark.parametrize("lead", [0.0005, -0.0005])
def test_a_disc_whose_lobes_are_out_of_phase_stops_the_output_sooner(lead):
    gaps = (0.05, 0.05)
    *others, last = drawn(choice(), gaps, "output-pin")
    shape = shapely.Polygon(moved(last.part.outline, 0, lead).exterior, last.part.outline.interiors)
    found = measure(choice(), [*others, last._replace(part=Part(last.name, stack((shape, 8))))], ANGLES)
    assert found.ring_motion == pytest.approx(free_turns(choice(), gaps, 0) - 0.0005, rel=0.005)
    assert found.lost_motion == pytest.approx(free_turns(choice(), gaps, 0.03, (0, lead)), rel=0.005)


def checked(ring=(0.2,), output=(0.15,), lost=0.0, **changes):
    """With a tolerance of 0.005 mm."""
    gaps = Gaps(np.array(ring), np.array(output), math.radians(lost), 0)
    return by_code(check_gaps(choice(**changes), gaps, 0.005))


@pytest.mark.parametrize(("code", "side", "asked"), [("roller-gap", "ring", 0.2), ("output-holes", "output", 0.15)])
@pytest.mark.parametrize(("below", "above", "status"), [(9, 9, "pass"), (11, 0, "fail"), (0, 11, "fail")])
def test_a_gap_stays_within_twice_the_tolerance_of_what_was_asked(code, side, asked, below, above, status):
    least, most = asked - below / 1000, asked + above / 1000
    check = checked(**{side: (most, least)})[code]
    assert verdict(check) == (status, least, asked) and f"at {least:.3f} to {most:.3f} mm." in check.finding
    assert (f" {asked:g} mm" in check.finding) == (check.remedy == GUESS) == (status == "fail")


@pytest.mark.parametrize(("beyond", "status"), [(0.0169, "pass"), (0.0176, "fail")])
def test_a_shaped_gap_has_a_range_and_more_slack(beyond, status):
    """The gap runs from 0.5 − 0.4 to 0.5 − 0.4·√(1 − λ²), with λ = 24/48.4. The slack is 0.01 + 0.4²/22 = 0.0173."""
    shaped, widest = RING._replace(gap=Gap(0.5, -0.4)), 0.5 - 0.4 * math.sqrt(1 - (24 / 48.4) ** 2)
    gaps = [Gaps(np.array([gap]), np.array([0.15]), 0, 0) for gap in (0.1 - beyond, widest + beyond)]
    assert [check_gaps(choice(ring=shaped), one, 0.005)[0].status for one in gaps] == [status, status]


def test_a_smaller_pin_circle_gains_no_slack():
    gaps = Gaps(np.array([0.4 + 0.011]), np.array([0.15]), 0, 0)
    assert check_gaps(choice(ring=RING._replace(gap=Gap(0, 0.4))), gaps, 0.005)[0].status == "fail"


@pytest.mark.parametrize(("gap", "status"), [(0.9, "pass"), (0.18, "fail")])
def test_a_trimmed_lobe_may_leave_a_wider_gap_but_no_narrower(gap, status):
    undercut = choice(ring=RING._replace(profile=Profile(12, 48, 9, 3.6)))
    assert check_gaps(undercut, Gaps(np.array([gap]), np.array([0.15]), 0, 0), 0.005)[0].status == status


@pytest.mark.parametrize(("more", "status"), [(-0.01, "pass"), (0.01, "warn")])
def test_lost_motion_may_be_a_quarter_of_a_lobe_besides_the_play_in_the_holes(more, status):
    limit = 360 / 11 / 4 + math.degrees(OUTPUT.clearance / 25)
    check = checked(lost=limit + more)["lost-motion"]
    assert verdict(check) == (status, limit + more, limit) and "8.9°" in check.finding
    assert ("--diameter" in check.message) == (status == "warn")
