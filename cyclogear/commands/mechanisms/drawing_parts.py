"""What both drawing machines have: a pen on the lowest arm, a frame on legs that stand on a base, and a crank on top.

The pen arm's spindle slides in its bearings, so the weight of the arm and the planet keeps the pen on the paper.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.commands.mechanisms.gearing import Gearing, gear_thickness
from cyclogear.commands.mechanisms.kit import GAP, RETAINER, SCREW_LENGTH, Kit
from cyclogear.commands.mechanisms.pivots import LEDGE, WASHER, Pivot
from cyclogear.commands.mechanisms.spec import DrawingSpec, Pen
from cyclogear.commands.mechanisms.tracer import Tracer
from cyclogear.curves import shapes
from cyclogear.errors import DesignError, at_least
from cyclogear.gears.gear import Gear
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.connections import contacts
from cyclogear.hardware.connections.keys import set_screw
from cyclogear.hardware.connections.screws import POCKET_PLAY, screw_part, tapped
from cyclogear.hardware.connections.seats import Bearings
from cyclogear.hardware.connections.set_screws import set_screw_hole
from cyclogear.hardware.stock import SCREWS
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block, stack
from cyclogear.model.motion import STILL, Body, Motion, placed, steady
from cyclogear.model.parts import Part, Purchase
from cyclogear.model.regions import Region

_PEN_SCREW = SCREWS[3]
CARRIER = steady(speed=1)
# In mm: how far the pen can rise and fall, each way, and the space between gears and arms that allows for that.
FLOAT = 0.6
LEVEL_GAP = 2.0
# In mm: the length over which the pen is held, the room to adjust it, the lid over that, and the wall around it,
# which gives the set screw its thread.
_GRIP = 10.0
_PEN_TRAVEL = 2.0
_LID = 2.0
_HOLDER_WALL = 3.5
# In mm: how far that screw may stand out.
_PAST_HOLDER = 0.5
# In mm: what the pen's holder and the gears leave to a leg.
_PEN_TO_LEG = 2.0
GEARS_TO_LEG = 0.5
# In mm: the pad on the base for the heel of a hand or three fingers: how far it stands out, and how wide it is.
_PAD = (40.0, 50.0)
# The crank's key has a flat of this share of its diameter.
_CRANK_FLAT = 0.1


class Machine(NamedTuple):
    """A drawing machine's steps, the radius at which its legs stand, its pivots, and its gears' height."""

    tasks: Sequence[Task]
    legs: float
    pivots: tuple[Pivot, Pivot]
    gears_middle: float


class Pivoted(NamedTuple):
    """A part that holds a pivot's bearings, and the step that puts those in."""

    body: Body
    bearings: Bearings
    step: Task


class DrawingParts:
    """Makes a drawing machine's pen arm, planets, carrier, frame, legs and base. Heights are above the paper."""

    def __init__(self, spec: DrawingSpec, kit: Kit, tracer: Tracer) -> None:
        self.spec, self.kit, self.tracer = spec, kit, tracer
        self.pen_size: Pen = spec.pen
        self.thickness = gear_thickness(spec)
        self.level = self.thickness + LEVEL_GAP
        self.holder = self.pen_size.diameter + kit.fits.running + kit.fits.hole + 2 * max(_HOLDER_WALL, kit.wall)
        self.arm_bottom = self.pen_size.length - _GRIP
        self.arm_top = self.pen_size.length + _PEN_TRAVEL + _LID
        self.base_top = RETAINER + kit.fastener.size + POCKET_PLAY
        self.planet: Motion = steady(tracer.carrier, tracer.planet_speed, tracer.planet_phase, orbit=1)
        self.pen = self.planet.carrying(tracer.offset, math.tau * tracer.ratio.denominator)

    def legs(self, gears_reach: float) -> float:
        """The radius of the legs' circle: clear of the gears, and of the pen wherever it goes."""
        kit, tracer = self.kit, self.tracer
        for_pen = tracer.carrier + max(tracer.offset + self.holder / 2, kit.hub / 2) + _PEN_TO_LEG
        for_gears = gears_reach + GEARS_TO_LEG
        least = max(for_pen, for_gears) + kit.hub / 2
        if self.spec.leg_circle_diameter is None:
            return math.ceil(least)
        if self.spec.leg_circle_diameter < 2 * least:
            what = f"pen, at --pen-offset {tracer.offset:g}," if for_pen > for_gears else "gears"
            raise DesignError(
                f"The {what} would hit a leg on --leg-circle-diameter {self.spec.leg_circle_diameter:g}. "
                f"Use {at_least(2 * least)} or more, or leave it out."
            )
        return self.spec.leg_circle_diameter / 2

    def pen_arm(self, root: float, spindle: Sequence[tuple[Region, float]]) -> Body:
        """The arm with its pen socket below, and the planet's spindle rising through (section, top) stages.

        `root` is the arm's width at the spindle.
        """
        kit, offset = self.kit, self.tracer.offset
        bar = shapes.bar(kit.sampler, offset, root, self.holder)
        socket = Block(kit.running_hole(self.pen_size.diameter, offset), self.arm_bottom, self.arm_top - _LID)
        wall, room = max(self.holder, root) / 2, (self.holder - self.pen_size.diameter) / 2 + _PAST_HOLDER
        screw = set_screw_hole(_PEN_SCREW.size, kit.fits.hole, wall, room, self.arm_bottom + _GRIP / 2, offset)
        solids = rising(self.arm_bottom, [(bar, self.arm_top), *spindle])
        part = kit.part("pen-arm", solids, [socket, kit.pilot(spindle[-1][1])], cross_holes=[screw])
        return placed(part, self.arm_bottom, self.planet)

    @property
    def prop(self) -> str:
        """What the pen arm rests on while nothing else holds it up."""
        return f"a prop about {self.arm_bottom:.0f} mm high, which stays until the crank is on"

    def planet_gears(self, stages: Sequence[Gearing], bottom: float, top: float) -> list[Body]:
        """Planets keyed to one spindle. Bosses fill the heights between them and up to the top."""
        kit, bodies = self.kit, []
        for index, (stage, name) in enumerate(zip(stages, ("planet", "second-planet"), strict=False)):
            height = min(self.level, top - bottom - index * self.level)
            boss = rising(self.thickness, [(kit.planet_boss(stages), height)])
            part = Gear([stage.planet], boss, [Block(kit.key_hole(kit.key), 0, height)]).part(name, kit)
            bodies.append(placed(part, bottom + index * self.level, self.planet))
        return bodies

    def carrier(self, planet: Pivot, main: Pivot, root: float, column: Sequence[tuple[Region, float]]) -> Pivoted:
        """The arm that carries the planet's bearings. Its spindle rises through a column's stages to the crank.

        `root` is the arm's width at that spindle.
        """
        kit, length = self.kit, self.tracer.carrier
        bottom, crank = planet.bottom - LEDGE, self._crank_bottom(main)
        boss = planet.boss(kit, kit.wall)
        stages = [
            (shapes.bar(kit.sampler, length, root, boss), min(bottom + 2 * kit.plate, planet.top - 1)),
            *column,
            (kit.disc(main.spindle), crank),
            (kit.key_shape(main.spindle, _CRANK_FLAT * main.spindle), crank + kit.plate),
        ]
        solids = [*rising(bottom, stages), Block(kit.disc(boss).moved(length), bottom, planet.top)]
        bearings = planet.bearings(kit, steady(length, 1, orbit=1), self.planet)
        part = kit.part("carrier", solids, [*planet.cuts(bearings, length), kit.pilot(crank + kit.plate)])
        carrier = placed(part, bottom, CARRIER)
        return Pivoted(carrier, bearings, planet.filling(bearings, carrier))

    def frame(
        self, legs: float, bottom: float, main: Pivot, socket: Region | None = None, socket_boss: float = 0
    ) -> Pivoted:
        """Three arms on a boss for the main bearings. Below those it may have a socket."""
        kit = self.kit
        boss = max(main.boss(kit, kit.wall), socket_boss)
        cuts = [Block(kit.hole(kit.post, centre), bottom, bottom + kit.plate) for centre in kit.leg_centres(legs)]
        bearings = main.bearings(kit, STILL, CARRIER)
        cuts += main.cuts(bearings)
        if socket:
            cuts.append(Block(socket, bottom, main.bottom - LEDGE))
            cuts += kit.bridge(socket_boss - 2 * kit.wall, main.ring + 1, 0j, main.bottom - LEDGE)
        solids = rising(bottom, [(kit.with_lugs(boss / 2 + 1, legs), bottom + kit.plate), (kit.disc(boss), main.top)])
        frame = placed(kit.part("frame", solids, cuts, is_faint=True), bottom, STILL)
        return Pivoted(frame, bearings, main.filling(bearings, frame))

    def standing(
        self, legs: float, shoulder: float, frame_bottom: float, diameter: float | None = None
    ) -> tuple[list[Body], Task]:
        """The legs, and the step that screws them to the base.

        Each is a foot up to the first part that it carries, then a post up through the frame.
        """
        kit, centres = self.kit, self.kit.leg_centres(legs)
        top = frame_bottom + kit.plate
        solids = rising(self.base_top, [(kit.disc(diameter or kit.hub), shoulder), (kit.disc(kit.post), top)])
        below = Block(kit.hole(kit.fastener.core), self.base_top, self.base_top + SCREW_LENGTH - RETAINER + 1)
        leg = kit.part("leg", solids, [below, kit.pilot(top)])
        screw = screw_part("base-screw", kit.fastener, SCREW_LENGTH, head_down=True)
        standing = [placed(leg, self.base_top, steady(centre)) for centre in centres]
        screws = [placed(screw, POCKET_PLAY, steady(centre)) for centre in centres]
        bodies = [placed(self._base(legs), 0.0, STILL), *standing, *screws]
        joints = [tapped(kit.fits, kit.fastener, screws, standing)]
        words = (
            "Cut the thread in each spindle with its screw, and then sand the spindle until it slides in its bearings. "
            "Screw the legs to the base from below."
        )
        return standing, Task(words, bodies, joints)

    def _base(self, legs: float) -> Part:
        """A ring around the drawing that clamps the paper, with a pad to hold it down by."""
        kit, centres = self.kit, self.kit.leg_centres(legs)
        outside = legs + kit.hub / 2
        pad = shapes.bar(kit.sampler, outside + _PAD[0] - _PAD[1] / 2, _PAD[1], _PAD[1]).moved(0, -math.pi / 2)
        ring = shapes.cut(kit.disc(2 * outside) | pad, kit.sampler.hole(2 * legs - kit.hub))
        cuts = [Block(kit.hole(kit.fastener.size, centre), 0, self.base_top) for centre in centres]
        cuts += [
            Block(kit.hole(kit.fastener.head + POCKET_PLAY, centre), 0, self.base_top - RETAINER) for centre in centres
        ]
        return kit.part(
            "base", [Block(ring, 0, self.base_top)], cuts, self.base_top - RETAINER, upside_down=True, is_faint=True
        )

    def planet_joints(self, arm: Body, planet: Body, wheel: Body, stage: Gearing) -> list[Joint]:
        """A planet is pushed onto the arm's key, and meshes with a sun or a ring."""
        kit = self.kit
        mesh = contacts.meshed([planet], [wheel], stage.mesh.teeth.form.module)
        return [kit.keyed([planet], [arm], kit.key), contacts.pressed(kit.fits, [arm], [planet]), mesh]

    def last_steps(self, legs: Sequence[Body], frame: Pivoted, main: Pivot, carrier: Body, arm: Body) -> list[Task]:
        """Fixing the frame, the crank and the pen."""
        kit, size, bottom, flat = self.kit, self.pen_size, self._crank_bottom(main), _CRANK_FLAT * main.spindle
        purchase = Purchase("pen or pencil", f"up to {size.diameter:g} mm thick, cut to {size.length:g} mm")
        if size.is_lead:
            purchase = Purchase("pencil lead", f"{size.diameter:g} mm, soft, broken to {size.length:g} mm")
        pen = placed(Part("pen", stack((kit.disc(size.diameter), size.length)), purchase=purchase), 0.0, self.pen)
        crank = placed(kit.handle("crank", main.spindle, flat), bottom, CARRIER)
        on_crank = "Put the main washer and the crank on the carrier's spindle, and screw on its retainer."
        return [
            kit.retaining(
                "Screw a retainer to the top of each leg.", frame.body.z + kit.plate, [leg.motion for leg in legs], legs
            ),
            kit.retaining(on_crank, bottom + kit.plate, [CARRIER], [carrier]).after(
                [main.washer(kit, CARRIER), crank],
                [frame.bearings.carrying([carrier]), kit.keyed([crank], [carrier], main.spindle, flat)],
            ),
            Task(
                "Push the pen up into the arm and stand the machine on paper. Lift the arm half way, let the pen down, "
                "and tighten its screw gently. Hold the base down by its pad while you turn the crank.",
                [pen],
                [set_screw(kit.fits, arm, pen)],
            ),
        ]

    def _crank_bottom(self, main: Pivot) -> float:
        return main.top + WASHER + GAP / 2


def pen_play(machine: Machine, tracer: Tracer, backlash: float) -> float:
    """How far the pen's tip can stray to either side with the crank held.

    Both spindles tilt in their bearings. That also shifts the planet, which then turns against the fixed gear, as it
    does through half the backlash. All of this adds up where the pen is on the far side of the planet from the mesh.
    """
    at_paper = sum(pivot.sway(0) for pivot in machine.pivots)
    at_gears = sum(pivot.sway(machine.gears_middle) for pivot in machine.pivots)
    return at_paper + (at_gears + backlash / 2) * tracer.offset / tracer.planet
