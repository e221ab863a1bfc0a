"""Plain shapes and ways to join them."""

import cmath
import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely
from shapely import Polygon

from cyclogear.curves.sampler import Sampler
from cyclogear.model.arrays import around, contours, pieces, vertices
from cyclogear.model.regions import Region, Trace, combined, enclosed, unite
from cyclogear.model.segments import Line

# Within the unit circle. It points along +y, which is counter-clockwise for a mark on +x.
_ARROW = (1j, cmath.rect(1, math.radians(-130)), -0.4j, cmath.rect(1, math.radians(-50)))
# In radians: an outline that turns by more than this has a corner. A sampled circle turns by less.
_SHARP_TURN = 0.42
# A relief's centre is this share of its radius from the corner, so that it takes the corner with a little to spare.
_RELIEF_SHARE = 0.9


def cut(region: Region, *holes: Region) -> Region:
    """The region without the holes."""
    if not holes:
        return region
    return region - unite(*holes)


def pierce(region: Region, *holes: Region) -> Region:
    """Like `cut`, but quick, for a region of one piece and holes that are known to lie apart inside it."""
    (whole,) = pieces(region.shape)
    rings = [piece.exterior for hole in holes for piece in pieces(hole.shape)]
    return combined(Polygon(whole.exterior, [*whole.interiors, *rings]), region, *holes)


def box(left: float, near: float, right: float, far: float) -> Region:
    """A rectangle."""
    return Region(shapely.box(left, near, right, far))


def polygon(corners: Sequence[complex]) -> Region:
    """The shape with straight sides between these corners."""
    return enclosed(np.array(corners, dtype=complex))


def arrow(across: float, centre: complex, cutter: float = 0.0) -> Region:
    """An arrowhead within a circle, pointing counter-clockwise about the origin. For a cutter its corners are round."""
    head = polygon([(across - cutter) / 2 * corner for corner in _ARROW])
    if cutter:
        head = Region(head.shape.convex_hull.buffer(cutter / 2))
    return head.moved(centre, cmath.phase(centre))


def relieved(hole: Region, sampler: Sampler, tool: float) -> Region:
    """A hole with its corners drilled out, so that a round tool leaves nothing of what was meant to go."""
    if not tool:
        return hole
    (ring, _), *_ = contours(hole.shape)
    leaving = np.roll(ring, -1) - ring
    leaving /= np.abs(leaving)
    arriving = np.roll(leaving, 1)
    is_corner = np.angle(leaving / arriving) > _SHARP_TURN
    inwards = (leaving - arriving)[is_corner]
    centres = ring[is_corner] + _RELIEF_SHARE * tool / 2 * inwards / np.abs(inwards)
    return unite(hole, *(sampler.hole(tool, centre) for centre in centres.tolist()))


def hexagon(across_flats: float) -> Region:
    """A hexagon with a flat towards +x."""
    return enclosed(around(6, across_flats / math.sqrt(3), math.pi / 6))


def flatted(circle: Region, flat: float) -> Region:
    """A circle about the origin, cut off at x = flat."""
    reach = 2 * circle.shape.bounds[2]
    return circle & box(-reach, -reach, flat, reach)


def bar(sampler: Sampler, length: float, first: float, last: float) -> Region:
    """A link along +x whose round ends have these diameters."""
    return hull(sampler, [(0, first), (length, last)])


def hull(sampler: Sampler, circles: Sequence[tuple[complex, float]]) -> Region:
    """The convex shape around circles, each a centre and a diameter."""
    discs = [sampler.disc(diameter, centre) for centre, diameter in circles]
    (shape,) = pieces(shapely.GeometryCollection([disc.shape for disc in discs]).convex_hull)

    def sides() -> Iterator[Trace]:
        """An edge that runs from one circle to another stands for their common tangent."""
        owners = {corner: index for index, disc in enumerate(discs) for corner in vertices(disc.shape).tolist()}
        (ring, _), *_ = contours(shape)
        for start, end in zip(ring.tolist(), np.roll(ring, -1).tolist(), strict=True):
            (here, one), (there, other) = circles[owners[start]], circles[owners[end]]
            if abs(there - here) > abs(one - other) / 2:
                along = (there - here) / abs(there - here)
                outwards = along * cmath.exp(-1j * math.acos((one - other) / 2 / abs(there - here)))
                tangent = Line(here + outwards * one / 2, there + outwards * other / 2)
                yield Trace(tangent, np.array([start, end]), np.array([0.0, 1.0]))

    return Region(shape, (sides, *(source for disc in discs for source in disc.sources)))


def spokes(region: Region, count: int, phase: float = 0.0) -> list[Region]:
    """The region turned to evenly spaced angles."""
    return [region.moved(0, phase + math.tau * index / count) for index in range(count)]
