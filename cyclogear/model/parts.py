"""Parts. Each has one geometry: its form, less its cross holes, chamfers and trims.

Checks and files both derive from that.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from cyclogear.model.arrays import Points, Shape, around, as_shape, extent
from cyclogear.model.layers import Block, Carving, Layer, Sweep
from cyclogear.model.regions import Region, enclosed, unite

CROSS_HOLE_SIDES = 48
CHAMFER_SIDES = 24
_OVERRUN = 0.25
# In radians: the most that a refined part twists within one prism. A thread is then seen to a 64th of its lead.
_PRISM_TWIST = math.tau / 32


class Purchase(NamedTuple):
    """What to ask for in a shop."""

    item: str
    size: str


# For a body that comes with another one, as a motor's shaft does.
INCLUDED = Purchase("included", "")


class CrossHole(NamedTuple):
    """A level round hole at height `z` that runs from `start` for `length` in the direction `angle`.

    `screw` is the set screw that goes into it, if it is for one.
    """

    start: complex
    angle: float
    length: float
    z: float
    diameter: float
    screw: Purchase | None = None

    @property
    def block(self) -> Block:
        """The slot that is as high as the hole, and takes away as much."""
        half = math.pi * self.diameter / 8
        corners = np.array([0, self.length, self.length, 0]) + 1j * half * np.array([-1, -1, 1, 1])
        slot = enclosed(self.start + corners * cmath.exp(1j * self.angle))
        return Block(slot, self.z - self.diameter / 2, self.z + self.diameter / 2)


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

    @property
    def block(self) -> Block:
        """The counterbore that is as wide as the chamfer is half way down."""
        mouth = enclosed(self.centre + around(CHAMFER_SIDES, (self.diameter + self.depth) / 2))
        return Block(mouth, self.z, self.z + self.depth)


class Trim(NamedTuple):
    """A cut right round a part, or along the whole of a rack. The layers' sections leave it out.

    Its `profile` has the distance from the axis, or a rack's y, as its real part, and z as its imaginary part. Facets
    stay within the `tolerance`.
    """

    profile: tuple[complex, ...]
    is_straight: bool
    tolerance: float

    @property
    def sides(self) -> int:
        """How many facets go round."""
        radius = max(corner.real for corner in self.profile)
        return 4 * math.ceil(math.pi / math.acos(max(1 - self.tolerance / radius, 0.9)) / 4)

    @property
    def corners(self) -> Points:
        """The profile, counter-clockwise."""
        points = np.array(self.profile)
        return points if (points.conjugate() * np.roll(points, -1)).imag.sum() > 0 else points[::-1]


class Races(NamedTuple):
    """The diameters at which a ball bearing's inner race ends, and its shield, part of the outer race, begins."""

    inner: float
    outer: float


class Fastener(NamedTuple):
    """A nut or a screw, and the diameter of the tool that turns it. A screw's head is at its top, or `is_head_down`."""

    tool: float
    is_head_down: bool = False


class Prism(NamedTuple):
    """A straight piece of a part, and the sweep that it is a slice of, if it is one."""

    shape: Shape
    bottom: float
    top: float
    sweep: Sweep | None


@dataclass(frozen=True, eq=False, repr=False)
class Part:
    """One thing to make or buy, the way up that it works, with its axis at the origin and its foot at z = 0.

    `working` is the index of the layer that stands for the part in flat files. An `upside_down` part is turned
    over for printing. Pictures draw one that `is_faint` translucent, so that it does not hide what moves. A ball
    bearing has `races`. A `note` is what its assembler could not tell from its shape. Checks see each run of
    a swept layer as `sweep_prisms` straight pieces.
    """

    name: str
    form: tuple[Layer, ...] | Carving
    working: int = 0
    upside_down: bool = False
    cross_holes: tuple[CrossHole, ...] = ()
    purchase: Purchase | None = None
    is_faint: bool = False
    chamfers: tuple[Chamfer, ...] = ()
    races: Races | None = None
    also_shown: int | None = None
    note: str = ""
    fastener: Fastener | None = None
    trims: tuple[Trim, ...] = ()
    sweep_prisms: int = 5

    def __repr__(self) -> str:
        return f"<Part {self.name}, {' × '.join(f'{side:.1f}' for side in self.size)} mm>"

    def _repr_svg_(self) -> str:
        """Its picture in a notebook."""
        return self.picture._repr_svg_()

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The form from the bottom up, before the cross holes and the chamfers are cut."""
        return self.form.layers if isinstance(self.form, Carving) else self.form

    @cached_property
    def sections(self) -> tuple[Layer, ...]:
        """The layers with the cross holes and the chamfers cut into them. Helical teeth never have either."""
        tools = [*(hole.block for hole in self.cross_holes), *(chamfer.block for chamfer in self.chamfers)]
        return tuple(section for layer in self.layers for section in _cut_into(layer, tools))

    @property
    def purchases(self) -> list[Purchase]:
        """The part itself if it is bought, and the set screws for its holes."""
        found = [self.purchase, *(hole.screw for hole in self.cross_holes)]
        return [purchase for purchase in found if purchase and purchase != INCLUDED]

    @property
    def outline(self) -> Shape:
        """The working outline."""
        return self.layers[self.working].shape

    @cached_property
    def picture(self) -> Shape:
        """For pictures: the working outline, less any layer that is also shown. A bevel gear is cut half way up."""
        if self.is_tapered:
            return self.layers[self.working].section(0.5).shape
        return self.outline if self.also_shown is None else as_shape(self.outline ^ self.layers[self.also_shown].shape)

    def layer_at(self, z: float) -> int:
        """The index of the layer just above a height, or of the nearest one."""
        return max((index for index, layer in enumerate(self.layers) if layer.bottom <= z + 1e-5), default=0)

    @property
    def is_tapered(self) -> bool:
        """Whether no outline could stand for it in a flat file."""
        return any(layer.sweep and layer.sweep.shrink for layer in self.layers)

    @cached_property
    def refined(self) -> "Part":
        """The same part with enough prisms to follow a worm's thread."""
        twist = max((abs(layer.sweep.twist) for layer in self.layers if layer.sweep), default=0)
        return replace(self, sweep_prisms=max(self.sweep_prisms, math.ceil(twist / _PRISM_TWIST)))

    @property
    def height(self) -> float:
        """From the foot to the top."""
        return self.layers[-1].top

    @cached_property
    def prisms(self) -> list[Prism]:
        """The sections as straight prisms. A swept one becomes several."""
        prisms = []
        for layer in self.sections:
            count = self.sweep_prisms * (1 + layer.sweep.returns) if layer.sweep else 1
            heights = np.linspace(layer.bottom, layer.top, count + 1).tolist()
            for step, span in enumerate(pairwise(heights)):
                prisms.append(Prism(layer.section((step + 0.5) / count).shape, *span, layer.sweep))
        return prisms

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
            elif layer.sweep and layer.sweep.shrink:
                boxes.append(layer.sweep.mask.shape.bounds)
            elif layer.sweep:
                boxes += [layer.section(fraction).shape.bounds for fraction in (0.5, 1)]
        left, near, right, far = zip(*boxes, strict=True)
        return min(left), min(near), max(right), max(far)


def _cut_into(layer: Layer, tools: list[Block]) -> list[Layer]:
    """The layer in slices, each without the tools that pass through it."""
    tools = [tool for tool in tools if tool.bottom < layer.top - 1e-6 and tool.top > layer.bottom + 1e-6]
    if layer.sweep or not tools:
        return [layer]
    ends = {
        round(z, 6) for tool in tools for z in (tool.bottom, tool.top) if layer.bottom + 1e-6 < z < layer.top - 1e-6
    }
    slices = []
    for low, high in pairwise([layer.bottom, *sorted(ends), layer.top]):
        cuts: list[Region] = [tool.region for tool in tools if tool.bottom < (low + high) / 2 < tool.top]
        slices.append(Layer(layer.region - unite(*cuts) if cuts else layer.region, low, high))
    return slices
