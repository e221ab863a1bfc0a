"""What a chosen reducer can take, how far it gives under load, and what it loses."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cyclogear.commands.drive.analysis.loads import (
    PHASES,
    OutputMesh,
    PinMesh,
    RingMesh,
    cam_force,
    cam_forces,
    key_limit,
)
from cyclogear.commands.drive.choice import DriveChoice
from cyclogear.commands.drive.profile import reach
from cyclogear.hardware.connections.keys import Key
from cyclogear.model.arrays import Floats

_BALL_BEARING_FRICTION = 0.005
# A cantilever of length L deflects by F·L³ over this many times E·I.
_CANTILEVER = 3


@dataclass(frozen=True)
class Rating:
    """A reducer's two meshes. `keys` are the joints of its cams with the shaft, if it has our cams."""

    choice: DriveChoice
    ring: RingMesh
    output: OutputMesh
    keys: Sequence[Key] = ()

    @cached_property
    def cam_force(self) -> float:
        """On the hardest-worked disc's bearing, for each N·m."""
        return float(cam_force(cam_forces(self.ring), self.ring.stack, self.choice.output.radius))

    @cached_property
    def limits(self) -> dict[str, float]:
        """The output torque at which each way to fail is reached."""
        found = self.ring.limits() | self.output.limits()
        discs, stack = self.choice.discs, self.ring.stack
        if discs.bearing:
            found["cam bearing"] = max(discs.rows, 1) * discs.bearing.static_rating / self.cam_force
        if self.keys:
            weakest = min(key.capacity(stack.material.allowed_contact) for key in self.keys)
            found["cam key"] = key_limit(stack, weakest, self.choice.speeds.ratio, self.efficiency)
        return found

    @property
    def limited_by(self) -> str:
        """The first way to fail."""
        return min(self.limits, key=self.limits.__getitem__)

    @property
    def limit(self) -> float:
        """The torque at which that is reached."""
        return self.limits[self.limited_by]

    @cached_property
    def shared_limit(self) -> float:
        """The bound for parts that have bedded in, so that half of the pins share the load."""
        return float(min(self.ring.shared_limit(), self.output.shared_limit()))

    @cached_property
    def efficiency(self) -> float:
        """Useful work over all work, for one radian of the input."""
        profile, discs, stack = self.choice.ring.profile, self.choice.discs, self.ring.stack
        lobes, relative = self.choice.lobes, profile.pins / self.choice.lobes
        at_ring = self.ring_work * profile.pins / 2
        at_output = 4 * stack.share / (np.pi * self.choice.output.radius) * profile.eccentricity * relative
        at_cam = self.cam_force * discs.cam / 2 * relative
        loss = at_ring * self._friction(self.ring) + at_output * self._friction(self.output)
        loss += at_cam * (_BALL_BEARING_FRICTION if discs.bearing else stack.material.friction)
        return float(1 / (1 + loss * lobes / stack.share))

    @property
    def ring_work(self) -> float:
        """The mean of force × sliding on a loaded ring pin, for each N·m and each radian of the input.

        The `PHASES` include both ends, where there is no force, so the mean is over the steps between them.
        """
        profile = self.choice.ring.profile
        sliding = (profile.radius * reach(profile.shortening, PHASES) - profile.roller) / self.choice.lobes
        return float((self.ring.shared_forces(1.0) * sliding).sum()) / (len(PHASES) - 1)

    def _friction(self, mesh: PinMesh) -> float:
        """A roller cuts the loss by the ratio of its pin to itself."""
        coefficient = _BALL_BEARING_FRICTION if mesh.pins.bearing else mesh.stack.material.friction
        return coefficient * mesh.pins.pin / mesh.pins.roller

    def windup(self, torque: float) -> float:
        """How far the output twists beyond its lost motion, in degrees, as the mean over the input's positions."""
        return math.degrees(sum(float((turns - closing).mean()) for turns, closing in self._turns(torque)))

    def transmission_error(self, torque: float) -> float:
        """How far the loaded output strays from uniform motion, in degrees peak to peak, if both meshes add up."""
        return math.degrees(sum(float(np.ptp(turns)) for turns, _ in self._turns(torque)))

    def _turns(self, torque: float) -> list[tuple[Floats, Floats]]:
        """For each mesh and position: the turn under an equal share of the torque, and that at first contact.

        The output pins' bending is a spring in series with their contacts.
        """
        ring, output = self.ring.contacts()[0], self.output.contacts()[0]
        support = self.output.support
        if support.arm:
            bending = (
                _CANTILEVER * support.pin_material.modulus * math.pi * self.output.pins.pin**4 / 64 / support.arm**3
            )
            output = output._replace(spring=1 / (1 / output.spring + 1 / bending))
        share = 1000 * torque / self.choice.discs.number
        return [(contacts.turns(share), contacts.closing_turns().min(axis=-1)) for contacts in (ring, output)]
