"""Whole reducers for one set of preferences, at any diameter and in any proportion."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import asked_shaft
from cyclogear.hardware.stock import DOWELS, SHEETS, SLEEVES
from cyclogear.housings.coaxial import plan, sizing
from cyclogear.housings.coaxial.arrangement import ARRANGEMENTS
from cyclogear.housings.coaxial.floor import gripping_socket
from cyclogear.housings.coaxial.mass import rough_mass
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.housings.coaxial.shell import housing_screw, round_shell, usual_shaft
from cyclogear.stages.cycloidal.choice import ROLLER_MARGIN, DriveChoice
from cyclogear.stages.cycloidal.lobes import find_loop
from cyclogear.stages.cycloidal.sizing.keying import has_room_for_clamps, reaches, rule_out
from cyclogear.stages.cycloidal.sizing.rings import RING_OPTIONS
from cyclogear.stages.cycloidal.sizing.search import search
from cyclogear.stages.cycloidal.sizing.stage import stage_of
from cyclogear.stages.cycloidal.sizing.trial import PinRequest, Tier, Trial
from cyclogear.stages.cycloidal.spec import PIN_OPTIONS, ClearanceMethod, DriveSpec, PinStyle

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


class Found(NamedTuple):
    """A choice, the trial that it came from, and what the search expects of it, as in `Proportions`."""

    choice: DriveChoice
    trial: Trial
    limit: float
    shared_limit: float
    margin: float
    is_key_bound: bool

    @property
    def is_large_enough(self) -> bool:
        """Whether a larger one would do its job no better."""
        return self.margin >= 1 or self.is_key_bound

    @property
    def mass(self) -> float:
        """In g, roughly, before it has parts. Discs alone count as the cylinder that holds them."""
        choice, material = self.choice, self.trial.spec.made_of
        if choice.casing:
            return rough_mass(choice.casing, material)
        return (
            math.pi * choice.ring.profile.radius**2 * choice.discs.rise(choice.discs.number) * material.density / 1000
        )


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


class Attempts:
    """Each trial is made once. `misfit` is the reason of the widest that had no design."""

    def __init__(
        self, spec: DriveSpec, tier: Tier, ring: PinRequest, method: ClearanceMethod, is_rough: bool = False
    ) -> None:
        self.spec, self.tier, self.ring, self.method, self.is_rough = spec, tier, ring, method, is_rough
        style = spec.output_pin_style or (None if ring.bearing else spec.ring_pin_style)
        self.output = _pin_request(spec, "output", style)
        self.misfit: Misfit | None = None
        self._widest_misfit = 0.0
        self._found: dict[tuple[float | None, float], Found | None] = {}

    def at(self, diameter: float | None, stoutness: float) -> Found | None:
        """With discs that are so many times their usual thickness. Without a diameter, the pin circle gives one."""
        try:
            trial = self._trial(diameter, stoutness)
            if (key := (diameter, trial.thickness)) not in self._found:
                self._found[key] = None
                self._found[key] = _attempt(trial)
            return self._found[key]
        except Misfit as misfit:
            if (diameter or 0) >= self._widest_misfit:
                self.misfit, self._widest_misfit = misfit, diameter or 0
            return None

    def _trial(self, diameter: float | None, stoutness: float) -> Trial:
        spec, circle = self.spec, given_circle(self.spec)
        about = min(diameter or math.inf, _HOUSING_TO_CIRCLE * circle if circle else math.inf)

        def with_thickness(thickness: float) -> Trial:
            fits = Fits.of(spec, spec.allowances.disc_clearance, thickness)
            screw = housing_screw(spec, about, spec.discs * thickness + 3 * fits.height_step)
            shell = None
            if diameter and spec.disc_only:
                shell = round_shell(diameter, screw, None, None, fits)
            elif diameter:
                may_be_compact = bool(spec.diameter) and ARRANGEMENTS[spec.output_member].housing_stands_on_base
                shell = sizing.shell_of(spec, diameter, screw, fits, may_be_compact)
            shaft, is_double = (
                plan.shaft_diameter(spec, _plain_shaft(spec, about, fits)),
                spec.output_support != "single",
            )
            return Trial(
                spec, fits, self.tier, shell, screw, shaft, thickness, self.ring, self.output, is_double, self.method
            )

        sizes = self._thicknesses(stoutness * _THICKNESS_SHARE * about)
        trial = with_thickness(sizes[0])
        if not reaches(trial):
            first = bisect_left(sizes, True, hi=len(sizes) - 1, key=lambda size: reaches(with_thickness(size)))
            trial = with_thickness(sizes[first])
        if trial.is_double and not spec.output_support and not reaches(trial):
            single = trial._replace(is_double=False)
            trial = single if reaches(single) else trial
        if trial.is_housed and any(p.bearing and p.bearing.width > trial.thickness for p in (self.ring, self.output)):
            options = ("thickness", "ring_roller_bearing", "output_roller_bearing")
            raise Misfit("a roller's bearing is wider than a disc", options)
        return trial._replace(is_rough=self.is_rough)

    def _thicknesses(self, wanted: float) -> list[float]:
        """From the one that is wanted down to the least that the bearings allow, for a short motor shaft."""
        spec = self.spec
        if spec.thickness:
            return [spec.thickness]
        named = bearings.named(spec.cam_bearing)
        of_bore = bearings.for_bore(spec.bore) if spec.bore and not spec.cam_bearing else []
        cam = named.width if named else min((bearing.width for bearing in of_bore), default=0)
        rollers = [pins.bearing.width + ROLLER_MARGIN for pins in (self.ring, self.output) if pins.bearing]
        least = math.ceil(max(_LEAST_THICKNESS, cam, *rollers))
        sizes = SHEETS if spec.printer == "laser" else range(least, round(wanted) + 1)
        return [float(size) for size in reversed(sizes) if least <= size <= round(wanted)] or [float(least)]


def _attempt(trial: Trial) -> Found:
    """A double support that was not asked for gives way to a single one.

    Where a stack of whole sheets is too tall for a given shaft, the layers get heights of their own.
    """
    spec = trial.spec
    try:
        if trial.is_housed:
            rule_out(trial)
        found = search(trial)
        casing = trial.brief.wrap([stage_of(trial, found)]) if trial.is_housed else None
    except Misfit as misfit:
        if trial.is_double and not spec.output_support and "output_support" in misfit.options:
            return _attempt(trial._replace(is_double=False))
        if not trial.fits.has_free_heights and spec.thickness and "shaft_length" in misfit.options:
            return _attempt(trial._replace(fits=Fits.of(spec, trial.fits.running)))
        raise
    if (
        casing
        and casing.input.motor
        and (shaft := casing.input.shaft) != asked_shaft(spec, trial.shaft, spec.hollow_diameter)
    ):
        # The saved design states the longer shaft or flat, which can allow set screws. This one gets those too.
        return _attempt(trial._replace(spec=spec.filled(shaft_length=shaft.length, flat_length=shaft.flat_length)))
    if casing and found.discs.have_clamps and not has_room_for_clamps(trial, casing):
        return _on_another_floor(trial)
    plate = casing.levels.floor.plate if casing else None
    if plate and trial.has_grip and plate.top - plate.sockets < gripping_socket(found.output.pins.pin) - 1e-6:
        return _attempt(trial._replace(has_grip=False))
    try:
        find_loop(found.ring.made)
    except ValueError:
        raise Misfit("the rollers would undercut the lobes until nothing is left of them", RING_OPTIONS) from None
    choice = DriveChoice(found.ring, found.output, found.discs, trial.fits, trial.speeds, casing)
    limit, margin = found.limit, found.margin
    if casing and spec.torque:
        limit = min(limit, *torque_limits(casing, trial.fits, spec.made_of).values())
        margin = limit / spec.torque
    return Found(choice, trial, limit, found.shared_limit, margin, found.is_key_bound)


def _on_another_floor(trial: Trial) -> Found:
    """For cams whose floor left no room for their set screws: the design without any.

    If that one's pins give a floor that has the room, its saved design would get set screws. So this one does too.
    """
    without = _attempt(trial._replace(allows_clamps=False))
    choice = without.choice
    ring, output = (
        PinRequest(pins.style, pins.roller, pins.pin if pins.style == "roller" else None, pins.bearing)
        for pins in (choice.ring.pins, choice.output.pins)
    )
    if choice.casing and (ring, output) != (trial.ring, trial.output) and has_room_for_clamps(trial, choice.casing):
        with suppress(Misfit):
            return _attempt(without.trial._replace(ring=ring, output=output, allows_clamps=True))
    return without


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
