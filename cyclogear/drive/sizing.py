"""From what the user fixed to a spec with nothing left open."""

import math
from collections.abc import Iterator
from dataclasses import replace

from cyclogear.drive import fits as rules
from cyclogear.drive.admissible import Misfit
from cyclogear.drive.fits import Fits
from cyclogear.drive.profile import Profile
from cyclogear.drive.search import Found, search
from cyclogear.drive.spec import DriveSpec, PinStyle, settled
from cyclogear.hardware.stock import BEARINGS, DOWELS, MOTORS

_DIAMETERS = (
    *range(60, 130, 10),
    *range(140, 320, 20),
    350,
    400,
    450,
    500,
    600,
    700,
    850,
    1000,
    1300,
    1600,
    2000,
    3000,
    5000,
)
# Up to each outside diameter: the housing's screws, and a plain input shaft.
_HARDWARE = (
    (36, 2, 3),
    (48, 2, 4),
    (100, 3, 5),
    (130, 3, 8),
    (180, 4, 8),
    (260, 5, 12),
    (400, 6, 17),
    (math.inf, 8, 25),
)


def size(spec: DriveSpec, hurried: bool = False) -> Found:
    """The first design, from the most comfortable on, that takes the torque; or else the strongest.

    Raises Misfit if none exists. A `hurried` search only finds out whether one does.
    """
    spec = spec.with_printer()
    best: Found | None = None
    misfits: list[Misfit] = []
    for trial, comfortable in _trials(spec, hurried):
        for thickness in _thicknesses(trial, spec):
            try:
                found = search(replace(trial, thickness=thickness), comfortable)
                found = found._replace(spec=_with_fittings(found.spec))
            except Misfit as misfit:
                misfits.append(misfit)
                break
            if found.torque_limit >= (spec.torque or 0):
                return found
            best = found if best is None or found.torque_limit > best.torque_limit else best
    if best is None:
        raise misfits[-1]
    return best


def profile_of(spec: DriveSpec) -> Profile:
    """The ring of a sized spec."""
    return Profile(
        spec.pins, settled(spec.pin_circle_diameter) / 2, settled(spec.roller_diameter) / 2, spec.eccentricity
    )


def _style(asked: PinStyle | None, roller: float | None, pin: float | None) -> PinStyle:
    style = asked or ("roller" if pin else "dowel")
    return "printed" if style == "dowel" and roller and roller not in DOWELS else style


def _trials(spec: DriveSpec, hurried: bool) -> Iterator[tuple[DriveSpec, bool]]:
    """Specs with their diameter and hardware chosen, in the order of preference."""
    ring = _style(spec.ring_pin_style, spec.roller_diameter, spec.ring_pin_diameter)
    follows = "roller" if spec.output_pin_diameter else spec.ring_pin_style
    output = _style(spec.output_pin_style or follows, spec.output_roller_diameter, spec.output_pin_diameter)
    circle = spec.pin_circle_diameter
    if not circle and spec.eccentricity and spec.shortening:
        circle = 2 * spec.eccentricity * spec.pins / spec.shortening
    diameters = [spec.diameter] if spec.diameter or circle else _DIAMETERS[:: 3 if hurried else 1]
    tiers = [(ring, False)] if hurried else [(ring, True), (ring, False)]
    if ring == "dowel" and not spec.ring_pin_style:
        tiers.append(("printed", False))
    for style, comfortable in tiers:
        for diameter in diameters:
            about = min(diameter or math.inf, 1.25 * circle if circle else math.inf)
            _, screw, shaft = next(row for row in _HARDWARE if about <= row[0])
            if spec.motor in MOTORS:
                screw, shaft = max(screw, 3), MOTORS[spec.motor].shaft  # type: ignore[assignment]
            elif spec.bore:
                shaft = max([3, *(row[2] for row in _HARDWARE if row[2] <= min(shaft, 0.35 * spec.bore))])
            trial = replace(spec, diameter=diameter, ring_pin_style=style, output_pin_style=output)
            yield (
                trial.filled(screw_diameter=screw, shaft_diameter=shaft, thickness=max(4, round(0.075 * about))),
                comfortable,
            )


def _thicknesses(trial: DriveSpec, given: DriveSpec) -> list[float]:
    """The usual thickness, then others for a torque that the diameter cannot grow to meet.

    Thicker discs lower the contact stress, and thinner ones shorten the levers that bend the pins.
    """
    usual, fits = settled(trial.thickness), Fits(trial)
    if given.thickness:
        return [usual]
    options = [usual]
    if fits.motor:
        # The motor's shaft should reach most of the way through the last cam.
        below = fits.motor_plate + float(fits.floor(4)) + rules.AXIAL_GAP + (trial.discs - 1) * rules.LEVEL_GAP
        reach = (given.shaft_length or fits.motor.shaft_length) - below
        options = [min(usual, max(4, math.floor(reach / (trial.discs - 0.25))))]
    if given.torque and (given.diameter or not trial.diameter):
        options += [max(4, round(usual * factor)) for factor in (1, 1.25, 0.85, 1.5, 0.7, 2, 2.5, 3)]
    widths = [b.width for b in BEARINGS.values() if b.name == given.cam_bearing or b.outside == given.bore]
    return list(dict.fromkeys(max(option, min(widths, default=0)) for option in options))


def _with_fittings(spec: DriveSpec) -> DriveSpec:
    """Choose the bearings and the number of screws for finished proportions."""
    fits, profile = Fits(spec), profile_of(spec)
    cams = [bearing for bearing in BEARINGS.values() if fits.suits_cam(bearing, spec.bore, spec.eccentricity)]
    outputs = [
        bearing
        for bearing in BEARINGS.values()
        if bearing.outside <= 2 * fits.flange_room(profile)
        and bearing.bore >= fits.journal_for(rules.LEAST_JOURNAL_SCREW)
    ]
    ideal = 0.72 * settled(spec.output_circle_diameter)
    output = min(outputs, key=lambda bearing: (abs(bearing.bore - ideal), abs(bearing.width - 6)), default=None)
    cam = max(cams, key=lambda bearing: bearing.width, default=None)
    radius = settled(spec.diameter) / 2 - fits.screw_inset
    beside_motor = fits.motor and radius - 1.1 * fits.screw.size < fits.motor.square / math.sqrt(2)
    spec = spec.filled(
        cam_bearing=cam.name if cam else "plain",
        output_bearing=output.name if output else "plain",
        screws=4 if beside_motor or radius < 40 else 6 if radius < 70 else 8 if radius < 150 else 12,
    )
    if beside_motor and spec.screws != 4:
        raise Misfit("only four screws can pass beside the motor", ("screws", "diameter"))
    if radius * math.pi / 2 / settled(spec.screws) < max(fits.screw.head, fits.screw.size + fits.allowance + fits.wall):
        raise Misfit(
            "the housing's screws and mounting holes would crowd each other", ("screws", "screw_diameter", "diameter")
        )
    return spec
