"""Planetary gearboxes of one kind, profile and number of stages, as offers in rising modules."""

import math
from collections.abc import Iterator
from contextlib import suppress
from functools import lru_cache, partial
from itertools import pairwise

from cyclogear.errors import DesignError, Misfit, UnsoundError
from cyclogear.gears.strength import MODULES
from cyclogear.hardware import bearings
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import asked_shaft
from cyclogear.hardware.motors import Shaft
from cyclogear.housings.coaxial.mass import casing_mass, least_mass
from cyclogear.housings.coaxial.plan import thicker_shafts
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.housings.coaxial.shell import THIN_SCREW, WIDEST_FOR_THIN_SCREWS
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Family, Offer
from cyclogear.sizing.ranges import SizeRange, growing
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.counts import NEAR_ENOUGH, USUAL_FEWEST
from cyclogear.stages.planetary.gearing import PlanetaryGearing
from cyclogear.stages.planetary.rating import key_torque
from cyclogear.stages.planetary.sizing import single, split, stacked
from cyclogear.stages.planetary.sizing.load import Load, best_key
from cyclogear.stages.planetary.sizing.stack_counts import STACK_FEWEST
from cyclogear.stages.planetary.spec import FEWEST_TEETH, PlanetarySpec

_USUAL_MODULE = 1.0
# A tooth's neck is about this many modules, and should be a printable wall.
_NECK = 0.9
# Printed gears need no standard module. Those between the standard ones are this share apart at most, in round steps.
_FINEST_SHARE = 0.05
_STEPS = (5.0, 2.0, 1.0, 0.5, 0.25, 0.2, 0.1, 0.05)
# Drawn teeth can be this many times as strong as their estimate, or as those of the next larger module.
_BETTER_THAN_ESTIMATED = 1.45
# A stronger gearbox can have a smaller output bearing, and then weigh this share of a weaker one.
_LIGHTER_THAN_ESTIMATED = 0.98
# A key that has this many times the needed strength has not made the gears any wider.
_KEY_TO_SPARE = 1.2
# Gears of this many times the least module have room for the best hub, if any have.
_MODULES_FOR_HUB = 1.5
# Gears stop growing at this many times the strength of a given output.
_GEARS_TO_SPARE = 1.5
# Screws of a stock length are worth this many times the casing's mass.
_WORTH_STOCK_SCREWS = 1.05
# An exact ratio is worth this many times the mass; or only the second, if the user allows a tolerance.
WORTH_EXACTNESS = 1.3
WORTH_WITHIN_TOLERANCE = 1.03
# No split ring has fewer teeth in its fixed ring, and no stack in its last one.
_FEWEST_IN_SPLIT_RING = 42
_FEWEST_IN_STACK = 36
# At least this share of a planetary gearbox's volume is steel.
_LEAST_STEEL = 0.02
# In modules: the least that a stage adds to a gearbox's height.
_LEAST_STAGE = 8


def standard_modules(spec: PlanetarySpec) -> list[float]:
    """The given module, or those that the printer makes well."""
    least = max(_USUAL_MODULE, spec.allowances.min_wall / _NECK, 2 * spec.allowances.backlash)
    return [spec.module] if spec.module else [module for module in MODULES if module >= least]


def at_module(spec: PlanetarySpec, module: float, load: Load) -> tuple[PlanetaryChoice, bool]:
    """The gearbox, and whether its gears take the load. Raises Misfit if there is none."""
    kind = split if spec.split_ring else single if spec.is_single else stacked
    choice, is_strong = kind.at_module(spec, module, load)
    shaft = choice.bay.input.shaft
    if spec.motor_face and shaft != asked_shaft(spec, shaft.diameter, spec.hollow_diameter):
        # The saved design states the longer shaft or flat, which can allow a better hub. This one gets that too.
        return kind.at_module(spec.filled(shaft_length=shaft.length, flat_length=shaft.flat_length), module, load)
    return choice, is_strong


def smallest(spec: PlanetarySpec, duty: Duty) -> tuple[float, PlanetaryChoice]:
    """The least standard module that has a gearbox, and that gearbox without a load. Raises DesignError if none has."""
    first: Misfit | None = None
    for module in standard_modules(spec):
        try:
            return module, at_module(spec, module, Load(duty, 0.0))[0]
        except Misfit as misfit:
            first = first or misfit
    reason = first.reason if first else "no module is large enough for the printer"
    raise DesignError(
        f"These options cannot make a {spec.ratio}:1 planetary gearbox: {reason}. "
        "Leave out --module, --diameter, the counts or the bearings, to have them chosen for you."
    )


def family(spec: PlanetarySpec, duty: Duty) -> Family[Gearbox]:
    """All gearboxes of a spec that leaves one number of stages. Opening it raises DesignError if there is none."""
    modules = _Modules(spec, duty)

    def members(_: float) -> list[Offer[Gearbox]]:
        first = smallest(spec, duty)[0]
        standard = [module for module in standard_modules(spec) if module >= first]
        groups = [[first], *(_up_to(*pair) for pair in pairwise(standard))]
        return growing(groups, modules.least_cost, lambda group: [modules.family(group)], modules.is_outgrown)

    return Family(modules.least_cost(min(standard_modules(spec), default=0.0)), members)


def _up_to(low: float, high: float) -> list[float]:
    """The modules above one standard module, up to the next."""
    step = next(step for step in _STEPS if step <= _FINEST_SHARE * low + 1e-9)
    return [round(low + step * index, 2) for index in range(1, math.ceil((high - low) / step - 1e-6))] + [high]


class _Modules(SizeRange[Gearbox]):
    """Each module has the fewest teeth that hold the shaft and the axles, and the least face width for the load."""

    def __init__(self, spec: PlanetarySpec, duty: Duty) -> None:
        self.spec, self.duty, self.fits = spec, duty, Fits.of(spec, spec.allowances.pivot_clearance)
        self._rough = lru_cache(maxsize=64)(self._estimated)
        self.has_free_shaft = bool(thicker_shafts(spec, 0.0))

    def least_cost(self, size: float) -> float:
        """That of the smallest ring that could make the ratio."""
        spec = self.spec
        stages = 2 if spec.split_ring else spec.stage_counts[0]
        height = min(stages * _LEAST_STAGE * size, stages * (spec.thickness or math.inf))
        return least_mass(spec.diameter or self._least_width(size), height, spec.made_of, _LEAST_STEEL)

    def may_reach(self, size: float, needed: float) -> bool:
        """By an estimate of the teeth. A module that has no room says nothing of the smaller ones."""
        if not (rough := self._rough(size, needed)):
            return True
        choice, is_strong = rough
        return (is_strong or not needed) and (self.has_free_shaft or self._drives(choice.bay.input.shaft, size, needed))

    def is_outgrown(self, size: float) -> bool:
        """Whether larger gears would be too wide, or stronger than the best key that a given shaft can have."""
        spec = self.spec
        if self._least_width(size) > min(self.duty.widest, spec.diameter or math.inf):
            return True
        if self._is_held_back(size):
            return True
        if self.has_free_shaft or not (rough := self._rough(size, math.inf)):
            return False
        choice, is_strong = rough
        has_best_key = (
            key_torque(choice, spec.made_of) >= best_key(spec, choice.bay.input.shaft, size, self.fits) - 1e-9
        )
        return is_strong and (has_best_key or size >= _MODULES_FOR_HUB * standard_modules(spec)[0])

    def offers(self, size: float, needed: float) -> list[Offer[Gearbox]]:
        """Teeth are drawn only if a gearbox for somewhat less strength could win."""
        if not (rough := self._rough(size, needed)):
            return []
        least = Gearbox(self.spec, (PlanetaryGearing(self.spec, rough[0]),)).mass
        return [Family(_LIGHTER_THAN_ESTIMATED * least, partial(self._drawn, size))]

    def _is_held_back(self, module: float) -> bool:
        """Whether the gears can be much stronger than an output that the user has fixed."""
        spec = self.spec
        if not (bearings.named(spec.output_bearing) or spec.output_shaft_diameter):
            return False
        if not (rough := self._rough(module, math.inf)):
            return False
        limits = torque_limits(rough[0].casing, self.fits, spec.made_of)
        torque = _GEARS_TO_SPARE * limits.get("output shaft key", limits.get("output screws", math.inf))
        with suppress(Misfit, UnsoundError):
            return at_module(spec, module, Load(Duty(torque), torque, is_rough=True))[1]
        return False

    def _estimated(self, module: float, needed: float) -> tuple[PlanetaryChoice, bool] | None:
        try:
            return self._with_lightest_screws(
                self.spec, module, Load(self.duty, needed / _BETTER_THAN_ESTIMATED, is_rough=True)
            )
        except (Misfit, UnsoundError):
            return None

    def _drawn(self, size: float, needed: float) -> Iterator[Offer[Gearbox]]:
        """With the usual shaft, and with thicker ones for as long as the key is too weak or may have set the width."""
        spec = self.spec
        while gearbox := self._sized(spec, size, needed):
            error = abs(gearbox.ratio_error)
            worth = 1.0 if not error else WORTH_EXACTNESS if self.duty.tolerance is None else WORTH_WITHIN_TOLERANCE
            if self.duty.admits(gearbox.width, error):
                yield Candidate(worth * gearbox.cost, self.duty.strength(gearbox.ratings), gearbox)
            key = gearbox.ratings.only("sun's key")
            shafts = (
                asked_shaft(spec, own, spec.hollow_diameter)
                for own in thicker_shafts(self.spec, gearbox.casing.input.shaft.diameter)
            )
            thicker = next((shaft for shaft in shafts if self._drives(shaft, size, needed)), None)
            if self.duty.strength(key) >= _KEY_TO_SPARE * needed or not thicker:
                return
            spec = self.spec.filled(shaft_diameter=thicker.diameter)

    def _sized(self, spec: PlanetarySpec, module: float, needed: float) -> Gearbox | None:
        """The parts are chosen before all losses are known. If they fall short, they are chosen for that much more."""

        def sized_for(strength: float) -> Gearbox:
            choice = self._with_lightest_screws(spec, module, Load(self.duty, strength))[0]
            return Gearbox(self.spec, (PlanetaryGearing(self.spec, choice),))

        try:
            gearbox = sized_for(needed)
            share = self.duty.strength(gearbox.ratings) / needed if needed else 1.0
            return sized_for(needed / share) if 1 / _BETTER_THAN_ESTIMATED < share < 1 else gearbox
        except (Misfit, UnsoundError):
            return None

    def _with_lightest_screws(self, spec: PlanetarySpec, module: float, load: Load) -> tuple[PlanetaryChoice, bool]:
        """Thin threaded rods replace thicker screws if they are strong enough, and their narrower rim saves enough."""
        usual = at_module(spec, module, load)
        shell = usual[0].casing.shell
        if spec.screw_diameter or shell.screw.size <= THIN_SCREW or shell.diameter > WIDEST_FOR_THIN_SCREWS:
            return usual
        try:
            thin = at_module(spec.filled(screw_diameter=THIN_SCREW), module, load)
        except Misfit:
            return usual
        before, after = (casing_mass(own[0].casing, self.fits, spec.made_of) for own in (usual, thin))
        needed = self.duty.torque_for(self.duty.needed, float(spec.target))
        is_strong = torque_limits(thin[0].casing, self.fits, spec.made_of)["housing screws"] >= needed
        return thin if is_strong and _WORTH_STOCK_SCREWS * after < before else usual

    def _drives(self, shaft: Shaft, module: float, needed: float) -> bool:
        """Whether the best key on a shaft would pass on enough, if nothing were lost."""
        ratio = float(self.spec.target * (1 + NEAR_ENOUGH))
        return best_key(self.spec, shaft, module, self.fits) * ratio / 1000 >= self.duty.torque_for(needed, ratio)

    def _least_width(self, module: float) -> float:
        spec = self.spec
        if spec.sun_teeth or spec.planet_teeth or spec.teeth:
            ring = 3.0 * FEWEST_TEETH
        elif spec.is_single:
            ring = USUAL_FEWEST * (float(spec.target) - 1)
        elif spec.split_ring:
            ring = _FEWEST_IN_SPLIT_RING
        else:
            ring = max(_FEWEST_IN_STACK, STACK_FEWEST * (float(spec.target) ** (1 / spec.stage_counts[0]) - 1))
        return module * ring + room.RIM
