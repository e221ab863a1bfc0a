"""The solid behind the teeth: a gear's core, a ring's rim or a rack's back, straight or helical."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError
from cyclogear.gears.form import Kind, Role
from cyclogear.gears.outline import Gear
from cyclogear.model.arrays import around
from cyclogear.model.layers import Layer, Sweep
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region, enclosed


class FaceWidth(NamedTuple):
    """How the teeth rise: their height, and their slant in degrees, which a herringbone reverses half way."""

    thickness: float
    helix_angle: float = 0.0
    herringbone: bool = False

    @property
    def lead(self) -> float:
        """How far along the pitch line the teeth move in one run of the helix."""
        run = self.thickness / (2 if self.herringbone else 1)
        return run * math.tan(math.radians(self.helix_angle))

    def of(self, role: Role, kind: Kind) -> "FaceWidth":
        """For one gear of a pair, in its tooth's frame, where this one describes a right-hand wheel.

        Each tooth's frame faces the other's, so the same motion in space is opposite arcs in the two frames.
        """
        is_reversed = (kind == "internal") == (role == "wheel")
        return self._replace(helix_angle=-self.helix_angle) if is_reversed else self


class Rim(NamedTuple):
    """The material behind a ring's or a rack's roots, with its screw holes and the wall that each needs."""

    width: float
    holes: int
    hole_diameter: float
    wall: float


def round_teeth(gear: Gear, holes: Sequence[Region], face: FaceWidth, sampler: Sampler) -> Layer:
    """An external gear with holes that lie inside its root circle."""
    outline = gear.region
    return extruded(shapes.pierce(outline, *holes), outline, holes, gear, face, sampler)


def ring_teeth(gear: Gear, rim: Rim, face: FaceWidth, sampler: Sampler) -> Layer:
    """A ring with its rim and mounting holes."""
    root = gear.tooth.root_radius
    holes = _mounting_holes(around(rim.holes, root + rim.width / 2).tolist(), rim, sampler)
    outside = sampler.disc(2 * (root + rim.width))
    teeth = gear.region
    return extruded(shapes.cut(shapes.pierce(outside, teeth), *holes), teeth, holes, gear, face, sampler, outside)


def rack_teeth(gear: Gear, rim: Rim, face: FaceWidth, sampler: Sampler) -> Layer:
    """A rack with its back and mounting holes. A helical one has slanted ends."""
    back = -gear.tooth.dedendum - rim.width
    outline = enclosed(np.concatenate([gear.points, gear.points[[-1, 0]].real + 1j * back]), gear.curves)
    left = outline.shape.bounds[0] + max(-face.lead, 0)
    right = outline.shape.bounds[2] - max(face.lead, 0)
    spacing = (right - left) / max(rim.holes, 1)
    centres = left + spacing * (np.arange(rim.holes) + 0.5) + 1j * (back + rim.width / 2)
    holes = _mounting_holes(centres.tolist(), rim, sampler, spacing)
    return extruded(shapes.cut(outline, *holes), outline, holes, gear, face, sampler)


def _mounting_holes(centres: list[complex], rim: Rim, sampler: Sampler, room: float = math.inf) -> list[Region]:
    if len(centres) > 1:
        room = min(room, abs(centres[1] - centres[0]))
    needed = rim.hole_diameter + 2 * rim.wall
    if centres and room < needed:
        most = max(0, math.floor(len(centres) * room / needed))
        raise DesignError(f"{len(centres)} mounting holes do not fit the rim. Use --mounting-holes {most} or fewer.")
    return [sampler.hole(rim.hole_diameter, centre) for centre in centres]


def extruded(
    section: Region,
    profile: Region,
    holes: Sequence[Region],
    gear: Gear,
    face: FaceWidth,
    sampler: Sampler,
    outside: Region | None = None,
) -> Layer:
    """The layer with this bottom section. If it is helical, the profile moves, and the holes and the outside do not."""
    if not face.helix_angle:
        return Layer(section, 0.0, face.thickness)
    reach = 2 * (float(np.abs(profile.shape.bounds).max()) + abs(face.lead))
    mask = shapes.cut(outside or shapes.box(-reach, -reach, reach, reach), *holes)
    line = gear.tooth.line
    twist = face.lead / line.radius
    slide = -face.lead if line.is_straight else 0
    sweep = Sweep(profile, mask, line.radius < 0, twist, slide, face.herringbone, sampler.tolerance)
    # A point of an outline stands for two corners of a mesh, so two slices count as one more outline.
    slices = sweep.slices * (1 + face.herringbone)
    sampler.spend((len(gear.points) + profile.shape.length / sweep.longest_edge) * slices / 2)
    return Layer(section, 0.0, face.thickness, sweep)


def toothed(
    blank: Part,
    gear: Gear,
    span: tuple[float, float],
    level: float,
    face: FaceWidth,
    sampler: Sampler,
    phase: float = 0.0,
) -> Part:
    """A part whose layers within a span of heights are cut to helical teeth, turned by `phase` at the height `level`.

    Only the face's slant counts, and whether it turns back, which it does within each layer.
    """
    is_ring = gear.tooth.line.radius < 0
    twist_per_mm = math.tan(math.radians(face.helix_angle)) / gear.tooth.line.radius
    layers = []
    for layer in blank.layers:
        if not span[0] - 1e-5 <= layer.bottom < span[1] - 1e-5:
            layers.append(layer)
            continue
        own = face._replace(thickness=layer.top - layer.bottom)
        profile = gear.region.moved(0, phase + twist_per_mm * (layer.bottom - level))
        section = layer.region - profile if is_ring else layer.region & profile
        layers.append(
            replace(
                extruded(section, profile, [], gear, own, sampler, layer.region), bottom=layer.bottom, top=layer.top
            )
        )
    return replace(blank, form=tuple(layers))
