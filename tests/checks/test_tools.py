"""A screw stands from 0 to 13 and takes a key of 3 mm. Its nut is 6 mm across its corners, and takes a socket of 8."""

import cmath
import math

import pytest

from cyclogear.checks.tools import check_tools
from cyclogear.model.arrays import around, polygon
from cyclogear.model.findings import Step
from cyclogear.model.joints import Framework, Joint
from cyclogear.model.parts import CrossHole, Fastener
from tests.support.bodies import BOUGHT, body, copy, disc, hole, ring
from tests.support.verdicts import verdict

SCREW = body("screw", (disc(1.2), 10), (disc(2.75), 3), at=10, purchase=BOUGHT, fastener=Fastener(3))
NUT = body("nut", (polygon(around(6, 3)) - hole(1.5), 2), z=1, at=10, purchase=BOUGHT, fastener=Fastener(8))


def step(*bodies, **details):
    return bodies, Step("", [one.name for one in bodies], **details)


def checked(steps, *joints, allowance=0.0):
    bodies = [one for added, _ in steps for one in added]
    return check_tools(bodies, Framework([one for _, one in steps], joints, True, 0, allowance), 0.01)


def thread(screw=SCREW, nut=NUT):
    return Joint("thread", [screw], [nut], 1, 0.3)


def bolted(*others, screw=SCREW, nut=NUT, allowance=0.0):
    return checked([step(*others), step(nut, screw)], thread(screw, nut), allowance=allowance)


def collar(radius, z, name="collar"):
    return body(name, (ring(radius, 9), 2), z=z, at=10)


def test_a_screw_and_a_nut_in_the_open_pass():
    check = bolted()
    assert (check.code, verdict(check)) == ("tool-access", ("pass", 0, 0)) and "can be turned" in check.finding


@pytest.mark.parametrize(("radius", "z", "faults"), [(1.495, 13, 0), (1.485, 13, 1), (1.3, 8, 0), (1.3, 500, 1)])
def test_a_key_needs_a_straight_way_to_the_head(radius, z, faults):
    check = bolted(collar(radius, z))
    assert verdict(check) == ("fail" if faults else "pass", faults, 0)
    assert not faults or (
        check.finding == "In step 2, collar is in the way of the key for screw." and check.remedy.is_guess
    )


@pytest.mark.parametrize(("z", "faults"), [(-2, 1), (-500, 1), (4, 0), (20, 0)])
def test_a_head_that_points_down_is_turned_from_below(z, faults):
    screw = body("screw", (disc(2.75), 3), (disc(1.2), 10), at=10, fastener=Fastener(3, True))
    plate = collar(1.3, 8, "plate")
    assert bolted(collar(1.3, z), screw=screw, nut=plate).value == faults


@pytest.mark.parametrize(("radius", "z", "faults"), [(3.995, 1, 0), (3.985, 1, 1), (2, 3, 0), (2, -500, 1)])
def test_a_loose_nut_needs_room_for_a_socket_from_the_screws_end(radius, z, faults):
    check = bolted(collar(radius, z))
    assert check.value == faults
    assert not faults or check.finding == "In step 2, nothing holds nut, and collar bars a socket."


@pytest.mark.parametrize(
    ("nut_at", "collar_at", "faults"), [(19.1, 30, 1), (19.1, 19.1, 1), (19.1, 17.1, 0), (18.9, 30, 0), (18.9, 10, 1)]
)
def test_a_rods_nut_is_turned_from_the_nearer_end(nut_at, collar_at, faults):
    """The rod's middle is at 20. It has no head, so a key is not asked for."""
    rod = body("rod", (disc(1.2), 30), z=5, at=10, purchase=BOUGHT)
    assert bolted(collar(3.5, collar_at), screw=rod, nut=NUT._replace(z=nut_at)).value == faults


def trap(flats, z=1, at=10, **details):
    return body("trap", (disc(9) - polygon(around(6, flats / math.sqrt(3))), 2), z=z, at=at, **details)


@pytest.mark.parametrize(("flats", "allowance", "faults"), [(5.92, 0, 0), (5.95, 0, 1), (6.13, 0.2, 0), (6.15, 0.2, 1)])
def test_a_trap_holds_a_nut_whose_corners_bite_by_0_03_mm_once_it_has_shrunk(flats, allowance, faults):
    assert bolted(trap(flats), allowance=allowance).value == faults


@pytest.mark.parametrize(("z", "faults"), [(-1, 1), (-0.9, 0), (2.9, 0), (3, 1)])
def test_a_trap_must_be_beside_its_nut(z, faults):
    assert bolted(trap(5.4, z), collar(2, -9)).value == faults


def test_a_bought_part_holds_no_nut():
    assert bolted(trap(5.4, purchase=BOUGHT)).value == 1


def test_a_nut_is_tried_half_a_flat_from_where_it_lies():
    """One flat of the nut, which is turned by 0.3, faces a peg."""
    nut = NUT._replace(motion=body("nut", (disc(1), 1), at=10, phase=0.3, speed=1).motion)
    peg = body("peg", (disc(0.2), 2), z=1, at=10 + cmath.rect(3, 0.3 + math.pi / 6))
    assert bolted(peg, nut=nut).status == "pass"


def test_every_nut_of_a_joint_must_be_held():
    screws, nuts = [SCREW, copy(SCREW, "screw-2", -10)], [NUT, copy(NUT, "nut-2", -10)]
    both, other = Joint("thread", screws, nuts, 1, 0.3), trap(5.4, at=-10)._replace(name="other")
    assert checked([step(trap(5.4), *nuts, *screws)], both).value == 1
    assert checked([step(trap(5.4), other, *nuts, *screws)], both).value == 0


LID, BASE = collar(1, 20, "lid"), body("base", (disc(1), 2), at=-30)


@pytest.mark.parametrize(
    ("steps", "number"),
    [
        ([step(NUT, SCREW), step(LID)], None),
        ([step(NUT, SCREW, LID)], 1),
        ([step(SCREW), step(LID), step(NUT)], 3),
        ([step(LID), step(NUT, SCREW, aside=True)], None),
        ([step(BASE), step(LID), step(NUT, aside=True), step(SCREW, aside=True)], None),
        ([step(LID, aside=True), step(NUT, SCREW, aside=True)], 2),
        ([step(BASE), step(LID, aside=True), step(NUT, SCREW, aside=True)], 3),
        ([step(LID, aside=True), step(NUT, SCREW)], 2),
    ],
)
def test_only_what_has_been_joined_by_the_end_of_the_step_is_in_the_way(steps, number):
    check = checked(steps, thread())
    assert check.value == bool(number) and (not number or check.finding.startswith(f"In step {number}, lid "))


def test_other_joints_and_threads_that_are_not_there_need_no_tool():
    far = NUT._replace(z=50)
    assert checked([step(LID, NUT, SCREW)], Joint("press", [SCREW], [NUT], 1, 0.3)).status == "pass"
    assert checked([step(LID, far, SCREW)], thread(nut=far)).status == "pass"


def test_each_fault_is_counted_once_and_three_are_named():
    screws = [body(f"screw-{n}", (disc(1.2), 10), at=10, fastener=Fastener(3)) for n in range(4)]
    plate = collar(1.3, 0, "plate")
    check = checked([step(LID, plate, *screws)], *(thread(screw, plate) for screw in screws * 2))
    assert check.value == 4 and check.finding.count("In step") == 3 and "screw-0. In step" in check.finding


def hub(start=0j, angle=0.0, at=0j, **motion):
    """Its hole is at a height of 7 and ends 7 mm out. The key is 1.75 mm across."""
    shape = disc(6, start) - hole(2.6, start)
    return body("hub", (shape, 10), z=2, at=at, cross_holes=(CrossHole(start, angle, 7, 5, 3),), **motion)


def set_screw(*others, on=None, shaft_at=0, **details):
    on, shaft = on or hub(), body("shaft", (disc(2.5), 20), at=shaft_at)
    return checked([step(shaft, *others), step(on, **details)], Joint("set-screw", [on], [shaft], 1, 0.1))


def post(at, z=6, **motion):
    return body("post", (disc(1), 2), z=z, at=at, **motion)


@pytest.mark.parametrize(
    ("at", "z", "faults"),
    [
        (20 + 1.87j, 6, 0), (20 + 1.86j, 6, 1), (20 - 1.86j, 6, 1), (500, 6, 1), (-20, 6, 0), (6, 6, 0), (6.1, 6, 1),
        (20, 4.12, 0), (20, 4.13, 1), (20, 7.87, 1), (20, 7.88, 0),
    ],
)  # fmt: skip
def test_a_set_screws_key_comes_straight_along_its_hole(at, z, faults):
    check = set_screw(post(at, z), angle=0.0)
    assert check.value == faults
    assert not faults or check.finding == "In step 2, post is in the way of the key for the set screw of hub."


def test_the_hole_is_where_the_hub_lies_at_the_steps_angle():
    """The bore is 9 mm along the hub's own x axis, and its hole points 0.4 to the left of that."""
    turning, bore = hub(9, 0.4, at=5j, speed=1), 5j + cmath.rect(9, 0.7)
    found = [
        set_screw(post(bore + cmath.rect(30, way)), on=turning, shaft_at=9 + 5j, angle=0.7).value for way in (1.1, 0.3)
    ]
    assert found == [1, 0]


def test_what_is_in_the_way_moves_with_the_input_too():
    assert [set_screw(post(-20j, orbit=1), angle=angle).value for angle in (0.0, math.pi / 2)] == [0, 1]


@pytest.mark.parametrize(("window", "faults"), [(0, 0), (30, 0), (330, 0), (15, 1)])
def test_without_an_angle_the_hub_is_turned_to_any_of_twelve_sides(window, faults):
    wall = body("wall", (ring(20, 22) - disc(3, cmath.rect(21, math.radians(window))), 20))
    assert set_screw(wall, on=hub(speed=1)).value == faults


def test_what_follows_the_hub_in_its_step_is_not_there_yet():
    on, shaft, wall = hub(), body("shaft", (disc(2.5), 20)), body("wall", (ring(20, 22), 20))
    joint = Joint("set-screw", [on], [shaft], 1, 0.1)
    orders = [step(shaft, on, wall)], [step(shaft, wall, on)], [step(on), step(shaft, wall)], [step(on), step(shaft)]
    assert [checked(steps, joint).value for steps in orders] == [0, 1, 1, 0]
