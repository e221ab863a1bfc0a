"""The forces in a train, and what its arbors and its frame take. Limits are in N·m at the output."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.gears.strength import mesh_loss
from cyclogear.hardware.bearings import BALL_FRICTION
from cyclogear.hardware.connections.keys import grip_torque
from cyclogear.hardware.connections.screws import SHEAR_STRENGTH, seat_load
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.materials import MATERIALS, Material
from cyclogear.stages.spur.plan import Arbor, Link, speeds
from cyclogear.stages.spur.sized import Frame, Sized
from cyclogear.strength.members import allowed_moment, socket_force

# In mm: how far short of its pocket's floor a rod ends.
END_PLAY = 0.5
# A clamped post begins to rock when its screw's pull acts at this share of its width from its axis.
_ROCKING_ARM = 1 / 3


class Loads(NamedTuple):
    """For 1 N·m at the output: the torque that each arbor passes on, in N·m, and the force on each link's teeth."""

    torques: list[float]
    forces: list[float]
    efficiency: float


def unit_loads(sized: Sized, friction: float) -> Loads:
    """From the output back. Each tooth force slides the teeth, and drags on the pivots of both its arbors."""
    drags = [
        rod.diameter / 2 * (BALL_FRICTION if rod.bearing or (sized.motor and not index) else friction)
        for index, rod in enumerate(arbor.rod for arbor in sized.arbors)
    ]
    if sized.pipe:
        drags[-1] = sized.pipe / 2 * friction
    torques = [1.0]
    forces: list[float] = []
    for index, link in reversed(list(enumerate(sized.links))):
        driver, driven = (getattr(link.teeth, role) for role in (link.driver, link.driven))
        losses = (1 + mesh_loss(driver.count, driven.count, friction)) * (1 + drags[index + 1] / driven.line.radius)
        forces.insert(0, 1000 * torques[0] / driven.line.radius * losses)
        torques.insert(0, forces[0] * (driver.line.radius + drags[index]) / 1000)
    return Loads(torques, forces, abs(speeds(sized.links)[-1]) / torques[0])


def arbor_limits(sized: Sized, loads: Loads, index: int, material: Material) -> dict[str, float]:
    """A rod is a beam between its two pivots. All its tooth forces are taken to push the same way."""
    rod, frame = sized.arbors[index].rod, sized.frame
    twist = 1000 * loads.torques[index] if index in (0, sized.last) else 0.0
    if sized.is_pipe(index):
        bore = rod.diameter + sized.fits.running + sized.fits.hole
        return {"output pipe": allowed_moment(material, sized.pipe, bore) / twist}
    numbers = [number for number in (index - 1, index) if 0 <= number < sized.last]
    if sized.pipe and not index:
        numbers.append(sized.last - 1)
    pushes = [(loads.forces[number], _middle(sized.links[number])) for number in numbers]
    strength = allowed_moment(MATERIALS["steel"], rod.diameter)
    if sized.shaft and not index:
        ((force, height),) = pushes
        limits = {"motor's shaft": strength / math.hypot(force * height, twist)}
        return limits | _past_shaft(sized, force, height - sized.shaft.length, material)

    low, high = frame.plate / 2, frame.ceiling + frame.plate / 2
    moment = sum(force * (height - low) * (high - height) for force, height in pushes) / (high - low)
    upper = sum(force * (height - low) for force, height in pushes) / (high - low)
    on_pivot = max(upper, sum(force for force, _ in pushes) - upper)
    if bearing := rod.bearing:
        pivot = min(bearing.static_rating, socket_force(material, bearing.outside, bearing.width))
    else:
        pivot = socket_force(material, rod.diameter, frame.plate - sized.fits.up(SKIN) - END_PLAY)
    # A pivot tears out of the plate's edge along two faces.
    tearing = 2 * SHEAR_STRENGTH * material.allowed_bending * sized.margin(index) * frame.plate
    return {"arbors": strength / math.hypot(moment, twist), "bearings": pivot / on_pivot, "plates": tearing / on_pivot}


def _past_shaft(sized: Sized, force: float, overhang: float, material: Material) -> dict[str, float]:
    """A gear beyond the tip of a motor's shaft stands on what is within its own roots."""
    if overhang <= 0:
        return {}
    first = sized.arbors[0]
    core = allowed_moment(
        material, 2 * min(member.core for member in first.members), first.rod.diameter + sized.fits.hole
    )
    return {"input gear's core": core / (force * overhang)}


def set_screw_torque(end: Arbor, material: Material) -> float:
    """In N·mm: what the hub of an end holds on a rod that has no flat."""
    rod = end.rod.diameter
    return grip_torque(rod, SET_SCREW.size, end.hub.reach - rod / 2, material.allowed_bending)


def frame_limits(sized: Sized, loads: Loads, material: Material) -> dict[str, float]:
    """Each mesh twists the top plate on its pillars, by that plate's share of its two forces times their distance.

    The feet take the output's torque, and the input's too unless a motor on the frame does.
    """
    frame = sized.frame
    on_top = sum(
        force * link.teeth.centre_distance * (_middle(link) - frame.plate / 2) / frame.ceiling
        for link, force in zip(sized.links, loads.forces, strict=True)
    )
    on_feet = 1000 * (1 + (0 if sized.motor else loads.torques[0]))
    return {
        "pillars": _posts(frame, frame.pillar, frame.ceiling - frame.plate, material) / on_top,
        "feet": _posts(frame, frame.screw.nut, frame.foot, material) / on_feet,
    }


def _posts(frame: Frame, across: float, length: float, material: Material) -> float:
    """In N·mm: the twist at which the farthest of the posts, which are clamped at both ends, begins to rock."""
    side_load = 2 * seat_load(frame.screw, material.allowed_pressure) * _ROCKING_ARM * across / length
    radii = np.abs(np.array(frame.pillars) - np.mean(frame.pillars))
    return side_load * float((radii**2).sum() / radii.max())


def _middle(link: Link) -> float:
    return (link.bottom + link.top) / 2
