"""Choosing a planetary gearbox: with what its spec leaves open, or with its profile and its stages open too."""

import math
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import product
from typing import cast

from cyclogear.errors import DesignError
from cyclogear.sizing import choosing, policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Family, Offer
from cyclogear.stages.gearbox import Gearbox, duty_of
from cyclogear.stages.planetary.gearing import PlanetaryGearing
from cyclogear.stages.planetary.sizing import modules
from cyclogear.stages.planetary.sizing.released import former_names, released_stack
from cyclogear.stages.planetary.spec import PlanetaryProfile, PlanetarySpec

# Planets share their load unevenly, and more so the more there are. Four are the most that the rating allows for.
_MOST_PLANETS = 4
# A gearbox that costs less than this share of the chosen one is worth a note.
_MUCH_LIGHTER = 0.9


def choose(spec: PlanetarySpec) -> Gearbox:
    """The lightest gearbox that does the job, or else the strongest. Raises DesignError if none exists."""
    try:
        return _best(spec)
    except DesignError as refusal:
        raise _with_diameter(spec, refusal) from None


def much_lighter(spec: PlanetarySpec, chosen: Gearbox) -> Gearbox | None:
    """One that is as much use as the chosen gearbox, with another profile or other numbers of stages or planets."""
    duty = duty_of(spec)
    own = replace(spec, stages=len(chosen.casing.stages))
    others = [other for other in variants(spec) if other != own and other.profile == "involute"]
    needed = min(duty.needed, duty.strength(chosen.ratings))
    found = policy.lightest(policy.below(offers(others, duty), _MUCH_LIGHTER * chosen.cost), needed)
    if found and duty.torque and duty.is_survived_by(chosen.ratings):
        found = choosing.surviving(partial(offers, others), duty, found)
    return found.machine if found and found.cost < _MUCH_LIGHTER * chosen.cost else None


def variants(spec: PlanetarySpec) -> list[PlanetarySpec]:
    """The spec with each profile, each number of stages and three or four planets, as far as it leaves those open.

    Cycloidal teeth are the weaker. So they can win only at the least module, where room and not load sets the size.
    """
    has_counts = bool(spec.sun_teeth or spec.planet_teeth or spec.teeth)
    profiles: list[tuple[PlanetaryProfile, float | None]] = [("involute", spec.module)]
    profiles += [("radial", module) for module in modules.standard_modules(spec)[:1]]
    stages = spec.stage_counts if has_counts or spec.stages or spec.split_ring else spec.reaching_counts
    planets = [spec.planets] if has_counts or spec.planets or spec.split_ring else [None, _MOST_PLANETS]
    found = []
    for (profile, module), count, number in product(profiles, stages, planets):
        with suppress(DesignError):
            found.append(replace(spec, profile=profile, module=module, stages=count, planets=number))
    return found


def offers(specs: Iterable[PlanetarySpec], duty: Duty) -> list[Offer[Gearbox]]:
    """Those of all these specs that have any."""

    def unless_refused(family: Family[Gearbox]) -> Family[Gearbox]:
        def members(needed: float) -> Iterable[Offer[Gearbox]]:
            try:
                return family.open(needed)
            except DesignError:
                return []

        return Family(family.cost, members)

    return [unless_refused(modules.family(spec, duty)) for spec in specs]


def _best(spec: PlanetarySpec) -> Gearbox:
    duty = duty_of(spec)
    if spec.is_single or spec.split_ring:
        own, usual = spec, modules.smallest(spec, duty)[1]
    else:
        usual = released_stack(spec, duty)
        own = spec.filled(stages=len(usual.sets))
    found = choosing.choose(lambda duty: [modules.family(own, duty)], duty) if duty.needed else None
    more = [spec.filled(stages=count) for count in spec.stage_counts if count > len(usual.sets)]
    if found and more and duty.torque and not duty.is_done_by(found.ratings):
        # A further stage may do what these cannot, and it takes none of their files away.
        found = choosing.choose(partial(offers, [own, *more]), duty) or found
        own = spec.filled(stages=len(found.casing.stages))
    if found and duty.motor_torque:
        # Its saved design would not know what share of a stall it was sized for. So its options decide.
        stated = own.filled(**found.options)
        found = choosing.choose(lambda duty: [modules.family(stated, duty)], duty) or found
    choice = cast(PlanetaryGearing, found.gearings[0]).choice if found else usual
    return Gearbox(spec, (PlanetaryGearing(spec, choice, former_names(usual, choice)),))


def _with_diameter(spec: PlanetarySpec, refusal: DesignError) -> DesignError:
    """The refusal, with the diameter that works if that is all that is wrong."""
    if spec.diameter:
        with suppress(DesignError):
            least = math.ceil(_best(replace(spec, diameter=None)).width)
            _best(replace(spec, diameter=least))
            return DesignError(f"{refusal} Or use --diameter {least}.")
    return refusal
