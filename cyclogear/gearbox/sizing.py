"""Choosing a casing for gears of any kind."""

import math
from typing import NamedTuple

from cyclogear.errors import Misfit, at_least
from cyclogear.gearbox import levels, plan
from cyclogear.gearbox.levels import Casing, Floor, FloorNeeds
from cyclogear.gearbox.plan import Inlet, PinCircle, Shell, Ties
from cyclogear.gearbox.spec import GearboxSpec
from cyclogear.hardware import bearings, motor_mount
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Motor, Shaft
from cyclogear.hardware.stock import Screw
from cyclogear.model.findings import Check, judge

# In mm: the floor is made no shallower than this to bring the shaft's tip up into a bearing.
_LEAST_FLOOR_FOR_TIP = 4.2
# In mm: a tie ring is held by a rim of the base that is at least this wide.
_LEAST_RIM = 1.5
# A bearing's two spacers each take about this share of the difference between its outside and its bore.
_SPACER_SHARE = 0.45
_BEARING_OPTIONS = ("output_bearing", "diameter", "hollow_diameter")


class Grip(NamedTuple):
    """What the gears ask of the shaft, in mm above their bottom.

    Its flat must begin by `flat_from`. Its tip must come up to `least`, should come up to `usual`, and is best at
    `wanted` or higher.
    """

    flat_from: float
    least: float
    usual: float
    wanted: float


class Gears(NamedTuple):
    """What the casing must know of what it holds.

    `reach` is the radius at which the rim can begin, and `opening` the hole that what is on the shaft needs. The
    flange is best `plate` across, and must be from `least_plate` to `plate_room`.
    `speeds` are the housing's and the flange's.
    """

    reach: float
    height: float
    grip: Grip
    opening: float
    pins: PinCircle
    ties: Ties | None
    ring_pins: PinCircle | None
    plate: float
    least_plate: float
    plate_room: float
    is_decked: bool
    speeds: tuple[float, float]

    @property
    def ring_turns(self) -> bool:
        """Whether the housing is the output."""
        return self.speeds[0] != 0


def shell_of(spec: GearboxSpec, diameter: float, screw: Screw, fits: Fits, may_be_compact: bool) -> Shell:
    """The shell of a given diameter. It is compact if its own screws could not pass beside the motor."""
    motor = spec.motor_face
    if not motor or diameter >= plan.least_diameter(motor, screw, fits):
        return plan.round_shell(diameter, screw, spec.screws, motor, fits)
    is_motors = spec.screw_diameter in (None, motor.screw.size) and spec.screws in (None, motor.screws)
    if may_be_compact and motor.is_square and is_motors and diameter >= plan.least_compact_diameter(motor, fits):
        return plan.compact_shell(diameter, motor)
    raise Misfit("the housing's screws would not pass the motor", ("diameter", "screw_diameter", "screws"))


def lowest_gears(spec: GearboxSpec, shell: Shell, needs: FloorNeeds, fits: Fits) -> float:
    """How low the gears can begin on a motor."""
    motor = spec.motor_face
    assert motor is not None
    base_top = levels.base_height(shell, Inlet(motor, motor.shaft, None, 0.0), fits)
    return levels.choose_floor(base_top, shell, needs, 0.0, 0.0, fits, may_tap=False).gears_bottom


def rule_out(
    spec: GearboxSpec, fits: Fits, shell: Shell, shaft: float, needs: FloorNeeds, grip: Grip, is_double: bool
) -> None:
    """Raises Misfit if the casing fails whatever the gears' proportions, which spares a search for those.

    `needs` are the least that any gears ask of the floor.
    """
    _require_bore(spec, fits, shaft)
    if spec.motor_face and (spec.shaft_length or spec.flat_length):
        inlet = Inlet(spec.motor_face, motor_mount.asked_shaft(spec, shaft, spec.hollow_diameter), None, 0.0)
        floor = _floor(spec, shell, inlet, needs, grip, 0.0, is_double, fits)
        _require_reach(spec, floor.gears_bottom, grip)
        _require_flat(spec, (grip.least if spec.shaft_length else grip.usual) - grip.flat_from)


def has_room_for_spacers(bearing: Bearing | None, fits: Fits) -> bool:
    """Whether the rings between two such bearings would have walls."""
    return not bearing or _SPACER_SHARE * (bearing.outside - bearing.bore) - fits.hole >= 2 * fits.wall


def choose_casing(
    spec: GearboxSpec, fits: Fits, gears: Gears, shell: Shell | None, screw: Screw, shaft: float, is_double: bool
) -> Casing:
    """The casing, in the given shell or the smallest that holds the gears. Raises Misfit if there is none."""
    motor, named = spec.motor_face, bearings.named(spec.output_bearing)
    shell = shell or _smallest_shell(spec, fits, gears, screw, named)
    require_sound(shell, motor, fits)
    head = _head(spec, fits, gears, shell, shaft, is_double)
    inlet = Inlet(
        motor,
        motor_mount.asked_shaft(spec, shaft, spec.hollow_diameter),
        plan.shaft_bearing(shaft, gears.pins, fits),
        spec.hollow_diameter or 0.0,
    )
    ring_turns = gears.ring_turns
    needs = FloorNeeds(
        ring_pin=gears.ring_pins.diameter if gears.ring_pins else 0.0,
        deck_pin=gears.pins.diameter if gears.is_decked else 0.0,
        tie_nut=gears.ties.screw.nut_height if gears.ties else 0.0,
        ring_turns=ring_turns,
        over_pilot=bool(motor and motor.pilot / 2 + _LEAST_RIM > gears.pins.radius),
    )
    floor = _floor(spec, shell, inlet, needs, gears.grip, gears.height, is_double, fits)
    if motor:
        asked, needed = inlet.shaft, _needed_shaft(spec, inlet.shaft, floor.gears_bottom, gears.grip)
        inlet = inlet._replace(shaft=needed)
        if needed.length > asked.length:
            # The saved design states the longer shaft, which can allow deeper sockets. This one gets those too.
            stated = spec.filled(shaft_length=needed.length, flat_length=needed.flat_length)
            floor = _floor(stated, shell, inlet, needs, gears.grip, gears.height, is_double, fits)
    stack = levels.stack_up(
        floor, gears.height, shell, inlet, head, gears.pins, gears.ring_pins, gears.ties, ring_turns, fits
    )
    return Casing(shell, inlet, head, gears.pins, gears.ties, gears.ring_pins, gears.opening, stack, *gears.speeds)


def _smallest_shell(spec: GearboxSpec, fits: Fits, gears: Gears, screw: Screw, bearing: Bearing | None) -> Shell:
    motor = spec.motor_face
    diameter = math.ceil(max(2 * (gears.reach + plan.rim_width(screw, fits)), plan.least_diameter(motor, screw, fits)))
    shell = plan.round_shell(diameter, screw, spec.screws, motor, fits)
    # Printed ring pins need no rim of their own, so the flange can come too near the bearing plate's pockets.
    diameter += max(0, math.ceil(min(gears.least_plate, gears.plate_room) - shell.flange_room(fits)))
    shell = plan.round_shell(diameter, screw, spec.screws, motor, fits)
    if bearing and bearing.outside > max(shell.bearing_room(fits, gears.ring_turns), gears.plate_room):
        diameter += math.ceil(bearing.outside - shell.bearing_room(fits, gears.ring_turns))
    return plan.round_shell(diameter, screw, spec.screws, motor, fits)


def require_sound(shell: Shell, motor: Motor | None, fits: Fits) -> None:
    """Raises Misfit if a shell has no room for its screws."""
    if not shell.is_compact and plan.is_beside_motor(motor, shell.radius, shell.screw) and shell.number != 4:
        raise Misfit("only four screws can pass beside the motor", ("screws", "diameter"))
    if shell.is_crowded(fits):
        options = ("screws", "screw_diameter", "diameter")
        raise Misfit("the housing's screws and mounting holes would crowd each other", options)


def _require_bore(spec: GearboxSpec, fits: Fits, shaft: float) -> float:
    """The thinnest journal, which a named bearing must pass over."""
    least = plan.thinnest_journal(spec, shaft, fits)
    bearing = bearings.named(spec.output_bearing)
    if bearing and bearing.bore < least:
        reason = f"the journal needs a bearing with a bore of {at_least(least)} mm, and {bearing.name} has less"
        raise Misfit(reason, _BEARING_OPTIONS)
    return least


def _head(spec: GearboxSpec, fits: Fits, gears: Gears, shell: Shell, shaft: float, is_double: bool) -> plan.Head:
    bearing = bearings.named(spec.output_bearing)
    if bearing and bearing.outside > max(shell.bearing_room(fits, gears.ring_turns), gears.plate_room):
        raise Misfit(f"bearing {bearing.name} is wider than the housing allows", _BEARING_OPTIONS)
    least = _require_bore(spec, fits, shaft)
    if not spec.output_bearing:
        bearing = plan.usual_output_bearing(
            2 * gears.pins.radius, least, shell.bearing_room(fits, gears.ring_turns), gears.plate_room
        )
    if is_double and not spec.output_support and not has_room_for_spacers(bearing, fits):
        raise Misfit("the bearings' spacers would have no walls", ("output_bearing", "output_support"))
    for_pins = 2 * (gears.pins.radius + fits.wall) + gears.pins.diameter + fits.socket
    plate = min(gears.plate, max(shell.flange_room(fits), gears.least_plate, for_pins))
    return plan.choose_head(bearing, is_double, gears.pins, least, plate, gears.plate_room)


def _floor(
    spec: GearboxSpec,
    shell: Shell,
    inlet: Inlet,
    needs: FloorNeeds,
    grip: Grip,
    height: float,
    is_double: bool,
    fits: Fits,
) -> Floor:
    base_top = levels.base_height(shell, inlet, fits)
    if not inlet.motor:
        return levels.choose_floor(base_top, shell, needs, 0.0, math.inf, fits)
    shaft = inlet.shaft
    highest = shaft.length - grip.wanted
    for_tip = shaft.length - levels.LEAST_TIP_GRIP - height
    if is_double and inlet.bearing and for_tip >= base_top + _LEAST_FLOOR_FOR_TIP:
        highest = for_tip
    lowest = shaft.flat_start - grip.flat_from
    if spec.shaft_length and not spec.flat_length:
        lowest = min(lowest, shaft.length - grip.usual)
    floor = levels.choose_floor(base_top, shell, needs, lowest, highest, fits, may_tap=False)
    if spec.shaft_length and floor.gears_bottom + grip.least > shaft.length:
        floor = levels.choose_floor(base_top, shell, needs, lowest, highest, fits)
    return floor


def _needed_shaft(spec: GearboxSpec, shaft: Shaft, bottom: float, grip: Grip) -> Shaft:
    """The shaft, made longer or with a longer flat where the gears need that and the user left it open."""
    _require_reach(spec, bottom, grip)
    length = spec.shaft_length or max(shaft.length, math.ceil(bottom + grip.usual))
    needed_flat = math.ceil((length - bottom - grip.flat_from) * 10 - 1e-6) / 10
    _require_flat(spec, min(needed_flat, length))
    flat_length = spec.flat_length or max(shaft.flat_length + length - shaft.length, min(needed_flat, length))
    return shaft._replace(length=float(length), flat_length=round(flat_length, 6))


def _require_reach(spec: GearboxSpec, bottom: float, grip: Grip) -> None:
    if spec.shaft_length and spec.shaft_length < bottom + grip.least - 1e-9:
        reason = f"the shaft does not reach the last of the gears, {bottom + grip.least:.1f} mm above the motor"
        raise Misfit(reason, ("shaft_length", "flat_length", "thickness", "output_support"))


def _require_flat(spec: GearboxSpec, needed: float) -> None:
    if spec.flat_length and spec.flat_length < needed - 1e-9:
        raise Misfit("the shaft's flat is too short to key the gears", ("flat_length", "shaft_length", "thickness"))


def check_shaft(spec: GearboxSpec, casing: Casing, grip: Grip) -> list[Check]:
    """Whether a stock motor fits unfiled, or the one that was described."""
    motor, shaft = casing.inlet.motor, casing.inlet.shaft
    if not motor:
        return []
    asked = motor_mount.asked_shaft(spec, shaft.diameter)
    needed = math.ceil(casing.levels.floor.gears_bottom + grip.usual)
    limit = motor.shaft.length if asked.length == needed else asked.length
    finding = f"The gears need {needed} mm of motor shaft, with a flat from {shaft.flat_start:.1f} mm on."
    if needed > limit:
        remedy = (
            f"The usual {motor.label} motor has {motor.shaft.length:g}: get a longer one, or use a lower --thickness."
        )
    else:
        remedy = f"The usual flat starts at {asked.flat_start:g}: file it longer, or get a longer shaft."
    is_stock = needed <= limit and shaft.flat_start >= asked.flat_start - 1e-6
    return [judge("shaft-length", is_stock, needed, limit, finding, remedy, "warn")]


def casing_options(spec: GearboxSpec, casing: Casing) -> dict[str, object]:
    """The options that ask for exactly this casing."""
    shell, inlet, head = casing.shell, casing.inlet, casing.head
    options: dict[str, object] = {
        "screw_diameter": shell.screw.size,
        "screws": shell.number,
        "output_bearing": head.bearing.name if head.bearing else bearings.PLAIN,
        "output_support": "double" if head.is_double else "single",
        "shaft_diameter": inlet.shaft.diameter,
        **spec.face_options,
    }
    if inlet.motor:
        options |= {"shaft_length": inlet.shaft.length, "flat_length": inlet.shaft.flat_length}
    return options
