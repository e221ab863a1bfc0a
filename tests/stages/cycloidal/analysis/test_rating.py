"""Limits, losses and stiffness, worked out by hand for the reducer of tests/support/reducer.py."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from cyclogear.stages.cycloidal.analysis.loads import Support
from tests.support import reducer
from tests.support.reducer import BEARING, CAM_FORCE, METAL, OUTPUT, RING, SPRING, on_bearings, rating


@pytest.mark.parametrize(("width", "rows"), [(3, 2), (8, 1), (9, 1)])
def test_the_cam_bearings_fail_at_their_static_rating(width, rows):
    limits = rating(cam_bearing=BEARING._replace(width=width)).torques.limits
    assert limits["cam bearing"] == pytest.approx(rows * 200 / CAM_FORCE, rel=1e-3)


def test_a_plain_cam_has_no_limit_of_its_own():
    assert set(rating().torques.limits) == {"ring pin contact", "output pin contact", "disc webs"}


def test_the_limit_is_the_first_way_to_fail():
    weak = rating(cam_bearing=BEARING._replace(static_rating=5)).torques
    assert (weak.limited_by, weak.limit) == ("cam bearing", pytest.approx(2 * 5 / CAM_FORCE, rel=1e-3))


def test_the_shared_limit_is_that_of_the_weaker_mesh():
    sound, thin = rating(), rating(output=OUTPUT._replace(radius=2))
    assert sound.shared_limit == sound.ring.shared_limit() < sound.output.shared_limit()
    assert thin.shared_limit == thin.output.shared_limit() < thin.ring.shared_limit()


# With ball bearings as rollers, on pins of 4 mm.
ROLLING_RING, ROLLING_OUTPUT = 0.005 * 4 / 6, 0.005 * 4 / 8


@pytest.mark.parametrize(
    ("changes", "at_ring", "at_output", "at_cam"),
    [
        ({}, 0.1, 0.1, 0.1),
        ({"ring": on_bearings(RING), "output": on_bearings(OUTPUT)}, ROLLING_RING, ROLLING_OUTPUT, 0.1),
        ({"ring": on_bearings(RING), "cam_bearing": BEARING}, ROLLING_RING, 0.1, 0.005),
        ({"output": on_bearings(OUTPUT), "cam_bearing": BEARING}, 0.1, ROLLING_OUTPUT, 0.005),
    ],
)
def test_each_loss_is_friction_times_force_times_sliding(changes, at_ring, at_output, at_cam):
    """For a radian of input a disc does 550/11 N·mm of work, and the cam turns in it by 12/11."""
    ring = at_ring * 6 * reducer.RING_WORK
    lost = ring + at_output * reducer.OUTPUT_PUSH * 2 * 12 / 11 + at_cam * CAM_FORCE * 7 * 12 / 11
    assert 50 / rating(**changes).efficiency - 50 == pytest.approx(lost, rel=5e-4)


def twists(levers, count, gap, spring):
    """At 48 positions in a pitch: the turn at which the pins balance half of 3 N·m, and that of first contact."""
    found = []
    for start in np.arange(48) / 48:
        arms = levers(math.tau * (start + np.arange(count)) / count)
        turn = brentq(lambda turn, arms=arms: spring * np.maximum(turn * arms - gap, 0) @ arms - 1500, 0, 1)
        found.append((turn, gap / arms.max()))
    return np.degrees(found).T


@pytest.mark.parametrize("arm", [0, 10])
def test_windup_and_transmission_error_by_root_finding(arm):
    """An output pin of 8 mm has I = 64·π, and bends by F·L³/(3·E·I) in series with its contact."""
    spring = 1 / (1 / SPRING + arm**3 / (3 * 5760 * 64 * math.pi))
    meshes = twists(reducer.levers, 12, 0.2, SPRING), twists(lambda phases: 25 * np.sin(phases), 6, 0.15, spring)
    found = rating(Support(METAL, METAL, arm, 0))
    assert found.windup(3) == pytest.approx(sum((turns - first).mean() for turns, first in meshes))
    assert found.transmission_error(3) == pytest.approx(sum(np.ptp(turns) for turns, _ in meshes))


def test_thin_webs_fail_before_a_strong_bearing():
    assert rating(cam_bearing=BEARING, output=OUTPUT._replace(web=0.3)).torques.limited_by == "disc webs"


@pytest.mark.parametrize(
    ("changes", "ratio", "share"), [({}, 11, 550), ({"ring_turns": True}, 12, 550), ({"discs": 1}, 11, 1000)]
)
def test_a_cams_key_takes_the_harder_worked_discs_share_of_the_input(changes, ratio, share):
    found = rating(key_torque=270, **changes)
    assert found.torques.limits["cam key"] * share / ratio / found.efficiency == pytest.approx(270)


def test_a_key_that_takes_nothing_is_a_limit_of_nothing():
    assert rating(key_torque=0).torques.limits["cam key"] == 0


def test_bearings_keys_and_the_casing_survive_twice_their_limits():
    found = rating(key_torque=270, cam_bearing=BEARING)
    torques = found.torques.including({"screws": 7})
    key = 270 * 11 * found.efficiency / 550
    expected = {"cam bearing": 2 * 400 / CAM_FORCE, "cam key": 2 * key, "screws": 14}
    assert {name: torques.peaks[name] for name in expected} == pytest.approx(expected, rel=1e-3)
    assert torques.peaks.keys() == torques.limits.keys() and torques.limits["screws"] == 7
    assert (found.torques.ratio, found.torques.efficiency) == (11, found.efficiency)


def test_a_contact_survives_until_it_no_longer_shakes_down():
    """That is at 2.3 times the 40 MPa at which the plastic yields. Without gaps, a pin has 4·550/150 N for each N·m."""
    found = rating(output=OUTPUT._replace(clearance=0, web=5))
    peaks, force = found.torques.peaks, 4 * 550 / 150
    assert found.ring.peak(peaks["ring pin contact"])[1] == pytest.approx(92)
    assert peaks["output pin contact"] == pytest.approx(92**2 * math.pi * 8 * 12 / 1500 / (1.35 * force))
    assert peaks["disc webs"] == pytest.approx(2 * 5 * 8 * 40 / 2.5 / force)


def test_what_a_cam_is_pushed_with_limits_its_bore_and_its_shaft():
    torques = replace(rating(), cam_pushes={"cam bore": 100, "input shaft": 300}).torques
    assert torques.limits["cam bore"] == pytest.approx(100 / CAM_FORCE, rel=0.01)
    assert torques.peaks["input shaft"] == pytest.approx(600 / CAM_FORCE, rel=0.01)
