"""Stacked stages and split rings, judged on their solids."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np
import pytest

from cyclogear import DesignError, PlanetarySpec, build
from cyclogear.model.motion import Motion
from cyclogear.stages.planetary.loads import idle_axle
from cyclogear.stages.planetary.sizing.chooser import choose
from tests.support import planar, solids

KINDS = {
    "100": {"ratio": 100, "motor": "nema17", "torque": 2, "motor_torque": 0.04},
    "odd and even planets in one ring": {"ratio": "55/3", "teeth": "12/18,18/15"},
    "two rings, helical": {"ratio": 30, "teeth": "12/24,12/18", "helix_angle": 20},
    "timed": {"ratio": 45, "split_ring": True, "sun_teeth": 12, "second_planet_teeth": 15, "second_ring_teeth": 45},
    "untimed": {"ratio": 85, "split_ring": True, "motor": "nema17", "torque": 1, "motor_torque": 0.04},
    "reversing": {
        "ratio": 174,
        "split_ring": True,
        "sun_teeth": 12,
        "planet_teeth": 24,
        "second_planet_teeth": 24,
        "second_ring_teeth": 58,
        "planets": 2,
    },
}


@cache
def built(kind):
    return build(PlanetarySpec(**KINDS[kind], resolution=0.2))


def planets_of(design):
    return [body for body in design.bodies if body.part.name.endswith("planet")]


def jams(design, angle, changed=()):
    """Whether any planet's solid overlaps a sun's or a ring's. `changed` bodies stand in for those of their names."""
    bodies = {body.name: body for body in (*design.bodies, *changed)}
    mates = [
        body for name, body in bodies.items() if name.endswith(("sun", "ring", "carrier")) and not body.part.purchase
    ]
    planets = [solids.placed(bodies[planet.name], angle) for planet in planets_of(design)]
    pairs = product(planets, [solids.placed(mate, angle) for mate in mates])
    return any(solids.overlap(*pair, design.tolerance) for pair in pairs)


def turned(body, turn):
    return body._replace(motion=Motion(body.motion.centre, lambda angles: body.motion.turn(angles) + turn))


def output_of(design):
    return planar.named(design, "output-ring" if design.spec.split_ring else "carrier")


@pytest.mark.parametrize("kind", KINDS)
def test_it_passes_every_check_and_builds_again_from_its_own_spec(kind):
    design = built(kind)
    assert set(planar.statuses(design.checks).values()) == {"pass"} and not solids.overlapping(design, 2.1)
    assert choose(design.spec).casing == choose(PlanetarySpec(**KINDS[kind])).casing


@pytest.mark.parametrize("kind", KINDS)
def test_the_solids_roll_freely_through_a_whole_turn_of_the_output_at_the_stated_ratio(kind):
    design = built(kind)
    turn = output_of(design).motion.at(1.0)[1]
    assert abs(1 / turn) == pytest.approx(float(design.spec.target)) == design.figures["ratio"]
    assert (turn < 0) == (design.figures["direction"] == "against the input") == (kind == "reversing")
    assert not any(jams(design, angle) for angle in math.tau / abs(turn) * (np.arange(1, 6) * 0.618034 % 1))


@pytest.mark.parametrize("kind", ["timed", "untimed", "reversing"])
def test_the_output_ring_can_be_nowhere_else(kind):
    design = built(kind)
    assert jams(design, 777.0, [turned(output_of(design), math.tau / design.figures["second_ring_teeth"] / 4)])


@pytest.mark.parametrize(("kind", "is_marked"), [("timed", True), ("untimed", False)])
def test_planets_have_a_groove_if_a_wrong_tooth_would_jam_them(kind, is_marked):
    design = built(kind)
    planets = planets_of(design)
    assert len({planet.part for planet in planets}) == 1
    assert jams(design, 0.0, [turned(planets[1], 3 * math.tau / design.figures["planet_teeth"])]) == is_marked
    assert any("groove" in step.text for step in design.steps) == is_marked
    for planet in planets if is_marked else ():
        groove = (planet.part.layers[-2].shape - planet.part.layers[-1].shape).centroid
        centre, turn = planet.motion.at(0)
        assert np.angle(complex(groove.x, groove.y) * np.exp(1j * turn) / centre) == pytest.approx(0, abs=0.01)


def test_a_stack_shares_its_ring_and_its_early_planets():
    design = built("100")
    assert [name for name in design.parts if name.endswith("ring")] == ["ring"]
    assert design.counts[design.parts["stage-1-planet"]] == 6
    widths = [design.figures[f"stage_{stage}_gear_thickness"] for stage in (1, 2, 3)]
    assert widths == sorted(widths) and widths[0] < widths[-1] and design.figures["flange_screw_size"].endswith("M3")


@pytest.mark.parametrize(("ratio", "torque"), list(product((25, 100), (1, 2, 4, 8))))
def test_25_and_100_on_a_nema_17_are_exact_and_no_wider_than_5(ratio, torque):
    """Past 2.3 N·m the motor's key cannot drive 5:1, so that one has a plain shaft."""
    stack = choose(PlanetarySpec(ratio, motor="nema17", torque=torque))
    single = choose(PlanetarySpec(5, motor="nema17" if torque <= 2 else "none", torque=torque))
    assert stack.ratio == ratio and stack.casing.shell.diameter <= single.casing.shell.diameter


def test_a_helical_stage_reports_its_thrust():
    design = build(PlanetarySpec(5, helix_angle=20, motor="nema17", module=1, resolution=0.3))
    figures = design.figures
    at_sun = 1000 * figures["torque_limit"] / 5 / figures["efficiency"] / 6
    assert not design.failures and figures["sun_thrust"] == pytest.approx(at_sun * math.tan(math.radians(20)))


def test_a_high_split_ring_says_that_it_locks_itself():
    figures = build(PlanetarySpec(500, split_ring=True, resolution=0.5)).figures
    assert (figures["self_locking"], figures["efficiency_backward"]) == ("yes", 0)
    assert built("timed").figures["self_locking"] == "no"


@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("mechanism planetary 2000", ["train"]),
        ("mechanism planetary 20 --split-ring", ["cycloid-drive", "mechanism planetary", "train"]),
        ("cycloid-drive 300", ["mechanism planetary", "mechanism planetary --split-ring", "train"]),
    ],
)
def test_a_ratio_out_of_range_names_the_commands_that_reach_it(cli, line, named):
    assert " or ".join(f"`cyclogear {name}`" for name in named) in " ".join(cli(line, 2).err.split())


def test_too_few_stages_name_enough():
    with pytest.raises(DesignError, match="Use --stages 3"):
        replace(PlanetarySpec(200), stages=2)


def test_a_split_ring_whose_carrier_would_have_no_sockets_is_refused_with_a_diameter():
    soft = PlanetarySpec(174, split_ring=True, motor="nema23", torque=10, material_allowed_contact=3.15)
    with pytest.raises(DesignError, match=r"use --diameter \d+"):
        choose(replace(soft, profile="involute", diameter=3))


def test_a_split_ring_keeps_a_thinner_axle_where_a_thicker_one_is_beyond_the_shaft():
    choice = choose(PlanetarySpec(174, split_ring=True, motor="nema17", module=2)).gearings[0].choice
    assert idle_axle(choice)[0] >= choice.sets[0].axles.diameter
