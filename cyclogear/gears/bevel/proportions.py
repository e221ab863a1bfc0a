"""From a tooth form and a shaft angle to two bevel teeth, on their back cones."""

import math
from dataclasses import replace

from cyclogear.errors import DesignError, at_most
from cyclogear.gears.bevel.cones import Cone, pitch_angle
from cyclogear.gears.bevel.curve import Spherical, involute_path
from cyclogear.gears.form import ROLES, Role, ToothForm, mate_of
from cyclogear.gears.involute.rack import ADDENDUM, CLEARANCE
from cyclogear.gears.teeth import Heights, Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.model.findings import Check, judge

# A full tooth stops at this share of its pointed height.
_LAND_SHARE = 0.97
# A given rolling cone may have this share of the smaller pitch cone's angle.
_LARGEST_CONE = 0.75


def bevel_teeth(form: ToothForm, shaft_angle: float) -> Teeth:
    """The form's module and backlash are those at the large end. The shaft angle is in radians."""
    angles = {"wheel": pitch_angle(form.wheel, form.pinion, shaft_angle)}
    angles["pinion"] = shaft_angle - angles["wheel"]
    distance = form.module * form.pinion / (2 * math.sin(angles["pinion"]))
    cones = {role: Cone(angles[role], distance) for role in ROLES}
    curve = Spherical(cones, _rolling_cone(form, min(angles.values()), distance), form.rack.angle)
    width = (math.pi * form.module - form.backlash) / 2
    bare = {}
    for role in ROLES:
        side = curve.side(role)
        bare[role] = Tooth(cones[role].line, getattr(form, role), form.module, width, (side, side))
    checks: list[Check] = []
    addenda = {role: _addendum(form, curve, role, bare, checks) for role in ROLES}
    teeth = []
    for role, mate in (ROLES, ROLES[::-1]):
        given = getattr(form, f"{role}_heights").dedendum or form.dedendum
        past_tips = addenda[mate] + form.module * (CLEARANCE if form.clearance is None else form.clearance)
        depth = given * form.module if given else past_tips
        teeth.append(replace(bare[role], addendum=addenda[role], dedendum=min(depth, bare[role].deepest[0])))
    return Teeth(form, curve, Heights(form.addendum, form.dedendum, form.clearance), teeth[0], teeth[1], checks)


def _rolling_cone(form: ToothForm, smaller: float, distance: float) -> float | None:
    """One cone rolls all four curves. Unless it is given, it makes the smaller gear's flanks flat."""
    if form.profile == "involute":
        return None
    if not form.wheel_circle:
        return smaller / 2
    if form.wheel_circle > (most := 2 * distance * math.sin(_LARGEST_CONE * smaller)):
        raise DesignError(
            f"--rolling-diameter {form.wheel_circle:g} cannot roll inside these cones. Use {at_most(most)} or less."
        )
    return math.asin(form.wheel_circle / 2 / distance)


def _addendum(form: ToothForm, curve: Spherical, role: Role, bare: dict[Role, Tooth], checks: list[Check]) -> float:
    """The usual one, as far as the tooth keeps a land, and its tip stays on the mate's working flank."""
    tooth, asked = bare[role], getattr(form, f"{role}_heights").addendum or form.addendum
    mate = mate_of(role)
    most = min(tooth.highest, bare[mate].deepest[0] - CLEARANCE * form.module / 2)
    if not curve.rolling:
        base, cone = curve.base(role), curve.cones[role]
        path = involute_path(base, cone.angle) + involute_path(curve.base(mate), curve.cones[mate].angle)
        most = min(most, float(cone.height_at(min(math.acos(math.cos(path) * math.cos(base)), cone.angle + 1.5))))
    if most <= 0:
        raise DesignError(f"The {role}'s teeth have no room. Use more teeth, or less --backlash.")
    if asked == "pointed":
        return most
    if asked is None or asked == "full":
        return min(ADDENDUM * form.module, _LAND_SHARE * most)
    if asked * form.module > most:
        finding = f"The {role}'s teeth are {most / form.module:.3f} modules high, not {asked:g}."
        remedy = f"They are pointed there, or would dig into their mate. Use --addendum {at_most(most / form.module)}."
        checks.append(judge("addendum", False, most / form.module, asked, finding, remedy, "warn"))
    return min(asked * form.module, most)
