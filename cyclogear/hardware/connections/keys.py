"""Shafts that drive through a flat, and the set screws that hold hubs on them."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cyclogear.curves import shapes
from cyclogear.hardware import stock
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.screws import stripping_load
from cyclogear.hardware.connections.set_screws import set_screw_hole
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import Floats, extent
from cyclogear.model.joints import Joint, Poses
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.parts import CrossHole, Part, Purchase
from cyclogear.model.regions import Region
from cyclogear.model.slabs import TOUCHING, slabs_of

# In mm: a bore stays round this far past the start of a motor's flat.
FLAT_MARGIN = 0.3
# In mm: the shortest key that works. A quarter of a low hub will do.
_LEAST_KEY = 1.5
# A key must stop its shaft at one of these turns, which suit a hexagon and a flat, by at least this many mm.
_TRIAL_TURNS = np.radians([30.0, 180.0])
LEAST_BITE = 0.03
# Of a shaft under its set screw, and in its bore across from that.
DRY_FRICTION = 0.15
# In screw sizes: the most of a cut thread that shares a load.
_LOADED_THREAD = 2.0


def flat_torque(diameter: float, depth: float, length: float, stress: float) -> float:
    """In N·mm: the torque at which a flat presses with this stress. It bears on half its width, most at the edge."""
    width_squared = 4 * depth * (diameter - depth)
    return stress * width_squared * length / 12


def keyed_from(flat_start: float, bottom: float, fits: Fits) -> float:
    """The height at which the D-shaped bore begins, in a hub from `bottom` up. Below that, the shaft is round."""
    return bottom + fits.up(flat_start + FLAT_MARGIN - bottom) if flat_start > bottom + TOUCHING else bottom


def flat_play(diameter: float, depth: float, clearance: float) -> float:
    """In radians: how far a hub can turn on a flat, if its bore is wider than the shaft by the clearance."""
    return clearance / math.sqrt(depth * (diameter - depth))


def grip_torque(diameter: float, screw: float, wall: float, stress: float) -> float:
    """In N·mm: what a set screw holds on a round shaft, by friction under its point and across from that.

    The screw presses as hard as the thread that it has cut in the wall takes at this stress.
    """
    return DRY_FRICTION * stripping_load(screw, min(wall, _LOADED_THREAD * screw), stress) * diameter


@dataclass(frozen=True, eq=False)
class Key(Joint):
    """A hub on a shaft of this diameter, with a flat of this depth."""

    diameter: float
    flat_depth: float

    def measure(self, poses: Poses) -> Floats:
        """The height over which the shaft is in the hub, and cannot turn there."""
        heights, jams = poses.tried(turns=_TRIAL_TURNS).near(self.gap - LEAST_BITE)
        return np.minimum(np.diff(heights) @ jams.any(axis=2), super().measure(poses))

    def capacity(self, stress: float) -> float:
        """In N·mm: the torque at which the flat presses on the hub with this stress."""
        return flat_torque(self.diameter, self.flat_depth, self.engaged, stress)


@dataclass(frozen=True, eq=False)
class SetScrew(Joint):
    """The screw in a hub's cross hole, on a shaft."""

    def measure(self, poses: Poses) -> Floats:
        """How much of the hole's height faces the shaft. Of a shaft that has a flat, only that length counts."""
        slabs = slabs_of(poses.other)
        faces = [slab for slab in slabs if slab.shape is not None] or slabs
        lengths = np.zeros(len(poses.offsets))
        for hole in poses.own.cross_holes:
            low, high = (hole.z - poses.rise + side * hole.diameter / 2 for side in (-1, 1))
            facing = sum(max(min(high, slab.top) - max(low, slab.bottom), 0) for slab in faces)
            lengths = np.maximum(lengths, facing * (np.abs(poses.offsets[:, 0] - hole.start) < self.gap + TOUCHING))
        return lengths


def set_screw(fits: Fits, hub: Body, shaft: Body) -> SetScrew:
    """The whole of the screw's end must find the shaft."""
    end = hub.part.cross_holes[0].diameter - fits.hole
    return SetScrew("set-screw", [hub], [shaft], end, fits.hole / 2)


def keyed(fits: Fits, hubs: Sequence[Body], shafts: Sequence[Body], diameter: float, flat_depth: float) -> Key:
    """Hubs on flats of this size."""
    least = min(_LEAST_KEY, hubs[0].part.height / 4)
    return Key("key", hubs, shafts, least, fits.hole / 2, diameter, flat_depth)


def key_section(shop: Workshop, diameter: float, flat_depth: float) -> Region:
    """A shaft about the origin, with a flat towards +x."""
    return shapes.flatted(shop.disc(diameter), diameter / 2 - flat_depth)


def key_hole(shop: Workshop, diameter: float, flat_depth: float, core: float = math.inf) -> Region:
    """The hole for that shaft.

    Reliefs that would cut through a gear's `core` radius are left out. The shaft then jams in the shape as cut,
    and the cutter's check names a tool that works.
    """
    hole = shapes.flatted(shop.hole(diameter), (diameter + shop.fits.hole) / 2 - flat_depth)
    relieved = shapes.relieved(hole, shop.sampler, shop.tool)
    return relieved if extent(relieved.shape) < core else hole


class KeyedShaft(NamedTuple):
    """A steel shaft in its place. Its flat runs to its top."""

    shop: Workshop
    shaft: Shaft
    body: Body

    @classmethod
    def at(
        cls, shop: Workshop, name: str, shaft: Shaft, z: float, motion: Motion, purchase: Purchase, hollow: float = 0.0
    ) -> "KeyedShaft":
        """With its foot at this height."""
        sections = [shop.disc(shaft.diameter), key_section(shop, shaft.diameter, shaft.flat_depth)]
        if hollow:
            sections = [shapes.pierce(section, shop.sampler.hole(hollow)) for section in sections]
        layers = stack(*zip(sections, (shaft.flat_start, shaft.length - shaft.flat_start), strict=True))
        return cls(shop, shaft, placed(Part(name, layers, working=len(layers) - 1, purchase=purchase), z, motion))

    @classmethod
    def cut_to(
        cls,
        shop: Workshop,
        name: str,
        size: Shaft,
        span: tuple[float, float],
        motion: Motion,
        hollow: float = 0.0,
        flat_from: float | None = None,
    ) -> "KeyedShaft":
        """A D-shaft of this size, that spans these heights. Its flat runs down to `flat_from`, or from end to end."""
        length = round(span[1] - span[0], 6)
        work = f"cut to {length:.1f} mm, with a flat filed to {size.diameter - size.flat_depth:g} mm across"
        flat_length = length if flat_from is None else round(span[1] - flat_from, 6)
        if flat_length < length:
            work += f" for {flat_length:.1f} mm from one end"
        purchase = Purchase("steel rod", f"{size.diameter:g} mm, {work}")
        if hollow:
            purchase = Purchase("steel tube", f"{size.diameter:g} mm outside, {hollow:g} mm bore, {work}")
        return cls.at(
            shop, name, size._replace(length=length, flat_length=flat_length), span[0], motion, purchase, hollow
        )

    @property
    def flat_start(self) -> float:
        """The height at which the flat begins."""
        return self.body.z + self.shaft.flat_start

    def hole(self, core: float = math.inf) -> Region:
        """The section of a hub's bore on the flat."""
        return key_hole(self.shop, self.shaft.diameter, self.shaft.flat_depth, core)

    def bore(self, bottom: float, top: float, core: float = math.inf) -> list[Block]:
        """Through a hub: round where the shaft is, and keyed from just above the start of its flat."""
        round_top = min(keyed_from(self.flat_start, bottom, self.shop.fits), top)
        return rising(bottom, [(self.shop.hole(self.shaft.diameter), round_top), (self.hole(core), top)])

    def set_screw_hole(
        self, wall: float, z: float, room: float | None = None, size: float = stock.SET_SCREW.size, angle: float = 0
    ) -> CrossHole:
        """Through a hub's wall, for a screw that ends within that, or within some other room."""
        room = wall - self.shaft.diameter / 2 if room is None else room
        return set_screw_hole(size, self.shop.fits.hole, wall, room, z, angle=angle)

    def key(self, hub: Body) -> Key:
        """The flat's joint with a hub that has the bore."""
        return keyed(self.shop.fits, [hub], [self.body], self.shaft.diameter, self.shaft.flat_depth)

    def driving(self, hub: Body) -> list[Joint]:
        """That key, and the hub's set screw if it has one."""
        if not hub.part.cross_holes:
            return [self.key(hub)]
        return [self.key(hub), set_screw(self.shop.fits, hub, self.body)]
