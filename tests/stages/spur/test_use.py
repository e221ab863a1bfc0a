"""A train as its builder meets it: stood up, bolted down, cranked and loaded."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely

import cyclogear
from cyclogear import OutputSpec, TrainSpec, build
from cyclogear.designfiles.reading import read_entries
from cyclogear.stages.spur.choice import choose
from tests.support import planar, solids
from tests.support.planar import named
from tests.support.verdicts import by_code

EXAMPLES = Path(__file__).parents[3] / "examples"


def built(ratio, **options):
    design = build(TrainSpec(ratio, resolution=0.2, **options))
    assert not design.failures
    return design


def top(body):
    return body.z + body.part.height


def weight(body):
    """A NEMA 17 has about half the density of steel."""
    density = 4 if body.name == "motor" else 7.85 if body.part.purchase else 1.24
    return density * solids.placed(body, 0).volume()


@pytest.mark.parametrize(
    "options",
    [
        {"ratio": 60},
        {"ratio": 2, "motor": "nema23"},
        {"ratio": 12, "reverted": True},
        {"ratio": 60, "printer": "laser"},
    ],
)
def test_it_stands_on_its_feet_alone_and_its_size_is_all_that_it_sweeps(options):
    design = built(**options)
    feet = [body for body in design.bodies if body.part.name == "foot"]
    assert len(feet) == 4 and min(body.z for body in design.bodies if body not in feet) >= feet[0].z + 2
    middle = np.average(
        [body.motion.at(0)[0] for body in design.bodies],
        weights=[weight(body) * ("plate" not in body.name) for body in design.bodies],
    )
    stance = shapely.MultiPoint([(at.real, at.imag) for at in (foot.motion.at(0)[0] for foot in feet)]).convex_hull
    assert stance.buffer(-10).contains(shapely.Point(middle.real, middle.imag))

    corners = []
    for body in design.bodies:
        centre, turn = body.motion.at(0)
        points = np.concatenate([planar.points(layer.shape) for layer in body.part.layers]) * np.exp(1j * turn)
        turns = body.motion.at(1)[1] != turn
        corners += list(centre + (np.abs(points).max() * np.array([1, 1j, -1, -1j]) if turns else points))
    swept = [np.ptp(np.real(corners)), np.ptp(np.imag(corners)), max(map(top, design.bodies)) - feet[0].z]
    stated = [float(side) for side in design.figures["size"].split(" × ")]
    assert all(-0.05 <= one - other < 1.05 for one, other in zip(stated, swept, strict=True))


def test_the_crank_passes_over_everything_else():
    design = built(60)
    others = [body for body in design.bodies if body.name not in ("crank", "input-shaft")]
    assert named(design, "crank").z >= max(map(top, others)) + 1
    push = design.figures["torque_limit"] / 60 / design.figures["efficiency"] / 0.035
    assert any(f"a push of {push:.2g} N on the crank" in note for note in design.notes)


def test_the_drawing_has_a_hole_under_each_foot():
    design = built(60)
    (drawing,) = design.drawings
    feet = [body.motion.at(0)[0] for body in design.bodies if body.part.name == "foot"]
    assert [centre for centre, radius in drawing.circles if radius == 1.5] == pytest.approx(feet)
    assert b"Feet, from the output" in cyclogear.render(design, "svg", OutputSpec(part="mounting"))


def test_the_output_key_is_rated_over_its_gears_height():
    design = built(60)
    assert design.figures["limited_by"] == "output key"
    assert design.figures["torque_limit"] == pytest.approx(25 * 3**2 * design.parts["output-gear"].height / 12_000)


@pytest.mark.parametrize(("printer", "error"), [("fdm", 0.35), ("laser", 0.15), ("resin", 0.16)])
def test_the_teeth_run_through_the_pivots_play_and_the_printers_error(printer, error):
    checks = by_code(built(60, printer=printer).checks)
    for stage in (1, 2):
        check = checks[f"stage-{stage}-center-tolerance"]
        assert (check.status, check.limit) == ("pass", error)


def test_teeth_that_would_bind_warn():
    check = by_code(built(60, backlash=0.05).checks)["stage-1-center-tolerance"]
    assert check.status == "warn" and "more --backlash" in check.message


def test_a_torque_gets_the_smallest_number_of_stages():
    spec = TrainSpec(100, motor="nema17", torque=2)
    volumes = [math.prod(choose(replace(spec, stages=stages)).sized.size) for stages in range(2, 7)]
    assert math.prod(choose(spec).sized.size) == min(volumes) < volumes[0] / 2


@pytest.mark.parametrize("command", ["100 --motor nema17 --torque 2 --bed 180x180", "60 --bed 90x90"])
def test_the_parts_fit_the_bed(cli, command):
    report = cli(f"train {command} --resolution 0.2 -o plate.svg --json").report
    assert max(max(part["size"][:2]) for part in report["parts"]) <= int(command[-3:].lstrip("x"))
    assert report["figures"]["torque_limit"] >= (report["inputs"]["torque"] or 0)


def test_a_motor_alone_gets_a_train_that_survives_it_or_a_warning():
    assert [by_code(built(ratio, motor="nema17").checks)["overload"].status for ratio in (10, 100)] == ["pass", "warn"]


def test_given_modules_keep_thinner_rods_where_the_torques_do_not_fit():
    design = built(60, teeth="60/8,64/8", stage_modules="1.5,1.5", stage_thicknesses="4,4", torque=8)
    assert design.spec.stage_modules == "1.5,1.5" and by_code(design.checks)["strength"].status == "warn"


def test_a_going_train_has_round_pivots_hands_in_front_and_room_on_its_end_arbors():
    design = built(60, step_up=True, profile="clock", spokes=5)
    rods = [named(design, name) for name in ("input-shaft", "arbor-1", "output-shaft")]
    assert [rod.part.size[:2] for rod in rods] == [pytest.approx((size, size), abs=0.05) for size in (4, 3, 2)]
    plate = named(design, "top-plate")
    assert min(top(rods[0]), top(rods[2])) >= top(plate) + 15
    (note,) = (note for note in design.notes if "no escapement" in note)
    assert "Ø45 × 20 mm" in note
    for end in ("input", "output"):
        centre = named(design, f"{end}-shaft").motion.at(0)[0]
        there = [
            body for body in design.bodies if top(body) > plate.z - 20 and body.z < plate.z and end not in body.name
        ]
        assert min(planar.distances(np.array([centre]), planar.outline(body, 0))[0] for body in there) >= 22.5


def test_a_going_train_gets_a_flat_where_a_set_screw_would_slip():
    design = built(60, step_up=True, profile="clock", torque=0.01)
    assert "flat" in named(design, "input-shaft").part.purchase.size and design.figures["torque_limit"] >= 0.01
    assert (design.figures["stages"], design.figures["direction"]) == (2, "same as the input")


def test_a_laser_cut_train_has_keyed_layers_named_spacers_and_no_tiny_tubes():
    design = built(60, printer="laser", thickness=4)
    for layer in design.parts["gear-1"].layers:
        bore = min(layer.shape.interiors, key=lambda ring: ring.centroid.distance(shapely.Point(0, 0)))
        assert bore.bounds[2] < 0.9 * bore.bounds[3]
    spacers = [body.part for body in design.bodies if "spacer" in body.name]
    assert all(part.name in part.purchase.size for part in spacers)
    assert {"tube" in part.purchase.item for part in spacers if part.height < 2.5} == {False}
    assert sum("drill 2.4 mm" in note for note in design.notes) == 3


def test_the_heliostat_is_printed_motorised_and_fits_its_bed():
    spec, output = read_entries(EXAMPLES / "heliostat.toml")[0].specs()
    design = build(replace(spec, resolution=0.5))
    figures = design.figures
    assert figures["ratio"] == 32768 and figures["torque_limit"] >= 5 and figures["torque_peak"] > 7
    assert figures[f"stage_{figures['stages']}_speed"] == pytest.approx(1 / 48 / 60, rel=1e-4)
    assert output.bed == "220x220" and max(max(part.size) for part in design.parts.values()) <= 220
    assert figures["mass"] < 1500 and named(design, "motor")
