"""The one printed piece of each arbor: a wheel with the next pinion, or an end gear with its hub."""

from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.gears import cages, spokes
from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections.keys import KeyedShaft, key_section
from cyclogear.hardware.connections.pins import Pins
from cyclogear.hardware.connections.set_screws import hub_screw_hole
from cyclogear.hardware.fits import SKIN
from cyclogear.hardware.stock import SET_SCREW
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed
from cyclogear.model.parts import CrossHole
from cyclogear.model.regions import Region
from cyclogear.stages.spur.plan import Arbor, Member, set_screw_height
from cyclogear.stages.spur.sized import Sized
from cyclogear.stages.spur.spec import TrainSpec

# In mm: the depth of the flat on a reverted output's pipe.
_PIPE_FLAT = 0.5
# In mm: what a spoked wheel's centre has around whatever stands on it.
_AROUND_CENTRE = 1.0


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
    """Makes the piece of each arbor of a sized train, from the drawn teeth of its meshes."""

    def __init__(self, spec: TrainSpec, sized: Sized, meshes: Sequence[Mesh], shop: Workshop) -> None:
        self.spec, self.sized, self.meshes, self.shop = spec, sized, meshes, shop

    def piece(self, index: int, motion: Motion, shaft: KeyedShaft | None) -> Piece:
        """An arbor's piece, with its larger member on the bed. It is keyed to its rod if that is a `shaft`."""
        arbor, shop = self.sized.arbors[index], self.shop
        lantern = arbor.small if arbor.shroud else None
        members = [member for member in (arbor.large, arbor.small, arbor.neck) if member and member is not lantern]
        rows = [self._row(member, arbor) for member in members if member.link is not None]
        plain = [Block(shop.disc(2 * own.reach), own.bottom, own.top) for own in members if own.link is None]
        bottom, pipe = min(own.bottom for own in members), self._pipe(index)
        cuts = self._bore(index, shaft, bottom, pipe[-1].top if pipe else max(own.top for own in members))
        pins = shroud = None
        if lantern:
            pins, sockets, shroud = self._cage(lantern, arbor, motion)
            cuts += sockets
        is_upside_down = arbor.small is not None and arbor.small.bottom < arbor.large.bottom
        gear = Gear(rows, [*plain, *pipe], cuts, set_screws=self._set_screw(index), upside_down=is_upside_down)
        # A break at each level gives every mesh a layer that begins where its mate's does.
        links = {number: link for number, link in enumerate(self.sized.links) if number in (index - 1, index)}
        breaks = [link.bottom for link in links.values()] + [
            link.top for link in links.values() if self.spec.helix_angle
        ]
        part = gear.part(
            self.sized.names(index).piece, shop, rows[0].bottom if rows else arbor.large.top - 0.01, breaks
        )
        layers = {number: part.layer_at(link.bottom - bottom) for number, link in links.items()}
        return Piece(placed(part, bottom, motion), layers, pins, shroud)

    def _row(self, member: Member, arbor: Arbor) -> ToothRow:
        """A member's teeth, which are in step with their mate's at the bottom of their level."""
        assert member.link is not None
        link, outline = self.sized.links[member.link], getattr(self.meshes[member.link], member.role)
        # A wheel is right-handed where a pinion drives it; an idler is that wheel, and passes the other hand on.
        is_second = member.link > 0 and self.sized.links[member.link - 1].stage == link.stage
        angle = self.spec.helix_angle * (1 if (member.role == "wheel") != is_second else -1)
        windows = self._windows(outline.tooth, arbor) if member is arbor.large else []
        return ToothRow(outline, member.bottom, member.top, helix_angle=angle, datum=link.bottom, windows=windows)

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

    def _windows(self, tooth: Tooth, arbor: Arbor) -> list[Region]:
        """The openings between the spokes of an arbor's larger gear, if it has room for them."""
        spec, wall = self.spec, self.shop.fits.wall
        if not spec.spokes or arbor.neck:
            return []
        centre = max(arbor.small.reach if arbor.small else 0, arbor.rod.diameter + wall) + _AROUND_CENTRE
        return spokes.try_windows(tooth, spec.spokes, spec.spoke_style, centre, wall, self.shop.sampler)

    def _set_screw(self, index: int) -> list[CrossHole]:
        """The hole in the hub of the input or of the output. A pipe has none."""
        sized, fits = self.sized, self.shop.fits
        if index not in (0, sized.last) or sized.is_pipe(index):
            return []
        hub, rod = sized.arbors[index].hub, sized.arbors[index].rod.diameter
        return [hub_screw_hole(SET_SCREW.size, fits.hole, 2 * hub.reach, rod, set_screw_height(hub, index == 0, fits))]

    def _cage(self, lantern: Member, arbor: Arbor, motion: Motion) -> tuple[Pins, list[Block], Body]:
        """A lantern's pins, their sockets in the arbor's larger member, and the shroud on their other ends."""
        assert lantern.link is not None and arbor.shroud is not None
        shop, holder, link = self.shop, arbor.large, self.sized.links[lantern.link]
        tooth, stage, is_above = link.teeth.pinion, link.stage + 1, lantern.bottom >= holder.top
        in_shroud = cages.socket_depth(tooth, shop.fits)
        in_holder = min(in_shroud, holder.top - holder.bottom - shop.fits.fine(SKIN))
        below, above = (in_holder, in_shroud) if is_above else (in_shroud, in_holder)
        pins = cages.steel_pins(
            tooth, shop, f"stage-{stage}-pin", (lantern.bottom - below, lantern.top + above), motion
        )
        mouth = holder.top - in_holder if is_above else holder.bottom
        bore = shop.running_hole(arbor.rod.diameter)
        shroud = cages.shroud(f"shroud-{stage}", tooth, pins, arbor.shroud.bottom, bore, motion, is_above)
        return pins, pins.sockets(mouth, mouth + in_holder), shroud
