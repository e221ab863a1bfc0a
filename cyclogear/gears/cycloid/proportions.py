"""From a tooth form to two teeth: rolling circles, addenda and dedenda."""

import math
from dataclasses import replace

from cyclogear.curves.roulette import Roulette
from cyclogear.errors import DesignError, apart, at_most
from cyclogear.gears import clock, lantern
from cyclogear.gears.cycloid.curve import Cycloid
from cyclogear.gears.form import Addendum, OwnHeights, Role, ToothForm
from cyclogear.gears.involute.rack import CLEARANCE
from cyclogear.gears.teeth import Heights, Teeth, pitch_line
from cyclogear.gears.tooth import Side, Tooth
from cyclogear.model.findings import Check, judge

# In modules, from a tip to the mate's root: the usual value for pointed teeth. Full-depth ones have the standard's.
_POINTED_CLEARANCE = 0.5
# In modules: the deepest that --dedendum can ask for.
_DEEPEST_DEDENDUM = 5
# Where a mate's gap is shallow, the clearance is no more than this share of its depth.
_SHALLOW_CLEARANCE_SHARE = 0.15
# A full-depth tooth stops at this share of its pointed height, so that it keeps a land.
_LAND_SHARE = 0.97
# In modules: a height that falls short by less than this would print like the one that was asked for.
_UNNOTICED = 0.001
# A rolling circle nearly as large as the pitch circle has no room to roll inside it.
_LARGEST_CIRCLE_SHARE = 0.95
# One circle that takes more than this share of a ring's room would leave the other uselessly small.
_GREEDIEST_CIRCLE_SHARE = 0.9


def cycloidal_teeth(form: ToothForm) -> Teeth:
    """Work out both teeth."""
    circles = _circles(form)
    checks: list[Check] = []
    if form.profile == "lantern":
        heights, wheel, pinion = _lantern(form, checks)
        return Teeth(form, circles, heights, wheel, pinion, checks)
    wheel = _bare_tooth(form, circles, "wheel")
    pinion = _bare_tooth(form, circles, "pinion")
    if form.kind == "internal":
        checks.append(_check_ring_circles(form, wheel, pinion))
    heights, wheel, pinion = (
        _clock(form, wheel, pinion) if form.profile == "clock" else _cycloidal(form, wheel, pinion, checks)
    )
    wheel, pinion = _own_depth(form.wheel_heights, wheel), _own_depth(form.pinion_heights, pinion)
    return Teeth(form, circles, heights, _sound("wheel", wheel, checks), _sound("pinion", pinion, checks), checks)


def _cycloidal(form: ToothForm, wheel: Tooth, pinion: Tooth, checks: list[Check]) -> tuple[Heights, Tooth, Tooth]:
    addendum = form.addendum or ("pointed" if form.is_plain else "full")
    wheel, pinion = (
        _raised(form, form.wheel_heights.addendum or addendum, "wheel", wheel, pinion, checks),
        _raised(form, form.pinion_heights.addendum or addendum, "pinion", pinion, wheel, checks),
    )
    heights = _heights(form, addendum, wheel, pinion)
    return heights, _deepened(heights, wheel, pinion), _deepened(heights, pinion, wheel)


def _clock(form: ToothForm, wheel: Tooth, pinion: Tooth) -> tuple[Heights, Tooth, Tooth]:
    """The standard's heights, but for those that were given."""
    tip = form.leaf_tip or clock.usual_tip(form.pinion)
    shared = None if isinstance(form.addendum, str) else form.addendum
    addenda = (form.wheel_heights.addendum or shared, form.pinion_heights.addendum or shared)
    clearance = clock.CLEARANCE if form.clearance is None else form.clearance
    wheel, pinion = clock.clock_teeth(wheel, pinion, tip, form.backlash, clearance, addenda)
    if form.dedendum is None:
        return Heights(shared, None, clearance, tip), wheel, pinion
    depth = OwnHeights(dedendum=form.dedendum)
    return Heights(shared, form.dedendum, None, tip), _own_depth(depth, wheel), _own_depth(depth, pinion)


def _lantern(form: ToothForm, checks: list[Check]) -> tuple[Heights, Tooth, Tooth]:
    assert form.pin is not None
    counts = (form.wheel, form.pinion)
    wheel, pins = lantern.lantern_teeth(pitch_line(form, "wheel"), counts, form.module, form.pin, form.backlash)
    addendum = form.addendum or "pointed"
    asked = form.wheel_heights.addendum or addendum
    wheel = _raised(form, 1.0 if asked == "full" else asked, "wheel", wheel, pins, checks)
    clearance = None if form.dedendum else lantern.CLEARANCE if form.clearance is None else form.clearance
    depth = form.wheel_heights.dedendum or form.dedendum
    if depth is None:
        assert clearance is not None
        depth = form.pin / 2 / form.module + clearance
    return Heights(addendum, form.dedendum, clearance), lantern.seated(wheel, depth * form.module), pins


def _own_depth(own: OwnHeights, tooth: Tooth) -> Tooth:
    return replace(tooth, dedendum=own.dedendum * tooth.module) if own.dedendum else tooth


def _circles(form: ToothForm) -> Cycloid:
    """A circle that was not given makes radial flanks: the gear's own, or for a ring or a rack the pinion's."""
    for_wheel = form.module * form.wheel / 2
    for_pinion = form.module * form.pinion / 2
    if form.is_plain:
        return Cycloid(for_wheel, for_pinion)
    if form.kind == "internal":
        room = form.module * (form.wheel - form.pinion)
        given = form.wheel_circle or form.pinion_circle
        left_over = room - given if given and given < _GREEDIEST_CIRCLE_SHARE * room else room / 2
        for_pinion = min(for_pinion, left_over)
    if form.kind != "external":
        for_wheel = for_pinion
    return Cycloid(form.wheel_circle or round(for_wheel, 9), form.pinion_circle or round(for_pinion, 9))


def _bare_tooth(form: ToothForm, circles: Cycloid, role: Role) -> Tooth:
    """A tooth with its curves, but no heights yet. A gear's flanks and its mate's faces share a circle."""
    line = pitch_line(form, role)
    flank_circle, face_circle = circles if role == "wheel" else circles[::-1]
    largest = max(flank_circle, form.coast_circle or flank_circle)
    if 0 < line.radius <= largest / 2 / _LARGEST_CIRCLE_SHARE:
        raise DesignError(
            f"A rolling diameter of {largest:g} mm cannot roll inside the {role}'s pitch circle of "
            f"{2 * line.radius:g} mm. Use {line.radius:g}, which gives radial flanks, or less."
        )
    driving = Side(Roulette(line, face_circle / 2), Roulette(line, -flank_circle / 2))
    coasting = driving
    if form.coast_circle:
        coasting = Side(Roulette(line, form.coast_circle / 2), Roulette(line, -form.coast_circle / 2))
    sides = (coasting, driving) if form.kind == "internal" else (driving, coasting)
    width = (math.pi * form.module - form.backlash) / 2
    return Tooth(line, getattr(form, role), form.module, width, sides)


def _check_ring_circles(form: ToothForm, wheel: Tooth, pinion: Tooth) -> Check:
    room = form.module * (form.wheel - form.pinion)
    used = max(-2 * (one.rolled.circle + two.rolled.circle) for one, two in zip(wheel.sides, pinion.sides, strict=True))
    shown = apart(used, room, 2) if used > room + 1e-8 else f"{used:g}"
    finding = f"The rolling diameters add up to {shown} mm; the ring has room for {room:g}."
    remedy = f"Beyond that, teeth collide away from the pitch point. Use a rolling diameter of {at_most(room / 2)}."
    return judge("rolling-circles", used <= room + 1e-8, used, room, finding, remedy)


def _raised(form: ToothForm, addendum: Addendum, role: Role, tooth: Tooth, mate: Tooth, checks: list[Check]) -> Tooth:
    """The tooth with its addendum, or as near to that as it can come."""
    if addendum == "pointed":
        return replace(tooth, addendum=tooth.highest)
    module = tooth.module
    wanted = module if addendum == "full" else module * addendum
    height = tooth.highest
    cause = "they come to a point or their rolling circle ends"
    if addendum == "full":
        depth = mate.deepest[0]
        room = depth - min(CLEARANCE * module, _SHALLOW_CLEARANCE_SHARE * depth)
        height, cause = min((_LAND_SHARE * height, cause), (room, "the mate's gaps are no deeper"))
    if height < wanted - _UNNOTICED * module:
        finding = f"The {role}'s teeth are {height / module:.3f} modules high, not {wanted / module:g}:"
        lower = f"--addendum {at_most(height / module)}, or " if form.is_adjustable else ""
        remedy = f"{cause}. Use {lower}another rolling diameter."
        checks.append(judge("addendum", False, height / module, wanted / module, finding, remedy, "warn"))
    return replace(tooth, addendum=min(height, wanted))


def _heights(form: ToothForm, addendum: Addendum, wheel: Tooth, pinion: Tooth) -> Heights:
    """Pointed teeth are defined by their clearance, and all others by their dedendum."""
    if form.dedendum is not None or form.clearance is not None:
        return Heights(addendum, form.dedendum, form.clearance)
    if form.is_plain:
        room = min(wheel.deepest[0] - pinion.addendum, pinion.deepest[0] - wheel.addendum) / form.module
        return Heights(addendum, clearance=max(0.0, min(_POINTED_CLEARANCE, math.floor(room * 100) / 100)))
    tallest = max(wheel.addendum, pinion.addendum) / form.module
    return Heights(addendum, dedendum=min(_DEEPEST_DEDENDUM, round(max(1, tallest) + CLEARANCE, 3)))


def _deepened(heights: Heights, tooth: Tooth, mate: Tooth) -> Tooth:
    if heights.clearance is not None:
        return replace(tooth, dedendum=mate.addendum + heights.clearance * tooth.module)
    assert heights.dedendum is not None
    return replace(tooth, dedendum=heights.dedendum * tooth.module)


def _sound(role: Role, tooth: Tooth, checks: list[Check]) -> Tooth:
    """Raise a root that lies deeper than the flanks can go."""
    depth, cause = tooth.deepest
    if tooth.dedendum <= depth * (1 + 1e-9):
        return tooth
    if tooth.dedendum < depth + _UNNOTICED * tooth.module:
        return replace(tooth, dedendum=depth)
    made = depth / tooth.module
    wanted = tooth.dedendum / tooth.module
    finding = f"The {role}'s gaps are {made:.3f} modules deep, not {wanted:.3f}: {cause}."
    checks.append(judge("dedendum", False, made, wanted, finding, f"The limit is {at_most(made)}.", "warn"))
    return replace(tooth, dedendum=depth)
