"""Holes with the printer's fits, the parts that are made with them, and the plain ones that are bought instead."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

import numpy as np

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.hardware import stock
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.carving import aligning_spots, grounded, rising
from cyclogear.hardware.fits import Fits, SheetFits
from cyclogear.model.arrays import around
from cyclogear.model.layers import Block, Carving, stack
from cyclogear.model.motion import Body
from cyclogear.model.parts import Chamfer, CrossHole, Part, Purchase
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
# The rod on which cut sheets are threaded to line them up.
_ALIGNING_ROD = 2.0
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

    def notch(self, width: float, centre: complex, length: float) -> Region:
        """A round hole that runs on away from the origin as a slot, or towards it if the length is negative."""
        across = width + self.fits.hole
        slot = shapes.bar(self.sampler, abs(length), across, across)
        return slot.moved(centre, cmath.phase(centre * length))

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
        carving = self._carving(solids, cuts, breaks, cross_holes)
        level = 0 if shown_at is None else shown_at - foot + 1e-5
        part = Part(
            name,
            carving,
            working=max(index for index, layer in enumerate(carving.layers) if layer.bottom <= level),
            upside_down=upside_down,
            cross_holes=tuple(hole._replace(z=hole.z - foot) for hole in cross_holes),
            is_faint=is_faint,
            chamfers=tuple(chamfer._replace(z=chamfer.z - foot) for chamfer in chamfers),
        )
        return self._finished(part)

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
        """A ring over a pin of the inside size. Where it has to be bought, it may be up to `widest`."""
        return self.flat(name, shapes.pierce(self.disc(outside), self.hole(inside)), height, is_faint)

    def tube(self, name: str, outside: float, bore: float, length: float) -> Part:
        """A piece of metal tube."""
        purchase = Purchase("brass tube", f"{outside:g} mm outside, {bore:g} mm bore, cut to {length:.1f} mm")
        return self._bought_ring(name, outside, bore, length, purchase)

    def pin(self, name: str, diameter: float, length: float, bought: bool = True) -> Part:
        """A dowel, or rod where no dowel has this size. It is made if asked, or if it is odd and can be printed."""
        if self.fits.makes_small_parts and not (bought and diameter in stock.DOWELS):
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
        if stock.SLEEVES.get(outside) != pin and self.fits.makes_small_parts:
            spare = max(outside - pin - self.fits.hole - 2 * self.fits.wall, 0)
            bore = self.hole(pin + min(self.fits.running, spare))
            return self.flat(name, shapes.pierce(self.disc(outside), bore), length)
        size = f"{pin:g} x {outside:g} x {length:.1f} mm, bored to {pin + BUSH_CLEARANCE:g} mm so that it turns freely"
        return self._bought_ring(
            name, outside, pin + BUSH_CLEARANCE, length, Purchase("roller (steel tube or bush)", size)
        )

    def notes(self, bodies: Sequence[Body]) -> list[str]:
        """What the maker of these bodies needs to know."""
        names: dict[str, list[str]] = {}
        for part in dict.fromkeys(body.part for body in bodies if body.part.note):
            names.setdefault(part.note, []).append(part.name)
        return [f"{', '.join(own)}: {note}" for note, own in names.items()]

    def _carving(
        self, solids: Sequence[Block], cuts: Sequence[Block], breaks: Sequence[float], cross_holes: Sequence[CrossHole]
    ) -> Carving:
        return grounded(solids, cuts, breaks)

    def _finished(self, part: Part) -> Part:
        return part

    def _bought_ring(self, name: str, outside: float, bore: float, height: float, purchase: Purchase) -> Part:
        section = shapes.pierce(self.disc(outside), self.sampler.hole(bore))
        return Part(name, stack((section, height)), purchase=purchase)


class SheetWorkshop(Workshop):
    """Cuts each part as layers of one sheet, and buys the washers."""

    def washer(
        self,
        name: str,
        outside: float,
        inside: float,
        height: float,
        widest: float | None = None,
        is_faint: bool = False,
    ) -> Part:
        """Shims if they fit, or else tube."""
        bore = next((bore for bore in stock.SHIMS if bore >= inside), None)
        if bore is None or stock.SHIMS[bore] > (widest or outside) or height > _TALLEST_SHIMS:
            return self.tube(name, inside + 2 * stock.TUBE_WALL, inside, height)
        size = f"{bore:g} x {stock.SHIMS[bore]:g} mm, stacked to {height:.1f} mm"
        return self._bought_ring(name, stock.SHIMS[bore], bore, height, Purchase("set of shim washers (DIN 988)", size))

    def notes(self, bodies: Sequence[Body]) -> list[str]:
        """The holes that no laser can cut, and how parts of several sheets are put together."""
        made = [part for part in dict.fromkeys(body.part for body in bodies) if not part.purchase]
        drilling = [
            f"{part.name}: once it is glued, drill {hole.diameter:.1f} mm from its edge to its bore's flat, "
            f"{hole.z:.1f} mm above its underside, for the set screw."
            for part in made
            for hole in part.cross_holes
        ]
        if drilling:
            drilling.append("Tap each such hole that has no nut, or its screw may split the sheet or a glue line.")
        if not any(len(part.layers) > 1 for part in made):
            return drilling
        return [
            *drilling,
            f"Everything is cut from {self.fits.height_step:g} mm sheet. Glue each part's layers in their order, "
            "from layer 1 up, lined up on rods through the holes that they share "
            f"({_ALIGNING_ROD:g} mm where there are no others).",
        ]

    def _carving(
        self, solids: Sequence[Block], cuts: Sequence[Block], breaks: Sequence[float], cross_holes: Sequence[CrossHole]
    ) -> Carving:
        """With a layer for each sheet, and holes that line up as many of those as they can, from the lowest on."""
        carving = grounded(solids, cuts)
        layers = carving.layers
        count, room = len(layers), _ALIGNING_ROD / 2 + 2 * self.fits.wall
        drilled = [hole.block.region for hole in cross_holes]
        while (spots := aligning_spots(layers[:count], room, drilled)) is None:
            count -= 1
        holes = [Block(self.socket(_ALIGNING_ROD, spot), 0, layers[count - 1].top) for spot in spots]
        sheets: list[float] = []
        for layer in layers:
            count = max(1, round((layer.top - layer.bottom) / self.fits.height_step))
            sheets += np.linspace(layer.bottom, layer.top, count + 1).round(6).tolist()
        return Carving(carving.solids, (*carving.cuts, *holes), tuple(sheets))

    def _finished(self, part: Part) -> Part:
        """A sheet has no underside, and takes no chamfer."""
        return replace(part, upside_down=False, chamfers=())


def workshop_for(sampler: Sampler, fits: Fits, tool: float = 0.0) -> Workshop:
    """The workshop that works to these fits."""
    return (SheetWorkshop if isinstance(fits, SheetFits) else Workshop)(sampler, fits, tool)
