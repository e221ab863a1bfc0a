"""Joints that once passed every check and would not have worked, measured on whole designs."""

import math

import numpy as np
import pytest
import shapely

from cyclogear import DriveSpec, HypocycloidSpec, HypotrochoidSpec, PlanetarySpec, TrainSpec, build
from cyclogear.checks.holds import Holds
from cyclogear.checks.retention import free_travel
from cyclogear.checks.survey import Survey
from cyclogear.hardware import bearings
from cyclogear.model.arrays import extent, moved
from tests.support.planar import named
from tests.support.verdicts import by_code

# Makers' widest faces on an inner race, by the bearing's name.
ABUTMENTS = {"mr105": 6.0, "688": 10.0, "6805": 27.5}


def sound(spec):
    design = build(spec)
    assert not design.failures
    return design


def top(body):
    return body.z + body.part.height


def copies(design, name):
    found = [body for body in design.bodies if body.part.name == name]
    assert found
    return found


def test_a_trains_input_key_is_only_as_long_as_the_shaft_enters():
    """The input takes a quarter of 5 N·m and the losses, on a flat that is 3 mm wide."""
    design = sound(TrainSpec("4", motor="nema17", torque=5))
    gear = named(design, "input-gear")
    enters = top(named(design, "input-shaft")) - gear.z
    assert enters < 0.6 * gear.part.height
    check, torque = by_code(design.checks)["input-key"], 5000 / 4 / design.figures["efficiency"]
    assert (check.status, check.value) == ("warn", pytest.approx(12 * torque / (3**2 * enters)))


@pytest.mark.parametrize("length", [1, 2])
def test_a_flat_that_is_too_short_is_refused_at_once(cli, tmp_path, length):
    ending = cli(f"train 4 --motor nema17 --flat-length {length} --save s.toml", 2)
    assert "--flat-length 3 or more" in " ".join(ending.err.split()) and not (tmp_path / "s.toml").exists()


def test_the_shortest_flat_takes_the_set_screw_and_builds_again(cli):
    first = cli("train 4 --motor nema17 --flat-length 3 --save s.toml -o first.svg --json").report
    (again,) = cli("build s.toml -o again/ --format svg --json").report["designs"]
    assert again["parts"] == first["parts"]
    design = sound(TrainSpec("4", motor="nema17", flat_length=3))
    gear, tip = named(design, "input-gear"), top(named(design, "input-shaft"))
    (hole,) = gear.part.cross_holes
    assert tip - 3 + 2.4 / 2 <= gear.z + hole.z <= tip - 2.4 / 2


@pytest.mark.parametrize(
    ("spec", "least", "most"),
    [
        (TrainSpec("10", motor="nema17", printer="laser", thickness=10), 3, 4.2),
        (DriveSpec(15, motor="nema11"), 1.7, 2.2),
        (DriveSpec(15, motor="nema14"), 2.7, 3.2),
    ],
)
def test_no_screw_passes_the_depth_of_its_motors_thread(spec, least, most):
    """The motor's face is at z = 0. A screw is as long as it is bought, and ends 0.3 mm short of the bottom."""
    for screw in copies(sound(spec), "motor-screw"):
        assert float(screw.part.purchase.size.split(" x ")[1]) == screw.part.layers[0].top
        assert least - 1e-6 <= -screw.z <= most + 1e-6


@pytest.mark.parametrize(("motor", "flange", "nut_height"), [("nema23", 5, 4.7), ("nema34", 10, 5.2)])
def test_screws_pass_a_motors_own_flange_and_the_nuts_behind_it(motor, flange, nut_height):
    design = sound(DriveSpec(15, motor=motor))
    for screw, nut in zip(copies(design, "motor-screw"), copies(design, "motor-nut"), strict=True):
        assert top(nut) == pytest.approx(-flange) and screw.z < -flange - nut_height


@pytest.mark.parametrize(("name", "widest"), ABUTMENTS.items())
def test_abutments_are_the_makers(name, widest):
    assert bearings.named(name).abutment == widest


def faces_on_inner_races(design, bearing):
    """Of each body that turns with an inner race of this size and can float onto it, the nearest face's diameter."""
    for ball in (body for body in design.bodies if body.part.races and body.part.purchase.size == bearing.label):
        centre, inner = ball.motion.at(0)[0], ball.inner or ball.motion
        race = shapely.Point(0, 0).buffer(bearing.abutment / 2) & ball.part.outline
        for body in design.bodies:
            (at, turn), later = body.motion.at(0), body.motion.at(1)[1]
            if body.part.races or not math.isclose(later - turn, inner.at(1)[1] - inner.at(0)[1], abs_tol=1e-9):
                continue
            faces = []
            for layer in body.part.sections:
                gap = max(body.z + layer.bottom - top(ball), ball.z - body.z - layer.top)
                if -1e-6 < gap < 0.3 and (shape := moved(layer.shape, at - centre, turn)).intersection(race).area > 0.1:
                    faces.append((gap, 2 * extent(shape & ball.part.outline)))
            if faces:
                yield body.name, min(faces)[1]


@pytest.mark.parametrize(
    ("name", "spec"),
    [
        ("mr105", DriveSpec(15, output_member="ring", shaft_diameter=5)),
        ("mr105", TrainSpec("12", bearings="ball")),
        ("mr105", PlanetarySpec("5", planet_bearing="mr105")),
        ("688", TrainSpec("12", bearings="ball", shaft_diameter=8)),
        ("688", HypocycloidSpec(3)),
        ("6805", DriveSpec(15, diameter=80, motor="nema17", output_bearing="6805", output_support="double")),
    ],
)
def test_nothing_on_an_inner_race_turns_over_the_seal(name, spec):
    faces = faces_on_inner_races(sound(spec), bearings.named(name))
    assert max(diameter for _, diameter in faces) <= ABUTMENTS[name] + 0.01


def test_the_top_piston_link_stays_on_its_pin():
    """It floats up, and tilts about the edge of its hub until the opposite edge has taken up that float."""
    design = sound(HypotrochoidSpec(3))
    link, slider = named(design, "link-3"), named(design, "slider-3")
    survey = Survey(design.bodies, np.linspace(0, design.travel.cycle, 12), design.tolerance)
    travel = dict(zip(survey.owners, free_travel(Holds(survey, design.joints)), strict=True))
    edge = -link.part.bounds[0]
    lift = travel[link] * (design.figures["link"] + edge) / (2 * edge)
    assert lift > travel[link] > 0 and top(slider) >= top(link) + lift
