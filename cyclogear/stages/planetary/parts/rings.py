"""The fixed rings of one stage or of a stack, which are the housing.

Neighbouring stages share one if they have the same teeth. A herringbone ring comes in two halves, each a single helix.
"""

from collections.abc import Sequence
from itertools import groupby

from cyclogear.gears.gear import Gear, ToothRow
from cyclogear.gears.outline import ToothOutline
from cyclogear.housings.coaxial.parts.site import Site
from cyclogear.model.layers import Block
from cyclogear.model.motion import STILL, Body, placed
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.parts.gears import ring_phase

# In mm: how far a ring runs on above its planets, beside their carrier.
_PAST_PLANETS = 2.0
# In mm: above that, a leading stage's ring is a plain wall, this far outside its roots.
_PAST_ROOTS = 0.1


def sharing(choice: PlanetaryChoice) -> list[list[int]]:
    """The indices of the stages in each ring."""

    def shape(index: int) -> tuple[float, ...]:
        gears = choice.sets[index]
        return (
            gears.counts.ring,
            gears.face.helix_angle,
            gears.outer.form.wheel_shift,
            round(gears.outer.wheel.tip_radius, 1),
        )

    return [list(run) for _, run in groupby(range(len(choice.sets)), key=shape)]


def ring_names(choice: PlanetaryChoice) -> list[str]:
    """For each stage. A ring before the gearbox's last is named after the first stage in it."""
    runs = sharing(choice)
    names = [f"{choice.prefix(run[0])}ring" if run is not runs[-1] or choice.are_leading else "ring" for run in runs]
    return [name for name, run in zip(names, runs, strict=True) for _ in run]


def rings(choice: PlanetaryChoice, gears: Sequence[ToothOutline], site: Site) -> list[Body]:
    """Each stage's ring. The lowest has the housing's floor."""
    bay, shop = choice.bay, site.shop
    found: list[Body] = []
    foot, bottom = bay.floor.feet.housing, bay.floor.top
    for stages in sharing(choice):
        first, is_last = choice.sets[stages[0]], stages[-1] == len(choice.sets) - 1
        top = bay.top if is_last else bay.levels[stages[-1]].gears_top + _PAST_PLANETS
        if first.face.herringbone:
            top = sum(choice.span(0)) / 2
        gear, phase, level = gears[stages[0]], ring_phase(first.counts), choice.span(stages[0])[0]
        name = ring_names(choice)[stages[0]]
        solids, cuts = [Block(site.outline, foot, top)], site.rim_cuts if found else site.housing_cuts()
        teeth_top = bay.levels[-1].gears_top + _PAST_PLANETS if choice.are_leading else top
        if teeth_top < top:
            cuts = [*cuts, Block(shop.hole(2 * (gear.tooth.root_radius + _PAST_ROOTS)), teeth_top, top)]
        row = ToothRow(gear, bottom, teeth_top, phase, first.face.helix_angle, datum=level)
        part = Gear([row], solids, cuts).part(name, shop, breaks=choice.span(stages[0]) if row.helix_angle else ())
        found += [placed(part, foot, STILL)] * len(stages)
        foot = bottom = top
    return found


def upper_half(choice: PlanetaryChoice, gear: ToothOutline, site: Site) -> Body:
    """Of a herringbone ring. It winds back, and so is in step with the gears' bottom again at their top."""
    (gears,), shop, top = choice.sets, site.shop, choice.bay.top
    middle, gears_top = sum(choice.span(0)) / 2, choice.span(0)[1]
    row = ToothRow(gear, middle, top, ring_phase(gears.counts), -gears.face.helix_angle, datum=gears_top)
    ring = Gear([row], [Block(site.outline, middle, top)], site.housing_cuts())
    part = ring.part("upper-ring", shop, middle, breaks=[gears_top])
    return placed(part, middle, STILL)
