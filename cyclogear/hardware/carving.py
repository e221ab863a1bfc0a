"""Parts from solid blocks less other blocks."""

from collections.abc import Sequence

import numpy as np
import shapely

from cyclogear.model.arrays import vertices
from cyclogear.model.layers import Block, Carving, Layer
from cyclogear.model.regions import Region


def rising(bottom: float, stages: Sequence[tuple[Region, float]]) -> list[Block]:
    """Blocks from stages that each give a section and its top. A stage of no height is left out."""
    blocks = []
    for region, top in stages:
        if top > bottom + 1e-6:
            blocks.append(Block(region, bottom, top))
            bottom = top
    return blocks


def grounded(solids: Sequence[Block], cuts: Sequence[Block] = (), breaks: Sequence[float] = ()) -> Carving:
    """The blocks with the lowest solid's foot moved to z = 0, and the cuts trimmed to the solids' height."""
    foot = min(block.bottom for block in solids)
    head = max(block.top for block in solids)

    def lowered(blocks: Sequence[Block]) -> tuple[Block, ...]:
        trimmed = (
            Block(region, round(max(bottom, foot) - foot, 6), round(min(top, head) - foot, 6))
            for region, bottom, top in blocks
        )
        return tuple(block for block in trimmed if block.top > block.bottom)

    return Carving(lowered(solids), lowered(cuts), tuple(round(z - foot, 6) for z in breaks))


def aligning_spots(layers: Sequence[Layer], room: float, drilled: Sequence[Region] = ()) -> list[complex] | None:
    """Where two holes, each needing `room` around its centre, can pass through all the layers to line them up.

    Layers that are all alike, or that share two holes already, need none. None means that there is no such place.
    The holes keep clear of what is `drilled` later.
    """
    sections = list(dict.fromkeys(layer.region for layer in layers))
    holes = [{ring.wkb for ring in shapely.get_rings(shapely.normalize(section.shape))[1:]} for section in sections]
    if len(sections) < 2 or len(set.intersection(*holes)) >= 2:
        return []
    shared = shapely.intersection_all([section.shape for section in sections])
    shared = (shared - shapely.union_all([region.shape for region in drilled])).buffer(-room, quad_segs=4)
    if shared.is_empty:
        return None
    corners = vertices(shared)
    first = corners[np.abs(corners).round(3).argmax()]
    second = corners[np.abs(corners - first).round(3).argmax()]
    return [complex(first), complex(second)] if abs(second - first) >= 2 * room else [complex(first)]
