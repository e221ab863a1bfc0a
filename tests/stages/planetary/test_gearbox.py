import re

import pytest

from cyclogear import DesignError, PlanetarySpec, build
from tests.support import planar, solids


@pytest.mark.parametrize(
    "options",
    [
        {"ratio": 3},
        {"ratio": 5, "motor": "nema17"},
        {"ratio": 4, "herringbone": True, "motor": "nema17"},
        {"ratio": "16/3", "printer": "laser"},
        {"ratio": 12},
    ],
)
def test_it_passes_every_check_and_makes_its_ratio(options):
    design = build(PlanetarySpec(**options, resolution=0.2))
    statuses, figures = planar.statuses(design.checks), design.figures
    assert {"sun-interference", "ring-interference", "rubbing", "retention", "assembly"} <= statuses.keys()
    assert set(statuses.values()) == {"pass"}
    assert not solids.overlapping(design, 2.1)
    assert 1 + figures["ring_teeth"] / figures["sun_teeth"] == pytest.approx(float(design.spec.target))
    assert planar.named(design, "carrier").motion.at(1.0)[1] == pytest.approx(float(1 / design.spec.target))


def test_12_18_48_with_three_planets_rolls_freely():
    assert not build(PlanetarySpec(5, sun_teeth=12, planet_teeth=18, planets=3)).failures


@pytest.mark.parametrize(("ratio", "planet", "planets"), [("29/6", 17, 3), (6, 24, 4)])
def test_counts_that_cannot_be_assembled_or_collide_get_some_that_work(ratio, planet, planets):
    with pytest.raises(DesignError, match="nearest that works") as refusal:
        build(PlanetarySpec(ratio, sun_teeth=12, planet_teeth=planet, planets=planets))
    remedy = re.findall(r"--([a-z-]+) (\d+)", str(refusal.value).split("nearest that works")[1])
    assert not build(PlanetarySpec(ratio, **{name.replace("-", "_"): value for name, value in remedy})).failures


def test_a_housing_that_fits_exactly_is_accepted_again():
    design = build(PlanetarySpec(10, module=3, sun_teeth=9, planet_teeth=36, thickness=4, resolution=0.5))
    assert build(design.spec).figures == design.figures


def test_stating_the_chosen_counts_keeps_the_chosen_axles():
    design = build(PlanetarySpec(3, printer="resin", resolution=0.2))
    assert build(design.spec).purchases == design.purchases


def test_the_washers_of_wide_planet_bearings_stay_on_the_carrier():
    assert not build(PlanetarySpec(5, planet_bearing="6002", resolution=0.2)).failures


def test_a_plain_shaft_grows_until_its_flat_takes_the_torque():
    design = build(PlanetarySpec(3, torque=8, resolution=0.2))
    assert design.spec.shaft_diameter > 5 and design.figures["torque_limit"] >= 8


def test_a_gearbox_whose_shaft_could_grow_no_more_is_the_same_when_built_from_its_own_spec():
    spec = PlanetarySpec(5, diameter=110, thickness=8, output_shaft_diameter=8, motor_torque=19.6, resolution=0.5)
    design = build(spec)
    assert build(design.spec).figures == design.figures
