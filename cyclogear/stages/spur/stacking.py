"""A train's rods, and the heights that follow from them. Each rod is the usual one, or the thinnest for its load."""

import math
from collections.abc import Sequence
from dataclasses import replace

from cyclogear.gears.form import usual_face_width
from cyclogear.hardware import bearings, motor_shaft
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import AXIAL_GAP, LAYER, SKIN, Fits
from cyclogear.hardware.stock import SCREWS, SET_SCREW
from cyclogear.stages.spur import loads, plan
from cyclogear.stages.spur.plan import HUB_HEIGHT, LEVEL_GAP, Arbor, Link, Rod
from cyclogear.stages.spur.sized import SHORTEST_TUBE, Frame, Sized
from cyclogear.stages.spur.spec import StageCounts, TrainSpec
from cyclogear.stages.spur.stages import USUAL_MODULE, WIDEST, least_module, loaded_width, stage_meshes
from cyclogear.strength.members import rod_for_moment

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
# In mm: a going train's rods from the centre arbor on, at the usual module. Friction costs most at the fast end.
_GOING_RODS = (4.0, 3.0, 2.0)
# In rod diameters: the highest hub. Past that, a thicker rod takes the torque.
_HIGHEST_HUB = 1.5
# In mm: the least depth of an arbor's pocket, the ledge under a bearing, and the wall of an output pipe.
_POCKET = 4.0
_LEDGE_HEIGHT = 1.5
_PIPE_WALL = 1.5
# In mm: the least from the plate to a hub on a motor's shaft.
_OVER_PLATE = 1.4
# What a going train keeps free on its end arbors: a length in mm, and a diameter in their meshes' centre distances.
_ROOM_LENGTH = 20.0
_ROOM_SHARE = 0.9


class Grow(Exception):
    """A stage needs a module that is larger by a factor."""

    def __init__(self, stage: int, factor: float, reason: str) -> None:
        super().__init__(reason)
        self.stage, self.factor, self.reason = stage, factor, reason


class Stacker:
    """Stacks a train of given modules. Raises Grow where one is too small. A lean train has the thinnest rods."""

    def __init__(self, spec: TrainSpec, counts: Sequence[StageCounts], modules: Sequence[float], is_lean: bool) -> None:
        self.is_lean = is_lean
        self.spec, self.counts, self.modules, self.motor = spec, counts, modules, spec.motor_face
        usual = spec.thickness or usual_face_width(least_module(spec))
        self.fits = Fits.of(spec, spec.allowances.pivot_clearance, usual)
        self.widths = list(spec.each_stage("stage_thicknesses")) or [self._width(stage) for stage in range(len(counts))]
        self.links = self._links(0.0)
        self.last = len(self.links)
        self.shaft = None
        if self.motor:
            self.shaft = motor_shaft.asked_shaft(spec, spec.shaft_diameter or self.motor.shaft.diameter)
        self.stock = [rod for rod in _RODS if spec.bearings == "plain" or bearings.smallest_for(rod)]
        self.given = self.shaft.diameter if self.shaft else spec.shaft_diameter

    def stacked(self) -> Sized:
        """The train from the side, as yet without places for its arbors and pillars."""
        rods = [self._usual_rod(index) for index in range(self.last + 1)]
        while True:
            if self.spec.reverted:
                rods[-1] = rods[0]._replace(has_flat=False)
            for index, rod in enumerate(rods):
                self._require_room(index, rod.diameter)
            if not self.spec.torque:
                return self._with_rods(self.spec, rods)
            # A rod on the way may have a wider bearing than the last one, so the motor's shaft is not held against it.
            sized = self._with_rods(replace(self.spec, shaft_length=None, flat_length=None), rods)
            unit = loads.unit_loads(sized, self.spec.made_of.friction)
            stronger = [self._stronger(sized, unit, index) for index in range(self.last + 1)]
            if stronger == rods:
                sized = self._with_rods(self.spec, rods)
                input_key = self._key_length(rods[0].diameter, self.spec.torque * unit.torques[0])
                crank_key = min(max(HUB_HEIGHT, input_key), sized.arbors[0].span[1] - sized.arbors[0].span[0])
                return sized._replace(crank_key=self.fits.up(crank_key))
            rods = stronger

    def _width(self, stage: int) -> float:
        spec, module = self.spec, self.modules[stage]
        if spec.thickness and self.fits.has_free_heights:
            return spec.thickness
        usual = self.fits.height_step or usual_face_width(module)
        needed = min(loaded_width(spec, self.counts, stage, module), WIDEST * module)
        return float(self.fits.up(max(usual, math.ceil(needed))))

    def _links(self, first: float) -> list[Link]:
        return [
            Link(stage, teeth, driver, *level)
            for stage, level in enumerate(plan.levels(self.widths, first, self.fits))
            for teeth, driver in stage_meshes(self.spec, self.counts, stage, self.modules[stage])
        ]

    def _usual_rod(self, index: int) -> Rod:
        """Or a thinner one that the gears can hold. A flat keys an end's gear, and the layers of one from sheet."""
        spec, is_end = self.spec, index in (0, self.last)
        has_flat = not spec.is_going_train and (is_end or not self.fits.makes_small_parts)
        if index == 0 and self.given:
            return self._rod(self.given, has_flat)
        module = max(self.links[number].teeth.form.module for _, number in self._rooms(index))
        usual = max(_USUAL_END_ROD if is_end else _USUAL_ROD, _ROD_IN_MODULES * module)
        if spec.is_going_train:
            place = len(_GOING_RODS) - 1 if index == self.last else min(index, 1)
            usual = _GOING_RODS[place] * max(least_module(spec) / USUAL_MODULE, 1)
        room = min(room for room, _ in self._rooms(index))
        if index == 0 and spec.reverted:
            room = min(room, *(room for room, _ in self._rooms(self.last)))
        thinnest = _THINNEST_END_ROD if is_end and has_flat else _THINNEST_ROD
        stock = [rod for rod in self.stock if rod >= thinnest]
        fitting = [rod for rod in stock if rod <= min(usual, room) and not self.is_lean]
        return self._rod(max(fitting, default=stock[0]), has_flat)

    def _rod(self, diameter: float, has_flat: bool) -> Rod:
        ball = bearings.smallest_for(diameter) if self.spec.bearings == "ball" else None
        return Rod(diameter, ball, has_flat, self.fits.up(HUB_HEIGHT))

    def _rooms(self, index: int) -> list[tuple[float, int]]:
        """For each gear of an arbor: the largest rod that it holds, and its link. A pipe turns on its rod."""
        looser = self.fits.running if self.spec.reverted and index == self.last else 0.0
        return [(room - looser, number) for room, number in plan.bore_rooms(self.links, index, self.fits)]

    def _require_room(self, index: int, rod: float) -> None:
        for room, number in self._rooms(index):
            if room < rod:
                raise Grow(self.links[number].stage, 1.0, f"a gear has no room for its {rod:g} mm arbor")

    def _stronger(self, sized: Sized, unit: loads.Loads, index: int) -> Rod:
        """The same rod if it takes its load. Else it gets a flat, a higher hub, or the next size."""
        spec, arbor = self.spec, sized.arbors[index]
        rod, torque = arbor.rod, spec.torque or 0.0
        if sized.is_pipe(index) or (index == 0 and self.motor):
            return rod
        thicker = next((size for size in self.stock if size > rod.diameter and (index or not self.given)), None)
        is_strong = min(loads.arbor_limits(sized, unit, index, spec.made_of).values()) >= torque
        if is_strong and index in (0, self.last):
            own = torque * unit.torques[index]
            if not rod.has_flat:
                return rod._replace(has_flat=1000 * own > loads.set_screw_torque(arbor, spec.made_of))
            link = sized.links[min(index, self.last - 1)]
            beside_hub = self.fits.up(LEVEL_GAP) + (0 if link.teeth.form.pin else link.top - link.bottom)
            hub = self._key_length(rod.diameter, own) - beside_hub
            highest = max(self.fits.up(HUB_HEIGHT), _HIGHEST_HUB * rod.diameter)
            if hub <= highest or not thicker:
                return rod._replace(hub=max(rod.hub, self.fits.up(math.ceil(min(hub, highest)))))
            is_strong = False
        return rod if is_strong or not thicker else self._rod(thicker, rod.has_flat)

    def _key_length(self, rod: float, torque: float) -> float:
        depth = motor_shaft.flat_depth(None, rod)
        return 1000 * torque / flat_torque(rod, depth, 1.0, self.spec.made_of.allowed_pressure)

    def _with_rods(self, spec: TrainSpec, rods: Sequence[Rod]) -> Sized:
        """The rods set the plates' thickness, and with it every height."""
        fits = self.fits
        plate = max(map(self._pocket, rods)) + fits.up(SKIN)
        plate = max(plate, motor_mount.plate_height(self.motor, fits) if self.motor else 0)
        # Washers would rub on a ball bearing's shield, so its spacers are tube where they cannot be made.
        has_tubes = not fits.makes_small_parts and spec.bearings == "ball"
        to_plate = SHORTEST_TUBE + AXIAL_GAP if has_tubes else LEVEL_GAP
        hub_bottom = plate + to_plate
        if self.shaft:
            # The set screw, at half the hub's height, must find the flat, and never rises past the shaft's tip.
            lowest_end = min(self.shaft.flat_start, self.shaft.length - SET_SCREW.size)
            hub_bottom = max(plate + _OVER_PLATE, lowest_end + (SET_SCREW.size - rods[0].hub) / 2)
        pipe = self._pipe(rods[0].diameter)

        def standing_on(foot: float) -> tuple[list[Link], list[Arbor]]:
            links = self._links(foot + rods[0].hub + fits.up(LEVEL_GAP))
            return links, [self._arbor(links, index, rod, foot, pipe) for index, rod in enumerate(rods)]

        links, arbors = standing_on(hub_bottom)
        # A large lantern's shroud can hang lower than the input's hub.
        if (short := plate + to_plate - min(arbor.span[0] for arbor in arbors[1:])) > 1e-9:
            links, arbors = standing_on(hub_bottom + short)
        ceiling = max(arbor.span[1] for arbor in arbors) + to_plate
        room = None
        if spec.is_going_train:
            nearest = min(links[0].teeth.centre_distance, links[-1].teeth.centre_distance)
            room = (float(math.floor(_ROOM_SHARE * nearest)), _ROOM_LENGTH)
            ceiling += _ROOM_LENGTH
        shaft = self.shaft and motor_shaft.fitted_shaft(spec, self.shaft, plan.shaft_need(arbors[0], fits))
        if shaft:
            ceiling = max(ceiling, shaft.length + LEVEL_GAP)
        ceiling = round(plate + LAYER * math.ceil((ceiling - plate) / LAYER - 1e-6), 6)
        frame = Frame(plate, ceiling, SCREWS[3], 0.0, [], 0.0)
        return Sized(fits, links, arbors, [], frame, pipe, self.motor, shaft, room, fits.up(HUB_HEIGHT))

    def _pocket(self, rod: Rod) -> float:
        """The depth of an arbor's pivot. A bearing stands on a ledge, which keeps its inner race off the floor."""
        if rod.bearing:
            return self.fits.up(rod.bearing.width) + self.fits.up(_LEDGE_HEIGHT)
        return self.fits.up(max(_POCKET, rod.diameter / 2))

    def _pipe(self, rod: float) -> float:
        """A reverted output turns around the input's rod, and carries the torque in its own material."""
        if not self.spec.reverted:
            return 0.0
        bore = rod + self.fits.running + self.fits.hole
        solid = rod_for_moment(self.spec.made_of, 1000 * (self.spec.torque or 0.0))
        return float(
            math.ceil(max(bore + 2 * (max(_PIPE_WALL, self.fits.wall) + 0.5), (solid**3 + bore**3) ** (1 / 3)))
        )

    def _arbor(self, links: Sequence[Link], index: int, rod: Rod, hub_bottom: float, pipe: float) -> Arbor:
        fits = self.fits
        if index:
            lower = plan.gear_member(links, index - 1, links[index - 1].driven, fits)
        if index < self.last:
            upper = plan.gear_member(links, index, links[index].driver, fits)
        if index == 0:
            lower = plan.hub_member(upper, rod.diameter, hub_bottom, hub_bottom + rod.hub, fits)
        elif index == self.last:
            foot = lower.top + fits.up(LEVEL_GAP)
            height = fits.up(LEVEL_GAP) if pipe else rod.hub
            upper = plan.hub_member(lower, pipe or rod.diameter, foot, foot + height, fits)
        elif links[index - 1].stage == links[index].stage:
            return Arbor(rod, lower, None, None, None)
        arbor = plan.joined(lower, upper, rod, fits)
        if arbor.neck and arbor.small and arbor.small.is_lantern:
            assert arbor.large.link is not None
            raise Grow(links[arbor.large.link].stage, 1.0, "a wheel is too small to hold the pins of a lantern")
        return plan.with_shroud(arbor, links, fits)
