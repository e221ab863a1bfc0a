"""The input side: the base, the motor or the plain shaft, and the washers at both ends of what the shaft carries."""

import math

from cyclogear.curves import shapes
from cyclogear.gearbox import carrier
from cyclogear.gearbox.levels import Casing
from cyclogear.gearbox.rim import Rim
from cyclogear.hardware import motor_mount
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bearings import ON_OUTER_RACE
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.motor_mount import MOTOR_JOINTS, MotorMount
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import STILL, steady
from cyclogear.model.parts import Block, Part, Purchase, stack

INPUT = steady(speed=1)
# In mm: how far a plain input shaft stands out below the base.
_SHAFT_STUB = 20.0
# In mm: a notch is this much wider than its pocket, since walls that coincide make slivers in a mesh.
_NOTCH_MARGIN = 0.2


def inlet_joints(casing: Casing, flange: str) -> list[Joint]:
    """How the shaft is carried, and where its end thrust goes."""
    found = [
        *MOTOR_JOINTS,
        *joints("thrust", "lower-washer", "motor", "base"),
        *joints("thrust", "upper-washer", flange),
        *joints("press", "lower-bearing", "base"),
        *joints("press", "upper-bearing", flange),
    ]
    if not (casing.inlet.motor or casing.inlet.bearing):
        found += joints("journal", "input-shaft", "base", flange)
    return found


def first_steps(casing: Casing, shop: Workshop, rim: Rim, remark: str = "") -> list[Task]:
    """The base with its motor or its shaft. The remark says what the gears ask of a motor's shaft."""
    inlet, floor = casing.inlet, casing.levels.floor
    base = Placing(_base(casing, shop, rim), 0.0, STILL)
    nuts = carrier.tie_nuts(casing, shop) if casing.ring_turns else []
    push_nuts = "Push the tie nuts into the underside of the base. " if nuts else ""
    if inlet.motor:
        mount = MotorMount(shop, inlet.motor, inlet.shaft, floor.base_top)
        motor = mount.motor_and_shaft(INPUT, remark, inlet.hollow)
        if casing.shell.is_compact:
            return [Task("Put the base on the motor.", [*motor, base])]
        return [Task(f"{push_nuts}Screw the base to the motor.", [base, *nuts, *motor, *mount.screws()])]
    shaft = Placing(_plain_shaft(casing, shop), -_SHAFT_STUB, INPUT)
    reach = (
        f"the input shaft through it until {casing.levels.tip.top - floor.base_top:.1f} mm stand above the base's "
        "plate."
    )
    if not inlet.bearing:
        return [Task(f"{push_nuts}Grease the hole in the base, and push {reach}", [base, *nuts, shaft])]
    bearing = Placing(shop.bearing("lower-bearing", inlet.bearing), _lower_seat(casing, shop), STILL, INPUT)
    return [Task(f"{push_nuts}Press the lower bearing into the base, and push {reach}", [base, *nuts, bearing, shaft])]


def lower_washer(casing: Casing, shop: Workshop, top: float, widest: float = math.inf) -> Placing:
    """From the motor, the lower bearing's inner race or the base, up to a height."""
    inlet = casing.inlet
    bottom = casing.levels.floor.base_top
    if inlet.motor:
        bottom = inlet.motor.pilot_height + AXIAL_GAP
    elif inlet.bearing:
        bottom = _lower_seat(casing, shop) + inlet.bearing.width
    return _washer("lower-washer", casing, shop, bottom, top, widest)


def upper_washer(casing: Casing, shop: Workshop, bottom: float, widest: float = math.inf) -> Placing:
    """From a height up to the upper bearing's inner race, the roof of the flange's pocket, or its underside."""
    levels = casing.levels
    top = levels.tip.bearing or (
        levels.tip.roof if casing.inlet.motor and not casing.inlet.hollow else levels.housing_top
    )
    return _washer("upper-washer", casing, shop, bottom, top - AXIAL_GAP, widest)


def _washer(name: str, casing: Casing, shop: Workshop, bottom: float, top: float, widest: float) -> Placing:
    inlet = casing.inlet
    return Placing(
        shop.washer(name, min(inlet.washer(shop.fits), widest), inlet.shaft.diameter, round(top - bottom, 6)),
        bottom,
        INPUT,
    )


def _lower_seat(casing: Casing, shop: Workshop) -> float:
    assert casing.inlet.bearing is not None
    return casing.levels.floor.base_top - shop.fits.up(casing.inlet.bearing.width)


def _base(casing: Casing, shop: Workshop, rim: Rim) -> Part:
    """The plate that carries the motor or the input's bearing. If the housing turns, the deck is a boss on it."""
    inlet, floor = casing.inlet, casing.levels.floor
    top = floor.deck_top if casing.ring_turns else floor.base_top
    solids = [Block(rim.outline, 0, floor.base_top)]
    cuts = [cut for cut in rim.cuts if cut.bottom < floor.base_top - 1e-6]
    centre_hole = casing.opening
    if inlet.motor:
        mount = MotorMount(shop, inlet.motor, inlet.shaft, floor.base_top)
        cuts.append(mount.pilot_cut())
        cuts += [] if casing.shell.is_compact else mount.screw_cuts(top, casing.shell.diameter / 2)
        # A printed boss cannot overhang the pilot's hole.
        centre_hole = max(centre_hole, 0 if shop.fits.sheet else inlet.motor.pilot)
    elif inlet.bearing:
        cuts.append(Block(shop.hole(inlet.bearing.across(ON_OUTER_RACE)), 0, floor.base_top))
        cuts.append(Block(shop.seat(inlet.bearing), _lower_seat(casing, shop), floor.base_top))
        centre_hole = max(centre_hole, inlet.bearing.outside + shop.fits.seat - shop.fits.hole)
    else:
        cuts.append(Block(shop.running_hole(inlet.shaft.diameter), 0, floor.base_top))
    if casing.ring_turns:
        solids.append(Block(shop.disc(casing.head.plate), floor.base_top, top))
        cuts += [Block(shop.hole(centre_hole), floor.base_top, top), *carrier.deck_cuts(casing, shop, 0.0)]
        cuts += _boss_notches(casing, shop, centre_hole, top)
    return shop.part("base", solids, cuts, is_faint=True)


def _boss_notches(casing: Casing, shop: Workshop, centre_hole: float, top: float) -> list[Block]:
    """Where the pocket of a motor's screw would leave a thin wall to the boss's edge or its hole, it opens to that."""
    motor = casing.inlet.motor
    if not motor:
        return []
    width = motor_mount.counterbore(motor)
    pocket = (width + shop.fits.hole) / 2
    outwards = casing.head.plate / 2 - motor.bolt_radius - pocket
    inwards = motor.bolt_radius - pocket - (centre_hole + shop.fits.hole) / 2
    lengths = []
    if -width / 2 < outwards < shop.fits.wall:
        lengths.append(width)
    # Over the pilot's own hole, the motor's mount has seen to this.
    if centre_hole > motor.pilot and -width / 2 < inwards < shop.fits.wall:
        lengths.append(-width / 2)
    base_top = casing.levels.floor.base_top
    return [
        Block(shop.notch(width + _NOTCH_MARGIN, centre, length), base_top, top)
        for length in lengths
        for centre in motor_mount.bolt_centres(motor)
    ]


def _plain_shaft(casing: Casing, shop: Workshop) -> Part:
    shaft, hollow = casing.inlet.shaft, casing.inlet.hollow
    length = casing.levels.tip.top + _SHAFT_STUB
    section = shapes.flatted(shop.disc(shaft.diameter), shaft.diameter / 2 - shaft.flat_depth)
    across = f"{shaft.diameter - shaft.flat_depth:g} across its flat, {math.ceil(length)} mm long"
    purchase = Purchase("D-shaft", f"{shaft.diameter:g} mm, {across}")
    if hollow:
        section = shapes.pierce(section, shop.sampler.hole(hollow))
        purchase = Purchase("tube with a filed flat", f"{hollow:g} x {shaft.diameter:g} mm, {across}")
    return Part("input-shaft", stack((section, length)), purchase=purchase)
