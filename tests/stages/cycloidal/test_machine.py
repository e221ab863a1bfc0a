"""The reducer as a machine: it turns, holds together, and can be put together."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest
import shapely
from shapely import affinity

from cyclogear import DriveSpec, build
from cyclogear.model.layers import stack
from cyclogear.stages.cycloidal.analysis.checks import check_profile
from cyclogear.stages.cycloidal.analysis.gaps import check_gaps, measure
from cyclogear.stages.cycloidal.sizing.chooser import choose
from tests.support import planar, solids
from tests.support.bodies import find_collisions

KINDS = {
    "nema17": DriveSpec(15, diameter=80, motor="nema17"),
    "plain shaft, rollers": DriveSpec(11, diameter=100, discs=3, ring_pin_style="roller"),
    "nema23, printed": DriveSpec(
        9, diameter=100, discs=1, motor="nema23", motor_torque=0.4, ring_pin_style="printed", cam_bearing="plain"
    ),
    "dowels": DriveSpec(15, diameter=80, ring_pin_style="dowel"),
    "ring output": DriveSpec(12, diameter=90, motor="nema17", output_member="ring", output_bearing="plain"),
}


@pytest.fixture(scope="module", params=KINDS)
def design(request):
    return build(replace(KINDS[request.param], resolution=0.2))


@pytest.mark.parametrize("seed", range(10))
def test_no_two_solids_overlap_over_an_output_turn(seed):
    rng = random.Random(seed)
    spec = DriveSpec(
        rng.randint(3, 30),
        diameter=rng.randint(100, 160),
        discs=seed % 3 + 1,
        output_pins=rng.randint(3, 7),
        ring_pin_style=rng.choice(["printed", "dowel", "roller"]),
        clearance_method=rng.choice(["roller", "pin-circle", "both"]),
        output_member=rng.choice(["flange", "flange", "ring"]),
        printer=rng.choice(["fdm", "resin", "exact"]),
        resolution=0.2,
    )
    design = build(spec)
    assert not design.failures
    turn = math.tau * spec.ratio
    assert not find_collisions(design.bodies, np.linspace(0, turn, 211), design.tolerance)
    assert not solids.overlapping(design, rng.uniform(0, turn))


def test_every_check_passes(design):
    assert set(planar.statuses(design.checks).values()) == {"pass"}


def test_every_body_is_held_along_the_axis(design):
    # Screws and nuts are held by threads, and a plain shaft by its set screw; neither is drawn.
    threaded = ("screw", "bolt", "nut", "input-shaft", "motor")
    for body in {body.part: body for body in design.bodies}.values():
        for way in () if any(word in body.name for word in threaded) else (1, -1):
            assert solids.blockers(design, body, (0, 0, 0.9 * way)), (body.name, way)


UPRIGHT = [(0, 0, 1), (0, 0, -1)]


def can_arrive(design, body, ways, present):
    return any(
        not any(solids.blockers(design, body, lift * np.array(way), among=present) for lift in (1, 3, 6, 12, 24))
        for way in ways
    )


def test_the_stated_order_of_assembly_is_possible(design):
    order = [planar.named(design, name) for step in design.steps for name in step.bodies]
    assert sorted(body.name for body in order) == sorted(body.name for body in design.bodies)
    machine, aside = [], []
    for step in design.steps:
        bodies = [planar.named(design, name) for name in step.bodies]
        if aside and not step.aside:
            assert any(all(can_arrive(design, body, [way], machine) for body in aside) for way in UPRIGHT), step.text
            machine, aside = machine + aside, []
        present = aside if step.aside else machine
        for body in bodies:
            centre = body.motion.at(0)[0]
            ways = [(centre.real / abs(centre), centre.imag / abs(centre), 0)] if step.sideways else UPRIGHT
            is_copy = body.name[-1].isdigit() and body.part.purchase and not body.name.endswith("-1")
            assert is_copy or can_arrive(design, body, ways, present), body.name
            present.append(body)


@pytest.mark.parametrize(
    ("ratio", "member", "lobes", "speed"),
    [(7, "flange", 7, -1 / 7), (20, "flange", 20, -1 / 20), (20, "ring", 19, 1 / 20)],
)
def test_lobes_and_pins_make_the_ratio(ratio, member, lobes, speed):
    design = build(DriveSpec(ratio, output_member=member, ring_pin_style="dowel"))
    radii = np.abs(planar.points(design.parts["disc-1"].outline.exterior))[:-1]
    assert ((radii > np.roll(radii, 1)) & (radii > np.roll(radii, -1))).sum() == lobes
    assert sum(body.part.name == "ring-pin" for body in design.bodies) == lobes + 1
    output = planar.named(design, "housing" if member == "ring" else "output-flange")
    assert output.motion.at(1.0)[1] == pytest.approx(speed)


@pytest.mark.parametrize(("discs", "pins"), [(1, 5), (2, 5), (2, 7), (3, 4), (3, 7)])
def test_every_output_pin_touches_its_hole_in_every_disc(discs, pins):
    design = build(DriveSpec(14, diameter=90, discs=discs, output_pins=pins, printer="exact"))
    for number in range(1, discs + 1):
        disc = planar.named(design, f"disc-{number}")
        sizes = [2 * hole.distance(hole.centroid) for hole in disc.part.outline.interiors]
        wanted = design.spec.output_roller_diameter + 2 * design.spec.eccentricity
        assert sum(size == pytest.approx(wanted) for size in sizes) == pins
        assert len(sizes) == pins + len(["bore", "arrow"]) + number - 1
        for angle in (0, 2.2, 40):
            for pin in (body for body in design.bodies if body.part.name == "output-pin"):
                assert 0 <= planar.outline(disc, angle).distance(planar.outline(pin, angle)) < 0.011
                assert not planar.bite(planar.outline(disc, angle), planar.outline(pin, angle), 0.01)


@pytest.mark.parametrize(("method", "least"), [("roller", 0.29), ("both", 0.2), ("pin-circle", 0.15)])
def test_clearance_makes_the_disc_smaller(method, least):
    design = build(DriveSpec(15, diameter=80, disc_clearance=0.3, clearance_method=method, ring_pin_style="dowel"))
    disc = planar.outline(planar.named(design, "disc-2"), 1.3)
    gaps = [disc.distance(planar.outline(body, 1.3)) for body in design.bodies if body.part.name == "ring-pin"]
    assert least < min(gaps) and 0.29 < max(gaps) < 0.311


def test_lost_motion_is_what_the_polygons_allow():
    design = build(DriveSpec(15, diameter=80, discs=1, ring_pin_style="printed", resolution=0.02))
    disc, housing = planar.named(design, "disc-1"), planar.named(design, "housing")
    pins = shapely.union_all([planar.outline(body, 0) for body in design.bodies if body.part.name == "output-pin"])
    turns = np.linspace(-0.02, 0.02, 801)
    shape = planar.outline(disc, 0)
    in_holes = np.ptp([turn for turn in turns if not shape.intersects(affinity.rotate(pins, turn, (0, 0), True))])
    assert design.figures["lost_motion"] == pytest.approx(
        math.degrees(planar.play(housing, disc, 0, 1, 0.05) + in_holes), rel=0.04
    )


@pytest.mark.parametrize(
    ("spoil", "code"),
    [
        (lambda parts: parts["disc-1"].outline, "output-holes"),
        (lambda parts: parts["disc-2"].outline.buffer(0.4), "roller-gap"),
        (lambda parts: affinity.rotate(parts["disc-2"].outline, 12, (0, 0)), "roller-gap"),
        (
            lambda parts: parts["disc-2"].outline.buffer(0.6) & shapely.Polygon(parts["disc-2"].outline.exterior),
            "output-holes",
        ),
    ],
)
def test_a_spoiled_disc_is_caught(spoil, code):
    design = build(KINDS["nema17"])
    spoiled = replace(design.parts["disc-2"], form=stack((spoil(design.parts), design.spec.thickness)))
    bodies = [body._replace(part=spoiled) if body.name == "disc-2" else body for body in design.bodies]
    choice, angles = choose(design.spec).choice, np.linspace(0, 6, 12)
    assert planar.statuses(check_gaps(choice, measure(choice, bodies, angles), design.tolerance))[code] == "fail"
    assert find_collisions(bodies, angles, design.tolerance)


@pytest.mark.parametrize(("roller", "code"), [(13, "roller-spacing"), (11.5, "undercut")])
def test_the_conditions_fire_on_sizes_that_bypassed_the_search(roller, code):
    """Sixteen pins on a radius of 31 are 12.1 mm apart."""
    design = build(KINDS["nema17"])
    choice = choose(design.spec).choice
    profile = choice.ring.profile._replace(radius=31, roller=roller / 2, eccentricity=1.6)
    ring = choice.ring._replace(profile=profile, pins=choice.ring.pins._replace(roller=roller))
    assert planar.statuses(check_profile(design.spec, choice._replace(ring=ring)))[code] == "fail"


@pytest.mark.parametrize("support", ["single", "double"])
def test_thin_discs_are_lifted_to_the_motors_flat(support):
    design = build(DriveSpec(9, motor="nema17", thickness=1.7, cam_bearing="plain", output_support=support))
    assert not design.failures and ("tie-ring" in design.parts) == (support == "double")


def test_a_hollow_pilot_keeps_a_wall_to_the_slots_for_the_tie_bolts():
    assert not build(DriveSpec(12, output_roller_bearing="688", output_member="ring", printer="laser")).failures
