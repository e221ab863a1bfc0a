"""What a planetary gearbox tells its user about its gears."""

import math
from collections.abc import Sequence

from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.bearings import PLAIN
from cyclogear.materials import Material
from cyclogear.model.findings import Figure
from cyclogear.stages.planetary.choice import GearSet, PlanetaryChoice
from cyclogear.stages.planetary.loads import split_efficiency, sun_thrust, thrust_share
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.ratings import Ratings

HEADLINE = (
    "efficiency_backward", "self_locking", "sun_thrust", "sun_teeth", "planet_teeth", "ring_teeth",
    "second_planet_teeth", "second_ring_teeth", "planets", "module",
)  # fmt: skip
# For each stage: a rolling at its sun, one at its ring, and any at a second ring.
Rollings = Sequence[Sequence[Rolling]]


def running_figures(material: Material, choice: PlanetaryChoice, ratings: Ratings) -> list[Figure]:
    """Whether a split ring locks; and a helical sun's thrust at the torque limit."""
    figures = []
    if choice.second:
        forward, backward = split_efficiency(choice.second.counts, material.friction)
        # A stage in front loses about as much in either direction.
        backward *= ratings.efficiency / forward
        figures += [Figure("efficiency_backward", backward), Figure("self_locking", "no" if backward else "yes")]
    if thrust := sun_thrust(choice.sets[0], ratings.limit / ratings.from_motor(1.0)):
        figures.append(Figure("sun_thrust", thrust, "N"))
    return figures


def lost_motion(choice: PlanetaryChoice, rollings: Rollings) -> float:
    """In degrees, with the input held.

    A carried planet's axle can move by half the play of its two meshes, and later stages divide that by their ratios.
    A split ring's output has the play of both rings, and the sun's divided by the whole ratio.
    """
    if choice.second:
        (at_sun, at_ring, at_output), sun = rollings[0], choice.sets[0].inner.pinion
        of_rings = at_ring.backlash / -choice.sets[0].outer.wheel.line.radius
        of_rings += at_output.backlash / -choice.second.teeth.wheel.line.radius
        return math.degrees(of_rings + at_sun.backlash / sun.line.radius / float(choice.ratio))
    angle = 0.0
    for gears, (at_sun, at_ring) in zip(choice.sets, rollings, strict=True):
        play = (at_sun.backlash + at_ring.backlash) / 2 + (0 if gears.bearing else choice.fits.running)
        angle = angle / float(gears.counts.ratio) + play / gears.inner.centre_distance
    return math.degrees(angle)


def gear_figures(choice: PlanetaryChoice) -> list[Figure]:
    """A stack has a column for each stage."""
    is_stack, second, module = len(choice.sets) > 1, choice.second, choice.sets[0].inner.form.module
    if choice.are_leading:
        return [*_of_set(choice.sets[0], "stage_1"), Figure("module", module, "mm", "stage_1")]
    figures = [Figure("stages", len(choice.casing.stages)), Figure("module", module, "mm")]
    for index, gears in enumerate(choice.sets, 1):
        figures += _of_set(gears, f"stage_{index}" if is_stack else "")
    if second:
        figures += [
            Figure("second_planet_teeth", second.counts.planet),
            Figure("second_ring_teeth", second.counts.ring),
            Figure("second_module", second.teeth.form.module, "mm"),
        ]
    return figures


def _of_set(gears: GearSet, column: str) -> list[Figure]:
    counts = gears.counts
    rows = [
        ("sun_teeth", counts.sun),
        ("planet_teeth", counts.planet),
        ("ring_teeth", counts.ring),
        ("planets", counts.planets),
    ]
    form = gears.inner.form
    shifts = {
        "sun_shift": form.pinion_shift,
        "planet_shift": form.wheel_shift,
        "ring_shift": gears.outer.form.wheel_shift,
    }
    return [
        *(Figure(*row, column=column) for row in rows),
        *(Figure(name, shift, column=column) for name, shift in shifts.items() if form.profile == "involute"),
        Figure("gear_thickness", gears.face.thickness, "mm", column),
    ]


def notes(spec: PlanetarySpec, choice: PlanetaryChoice) -> list[str]:
    """Where the gearbox differs from what might be expected."""
    found = []
    if len(choice.sets) > 1 and not choice.bay.input.motor:
        found.append(
            "The input shaft's tip runs in a carrier that floats, so drive it by a coupling, and not by a belt."
        )
    if choice.bay.input.motor and thrust_share(choice.sets[0]):
        found.append(
            "The sun's thrust reaches its washers only once the motor's shaft has moved 0.2 mm. Until then it is on "
            "the motor's own bearings, so see what those are allowed."
        )
    if choice.second and not split_efficiency(choice.second.counts, spec.made_of.friction)[1]:
        found.append(
            "A load cannot turn it backwards while friction stays as high as estimated. That is no brake to trust."
        )
    return found


def options(choice: PlanetaryChoice) -> dict[str, object]:
    """The options that ask for exactly these gears."""
    last = choice.sets[-1]
    found: dict[str, object] = {
        "stages": len(choice.sets),
        "module": last.inner.form.module,
        "thickness": last.face.thickness,
        "planet_bearing": last.bearing.name if last.bearing else PLAIN,
    }
    if len(choice.sets) > 1:
        return found | {"teeth": [(gears.counts.sun, gears.counts.planet) for gears in choice.sets]}
    if second := choice.second:
        found |= {"second_planet_teeth": second.counts.planet, "second_ring_teeth": second.counts.ring}
    return found | {"sun_teeth": last.counts.sun, "planet_teeth": last.counts.planet, "planets": last.counts.planets}
