"""Build a pair of gears."""

import math
from dataclasses import replace

import numpy as np

from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.printability import check_printability
from cyclogear.checks.survey import Survey
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears import blanks
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.hubs import hubbed
from cyclogear.gears.mesh import Mesh, finest_error
from cyclogear.gears.outline import Gear
from cyclogear.gears.proportions import Teeth, proportion
from cyclogear.model.design import Design, Travel
from cyclogear.model.motion import Body, Motion, steady
from cyclogear.model.parts import Part, Purchase
from cyclogear.pair import report
from cyclogear.pair.mounting import Mounting, choose_mounting
from cyclogear.pair.spec import PairSpec

# A twisted surface spends half of the tolerance on its outline and half on its facets.
_HELIX_SHARE = 0.5
# Hubs and helices are tried at this many steps of a pitch. The rolling check has already seen the teeth.
_COLLISION_STEPS = 4
# A rack's stroke stops this many teeth short of its length, so that the pinion stays in mesh.
_RACK_END_TEETH = 3


def build(spec: PairSpec) -> Design:
    """The pair, checked. The input is the wheel, or with a rack the pinion."""
    teeth = proportion(spec.form)
    mounting = choose_mounting(spec, teeth)
    face = mounting.face
    sampler = Sampler(spec, finest_error(teeth), _HELIX_SHARE if face.helix_angle else 1)
    mesh = Mesh.drawn(teeth, sampler)
    wheel_part = _part("wheel", mesh.wheel, teeth, mounting, sampler)
    pinion_part = _part("pinion", mesh.pinion, teeth, mounting, sampler)
    wheel_motion, pinion_motion, travel = _motions(teeth)
    wheel = Body("wheel", wheel_part, 0, wheel_motion)
    pinion = Body("pinion", pinion_part, 0.0 - pinion_part.layers[pinion_part.working].bottom, pinion_motion)
    bodies = [wheel, pinion]

    rolling = mesh.roll(wheel, pinion, travel.beat)
    checks = [*teeth.checks, *mesh.check(rolling, face, spec.allowances.min_wall)]
    checks += check_printability(bodies, spec, sampler.tolerance)
    if mounting.hubs or face.helix_angle:
        angles = travel.beat * np.arange(_COLLISION_STEPS) / _COLLISION_STEPS
        checks.append(
            check_collisions(Survey(bodies, angles, sampler.tolerance), "Use a smaller --hub-diameter or bore.")
        )
    figures = report.pair_figures(mesh, mounting, rolling)
    if spec.torque:
        loads, bending = report.rate_strength(teeth, rolling, face.thickness, spec.torque, spec)
        figures += loads
        checks.append(bending)
    screw = Purchase("set screw", f"M{spec.set_screw_diameter:g}")
    kind = {"external": "pair", "internal": "internal pair", "rack": "rack and pinion"}[teeth.form.kind]
    return Design(
        spec=_resolved(spec, teeth, mounting),
        title=f"{spec.wheel}/{spec.pinion} {kind}, module {teeth.form.module:g}",
        bodies=bodies,
        travel=travel,
        tolerance=sampler.allowed,
        results=figures,
        headline=report.HEADLINE,
        checks=checks,
        steps=report.pair_steps(teeth, face),
        plots=lambda: report.pair_plots(teeth, rolling),
        notes=mounting.notes + report.pair_notes(teeth, face),
        sundries=[screw for body in bodies if body.part.cross_holes],
        guides=mesh.guides(wheel, pinion),
    )


def tooth_thickness(spec: PairSpec, gear: Role, radius: float) -> float:
    """The chordal thickness of the "wheel" or "pinion" tooth at a radius, from the polar form, without fillet.

    For a rack, `radius` is the height above its pitch line.
    """
    if gear not in ROLES:
        raise DesignError(f"A pair has no gear {gear!r}. Use 'wheel' or 'pinion'.")
    tooth = getattr(proportion(spec.form), gear)
    base = 0 if tooth.line.is_straight else abs(tooth.line.radius)
    outwards = math.copysign(1, tooth.line.radius)
    low, high = sorted((base - outwards * tooth.dedendum, base + outwards * tooth.addendum))
    if not low - 1e-9 <= radius <= high + 1e-9:
        raise DesignError(f"The {gear} has no tooth at a radius of {radius:g}. Use one from {low:g} to {high:g}.")
    return tooth.thickness((radius - base) * outwards)


def _resolved(spec: PairSpec, teeth: Teeth, mounting: Mounting) -> PairSpec:
    """The spec that asks for exactly what was chosen."""
    chosen = {"backlash": teeth.form.backlash, **teeth.heights._asdict(), **mounting.options()}
    if not teeth.form.is_plain:
        chosen |= {"wheel_rolling_diameter": teeth.circles.wheel, "pinion_rolling_diameter": teeth.circles.pinion}
    if mounting.hubs:
        spec = replace(spec, hub=True)
    return spec.filled(**chosen).with_printer()


def _part(role: Role, gear: Gear, teeth: Teeth, mounting: Mounting, sampler: Sampler) -> Part:
    face = mounting.face.of(role, teeth.form.kind)
    if mounting.rim and role == "wheel":
        make = blanks.rack_teeth if teeth.form.kind == "rack" else blanks.ring_teeth
        return Part(role, (make(gear, mounting.rim, face, sampler),))
    bore = mounting.bores[role]
    holes = [bore.outline(sampler)] if bore.size else []
    layer = blanks.round_teeth(gear, holes, face, sampler)
    if hub := mounting.hubs.get(role):
        return hubbed(role, layer, gear.tooth, holes[0], hub, sampler)
    return Part(role, (layer,))


def _motions(teeth: Teeth) -> tuple[Motion, Motion, Travel]:
    """At an input of zero, a tooth of the wheel points into a gap of the pinion."""
    form, distance = teeth.form, teeth.centre_distance
    half_pitch = math.pi / form.pinion
    if form.kind == "rack":
        stroke = max(form.wheel - _RACK_END_TEETH, 1) * 2 * half_pitch
        rack = Motion(lambda angles: (distance * angles).astype(complex), lambda angles: 0 * angles)
        # A rack with an even count has a gap at its middle.
        pinion = steady(1j * distance, 1, -math.pi / 2 + half_pitch * (form.wheel % 2))
        return rack, pinion, Travel(2 * half_pitch, stroke, swings=True)
    ratio = form.wheel / form.pinion
    if form.kind == "internal":
        pinion = steady(distance, ratio, half_pitch)
    else:
        pinion = steady(distance, -ratio, math.pi + half_pitch)
    turns = form.pinion // math.gcd(form.wheel, form.pinion)
    return steady(speed=1), pinion, Travel(math.tau / form.wheel, math.tau * turns)
