"""The forces in a planetary set, and its losses. Forces are in N, and torques in N·m at the output."""

import math

from cyclogear.commands.planetary.counts import Counts
from cyclogear.gearbox.levels import StageLevels
from cyclogear.gearbox.stage import Stage
from cyclogear.gears.strength import mesh_loss
from cyclogear.materials import MATERIALS, Material

# The hardest-worked planet takes this much more than an equal share.
UNEQUAL_SHARE = 1.25


def tooth_force(counts: Counts, module: float, torque: float) -> float:
    """At each mesh of the hardest-worked planet."""
    return UNEQUAL_SHARE * 2000 * torque / float(counts.ratio) / (counts.planets * module * counts.sun)


def efficiency(counts: Counts, friction: float, plain_axle: float | None = None) -> float:
    """Each mesh loses its share of the power that rolls through it.

    Planets without ball bearings also slide on their axles, whose diameter is given in radii of the carrier.
    """
    at_sun = 1 - mesh_loss(counts.sun, counts.planet, friction)
    at_ring = 1 - mesh_loss(counts.planet, -counts.ring, friction)
    basic = counts.ring / counts.sun
    of_meshes = (1 + at_sun * at_ring * basic) / (1 + basic)
    # For each turn of the carrier, a planet turns ring/planet times on its axle.
    return of_meshes / (1 + friction * (plain_axle or 0) / 2 * counts.ring / counts.planet)


def axle_force(stage: Stage, levels: StageLevels, material: Material) -> float:
    """The push that a planet's brass tube takes in bending, or the carrier in the tube's socket.

    The torque leaves through the upper plate, and the lower one keeps the tubes parallel. So a tube that is pushed
    at its middle has 3/8 of the push times its span as its moment at the upper plate.
    """
    assert stage.ties is not None
    outside, bore = stage.pins.diameter, math.ceil(stage.ties.screw.size)
    arm, depth = 3 / 8 * (levels.gears_top - levels.gears_bottom), levels.pins.roof - levels.gears_top
    bending = MATERIALS["brass"].allowed_bending * math.pi * (outside**4 - bore**4) / (32 * outside) / arm
    return min(bending, material.allowed_pressure * outside * depth / (4 + 6 * arm / depth))
