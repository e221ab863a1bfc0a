"""The builder of trains: their parts, checks and figures."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from cyclogear.checks.machine import check_design
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.centres import CentreTolerance, centre_tolerance
from cyclogear.gears.form import CLOCKWORK
from cyclogear.gears.mesh import HELIX_SHARE, Mesh, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.mass import mass
from cyclogear.hardware.motor_shaft import check_shaft, motor_options
from cyclogear.hardware.workshop import workshop_for
from cyclogear.inputs.options import written
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, judge
from cyclogear.model.motion import Body
from cyclogear.stages.spur import plan, report
from cyclogear.stages.spur.choice import choose, torque_for_motor
from cyclogear.stages.spur.drawing import mounting_drawing
from cyclogear.stages.spur.loads import unit_loads
from cyclogear.stages.spur.machine import TrainParts
from cyclogear.stages.spur.rating import check_loads, rate
from cyclogear.stages.spur.search.exact import Train
from cyclogear.stages.spur.search.finder import UNPROVEN
from cyclogear.stages.spur.sized import Sized
from cyclogear.stages.spur.spec import TrainSpec
from cyclogear.stages.spur.stages import centre_error, least_module, running_backlash
from cyclogear.strength.ratings import Ratings, check_overload

# The meshes are rolled one by one, so a few positions of the whole are enough for all else.
_POSITIONS = 8


def build_train(spec: TrainSpec) -> Design:
    """The train, checked."""
    train, sized, is_proven = choose(spec)
    links = sized.links
    sampler = Sampler(spec, min(finest_error(link.teeth) for link in links), HELIX_SHARE if spec.helix_angle else 1)
    shop = workshop_for(sampler, sized.fits, spec.tool)
    meshes = [Mesh.drawn(link.teeth, sampler) for link in links]
    parts = TrainParts(spec, sized, meshes, shop)
    assembly = assemble(parts.tasks())
    bodies = assembly.bodies
    speeds = plan.speeds(links)
    mesh_periods = [
        math.tau / getattr(link.teeth, link.driver).count / abs(speed)
        for link, speed in zip(links, speeds, strict=False)
    ]

    def gears(made: Sequence[Body], index: int) -> list[Body]:
        """A link's wheel and pinion, each with the layer of that link as its outline."""
        named = {body.name: body for body in made}
        found = []
        for piece in parts.pieces[index : index + 2]:
            body = named[piece.own.part.name]
            found.append(body._replace(part=replace(body.part, working=piece.teeth_layers[index])))
        return found if links[index].driver == "wheel" else found[::-1]

    def roll_gears(made: Sequence[Body]) -> tuple[list[Check], list[Rolling]]:
        checks, rollings = [], []
        for index, (link, mesh) in enumerate(zip(links, meshes, strict=True)):
            core = sized.arbors[index + (link.driver == "wheel")].rod.diameter / 2
            wheel, pinion = gears(made, index)
            rollings.append(mesh.roll(wheel, pinion, mesh_periods[index], core))
            face = FaceWidth(link.top - link.bottom, spec.helix_angle)
            checks += mesh.check(rollings[-1], face, spec.allowances.min_wall, report.prefix(sized, index))
        return checks, rollings

    cycle = math.tau / min(map(abs, speeds))
    mount = parts.frame.mount(bodies)
    framework = assembly.framework(sized.fits, [mount])
    checks = [
        replace(check, code=report.prefix(sized, index) + check.code)
        for index, link in enumerate(links)
        for check in link.teeth.checks
    ]
    angles = scattered(cycle, _POSITIONS)
    general, rollings = check_design(spec, bodies, sampler.tolerance, roll_gears, angles, framework)
    tolerances = [centre_tolerance(own, link.teeth.wheel.pitch) for own, link in zip(rollings, links, strict=True)]
    loads = unit_loads(sized, spec.made_of.friction)
    ratings = rate(spec, sized, loads, rollings, parts.key_torques(spec.made_of))
    measured = report.Measured(rollings, tolerances, loads, ratings, mass(bodies, spec.made_of), mount)
    checks += general
    checks += [_check_centres(spec, own, report.prefix(sized, index)) for index, own in enumerate(tolerances)]
    checks += [*check_loads(spec, sized, loads, rollings, ratings), *_check_overload(spec, ratings)]
    checks += check_shaft(spec, sized.shaft, plan.shaft_need(sized.arbors[0], sized.fits))
    return Design(
        spec=_resolved(spec, train, sized),
        title=f"{float(train.ratio):.10g}:1 {'step-up ' if spec.step_up else ''}train, {train}",
        bodies=bodies,
        travel=Travel(min(mesh_periods), cycle),
        tolerance=sampler.allowed,
        results=report.train_figures(spec, train, sized, measured),
        headline=report.HEADLINE,
        checks=checks,
        steps=assembly.steps,
        plots=lambda: [report.speed_plot(np.abs(speeds))],
        notes=[
            *report.train_notes(spec, sized),
            *([] if is_proven else [UNPROVEN]),
            *report.use_notes(spec, sized, measured),
            *shop.notes(bodies),
        ],
        drawings=[mounting_drawing(sized, parts.frame.bottom.body.part, mount)],
        guides=[guide for index, mesh in enumerate(meshes) for guide in mesh.guides(*gears(bodies, index))],
        joints=assembly.joints,
    )


def _check_overload(spec: TrainSpec, ratings: Ratings) -> list[Check]:
    """If the train would shrink with its motor's torque, the advice to lower that states the train's load too."""
    checks = check_overload(ratings, spec.stall_torque)
    if spec.torque or not checks or not checks[0].remedy:
        return checks
    load = torque_for_motor(spec) or 0.0
    if torque_for_motor(replace(spec, **checks[0].remedy.changes)) == load:  # type: ignore[arg-type]
        return checks
    return check_overload(ratings, spec.stall_torque, keeping=min(load, ratings.limit))


def _check_centres(spec: TrainSpec, found: CentreTolerance, prefix: str) -> Check:
    """A mesh must run wherever its pivots' play and the printer's error can put its arbors."""
    error, least = centre_error(spec), min(found)
    finding = (
        f"The centres can close by {found.closing:g} mm and open by {found.opening:g}. "
        f"The pivots' play and the printer's error can make {error:g}."
    )
    looser = "more --backlash, " if found.closing < error else ""
    remedy = f"Use {looser}a larger --module{', or --bearings ball' if spec.bearings == 'plain' else ''}."
    return judge(f"{prefix}center-tolerance", least >= error, least, error, finding, remedy, "warn")


def _resolved(spec: TrainSpec, train: Train, sized: Sized) -> TrainSpec:
    """The spec that asks for exactly what was chosen. Backlash stays open for teeth that have a play of their own."""
    chosen = {
        "teeth": str(train),
        "stages": len(train.stages),
        "module": least_module(spec),
        "stage_modules": ",".join(written(link.teeth.form.module) for link in sized.stages),
        "stage_thicknesses": ",".join(written(round(link.top - link.bottom, 6)) for link in sized.stages),
        "thickness": sized.fits.height_step or None,
        "backlash": running_backlash(spec, len(train.stages)),
        "motor_torque": spec.stall_torque,
        **motor_options(spec, sized.shaft),
    }
    resolved = spec.filled(**chosen).with_printer()
    return replace(resolved, backlash=spec.backlash) if spec.profile in CLOCKWORK else resolved
