"""The one printed piece of each arbor: a wheel with the next pinion, or an end gear with its hub."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cyclogear.gears import blanks, spokes
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.cages import socket_depth, steel_pins
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import Gear
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.keys import KeyedShaft, key_section
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.set_screws import set_screw_hole
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.parts import CrossHole, Part
from cyclogear.stages.spur.plan import Arbor, Member, set_screw_height
from cyclogear.stages.spur.sized import Sized
from cyclogear.stages.spur.spec import TrainSpec

# In mm: the depth of the flat on a reverted output's pipe.
_PIPE_FLAT = 0.5
# In mm: what a spoked wheel's centre has around whatever stands on it.
_AROUND_CENTRE = 1.0
# In mm: how far a set screw may stand out of its hub.
_PAST_HUB = 1.0


class Piece(NamedTuple):
    """An arbor's piece, with the pins and the shroud of its lantern if it has one."""

    own: Body
    # For each link: the index of the layer that has its teeth.
    teeth_layers: dict[int, int]
    pins: Pins | None = None
    shroud: Body | None = None

    @property
    def bodies(self) -> list[Body]:
        """In the order in which they lie on the rod."""
        if not (self.pins and self.shroud):
            return [self.own]
        lower, upper = sorted((self.own, self.shroud), key=lambda body: body.z)
        return [lower, *self.pins.bodies, upper]


class Pieces:
    """Makes them."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.spec, self.sized, self.meshes, self.shop = spec, sized, meshes, shop

    def piece(self, index: int, motion: Motion, shaft: KeyedShaft | None) -> Piece:
        """With its larger member on the bed. It is keyed to its rod if that is a `shaft`, with a flat."""
        arbor, shop = self.sized.arbors[index], self.shop
        members = [member for member in (arbor.large, arbor.small, arbor.neck) if member]
        lantern = arbor.small if arbor.shroud else None
        solids = [self._solid(member) for member in members if member is not lantern]
        solids += self._pipe(index)
        bottom, top = min(block.bottom for block in solids), max(block.top for block in solids)
        cuts = [*self._bore(index, shaft, bottom, top), *self._windows(arbor)]
        pins = self._pins(lantern, arbor, motion) if lantern else None
        if lantern and pins:
            depth = self._depth_in(lantern, arbor.large)
            mouth = arbor.large.top - depth if lantern.bottom >= arbor.large.top else arbor.large.bottom
            cuts += pins.sockets(mouth, mouth + depth)
        gears = [member for member in members if member.link is not None and member is not lantern]
        # A break at each level gives every mesh a layer that begins where its mate's does.
        levels = {number: link.bottom for number, link in enumerate(self.sized.links) if number in (index - 1, index)}
        is_upside_down = arbor.small is not None and arbor.small.bottom < arbor.large.bottom
        part = shop.part(
            self.sized.names(index).piece,
            solids,
            cuts,
            gears[0].bottom if gears else arbor.large.top - 0.01,
            is_upside_down,
            cross_holes=self._set_screw(index),
            breaks=[*levels.values(), *(self.sized.links[number].top for number in levels if self.spec.helix_angle)],
        )
        layers = {number: part.layer_at(z - bottom) for number, z in levels.items()}
        if len(gears) > 1:
            part = replace(part, also_shown=part.layer_at((gears[1].bottom + gears[1].top) / 2 - bottom))
        for member in gears if self.spec.helix_angle else ():
            part = self._twisted(part, member, bottom)
        shroud = self._shroud(lantern, arbor, pins, motion) if lantern and pins else None
        return Piece(placed(part, bottom, motion), layers, pins, shroud)

    def _gear(self, member: Member) -> Gear:
        assert member.link is not None
        return getattr(self.meshes[member.link], member.role)

    def _solid(self, member: Member) -> Block:
        if member.link is None:
            return Block(self.shop.disc(2 * member.reach), member.bottom, member.top)
        gear = self._gear(member)
        # Helical teeth are cut from a blank afterwards.
        section = self.shop.disc(2 * member.reach + 2) if self.spec.helix_angle else gear.region
        return Block(section, member.bottom, member.top)

    def _twisted(self, part: Part, member: Member, foot: float) -> Part:
        assert member.link is not None
        link = self.sized.links[member.link]
        # A wheel is right-handed where a pinion drives it; an idler is that wheel, and passes the other hand on.
        is_second = member.link and self.sized.links[member.link - 1].stage == link.stage
        angle = self.spec.helix_angle * (-1 if is_second else 1)
        face = FaceWidth(1.0, angle).of(member.role, "external")
        span = (member.bottom - foot, member.top - foot)
        return blanks.toothed(part, self._gear(member), span, link.bottom - foot, face, self.shop.sampler)

    def _pipe(self, index: int) -> list[Block]:
        sized, shop = self.sized, self.shop
        if not sized.is_pipe(index):
            return []
        foot, flat, top = sized.pipe_heights
        return rising(foot, [(shop.disc(sized.pipe), flat), (key_section(shop, sized.pipe, _PIPE_FLAT), top)])

    def _bore(self, index: int, shaft: KeyedShaft | None, bottom: float, top: float) -> list[Block]:
        """A key on a D-shaft, a running fit on the input of a reverted train, or a push fit on a round rod."""
        arbor, shop = self.sized.arbors[index], self.shop
        if shaft:
            return shaft.bore(bottom, top, min(member.core for member in arbor.members if member.link is not None))
        hole = shop.running_hole if self.sized.is_pipe(index) else shop.hole
        return [Block(hole(arbor.rod.diameter), bottom, top)]

    def _windows(self, arbor: Arbor) -> list[Block]:
        wheel, fits = arbor.large, self.shop.fits
        if not self.spec.spokes or wheel.link is None or arbor.neck:
            return []
        centre = max(arbor.small.reach if arbor.small else 0, arbor.rod.diameter + fits.wall) + _AROUND_CENTRE
        found = spokes.try_windows(
            self._gear(wheel).tooth, self.spec.spokes, self.spec.spoke_style, centre, fits.wall, self.shop.sampler
        )
        return [Block(window, wheel.bottom, wheel.top) for window in found]

    def _set_screw(self, index: int) -> list[CrossHole]:
        """In the hub of an end, but for a pipe."""
        sized, fits = self.sized, self.shop.fits
        if index not in (0, sized.last) or sized.is_pipe(index):
            return []
        hub, rod = sized.arbors[index].hub, sized.arbors[index].rod.diameter
        z, room = set_screw_height(hub, index == 0, fits), hub.reach - rod / 2 + _PAST_HUB
        return [set_screw_hole(SET_SCREW.size, fits.hole, hub.reach, room, z)]

    def _depth_in(self, lantern: Member, holder: Member) -> float:
        fits = self.shop.fits
        return min(socket_depth(self._gear(lantern).tooth, fits), holder.top - holder.bottom - fits.fine(SKIN))

    def _pins(self, lantern: Member, arbor: Arbor, motion: Motion) -> Pins:
        assert lantern.link is not None
        tooth, stage = self._gear(lantern).tooth, self.sized.links[lantern.link].stage + 1
        depths = (self._depth_in(lantern, arbor.large), socket_depth(tooth, self.shop.fits))
        below, above = depths if lantern.bottom >= arbor.large.top else depths[::-1]
        return steel_pins(tooth, self.shop, f"stage-{stage}-pin", (lantern.bottom - below, lantern.top + above), motion)

    def _shroud(self, lantern: Member, arbor: Arbor, pins: Pins, motion: Motion) -> Body:
        shop, shroud = self.shop, arbor.shroud
        assert shroud is not None and lantern.link is not None
        name = f"shroud-{self.sized.links[lantern.link].stage + 1}"
        is_above, depth = shroud.bottom >= arbor.large.top, socket_depth(self._gear(lantern).tooth, shop.fits)
        mouth = shroud.bottom if is_above else shroud.top - depth
        cuts = [
            *pins.sockets(mouth, mouth + depth),
            Block(shop.running_hole(arbor.rod.diameter), shroud.bottom, shroud.top),
        ]
        solids = [Block(shop.disc(2 * shroud.reach), shroud.bottom, shroud.top)]
        return placed(shop.part(name, solids, cuts, mouth, is_above, is_faint=True), shroud.bottom, motion)
