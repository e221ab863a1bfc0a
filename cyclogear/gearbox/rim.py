"""The shell's outline, and what passes through its rim: screws, nuts, dowels and mounting holes.

Housing screws clamp the bearing plate to the base, and cover screws the cover to the bearing plate. Two sets keep
both within stock lengths. Nuts and heads lie in pockets that open to the outside, so none stands out of a face.
Two dowels at each joint locate the parts; they are not opposite each other, so the parts go on in one way only.
"""

import cmath
import math
from collections.abc import Iterator

from cyclogear.curves import shapes
from cyclogear.gearbox.levels import WEB, Casing, nut_pocket
from cyclogear.hardware import motor_mount
from cyclogear.hardware.assembly import Placing, Task
from cyclogear.hardware.bolts import MOST_PAST_NUT, PAST_NUT, POCKET_PLAY, Bolt, bolts, choose_bolt, riding, threads
from cyclogear.hardware.fits import AXIAL_GAP, SKIN
from cyclogear.hardware.motors import THREAD_DEPTH
from cyclogear.hardware.stock import pin_length
from cyclogear.hardware.workshop import BRIDGE, Workshop
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint, joints
from cyclogear.model.parts import Block, Purchase
from cyclogear.model.regions import Region

# In mm: how far a dowel goes into each part, and the thinner dowel that fits a compact shell's corners.
_DOWEL_DEPTH = 3.0
_CORNER_DOWEL = 2.0
# In screw sizes: how deep a screw taps a housing that has no room for a nut.
_TAPPED_DEPTH = (2.5, 5.0)
# In mm: the cover that is left over the nuts for what is bolted to it.
_OVER_ARM_NUTS = 3.0


class Rim:
    """Works out the rim's cuts, which all parts of the shell share, and its bought parts.

    `housing` is the name of the part that the lower dowels and any tapped screws go into. One that is in
    pieces `has_long_dowels`, which pass through it.
    """

    def __init__(self, casing: Casing, shop: Workshop, housing: str, has_long_dowels: bool = False) -> None:
        self.has_long_dowels = has_long_dowels
        self.casing, self.shop, self.housing = casing, shop, housing
        self.shell, self.levels = casing.shell, casing.levels
        self.outline = self._outline()
        self.cuts: list[Block] = []
        self.sundries: list[Purchase] = []
        self.housing_nuts: list[Placing] = []
        self.cover_nuts: list[Placing] = []
        self.cover_washers: list[Placing] = []
        self.housing_screws: list[Placing] = []
        self.cover_screws: list[Placing] = []
        self.lower_dowels: list[Placing] = []
        self.upper_dowels: list[Placing] = []
        self._reach = self.shell.lug_diameter / 2 - self.shell.radius + self.shell.diameter / 8
        if self.shell.is_compact:
            self._add_motor_screws()
            self._add_dowels(self._corner_spots(), _CORNER_DOWEL)
        else:
            self._add_housing_screws()
            self._add_cover_screws()
            self._add_mounts()
            self._add_dowels(
                self._spots(3)[:2], max(size for size in (2, 2.5, 3, 4, 5, 6, 8) if size <= self.shell.screw.size)
            )

    @property
    def cover_is_upside_down(self) -> bool:
        """A cover is printed on its lip, and a plain one on its underside."""
        return self.casing.head.bearing is not None

    @property
    def joints(self) -> list[Joint]:
        """The threads and the push fits."""
        return [
            *threads("housing-screw", "nut", "motor", "motor-nut", *([self.housing] * self.levels.floor.is_tapped)),
            *threads("cover-screw", "cover-nut"),
            *joints("press", self.housing, "lower-dowel", "upper-dowel"),
        ]

    def bolting_the_bearing_plate(self) -> Iterator[Task]:
        """The steps that follow once the bearing plate is on."""
        if self.shell.is_compact:
            return
        if self.housing_nuts:
            holder = self.housing if self.casing.ring_turns else "base"
            yield Task(
                f"Slide a nut into each slot in the underside of the {holder}.", self.housing_nuts, sideways=True
            )
        yield Task("Put in the housing screws, and tighten them.", self.housing_screws)
        yield Task("Slide a nut into each slot in the edge of the bearing plate.", self.cover_nuts, sideways=True)

    def bolting_the_cover(self) -> Task:
        """The step that follows once the cover is on."""
        if self.shell.is_compact:
            return Task("Screw the whole stack to the motor.", [*self.housing_screws, *self.housing_nuts])
        return Task("Put in the cover screws, and tighten them evenly.", self.cover_screws)

    def _outline(self) -> Region:
        shell, shop = self.shell, self.shop
        if not shell.motor:
            return shop.disc(shell.diameter)
        half = min(shell.diameter, shell.motor.width) / 2
        corners = shapes.box(-half, -half, half, half) & shop.disc(shell.lug_diameter)
        return corners | shop.disc(shell.diameter) if shell.diameter > shell.motor.width else corners

    def _spots(self, quarter: int) -> list[complex]:
        """The places on the screws' circle that lie this many quarters of the way from each screw to the next."""
        shell = self.shell
        return around(shell.number, shell.radius, quarter * math.pi / 2 / shell.number).tolist()

    def _corner_spots(self) -> list[complex]:
        """Beside two of a compact shell's screws, just outside the gears."""
        shell, fits = self.shell, self.shop.fits
        hole = (_CORNER_DOWEL + fits.socket) / 2
        radius = shell.ring_room(fits) + fits.wall + hole + 0.1
        apart = (shell.screw.nut_corners + POCKET_PLAY + fits.hole) / 2 + fits.wall + hole + BRIDGE
        lean = math.acos(min((radius**2 + shell.radius**2 - apart**2) / (2 * radius * shell.radius), 1))
        return [cmath.rect(radius, corner * math.pi / 4 + lean) for corner in (1, 3)]

    def _drill(self, centres: list[complex], diameter: float, bottom: float, top: float) -> None:
        self.cuts += [Block(self.shop.hole(diameter, centre), bottom, top) for centre in centres]

    def _sink_heads(self, bolt: Bolt, centres: list[complex], top: float, is_roofed: bool) -> None:
        """Pockets from the seat up. In a part that is printed upside down, the seat is a roof."""
        for centre in centres:
            self.cuts.append(Block(self.shop.notch(bolt.head, centre, self._reach), bolt.seat, top))
            if is_roofed:
                self.cuts += self.shop.bridge(bolt.head, bolt.screw.size, centre, bolt.seat, upside_down=True)

    def _trap_nuts(self, centres: list[complex], bottom: float, upside_down: bool | None) -> float:
        """Slots for nuts, bridged for the way up that their part is printed, if they have a roof. Returns their top."""
        screw, shop = self.shell.screw, self.shop
        top = bottom + nut_pocket(screw.nut_height, shop.fits)
        for centre in centres:
            self.cuts.append(Block(shop.trap(screw, centre, self._reach), bottom, top))
            if upside_down is not None:
                self.cuts += shop.bridge(screw.nut, screw.size, centre, bottom if upside_down else top, upside_down)
        return top

    def _cover_seats(self) -> list[float]:
        levels, fits = self.levels, self.shop.fits
        highest = levels.cover_top - self.shell.screw.size - POCKET_PLAY
        return fits.levels(levels.cover_bottom, levels.cover_bottom + WEB + BRIDGE, highest)

    def _add_housing_screws(self) -> None:
        levels, floor, screw, fits = self.levels, self.levels.floor, self.shell.screw, self.shop.fits
        centres, speed = self._spots(0), self.casing.housing_speed
        seats = fits.levels(levels.housing_top, levels.nut_slots, levels.bearing_bottom)
        if floor.is_tapped:
            shallowest, deepest = (levels.housing_top - share * screw.size for share in _TAPPED_DEPTH)
            bolt = choose_bolt(screw, seats, max(deepest, floor.housing_bottom), max(shallowest, floor.top))
            self._drill(centres, screw.core, floor.housing_bottom, levels.housing_top)
            self._drill(centres, screw.size, levels.housing_top, bolt.seat)
        else:
            foot = floor.housing_bottom if self.casing.ring_turns else 0.0
            nut = self._trap_nuts(centres, foot, upside_down=False) - screw.nut_height
            bolt = choose_bolt(screw, seats, foot + PAST_NUT, nut - PAST_NUT)
            self._drill(centres, screw.size, foot, bolt.seat)
            self.housing_nuts = riding(self.shop.nut("nut", screw), nut, centres, speed)
        top = levels.bearing_bottom
        if bolt.top + AXIAL_GAP > top:
            top = levels.cover_top
        self._sink_heads(bolt, centres, top, is_roofed=bolt.seat < levels.bearing_bottom - 1e-6)
        self.housing_screws = bolts(self.shop, "housing-screw", bolt, centres, speed)

    def _add_cover_screws(self) -> None:
        levels, screw = self.levels, self.shell.screw
        centres, speed = self._spots(2), self.casing.housing_speed
        nut = self._trap_nuts(centres, levels.nut_slots, upside_down=True) - screw.nut_height
        lowest = max(nut - MOST_PAST_NUT * screw.size, levels.housing_top + AXIAL_GAP)
        bolt = choose_bolt(screw, self._cover_seats(), lowest, nut - PAST_NUT)
        self._drill(centres, screw.size, levels.housing_top, bolt.seat)
        self._sink_heads(bolt, centres, levels.cover_top, self.cover_is_upside_down)
        self.cover_nuts = riding(self.shop.nut("cover-nut", screw), nut, centres, speed)
        self.cover_screws = bolts(self.shop, "cover-screw", bolt, centres, speed)
        self._add_cover_washers(centres)

    def _add_motor_screws(self) -> None:
        motor, levels, screw = self.shell.motor, self.levels, self.shell.screw
        assert motor is not None
        centres = motor_mount.bolt_centres(motor)
        shallowest, deepest = THREAD_DEPTH
        if not motor.threaded:
            shallowest = motor_mount.flange_height(motor) + screw.nut_height + PAST_NUT
            deepest = shallowest + MOST_PAST_NUT * screw.size
            mount = motor_mount.MotorMount(self.shop, motor, self.casing.inlet.shaft, levels.floor.base_top)
            self.housing_nuts = mount.nuts()
        bolt = choose_bolt(screw, self._cover_seats(), -deepest, -shallowest)
        self._drill(centres, screw.size, 0, bolt.seat)
        self._sink_heads(bolt, centres, levels.cover_top, self.cover_is_upside_down)
        self.housing_screws = bolts(self.shop, "housing-screw", bolt, centres)
        self._add_cover_washers(centres)

    def _add_cover_washers(self, centres: list[complex]) -> None:
        """The bearings are no whole number of sheets high, so washers under the cover make up the rest."""
        levels, screw = self.levels, self.shell.screw
        gap = levels.cover_bottom - levels.bearing_bottom
        if gap > 1e-6:
            washer = self.shop.washer("cover-washer", 2 * screw.size, screw.size, gap)
            self.cover_washers = riding(washer, levels.bearing_bottom, centres, self.casing.housing_speed)

    def _add_mounts(self) -> None:
        """Holes with slots for nuts in the base. They pass through a shell that stands; one that turns has its own."""
        levels, screw, fits = self.levels, self.shell.screw, self.shop.fits
        centres = self._spots(1)
        pocket, base_top = nut_pocket(screw.nut_height, fits), levels.floor.base_top
        self._drill(centres, screw.size, 0, base_top if self.casing.ring_turns else levels.cover_top)
        has_room = abs(centres[0] - self._spots(0)[0]) >= screw.nut + fits.hole + 2 * fits.wall + BRIDGE
        if self.casing.ring_turns or has_room:
            self._trap_nuts(centres, base_top - pocket, upside_down=None)
            self.sundries += [Purchase("nut", f"M{screw.size:g}")] * len(centres)
        if not self.casing.ring_turns:
            return
        slot = max(levels.cover_top - fits.up(_OVER_ARM_NUTS) - pocket, levels.cover_bottom)
        is_roofed = not self.cover_is_upside_down or slot > levels.cover_bottom + 1e-6
        self._trap_nuts(centres, slot, self.cover_is_upside_down if is_roofed else None)
        self._drill(
            centres, screw.size, levels.floor.housing_bottom if fits.sheet else levels.cover_bottom, levels.cover_top
        )
        self.sundries += [Purchase("nut", f"M{screw.size:g}")] * len(centres)

    def _add_dowels(self, centres: list[complex], diameter: float) -> None:
        """One pair from the base into the housing, and one from there through the bearing plate into the cover."""
        levels, floor, fits = self.levels, self.levels.floor, self.shop.fits
        depth = fits.up(_DOWEL_DEPTH)
        in_cover = min(depth, fits.down(levels.cover_top - levels.cover_bottom - SKIN))
        roof = levels.cover_bottom + in_cover
        upper_length = pin_length(diameter, roof - AXIAL_GAP - (levels.housing_top - _DOWEL_DEPTH))
        upper_foot = levels.housing_top - fits.up(levels.housing_top - (roof - AXIAL_GAP - upper_length))
        lower_foot = max(fits.up(SKIN), floor.base_top - depth)
        lower_length = pin_length(diameter, floor.base_top + _DOWEL_DEPTH - lower_foot)
        lower_roof = floor.base_top + fits.up(lower_foot + lower_length + AXIAL_GAP - floor.base_top)
        speed = self.casing.housing_speed
        spans = [("upper-dowel", upper_foot, upper_length, roof)]
        if self.casing.ring_turns:
            foot = max(upper_foot, floor.housing_bottom + fits.up(SKIN))
            spans = [("upper-dowel", foot, min(upper_length, round(roof - AXIAL_GAP - foot, 1)), roof)]
        elif lower_roof + SKIN <= upper_foot and not self.has_long_dowels:
            spans.append(("lower-dowel", lower_foot, lower_length, lower_roof))
        else:  # One dowel passes through a housing that is in pieces, or too low for one at each end.
            spans = [("lower-dowel", lower_foot, math.floor(roof - AXIAL_GAP - lower_foot), roof)]
        for name, foot, length, top in spans:
            self.cuts += [Block(self.shop.socket(diameter, centre), foot, top) for centre in centres]
            placings = riding(self.shop.pin(name, diameter, length), foot, centres, speed)
            (self.upper_dowels if name == "upper-dowel" else self.lower_dowels).extend(placings)
