"""Build the rotary piston mechanism as a hand-cranked model."""

import math
from collections.abc import Sequence

from cyclogear import limits
from cyclogear.checks.machine import check_design
from cyclogear.commands.mechanisms.gearing import (
    SMALLEST_SCALE,
    choose_teeth,
    gear_thickness,
    make_stage,
    root_radius,
    usual_scale,
)
from cyclogear.commands.mechanisms.kit import Kit, key_scale
from cyclogear.commands.mechanisms.linkage import Linkage
from cyclogear.commands.mechanisms.piston_parts import PistonParts, Plan
from cyclogear.commands.mechanisms.spec import FEWEST_TEETH, HypotrochoidSpec
from cyclogear.curves.roots import last_true
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_least, at_most
from cyclogear.gears.outline import FINEST_SHARE
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, Figure
from cyclogear.model.motion import Body

# The published proportions, in planet pitch radii; the link's is also times the modulus.
_CRANK, _LINK = 0.75, 1.7
_POSITIONS = 36
_HEADLINE = ("ring_teeth", "planet_teeth", "crank", "link", "crank_turns_per_cycle", "mechanical_advantage")


def build(spec: HypotrochoidSpec) -> Design:
    """The model, checked. Its input is the crank."""
    spec, modulus = spec.with_printer(), spec.modulus
    sampler = Sampler(spec, FINEST_SHARE * spec.module)
    spec, teeth, kit, plan, link = _proportion(spec, sampler)
    linkage = Linkage(modulus, plan.crank, link)
    # The planets start half a turn from where one would mesh on +x.
    stage = make_stage(spec, sampler, ((modulus + 1) * teeth, teeth), spec.module, True, gap_first=teeth % 2 == 0)
    assembly = assemble(PistonParts(kit, plan, linkage, stage).steps())
    bodies = assembly.bodies

    ring, *planets = (body for name in ("ring", "planet") for body in bodies if body.part.name == name)
    cycle, radius = math.tau * modulus, spec.module * teeth / 2

    def roll_gears(made: Sequence[Body]) -> tuple[list[Check], None]:
        named = {body.name: body for body in made}
        return stage.check(spec, named["ring"], named["planet-1"], 1 + 1 / modulus), None

    angles = scattered(cycle, _POSITIONS)
    checks, _ = check_design(spec, bodies, sampler.tolerance, roll_gears, angles, assembly.framework(kit.fits))
    figures = [
        Figure("ring_teeth", (modulus + 1) * teeth),
        Figure("planet_teeth", teeth),
        Figure("carrier_arm", plan.arm, "mm"),
        Figure("crank", linkage.crank, "mm"),
        Figure("link", linkage.link, "mm"),
        Figure("crank_turns_per_cycle", modulus),
        Figure("rotor_speed", -1 / modulus),
        *linkage.extremes(),
    ]
    return Design(
        spec=spec,
        title=f"hypotrochoid mechanism, modulus {modulus}",
        bodies=bodies,
        travel=Travel(cycle, cycle),
        tolerance=sampler.tolerance,
        results=figures,
        headline=_HEADLINE,
        checks=checks,
        steps=assembly.steps,
        plots=linkage.plots,
        notes=["The mechanical advantage is a ratio of forces at the joints. It is not an efficiency."],
        joints=assembly.joints,
        tables=[linkage.table()],
        guides=[(ring.motion, (modulus + 1) * radius), *((planet.motion, radius) for planet in planets)],
    )


def _proportion(spec: HypotrochoidSpec, sampler: Sampler) -> tuple[HypotrochoidSpec, int, Kit, Plan, float]:
    """Resolve the teeth, the crank and the link, and find the largest pivots that fit between them."""
    modulus = spec.modulus
    if spec.crank and spec.link and spec.crank >= spec.link:
        raise DesignError(
            f"--crank {spec.crank:g} is not shorter than --link {spec.link:g}, so the links could not go round. "
            f"Leave out --link, or both: their defaults are {_CRANK} and {_LINK * modulus:g} planet pitch radii."
        )

    def plan_for(teeth: int, scale: float, crank: float | None) -> Plan:
        radius = spec.module * teeth / 2
        return Plan(Kit(spec, sampler, scale), modulus, modulus * radius, crank or round(_CRANK * radius, 9))

    def scale_for(teeth: int, crank: float | None, link: float | None) -> float:
        def fits(scale: float) -> bool:
            plan = plan_for(teeth, scale, crank)
            return plan.crank_room >= 0 and plan.slider_clears(link or _LINK * plan.arm)

        largest = key_scale(spec, root_radius(spec.module, teeth))
        if largest < SMALLEST_SCALE or not fits(SMALLEST_SCALE):
            return 0
        return largest if fits(largest) else last_true(fits, SMALLEST_SCALE, largest, 14)

    def room(teeth: int) -> float:
        """Gears are chosen for the published proportions. The user's own gears may suit the user's own links."""
        own = scale_for(teeth, spec.crank, spec.link) if teeth == spec.planet_teeth else 0
        return own or scale_for(teeth, None, None)

    teeth, _ = choose_teeth(spec, range(FEWEST_TEETH, limits.TEETH // (modulus + 1) + 1), 12, room)
    plan = plan_for(teeth, SMALLEST_SCALE, spec.crank)
    link = spec.link or round(_LINK * plan.arm, 9)
    spec = spec.filled(planet_teeth=teeth, crank=plan.crank, link=link, thickness=gear_thickness(spec))
    if plan.crank_room < 0:
        longer = f", and longer than the link of {link:g} mm" if plan.crank >= link else ""
        longest = last_true(lambda crank: scale_for(teeth, crank, link) > 0, 0, plan.crank + plan.crank_room, 14)
        remedy = f"Use --crank {at_most(longest)} or less" if longest else "Leave out --crank and --link"
        raise DesignError(
            f"--crank {plan.crank:g} is too long for the rotor to pass between the planets' pins{longer}. "
            f"{remedy}, or use more --planet-teeth."
        )
    if not plan.slider_clears(link):
        least = last_true(plan.slider_clears, 4 * plan.arm, link)
        raise DesignError(
            f"A --link of {link:g} mm would run the sliders into the rotor's hub or spokes with a --crank of "
            f"{plan.crank:g} mm. Use --link {at_least(least)} or more."
        )
    scale = min(usual_scale(spec), scale_for(teeth, spec.crank, link))
    return spec, teeth, Kit(spec, sampler, scale), plan_for(teeth, scale, spec.crank), link
