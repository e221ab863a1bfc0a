"""The shell's outline, and the screws and nuts that pass through its rim.

Housing screws clamp the bearing plate to the base, and cover screws the cover to the bearing plate. Two sets keep
both within stock lengths. Nuts and heads lie in pockets that open to the outside, so none stands out of a face.
A compact shell has only the motor's screws.
"""

from collections.abc import Iterator

from cyclogear.curves import shapes
from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.plan import WEB
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections import motor_mount
from cyclogear.hardware.connections.motor_mount import PlacedMotor
from cyclogear.hardware.connections.screws import MOST_PAST_NUT, PAST_NUT, POCKET_PLAY, Bolt, Nuts, Screws, choose_bolt
from cyclogear.hardware.fits import AXIAL_GAP
from cyclogear.hardware.workshop import BRIDGE, Workshop
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, riding
from cyclogear.model.regions import Region

# In screw sizes: how deep a screw taps a housing that has no room for a nut.
_TAPPED_DEPTH = (2.5, 5.0)


def shell_outline(casing: Casing, shop: Workshop) -> Region:
    """A circle, or for a compact shell the motor's square."""
    shell = casing.shell
    if not shell.motor:
        return shop.disc(shell.diameter)
    half = min(shell.diameter, shell.motor.width) / 2
    corners = shapes.box(-half, -half, half, half) & shop.disc(shell.lug_diameter)
    return corners | shop.disc(shell.diameter) if shell.diameter > shell.motor.width else corners


def is_cover_upside_down(casing: Casing) -> bool:
    """A cover is printed on its lip, and a plain one on its underside."""
    return casing.output.bearing is not None


class _BoltCircle:
    """Screws that hold the cover down. Its `cuts` are shared by all parts of the shell."""

    def __init__(self, casing: Casing, shop: Workshop) -> None:
        self.casing, self.shop, self.shell, self.levels = casing, shop, casing.shell, casing.levels
        self.cuts: list[Block] = []
        self.cover_washers: list[Body] = []

    def _cover_seats(self) -> list[float]:
        levels = self.levels
        highest = levels.cover_top - self.shell.screw.size - POCKET_PLAY
        return self.shop.fits.levels(levels.cover_bottom, levels.cover_bottom + WEB + BRIDGE, highest)

    def _through_cover(self, name: str, bolt: Bolt, centres: list[complex], bottom: float) -> Screws:
        """Where the bearings are no whole number of sheets high, washers under the cover make up the rest."""
        levels, size, speed = self.levels, bolt.screw.size, self.casing.housing_speed
        screws = Screws.at(self.shop, name, bolt, centres, speed)
        self.cuts += screws.holes(bottom)
        self.cuts += screws.head_slots(levels.cover_top, self.shell.slot_length, is_cover_upside_down(self.casing))
        if (gap := levels.cover_bottom - levels.bearing_bottom) > 1e-6:
            washer = self.shop.washer("cover-washer", 2 * size, size, gap)
            self.cover_washers = riding(washer, levels.bearing_bottom, centres, speed)
        return screws


class RimScrews(_BoltCircle):
    """The housing screws and the cover screws of a shell with a rim."""

    def __init__(self, casing: Casing, shop: Workshop) -> None:
        super().__init__(casing, shop)
        self.housing_nuts: Nuts | None = None
        self.housing_screws = self._housing_screws()
        levels, screw, centres = self.levels, self.shell.screw, self.shell.spots(2)
        self.cover_nuts = Nuts.under_roof(shop, "cover-nut", screw, centres, levels.nut_slots, casing.housing_speed)
        self.cuts += self.cover_nuts.traps(self.shell.slot_length, upside_down=True)
        lowest = max(self.cover_nuts.bottom - MOST_PAST_NUT * screw.size, levels.housing_top + AXIAL_GAP)
        bolt = choose_bolt(screw, self._cover_seats(), lowest, self.cover_nuts.bottom - PAST_NUT)
        self.cover_screws = self._through_cover("cover-screw", bolt, centres, levels.housing_top)

    def on_bearing_plate(self, base: Body, housing: Body) -> Iterator[Task]:
        """The steps that follow once the bearing plate is on."""
        screws = self.housing_screws
        if nuts := self.housing_nuts:
            holder = base if self.casing.arrangement.housing_stands_on_base else housing
            yield Task(f"Slide a nut into each slot in the underside of the {holder.name}.", nuts.bodies, sideways=True)
        joints = screws.through(nuts) if nuts else screws.tapping(housing)
        yield Task("Put in the housing screws, and tighten them.", screws.bodies, joints)
        yield Task(
            "Slide a nut into each slot in the edge of the bearing plate.", self.cover_nuts.bodies, sideways=True
        )

    def on_cover(self) -> Task:
        """The step that follows once the cover is on."""
        screws = self.cover_screws
        return Task("Put in the cover screws, and tighten them evenly.", screws.bodies, screws.through(self.cover_nuts))

    def _housing_screws(self) -> Screws:
        shop, levels, floor, screw = self.shop, self.levels, self.levels.floor, self.shell.screw
        centres, speed = self.shell.spots(0), self.casing.housing_speed
        seats = shop.fits.levels(levels.housing_top, levels.nut_slots, levels.bearing_bottom)
        foot = floor.feet.nuts
        if foot is None:
            shallowest, deepest = (levels.housing_top - share * screw.size for share in _TAPPED_DEPTH)
            bolt = choose_bolt(screw, seats, max(deepest, floor.feet.housing), max(shallowest, floor.top))
            screws = Screws.at(shop, "housing-screw", bolt, centres, speed)
            self.cuts += [
                *screws.tapping_holes(floor.feet.housing, levels.housing_top),
                *screws.holes(levels.housing_top),
            ]
        else:
            self.housing_nuts = Nuts.under_roof(shop, "nut", screw, centres, foot, speed)
            bolt = choose_bolt(screw, seats, foot + PAST_NUT, self.housing_nuts.bottom - PAST_NUT)
            screws = Screws.at(shop, "housing-screw", bolt, centres, speed)
            self.cuts += [*self.housing_nuts.traps(self.shell.slot_length, upside_down=False), *screws.holes(foot)]
        top = levels.cover_top if bolt.top + AXIAL_GAP > levels.bearing_bottom else levels.bearing_bottom
        self.cuts += screws.head_slots(top, self.shell.slot_length, is_roofed=bolt.seat < levels.bearing_bottom - 1e-6)
        return screws


class CornerScrews(_BoltCircle):
    """The screws that go through the corners of a compact shell into its motor."""

    def __init__(self, casing: Casing, shop: Workshop, motor: PlacedMotor) -> None:
        super().__init__(casing, shop)
        self.motor = motor
        shallowest, deepest = motor_mount.screw_depths(motor.motor)
        bolt = choose_bolt(self.shell.screw, self._cover_seats(), -deepest, -shallowest)
        self.screws = self._through_cover("housing-screw", bolt, motor_mount.bolt_centres(motor.motor), 0)

    def on_bearing_plate(self, base: Body, housing: Body) -> Iterator[Task]:
        """Nothing holds the bearing plate until the cover is on."""
        yield from ()

    def on_cover(self) -> Task:
        """The step that follows once the cover is on."""
        bodies = [*self.screws.bodies, *self.motor.nuts]
        return Task("Screw the whole stack to the motor.", bodies, self.motor.held_by(self.screws))
