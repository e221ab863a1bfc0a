"""A train as a machine."""

import math
from dataclasses import replace

import pytest

from cyclogear import DesignError, TrainSpec, build
from tests.support import planar, solids

KINDS = {
    "motion work": {"ratio": 12, "reverted": True, "profile": "clock"},
    "going train": {"ratio": 60, "step_up": True, "profile": "clock", "spokes": 5},
    "lanterns": {"ratio": 60, "step_up": True, "profile": "lantern"},
    "lanterns on a motor": {"ratio": 45, "profile": "lantern", "motor": "nema17", "motor_torque": 0.01},
    "laser lanterns": {"ratio": 60, "profile": "lantern", "printer": "laser"},
    "large lanterns": {"ratio": 60, "profile": "lantern", "step_up": True, "module": 5, "bearings": "ball"},
    "idler and motor": {"ratio": 60, "motor": "nema17", "motor_torque": 0.005, "direction": "opposite"},
    "laser": {"ratio": 60, "printer": "laser", "thickness": 4},
    "helical": {"ratio": 20, "helix_angle": 20, "bearings": "ball"},
}


@pytest.mark.parametrize("kind", KINDS)
def test_it_passes_every_check_and_no_solids_overlap(kind):
    design = build(TrainSpec(**KINDS[kind], resolution=0.2))
    statuses = planar.statuses(design.checks)
    assert {"collision", "rubbing", "retention", "assembly", "stage-2-interference"} <= statuses.keys()
    assert {"mounting", "tool-access", "stage-2-center-tolerance"} <= statuses.keys()
    assert set(statuses.values()) == {"pass"}
    assert not solids.overlapping(design, 1.234)
    speed, ratio = planar.named(design, "output-gear").motion.at(1.0)[1], design.spec.target
    speed -= planar.named(design, "output-gear").motion.at(0.0)[1]
    assert abs(speed) == pytest.approx(float(ratio if design.spec.step_up else 1 / ratio))
    meshes = design.figures["stages"] + ("idler" in design.parts)
    assert (speed < 0) == (meshes % 2 == 1) and design.spec.direction in (None, "opposite" if speed < 0 else "same")


def test_a_reverted_train_ends_on_its_input_axis():
    design = build(TrainSpec(12, reverted=True))
    assert planar.named(design, "output-gear").motion.at(0)[0] == pytest.approx(0, abs=1e-9)


def test_each_stage_is_sized_for_its_own_load():
    design = build(TrainSpec(32768, torque=500, material="steel", bearings="ball", resolution=0.5))
    stages = range(1, design.figures["stages"] + 1)
    modules = [design.figures[f"stage_{stage}_module"] for stage in stages]
    assert modules == sorted(modules) and modules[-1] > 2 * modules[0]
    assert design.figures[f"stage_{stages[-1]}_torque"] == 500
    assert {planar.statuses(design.checks)[f"stage-{stage}-bending"] for stage in stages} == {"pass"}


def test_backlash_adds_up_at_the_output():
    design = build(TrainSpec(60, teeth="60/8,64/8", stage_modules="2,2", backlash=0.3))
    assert design.figures["output_backlash"] == pytest.approx(math.degrees(0.3 / 64 + 0.3 / 60 / 8), rel=0.06)


def test_a_laser_cuts_every_layer_from_one_sheet():
    design = build(TrainSpec(60, printer="laser", thickness=4))
    assert {round(layer.top - layer.bottom, 6) for part in design.parts.values() for layer in part.layers} == {4}


def test_lanterns_cannot_be_reverted():
    with pytest.raises(DesignError, match="--profile clock"):
        TrainSpec(12, reverted=True, profile="lantern")


def test_a_bearing_in_a_thick_sheet_stands_on_a_ledge():
    assert not build(TrainSpec(5, bearings="ball", module=1, thickness=6, printer="laser", resolution=0.2)).failures


def test_warnings_about_teeth_name_no_flag_of_a_pair():
    design = build(TrainSpec("191/23", torque=2, tolerance=0.001, rolling_diameter=2.55, resolution=0.2))
    (message, *_) = [check.message for check in design.checks if check.code.endswith("addendum")]
    assert "--addendum" not in message and "rolling diameter" in message


def test_a_motors_shaft_reaches_the_set_screw_through_a_thick_plate():
    spec = TrainSpec(4, motor="nema17", printer="laser", thickness=10, bearings="ball", resolution=0.3)
    design = build(spec)
    bodies = {body.part.name: body for body in design.bodies}
    gear, shaft = bodies["input-gear"], bodies["input-shaft"]
    assert shaft.z + shaft.part.height >= gear.z + gear.part.cross_holes[0].z + 1.5
    assert not design.failures
    for one in (design, build(design.spec)):
        assert [check.status for check in one.checks if check.code == "shaft-length"] == ["warn"]
    with pytest.raises(DesignError, match=f"Use --shaft-length {shaft.part.height:g} or more"):
        build(replace(spec, shaft_length=24))


def test_a_loaded_shaft_that_is_too_thin_for_a_key_fails_its_joints(cli):
    report = cli("train 4 --torque 0.001 --shaft-diameter 0.2 -o train.svg --json", 2).report
    assert "joints" in [check["code"] for check in report["checks"] if check["status"] == "fail"]


def test_a_saved_train_keeps_its_rods_although_a_thinner_one_has_a_wider_bearing():
    spec = TrainSpec(
        "191/23",
        bearings="ball",
        direction="opposite",
        motor="nema23",
        tolerance=0.001,
        printer="laser",
        resolution=0.5,
        shaft_diameter=6.86,
    )
    design = build(spec)
    assert design.figures["output_shaft"] == "15 mm D-shaft" and build(design.spec).figures == design.figures
