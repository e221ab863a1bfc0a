"""What a chosen reducer can take, how far it gives under load, and what it loses."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from cyclogear.model.arrays import Floats
from cyclogear.stages.cycloidal.analysis.loads import (
    OutputMesh,
    RingMesh,
    cam_force,
    cam_forces,
    efficiency,
    key_limit,
)
from cyclogear.stages.cycloidal.choice import DriveChoice
from cyclogear.strength.ratings import Ratings, peaks_of

# A cantilever of length L deflects by F·L³ over this many times E·I.
_CANTILEVER = 3


@dataclass(frozen=True)
class Rating:
    """A reducer's two meshes.

    With our cams, `key_torque` is what the weakest takes from the shaft, in N·mm.
    `cam_pushes` are the forces on a cam, in N, that its bore and its shaft take.
    """

    choice: DriveChoice
    ring: RingMesh
    output: OutputMesh
    key_torque: float | None = None
    cam_pushes: Mapping[str, float] = field(default_factory=dict)

    @cached_property
    def cam_force(self) -> float:
        """On the hardest-worked disc's bearing, for each N·m."""
        return float(cam_force(cam_forces(self.ring), self.ring.stack, self.choice.output.radius))

    @cached_property
    def mesh_limits(self) -> dict[str, float]:
        """The limits of the lobes, the pins and the webs."""
        return self.ring.limits() | self.output.limits()

    @cached_property
    def torques(self) -> Ratings:
        """The output torques at which each way to fail is reached."""
        others, discs, ratio = {}, self.choice.discs, self.choice.speeds.ratio
        if discs.bearing:
            others["cam bearing"] = max(discs.rows, 1) * discs.bearing.static_rating / self.cam_force
        if self.key_torque is not None:
            others["cam key"] = key_limit(self.ring.stack, self.key_torque, ratio, self.efficiency)
        others |= {name: push / self.cam_force for name, push in self.cam_pushes.items()}
        limits = self.mesh_limits | others
        peaks = self.ring.at_peak.limits() | self.output.at_peak.limits() | peaks_of(others)
        return Ratings(limits, peaks, ratio, self.efficiency)

    @cached_property
    def shared_limit(self) -> float:
        """The bound for parts that have bedded in, so that half of the pins share the load."""
        return float(min(self.ring.shared_limit(), self.output.shared_limit()))

    @cached_property
    def efficiency(self) -> float:
        """Useful work over all work."""
        discs, pins = self.choice.discs, self.choice.ring.profile.pins
        return float(efficiency(pins, self.ring.loss, self.output, self.cam_force, discs.cam, bool(discs.bearing)))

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
