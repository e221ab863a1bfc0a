"""Reducers with the bearings, motors, units and sizes that people bring."""

import re
from pathlib import Path

import numpy as np
import pytest

from cyclogear import DesignError, DriveSpec, PairSpec, build
from cyclogear.designfiles.reading import read_entries
from tests.support import planar


def report(cli, options):
    return cli(f"cycloid-drive {options} --json").report


def bought(found):
    return "; ".join(f"{row['count']} {row['item']} {row['size']}" for row in found["bill_of_materials"])


def test_reprap_ltds_disc_has_its_holes_under_its_lobes(cli):
    cli(
        "cycloid-drive 8 --save a.toml --pin-circle-diameter 50 --roller-diameter 5.3 --eccentricity 1.6667 "
        "--output-pins 4 --bore 24.1 "
        "--output-circle-diameter 34 --output-roller-diameter 5.3 --discs 1 --thickness 3 --printer exact",
    )
    disc = build(read_entries(Path("a.toml"))[0].specs()[0])
    outline = disc.parts["disc-1"].outline
    holes = [hole for hole in outline.interiors if abs(2 * hole.distance(hole.centroid) - 8.6334) < 0.01]
    assert [round(hole.distance(outline.exterior), 1) for hole in holes] == [2.7] * 4


def test_faze4s_slight_undercut_is_trimmed(cli):
    found = report(
        cli,
        "27 --pin-circle-diameter 85 --roller-diameter 8 --eccentricity 1.3 --output-pins 8 --bore 27 "
        "--output-circle-diameter 46 --output-roller-diameter 10 --thickness 9 --printer exact",
    )
    (undercut,) = [check for check in found["checks"] if check["code"] == "undercut"]
    assert undercut["status"] == "warn" and "0.003" in undercut["message"]


def test_a_wide_output_bearing_and_ball_bearings_as_rollers(cli):
    found = report(
        cli,
        "30 --diameter 80 --motor nema17 --pin-circle-diameter 63 --roller-diameter 4 --eccentricity 0.75 "
        "--output-pins 8 --output-circle-diameter 41.5 --output-roller-diameter 10 --output-pin-diameter 5 "
        "--cam-bearing 6803 --output-bearing 6810 --thickness 10 --disc-clearance 0.08",
    )
    assert "6810" in bought(found) and "MR105" in bought(found)


@pytest.mark.parametrize(
    ("flag", "name", "size"),
    [
        ("output", "6814", (70, 90, 10)),
        ("cam", "625", (5, 16, 5)),
        ("cam", "6703", (17, 23, 4)),
        ("cam", "6800-2RS", (10, 19, 5)),
        ("cam", "61802", (15, 24, 5)),
        ("cam", "10x19x5", (10, 19, 5)),
    ],
)
def test_ordinary_bearings(flag, name, size):
    design = build(DriveSpec(20, **{f"{flag}_bearing": name}))
    part = next(part for part in design.counts if part.name == f"{flag}-bearing")
    radii = np.abs(planar.points(part.outline))
    assert not design.failures and (2 * radii.min(), 2 * radii.max(), part.height) == pytest.approx(size, abs=0.02)


def test_an_unknown_bearing_is_not_corrected_by_its_spelling():
    with pytest.raises(DesignError) as refusal:
        DriveSpec(20, output_bearing="6899")
    assert "689 " not in str(refusal.value) and re.search(r"\d+x\d+x\d+", str(refusal.value))


# BOSL2's ball_bearings.scad quotes NSK's and LILY's sizes for the flanged forms of five of these. The MR126 is NMB's
# L-1260ZZ, as parts lists quote it.
SHIELDED = {
    "683": "3 x 7 x 3", "684": "4 x 9 x 4", "mr105": "5 x 10 x 4", "mr126": "6 x 12 x 4", "688": "8 x 16 x 5",
    "6700": "10 x 15 x 4",
}  # fmt: skip


@pytest.mark.parametrize("name", SHIELDED)
def test_shielded_widths_are_listed_as_such(cli, name):
    listed = bought(report(cli, f"12 --resolution 0.5 --output-roller-bearing {name}"))
    assert f"{name.upper()}ZZ ({SHIELDED[name]} mm)" in listed


def test_a_reducer_within_its_motors_square():
    design = build(DriveSpec(20, diameter=42, motor="nema17"))
    assert not design.failures and max(max(part.size[:2]) for part in design.parts.values()) <= 42.01


@pytest.mark.parametrize("motor", ["nema11", "nema14", "nema23", "nema34"])
def test_other_motors(motor):
    assert not build(DriveSpec(15, motor=motor, resolution=0.2)).failures


def test_a_hollow_centre_is_free_from_end_to_end():
    design = build(DriveSpec(15, hollow_diameter=12, resolution=0.2))
    for body in design.bodies:
        assert np.abs(planar.points(planar.outline(body, 0.7))).min() > 5.95, body.name


def test_discs_alone(cli):
    names = {part["name"] for part in report(cli, "15 --disc-only")["parts"]}
    assert "disc-1" in names and not names & {"housing", "base", "cover"}


@pytest.mark.parametrize("material", ["abs", "asa", "pc", "pom", "pa-cf", "acrylic", "plywood", "brass"])
def test_materials(material):
    assert build(PairSpec(20, 10, material=material, torque=1)).figures["wheel_safety_factor"] > 0


@pytest.mark.parametrize(
    ("text", "torque"),
    [
        ("120kgcm", 11.768),
        ("120 kgf·cm", 11.768),
        ("45Ncm", 0.45),
        ("300 mN·m", 0.3),
        ("10in-lb", 1.12985),
        ("100 oz.in", 0.70616),
        ("2ft·lb", 2.71164),
    ],
)
def test_torque_units(text, torque):
    assert DriveSpec(20, torque=text).torque == pytest.approx(torque, rel=1e-4)


def test_an_unknown_unit_gets_those_that_are_known():
    with pytest.raises(DesignError, match=r"mm") as refusal:
        PairSpec(20, 10, backlash="1deg")
    assert "Write 1" not in str(refusal.value)


@pytest.mark.parametrize(
    "options", ["8 --diameter 120", "80", "20 --output-member ring --diameter 100 --discs 3", "15 --printer laser"]
)
def test_screws_and_dowels_can_be_bought(cli, options):
    # Screws as shops sell them, and ISO 2338.
    longest_screw, longest_dowel = {2: 40, 2.5: 40, 3: 50, 4: 80, 5: 100, 6: 150, 8: 200}, {2: 20, 3: 30, 4: 40, 5: 50}
    rows = report(cli, options)["bill_of_materials"]
    sizes = [(row["item"], re.search(r"([\d.]+) x ([\d.]+)", row["size"])) for row in rows]
    screws = [(float(size[1]), float(size[2])) for item, size in sizes if "screw" in item and size]
    assert screws and len(screws) == sum("screw" in item for item, _ in sizes)
    assert all(length <= longest_screw[diameter] for diameter, length in screws)
    assert all(float(size[2]) <= longest_dowel.get(float(size[1]), 60) for item, size in sizes if "dowel" in item)


def test_a_motors_screws_open_into_a_wide_hole_of_the_boss():
    spec = DriveSpec(29, motor="nema11", output_member="ring", output_support="single", pin_circle_diameter=134)
    assert not build(spec).failures


@pytest.mark.parametrize(("motor", "diameter"), [("nema23", 73), ("nema34", 106)])
def test_a_motors_screw_holes_open_to_an_edge_that_is_too_near(motor, diameter):
    assert not build(DriveSpec(15, motor=motor, diameter=diameter)).failures


def test_the_nuts_of_tie_rods_clear_the_bearing_plate():
    spec = DriveSpec(123, output_member="ring", thickness=40, pin_circle_diameter=322.7, printer="sls", resolution=0.5)
    design = build(spec)
    assert any(body.part.name == "tie-bolt-nut" for body in design.bodies)
    assert not design.failures


def test_the_spacer_clears_the_inner_race_of_a_thick_shafts_bearing():
    design = build(DriveSpec(199, thickness=6, pin_circle_diameter=401.5, printer="exact", resolution=0.5))
    assert any(body.part.name == "upper-bearing" for body in design.bodies)
    assert not design.failures


def test_a_housing_with_printed_pins_leaves_a_wall_between_the_flange_and_its_screws():
    assert not build(DriveSpec(78, ring_pin_style="printed", thickness=5, pin_circle_diameter=217.1)).failures


def test_the_thinnest_shaft_has_a_flat_that_is_too_slight_to_be_a_key():
    design = build(DriveSpec(17, motor="nema17", diameter=42.3, discs=1, thickness=4, shaft_diameter=0.0392))
    assert {joint.flat_depth > 0 for joint in design.joints if joint.kind == "key"} == {True}
    assert (design.figures["limited_by"], design.figures["torque_limit"]) == ("cam key", 0)
    assert [check.code for check in design.failures] == ["joints"]


def test_a_design_whose_shaft_was_lengthened_is_the_same_when_built_from_its_own_spec():
    sizes = {"diameter": 450, "output_pins": 5, "bearing_fit": 0.745, "thickness": 1.55, "resolution": 0.5}
    design = build(DriveSpec(6, motor="nema23", output_member="ring", torque=30, material="pa-cf", **sizes))
    assert design.spec.shaft_length > 21
    assert [body.z for body in build(design.spec).bodies] == [body.z for body in design.bodies]
