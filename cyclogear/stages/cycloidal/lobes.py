"""A disc's outline as a region, with any loop of an undercut trimmed away."""

from typing import NamedTuple

import numpy as np
import shapely

from cyclogear.curves.roots import last_true
from cyclogear.curves.sampler import Sampler
from cyclogear.model.arrays import around, as_pairs
from cyclogear.model.regions import Region, Trace, enclosed
from cyclogear.model.segments import Bend
from cyclogear.stages.cycloidal.profile import Profile

# A loop is found among this many points of half a lobe, and then among as many around its crossing.
_PROBES = 2001


class Loop(NamedTuple):
    """The stretch of α, within half a lobe, that the rollers cut away, and how deep they cut.

    A loop that starts at 0 lies across the crest.
    """

    start: float
    end: float
    depth: float


def find_loop(profile: Profile) -> Loop | None:
    """The loop of a profile whose roller is larger than its tightest bend. Raises ValueError if no lobe is left."""
    if profile.roller <= profile.least_convex_radius:
        return None
    half = np.pi / (profile.pins - 1)
    alphas = np.linspace(0, half, _PROBES)
    backwards = np.flatnonzero(profile.roller * profile.curvature((profile.pins - 1) * alphas) > 1)
    if not backwards.size:
        return None
    first, last = alphas[backwards[[0, -1]]]
    crossing = _crossing(profile, (0, first), (last, half)) if first else None
    if crossing:
        step = 2 * half / _PROBES
        near = [(at - step, at + step) for at in crossing]
        start, end = (near[0][1] < near[1][0] and _crossing(profile, near[0], near[1])) or crossing
    elif profile.point(np.array(last)).imag < 0 and profile.root_radius > 0:
        start, end = 0.0, last_true(lambda alpha: complex(profile.point(np.array(alpha))).imag < 0, last, half)
    elif last - first < 8 * half / _PROBES:
        return None  # too small to see
    else:
        raise ValueError("the loop takes the whole lobe")
    lost = profile.point(np.linspace(start, end, 41))
    path = profile.centre(np.linspace(-half, half, _PROBES))
    return Loop(start, end, float(profile.roller - np.abs(lost[:, None] - path).min()))


def _crossing(profile: Profile, one: tuple[float, float], other: tuple[float, float]) -> tuple[float, float] | None:
    """The values of α at which two stretches of the outline cross."""
    alphas = [np.linspace(*span, _PROBES) for span in (one, other)]
    lines = [shapely.LineString(as_pairs(profile.point(alpha))) for alpha in alphas]
    met = shapely.get_parts(lines[0] & lines[1])
    if not len(met) or met[0].is_empty:
        return None
    found = []
    for alpha, line in zip(alphas, lines, strict=True):
        lengths = np.append(0, np.cumsum(np.abs(np.diff(profile.point(alpha)))))
        found.append(float(np.interp(line.project(met[0].centroid), lengths, alpha)))
    return found[0], found[1]


def disc_outline(profile: Profile, sampler: Sampler, copies: int) -> Region:
    """The whole disc, from one sampled half of a lobe."""
    lobes, loop = profile.pins - 1, find_loop(profile)
    half = np.pi / lobes
    spans = [(0, half)] if loop is None else [(0, loop.start), (loop.end, half)]
    traces = [sampler.curve(profile.point, start, end, 2 * lobes * copies) for start, end in spans if end > start]
    points = np.concatenate([*(trace.points[:-1] for trace in traces[:-1]), traces[-1].points])
    lobe = np.concatenate([points[:0:-1].conjugate(), points[:-1]])

    def source() -> list[Trace]:
        pieces = [*traces, *(trace.mirrored() for trace in traces)]
        if loop is None:
            fractions = np.concatenate([1 - traces[0].fractions[:0:-1], 1 + traces[0].fractions]) / 2
            pieces = [Trace(Bend(profile.point, -half, half), np.append(lobe, points[-1]), fractions)]
        return [piece.moved(0, turn) for piece in pieces for turn in around(lobes).tolist()]

    return enclosed((around(lobes)[:, None] * lobe).ravel(), source)
