"""A train's loads, worked out by hand. PLA is allowed 25 MPa, and steel 250.

Each of two stages has radii of 30 and 10 mm. Their middles are 12 and 32 mm up, and those of the plates 2 and 42.
"""

import math
from dataclasses import replace

import pytest

from cyclogear import TrainSpec
from cyclogear.gears.form import ToothForm
from cyclogear.gears.proportions import proportion
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import contact_force
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import MOTORS, Shaft
from cyclogear.hardware.stock import SCREWS
from cyclogear.materials import MATERIALS
from cyclogear.stages.spur.loads import Loads, arbor_limits, frame_limits, set_screw_torque, unit_loads
from cyclogear.stages.spur.plan import Arbor, Link, Member, Rod
from cyclogear.stages.spur.rating import check_loads, rate
from cyclogear.stages.spur.sized import Frame, Sized
from tests.support.teeth import measured
from tests.support.verdicts import by_code, verdict

PLA = MATERIALS["pla"]
SPEC = TrainSpec("9", torque=2)
TEETH = proportion(ToothForm(30, 10, 2, 0.2))
# The wheel's teeth are 3 mm wide and the pinion's 2. Both are 4.5 mm high.
ROLLINGS = [Rolling((measured((-2.5, 3), (2, 3)), measured((-2.5, 2), (2, 2))), None, 0, 0, None)] * 2
LOADS = Loads([0.125, 0.35, 1.0], [12.0, 36.0], 0.8)
KEYS = {"input key": 500.0, "output key": 3000.0}
BALL = Bearing("ball", 6, 12, 3, 900, 300)


def train(driver="pinion", bearing=None, teeth=TEETH, **changes):
    """On rods of 6 mm, with pillars 50 mm from their middle."""
    arbor = Arbor(Rod(6, bearing, True, 7), Member(10, 14, 12, 8, 0), Member(3, 10, 7, 7), None, None)
    links = [Link(0, teeth, driver, 9.5, 14.5), Link(1, teeth, driver, 27.5, 36.5)]
    frame = Frame(4, 40, SCREWS[3], 9, [60, 10 + 50j, -40, 10 - 50j], 20)
    fits = Fits(0.3, 0.3, 0.3, 0.2, 0.8)
    return Sized(fits, links, [arbor] * 3, [], frame, 0.0, None, None, None, 7)._replace(**changes)


def section(outside, bore=0):
    return math.pi * (outside**4 - bore**4) / 32 / outside


@pytest.mark.parametrize(
    ("driver", "torques", "forces"),
    [("pinion", [1 / 9, 1 / 3, 1], [100 / 9, 100 / 3]), ("wheel", [9, 3, 1], [300, 100])],
)
def test_without_friction_the_levers_alone_count(driver, torques, forces):
    loads = unit_loads(train(driver), 0.0)
    assert loads == (pytest.approx(torques), pytest.approx(forces), pytest.approx(1))


@pytest.mark.parametrize(
    ("sized", "drags"),
    [
        (train(), (0.3, 0.3, 0.3)),
        (train(bearing=BALL), (0.006, 0.006, 0.006)),
        (train(motor=MOTORS["nema17"]), (0.006, 0.3, 0.3)),
        (train(pipe=10), (0.3, 0.3, 0.5)),
    ],
)
def test_each_mesh_loses_on_its_teeth_and_in_the_pivots_of_both_its_arbors(sized, drags):
    sliding = 1 + math.pi / 2 * 0.1 * (1 / 30 + 1 / 10)
    losses = sliding**2 * (1 + drags[0] / 10) * (1 + drags[1] / 30) * (1 + drags[1] / 10) * (1 + drags[2] / 30)
    assert unit_loads(sized, 0.1).efficiency == pytest.approx(1 / losses)


@pytest.mark.parametrize(
    ("index", "moment", "twist", "on_pivot"), [(0, 12 * 7.5, 125, 9), (1, 48 * 7.5, 0, 30), (2, 36 * 7.5, 1000, 27)]
)
def test_an_arbor_is_a_beam_on_two_pivots(index, moment, twist, on_pivot):
    """A plain pivot is 2.5 mm deep, and has 4.8 mm of plate around it."""
    assert arbor_limits(train(), LOADS, index, PLA) == pytest.approx(
        {
            "arbors": 250 * section(6) / math.hypot(moment, twist),
            "bearings": 25 * 6 * 2.5 / on_pivot,
            "plates": 2 * 0.58 * 25 * 4.8 * 4 / on_pivot,
        }
    )


@pytest.mark.parametrize(("rating", "takes"), [(300, 300), (5000, 25 * 12 * 3)])
def test_a_ball_bearing_takes_its_rating_or_what_its_seat_does(rating, takes):
    sized = train(bearing=BALL._replace(static_rating=rating))
    assert arbor_limits(sized, LOADS, 1, PLA)["bearings"] == pytest.approx(takes / 30)


@pytest.mark.parametrize(("length", "core"), [(12, {}), (9, {"input gear's core": 25 * section(14, 6.3) / (12 * 3)})])
def test_a_motors_shaft_is_a_cantilever_and_so_is_a_gear_past_its_tip(length, core):
    sized = train(motor=MOTORS["nema17"], shaft=Shaft(6, 0.5, length, 5))
    expected = {"motor's shaft": 250 * section(6) / math.hypot(12 * 12, 125), **core}
    assert arbor_limits(sized, LOADS, 0, PLA) == pytest.approx(expected)


def test_a_pipe_twists_and_leans_on_the_inputs_rod():
    sized = train(pipe=10)
    assert arbor_limits(sized, LOADS, 2, PLA) == pytest.approx({"output pipe": 25 * section(10, 6.5) / 1000})
    assert arbor_limits(sized, LOADS, 0, PLA)["arbors"] == pytest.approx(250 * section(6) / math.hypot(360, 125))


@pytest.mark.parametrize(("motor", "on_feet"), [(None, 1125), (MOTORS["nema17"], 1000)])
def test_pillars_and_feet_rock_on_their_ends(motor, on_feet):
    pull = 25 * math.pi * (5.5**2 - 3**2) / 4
    assert frame_limits(train(motor=motor), LOADS, PLA) == pytest.approx(
        {
            "pillars": 4 * 50 * (2 * pull * 9 / 3 / 36) / (40 * (12 / 4 + 36 * 3 / 4)),
            "feet": 4 * 50 * (2 * pull * 5.5 / 3 / 20) / on_feet,
        }
    )


def test_a_set_screw_grips_a_round_rod_by_the_thread_in_its_hub():
    assert set_screw_torque(train().arbors[0], PLA) == pytest.approx(0.15 * 6 * 0.58 * 25 * math.pi * 3 * 4 / 2)


def test_the_rating_has_the_least_of_each_kind():
    """The second pinion has 36 N on 9 mm, and the first 12 N on 5."""
    ratings = rate(SPEC, train(), LOADS, ROLLINGS, KEYS)
    contact = contact_force(TEETH, 9, PLA) / 36
    assert ratings.limits == pytest.approx(
        {
            "teeth's roots": 25 / (6 * 36 * 4.5 / (9 * 2**2)),
            "teeth's contact": contact,
            "input key": 4,
            "output key": 3,
            **arbor_limits(train(), LOADS, 1, PLA),
            "arbors": arbor_limits(train(), LOADS, 2, PLA)["arbors"],
            **frame_limits(train(), LOADS, PLA),
        }
    )
    doubled = {name: 2 * limit for name, limit in ratings.limits.items()}
    assert ratings.peaks == pytest.approx(doubled | {"teeth's contact": contact * (115 / 70) ** 2})
    assert ratings.from_motor(1) == pytest.approx(9 * 0.8)


def checked(torque, sized=None, keys=KEYS):
    spec, sized = replace(SPEC, torque=torque), sized or train()
    return by_code(check_loads(spec, sized, LOADS, ROLLINGS, rate(spec, sized, LOADS, ROLLINGS, keys)))


def test_without_a_torque_nothing_is_judged():
    assert checked(None) == {}


@pytest.mark.parametrize(("share", "status"), [(0.999, "pass"), (1.001, "warn")])
def test_teeth_warn_above_the_allowed_stress(share, status):
    """1 N·m gives 27 MPa in the second stage, and 16.2 in the first."""
    found = checked(share * 25 / 27)
    assert verdict(found["stage-2-bending"]) == (status, 1 / share, 1)
    assert verdict(found["stage-1-bending"]) == ("pass", 27 / 16.2 / share, 1)
    assert verdict(found["strength"]) == (status, 25 / 27, share * 25 / 27)
    assert "is 15.0 MPa, where 25 is" in found["stage-1-bending"].finding
    if status == "warn":
        assert found["stage-2-bending"].remedy.changes == found["strength"].remedy.changes == {"torque": 0.925}
        assert "limited by the teeth's roots" in found["strength"].finding and "modules" in found["strength"].message


def test_a_lanterns_pins_are_steel_and_held_at_both_ends_and_have_no_contact_rating():
    """24 N on a pin of 0.6 mm that spans 6.5 mm."""
    sized, stress = train(teeth=TEETH._replace(form=TEETH.form._replace(pin=0.6))), 24 * 6.5 / 8 / section(0.6)
    assert verdict(checked(2, sized)["stage-1-bending"]) == ("warn", 250 / stress, 1)
    assert "teeth's contact" not in rate(SPEC, sized, LOADS, ROLLINGS, KEYS).limits


def test_a_key_that_is_not_there_has_no_pressure():
    assert "input-key" not in checked(2, keys={"input key": 0.0})


@pytest.mark.parametrize(("torque", "status"), [(2, "pass"), (4, "pass"), (4.4, "warn")])
def test_the_inputs_key_takes_the_inputs_torque(torque, status):
    check = checked(torque)["input-key"]
    assert verdict(check) == (status, 25 * torque / 4, 25) and "; 25 is allowed" in check.finding
    assert status == "pass" or (check.remedy.changes == {"torque": 4} and "--shaft-diameter" in check.message)
