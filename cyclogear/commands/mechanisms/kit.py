"""The pieces that all the machines are built from: keyed spindles, retainers, lugs and a handle."""

import math
from collections.abc import Sequence
from functools import cached_property

from cyclogear.commands.mechanisms.gearing import Gearing
from cyclogear.commands.mechanisms.spec import MachineSpec
from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.gear import Gear
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import keys
from cyclogear.hardware.connections.screws import screw_part, tapped
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.stock import SCREWS
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region, unite

# In mm: the play between faces that bear, a boss that keeps two parts apart, and a retainer with its screw.
GAP = 0.2
BOSS = 1.0
RETAINER = 2.0
SCREW_LENGTH = 8
# Diameters at a scale of 1.
KEY, JOURNAL, PIN, POST = 9.0, 6.8, 5.0, 8.0
LEGS = 3
# In mm at a scale of 1: a boss's wall, a plate, and a handle's lever and knob.
_WALL = 2.0
_PLATE = 5.0
_LEVER = 24.0
_KNOB = 20.0
# Below this scale a spindle has no room for an M3 screw.
_M3_SCALE = 0.85
# In mm: the least wall between a key and its gear's roots, and the circle that holds a ring's arrow.
_KEY_WALL = 0.8
_ARROW = 4.0


def key_scale(spec: MachineSpec, root_radius: float) -> float:
    """The largest scale at which a gear with this root radius has a wall around a key."""
    allowances = spec.allowances
    wall = max(allowances.min_wall, _KEY_WALL) + 0.1
    return (2 * (root_radius - wall) - allowances.hole_allowance - allowances.pivot_clearance) / KEY


def stepped_scale(scale: float) -> float:
    """The scale at which pivots are made: the nearest twentieth that is no larger."""
    return math.floor(scale * 20 + 1e-9) / 20


class Kit(Workshop):
    """A workshop for one machine, with its pivots at one scale."""

    def __init__(self, spec: MachineSpec, sampler: Sampler, scale: float) -> None:
        super().__init__(sampler, Fits.of(spec, spec.allowances.pivot_clearance), spec.tool)
        self.scale = scale = stepped_scale(scale)
        self.wall = max(spec.allowances.min_wall, _WALL * scale)
        self.key = KEY * scale
        self.journal = JOURNAL * scale
        self.pin_size = PIN * scale
        self.post = POST * scale
        self.hub = self.around_hole(self.key)
        self.plate = max(4.0, round(_PLATE * scale))
        self.fastener = SCREWS[3 if scale >= _M3_SCALE else 2]
        # A retainer and its screw's head stand this high, with room to pass over.
        self.headroom = RETAINER + self.fastener.size + 1
        self.retainer_size = self.hub

    def around_hole(self, diameter: float) -> float:
        """The diameter of a boss with a wall round a running hole."""
        return diameter + self.fits.running + self.fits.hole + 2 * self.wall + 0.1

    def key_shape(self, diameter: float, flat_depth: float | None = None) -> Region:
        """A D-section, with its flat towards +x, which fits its hole in one way only."""
        return keys.key_section(self, diameter, flat_depth or self.scale)

    def key_hole(self, diameter: float, flat_depth: float | None = None) -> Region:
        """The hole for that D-section."""
        return keys.key_hole(self, diameter, flat_depth or self.scale)

    def keyed(
        self, hubs: Sequence[Body], spindles: Sequence[Body], diameter: float, flat_depth: float | None = None
    ) -> Joint:
        """The joint of such holes with such sections."""
        return keys.keyed(self.fits, hubs, spindles, diameter, flat_depth or self.scale)

    def pilot(self, top: float, centre: complex = 0) -> Block:
        """The hole for a retainer's screw, down from the top of a spindle."""
        return Block(self.hole(self.fastener.core, centre), top - (SCREW_LENGTH - RETAINER + 1), top)

    def retaining(self, words: str, top: float, motions: Sequence[Motion], spindles: Sequence[Body]) -> Task:
        """The step that screws a retainer to the top of a spindle, for each of these motions."""
        ring, screw = self._retainer
        screws = [placed(screw, top + RETAINER - SCREW_LENGTH, motion) for motion in motions]
        bodies = [*(placed(ring, top, motion) for motion in motions), *screws]
        return Task(words, bodies, [tapped(self.fits, self.fastener, screws, spindles)])

    def with_lugs(self, radius: float, legs: float) -> Region:
        """A disc with an arm out to each leg."""
        arm = shapes.bar(self.sampler, legs, self.hub, self.hub)
        return unite(self.disc(2 * radius), *shapes.spokes(arm, LEGS, math.pi / 2))

    def ring(self, name: str, stage: Gearing, legs: float, height: float = 0.0) -> tuple[Part, complex]:
        """A fixed ring with a lug for each leg, and an arrow on a tab at +x; and a point within that arrow.

        Given a height, a column on each lug rises to that.
        """
        root, top, centres = stage.wheel_root, stage.wheel.top, self.leg_centres(legs)
        arrow = complex(root + self.wall + _ARROW / 2)
        rim = self.with_lugs(root + 2 * self.wall, legs) | self.disc(_ARROW + 2 * self.wall + 0.2, arrow)
        columns = [Block(self.disc(self.hub - 1, centre), top, height) for centre in centres if height > top]
        holes = [Block(self.hole(self.post, centre), 0, max(top, height)) for centre in centres]
        gear = Gear([stage.wheel], [Block(rim, 0, top), *columns], [Block(shapes.arrow(_ARROW, arrow), 0, top), *holes])
        return gear.part(name, self), arrow

    def planet_boss(self, stages: Sequence[Gearing]) -> Region:
        """What lies on a planet's face: within its roots, so that it clears the teeth that it meshes with."""
        return self.disc(min(self.hub, *(2 * stage.planet_root - 0.1 for stage in stages)))

    def leg_centres(self, radius: float) -> list[complex]:
        """Where the legs stand."""
        return around(LEGS, radius, math.pi / 2).tolist()

    def handle(self, name: str, key: float, flat_depth: float | None = None, reach: float = math.inf) -> Part:
        """A lever with a knob, keyed to a spindle. It sweeps no farther than the reach."""
        end = self.post + 2 * self.scale
        length = min(self.retainer_size / 2 + _LEVER * self.scale, reach - end / 2)
        lever = shapes.bar(self.sampler, length, self.around_hole(key), end)
        stages = [
            (shapes.cut(lever, self.key_hole(key, flat_depth)), self.plate),
            (self.disc(self.post, length), self.plate + _KNOB * self.scale),
        ]
        return self.part(name, rising(0, stages), is_faint=True)

    @cached_property
    def _retainer(self) -> tuple[Part, Part]:
        ring = shapes.pierce(self.disc(self.retainer_size), self.hole(self.fastener.size))
        return self.flat("retainer", ring, RETAINER, is_faint=True), screw_part(
            "retainer-screw", self.fastener, SCREW_LENGTH
        )
