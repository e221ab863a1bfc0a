"""Bores: round, D-shaft, hexagon and keyway."""

import math

import shapely
from shapely import Polygon

from cyclogear.curves import shapes
from cyclogear.curves.roots import last_true
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, at_most
from cyclogear.inputs.spec import settled
from cyclogear.model.arrays import pieces
from cyclogear.spur.spec import BoreShape, PairSpec, Role
from cyclogear.spur.tooth import Tooth

_DEFAULT_BORES = (5.0, 4.0, 3.0, 2.5, 2.0, 1.5, 1.0, 0.0)
# DIN 6885 parallel keys: for shafts up to this size, the key's width and the depth of the hub's slot.
_KEYS = (
    (8, 2, 1.0), (10, 3, 1.4), (12, 4, 1.8), (17, 5, 2.3), (22, 6, 2.8), (30, 8, 3.3), (38, 10, 3.3),
    (44, 12, 3.3), (50, 14, 3.8), (58, 16, 4.3), (65, 18, 4.4), (75, 20, 4.9), (85, 22, 5.4), (math.inf, 25, 5.4),
)  # fmt: skip


def bore_of(spec: PairSpec, role: Role) -> tuple[float, BoreShape]:
    """A gear's resolved shaft size and shape."""
    return getattr(spec, f"{role}_bore") or 0.0, getattr(spec, f"{role}_bore_shape")


def with_bore(spec: PairSpec, role: Role, tooth: Tooth, notes: list[str]) -> PairSpec:
    """Resolve one gear's bore: a default shrinks to fit, and one that was asked for must fit."""
    spec = spec.filled(**{f"{role}_bore_shape": spec.bore_shape})
    (name, asked), shape = spec.for_gear(role, "bore"), bore_of(spec, role)[1]
    root = tooth.line.radius - tooth.dedendum
    room = root - max(settled(spec.min_wall), 0.1 * tooth.module)
    smallest = 2.5 * spec.flat_depth if shape == "d" else 0.0

    def fits(size: float) -> bool:
        return not size or bore_reach(spec, size, shape) <= room

    if asked is None:
        asked = next(size for size in _DEFAULT_BORES if not size or (fits(size) and size >= smallest))
        if asked != _DEFAULT_BORES[0]:
            outcome = f"its bore is {asked:g} mm" if asked else "it has no bore"
            notes.append(f"The default {_DEFAULT_BORES[0]:g} mm bore does not fit the {role}, so {outcome}.")
    elif not fits(asked):
        largest = last_true(fits, 0, asked)
        largest = largest if largest >= max(smallest, 0.01) else 0
        raise DesignError(
            f"{name} {asked:g} does not fit the {role}, whose root diameter is {2 * root:.2f} mm. "
            f"The largest that does is --{role}-bore {at_most(largest)}; a larger --module makes room."
        )
    elif 0 < asked < smallest:
        raise DesignError(f"A flat of {spec.flat_depth:g} mm is too deep for {name} {asked:g}. "
                          f"Use --flat-depth {at_most(asked / 10)}.")  # fmt: skip
    return spec.filled(**{f"{role}_bore": asked})


def bore_outline(spec: PairSpec, role: Role, sampler: Sampler) -> Polygon | None:
    """The hole, with the printer's allowance, and with its flat or its keyway towards +x."""
    size, shape = bore_of(spec, role)
    across = size + settled(spec.hole_allowance)
    if not size:
        return None
    if shape == "hex":
        return shapes.hexagon(across)
    circle = sampler.hole(across)
    if shape == "d":
        return shapes.flatted(circle, across / 2 - spec.flat_depth)
    if shape == "keyway":
        corner = _keyway_corner(spec, size)
        return pieces(circle | shapely.box(0, -corner.imag, corner.real, corner.imag))[0]
    return circle


def _keyway_corner(spec: PairSpec, size: float) -> complex:
    width, depth = next((width, depth) for largest, width, depth in _KEYS if size <= largest)
    scale, allowance = min(1, size / 6), settled(spec.hole_allowance)
    return complex((size + allowance) / 2 + depth * scale, (width * scale + allowance) / 2)


def bore_reach(spec: PairSpec, size: float, shape: BoreShape) -> float:
    """How far from the axis the bore extends."""
    if shape == "keyway":
        return abs(_keyway_corner(spec, size))
    return (size + settled(spec.hole_allowance)) / (math.sqrt(3) if shape == "hex" else 2)
