"""Hubs with a set-screw hole.

A hub that the root circle cannot carry is made as wide as the teeth, so that the gear can be printed on it. It then
reaches past the mate and stands clear of it. Such a hub goes under a pinion, away from the wheel's.
"""

import math
from dataclasses import replace

from shapely import Polygon

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_least
from cyclogear.inputs.spec import settled
from cyclogear.model.parts import CrossHole, Layer, Part, stack
from cyclogear.spur.bores import bore_of, bore_reach
from cyclogear.spur.spec import PairSpec, Role
from cyclogear.spur.tooth import Tooth

_WALL, _LEAST_DEFAULT_WALL = 4.0, 2.0
_LIFT = 0.5


def with_hubs(spec: PairSpec, teeth: dict[Role, Tooth]) -> PairSpec:
    """Resolve the hubs of these gears, whose bores are resolved."""
    if not (spec.hub or spec.hub_height or spec.hub_diameter or spec.wheel_hub_diameter or spec.pinion_hub_diameter):
        return spec
    bored = {role: tooth for role, tooth in teeth.items() if bore_of(spec, role)[0]}
    if not bored:
        raise DesignError("A hub needs a bore, and neither gear has one. Use a --bore that fits, or no hub.")
    spec = replace(spec, hub=True).filled(hub_height=max(5, spec.set_screw_diameter + 4))
    if spec.set_screw_diameter and settled(spec.hub_height) < _screw_hole(spec) + 1:
        raise DesignError(
            f"--hub-height {spec.hub_height:g} has no room for an M{spec.set_screw_diameter:g} set screw. "
            f"Use {at_least(_screw_hole(spec) + 1)} or more, or --set-screw-diameter 0."
        )
    return spec.filled(**{f"{role}_hub_diameter": _diameter(spec, role, tooth) for role, tooth in bored.items()})


def hubbed(teeth: Layer, bore: Polygon, tooth: Tooth, role: Role, spec: PairSpec, sampler: Sampler) -> Part:
    """The gear with its hub."""
    radius, height = getattr(spec, f"{role}_hub_diameter") / 2, settled(spec.hub_height)
    hub, is_wide = shapes.pierce(sampler.disc(2 * radius), bore), radius >= tooth.line.radius + tooth.addendum
    below = is_wide and role == "pinion"
    lift = _LIFT if radius > tooth.line.radius - tooth.dedendum else 0
    if below:
        layers = (*stack((hub, height), (teeth.shape, lift)), _raised(teeth, round(height + lift, 9)))
    else:
        layers = (teeth, *(_raised(layer, teeth.top) for layer in stack((teeth.section(1), lift), (hub, height))))
    middle = height / 2 if below else layers[-1].top - height / 2
    holes = (CrossHole(0, 0, radius + 1, middle, _screw_hole(spec)),) if spec.set_screw_diameter else ()
    return Part(role, layers, working=2 if below else 0, upside_down=is_wide and not below, cross_holes=holes)


def _diameter(spec: PairSpec, role: Role, tooth: Tooth) -> float:
    reach, wall = bore_reach(spec, *bore_of(spec, role)), max(settled(spec.min_wall), 0.4)
    name, asked = spec.for_gear(role, "hub_diameter")
    if asked is None:
        least, root = reach + max(wall, _LEAST_DEFAULT_WALL), tooth.line.radius - tooth.dedendum
        fitting = math.floor(20 * min(reach + max(wall + 0.1, _WALL), root - 0.02 * tooth.module)) / 10
        return (
            fitting
            if fitting >= 2 * least
            else math.ceil(20 * max(tooth.line.radius + tooth.addendum, least) + 0.1) / 10
        )
    if asked < 2 * (reach + wall):
        raise DesignError(
            f"{name} {asked:g} leaves no wall around the {role}'s bore. Use {at_least(2 * (reach + wall))} or more."
        )
    return asked


def _screw_hole(spec: PairSpec) -> float:
    """The set screw cuts its own thread."""
    return 0.8 * spec.set_screw_diameter + settled(spec.hole_allowance)


def _raised(layer: Layer, rise: float) -> Layer:
    return replace(layer, bottom=layer.bottom + rise, top=layer.top + rise)
