"""Forces and stresses where the discs meet the pins, and the torques at which they reach their limits.

Forces are in N, lengths in mm, stresses in MPa and output torques in N·m. Sizes may be arrays, for the search.
"Shared" values are the classic ones, for rigid parts without clearance. docs/mathematics.md gives each model.
"""

import math
from dataclasses import dataclass, field, replace
from functools import reduce
from typing import NamedTuple, Self

import numpy as np

from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.materials import YIELD_MARGIN, Material
from cyclogear.model.arrays import Floats
from cyclogear.stages.cycloidal.analysis.sharing import POSITIONS, Contacts, circle_capacity, per_contact, pin_phases
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, Output, PinSet, Ring
from cyclogear.stages.cycloidal.profile import Profile, Size, reach
from cyclogear.strength.members import allowed_moment, contact_modulus, hertz_force, hertz_stress, socket_force

# Errors of manufacture raise the greatest shared force on an output pin by this factor.
MANUFACTURING_FACTOR = 1.35
# One of several discs takes this much more than an equal share.
_UNEQUAL_SHARE = 1.1
_BALL_BEARING_FRICTION = 0.005
# How much the edge of a hole raises the stress in a web.
_STRESS_CONCENTRATION = 2.5
# Angles of a pin from the direction of the eccentric, over the loaded half of the ring.
PHASES = np.linspace(0, np.pi, 61)
# The sharpest that a lobe is taken to be, as a share of the roller's radius. A trimmed corner soon wears to this.
_SHARPEST_LOBE = 0.05


class Stack(NamedTuple):
    """The discs as the pins see them."""

    discs: int
    thickness: float
    material: Material

    @property
    def share(self) -> float:
        """The hardest-worked disc's torque, in N·mm, for each N·m at the output."""
        return 1000 * (_UNEQUAL_SHARE / self.discs if self.discs > 1 else 1)

    @property
    def span(self) -> float:
        """The free length of a pin."""
        return AXIAL_GAP + self.discs * (self.thickness + LEVEL_GAP)

    @property
    def middles(self) -> list[float]:
        """From a pin's lower end to the middle of each disc."""
        return [AXIAL_GAP + index * (self.thickness + LEVEL_GAP) + self.thickness / 2 for index in range(self.discs)]

    def output_arm(self, is_tied: bool) -> float:
        """An output pin's greatest moment for each unit of its force.

        A free pin is a cantilever to the farthest disc. A tied one is clamped in the flange and propped by the tie
        ring, and sways together with all the others under the whole torque.
        """
        return self.span * (math.sqrt(3) / 9 + self.discs / 8) if is_tied else self.span - self.middles[0]


def propped_arm(span: float, load_at: float) -> float:
    """The moment, for each unit of force, at the clamped end of a pin whose other end is only propped."""
    return load_at * (span - load_at) * (2 * span - load_at) / (2 * span**2)


class Support(NamedTuple):
    """What pins are made of and how they are held.

    `arm` is a pin's greatest moment for each unit of force. `socket` is the depth of what holds it, and the force
    acts at the `socket_offset` from the middle of that. All are 0 for pins that are part of the housing, or that are
    not ours to hold.
    """

    pin_material: Material
    roller_material: Material
    arm: float
    socket: Size
    socket_offset: Size = 0.0


@dataclass(frozen=True)
class PinMesh:
    """What the ring and the output have in common. Its limits are named with its `side`.

    A ball bearing is allowed `bearing_share` times its static rating.
    """

    stack: Stack
    pins: PinSet
    support: Support
    bearing_share: float = field(default=1.0, kw_only=True)

    side = ""
    design_factor = 1.0

    def shared_force(self, torque: float) -> Size:
        """The greatest force on a pin, if half of them share the load."""
        raise NotImplementedError

    def contacts(self, positions: int = POSITIONS) -> tuple[Contacts, Floats]:
        """The pins on the loaded side, and the combined radius of curvature at each."""
        raise NotImplementedError

    def shared_contact_stress(self, torque: float) -> Size:
        """The greatest Hertz stress, if half of the pins share the load."""
        raise NotImplementedError

    @property
    def at_peak(self) -> Self:
        """The same mesh, allowed what it survives for a moment."""
        held = self.support
        support = held._replace(pin_material=held.pin_material.at_peak, roller_material=held.roller_material.at_peak)
        stack = self.stack._replace(material=self.stack.material.at_peak)
        return replace(self, stack=stack, support=support, bearing_share=YIELD_MARGIN)

    @property
    def friction(self) -> Size:
        """A roller cuts the loss by the ratio of its pin to itself."""
        coefficient = _BALL_BEARING_FRICTION if self.pins.bearing else self.stack.material.friction
        return coefficient * self.pins.pin / self.pins.roller

    @property
    def width(self) -> float:
        """The length of a contact."""
        bearing, thickness = self.pins.bearing, self.stack.thickness
        return min(self.pins.rows(thickness) * bearing.width, thickness) if bearing else thickness

    @property
    def modulus(self) -> float:
        """E*, of a disc and a roller together."""
        return contact_modulus(self.stack.material, self.support.roller_material)

    @property
    def spring(self) -> float:
        """The stiffness of one contact, in N/mm."""
        return math.pi / 4 * self.modulus * self.width

    @property
    def allowed_contact(self) -> float:
        """The Hertz stress that the softer of the two can take."""
        return min(self.stack.material.allowed_contact, self.support.roller_material.allowed_contact)

    @property
    def bending_force(self) -> Size:
        """The force at which a pin reaches its allowed bending stress."""
        return allowed_moment(self.support.pin_material, self.pins.pin) / self.support.arm

    def hertz(self, force_per_radius: Size) -> Size:
        """The stress of a line contact."""
        return hertz_stress(force_per_radius, self.width, 1.0, self.modulus)

    def allowed_forces(self, radii: Floats) -> dict[str, Size]:
        """For each way to fail, the force that a pin may take."""
        support, side = self.support, self.side
        allowed: dict[str, Size] = {
            f"{side} pin contact": hertz_force(self.allowed_contact, self.width, 1.0, self.modulus) * radii
        }
        if support.arm:
            allowed[f"{side} pin bending"] = per_contact(self.bending_force)
        if np.any(support.socket):
            allowed[f"{side} pin pockets"] = per_contact(
                socket_force(self.stack.material, self.pins.pin, support.socket, support.socket_offset)
            )
        if bearing := self.pins.bearing:
            rows = self.pins.rows(self.stack.thickness)
            allowed[f"{side} roller bearings"] = self.bearing_share * bearing.static_rating * rows
        return allowed

    def shared_limits(self) -> dict[str, Size]:
        """The output torques at which contact and bending reach their limits, if half of the pins share the load."""
        limits = {f"{self.side} pin contact": (self.allowed_contact / self.shared_contact_stress(1.0)) ** 2}
        if self.support.arm:
            limits[f"{self.side} pin bending"] = self.bending_force / (self.design_factor * self.shared_force(1.0))
        return limits

    def limits(self) -> dict[str, float]:
        """The output torque at which each way to fail is reached, with the real gaps. None is above its shared one."""
        contacts, radii = self.contacts()
        shared = self.shared_limits()
        return {
            name: float(min(contacts.capacity(allowed) / self.stack.share, shared.get(name, math.inf)))
            for name, allowed in self.allowed_forces(radii).items()
        }

    def first_limit(self, positions: int) -> Size:
        """The least of those limits, for many candidates at once."""
        contacts, radii = self.contacts(positions)
        return contacts.capacity(reduce(np.minimum, self.allowed_forces(radii).values())) / self.stack.share

    def shared_limit(self) -> Size:
        """The least of the shared limits."""
        return reduce(np.minimum, self.shared_limits().values())

    def peak(self, torque: float) -> tuple[float, float, int]:
        """With the real gaps: the greatest force, the greatest Hertz stress, and the fewest pins that carry load."""
        contacts, radii = self.contacts()
        forces = contacts.forces(self.stack.share * torque)
        return float(forces.max()), float(self.hertz((forces / radii).max())), int((forces > 0).sum(axis=-1).min())


@dataclass(frozen=True)
class RingMesh(PinMesh):
    """A disc's lobes on the ring's pins."""

    ring: Ring

    side = "ring"

    def shared_force(self, torque: float) -> Size:
        """The greatest force on a pin, if half of them share the load."""
        profile = self.ring.profile
        return 4 * self.stack.share * torque / (profile.eccentricity * (profile.pins - 1) * profile.pins)

    def shared_forces(self, torque: float) -> Floats:
        """That force at each of the `PHASES`, along a last axis."""
        profile = self._with_axes(1)
        longest = profile.eccentricity * (profile.pins - 1)
        return np.asarray(self.shared_force(torque))[..., None] * profile.lever(PHASES) / longest

    def shared_contact_stress(self, torque: float) -> Size:
        """The greatest Hertz stress, if half of the pins share the load."""
        return self.hertz((self.shared_forces(torque) / _contact_radii(self._with_axes(1), PHASES)).max(axis=-1))

    def contacts(self, positions: int = POSITIONS) -> tuple[Contacts, Floats]:
        """The pins on the loaded side, and the combined radius of curvature at each."""
        profile = self._with_axes(2)
        phases = pin_phases(profile.pins, positions)
        gap = type(self.ring.gap)(*map(per_contact, self.ring.gap))
        return Contacts(profile.lever(phases), gap.at(profile.shortening, phases), self.spring), _contact_radii(
            profile, phases
        )

    @property
    def work(self) -> Size:
        """The mean of force × sliding on a loaded pin, for each N·m and each radian of the input.

        The `PHASES` include both ends, where there is no force, so the mean is over the steps between them.
        """
        profile = self._with_axes(1)
        sliding = (profile.radius * reach(profile.shortening, PHASES) - profile.roller) / (profile.pins - 1)
        return (self.shared_forces(1.0) * sliding).sum(axis=-1) / (len(PHASES) - 1)

    @property
    def loss(self) -> Size:
        """The work that friction takes at all the pins, for the same."""
        return self.work * self.ring.profile.pins / 2 * self.friction

    def _with_axes(self, count: int) -> Profile:
        pins, *sizes = self.ring.profile
        return Profile(pins, *(np.reshape(size, np.shape(size) + (1,) * count) for size in sizes))


def _contact_radii(profile: Profile, phases: Floats) -> Floats:
    return profile.roller * np.maximum(1 - profile.roller * profile.curvature(np.pi - phases), _SHARPEST_LOBE)


@dataclass(frozen=True)
class OutputMesh(PinMesh):
    """A disc's holes on the output pins."""

    output: Output
    eccentricity: Size

    side = "output"
    design_factor = MANUFACTURING_FACTOR

    def shared_force(self, torque: float) -> Size:
        """The greatest force on a pin, if half of them share the load and all are perfectly made."""
        return 4 * self.stack.share * torque / (self.output.radius * self.output.count)

    def shared_contact_stress(self, torque: float) -> Size:
        """The Hertz stress between a roller and its hole, if half of the pins share the load."""
        return self.hertz(self.design_factor * self.shared_force(torque) / self._contact_radius)

    def contacts(self, positions: int = POSITIONS) -> tuple[Contacts, Floats]:
        """The pins on the loaded side, and the combined radius of curvature at each."""
        levers = per_contact(self.output.radius) * np.sin(pin_phases(self.output.count, positions))
        return Contacts(levers, np.array(self.output.clearance / 2), self.spring), per_contact(self._contact_radius)

    def first_limit(self, positions: int = POSITIONS) -> Size:
        """The least of its limits, for many candidates at once. Its table has every position."""
        allowed = reduce(np.minimum, self.allowed_forces(per_contact(self._contact_radius)).values())[..., 0, 0]
        gap_force = self.spring * self.output.clearance / 2
        return self.output.radius * circle_capacity(self.output.count, gap_force, allowed) / self.stack.share

    def allowed_forces(self, radii: Floats) -> dict[str, Size]:
        """Also the thinnest web: in shear, and in bending as a clamped beam as long as the hole's radius."""
        strength = self.stack.material.allowed_bending * self.stack.thickness * self.output.web
        shear = 2 * strength / _STRESS_CONCENTRATION
        bending = strength * self.output.web * 8 / (6 * self.output.hole(self.eccentricity) / 2)
        return super().allowed_forces(radii) | {"disc webs": per_contact(np.minimum(shear, bending))}

    @property
    def _contact_radius(self) -> Size:
        roller = self.pins.roller / 2
        return roller * (roller + self.eccentricity) / self.eccentricity


def cam_forces(ring: RingMesh) -> Size:
    """The ring's push on the hardest-worked disc for each N·m, with the eccentric along the real axis."""
    profile = ring.ring.profile
    inwards = np.asarray(profile.shortening)[..., None] - np.exp(1j * PHASES)
    return (ring.shared_forces(1.0) * inwards / np.abs(inwards)).sum(axis=-1) * profile.pins / (2 * (len(PHASES) - 1))


def cam_force(push: Size, stack: Stack, output_radius: Size) -> Size:
    """On a disc's bearing, for each N·m: the ring's push, and the output pins' pull along the eccentric."""
    return np.abs(push + 4 * stack.share / (np.pi * output_radius))


def efficiency(pins: int, ring_loss: Size, output: OutputMesh, on_cam: Size, cam: Size, has_bearing: Size) -> Size:
    """Useful work over all work, for one radian of the input. `on_cam` is the force on a cam of this diameter."""
    stack, lobes = output.stack, pins - 1
    at_output = 4 * stack.share / (np.pi * output.output.radius) * output.eccentricity * output.friction
    at_cam = on_cam * cam / 2 * np.where(has_bearing, _BALL_BEARING_FRICTION, stack.material.friction)
    loss = ring_loss + (at_output + at_cam) * pins / lobes
    return 1 / (1 + loss * lobes / stack.share)


def key_limit(stack: Stack, key_torque: Size, ratio: float, efficiency: Size) -> Size:
    """The output torque at which the hardest-worked cam takes a torque in N·mm from the shaft."""
    return key_torque * ratio * efficiency / stack.share
