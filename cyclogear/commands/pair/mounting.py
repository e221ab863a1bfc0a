"""Choosing what does not shape the teeth: the thickness, bores, hubs and rim."""

import math
from typing import NamedTuple

from cyclogear.commands.pair.spec import PairSpec
from cyclogear.curves import shapes
from cyclogear.curves.roots import last_true
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, PartError, at_least, at_most
from cyclogear.gears import hubs
from cyclogear.gears.blanks import FaceWidth, Rim
from cyclogear.gears.bores import Bore, room_for_bore
from cyclogear.gears.form import ROLES, Role, SpokeStyle, usual_face_width
from cyclogear.gears.hubs import Hub
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.stock import TAPPING_SHARE
from cyclogear.inputs.values import read_rectangle
from cyclogear.model.arrays import extent
from cyclogear.model.findings import Check, judge

# Shafts that are easy to buy, from the usual one down.
_DEFAULT_BORES = (5.0, 4.0, 3.0, 2.5, 2.0, 1.5, 1.0)
# A shaft needs to be this many times its flat's depth, or too little of it is left to turn.
_SHAFT_TO_FLAT = 2.5
# And this many times its key's width.
_SHAFT_TO_KEY = 1.5
# A chamfer may take this share of a tooth's height, and of its width from each end.
_MOST_CHAMFER = (0.8, 0.45)
# DIN 6885 begins with a 2 mm key in a 6 mm shaft. That key still leaves something of a 4 mm one.
_SMALLEST_KEYED_SHAFT = 6
_SHAFT_FOR_SMALLEST_KEY = 4
# In mm: a hub's least height, what it has beyond its screw's size, and the least wall around its bore.
_LEAST_HUB_HEIGHT = 5
_HUB_PAST_SCREW = 4
_LEAST_HUB_WALL = 0.4
# A rim is as stiff as the teeth at this many modules, and at least 3 mm; a screw hole wants 2 mm on each side.
_RIM_IN_MODULES = 2.5
_LEAST_RIM = 3
_RIM_PAST_HOLE = 4
# The least walls of a rim, in modules, and between its holes, in mm, however fine the printer.
_LEAST_RIM_WALL = 0.1
_LEAST_HOLE_WALL = 0.2


class Mounting(NamedTuple):
    """What was chosen. A gear has an entry only if it is round and, for a hub, only if it has one."""

    face: FaceWidth
    pinion_thickness: float
    rim: Rim | None
    bores: dict[Role, Bore]
    hubs: dict[Role, Hub]
    has_collar: bool
    has_printed_pins: bool
    spokes: tuple[int, SpokeStyle] | None
    notes: list[str]
    checks: list[Check]
    chamfer: float

    def options(self) -> dict[str, object]:
        """The options that ask for exactly this."""
        found: dict[str, object] = {"thickness": self.face.thickness}
        if self.rim:
            found["rim"] = self.rim.width
        for role, bore in self.bores.items():
            found |= {f"{role}_bore": bore.size, f"{role}_bore_shape": bore.shape}
        for role, hub in self.hubs.items():
            # A collar alone is sized by its rule: a size would ask for hubs on both gears.
            if len(self.hubs) > self.has_collar:
                found |= {f"{role}_hub_diameter": hub.diameter, "hub_height": hub.height}
        return found


def choose_mounting(spec: PairSpec, teeth: Teeth) -> Mounting:
    """Keep what was asked for, which must fit, and choose the rest."""
    thickness = float(spec.thickness or usual_face_width(teeth.form.module))
    # A helix is steeper on a larger circle, and is given on the reference circle.
    steeper = math.degrees(math.atan(teeth.spread * math.tan(math.radians(spec.slant))))
    face = FaceWidth(thickness, spec.slant if teeth.spread == 1 else steeper, spec.herringbone)
    _require_room_for_chamfer(spec, teeth, min(thickness, spec.pinion_thickness or thickness))
    if spec.herringbone and spec.pinion_thickness not in (None, thickness):
        raise DesignError(
            f"Herringbone teeth must turn back at one height. Use --pinion-thickness {thickness:g}, "
            "or --helix-angle alone."
        )
    is_round = teeth.form.kind == "external"
    rim = None if is_round else _rim(spec, teeth.form.module)
    notes: list[str] = []
    bores = {role: _bore(spec, role, teeth, notes) for role in (ROLES if is_round else ROLES[1:])}
    # A lantern's shrouds are its hubs.
    hubbed = [role for role, bore in bores.items() if bore.size and (role == "wheel" or spec.profile != "lantern")]
    if (spec.wants_hubs and not hubbed) or (spec.collar and "pinion" not in hubbed):
        raise DesignError("A hub or a collar needs a gear with a bore. Use a --bore that fits, or leave it out.")
    hubbed = [role for role in hubbed if spec.wants_hubs or (spec.collar and role == "pinion")]
    return Mounting(
        face,
        spec.pinion_thickness or thickness,
        rim,
        bores,
        {role: _hub(spec, role, getattr(teeth, role), bores[role]) for role in hubbed},
        spec.collar,
        spec.pin_style == "printed",
        (spec.spokes, spec.spoke_style) if spec.spokes else None,
        notes,
        [_small_key(role, bore) for role, bore in bores.items() if bore.size and bore.key_scale < 1],
        spec.chamfer,
    )


def _require_room_for_chamfer(spec: PairSpec, teeth: Teeth, thickness: float) -> None:
    toothed = (teeth.wheel,) if teeth.form.pin else (teeth.wheel, teeth.pinion)
    height = min(tooth.addendum + tooth.dedendum for tooth in toothed)
    if spec.chamfer > (most := min(_MOST_CHAMFER[0] * height, _MOST_CHAMFER[1] * thickness)):
        raise DesignError(f"--chamfer {spec.chamfer:g} leaves too little of the teeth. Use {at_most(most)} or less.")


def _small_key(role: Role, bore: Bore) -> Check:
    finding = (
        f"The {role} has no room for the smallest key of DIN 6885, "
        f"so its slot is for one of {2 * bore.key_scale:.2f} mm."
    )
    return judge("keyway", False, 2 * bore.key_scale, 2, finding, "Use --bore-shape d, or a larger --module.", "warn")


def _rim(spec: PairSpec, module: float) -> Rim:
    allowances = spec.allowances
    wall = max(allowances.min_wall, _LEAST_RIM_WALL * module)
    hole = spec.mounting_hole_diameter + allowances.hole_allowance
    least = hole + 2 * wall if spec.mounting_holes else wall
    usual = max(_LEAST_RIM, _RIM_IN_MODULES * module, least)
    if spec.mounting_holes:
        usual = max(usual, hole + _RIM_PAST_HOLE)
    width = spec.rim or round(usual, 3)
    if width < least - 1e-3:
        raise DesignError(f"--rim {width:g} leaves too thin a wall. Use {at_least(least)} or more.")
    return Rim(width, spec.mounting_holes, hole, max(allowances.min_wall, _LEAST_HOLE_WALL))


def _bore(spec: PairSpec, role: Role, teeth: Teeth, notes: list[str]) -> Bore:
    """A default shrinks to fit, and one that was asked for must fit."""
    name, asked = spec.for_gear(role, "bore")
    shape = spec.shape_of_bore(role)
    slot = read_rectangle(spec.keyway) if spec.keyway and shape == "keyway" else None
    smallest = _SHAFT_TO_FLAT * spec.flat_depth if shape == "d" else _SHAFT_TO_KEY * slot[0] if slot else 0.0
    allowances = spec.allowances
    room = (
        math.inf
        if spec.collar and role == "pinion"
        else room_for_bore(teeth, role, allowances.min_wall, allowances.pin_fit)
    )

    def bore(size: float) -> Bore:
        standard = Bore(size, allowances.hole_allowance, shape, spec.flat_depth)
        if slot:
            return standard._replace(slot=slot)
        if (
            shape != "keyway"
            or size >= _SMALLEST_KEYED_SHAFT
            or (standard.fits(room) and size >= _SHAFT_FOR_SMALLEST_KEY)
        ):
            return standard
        return standard._replace(key_scale=size / _SMALLEST_KEYED_SHAFT)

    def fits(size: float) -> bool:
        return bore(size).fits(room)

    def fits_with_reliefs(size: float) -> bool:
        if not spec.tool or shape == "round" or size < smallest or not fits(size):
            return fits(size)
        sampler = Sampler(spec)
        return extent(shapes.relieved(bore(size).outline(sampler), sampler, spec.tool).shape) <= room

    if asked is None:
        usable = (size for size in _DEFAULT_BORES if size >= smallest and fits(size) and bore(size).key_scale == 1)
        size = next(usable, 0.0)
        if size != _DEFAULT_BORES[0]:
            outcome = f"its bore is {size:g} mm" if size else "it has no bore"
            notes.append(f"The default {_DEFAULT_BORES[0]:g} mm bore does not fit the {role}, so {outcome}.")
        return bore(size)
    if not fits(asked):
        largest = last_true(fits_with_reliefs, 0, asked)
        if largest < max(smallest, 0.01):
            largest = 0
        widest = f"{2 * bore(asked).reach:.2f} mm"
        reaching = {
            "keyway": f" needs {widest} with its keyway, and",
            "hex": f" needs {widest} over its corners, and",
        }.get(shape, "")
        others = "a larger --module makes room"
        if role == "pinion" and spec.profile != "lantern":
            others = "or carry the bore in a --collar, or use --profile lantern or a larger --module"
        raise PartError(
            f"{name} {asked:g}{reaching} does not fit the {role}, "
            f"which has room for {max(2 * room, 0):.2f} mm with the hole allowance. "
            f"The largest that does is --{role}-bore {at_most(largest)}; {others}.",
            role,
            {f"{role}_bore": 0},
        )
    if slot and 0 < asked < smallest:
        raise DesignError(
            f"A key of {slot[0]:g} mm is too wide for {name} {asked:g}. "
            f"Use --keyway {at_most(asked / _SHAFT_TO_KEY)}x{slot[1]:g}; the width comes first."
        )
    if 0 < asked < smallest:
        raise DesignError(
            f"A flat of {spec.flat_depth:g} mm is too deep for {name} {asked:g}. "
            f"Use --flat-depth {at_most(asked / 10)}."
        )
    return bore(asked)


def _hub(spec: PairSpec, role: Role, tooth: Tooth, bore: Bore) -> Hub:
    screw = spec.set_screw_diameter
    screw_hole = TAPPING_SHARE * screw + bore.allowance if screw else 0.0
    height = spec.hub_height or float(max(_LEAST_HUB_HEIGHT, screw + _HUB_PAST_SCREW))
    if screw and height < screw_hole + 1:
        raise DesignError(
            f"--hub-height {height:g} has no room for an M{screw:g} set screw. "
            f"Use {at_least(screw_hole + 1)} or more, or --set-screw-diameter 0."
        )
    wall = max(spec.allowances.min_wall, _LEAST_HUB_WALL)
    name, asked = spec.for_gear(role, "hub_diameter")
    least = 2 * (bore.reach + wall)
    if asked is not None and asked < least:
        raise DesignError(f"{name} {asked:g} leaves no wall around the {role}'s bore. Use {at_least(least)} or more.")
    if spec.collar and role == "pinion":
        return Hub(asked or hubs.covering_diameter(tooth, bore, wall), height, bore, screw)
    return Hub(asked or hubs.usual_diameter(tooth, bore, wall), height, bore, screw)
