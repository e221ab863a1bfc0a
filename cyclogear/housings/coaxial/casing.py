"""A casing with nothing left open: all that its parts are made to."""

from typing import NamedTuple

from cyclogear.hardware import bearings
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motors import Shaft
from cyclogear.housings.coaxial.arrangement import Arrangement
from cyclogear.housings.coaxial.bay import Bay, tie_bolt
from cyclogear.housings.coaxial.face import OutputFace
from cyclogear.housings.coaxial.levels import Levels
from cyclogear.housings.coaxial.plan import InputShaft, OutputBearings
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.stage import Stage

# In mm: the wall and the floor of a hole on the journal's axis.
PILOT_WALL = 3.0


class Casing(NamedTuple):
    """It holds bays of stages, whose rings are its housing.

    An `output_shaft` has the length by which it stands out.
    """

    arrangement: Arrangement
    shell: Shell
    output: OutputBearings
    face: OutputFace
    levels: Levels
    output_shaft: Shaft | None = None

    @property
    def bays(self) -> tuple[Bay, ...]:
        """The shafts with their stages, from the input up."""
        return self.levels.bays

    @property
    def stages(self) -> list[Stage]:
        """The stages of all the bays, from the input up."""
        return [stage for bay in self.bays for stage in bay.stages]

    @property
    def input(self) -> InputShaft:
        """The gearbox's own input."""
        return self.bays[0].input

    @property
    def housing_speed(self) -> float:
        """The housing's turns for each turn of the input."""
        return self.stages[0].speeds.ring

    @property
    def flange_speed(self) -> float:
        """The last carrier's turns for each turn of the input."""
        return self.stages[-1].speeds.carrier

    @property
    def height(self) -> float:
        """From the motor's face to the top of the output, with its pilot."""
        return round(max(self.levels.cover_top, self.levels.cap_top, self.levels.pilot_top), 6)

    def plate(self, stage: Stage) -> float:
        """The diameter of a carrier's plates. The last one is the flange."""
        return self.output.plate if stage is self.stages[-1] else stage.envelope.plate

    def bore_floor(self, diameter: float, fits: Fits) -> float:
        """How far down a hole on the journal's axis may go: past the pins' sockets, if it has a wall to those."""
        levels, stage = self.levels, self.stages[-1]
        across = max(stage.pins.diameter, self._tie_head(fits))
        if diameter + 2 * (PILOT_WALL + fits.hole) > 2 * stage.pins.radius - across:
            return levels.journal_floor
        return min(max(self.bays[-1].tip.roof, levels.housing_top) + fits.up(PILOT_WALL), levels.journal_floor)

    def _tie_head(self, fits: Fits) -> float:
        """The width of the heads of the flange's tie bolts, or 0 if it has none."""
        ties, levels = self.stages[-1].ties, self.bays[-1].levels[-1]
        return (
            tie_bolt(ties.screw, levels.plate, levels.gears_top, levels.pins.roof, fits).head
            if ties and levels.plate
            else 0.0
        )

    def options(self) -> dict[str, object]:
        """The options that ask for exactly this, but for the motor's."""
        return {
            "diameter": self.shell.diameter,
            "screw_diameter": self.shell.screw.size,
            "screws": self.shell.number,
            "output_bearing": self.output.bearing.name if self.output.bearing else bearings.PLAIN,
            "output_support": "double" if self.output.is_double else "single",
            "shaft_diameter": self.input.shaft.diameter,
        }
