"""What a gearbox will weigh, from its sizes alone. A search compares its candidates by this."""

import math

from cyclogear.hardware.mass import BEARING_FILL
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.materials import MATERIALS, Material

# The share of the shell, and of the cover's boss, that is material.
_SHELL_FILL = 0.8
_BOSS_FILL = 0.6
# In mm, on the diameter: about what the boss has beyond its bearings.
_BOSS_WALLS = 6.0


def rough_mass(casing: Casing, material: Material) -> float:
    """In g: two partly filled cylinders, with the steel of the pins and the output's bearings."""
    levels, output = casing.levels, casing.output
    boss = (output.bearing.outside if output.bearing else output.lip) + _BOSS_WALLS
    if not casing.arrangement.load_is_on_cap:
        boss = casing.shell.diameter
    made = _SHELL_FILL * _cylinder(casing.shell.diameter, levels.bearing_bottom)
    made += _BOSS_FILL * _cylinder(boss, levels.cap_top - levels.bearing_bottom)
    steel = 0.0
    for stage, heights in zip(casing.stages, levels.stages, strict=True):
        for pins, span in ((stage.pins, heights.pins), (stage.ring_pins, levels.ring_pins)):
            if pins and span and pins.bought:
                steel += pins.number * _cylinder(pins.diameter, span.length)
    if bearing := output.bearing:
        ring = _cylinder(bearing.outside, bearing.width) - _cylinder(bearing.bore, bearing.width)
        steel += len(levels.bearings) * BEARING_FILL * ring
    return made * material.density + steel * MATERIALS["steel"].density


def _cylinder(diameter: float, height: float) -> float:
    """In cm³."""
    return math.pi / 4 * diameter**2 * height / 1000
