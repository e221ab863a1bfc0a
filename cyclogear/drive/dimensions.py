"""Every size of a reducer that follows from a sized spec. Heights are from the base's underside."""

import math
from functools import cached_property

from cyclogear.drive import fits as rules
from cyclogear.drive.fits import AXIAL_GAP, LEVEL_GAP, RADIAL_GAP, Fits
from cyclogear.drive.loads import Gearing
from cyclogear.drive.sizing import profile_of
from cyclogear.drive.spec import DriveSpec, settled
from cyclogear.hardware.stock import BEARINGS, DOWEL_LENGTHS, SCREWS, Bearing, next_length
from cyclogear.materials import MATERIALS

LID = 1.5
STEP = 0.6
WASHER = 0.8


class Dimensions:
    """The plan and the stack."""

    def __init__(self, spec: DriveSpec) -> None:
        self.spec, self.fits, self.profile = spec, Fits(spec), profile_of(spec)
        self.ring_turns = spec.output_member == "ring"
        self.ring_bends = spec.ring_pin_style != "printed"
        self.diameter, self.thickness, self.bore = settled(spec.diameter), settled(spec.thickness), settled(spec.bore)
        self.roller, self.output_roller = settled(spec.roller_diameter), settled(spec.output_roller_diameter)
        self.ring_pin = spec.ring_pin_diameter or self.roller
        self.output_pin = spec.output_pin_diameter or self.output_roller
        self.output_count, self.screw_count = spec.output_pins or 0, spec.screws or 0
        self.output_radius = settled(spec.output_circle_diameter) / 2
        self.output_phase = float(rules.output_phase(self.output_count))
        self.screw_radius = self.diameter / 2 - self.fits.screw_inset
        self.cam_bearing, self.output_bearing = (
            BEARINGS.get(spec.cam_bearing or ""),
            BEARINGS.get(spec.output_bearing or ""),
        )
        self._plan()
        self._stack()

    def _plan(self) -> None:
        fits, running = self.fits, settled(self.spec.disc_clearance)
        self.cam = self.cam_bearing.bore if self.cam_bearing else self.bore - running
        self.cam_shoulder = self.cam + _shoulder(self.cam_bearing)
        self.cam_sweep = self.cam_shoulder + 2 * (self.profile.eccentricity + RADIAL_GAP)
        self.washer = fits.shaft + fits.allowance + 2 * max(fits.wall, 1)
        stout = self.output_radius + (self.output_roller + fits.allowance) / 2 + max(fits.wall, self.output_pin / 2, 2)
        self.spacer = 2 * min(stout, float(fits.flange_room(self.profile)))
        least = fits.journal_for(rules.LEAST_JOURNAL_SCREW)
        self.journal = self.output_bearing.bore if self.output_bearing else max(least, round(1.4 * self.output_radius))
        self.journal_seat = self.output_bearing.outside if self.output_bearing else self.journal + running
        self.journal_shoulder = self.journal + (_shoulder(self.output_bearing) or 2)
        self.flange = max(self.spacer, self.journal_shoulder)
        self.flange_cavity = max(self.flange + 2 * RADIAL_GAP, self.journal_seat)
        usable = [
            screw
            for screw in SCREWS.values()
            if screw.size <= fits.screw.size and fits.journal_for(screw) <= self.journal
        ]
        self.mount_screw = usable[-1]
        inset = (self.mount_screw.core + fits.allowance) / 2 + max(fits.wall, self.mount_screw.size / 2)
        self.mount_radius = math.floor((self.journal / 2 - inset) * 10 + 1e-6) / 10
        # A bearing on the input shaft needs room between the output pins.
        bearing, between = fits.shaft_bearing, 2 * (self.output_radius - fits.allowance - fits.wall) - self.output_pin
        self.shaft_bearing = bearing if bearing and bearing.outside <= between else None
        self.shaft_seat = self.shaft_bearing.outside if self.shaft_bearing else fits.shaft + running

    def _stack(self) -> None:
        fits, motor = self.fits, self.fits.motor
        self.shaft_support = self.shaft_bearing.width if self.shaft_bearing else max(4, fits.shaft)
        least_base = max(4.5, self.output_pin + 1 if self.ring_turns else 0, 0.03 * self.diameter)
        self.base_top = fits.motor_plate if motor else round(max(self.shaft_support + rules.FLOOR, least_base), 1)
        self.housing_bottom = self.base_top + (2 * AXIAL_GAP if self.ring_turns else 0)
        self.floor = float(fits.floor(self.ring_pin))
        self.floor_top = self.housing_bottom + self.floor
        self.disc_bottoms = [
            self.floor_top + AXIAL_GAP + index * (self.thickness + LEVEL_GAP) for index in range(self.spec.discs)
        ]
        self.cams_top = self.disc_bottoms[-1] + self.thickness
        self.housing_top = self.cams_top + LEVEL_GAP
        # A motor's shaft must reach at least half way through the last cam.
        self.least_shaft = math.ceil(self.cams_top - self.thickness / 2)
        if motor:
            self.shaft_top = self.spec.shaft_length or max(motor.shaft_length, self.least_shaft)
        else:
            self.shaft_top = self.housing_top + self.shaft_support - 0.5
        self.shaft_pocket = max(self.shaft_top + 1 - self.housing_top, 0) if motor else self.shaft_support + AXIAL_GAP

        self.output_pin_bottom = 1.0 if self.ring_turns else self.floor_top + AXIAL_GAP
        free = self.housing_top - self.output_pin_bottom
        self.output_pin_length = next_length(DOWEL_LENGTHS, free + max(4, 1.2 * self.output_pin))
        self.pin_pocket = self.output_pin_length - free
        self.plate_top = self.housing_top + max(self.pin_pocket, self.shaft_pocket) + max(LID, 0.015 * self.diameter)
        self.bearing_bottom = self.plate_top + STEP
        self.bearing_top = self.bearing_bottom + (
            self.output_bearing.width if self.output_bearing else max(4, self.thickness)
        )

        self.ring_pin_bottom = self.housing_bottom + (1 if self.ring_turns else 0)
        free = self.housing_top - self.ring_pin_bottom
        self.ring_pin_length = next_length(DOWEL_LENGTHS, free + max(2, min(0.75 * self.ring_pin, 6)))
        self.ring_pocket_top = self.ring_pin_bottom + self.ring_pin_length + AXIAL_GAP
        self.cover_top = max(self.bearing_top, self.ring_pocket_top if self.ring_bends else 0) + max(
            2, 0.015 * self.diameter
        )
        # The flange stands proud of the screws' heads, so that what it drives passes over them.
        self.flange_top = self.cover_top + fits.screw.size + 1

    @cached_property
    def gearing(self) -> Gearing:
        """The loaded parts, with the lever arms of this stack."""
        spec, fits = self.spec, self.fits
        return Gearing(
            self.profile,
            spec.discs,
            self.thickness,
            MATERIALS[spec.material],
            fits.pins(self.roller, spec.ring_pin_style, spec.ring_pin_diameter),
            fits.pins(self.output_roller, spec.output_pin_style, spec.output_pin_diameter),
            self.output_count,
            self.output_radius,
            fits.levers(self.thickness, self.floor),
        )


def _shoulder(bearing: Bearing | None) -> float:
    """How much wider than its bore a step may be and touch the inner ring alone."""
    return 0.25 * (bearing.outside - bearing.bore) if bearing else 0.0
