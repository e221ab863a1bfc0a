"""Build a planetary gearbox."""

import math
from collections.abc import Sequence

from cyclogear.checks.machine import check_design
from cyclogear.commands.planetary.machine import Planetary
from cyclogear.commands.planetary.sizing import PlanetaryChoice, choose, tooth_force
from cyclogear.commands.planetary.spec import PlanetarySpec
from cyclogear.curves.sampler import Sampler
from cyclogear.gearbox.report import casing_figures, casing_notes
from cyclogear.gearbox.sizing import casing_options, check_shaft
from cyclogear.gears.mesh import HELIX_SHARE, Mesh, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.strength import mesh_stresses
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.mass import mass
from cyclogear.hardware.motor_mount import key_torque
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure, judge, roughly
from cyclogear.model.motion import Body

_POSITIONS = 12
_STRONGER = {
    "teeth's roots": "Use a larger --module or --thickness.",
    "sun's key": "Use a larger --shaft-diameter or a stronger --material.",
    "planets' bearings": "Use a larger --planet-bearing, or a --thickness that holds more of them.",
}
_HEADLINE = (
    "ratio", "direction", "sun_teeth", "planet_teeth", "ring_teeth", "planets", "module", "torque_limit", "limited_by",
    "lost_motion", "outside_diameter", "height", "mass", "flange_screw_size", "flange_screw_circle",
    "mounting_screw_size", "mounting_screw_circle",
)  # fmt: skip


def build(spec: PlanetarySpec) -> Design:
    """The gearbox, checked. Its input is the sun's shaft."""
    choice = choose(spec)
    counts, casing = choice.counts, choice.casing
    sampler = Sampler(
        spec, min(finest_error(choice.inner), finest_error(choice.outer)), HELIX_SHARE if spec.herringbone else 1
    )
    shop = Workshop(sampler, choice.fits, spec.tool)
    inner, outer = Mesh.drawn(choice.inner, sampler), Mesh.drawn(choice.outer, sampler)
    machine = Planetary(choice, inner, outer, shop)
    bodies, steps = assemble(machine.tasks())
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
    framework = shop.framework(steps, machine.joints)
    angles = scattered(cycle, _POSITIONS)
    checks, rollings = check_design(spec, bodies, sampler.tolerance, roll_gears, angles, framework)
    checks += check_shaft(spec, casing, choice.grip)
    limits = _limits(spec, choice, rollings)
    weakest = min(limits, key=limits.__getitem__)
    if spec.torque:
        checks.append(_check_strength(spec, spec.torque, weakest, limits[weakest]))
    named = {body.name: body for body in bodies}
    planets = [body for body in bodies if body.part.name == "planet"]
    return Design(
        spec=spec.filled(**_options(choice), **casing_options(spec, casing)).with_printer(),
        title=f"{float(counts.ratio):.6g}:1 planetary gearbox, {casing.shell.diameter:g} mm",
        bodies=bodies,
        travel=Travel(mesh_period, cycle),
        tolerance=sampler.allowed,
        results=[
            *_gear_figures(spec, choice, rollings),
            Figure("torque_limit", limits[weakest], "N·m"),
            Figure("limited_by", weakest),
            *casing_figures(casing, machine.head.face),
            Figure("mass", mass(bodies, spec.made_of), "g"),
        ],
        headline=_HEADLINE,
        checks=checks,
        steps=steps,
        plots=list,
        notes=[*_notes(spec, choice), *casing_notes(spec, casing, machine.head.face), *shop.notes(bodies)],
        sundries=machine.sundries,
        guides=[*inner.guides(planets[0], named["sun"]), *outer.guides(named["ring"], planets[0])[:1]],
        joints=machine.joints,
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
        "diameter": choice.casing.shell.diameter,
    }


def _gear_figures(spec: PlanetarySpec, choice: PlanetaryChoice, rollings: Sequence[Rolling]) -> list[Figure]:
    counts = choice.counts
    # With the sun held, a planet's axle can move by half the play of its two meshes.
    play = (rollings[0].backlash + rollings[1].backlash) / 2 + (0 if choice.bearing else choice.fits.running)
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
        Figure("lost_motion", math.degrees(play / choice.inner.centre_distance), "°"),
    ]


def _limits(spec: PlanetarySpec, choice: PlanetaryChoice, rollings: Sequence[Rolling]) -> dict[str, float]:
    """The output torque at which each way to fail is reached."""
    force, thickness = tooth_force(choice.counts, choice.inner.form.module, 1.0), choice.face.thickness
    meshes = zip((choice.inner, choice.outer), rollings, strict=False)
    stress = max(max(mesh_stresses(teeth, rolling, force, thickness, False)) for teeth, rolling in meshes)
    shaft = choice.casing.inlet.shaft
    keyed = min(thickness, shaft.length - choice.bottom) if choice.casing.inlet.motor else thickness
    limits = {
        "teeth's roots": spec.made_of.allowed_bending / stress,
        "sun's key": key_torque(shaft.diameter, shaft.flat_depth, keyed, spec.made_of.allowed_contact)
        / 1000
        * float(choice.counts.ratio),
    }
    if bearing := choice.bearing:
        limits["planets' bearings"] = bearing.static_rating * (thickness // bearing.width) / (2 * force)
    return limits


def _check_strength(spec: PlanetarySpec, torque: float, weakest: str, limit: float) -> Check:
    finding = f"In {spec.material_label} the gearbox can take {roughly(limit)} N·m, limited by the {weakest}."
    return judge("strength", limit >= torque, limit, torque, finding, _STRONGER[weakest], "warn")


def _notes(spec: PlanetarySpec, choice: PlanetaryChoice) -> list[str]:
    ratio = choice.counts.ratio
    if ratio == spec.target:
        return []
    return [f"No set of a sensible size makes {spec.ratio} exactly; this one makes {ratio}."]
