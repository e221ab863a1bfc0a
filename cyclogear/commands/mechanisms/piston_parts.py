"""The hypotrochoid model's parts. From the table up: frame, carrier, gears, planet arms, rotor, links, handle.

One post runs up the whole axis. The crank is an eccentric on a tube around it, so that the piston links can swing
about the axis above the rotor.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np
import shapely

from cyclogear.commands.mechanisms.gearing import Gearing
from cyclogear.commands.mechanisms.kit import BOSS, GAP, Kit
from cyclogear.commands.mechanisms.linkage import Linkage
from cyclogear.curves import shapes
from cyclogear.gears.gear import Gear
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.model.arrays import around
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import STILL, Body, Motion, placed, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import unite

_SKIN = 2.0
_SOCKET = 4.0
_CRANK = steady(speed=1)
# In mm: parts that sweep over each other are this far apart, which is more than the whole stack can float.
_PASSING = 2.0
# In mm: the gaps between all the piston links together.
_LINKS_FLOAT = 1.2
# In mm: the most that the links can float against their sliders, with that of the parts under them.
_LINKS_TRAVEL = _LINKS_FLOAT + 4 * GAP
# In mm: what the handle leaves to the sliders' pins.
_PAST_PINS = 1.0


class Plan:
    """Sizes seen from above, for carrier arms of a given length."""

    def __init__(self, kit: Kit, modulus: int, arm: float, crank: float) -> None:
        self.modulus, self.arm, self.crank = modulus, arm, crank
        self.tube = kit.around_hole(kit.post) + 2 * kit.scale  # with a wall under its flat
        self.eccentric = self.tube + 2 * crank + 0.5
        self.rotor_hub = kit.around_hole(self.eccentric)
        self.spoke = kit.around_hole(kit.pin_size)
        self.rod = 6 * kit.scale
        self.slider = (10 * kit.scale, kit.around_hole(self.rod))

    @property
    def crank_room(self) -> float:
        """How much more throw there is room for before the rotor's hub reaches the planets' pins."""
        return self.arm - (self.rotor_hub + self.spoke) / 2 + _SKIN / 2 - 0.5

    def slider_clears(self, link: float) -> bool:
        """Whether a slider stays clear of the rotor's hub and spokes at its innermost."""
        nearest = link - self.crank - self.slider[0] / 2
        swept = shapely.box(nearest, -self.slider[1] / 2, nearest + 4 * self.arm, self.slider[1] / 2)
        spoke = shapely.LineString(
            [(0, 0), (self.arm * math.cos(math.pi / self.modulus), self.arm * math.sin(math.pi / self.modulus))]
        )
        return nearest >= self.rotor_hub / 2 + 0.5 and swept.distance(spoke) >= self.spoke / 2 + 0.5


class PistonParts:
    """Makes and places the parts of the rotary piston model. Heights are above the table."""

    def __init__(self, kit: Kit, plan: Plan, linkage: Linkage, stage: Gearing) -> None:
        self.kit, self.plan, self.linkage, self.stage = kit, plan, linkage, stage
        self.count, self.thickness = linkage.modulus, stage.planet.top
        kit.retainer_size = plan.tube + 3
        self.legs = math.ceil(max(stage.wheel_root, plan.arm + plan.crank + kit.hub / 2) + 1 + kit.retainer_size / 2)
        self.carrier_bottom = kit.plate + BOSS + GAP
        self.gears_bottom = self.carrier_bottom + kit.plate + GAP
        self.arms_bottom = self.gears_bottom + max(self.thickness + BOSS, 8 * kit.scale)
        self.arms_top = self.arms_bottom + _SOCKET + _SKIN
        self.carrier_top = self.arms_top + _PASSING
        self.crank_bottom = self.carrier_top + GAP
        self.rotor_bottom = self.crank_bottom + _SKIN + 2 * GAP
        self.rotor_top = self.rotor_bottom + kit.plate
        self.links_bottom = self.rotor_top + _SKIN + _PASSING
        self.link_gap = min(GAP, _LINKS_FLOAT / self.count)
        self.link_level = round(3 * max(kit.scale, 1), 1) + self.link_gap
        self.handle_bottom = self.links_bottom + self.count * self.link_level
        self.post_top = self.handle_bottom + kit.plate + GAP

    def steps(self) -> Iterator[Task]:
        """Each step's words, with the parts that it adds and the joints that it makes."""
        kit, plan, count, fits = self.kit, self.plan, self.count, self.kit.fits
        frame = placed(self._frame(), 0.0, STILL)
        carrier = placed(self._carrier(), self.carrier_bottom, steady(speed=-1 / count))
        yield Task("Put the carrier on the frame's post.", [frame, carrier], self._riding([carrier], [frame]))
        part, arrow = kit.ring("ring", self.stage, self.legs)
        ring = placed(part, self.gears_bottom, STILL)
        words = (
            "Put the ring on its three posts, with its arrow pointing counter-clockwise, and screw on their retainers."
        )
        posts = [steady(centre) for centre in kit.leg_centres(self.legs)]
        yield (
            kit.retaining(words, ring.z + self.thickness, posts, [frame]).after([ring])._replace(marks=[(ring, arrow)])
        )

        orbits = [steady(at, 1, orbit=-1 / count) for at in around(count, plan.arm, math.pi / count).tolist()]
        planet, arm = self._planet(), self._planet_arm()
        planets = [placed(planet, self.gears_bottom, orbit) for orbit in orbits]
        arms = [placed(arm, self.arms_bottom, orbit) for orbit in orbits]
        yield Task(
            "Put the planets on the carrier's pins with all their flats facing the same way, and a planet arm on each.",
            [*planets, *arms],
            [
                *self._riding(planets, [carrier]),
                contacts.meshed(planets, [ring], self.stage.mesh.teeth.form.module),
                kit.keyed(arms, planets, kit.key),
                contacts.pressed(fits, arms, planets),
            ],
        )
        crank = placed(self._crank(), self.crank_bottom, _CRANK)
        rotor = placed(self._rotor(), self.rotor_bottom, steady(plan.crank, -1 / count, orbit=1))
        yield Task(
            "Slide the crank down the post with its throw parallel to the planet arms. "
            "Lay the rotor on it and on the arms' pins.",
            [crank, rotor],
            [
                contacts.journal(fits, [crank], [frame]),
                contacts.thrust(fits, [crank], [carrier]),
                *self._riding([crank, *arms], [rotor]),
            ],
        )
        yield from self._piston_steps(frame, crank, rotor)

    def _piston_steps(self, frame: Body, crank: Body, rotor: Body) -> Iterator[Task]:
        kit, plan, fits = self.kit, self.plan, self.kit.fits
        slider, link, motions = self._slider(), self._link(), [self._piston(index) for index in range(self.count)]
        sliders = [placed(slider, self.rotor_bottom - GAP - _SKIN, sliding) for sliding, _ in motions]
        yield Task("Thread a slider onto each rod.", sliders, self._riding(sliders, [rotor]), sideways=True)
        height = self.links_bottom - self.rotor_top - 2 * GAP
        part = kit.washer("washer", plan.tube + 4 * kit.wall, plan.tube + fits.running, height)
        washer = placed(part, self.rotor_top + GAP, STILL)
        links = [
            placed(link, self.links_bottom + index * self.link_level, swinging)
            for index, (_, swinging) in enumerate(motions)
        ]
        reach = self.linkage.link - kit.pin_size / 2 - _PAST_PINS
        handle = placed(kit.handle("handle", plan.tube, reach=reach), self.handle_bottom, _CRANK)
        yield Task(
            "Put the washer on the crank's tube, then the piston links, each over the pin of its own slider.",
            [washer, *links],
            [
                contacts.journal(fits, [washer, *links], [crank]),
                contacts.journal(fits, links, sliders, least=link.height),
                contacts.thrust(fits, [washer], [rotor, crank]),
                *(contacts.thrust(fits, [lower], [upper]) for lower, upper in pairwise([washer, *links, handle])),
            ],
        )
        words = "Put the handle on the crank, and screw the last retainer to the post."
        last = kit.retaining(words, self.post_top, [STILL], [frame])
        on_crank = [kit.keyed([handle], [crank], plan.tube), contacts.pressed(fits, [handle], [crank])]
        yield last.after([handle], [*on_crank, contacts.thrust(fits, [handle, crank], last.bodies[:1])])

    def _riding(self, ones: Sequence[Body], others: Sequence[Body]) -> list[Joint]:
        """The joints of bodies that turn or slide on others, and lie on them too."""
        return [contacts.journal(self.kit.fits, ones, others), contacts.thrust(self.kit.fits, ones, others)]

    def _piston(self, index: int) -> tuple[Motion, Motion]:
        """The motions of a slider and of its link."""
        count, linkage = self.count, self.linkage

        def theta(angles: np.ndarray) -> np.ndarray:
            return (angles + math.tau * index) / count

        def swing(angles: np.ndarray) -> np.ndarray:
            return -linkage.link_angle(theta(angles))

        sliding = Motion(
            lambda angles: linkage.link * np.exp(1j * swing(angles)), lambda angles: -theta(angles), math.tau * count
        )
        return sliding, Motion(STILL.centre, swing, math.tau * count)

    def _frame(self) -> Part:
        kit, ring_top = self.kit, self.gears_bottom + self.thickness
        solids = rising(
            0,
            [
                (kit.with_lugs(kit.hub, self.legs), kit.plate),
                (kit.disc(kit.hub), kit.plate + BOSS),
                (kit.disc(kit.post), self.post_top),
            ],
        )
        pilots: list[Block] = [kit.pilot(self.post_top)]
        for at in kit.leg_centres(self.legs):
            solids += rising(
                kit.plate, [(kit.disc(kit.hub - 1, at), self.gears_bottom), (kit.disc(kit.post, at), ring_top)]
            )
            pilots.append(kit.pilot(ring_top, at))
        return kit.part("frame", solids, pilots, is_faint=True)

    def _carrier(self) -> Part:
        kit, plan, bottom = self.kit, self.plan, self.carrier_bottom
        arms = shapes.spokes(
            shapes.bar(kit.sampler, plan.arm, plan.spoke, plan.spoke), self.count, math.pi / self.count
        )
        top = bottom + kit.plate
        solids = rising(bottom, [(unite(kit.disc(plan.tube + 2), *arms), top), (kit.disc(plan.tube), self.carrier_top)])
        pins = around(self.count, plan.arm, math.pi / self.count).tolist()
        solids += [Block(kit.disc(kit.pin_size, at), top, self.arms_bottom - _SKIN) for at in pins]
        return kit.part("carrier", solids, [Block(kit.running_hole(kit.post), bottom, self.carrier_top)])

    def _planet(self) -> Part:
        """A gear on a blind bore, with a key on top for its arm."""
        kit, arm = self.kit, self.arms_bottom - self.gears_bottom
        sections = [(kit.planet_boss([self.stage]), arm), (kit.key_shape(kit.key), arm + _SOCKET - GAP)]
        bore = Block(kit.running_hole(kit.pin_size), 0, arm - _SKIN + 2 * GAP)
        return Gear([self.stage.planet], rising(self.thickness, sections), [bore]).part("planet", kit)

    def _planet_arm(self) -> Part:
        """The planet's pin stands on an arm, since its place is among the teeth."""
        kit, plan = self.kit, self.plan
        stages = [
            (shapes.bar(kit.sampler, plan.crank, kit.hub, plan.spoke), self.arms_top),
            (kit.disc(plan.spoke - _SKIN, plan.crank), self.rotor_bottom - GAP),
            (kit.disc(kit.pin_size, plan.crank), self.rotor_top),
        ]
        socket = Block(kit.key_hole(kit.key), self.arms_bottom, self.arms_bottom + _SOCKET)
        return kit.part("planet-arm", rising(self.arms_bottom, stages), [socket])

    def _crank(self) -> Part:
        kit, plan, bottom, top = self.kit, self.plan, self.crank_bottom, self.post_top - GAP
        stages = [
            (kit.disc(plan.rotor_hub, plan.crank), self.rotor_bottom - GAP),
            (kit.disc(plan.eccentric, plan.crank), self.rotor_top),
            (kit.disc(plan.tube), self.handle_bottom),
            (kit.key_shape(plan.tube), top),
        ]
        return kit.part(
            "crank", rising(bottom, stages), [Block(kit.running_hole(kit.post), bottom, top)], self.rotor_bottom
        )

    def _rotor(self) -> Part:
        """Rods for the sliders, and between them spokes for the planets' pins."""
        kit, plan, count = self.kit, self.plan, self.count
        rod = shapes.box(0, -plan.rod / 2, self.linkage.link + plan.crank + plan.slider[0] / 2 + 1, plan.rod / 2)
        spoke = shapes.bar(kit.sampler, plan.arm, plan.spoke, plan.spoke)
        blank = unite(
            kit.disc(plan.rotor_hub), *shapes.spokes(rod, count), *shapes.spokes(spoke, count, math.pi / count)
        )
        holes = kit.holes(kit.pin_size + kit.fits.running, count, plan.arm, math.pi / count)
        return Part("rotor", stack((shapes.cut(blank, kit.running_hole(plan.eccentric), *holes), kit.plate)))

    def _slider(self) -> Part:
        """A short tunnel for the rod, with a pin on its roof that passes the top link however that tilts."""
        kit, (length, width) = self.kit, self.plan.slider
        block = shapes.box(-length / 2, -width / 2, length / 2, width / 2)
        half = (self.plan.rod + kit.fits.running + kit.fits.hole) / 2
        cheeks = shapes.cut(block, shapes.box(-length, -half, length, half))
        # A link tilts about the edge of its hub until its opposite edge has taken up all the float.
        hub = kit.around_hole(self.plan.tube)
        lift = _LINKS_TRAVEL * (self.linkage.link + hub / 2) / hub
        pin = round(self.handle_bottom - self.link_gap + lift - (self.rotor_top + _SKIN + GAP), 1)
        return Part(
            "slider",
            stack((block, _SKIN), (cheeks, kit.plate + 3 * GAP), (block, _SKIN - GAP), (kit.disc(kit.pin_size), pin)),
        )

    def _link(self) -> Part:
        kit, length = self.kit, self.linkage.link
        bar = unite(
            kit.disc(kit.around_hole(self.plan.tube)), shapes.bar(kit.sampler, length, self.plan.spoke, self.plan.spoke)
        )
        shape = shapes.cut(bar, kit.running_hole(self.plan.tube), kit.running_hole(kit.pin_size, length))
        return Part("link", stack((shape, self.link_level - self.link_gap)))
