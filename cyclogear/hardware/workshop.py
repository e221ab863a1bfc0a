"""Holes with the printer's fits, and the pins, bearings and screws that go into them."""

from collections.abc import Sequence
from functools import cache
from itertools import pairwise

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler, circle
from cyclogear.hardware.stock import DOWELS, SLEEVES, Bearing, Screw
from cyclogear.model.arrays import around
from cyclogear.model.circles import FEWEST_SIDES
from cyclogear.model.parts import Layer, Part, Purchase, stack
from cyclogear.model.regions import Region

# A shape from one height to another.
Block = tuple[Region, float, float]


def carve(solids: Sequence[Block], cuts: Sequence[Block] = ()) -> tuple[Layer, ...]:
    """Layers of the solids without the cuts, with the lowest solid's foot moved to z = 0."""
    foot, top = min(block[1] for block in solids), max(block[2] for block in solids)
    levels = sorted({round(min(max(z, foot), top) - foot, 6) for _, *span in (*solids, *cuts) for z in span})
    layers = []
    for low, high in pairwise(levels):
        middle = foot + (low + high) / 2
        here, gone = ([shape for shape, start, end in blocks if start < middle < end] for blocks in (solids, cuts))
        layers.append(Layer(shapes.cut(here[0] if len(here) == 1 else shapes.unite(*here), *gone), low, high))
    return tuple(layers)


def rising(bottom: float, stages: Sequence[tuple[Region, float]]) -> list[Block]:
    """Blocks from stages that each give a section and its top."""
    bottoms = [bottom, *(top for _, top in stages)]
    return [(shape, start, top) for (shape, top), start in zip(stages, bottoms, strict=False) if top > start + 1e-6]


class Workshop:
    """Makes the round things of one design. Sizes are nominal; holes get the printer's allowance."""

    def __init__(self, sampler: Sampler, allowance: float) -> None:
        self.sampler, self.allowance = sampler, allowance
        self.disc = cache(sampler.disc)

    def hole(self, diameter: float, centre: complex = 0) -> Region:
        """A hole that a pin of this size is a push fit in."""
        return self.sampler.hole(diameter + self.allowance, centre)

    def holes(self, diameter: float, count: int, radius: float, phase: float = 0.0) -> list[Region]:
        """Such holes, evenly spaced on a circle."""
        return [self.hole(diameter, centre) for centre in around(count, radius, phase).tolist()]

    def annulus(self, outside: float, inside: float) -> Region:
        """A ring that fits over a pin of the inside size."""
        return shapes.pierce(self.disc(outside), self.hole(inside))

    def washer(self, name: str, outside: float, inside: float, height: float) -> Part:
        """Such a ring as a part to make."""
        return Part(name, stack((self.annulus(outside, inside), height)))

    def pin(self, name: str, diameter: float, length: float, bought: bool) -> Part:
        """A dowel, if one is wanted and stocked in this size; otherwise a pin to make."""
        purchase = Purchase("dowel pin", f"{diameter:g} x {length:g} mm") if bought and diameter in DOWELS else None
        return Part(name, stack((self.disc(diameter), length)), purchase=purchase)

    def roller(self, name: str, outside: float, bore: float, length: float) -> Part:
        """A length of stock tube, or else a sleeve to make."""
        if SLEEVES.get(outside) != bore:
            return self.washer(name, outside, bore, length)
        size = f"{bore:g} x {outside:g} x {length:.1f} mm"
        return Part(name, self._bought_ring(outside, bore, length), purchase=Purchase("roller (tube or bush)", size))

    def bearing(self, name: str, bearing: Bearing) -> Part:
        """A ball bearing."""
        size = f"{bearing.name.upper()} ({bearing.bore:g} x {bearing.outside:g} x {bearing.width:g} mm)"
        layers = self._bought_ring(bearing.outside, bearing.bore, bearing.width)
        return Part(name, layers, purchase=Purchase("ball bearing", size))

    def screw(self, name: str, screw: Screw, length: float, low_head: bool = False) -> Part:
        """A screw, head up. Its shank is drawn at the thread's core, so that it fits the hole that it taps."""
        head, height = (screw.low_head, screw.low_head_height) if low_head else (screw.head, screw.size)
        purchase = Purchase("button head screw" if low_head else "socket head screw", f"M{screw.size:g} x {length:g}")
        layers = stack((_rough(screw.core), length), (_rough(head), height))
        return Part(name, layers, working=1, purchase=purchase)

    def nut(self, name: str, screw: Screw) -> Part:
        """A hexagon nut."""
        shape = shapes.pierce(shapes.hexagon(screw.nut), _rough(screw.size))
        return Part(name, stack((shape, screw.nut_height)), purchase=Purchase("nut", f"M{screw.size:g}"))

    def _bought_ring(self, outside: float, bore: float, height: float) -> tuple[Layer, ...]:
        return stack((shapes.pierce(self.disc(outside), self.sampler.hole(bore)), height))


def _rough(diameter: float) -> Region:
    """A circle of a part that is only drawn for show."""
    return circle(diameter, 0, 2 * FEWEST_SIDES)
