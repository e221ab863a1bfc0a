"""Choosing a gearbox's output: its bearings, its face and its shaft."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.errors import Misfit, at_least
from cyclogear.hardware import bearings, motor_shaft
from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.connections import clamps
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.arrangement import Arrangement
from cyclogear.housings.coaxial.face import USUAL_SCREW, OutputFace, choose_face
from cyclogear.housings.coaxial.plan import OutputBearings
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.housings.coaxial.stage import Stage

# A bearing's two spacers each take about this share of the difference between its outside and its bore.
_SPACER_SHARE = 0.45
# An output shaft stands out by this many diameters, and at least this many mm. Its hub has this wall around the nut.
_SHAFT_STUB = (2.5, 20.0)
_HUB_WALL = 1.5
_THINNEST_SHAFT = 3
# A plain journal that is too narrow for its torque widens by this factor at a time.
_JOURNAL_STEP = 1.05
_BEARING_OPTIONS = ("output_bearing", "diameter", "hollow_diameter")


class OutputBrief(NamedTuple):
    """What is settled about the output. `shaft` is the input's diameter, and `torque` what the load's screws take."""

    spec: CasingSpec
    fits: Fits
    arrangement: Arrangement
    shaft: float
    is_double: bool
    torque: float

    @property
    def thinnest_journal(self) -> float:
        """The least diameter of the output's journal."""
        return plan.thinnest_journal(self.spec, self.shaft, self.fits)

    def bearing_room(self, shell: Shell) -> float:
        """The diameter that a bearing may have."""
        return shell.bearing_room(self.fits, has_nuts=not self.arrangement.load_is_on_cap)

    def bearings_for(self, last: Stage, shell: Shell) -> OutputBearings:
        """For the last stage. Raises Misfit if the named bearing or a double support does not fit."""
        spec, fits, envelope, pins = self.spec, self.fits, last.envelope, last.pins
        bearing, room, least = bearings.named(spec.output_bearing), self.bearing_room(shell), self.thinnest_journal
        if bearing and bearing.outside > max(room, envelope.plate_room):
            raise Misfit(f"bearing {bearing.name} is wider than the housing allows", _BEARING_OPTIONS)
        self.require_bore()
        if not spec.output_bearing:
            others = plan.output_bearings(2 * pins.radius, least, room, envelope.plate_room)
            bearing = self.with_best_face([*self.wide_bearings(last, room), *others], last)
        if self.is_double and not spec.output_support and not _has_room_for_spacers(bearing, fits):
            raise Misfit("the bearings' spacers would have no walls", ("output_bearing", "output_support"))
        for_pins = 2 * (pins.radius + fits.wall) + pins.diameter + fits.socket
        plate = min(envelope.plate, max(shell.flange_room(fits), envelope.least_plate, for_pins))
        output = plan.choose_output_bearings(bearing, self.is_double, pins, least, plate, envelope.plate_room)
        if not bearing:
            output = self._for_torque(output, last)
        within_races = output.lip - 2 * RADIAL_GAP
        if (
            bearing
            and bearing.bore >= plan.wide_journal(pins, last.ties, fits)
            and within_races >= envelope.least_plate
        ):
            return output._replace(plate=min(output.plate, within_races), is_wide=True)
        return output

    def _for_torque(self, output: OutputBearings, last: Stage) -> OutputBearings:
        """A plain journal widens, as far as its flange allows, until the load's screws take the torque."""
        pressure = self.spec.made_of.allowed_pressure
        while self.face(output.journal, last).torque(self.fits, pressure) < self.torque:
            wider = output._replace(journal=round(_JOURNAL_STEP * output.journal))
            if wider.shoulder > output.plate or wider.journal == output.journal:
                break
            output = wider
        return output

    def wide_bearings(self, last: Stage, room: float) -> list[Bearing]:
        """The thin sections within a room whose journals would have the last stage's pins in them."""
        least = max(plan.wide_journal(last.pins, last.ties, self.fits), self.thinnest_journal)
        return plan.thin_bearings(least, room, last.envelope.plate_room)

    def with_best_face(self, choices: Sequence[Bearing], last: Stage) -> Bearing | None:
        """The first whose journal has nuts of a usual size that take the torque; or else the one with the strongest."""
        strengths = []
        for bearing in choices:
            face = self.face(bearing.bore, last)
            strengths.append((face.has_nuts, face.torque(self.fits, self.spec.made_of.allowed_pressure)))
            if face.has_nuts and face.screw.size >= USUAL_SCREW and strengths[-1][1] >= self.torque:
                return bearing
        return choices[strengths.index(max(strengths))] if choices else None

    def face(self, journal: float, last: Stage) -> OutputFace:
        """That of a journal of this diameter."""
        spec, through = self.spec, plan.opening(self.spec, self.shaft, self.fits)
        load = self.torque if self.arrangement.load_is_on_cap else None
        return choose_face(journal, through, last.ties, self.fits, load, spec.made_of.allowed_pressure)

    def output_shaft(self, face: OutputFace) -> Shaft | None:
        """It is held in the pilot, which becomes its hub."""
        if not (diameter := self.spec.output_shaft_diameter):
            return None
        length = max(round(_SHAFT_STUB[0] * diameter), _SHAFT_STUB[1])
        shaft = Shaft(diameter, motor_shaft.flat_depth(None, diameter), length, length)
        if plan.opening(self.spec, self.shaft, self.fits):
            raise Misfit(
                "the input shaft's bearing leaves no floor for an output shaft",
                ("output_shaft_diameter", "shaft_diameter"),
            )
        if face.pilot < self._hub(diameter):
            fitting = [size for size in range(_THINNEST_SHAFT, math.ceil(diameter)) if self._hub(size) <= face.pilot]
            room = (
                f"room for --output-shaft-diameter {fitting[-1]} at most" if fitting else "no room for an output shaft"
            )
            raise Misfit(f"the flange has {room}", ("output_shaft_diameter", "diameter", "output_bearing"))
        return shaft

    def _hub(self, shaft: float) -> float:
        """The diameter that an output shaft and its nut need."""
        flat = shaft / 2 - motor_shaft.flat_depth(None, shaft)
        return 2 * (clamps.slot_reach(flat, self.fits) + max(_HUB_WALL, self.fits.wall))

    def require_bore(self) -> None:
        """A named bearing must pass over the thinnest journal."""
        bearing, least = bearings.named(self.spec.output_bearing), self.thinnest_journal
        if bearing and bearing.bore < least:
            reason = f"the journal needs a bearing with a bore of {at_least(least)} mm, and {bearing.name} has less"
            raise Misfit(reason, _BEARING_OPTIONS)


def _has_room_for_spacers(bearing: Bearing | None, fits: Fits) -> bool:
    """Whether the rings between two such bearings would have walls."""
    return not bearing or _SPACER_SHARE * (bearing.outside - bearing.bore) - fits.hole >= 2 * fits.wall
