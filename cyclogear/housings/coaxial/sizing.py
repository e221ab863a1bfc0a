"""Choosing a casing for stages of any kind."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.errors import Misfit
from cyclogear.hardware import bearings, motor_shaft
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections.keys import FLAT_MARGIN
from cyclogear.hardware.fits import AXIAL_GAP, Fits
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.stock import Screw
from cyclogear.housings.coaxial import levels, plan
from cyclogear.housings.coaxial.arrangement import Arrangement, FloorNeeds
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.floor import Floor, base_height, choose_floor, floor_needs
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

    def gears_bottom(self, needs: FloorNeeds, need: ShaftNeed) -> float:
        """Where gears that ask these things would begin."""
        return self._floor(self._any_shell, self._input(), needs, need).gears_bottom

    def rule_out(self, needs: FloorNeeds, need: ShaftNeed) -> None:
        """Raises Misfit if the casing fails whatever the gears' proportions, which spares a search for those.

        `needs` are the least that any gears ask of the floor.
        """
        spec = self.spec
        if self.shell:
            self._require_sound(self.shell)
        self.output.require_bore()
        if spec.shaft_length or spec.flat_length:
            motor_shaft.require_reach(spec, self.gears_bottom(needs, need) + need.least)
            motor_shaft.require_flat(spec, (need.least if spec.shaft_length else need.usual) - need.flat_from)

    def wrap(self, stages: Sequence[Stage]) -> Casing:
        """The casing around stages that run from the input on. Raises Misfit if there is none."""
        spec, fits, motor = self.spec, self.fits, self.spec.motor_face
        assert len(stages) == 1 or self.arrangement.housing_stands_on_base, "stages in series share a fixed ring"
        stages = in_series(stages)
        first = stages[0]
        shell = self.shell or self._smallest_shell(stages)
        self._require_sound(shell)
        output = self.output.bearings_for(stages[-1], shell)
        input_shaft = self._input(plan.shaft_bearing(self.shaft, first.pins, fits))
        needs = floor_needs(first, bool(motor and motor.pilot + 2 * _LEAST_RIM > first.envelope.least_plate))
        floor = self._floor(shell, input_shaft, needs, first.shaft_need, first.envelope)
        if motor:
            fitted = motor_shaft.fitted_shaft(spec, input_shaft.shaft, first.shaft_need.raised(floor.gears_bottom))
            input_shaft = input_shaft._replace(shaft=fitted)
        face = self.output.face(output.journal, stages[-1])
        shaft = self.output.output_shaft(face)
        stack = levels.stack_up(self.arrangement, floor, stages, shell, input_shaft, output, face, bool(shaft), fits)
        return Casing(self.arrangement, shell, input_shaft, output, face, tuple(stages), stack, shaft)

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

    def _floor(
        self, shell: Shell, input_shaft: InputShaft, needs: FloorNeeds, need: ShaftNeed, gears: Envelope | None = None
    ) -> Floor:
        """It puts the gears on the shaft's flat, and the shaft's tip into a bearing if it can."""
        spec, shaft, motor = self.spec, input_shaft.shaft, input_shaft.motor
        base_top = base_height(shell, input_shaft, self.fits)
        lowest = 0.0
        if gears and gears.underhang:
            lowest = (motor.pilot_height + AXIAL_GAP if motor else base_top) + _LEAST_WASHER + gears.underhang
            if motor and gears.opening > motor.pilot:
                lowest = max(lowest, base_top + RUNNING_GAP + gears.underhang)
        if not motor:
            return choose_floor(self.arrangement, base_top, shell, needs, (lowest, math.inf), self.fits)
        highest = shaft.length - need.wanted
        for_tip = shaft.length - levels.LEAST_TIP_GRIP - levels.TIP_RECESS - (gears.height if gears else 0)
        on_flat = shaft.flat_start - need.flat_from
        if spec.shaft_length and not spec.flat_length:
            on_flat = min(on_flat, shaft.length - need.usual)
        lowest = max(lowest, on_flat, self.fits.fine(min(shaft.flat_start + FLAT_MARGIN, self.fits.down(highest))))
        if self.is_double and input_shaft.bearing and for_tip >= max(base_top + _LEAST_FLOOR_FOR_TIP, lowest):
            highest = for_tip
        floor = choose_floor(self.arrangement, base_top, shell, needs, (lowest, highest), self.fits)
        if not spec.shaft_length or floor.gears_bottom + need.least <= shaft.length:
            return floor
        base_top = base_height(shell, input_shaft, self.fits, is_lowest=True)
        return choose_floor(self.arrangement, base_top, shell, needs, (lowest, highest), self.fits, True)
