"""One gear: rows of teeth on a blank, with its bore and its hub.

Heights are the caller's own, such as those of a machine. The part that is made has its foot at z = 0.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.hubs import Hub
from cyclogear.gears.outline import ToothOutline
from cyclogear.hardware.carving import rising
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import extent
from cyclogear.model.layers import Block, Layer, Sweep
from cyclogear.model.parts import CrossHole, Part, Trim
from cyclogear.model.regions import Region

# In mm: how far the disc that helical teeth are cut from reaches past their tips.
_PAST_TIPS = 1.0
# In mm: how far the teeth run on, straight, before a hub that overhangs them, to keep that off the mate.
_RUN_OUT = 0.5
# In mm: what closes a collar's bore, and carries the teeth.
_COLLAR_ROOF = 1.5
# In chamfers: how far the tool runs on past both edges.
_OVERRUN = 0.1
# In mm: heights this close are one height, since a part's are rounded.
_SAME_HEIGHT = 1e-5


class ToothRow(NamedTuple):
    """Drawn teeth from `bottom` to `top`: those of an external gear, a ring or a rack.

    They are turned by `phase` at the height `datum`, which is their bottom unless it is given. `helix_angle` is in
    degrees on the pitch line, and positive for a right hand. A `herringbone` turns back half way up, and no cut may
    begin or end within it. `windows` are the openings between spokes, and `chamfer` is that of the tips' two ends.
    """

    outline: ToothOutline
    bottom: float
    top: float
    phase: float = 0.0
    helix_angle: float = 0.0
    herringbone: bool = False
    datum: float | None = None
    windows: Sequence[Region] = ()
    chamfer: float = 0.0

    @property
    def is_internal(self) -> bool:
        """Whether these are a ring's teeth, which are a hole in their blank."""
        return self.outline.tooth.line.radius < 0

    @property
    def level(self) -> float:
        """The height at which the teeth have their phase."""
        return self.bottom if self.datum is None else self.datum

    def profile(self, z: float) -> Region:
        """What the teeth enclose at a height."""
        rise = min(z - self.bottom, self.top - z) if self.herringbone else z - self.level
        slide, twist = self._advance(rise)
        return self.outline.region.moved(slide, self.phase + twist)

    def section(self, z: float) -> Region:
        """The profile at a height, less the windows."""
        return _pierced(self.profile(z), self.windows)

    def blank(self, shop: Workshop, bores: Sequence[Region] = ()) -> Block:
        """The straight teeth themselves, or the stock that an external helix is cut from; less bores and windows."""
        tooth, holes = self.outline.tooth, [*bores, *self.windows]
        if not self.helix_angle:
            return Block(_pierced(self.profile(self.bottom), holes), self.bottom, self.top)
        if tooth.line.is_straight:
            reach = 2 * (extent(self.outline.region.shape) + abs(self._advance(self.top - self.bottom)[0]))
            stock = shapes.box(-reach, -reach, reach, reach)
        else:
            stock = shop.disc(2 * (tooth.tip_radius + _PAST_TIPS))
        return Block(shapes.cut(stock, *holes), self.bottom, self.top)

    def cut_into(self, layer: Layer, foot: float, sampler: Sampler) -> Layer:
        """A layer of a part whose foot is at this height, with the helical teeth cut if it lies within their span."""
        if not self.helix_angle or not self.bottom <= foot + layer.bottom + _SAME_HEIGHT < self.top:
            return layer
        profile, runs = self.profile(foot + layer.bottom), 1 + self.herringbone
        slide, twist = self._advance((layer.top - layer.bottom) / runs)
        sweep = Sweep(profile, layer.region, self.is_internal, twist, slide, self.herringbone, sampler.tolerance)
        # A point of an outline stands for two corners of a mesh, so two slices count as one more outline.
        sampler.spend((len(self.outline.points) + profile.shape.length / sweep.longest_edge) * sweep.slices * runs / 2)
        section = layer.region - profile if self.is_internal else layer.region & profile
        return Layer(section, layer.bottom, layer.top, sweep)

    def chamfers(self, layers: Sequence[Layer], foot: float, tolerance: float) -> Iterator[Trim]:
        """The 45° cuts at both ends of the tips, but for an end that a hub or a larger row stands on."""
        tooth, size, over = self.outline.tooth, self.chamfer, _OVERRUN * self.chamfer
        # A rack's teeth point along +y, and a ring's towards its axis.
        tip = tooth.addendum if tooth.line.is_straight else tooth.tip_radius
        outwards = -1 if self.is_internal else 1
        for z, way in ((self.bottom - foot, -1), (self.top - foot, 1)) if size else ():
            beyond = [layer for layer in layers if layer.bottom < z + way * _SAME_HEIGHT < layer.top]
            if all(extent(layer.shape) <= tip - size - 2 * over for layer in beyond):
                corner, leg = complex(tip + outwards * over, z + way * over), size + 2 * over
                yield Trim(
                    (corner, corner - outwards * leg, corner - 1j * way * leg), tooth.line.is_straight, tolerance
                )

    def _advance(self, rise: float) -> tuple[float, float]:
        """How far a rack's teeth slide along x over a rise, and how far any others turn."""
        line, lead = self.outline.tooth.line, rise * math.tan(math.radians(self.helix_angle))
        return (-lead, 0.0) if line.is_straight else (0.0, lead / abs(line.radius))


class Gear(NamedTuple):
    """Rows of teeth in one piece with `plain` sections, such as hubs, necks and a ring's rim.

    The `bore` goes straight through, and must lie inside every section: it needs no boolean, and so is quick. `cuts`
    are all other holes, such as a stepped bore or a nut's slot. `set_screws` are their holes.

    A 48/12 compound gear with a hub, from two outlines:

        rows = [ToothRow(wheel, 0, 6), ToothRow(pinion, 6, 14, helix_angle=15)]
        part = Gear(rows, bore=shop.hole(5)).with_hub(hub, shop, is_below=True).part("gear", shop)
    """

    rows: Sequence[ToothRow]
    plain: Sequence[Block] = ()
    cuts: Sequence[Block] = ()
    bore: Region | None = None
    set_screws: Sequence[CrossHole] = ()
    upside_down: bool = False

    def with_hub(self, hub: Hub, shop: Workshop, is_below: bool = False) -> "Gear":
        """With a hub on the highest row, or under the lowest. A gear is printed on a hub that covers that row."""
        row = min(self.rows, key=lambda row: row.bottom) if is_below else max(self.rows, key=lambda row: row.top)
        tooth, face, way = row.outline.tooth, row.bottom if is_below else row.top, -1 if is_below else 1
        seat = face + way * _RUN_OUT if hub.diameter / 2 > tooth.root_radius else face
        end = seat + way * hub.height
        run_out = [Block(row.section(face), *sorted((face, seat)))] if seat != face else []
        return self._replace(
            plain=[*self.plain, *run_out, Block(shop.disc(hub.diameter), *sorted((seat, end)))],
            set_screws=[*self.set_screws, *hub.screw_holes((seat + end) / 2)],
            upside_down=hub.diameter / 2 >= tooth.tip_radius and not is_below,
        )

    def on_collar(self, collar: Hub, shop: Workshop) -> "Gear":
        """With the bore moved into a collar under the lowest row. It ends there, so that the teeth are solid."""
        assert self.bore is not None
        row, disc = min(self.rows, key=lambda row: row.bottom), shop.disc(collar.diameter)
        roof = row.bottom - _RUN_OUT - _COLLAR_ROOF
        sections = [
            (shapes.pierce(disc, self.bore), roof),
            (disc, row.bottom - _RUN_OUT),
            (row.section(row.bottom), row.bottom),
        ]
        return self._replace(
            plain=[*self.plain, *rising(roof - collar.height, sections)],
            bore=None,
            set_screws=[*self.set_screws, *collar.screw_holes(roof - collar.height / 2)],
        )

    def part(self, name: str, shop: Workshop, shown_at: float | None = None, breaks: Sequence[float] = ()) -> Part:
        """The part to make. Flat files show it just above `shown_at`, or else the first row's datum.

        Pictures also show the second row. A layer begins at each of the `breaks`, such as where a mate's teeth do.
        """
        solids, cuts = self._blocks(shop)
        foot = min(block.bottom for block in solids)
        helix_ends = [z for row in self.rows if row.helix_angle for z in (row.bottom, row.top)]
        shown_at = self.rows[0].level if shown_at is None else shown_at
        part = shop.part(
            name, solids, cuts, shown_at, self.upside_down, cross_holes=self.set_screws, breaks=[*breaks, *helix_ends]
        )
        layers = part.layers
        for row in self.rows:
            layers = tuple(row.cut_into(layer, foot, shop.sampler) for layer in layers)
        return replace(
            part,
            # Blocks cannot describe a helix. Without cuts, a stack is meshed faster, since its bore is one wall.
            form=layers if helix_ends or not cuts else part.form,
            also_shown=part.layer_at((self.rows[1].bottom + self.rows[1].top) / 2 - foot) if self.rows[1:] else None,
            trims=tuple(trim for row in self.rows for trim in row.chamfers(layers, foot, shop.sampler.tolerance)),
        )

    def _blocks(self, shop: Workshop) -> tuple[list[Block], list[Block]]:
        """The solids and the cuts, before any helix is cut."""
        bores = [self.bore] if self.bore else []
        teeth = [row.blank(shop, bores) for row in self.rows if not row.is_internal]
        plain = [block._replace(region=_pierced(block.region, bores)) for block in self.plain]
        rings = [row.blank(shop) for row in self.rows if row.is_internal and not row.helix_angle]
        return [*teeth, *plain], [*self.cuts, *rings]


def _pierced(region: Region, holes: Sequence[Region]) -> Region:
    return shapes.pierce(region, *holes) if holes else region
