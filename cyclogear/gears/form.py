"""What a caller asks of two meshing gears. No geometry is imported here, so that specs can use these words."""

from dataclasses import dataclass
from typing import Literal

Role = Literal["wheel", "pinion"]
Kind = Literal["external", "internal", "rack"]
Profile = Literal["radial", "clock"]
LeafTip = Literal["round", "medium", "high"]
BoreShape = Literal["round", "d", "hex", "keyway"]
Addendum = float | Literal["pointed", "full"]
FilletRadius = float | Literal["full"]

ROLES: tuple[Role, Role] = ("wheel", "pinion")


@dataclass(frozen=True)
class ToothForm:
    """Two tooth counts, and whatever the caller wants to fix of their teeth. `proportion` chooses the rest.

    Circles are rolling diameters in mm; heights are in modules. `kind` says what the wheel is.
    """

    wheel: int
    pinion: int
    module: float
    backlash: float
    kind: Kind = "external"
    profile: Profile = "radial"
    leaf_tip: LeafTip | None = None
    wheel_circle: float | None = None
    pinion_circle: float | None = None
    coast_circle: float | None = None
    addendum: Addendum | None = None
    dedendum: float | None = None
    clearance: float | None = None
    fillet: FilletRadius = "full"

    @property
    def is_plain(self) -> bool:
        """Whether this is an external pair whose rolling circles are left to make radial flanks."""
        return self.kind == "external" and not (self.wheel_circle or self.pinion_circle or self.coast_circle)
