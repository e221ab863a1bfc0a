"""One attempt at sizing: what is held fixed while the proportions are searched, and the rules that bound those."""

import math
from enum import IntEnum
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from cyclogear.hardware.bearings import Bearing
from cyclogear.hardware.fits import RADIAL_GAP, Fits
from cyclogear.hardware.stock import DOWELS, SLEEVES, Screw
from cyclogear.housings.coaxial.arrangement import ARRANGEMENTS, Arrangement
from cyclogear.housings.coaxial.shell import Shell
from cyclogear.housings.coaxial.sizing import CasingBrief
from cyclogear.housings.coaxial.stage import Speeds
from cyclogear.materials import MATERIALS
from cyclogear.stages.cycloidal.analysis.loads import Stack, Support, propped_arm
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, PinSet
from cyclogear.stages.cycloidal.profile import Gap, Profile, Size, gap_for
from cyclogear.stages.cycloidal.spec import ClearanceMethod, DriveSpec, PinStyle

# A roller is at least this many times its pin, or it would hardly roll.
_ROLLER_TO_PIN = 1.3
# In mm: a dowel's pocket is this much wider than its socket, since walls that coincide make slivers in a mesh.
_HAIR = 0.02
# A pocket that reaches past the wall by less than this share of its radius would leave only slivers there.
_GRAZING_SHARE = 0.8
# In mm: a ring pin's shallowest socket, which is the one at its top.
_LEAST_RING_SOCKET = 2.0


class Tier(IntEnum):
    """How much a design may give up. Each is tried only if the one before has no design that will do."""

    WITH_MARGINS = 1  # preferred walls and lobes, and stock bearings
    SOUND = 2  # it passes every check
    BARE = 3  # it exists: what the user fixed may undercut the lobes or leave thin walls


class PinRequest(NamedTuple):
    """What was asked, or follows from what was asked, of the ring's or the output's pins."""

    style: PinStyle
    roller: float | None
    pin: float | None
    bearing: Bearing | None


class Trial(NamedTuple):
    """`shell` is None where the diameter is to follow from the ring. A trial that `is_rough` has fewer candidates.

    Without `has_grip`, a short shaft leaves the output pins' lower sockets too shallow to count.
    The ring takes up the `room_share` of the radius that its shell has for it. With `has_inner_circles`, the output
    pins are also tried farther in, where the webs outside them are thicker. Their sockets in the flange are deeper
    than usual by the `extra_socket`.
    """

    spec: DriveSpec
    fits: Fits
    tier: Tier
    shell: Shell | None
    screw: Screw
    shaft: float
    thickness: float
    ring: PinRequest
    output: PinRequest
    is_double: bool
    method: ClearanceMethod
    is_rough: bool = False
    has_grip: bool = True
    room_share: float = 1.0
    has_inner_circles: bool = False
    extra_socket: float = 0.0

    @property
    def has_margins(self) -> bool:
        """Whether margins are wanted."""
        return self.tier == Tier.WITH_MARGINS

    @property
    def is_housed(self) -> bool:
        """Whether our own housing sets limits."""
        return not self.spec.disc_only

    @property
    def arrangement(self) -> Arrangement:
        """Which member is the output."""
        return ARRANGEMENTS[self.spec.output_member]

    @property
    def speeds(self) -> Speeds:
        """With the output pins held, the ring moves on by one pin for each turn of the input."""
        return self.arrangement.speeds(Fraction(1, self.spec.pins))

    @property
    def brief(self) -> CasingBrief:
        """The casing, as far as it is settled."""
        return CasingBrief(
            self.spec,
            self.fits,
            self.arrangement,
            self.shell,
            self.screw,
            self.shaft,
            self.is_double,
        )

    @property
    def is_straddled(self) -> bool:
        """Whether the output pins are held at both ends. Ball bearings must be threaded onto pins that stand."""
        return self.is_double or self.arrangement.pins_stand_in_base or self.output.bearing is not None

    @property
    def stack(self) -> Stack:
        """The discs as the pins see them."""
        return Stack(self.spec.discs, self.thickness, self.spec.made_of)

    @property
    def last_disc(self) -> float:
        """From the first disc's underside to the last one's."""
        return (self.spec.discs - 1) * (self.thickness + LEVEL_GAP)

    def gap(self, profile: Profile) -> Gap:
        """The running gap that was asked for."""
        return gap_for(self.method, self.fits.running, profile.shortening)

    def least_cam(self, eccentricity: Size) -> Size:
        """The diameter of a cam that has a wall all round the shaft."""
        return self.shaft + self.fits.hole + 2 * (eccentricity + self.fits.wall)

    def flange_room(self, profile: Profile) -> Size:
        """The greatest radius that the flange and the spacers may have."""
        beside_pins = 0 if self.ring.style == "printed" else self.fits.wall + self.fits.socket / 2
        room = profile.radius - profile.roller - beside_pins - RADIAL_GAP - self.fits.hole / 2
        return np.minimum(room, self.shell.flange_room(self.fits) / 2) if self.shell and self.has_margins else room

    def within_journal(self, profile: Profile, pins: PinSet) -> Size:
        """The greatest radius at which output pins stand within the journal of a thin-section bearing that fits."""
        journal = np.zeros(np.shape(profile.radius))
        for bearing in self.brief.thin_bearings() if self.is_housed else []:
            journal = np.where(
                bearing.abutment <= 2 * self.flange_room(profile), np.maximum(journal, bearing.bore), journal
            )
        return (journal - pins.pin - self.fits.socket) / 2 - self.fits.wall + 1e-9

    def pin_set(self, request: PinRequest, roller: Size) -> PinSet:
        """The pins for rollers of these diameters."""
        if request.style != "roller":
            return PinSet(request.style, roller, roller)

        def pin_for(size: float) -> float:
            most = min(size / _ROLLER_TO_PIN, size - 2 * self.fits.wall - self.fits.hole)
            return request.pin or SLEEVES.get(size) or max((dowel for dowel in DOWELS if dowel <= most), default=size)

        pins = {size: pin_for(size) for size in set(np.ravel(roller).tolist())}
        return PinSet("roller", roller, np.vectorize(pins.get, otypes=[float])(roller), request.bearing)

    def ring_support(self, pins: PinSet) -> Support:
        """How the ring's pins are held."""
        stack = self.stack
        if pins.style == "printed" or not self.is_housed:
            return self._support(pins, 0.0, 0.0)
        return self._support(pins, max(propped_arm(stack.span, middle) for middle in stack.middles), _LEAST_RING_SOCKET)

    def output_support(self, pins: PinSet, depth: Size) -> Support:
        """How the output pins are held, if they reach so deep into the flange. A pin levers on its socket's mouth."""
        if not self.is_housed:
            return self._support(pins, 0.0, 0.0)
        is_tied = self.is_straddled and self.has_grip
        arm = self.stack.output_arm(is_tied)
        # The tie ring takes some of a tied pin's side force, which moves the rest nearer to the socket's middle.
        return self._support(pins, arm, depth)._replace(socket_offset=arm + depth / (6 if is_tied else 2))

    def _support(self, pins: PinSet, arm: float, socket: Size) -> Support:
        made, bought = self.spec.made_of, MATERIALS[self.spec.pin_material]
        if arm and not self.fits.makes_small_parts:
            return Support(bought, bought, arm, socket)
        if pins.style != "roller":
            material = made if pins.style == "printed" else bought
            return Support(material, material, arm, socket)
        sizes = set(zip(np.ravel(pins.roller).tolist(), np.ravel(pins.pin).tolist(), strict=True))
        pin_material = bought if all(pin in DOWELS for _, pin in sizes) else made
        roller_material = MATERIALS["steel"] if pins.bearing else bought if sizes <= SLEEVES.items() else made
        return Support(pin_material, roller_material, arm, socket)


def pocket_gap(style: PinStyle, fits: Fits) -> float:
    """From a ring pin or roller to the wall of its pocket."""
    return fits.hole / 2 + RADIAL_GAP if style == "roller" else fits.socket / 2 + _HAIR


def cavity_radius(profile: Profile, style: PinStyle, fits: Fits) -> Size:
    """The housing's wall between the pins, which the discs' crests sweep past."""
    swept = profile.tip_radius + profile.eccentricity + RADIAL_GAP + fits.hole / 2
    radius = np.maximum(profile.radius, swept)
    if style == "printed":
        return radius
    pocket = profile.roller + pocket_gap(style, fits)
    is_grazing = radius > profile.radius + _GRAZING_SHARE * pocket
    return np.where(is_grazing, np.maximum(radius, profile.radius + pocket + 0.1), radius)


def ring_reach(profile: Profile, style: PinStyle, fits: Fits) -> Size:
    """The radius at which the housing's rim can begin."""
    pockets = 0 if style == "printed" else profile.radius + profile.roller + pocket_gap(style, fits)
    return np.maximum(cavity_radius(profile, style, fits), pockets)


def output_phase(count: Size) -> Size:
    """The angle of the first output pin that keeps all of them farthest from a motor's four screws."""
    return math.pi / 4 + math.pi / np.lcm(count, 4)
