"""From a tooth form to two involute teeth.

Sizes are first taken on the reference circles, as the standards give them, and then on the circles that roll.
"""

import math
from dataclasses import replace

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.errors import DesignError, UnsoundError, at_most
from cyclogear.gears.form import ROLES, Role, ToothForm, mate_of
from cyclogear.gears.involute.curve import Involute
from cyclogear.gears.involute.rack import ADDENDUM, CLEARANCE, DEDENDUM, involute
from cyclogear.gears.involute.sides import Generated, InvoluteSide, RackTip
from cyclogear.gears.teeth import Heights, Teeth, pitch_line
from cyclogear.gears.tooth import Side, Tooth
from cyclogear.model.findings import Check, Remedy, judge

# In modules: the least that a tooth reaches to either side of its pitch line, and that is left of a gear's core.
_LEAST_HEIGHT = 0.02
_LEAST_CORE = 0.3
# In modules: the land that a tooth keeps if its height is ours to choose.
_LAND = 0.2
# In modules: how far full teeth can close before their tips meet the roots' curves. For more, the tips are relieved.
_FREE_CLOSING = 0.11


def involute_teeth(form: ToothForm) -> Teeth:
    """Work out both teeth. Raises UnsoundError if there are none."""
    pair = _Pair(form)
    pinion = pair.tooth("pinion", None)
    wheel = pair.tooth("wheel", pinion)
    datum = form.pinion_shift * pair.module if form.kind == "rack" else 0.0
    heights = Heights(form.addendum, form.dedendum, form.clearance)
    checks = [pair.check_undercut({"wheel": wheel, "pinion": pinion})]
    curve = Involute(pair.angle)
    teeth = Teeth(form, curve, heights, wheel, pinion, checks, datum)
    if form.kind == "internal":
        room = curve.tip_room(teeth)
        finding = f"The ring's tips {'miss' if room >= 0 else 'cross'} the pinion's by {abs(room):.2f} mm."
        checks.append(judge("tip-interference", room >= 0, room, 0, finding, curve.for_binding(teeth, True)))
    return teeth


class _Pair:
    """Knows the angle at which a pair works. `module` is the rack's own."""

    def __init__(self, form: ToothForm) -> None:
        self.form, self.rack, self.module = form, form.rack, form.module * form.rack.scale
        way = -1 if form.kind == "internal" else 1
        self.shifts = {"wheel": way * form.wheel_shift, "pinion": form.pinion_shift}
        if form.kind == "rack":
            self.shifts["wheel"] = -form.pinion_shift
        counts, shifts = way * form.wheel + form.pinion, sum(self.shifts.values())
        if not (angle := self.rack.working_angle(counts, shifts)):
            raise UnsoundError("These shifts would bring the gears closer than their base circles allow.")
        self.angle, self.spread = angle, math.cos(self.rack.angle) / math.cos(angle)
        # The centres part by less than the shifts add up to. The tips give up the rest, which keeps the clearance.
        self.shortening = max(shifts - (self.spread - 1) * counts / 2 / self.rack.scale, 0.0)

    def tooth(self, role: Role, pinion: Tooth | None) -> Tooth:
        """The wheel's is made after the pinion's, since a ring's tips must suit that."""
        form, rack, shift = self.form, self.rack, self.shifts[role]
        reference = pitch_line(form, role)
        line = PitchLine(reference.radius * self.spread)
        # How far the rack's middle line lies towards the tips from the pitch line.
        lift = shift * self.module - (0 if line.is_straight else line.radius - reference.radius)
        thickness = math.pi * form.module / 2 + 2 * shift * self.module * math.tan(rack.angle)
        width = self.spread * thickness - form.backlash / 2
        if not line.is_straight:
            width += 2 * line.radius * (involute(rack.angle) - involute(self.angle))
        depth = self._depth(role)
        dedendum = depth * self.module - lift
        if min(width, dedendum) < _LEAST_HEIGHT * form.module:
            raise UnsoundError(f"The {role}'s teeth would lie wholly to one side of the circle that it rolls on.")
        if 0 < line.radius < dedendum + _LEAST_CORE * form.module:
            raise UnsoundError(f"The {role}'s roots would leave it no core.")

        face, flank = InvoluteSide(line, self.angle, 1), InvoluteSide(line, self.angle, -1)
        side = Side(face, self._generated(role, flank, width, depth) if 0 < line.radius < math.inf else flank)
        tooth = Tooth(line, getattr(form, role), form.module * self.spread, width, (side, side), 0.0, dedendum)
        if tooth.width_at(-dedendum) > tooth.pitch + 1e-6:
            raise UnsoundError(f"The {role}'s gaps would close above their roots.")
        return replace(tooth, addendum=self._addendum(role, tooth, lift, pinion))

    def _asked_height(self, role: Role) -> float | str | None:
        return getattr(self.form, f"{role}_heights").addendum or self.form.addendum

    def _depth(self, role: Role) -> float:
        """In modules, from the rack's middle line."""
        form = self.form
        if given := getattr(form, f"{role}_heights").dedendum or form.dedendum:
            return float(given)
        of_mate = self._asked_height(mate_of(role))
        height = of_mate if isinstance(of_mate, float | int) else ADDENDUM
        return max(height, ADDENDUM) + DEDENDUM - ADDENDUM if form.clearance is None else height + form.clearance

    def _tip_radius(self, depth: float) -> float:
        """In modules. With less than the usual clearance, a smaller one keeps the root out of the mate's way."""
        form, rack = self.form, self.rack
        if rack.half_tip(depth) < 0:
            raise UnsoundError(f"No rack of {rack.pressure_angle:g}° has teeth that cut {depth:g} modules deep.")
        if form.fillet == "full":
            return rack.tip_radius(depth) * (1 if form.clearance is None else min(form.clearance / CLEARANCE, 1))
        if form.fillet > (largest := rack.largest_radius(depth) * self.module):
            raise DesignError(f"--fillet {form.fillet:g} does not fit the rack's tip. Use {at_most(largest)} or less.")
        return form.fillet / self.module

    def _generated(self, role: Role, flank: InvoluteSide, width: float, depth: float) -> Generated:
        """The rack is as much thicker as the tooth is thinner for its backlash."""
        form, rack, radius = self.form, self.rack, self._tip_radius(depth)
        own = math.radians(rack.pressure_angle)
        half_land = (rack.half_tip(depth) - radius * (1 - math.sin(own)) / math.cos(own)) * form.module
        aside = math.pi * form.module / 2 - half_land - (form.backlash / 4 + width / 2) / self.spread
        centre = (depth - self.shifts[role] - radius) * self.module
        tip = RackTip(pitch_line(form, role), centre, aside, radius * self.module, rack.scale, math.pi / 2 - own)
        generated = Generated(flank, tip)
        if generated.form_depth <= 0:
            raise UnsoundError(f"The {role}'s root curve would reach up to its pitch circle.")
        if min(generated.stations[1]) <= (_LEAST_HEIGHT * form.module - width) / 2:
            raise UnsoundError(f"The undercut would cut the {role}'s teeth off.")
        return generated

    def _addendum(self, role: Role, tooth: Tooth, lift: float, pinion: Tooth | None) -> float:
        form, asked = self.form, self._asked_height(role)
        if asked == "pointed":
            return tooth.highest
        is_given = isinstance(asked, float | int)
        height = lift + self.module * (asked if isinstance(asked, float | int) else ADDENDUM - self.shortening)
        if pinion and form.kind == "internal" and not is_given:
            height = min(height, _clear_of_root(tooth, pinion))
        if not form.is_adjustable:
            height -= max(form.closing - _FREE_CLOSING * form.module, 0.0)
            height = min(height, replace(tooth, width=tooth.width - _LAND * form.module).highest)
        if height < _LEAST_HEIGHT * form.module:
            raise UnsoundError(f"The {role}'s tips would not reach past the circle that it rolls on.")
        if height > tooth.sides[0].face.reach:
            raise UnsoundError("The ring's tips would lie inside its base circle.")
        if tooth.width_at(height) <= 0:
            raise UnsoundError(f"The {role}'s teeth would come to a point below their full height.")
        return height

    def check_undercut(self, teeth: dict[Role, Tooth]) -> Check:
        """Of the gear that is the worse off."""
        margins = {}
        for role in ROLES:
            if isinstance(flank := teeth[role].sides[0].flank, Generated):
                least = self.rack.least_shift(teeth[role].count, self._depth(role), flank.tip.radius / self.module)
                margins[role] = (self.shifts[role] - least, least)
        role = min(margins, key=margins.__getitem__)
        shift, least = self.shifts[role], margins[role][1]
        if shift >= least:
            return judge("undercut", True, shift, least, "The rack's tip undercuts no tooth.", "")
        better = math.ceil(100 * least) / 100
        finding = f"The rack's tip undercuts the {role}, which weakens its teeth and shortens their contact."
        remedy = Remedy("Use a larger --min-teeth or --pressure-angle.")
        if self.form.is_adjustable:
            advice = f"--{role}-shift {better:g} avoids that, but then it no longer stands in for an unshifted gear."
            remedy = Remedy(advice, {f"{role}_shift": better})
        return judge("undercut", False, shift, least, finding, remedy, "warn")


def _clear_of_root(ring: Tooth, pinion: Tooth) -> float:
    """The height of a ring's teeth at which their tips meet the foot of the pinion's involute."""
    flank, face = pinion.sides[0].flank, ring.sides[0].face
    assert isinstance(flank, Generated)
    return float(ring.line.polar(face.point(np.array(flank.involute.roll(flank.form_depth))))[0])
