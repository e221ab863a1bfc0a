"""Verdicts on a reducer's sizes and strength, for records that are made by hand."""

import math
from types import SimpleNamespace

import pytest

from cyclogear import DriveSpec
from cyclogear.errors import Misfit
from cyclogear.stages.cycloidal.analysis import checks
from cyclogear.stages.cycloidal.choice import PinSet
from cyclogear.stages.cycloidal.lobes import Loop
from cyclogear.stages.cycloidal.profile import Profile
from cyclogear.strength.ratings import Ratings
from tests.support.reducer import CASING, OUTPUT, RING, STACK, casing, choice, on_bearings
from tests.support.verdicts import by_code, verdict

SPEC = DriveSpec(11)
TIED = casing(output_member="ring")
_UNTIED = TIED.bays[0]._replace(stages=(TIED.stages[0]._replace(ties=None),))
GLUED = TIED._replace(levels=TIED.levels._replace(bays=(_UNTIED,)))
# Twice the least convex radius, r·√(27·(1 − λ²)·(K − 1)/(K + 1)³).
TIGHTEST = 2 * 48 * math.sqrt(27 * 0.75 * 11 / 13**3)


@pytest.fixture(autouse=True)
def no_search_for_remedies(monkeypatch):
    """In its place, a sentence that says what would have been searched."""

    def remedies(spec, names, is_strong=False):
        return f"Change {' or '.join(names)} of {spec.ratio}:1{' for strength' * is_strong}."

    monkeypatch.setattr(checks, "remedies", remedies)
    monkeypatch.setattr(checks, "exists", lambda spec, is_strong: False)
    monkeypatch.setattr(checks, "has_ample_shaft", lambda spec: False)


def of_profile(roller=6, eccentricity=2, spec=SPEC):
    ring = RING._replace(profile=Profile(12, 48, roller / 2, eccentricity), pins=PinSet("dowel", roller, roller))
    return by_code(checks.check_profile(spec, choice(ring=ring)))


@pytest.mark.parametrize(("roller", "status"), [(24.8, "pass"), (24.9, "fail")])
def test_rollers_must_be_smaller_than_their_spacing(roller, status):
    """The spacing is 96·sin 15° = 24.85, and 0.8 of that is 19.88."""
    check = of_profile(roller)["roller-spacing"]
    assert verdict(check) == (status, roller, 96 * math.sin(math.radians(15))) and "24.85 mm apart" in check.finding
    assert check.message.endswith("--roller-diameter 19.8.") == (status == "fail")


def test_rollers_that_just_touch_fail():
    assert of_profile(2 * RING.profile.largest_roller)["roller-spacing"].status == "fail"


@pytest.mark.parametrize(("below", "status"), [(0.0004, "pass"), (0.0006, "warn")])
def test_the_shortening_is_usual_down_to_its_bound_as_printed(below, status):
    """The bound is (K − 2)/(2K − 1) = 10/23, and e = λ·r/K."""
    check = of_profile(eccentricity=4 * (10 / 23 - below))["shortening"]
    assert verdict(check) == (status, 10 / 23 - below, 10 / 23) and "0.435 to 1" in check.finding
    assert ("--eccentricity" in check.message) == (status == "warn")


def test_a_roller_with_its_clearance_must_fit_the_tightest_bend():
    whole, cut = (of_profile(TIGHTEST - 0.4 + more)["undercut"] for more in (-0.1, 0.1))
    assert verdict(whole) == ("pass", TIGHTEST - 0.1, TIGHTEST) and "whole" in whole.finding
    assert verdict(cut) == ("warn", TIGHTEST + 0.1, TIGHTEST) and "undercut" in cut.finding
    assert "--roller-diameter of 30.1 " in cut.remedy.text  # 30.57 less twice the clearance


@pytest.mark.parametrize(("depth", "status"), [(0.04, "warn"), (0.041, "fail")])
def test_an_undercut_may_be_a_fiftieth_of_the_eccentricity_deep(monkeypatch, depth, status):
    monkeypatch.setattr(checks, "find_loop", lambda profile: Loop(0.1, 0.2, depth))
    check = of_profile(spec=DriveSpec(11, eccentricity=2, roller_diameter=6))["undercut"]
    assert verdict(check) == (status, 6.4, TIGHTEST) and f"by {depth} mm" in check.finding
    assert (check.remedy.text == "Change eccentricity or roller_diameter of 11:1.") == (status == "fail")


def found(limit=2.0, radius=48, **changes):
    chosen = choice(**{"ring": RING._replace(profile=Profile(12, radius, 3, 2))} | changes)
    return SimpleNamespace(choice=chosen, ratings=SimpleNamespace(limit=limit))


@pytest.mark.parametrize(("side", "record"), [("ring", RING), ("output", OUTPUT)])
def test_rollers_that_cannot_be_bought_warn_unless_they_are_accepted(side, record):
    option, odd = f"{side}_roller_bearing", record._replace(pins=PinSet("roller", 6, 3))
    (check,) = checks.check_parts(SPEC, found(casing=CASING, **{side: odd}))
    assert (check.code, verdict(check)) == (f"{side}-rollers", ("warn", 6, 0)) and "3 x 6 mm" in check.finding
    assert check.remedy.changes == {option: "plain"} and check.remedy.text.count(f"--{side}-roller-bearing") == 2
    assert not checks.check_parts(DriveSpec(11, **{option: "plain"}), found(casing=CASING, **{side: odd}))
    assert not checks.check_parts(SPEC, found(**{side: odd}))


@pytest.mark.parametrize("output", [OUTPUT, on_bearings(OUTPUT), OUTPUT._replace(pins=PinSet("roller", 6, 4))])
def test_dowels_ball_bearings_and_stock_bushes_do_not_warn(output):
    assert not checks.check_parts(SPEC, found(casing=CASING, output=output))


@pytest.mark.parametrize(
    ("housing", "expected", "words"), [(TIED, ("pass", 2, 2), "2 M3 bolts"), (GLUED, ("warn", 0, 2), "glue")]
)
def test_a_reducer_whose_ring_turns_wants_bolts_through_its_pins(housing, expected, words):
    (check,) = checks.check_parts(SPEC, found(casing=housing, ring_turns=True))
    assert (check.code, verdict(check)) == ("ties", expected) and words in check.finding
    assert ("4 mm or more" in check.message) == (check.status == "warn")


@pytest.mark.parametrize("housing", [None, CASING])
@pytest.mark.parametrize(
    ("limit", "radius", "cost"),
    [
        (3.2, 1.1 * 56, "lowers the torque limit from about 3.2 to 2 N·m"),
        (3.1, 56, None),
        (3.2, 62, None),
        (2, 40, "widens the pin circle from 80 to 112 mm"),
        (2, 41, None),
    ],
)
def test_a_named_bearing_is_blamed_for_1_6_times_the_torque_or_1_4_times_the_size(
    monkeypatch, housing, limit, radius, cost
):
    """With the bearing, the reducer takes 2 N·m on a radius of 56. Without it, it has this limit and radius."""
    monkeypatch.setattr(checks, "choose", lambda spec: None if spec.output_bearing else found(limit, radius))
    (check,) = checks.check_parts(DriveSpec(11, output_bearing="6805"), found(2, 56, casing=housing))
    assert check.finding == f"--output-bearing 6805 {cost or 'costs little in strength or size'}."
    assert (check.code, verdict(check)) == ("fixed-part", ("warn" if cost else "pass", 2, limit))
    if cost:
        assert check.remedy.changes == {"output_bearing": None} and "Leave it out" in check.remedy.text


@pytest.mark.parametrize("without_cam_bearing", [None, found()])
def test_each_named_bearing_is_tried_whatever_came_of_the_one_before(monkeypatch, without_cam_bearing):
    def choose(spec):
        if not (chosen := found(9) if spec.cam_bearing else without_cam_bearing):
            raise Misfit("nothing fits", ())
        return chosen

    monkeypatch.setattr(checks, "choose", choose)
    *passed, check = checks.check_parts(DriveSpec(11, cam_bearing="6800", output_bearing="6805"), found())
    assert [one.status for one in passed] == ["pass"] * bool(without_cam_bearing)
    assert check.remedy.changes == {"output_bearing": None}


def test_no_bearing_is_blamed_if_the_pin_circle_was_given(monkeypatch):
    monkeypatch.setattr(checks, "choose", lambda spec: found(9))
    assert not checks.check_parts(DriveSpec(11, cam_bearing="6800", pin_circle_diameter=96), found())


def verdicts(torque, limits, spec=SPEC, clamps=False):
    """The reducer would take 5 N·m once it had bedded in."""
    ring, of_meshes = SimpleNamespace(stack=STACK), {"disc webs": limits.get("disc webs")}
    rating = SimpleNamespace(shared_limit=5.0, ring=ring, choice=choice(clamps=clamps), mesh_limits=of_meshes)
    return by_code(checks.check_strength(spec, rating, Ratings(limits, {}, 11, 0.7), torque))


def strength(torque, spec=SPEC):
    return verdicts(torque, {"disc webs": 2.0}, spec)["strength"]


@pytest.mark.parametrize(("torque", "status"), [(2, "pass"), (2.01, "warn"), (5, "warn"), (5.01, "fail")])
def test_a_torque_warns_above_the_limit_and_fails_above_the_shared_one(torque, status):
    check = strength(torque)
    assert verdict(check) == (status, 2, torque) and "take 2 N·m, limited by the disc webs" in check.finding
    assert ("up to 5 N·m" in check.message, "conflicts" in check.message) == (status == "warn", status == "fail")


@pytest.mark.parametrize(("limit", "safe"), [(2, 2), (1.899, 1.89)])
def test_the_torque_to_ask_for_is_within_the_limit(limit, safe):
    assert verdicts(3, {"disc webs": limit})["strength"].remedy.changes == {"torque": safe}


def test_a_torque_only_warns_if_another_design_of_these_sizes_would_bed_in_under_it(monkeypatch):
    monkeypatch.setattr(checks, "exists", lambda spec, is_strong: not is_strong)
    assert strength(6).status == "warn"


def test_sizes_that_were_given_are_offered_for_change_when_the_torque_fails():
    text = strength(6, spec=DriveSpec(11, diameter=80, thickness=8)).remedy.text
    assert text.startswith("--torque 6 ") and text.endswith("Change diameter or thickness of 11:1 for strength.")
    assert "Change" not in strength(6).remedy.text


@pytest.mark.parametrize(("clamps", "presser"), [(False, "The shaft's flat"), (True, "A set screw's nut")])
@pytest.mark.parametrize(("torque", "status", "pressure"), [(1, "pass", 5), (4, "pass", 20), (4.1, "warn", 20.5)])
def test_a_cams_key_reaches_the_allowed_pressure_at_its_limit(torque, status, pressure, clamps, presser):
    check = verdicts(torque, {"disc webs": 2.0, "cam key": 4}, clamps=clamps)["cam-key"]
    assert (
        verdict(check) == (status, pressure, 20) and f"{presser} presses on a cam with {pressure} MPa" in check.finding
    )
    assert ("--shaft-diameter" in check.message) == (status == "warn")


@pytest.mark.parametrize(("key", "status"), [(1, "warn"), (3, "warn"), (3.01, "fail")])
def test_a_torque_above_the_shared_limit_fails_unless_the_key_is_within_half_of_the_limit(key, status):
    assert verdicts(9, {"disc webs": 2.0, "cam key": key})["strength"].status == status


@pytest.mark.parametrize(
    ("key", "words"), [("cam key", "thicker shaft"), ("output shaft key", "--output-shaft-diameter")]
)
def test_a_key_that_limits_is_named_with_what_helps_it(key, words):
    text = verdicts(3, {"disc webs": 2.0, key: 1})["strength"].remedy.text
    assert text.startswith("--torque 3 is more: use --torque 1,") and words in text and "bedded in" not in text


def test_bedding_in_does_not_help_the_casing():
    limits = {"housing screws": 2.0}
    assert "bedded in" not in verdicts(3, limits)["strength"].message
