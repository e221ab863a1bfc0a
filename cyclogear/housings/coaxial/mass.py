"""What a casing will weigh, from its sizes alone. A search compares its candidates by this."""

import math

from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.mass import bearing_mass, cylinder, steel
from cyclogear.hardware.stock import Screw
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import PILOT_WALL, Casing
from cyclogear.housings.coaxial.plan import coupling_hub
from cyclogear.materials import Material

# Screw holes, sockets and nut slots take a share of the made parts, which is this many mm over the shell's diameter.
_HOLES = 7.0
# In screw sizes: the length of shank that weighs as much as a head, and as a nut.
_HEAD_LENGTH = 3.0
_NUT_LENGTH = 2.0
# In mm: about what a plain shaft stands out below the base, and how long the cap's screws are.
_SHAFT_STUB = 20.0
_CAP_SCREW = 8.0
# The share of the ring between two output bearings that their spacers fill.
_SPACER_SHARE = 0.7
# A gearbox is at least this many mm high, with these shares of its gears' height and of its diameter added.
_LEAST_HEIGHT = (12.0, 1.2, 0.28)
# At least this share of the cylinder around it is made parts.
_LEAST_FILL = 0.68


def least_mass(diameter: float, gears_height: float, material: Material, steel_share: float) -> float:
    """In g: the lightest that a gearbox of this diameter is, if at least a share of its volume is steel."""
    fixed, of_gears, of_diameter = _LEAST_HEIGHT
    volume = cylinder(diameter, fixed + of_gears * gears_height + of_diameter * diameter)
    return _LEAST_FILL * volume * material.density + steel(steel_share * volume)


def casing_mass(casing: Casing, fits: Fits, material: Material) -> float:
    """In g: the shell with its rings, the carriers with their pins, the shafts, the bearings and the screws."""
    made = _output_volume(casing, fits) + sum(_bay_volume(casing, bay, fits) for bay in casing.bays)
    shell, levels, face = casing.shell, casing.levels, casing.face
    bought = _screws(shell.screw, shell.number, levels.housing_screw.seat + _NUT_LENGTH * shell.screw.size)
    bought += _screws(face.screw, len(face.cap_screws), _CAP_SCREW + _NUT_LENGTH * face.screw.size)
    bought += len(levels.bearings) * bearing_mass(casing.output.bearing)
    if (motor := casing.input.motor) and not shell.is_compact:
        bought += _screws(motor.screw, motor.screws, motor.flange)
    if shaft := casing.output_shaft:
        bought += steel(cylinder(shaft.diameter, shaft.length + levels.pilot_top - levels.journal_floor))
    return (
        (1 - _HOLES / shell.diameter) * made * material.density
        + bought
        + sum(_on_axis(bay, material) for bay in casing.bays)
    )


def _screws(screw: Screw, count: int, length: float) -> float:
    """Screws of a length, each with a nut."""
    return count * steel(cylinder(screw.size, length + (_HEAD_LENGTH + _NUT_LENGTH) * screw.size))


def _on_axis(bay: Bay, material: Material) -> float:
    """In g: a bay's pins, tie bolts, plain shaft and that shaft's bearings."""
    total, shaft = 0.0, bay.input
    for stage, levels in zip(bay.stages, bay.levels, strict=True):
        for pins, span in ((stage.pins, levels.pins), (stage.ring_pins, bay.ring_pins)):
            if pins and span:
                volume = pins.number * cylinder(pins.diameter, span.length)
                total += steel(volume) if pins.bought else volume * material.density
        if ties := stage.ties:
            total += _screws(ties.screw, len(ties.centres), 0.0)
    if not shaft.motor:
        length = bay.tip.top - bay.floor.base_bottom + _SHAFT_STUB
        total += steel(cylinder(shaft.shaft.diameter, length, shaft.hollow)) + bearing_mass(shaft.bearing)
    return total + (bearing_mass(shaft.bearing) if bay.tip.bearing else 0.0)


def _within_shell(casing: Casing, height: float, bore: float) -> float:
    """In cm³: a piece of the shell's outline with a hole."""
    shell = casing.shell
    square = min(shell.diameter, shell.motor.width) ** 2 * height / 1000 if shell.motor else 0.0
    return max(cylinder(shell.diameter, height), square) - cylinder(bore, height)


def _lugged(casing: Casing, fits: Fits, boss: float, lugs: int, height: float, bore: float) -> float:
    """In cm³: a ring with lugs that reach to the shell's outside."""
    shell = casing.shell
    outside = lugs * shell.lug_width(shell.screw.head, fits) * (shell.diameter - boss) / 2 * height / 1000
    return min(cylinder(boss, height, bore) + outside, _within_shell(casing, height, bore))


def _bay_volume(casing: Casing, bay: Bay, fits: Fits) -> float:
    """In cm³: the base or the partition, the rings, and the carriers' plates, but for the flange."""
    floor, first, motor, shell = bay.floor, bay.stages[0], bay.input.motor, casing.shell
    boss = None if bay is casing.bays[-1] else shell.lugged_ring(max(stage.envelope.reach for stage in bay.stages))

    def ring(height: float, bore: float) -> float:
        return (
            _lugged(casing, fits, boss, 2 * shell.number, height, bore) if boss else _within_shell(casing, height, bore)
        )

    volume = _within_shell(casing, floor.base_top - floor.base_bottom, motor.pilot if motor else 0.0)
    recess = casing.plate(first) + 2 * RADIAL_GAP if floor.plate else first.envelope.opening
    volume += ring(floor.top - floor.feet.housing, recess)
    tops = [levels.gears_top for levels in bay.levels[:-1]] + [bay.top]
    for stage, levels, bottom, top in zip(bay.stages, bay.levels, [floor.top, *tops], tops, strict=False):
        volume += ring(top - bottom, stage.envelope.cavity)
        if plate := levels.plate:
            volume += cylinder(casing.plate(stage), plate.top - plate.bottom, stage.envelope.opening)
        volume += cylinder(casing.plate(stage), levels.carrier_top - levels.gears_top)
    if coupling := first.coupling:
        volume += cylinder(coupling_hub(coupling.shaft), coupling.key_length, coupling.shaft)
    return volume


def _output_volume(casing: Casing, fits: Fits) -> float:
    """In cm³: the bearing plate, the journal with its pilot, the spacers, the cover and the cap."""
    levels, output, face, shell = casing.levels, casing.output, casing.face, casing.shell
    seat = output.bearing.outside if output.bearing else output.journal
    ledge = min(levels.ledge, levels.bearing_bottom) if output.lip < output.cavity else levels.bearing_bottom
    volume = _within_shell(casing, ledge - levels.housing_top, output.cavity)
    volume += _within_shell(casing, levels.bearing_bottom - ledge, output.lip)
    volume += cylinder(output.shoulder, levels.bearing_bottom - levels.flange_top)
    volume += cylinder(output.journal, levels.journal_top - levels.bearing_bottom)
    volume += cylinder(face.pilot, levels.pilot_top - levels.journal_top)
    if not casing.output_shaft:
        volume -= cylinder(max(face.pilot - 2 * PILOT_WALL, 0), levels.pilot_top - levels.journal_floor)
    volume += cylinder(output.shoulder, levels.cap_top - levels.cap_bottom, face.pilot)
    if bearing := output.bearing:
        between = levels.bearing_top - levels.bearing_bottom - len(levels.bearings) * bearing.width
        volume += _SPACER_SHARE * cylinder(bearing.outside, between, bearing.bore)
    boss = output.boss(fits) if casing.arrangement.load_is_on_cap else math.inf
    for height, bore in (
        (levels.bearing_top - levels.cover_bottom, seat),
        (levels.cover_top - levels.bearing_top, output.lip),
    ):
        volume += _lugged(casing, fits, min(boss, shell.diameter), shell.number, height, bore)
    return volume
