"""Which train to build: that of the fewest stages, unless a torque or a printer's bed makes another one better."""

import math
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

from cyclogear import limits
from cyclogear.errors import DesignError
from cyclogear.hardware.mass import bearing_mass, cylinder, steel
from cyclogear.materials import YIELD_MARGIN, Material
from cyclogear.stages.spur.search.exact import Train
from cyclogear.stages.spur.search.finder import find
from cyclogear.stages.spur.sized import Sized, sides
from cyclogear.stages.spur.sizing import size_train
from cyclogear.stages.spur.spec import TrainSpec

Bed = tuple[float, float]

# Longer trains are tried until this many in a row are no better.
_MOST_MISSES = 2
# No stages are added past this mean ratio for each. The wheels are then hardly larger than their pinions.
_FLATTEST_STAGE = 1.8
# A further stage has more parts, and must make the volume smaller by at least this factor; by more if the only
# load that is known is a motor's stall.
_WORTH_A_STAGE = 1.02
_WORTH_FOR_STALL = 1.2
# In the motor's own torques. A train that survived a stall through a high ratio would dwarf its motor.
_MOST_FOR_MOTOR = 5
# The plates fill at least this share of the box around them.
_PLATE_FILL = 0.6
# With its spacers, pillars and screws, a train weighs at least this many times its plates and gears.
_WHOLE_TO_COUNTED = 1.45
# In N·m: the least that a spec takes.
_LEAST_TORQUE = 1e-9


class TrainChoice(NamedTuple):
    """Tooth counts with their machine, and whether no better counts of that length can exist."""

    train: Train
    sized: Sized
    is_proven: bool


@lru_cache(maxsize=8)
def choose(spec: TrainSpec, bed: Bed | None = None) -> TrainChoice:
    """With a load, the machine of the least volume. With a bed, one whose parts fit that comes first.

    A going train has no friction to spare, so only a bed gives it more stages.
    """
    worth = _WORTH_A_STAGE if spec.torque else _WORTH_FOR_STALL
    spec = replace(spec, torque=spec.torque or torque_for_motor(spec))
    (train, *_), is_proven = find(spec)
    best = first = TrainChoice(train, size_train(spec, train.stages), is_proven)
    if spec.fixed_counts:
        return best

    def rank(choice: TrainChoice) -> tuple[float, float]:
        volume = math.prod(choice.sized.size) * worth ** len(choice.train.stages)
        return _past_bed(choice.sized, bed), volume if spec.torque and not spec.is_going_train else 0.0

    # One stage more would turn a clock's hand backwards, or do away with an idler, whose files a Makefile may ask for.
    step = 2 if spec.is_going_train or spec.reverted or spec.needs_idler(len(train.stages)) else 1
    most = min(limits.STAGES, math.floor(math.log(train.ratio, _FLATTEST_STAGE)))
    most = len(train.stages) if spec.stages or spec.closest else max(most, len(train.stages))
    misses = 0
    for stages in range(len(train.stages), most + 1, step):
        if misses == _MOST_MISSES or not any(rank(best)):
            break
        others = [other for other in _others(spec, first, stages) if _has_same_teeth(other, first)]
        better = min([best, *others], key=rank)
        misses = misses + 1 if better is best and stages > len(train.stages) else 0
        best = better
    return best


def torque_for_motor(spec: TrainSpec) -> float | None:
    """The torque all day of a train whose peak is its motor's stall."""
    if not (motor := spec.stall_torque):
        return None
    gain, face = float(1 / spec.target if spec.step_up else spec.target), spec.motor_face
    # A motor that is turned down is no smaller for that, and nor is its train.
    most = _MOST_FOR_MOTOR * max(motor, (face and face.torque) or 0.0)
    return max(min(motor * gain / YIELD_MARGIN, most), _LEAST_TORQUE)


def least_mass(sized: Sized, material: Material) -> float:
    """In g: no train of this size is lighter."""
    width, depth = sides(sized.plate_discs)
    plates = _PLATE_FILL * 2 * sized.frame.plate * width * depth / 1000
    gears = sum(
        cylinder(2 * own.line.radius, link.top - link.bottom)
        for link in sized.links
        for own in (link.teeth.wheel, link.teeth.pinion)
    )
    return _WHOLE_TO_COUNTED * (plates + gears) * material.density + sum(
        steel(cylinder(arbor.rod.diameter, sized.frame.roof)) + 2 * bearing_mass(arbor.rod.bearing)
        for arbor in sized.arbors[1:]
    )


def _others(spec: TrainSpec, first: TrainChoice, stages: int) -> list[TrainChoice]:
    """The best counts of this many stages, with the steepest stage last and with it first."""
    try:
        is_first = stages == len(first.train.stages)
        (train, *_), is_proven = ([first.train], first.is_proven) if is_first else find(replace(spec, stages=stages))
    except DesignError:
        return []
    found = []
    for order in dict.fromkeys((train, Train(train.stages[::-1]))):
        with suppress(DesignError):
            if order != first.train:
                found.append(TrainChoice(order, size_train(spec, order.stages), is_proven))
    return found


def _has_same_teeth(other: TrainChoice, first: TrainChoice) -> bool:
    """Small wheels cannot have lanterns beside them, and no gain in size is worth losing those."""
    pairs = zip(other.sized.stages, first.sized.stages, strict=False)
    return all(one.teeth.form.profile == two.teeth.form.profile for one, two in pairs)


def _past_bed(sized: Sized, bed: Bed | None) -> float:
    """In mm: by how much a plate or the largest wheel is too large."""
    if not bed:
        return 0.0
    wheel = 2 * max(arbor.large.reach for arbor in sized.arbors)
    narrow, wide = sorted(sides(sized.plate_discs))
    return max(max(narrow, wheel) - min(bed), wide - max(bed), 0.0)
