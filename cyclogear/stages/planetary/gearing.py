"""Planetary gears as a gearing: what they will carry before they have parts, and those parts with their verdicts."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import cached_property
from typing import Self

from cyclogear.gears.mesh import HELIX_SHARE, finest_error
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.assembly import Task, scattered
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.mass import bearing_mass, cylinder, steel
from cyclogear.hardware.workshop import Workshop
from cyclogear.housings.coaxial.bay import Bay
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.parts.site import CarrierStyle, Site
from cyclogear.model.findings import Check
from cyclogear.model.motion import Body
from cyclogear.stages.gearing import Gearing, Made, Report
from cyclogear.stages.planetary import report
from cyclogear.stages.planetary.choice import BETWEEN_STEPS, PlanetaryChoice
from cyclogear.stages.planetary.counts import USUAL_PLANETS
from cyclogear.stages.planetary.loads import idle_axle
from cyclogear.stages.planetary.parts.carried import Carried
from cyclogear.stages.planetary.parts.gears import Meshing
from cyclogear.stages.planetary.parts.split import Split, flange_outline
from cyclogear.stages.planetary.rating import check_torque, key_torque, rate
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.strength.ratings import Ratings

# Collisions are sought at this many positions of the input.
_POSITIONS = 12
# A further stage has more parts and more losses, so it must save this factor of the mass.
_WORTH_A_STAGE = 1.03
# A fourth planet is taken only if it saves this factor.
_WORTH_A_PLANET = 1.01


@dataclass(frozen=True, eq=False)
class PlanetaryGearing(Gearing):
    """`spec` is what these gears were sized for. `former_names` are files that an earlier release wrote for that."""

    spec: PlanetarySpec
    choice: PlanetaryChoice
    former_names: Mapping[str, str] = field(default_factory=dict)

    @property
    def casing(self) -> Casing:
        """The whole gearbox's casing."""
        return self.choice.casing

    @property
    def bay(self) -> Bay:
        """The bay that holds these gears."""
        return self.choice.bay

    @property
    def fits(self) -> Fits:
        """The allowances that the gears were sized with."""
        return self.choice.fits

    @property
    def name(self) -> str:
        """Such as "2-stage planetary gearbox"."""
        if self.choice.are_leading:
            return "planetary stage"
        stages = len(self.choice.sets)
        return f"{'split-ring ' if self.choice.second else f'{stages}-stage ' if stages > 1 else ''}planetary gearbox"

    @property
    def ratio(self) -> Fraction:
        """Their own reduction."""
        return self.choice.ratio

    @property
    def options(self) -> dict[str, object]:
        """Those of `mechanism planetary` that ask for exactly these gears."""
        return report.options(self.choice)

    @property
    def mass(self) -> float:
        """In g: the suns, the planets and their bearings; and a split ring's carrier, axles and output ring."""
        choice, made, bought = self.choice, 0.0, 0.0
        for gears in choice.sets:
            width, bearing, planets = gears.face.thickness, gears.bearing, gears.counts.planets
            bore = bearing.outside if bearing else gears.axles.diameter
            made += cylinder(2 * gears.inner.pinion.line.radius, width)
            made += planets * cylinder(2 * gears.inner.wheel.line.radius, width, bore)
            rows = 2 if choice.second else width // bearing.width if bearing else 0
            bought += planets * rows * bearing_mass(bearing)
            if second := choice.second:
                bottom, top = choice.idle_carrier
                outside = 2 * (second.teeth.wheel.root_radius + second.rim)
                made += planets * cylinder(2 * second.teeth.pinion.line.radius, width + BETWEEN_STEPS, bore)
                made += cylinder(outside, width, -2 * second.teeth.wheel.line.radius)
                made += cylinder(
                    2 * (gears.axles.radius + gears.axles.diameter), top - bottom, self.bay.stages[0].envelope.opening
                )
                bought += planets * steel(cylinder(gears.axles.diameter, idle_axle(choice)[1]))
        return made * self.spec.made_of.density + bought

    @cached_property
    def ratings(self) -> Ratings:
        """What the gears will carry at their own output."""
        material, depths = self.spec.made_of, [levels.pin_depth(self.fits) for levels in self.bay.levels]
        return rate(material, self.choice, key_torque(self.choice, material), depths)

    @property
    def sampling(self) -> tuple[float, float]:
        """The most that outlines may stray. A helix uses some of that for its steps."""
        choice = self.choice
        teeth = [own for gears in choice.sets for own in (gears.inner, gears.outer)]
        teeth += [choice.second.teeth] if choice.second else []
        return min(map(finest_error, teeth)), HELIX_SHARE if choice.sets[0].face.helix_angle else 1

    @property
    def preference(self) -> float:
        """Of gearboxes that weigh about the same, the one with fewer parts."""
        more_planets = self.choice.sets[-1].counts.planets > USUAL_PLANETS
        return _WORTH_A_STAGE ** (len(self.choice.sets) - 1) * _WORTH_A_PLANET**more_planets

    def seated(self, casing: Casing) -> Self:
        """The same gears in another casing."""
        return replace(self, choice=self.choice._replace(casing=casing))

    def style(self, shop: Workshop) -> CarrierStyle:
        """The flange is the last carrier, unless a split ring's output hangs from it."""
        if second := self.choice.second:
            return CarrierStyle("axle", "output-flange", flange_outline=flange_outline(second, shop))
        return CarrierStyle("axle", "carrier")

    def made(self, site: Site) -> "MadePlanetary":
        """Their parts."""
        return MadePlanetary(self, site)


class MadePlanetary(Made[list[list[Rolling]]]):
    """What is measured is a rolling of each mesh of each stage."""

    def __init__(self, gearing: PlanetaryGearing, site: Site) -> None:
        self.gearing, self.spec, self.choice = gearing, gearing.spec, gearing.choice
        self.parts = Split(self.choice, site) if self.choice.second else Carried(self.choice, site)
        self.meshings, self.housing = list(self.parts.meshings), self.parts.ring
        self.mesh_period = self.meshings[0].period
        self.angles = scattered(math.tau * float(self.choice.ratio) / site.bay.speed, _POSITIONS)

    def tasks(self) -> Iterator[Task]:
        """The steps from the bare shaft to the last carrier."""
        return self.parts.tasks()

    def measure(self, as_made: Mapping[Body, Body], tolerance: float) -> tuple[list[Check], list[list[Rolling]]]:
        """Every planet is rolled, since each has its own phase. Of each verdict, one that does not pass is kept."""
        rollings: list[list[Rolling]] = [[] for _ in self.choice.sets]
        verdicts: dict[str, Check] = {}
        for meshing in self.meshings:
            face, prefix = self.choice.sets[meshing.stage].face, f"{self.choice.prefix(meshing.stage)}{meshing.kind}-"
            # The ring's halves let the planets in, so the verdict on putting one into a whole ring does not apply.
            run = face._replace(herringbone=False, thickness=face.thickness / (1 + face.herringbone))
            own = [meshing.mesh.roll(*pair, meshing.period) for pair in _pairs(meshing, as_made)]
            rollings[meshing.stage].append(own[0])
            for rolling in own:
                for check in meshing.mesh.check(rolling, run, self.spec.allowances.min_wall, prefix):
                    if verdicts.setdefault(check.code, check).status == "pass":
                        verdicts[check.code] = check
        return list(verdicts.values()), rollings

    def ratings(self) -> Ratings:
        """With the stronger of the sun's keys, and with the axles' sockets, as measured."""
        material = self.spec.made_of
        on_key = max(key.capacity(material.allowed_pressure) for key in self.parts.sun.keys)
        return rate(material, self.choice, on_key, self.parts.socket_depths if isinstance(self.parts, Carried) else [])

    def report(self, measured: list[list[Rolling]], whole: Ratings) -> Report:
        """The figures, verdicts and notes."""
        spec, choice, (at_sun, at_ring, *_) = self.spec, self.choice, self.meshings
        return Report(
            play={"lost_motion": report.lost_motion(choice, measured)},
            figures=[*report.running_figures(spec.made_of, choice, whole), *report.gear_figures(choice)],
            headline=report.HEADLINE if choice.are_leading else ("lost_motion", *report.HEADLINE),
            checks=[check_torque(spec, spec.torque, whole)] if spec.torque and not choice.are_leading else [],
            notes=report.notes(spec, choice),
            guides=[
                *at_sun.mesh.guides(at_sun.planets[0], at_sun.mate),
                *at_ring.mesh.guides(at_ring.mate, at_ring.planets[0])[:1],
            ],
            former_names=self.gearing.former_names,
        )


def _pairs(meshing: Meshing, as_made: Mapping[Body, Body]) -> list[tuple[Body, Body]]:
    """Each wheel with its pinion, both with their layer at this mesh as their outline."""

    def at_level(body: Body) -> Body:
        part = as_made[body].part
        return body._replace(part=replace(part, working=part.layer_at(meshing.level - body.z)))

    mate, planets = at_level(meshing.mate), map(at_level, meshing.planets)
    return [(planet, mate) if meshing.kind == "sun" else (mate, planet) for planet in planets]
