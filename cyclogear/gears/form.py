"""What a caller asks of two meshing gears. No geometry is imported here, so that specs can use these words."""

import math
from typing import Literal, NamedTuple

from cyclogear.gears.involute.rack import STANDARD_RACK, Rack

Role = Literal["wheel", "pinion"]
Kind = Literal["external", "internal", "rack"]
ToothProfile = Literal["radial", "clock", "lantern", "involute"]
SpokeStyle = Literal["straight", "curved"]
LanternPins = Literal["dowel", "printed"]
LeafTip = Literal["round", "medium", "high"]
BoreShape = Literal["round", "d", "hex", "keyway"]
Addendum = float | Literal["pointed", "full"]
FilletRadius = float | Literal["full"]

# The profiles that are shaped for a clock's wheels to drive its pinions.
CLOCKWORK = ("clock", "lantern")
FEWEST_LEAVES = 6
FEWEST_SPOKES = 3
ROLES: tuple[Role, Role] = ("wheel", "pinion")
# In modules: clockmakers' pins, for up to ten of them and for more.
_USUAL_PINS = (1.05, 1.25)
# In mm: music wire and dowels that are easy to buy. One is taken if it is within this share of the usual size.
_WIRES = (0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.2, 1.5, 1.8, 2, 2.5, 3, 4, 5, 6, 8, 10, 12, 16, 20)
_NEAR_ENOUGH = 0.2
# In modules: a usual face width for printed teeth. In mm: the least, under which a gear wobbles on its shaft.
_FACE_WIDTH = 3
_LEAST_FACE_WIDTH = 3


def mate_of(role: Role) -> Role:
    """The other gear of a pair."""
    return "wheel" if role == "pinion" else "pinion"


def usual_face_width(module: float) -> int:
    """In whole mm: the face width of teeth that no load asks more of."""
    return max(_LEAST_FACE_WIDTH, round(_FACE_WIDTH * module))


def usual_pin(module: float, pins: int) -> float:
    """The stock diameter that is nearest to the clockmakers' rule for a lantern."""
    usual = module * _USUAL_PINS[pins > 10]
    nearest = min(_WIRES, key=lambda wire: abs(wire - usual))
    return float(nearest) if abs(nearest - usual) <= _NEAR_ENOUGH * usual else round(usual, 3)


def usual_backlash(profile: ToothProfile, module: float, pin: float | None, printers: float) -> float:
    """A clock's thin leaves give the play. Teeth for a lantern are half a pitch thick, or thinner for the printer."""
    if profile == "clock":
        return 0.0
    return round(max(math.pi * module / 2 - pin, printers), 9) if pin else printers


class OwnHeights(NamedTuple):
    """Heights in modules that one gear has whatever the rules for both say."""

    addendum: float | None = None
    dedendum: float | None = None


NO_OWN_HEIGHTS = OwnHeights()


class ToothForm(NamedTuple):
    """Two tooth counts, and whatever the caller wants to fix of their teeth. `proportion` chooses the rest.

    Circles are rolling diameters in mm; heights are in modules. `kind` says what the wheel is. `pin` is the
    diameter of a lantern's pins, which a lantern must have. Remedies name the options for heights and fillets
    only if the form `is_adjustable` by them. The fillets leave room for the centres' `closing` by so many mm. Involute
    teeth are cut by the `rack`, which is shifted outwards by so many of its own modules.
    """

    wheel: int
    pinion: int
    module: float
    backlash: float
    kind: Kind = "external"
    profile: ToothProfile = "radial"
    leaf_tip: LeafTip | None = None
    wheel_circle: float | None = None
    pinion_circle: float | None = None
    coast_circle: float | None = None
    addendum: Addendum | None = None
    dedendum: float | None = None
    clearance: float | None = None
    fillet: FilletRadius = "full"
    wheel_heights: OwnHeights = NO_OWN_HEIGHTS
    pinion_heights: OwnHeights = NO_OWN_HEIGHTS
    pin: float | None = None
    is_adjustable: bool = False
    closing: float = 0.0
    rack: Rack = STANDARD_RACK
    wheel_shift: float = 0.0
    pinion_shift: float = 0.0

    @property
    def is_plain(self) -> bool:
        """Whether this is an external pair whose rolling circles are left to make radial flanks."""
        return self.kind == "external" and not (self.wheel_circle or self.pinion_circle or self.coast_circle)
