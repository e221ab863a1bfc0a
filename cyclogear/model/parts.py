"""Parts: stacks of extruded polygons."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, TypeVar

import numpy as np
import shapely

from cyclogear.model.arrays import Floats, Points, Shape, as_shape, contours, extent
from cyclogear.model.regions import Region

Fractions = TypeVar("Fractions", float, Floats)
CROSS_HOLE_SIDES = 48
CHAMFER_SIDES = 24
_OVERRUN = 0.25
_SWEEP_SECTIONS = 5


@dataclass(frozen=True, eq=False, repr=False)
class Sweep:
    """A profile that turns about the origin, or slides along x, as it rises.

    The layer's section at any height is the moved profile within the mask, or, if `hollow`, the mask without it.
    The mask stands still, and so keeps bores and rims straight. `twist` (radians) and `slide` (mm) are reached at
    the top, or, if `returns`, at half height, from where the profile moves back. `tolerance` bounds the error of
    the facets.
    """

    profile: Region
    mask: Region
    hollow: bool
    twist: float
    slide: float
    returns: bool
    tolerance: float

    def progress(self, fraction: Fractions) -> Fractions:
        """How much of the twist and the slide is done at a fraction of the height."""
        return 1 - abs(1 - 2 * fraction) if self.returns else fraction

    @cached_property
    def slices(self) -> int:
        """Slices in each run, so that a point's path is within half the tolerance of its helix."""
        radius = extent(self.profile.shape)
        return max(1, math.ceil(abs(self.twist) / math.sqrt(4 * self.tolerance / radius)))

    @property
    def longest_edge(self) -> float:
        """Two flat triangles miss a twisted face by its length × its twist / 4, which must stay within tolerance."""
        return 2 * self.tolerance * self.slices / abs(self.twist) if self.twist else self.profile.shape.length

    @cached_property
    def fine_profile(self) -> Points:
        """The profile's points, counter-clockwise, with no edge longer than that."""
        return next(contours(shapely.segmentize(self.profile.shape, self.longest_edge)))[0]


@dataclass(frozen=True, eq=False, repr=False)
class Layer:
    """A region extruded from `bottom` to `top`. With a sweep, the region is the section at the bottom."""

    region: Region
    bottom: float
    top: float
    sweep: Sweep | None = None

    @property
    def shape(self) -> Shape:
        """The region's polygon."""
        return self.region.shape

    def section(self, fraction: float) -> Region:
        """The cross-section at this fraction of the layer's height."""
        sweep = self.sweep
        if sweep is None:
            return self.region
        progress = sweep.progress(fraction)
        profile = sweep.profile.moved(sweep.slide * progress, sweep.twist * progress)
        return sweep.mask - profile if sweep.hollow else sweep.mask & profile


class CrossHole(NamedTuple):
    """A level round hole at height `z` that runs from `start` for `length` in the direction `angle`."""

    start: complex
    angle: float
    length: float
    z: float
    diameter: float


class Chamfer(NamedTuple):
    """A 45° chamfer, `depth` deep, at the mouth of an upright hole. The mouth is at height `z` and opens downwards."""

    centre: complex
    diameter: float
    z: float
    depth: float

    @property
    def cone(self) -> tuple[float, float, float, float]:
        """The tool that cuts it, running past both of its edges: its foot, its height, and its two radii."""
        wide = self.diameter / 2 + self.depth + _OVERRUN
        height = self.depth + 2 * _OVERRUN
        return self.z - _OVERRUN, height, wide, wide - height


class Races(NamedTuple):
    """The faces of a ball bearing: the diameter at which its inner race ends, and that at which its outer begins."""

    inner: float
    outer: float


class Block(NamedTuple):
    """A region from one height to another."""

    region: Region
    bottom: float
    top: float


class Carving(NamedTuple):
    """A part as solid blocks less other blocks. Solids are made more quickly and cleanly from this than from layers."""

    solids: tuple[Block, ...]
    cuts: tuple[Block, ...]


class Purchase(NamedTuple):
    """What to ask for in a shop."""

    item: str
    size: str


@dataclass(frozen=True, eq=False, repr=False)
class Part:
    """One thing to make or buy, the way up that it works, with its axis at the origin and its foot at z = 0.

    `working` is the index of the layer that stands for the part in flat files. An `upside_down` part is turned
    over for printing. Pictures draw one that `is_faint` translucent, so that it does not hide what moves. A ball
    bearing has `races`.
    """

    name: str
    layers: tuple[Layer, ...]
    working: int = 0
    upside_down: bool = False
    cross_holes: tuple[CrossHole, ...] = ()
    purchase: Purchase | None = None
    is_faint: bool = False
    chamfers: tuple[Chamfer, ...] = ()
    races: Races | None = None
    carving: Carving | None = None
    also_shown: int | None = None

    @property
    def outline(self) -> Shape:
        """The working outline."""
        return self.layers[self.working].shape

    @cached_property
    def picture(self) -> Shape:
        """For pictures: the working outline, less any layer that is also shown."""
        return self.outline if self.also_shown is None else as_shape(self.outline ^ self.layers[self.also_shown].shape)

    def layer_at(self, z: float) -> int:
        """The index of the layer just above a height, or of the nearest one."""
        return max((index for index, layer in enumerate(self.layers) if layer.bottom <= z + 1e-5), default=0)

    @property
    def height(self) -> float:
        """From the foot to the top."""
        return self.layers[-1].top

    @cached_property
    def slabs(self) -> list[tuple[Shape, float, float]]:
        """The part as straight prisms, each a shape with its bottom and top. A swept layer becomes several."""
        slabs = []
        for layer in self.layers:
            count = _SWEEP_SECTIONS * (1 + layer.sweep.returns) if layer.sweep else 1
            heights = np.linspace(layer.bottom, layer.top, count + 1).tolist()
            for step in range(count):
                slabs.append((layer.section((step + 0.5) / count).shape, heights[step], heights[step + 1]))
        return slabs

    @property
    def size(self) -> tuple[float, float, float]:
        """Width, depth and height."""
        left, near, right, far = self.bounds
        return right - left, far - near, self.height

    @cached_property
    def bounds(self) -> tuple[float, float, float, float]:
        """Least x and y, then greatest x and y, over the whole height."""
        boxes = [layer.shape.bounds for layer in self.layers]
        for layer in self.layers:
            if layer.sweep and layer.sweep.twist:
                radius = extent(layer.shape)
                boxes.append((-radius, -radius, radius, radius))
            elif layer.sweep:
                boxes += [layer.section(fraction).shape.bounds for fraction in (0.5, 1)]
        left, near, right, far = zip(*boxes, strict=True)
        return min(left), min(near), max(right), max(far)


def stack(*steps: tuple[Region | Shape, float]) -> tuple[Layer, ...]:
    """Layers from (section, height) steps, bottom first. A step of no height is left out."""
    layers: list[Layer] = []
    for section, height in steps:
        if height > 1e-6:
            bottom = layers[-1].top if layers else 0.0
            region = section if isinstance(section, Region) else Region(section)
            layers.append(Layer(region, bottom, round(bottom + height, 9)))
    return tuple(layers)
