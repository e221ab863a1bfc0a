"""The command that takes a job and chooses the machine."""

import math
import random
import re

import pytest

from cyclogear import DesignError, GearboxSpec, build
from tests.support import random_designs, solids
from tests.support.verdicts import by_code


def built(ratio, **options):
    return build(GearboxSpec(ratio, resolution=0.5, **options))


def test_the_winner_is_the_lightest_row_of_the_comparison_and_names_the_second(cli):
    job = "15 --motor nema17 --torque 4 --json"
    rows = sorted(cli(f"compare {job}").report["designs"], key=lambda row: row["figures"]["mass"])
    report = cli(f"gearbox {job}").report
    assert report["figures"] == rows[0]["figures"] | {"kind": rows[0]["kind"]} and report["command"] == "gearbox"
    assert "carries 4 N·m" in report["notes"][0] and f"(--kind {rows[1]['kind']})" in report["notes"][0]


@pytest.mark.parametrize(
    ("kind", "part"),
    [("cycloidal", "disc-1"), ("planetary", "stage-1-carrier"), ("Split Ring", "output-ring"), ("train", "top-plate")],
)
def test_a_kind_can_be_asked_for(kind, part):
    design = built(45, kind=kind, torque=1)
    assert part in design.parts and design.figures["kind"] == design.spec.kind == kind.lower().replace(" ", "-")
    assert design.figures["torque_limit"] >= 1 and not design.failures


def test_repeating_planetary_fixes_the_number_of_stages():
    assert [built(36, kind=",".join(["planetary"] * count)).figures["stages"] for count in (2, 3)] == [2, 3]


@pytest.mark.parametrize("kind", ["cycloidal,planetary", "planetary,train", "", "worms"])
def test_stages_that_cannot_be_built_are_refused_with_some_that_can(kind):
    with pytest.raises(DesignError, match=r"--kind: .*(Use planetary,cycloidal|Choose from)"):
        GearboxSpec(100, kind=kind)


def test_a_job_that_nothing_does_names_the_strongest_and_a_torque_that_works(cli):
    message = cli("gearbox 15 --kind cycloidal --motor nema17 --diameter 70 --torque 20 -o joint/", 2).err
    safe = re.search(r"Use --torque ([\d.]+),", " ".join(message.split()))[1]
    figures = built(15, kind="cycloidal", motor="nema17", diameter=70, torque=safe).figures
    assert float(safe) <= figures["torque_limit"] <= 1.02 * float(safe) and "limited by the" in message


def test_the_diameter_is_room_and_not_a_size():
    free, roomy, tight = (built(20, kind="cycloidal", torque=2, diameter=size).figures for size in (None, 200, 50))
    assert roomy == free and tight["outside_diameter"] <= 50 < free["outside_diameter"] and tight["torque_limit"] >= 2


def test_where_no_kind_fits_each_says_why():
    with pytest.raises(DesignError, match=r"Not cycloidal: Its nearest ratio is 4.*Not train: It is [\d.]+ mm across"):
        built("4.5", diameter=20)


def test_a_ratio_within_the_tolerance_will_do_and_its_error_is_reported():
    design = built("20.1", kind="cycloidal")
    assert design.figures["ratio_error"] == pytest.approx(20 / 20.1 - 1)
    with pytest.raises(DesignError, match=r"0\.5 % off"):
        built("20.1", kind="cycloidal", tolerance="0.1%")


def test_an_option_that_a_train_lacks_leaves_the_train_out():
    assert built(5).figures["kind"] == "train" and built(5, output_support="double").figures["kind"] != "train"


@pytest.mark.parametrize(("motor_torque", "status"), [(0.42, "pass"), (0.2, "warn")])
def test_a_motor_that_stalls_short_of_the_torque_warns(motor_torque, status):
    design = built(15, kind="cycloidal", motor="nema17", motor_torque=motor_torque, torque=3)
    assert by_code(design.checks)["motor-torque"].status == status


@pytest.mark.parametrize(("torque", "is_noted"), [(2, False), (4, True)])
def test_a_job_that_needs_most_of_the_holding_torque_gets_a_note(torque, is_noted):
    design = built(15, kind="cycloidal", motor="nema17", torque=torque)
    assert any("holding torque" in note for note in design.notes) == is_noted


def test_a_key_reaches_the_first_suns_set_screw_over_a_base_that_is_thick_for_its_nuts():
    design = built(48, kind="planetary,cycloidal", motor="nema23", printer="exact", torque=8, screw_diameter=5)
    assert not design.failures and design.parts["stage-1-sun"].cross_holes


def test_mixed_stages_that_fall_short_name_their_strongest():
    with pytest.raises(DesignError, match="first stage's sun's key") as refusal:
        built(30, kind="planetary,cycloidal", motor="nema23", torque=15)
    safe = float(re.search(r"Use --torque ([\d.]+),", str(refusal.value))[1])
    assert (
        safe > 9 and built(30, kind="planetary,cycloidal", motor="nema23", torque=safe).figures["torque_limit"] >= safe
    )


@pytest.fixture(scope="module")
def mixed():
    return built(150, kind="planetary,cycloidal", motor="nema17")


def test_mixed_stages_pass_every_check_and_have_both_stages_parts(mixed):
    assert {check.status for check in mixed.checks} == {"pass"} and mixed.figures["ratio"] == 150
    assert {"stage-1-sun", "stage-1-ring", "stage-1-carrier", "partition", "housing", "disc-2"} <= mixed.parts.keys()
    assert {"stage-1-sun-mesh", "roller-gap"} <= {check.code.replace("contact-ratio", "mesh") for check in mixed.checks}


def test_mixed_stages_turn_at_their_ratios_without_overlap(mixed):
    bodies, first = (
        {body.name: body for body in mixed.bodies},
        1 + mixed.figures["stage_1_ring_teeth"] / mixed.figures["stage_1_sun_teeth"],
    )
    turns = {name: float(bodies[name].motion.at(0.3)[1] - bodies[name].motion.at(0)[1]) / 0.3 for name in bodies}
    assert turns["stage-1-carrier"] == pytest.approx(1 / first) == turns["intermediate-shaft"]
    assert turns["output-flange"] == pytest.approx(-1 / 150)
    assert not solids.overlapping(mixed, 0.37 * math.tau * first)


def test_the_first_stages_play_adds_to_the_seconds(mixed):
    figures = mixed.figures
    of_second = sum(value for name, value in figures.items() if name.startswith("lost_motion_from_"))
    assert 0.1 < figures["lost_motion_most"] - of_second < 1


def test_the_key_between_the_stages_is_rated_from_its_measured_length(mixed):
    """A flat bears on half its width, most at the edge. PLA is allowed 25 MPa."""
    (key,) = [joint for joint in mixed.joints if joint.kind == "key" and joint.ones[0].name == "stage-1-carrier"]
    figures, width_squared = mixed.figures, 4 * key.flat_depth * (key.diameter - key.flat_depth)
    on_shaft = 25 * width_squared * key.engaged / 12 / 1000
    assert 0.5 < figures["torque_limit_first_stage_carrier_key"] / (on_shaft * figures["lobes"]) < 0.9


@pytest.mark.parametrize(
    "options",
    [
        {"ratio": 100, "kind": "planetary,cycloidal", "torque": 3},
        {"ratio": 240, "kind": "planetary,split-ring", "motor": "nema17", "motor_torque": 0.03},
    ],
)
def test_mixed_stages_export_and_come_out_the_same_from_their_saved_design(options):
    assert random_designs.examine("gearbox", options | {"resolution": 0.5}, True, random.Random(1)) is None


@pytest.mark.parametrize("options", [{"printer": "laser"}, {"hollow_diameter": 8}])
def test_mixed_stages_refuse_what_they_cannot_be(options):
    with pytest.raises(DesignError, match=r"--kind planetary,cycloidal cannot .*(sheet|solid).* Use another --kind\.$"):
        built(100, kind="planetary,cycloidal", **options)
