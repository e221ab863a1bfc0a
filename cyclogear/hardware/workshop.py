"""Holes with the printer's fits, the parts that are made with them, and the bought things that go into them."""

import cmath
import math
from collections.abc import Sequence
from functools import cache

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler, circle
from cyclogear.hardware import stock
from cyclogear.hardware.bearings import CLEAR_OF_OUTER_RACE, INNER_RACE, ON_INNER_RACE, OUTER_RACE, Bearing
from cyclogear.hardware.carving import aligning_spots, grounded, layers_of, rising
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.stock import Screw
from cyclogear.model.arrays import around, extent
from cyclogear.model.circles import FEWEST_SIDES
from cyclogear.model.findings import Step
from cyclogear.model.joints import Framework, Joint
from cyclogear.model.motion import Body
from cyclogear.model.parts import Block, Chamfer, CrossHole, Part, Purchase, Races, stack
from cyclogear.model.regions import Region

# In mm: two printed layers, in which a slot spans a pocket so that the hole above it has something to stand on.
BRIDGE = 0.4
# How far that slot reaches past its pocket and its hole. Walls that coincide would make slivers in a mesh.
_BRIDGE_MARGIN = 0.2
# In mm: one printed layer, and how much narrower a hole can get in it.
_STEP_UP = 0.2
_STEP_IN = 0.38
# In mm: anything thinner is sold as wire.
_THINNEST_ROD = 2.0
# In mm: how far a cross hole runs on past the outside of its wall.
_PAST_WALL = 1.0
# The rod on which cut sheets are threaded to line them up.
ALIGNING_ROD = 2.0
# In mm: a taller stack of shims is fiddly, and a piece of tube takes its place.
_TALLEST_SHIMS = 4.0
# In mm, on the diameter: what lets a bought bush turn on a dowel.
BUSH_CLEARANCE = 0.1


class Workshop:
    """Makes the parts of one design. Sizes are nominal; each kind of hole gets its fit.

    `tool` is the diameter of a beam or a cutter, for which the corners of keyed holes are relieved.
    """

    def __init__(self, sampler: Sampler, fits: Fits, tool: float = 0.0) -> None:
        self.sampler, self.fits, self.tool = sampler, fits, tool
        self.disc = cache(sampler.disc)

    def hole(self, diameter: float, centre: complex = 0) -> Region:
        """A hole that comes out at this size."""
        return self.sampler.hole(diameter + self.fits.hole, centre)

    def running_hole(self, diameter: float, centre: complex = 0) -> Region:
        """A hole that something of this size turns in."""
        return self.hole(diameter + self.fits.running, centre)

    def seat(self, bearing: Bearing, centre: complex = 0) -> Region:
        """A hole that a bearing is a push fit in."""
        return self.sampler.hole(bearing.outside + self.fits.seat, centre)

    def socket(self, diameter: float, centre: complex = 0) -> Region:
        """A hole that a pin is a push fit in."""
        return self.sampler.hole(diameter + self.fits.socket, centre)

    def holes(self, diameter: float, count: int, radius: float, phase: float = 0.0) -> list[Region]:
        """Holes evenly spaced on a circle."""
        return [self.hole(diameter, centre) for centre in around(count, radius, phase).tolist()]

    def keyed_hole(self, diameter: float, flat_depth: float, core: float = math.inf) -> Region:
        """The hole for a shaft about the origin with a flat towards +x.

        Reliefs that would cut through a gear's `core` radius are left out. The shaft then jams in the shape as cut,
        and the cutter's check names a tool that works.
        """
        hole = shapes.flatted(self.hole(diameter), (diameter + self.fits.hole) / 2 - flat_depth)
        relieved = shapes.relieved(hole, self.sampler, self.tool)
        return relieved if extent(relieved.shape) < core else hole

    def notch(self, width: float, centre: complex, length: float) -> Region:
        """A round hole that runs on away from the origin as a slot, or towards it if the length is negative."""
        across = width + self.fits.hole
        slot = shapes.bar(self.sampler, abs(length), across, across)
        return slot.moved(centre, cmath.phase(centre * length))

    def trap(self, screw: Screw, centre: complex, length: float = 0.0) -> Region:
        """A pocket in which a nut cannot turn. With a length, it runs on away from the origin as a slot."""
        half = (screw.nut + self.fits.hole) / 2
        corner, side = 2 * half / math.sqrt(3), half / math.sqrt(3)
        outline = [-corner, complex(-side, -half), complex(length + side, -half), length + corner]
        outline += [complex(length + side, half), complex(-side, half)]
        return shapes.relieved(shapes.polygon(outline), self.sampler, self.tool).moved(centre, cmath.phase(centre))

    def set_screw_hole(self, screw: Screw, wall: float, z: float, centre: complex = 0, angle: float = 0) -> CrossHole:
        """The hole that a set screw taps, from a bore's centre out through a wall that ends at this radius."""
        return set_screw_hole(screw.core + self.fits.hole, wall, z, centre, angle)

    def bridge(self, width: float, hole: float, centre: complex, roof: float, upside_down: bool = False) -> list[Block]:
        """The cut that lets a pocket's roof, with a hole through it, print without support."""
        if not self.fits.needs_bridges:
            return []
        reach = (width + self.fits.hole) / 2 + _BRIDGE_MARGIN
        half = (hole + self.fits.hole + _BRIDGE_MARGIN) / 2
        slot = shapes.box(-half, -2 * reach, half, 2 * reach) & self.disc(2 * reach)
        bottom = roof - BRIDGE if upside_down else roof
        return [Block(slot.moved(centre, cmath.phase(centre)), bottom, bottom + BRIDGE)]

    def narrowing(self, wide: float, narrow: float, bottom: float, top: float) -> list[Block]:
        """A hole about the axis that closes in from one drawn diameter to another, in steps that print unsupported."""
        count = math.ceil((wide - narrow) / _STEP_IN) if self.fits.needs_bridges else 1
        diameters = [wide + (narrow - wide) * step / count for step in range(1, count + 1)]
        tops = [min(bottom + _STEP_UP * step, top) for step in range(1, count)] + [top]
        return rising(
            bottom, [(self.sampler.hole(diameter), height) for diameter, height in zip(diameters, tops, strict=True)]
        )

    def part(
        self,
        name: str,
        solids: Sequence[Block],
        cuts: Sequence[Block] = (),
        shown_at: float | None = None,
        upside_down: bool = False,
        is_faint: bool = False,
        chamfers: Sequence[Chamfer] = (),
        cross_holes: Sequence[CrossHole] = (),
        breaks: Sequence[float] = (),
    ) -> Part:
        """A part to make, from heights in the machine.

        Flat files show its section just above `shown_at`, or its foot. A layer also begins at each of the `breaks`.
        """
        foot = min(block.bottom for block in solids)
        carving = grounded(solids, cuts)
        breaks = [round(z - foot, 6) for z in breaks]
        layers = layers_of(carving, self.fits.sheet, breaks)
        if self.fits.sheet:
            chamfers = ()
            spots = aligning_spots(layers, ALIGNING_ROD / 2 + 2 * self.fits.wall)
            holes = [Block(self.socket(ALIGNING_ROD, spot), 0, layers[-1].top) for spot in spots]
            carving = carving._replace(cuts=(*carving.cuts, *holes))
            layers = layers_of(carving, self.fits.sheet, breaks) if holes else layers
        level = 0 if shown_at is None else shown_at - foot + 1e-5
        return Part(
            name,
            layers,
            working=max(index for index, layer in enumerate(layers) if layer.bottom <= level),
            upside_down=upside_down and not self.fits.sheet,
            cross_holes=tuple(hole._replace(z=hole.z - foot) for hole in cross_holes),
            is_faint=is_faint,
            chamfers=tuple(chamfer._replace(z=chamfer.z - foot) for chamfer in chamfers),
            carving=carving,
        )

    def flat(self, name: str, region: Region, height: float, is_faint: bool = False) -> Part:
        """A part to make that has one section throughout."""
        return self.part(name, [Block(region, 0, height)], is_faint=is_faint)

    def washer(
        self,
        name: str,
        outside: float,
        inside: float,
        height: float,
        widest: float | None = None,
        is_faint: bool = False,
    ) -> Part:
        """A ring over a pin of the inside size. With a sheet it is bought: shims up to `widest`, or else tube."""
        if not self.fits.sheet:
            return self.flat(name, shapes.pierce(self.disc(outside), self.hole(inside)), height, is_faint)
        bore = next((bore for bore in stock.SHIMS if bore >= inside), None)
        if bore is None or stock.SHIMS[bore] > (widest or outside) or height > _TALLEST_SHIMS:
            return self.tube(name, inside + 2 * stock.TUBE_WALL, inside, height)
        size = f"{bore:g} x {stock.SHIMS[bore]:g} mm, stacked to {height:.1f} mm"
        return self._bought_ring(name, stock.SHIMS[bore], bore, height, Purchase("set of shim washers (DIN 988)", size))

    def race_washer(
        self, name: str, bearing: Bearing, shaft: float, height: float, widest: float = math.inf, is_faint: bool = False
    ) -> Part:
        """A ring on a bearing's inner race. Where its wall would reach the outer race too, it is metal tube."""
        outside = max(min(bearing.across(ON_INNER_RACE), widest), shaft + self.fits.hole + 2 * self.fits.wall)
        if outside > bearing.across(CLEAR_OF_OUTER_RACE):
            return self.tube(name, bearing.bore + 2 * stock.TUBE_WALL, bearing.bore, height)
        return self.washer(name, outside, shaft, height, is_faint=is_faint)

    def tube(self, name: str, outside: float, bore: float, length: float) -> Part:
        """A piece of metal tube."""
        purchase = Purchase("tube", f"{bore:g} x {outside:g} mm, cut to {length:.1f} mm")
        return self._bought_ring(name, outside, bore, length, purchase)

    def pin(self, name: str, diameter: float, length: float, bought: bool = True) -> Part:
        """A dowel, or rod where no dowel has this size. It is made if asked, or if it is odd and can be printed."""
        if not self.fits.sheet and not (bought and diameter in stock.DOWELS):
            return self.flat(name, self.disc(diameter), length)
        return self.rod(name, diameter, length)

    def rod(self, name: str, diameter: float, length: float) -> Part:
        """A dowel, or steel that is cut to length."""
        purchase = Purchase(
            "steel rod" if diameter >= _THINNEST_ROD else "steel wire",
            f"{diameter:g} mm, cut to {round(length, 1):g} mm",
        )
        if length in stock.dowel_lengths(diameter):
            purchase = Purchase("dowel pin", f"{diameter:g} x {length:g} mm")
        return Part(name, stack((self.disc(diameter), length)), purchase=purchase)

    def roller(self, name: str, outside: float, pin: float, length: float) -> Part:
        """A stock bush that turns on its pin, or else a sleeve to make."""
        if stock.SLEEVES.get(outside) != pin and not self.fits.sheet:
            spare = max(outside - pin - self.fits.hole - 2 * self.fits.wall, 0)
            bore = self.hole(pin + min(self.fits.running, spare))
            return self.flat(name, shapes.pierce(self.disc(outside), bore), length)
        size = f"{pin:g} x {outside:g} x {length:.1f} mm, bored to {pin + BUSH_CLEARANCE:g} mm so that it turns freely"
        return self._bought_ring(name, outside, pin + BUSH_CLEARANCE, length, Purchase("roller (tube or bush)", size))

    def bearing(self, name: str, bearing: Bearing, is_faint: bool = False) -> Part:
        """A ball bearing."""
        section = shapes.pierce(self.disc(bearing.outside), self.sampler.hole(bearing.bore))
        return Part(
            name,
            stack((section, bearing.width)),
            purchase=Purchase("ball bearing", bearing.label),
            is_faint=is_faint,
            races=Races(bearing.across(INNER_RACE), bearing.across(OUTER_RACE)),
        )

    def screw(self, name: str, screw: Screw, length: float, low_head: bool = False, head_down: bool = False) -> Part:
        """A screw. Its shank is drawn at the thread's core, so that it fits the hole that it taps."""
        head = (_rough(screw.low_head), screw.low_head_height) if low_head else (_rough(screw.head), screw.size)
        steps = [(_rough(screw.core), length), head]
        purchase = Purchase("button head screw" if low_head else "socket head screw", f"M{screw.size:g} x {length:g}")
        return Part(name, stack(*steps[:: -1 if head_down else 1]), working=int(not head_down), purchase=purchase)

    def threaded_rod(self, name: str, screw: Screw, length: float) -> Part:
        """What stands in for a screw that is longer than any in stock."""
        purchase = Purchase("threaded rod", f"M{screw.size:g}, cut to {round(length, 1):g} mm")
        return Part(name, stack((_rough(screw.core), length)), purchase=purchase)

    def nut(self, name: str, screw: Screw) -> Part:
        """A hexagon nut, with a corner towards +x."""
        section = shapes.pierce(shapes.hexagon(screw.nut).moved(0, math.pi / 6), _rough(screw.size))
        return Part(name, stack((section, screw.nut_height)), purchase=Purchase("nut", f"M{screw.size:g}"))

    def framework(self, steps: Sequence[Step], joints: Sequence[Joint]) -> Framework:
        """What the checks need to know of a machine that is made here."""
        return Framework(steps, joints, self.fits.has_running_fits, self.fits.sheet)

    def notes(self, bodies: Sequence[Body]) -> list[str]:
        """How parts of several sheets are put together."""
        if not (self.fits.sheet and any(len(body.part.layers) > 1 and not body.part.purchase for body in bodies)):
            return []
        return [
            f"Everything is cut from {self.fits.sheet:g} mm sheet. Glue each part's layers in their order, "
            "from layer 1 up, "
            f"lined up on rods through the holes that all of them share ({ALIGNING_ROD:g} mm where there are "
            "no others)."
        ]

    def _bought_ring(self, name: str, outside: float, bore: float, height: float, purchase: Purchase) -> Part:
        section = shapes.pierce(self.disc(outside), self.sampler.hole(bore))
        return Part(name, stack((section, height)), purchase=purchase)


def set_screw_hole(diameter: float, wall: float, z: float, centre: complex = 0, angle: float = 0) -> CrossHole:
    """A level hole of a drawn size, from a bore's centre out through a wall that ends at this radius."""
    return CrossHole(centre, angle, wall + _PAST_WALL, z, diameter)


def set_screw(size: float, room: float) -> Purchase:
    """A set screw that is no longer than the room for it, if one is stocked."""
    return Purchase("set screw", f"M{size:g} x {stock.set_screw_length(size, room):g}")


def _rough(diameter: float) -> Region:
    """A circle of a part that is only drawn for show."""
    return circle(diameter, 0, 2 * FEWEST_SIDES)
