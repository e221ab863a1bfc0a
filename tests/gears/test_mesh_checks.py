"""Each verdict on a rolled pair, on both sides of its limit. The module is 2, and the tolerance 0.005 mm."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

from cyclogear.curves.roulette import PitchLine
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.checks import check_mesh
from cyclogear.gears.lantern import LanternFace
from cyclogear.gears.rolling import Rolling
from cyclogear.model.findings import GUESS
from tests.support.teeth import Straight, teeth, tooth
from tests.support.verdicts import by_code, verdict

PITCH = 2 * math.pi
PLAIN, ADJUSTABLE = teeth(), teeth(is_adjustable=True)
SPUR = FaceWidth(10)


def rolled(actions=(0.7, 0.7), neck=3.0, at_pitch=3.0, radius=10):
    """A measured tooth, 2 mm high. Its arcs of action are in pitches, one for each side."""
    return SimpleNamespace(
        action=lambda side, has_cusp=True: actions[side] * PITCH,
        neck=neck,
        thickness=lambda height: at_pitch - height,
        line=PitchLine(radius),
        heights=np.array([-2.5, 0, 2]),
    )


def checked(pair=PLAIN, wheel=None, pinion=None, face=SPUR, wall=0.8, backlash=0.2, near=(9, 9), **changes):
    free = np.full((2, 3), backlash / 2)
    rolling = Rolling((wheel or rolled(), pinion or rolled()), free, 0, 0.5, near.__getitem__)._replace(**changes)
    return by_code(check_mesh(pair, rolling, face, wall, 0.005))


def test_sound_teeth_pass_every_check():
    codes = ["interference", "backlash", "root-clearance", "contact-ratio", "tooth-thickness"]
    assert {code: check.status for code, check in checked().items()} == dict.fromkeys(codes, "pass")


@pytest.mark.parametrize(("overlap", "status", "words"), [(0.01, "pass", "without"), (0.011, "fail", "by 0.011 mm")])
def test_teeth_may_overlap_by_twice_the_tolerance(overlap, status, words):
    check = checked(overlap=overlap)["interference"]
    assert verdict(check) == (status, overlap, 0.01) and words in check.finding


@pytest.mark.parametrize(
    ("code", "fault", "option"),
    [
        ("interference", {"overlap": 1}, "--backlash"),
        ("backlash", {"backlash": 0}, "--clearance"),
        ("root-clearance", {"root_clearance": 0}, "--addendum"),
    ],
)
def test_remedies_name_options_only_where_the_user_has_them(code, fault, option):
    assert checked(**fault)[code].remedy == GUESS
    assert option in checked(ADJUSTABLE, **fault)[code].remedy.text


@pytest.mark.parametrize(("slope", "slack"), [(1, 6 * 0.005), (3, 4 * 3 * 0.005), (9, 20 * 0.005)])
@pytest.mark.parametrize(("share", "status"), [(-1.02, "fail"), (-0.98, "pass"), (0.98, "pass"), (1.02, "warn")])
def test_backlash_is_held_to_a_slack_that_grows_with_the_steepest_face(slope, slack, share, status):
    found = 0.2 + share * slack
    check = checked(teeth(pinion=tooth(face=Straight(slope))), backlash=found)["backlash"]
    assert verdict(check) == (status, found, 0.2) and f"have {found:.3f} mm" in check.finding
    assert ("less than" in check.message, "more than" in check.message) == (status == "fail", status == "warn")


def test_a_clock_may_have_more_backlash_but_no_less():
    clock = teeth(profile="clock")
    assert [checked(clock, backlash=found)["backlash"].status for found in (1, 0.1)] == ["pass", "fail"]


@pytest.mark.parametrize(("found", "status"), [(0.096, "pass"), (0.094, "warn"), (-0.01, "warn"), (-0.011, "fail")])
def test_tips_should_clear_the_roots_by_a_twentieth_of_a_module_and_must_not_dig_in(found, status):
    check = checked(root_clearance=found)["root-clearance"]
    assert verdict(check) == (status, found, 0.1) and f"pass {found:.3f} mm" in check.finding


@pytest.mark.parametrize(("reach", "deeper"), [(3.5, ", or --dedendum 1.75"), (3.4, "")])
def test_a_deeper_root_is_offered_only_if_both_flanks_reach_it(reach, deeper):
    """The shallower root is 1.25 modules deep, and 0.8 of that is 1. The taller tip is 1.5 modules, and needs 1.75."""
    tall, shallow = tooth(addendum=3, dedendum=4), tooth(flank=Straight(reach=reach))
    for pair in ((tall, shallow), (shallow, tall)):
        remedy = checked(teeth(*pair, is_adjustable=True), root_clearance=0)["root-clearance"].remedy
        assert (remedy.text, remedy.changes) == (f"Use --addendum 1{deeper}.", {"addendum": 1})


def test_a_lantern_gains_root_clearance_from_a_smaller_bore():
    assert "bore" in checked(teeth(profile="lantern", is_adjustable=True), root_clearance=0)["root-clearance"].message


@pytest.mark.parametrize(
    ("own", "ratio", "status", "shown"),
    [(0.5, 1, "pass", "1.00"), (0.499, 0.999, "warn", "0.999"), (-2, 0, "warn", "0.00")],
)
def test_the_two_arcs_of_action_must_make_up_a_pitch(own, ratio, status, shown):
    check = checked(wheel=rolled((0.5, 9)), pinion=rolled((own, 9)))["contact-ratio"]
    assert verdict(check) == (status, ratio, 1) and f"average {shown} pairs" in check.finding
    assert ("more teeth" in check.message) == (status == "warn")


def test_contact_counts_only_while_rolling_shows_the_teeth_near():
    assert checked(near=(0.9, 9))["contact-ratio"].value == 0.9


def test_a_ring_drives_on_its_other_side():
    found = checked(teeth(kind="internal"), rolled((0, 0.6)), rolled((0, 0.7)), near=(0, 9))
    assert found["contact-ratio"].value == pytest.approx(1.3)


@pytest.mark.parametrize("angle", [45, -45])
def test_a_helix_of_either_hand_adds_its_lead(angle):
    assert checked(face=FaceWidth(3, angle))["contact-ratio"].value == pytest.approx(1.4 + 3 / PITCH)


def test_a_lanterns_action_is_the_wheels_from_where_the_face_leaves_the_seat():
    face = LanternFace(PitchLine(30), cage=10, pin=1.2)
    check = checked(teeth(tooth(face=face), profile="lantern"))["contact-ratio"]
    assert check.value == pytest.approx(0.7 + (1.2 - 10 * face.start) / PITCH) and "more pins" in check.message


@pytest.mark.parametrize(("error", "status", "degrees"), [(0.125, "pass", "0.72°"), (0.127, "warn", "0.73°")])
def test_a_clock_may_stray_by_a_fiftieth_of_a_pitch(error, status, degrees):
    """On the pinion's radius of 10 mm, 0.125 mm is 0.716°."""
    free = np.array([[0.1, 0.1 + error, 0.15], [0.1, 5, 0.1]])
    found = checked(teeth(pinion=tooth(radius=10), profile="clock"), free=free)
    check = found["transmission-error"]
    assert verdict(check) == (status, error, PITCH / 50) and degrees in check.finding and "contact-ratio" not in found
    assert ("more leaves" in check.message) == (status == "warn")


@pytest.mark.parametrize("role", ["wheel", "pinion"])
@pytest.mark.parametrize(
    ("neck", "at_pitch", "status", "shown"),
    [(0.8, 3, "pass", "0.80"), (0.799, 3, "warn", "0.799"), (0.3, 0.4, "warn", "0.30"), (0.3, 0.39, "fail", "0.30")],
)
def test_a_neck_should_be_a_wall_thick_and_a_tooth_must_be_half_of_one(role, neck, at_pitch, status, shown):
    check = checked(**{role: rolled(neck=neck, at_pitch=at_pitch)})["tooth-thickness"]
    assert verdict(check) == (status, neck, 0.8)
    assert f"least {shown} mm" in check.finding and f"the {role}'s" in check.finding


def test_a_lanterns_pins_may_be_thin():
    assert checked(teeth(profile="lantern"), pinion=rolled(neck=0.1))["tooth-thickness"].status == "pass"


@pytest.mark.parametrize(("neck", "module"), [(0.4, 2 * 2 * 1.05), (0, 2 * 40 * 1.05)])
def test_the_module_to_ask_for_makes_the_neck_a_twentieth_thicker_than_a_wall(neck, module):
    """No neck counts as less than a hundredth of a module."""
    own, fixed = (checked(pair, rolled(neck=neck))["tooth-thickness"].remedy for pair in (ADJUSTABLE, PLAIN))
    assert (own.changes, fixed.changes) == ({"module": pytest.approx(module)}, {})
    assert f"--module {module:g}," in fixed.text


@pytest.mark.parametrize(("ring", "status"), [(14.1, "pass"), (14, "warn")])
def test_a_herringbone_pinion_must_pass_the_tips_of_its_ring(ring, status):
    """The pinion's tips are on a radius of 12 mm, and the ring's 2 mm inside its pitch circle."""
    check = checked(teeth(kind="internal"), rolled(radius=-ring), face=FaceWidth(10, 20, True))["insertion"]
    assert verdict(check) == (status, ring - 14, 0) and f"{ring - 14:.2f} mm" in check.finding
    assert ("ring of 16 teeth" in check.message) == (status == "warn")


@pytest.mark.parametrize(("kind", "herringbone"), [("internal", False), ("external", True)])
def test_any_other_pinion_slides_in(kind, herringbone):
    assert "insertion" not in checked(teeth(kind=kind), face=FaceWidth(10, 20, herringbone))
