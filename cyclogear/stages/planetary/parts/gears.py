"""What all planetary gearboxes share: drawn gears, the sun on the input shaft, and the planets' motions."""

import math
from typing import Literal, NamedTuple

from cyclogear.gears.gear import Gear
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import ToothOutline
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.connections.clamps import Clamp, ClampedKey
from cyclogear.hardware.connections.keys import Key, set_screw
from cyclogear.housings.coaxial.parts.site import Site, called
from cyclogear.model.joints import Joint
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed, steady
from cyclogear.stages.planetary.choice import GearSet, PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts

# The washers beside a planet's bearings reach this share of the way from their bore to their outside.
WASHER_SHARE = 0.55


class Meshing(NamedTuple):
    """Placed gears that are to be rolled: one of them is each of the planets in turn, at the height `level`.

    `kind` says what the `mate` is. A pitch takes `period` of the input.
    """

    stage: int
    kind: Literal["sun", "ring", "second"]
    mesh: Mesh
    planets: list[Body]
    mate: Body
    level: float
    period: float


def setting_ring(ring: Body, site: Site) -> Task:
    """The step that puts a bay's lowest ring in its place."""
    words = f"Set {called(ring)} on {called(site.input.base)}, holes over holes."
    return Task(f"{words} A screw or a rod in two of them keeps it there for now.", [ring])


def ring_phase(counts: Counts) -> float:
    """With a tooth of its sun on +x, a ring has a gap there for an odd planet, and a tooth for an even one."""
    return math.pi / counts.ring * (counts.planet % 2)


def planet_motions(gears: GearSet, sun: float, carrier: float, sun_phase: float = 0.0) -> list[Motion]:
    """For a sun and a carrier that turn at these speeds."""
    counts = gears.counts
    lever, found = counts.sun / counts.planet, []
    for index, centre in enumerate(gears.axles.centres):
        bearing = math.tau * index / counts.planets
        phase = bearing + math.pi - math.pi / counts.planet + lever * (bearing - sun_phase)
        found.append(steady(centre, carrier + lever * (carrier - sun), phase, carrier))
    return found


class InputSun:
    """The first sun, with its hub, on the input shaft."""

    def __init__(self, choice: PlanetaryChoice, gear: ToothOutline, site: Site) -> None:
        self.choice, self.site, self.shaft = choice, site, site.input.shaft
        self.bottom, self.top = choice.span(0)
        self.clamp: Clamp | None = None
        if (hub := choice.hub) and hub.has_clamp:
            self.clamp = Clamp.within(self.shaft, self.bottom - hub.underhang, self.bottom - hub.lift)
        self.body = self._body(gear)
        self.keys: list[Key | ClampedKey] = [self.shaft.key(self.body)]
        if self.clamp:
            self.keys.append(self.clamp.key(self.body))

    @property
    def has_set_screw(self) -> bool:
        """Such a sun goes in before the ring, while that can be reached."""
        return bool(self.body.part.cross_holes)

    def step(self, where: str = "") -> Task:
        """Putting it on, with the washer under it."""
        sun = self.body
        washer, joints = self.site.input.lower_washer(sun.z)
        words, bodies = f"Slide {called(washer)} and {called(sun)} onto the shaft", [washer, sun]
        fixed: list[Joint] = [*joints, *self.keys]
        if not self.has_set_screw:
            return Task(f"{words}{where}.", bodies, fixed)
        if self.clamp:
            words = f"Put a nut into the slot of the sun's hub, and start a set screw in it. {words}"
            bodies, fixed = [washer, self.clamp.nut, sun], [*fixed, self.clamp.nut_in(sun)]
        else:
            words = f"Drive the set screw into the sun's hub, where it cuts its own thread. {words}"
            fixed.append(set_screw(self.choice.fits, sun, self.shaft.body))
        return Task(f"{words}, hub down. Press it down, and tighten its set screw on the flat.", bodies, fixed)

    def _body(self, gear: ToothOutline) -> Body:
        shop, hub, face = self.site.shop, self.choice.hub, self.choice.sets[0].face
        row = face.of("pinion", "external").row(gear, self.bottom)
        plain, holes, slots = [], [], []
        foot = self.bottom - (hub.underhang if hub else 0)
        if hub:
            under_teeth = self.bottom - hub.lift
            row = row._replace(bottom=under_teeth, datum=self.bottom)
            plain = [Block(shop.disc(hub.diameter), foot, under_teeth)]
            if self.clamp:
                slots = [self.clamp.slot(foot, under_teeth)]
                holes = [self.clamp.hole(hub.diameter / 2, hub.diameter / 2)]
            elif hub.has_set_screw:
                holes = [self.shaft.set_screw_hole(hub.diameter / 2, (foot + under_teeth) / 2)]
        cuts = [*self.shaft.bore(foot, self.top, gear.tooth.root_radius), *slots]
        sun = Gear([row], plain, cuts, set_screws=holes, upside_down=bool(hub and not hub.has_set_screw))
        return placed(
            sun.part(f"{self.site.input.prefix}sun", shop, breaks=[self.bottom]), foot, self.shaft.body.motion
        )
