"""Which member of a gearbox is held and which is the output, and all that follows from that for its casing."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import NamedTuple

from cyclogear.hardware.connections.screws import nut_pocket
from cyclogear.hardware.fits import SKIN, Fits
from cyclogear.housings.coaxial.plan import RUNNING_GAP, TURNING_GAP, WEB
from cyclogear.housings.coaxial.stage import Speeds

# In mm: what is bolted to the output passes this far above everything that stands still.
_PROUD = 1.0
# In mm: what a tie ring has under its pins.
_UNDER_PINS = 0.6


class FloorNeeds(NamedTuple):
    """What a floor must hold. A size of 0 means that there is no such thing.

    `carrier_pin` is for pins that stand in a lower plate, which lies `over_pilot` if the motor's hole is as wide.
    """

    ring_pin: float
    carrier_pin: float
    tie_nut: float
    over_pilot: bool = False


class Feet(NamedTuple):
    """The heights at which things stand, above the base's underside.

    `nuts` are the housing screws', unless those tap the housing. From the `recess` up, the housing leaves room for
    the carrier's lower plate. `plate_underside` is that of the part which this plate belongs to.
    """

    housing: float
    nuts: float | None
    ring_sockets: float
    recess: float
    plate_underside: float
    plate: float
    plate_sockets: float


class Arrangement(ABC):
    """The attributes are the consequences that other modules act on."""

    # Whether the housing stands on the base, so that its screws join the two, and the motor's can hold it all.
    housing_stands_on_base: bool
    # Whether the carrier's pins stand in the base. They then hold the gearbox together, and need ties.
    pins_stand_in_base: bool
    # Whether the load is bolted to the cap. If not, it is bolted to nuts in the cover.
    load_is_on_cap: bool

    @abstractmethod
    def speeds(self, basic: Fraction) -> Speeds:
        """For gears whose ring would turn at this speed if their carrier were held."""

    @abstractmethod
    def feet(self, base_top: float, nut_height: float, needs: FloorNeeds, fits: Fits, may_tap: bool) -> Feet:
        """Over a base of this height. With `may_tap`, they are as low as they can be."""

    @abstractmethod
    def tops(
        self, bearing_top: float, cover_top: float, cap_bottom: float, cap_height: float, fits: Fits
    ) -> tuple[float, float]:
        """The tops of the cover and of the cap. From the least that each needs, the output is made to stand proud."""


class _FixedRing(Arrangement):
    """The housing is bolted to the base, and the carrier is the output."""

    housing_stands_on_base = True
    pins_stand_in_base = False
    load_is_on_cap = True

    def speeds(self, basic: Fraction) -> Speeds:
        return Speeds(1.0, 0.0, float(basic / (basic - 1)))

    def feet(self, base_top: float, nut_height: float, needs: FloorNeeds, fits: Fits, may_tap: bool) -> Feet:
        # Over a wide pilot hole the lower plate would have nothing under it, so the housing's floor runs on below it.
        recess = base_top + (fits.up(SKIN) if needs.over_pilot else 0)
        plate = recess + RUNNING_GAP
        under_sockets = _over_tie_nuts(needs, fits) or fits.fine(_UNDER_PINS)
        return Feet(base_top, 0.0, base_top, recess, plate, plate, plate + under_sockets)

    def tops(
        self, bearing_top: float, cover_top: float, cap_bottom: float, cap_height: float, fits: Fits
    ) -> tuple[float, float]:
        return cover_top, cap_bottom + max(cap_height, fits.up(cover_top + _PROUD - cap_bottom))


class _TurningRing(Arrangement):
    """The carrier's lower plate is a boss on the base, and the housing turns around it as the output."""

    housing_stands_on_base = False
    pins_stand_in_base = True
    load_is_on_cap = False

    def speeds(self, basic: Fraction) -> Speeds:
        return Speeds(1.0, float(basic), 0.0)

    def feet(self, base_top: float, nut_height: float, needs: FloorNeeds, fits: Fits, may_tap: bool) -> Feet:
        # The housing has no base under it: it holds its own nuts, and its sockets are closed above those.
        housing = base_top + TURNING_GAP
        ring_sockets = housing + fits.up(SKIN) + (0 if may_tap else nut_pocket(nut_height, fits))
        plate_sockets = _over_tie_nuts(needs, fits) or fits.up(SKIN)
        return Feet(housing, None if may_tap else housing, ring_sockets, housing, 0.0, base_top, plate_sockets)

    def tops(
        self, bearing_top: float, cover_top: float, cap_bottom: float, cap_height: float, fits: Fits
    ) -> tuple[float, float]:
        cap_top = cap_bottom + cap_height
        return max(cover_top, bearing_top + fits.up(cap_top + _PROUD - bearing_top)), cap_top


def _over_tie_nuts(needs: FloorNeeds, fits: Fits) -> float:
    """From the underside of a lower plate to its sockets, if it has nuts in it."""
    return nut_pocket(needs.tie_nut, fits) + fits.up(WEB) if needs.tie_nut else 0.0


FIXED_RING = _FixedRing()
# By the member that is the output.
ARRANGEMENTS: dict[str, Arrangement] = {"flange": FIXED_RING, "ring": _TurningRing()}
