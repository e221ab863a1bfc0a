"""What a planetary stage can take, and what it loses, worked out by hand.

A sun of 10 teeth and module 2 drives four planets of 15 at 5:1. They are 8 mm thick, in PLA, which is allowed 25 MPa in
bending and 70 at a contact, and has a friction of 0.12. Their axles are tubes of 5 mm, on a radius of 25.
"""

import math
from types import SimpleNamespace
from unittest import mock

import pytest

from cyclogear import PlanetarySpec
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.cycloid.curve import Cycloid
from cyclogear.gears.strength import bending_stress
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SCREWS
from cyclogear.housings.coaxial.plan import InputShaft, PinCircle, Ties
from cyclogear.housings.coaxial.stage import Speeds, Stage
from cyclogear.materials import MATERIALS
from cyclogear.stages.planetary import rating
from cyclogear.stages.planetary.choice import GearSet, PlanetaryChoice, SecondStep
from cyclogear.stages.planetary.counts import Counts, SplitCounts
from cyclogear.stages.planetary.loads import axle_force, efficiency, split_efficiency, tooth_force
from cyclogear.stages.planetary.rating import check_torque
from cyclogear.strength.ratings import Ratings
from tests.support.teeth import measured, teeth, tooth
from tests.support.verdicts import verdict

SPEC, COUNTS = PlanetarySpec("5", material="pla"), Counts(10, 15, 4)
# For each N·m the sun takes 200 N·mm, on a radius of 10 mm. The hardest-worked planet has 1.25 times its quarter.
FORCE = 1.25 * 200 / 10 / 4
STAGE = Stage(Speeds(1, 0, 1 / 5), None, None, PinCircle(4, 25, 0, 5), True, Ties(SCREWS[2.5], (), 5))
# An axle spans 8 mm, so its moment has an arm of 3. It stands 6 mm deep in the upper plate.
LEVELS = SimpleNamespace(gears_bottom=4, gears_top=12)
IN_SOCKET = 25 * 5 * 6 / (4 + 6 * 3 / 6)
BEARING = Bearing("small", 4, 8, 3, dynamic_rating=500, static_rating=200)
# The meshes lose 0.06·π·(1/10 + 1/15) and 0.06·π·(1/15 − 1/40) of the four fifths of the power that roll through them.
OF_MESHES = 1 / 5 + 4 / 5 * (1 - 0.06 * math.pi / 6) * (1 - 0.06 * math.pi / 24)
# For a radian of the carrier and 1 N·mm, the axles take 1/25 N and slide by 2.5·40/15 mm.
WITH_PLAIN_AXLES = OF_MESHES / (1 + 0.12 / 25 * 2.5 * 40 / 15)


INNER = teeth(tooth(radius=15), tooth(radius=10))._replace(curve=Cycloid(15, 10))
OUTER = teeth(tooth(radius=-40), tooth(radius=15))._replace(curve=Cycloid(10, 15))
GEARS = GearSet(COUNTS, INNER, OUTER, FaceWidth(8, 0), None, STAGE.pins)
FITS = Fits(0.3, 0.3, 0.3, 0.2, 0.8)
# The washers on this shaft are 6.9 mm across, with a bore of 5.3.
INPUT = InputShaft(None, Shaft(5, 0.5, 0, 0), None, 0)


def with_teeth(material, choice, widths, depths=()):
    """The teeth are 4.5 mm high, and this wide: each mesh's wheel, then its pinion."""
    stresses = [bending_stress(measured((-2.5, width), (2, width)), 1, 1) for width in widths]
    with mock.patch.object(rating, "root_stresses", side_effect=zip(stresses[::2], stresses[1::2], strict=True)):
        return rating.rate(MATERIALS[material], choice, 270, depths)


def ratings(widths=(3, 3, 3, 3), bearing=None, face=GEARS.face, before=()):
    """`before` are the gears of earlier stages, whose carriers are open."""
    sets = (*before, GEARS._replace(bearing=bearing, face=face))
    stages = [*[STAGE._replace(ties=None)] * len(before), STAGE]
    casing = SimpleNamespace(bays=[SimpleNamespace(stages=stages, levels=[LEVELS] * len(sets), input=INPUT)])
    found = with_teeth("pla", PlanetaryChoice(sets, None, FITS, casing), widths * len(sets), [6] * len(sets))
    return found.including({"screws": 7})


def test_the_force_on_a_planets_tooth():
    assert tooth_force(COUNTS, 2, 3) == pytest.approx(3 * FORCE)


def test_three_stages_of_12_18_48_pass_on_0_924():
    assert efficiency(Counts(12, 18, 3), 0.12) ** 3 == pytest.approx(0.924, abs=5e-4)


@pytest.mark.parametrize(("bearing", "useful"), [(BEARING, OF_MESHES), (None, WITH_PLAIN_AXLES)])
def test_the_meshes_lose_power_and_so_do_plain_axles(bearing, useful):
    found = ratings(bearing=bearing)
    assert (found.ratio, found.efficiency) == pytest.approx((5, useful))
    assert found.limits["sun's key"] == pytest.approx(0.27 * 5 * useful)


@pytest.mark.parametrize("widths", [(2, 3, 3, 3), (3, 2, 3, 3), (3, 3, 2, 3), (3, 3, 3, 2)])
def test_the_thinnest_tooth_of_either_mesh_breaks_first(widths):
    assert ratings(widths).limits["teeth's roots"] == pytest.approx(25 / (6 * FORCE * 4.5 / (8 * 2**2)))


def test_the_suns_faces_dent_first_and_shake_down_up_to_115_mpa():
    """At π/2 from the pitch point, their radius is π·17.5/25, and the planets' flanks are straight."""
    found, per_stress = ratings(), math.pi * 8 * 0.7 * math.pi / (3300 / (2 * (1 - 0.36**2))) / FORCE
    assert found.limits["teeth's contact"] == pytest.approx(70**2 * per_stress)
    assert found.peaks["teeth's contact"] == pytest.approx(115**2 * per_stress)


def test_all_else_survives_twice_its_limit():
    found = ratings(bearing=BEARING)
    names = ["teeth's roots", "sun's key", "planets' axles", "planets' bearings", "screws"]
    assert [found.peaks[name] for name in names] == [2 * found.limits[name] for name in names]
    assert found.limits["screws"] == 7


def test_an_axle_crushes_a_plastic_socket_and_bends_in_a_steel_one():
    """The tube has a bore of 3 mm for its M2.5 bolt, and brass is allowed 110 MPa."""
    assert axle_force(STAGE, LEVELS, MATERIALS["pla"], 6) == pytest.approx(IN_SOCKET)
    section = math.pi * (2.5**4 - 1.5**4) / 4 / 2.5
    assert axle_force(STAGE, LEVELS, MATERIALS["steel"], 6) == pytest.approx(110 * section / 3)


@pytest.mark.parametrize(("width", "rows"), [(3, 2), (5, 1)])
def test_a_planets_axle_and_bearings_take_the_force_of_both_its_meshes(width, rows):
    limits = ratings(bearing=BEARING._replace(width=width)).limits
    assert limits["planets' bearings"] == pytest.approx(rows * 200 / (2 * FORCE))
    assert limits["planets' axles"] == pytest.approx(IN_SOCKET / (2 * FORCE))
    assert "planets' bearings" not in ratings().limits


@pytest.mark.parametrize(
    ("weakest", "option"),
    [
        ("teeth's roots", "--module"),
        ("teeth's contact", "--module"),
        ("sun's key", "--shaft-diameter"),
        ("planets' bearings", "--planet-bearing"),
        ("output shaft key", "--output-shaft-diameter"),
        ("housing screws", "--diameter"),
    ],
)
def test_a_torque_above_the_least_limit_warns_and_names_what_to_strengthen(weakest, option):
    found = Ratings({"planets' axles": 9, weakest: 2}, {}, 5, 0.9)
    within, above = (check_torque(SPEC, torque, found) for torque in (2, 2.01))
    assert (within.code, verdict(within), verdict(above)) == ("strength", ("pass", 2, 2), ("warn", 2, 2.01))
    assert f"take 2 N·m, limited by the {weakest}." in above.finding and option in above.remedy.text
    assert above.remedy.changes == {"torque": 2} and above.remedy.text.endswith("--torque 2.")


def test_a_dowel_in_an_open_carrier_is_a_cantilever():
    stage = STAGE._replace(ties=None)
    assert axle_force(stage, LEVELS, MATERIALS["pla"], 6) == pytest.approx(25 * 5 * 6 / (4 + 6 * 4 / 6))
    assert axle_force(stage, LEVELS, MATERIALS["steel"], 6) == pytest.approx(250 * math.pi * 5**3 / 32 / 4)


def test_an_earlier_stage_has_the_next_suns_torque():
    """It is 1 mm thick, so it is the weaker one. That sun has a root radius of 7.5."""
    found, at_sun = ratings(bearing=BEARING, before=[GEARS._replace(face=FaceWidth(1, 0))]), 1 / 5 / OF_MESHES
    assert (found.ratio, found.efficiency) == pytest.approx((25, OF_MESHES * WITH_PLAIN_AXLES))
    assert found.limits["teeth's roots"] == pytest.approx(25 / (6 * FORCE * at_sun * 4.5 / (1 * 3**2)))
    assert found.limits["suns' cores"] == pytest.approx(0.58 * 25 * math.pi * 7.5**3 / 2 / 1000 / at_sun)
    assert found.limits["sun's key"] == pytest.approx(0.27 * 25 * found.efficiency)
    assert found.limits["planets' axles"] == pytest.approx(IN_SOCKET / (2 * FORCE))


@pytest.mark.parametrize("angle", [45, -45])
def test_a_helix_presses_the_sun_on_its_washers_and_tilts_the_planets(angle):
    """The thrust equals the tooth force. Its couple has an arm of 30 mm, and the bearings one of 4."""
    found = ratings(bearing=BEARING, face=FaceWidth(8, angle))
    assert found.efficiency == pytest.approx(OF_MESHES / (1 + 0.12 * 3.45 / 10))
    thrust = 1000 / 5 / found.efficiency / 10
    assert found.limits["sun's washers"] == pytest.approx(25 * math.pi * (6.9**2 - 5.3**2) / 4 / thrust)
    assert found.limits["planets' bearings"] == pytest.approx(2 * 200 / (2 * FORCE) / math.hypot(1, 30 / 4))
    plain = ratings(face=FaceWidth(8, angle)).efficiency
    assert plain == pytest.approx(found.efficiency / (1 + 0.12 / 25 * 2.5 * 40 / 15 * math.hypot(1, 30 / 4)))


def test_a_herringbone_has_no_thrust():
    assert ratings(face=FaceWidth(8, 45, True)) == ratings()


@pytest.mark.parametrize(
    ("counts", "ratio", "both_ways"),
    [
        (SplitCounts(Counts(12, 18, 3), 15, 45), 45, (0.8704, 0.8562)),
        (SplitCounts(Counts(12, 18, 3), 18, 51), 85, (0.8033, 0.7641)),
        (SplitCounts(Counts(12, 24, 2), 24, 58), -174, (0.7680, 0.7097)),
    ],
)
def test_worked_split_rings(counts, ratio, both_ways):
    assert counts.ratio == ratio and counts.has_identical_planets
    assert split_efficiency(counts, 0.12) == pytest.approx(both_ways, abs=6e-5)
    assert split_efficiency(counts, 0) == pytest.approx((1, 1))


def test_a_split_ring_that_loses_about_half_its_power_locks_itself():
    forward, backward = split_efficiency(SplitCounts(Counts(12, 18, 3), 17, 46), 0.15)
    assert forward < 0.5 and backward == 0


def split_ratings(material="pla", widths=(3, 3, 3, 3, 3, 2), bearing=BEARING):
    """10/15/40 with a second step of 15/44 makes 55:1. The carrier spans 6.2 to 16 mm, and the flange begins at 36."""
    counts = SplitCounts(COUNTS, 15, 44)
    bay = SimpleNamespace(
        floor=SimpleNamespace(base_top=5, top=16), levels=[SimpleNamespace(gears_bottom=16.2)], input=INPUT
    )
    casing = SimpleNamespace(bays=[bay], levels=SimpleNamespace(housing_top=36, flange_top=41))
    choice = PlanetaryChoice((GEARS._replace(bearing=bearing),), None, FITS, casing, SecondStep(counts, OUTER, 3))
    return with_teeth(material, choice, widths)


def test_a_split_rings_planets_are_pushed_apart_by_the_two_rings():
    """The output ring's radius is 44·25/29. A dowel of 28 mm ends at 35.2, and so is 8.8 deep."""
    found, force = split_ratings(), 1.25 * 1000 / 4 / (44 * 25 / 29)
    couple, inwards = force * 10.4, 0.72 * force
    moment = math.hypot(couple, inwards * (1 + 9.2))
    assert found.ratio == 55 and found.efficiency == split_efficiency(SplitCounts(COUNTS, 15, 44), 0.12)[0]
    assert found.limits["teeth's roots"] == pytest.approx(25 / (6 * force * 4.5 / (8 * 2**2)))
    assert found.limits["planets' axles"] == pytest.approx(25 * 5 * 8.8 / (4 * inwards + 6 * moment / 8.8))
    assert split_ratings("steel").limits["planets' axles"] == pytest.approx(250 * math.pi * 5**3 / 32 / moment)
    assert found.limits["planets' bearings"] == pytest.approx(200 / math.hypot(couple / 15.4, inwards / 2))
    # The bearing leaves a rim of 8.5 mm under teeth of 4.5, and a thicker one 2.25.
    assert found.limits["planets' rims"] == found.limits["teeth's roots"]
    thin = split_ratings(bearing=BEARING._replace(outside=20.5)).limits
    assert thin["planets' rims"] == pytest.approx(thin["teeth's roots"] / (1.6 * math.log(2.242 / 0.5)))
    assert found.limits["output ring's lugs"] == pytest.approx(3 * 25 * 3 * 5 * (42.5 + 1.5) / 1000)


def test_a_split_rings_fixed_ring_and_sun_have_their_own_forces():
    at_ring, at_sun = (split_ratings(widths=widths) for widths in ((9, 9, 2, 9, 9, 9), (9, 0.2, 9, 9, 9, 9)))
    assert at_ring.limits["teeth's roots"] == pytest.approx(25 / (6 * 1.25 * 1000 / 4 / 40 * 56 / 55 * 4.5 / 32))
    force = 1.25 * 1000 / 55 / at_sun.efficiency / 4 / 10
    assert at_sun.limits["teeth's roots"] == pytest.approx(25 / (6 * force * 4.5 / (8 * 0.2**2)))
