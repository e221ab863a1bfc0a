"""The reducer's parts in their places, in the order in which they go together."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace

from cyclogear.drive import casing, rotor
from cyclogear.drive.dimensions import WASHER, Dimensions
from cyclogear.drive.fits import AXIAL_GAP, LEVEL_GAP
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.stock import SCREW_LENGTHS, SCREWS, next_length
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import around
from cyclogear.model.motion import Motion, steady
from cyclogear.model.parts import Part

Steps = Iterator[tuple[str, list[Placing]]]
STILL, INPUT = steady(), steady(speed=1)


def speeds(size: Dimensions) -> tuple[float, float]:
    """Of the ring and of the flange, for each turn of the input."""
    return (1 / size.spec.pins, 0.0) if size.ring_turns else (0.0, -1 / size.spec.lobes)


def steps(size: Dimensions, shop: Workshop) -> Steps:
    """Each step's words, with the parts that it adds."""
    yield from _input_side(size, shop)
    yield from _ring(size, shop)
    yield from _discs(size, shop)
    yield from _output_side(size, shop)


def _circle_of(part: Part, z: float, count: int, radius: float, phase: float, speed: float) -> list[Placing]:
    return [(part, z, steady(centre, speed, orbit=speed)) for centre in around(count, radius, phase).tolist()]


def _output_pins(size: Dimensions, shop: Workshop) -> list[Placing]:
    where = (size.output_count, size.output_radius, size.output_phase, speeds(size)[1])
    pin = shop.pin("output-pin", size.output_pin, size.output_pin_length, size.spec.output_pin_style != "printed")
    placed = _circle_of(pin, size.output_pin_bottom, *where)
    if size.spec.output_pin_style == "roller":
        bottom = (size.base_top if size.ring_turns else size.floor_top) + AXIAL_GAP
        roller = shop.roller(
            "output-roller", size.output_roller, size.output_pin, size.housing_top - AXIAL_GAP - bottom
        )
        placed += _circle_of(roller, bottom, *where)
    return placed


def _input_side(size: Dimensions, shop: Workshop) -> Steps:
    base, motor = (casing.base(size, shop), 0.0, STILL), size.fits.motor
    if motor:
        screw, seat = SCREWS[motor.screw], casing.motor_screw_seat(size, motor)
        length = next_length(SCREW_LENGTHS, seat + (3 if motor.threaded else casing.MOTOR_FLANGE + screw.nut_height))
        bolts = (4, motor.bolt_radius, math.pi / 4, 0)
        placed = [
            (casing.motor_body(motor, size.fits.shaft, shop), -motor.length, STILL),
            (casing.input_shaft(size, shop, size.shaft_top), 0.0, INPUT),
            base,
            *_circle_of(shop.screw("motor-screw", screw, length, low_head=True), seat - length, *bolts),
        ]
        if not motor.threaded:
            placed += _circle_of(shop.nut("motor-nut", screw), -casing.MOTOR_FLANGE - screw.nut_height, *bolts)
        yield "Screw the base to the motor.", placed
    else:
        shaft = (casing.input_shaft(size, shop, size.shaft_top + casing.SHAFT_STUB), -casing.SHAFT_STUB, INPUT)
        words = f"the input shaft through it until {size.shaft_top - size.base_top:.1f} mm stand above the base."
        if bearing := size.shaft_bearing:
            seated = (shop.bearing("lower-bearing", bearing), size.base_top - bearing.width, STILL)
            yield f"Press the lower bearing into the base, and push {words}", [base, seated, shaft]
        else:
            yield f"Grease the hole in the base, and push {words}", [base, shaft]
    bottom, top = motor.pilot_height + AXIAL_GAP if motor else size.base_top, size.base_top + WASHER
    washer = shop.washer("lower-washer", size.washer, size.fits.shaft, top - bottom)
    fixing = "" if motor else " Tighten its set screw." if rotor.has_set_screw(size) else " Glue it to the shaft."
    yield (
        f"Slide the lower washer and cam-1, as it was printed, onto the shaft. Its thick side is on the flat.{fixing}",
        [(washer, bottom, INPUT), (rotor.cam(size, shop, 0, top), top, INPUT)],
    )
    if size.ring_turns:
        yield "Glue the output pins into the base, and slip on any rollers.", _output_pins(size, shop)


def _ring(size: Dimensions, shop: Workshop) -> Steps:
    speed, profile = speeds(size)[0], size.profile
    placed = [(casing.housing(size, shop), size.housing_bottom, steady(speed=speed))]
    words = "Set the housing on the base"
    if size.ring_bends:
        where = (profile.pins, profile.radius, 0, speed)
        placed += _circle_of(
            shop.pin("ring-pin", size.ring_pin, size.ring_pin_length, True), size.ring_pin_bottom, *where
        )
        words += ", and stand the ring pins in it"
        if size.spec.ring_pin_style == "roller":
            roller = shop.roller(
                "ring-roller", size.roller, size.ring_pin, size.housing_top - size.floor_top - 2 * AXIAL_GAP
            )
            placed += _circle_of(roller, size.floor_top + AXIAL_GAP, *where)
            words += " with their rollers"
    yield f"{words}. Grease every face that slides as you go.", placed


def _discs(size: Dimensions, shop: Workshop) -> Steps:
    speed, spacer = speeds(size)[1], rotor.spacer(size, shop)
    bearing = shop.bearing("cam-bearing", size.cam_bearing) if size.cam_bearing else None
    for index, disc in enumerate(rotor.discs(size, shop)):
        bottom, phase = size.disc_bottoms[index], rotor.cam_phase(size, index)
        top, centre = bottom + size.thickness, cmath.rect(size.profile.eccentricity, phase)
        motion: Motion = steady(centre, speed, rotor.disc_phase(size, index), orbit=1)
        placed: list[Placing] = []
        words = ""
        if index:
            placed.append((rotor.cam(size, shop, index, bottom - LEVEL_GAP), bottom - LEVEL_GAP, INPUT))
            words = (
                f"Slide on cam-{index + 1}, its thick side {math.degrees(phase):.0f}° counter-clockwise from the flat. "
            )
        if bearing:
            placed += [
                (bearing, top - row * bearing.height, motion) for row in range(rotor.bearings_per_disc(size), 0, -1)
            ]
        dots = f"{index + 1} dots running counter-clockwise from the large one" if index else "one dot"
        words += f"Put {'the cam bearing and ' * bool(bearing)}{disc.name} ({dots}) on its cam"
        words += ", with its large dot over that of disc-1" if index else ""
        words += ", and a spacer on top, holes over holes."
        yield words, [*placed, (disc, bottom, motion), (spacer, top + AXIAL_GAP, steady(speed=speed))]


def _output_side(size: Dimensions, shop: Workshop) -> Steps:
    ring_speed, speed = speeds(size)
    washer = shop.washer("upper-washer", size.washer, size.fits.shaft, LEVEL_GAP - AXIAL_GAP)
    placed: list[Placing] = [(washer, size.cams_top, INPUT)]
    words = "Slide the upper washer onto the shaft. "
    if size.shaft_bearing:
        placed.append((shop.bearing("upper-bearing", size.shaft_bearing), size.housing_top, steady(speed=speed)))
        words += "Press the upper bearing into the output flange. "
    if size.ring_turns:
        words += "Glue the output flange onto the pins; here it stands still, and carries the ring's bearing."
    else:
        placed += _output_pins(size, shop)
        rollers = ", slip on their rollers" if size.spec.output_pin_style == "roller" else ""
        words += f"Press the output pins into the output flange{rollers}, and lower it through the discs."
    yield words, [*placed, (rotor.flange(size, shop), size.housing_top, steady(speed=speed))]

    placed = [(casing.cover(size, shop), size.housing_top, steady(speed=ring_speed))]
    if size.output_bearing:
        bearing = replace(shop.bearing("output-bearing", size.output_bearing), casing=True)
        placed.insert(0, (bearing, size.bearing_bottom, STILL))
    yield f"Put on {'the output bearing and ' * bool(size.output_bearing)}the cover.", placed

    screw, where = size.fits.screw, (size.screw_count, size.screw_radius, 0, ring_speed)
    if size.ring_turns:
        room = size.cover_top - size.housing_bottom
        length = max([*(length for length in SCREW_LENGTHS if length <= room), room // 10 * 10 if room > 110 else 0])
        nuts = []
    else:
        length = next_length(SCREW_LENGTHS, size.cover_top + screw.nut_height)
        nuts = _circle_of(shop.nut("nut", screw), -screw.nut_height, *where)
    yield (
        "Put in the housing screws. Turn the input a few times, so that the discs centre the housing, and tighten.",
        [*_circle_of(shop.screw("housing-screw", screw, length), size.cover_top - length, *where), *nuts],
    )
