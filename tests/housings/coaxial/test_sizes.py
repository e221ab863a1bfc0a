"""Gearboxes are sized for their job, and are no larger than those that people draw by hand."""

import re
from dataclasses import replace

import pytest

from cyclogear import DesignError, DriveSpec, PlanetarySpec, build
from cyclogear.hardware.motors import MOTORS
from tests.support.gearboxes import built, warnings
from tests.support.verdicts import by_code

USUAL = DriveSpec(15, diameter=80, motor="nema17")
FOR_4 = DriveSpec(20, motor="nema17", torque=4)


def test_an_80_mm_drive_is_low_light_strong_and_tight_and_needs_few_things():
    design = built(USUAL)
    figures = design.figures
    assert figures["height"] <= 48 and figures["mass"] <= 340 and figures["lost_motion_least"] <= 1
    assert figures["torque_limit"] >= 2.5 and figures["torque_peak"] > figures["torque_from_motor"]
    assert len([purchase for purchase in design.purchases if "motor" not in purchase.item]) <= 8
    assert not warnings(design)


def test_4_newton_metres_from_a_nema_17():
    figures = built(FOR_4).figures
    assert figures["torque_limit"] >= 4 and figures["height"] <= 55 and figures["mass"] <= 500


def test_8_newton_metres_in_petg_from_a_nema_23():
    figures = built(DriveSpec(30, torque=8, material="petg", motor="nema23")).figures
    assert figures["torque_limit"] >= 8 and figures["mass"] <= 800


def does_its_job(spec, code):
    try:
        design = build(replace(spec, resolution=0.3))
    except DesignError:
        return None
    return design if not design.failures and code not in warnings(design) else None


@pytest.mark.parametrize(("spec", "code"), [(FOR_4, "strength"), (DriveSpec(20, motor="nema17"), "overload")])
def test_no_smaller_diameter_does_the_job_with_less_mass_and_as_little_play(spec, code):
    """A size that is chosen has no more than 1.5° of play."""
    chosen = built(spec)
    assert by_code(chosen.checks)[code].status == "pass"
    smaller = [replace(spec, diameter=chosen.spec.diameter - less, clearance_method="roller") for less in (2, 4, 8)]
    rivals = filter(None, (does_its_job(one, code) for one in smaller))
    lighter = [rival for rival in rivals if rival.figures["mass"] < chosen.figures["mass"]]
    assert chosen.figures["lost_motion_least"] <= 1.5
    assert [rival.title for rival in lighter if rival.figures["lost_motion_least"] <= 1.5] == []


@pytest.mark.parametrize(
    "spec",
    [
        DriveSpec(50, motor="nema17", motor_torque=0.8),
        DriveSpec(20, motor="nema17", motor_torque=3),
        DriveSpec(12, motor="nema14", motor_torque=2),
        PlanetarySpec(5, motor="nema17", motor_torque=3),
    ],
)
def test_for_a_stall_alone_a_gearbox_grows_to_twice_its_motors_width_and_then_warns(spec):
    design = built(spec)
    assert design.spec.diameter <= 2 * MOTORS[spec.motor].width and "overload" in warnings(design)


def test_a_gearbox_is_wider_than_that_if_nothing_smaller_exists():
    spec, widest = DriveSpec(150, motor="nema11"), 2 * MOTORS["nema11"].width
    assert built(spec).spec.diameter > widest
    with pytest.raises(DesignError, match="cannot make"):
        build(replace(spec, diameter=widest))


@pytest.mark.parametrize(
    "spec",
    [
        DriveSpec(20, diameter=42, motor="nema17"),
        DriveSpec(50, motor="nema17", motor_torque=0.8),
        PlanetarySpec(5, motor="nema17", motor_torque=3),
    ],
)
def test_the_remedy_for_an_overload_passes_when_it_is_carried_out(spec):
    design = built(spec)
    check = by_code(design.checks)["overload"]
    assert check.status == "warn" and check.remedy.changes["motor_torque"] < design.spec.motor_torque
    for asked in (spec, design.spec):
        assert by_code(built(replace(asked, **check.remedy.changes)).checks)["overload"].status == "pass"


@pytest.mark.parametrize("command", ["cycloid-drive 15 --diameter 80", "mechanism planetary 5"])
def test_a_motors_torque_is_its_typical_one_unless_it_is_given(cli, command):
    def stall(options):
        report = cli(f"{command} --resolution 0.3 {options} --json").report
        figures, codes = report["figures"], [check["code"] for check in report["checks"]]
        assert ("overload" in codes) == (figures["torque_from_motor"] is not None)
        return figures["torque_from_motor"] and figures["torque_from_motor"] / figures["ratio"] / figures["efficiency"]

    found = [
        stall(options)
        for options in ("--motor nema17", "--motor nema17 --motor-torque 25Ncm", "--motor-torque 0.1", "")
    ]
    assert found[:3] == pytest.approx([0.42, 0.25, 0.1], rel=1e-4) and found[3] is None


def test_a_weaker_motor_gets_a_lighter_gearbox():
    usual, weak = (built(DriveSpec(20, motor="nema17", motor_torque=torque)) for torque in (None, 0.15))
    assert weak.figures["mass"] < usual.figures["mass"] and "overload" not in warnings(weak)


def test_discs_alone_have_a_peak_torque_too():
    figures = built(DriveSpec(15, disc_only=True)).figures
    assert figures["torque_peak"] >= 2 * figures["torque_limit"] > 0 and figures["peak_limited_by"]


THIN_SHAFT = {"motor": "custom", "motor_circle_diameter": 25, "shaft_diameter": 4}


@pytest.mark.parametrize(("kind", "ratio"), [(DriveSpec, 20), (PlanetarySpec, 5)])
def test_a_key_that_cannot_pass_the_torque_on_is_named_and_stops_the_growth(kind, ratio):
    much, far_more = (built(kind(ratio, torque=torque, **THIN_SHAFT)) for torque in (25, 100))
    assert far_more.spec.diameter == much.spec.diameter < 160 and "strength" in warnings(far_more)
    assert "--shaft-diameter" in " ".join(check.message for check in far_more.checks)


def test_bedding_in_is_not_said_to_take_more_than_the_key_does():
    design = built(DriveSpec(20, torque=20, diameter=70))
    promised = re.findall(r"may take up to ([\d.]+)", by_code(design.checks)["strength"].message)
    assert [torque for torque in promised if float(torque) > 1.05 * design.figures["torque_limit_cam_key"]] == []


def test_a_flange_with_the_screws_for_a_great_torque_prints_without_supports():
    assert "overhang" not in warnings(built(DriveSpec(20, torque=100, **THIN_SHAFT)))
