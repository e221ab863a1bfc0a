"""What the last cam's bore and the shaft take, and where that cam has its bearing."""

import math
from dataclasses import replace
from types import SimpleNamespace

import pytest

from cyclogear import DriveSpec, build
from cyclogear.hardware.fits import Fits
from cyclogear.stages.cycloidal.gearing import CycloidalGearing
from cyclogear.stages.cycloidal.sizing.chooser import choose
from cyclogear.stages.cycloidal.sizing.keying import on_bore, on_shaft
from cyclogear.stages.gearbox import Gearbox


def trial(discs=2, **options):
    """Discs of 6 mm in PLA, 7.6 mm apart, on a 5 mm shaft."""
    spec = DriveSpec(15, discs=discs, **options)
    return SimpleNamespace(spec=spec, thickness=6, last_disc=7.6 * (discs - 1), shaft=5, fits=Fits.of(spec, 0.2))


@pytest.mark.parametrize(
    ("tip", "races", "length", "offset"),
    [
        # The last disc is from 17.6 to 23.6, and its shoulder from 16.8. Its bearing is at its top, or else low.
        (30, 4, 6.8, 21.6 - 20.2),
        (21, 4, 4.2, 19.6 - 18.9),
        (30, 0, 6, 0),
        (21.6, 0, 4, 1),
    ],
)
def test_a_bore_is_pressed_most_at_the_end_that_its_load_is_nearer(tip, races, length, offset):
    assert on_bore(trial(), 10, tip, races, races > 0) == pytest.approx(25 * 5 * length / (1 + 6 * offset / length))


@pytest.mark.parametrize(("discs", "arm"), [(1, 13), (2, 7.6), (3, 7.6 * math.sqrt(3))])
def test_cams_bend_a_motors_shaft_as_a_couple_and_a_plain_one_half_as_much(discs, arm):
    push = 250 * math.pi * 5**3 / 32 / arm
    assert on_shaft(trial(discs, motor="nema17")) == pytest.approx(push)
    assert on_shaft(trial(discs)) == pytest.approx(2 * push)


def test_a_short_shaft_reaches_through_the_last_cams_bearing():
    design = build(DriveSpec(30, torque=8, material="petg", motor="nema23", resolution=0.3))
    top = max(body.z + body.part.height for body in design.bodies if body.part.name == "cam-bearing")
    assert not design.failures and top <= design.spec.shaft_length + 1e-6
    assert design.figures["torque_limit_cam_bore"] >= 8


@pytest.mark.parametrize("thickness", [4, 4.4, 5, 6])
def test_the_washer_over_a_low_bearing_can_be_printed_whatever_the_disc_has_to_spare(thickness):
    spec = DriveSpec(
        25, motor="nema17", cam_bearing="6700", thickness=thickness, shaft_length=10.6 + 1.5 * thickness, resolution=0.3
    )
    design = build(spec)
    bearing, disc = (next(body for body in design.bodies if body.name == name) for name in ("cam-bearing-2", "disc-2"))
    assert not design.failures and bearing.z == pytest.approx(disc.z)


def test_cams_whose_second_floor_has_room_get_the_set_screws_that_their_saved_design_would():
    spec = DriveSpec(8, motor="nema17", output_support="double", torque=30, material="plywood", printer="sls")
    spec = replace(spec, cutter_diameter=0.768, ring_pin_style="printed")
    found = choose(spec)
    assert (
        choose(spec.filled(**Gearbox(spec, (CycloidalGearing(spec, found),)).options)).choice.discs
        == found.choice.discs
    )
