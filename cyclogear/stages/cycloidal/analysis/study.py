"""Many builds of one reducer, each with random errors of size and position. Only this module imports scipy."""

from typing import NamedTuple

import numpy as np
from scipy import stats

from cyclogear.model.arrays import Floats, Points
from cyclogear.model.findings import Check, Figure, judge
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.analysis.sharing import Contacts
from cyclogear.stages.cycloidal.profile import reach

# A part that is farther out than this many deviations would be seen and made again.
_WORST = 3
_POSITIONS = 17
# A share of jams above this is worth a warning.
_MOST_JAMS = 0.05
_PERCENTILES = (5, 50, 95)


class _Errors(NamedTuple):
    """For each build: where each pin is, how much it and each disc grew, and how much more each cam throws."""

    ring_shifts: Points
    ring_growth: Floats
    output_shifts: Points
    output_growth: Floats
    disc_growth: Floats
    throw: Floats


def _draw(builds: int, pins: int, output_pins: int, discs: int, deviation: float, seed: int) -> _Errors:
    """Latin hypercube samples, which cover each error's range more evenly than independent ones."""
    sizes = (pins, pins, pins, output_pins, output_pins, output_pins, discs, discs)
    shares = stats.qmc.LatinHypercube(sum(sizes), seed=seed).random(builds)
    tail = stats.norm.cdf(-_WORST)
    errors = deviation * stats.norm.ppf(tail + shares * (1 - 2 * tail))
    x, y, growth, output_x, output_y, output_growth, disc_growth, throw = np.split(
        errors, np.cumsum(sizes)[:-1], axis=1
    )
    # An error of a diameter is half as much on the radius.
    return _Errors(x + 1j * y, growth / 2, output_x + 1j * output_y, output_growth / 2, disc_growth / 2, throw)


def _meshes(rating: Rating, errors: _Errors, disc: int) -> tuple[Contacts, Contacts]:
    """Every pin of both sets, with levers of either sign, for each build and each position of one input turn."""
    choice = rating.choice
    profile, output = choice.ring.profile, choice.output
    eccentric = 2 * np.pi * np.arange(_POSITIONS)[:, None] / _POSITIONS + choice.discs.cam_phase(disc)
    growth, throw = errors.disc_growth[:, disc, None, None], errors.throw[:, disc, None, None]

    phases = 2 * np.pi * np.arange(profile.pins) / profile.pins - eccentric
    normals = (np.exp(1j * phases) - profile.shortening) / reach(profile.shortening, phases)
    shifts = errors.ring_shifts[:, None] * np.exp(-1j * eccentric) - throw
    gaps = choice.ring.gap.at(profile.shortening, phases) + (shifts * normals.conjugate()).real
    gaps -= errors.ring_growth[:, None] + growth
    ring = Contacts(np.broadcast_to(profile.lever(phases), gaps.shape), gaps, rating.ring.spring)

    # Every output pin touches its hole on the side away from the eccentric.
    relative = eccentric * profile.pins / choice.lobes
    phases = output.phase + 2 * np.pi * np.arange(output.count) / output.count - relative
    shifts = errors.output_shifts[:, None] * np.exp(-1j * relative) - throw
    gaps = output.clearance / 2 + shifts.real - errors.output_growth[:, None] - growth
    return ring, Contacts(np.broadcast_to(output.radius * np.sin(phases), gaps.shape), gaps, rating.output.spring)


def _free_turns(contacts: Contacts) -> Floats:
    """How far the disc can turn forwards, and backwards, before a pin stops it."""
    backwards = contacts._replace(levers=-contacts.levers)
    return np.array([contacts.closing_turns().min(axis=-1), backwards.closing_turns().min(axis=-1)])


def study(rating: Rating, torque: float, builds: int, deviation: float, seed: int) -> tuple[list[Figure], Check]:
    """The share of builds that would jam, and the spread of lost motion and peak force among the others."""
    choice = rating.choice
    errors = _draw(builds, choice.ring.profile.pins, choice.output.count, choice.discs.number, deviation, seed)
    jams = np.zeros(builds, bool)
    room, forces = [], []
    for disc in range(choice.discs.number):
        ring, output = _meshes(rating, errors, disc)
        in_ring, in_holes = _free_turns(ring), _free_turns(output)
        jams |= (np.minimum(in_ring.sum(axis=0), in_holes.sum(axis=0)) < -1e-12).any(axis=1)
        room.append(in_ring + in_holes)
        forces.append(ring.forces(rating.ring.stack.share * torque).max(axis=(1, 2)))
    play = np.min(room, axis=0).sum(axis=0)
    jams |= (play < -1e-12).any(axis=1)

    share = float(jams.mean())
    figures = [Figure("study_builds", builds), Figure("study_jam_share", share)]
    for name, values, unit in (
        ("lost_motion", np.degrees(play.max(axis=1)), "°"),
        ("peak_force", np.max(forces, axis=0), "N"),
    ):
        if not jams.all():
            spread = zip(("low", "median", "high"), stats.scoreatpercentile(values[~jams], _PERCENTILES), strict=True)
            figures += [Figure(f"study_{name}_{level}", float(value), unit) for level, value in spread]
    interval = stats.binomtest(int(jams.sum()), builds).proportion_ci()
    finding = (
        f"With errors of {deviation:g} mm, {share:.0%} of {builds} builds would be tight somewhere in a turn "
        f"({interval.low:.0%} to {interval.high:.0%}, with 95 % confidence)."
    )
    remedy = "Use more --disc-clearance or --output-hole-clearance."
    return figures, judge("jamming", share <= _MOST_JAMS, share, _MOST_JAMS, finding, remedy, "warn")
