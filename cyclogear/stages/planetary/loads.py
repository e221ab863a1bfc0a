"""The forces in a planetary set, and its losses. Forces are in N, and torques in N·m at the output."""

import math

from cyclogear.gears.strength import mesh_loss, rim_factor
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.screws import SHEAR_STRENGTH
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.stock import dowel_lengths
from cyclogear.housings.coaxial.bay import StageLevels
from cyclogear.housings.coaxial.stage import Stage
from cyclogear.materials import MATERIALS, Material
from cyclogear.stages.planetary.choice import BETWEEN_STEPS, LUGS, GearSet, PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts, SplitCounts
from cyclogear.strength.members import allowed_moment, socket_force, socket_pressure

# The hardest-worked planet takes this much more than an equal share.
UNEQUAL_SHARE = 1.25
# The share of a tooth's force that pushes the gears apart: that of a pressure angle of 20°.
_SEPARATING = 0.36
# The share of the lugs that bear.
_SHARING_LUGS = 0.5
# In mm: how far a split ring's axles end below the flange, and the most that is given up for a stock length.
_UNDER_FLANGE = 0.8
_STOCK_STEP = 2.0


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


def split_efficiency(counts: SplitCounts, friction: float) -> tuple[float, float]:
    """Driven by the sun, and driven by the output ring. A set whose second value is 0 locks itself."""
    first = counts.first
    a = 1 - mesh_loss(first.sun, first.planet, friction)
    b = 1 - mesh_loss(first.planet, -first.ring, friction)
    c = 1 - mesh_loss(counts.planet, -counts.ring, friction)
    one, two = first.ring / first.sun, float(counts.basic)
    if two < 1:
        forward = (1 + a * b * one) * (1 - two) / ((1 + one) * (1 - b * c * two))
        backward = a * (1 + one) * (b * c - two) / (c * (a * b + one) * (1 - two))
    else:
        forward = c * (b + a * one) * (1 - two) / ((1 + one) * (b * c - two))
        backward = a * (1 + one) * (1 - b * c * two) / ((a + b * one) * (1 - two))
    return forward, max(backward, 0.0)


def thrust_share(gears: GearSet) -> float:
    """A tooth's push along the axis, for each N on its pitch circle. A herringbone's halves cancel theirs."""
    return 0.0 if gears.face.herringbone else abs(math.tan(math.radians(gears.face.helix_angle)))


def sun_thrust(gears: GearSet, torque: float) -> float:
    """A helical sun's push along its shaft, under a torque of its own."""
    return thrust_share(gears) * 1000 * torque / gears.inner.pinion.line.radius


def tilting(gears: GearSet) -> float:
    """How many times the load on a planet's bore grows, since a helix pushes its two sides opposite ways."""
    return math.hypot(1, thrust_share(gears) * 2 * gears.inner.wheel.line.radius / (gears.face.thickness / 2))


def set_efficiency(gears: GearSet, friction: float, washer: float) -> float:
    """With plain planets on their axles, and a helical sun's thrust on a washer of this diameter."""
    plain_axle = None if gears.bearing else tilting(gears) * gears.axles.diameter / gears.axles.radius
    on_washer = friction * thrust_share(gears) * washer / 2 / gears.inner.pinion.line.radius
    return efficiency(gears.counts, friction, plain_axle) / (1 + on_washer)


def bearing_force(gears: GearSet) -> float:
    """The push that a planet's ball bearings take."""
    if not (bearing := gears.bearing):
        return math.inf
    return bearing.static_rating * (gears.face.thickness // bearing.width) / tilting(gears)


def axle_force(stage: Stage, levels: StageLevels, material: Material, depth: float) -> float:
    """The push that a planet's axle takes in bending, or the carrier in a socket of this depth.

    In a closed carrier the axle is a brass tube. The torque leaves through the upper plate, and the lower one keeps
    the tubes parallel. So a tube that is pushed at its middle has 3/8 of the push times its span as its moment at the
    upper plate. In an open carrier it is a steel dowel, and a cantilever.
    """
    outside, span = stage.pins.diameter, levels.gears_top - levels.gears_bottom
    if stage.ties:
        arm, bore, metal = 3 / 8 * span, math.ceil(stage.ties.screw.size), MATERIALS["brass"]
    else:
        arm, bore, metal = span / 2, 0, MATERIALS["steel"]
    bending = allowed_moment(metal, outside, bore) / arm
    return min(bending, socket_force(material, outside, depth, arm + depth / 2))


def sun_core_torque(gears: GearSet, material: Material) -> float:
    """In N·m: what twists a solid sun off the carrier that it stands on, within its roots."""
    return SHEAR_STRENGTH * 2 * allowed_moment(material, 2 * gears.inner.pinion.root_radius) / 1000


def split_limits(choice: PlanetaryChoice, material: Material) -> dict[str, float]:
    """In N·m: what a split ring's axles, bearings and lugs take.

    The two rings push a planet's steps opposite ways, which tilts it, and both push it towards the sun.
    """
    (gears,), second = choice.sets, choice.second
    assert second is not None and gears.bearing is not None
    force, width = max(ring_forces(second.counts, gears.inner.form.module)), gears.face.thickness
    height = 2 * width + BETWEEN_STEPS
    couple, inwards = force * (width + BETWEEN_STEPS), 2 * _SEPARATING * force
    top = choice.idle_carrier[1]
    axle, depth = gears.axles.diameter, idle_axle(choice)[0]
    moment = math.hypot(couple, inwards * (choice.span(0)[0] - top + height / 2))
    in_socket = material.allowed_pressure / socket_pressure(axle, depth, inwards, moment + inwards * depth / 2)
    bending = allowed_moment(MATERIALS["steel"], axle) / moment
    on_bearing = math.hypot(couple / (height - gears.bearing.width), inwards / 2)
    levels, radius = choice.casing.levels, second.teeth.wheel.root_radius + second.rim / 2
    lug = material.allowed_pressure * second.rim * (levels.flange_top - levels.housing_top)
    return {
        "planets' axles": min(in_socket, bending),
        "planets' bearings": gears.bearing.static_rating / on_bearing,
        "output ring's lugs": _SHARING_LUGS * LUGS * lug * radius / 1000,
    }


def step_rims(fixed: Teeth, second: Teeth, bearing: Bearing) -> tuple[float, float]:
    """The rim factors of a split ring's two steps. A bearing backs only the end of each."""
    return rim_factor(fixed.pinion, bearing.outside), rim_factor(second.pinion, bearing.outside)


def ring_forces(counts: SplitCounts, module: float) -> tuple[float, float]:
    """For 1 N·m, on the hardest-worked planet: from the fixed ring, with the input's torque, and from the output."""
    share = UNEQUAL_SHARE * 2000 / (counts.first.planets * module)
    return share * (1 + 1 / abs(float(counts.ratio))) / counts.first.ring, share / (counts.scale * counts.ring)


def idle_axle(choice: PlanetaryChoice) -> tuple[float, float]:
    """How deep a dowel stands in a split ring's carrier, and its length: the longest in stock that fits."""
    bottom, top = choice.idle_carrier
    tip = choice.casing.levels.housing_top - _UNDER_FLANGE
    room = tip - bottom - choice.fits.up(SKIN)
    stocked = [length for length in dowel_lengths(choice.sets[0].axles.diameter) if room - _STOCK_STEP < length <= room]
    length = max(stocked, default=math.floor(room))
    return choice.fits.up(length - (tip - top)), length
