"""Reducers as offers to the search: in every diameter, or in the one that was given."""

import math
from collections.abc import Sequence
from contextlib import suppress
from functools import cache, partial
from itertools import pairwise, product

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.hardware.mass import cylinder
from cyclogear.housings.coaxial.mass import least_mass
from cyclogear.housings.coaxial.plan import thicker_shafts
from cyclogear.housings.coaxial.shell import THIN_SCREW, WIDEST_FOR_THIN_SCREWS, housing_screw
from cyclogear.sizing.duty import Duty, weight
from cyclogear.sizing.policy import Family, Offer
from cyclogear.sizing.ranges import SizeRange, growing
from cyclogear.stages.cycloidal.sizing.attempts import DIAMETERS, STRIDE, Attempts, given_circle, is_sized, strides
from cyclogear.stages.cycloidal.sizing.drive import EXTRA_SOCKET, Drive, concessions_of
from cyclogear.stages.cycloidal.sizing.proportions import first_possible
from cyclogear.stages.cycloidal.sizing.shortlist import Shortlist
from cyclogear.stages.cycloidal.sizing.trial import Tier
from cyclogear.stages.cycloidal.spec import ClearanceMethod, DriveSpec

# In mm: the thicknesses of discs, which suit the widths of bearings. Thicker ones grow by the factor.
_THICKNESSES = (
    4,
    5,
    6,
    7,
    8,
    9,
    10,
    12,
    14,
    16,
    18,
    21,
    24,
    28,
    32,
    *(round(32 * 1.18**step) for step in range(1, 22)),
)
# Discs are from this to that many times their usual thickness, where the diameter is free and where it is not.
_FOR_FREE_SIZE = (0.65, 1.9)
_FOR_GIVEN_SIZE = (0.6, 3.0)
# Stock pins and bearings can make a reducer this many times as strong as a slightly larger one.
_STOCK_LUCK = 1.1
# So a housing of a given size may also hold a ring of these shares of its room, if that is stronger, or is lighter
# by the factor.
_RING_SHARES = (0.8, 0.84, 0.88, 0.91, 0.94, 0.97, 1.0)
_WORTH_FULL_SIZE = 1.08
# It may also have thin screws in place of the usual ones, if nothing else takes the torque.
_WORTH_USUAL_SCREWS = 5.0
# A reducer stops growing when it carries this share of what its key can. It also stops at this many diameters of its
# shaft, if its meshes are so many times as strong as what is on that shaft.
_AT_KEY = 0.97
_MOST_SHAFT_DIAMETERS = 23
_MESHES_TO_SPARE = 1.5
# At least this share of a reducer's volume is steel.
_LEAST_STEEL = 0.04
# Discs alone weigh at least this share of a solid cylinder of the housing's diameter.
_LEAST_DISC_FILL = 0.2


def drive_offers(spec: DriveSpec, duty: Duty) -> list[Offer[Drive]]:
    """Raises Misfit if the spec has no reducer at all."""
    attempts = first_possible(spec, duty._replace(is_for_survival=False))[0]
    return _of_given_size(attempts, duty) if is_sized(spec) else _of_any_size(attempts, duty)


def _of_any_size(attempts: Attempts, duty: Duty) -> list[Offer[Drive]]:
    """A reducer that may grow gives up nothing for its torque."""
    diameters = [diameter for diameter in DIAMETERS if diameter <= duty.widest]
    ends = strides(diameters, STRIDE)[1:] or diameters
    groups = [[size for size in diameters if low < size <= high] for low, high in pairwise([0, *ends])]
    ranges = cache(partial(_Diameters, attempts, duty))

    def offers(group: Sequence[float]) -> list[Offer[Drive]]:
        return [ranges(own).family(group) for own in _thicknesses(attempts, group[-1], _FOR_FREE_SIZE)]

    def is_outgrown(diameter: float) -> bool:
        return any(ranges(own).is_outgrown(diameter) for own in _thicknesses(attempts, diameter, _FOR_FREE_SIZE)[-1:])

    return growing(groups, ranges(_THICKNESSES[0]).least_cost, offers, is_outgrown)


def _of_given_size(first: Attempts, duty: Duty) -> list[Offer[Drive]]:
    """Margins are given up for the torque, and last of all the round gap: a shaped one is far more likely to bind."""
    spec = first.spec
    methods: list[ClearanceMethod] = (
        [first.method] if spec.clearance_method or spec.disc_only else [first.method, "shaped"]
    )
    tiers = [first.tier, Tier.SOUND] if first.tier == Tier.WITH_MARGINS else [first.tier]
    thicknesses = _thicknesses(first, spec.diameter, _FOR_GIVEN_SIZE)
    sizes = (
        [0.0]
        if not spec.diameter
        else [spec.diameter]
        if given_circle(spec)
        else [share * spec.diameter for share in _RING_SHARES]
    )
    # Just past the size at which the housing's screws get thicker, a ring has less room than just before it.
    may_thin = not spec.screw_diameter and (spec.diameter or math.inf) <= WIDEST_FOR_THIN_SCREWS
    is_thick = may_thin and housing_screw(spec, spec.diameter or 0.0, 0.0).size > THIN_SCREW
    specs = [(spec, 1.0), *([(spec.filled(screw_diameter=THIN_SCREW), _WORTH_USUAL_SCREWS)] if is_thick else [])]
    return [
        _Diameters(first._replace(spec=own, tier=tier, method=method), duty, thickness, worth).family(sizes)
        for (own, worth), thickness, method, tier in product(specs, thicknesses, methods, tiers)
    ]


def _thicknesses(attempts: Attempts, diameter: float | None, factors: tuple[float, float]) -> list[float]:
    """Those that are in proportion, or thinner ones for a short shaft; from the thinnest up."""
    least, most = (factor * attempts.usual_thickness(diameter) for factor in factors)
    found = set()
    for wanted in [float(own) for own in _THICKNESSES if least <= own <= most] or [least]:
        with suppress(Misfit):
            found.add(attempts.trial(diameter, wanted).thickness)
    return sorted(found)


class _Diameters(SizeRange[Drive]):
    """Reducers whose discs have one thickness.

    In a housing of a given diameter, a smaller size is that of the ring alone. A size of 0 follows from the pin circle.
    """

    def __init__(self, attempts: Attempts, duty: Duty, thickness: float, worth: float = 1.0) -> None:
        self.attempts, self.spec, self.duty = attempts, attempts.spec, duty
        self.thickness, self.worth = thickness, worth
        self._lists: dict[tuple[float, float | None], tuple[float, Shortlist | None]] = {}

    def least_cost(self, size: float) -> float:
        """With the concessions that all of them make."""
        spec, attempts = self.spec, self.attempts
        across, height = spec.diameter or size or given_circle(spec) or 0.0, spec.discs * self.thickness
        mass = least_mass(across, height, spec.made_of, _LEAST_STEEL)
        if spec.disc_only:
            mass = _LEAST_DISC_FILL * cylinder(across, height) * spec.made_of.density
        return mass * self._worth(size) * weight(concessions_of(spec, attempts.tier, attempts.method))

    def may_reach(self, size: float, needed: float) -> bool:
        """A thicker shaft may make up for weak cams."""
        if not (found := self._shortlist(size, None, needed)):
            return False
        return _STOCK_LUCK * (found.of_meshes if self._thicker(found) else found.strongest) >= needed

    def is_outgrown(self, size: float) -> bool:
        """Whether a given shaft, bore or output keeps a larger reducer from being much stronger."""
        spec = self.spec
        has_given_input = bool(spec.bore or bearings.named(spec.cam_bearing)) or not thicker_shafts(spec, 0.0)
        has_given_output = bool(spec.output_bearing or spec.output_shaft_diameter)
        if not (has_given_input or has_given_output) or not (found := self._shortlist(size, None, 0.0)):
            return False
        if found.is_held_back() or not has_given_input:
            return found.is_held_back()
        is_wide = size >= _MOST_SHAFT_DIAMETERS * found.trial.shaft
        is_at_key = not self._thicker(found) and found.strongest >= _AT_KEY * found.of_best_key
        return is_at_key or (is_wide and found.of_meshes >= _MESHES_TO_SPARE * found.strongest)

    def offers(self, size: float, needed: float, shaft: float | None = None) -> list[Offer[Drive]]:
        """With the usual shaft, and with a thicker one if that is all that they lack."""
        if not (found := self._shortlist(size, shaft, needed)):
            return []
        own = found.offers(needed, self._worth(size))
        if found.strongest < needed <= found.of_meshes and (thicker := self._thicker(found)):
            own.append(Family(self.least_cost(size), partial(self.offers, size, shaft=thicker)))
        return own

    def _worth(self, size: float) -> float:
        return self.worth * (_WORTH_FULL_SIZE if size < (self.spec.diameter or 0) else 1.0)

    def _thicker(self, found: Shortlist) -> float | None:
        trial = found.trial
        return next(iter(thicker_shafts(self.spec, trial.shaft)), None) if trial.is_housed else None

    def _shortlist(self, size: float, shaft: float | None, needed: float) -> Shortlist | None:
        """One that was made for less strength serves again."""
        least = needed / _STOCK_LUCK
        if self._lists.get((size, shaft), (math.inf,))[0] > least:
            self._lists[size, shaft] = least, None
            with suppress(Misfit):
                given = self.spec.diameter
                trial = self.attempts.trial(given or size or None, self.thickness)
                trial = trial._replace(
                    has_inner_circles=True,
                    extra_socket=EXTRA_SOCKET if self.duty.torque else 0.0,
                    shaft=shaft or trial.shaft,
                    room_share=size / given if given else 1.0,
                )
                self._lists[size, shaft] = least, Shortlist(trial, self.duty, least)
        return self._lists.get((size, shaft), (0.0, None))[1]
