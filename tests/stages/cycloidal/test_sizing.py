import re
from dataclasses import replace

import numpy as np
import pytest

from cyclogear import DesignError, DriveSpec, build
from cyclogear.stages.cycloidal.sizing import rings
from cyclogear.stages.cycloidal.sizing.chooser import choose, chosen_options
from tests.support import planar


def test_the_ratio_alone_is_enough_and_gets_stock_parts():
    for ratio in range(3, 201):
        drive = choose(DriveSpec(ratio))
        spec = DriveSpec(ratio, **chosen_options(drive), **drive.choice.casing.options())
        assert (spec.ring_pin_style, spec.output_pin_style) == ("printed", "dowel"), ratio
        assert "plain" not in (spec.cam_bearing, spec.output_bearing), ratio


@pytest.mark.parametrize("ratio", [3, 4, 60, 200])
def test_the_extremes_pass_every_check(ratio):
    assert set(planar.statuses(build(DriveSpec(ratio)).checks).values()) == {"pass"}


@pytest.mark.parametrize(
    "fixed",
    [
        {"diameter": 77.7},
        {"pin_circle_diameter": 71.3, "roller_diameter": 5},
        {"eccentricity": 1.234},
        {"shortening": 0.61, "diameter": 90},
        {"eccentricity": 1.5, "shortening": 0.7},
        {"output_pins": 5, "output_roller_diameter": 7.5, "output_circle_diameter": 41.1},
        {"bore": 24, "thickness": 7.5, "disc_clearance": 0.13},
    ],
)
def test_what_is_fixed_is_kept_exactly(fixed):
    design = build(DriveSpec(15, **fixed))
    assert not design.failures
    assert {name: getattr(design.spec, name) for name in fixed} == fixed
    reach = max(np.abs(planar.points(part.outline)).max() for part in design.parts.values())
    assert 2 * reach == pytest.approx(design.spec.diameter)


def test_torque_sizes_the_drive():
    light, heavy = (build(DriveSpec(20, torque=torque)) for torque in (1, 40))
    assert heavy.spec.diameter > light.spec.diameter and heavy.figures["torque_limit"] >= 40
    assert (
        min(value for name, value in heavy.figures.items() if name.endswith("safety_factor") and value is not None) >= 1
    )


def test_too_much_torque_for_a_size_fails_and_names_a_size_that_works():
    spec = DriveSpec(20, torque=30, diameter=70, shaft_diameter=12, resolution=0.3)
    (failure,) = build(spec).failures
    larger = build(replace(spec, diameter=re.search(r"--diameter (\d+(?:\.\d+)?)", failure.message)[1]))
    assert not larger.failures and larger.figures["torque_limit"] >= 30


@pytest.mark.parametrize(
    "fixed",
    [
        {"motor": "nema23", "shaft_length": 5},
        {"motor": "nema17", "flat_length": 1, "torque": 3},
        {"output_bearing": "623", "hollow_diameter": 20},
    ],
)
def test_what_no_diameter_can_mend_is_refused_after_few_searches(fixed, monkeypatch):
    trials, search = [], rings.rings
    monkeypatch.setattr(rings, "rings", lambda trial: trials.append(trial) or search(trial))
    with pytest.raises(DesignError, match=r"nearest that works|Leave out"):
        build(DriveSpec(30, **fixed))
    assert 0 < len(trials) < 120 and all(trial.is_rough for trial in trials)


@pytest.mark.parametrize(
    ("fixed", "words"),
    [
        ({"eccentricity": 5, "pin_circle_diameter": 70}, "loop"),
        ({"roller_diameter": 20, "pin_circle_diameter": 70}, "neighbouring rollers"),
        ({"diameter": 60, "pin_circle_diameter": 70}, "does not fit inside"),
        ({"diameter": 80, "bore": 62}, "between the disc's bore and its roots"),
        ({"diameter": 80, "output_pins": 70}, "run into each other"),
        ({"diameter": 30, "motor": "nema17"}, "motor"),
        ({"eccentricity": 1.5, "shortening": 0.6, "pin_circle_diameter": 70}, "shortening is"),
    ],
)
def test_conflicts_name_the_values_and_the_nearest_that_work(fixed, words):
    with pytest.raises(DesignError, match=words) as refusal:
        build(DriveSpec(15, **fixed))
    cause, remedy = str(refusal.value).split("The nearest that works is")
    assert all(f"--{name.replace('_', '-')} {value}" in cause for name, value in fixed.items() if name != "motor")
    remedies = re.findall(r"--([a-z-]+) (\d+(?:\.\d+)?)", remedy)
    assert remedies
    for name, value in remedies:
        assert not build(DriveSpec(15, **{**fixed, name.replace("-", "_"): value})).failures


@pytest.mark.parametrize(
    ("fixed", "words"),
    [
        ({"bore": 23.7}, "plain printed cams"),
        ({"roller_diameter": 5.5}, "printed into the housing"),
        ({"output_roller_diameter": 5.5}, "output-pin"),
        ({"shaft_diameter": 6.35}, "plain printed holes"),
    ],
)
def test_odd_sizes_fall_back_to_printed_parts_and_say_so(fixed, words):
    design = build(DriveSpec(15, **fixed))
    assert not design.failures and words in " ".join(design.notes)


@pytest.mark.parametrize(
    ("options", "code"),
    [
        ({"shortening": 0.3}, "shortening"),
        ({"motor": "nema17", "discs": 3, "thickness": 10}, "shaft-length"),
        ({"motor": "nema17", "torque": 60}, "cam-key"),
        ({"ratio": 100, "diameter": 80, "eccentricity": 0.2}, "lost-motion"),
    ],
)
def test_doubtful_drives_get_a_warning(options, code):
    assert planar.statuses(build(DriveSpec(**{"ratio": 15, **options})).checks)[code] == "warn"


def test_a_motor_may_have_a_thicker_shaft():
    design = build(DriveSpec(15, motor="nema23", shaft_diameter=8))
    assert not design.failures and design.parts["cam-1"].outline.interiors[0].bounds[0] == pytest.approx(
        -4.15, abs=0.005
    )


def test_a_deep_undercut_fails_names_what_works_and_can_be_overridden(cli):
    line = "cycloid-drive 15 --roller-diameter 12 --pin-circle-diameter 70 --shortening 0.9 --part disc-1"
    remedies = re.findall(r"--[a-z-]+ \d+(?:\.\d+)?", cli(line, 2).err.split("The nearest that works is")[1])
    assert len(remedies) == 3 and all(cli(f"{line} {remedy}").out for remedy in remedies)
    assert b"<path" in cli(f"{line} --ignore-checks").out


def test_two_conflicts_at_once_name_the_fewest_options_to_leave_out():
    fixed = {"motor": "nema14", "thickness": 6, "flat_length": 0.1, "output_bearing": "684", "output_pins": 5}
    with pytest.raises(DesignError, match="Leave out") as refusal:
        build(DriveSpec(5, **fixed))
    advice = str(refusal.value).split("Leave out")[1]
    assert set(re.findall(r"--[a-z-]+", advice)) == {"--flat-length", "--output-bearing"}
    assert not build(DriveSpec(5, motor="nema14", thickness=6, output_pins=5, resolution=0.3)).failures


def test_the_journal_is_wider_than_a_thick_shafts_pocket():
    design = build(DriveSpec(9, thickness=8, bore=89, shaft_diameter=60, resolution=0.3))
    assert not design.failures


def test_a_tool_that_breaks_through_a_cam_fails_checks_and_raises_nothing():
    design = build(DriveSpec(5, output_pins=6, motor="nema17", shaft_length=13.3, cutter_diameter=12))
    assert "cutter" in [check.code for check in design.failures]
