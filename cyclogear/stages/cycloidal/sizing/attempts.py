"""The trials for one set of preferences, at any diameter and with discs of any thickness."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.stock import DOWELS, SHEETS, SLEEVES
from cyclogear.housings.coaxial import plan, sizing
from cyclogear.housings.coaxial.arrangement import ARRANGEMENTS
from cyclogear.housings.coaxial.shell import housing_screw, round_shell, usual_shaft
from cyclogear.stages.cycloidal.choice import ROLLER_MARGIN
from cyclogear.stages.cycloidal.sizing.drive import fallback
from cyclogear.stages.cycloidal.sizing.keying import reaches, rule_out
from cyclogear.stages.cycloidal.sizing.trial import PinRequest, Tier, Trial
from cyclogear.stages.cycloidal.spec import PIN_OPTIONS, ClearanceMethod, DriveSpec, PinStyle

DIAMETERS = (
    *range(30, 130, 2), *range(130, 250, 5), *range(250, 500, 10), *range(500, 1000, 25),
    1000, 1300, 1600, 2000, 3000, 5000,
)  # fmt: skip
# A first pass over the diameters takes steps of this factor.
STRIDE = 1.25
# A housing is about this many times its pin circle.
_HOUSING_TO_CIRCLE = 1.25
# A disc is usually this share of the housing's diameter thick, and no thinner than a small bearing is wide.
_THICKNESS_SHARE = 0.075
_LEAST_THICKNESS = 4
# A plain shaft is no more than this share of a given bore.
_SHAFT_TO_BORE = 0.35
_PLAIN_SHAFTS = (2, 3, 4, 5, 8, 12, 17, 25)
# The eccentricity is about this share of the housing's diameter for each of the ring's pins.
_ECCENTRICITY_SHARE = 0.25


def given_circle(spec: DriveSpec) -> float | None:
    """The diameter of the pin circle, if that is given or implied."""
    if not spec.pin_circle_diameter and spec.eccentricity and spec.shortening:
        return 2 * spec.eccentricity * spec.pins / spec.shortening
    return spec.pin_circle_diameter


def ring_requests(spec: DriveSpec) -> Iterator[PinRequest]:
    """The ring's pins, in the order of preference.

    Pins that are part of the housing are lighter than dowels, and stronger, since they give and so share the load.
    Whoever gives their size, or has a housing already, is taken to have dowels.
    """
    asked = _pin_request(spec, "ring", spec.ring_pin_style)
    if spec.ring_pin_style or asked.style != "dowel":
        yield asked
    elif spec.roller_diameter or spec.disc_only:
        yield from (asked, asked._replace(style="printed"))
    else:
        yield from (asked._replace(style="printed"), asked)


class Attempts(NamedTuple):
    """The preferences for which trials are made. Trials that are rough have fewer candidates."""

    spec: DriveSpec
    tier: Tier
    ring: PinRequest
    method: ClearanceMethod
    is_rough: bool = False

    def usual_thickness(self, diameter: float | None) -> float:
        """Of the discs in a housing of this diameter. Without one, the pin circle gives it."""
        return _THICKNESS_SHARE * self._about(diameter)

    def trial(self, diameter: float | None, thickness: float) -> Trial:
        """With discs of about this thickness, or thinner ones that a motor's shaft reaches. It may raise Misfit."""
        sizes = self._thicknesses(thickness)
        trial = self._with_thickness(diameter, sizes[0])
        if not reaches(trial):
            first = bisect_left(
                sizes, True, hi=len(sizes) - 1, key=lambda size: reaches(self._with_thickness(diameter, size))
            )
            trial = self._with_thickness(diameter, sizes[first])
        if not trial.is_housed:
            return trial
        if trial.is_double and not self.spec.output_support and not reaches(trial):
            single = trial._replace(is_double=False)
            trial = single if reaches(single) else trial
        if any(pins.bearing and pins.bearing.width > trial.thickness for pins in (trial.ring, trial.output)):
            options = ("thickness", "ring_roller_bearing", "output_roller_bearing")
            raise Misfit("a roller's bearing is wider than a disc", options)
        while True:
            try:
                rule_out(trial)
            except Misfit as misfit:
                trial = fallback(trial, misfit)
            else:
                return trial

    def _about(self, diameter: float | None) -> float:
        circle = given_circle(self.spec)
        return min(diameter or math.inf, _HOUSING_TO_CIRCLE * circle if circle else math.inf)

    def _with_thickness(self, diameter: float | None, thickness: float) -> Trial:
        spec, about = self.spec, self._about(diameter)
        fits = Fits.of(spec, spec.allowances.disc_clearance, thickness)
        screw = housing_screw(spec, about, spec.discs * thickness + 3 * fits.height_step)
        shell = None
        if diameter and spec.disc_only:
            shell = round_shell(diameter, screw, None, None, fits)
        elif diameter:
            may_be_compact = bool(spec.diameter) and ARRANGEMENTS[spec.output_member].housing_stands_on_base
            shell = sizing.shell_of(spec, diameter, screw, fits, may_be_compact)
        shaft, is_double = plan.shaft_diameter(spec, _plain_shaft(spec, about, fits)), spec.output_support != "single"
        style = spec.output_pin_style or (None if self.ring.bearing else spec.ring_pin_style)
        output = _pin_request(spec, "output", style)
        return Trial(
            spec,
            fits,
            self.tier,
            shell,
            screw,
            shaft,
            thickness,
            self.ring,
            output,
            is_double,
            self.method,
            self.is_rough,
        )

    def _thicknesses(self, wanted: float) -> list[float]:
        """From the one that is wanted down to the least that the bearings allow, for a short motor shaft."""
        spec = self.spec
        if spec.thickness:
            return [spec.thickness]
        named = bearings.named(spec.cam_bearing)
        of_bore = bearings.for_bore(spec.bore) if spec.bore and not spec.cam_bearing else []
        cam = named.width if named else min((bearing.width for bearing in of_bore), default=0)
        balls = (self.ring.bearing, _pin_request(spec, "output", None).bearing)
        least = math.ceil(max(_LEAST_THICKNESS, cam, *(ball.width + ROLLER_MARGIN for ball in balls if ball)))
        sizes = SHEETS if spec.printer == "laser" else range(least, round(wanted) + 1)
        return [float(size) for size in reversed(sizes) if least <= size <= round(wanted)] or [float(least)]


def preferences(spec: DriveSpec) -> Iterator[Attempts]:
    """From the best on. Each is used only if those before it have no design."""
    first, *others = ring_requests(spec)
    for tier in Tier:
        for ring in [first, *others] if tier >= Tier.SOUND else [first]:
            yield Attempts(spec, tier, ring, spec.clearance_method or "roller")


def is_sized(spec: DriveSpec) -> bool:
    """Whether the user has settled how large the reducer is."""
    return bool(spec.diameter or given_circle(spec))


def strides(diameters: Sequence[int], factor: float) -> list[int]:
    """The first and the last, and between them some that are this factor apart."""
    found: list[int] = []
    for diameter in diameters:
        if not found or diameter >= factor * found[-1] or diameter == diameters[-1]:
            found.append(diameter)
    return found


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


def _plain_shaft(spec: DriveSpec, about: float, fits: Fits) -> float:
    """The usual shaft for the size, or a thinner one that leaves room for a cam within a given bore or bearing."""
    most = usual_shaft(about)
    if spec.bore:
        most = min(most, max(_SHAFT_TO_BORE * spec.bore, _PLAIN_SHAFTS[1]))
    if bearing := bearings.named(spec.cam_bearing):
        throw = spec.eccentricity or _ECCENTRICITY_SHARE * about / spec.pins
        most = min(most, bearing.bore - fits.hole - 2 * (fits.wall + throw))
    return max((size for size in _PLAIN_SHAFTS if size <= most), default=_PLAIN_SHAFTS[0])
