"""What both drawing machines have: a pen on the lowest arm, a frame on legs, and a crank on top."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from cyclogear.curves import shapes
from cyclogear.errors import DesignError, at_least
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.stock import SCREWS
from cyclogear.hardware.workshop import carve, rising
from cyclogear.mechanisms.gearing import Stage, gear_thickness
from cyclogear.mechanisms.kit import BOSS, GAP, STILL, Kit
from cyclogear.mechanisms.spec import DrawingSpec
from cyclogear.mechanisms.tracer import Tracer
from cyclogear.model.motion import Motion, steady
from cyclogear.model.parts import CrossHole, Part, Purchase, stack
from cyclogear.model.regions import Region

PEN_SCREW = SCREWS[3]
CARRIER = steady(speed=1)
_GRIP, _PEN_TRAVEL, _LID = 10.0, 2.0, 2.0
_LEG_GAP = 2.0


class Machine(NamedTuple):
    """A drawing machine's steps of assembly, and the radius at which its legs stand."""

    steps: Sequence[tuple[str, Sequence[Placing]]]
    legs: float


class DrawingParts:
    """Makes those parts. Heights are above the paper."""

    def __init__(self, spec: DrawingSpec, kit: Kit, tracer: Tracer) -> None:
        self.spec, self.kit, self.tracer = spec, kit, tracer
        self.thickness = gear_thickness(spec)
        self.holder = spec.pen_diameter + kit.running + kit.allowance + 2 * max(3.5, kit.wall)
        self.arm_bottom = spec.pen_length - _GRIP
        # The arm's boss, on which the next part up rests.
        self.arm_top = spec.pen_length + _PEN_TRAVEL + _LID + BOSS
        self.carrier_height = round(8 * kit.scale, 1)
        self.frame_height = kit.plate + kit.headroom + 1
        self.planet: Motion = steady(tracer.carrier, tracer.planet_speed, tracer.planet_phase, orbit=1)
        self.pen = self.planet.carrying(tracer.offset, math.tau * tracer.ratio.denominator)

    def legs(self, gears_reach: float) -> float:
        """The radius of the legs' circle: clear of the gears, and of the pen wherever it goes."""
        kit, tracer = self.kit, self.tracer
        pen_reach = tracer.carrier + max(tracer.offset + self.holder / 2, kit.hub / 2) + _LEG_GAP
        least = max(pen_reach, gears_reach + 0.5) + kit.hub / 2
        if self.spec.leg_circle_diameter is None:
            return math.ceil(least)
        if self.spec.leg_circle_diameter < 2 * least:
            what = f"pen, at --pen-offset {tracer.offset:g}," if pen_reach > gears_reach + 0.5 else "gears"
            raise DesignError(
                f"The {what} would hit a leg on --leg-circle-diameter {self.spec.leg_circle_diameter:g}. "
                f"Use {at_least(2 * least)} or more, or leave it out."
            )
        return self.spec.leg_circle_diameter / 2

    def pen_arm(self, spindle: Sequence[tuple[Region, float]]) -> Placing:
        """The arm with its pen socket below, and the planet's spindle rising through (section, top) stages."""
        kit, offset, lid = self.kit, self.tracer.offset, self.spec.pen_length + _PEN_TRAVEL
        bar = shapes.bar(kit.sampler, offset, kit.hub, self.holder)
        socket = (kit.running_hole(self.spec.pen_diameter, offset), self.arm_bottom, lid)
        solids = rising(self.arm_bottom, [(bar, lid + _LID), (kit.disc(kit.hub), self.arm_top), *spindle])
        reach = max(self.holder, kit.hub) / 2 + 1
        screw = CrossHole(offset, 0, reach, _GRIP / 2, PEN_SCREW.core + kit.allowance)
        part = Part("pen-arm", carve(solids, [socket, kit.pilot(spindle[-1][1])]), cross_holes=(screw,))
        return part, self.arm_bottom, self.planet

    def planet_gear(self, name: str, stage: Stage, bottom: float) -> Placing:
        """A planet keyed to its spindle, with a boss that keeps the part above off the fixed gear."""
        kit, key = self.kit, self.kit.key_hole(self.kit.key)
        boss = kit.disc(min(kit.hub, 2 * stage.planet_root - 0.1))
        layers = stack((shapes.pierce(stage.planet, key), self.thickness), (shapes.pierce(boss, key), BOSS))
        return Part(name, layers), bottom, self.planet

    def carrier(self, bottom: float, pivot: float, shoulder: float, frame_bottom: float) -> Placing:
        """The arm that carries the planet, with the main spindle up through the frame to the crank."""
        kit, length = self.kit, self.tracer.carrier
        bar = shapes.cut(shapes.bar(kit.sampler, length, kit.hub, kit.hub), kit.running_hole(pivot, length))
        crank = self._crank_bottom(frame_bottom)
        stages = [
            (bar, bottom + self.carrier_height),
            (kit.disc(kit.hub), shoulder),
            (kit.disc(kit.key), crank),
            (kit.key_shape(kit.key), crank + kit.plate),
        ]
        return Part("carrier", carve(rising(bottom, stages), [kit.pilot(crank + kit.plate)])), bottom, CARRIER

    def frame(self, legs: float, bottom: float, centre: Region, boss: float) -> Placing:
        """Three arms on a boss, which is tall enough to lift the crank over the legs' retainers."""
        kit = self.kit
        holes = [kit.hole(kit.post, at) for at in kit.leg_centres(legs)]
        plate = shapes.cut(kit.with_lugs(boss / 2 + 1, legs), centre, *holes)
        layers = stack((plate, kit.plate), (shapes.pierce(kit.disc(boss), centre), self.frame_height - kit.plate))
        return Part("frame", layers, casing=True), bottom, STILL

    def standing(self, legs: float, shoulder: float, frame_bottom: float) -> list[Placing]:
        """The legs: a foot up to the first part that they carry, then a post up through the frame."""
        kit, top = self.kit, frame_bottom + self.kit.plate
        leg = Part(
            "leg", carve(rising(0, [(kit.disc(kit.hub), shoulder), (kit.disc(kit.post), top)]), [kit.pilot(top)])
        )
        return [(leg, 0.0, steady(at)) for at in kit.leg_centres(legs)]

    def last_steps(self, legs: float, frame_bottom: float) -> list[tuple[str, list[Placing]]]:
        """Fixing the frame, the crank and the pen."""
        kit, spec, crank = self.kit, self.spec, self._crank_bottom(frame_bottom)
        retainers = kit.retained(frame_bottom + kit.plate, *map(steady, kit.leg_centres(legs)))
        purchase = Purchase("pen or pencil", f"up to {spec.pen_diameter:g} mm thick, cut to {spec.pen_length:g} mm")
        pen = Part("pen", stack((kit.disc(spec.pen_diameter), spec.pen_length)), purchase=purchase)
        return [
            ("Screw a retainer to the top of each leg.", retainers),
            (
                "Put the crank on the carrier's spindle, and screw on its retainer.",
                [(kit.handle("crank", kit.key), crank, CARRIER), *kit.retained(crank + kit.plate, CARRIER)],
            ),
            (
                "Push the pen up into the arm, stand the machine on paper, let the pen down, and tighten its screw.",
                [(pen, 0.0, self.pen)],
            ),
        ]

    def _crank_bottom(self, frame_bottom: float) -> float:
        return frame_bottom + self.frame_height + GAP
