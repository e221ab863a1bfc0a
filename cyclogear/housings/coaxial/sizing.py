"""Choosing a casing for stages of any kind."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings, motor_shaft
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.keys import FLAT_MARGIN
from cyclogear.hardware.fits import AXIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.motors import Shaft
from cyclogear.hardware.stock import Screw
from cyclogear.housings.coaxial import levels, plan
from cyclogear.housings.coaxial.arrangement import Arrangement, FloorNeeds
from cyclogear.housings.coaxial.bay import LEAST_TIP_GRIP, TIP_RECESS, Bay, lid_height, stack_bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.floor import Floor, base_height, choose_floor, floor_needs, partition_height
from cyclogear.housings.coaxial.output import OutputBrief
from cyclogear.housings.coaxial.plan import RUNNING_GAP, InputShaft
from cyclogear.housings.coaxial.shell import (
    Shell,
    compact_shell,
    is_beside_motor,
    least_compact_diameter,
    least_diameter,
    rim_width,
    round_shell,
)
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.housings.coaxial.stage import Envelope, Stage, in_series

# In mm: the floor is made no shallower than this to bring the shaft's tip up into a bearing.
_LEAST_FLOOR_FOR_TIP = 4.2
# In mm: a lower plate is held by a rim of the base that is at least this wide.
_LEAST_RIM = 1.5
# A shell grows by up to this share to make room for a wide journal, which makes it lower.
_GROWTH_FOR_JOURNAL = 0.15
# In mm: the shortest washer under a hub.
_LEAST_WASHER = 1.0
# In mm: from the hub of a carrier up to the partition over it, which leaves room for a washer that can be handled.
_UNDER_PARTITION = 1.2


def shell_of(spec: CasingSpec, diameter: float, screw: Screw, fits: Fits, may_be_compact: bool) -> Shell:
    """The shell of a given diameter. It is compact if its own screws could not pass beside the motor."""
    motor = spec.motor_face
    if not motor or diameter >= least_diameter(motor, screw, fits):
        return round_shell(diameter, screw, spec.screws, motor, fits)
    is_motors = spec.screw_diameter in (None, motor.screw.size) and spec.screws in (None, motor.screws)
    if may_be_compact and motor.is_square and is_motors and diameter >= least_compact_diameter(motor, fits):
        return compact_shell(diameter, motor)
    raise Misfit("the housing's screws would not pass the motor", ("diameter", "screw_diameter", "screws"))


class CasingBrief(NamedTuple):
    """What is settled about a casing before its gears are. Whoever sizes gears asks this, and then has it wrap them.

    Without a `shell`, the casing gets the smallest that holds the gears. `shaft` is the input's diameter, and
    `torque` what the load's screws must take.
    """

    spec: CasingSpec
    fits: Fits
    arrangement: Arrangement
    shell: Shell | None
    screw: Screw
    shaft: float
    is_double: bool
    torque: float = 0.0

    @property
    def output(self) -> OutputBrief:
        """The part of this that concerns the output."""
        return OutputBrief(self.spec, self.fits, self.arrangement, self.shaft, self.is_double, self.torque)

    def thin_bearings(self) -> list[Bearing]:
        """Those for the output that could carry a wide journal."""
        if self.spec.output_bearing:
            return list(filter(None, [bearings.named(self.spec.output_bearing)]))
        return plan.thin_bearings(
            self.output.thinnest_journal, self.output.bearing_room(self.shell) if self.shell else math.inf, math.inf
        )

    def shaft_room(self, needs: FloorNeeds) -> float:
        """How much of a motor's shaft is left for gears that begin as low as they can."""
        motor = self.spec.motor_face
        if not motor:
            return math.inf
        shell = self._any_shell
        base_top = base_height(shell, self._input(), self.fits)
        floor = choose_floor(self.arrangement, base_top, shell, needs, (0.0, 0.0), self.fits)
        return (self.spec.shaft_length or motor.shaft.length) - floor.gears_bottom

    def floor(self, needs: FloorNeeds, need: ShaftNeed, height: float = 0.0) -> Floor:
        """What gears that ask these things would stand on. Given their height, it may let the shaft reach a bearing."""
        input_shaft = self._input(bearings.smallest_for(self.shaft))
        return self._floor(self._any_shell, input_shaft, needs, need, 0.0, height if self.is_double else 0.0)

    def rule_out(self, needs: FloorNeeds, need: ShaftNeed) -> None:
        """Raises Misfit if the casing fails whatever the gears' proportions, which spares a search for those.

        `needs` are the least that any gears ask of the floor.
        """
        spec = self.spec
        if self.shell:
            self._require_sound(self.shell)
        self.output.require_bore()
        if spec.shaft_length or spec.flat_length:
            motor_shaft.require_reach(spec, self.floor(needs, need).gears_bottom + need.least)
            motor_shaft.require_flat(spec, (need.least if spec.shaft_length else need.usual) - need.flat_from)

    def wrap(self, stages: Sequence[Stage]) -> Casing:
        """The casing around stages that run from the input on. Raises Misfit if there is none."""
        assert len(stages) == 1 or self.arrangement.housing_stands_on_base, "stages in series share a fixed ring"
        stages = in_series(stages)
        shell = self.shell or self._smallest_shell(stages)
        self._require_sound(shell)
        starts = [index for index, stage in enumerate(stages) if stage.coupling or not index]
        first, *later = (stages[start:end] for start, end in pairwise([*starts, len(stages)]))
        # The journal must pass over the last shaft's tip.
        coupling = stages[starts[-1]].coupling
        brief = self.output._replace(shaft=coupling.shaft) if coupling else self.output
        output = brief.bearings_for(stages[-1], shell)
        # Where another shaft holds the first carrier, a bearing on the motor's shaft would only fight that one's.
        bays = [self._first_bay(shell, first, self.is_double and not later)]
        for own in later:
            bays[-1:] = self._next_bay(shell, bays[-1], own)
        face = brief.face(output.journal, stages[-1])
        shaft = brief.output_shaft(face)
        stack = levels.stack_up(self.arrangement, bays, shell, output, face, bool(shaft), self.fits)
        return Casing(self.arrangement, shell, output, face, stack, shaft)

    def _first_bay(self, shell: Shell, stages: Sequence[Stage], wants_tip_bearing: bool) -> Bay:
        first, fits, motor = stages[0], self.fits, self.spec.motor_face
        input_shaft = self._input(plan.shaft_bearing(self.shaft, first.pins, fits))
        needs = floor_needs(first, bool(motor and motor.pilot + 2 * _LEAST_RIM > first.envelope.least_plate))
        lowest = self._over_hub(shell, input_shaft, first.envelope)
        floor = self._floor(
            shell, input_shaft, needs, first.shaft_need, lowest, first.envelope.height * wants_tip_bearing
        )
        if motor:
            need = first.shaft_need.raised(floor.gears_bottom)
            input_shaft = input_shaft._replace(shaft=motor_shaft.fitted_shaft(self.spec, input_shaft.shaft, need))
        return stack_bay(input_shaft, stages, floor, lid_height(shell, fits), wants_tip_bearing, fits)

    def _next_bay(self, shell: Shell, below: Bay, stages: Sequence[Stage]) -> tuple[Bay, Bay]:
        """The bay below, whose ring now reaches up to the partition, and the bay that stands on that."""
        first, fits = stages[0], self.fits
        assert first.coupling is not None
        diameter, key_length = first.coupling
        shaft = Shaft(diameter, motor_shaft.flat_depth(None, diameter), 0.0, 0.0)
        input_shaft = InputShaft(None, shaft, plan.shaft_bearing(diameter, first.pins, fits), 0.0)
        bottom = round(below.levels[-1].carrier_top + fits.up(key_length) + _UNDER_PARTITION, 6)
        base_top = bottom + partition_height(input_shaft, fits)
        lowest = base_top + _LEAST_WASHER + first.envelope.underhang if first.envelope.underhang else 0.0
        floor = choose_floor(self.arrangement, base_top, shell, floor_needs(first), (lowest, math.inf), fits)
        bay = stack_bay(input_shaft, stages, floor._replace(base_bottom=bottom), lid_height(shell, fits), True, fits)
        return below._replace(top=bottom), bay

    @property
    def _any_shell(self) -> Shell:
        """A motor's plate does not depend on the diameter, so any will do where that is not known yet."""
        return self.shell or round_shell(0.0, self.screw, None, None, self.fits)

    def _input(self, bearing: Bearing | None = None) -> InputShaft:
        spec = self.spec
        shaft = motor_shaft.asked_shaft(spec, self.shaft, spec.hollow_diameter)
        return InputShaft(spec.motor_face, shaft, bearing, spec.hollow_diameter or 0.0)

    def _smallest_shell(self, stages: Sequence[Stage]) -> Shell:
        spec, fits, screw, last = self.spec, self.fits, self.screw, stages[-1].envelope

        def shell(diameter: int) -> Shell:
            return round_shell(diameter, screw, spec.screws, spec.motor_face, fits)

        for_gears = 2 * (max(stage.envelope.reach for stage in stages) + rim_width(screw, fits))
        diameter = math.ceil(max(for_gears, least_diameter(spec.motor_face, screw, fits)))
        # Printed ring pins need no rim of their own, so the flange can come too near the bearing plate's pockets.
        diameter += max(0, math.ceil(min(last.least_plate, last.plate_room) - shell(diameter).flange_room(fits)))
        bearing, room = bearings.named(spec.output_bearing), self.output.bearing_room(shell(diameter))
        if bearing and bearing.outside > max(room, last.plate_room):
            diameter += math.ceil(bearing.outside - room)
        elif not spec.output_bearing:
            wide = self.output.wide_bearings(stages[-1], room + _GROWTH_FOR_JOURNAL * diameter)
            if bearing := self.output.with_best_face(wide, stages[-1]):
                diameter += max(0, math.ceil(bearing.outside - room))
        return shell(diameter)

    def _require_sound(self, shell: Shell) -> None:
        """Raises Misfit if a shell has no room for its screws."""
        is_beside = is_beside_motor(self.spec.motor_face, shell.radius, shell.screw)
        if not shell.is_compact and is_beside and shell.number != 4:
            raise Misfit("only four screws can pass beside the motor", ("screws", "diameter"))
        if shell.is_crowded(self.fits):
            options = ("screws", "screw_diameter", "diameter")
            raise Misfit("the housing's screws and mounting holes would crowd each other", options)

    def _over_hub(self, shell: Shell, input_shaft: InputShaft, gears: Envelope) -> float:
        """The lowest that gears may begin, if a hub hangs under them."""
        if not gears.underhang:
            return 0.0
        motor, base_top = input_shaft.motor, base_height(shell, input_shaft, self.fits)
        lowest = (motor.pilot_height + AXIAL_GAP if motor else base_top) + _LEAST_WASHER + gears.underhang
        lowest = max(lowest, base_top + gears.key_below)
        return (
            max(lowest, base_top + RUNNING_GAP + gears.underhang) if motor and gears.opening > motor.pilot else lowest
        )

    def _floor(
        self, shell: Shell, input_shaft: InputShaft, needs: FloorNeeds, need: ShaftNeed, lowest: float, to_tip: float
    ) -> Floor:
        """It puts the gears on the shaft's flat, and no lower than `lowest`.

        If a bearing is wanted `to_tip` mm above the gears' bottom, it brings the shaft's tip into that if it can.
        """
        spec, shaft, motor = self.spec, input_shaft.shaft, input_shaft.motor
        base_top = base_height(shell, input_shaft, self.fits)
        if not motor:
            return choose_floor(self.arrangement, base_top, shell, needs, (lowest, math.inf), self.fits)
        highest = shaft.length - need.wanted
        for_tip = shaft.length - LEAST_TIP_GRIP - TIP_RECESS - to_tip
        on_flat = shaft.flat_start - need.flat_from
        if spec.shaft_length and not spec.flat_length:
            on_flat = min(on_flat, shaft.length - need.usual)
        lowest = max(lowest, on_flat, self.fits.fine(min(shaft.flat_start + FLAT_MARGIN, self.fits.down(highest))))
        if to_tip and input_shaft.bearing and for_tip >= max(base_top + _LEAST_FLOOR_FOR_TIP, lowest):
            highest = for_tip
        floor = choose_floor(self.arrangement, base_top, shell, needs, (lowest, highest), self.fits)
        if not spec.shaft_length or floor.gears_bottom + need.least <= shaft.length:
            return floor
        base_top = base_height(shell, input_shaft, self.fits, is_lowest=True)
        return choose_floor(self.arrangement, base_top, shell, needs, (lowest, highest), self.fits, True)
