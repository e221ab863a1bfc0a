"""The one printed piece of each arbor: a wheel with the next pinion, or an end gear with its hub."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from cyclogear.commands.train.plan import Arbor, Member, set_screw_height
from cyclogear.commands.train.sizing import Sized
from cyclogear.commands.train.spec import TrainSpec
from cyclogear.curves import shapes
from cyclogear.gears import blanks, spokes
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.cages import pin_centres, socket_depth, sockets
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import Gear
from cyclogear.hardware import motor_mount
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.carving import rising
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.motor_mount import FLAT_MARGIN
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.motion import Motion
from cyclogear.model.parts import Block, CrossHole, Part

# In mm: how far a reverted output's pipe stands above the top plate, and the depth of its flat.
PIPE_STUB = 8.0
PIPE_FLAT = 0.5
# In mm: what a spoked wheel's centre has around whatever stands on it.
_AROUND_CENTRE = 1.0


class Piece(NamedTuple):
    """An arbor's piece with any pins and shroud, from the bottom up; and the piece alone."""

    placings: list[Placing]
    own: Placing
    # For each link: the index of the layer that has its teeth.
    teeth_layers: dict[int, int]


class Pieces:
    """Makes them."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.spec, self.sized, self.meshes, self.shop = spec, sized, meshes, shop

    def name(self, index: int) -> str:
        """Of an arbor's piece. Those between the ends are numbered by the stage that drives them."""
        if index in (0, len(self.sized.links)):
            return "output-gear" if index else "input-gear"
        return f"gear-{self.sized.links[index - 1].stage + 1}" if self.sized.arbors[index].small else "idler"

    def piece(self, index: int, motion: Motion) -> Piece:
        """With its larger member on the bed."""
        arbor, shop = self.sized.arbors[index], self.shop
        members = [member for member in (arbor.large, arbor.small, arbor.neck) if member]
        lantern = arbor.small if arbor.shroud else None
        solids = [self._solid(member) for member in members if member is not lantern]
        solids += self._pipe(index, arbor)
        bottom, top = min(block.bottom for block in solids), max(block.top for block in solids)
        cuts = [*self._bore(index, bottom, top), *self._windows(arbor)]
        if lantern:
            cuts += self._sockets(lantern, arbor.large)
        gears = [member for member in members if member.link is not None and member is not lantern]
        # A break at each level gives every mesh a layer that begins where its mate's does.
        levels = {number: link.bottom for number, link in enumerate(self.sized.links) if number in (index - 1, index)}
        is_upside_down = arbor.small is not None and arbor.small.bottom < arbor.large.bottom
        part = shop.part(
            self.name(index),
            solids,
            cuts,
            gears[0].bottom if gears else arbor.large.top - 0.01,
            is_upside_down,
            cross_holes=self._set_screw(index, members),
            breaks=[*levels.values(), *(self.sized.links[number].top for number in levels if self.spec.helix_angle)],
        )
        layers = {number: part.layer_at(z - bottom) for number, z in levels.items()}
        if len(gears) > 1:
            part = replace(part, also_shown=part.layer_at((gears[1].bottom + gears[1].top) / 2 - bottom))
        for member in gears if self.spec.helix_angle else ():
            part = self._twisted(part, member, bottom)
        own = Placing(part, bottom, motion)
        return Piece(self._with_cage(index, own, lantern, arbor) if lantern else [own], own, layers)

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

    def _pipe(self, index: int, arbor: Arbor) -> list[Block]:
        sized, shop = self.sized, self.shop
        if not (sized.pipe and index == len(sized.links)):
            return []
        foot, above = arbor.span[1], sized.frame.ceiling + sized.frame.plate
        round_top = foot + shop.fits.up(above + 1 - foot)
        pipe = shop.disc(sized.pipe)
        return rising(
            foot,
            [
                (pipe, round_top),
                (shapes.flatted(pipe, sized.pipe / 2 - PIPE_FLAT), round_top + shop.fits.up(PIPE_STUB)),
            ],
        )

    def _bore(self, index: int, bottom: float, top: float) -> list[Block]:
        """A push fit on a round rod, a key on an end's D-shaft, or a running fit on the input of a reverted train."""
        sized, shop = self.sized, self.shop
        rod = sized.arbors[index].rod
        if sized.pipe and index == len(sized.links):
            return [Block(shop.running_hole(rod), bottom, top)]
        if 0 < index < len(sized.links):
            return [Block(shop.hole(rod), bottom, top)]
        shaft = sized.shaft if index == 0 else None
        round_top = bottom + shop.fits.up(max(shaft.flat_start + FLAT_MARGIN - bottom, 0)) if shaft else bottom
        core = min(member.core for member in sized.arbors[index].members if member.link is not None)
        key = shop.keyed_hole(rod, shaft.flat_depth if shaft else motor_mount.flat_depth(None, rod), core)
        return rising(bottom, [(shop.hole(rod), min(round_top, top)), (key, top)])

    def _windows(self, arbor: Arbor) -> list[Block]:
        wheel, fits = arbor.large, self.shop.fits
        if not self.spec.spokes or wheel.link is None or arbor.neck:
            return []
        centre = max(arbor.small.reach if arbor.small else 0, arbor.rod + fits.wall) + _AROUND_CENTRE
        found = spokes.try_windows(
            self._gear(wheel).tooth, self.spec.spokes, self.spec.spoke_style, centre, fits.wall, self.shop.sampler
        )
        return [Block(window, wheel.bottom, wheel.top) for window in found]

    def _set_screw(self, index: int, members: Sequence[Member]) -> list[CrossHole]:
        """In the hub of an end that has a D-shaft, on its flat."""
        hubs = [member for member in members[:2] if member.link is None]
        if not hubs or (self.sized.pipe and index):
            return []
        z = set_screw_height(hubs[0], index == 0, self.shop.fits)
        return [self.shop.set_screw_hole(SET_SCREW, hubs[0].reach, z)]

    def _depth_in(self, lantern: Member, holder: Member) -> float:
        fits = self.shop.fits
        return min(
            socket_depth(self._gear(lantern).tooth, fits), holder.top - holder.bottom - (0 if fits.sheet else SKIN)
        )

    def _sockets(self, lantern: Member, holder: Member) -> list[Block]:
        depth = self._depth_in(lantern, holder)
        bottom = holder.top - depth if lantern.bottom >= holder.top else holder.bottom
        return [Block(hole, bottom, bottom + depth) for hole in sockets(self._gear(lantern).tooth, self.shop)]

    def _with_cage(self, index: int, own: Placing, lantern: Member, arbor: Arbor) -> list[Placing]:
        """The piece, the pins and the shroud, in the order in which they lie on the rod."""
        shop, tooth, shroud = self.shop, self._gear(lantern).tooth, arbor.shroud
        assert shroud is not None and lantern.link is not None
        stage = self.sized.links[lantern.link].stage + 1
        is_above = shroud.bottom >= arbor.large.top
        depth, in_piece = socket_depth(tooth, shop.fits), self._depth_in(lantern, arbor.large)
        mouth = shroud.bottom if is_above else shroud.top - depth
        cuts = [Block(hole, mouth, mouth + depth) for hole in sockets(tooth, shop)]
        cuts.append(Block(shop.running_hole(arbor.rod), shroud.bottom, shroud.top))
        solids = [Block(shop.disc(2 * shroud.reach), shroud.bottom, shroud.top)]
        cap = Placing(
            shop.part(f"shroud-{stage}", solids, cuts, mouth, is_above, is_faint=True), shroud.bottom, own.motion
        )
        pin = shop.rod(
            f"stage-{stage}-pin", 2 * tooth.addendum, round(lantern.top - lantern.bottom + depth + in_piece, 6)
        )
        foot = lantern.bottom - (in_piece if is_above else depth)
        pins = [
            Placing(pin, foot, own.motion.carrying(centre, own.motion.turn_period)) for centre in pin_centres(tooth)
        ]
        return [own, *pins, cap] if is_above else [cap, *pins, own]
