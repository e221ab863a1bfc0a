"""Gearboxes that once passed every check and would have cost a reprint, measured on their bodies."""

import re
from dataclasses import replace

import pytest
import shapely

from cyclogear import DriveSpec, PlanetarySpec
from cyclogear.hardware.stock import SCREWS
from tests.support.gearboxes import built, centre, copies, met, sections, spot, top, warnings
from tests.support.planar import named
from tests.support.verdicts import by_code

USUAL = DriveSpec(15, diameter=80, motor="nema17")
HEAVY = DriveSpec(30, torque=8, material="petg", motor="nema23")
TURNING_RING = DriveSpec(20, output_member="ring", motor="nema17")
ONCE_ON_RODS = {
    "compact": DriveSpec(20, diameter=42, motor="nema17"),
    "planetary": PlanetarySpec(5, motor="nema17"),
    "turning ring": TURNING_RING,
    "laser": DriveSpec(15, printer="laser", thickness=4),
}


def made(design):
    return [body for body in design.bodies if not body.part.purchase]


def screw_of(body):
    return SCREWS[float(re.match(r"M([\d.]+)", body.part.purchase.size)[1])]


@pytest.mark.parametrize("name", ONCE_ON_RODS)
def test_screws_hold_the_stack_and_each_nut_is_held_or_takes_a_socket(name):
    design = built(ONCE_ON_RODS[name])
    assert "threaded rod" not in [row.item for row in design.purchases]
    for nut in {body.part: body for body in design.bodies if body.name.split("-")[-2:-1] == ["nut"]}.values():
        if nut.part.fastener:
            screw, span = screw_of(nut), (nut.z, top(nut))
            is_held = met(made(design), spot(centre(nut), screw.nut_corners), *span)
            assert is_held or not met(made(design), spot(centre(nut), 1.5 * screw.nut), *span), nut.name
    assert by_code(design.checks)["tool-access"].status == "pass"


def test_a_cams_key_is_allowed_a_bearing_stress():
    """PETG takes 22 MPa all day, and 60 only at a rolling contact."""
    check = by_code(built(HEAVY).checks)["cam-key"]
    assert check.value <= check.limit == 22


def thickness(body, shape):
    """Of a body within a small shape."""
    return sum(high - low for _, low, high in met([body], shape, body.z, top(body)))


def test_the_lip_over_the_outer_races_is_no_flimsier_than_two_to_one():
    design = built(HEAVY)
    cover, bearing = named(design, "cover"), named(design, "second-output-bearing")
    radius = bearing.part.bounds[2]
    hole = min(shape.distance(shapely.Point(0, 0)) for _, _, shape in sections(cover))
    lip = thickness(cover, spot(hole + 0.3, 0.2))
    assert lip >= 2 and 0 < radius - hole <= 2 * lip


@pytest.mark.parametrize("size", [3, 5])
def test_the_floor_that_a_nut_pulls_on_grows_with_its_screw(size):
    design = built(replace(HEAVY, screw_diameter=size))
    nut, base = copies(design, "nut")[0], named(design, "base")
    assert screw_of(nut).size == size and top(base) - top(nut) >= 0.7 * size - 1e-6


@pytest.mark.parametrize("spec", [USUAL, HEAVY, ONCE_ON_RODS["planetary"]])
def test_the_cover_lands_on_the_outer_races_0_2_mm_before_the_plate(spec):
    design = built(spec)
    cover, plate = named(design, "cover"), named(design, "bearing-plate")
    lower, upper = named(design, "output-bearing"), named(design, "second-output-bearing")
    on_race = spot(upper.part.bounds[2] - 0.3, 0.2)
    assert min(low for _, low, _ in met([cover], on_race, 0, 999)) == pytest.approx(top(upper))
    assert max(high for _, _, high in met([plate], on_race, 0, 999)) == pytest.approx(lower.z)
    assert lower.part.height + named(design, "outer-spacer").part.height == pytest.approx(upper.z - lower.z)
    assert cover.z - top(plate) == pytest.approx(0.2)


def test_each_washer_is_located_by_the_shaft_or_by_a_pocket():
    design = built(USUAL)
    washers, shaft = [body for body in design.bodies if "washer" in body.name], named(design, "input-shaft")
    pressed = {one for joint in design.joints if joint.kind == "press" for one, _ in joint.sound_pairs}
    assert named(design, "upper-washer") in washers
    for washer in washers:
        assert washer in pressed or top(shaft) - washer.z >= min(1, washer.part.height) - 1e-6, washer.name


@pytest.mark.parametrize("spec", [USUAL, HEAVY, TURNING_RING, ONCE_ON_RODS["compact"], ONCE_ON_RODS["planetary"]])
def test_every_printed_step_is_a_whole_number_of_layers_and_no_part_is_under_four(spec):
    parts = built(spec).parts.values()
    steps = {(part.name, round(layer.top, 3)) for part in parts for layer in part.layers}
    assert [step for step in sorted(steps) if abs(step[1] / 0.2 - round(step[1] / 0.2)) > 1e-6] == []
    assert [part.name for part in parts if part.height < 0.8 - 1e-6] == []


@pytest.mark.parametrize("style", [None, "dowel"])
def test_pins_stand_upright_in_their_sockets_while_the_rest_is_put_on(style):
    """A pin that leans by all of its socket's play must still find the 0.4 mm chamfer over it."""
    design = built(replace(TURNING_RING, ring_pin_style=style))
    play = design.spec.pin_fit - design.spec.hole_allowance
    for name, holder in [("output-pin", "base"), *[("ring-pin", "housing")] * bool(style)]:
        pin = copies(design, name)[0]
        (joint,) = [one for one in design.joints if pin in one.ones and named(design, holder) in one.others]
        assert joint.engaged >= 3 - 1e-6 and play * (pin.part.height / joint.engaged - 0.5) <= 0.4, name


@pytest.mark.parametrize("spec", [PlanetarySpec(5, motor="nema23"), PlanetarySpec(4, motor="nema17"), USUAL])
def test_the_head_of_each_mounting_screw_clears_the_motor(spec):
    design = built(spec)
    for nut in copies(design, "mounting-nut"):
        assert not met(design.bodies, spot(centre(nut), screw_of(nut).head), -999, 0)


def test_a_thin_shaft_no_longer_makes_a_huge_drive():
    design = built(DriveSpec(20, torque=10, motor="custom", motor_circle_diameter=25, shaft_diameter=4))
    assert design.spec.diameter < 120 and design.figures["mass"] < 1000
    assert design.figures["limited_by"] == "input shaft" and "strength" in warnings(design)


@pytest.mark.parametrize(
    "spec", [USUAL, *ONCE_ON_RODS.values(), DriveSpec(15, shaft_diameter=4), DriveSpec(15, hollow_diameter=8)]
)
def test_the_bill_of_materials_can_be_ordered_as_written(spec):
    design = built(spec)
    items = [row.item for row in design.purchases]
    assert "grease" in items and not [item for item in items if "shaft" in item or item == "included"]
    assert all(re.search("brass|steel", item) for item in items if "tube" in item)
    assert all(row.size for row in design.purchases)
    set_screws = sum(count for row, count in design.purchases.items() if row.item == "set screw")
    hubs = [hub for joint in design.joints if joint.kind == "set-screw" for hub, _ in joint.sound_pairs]
    assert set_screws == len(hubs)
    for hub in hubs:
        assert "set screw" in " ".join(step.text for step in design.steps), hub.name
