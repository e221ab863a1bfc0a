"""A failed check that sees only shapes still names what to change, and that change works."""

import re
from dataclasses import replace

import pytest

from cyclogear import DesignError, DriveSpec, EpicycloidSpec, PairSpec, TrainSpec, build, render
from cyclogear.commands.advice import advised
from cyclogear.errors import CheckError
from cyclogear.model.findings import GUESS


@pytest.mark.parametrize(
    "spec",
    [
        EpicycloidSpec(3, module=2.5, hole_allowance=1.89, resolution=0.3),
        EpicycloidSpec(5, train="compound", hole_allowance=1.89, pin_fit=0.01, resolution=0.3),
    ],
)
@pytest.mark.parametrize("is_saved", [False, True])
def test_the_option_to_blame_is_named_and_leaving_it_out_works(spec, is_saved):
    design = build(build(spec).spec if is_saved else spec)
    assert design.failures
    for check in design.failures:
        names = re.findall(r"--([a-z-]+)", check.message)
        assert "hole-allowance" in names and "module" not in names, check.message
    assert not build(replace(design.spec if is_saved else spec, **{n.replace("-", "_"): None for n in names})).failures


@pytest.mark.parametrize(
    ("spec", "code"),
    [
        (EpicycloidSpec(3, module=2.5, hole_allowance=1.89, resolution=0.3), "retention"),
        (TrainSpec(4, kerf=5, resolution=0.3), "cutter"),
        (PairSpec(16, 6, module=0.3), "tooth-thickness"),
        (PairSpec(16, 6, torque=1), "bending"),
        (PairSpec(16, 12, addendum=1, dedendum=0.9), "root-clearance"),
        (DriveSpec(11, disc_only=True, diameter=60, torque=30), "strength"),
        (DriveSpec(11, disc_only=True, speed=9000), "wear"),
        (DriveSpec(11, disc_only=True, speed=9000), "temperature"),
    ],
)
def test_a_remedys_changes_make_its_check_pass(spec, code):
    (row,) = (row for row in build(spec).report()["checks"] if row["code"] == code)
    assert row["status"] != "pass" and row["message"].endswith(row["remedy"]["text"])
    (check,) = (check for check in build(replace(spec, **row["remedy"]["changes"])).checks if check.code == code)
    assert (check.status, check.remedy) == ("pass", None)


def test_a_tool_that_is_too_wide_is_blamed_before_the_teeth():
    failures = {check.code: check.message for check in build(TrainSpec(4, kerf=5, resolution=0.3)).failures}
    assert failures["stage-1-interference"].endswith("Use a finer tool first.")
    assert "The widest that works is --kerf" in failures["cutter"]
    assert not any("--addendum" in message or GUESS.text in message for message in failures.values())


def test_a_refusal_begins_with_the_tool_that_caused_the_other_failures():
    design = build(PairSpec(38, 19, module=2, cutter_diameter=3.17))
    with pytest.raises(CheckError) as refusal:
        render(design, "svg")
    message = str(refusal.value)
    assert message.index("The widest that works is --cutter-diameter") < message.index("fail too: interference, ")
    assert "overlap" not in message


@pytest.mark.parametrize("thickness", [0.112, 0.6])
def test_a_size_is_blamed_among_many_options_of_which_one_is_needed(thickness):
    others = {"spokes": 5, "direction": "opposite", "motor": "nema23", "printer": "sls", "profile": "involute"}
    design = build(TrainSpec("191/23", tolerance=0.001, resolution=0.5, thickness=thickness, **others))
    assert [check.remedy.changes for check in design.failures] == [{"thickness": None}] * len(design.failures) != []


def test_all_sizes_are_left_out_where_the_request_is_refused_without_its_other_options():
    sizes = {"thickness": 0.6, "hole_allowance": 1.9}
    spec = TrainSpec("191/23", tolerance=0.001, resolution=0.5, **sizes)
    failed = build(replace(spec, hole_allowance=None))

    def trial(other):
        if other.tolerance is None:
            raise DesignError("191 teeth are too many.")
        return failed if any(getattr(other, name) for name in sizes) else replace(failed, checks=[])

    vague = replace(failed, checks=[replace(failed.failures[0], remedy=GUESS)])
    assert advised(spec, vague, trial).failures[0].remedy.changes == dict.fromkeys(sizes)


@pytest.mark.parametrize(("shape", "bore", "tool"), [("hex", 3.41, 6), ("d", 3.94, 2), ("keyway", 2.86, 3.17)])
def test_reliefs_that_would_cut_a_pinion_apart_blame_the_tool(shape, bore, tool):
    spec = PairSpec(
        16, 8, module=1, pinion_bore=bore, bore_shape=shape, cutter_diameter=tool, printer="exact", resolution=0.2
    )
    assert {"cutter", "outline"} <= {check.code for check in build(spec).failures}


def test_a_motors_gear_stays_whole_and_the_named_tool_works():
    spec = TrainSpec(45, motor="nema23", tolerance=0.001, printer="laser", resolution=0.2, kerf=5.25)
    design = build(spec)
    assert design.parts["input-gear"].outline.geom_type == "Polygon"
    (message,) = (check.message for check in design.failures if check.code == "cutter")
    assert not build(replace(spec, kerf=float(re.search(r"--kerf ([\d.]+)\.$", message)[1]))).failures


@pytest.mark.parametrize("shape", ["hex", "d", "keyway"])
def test_the_largest_bore_leaves_room_for_its_reliefs(shape):
    spec = PairSpec(16, 6, module=3, pinion_bore=50, bore_shape=shape, cutter_diameter=3.17, printer="laser")
    with pytest.raises(DesignError) as refusal:
        build(spec)
    largest = float(re.search(r"--pinion-bore ([\d.]+);", str(refusal.value))[1])
    assert largest > 3 and not build(replace(spec, pinion_bore=largest)).failures


def test_teeth_that_a_cutter_leaves_filled_in_can_still_be_measured():
    spec = EpicycloidSpec(9, train="compound", module=2.5, pen_length=25, cutter_diameter=9.91)
    assert "cutter" in {check.code for check in build(spec).failures}
