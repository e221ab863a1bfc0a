"""Every check sees bodies of different tilts.

A level body lies along x, from minus its top to minus its foot. Its own x is the machine's z.
"""

import math
import subprocess
import sys
from dataclasses import replace

import numpy as np
import pytest
import shapely

from cyclogear import PairSpec, build
from cyclogear.checks.motion import check_motion
from cyclogear.checks.mounting import check_mounting
from cyclogear.hardware.connections.contacts import meshed
from cyclogear.model.arrays import around, polygon
from cyclogear.model.findings import GUESS, Mark, Step
from cyclogear.model.joints import Framework, Joint, Mount
from cyclogear.model.motion import STILL, Body, Tilt, steady
from cyclogear.model.parts import CrossHole, Fastener, Part
from tests.support import solids
from tests.support.bodies import (
    ANGLES,
    BOUGHT,
    TOLERANCE,
    ball_bearing,
    body,
    disc,
    find_collisions,
    hole,
    ring,
    square,
    twisted,
)
from tests.support.joints import joint
from tests.support.verdicts import by_code

LEVEL = Tilt(math.pi / 2, 0)


def level(name, *steps, **details):
    return body(name, *steps, **details)._replace(tilt=LEVEL)


def wall(name="wall", near=0, far=5, bore=0, **details):
    """An upright plate across the level axis, from one of its heights to another."""
    holes = (CrossHole(-far - 1, 0, far - near + 2, 10, bore),) if bore else ()
    return body(name, (shapely.box(-far, -10, -near, 10), 20), z=-10, cross_holes=holes, **details)


def steps(*bodies, **how):
    return [Step("", [one.name], **how) for one in bodies]


def checked(bodies, *joints, order=None):
    framework = Framework(order or steps(*bodies), joints, True, 0)
    return by_code(check_motion(bodies, ANGLES, TOLERANCE, framework, GUESS))


def collide(*bodies):
    return [
        (one.first, one.second, round(math.degrees(one.angle))) for one in find_collisions(bodies, ANGLES, TOLERANCE)
    ]


@pytest.mark.parametrize(("y", "found"), [(0, [("post", "rod", 0)]), (5.01, [])])
def test_a_tilted_rod_cannot_pass_through_a_post(y, found):
    post = body("post", (disc(3), 20), z=-10, at=-20)
    assert collide(post, level("rod", (disc(2), 20), z=11, at=1j * y)) == found


@pytest.mark.parametrize(("overlap", "count"), [(0, 0), (0.009, 0), (0.011, 1)])
def test_faces_may_overlap_by_twice_the_tolerance(overlap, count):
    assert len(collide(wall(), level("block", (square(8), 5), z=5 - overlap))) == count


def test_a_wide_face_that_touches_does_not_hide_a_small_overlap():
    assert collide(wall(), level("block", (disc(0.2), 0.1), (square(10), 5), z=4.899))


@pytest.mark.parametrize(("bore", "count"), [(6, 0), (5.9, 1)])
def test_a_rod_lies_in_a_round_cross_hole(bore, count):
    assert len(collide(wall(bore=bore), level("rod", (disc(3), 9), z=-2, speed=1))) == count


@pytest.mark.parametrize(("reach", "found"), [(9.05, [("floor", "arm", 180)]), (8.95, [])])
def test_a_tilted_arm_is_followed_through_its_motion(reach, found):
    assert collide(body("floor", (square(20), 2), z=-12), level("arm", (disc(1, reach), 2), speed=1)) == found


@pytest.mark.parametrize(("tilt", "count"), [(LEVEL, 1), (Tilt(1.5, 0), 1), (Tilt(-math.pi / 2, 0), 0), (None, 0)])
def test_bodies_that_would_coincide_upright_collide_only_where_their_tilts_put_them(tilt, count):
    one = level("one", (disc(2), 5), z=10)
    assert len(collide(one, one._replace(name="other", tilt=tilt))) == count


@pytest.mark.parametrize(("pitches", "count"), [(0, 0), (0.1, 1)])
def test_bevel_teeth_interleave_unless_they_are_out_of_phase(pitches, count):
    design = build(PairSpec(wheel=20, pinion=12, module=2, shaft_angle=90))
    wheel, pinion = design.bodies
    turned = steady(0, -20 / 12, pinion.motion.at(0)[1] + pitches * math.tau / 12)
    angles = np.linspace(0, design.travel.mesh_period, 8)
    assert len(find_collisions([wheel, pinion._replace(motion=turned)], angles, design.tolerance)) == count


def random_body(random, name):
    sections = [disc(3), ring(4, 6), square(2), shapely.box(-1, -1, 9, 1)]
    stacked = [(sections[index], random.uniform(1, 6)) for index in random.integers(4, size=2)]
    z, x, y = random.uniform(-8, 8, 3)
    tilt = [None, LEVEL, Tilt(random.uniform(-3, 3), random.uniform(-5, 5))][random.integers(3)]
    return body(name, *stacked, z=z, at=complex(x, y), speed=random.integers(-1, 2))._replace(tilt=tilt)


def test_collisions_agree_with_the_volumes_that_solids_share():
    """A graze of less than a hundredth of a mm³ may go either way."""
    random, angles, verdicts = np.random.default_rng(1), ANGLES[::4], []
    for _ in range(150):
        one, other = random_body(random, "one"), random_body(random, "other")
        shared = max((solids.placed(one, angle) ^ solids.placed(other, angle)).volume() for angle in angles)
        if not 0 < shared < 0.01:
            verdicts.append(shared > 0)
            assert bool(find_collisions([one, other], angles, TOLERANCE / 10)) == verdicts[-1], (one, other)
    assert min(verdicts.count(True), verdicts.count(False)) > 30


@pytest.mark.parametrize(("z", "bore", "length"), [(-2, 6, 5), (4, 6, 1), (4.1, 6, 0.9), (5, 6, 0), (-2, 7, 0)])
def test_a_joint_is_measured_along_the_pin_whichever_is_named_first(z, bore, length):
    host, pin = wall(bore=bore), level("pin", (disc(3), 9), z=z)
    for fit in (joint("press", pin, host), joint("press", host, pin)):
        assert fit.engaged == pytest.approx(length) and bool(fit.fault) == (length < 1)


def test_bodies_that_only_share_their_upright_places_have_no_joint():
    assert joint("press", level("pin", (disc(1), 5), z=20), body("plate", (ring(1, 9), 5), z=20)).fault


def spool(travel, bore=6.2):
    """A level shaft that turns in a wall, with a collar on either side."""
    shaft = level("shaft", (disc(5), 2), (disc(3), 5 + travel), (disc(5), 2), z=-2 - travel / 2, speed=1)
    return wall(bore=bore), shaft


@pytest.mark.parametrize(("travel", "status"), [(8.9, "pass"), (9.1, "fail")])
def test_a_tilted_body_is_retained_along_its_own_axis(travel, status):
    check = checked(spool(travel))["retention"]
    assert (check.status, check.value) == (status, pytest.approx(travel))


@pytest.mark.parametrize(("kind", "status"), [("glue", "pass"), ("press", "fail")])
def test_a_tilted_pin_slides_out_unless_it_is_fixed(kind, status):
    host, pin = wall(bore=6), level("pin", (disc(3), 9))
    assert checked([host, pin], joint(kind, pin, host))["retention"].status == status


@pytest.mark.parametrize(("bore", "has_thrust", "words"), [(6.05, True, ""), (6.03, True, "fit"), (6.2, False, "push")])
def test_a_tilted_shaft_needs_a_running_fit_and_faces_that_may_bear(bore, has_thrust, words):
    host, shaft = spool(1, bore)
    joints = [joint(kind, shaft, host) for kind in ("journal", "thrust")[: 1 + has_thrust]]
    check = checked([host, shaft], *joints)["rubbing"]
    assert (check.status == "fail") == bool(words) and words in check.finding


@pytest.mark.parametrize(
    ("gap", "play", "status"), [(0.11, 0, "pass"), (0.09, 0, "fail"), (0.61, 0.5, "pass"), (0.59, 0.5, "fail")]
)
def test_bodies_that_both_move_keep_the_running_gap_in_every_pose_however_one_floats(gap, play, status):
    axle = body("axle", (disc(3), 1), (disc(1), 2 + play), (disc(3), 1), z=-15, at=-12)
    wheel = body("wheel", (ring(1.1, 15), 2), (ring(8, 15), 2), z=-14, at=-12, speed=1)
    arm = level("arm", (disc(1, 9 - gap), 2), speed=1)
    joints = [joint(kind, wheel, axle) for kind in ("journal", "thrust")]
    assert checked([axle, wheel, arm], *joints)["rubbing"].status == status


@pytest.mark.parametrize(("bore", "finding"), [(6, ""), (5.9, "In step 3, pin cannot pass far.")])
def test_a_tilted_body_comes_along_its_own_axis(bore, finding):
    check = checked([wall(), wall("far", 15, 20, bore), level("pin", (disc(3), 8), z=6)])["assembly"]
    assert (check.finding if check.status == "fail" else "") == finding


@pytest.mark.parametrize(("y", "status"), [(7.1, "pass"), (6.5, "fail")])
def test_an_upright_body_cannot_pass_a_tilted_one(y, status):
    floor, rod = body("floor", (square(20), 2), z=-12), level("rod", (disc(2), 20), z=-10, at=1j * y)
    assert checked([floor, rod, body("wheel", (disc(5), 2), z=-10)])["assembly"].status == status


def test_a_lid_closes_over_a_bearing_in_a_split_seat():
    base, lid = (
        body(name, (shapely.box(-5, -12, 0, 12), 10), z=z, cross_holes=(CrossHole(-6, 0, 7, -z, 16),))
        for name, z in (("base", -10), ("lid", 0))
    )
    floor = body("floor", (square(20), 2), z=-12)
    assert checked([floor, base, ball_bearing()._replace(tilt=LEVEL), lid])["assembly"].status == "pass"


def test_a_unit_that_takes_tilted_bodies_past_others_is_not_passed_unseen():
    host, pin, other = wall(bore=6), level("pin", (disc(3), 9)), level("other", (disc(3), 9), z=30)
    fit = joint("press", pin, host)
    unit, last = steps(host, pin, aside=True), [Step("", [])]
    assert checked([host, pin, other], fit, order=unit + steps(other))["assembly"].status == "pass"
    assert "cannot be checked" in checked([host, pin, other], fit, order=steps(other) + unit + last)["assembly"].finding


@pytest.mark.parametrize(("bore", "status"), [(12, "pass"), (0, "fail")])
def test_an_upright_wall_hides_a_mark_on_a_tilted_body(bore, status):
    plate = level("plate", (disc(8) - hole(1, 4), 2), z=-3)
    order = [*steps(wall()), Step("", ["plate"], [Mark("plate", 4 + 0j)])]
    assert checked([wall(bore=bore), plate], order=order)["assembly"].status == status


@pytest.mark.parametrize(("bore", "status"), [(3, "pass"), (2.9, "fail")])
def test_a_key_comes_along_a_tilted_screw(bore, status):
    host = wall(bore=2.5)
    screw = level("screw", (disc(1.2), 5), (disc(2.75), 3), purchase=BOUGHT, fastener=Fastener(3))
    found = checked([host, wall("far", 30, 35, bore), screw], Joint("thread", [screw], [host], 1, 0.3))
    assert (found["joints"].status, found["tool-access"].status) == ("pass", status)


@pytest.mark.parametrize(("y", "status"), [(3.5, "pass"), (3.4, "fail")])
def test_a_tilted_rod_bars_the_key_for_an_upright_screw(y, status):
    plate, rod = body("plate", (ring(1.25, 9), 5)), level("rod", (disc(2), 20), z=-10, at=30 + 1j * y)
    screw = body("screw", (disc(1.2), 5), (disc(2.75), 3), purchase=BOUGHT, fastener=Fastener(3))
    assert checked([plate, rod, screw], Joint("thread", [screw], [plate], 1, 0.3))["tool-access"].status == status


@pytest.mark.parametrize(("bore", "words"), [(3.2, "have threads and room"), (3.1, "wall leaves no room")])
def test_tilted_mounting_screws_need_room_in_an_upright_wall(bore, words):
    host, nut = wall(bore=bore), level("nut", (ring(2, 3.5), 3), z=-3)
    mount = Mount("the motor", 4, 7, [0j], STILL, 5, 1, (8, 9), [nut])
    assert words in check_mounting([host, nut], [mount], ANGLES, 0.01).finding


@pytest.mark.parametrize(("reach", "faults"), [(15.45, 0), (15.55, 1)])
def test_a_tilted_arm_must_not_swing_into_a_mounting_screw(reach, faults):
    nut = body("nut", (ring(2, 3.5), 3), z=-23, at=20j)
    mount = Mount("the load", 4, 7, [20j], STILL, -20, 1, (3, 3), [nut])
    assert (
        check_mounting([nut, level("arm", (disc(1, reach), 2), z=-1, speed=1)], [mount], ANGLES, 0.01).value == faults
    )


@pytest.mark.parametrize(("twist", "status"), [(0.01, "pass"), (0, "fail")])
def test_a_worm_screws_past_a_helical_wheel_and_no_other(twist, status):
    thread = twisted(disc(4, 1), 0, 12, twist=2 * math.tau)
    worm = Body("worm", Part("worm", (thread,)), -6, steady(0, 1), tilt=LEVEL)
    teeth = twisted(polygon(around(40, np.tile([17, 17, 14.5, 14.5], 10))), 0, 2, twist=twist)
    wheel = Body("wheel", Part("wheel", (teeth if twist else replace(teeth, sweep=None),)), -1, steady(20j, 0.1))
    found = checked([wheel, worm], meshed([worm], [wheel], 0.5))
    assert (found["joints"].status, found["rubbing"].status, found["assembly"].status) == ("pass", "pass", status)


def test_an_upright_machine_needs_no_solids():
    code = "import sys, cyclogear; cyclogear.build(cyclogear.DriveSpec(15)); sys.exit('manifold3d' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize(("gap", "is_met"), [(-0.1, True), (0.1, False)])
def test_a_worm_of_many_turns_is_seen_all_round(gap, is_met):
    """Five sections of five turns would all point away from the rail."""
    worm = Body("worm", Part("worm", (twisted(disc(2, 1), 0, 10, twist=5 * math.tau),)), 0, STILL, tilt=LEVEL)
    rail = body("rail", (square(10), 2), z=3 + gap)
    assert bool(collide(worm, level("rod", (disc(1), 10), at=4 + gap))) == is_met
    assert (meshed([worm], [rail], 0.05).engaged > 0) == is_met
