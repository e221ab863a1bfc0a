"""Which rings and bores are possible.

All combinations of stock sizes are laid out as arrays, and struck out one condition at a time. The condition that
strikes out the last of them is the reason that the request cannot be met.
"""

import numpy as np

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import RADIAL_GAP
from cyclogear.hardware.stock import DOWELS, SLEEVES
from cyclogear.stages.cycloidal.profile import Profile, Size
from cyclogear.stages.cycloidal.sizing.trial import PinRequest, Tier, Trial, pocket_gap, ring_reach

_SHORTENINGS = np.array([0.05, 0.1, 0.15, *np.arange(0.2, 0.86, 0.05)])
_ROUGH_STRIDE = 3
_PRINTED_SIZES = (0.8, 1.0, 1.2, *DOWELS, 60.0, 80.0, 100.0, 150.0, 200.0, 300.0, 500.0)
RING_OPTIONS = (
    "eccentricity",
    "shortening",
    "roller_diameter",
    "ring_roller_bearing",
    "pin_circle_diameter",
    "diameter",
)
# A roller for a pin that has no stock sleeve is this many times as thick.
_USUAL_ROLLER = 1.4
# Lobes engage only if the eccentricity is this many clearances, and preferably at this many and at least 0.3 mm.
_LEAST_LOBE = 0.75
_PREFERRED_LOBE = 2.5
_LEAST_PREFERRED_ECCENTRICITY = 0.3
# Where the size is ours to choose, the gap leaves no more play than this, unless that takes an eccentricity of more
# than so many mm, whose holes would weaken the discs.
_MOST_PLAY = np.radians(1.5)
_MOST_THROW_FOR_PLAY = 1.5
# The shortening stays short of a cusp, and preferably this far above the start of its usual range.
_SHORTENING_RANGE = (0.02, 0.995)
_SHORTENING_MARGIN = 0.02
# A roller is at most these shares of the tightest bend: for a rounded lobe, and for one that does not loop.
_ROUNDED_LOBE = 0.85
_UNCUT_LOBE = 0.995
# In mm: the thinnest preferred roller's radius, and what the pin circle leaves spare inside the rim.
_LEAST_PREFERRED_ROLLER = 1.0
_RIM_MARGIN = 0.15
# A bore is in proportion at this share of the pin circle's radius, but no more than this many shafts and throws.
_BORE_SHARE = 0.62
_BORE_IN_SHAFTS = 4


def require(mask: Size, reason: str, options: tuple[str, ...]) -> Size:
    """The mask, unless it leaves no candidate."""
    if not np.any(mask):
        raise Misfit(reason, options)
    return mask


def roller_sizes(trial: Trial, request: PinRequest) -> Size:
    """The diameters to try for a set of pins or rollers."""
    fits = trial.fits
    stock = {"dowel": DOWELS, "roller": tuple(SLEEVES), "printed": _PRINTED_SIZES}[request.style]
    if request.pin:
        own = round(max(_USUAL_ROLLER * request.pin, request.pin + 2 * fits.wall + fits.hole + 0.1), 1)
        stock = tuple(size for size, bore in SLEEVES.items() if bore == request.pin) or (own,)
    sizes = np.array([request.roller] if request.roller else stock)
    if request.style != "roller" or request.bearing:
        return sizes
    pins = trial.pin_set(request, sizes).pin
    is_bought = np.array([SLEEVES.get(size) for size in sizes.tolist()]) == pins
    options = ("roller_diameter", "ring_pin_diameter", "output_roller_diameter", "output_pin_diameter")
    has_wall = is_bought | (sizes - pins >= 2 * fits.wall + fits.hole)
    return sizes[require(has_wall, "a roller would have no wall around its pin", options)]


class _Sieve:
    """The rings that are left."""

    def __init__(self, trial: Trial, profile: Profile) -> None:
        self.trial, self.profile = trial, profile

    @property
    def made(self) -> Profile:
        return self.profile.loosened(self.trial.gap(self.profile))

    def keep(self, mask: Size, reason: str, *more_options: str) -> None:
        self.profile = self.profile.taken(require(mask, reason, (*RING_OPTIONS, *more_options)))


def rings(trial: Trial) -> Profile:
    """Every admissible pin circle, roller and eccentricity."""
    spec = trial.spec
    shortenings = [spec.shortening] if spec.shortening else _SHORTENINGS[:: _ROUGH_STRIDE if trial.is_rough else 1]
    roller, shortening = (grid.ravel() for grid in np.meshgrid(roller_sizes(trial, trial.ring) / 2, shortenings))
    radius = _radii(trial, roller, shortening)
    eccentricity = shortening * radius / spec.pins
    if spec.eccentricity:
        eccentricity = np.full_like(radius, spec.eccentricity)
    elif not spec.shortening:
        eccentricity = np.round(eccentricity, 2)
    sieve = _Sieve(trial, Profile(spec.pins, radius, roller, eccentricity))
    _keep_possible(sieve, trial)
    if trial.is_housed:
        _keep_housed(sieve, trial)
    if trial.has_margins:
        _keep_margins(sieve, trial)
    return sieve.profile


def _keep_possible(sieve: _Sieve, trial: Trial) -> None:
    spec, fits = trial.spec, trial.fits
    has_fixed_lobes = bool(spec.eccentricity or spec.shortening)
    sieve.keep(sieve.profile.radius > fits.running + 1, "no room is left for the ring")
    if spec.shortening:
        agrees = np.abs(sieve.profile.shortening - spec.shortening) < 5e-4
        sieve.keep(agrees, "the shortening is eccentricity × pins ÷ pin circle radius")
    lowest = 0.01 if has_fixed_lobes and trial.tier == Tier.BARE else max(_LEAST_LOBE * fits.running, 0.01)
    sieve.keep(sieve.profile.eccentricity >= lowest, "the lobes would be too low for the clearance", "disc_clearance")
    is_open = np.maximum(sieve.made.shortening, sieve.profile.shortening) < _SHORTENING_RANGE[1]
    sieve.keep(is_open, "the eccentricity is so large that the outline would loop", "disc_clearance")
    sieve.keep(sieve.profile.shortening >= _SHORTENING_RANGE[0], "the eccentricity is too small for the pin circle")
    needs_land = trial.ring.style != "printed" and (trial.is_housed or trial.has_margins)
    land = pocket_gap(trial.ring.style, fits) + fits.wall / 2 if needs_land else 0
    sieve.keep(sieve.profile.roller + land < sieve.profile.largest_roller, "neighbouring rollers would have no room")
    if trial.tier != Tier.BARE or not (has_fixed_lobes and trial.ring.roller):
        share = _ROUNDED_LOBE if trial.has_margins and not trial.ring.roller else _UNCUT_LOBE
        is_uncut = sieve.made.roller < share * sieve.made.least_convex_radius
        sieve.keep(is_uncut, "the rollers would undercut the lobes into a loop", "disc_clearance")


def _keep_housed(sieve: _Sieve, trial: Trial) -> None:
    if trial.shell:
        is_inside = ring_reach(sieve.profile, trial.ring.style, trial.fits) <= trial.shell.ring_room(trial.fits) + 1e-9
        sieve.keep(is_inside, "the ring does not fit inside the housing")
    has_flange = trial.flange_room(sieve.profile) >= trial.brief.output.thinnest_journal / 2 + 1
    sieve.keep(has_flange, "no room is left for the output flange", "hollow_diameter")
    if bearing := bearings.named(trial.spec.output_bearing):
        passes = 2 * trial.flange_room(sieve.profile) >= bearing.abutment
        sieve.keep(
            passes, f"the inner race of bearing {bearing.name} would not pass between the ring's pins", "output_bearing"
        )


def throw_for_play(trial: Trial) -> float:
    """The eccentricity from which on the gap leaves little play; or 0 if the user has shaped the lobes."""
    spec = trial.spec
    if spec.eccentricity or spec.shortening or not trial.is_housed:
        return 0.0
    return min(2 * trial.fits.running / (_MOST_PLAY * spec.lobes), _MOST_THROW_FOR_PLAY)


def _keep_margins(sieve: _Sieve, trial: Trial) -> None:
    spec, reason = trial.spec, "no ring has the preferred margins"
    if not (spec.eccentricity or spec.shortening):
        lowest = max(_PREFERRED_LOBE * trial.fits.running, _LEAST_PREFERRED_ECCENTRICITY)
        if trial.is_housed and not (spec.diameter or spec.pin_circle_diameter):
            lowest = max(lowest, throw_for_play(trial))
        sieve.keep(sieve.profile.eccentricity >= lowest, reason)
    if not spec.shortening:
        usual = sieve.profile.least_shortening + _SHORTENING_MARGIN
        sieve.keep(np.maximum(sieve.made.shortening, sieve.profile.shortening) > usual, reason)
    if not trial.ring.roller:
        sieve.keep(sieve.profile.roller >= _LEAST_PREFERRED_ROLLER, reason)


def _radii(trial: Trial, roller: Size, shortening: Size) -> Size:
    """The pin circle's radius: as given, as implied, or the largest that the housing holds."""
    spec, fits = trial.spec, trial.fits
    if spec.pin_circle_diameter:
        return np.full_like(roller, spec.pin_circle_diameter / 2)
    if spec.eccentricity and spec.shortening:
        return np.full_like(roller, spec.eccentricity * spec.pins / spec.shortening)
    assert trial.shell is not None
    room = trial.room_share * trial.shell.ring_room(fits) - _RIM_MARGIN
    for_pockets = room if trial.ring.style == "printed" else room - roller - pocket_gap(trial.ring.style, fits)
    past_crests = room + roller - RADIAL_GAP - fits.hole / 2
    if spec.eccentricity:
        for_crests = np.minimum(past_crests - 2 * spec.eccentricity, spec.eccentricity * spec.pins / shortening)
    else:
        for_crests = past_crests / (1 + 2 * shortening / spec.pins)
    return np.maximum(np.floor(np.minimum(for_pockets, for_crests) * 20) / 20, 0.05)


def ideal_bore(trial: Trial, profile: Profile) -> Size:
    """A bore in proportion to the disc, and not far larger than the shaft calls for."""
    return np.minimum(_BORE_SHARE * profile.radius, _BORE_IN_SHAFTS * (trial.shaft + profile.eccentricity))


def cam_bearings(trial: Trial) -> list[Bearing]:
    """The bearings that the discs may run on."""
    spec = trial.spec
    stock = [] if spec.cam_bearing else bearings.for_bore(spec.bore)
    if named := bearings.named(spec.cam_bearing):
        stock = [named]
    return [bearing for bearing in stock if bearing.width <= trial.thickness and spec.bore in (None, bearing.outside)]


def with_bores(trial: Trial, profile: Profile, for_clamp: Size) -> tuple[np.ndarray, Size]:
    """Each bore that is worth trying, with the index of its ring. `for_clamp` is each ring's cam with a set screw."""
    spec = trial.spec
    least = trial.least_cam(profile.eccentricity)[:, None]
    plain = least + trial.fits.running
    options = ("bore", "cam_bearing", "shaft_diameter", "hollow_diameter", "thickness", *RING_OPTIONS)
    named, stock = bearings.named(spec.cam_bearing), cam_bearings(trial)
    outsides = np.where(np.array([b.bore for b in stock]) >= least, [b.outside for b in stock], np.inf)
    clamped = np.where(np.array([b.bore for b in stock]) >= for_clamp[:, None], outsides, np.inf).min(
        axis=1, initial=np.inf
    )
    if not trial.is_housed and (given := spec.bore or (named and named.outside)):
        bores = np.full_like(least, given)
    elif named or (trial.has_margins and not (spec.bore or spec.cam_bearing)):
        require(np.isfinite(outsides), "the cam bearing is wider than a disc, or too small for the cam", options)
        nearest = np.abs(outsides - ideal_bore(trial, profile)[:, None]).argmin(axis=1)
        bores = np.column_stack([outsides.min(axis=1), clamped, outsides[np.arange(len(outsides)), nearest]])
    elif spec.bore:
        holds_cam = require(spec.bore >= plain, "the cam around the shaft does not fit the bore", options)
        bores = np.where(holds_cam, spec.bore, np.inf)
    else:
        bores = np.column_stack([np.ceil(plain * 2) / 2, outsides.min(axis=1, initial=np.inf), clamped])
    is_new = np.column_stack([np.ones(len(bores), bool), bores[:, 1:] != bores[:, :-1]])
    ring, column = np.nonzero(np.isfinite(bores) & is_new)
    return ring, bores[ring, column]
