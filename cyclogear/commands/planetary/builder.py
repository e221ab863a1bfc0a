"""Build a planetary gearbox."""

import math
from collections.abc import Sequence

from cyclogear.checks.machine import check_design
from cyclogear.commands.planetary.machine import Planetary
from cyclogear.commands.planetary.rating import check_torque, rate
from cyclogear.commands.planetary.sizing import PlanetaryChoice, choose
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.curves.sampler import Sampler
from cyclogear.gearbox.drawing import mounting_drawing
from cyclogear.gearbox.rating import torque_limits
from cyclogear.gearbox.report import HEADLINE as CASING_HEADLINE
from cyclogear.gearbox.report import casing_figures, casing_notes
from cyclogear.gears.mesh import HELIX_SHARE, Mesh, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.motor_shaft import check_shaft, motor_options
from cyclogear.hardware.ratings import HEADLINE as RATINGS_HEADLINE
from cyclogear.hardware.ratings import check_overload
from cyclogear.hardware.workshop import workshop_for
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure
from cyclogear.model.motion import Body

_POSITIONS = 12
_HEADLINE = (
    *RATINGS_HEADLINE, "lost_motion", "efficiency", *CASING_HEADLINE, "ratio", "direction", "sun_teeth", "planet_teeth",
    "ring_teeth", "planets", "module",
)  # fmt: skip


def build(spec: PlanetarySpec) -> Design:
    """The gearbox, checked. Its input is the sun's shaft."""
    choice = choose(spec)
    counts, casing = choice.counts, choice.casing
    sampler = Sampler(
        spec, min(finest_error(choice.inner), finest_error(choice.outer)), HELIX_SHARE if spec.herringbone else 1
    )
    shop = workshop_for(sampler, choice.fits, spec.tool)
    inner, outer = Mesh.drawn(choice.inner, sampler), Mesh.drawn(choice.outer, sampler)
    machine = Planetary(choice, inner, outer, shop)
    assembly = assemble(machine.tasks())
    bodies = assembly.bodies
    mesh_period = math.tau / counts.sun / (1 - casing.flange_speed)
    # The ring's halves let the planets in, so the verdict on putting one into a whole ring does not apply.
    run = choice.face._replace(herringbone=False, thickness=choice.face.thickness / (1 + spec.herringbone))

    def roll_gears(made: Sequence[Body]) -> tuple[list[Check], list[Rolling]]:
        """Every planet is rolled, since each has its own phase. Of each verdict, one that does not pass is kept."""
        named = {body.name: body for body in made}
        rollings = []
        verdicts: dict[str, Check] = {}
        for planet in (body for body in made if body.part.name == "planet"):
            at_sun = inner.roll(planet, named["sun"], mesh_period)
            at_ring = outer.roll(named["ring"], planet, mesh_period)
            rollings += [at_sun, at_ring]
            wall = spec.allowances.min_wall
            for check in [*inner.check(at_sun, run, wall, "sun-"), *outer.check(at_ring, run, wall, "ring-")]:
                if verdicts.setdefault(check.code, check).status == "pass":
                    verdicts[check.code] = check
        return list(verdicts.values()), rollings

    cycle = math.tau * float(counts.ratio)
    mounts = machine.parts.mounts
    framework = assembly.framework(choice.fits, mounts)
    angles = scattered(cycle, _POSITIONS)
    checks, rollings = check_design(spec, bodies, sampler.tolerance, roll_gears, angles, framework)
    checks += check_shaft(spec, casing.input.shaft, casing.shaft_need)
    key_torque = max(key.capacity(spec.made_of.allowed_pressure) for key in machine.keys)
    of_casing = torque_limits(casing, choice.fits, spec.made_of, machine.parts.flange.keys)
    ratings = rate(spec, choice, rollings, key_torque, of_casing)
    if spec.torque:
        checks.append(check_torque(spec, spec.torque, ratings))
    checks += check_overload(ratings, spec.stall_torque)
    named = {body.name: body for body in bodies}
    planets = [body for body in bodies if body.part.name == "planet"]
    return Design(
        spec=spec.filled(
            **_options(choice),
            motor_torque=spec.stall_torque,
            **casing.options() | motor_options(spec, casing.input.shaft),
        ).with_printer(),
        title=f"{float(counts.ratio):.6g}:1 planetary gearbox, {casing.shell.diameter:g} mm",
        bodies=bodies,
        travel=Travel(mesh_period, cycle),
        tolerance=sampler.allowed,
        results=[
            *ratings.figures(spec.stall_torque),
            Figure("lost_motion", _lost_motion(choice, rollings), "°"),
            Figure("efficiency", ratings.efficiency),
            *casing_figures(spec, casing, choice.fits, bodies, mounts),
            *_gear_figures(spec, choice),
        ],
        headline=_HEADLINE,
        checks=checks,
        steps=assembly.steps,
        plots=list,
        notes=[*_notes(spec, choice), *casing_notes(spec, casing, choice.fits, mounts), *shop.notes(bodies)],
        drawings=[mounting_drawing(casing, machine.parts.outline, mounts)],
        guides=[*inner.guides(planets[0], named["sun"]), *outer.guides(named["ring"], planets[0])[:1]],
        joints=assembly.joints,
    )


def _options(choice: PlanetaryChoice) -> dict[str, object]:
    """The options that ask for exactly these gears."""
    counts = choice.counts
    return {
        "sun_teeth": counts.sun,
        "planet_teeth": counts.planet,
        "planets": counts.planets,
        "module": choice.inner.form.module,
        "thickness": choice.face.thickness,
        "planet_bearing": choice.bearing.name if choice.bearing else PLAIN,
    }


def _lost_motion(choice: PlanetaryChoice, rollings: Sequence[Rolling]) -> float:
    """In degrees. With the sun held, a planet's axle can move by half the play of its two meshes."""
    play = (rollings[0].backlash + rollings[1].backlash) / 2 + (0 if choice.bearing else choice.fits.running)
    return math.degrees(play / choice.inner.centre_distance)


def _gear_figures(spec: PlanetarySpec, choice: PlanetaryChoice) -> list[Figure]:
    counts = choice.counts
    return [
        Figure("ratio", float(counts.ratio)),
        Figure("ratio_error", float(counts.ratio / spec.target - 1)),
        Figure("direction", "same as the input"),
        Figure("sun_teeth", counts.sun),
        Figure("planet_teeth", counts.planet),
        Figure("ring_teeth", counts.ring),
        Figure("planets", counts.planets),
        Figure("module", choice.inner.form.module, "mm"),
        Figure("gear_thickness", choice.face.thickness, "mm"),
    ]


def _notes(spec: PlanetarySpec, choice: PlanetaryChoice) -> list[str]:
    ratio = choice.counts.ratio
    if ratio == spec.target:
        return []
    return [f"No set of a sensible size makes {spec.ratio} exactly; this one makes {ratio}."]
