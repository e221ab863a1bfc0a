"""The pieces that all the machines are built from: keyed spindles, retainers, lugs and a handle."""

import math
from dataclasses import replace
from functools import cached_property

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.stock import SCREWS
from cyclogear.hardware.workshop import Block, Workshop
from cyclogear.mechanisms.spec import MachineSpec
from cyclogear.model.arrays import around
from cyclogear.model.motion import Motion, steady
from cyclogear.model.parts import Part, stack
from cyclogear.model.regions import Region

GAP = 0.2
BOSS = 1.0
RETAINER = 2.0
SCREW_LENGTH = 8
# Diameters at a scale of 1.
KEY, JOURNAL, PIN, POST = 9.0, 6.8, 5.0, 8.0
LEGS = 3
STILL = steady()


def key_scale(spec: MachineSpec, root_radius: float) -> float:
    """The largest scale at which a gear with this root radius has a wall around a key."""
    wall = max(spec.allowances.min_wall, 0.8) + 0.1
    return (2 * (root_radius - wall) - spec.allowances.hole_allowance - spec.allowances.pivot_clearance) / KEY


class Kit(Workshop):
    """A workshop for one machine, with its pivots at one scale."""

    def __init__(self, spec: MachineSpec, sampler: Sampler, scale: float) -> None:
        super().__init__(sampler, spec.allowances.hole_allowance)
        self.scale = scale = math.floor(scale * 20 + 1e-9) / 20
        self.running, self.wall = spec.allowances.pivot_clearance, max(spec.allowances.min_wall, 2 * scale)
        self.key, self.journal, self.pin_size, self.post = KEY * scale, JOURNAL * scale, PIN * scale, POST * scale
        self.hub = self.around_hole(self.key)
        self.plate = max(4.0, round(5 * scale))
        self.fastener = SCREWS[3 if scale >= 0.85 else 2]
        # A retainer and its screw's head stand this high, with room to pass over.
        self.headroom = RETAINER + self.fastener.size + 1
        self.retainer_size = self.hub

    def around_hole(self, diameter: float) -> float:
        """The diameter of a boss with a wall round a running hole."""
        return diameter + self.running + self.allowance + 2 * self.wall + 0.1

    def running_hole(self, diameter: float, centre: complex = 0) -> Region:
        """A hole that something of this size turns in."""
        return self.hole(diameter + self.running, centre)

    def key_shape(self, diameter: float) -> Region:
        """A D-section, with its flat towards +x, which fits its hole in one way only."""
        return shapes.flatted(self.disc(diameter), diameter / 2 - self.scale)

    def key_hole(self, diameter: float) -> Region:
        """The hole for that D-section."""
        return shapes.flatted(self.hole(diameter), (diameter + self.allowance) / 2 - self.scale)

    def pilot(self, top: float, centre: complex = 0) -> Block:
        """The hole for a retainer's screw, down from the top of a spindle."""
        return self.hole(self.fastener.core, centre), top - (SCREW_LENGTH - RETAINER + 1), top

    def retained(self, top: float, *motions: Motion) -> list[Placing]:
        """A retainer and its screw on top of each of these spindles."""
        levels = zip(self._retainer, (top, top + RETAINER - SCREW_LENGTH), strict=True)
        return [(part, z, motion) for part, z in levels for motion in motions]

    def with_lugs(self, radius: float, legs: float) -> Region:
        """A disc with an arm out to each leg."""
        return shapes.unite(
            self.disc(2 * radius), *shapes.spokes(shapes.bar(self.sampler, legs, self.hub, self.hub), LEGS, math.pi / 2)
        )

    def leg_centres(self, radius: float) -> list[complex]:
        """Where the legs stand."""
        return around(LEGS, radius, math.pi / 2).tolist()

    def handle(self, name: str, key: float) -> Part:
        """A lever with a knob, keyed to a spindle."""
        length, knob = self.retainer_size / 2 + 24 * self.scale, self.post
        lever = shapes.bar(self.sampler, length, self.around_hole(key), knob + 2 * self.scale)
        layers = stack((shapes.cut(lever, self.key_hole(key)), self.plate), (self.disc(knob, length), 20 * self.scale))
        return Part(name, layers, casing=True)

    @cached_property
    def _retainer(self) -> tuple[Part, Part]:
        washer = self.washer("retainer", self.retainer_size, self.fastener.size, RETAINER)
        return replace(washer, casing=True), self.screw("retainer-screw", self.fastener, SCREW_LENGTH)
