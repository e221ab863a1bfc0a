"""Forces, stresses and losses. docs/mathematics.md gives each formula with its assumptions.

Forces are in N, lengths in mm, stresses in MPa and torques in N·m. Sizes may be arrays, as in `profile`.
"""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.drive.profile import Profile, Size
from cyclogear.materials import Material

MANUFACTURING_FACTOR = 1.35
BALL_BEARING_FRICTION = 0.005
# Angles of a pin from the direction of the eccentric, over the loaded half of the ring.
PHASES = np.linspace(0, np.pi, 61)


class Levers(NamedTuple):
    """An output pin's cantilever, and a ring pin's span with the loads' distances from its clamped end."""

    output_arm: float
    ring_span: float
    ring_arms: tuple[float, ...]


class Pins(NamedTuple):
    """A set of pins: the diameter that bends and the one that touches a disc, each with its material."""

    pin: Size
    roller: Size
    pin_material: Material
    roller_material: Material


class Gearing(NamedTuple):
    """What the loads depend on."""

    profile: Profile
    discs: int
    thickness: float
    material: Material
    ring: Pins
    output: Pins
    output_count: Size
    output_radius: Size
    levers: Levers

    def disc_torque(self, torque: float) -> float:
        """On the hardest-worked disc, in N·mm: a tenth more than an equal share."""
        return 1000 * torque * (1.1 / self.discs if self.discs > 1 else 1)

    def ring_force(self, torque: float) -> Size:
        """The greatest force on a ring pin."""
        pins = self.profile.pins
        return 4 * self.disc_torque(torque) / (self.profile.eccentricity * (pins - 1) * pins)

    def output_force(self, torque: float) -> Size:
        """The greatest force on an output pin, if all were perfectly made."""
        return 4 * self.disc_torque(torque) / (self.output_radius * self.output_count)

    def ring_moment(self, torque: float) -> Size:
        """The greatest moment at a ring pin's clamped end, in N·mm."""
        span = self.levers.ring_span
        lever = max(arm * (span - arm) * (2 * span - arm) for arm in self.levers.ring_arms) / (2 * span**2)
        return self.ring_force(torque) * lever

    def output_moment(self, torque: float) -> Size:
        """The moment at an output pin's root, in N·mm."""
        return MANUFACTURING_FACTOR * self.output_force(torque) * self.levers.output_arm

    def ring_contact(self, torque: float) -> Size:
        """The greatest Hertz stress between a disc and the ring."""
        pins, *sizes = self.profile
        profile = Profile(pins, *(np.asarray(size)[..., None] for size in sizes))
        radius = profile.roller * (1 - profile.roller * profile.curvature(np.pi - PHASES))
        worst = (force_share(profile.shortening, PHASES) / radius).max(axis=-1)
        return self._hertz(self.ring_force(torque) * worst, self.ring.roller_material)

    def output_contact(self, torque: float) -> Size:
        """The Hertz stress between an output roller and its hole."""
        roller, eccentricity = self.output.roller / 2, self.profile.eccentricity
        radius = roller * (roller + eccentricity) / eccentricity
        return self._hertz(MANUFACTURING_FACTOR * self.output_force(torque) / radius, self.output.roller_material)

    def safety_factors(self, torque: float, ring_bends: bool) -> dict[str, Size]:
        """Allowed over actual stress, for each way to fail."""
        factors = {}
        for name, pins, contact, moment in (
            ("ring", self.ring, self.ring_contact(torque), self.ring_moment(torque) if ring_bends else None),
            ("output", self.output, self.output_contact(torque), self.output_moment(torque)),
        ):
            allowed = min(self.material.allowed_contact, pins.roller_material.allowed_contact)
            factors[f"{name}_contact"] = allowed / contact
            if moment is not None:
                factors[f"{name}_bending"] = (pins.pin / pin_needed(moment, pins.pin_material.allowed_bending)) ** 3
        return factors

    def torque_limit(self, ring_bends: bool) -> Size:
        """The torque at which the first safety factor reaches 1. Contact stress grows with its square root."""
        limit: Size = np.inf
        for name, factor in self.safety_factors(1.0, ring_bends).items():
            limit = np.minimum(limit, factor**2 if name.endswith("contact") else factor)
        return limit

    def cam_force(self, torque: float) -> float:
        """On the hardest-worked disc's bearing: the ring's push, and the output pins' pull along the eccentric."""
        profile, phases = self.profile, PHASES[1:-1]
        forces = self.ring_force(torque) * force_share(profile.shortening, phases)
        directions = np.exp(1j * np.angle(profile.shortening - np.exp(1j * phases)))
        ring = (forces * directions).sum() * profile.pins / (2 * (len(PHASES) - 1))
        return float(abs(ring + 4 * self.disc_torque(torque) / (np.pi * self.output_radius)))

    def efficiency(self, cam_diameter: float, ball_bearing: bool) -> float:
        """Useful work over all work, for one radian of the input."""
        profile, friction = self.profile, self.material.friction
        lobes, torque = profile.pins - 1, self.disc_torque(1.0)
        sliding = profile.radius * np.abs(np.exp(1j * PHASES) - profile.shortening) - profile.roller
        ring = (
            self.ring_force(1.0) * np.mean(force_share(profile.shortening, PHASES) * sliding) * profile.pins / 2 / lobes
        )
        output = 4 * torque / (np.pi * self.output_radius) * profile.eccentricity * profile.pins / lobes
        cam = self.cam_force(1.0) * cam_diameter / 2 * profile.pins / lobes
        loss = friction * (ring * self.ring.pin / self.ring.roller + output * self.output.pin / self.output.roller)
        loss += cam * (BALL_BEARING_FRICTION if ball_bearing else friction)
        return float(1 / (1 + loss * lobes / torque))

    def _hertz(self, force_per_radius: Size, other: Material) -> Size:
        compliance = sum((1 - material.poisson**2) / material.modulus for material in (self.material, other))
        return np.sqrt(force_per_radius / (math.pi * self.thickness * compliance))


def force_share(shortening: Size, phase: Size) -> Size:
    """A ring pin's force as a share of the greatest: its lever about the disc's centre, over the longest lever."""
    return np.sin(phase) / np.sqrt(1 + shortening**2 - 2 * shortening * np.cos(phase))


def pin_needed(moment: Size, allowed_stress: float) -> Size:
    """The least diameter of a round pin under a bending moment in N·mm."""
    return (32 * moment / (math.pi * allowed_stress)) ** (1 / 3)
