"""The solid behind the teeth: a gear's core, a ring's rim or a rack's back, straight or helical."""

import math

import numpy as np
import shapely
from shapely import Polygon

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_least
from cyclogear.inputs.spec import settled
from cyclogear.model.arrays import Shape, around, polygon
from cyclogear.model.parts import Layer, Part, Sweep
from cyclogear.spur.bores import bore_outline
from cyclogear.spur.hubs import hubbed
from cyclogear.spur.outline import Gear
from cyclogear.spur.spec import PairSpec, Role


def with_rim(spec: PairSpec) -> PairSpec:
    """Resolve the rim of a ring or a rack."""
    wall = max(settled(spec.min_wall), 0.1 * spec.module)
    hole = _mounting_hole(spec) if spec.mounting_holes else 0
    least = hole + 2 * wall if hole else wall
    spec = spec.filled(rim=round(max(3, 2.5 * spec.module, least, hole + 4 if hole else 0), 3))
    if settled(spec.rim) < least - 1e-3:
        raise DesignError(f"--rim {spec.rim:g} leaves too thin a wall. Use {at_least(least)} or more.")
    return spec


def round_gear(gear: Gear, role: Role, spec: PairSpec, sampler: Sampler) -> Part:
    """An external gear with its bore and hub."""
    outline, bore = polygon(gear.points), bore_outline(spec, role, sampler)
    shape = shapes.pierce(outline, bore) if bore else outline
    teeth = _extrude(shape, outline, [bore] if bore else [], gear, role, spec, sampler)
    return hubbed(teeth, bore, gear.tooth, role, spec, sampler) if bore and spec.hub else Part(role, (teeth,))


def ring_gear(gear: Gear, spec: PairSpec, sampler: Sampler) -> Part:
    """A ring with its rim and mounting holes."""
    root, rim = gear.tooth.dedendum - gear.tooth.line.radius, settled(spec.rim)
    centres = around(spec.mounting_holes, root + rim / 2)
    holes = _mounting_holes(centres.tolist(), spec, sampler)
    outside, teeth = sampler.disc(2 * (root + rim)), polygon(gear.points)
    shape = shapes.cut(shapes.pierce(outside, teeth), *holes)
    return Part("wheel", (_extrude(shape, teeth, holes, gear, "wheel", spec, sampler, outside),))


def rack_gear(gear: Gear, spec: PairSpec, sampler: Sampler) -> Part:
    """A rack with its back and mounting holes. A helical one has slanted ends."""
    back = -gear.tooth.dedendum - settled(spec.rim)
    outline = polygon(np.concatenate([gear.points, gear.points[[-1, 0]].real + 1j * back]))
    slide = _lead(spec)
    left, right = outline.bounds[0] + max(-slide, 0), outline.bounds[2] - max(slide, 0)
    spacing = (right - left) / max(spec.mounting_holes, 1)
    centres = left + spacing * (np.arange(spec.mounting_holes) + 0.5) + 1j * (back + settled(spec.rim) / 2)
    holes = _mounting_holes(centres.tolist(), spec, sampler, spacing)
    return Part("wheel", (_extrude(shapes.cut(outline, *holes), outline, holes, gear, "wheel", spec, sampler),))


def _mounting_hole(spec: PairSpec) -> float:
    return spec.mounting_hole_diameter + settled(spec.hole_allowance)


def _mounting_holes(centres: list[complex], spec: PairSpec, sampler: Sampler, room: float = math.inf) -> list[Shape]:
    if not centres:
        return []
    room = min(room, abs(centres[1] - centres[0])) if len(centres) > 1 else room
    needed = _mounting_hole(spec) + 2 * max(settled(spec.min_wall), 0.2)
    if room < needed:
        most = max(0, math.floor(len(centres) * room / needed))
        raise DesignError(f"{len(centres)} mounting holes do not fit the rim. Use --mounting-holes {most} or fewer.")
    return [sampler.hole(_mounting_hole(spec), centre) for centre in centres]


def _lead(spec: PairSpec) -> float:
    """How far along the pitch line the wheel's teeth move in one run of the helix."""
    run = settled(spec.thickness) / (2 if spec.herringbone else 1)
    return run * math.tan(math.radians(settled(spec.helix_angle)))


def _extrude(
    shape: Shape,
    profile: Polygon,
    holes: list[Shape],
    gear: Gear,
    role: Role,
    spec: PairSpec,
    sampler: Sampler,
    outside: Shape | None = None,
) -> Layer:
    if not spec.helix_angle:
        return Layer(shape, 0.0, settled(spec.thickness))
    # Each tooth's frame faces the other's, so the same motion in space is opposite arcs in the two frames.
    arc = _lead(spec) * (-1 if spec.internal else 1) * (1 if role == "wheel" else -1)
    reach = 2 * (float(np.abs(profile.bounds).max()) + abs(arc))
    mask = shapes.cut(outside or shapely.box(-reach, -reach, reach, reach), *holes)
    line = gear.tooth.line
    twist, slide = arc / line.radius, -arc if line.is_straight else 0
    sweep = Sweep(profile, mask, line.radius < 0, twist, slide, spec.herringbone, sampler.tolerance)
    # A point of an outline stands for two corners of a mesh, so two slices count as one more outline.
    slices = sweep.slices * (1 + spec.herringbone)
    sampler.spend((len(gear.points) + profile.length / sweep.longest_edge) * slices / 2)
    return Layer(shape, 0.0, settled(spec.thickness), sweep)
