"""Choosing each stage's module, and the frame that holds the stages.

A stage starts at the least module that takes its load. It grows while its pinion cannot hold its rod, or while its
arbors are too close for the wheels of the stages beside it.
"""

import cmath
import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace

from cyclogear import limits
from cyclogear.errors import DesignError, Misfit
from cyclogear.hardware import stock
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.fits import LAYER
from cyclogear.hardware.stock import SCREWS, Screw
from cyclogear.inputs.options import flag
from cyclogear.stages.spur import layout, loads
from cyclogear.stages.spur.layout import Cylinder
from cyclogear.stages.spur.sized import STUB, Frame, Sized, sides
from cyclogear.stages.spur.spec import StageCounts, TrainSpec
from cyclogear.stages.spur.stacking import Grow, Stacker
from cyclogear.stages.spur.stages import loaded_module

_PILLAR_SCREWS = (3, 4, 5, 6, 8)
# In mm: what a pillar that is a tube has beyond its screw.
_TUBE_PILLAR = 3.0
# In mm: from the table up to a motor or to the end of a shaft.
_OFF_TABLE = 2.0
# The layout is tried in this many directions within half a turn, for the smallest box.
_TURNS = 36
_MOST_ROUNDS = 400
_TORQUE_SHARES = (1, 1 / 2, 1 / 4)
# A stage that must grow does so by at least this factor.
_GROWTH = 1.03


def size_train(spec: TrainSpec, counts: Sequence[StageCounts]) -> Sized:
    """Raises DesignError if the stages cannot be made to clear each other.

    Where given modules have no room for the usual rods, or for those that the torque needs, the rods are thinner, and
    the rating says so.
    """
    if not spec.stage_modules:
        return _grown(spec, counts)
    for torque in dict.fromkeys(spec.torque and share * spec.torque for share in _TORQUE_SHARES):
        with suppress(DesignError):
            return _grown(replace(spec, torque=torque), counts)
    return _grown(replace(spec, torque=None), counts, is_lean=True)


def _grown(spec: TrainSpec, counts: Sequence[StageCounts], is_lean: bool = False) -> Sized:
    fixed = spec.each_stage("stage_modules")
    modules = list(fixed) or [loaded_module(spec, counts, stage) for stage in range(len(counts))]
    is_paired = spec.reverted and len(counts) == 2 and not spec.needs_idler(2)
    reason = ""
    for _ in range(_MOST_ROUNDS):
        if is_paired and not fixed:
            distance = max(module * sum(stage) for module, stage in zip(modules, counts, strict=True))
            modules = [distance / sum(stage) for stage in counts]
        try:
            return _framed(spec, Stacker(spec, counts, modules, is_lean).stacked())
        except Misfit as misfit:
            longer = f"{flag(misfit.options[0])} {misfit.least:g}"
            raise DesignError(f"This motor cannot drive the train: {misfit.reason}. Use {longer} or more.") from None
        except Grow as grow:
            reason = f"{grow.reason} in stage {grow.stage + 1}"
            modules[grow.stage] = math.ceil(20 * modules[grow.stage] * max(grow.factor, _GROWTH)) / 20
            if fixed or max(modules) > limits.MODULE[1]:
                break
    remedy = "Leave out --stage-modules." if fixed else "Use a larger --min-teeth, other --stages, or less --torque."
    raise DesignError(f"These stages cannot be laid out: {reason}. {remedy}")


def _framed(spec: TrainSpec, stacked: Sized) -> Sized:
    """With the smallest screws that are sold long enough, and whose pillars and feet take the torque."""
    cylinders = [_cylinders(stacked, index) for index in range(stacked.last + 1)]
    stacked = stacked._replace(centres=_centres(stacked, cylinders))
    unit = loads.unit_loads(stacked, spec.made_of.friction)
    for size in _PILLAR_SCREWS:
        screw = SCREWS[size]
        if stacked.frame.roof + screw.size > screw.longest and size != _PILLAR_SCREWS[-1]:
            continue
        sized = stacked._replace(frame=_frame(stacked, screw, cylinders))
        if min(loads.frame_limits(sized, unit, spec.made_of).values()) >= (spec.torque or 0):
            break
    return _squared(sized, cylinders)


def _cylinders(sized: Sized, index: int) -> list[Cylinder]:
    """An arbor's members, its spacers, and what it takes of the plates."""
    fits, links, arbor, found = sized.fits, sized.links, sized.arbors[index], []
    rod, plate, ceiling = arbor.rod, sized.frame.plate, sized.frame.ceiling
    for member in arbor.members:
        meshing = tuple(
            number
            for number in (index - 1, index)
            if member.link is not None and 0 <= number < len(links) and links[number].stage == links[member.link].stage
        )
        if member.is_lantern and member.link is not None:
            member = member._replace(reach=links[member.link].teeth.pinion.tip_radius)
        found.append(Cylinder(member.reach, member.bottom, member.top, meshing))
    is_pipe = sized.is_pipe(index)
    bottom, top = arbor.span
    if not is_pipe:
        found.append(Cylinder(sized.spacer(index, bottom - plate)[1] / 2, plate + 1, bottom - 1))
    found.append(Cylinder(sized.spacer(index, ceiling - top)[1] / 2, top + 1, ceiling - 1))
    if sized.room and index in (0, sized.last):
        found.append(Cylinder(sized.room[0] / 2, ceiling - sized.room[1], ceiling - 1))
    seat = (rod.bearing.outside if rod.bearing else rod.diameter) + fits.running + max(fits.hole, fits.seat)
    in_bottom = sized.motor.pilot + fits.hole if sized.motor and index == 0 else seat
    in_top = sized.pipe + fits.running + fits.hole if is_pipe else seat
    found.append(Cylinder((in_bottom + fits.wall) / 2, 0, 1))
    return [*found, Cylinder((in_top + fits.wall) / 2, ceiling + 1, ceiling + plate)]


def _motor_screws(sized: Sized) -> list[tuple[complex, Cylinder]]:
    if not sized.motor:
        return []
    radius = (motor_mount.counterbore(sized.motor) + sized.fits.hole + sized.fits.wall) / 2
    return [(centre, Cylinder(radius, 0, 1)) for centre in motor_mount.bolt_centres(sized.motor)]


def _centres(sized: Sized, cylinders: Sequence[Sequence[Cylinder]]) -> list[complex]:
    links = sized.links
    distances = [link.teeth.centre_distance for link in links]
    neighbours = [(index, index, index + 1) for index in range(len(links))]
    if sized.pipe:
        neighbours += [(0, 1, len(links)), (len(links) - 1, 0, len(links) - 1)]
        if len(links) == 2 and not math.isclose(*distances):
            raise Grow(distances.index(min(distances)), 1.0, "the two centre distances differ")
    for number, one, other in neighbours:
        needed = layout.least_distance(cylinders[one], cylinders[other])
        if needed > distances[number] + 1e-9:
            raise Grow(links[number].stage, min(needed / distances[number], 1.5), "a wheel would touch the next arbor")
    centres = layout.place_arbors(cylinders, distances, _motor_screws(sized), bool(sized.pipe))
    if centres is None:
        raise Grow(links[distances.index(min(distances))].stage, 1.1, "the arbors find no places")
    return centres


def _frame(sized: Sized, screw: Screw, cylinders: Sequence[Sequence[Cylinder]]) -> Frame:
    """Each pillar's screw ends in a foot. The pillars are as much longer as a stock screw needs for that."""
    fits, frame, motor = sized.fits, sized.frame, sized.motor
    length = next((length for length in screw.lengths if length >= frame.roof + screw.size - 1e-9), 0.0)
    spare = max(length - frame.roof - stock.STANDOFF_THREAD * screw.size, 0.0)
    ceiling = round(frame.ceiling + LAYER * math.ceil(spare / LAYER - 1e-6), 6)

    room = max(3 * screw.size, screw.size + fits.hole + 2 * fits.wall)
    taken = [
        (centre, max(cylinder.radius for cylinder in own)) for centre, own in zip(sized.centres, cylinders, strict=True)
    ]
    if motor:
        taken.append((0j, motor.width / (math.sqrt(2) if motor.is_square else 2)))
    pillars = layout.place_pillars(sized.centres, taken, room / 2 + fits.wall)
    below = motor.length if motor else STUB if sized.pipe else 0.0
    pillar = room if fits.makes_small_parts else screw.size + _TUBE_PILLAR
    return Frame(frame.plate, ceiling, screw, pillar, pillars, stock.standoff_length(screw, below + _OFF_TABLE))


def _squared(sized: Sized, cylinders: Sequence[Sequence[Cylinder]]) -> Sized:
    """Turned about the input, so that its box is the smallest and its arbors still miss the motor's screws."""
    obstacles = [
        (index, centre, layout.least_distance(own, [obstacle]))
        for index, own in enumerate(cylinders[1:], 1)
        for centre, obstacle in _motor_screws(sized)
    ]
    turns = [cmath.rect(1, math.pi * step / _TURNS) for step in range(1, _TURNS)]
    free = [
        turn
        for turn in turns
        if all(abs(sized.centres[index] * turn - centre) >= apart for index, centre, apart in obstacles)
    ]
    discs = sized.discs
    best = min([1, *free], key=lambda turn: round(math.prod(sides([(at * turn, across) for at, across in discs])), 3))
    frame = sized.frame._replace(pillars=[centre * best for centre in sized.frame.pillars])
    return sized._replace(centres=[centre * best for centre in sized.centres], frame=frame)
