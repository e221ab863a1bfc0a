"""Hubs with a set-screw hole.

A hub that the root circle cannot carry is made as wide as the teeth, so that the gear can be printed on it. It then
reaches past the mate and stands clear of it. Such a hub goes under a pinion, away from the wheel's.
"""

import math
from dataclasses import replace
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.bores import Bore
from cyclogear.gears.form import Role
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.connections.set_screws import set_screw_hole
from cyclogear.model.layers import Layer, stack
from cyclogear.model.parts import CrossHole, Part
from cyclogear.model.regions import Region

# In mm: a wall that gives a set screw enough thread, and the thinnest that is chosen before the hub goes wide.
_USUAL_WALL = 4.0
_LEAST_USUAL_WALL = 2.0
# In modules: a hub stops this short of the root circle, so that the two outlines do not touch.
_ROOT_MARGIN = 0.02
# In mm: how far the teeth run on before a hub that overhangs them, to keep it off the mate.
_LIFT = 0.5
# In mm: what closes a collar's bore, and carries the teeth.
_COLLAR_ROOF = 1.5
# In mm: how far a set screw may stand out of its hub.
_PAST_HUB = 1.0


class Hub(NamedTuple):
    """A hub's size, its bore, and the size of its set screw, which is 0 for none."""

    diameter: float
    height: float
    bore: Bore
    screw: float


def usual_diameter(tooth: Tooth, bore: Bore, wall: float) -> float:
    """A hub that stands within the root circle if it can, and else covers the teeth. It is in tenths of a mm."""
    least = bore.reach + max(wall, _LEAST_USUAL_WALL)
    wanted = bore.reach + max(wall + 0.1, _USUAL_WALL)
    within_roots = math.floor(20 * min(wanted, tooth.root_radius - _ROOT_MARGIN * tooth.module)) / 10
    if within_roots >= 2 * least:
        return within_roots
    return covering_diameter(tooth, bore, wall)


def covering_diameter(tooth: Tooth, bore: Bore, wall: float) -> float:
    """A hub that the teeth can be printed on."""
    return math.ceil(20 * max(tooth.tip_radius, bore.reach + max(wall, _LEAST_USUAL_WALL)) + 0.1) / 10


def hubbed(role: Role, teeth: Layer, tooth: Tooth, bore: Region, hub: Hub, sampler: Sampler) -> Part:
    """The gear with its hub."""
    radius = hub.diameter / 2
    section = shapes.pierce(sampler.disc(hub.diameter), bore)
    is_wide = radius >= tooth.tip_radius
    is_below = is_wide and role == "pinion"
    lift = _LIFT if radius > tooth.root_radius else 0
    if is_below:
        layers = (*stack((section, hub.height), (teeth.region, lift)), _raised(teeth, round(hub.height + lift, 9)))
        middle = hub.height / 2
    else:
        above = stack((teeth.section(1), lift), (section, hub.height))
        layers = (teeth, *(_raised(layer, teeth.top) for layer in above))
        middle = layers[-1].top - hub.height / 2
    holes = screw_holes(hub, middle)
    return Part(role, layers, working=2 if is_below else 0, upside_down=is_wide and not is_below, cross_holes=holes)


def collared(role: Role, teeth: Layer, bore: Region, collar: Hub, sampler: Sampler) -> Part:
    """A solid gear on a collar with a blind bore."""
    section = sampler.disc(collar.diameter)
    below = stack((shapes.pierce(section, bore), collar.height), (section, _COLLAR_ROOF), (teeth.region, _LIFT))
    holes = screw_holes(collar, collar.height / 2)
    return Part(role, (*below, _raised(teeth, below[-1].top)), working=len(below), cross_holes=holes)


def screw_holes(hub: Hub, z: float) -> tuple[CrossHole, ...]:
    """The hole for a hub's set screw at a height, if it has one."""
    room = (hub.diameter - hub.bore.size) / 2 + _PAST_HUB
    return (set_screw_hole(hub.screw, hub.bore.allowance, hub.diameter / 2, room, z),) if hub.screw else ()


def _raised(layer: Layer, rise: float) -> Layer:
    return replace(layer, bottom=layer.bottom + rise, top=layer.top + rise)
