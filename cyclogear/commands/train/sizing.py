"""Choosing each stage's module and width, and each arbor's rod.

A stage starts at the least module that takes its load. It grows while its pinion cannot hold its rod, or while its
arbors are too close for the wheels of the stages beside it.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear import limits
from cyclogear.commands.train import layout, plan
from cyclogear.commands.train.layout import Cylinder
from cyclogear.commands.train.plan import HUB_HEIGHT, LEVEL_GAP, Arbor, Link
from cyclogear.commands.train.spec import Counts, TrainSpec
from cyclogear.commands.train.stages import (
    LEAST_WIDTH,
    MESH_EFFICIENCY,
    USUAL_WIDTH,
    WIDEST,
    least_module,
    loaded_module,
    loaded_width,
    stage_meshes,
)
from cyclogear.errors import DesignError, Misfit
from cyclogear.hardware import bearings, motor_shaft
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import SKIN, Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import SCREWS, SET_SCREW, TUBE_WALL, Screw
from cyclogear.inputs.options import flag
from cyclogear.materials import MATERIALS

# Rods that are easy to buy. An arbor is usually two modules thick, and within these bounds unless loads need more.
_RODS = (
    1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0, 15.0,
    20.0, 25.0, 30.0, 35.0, 40.0, 50.0, 60.0, 80.0, 100.0,
)  # fmt: skip
_ROD_IN_MODULES = 2
_USUAL_ROD = 3.0
_USUAL_END_ROD = 5.0
_THINNEST_ROD = 1.5
_THINNEST_END_ROD = 3.0
# In mm: the least depth of an arbor's pocket, the ledge under a bearing, and the wall of an output pipe.
_POCKET = 4.0
_LEDGE_HEIGHT = 1.5
_PIPE_WALL = 1.5
# In mm: how far that pipe stays round above the top plate, and the length of its flat above that.
_PIPE_PAST_PLATE = 1.0
PIPE_STUB = 8.0
# Up to each distance between the plates: the pillars' screws.
_PILLAR_SCREWS = ((70, 3), (120, 4), (180, 5), (260, 6), (math.inf, 8))
# In mm: spacers that are longer than this are metal tube, which is stiffer than a slender print.
_LONGEST_PRINTED_SPACER = 25.0
_MOST_ROUNDS = 400
# A stage that must grow does so by at least this factor.
_GROWTH = 1.03


class _Grow(Exception):
    """A stage needs a module that is larger by a factor."""

    def __init__(self, stage: int, factor: float, reason: str) -> None:
        super().__init__(reason)
        self.stage, self.factor, self.reason = stage, factor, reason


class Frame(NamedTuple):
    """The plates: their thickness, the height of the upper one's underside, and their pillars."""

    plate: float
    ceiling: float
    screw: Screw
    pillar: float
    pillars: list[complex]


class Names(NamedTuple):
    """Of an arbor's piece and its rod, and what the names of its spacers end in."""

    piece: str
    rod: str
    spacers: str


class Sized(NamedTuple):
    """A whole train. `torques` are each arbor's in N·m, or 0 without a load. `pipe` is a reverted output's diameter."""

    fits: Fits
    links: list[Link]
    arbors: list[Arbor]
    centres: list[complex]
    frame: Frame
    torques: list[float]
    pipe: float
    shaft: Shaft | None

    @property
    def stages(self) -> list[Link]:
        """The last link of each stage, which drives that stage's own arbor."""
        return list({link.stage: link for link in self.links}.values())

    @property
    def pipe_heights(self) -> tuple[float, float, float]:
        """Of a reverted output's pipe: its foot, the start of its flat above the top plate, and its top."""
        foot = self.arbors[-1].span[1]
        flat = foot + self.fits.up(self.frame.ceiling + self.frame.plate + _PIPE_PAST_PLATE - foot)
        return foot, flat, flat + self.fits.up(PIPE_STUB)

    def is_pipe(self, index: int) -> bool:
        """Whether an arbor is the output of a reverted train, which has no rod of its own."""
        return bool(self.pipe) and index == len(self.links)

    def names(self, index: int) -> Names:
        """The arbors between the ends are numbered by the stage that drives them."""
        if index in (0, len(self.links)):
            end = "output" if index else "input"
            return Names(f"{end}-gear", f"{end}-shaft", end)
        if not self.arbors[index].small:
            return Names("idler", "idler-arbor", "idler")
        number = self.links[index - 1].stage + 1
        return Names(f"gear-{number}", f"arbor-{number}", str(number))


def size_train(spec: TrainSpec, counts: Sequence[Counts]) -> Sized:
    """Raises DesignError if the stages cannot be made to clear each other."""
    fixed = spec.each_stage("stage_modules")
    modules = list(fixed) or [loaded_module(spec, counts, stage) for stage in range(len(counts))]
    is_paired = spec.reverted and len(counts) == 2 and not spec.needs_idler(2)
    reason = ""
    for _ in range(_MOST_ROUNDS):
        if is_paired and not fixed:
            distance = max(module * sum(stage) for module, stage in zip(modules, counts, strict=True))
            modules = [distance / sum(stage) for stage in counts]
        try:
            return _Attempt(spec, counts, modules).sized()
        except Misfit as misfit:
            longer = f"{flag(misfit.options[0])} {misfit.least:g}"
            raise DesignError(f"This motor cannot drive the train: {misfit.reason}. Use {longer} or more.") from None
        except _Grow as grow:
            reason = f"{grow.reason} in stage {grow.stage + 1}"
            modules[grow.stage] = math.ceil(20 * modules[grow.stage] * max(grow.factor, _GROWTH)) / 20
            if fixed or max(modules) > limits.MODULE[1]:
                break
    remedy = "Leave out --stage-modules." if fixed else "Use a larger --min-teeth, other --stages, or less --torque."
    raise DesignError(f"These stages cannot be laid out: {reason}. {remedy}")


class _Attempt:
    """The train at given modules. Raises _Grow where one is too small."""

    def __init__(self, spec: TrainSpec, counts: Sequence[Counts], modules: Sequence[float]) -> None:
        self.spec, self.counts, self.modules, self.motor = spec, counts, modules, spec.motor_face
        usual = spec.thickness or max(LEAST_WIDTH, round(USUAL_WIDTH * least_module(spec)))
        self.fits = Fits.of(spec, spec.allowances.pivot_clearance, usual)
        self.widths = list(spec.each_stage("stage_thicknesses")) or [self._width(stage) for stage in range(len(counts))]
        self.shaft = None
        if self.motor:
            self.shaft = motor_shaft.asked_shaft(spec, spec.shaft_diameter or self.motor.shaft.diameter)
        self.hub = self.fits.up(HUB_HEIGHT)

    def _width(self, stage: int) -> float:
        spec, module = self.spec, self.modules[stage]
        if spec.thickness and self.fits.has_free_heights:
            return spec.thickness
        usual = self.fits.height_step or max(LEAST_WIDTH, round(USUAL_WIDTH * module))
        needed = min(loaded_width(spec, self.counts, stage, module), WIDEST * module)
        return float(self.fits.up(max(usual, math.ceil(needed))))

    def sized(self) -> Sized:
        """The rods come first, since they set the plates' thickness, and with it every height."""
        fits = self.fits
        rough = self._links(0.0)
        torques = self._torques(rough)
        rods = [self._rod(rough, index, torques) for index in range(len(rough) + 1)]
        balls = [bearings.smallest_for(rod) if self.spec.bearings == "ball" else None for rod in rods]
        plate = max(self._pocket(rod, ball) for rod, ball in zip(rods, balls, strict=True))
        plate = max(plate + fits.up(SKIN), motor_mount.plate_height(self.motor, fits) if self.motor else 0)
        hub_bottom = plate + LEVEL_GAP
        if self.shaft:
            # The set screw, at half the hub's height, must find the flat, and never rises past the shaft's tip.
            lowest_end = min(self.shaft.flat_start, self.shaft.length - SET_SCREW.size)
            hub_bottom = max(hub_bottom, lowest_end + (SET_SCREW.size - self.hub) / 2)
        pipe = self._pipe(rods[0], torques[-1])

        def stacked(foot: float) -> tuple[list[Link], list[Arbor]]:
            links = self._links(foot + self.hub + fits.up(LEVEL_GAP))
            return links, [self._arbor(links, index, rod, balls[index], foot, pipe) for index, rod in enumerate(rods)]

        links, arbors = stacked(hub_bottom)
        # A large lantern's shroud can hang lower than the input's hub.
        if (short := plate + LEVEL_GAP - min(arbor.span[0] for arbor in arbors)) > 1e-9:
            links, arbors = stacked(hub_bottom + short)
        ceiling = max(arbor.span[1] for arbor in arbors) + LEVEL_GAP
        shaft = self.shaft and motor_shaft.fitted_shaft(self.spec, self.shaft, plan.shaft_need(arbors[0], fits))
        if shaft:
            ceiling = max(ceiling, shaft.length + LEVEL_GAP)
        cylinders = [self._cylinders(links, arbor, index, plate, ceiling, pipe) for index, arbor in enumerate(arbors)]
        centres = self._centres(links, cylinders)
        return Sized(
            fits, links, arbors, centres, self._frame(plate, ceiling, centres, cylinders), torques, pipe, shaft
        )

    def _pocket(self, rod: float, ball: bearings.Bearing | None) -> float:
        """The depth of an arbor's pivot. A bearing stands on a ledge, which keeps its inner race off the floor."""
        if ball:
            return self.fits.up(ball.width) + self.fits.up(_LEDGE_HEIGHT)
        return self.fits.up(max(_POCKET, rod))

    def _links(self, first: float) -> list[Link]:
        return [
            Link(stage, teeth, driver, *level)
            for stage, level in enumerate(plan.levels(self.widths, first, self.fits))
            for teeth, driver in stage_meshes(self.spec, self.counts, stage, self.modules[stage])
        ]

    def _torques(self, links: Sequence[Link]) -> list[float]:
        torques = [self.spec.torque or 0.0]
        for link in reversed(links):
            torques.insert(0, torques[0] * abs(link.speed) / MESH_EFFICIENCY)
        return torques

    def _rod(self, links: Sequence[Link], index: int, torques: Sequence[float]) -> float:
        """The usual rod, or a thinner one that the gears can hold, but none too thin for its load."""
        spec, last = self.spec, len(links)
        if index == last and spec.reverted:
            rod = self._rod(links, 0, torques)
            self._require_room(links, index, rod + self.fits.running)
            return rod
        if index == 0 and (given := self.shaft.diameter if self.shaft else spec.shaft_diameter):
            self._require_room(links, index, given)
            return given
        is_end = index in (0, last)
        stock = [rod for rod in _RODS if spec.bearings == "plain" or bearings.smallest_for(rod)]
        least = max(_THINNEST_END_ROD if is_end else _THINNEST_ROD, self._loaded_rod(links, index, torques))
        strong = [rod for rod in stock if rod >= least] or stock[-1:]
        self._require_room(links, index, strong[0])
        room = min(room for room, _ in plan.bore_rooms(links, index, self.fits))
        module = max(links[number].teeth.form.module for _, number in plan.bore_rooms(links, index, self.fits))
        usual = max(_USUAL_END_ROD if is_end else _USUAL_ROD, _ROD_IN_MODULES * module)
        if index == 0 and spec.reverted:
            room = min(room, *(room - self.fits.running for room, _ in plan.bore_rooms(links, last, self.fits)))
        return max((rod for rod in strong if rod <= min(usual, room)), default=strong[0])

    def _require_room(self, links: Sequence[Link], index: int, rod: float) -> None:
        for room, number in plan.bore_rooms(links, index, self.fits):
            if room < rod:
                raise _Grow(links[number].stage, 1.0, f"a gear has no room for its {rod:g} mm arbor")

    def _loaded_rod(self, links: Sequence[Link], index: int, torques: Sequence[float]) -> float:
        """A rod between two plates bends under the tooth forces. One that is driven through its flat also twists."""
        if not self.spec.torque:
            return 0.0
        past = self.hub + 2 * self.fits.up(LEVEL_GAP)
        span = links[-1].top - links[0].bottom + 2 * past
        moment = 0.0
        for _, number in plan.bore_rooms(links, index, self.fits):
            link = links[number]
            force = 1000 * torques[number + 1] / getattr(link.teeth, link.driven).line.radius
            height = past + (link.bottom + link.top) / 2 - links[0].bottom
            moment += force * height * (span - height) / span
        twist = 1000 * torques[index] if index in (0, len(links)) else 0.0
        for_stress = (32 * math.hypot(moment, twist) / (math.pi * MATERIALS["steel"].allowed_bending)) ** (1 / 3)
        # What a flat takes grows with the square of its shaft's diameter.
        keyed = self.hub + self.widths[0 if index == 0 else -1]
        of_unit_rod = flat_torque(1.0, motor_shaft.flat_depth(None, 1.0), keyed, self.spec.made_of.allowed_contact)
        return max(for_stress, math.sqrt(twist / of_unit_rod))

    def _pipe(self, rod: float, torque: float) -> float:
        """A reverted output turns around the input's rod, and carries the torque in its own material."""
        if not self.spec.reverted:
            return 0.0
        bore = rod + self.fits.running + self.fits.hole
        twisted = 32_000 * torque / (math.pi * self.spec.made_of.allowed_bending)
        return float(math.ceil(max(bore + 2 * (max(_PIPE_WALL, self.fits.wall) + 0.5), (twisted + bore**3) ** (1 / 3))))

    def _arbor(
        self,
        links: Sequence[Link],
        index: int,
        rod: float,
        ball: bearings.Bearing | None,
        hub_bottom: float,
        pipe: float,
    ) -> Arbor:
        fits, last = self.fits, len(links)
        if index:
            lower = plan.gear_member(links, index - 1, links[index - 1].driven, fits)
        if index < last:
            upper = plan.gear_member(links, index, links[index].driver, fits)
        if index == 0:
            lower = plan.hub_member(upper, rod, hub_bottom, hub_bottom + self.hub, fits)
        elif index == last:
            foot = lower.top + fits.up(LEVEL_GAP)
            height = fits.up(LEVEL_GAP) if pipe else self.hub
            upper = plan.hub_member(lower, pipe or rod, foot, foot + height, fits)
        elif links[index - 1].stage == links[index].stage:
            return Arbor(rod, ball, lower, None, None, None)
        arbor = plan.joined(lower, upper, rod, ball, fits)
        if arbor.neck and arbor.small and arbor.small.is_lantern:
            assert arbor.large.link is not None
            raise _Grow(links[arbor.large.link].stage, 1.0, "a wheel is too small to hold the pins of a lantern")
        return plan.with_shroud(arbor, links, fits)

    def _cylinders(
        self, links: Sequence[Link], arbor: Arbor, index: int, plate: float, ceiling: float, pipe: float
    ) -> list[Cylinder]:
        """Its members, its spacers, and what it takes of the plates."""
        fits, found = self.fits, []
        for member in arbor.members:
            meshing = tuple(
                number
                for number in (index - 1, index)
                if member.link is not None
                and 0 <= number < len(links)
                and links[number].stage == links[member.link].stage
            )
            if member.is_lantern and member.link is not None:
                member = member._replace(reach=links[member.link].teeth.pinion.tip_radius)
            found.append(Cylinder(member.reach, member.bottom, member.top, meshing))
        is_pipe = bool(pipe) and index == len(links)
        bottom, top = arbor.span
        if not is_pipe:
            found.append(Cylinder(spacer_diameter(arbor.rod, bottom - plate, fits) / 2, plate + 1, bottom - 1))
        found.append(
            Cylinder(spacer_diameter(pipe if is_pipe else arbor.rod, ceiling - top, fits) / 2, top + 1, ceiling - 1)
        )
        seat = (arbor.bearing.outside if arbor.bearing else arbor.rod) + fits.running + max(fits.hole, fits.seat)
        in_bottom = self.motor.pilot + fits.hole if self.motor and index == 0 else seat
        in_top = pipe + fits.running + fits.hole if is_pipe else seat
        found.append(Cylinder((in_bottom + fits.wall) / 2, 0, 1))
        return [*found, Cylinder((in_top + fits.wall) / 2, ceiling + 1, ceiling + plate)]

    def _motor_screws(self) -> list[tuple[complex, Cylinder]]:
        if not self.motor:
            return []
        radius = (motor_mount.counterbore(self.motor) + self.fits.hole + self.fits.wall) / 2
        return [(centre, Cylinder(radius, 0, 1)) for centre in motor_mount.bolt_centres(self.motor)]

    def _centres(self, links: Sequence[Link], cylinders: Sequence[Sequence[Cylinder]]) -> list[complex]:
        distances = [link.teeth.centre_distance for link in links]
        neighbours = [(index, index, index + 1) for index in range(len(links))]
        if self.spec.reverted:
            neighbours += [(0, 1, len(links)), (len(links) - 1, 0, len(links) - 1)]
            if len(links) == 2 and not math.isclose(*distances):
                raise _Grow(distances.index(min(distances)), 1.0, "the two center distances differ")
        for number, one, other in neighbours:
            needed = layout.least_distance(cylinders[one], cylinders[other])
            if needed > distances[number] + 1e-9:
                raise _Grow(
                    links[number].stage, min(needed / distances[number], 1.5), "a wheel would touch the next arbor"
                )
        centres = layout.place_arbors(cylinders, distances, self._motor_screws(), self.spec.reverted)
        if centres is None:
            raise _Grow(links[distances.index(min(distances))].stage, 1.1, "the arbors find no places")
        return centres

    def _frame(
        self, plate: float, ceiling: float, centres: list[complex], cylinders: Sequence[Sequence[Cylinder]]
    ) -> Frame:
        screw = SCREWS[next(size for height, size in _PILLAR_SCREWS if ceiling <= height)]
        pillar = max(3 * screw.size, screw.size + self.fits.hole + 2 * self.fits.wall)
        taken = [
            (centre, max(cylinder.radius for cylinder in own)) for centre, own in zip(centres, cylinders, strict=True)
        ]
        if self.motor:
            taken.append((0j, self.motor.width / (math.sqrt(2) if self.motor.is_square else 2)))
        return Frame(plate, ceiling, screw, pillar, layout.place_pillars(centres, taken, pillar / 2 + self.fits.wall))


def is_tube(length: float, fits: Fits) -> bool:
    """Whether a spacer is bought."""
    return not fits.makes_small_parts or length > _LONGEST_PRINTED_SPACER


def spacer_diameter(rod: float, length: float, fits: Fits) -> float:
    """The outside of a spacer: a print, or a tube that is wider than the hole that it bears around."""
    if is_tube(length, fits):
        return rod + 2 * TUBE_WALL * math.ceil((fits.running + fits.hole + 0.4) / (2 * TUBE_WALL))
    return rod + fits.hole + fits.running + 2 * fits.wall
