"""Build a pair of gears."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclogear.checks.cutting import as_cut
from cyclogear.checks.machine import check_design
from cyclogear.commands.pair import parts, report
from cyclogear.commands.pair.mounting import Mounting, choose_mounting
from cyclogear.commands.pair.soundness import sound_teeth
from cyclogear.commands.pair.spec import PairSpec
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.centres import centre_tolerance
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.mesh import HELIX_SHARE, Mesh, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.assembly import assemble
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import workshop_for
from cyclogear.model.design import Design
from cyclogear.model.findings import Check, Remedy, Step
from cyclogear.model.motion import Body

# Hubs, shrouds and helices are tried at this many steps of a pitch. The rolling check has already seen the teeth.
_COLLISION_STEPS = 4
# In modules: how much deeper the roots are tried, in turn, where a cutter leaves too much in their corners.
_DEEPENINGS = (0.1, 0.2, 0.35, 0.5, 0.75, 1.0)


class _Pair(NamedTuple):
    """A pair that has been drawn and placed, but not yet checked."""

    spec: PairSpec
    mesh: Mesh
    mounting: Mounting
    sampler: Sampler
    bodies: list[Body]
    steps: list[Step]

    def roll(self, made: Sequence[Body]) -> tuple[list[Check], Rolling]:
        wheel, pinion = made[:2]
        core = self.mounting.bores["pinion"].reach
        rolling = self.mesh.roll(wheel, pinion, parts.motions(self.mesh.teeth)[2].mesh_period, core)
        return self.mesh.check(rolling, self.mounting.face, self.spec.allowances.min_wall), rolling

    def runs_as_cut(self) -> bool:
        checks, _ = self.roll(as_cut(self.bodies, self.spec.tool))
        return all(check.status != "fail" for check in checks)


def build(spec: PairSpec) -> Design:
    """The pair, checked. The input is the wheel, or with a rack the pinion."""
    if spec.shaft_angle:
        # A plain pair's run is mostly imports, and needs none of this.
        from cyclogear.commands.pair import bevel

        return bevel.build(spec)
    pair, notes = _suited_to_tool(_drawn(spec))
    spec, mesh, mounting, bodies = pair.spec, pair.mesh, pair.mounting, pair.bodies
    teeth, face = mesh.teeth, mounting.face
    travel = parts.motions(teeth)[2]
    has_layers = face.helix_angle or any(len(body.part.layers) > 1 for body in bodies) or len(bodies) > 2
    angles = travel.mesh_period * np.arange(_COLLISION_STEPS) / _COLLISION_STEPS if has_layers else None
    remedy = Remedy("Use a smaller --hub-diameter or bore.")
    measured, rolling = check_design(spec, bodies, mesh.tolerance, pair.roll, angles, remedy=remedy)
    checks = [*teeth.checks, *mounting.checks, *measured]
    figures = report.pair_figures(mesh, mounting, rolling)
    if spec.torque:
        # Most pairs have no torque, and their run is mostly imports.
        from cyclogear.commands.pair.rating import rate

        rating = rate(teeth, rolling, mounting, bodies, spec.torque, spec)
        figures += rating.figures
        checks += rating.checks
        notes += rating.notes
    kind = {"external": "pair", "internal": "internal pair", "rack": "rack and pinion"}[teeth.form.kind]
    if spec.profile in ("lantern", "involute"):
        kind = f"{spec.profile} {kind}"
    return Design(
        spec=_resolved(pair),
        title=f"{spec.wheel}/{spec.pinion} {kind}, module {spec.module:g}",
        bodies=bodies,
        travel=travel,
        tolerance=pair.sampler.allowed,
        results=figures,
        headline=report.HEADLINE,
        checks=checks,
        steps=pair.steps,
        plots=lambda: report.pair_plots(teeth, rolling),
        notes=[*mounting.notes, *notes, *report.pair_notes(teeth, face)],
        slow_results=lambda: centre_tolerance(rolling, teeth.wheel.pitch).figures(),
        guides=mesh.guides(*bodies[:2]),
    )


def tooth_thickness(spec: PairSpec, gear: Role, radius: float) -> float:
    """The chordal thickness of the "wheel" or "pinion" tooth at a radius, from the polar form, without fillet.

    For a rack, `radius` is the height above its pitch line.
    """
    if gear not in ROLES:
        raise DesignError(f"A pair has no gear {gear!r}. Use 'wheel' or 'pinion'.")
    if spec.shaft_angle:
        raise DesignError("A bevel's teeth taper, and have no one thickness at a radius. Leave out shaft_angle.")
    tooth = getattr(sound_teeth(spec), gear)
    base = 0 if tooth.line.is_straight else abs(tooth.line.radius)
    outwards = math.copysign(1, tooth.line.radius)
    low, high = sorted((base - outwards * tooth.dedendum, base + outwards * tooth.addendum))
    if not low - 1e-9 <= radius <= high + 1e-9:
        raise DesignError(f"The {gear} has no tooth at a radius of {radius:g}. Use one from {low:g} to {high:g}.")
    return tooth.thickness((radius - base) * outwards)


def _drawn(spec: PairSpec) -> _Pair:
    teeth = sound_teeth(spec)
    mounting = choose_mounting(spec, teeth)
    sampler = Sampler(spec, finest_error(teeth), HELIX_SHARE if mounting.face.helix_angle else 1)
    mesh = Mesh.drawn(teeth, sampler)
    shop = workshop_for(sampler, Fits.of(spec, 0.0, mounting.face.thickness), spec.tool)
    assembly = assemble(parts.tasks(mesh, mounting, shop))
    return _Pair(spec, mesh, mounting, sampler, assembly.bodies, assembly.steps)


def _suited_to_tool(pair: _Pair) -> tuple[_Pair, list[str]]:
    """The pair, with deeper roots if those are ours to choose and keep the tips off what a tool leaves."""
    spec, teeth = pair.spec, pair.mesh.teeth
    is_free = all(depth is None for depth in (spec.dedendum, spec.clearance))
    roles = [role for role in ROLES if getattr(spec, f"{role}_dedendum") is None]
    if spec.profile == "lantern":
        roles = [role for role in roles if role == "wheel"]
    if not (spec.tool and is_free and roles) or pair.runs_as_cut():
        return pair, []
    for more in _DEEPENINGS:
        depths = {f"{role}_dedendum": round(getattr(teeth, role).dedendum / spec.module + more, 3) for role in roles}
        try:
            deeper = _drawn(replace(spec, **depths))
        except DesignError:
            break
        if deeper.runs_as_cut():
            return deeper, [
                f"The roots are {more:g} modules deeper than usual, "
                f"so that the tips clear what a {spec.tool:g} mm tool leaves."
            ]
    return pair, []


def _resolved(pair: _Pair) -> PairSpec:
    """The spec that asks for exactly what was chosen."""
    spec, teeth = pair.spec, pair.mesh.teeth
    chosen = {
        "backlash": teeth.form.backlash,
        "pin_diameter": teeth.form.pin,
        **teeth.heights._asdict(),
        **teeth.curve.options(teeth),
        **pair.mounting.options(),
        "helix_angle": spec.slant,
    }
    if spec.wants_hubs:
        spec = replace(spec, hub=True)
    return spec.filled(**chosen).with_printer()
