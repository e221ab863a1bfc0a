"""From a spec to two teeth: rolling circles, addenda and dedenda."""

import math
from dataclasses import replace
from typing import NamedTuple

from cyclogear.curves.roulette import PitchLine, Roulette
from cyclogear.errors import DesignError, at_least, at_most
from cyclogear.inputs.spec import settled
from cyclogear.model.findings import Check, judge
from cyclogear.spur import clock
from cyclogear.spur.spec import PairSpec
from cyclogear.spur.tooth import Side, Tooth

_MOST_BACKLASH = 1.5  # modules; by then a tooth has lost half its thickness
_FULL_DEPTH_CLEARANCE = 0.25


class Teeth(NamedTuple):
    """The teeth of a pair, its spec with their options resolved, and where they had to give way."""

    spec: PairSpec
    wheel: Tooth
    pinion: Tooth
    checks: list[Check]

    @property
    def drive_side(self) -> int:
        """Which of `Tooth.sides` carries the load when the input turns counter-clockwise."""
        return int(self.spec.internal)

    def contact_ratio(self, wheel_tip: float, pinion_tip: float) -> float:
        """The arc of action on the drive side, in pitches, for cycloidal teeth of these heights."""
        faces = (tooth.sides[self.drive_side].face for tooth in (self.wheel, self.pinion))
        flanks = (tooth.sides[self.drive_side].flank for tooth in (self.pinion, self.wheel))
        rolled = zip(faces, flanks, (wheel_tip, pinion_tip), strict=True)
        return sum(-flank.circle * face.roll(tip) for face, flank, tip in rolled) / self.wheel.pitch


def proportion(spec: PairSpec) -> Teeth:
    """Work out both teeth."""
    if spec.profile == "clock":
        spec = spec.filled(backlash=0.0, clearance=clock.CLEARANCE, leaf_tip=clock.usual_tip(spec.pinion))
    spec = _with_circles(spec.with_printer())
    backlash = settled(spec.backlash)
    if backlash > _MOST_BACKLASH * spec.module:
        raise DesignError(
            f"A backlash of {backlash:g} mm leaves too little of a module {spec.module:g} tooth. Use --backlash "
            f"{at_most(_MOST_BACKLASH * spec.module)} or less, or --module {at_least(backlash / _MOST_BACKLASH)}."
        )
    wheel, pinion = _bare_teeth(spec)
    checks = _check_ring_circles(spec, wheel, pinion) if spec.internal else []
    if spec.leaf_tip:
        wheel, pinion = clock.clock_teeth(wheel, pinion, spec.leaf_tip, backlash, settled(spec.clearance))
    else:
        spec = spec.filled(addendum="pointed" if spec.is_plain else "full")
        wheel, pinion = _raised(spec, "wheel", wheel, pinion, checks), _raised(spec, "pinion", pinion, wheel, checks)
        spec = _with_depth(spec, wheel, pinion)
        wheel, pinion = (
            replace(tooth, dedendum=_dedendum(spec, mate)) for tooth, mate in ((wheel, pinion), (pinion, wheel))
        )
    return Teeth(spec, _sound("wheel", wheel, checks), _sound("pinion", pinion, checks), checks)


def _with_circles(spec: PairSpec) -> PairSpec:
    """Name both rolling circles, unless the pair is plain."""
    if spec.is_plain:
        return spec
    wheel = spec.wheel_rolling_diameter or spec.rolling_diameter
    pinion = spec.pinion_rolling_diameter or spec.rolling_diameter
    radial = spec.module * spec.pinion / 2
    if spec.internal:
        room = spec.module * (spec.wheel - spec.pinion)
        given = wheel or pinion or 0
        radial = min(radial, room - given if 0 < given < 0.9 * room else room / 2)
    shared = spec.internal or spec.rack
    return spec.filled(
        wheel_rolling_diameter=wheel or round(radial if shared else spec.module * spec.wheel / 2, 9),
        pinion_rolling_diameter=pinion or round(radial, 9),
    )


def _bare_teeth(spec: PairSpec) -> tuple[Tooth, Tooth]:
    wheel_radius, pinion_radius = spec.module * spec.wheel / 2, spec.module * spec.pinion / 2
    drive = ((spec.wheel_rolling_diameter or wheel_radius) / 2, (spec.pinion_rolling_diameter or pinion_radius) / 2)
    coast = (spec.coast_rolling_diameter / 2,) * 2 if spec.coast_rolling_diameter else drive
    lines = (
        PitchLine(math.inf if spec.rack else -wheel_radius if spec.internal else wheel_radius),
        PitchLine(pinion_radius),
    )
    width = (math.pi * spec.module - settled(spec.backlash)) / 2

    def tooth(own: int, role: str, count: int) -> Tooth:
        line, largest = lines[own], max(drive[own], coast[own])
        if 0 < line.radius <= largest / 0.95:
            raise DesignError(
                f"A rolling diameter of {2 * largest:g} mm cannot roll inside the {role}'s pitch circle of "
                f"{2 * line.radius:g} mm. Use {line.radius:g}, which gives radial flanks, or less."
            )
        driving, coasting = (Side(Roulette(line, size[1 - own]), Roulette(line, -size[own])) for size in (drive, coast))
        return Tooth(line, count, spec.module, width, (coasting, driving) if spec.internal else (driving, coasting))

    return tooth(0, "wheel", spec.wheel), tooth(1, "pinion", spec.pinion)


def _check_ring_circles(spec: PairSpec, wheel: Tooth, pinion: Tooth) -> list[Check]:
    room = spec.module * (spec.wheel - spec.pinion)
    used = max(-2 * (one.flank.circle + two.flank.circle) for one, two in zip(wheel.sides, pinion.sides, strict=True))
    finding = f"The rolling diameters add up to {used:g} mm; the ring has room for {room:g}."
    remedy = f"Beyond that, teeth collide away from the pitch point. Use a rolling diameter of {at_most(room / 2)}."
    return [judge("rolling-circles", used <= room + 1e-8, used, room, finding, remedy)]


def _raised(spec: PairSpec, role: str, tooth: Tooth, mate: Tooth, checks: list[Check]) -> Tooth:
    if spec.addendum == "pointed":
        return replace(tooth, addendum=tooth.highest)
    wanted = spec.module * (spec.addendum if isinstance(spec.addendum, float) else 1)
    height, cause = tooth.highest, "they come to a point or their rolling circle ends"
    if spec.addendum == "full":
        room = mate.deepest[0] - min(_FULL_DEPTH_CLEARANCE * spec.module, 0.15 * mate.deepest[0])
        height, cause = min((0.97 * height, cause), (room, "the mate's gaps are no deeper"))
    if height < wanted * (1 - 1e-9):
        finding = f"The {role}'s teeth are {height / spec.module:.3f} modules high, not {wanted / spec.module:g}:"
        remedy = f"{cause}. Use --addendum {at_most(height / spec.module)}, or another rolling diameter."
        checks.append(judge("addendum", False, height / spec.module, wanted / spec.module, finding, remedy, "warn"))
    return replace(tooth, addendum=min(height, wanted))


def _with_depth(spec: PairSpec, wheel: Tooth, pinion: Tooth) -> PairSpec:
    """Resolve the clearance, or the dedendum, whichever this kind of tooth is defined by."""
    if spec.dedendum is not None or spec.clearance is not None:
        return spec
    if spec.is_plain:
        room = min(wheel.deepest[0] - pinion.addendum, pinion.deepest[0] - wheel.addendum) / spec.module
        return spec.filled(clearance=max(0.0, min(0.5, math.floor(room * 100) / 100)))
    tallest = max(wheel.addendum, pinion.addendum) / spec.module
    return spec.filled(dedendum=min(5, round(max(1, tallest) + _FULL_DEPTH_CLEARANCE, 3)))


def _dedendum(spec: PairSpec, mate: Tooth) -> float:
    if spec.dedendum is not None:
        return spec.dedendum * spec.module
    return mate.addendum + settled(spec.clearance) * spec.module


def _sound(role: str, tooth: Tooth, checks: list[Check]) -> Tooth:
    """Raise a root that lies deeper than the flanks can go."""
    depth, cause = tooth.deepest
    if tooth.dedendum <= depth * (1 + 1e-9):
        return tooth
    made, wanted = depth / tooth.module, tooth.dedendum / tooth.module
    finding = f"The {role}'s gaps are {made:.3f} modules deep, not {wanted:.3f}: {cause}."
    checks.append(judge("dedendum", False, made, wanted, finding, f"The limit is {at_most(made)}.", "warn"))
    return replace(tooth, dedendum=depth)
