"""The two ways to give a part's form: a stack of layers, or blocks less other blocks, from which layers follow."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple, TypeVar

import shapely

from cyclogear.model.arrays import Floats, Points, Shape, contours, extent
from cyclogear.model.regions import Region, unite

Fractions = TypeVar("Fractions", float, Floats)


@dataclass(frozen=True, eq=False, repr=False)
class Sweep:
    """A profile that turns about the origin, slides along x, or shrinks towards the origin, as it rises.

    The layer's section at any height is the moved profile within the mask, or, if `hollow`, the mask without it.
    The mask stands still, and so keeps bores and rims straight. `twist` (radians) and `slide` (mm) are reached at
    the top, or, if `returns`, at half height, from where the profile moves back. `tolerance` bounds the error of
    the facets. A tapered layer has lost the share `shrink` of its size at the top.
    """

    profile: Region
    mask: Region
    hollow: bool
    twist: float
    slide: float
    returns: bool
    tolerance: float
    shrink: float = 0.0

    def progress(self, fraction: Fractions) -> Fractions:
        """How much of the twist and the slide is done at a fraction of the height."""
        return 1 - abs(1 - 2 * fraction) if self.returns else fraction

    def at(self, fraction: float) -> Region:
        """The profile at a fraction of the height."""
        progress = self.progress(fraction)
        return self.profile.scaled(1 - self.shrink * progress).moved(self.slide * progress, self.twist * progress)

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
        profile = sweep.at(fraction)
        return sweep.mask - profile if sweep.hollow else sweep.mask & profile


class Block(NamedTuple):
    """A region from one height to another."""

    region: Region
    bottom: float
    top: float


@dataclass(frozen=True, eq=False, repr=False)
class Carving:
    """Solid blocks less other blocks. A layer begins wherever a block begins or ends, and at each of the `breaks`."""

    solids: tuple[Block, ...]
    cuts: tuple[Block, ...] = ()
    breaks: tuple[float, ...] = ()

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        """The same form as a stack. Layers that only a break divides share one region."""
        layers = []
        levels = sorted({z for block in (*self.solids, *self.cuts) for z in (block.bottom, block.top)})
        for low, high in pairwise(levels):
            region = unite(*_regions_at(self.solids, low))
            if cuts := _regions_at(self.cuts, low):
                region -= unite(*cuts)
            inside = sorted({z for z in self.breaks if low + 1e-5 < z < high - 1e-5})
            layers += [Layer(region, *span) for span in pairwise([low, *inside, high])]
        return tuple(layers)


def _regions_at(blocks: Sequence[Block], z: float) -> list[Region]:
    return [block.region for block in blocks if block.bottom <= z < block.top]


def stack(*steps: tuple[Region | Shape, float]) -> tuple[Layer, ...]:
    """Layers from (section, height) steps, bottom first. A step of no height is left out."""
    layers: list[Layer] = []
    for section, height in steps:
        if height > 1e-6:
            bottom = layers[-1].top if layers else 0.0
            region = section if isinstance(section, Region) else Region(section)
            layers.append(Layer(region, bottom, round(bottom + height, 9)))
    return tuple(layers)
