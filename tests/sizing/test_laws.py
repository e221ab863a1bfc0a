"""The four laws on a few seeded jobs, and on the jobs that once broke them. `make fault-search` tries hundreds."""

import random
from dataclasses import replace

import pytest

from cyclogear import DriveSpec, PlanetarySpec, TrainSpec, build
from tests.support import laws
from tests.support.verdicts import by_code


@pytest.mark.parametrize("law", laws.LAWS)
@pytest.mark.parametrize("seed", range(8))
def test_the_laws_hold(law, seed):
    command, options = laws.job(random.Random(seed))
    law(command, options | {"resolution": 0.5}, random.Random(seed))


def drive(ratio, **options):
    return laws.answer("cycloid-drive", {"ratio": ratio, **options})


def test_a_torque_that_is_out_of_reach_gets_the_strongest_and_its_limit_is_named():
    design = build(DriveSpec(15, diameter=80, motor="nema17", torque=20, resolution=0.5))
    check, limit = by_code(design.checks)["strength"], design.figures["torque_limit"]
    assert limit > 7.1 and limit == pytest.approx(drive(15, diameter=80, motor="nema17", torque=10).limit)
    assert check.status == "warn" and f"limited by the {design.figures['limited_by']}" in check.finding


@pytest.mark.parametrize(
    ("options", "most"),
    [({"ratio": 30, "motor": "nema23", "torque": 15}, 923), ({"ratio": 7, "motor": "nema17", "torque": 3.9}, 361)],
)
def test_the_search_finds_what_one_flag_once_had_to(options, most):
    design = build(DriveSpec(**options, resolution=0.5))
    assert (
        design.figures["torque_limit"] >= options["torque"] and design.figures["mass"] <= most and not design.failures
    )


def test_a_free_shaft_grows_until_its_key_takes_the_torque():
    design = build(PlanetarySpec(25, torque=12, resolution=0.5))
    assert design.spec.shaft_diameter == 10 and design.figures["torque_limit"] >= 12


def test_a_wider_housing_is_no_further_short():
    assert all(drive(20, torque=10, diameter=diameter).limit >= 10 for diameter in (85, 90))


@pytest.mark.parametrize(
    ("spec", "flags", "most"),
    [
        (PlanetarySpec(12, motor="nema17", torque=3), {"profile": "involute", "stages": 2}, 295),
        (PlanetarySpec(25, motor="nema17"), {"profile": "involute"}, 323),
    ],
)
def test_a_named_command_keeps_its_defaults_and_names_a_much_lighter_choice(spec, flags, most):
    design = build(replace(spec, resolution=0.5))
    (note,) = [note for note in design.notes if "does the same job" in note]
    assert design.spec.profile == "radial" and all(f"--{name} {value}" in note for name, value in flags.items())
    job = {"ratio": spec.ratio, "motor": spec.motor, "torque": spec.torque, "kind": "planetary"}
    assert laws.answer("gearbox", job).mass <= most < 0.9 * design.figures["mass"]


def test_a_gearbox_that_is_already_the_lightest_has_no_such_note():
    design = build(PlanetarySpec(5, motor="nema17", profile="involute", resolution=0.5))
    assert not [note for note in design.notes if "does the same job" in note]


@pytest.mark.parametrize(("profile", "is_named"), [("radial", True), ("involute", False)])
def test_a_train_names_the_lighter_profile(profile, is_named):
    design = build(TrainSpec(50, motor="nema17", torque=4, bearings="ball", profile=profile, resolution=0.5))
    assert any("--profile involute" in note for note in design.notes) == is_named


@pytest.mark.parametrize(
    ("spec", "changed"),
    [
        (TrainSpec(60, motor="nema17"), {"motor_torque"}),
        (TrainSpec(60, motor_torque=0.5), {"motor_torque", "torque"}),
        (TrainSpec(100, motor="nema14", motor_torque=0.6), {"motor_torque", "torque"}),
    ],
)
def test_a_trains_advice_on_its_motor_ends_the_overload_at_once(spec, changed):
    spec = replace(spec, resolution=0.5)
    changes = by_code(build(spec).checks)["overload"].remedy.changes
    assert changes.keys() == changed and {check.status for check in build(replace(spec, **changes)).checks} == {"pass"}


@pytest.mark.parametrize(("ratio", "torque", "most"), [(50, 20, 1800), (174, 10, 900)])
def test_a_split_ring_whose_narrowest_set_is_weak_takes_another_set_and_not_a_larger_module(ratio, torque, most):
    assert laws.answer("mechanism planetary", {"ratio": ratio, "torque": torque, "split_ring": True}).mass < most


def test_thin_rods_replace_thick_screws_where_that_saves_much():
    job = {"ratio": 64, "torque": 9.6, "motor": "nema17"}
    free, thick = (laws.answer("mechanism planetary", job | fixed) for fixed in ({}, {"screw_diameter": 4}))
    assert free.options["screw_diameter"] == 3 and free.limit >= 9.6 and free.mass < 0.95 * thick.mass


def test_the_size_at_which_screws_get_thicker_is_no_weaker_than_the_one_before():
    smaller, larger = (drive(53, torque=16, discs=1, motor="nema23", diameter=size).limit for size in (129, 131))
    assert larger >= smaller


def test_a_stack_that_falls_short_in_its_room_gets_another_stage():
    job = {"ratio": 30, "torque": 5.9}
    assert all(laws.answer("mechanism planetary", job | {"diameter": size}).limit >= 5.9 for size in (73, 74))
