"""The windows between a wheel's spokes. Each is four arcs or lines, joined by four fillets."""

import cmath
import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.form import SpokeStyle
from cyclogear.gears.tooth import Tooth
from cyclogear.model.regions import Region, Trace, enclosed

# Each of the rim, a spoke and the hub is the largest of: so many modules, a share of the root radius, and two walls.
_RIM = (1.5, 0.07)
_SPOKE = (1.2, 0.08)
_HUB = (2.0, 0.2)
# A fillet's radius, in spoke widths.
_FILLET = 0.5
# A curved spoke is an arc through the axis, of this many times the rim's radius.
_CURVE = 0.9
# The hub grows by this factor until the windows have room beside it.
_GROWTH = 1.05
# In radians: the least that is left of the hub between two fillets.
_LEAST_HUB_ARC = 0.02


class _Spoke(NamedTuple):
    """The centre line of the spoke that leaves the axis along +x: an arc of this radius, or straight if that is 0."""

    radius: float

    def crossing(self, offset: float, distance: float) -> complex:
        """The point at a distance from the axis that lies at an offset to the line's left."""
        sine = offset / distance
        if self.radius:
            sine = (distance**2 + self.radius**2 - (self.radius - offset) ** 2) / (2 * distance * self.radius)
        return cmath.rect(distance, math.asin(min(max(sine, -1), 1)))

    def left(self, point: complex) -> complex:
        """The unit normal there."""
        inwards = 1j * self.radius - point
        return inwards / abs(inwards) if self.radius else 1j


def windows(
    tooth: Tooth, count: int, style: SpokeStyle, least_hub: float, wall: float, sampler: Sampler
) -> list[Region]:
    """The windows of a wheel whose hub must reach a radius. Raises DesignError if it has no room for them."""
    found = try_windows(tooth, count, style, least_hub, wall, sampler)
    if found:
        return found
    most = next(
        (fewer for fewer in range(count - 1, 2, -1) if try_windows(tooth, fewer, style, least_hub, wall, sampler)), 0
    )
    raise DesignError(
        f"{count} spokes leave no windows between the hub and the rim of a wheel {2 * tooth.tip_radius:.1f} mm across. "
        f"Use --spokes {most}, or a larger wheel."
    )


def try_windows(
    tooth: Tooth, count: int, style: SpokeStyle, least_hub: float, wall: float, sampler: Sampler
) -> list[Region]:
    """The windows, or none if there is no room for them."""

    def sized(rule: tuple[float, float]) -> float:
        return max(rule[0] * tooth.module, rule[1] * tooth.root_radius, 2 * wall)

    rim, width, hub = tooth.root_radius - sized(_RIM), sized(_SPOKE), max(sized(_HUB), least_hub)
    fillet = _FILLET * width
    spoke = _Spoke(_CURVE * rim if style == "curved" else 0.0)
    while hub + 3 * fillet < rim:
        inner = [spoke.crossing(side * (width / 2 + fillet), hub + fillet) for side in (1, -1)]
        if math.tau / count + cmath.phase(inner[1]) - cmath.phase(inner[0]) > _LEAST_HUB_ARC:
            return shapes.spokes(_window(spoke, count, hub, rim, width, fillet, sampler), count)
        hub *= _GROWTH
    return []


def _window(spoke: _Spoke, count: int, hub: float, rim: float, width: float, fillet: float, sampler: Sampler) -> Region:
    """From the left side of the first spoke to the right side of the next, counter-clockwise."""
    step = cmath.exp(1j * math.tau / count)
    # Each corner is a fillet's centre, where it touches its spoke, and where it touches the hub or the rim.
    corners = []
    for side, turn, edge in ((1, 1, hub), (1, 1, rim), (-1, step, rim), (-1, step, hub)):
        centre = spoke.crossing(side * (width / 2 + fillet), edge + fillet if edge == hub else edge - fillet)
        corners.append(
            (turn * centre, turn * (centre - side * fillet * spoke.left(centre)), turn * centre * edge / abs(centre))
        )

    def arc(centre: complex, start: complex, end: complex, way: int = 0) -> Trace:
        sweep = cmath.phase((end - centre) / (start - centre))
        return sampler.arc(centre, start, way * (way * sweep % math.tau) if way else sweep, count)

    def along_spoke(turn: complex, start: complex, end: complex) -> Trace:
        if spoke.radius:
            return arc(turn * 1j * spoke.radius, start, end)
        return sampler.curve(lambda t: start + (end - start) * t, 0, 1, count)

    first, second, third, fourth = corners
    traces = [
        arc(first[0], first[2], first[1]),
        along_spoke(1, first[1], second[1]),
        arc(*second),
        arc(0, second[2], third[2], 1),
        arc(third[0], third[2], third[1]),
        along_spoke(step, third[1], fourth[1]),
        arc(*fourth),
        arc(0, fourth[2], first[2], -1),
    ]
    return enclosed(np.concatenate([trace.points[:-1] for trace in traces]), lambda: traces)
