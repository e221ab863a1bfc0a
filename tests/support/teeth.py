"""Teeth with straight sides, whose sizes can be read off, in place of drawn and rolled ones."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.curves.roulette import PitchLine
from cyclogear.gears.cycloid.curve import Cycloid
from cyclogear.gears.form import ToothForm
from cyclogear.gears.rolling import MeasuredTooth
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Side, Tooth


class Straight(NamedTuple):
    """A face or a flank."""

    slope: float = 0.0
    reach: float = 9.0

    def lean(self, distance):
        return self.slope * distance, self.slope


def tooth(addendum=2.0, dedendum=2.5, width=3.0, face=None, flank=None, radius=math.inf):
    """Of module 2. Unless it has a radius, it is a rack's."""
    side = Side(face or Straight(), flank or Straight())
    return Tooth(PitchLine(radius), 20, 2, width, (side, side), addendum, dedendum)


def teeth(wheel=None, pinion=None, **form):
    """Of module 2, with 0.2 mm of backlash."""
    return Teeth(ToothForm(30, 10, 2, 0.2, **form), Cycloid(30, 10), None, wheel or tooth(), pinion or tooth(), [])


def measured(*sections, radius=math.inf):
    """From (height, thickness) pairs, root first."""
    heights, widths = np.array(sections, dtype=float).T
    return MeasuredTooth(heights, widths / 2, -widths / 2, heights, PitchLine(radius), heights[0], ())
