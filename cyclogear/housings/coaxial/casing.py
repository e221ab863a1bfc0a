"""A casing with nothing left open: all that its parts are made to."""

from typing import NamedTuple

from cyclogear.hardware import bearings
from cyclogear.hardware.motor_shaft import ShaftNeed
from cyclogear.hardware.motors import Shaft
from cyclogear.housings.coaxial.arrangement import Arrangement
from cyclogear.housings.coaxial.face import OutputFace
from cyclogear.housings.coaxial.levels import Levels
from cyclogear.housings.coaxial.plan import InputShaft, OutputBearings
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.stage import Stage


class Casing(NamedTuple):
    """It wraps the `stages`, which run from the input up. Their rings are its housing.

    An `output_shaft` has the length by which it stands out.
    """

    arrangement: Arrangement
    shell: Shell
    input: InputShaft
    output: OutputBearings
    face: OutputFace
    stages: tuple[Stage, ...]
    levels: Levels
    output_shaft: Shaft | None = None

    @property
    def housing_speed(self) -> float:
        """For each turn of the input."""
        return self.stages[0].speeds.ring

    @property
    def flange_speed(self) -> float:
        """Of the last carrier, for each turn of the input."""
        return self.stages[-1].speeds.carrier

    @property
    def height(self) -> float:
        """From the motor's face to the top of the output, with its pilot."""
        return round(max(self.levels.cover_top, self.levels.cap_top, self.levels.pilot_top), 6)

    @property
    def shaft_need(self) -> ShaftNeed:
        """What the first stage asks of the shaft, in heights above the motor's face."""
        return self.stages[0].shaft_need.raised(self.levels.floor.gears_bottom)

    def plate(self, stage: int) -> float:
        """The diameter of a carrier's plates. The last one is the flange."""
        return self.output.plate if stage == len(self.stages) - 1 else self.stages[stage].envelope.plate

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
