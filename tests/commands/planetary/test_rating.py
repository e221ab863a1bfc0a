"""What a planetary stage can take, and what it loses, worked out by hand.

A sun of 10 teeth and module 2 drives four planets of 15 at 5:1. They are 8 mm thick, in PLA, which is allowed 25 MPa in
bending and 70 at a contact, and has a friction of 0.12. Their axles are tubes of 5 mm, on a radius of 25.
"""

import math
from types import SimpleNamespace

import pytest

from cyclogear import PlanetarySpec
from cyclogear.commands.planetary.counts import Counts
from cyclogear.commands.planetary.loads import axle_force, efficiency, tooth_force
from cyclogear.commands.planetary.rating import check_torque, rate
from cyclogear.gearbox.plan import PinCircle, Ties
from cyclogear.gearbox.stage import Speeds, Stage
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.ratings import Ratings
from cyclogear.hardware.stock import SCREWS
from cyclogear.materials import MATERIALS
from tests.support.teeth import measured, teeth, tooth
from tests.support.verdicts import verdict

SPEC, COUNTS = PlanetarySpec("5", material="pla"), Counts(10, 15, 4)
# For each N·m the sun takes 200 N·mm, on a radius of 10 mm. The hardest-worked planet has 1.25 times its quarter.
FORCE = 1.25 * 200 / 10 / 4
STAGE = Stage(Speeds(1, 0, 1 / 5), None, None, PinCircle(4, 25, 0, 5), True, Ties(SCREWS[2.5], (), 5))
# An axle spans 8 mm, so its moment has an arm of 3. It stands 6 mm deep in the upper plate.
LEVELS = SimpleNamespace(gears_bottom=4, gears_top=12, pins=SimpleNamespace(roof=18))
IN_SOCKET = 25 * 5 * 6 / (4 + 6 * 3 / 6)
BEARING = Bearing("small", 4, 8, 3, dynamic_rating=500, static_rating=200)
# The meshes lose 0.06·π·(1/10 + 1/15) and 0.06·π·(1/15 − 1/40) of the four fifths of the power that roll through them.
OF_MESHES = 1 / 5 + 4 / 5 * (1 - 0.06 * math.pi / 6) * (1 - 0.06 * math.pi / 24)
# For a radian of the carrier and 1 N·mm, the axles take 1/25 N and slide by 2.5·40/15 mm.
WITH_PLAIN_AXLES = OF_MESHES / (1 + 0.12 / 25 * 2.5 * 40 / 15)


def ratings(widths=(3, 3, 3, 3), bearing=None):
    """The teeth are 4.5 mm high, and this wide: a planet's and the sun's, then the ring's and a planet's."""
    sections = [measured((-2.5, width), (2, width)) for width in widths]
    rollings = [Rolling(pair, None, 0, 0, None) for pair in (sections[:2], sections[2:])]
    casing = SimpleNamespace(stages=[STAGE], levels=SimpleNamespace(stages=[LEVELS]))
    inner = teeth(tooth(radius=15), tooth(radius=10), wheel_circle=15, pinion_circle=10)
    outer = teeth(tooth(radius=-40), tooth(radius=15), wheel_circle=10, pinion_circle=15)
    choice = SimpleNamespace(
        counts=COUNTS, inner=inner, outer=outer, face=FaceWidth(8, 0), bearing=bearing, casing=casing
    )
    # The other planets' rollings follow the first one's.
    return rate(SPEC, choice, rollings * 4, 270, {"screws": 7})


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
    assert axle_force(STAGE, LEVELS, MATERIALS["pla"]) == pytest.approx(IN_SOCKET)
    section = math.pi * (2.5**4 - 1.5**4) / 4 / 2.5
    assert axle_force(STAGE, LEVELS, MATERIALS["steel"]) == pytest.approx(110 * section / 3)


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
    assert above.remedy.changes == {"torque": 2} and "--torque 2," in above.remedy.text
