"""What turns within the output's bearings: the flange with its journal and pilot, the cap, and any output shaft."""

import math
from collections.abc import Iterator, Sequence

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.clamps import HEIGHT, Clamp, ClampedKey
from cyclogear.hardware.connections.keys import Key, KeyedShaft
from cyclogear.hardware.connections.screws import (
    LEAST_TAPPING,
    PAST_NUT,
    POCKET_PLAY,
    Bolt,
    Nuts,
    Screws,
    nut_pocket,
    user_screws,
)
from cyclogear.hardware.fits import AXIAL_GAP, SKIN
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial import plan
from cyclogear.housings.coaxial.casing import PILOT_WALL, Casing
from cyclogear.housings.coaxial.parts.carrier import Carrier
from cyclogear.housings.coaxial.parts.mounts import LOAD
from cyclogear.housings.coaxial.plan import WEB
from cyclogear.model.joints import Joint, Mount
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, placed, riding
from cyclogear.model.regions import Region

# In screw sizes: the longest thread that is worth cutting in plastic.
_LONGEST_TAPPING = 4
# The cap under a screw's head and the journal over its nut, in screw sizes and at least in mm. The cap is the thinner,
# so that a screw that is too tight spoils the cheaper part. A push on the output goes from the cap into the bearing,
# and a pull through the load's nuts.
_UNDER_HEAD = (0.4, 1.2)
_CAP_ROOF = (0.65, 1.6)
# In mm: the least hollow in a pilot that is worth having.
_LEAST_HOLLOW = 8.0


class Flange:
    """`carrier` is the last stage's, and `shaft_cuts` are its pocket for the input shaft.

    Its plate is round, unless it has an `outline`.
    """

    def __init__(
        self,
        casing: Casing,
        shop: Workshop,
        carrier: Carrier,
        name: str,
        shaft_cuts: Sequence[Block],
        outline: Region | None,
    ) -> None:
        self.casing, self.shop, self.carrier = casing, shop, carrier
        self.levels, self.face, fits = casing.levels, casing.face, shop.fits
        levels, face = self.levels, self.face
        self.load_holes = face.mounts if casing.arrangement.load_is_on_cap else []
        self.cap_screws = self._cap_screws()
        self.cap_nuts = self.load_nuts = None
        if face.has_nuts:
            self.cap_nuts = self._nuts("cap-nut", face.cap_screws, self._cap_roof)
        if face.has_nuts and self.load_holes:
            self.load_nuts = self._nuts("load-nut", self.load_holes, face.load_roof(fits))
        self.shaft = self.clamp = None
        if stub := casing.output_shaft:
            span = (casing.bore_floor(stub.diameter, fits), levels.pilot_top + stub.length)
            self.shaft = KeyedShaft.cut_to(shop, "output-shaft", stub, span, carrier.motion)
            self.clamp = Clamp.within(self.shaft, levels.pilot_top - HEIGHT, levels.pilot_top)
        self.body = self._body(name, shaft_cuts, outline)

    @property
    def mounts(self) -> list[Mount]:
        """The screws for a load on the cap."""
        if not self.load_holes:
            return []
        levels, screw, nuts = self.levels, self.face.screw, self.load_nuts
        holding = nuts.bottom if nuts else levels.journal_top - LEAST_TAPPING * screw.size
        ends, threads = (holding, levels.journal_floor + AXIAL_GAP), nuts.bodies if nuts else [self.body]
        mount = user_screws(LOAD, screw, self.load_holes, self.carrier.motion, levels.cap_top, ends, threads)
        return [mount if nuts else mount._replace(replaced=self.cap_screws.bodies)]

    @property
    def keys(self) -> list[Key | ClampedKey]:
        """The output shaft's flat in the journal, and its set screw."""
        return [self.shaft.key(self.body), self.clamp.key(self.body)] if self.shaft and self.clamp else []

    def nut_steps(self) -> Iterator[Task]:
        """What must be done before the bearings go on."""
        sets = [nuts for nuts in (self.cap_nuts, self.load_nuts) if nuts]
        if sets:
            bodies, joints = [nut for nuts in sets for nut in nuts.bodies], [nuts.held_in(self.body) for nuts in sets]
            yield Task("Push a nut into each of the small slots around the journal.", bodies, joints, sideways=True)

    def last_steps(self, cover: Body, is_plain: bool) -> Iterator[Task]:
        """Screwing on the cap, and putting in the output shaft."""
        levels, shop, screws = self.levels, self.shop, self.cap_screws
        cap = self._cap()
        joints: list[Joint] = screws.through(self.cap_nuts) if self.cap_nuts else screws.tapping(self.body)
        words, washers = "Screw the output cap to the journal, no more than snug.", []
        if is_plain:
            joints.append(contacts.thrust(shop.fits, [cap], [cover]))
            if (gap := round(levels.cap_bottom - levels.journal_top, 6)) > 0:
                words = "Screw the output cap to the journal, with a washer under it at each screw."
                washer = shop.washer("cap-washer", self.face.screw.size, self.face.screw.size, gap)
                washers = riding(washer, levels.journal_top, screws.centres, self.carrier.speed)
        yield Task(words, [*washers, cap, *screws.bodies], joints)
        if self.shaft and self.clamp:
            words = (
                "Push the output shaft to the bottom of its bore. Drop a nut in beside it, and tighten the set screw."
            )
            yield Task(words, [self.shaft.body, self.clamp.nut], [*self.keys, self.clamp.nut_in(self.body)])

    @property
    def _cap_roof(self) -> float:
        return self.shop.fits.up(max(_CAP_ROOF[0] * self.face.screw.size, _CAP_ROOF[1]))

    def _nuts(self, name: str, centres: list[complex], roof: float) -> Nuts:
        screw = self.face.screw
        floor = self.levels.journal_top - roof - nut_pocket(screw.nut_height, self.shop.fits)
        return Nuts.under_roof(self.shop, name, screw, centres, floor, self.carrier.speed)

    def _cap_screws(self) -> Screws:
        """Through nuts they are as short as can be, with their heads sunk. Tapping ones are as long as is of use."""
        levels, screw, fits = self.levels, self.face.screw, self.shop.fits
        if self.face.has_nuts:
            seat = levels.cap_bottom + min(fits.up(max(_UNDER_HEAD[0] * screw.size, _UNDER_HEAD[1])), fits.up(WEB))
            least = seat - levels.journal_top + self._cap_roof + screw.nut_height + PAST_NUT
            length = next((length for length in screw.lengths if length >= least - 1e-9), math.inf)
            if seat - length < levels.journal_floor + AXIAL_GAP:
                length = math.ceil(2 * least) / 2
        else:
            seat = levels.cap_top if self.load_holes else levels.cap_bottom + fits.up(WEB)
            room = min(
                seat - levels.journal_floor - AXIAL_GAP, seat - levels.journal_top + _LONGEST_TAPPING * screw.size
            )
            length = max((length for length in screw.lengths if length <= room), default=math.floor(room))
        bolt = Bolt(screw, seat, seat - length, False)
        return Screws.at(self.shop, "cap-screw", bolt, self.face.cap_screws, self.carrier.speed, low_head=True)

    def _body(self, name: str, shaft_cuts: Sequence[Block], outline: Region | None) -> Body:
        levels, output, face, shop = self.levels, self.casing.output, self.face, self.shop
        floor, top = levels.journal_floor, levels.journal_top
        stages = [(shop.disc(output.shoulder), levels.bearing_bottom), (shop.disc(output.journal), top)]
        if face.pilot:
            stages.append((shop.disc(face.pilot), levels.pilot_top))
        across = face.screw.size if face.has_nuts else face.screw.core
        cuts = [Block(shop.hole(across, centre), floor, top) for centre in self._screw_holes]
        for nuts in filter(None, (self.cap_nuts, self.load_nuts)):
            cuts += nuts.traps(output.shoulder / 2, upside_down=False)
        holes = []
        if self.shaft and self.clamp:
            cuts += [
                *self.shaft.bore(self.shaft.body.z, levels.pilot_top),
                self.clamp.slot(self.clamp.z - HEIGHT / 2, levels.pilot_top),
            ]
            holes.append(self.clamp.hole(face.pilot / 2, min(face.pilot / 2, self.shaft.shaft.flat + HEIGHT)))
        elif (hollow := self._pilot_hollow) >= max(_LEAST_HOLLOW, self._passage):
            cuts.append(Block(shop.hole(hollow), self.casing.bore_floor(hollow, shop.fits), levels.pilot_top))
        return self.carrier.upper_plate(name, rising(levels.flange_top, stages), [*cuts, *shaft_cuts], holes, outline)

    @property
    def _pilot_hollow(self) -> float:
        """Its diameter leaves a wall to the outside, and to the slots for the tie bolts' heads."""
        hollow, bolts, fits = self.face.pilot - 2 * PILOT_WALL, self.carrier.bolts, self.shop.fits
        if not bolts:
            return hollow
        between_slots = 2 * (min(abs(centre) for centre in bolts.centres) - fits.hole) - bolts.bolt.head
        return min(hollow, between_slots - 2 * max(fits.wall, SKIN))

    @property
    def _screw_holes(self) -> list[complex]:
        return list(dict.fromkeys([*self.face.cap_screws, *self.load_holes]))

    @property
    def _passage(self) -> float:
        return plan.passage(self.casing.input.shaft.diameter, self.casing.input.hollow)

    def _cap(self) -> Body:
        """A ring around the pilot."""
        levels, face, shop, seat = self.levels, self.face, self.shop, self.cap_screws.bolt.seat
        bottom, top = levels.cap_bottom, levels.cap_top if face.has_nuts else seat
        cuts = [Block(shop.hole(face.screw.size, centre), bottom, top) for centre in self._screw_holes]
        cuts += [Block(shop.hole(face.screw.low_head + POCKET_PLAY, centre), seat, top) for centre in face.cap_screws]
        if middle := face.pilot or self._passage:
            cuts.append(Block(shop.hole(middle), bottom, top))
        solids = [Block(shop.disc(self.casing.output.shoulder), bottom, top)]
        return placed(shop.part("output-cap", solids, cuts, is_faint=True), bottom, self.carrier.motion)
