"""One casing around two planetary stages, of 5:1 and 4:1."""

from itertools import combinations

import pytest

from cyclogear import PlanetarySpec
from cyclogear.commands.planetary.sizing import choose
from cyclogear.curves.sampler import Sampler
from cyclogear.gearbox.arrangement import FIXED_RING
from cyclogear.gearbox.parts.whole import CasingParts
from cyclogear.gearbox.sizing import CasingBrief
from cyclogear.hardware.stock import SCREWS
from cyclogear.hardware.workshop import workshop_for
from tests.support import solids
from tests.support.gearboxes import top

SPEC = PlanetarySpec(5, motor="nema17", resolution=0.3).with_printer()


@pytest.fixture(scope="module")
def parts():
    first, second = choose(SPEC), choose(PlanetarySpec(4, motor="nema17").with_printer())
    stages = [choice.casing.stages[0] for choice in (first, second)]
    casing = CasingBrief(SPEC, first.fits, FIXED_RING, None, SCREWS[3], 5, True).wrap(stages)
    return CasingParts(casing, workshop_for(Sampler(SPEC), first.fits, 0), "axle", "carrier")


def test_the_first_carrier_drives_the_second_stage(parts):
    speeds = [stage.speeds for stage in parts.casing.stages]
    assert speeds == [pytest.approx((1, 0, 1 / 5)), pytest.approx((1 / 5, 0, 1 / 20))]
    assert (parts.casing.housing_speed, parts.flange.body.motion.at(1)[1]) == pytest.approx((0, 1 / 20))


def test_the_second_stage_lies_above_the_first_and_the_shell_holds_both(parts):
    casing = parts.casing
    first, second = casing.levels.stages
    assert first.gears_top < first.carrier_top < second.plate.bottom < second.gears_bottom < second.gears_top
    assert second.gears_top == casing.levels.housing_top == parts.flange.body.z < casing.height
    for stage, levels in zip(casing.stages, casing.levels.stages, strict=True):
        assert levels.gears_top - levels.gears_bottom >= stage.envelope.height - 1e-6
        assert stage.envelope.reach <= casing.shell.ring_room(parts.shop.fits)


def test_each_stage_gets_a_carrier_that_holds_its_pins_and_clears_the_other(parts):
    first, second = parts.carriers
    plates = [first.lower_plate("base-1"), first.upper_plate("top-1", more_cuts=parts.tip_cuts())]
    plates += [second.lower_plate("base-2"), parts.flange.body]
    assert [plate.motion.at(1)[1] for plate in plates] == pytest.approx([1 / 5, 1 / 5, 1 / 20, 1 / 20])
    for carrier, own in ((first, plates[:2]), (second, plates[2:])):
        joints = [*carrier.pins_in(own[0]), *carrier.pins_in(own[1]), *carrier.bolts.through(carrier.nuts)]
        assert [joint.fault for joint in joints] == [""] * 3
    assert max(map(top, [plates[1], *first.bolts.bodies])) < min(body.z for body in [plates[2], *second.bolts.bodies])
    bodies = [*plates, *first.pins, *second.pins, parts.input.base, parts.bearing_plate, parts.output.cover]
    shapes = [(body.name, solids.placed(body, 1.3)) for body in bodies]
    assert not [(one, two) for (one, a), (two, b) in combinations(shapes, 2) if solids.overlap(a, b, 0.1)]
