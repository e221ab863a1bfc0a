"""Build a planetary gearbox."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from cyclogear.checks.machine import check_design
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.mesh import HELIX_SHARE, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.motor_shaft import check_shaft, motor_options
from cyclogear.hardware.workshop import workshop_for
from cyclogear.housings.coaxial.drawing import mounting_drawing
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.housings.coaxial.report import casing_figures, casing_notes
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check
from cyclogear.model.motion import Body
from cyclogear.stages.planetary import report
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.parts.carried import Carried
from cyclogear.stages.planetary.parts.gears import Meshing
from cyclogear.stages.planetary.parts.split import Split
from cyclogear.stages.planetary.rating import check_torque, rate
from cyclogear.stages.planetary.sizing.chooser import choose
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.ratings import check_overload

_POSITIONS = 12


def build(spec: PlanetarySpec) -> Design:
    """The gearbox, checked. Its input is the first sun's shaft."""
    choice = choose(spec)
    casing = choice.casing
    all_teeth = [teeth for gears in choice.sets for teeth in (gears.inner, gears.outer)]
    all_teeth += [choice.second.teeth] if choice.second else []
    sampler = Sampler(spec, min(map(finest_error, all_teeth)), HELIX_SHARE if choice.sets[0].face.helix_angle else 1)
    shop = workshop_for(sampler, choice.fits, spec.tool)
    machine = Split(choice, shop) if choice.second else Carried(choice, shop)
    tasks, meshings = list(machine.tasks()), list(machine.meshings)
    assembly = assemble(tasks)
    bodies, placed = assembly.bodies, [body for task in tasks for body in task.bodies]

    def roll_gears(made: Sequence[Body]) -> tuple[list[Check], list[list[Rolling]]]:
        """Every planet is rolled, since each has its own phase. Of each verdict, one that does not pass is kept."""
        as_made = dict(zip(placed, made, strict=True))
        rollings: list[list[Rolling]] = [[] for _ in choice.sets]
        verdicts: dict[str, Check] = {}
        for meshing in meshings:
            face = choice.sets[meshing.stage].face
            # The ring's halves let the planets in, so the verdict on putting one into a whole ring does not apply.
            run = face._replace(herringbone=False, thickness=face.thickness / (1 + face.herringbone))
            prefix = f"stage-{meshing.stage + 1}-" if len(choice.sets) > 1 else ""
            own = [meshing.mesh.roll(*pair, meshing.period) for pair in _pairs(meshing, as_made)]
            rollings[meshing.stage].append(own[0])
            for rolling in own:
                for check in meshing.mesh.check(rolling, run, spec.allowances.min_wall, f"{prefix}{meshing.kind}-"):
                    if verdicts.setdefault(check.code, check).status == "pass":
                        verdicts[check.code] = check
        return list(verdicts.values()), rollings

    cycle, mounts = math.tau * float(choice.ratio), machine.parts.mounts
    framework, angles = assembly.framework(choice.fits, mounts), scattered(cycle, _POSITIONS)
    checks, rollings = check_design(spec, bodies, sampler.tolerance, roll_gears, angles, framework)
    checks += check_shaft(spec, casing.input.shaft, casing.shaft_need)
    key_torque = max(key.capacity(spec.made_of.allowed_pressure) for key in machine.sun.keys)
    of_casing = torque_limits(casing, choice.fits, spec.made_of, machine.parts.flange.keys)
    ratings = rate(spec, choice, rollings, key_torque, of_casing)
    if spec.torque:
        checks.append(check_torque(spec, spec.torque, ratings))
    checks += check_overload(ratings, spec.stall_torque)
    at_sun, at_ring = meshings[:2]
    return Design(
        spec=spec.filled(
            **_options(choice),
            motor_torque=spec.stall_torque,
            **casing.options() | motor_options(spec, casing.input.shaft),
        ).with_printer(),
        title=report.title(choice),
        bodies=bodies,
        travel=Travel(at_sun.period, cycle),
        tolerance=sampler.allowed,
        results=[
            *ratings.figures(spec.stall_torque),
            *report.running_figures(spec, choice, rollings, ratings),
            *casing_figures(spec, casing, choice.fits, bodies, mounts),
            *report.gear_figures(spec, choice),
        ],
        headline=report.HEADLINE,
        checks=checks,
        steps=assembly.steps,
        plots=list,
        notes=[*report.notes(spec, choice), *casing_notes(spec, casing, choice.fits, mounts), *shop.notes(bodies)],
        drawings=[mounting_drawing(casing, machine.parts.outline, mounts)],
        guides=[
            *at_sun.mesh.guides(at_sun.planets[0], at_sun.mate),
            *at_ring.mesh.guides(at_ring.mate, at_ring.planets[0])[:1],
        ],
        joints=assembly.joints,
    )


def _pairs(meshing: Meshing, as_made: Mapping[Body, Body]) -> list[tuple[Body, Body]]:
    """Each wheel with its pinion, both with their layer at this mesh as their outline."""

    def at_level(body: Body) -> Body:
        part = as_made[body].part
        return body._replace(part=replace(part, working=part.layer_at(meshing.level - body.z)))

    mate, planets = at_level(meshing.mate), map(at_level, meshing.planets)
    return [(planet, mate) if meshing.kind == "sun" else (mate, planet) for planet in planets]


def _options(choice: PlanetaryChoice) -> dict[str, object]:
    """The options that ask for exactly these gears."""
    last = choice.sets[-1]
    options: dict[str, object] = {
        "stages": len(choice.sets),
        "module": last.inner.form.module,
        "thickness": last.face.thickness,
        "planet_bearing": last.bearing.name if last.bearing else PLAIN,
    }
    if len(choice.sets) > 1:
        return options | {"teeth": [(gears.counts.sun, gears.counts.planet) for gears in choice.sets]}
    if second := choice.second:
        options |= {"second_planet_teeth": second.counts.planet, "second_ring_teeth": second.counts.ring}
    return options | {"sun_teeth": last.counts.sun, "planet_teeth": last.counts.planet, "planets": last.counts.planets}
