"""Build a machine that draws a hypocycloid or an epicycloid."""

import math
from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from cyclogear import limits
from cyclogear.checks.machine import check_design
from cyclogear.commands.mechanisms import epicycloid, hypocycloid
from cyclogear.commands.mechanisms.drawing_parts import DrawingParts, Machine, pen_play
from cyclogear.commands.mechanisms.gearing import Gearing, choose_teeth, gear_thickness, make_stage, root_radius
from cyclogear.commands.mechanisms.kit import KEY, Kit, key_scale, stepped_scale
from cyclogear.commands.mechanisms.spec import FEWEST_TEETH, DrawingSpec, HypocycloidSpec
from cyclogear.commands.mechanisms.tracer import Tracer
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.outline import FINEST_SHARE
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure, Plot, Series
from cyclogear.model.motion import Body

# Rings need a few more teeth than their planets for full-depth teeth.
_LEAST_DIFFERENCE = 4
_POSITIONS = 48
_HEADLINE = ("curve", "cusps", "lobes", "turns_to_close", "curve_diameter", "pen_play", "leg_circle_diameter", "teeth")


def build(spec: DrawingSpec) -> Design:
    """The machine, checked. Its input is the crank, which turns the carrier."""
    inside = isinstance(spec, HypocycloidSpec)
    spec, teeth, scale = _with_teeth(spec.with_printer(), inside)
    radius = spec.module * teeth / 2
    tracer = Tracer(inside, spec.ratio, radius, radius if spec.pen_offset is None else spec.pen_offset)
    spec = spec.filled(pen_offset=tracer.offset, thickness=gear_thickness(spec))
    sampler = Sampler(spec, FINEST_SHARE * spec.module)
    parts = DrawingParts(spec, Kit(spec, sampler, scale), tracer)
    stages = _stages(spec, sampler, teeth, inside)
    machine = (hypocycloid if inside else epicycloid).machine(parts, stages)
    pen = parts.pen_size
    spec = spec.filled(leg_circle_diameter=2 * machine.legs, pen_diameter=pen.diameter, pen_length=pen.length)
    assembly = assemble(machine.tasks)
    bodies = assembly.bodies

    cycle = math.tau * spec.ratio.denominator
    wheels = ("ring", "second-ring") if inside else ("sun", "ring")
    meshing = list(zip(stages, wheels, ("", "second-"), strict=False))

    def roll_gears(made: Sequence[Body]) -> tuple[list[Check], None]:
        named = {body.name: body for body in made}
        checks = []
        for stage, wheel, prefix in meshing:
            checks += stage.check(spec, named[wheel], named[f"{prefix}planet"], float(spec.ratio), prefix)
        return checks, None

    named = {body.name: body for body in bodies}
    framework = assembly.framework(parts.kit.fits)
    checks, _ = check_design(spec, bodies, sampler.tolerance, roll_gears, scattered(cycle, _POSITIONS), framework)
    return Design(
        spec=spec,
        title=f"{tracer.name} drawing machine, {spec.train} train",
        bodies=bodies,
        travel=Travel(cycle, cycle),
        tolerance=sampler.tolerance,
        results=_figures(parts, stages, wheels, machine),
        headline=_HEADLINE,
        checks=checks,
        steps=assembly.steps,
        plots=lambda: [_plot(tracer, cycle)],
        notes=parts.kit.notes(bodies),
        drawings=tracer.drawings(sampler),
        guides=[
            guide
            for stage, wheel, prefix in meshing
            for guide in stage.mesh.guides(named[wheel], named[f"{prefix}planet"])
        ],
        pen=parts.pen,
        joints=assembly.joints,
    )


def _with_teeth(spec: DrawingSpec, inside: bool) -> tuple[DrawingSpec, int, float]:
    """Resolve the tooth counts, which keep the fixed gear's count whole and leave room for the pivots."""
    ratio, module, compound = spec.ratio, spec.module, spec.train == "compound"
    step = ratio.denominator
    most = math.floor(limits.TEETH / (max(ratio, Fraction(1)) if inside or not compound else ratio + 2))
    counts = [teeth for teeth in range(step, most + 1, step) if min(teeth, int(teeth * ratio)) >= FEWEST_TEETH]
    fit = spec.allowances.hole_allowance + spec.allowances.pivot_clearance + 0.1

    def hub_scale(room: float) -> float:
        """The scale at which a boss around a key is this wide."""
        return min((room - fit) / (KEY + 4), (room - fit - 2 * spec.allowances.min_wall) / KEY)

    def scale_for(teeth: int) -> float:
        fixed = int(teeth * ratio)
        if inside:
            other = hub_scale(module * (fixed - teeth) / 2 - 1) if fixed - teeth >= _LEAST_DIFFERENCE else 0
        else:
            other = min(
                hub_scale(math.sqrt(3) * (root_radius(module, fixed) - 0.1)), hub_scale(module * (teeth + 2) - 1)
            )
        return min(key_scale(spec, root_radius(module, teeth)), other)

    teeth, scale = choose_teeth(spec, counts, 14 if compound and not inside else 12, scale_for)
    spec = spec.filled(planet_teeth=teeth)
    if not compound:
        return spec, teeth, scale

    def second_fits(second: int) -> bool:
        own = module * teeth / second if inside else module
        # Inside, both rings share one carrier, so more teeth mean a finer module. Outside, it must pass the sun's neck.
        engages = second * (ratio - 1) >= _LEAST_DIFFERENCE if inside else second <= teeth
        printable = (
            limits.MODULE[1]
            >= own
            >= max(limits.MODULE[0], spec.allowances.backlash, min(module, spec.allowances.min_wall))
        )
        return engages and printable and key_scale(spec, root_radius(own, second)) >= stepped_scale(scale)

    possible = [second for second in (counts if inside else range(FEWEST_TEETH, teeth + 1)) if second_fits(second)] or [
        teeth
    ]
    wanted = spec.second_planet_teeth or (teeth * 4 / 3 if inside else teeth * 0.8)
    nearest = min(possible, key=lambda second: (second == teeth and not spec.second_planet_teeth, abs(second - wanted)))
    if spec.second_planet_teeth not in (None, nearest):
        raise DesignError(
            f"--second-planet-teeth {spec.second_planet_teeth} cannot share a spindle with a planet of {teeth} "
            f"and mesh with a ring of whole teeth. The nearest that works is {nearest}."
        )
    return spec.filled(second_planet_teeth=nearest), teeth, scale


def _stages(spec: DrawingSpec, sampler: Sampler, teeth: int, inside: bool) -> list[Gearing]:
    """At the start, a tooth of the planet points into a gap of the fixed gear."""
    fixed = int(teeth * spec.ratio)
    stages = [make_stage(spec, sampler, (fixed, teeth), spec.module, inside, gap_first=True)]
    if (second := spec.second_planet_teeth) and inside:
        stages.append(
            make_stage(spec, sampler, (int(second * spec.ratio), second), spec.module * teeth / second, True, True)
        )
    elif second:
        stages.append(make_stage(spec, sampler, (fixed + teeth + second, second), spec.module, True, second % 2 == 0))
    return stages


def _figures(parts: DrawingParts, stages: list[Gearing], wheels: tuple[str, str], machine: Machine) -> list[Figure]:
    tracer = parts.tracer
    figures = [
        Figure("curve", tracer.name),
        Figure("cusps" if math.isclose(tracer.offset, tracer.planet) else "lobes", tracer.ratio.numerator),
        Figure("turns_to_close", tracer.ratio.denominator),
        Figure("curve_diameter", 2 * (tracer.carrier + tracer.offset), "mm"),
        Figure("pen_play", pen_play(machine, tracer, parts.spec.allowances.backlash), "mm"),
        Figure("leg_circle_diameter", 2 * machine.legs, "mm"),
        Figure("carrier_length", tracer.carrier, "mm"),
        Figure("tracing_link_length", tracer.offset, "mm"),
        Figure("carrier_speed", 1),
    ]
    for stage, wheel, planet in zip(stages, wheels, ("planet", "second_planet"), strict=False):
        is_free = wheel == "ring" and not tracer.inside
        for column, tooth, speed in (
            (
                wheel.replace("-", "_"),
                stage.mesh.teeth.wheel,
                epicycloid.free_ring_speed(parts, stage) if is_free else 0,
            ),
            (planet, stage.mesh.teeth.pinion, tracer.planet_speed),
        ):
            figures += [
                Figure("teeth", tooth.count, "", column),
                Figure("module", tooth.module, "mm", column),
                Figure("pitch_diameter", 2 * abs(tooth.line.radius), "mm", column),
                Figure("speed", speed, "", column),
            ]
    return figures


def _plot(tracer: Tracer, cycle: float) -> Plot:
    angles = np.linspace(0, cycle, 60 * tracer.ratio.numerator + 121)
    series = Series("pen", np.degrees(angles), np.abs(tracer.point(angles)))
    return Plot("The pen's distance from the centre", "crank angle (°)", "distance (mm)", [series])
