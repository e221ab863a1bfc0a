"""The parts of a whole casing. Each stage adds its ring and its gears at its site."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.bolt_circle import HousingScrews, shell_outline
from cyclogear.housings.coaxial.parts.flange import Flange
from cyclogear.housings.coaxial.parts.mounts import RimMounts
from cyclogear.housings.coaxial.parts.output_side import OutputSide
from cyclogear.housings.coaxial.parts.site import CarrierStyle, Site
from cyclogear.housings.coaxial.plan import coupling_hub
from cyclogear.model.joints import Mount
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, steady


class CasingParts:
    """There is a style and a site for each bay."""

    def __init__(self, casing: Casing, shop: Workshop, styles: Sequence[CarrierStyle]) -> None:
        self.casing, self.shop = casing, shop
        shaft, turning = casing.input, steady(speed=1, phase=styles[0].flat_angle)
        motor = PlacedMotor(shop, shaft.motor, shaft.shaft, turning, shaft.hollow) if shaft.motor else None
        self.screws = HousingScrews(casing, shop, motor)
        self.rim_mounts = RimMounts(casing, shop, self.screws)
        self.outline = shell_outline(casing, shop)
        rim_cuts = [*self.screws.cuts, *self.rim_mounts.cuts]
        self.sites = [
            Site(casing, bay, shop, style, motor if bay.input.motor else None, self.outline, rim_cuts)
            for bay, style in zip(casing.bays, styles, strict=True)
        ]
        for site, above in pairwise(self.sites):
            site.plate, site.roof = self._driving_carrier(site, above), above.input.base
        last, style = self.sites[-1], styles[-1]
        self.output = OutputSide(casing, shop, self.outline, rim_cuts, self.screws.screws)
        tip_cuts = last.tip_cuts() if len(last.carriers) == 1 else []
        self.flange = Flange(casing, shop, last.carriers[-1], style.flange_name, tip_cuts, style.flange_outline)
        last.plate, last.roof = self.flange.body, self.output.bearing_plate(last.ring_pins)

    @property
    def mounts(self) -> list[Mount]:
        """The screws that fix the gearbox, and then those for its load."""
        return [*self.rim_mounts.mounts, *self.flange.mounts]

    def first_steps(self, index: int) -> list[Task]:
        """All that goes on before the gears of a bay: the base with the input, or a partition with its shaft."""
        own = self.sites[index].input
        return own.coupling_steps(self.sites[index - 1].plate) if index else [own.first_step()]

    def last_steps(self, housing: Body) -> Iterator[Task]:
        """All that goes on after the flange, over a housing or its lowest piece."""
        last, base, output, flange = self.sites[-1], self.sites[0].input.base, self.output, self.flange
        carrier = last.carriers[-1]
        if carrier.bolts and carrier.nuts:
            words = "Put the tie bolts down through their tubes, and tighten them."
            yield Task(words, carrier.bolts.bodies, carrier.bolts.through(carrier.nuts))
        yield from flange.nut_steps()
        plate = last.roof
        if last.ring_pins:
            words = "Lower the bearing plate onto the ring pins"
            words += ", which its chamfers guide in." if plate.part.chamfers else "."
            yield Task(words, [plate], [last.ring_pins.held_in(plate, "location")])
        else:
            yield Task("Lay the bearing plate on top, holes over holes.", [plate])
        yield output.covering(flange.body, self.screws.washers)
        yield from self.screws.steps(base, housing)
        yield from flange.last_steps(output.cover, is_plain=not output.bearings)
        yield from self.rim_mounts.steps(base, output.cover)

    def _driving_carrier(self, site: Site, above: Site) -> Body:
        """The last carrier of a bay, with a hub in which the next bay's shaft is keyed."""
        carrier, shaft, coupling = site.carriers[-1], above.input.shaft, above.bay.stages[0].coupling
        assert coupling is not None
        bottom = carrier.levels.carrier_top
        top = bottom + self.shop.fits.up(coupling.key_length)
        hub = Block(self.shop.disc(min(coupling_hub(coupling.shaft), carrier.diameter)), bottom, top)
        bore = Block(shaft.hole().moved(0, shaft.body.motion.at(0)[1]), bottom, top)
        cuts = [bore, *(site.tip_cuts() if len(site.carriers) == 1 else [])]
        return carrier.upper_plate(f"stage-{self.casing.stages.index(carrier.stage) + 1}-carrier", [hub], cuts)
