"""Which proportions of a reducer are possible.

All combinations of stock sizes are laid out as arrays, and struck out one condition at a time. The condition that
strikes out the last of them is the reason that the request cannot be met.
"""

import numpy as np

from cyclogear.drive import fits as rules
from cyclogear.drive.fits import Fits
from cyclogear.drive.loads import Pins
from cyclogear.drive.profile import Profile, Size
from cyclogear.drive.spec import PinStyle, settled
from cyclogear.hardware.stock import BEARINGS, DOWELS, SLEEVES

_SHORTENINGS = np.array([0.05, 0.1, 0.15, *np.arange(0.2, 0.86, 0.05)])
_PRINTED_SIZES = (0.8, 1.0, 1.2, *DOWELS, 60.0, 80.0, 100.0, 150.0, 200.0, 300.0, 500.0)
_RING = ("eccentricity", "shortening", "roller_diameter", "pin_circle_diameter", "diameter")
_HOLES = ("output_roller_diameter", "output_circle_diameter", "output_pins", "bore", "shaft_diameter", *_RING)


class Misfit(Exception):
    """No proportions exist: why, and which options have a say in that."""

    def __init__(self, reason: str, options: tuple[str, ...]) -> None:
        super().__init__(reason)
        self.reason, self.options = reason, options


def _require(mask: Size, reason: str, options: tuple[str, ...]) -> Size:
    if not np.any(mask):
        raise Misfit(reason, options)
    return mask


def roller_sizes(fits: Fits, given: float | None, style: PinStyle | None, pin: float | None) -> Size:
    """The diameters to try for a set of pins or rollers."""
    stock = {"dowel": DOWELS, "roller": tuple(SLEEVES)}.get(style or "", _PRINTED_SIZES)
    if pin:
        own = tuple(size for size, bore in SLEEVES.items() if bore == pin)
        stock = own or (round(max(1.4 * pin, pin + 2 * fits.wall + fits.allowance + 0.1), 1),)
    sizes = np.array([given] if given else stock)
    if style == "roller":
        pins = fits.pins(sizes, style, pin).pin
        bought = np.array([SLEEVES.get(size) for size in sizes.tolist()]) == pins
        options = ("roller_diameter", "ring_pin_diameter", "output_roller_diameter", "output_pin_diameter")
        thick = bought | (sizes - pins >= 2 * fits.wall + fits.allowance)
        sizes = sizes[_require(thick, "a roller would have no wall around its pin", options)]
    return sizes


def rings(fits: Fits, comfortable: bool) -> Profile:
    """Every admissible pin circle, roller and eccentricity."""
    spec, pins = fits.spec, fits.spec.pins
    sizes = roller_sizes(fits, spec.roller_diameter, spec.ring_pin_style, spec.ring_pin_diameter)
    roller, short = (
        grid.ravel() for grid in np.meshgrid(sizes / 2, [spec.shortening] if spec.shortening else _SHORTENINGS)
    )
    radius = _radii(fits, roller, short)
    if spec.eccentricity:
        eccentricity = np.full_like(radius, spec.eccentricity)
    else:
        eccentricity = short * radius / pins if spec.shortening else np.round(short * radius / pins, 2)
    profile = Profile(pins, radius, roller, eccentricity)

    def keep(mask: Size, reason: str, options: tuple[str, ...] = _RING) -> None:
        nonlocal profile
        _require(mask, reason, options)
        profile = Profile(pins, *(size[mask] for size in profile[1:]))

    clearance, with_gap = settled(spec.disc_clearance), (*_RING, "disc_clearance")
    keep(profile.radius > clearance + 1, "no room is left for the ring")
    if spec.shortening:
        keep(
            np.abs(profile.shortening - spec.shortening) < 5e-4,
            "the shortening is eccentricity × pins ÷ pin circle radius",
        )
    keep(profile.eccentricity >= max(0.75 * clearance, 0.01), "the lobes would be too low for the clearance", with_gap)
    keep(
        profile.loosened(spec).shortening < 0.995, "the eccentricity is so large that the outline would loop", with_gap
    )
    keep(profile.shortening >= 0.02, "the eccentricity is too small for the pin circle")
    land = 0 if spec.ring_pin_style == "printed" else fits.pocket_gap + fits.wall / 2
    keep(profile.roller + land < profile.largest_roller, "neighbouring rollers would have no room")
    loose = profile.loosened(spec)
    margin = 0.85 if comfortable and not spec.roller_diameter else 0.995
    keep(
        loose.roller < margin * loose.least_convex_radius, "the rollers would undercut the lobes into a loop", with_gap
    )
    if spec.diameter:
        options = ("diameter", "screw_diameter")
        _require(spec.diameter >= fits.least_diameter, "the housing's screws would not pass the motor", options)
        keep(
            fits.ring_reach(profile) + fits.rim <= spec.diameter / 2 + 1e-9, "the ring does not fit inside the housing"
        )
    journal = fits.journal_for(rules.LEAST_JOURNAL_SCREW)
    keep(fits.flange_room(profile) >= journal / 2 + 1, "no room is left for the output flange")
    if bearing := BEARINGS.get(spec.output_bearing or ""):
        reason = f"--output-bearing {bearing.name} does not fit (plain always does)"
        keep((2 * fits.flange_room(profile) >= bearing.outside) & (bearing.bore >= journal), reason)
    if comfortable:
        low = spec.eccentricity or spec.shortening or profile.eccentricity >= max(2.5 * clearance, 0.3)
        steep = spec.shortening or profile.loosened(spec).shortening > profile.least_shortening + 0.02
        stout = spec.roller_diameter or profile.roller >= 1
        keep(np.logical_and(np.logical_and(low, steep), stout) & (profile.radius > 0), "nothing is comfortable")
    return profile


def _radii(fits: Fits, roller: Size, short: Size) -> Size:
    """The pin circle's radius: as given, as implied, or the largest that the housing holds."""
    spec = fits.spec
    if spec.pin_circle_diameter:
        return np.full_like(roller, spec.pin_circle_diameter / 2)
    if spec.eccentricity and spec.shortening:
        return np.full_like(roller, spec.eccentricity * spec.pins / spec.shortening)
    room = settled(spec.diameter) / 2 - fits.rim - 0.15
    radius = room - (0 if spec.ring_pin_style == "printed" else roller + fits.pocket_gap)
    past_crests = room + roller - rules.RADIAL_GAP - fits.allowance / 2
    if spec.eccentricity:
        radius = np.minimum(
            np.minimum(radius, past_crests - 2 * spec.eccentricity), spec.eccentricity * spec.pins / short
        )
    else:
        radius = np.minimum(radius, past_crests / (1 + 2 * short / spec.pins))
    return np.maximum(np.floor(radius * 20) / 20, 0.05)


def ideal_bore(fits: Fits, profile: Profile) -> Size:
    """A bore in proportion to the disc, and not far larger than the shaft calls for."""
    return np.minimum(0.62 * profile.radius, 4 * (fits.shaft + profile.eccentricity))


def with_bores(fits: Fits, profile: Profile, comfortable: bool) -> tuple[Profile, Size]:
    """Each ring with each bore worth trying."""
    spec = fits.spec
    least = fits.least_cam(profile.eccentricity)[:, None]
    plain = least + settled(spec.disc_clearance)
    options = ("bore", "shaft_diameter", "thickness", *_RING)
    named = BEARINGS.get(spec.cam_bearing or "")
    stock = [named] if named else [] if spec.cam_bearing or spec.bore else list(BEARINGS.values())
    stock = [bearing for bearing in stock if bearing.width <= settled(spec.thickness)]
    if named or (comfortable and not (spec.bore or spec.cam_bearing)):
        reason = "the cam bearing is wider than a disc, or too small for the cam"
        usable = _require(np.array([bearing.bore for bearing in stock]) >= least, reason, options)
        outsides = np.where(usable, [bearing.outside for bearing in stock], np.inf)
        nearest = np.abs(outsides - ideal_bore(fits, profile)[:, None]).argmin(axis=1)
        bores = np.column_stack([outsides.min(axis=1), outsides[np.arange(len(outsides)), nearest]])
    elif spec.bore:
        bores = np.where(
            _require(spec.bore >= plain, "the cam around the shaft does not fit the bore", options), spec.bore, np.inf
        )
    else:
        fitting = [np.where(bearing.bore >= least, bearing.outside, np.inf) for bearing in stock]
        bores = np.column_stack([np.ceil(plain * 2) / 2, np.min([least + np.inf, *fitting], axis=0)])
    ring, column = np.nonzero(np.isfinite(bores))
    return Profile(spec.pins, *(size[ring] for size in profile[1:])), bores[ring, column]


def output_circles(
    fits: Fits, profile: Profile, bore: Size, count: Size, output: Pins, comfortable: bool
) -> tuple[Size, Size]:
    """The radius of the output pins' circle for each combination, and which combinations work."""
    spec, allowance = fits.spec, fits.allowance
    wall = np.maximum(2 * fits.wall, 0.035 * profile.radius) if comfortable else fits.wall
    hole = (output.roller + allowance) / 2 + profile.eccentricity
    root = profile.loosened(spec).root_radius
    outermost = np.minimum(root - wall - hole, fits.flange_room(profile) - fits.wall - (output.roller + allowance) / 2)
    radius = (
        spec.output_circle_diameter / 2 + 0 * outermost
        if spec.output_circle_diameter
        else np.floor(outermost * 20) / 20
    )
    usable = np.ones(np.broadcast_shapes(radius.shape, count.shape), bool)

    def keep(mask: Size, reason: str) -> None:
        nonlocal usable
        usable = _require(usable & mask, reason, _HOLES)

    keep(radius <= outermost + 1e-9, "the output holes would break through the disc's roots")
    keep(
        radius - hole >= (bore + allowance) / 2 + np.maximum(wall, fits.wall + rules.RADIAL_GAP),
        "the output holes do not fit between the disc's bore and its roots",
    )
    keep(radius * np.sin(np.pi / count) >= hole + wall / 2, "neighbouring output holes would run into each other")
    seats = fits.mark_seats(root, bore)
    room = np.maximum(*(fits.room_for_marks(seat, count, radius, hole) for seat in seats))
    keep((room >= 0) & (seats[0] <= seats[1]), "the discs would have no room for their marks")
    if spec.output_member == "ring" and (motor := fits.motor):
        pocket = (output.pin + allowance) / 2 + fits.wall
        to_screw = np.abs(radius * np.exp(1j * np.pi / np.lcm(count, 4)) - motor.bolt_radius)
        clear = (to_screw >= pocket + (fits.counterbore + allowance) / 2) & (
            radius >= pocket + (motor.pilot + allowance) / 2
        )
        keep(clear, "the fixed pins would meet the motor's pilot or its screws")
    if not spec.output_roller_diameter:
        least = (
            np.maximum(3, np.minimum(0.09 * profile.radius, 20))
            if comfortable and not spec.output_pin_diameter
            else 1.5
        )
        keep(output.roller >= least, "only output pins too thin to use would fit")
    return radius, usable
