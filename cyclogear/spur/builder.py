"""Build a pair of gears."""

import math
from dataclasses import replace

import numpy as np

from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.printability import check_printability
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.model.design import Design, Travel
from cyclogear.model.motion import Body, Motion, steady
from cyclogear.model.parts import Purchase
from cyclogear.spur import blanks, report
from cyclogear.spur.bores import with_bore
from cyclogear.spur.checks import check_mesh
from cyclogear.spur.hubs import with_hubs
from cyclogear.spur.outline import FINEST_SHARE, draw_gears
from cyclogear.spur.proportions import Teeth, proportion
from cyclogear.spur.rolling import STEPS, Meshed, roll
from cyclogear.spur.spec import PairSpec, Role
from cyclogear.spur.strength import rate_strength
from cyclogear.spur.tooth import Tooth


def build(spec: PairSpec) -> Design:
    """The pair, checked. The input is the wheel, or with a rack the pinion."""
    notes: list[str] = []
    teeth = proportion(spec)
    teeth = teeth._replace(spec=_with_mounting(teeth, notes))
    spec = teeth.spec
    feature = min(spec.module, 2 * teeth.wheel.addendum, 2 * teeth.pinion.addendum)
    # A twisted surface spends half of the tolerance on its outline and half on its facets.
    sampler = Sampler(spec, FINEST_SHARE * feature, 0.5 if spec.helix_angle else 1)
    gears = draw_gears(teeth, sampler)
    if spec.rack or spec.internal:
        wheel_part = (blanks.rack_gear if spec.rack else blanks.ring_gear)(gears[0], spec, sampler)
    else:
        wheel_part = blanks.round_gear(gears[0], "wheel", spec, sampler)
    wheel_motion, pinion_motion, travel = _motions(teeth)
    pinion_part = blanks.round_gear(gears[1], "pinion", spec, sampler)
    foot = 0.0 - pinion_part.layers[pinion_part.working].bottom
    bodies = [Body("wheel", wheel_part, 0, wheel_motion), Body("pinion", pinion_part, foot, pinion_motion)]

    meshed = [Meshed(body, gear.tooth.line, gear.tooth.pitch) for body, gear in zip(bodies, gears, strict=True)]
    # Clock teeth change over in a sharp peak, which takes more steps to find.
    rolling = roll(meshed[0], meshed[1], travel.beat, sampler.tolerance, STEPS * (4 if spec.profile == "clock" else 1))
    checks = [*teeth.checks, *check_mesh(teeth, rolling, sampler.tolerance)]
    checks += check_printability(bodies, spec, sampler.tolerance)
    if spec.hub or spec.helix_angle:
        angles = travel.beat * np.arange(4) / 4
        checks.append(check_collisions(bodies, angles, sampler.tolerance, "Use a smaller --hub-diameter or bore."))
    figures = report.pair_figures(teeth, gears, rolling)
    if spec.torque:
        loads, bending = rate_strength(teeth, rolling.teeth)
        figures, checks = figures + loads, [*checks, bending]
    screw = Purchase("set screw", f"M{spec.set_screw_diameter:g}")
    kind = "rack and pinion" if spec.rack else "internal pair" if spec.internal else "pair"
    return Design(
        spec=spec,
        title=f"{spec.wheel}/{spec.pinion} {kind}, module {spec.module:g}",
        bodies=bodies,
        travel=travel,
        tolerance=sampler.allowed,
        results=figures,
        checks=checks,
        steps=report.pair_steps(teeth),
        plots=lambda: report.pair_plots(teeth, rolling),
        redraw=lambda resolution: build(_untwisted(spec).refined(resolution)),
        notes=notes + report.pair_notes(spec),
        sundries=[screw for body in bodies if body.part.cross_holes],
        guides=[(gear.body.motion, abs(gear.line.radius)) for gear in meshed if not gear.line.is_straight],
    )


def tooth_thickness(spec: PairSpec, gear: Role, radius: float) -> float:
    """The chordal thickness of the "wheel" or "pinion" tooth at a radius, from the polar form, without fillet.

    For a rack, `radius` is the height above its pitch line.
    """
    if gear not in ("wheel", "pinion"):
        raise DesignError(f"A pair has no gear {gear!r}. Use 'wheel' or 'pinion'.")
    tooth = getattr(proportion(spec), gear)
    base, outwards = (0, 1) if tooth.line.is_straight else (abs(tooth.line.radius), math.copysign(1, tooth.line.radius))
    low, high = sorted((base - outwards * tooth.dedendum, base + outwards * tooth.addendum))
    if not low - 1e-9 <= radius <= high + 1e-9:
        raise DesignError(f"The {gear} has no tooth at a radius of {radius:g}. Use one from {low:g} to {high:g}.")
    return tooth.thickness((radius - base) * outwards)


def _untwisted(spec: PairSpec) -> PairSpec:
    """A pair with the same flat outlines, but without the slices of a helix, which count against the limit on points.

    A rack keeps its slant, since that places its holes.
    """
    return spec if spec.rack else replace(spec, helix_angle=0, herringbone=False)


def _with_mounting(teeth: Teeth, notes: list[str]) -> PairSpec:
    """Resolve the options that do not shape the teeth."""
    spec = teeth.spec
    spec = spec.filled(thickness=max(3, round(3 * spec.module)), helix_angle=30 if spec.herringbone else 0)
    bored: dict[Role, Tooth] = {"wheel": teeth.wheel, "pinion": teeth.pinion}
    if spec.internal or spec.rack:
        spec = blanks.with_rim(spec)
        del bored["wheel"]
    for role, tooth in bored.items():
        spec = with_bore(spec, role, tooth, notes)
    return with_hubs(spec, bored)


def _motions(teeth: Teeth) -> tuple[Motion, Motion, Travel]:
    """At an input of zero, a tooth of the wheel points into a gap of the pinion."""
    spec, distance = teeth.spec, report.centre_distance(teeth)
    half_pitch = math.pi / spec.pinion
    if spec.rack:
        stroke = max(spec.wheel - 3, 1) * 2 * half_pitch
        rack = Motion(lambda angles: (distance * angles).astype(complex), lambda angles: 0 * angles)
        # A rack with an even count has a gap at its middle.
        pinion = steady(1j * distance, 1, -math.pi / 2 + half_pitch * (spec.wheel % 2))
        return rack, pinion, Travel(2 * half_pitch, stroke, swings=True)
    ratio = spec.wheel / spec.pinion
    pinion = steady(distance, ratio, half_pitch) if spec.internal else steady(distance, -ratio, math.pi + half_pitch)
    turns = spec.pinion // math.gcd(spec.wheel, spec.pinion)
    return steady(speed=1), pinion, Travel(math.tau / spec.wheel, math.tau * turns)
