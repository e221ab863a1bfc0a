"""From what the user fixed to a choice of every size: trials in the order of preference, until one will do."""

import math
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from cyclogear.commands.drive.choice import LEVEL_GAP, ROLLER_MARGIN, DriveChoice
from cyclogear.commands.drive.lobes import find_loop
from cyclogear.commands.drive.sizing.rings import RING_OPTIONS
from cyclogear.commands.drive.sizing.search import search
from cyclogear.commands.drive.sizing.stage import rule_out, shaft_need, shaft_room, stage_of
from cyclogear.commands.drive.sizing.trial import PinRequest, Tier, Trial
from cyclogear.commands.drive.spec import PIN_OPTIONS, DriveSpec, PinStyle
from cyclogear.errors import Misfit
from cyclogear.gearbox import plan, sizing
from cyclogear.gearbox.arrangement import ARRANGEMENTS
from cyclogear.hardware import bearings
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import motor_options
from cyclogear.hardware.stock import DOWELS, SCREWS, SHEETS, SLEEVES, Screw

_DIAMETERS = (
    *range(60, 130, 10), *range(140, 320, 20), 350, 400, 450, 500, 600, 700, 850, 1000, 1300, 1600, 2000, 3000, 5000,
)  # fmt: skip
# A housing is about this many times its pin circle.
_HOUSING_TO_CIRCLE = 1.25
# A disc is usually this share of the housing's diameter thick, and no thinner than a small bearing is wide.
_THICKNESS_SHARE = 0.075
_LEAST_THICKNESS = 4
# Other thicknesses, in the order in which they are tried for a torque that the diameter cannot grow to meet.
# Thicker discs lower the contact stress, and thinner ones shorten the levers that bend the pins.
_OTHER_THICKNESSES = (1, 1.25, 0.85, 1.5, 0.7, 2, 2.5, 3)
# A rough search tries one in this many of them.
_ROUGH_STRIDE = 3
# A plain shaft is no more than this share of a given bore.
_SHAFT_TO_BORE = 0.35
_PLAIN_SHAFTS = (2, 3, 4, 5, 8, 12, 17, 25)
# The eccentricity is about this share of the housing's diameter for each of the ring's pins.
_ECCENTRICITY_SHARE = 0.25


class Found(NamedTuple):
    """A choice, the trial that it came from, and the torque limits that it is expected to have."""

    choice: DriveChoice
    trial: Trial
    limit: float
    shared_limit: float


def choose(spec: DriveSpec) -> Found:
    """The first design that takes the torque; or else the first whose shared limit does; or else the strongest.

    Raises Misfit if none exists.
    """
    torque = spec.torque or 0
    weak: list[Found] = []
    misfit = None
    for tier in Tier:
        if tier == Tier.BARE and weak:
            break
        for found in _attempts(spec, tier, _DIAMETERS):
            if isinstance(found, Misfit):
                misfit = found
            elif found.limit >= torque:
                return found
            else:
                weak.append(found)
    if not weak:
        assert misfit is not None
        raise misfit
    strongest = max(weak, key=lambda found: found.limit)
    return next((found for found in weak if found.shared_limit >= torque), strongest)


def exists(spec: DriveSpec, is_strong: bool) -> bool:
    """Whether a design passes every check that can fail. This is quicker than choosing one.

    One that `is_strong` takes the torque as it is printed; any other may need to bed in first.
    """
    # Where many trials are to be made, each is a rough one. It can miss a design, but never invents one.
    is_rough = bool(spec.torque) or not (spec.diameter or spec.pin_circle_diameter)
    for found in _attempts(spec, Tier.SOUND, _DIAMETERS[::-4], is_rough):
        if isinstance(found, Found) and _has_flange_room(found):
            strength = found.limit if is_strong else found.shared_limit
            if strength >= (spec.torque or 0):
                return True
    return False


def _has_flange_room(found: Found) -> bool:
    """A flange that is wider than its room may meet the ring's pins, or leave a sliver beside the nuts' slots."""
    choice = found.choice
    if not choice.casing:
        return True
    between_pins = 2 * float(found.trial.flange_room(choice.ring.profile))
    return choice.casing.output.plate <= min(choice.casing.shell.flange_room(choice.fits), between_pins) + 1e-9


def _attempts(
    spec: DriveSpec, tier: Tier, free_diameters: tuple[int, ...], is_rough: bool = False
) -> Iterator[Found | Misfit]:
    ring = _pin_request(spec, "ring", spec.ring_pin_style)
    output = _pin_request(spec, "output", spec.output_pin_style or (None if ring.bearing else spec.ring_pin_style))
    styles = [ring]
    if ring.style == "dowel" and not spec.ring_pin_style and tier >= Tier.SOUND:
        styles.append(ring._replace(style="printed"))
    circle = spec.pin_circle_diameter
    if not circle and spec.eccentricity and spec.shortening:
        circle = 2 * spec.eccentricity * spec.pins / spec.shortening
    for ring in styles:
        for diameter in [spec.diameter] if spec.diameter or circle else free_diameters:
            about = min(diameter or math.inf, _HOUSING_TO_CIRCLE * circle if circle else math.inf)
            for screw in _screws(spec, about, tier):
                try:
                    trials = _trials(spec, tier, diameter, about, screw, ring, output)
                    for trial in islice(trials, 0, None, _ROUGH_STRIDE if is_rough else 1):
                        yield _attempt(trial._replace(is_rough=is_rough))
                except Misfit as misfit:
                    yield misfit


def _attempt(trial: Trial) -> Found:
    """A double support that was not asked for gives way to a single one.

    Where a stack of whole sheets is too tall for a given shaft, the layers get heights of their own.
    """
    try:
        if trial.is_housed:
            rule_out(trial)
        found = search(trial)
        casing = trial.brief.wrap([stage_of(trial, found)]) if trial.is_housed else None
    except Misfit as misfit:
        if trial.is_double and not trial.spec.output_support and "output_support" in misfit.options:
            return _attempt(trial._replace(is_double=False))
        if not trial.fits.has_free_heights and trial.spec.thickness and "shaft_length" in misfit.options:
            return _attempt(trial._replace(fits=Fits.of(trial.spec, trial.fits.running)))
        raise
    try:
        find_loop(found.ring.made)
    except ValueError:
        raise Misfit("the rollers would undercut the lobes until nothing is left of them", RING_OPTIONS) from None
    choice = DriveChoice(found.ring, found.output, found.discs, trial.fits, trial.speeds, casing)
    return Found(choice, trial, found.limit, found.shared_limit)


def _pin_request(spec: DriveSpec, side: str, style: PinStyle | None) -> PinRequest:
    """A roller and a pin that make no stock sleeve are a ball bearing, if one has those sizes."""
    _, roller, pin, name = (getattr(spec, option) for option in PIN_OPTIONS[side])
    bearing = bearings.named(name)
    if not name and roller and pin and SLEEVES.get(roller) != pin:
        bearing = bearings.of_size(pin, roller)
        if bearing and spec.thickness and bearing.width > spec.thickness:
            bearing = None
    if bearing:
        return PinRequest("roller", bearing.outside, bearing.bore, bearing)
    style = "roller" if pin else style or "dowel"
    if style == "dowel" and roller and roller not in DOWELS and not spec.disc_only:
        style = "printed"
    return PinRequest(style, roller, pin, None)


def _screws(spec: DriveSpec, about: float, tier: Tier) -> list[Screw]:
    if spec.screw_diameter:
        return [SCREWS[spec.screw_diameter]]
    usual, smaller, _ = plan.usual_hardware(about)
    screws = [usual] if tier <= Tier.WITH_MARGINS else [usual, smaller]
    return list(dict.fromkeys(max(screw, SCREWS[3]) if spec.motor_face else screw for screw in screws))


def _trials(
    spec: DriveSpec,
    tier: Tier,
    diameter: float | None,
    about: float,
    screw: Screw,
    ring: PinRequest,
    output: PinRequest,
) -> Iterator[Trial]:
    """One trial for each thickness."""
    fits = Fits.of(spec, spec.allowances.disc_clearance)
    shell = None
    if diameter and spec.disc_only:
        shell = plan.round_shell(diameter, screw, None, None, fits)
    elif diameter:
        may_be_compact = bool(spec.diameter) and ARRANGEMENTS[spec.output_member].housing_stands_on_base
        shell = sizing.shell_of(spec, diameter, screw, fits, may_be_compact)
    is_double = spec.output_support != "single"
    trial = Trial(
        spec,
        fits,
        tier,
        shell,
        screw,
        plan.shaft_diameter(spec, _plain_shaft(spec, about, fits)),
        0.0,
        ring,
        output,
        is_double,
    )
    for thickness in _thicknesses(trial, about):
        fits = Fits.of(spec, fits.running, thickness)
        trial = trial._replace(thickness=thickness, fits=fits, is_double=is_double)
        if is_double and not spec.output_support and not _reaches(trial):
            single = trial._replace(is_double=False)
            trial = single if _reaches(single) else trial
        for pins in (ring, output):
            if pins.bearing and pins.bearing.width > thickness and trial.is_housed:
                raise Misfit(
                    "a roller's bearing is wider than a disc",
                    ("thickness", "ring_roller_bearing", "output_roller_bearing"),
                )
        yield trial


def _plain_shaft(spec: DriveSpec, about: float, fits: Fits) -> float:
    """The usual shaft for the size, or a thinner one that leaves room for a cam within a given bore or bearing."""
    most = plan.usual_hardware(about)[2]
    if spec.bore:
        most = min(most, max(_SHAFT_TO_BORE * spec.bore, _PLAIN_SHAFTS[1]))
    if bearing := bearings.named(spec.cam_bearing):
        throw = spec.eccentricity or _ECCENTRICITY_SHARE * about / spec.pins
        most = min(most, bearing.bore - fits.hole - 2 * (fits.wall + throw))
    return max((size for size in _PLAIN_SHAFTS if size <= most), default=_PLAIN_SHAFTS[0])


def _reaches(trial: Trial) -> bool:
    return shaft_need(trial).usual <= shaft_room(trial)


def _thicknesses(trial: Trial, about: float) -> list[float]:
    """The usual thickness, or less for a short motor shaft; then others for a torque."""
    spec = trial.spec
    if spec.thickness:
        return [spec.thickness]
    usual = max(_LEAST_THICKNESS, round(_THICKNESS_SHARE * about))
    if spec.printer == "laser":
        sheets = [sheet for sheet in SHEETS if sheet <= usual]
        cut = (
            trial._replace(thickness=sheet, fits=Fits.of(spec, trial.fits.running, sheet)) for sheet in reversed(sheets)
        )
        first = next((one.thickness for one in cut if _reaches(one)), _LEAST_THICKNESS)
    else:
        # The floor is better a little deeper than its least, and the shaft most of the way through the last cam.
        room = shaft_room(trial) - 1 - (spec.discs - 1) * LEVEL_GAP
        first = max(_LEAST_THICKNESS, math.floor(min(usual, room / (spec.discs - 0.25))))
    options = [first]
    if spec.torque and (spec.diameter or not trial.shell):
        options += [max(_LEAST_THICKNESS, round(usual * factor)) for factor in _OTHER_THICKNESSES]
    named = bearings.named(spec.cam_bearing)
    cams = [named] if named else [b for b in bearings.easy_to_buy() if b.outside == spec.bore and not spec.cam_bearing]
    rollers = [pins.bearing.width + ROLLER_MARGIN for pins in (trial.ring, trial.output) if pins.bearing]
    least = math.ceil(max([min((bearing.width for bearing in cams), default=0), *rollers]))
    return list(dict.fromkeys(float(max(option, least)) for option in options))


def chosen_options(spec: DriveSpec, choice: DriveChoice) -> dict[str, object]:
    """The options that ask for exactly this choice."""
    profile, output, discs = choice.ring.profile, choice.output, choice.discs
    options: dict[str, object] = {
        "thickness": discs.thickness,
        "pin_circle_diameter": 2 * profile.radius,
        "eccentricity": profile.eccentricity,
        "shortening": profile.shortening,
        "bore": discs.bore,
        "cam_bearing": discs.bearing.name if discs.bearing else bearings.PLAIN,
        "output_pins": output.count,
        "output_circle_diameter": 2 * output.radius,
        "output_hole_clearance": output.clearance,
    }
    for (style, roller, pin, ball), pins in zip(PIN_OPTIONS.values(), (choice.ring.pins, output.pins), strict=True):
        options |= {style: pins.style, roller: pins.roller}
        if pins.style == "roller":
            options |= {pin: pins.pin, ball: pins.bearing.name if pins.bearing else bearings.PLAIN}
    if choice.casing:
        options |= choice.casing.options() | motor_options(spec, choice.casing.input.shaft)
    return options
