"""The best of the admissible proportions for one trial."""

from typing import NamedTuple

import numpy as np

from cyclogear.commands.drive.analysis.loads import POSITIONS, OutputMesh, RingMesh, cam_force, cam_forces, key_limit
from cyclogear.commands.drive.choice import Discs, Output, PinSet, Ring
from cyclogear.commands.drive.profile import Gap, Profile, Size
from cyclogear.commands.drive.sizing import rings
from cyclogear.commands.drive.sizing.holes import output_holes
from cyclogear.commands.drive.sizing.trial import Trial
from cyclogear.hardware import bearings
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.motor_shaft import flat_depth

# The worst position is sought among this many, and the limit is lowered by this share for those in between.
_POSITIONS = 4
_BETWEEN_POSITIONS = 0.97
_MOST_CONFIRMATIONS = 6
# More output pins than half the ring's gain little; small discs have no room for more than 8.
_MOST_OUTPUT_PINS = (8, 12)
_SMALL_RADIUS = 60
# An output roller is in proportion at this share of the pin circle's radius.
_ROLLER_SHARE = 0.18
# The merit is the logarithm of the torque limit, with these weights added. A ball bearing is worth half the strength.
# Many output pins, and sizes in proportion, break the near ties.
_BALL_BEARING_MERIT = 0.7
_PIN_COUNT_MERIT = 0.05
_ODDNESS_COST = 0.1
# High lobes cut the lost motion, and thick ring pins are most of the weight.
_LOBE_MERIT = 0.3
_STEEL_COST = 0.15
# The cam's key is sized for a reducer this efficient.
_POOR_EFFICIENCY = 0.55


class Proportions(NamedTuple):
    """The gears of a trial, with the torque limit that they are expected to have and their shared one."""

    ring: Ring
    output: Output
    discs: Discs
    limit: float
    shared_limit: float


def ring_mesh(trial: Trial, ring: Ring) -> RingMesh:
    """The loads of a ring in this trial's stack."""
    return RingMesh(trial.stack, ring.pins, trial.ring_support(ring.pins), ring)


def output_mesh(trial: Trial, output: Output, eccentricity: Size) -> OutputMesh:
    """The loads of an output in this trial's stack."""
    return OutputMesh(trial.stack, output.pins, trial.output_support(output.pins), output, eccentricity)


def search(trial: Trial) -> Proportions:
    """The candidate of most merit among those that take the torque, or else the strongest."""
    spec = trial.spec
    profiles = rings.rings(trial)
    ring_of, bores = rings.with_bores(trial, profiles)
    most = min(max(spec.pins // 2, 4), _MOST_OUTPUT_PINS[bool(profiles.radius.max() >= _SMALL_RADIUS)])
    counts = [spec.output_pins] if spec.output_pins else range(4 if trial.has_margins else 3, most + 1)
    if trial.is_rough:
        counts = counts[::-2]
    pins = trial.pin_set(trial.output, rings.roller_sizes(trial, trial.output))
    # Three axes: the ring with its bore, the number of output pins, and their size.
    grid, usable = output_holes(
        trial, profiles.taken(ring_of[:, None, None]), bores[:, None, None], np.reshape(counts, (-1, 1)), pins
    )
    row = np.nonzero(usable)[0]
    output = _outputs(grid, usable)
    used, ring_index = _compacted(ring_of[row])
    profiles, bore = profiles.taken(used), bores[row]
    ring = Ring(profiles, trial.gap(profiles), trial.pin_set(trial.ring, 2 * profiles.roller))
    profile = profiles.taken(ring_index)

    on_ring, on_output = ring_mesh(trial, ring), output_mesh(trial, output, profile.eccentricity)
    shared = np.minimum(on_ring.shared_limit()[ring_index], on_output.shared_limit())
    limits = np.minimum(on_ring.first_limit(_POSITIONS)[ring_index], on_output.first_limit(_POSITIONS))
    rating, bearing_index = _cam_ratings(trial, bore, profile.eccentricity)
    on_cam = rating / cam_force(cam_forces(on_ring)[ring_index], trial.stack, output.radius)
    limits = np.minimum(np.minimum(_BETWEEN_POSITIONS * limits, shared), np.minimum(on_cam, _key_limit(trial)))

    shares = (output.pins.roller / (_ROLLER_SHARE * profile.radius), bore / rings.ideal_bore(trial, profile))
    merit = np.log(limits) + _PIN_COUNT_MERIT * np.log(output.count) + _BALL_BEARING_MERIT * (bearing_index >= 0)
    merit += _LOBE_MERIT * np.log(profile.eccentricity) - _STEEL_COST * np.log(profile.roller)
    merit -= _ODDNESS_COST * sum(np.abs(np.log(share)) for share in shares)
    best = _best(merit, limits, shared, spec.torque or 0)
    # The few positions can miss a candidate's worst, so one that is to take a torque is rated in full.
    for _ in range(_MOST_CONFIRMATIONS if spec.torque else 0):
        one_ring, one_output = _one_ring(ring, ring_index[best]), _one_output(output, best)
        meshes = ring_mesh(trial, one_ring), output_mesh(trial, one_output, one_ring.profile.eccentricity)
        in_full = min(float(mesh.first_limit(POSITIONS)) for mesh in meshes)
        if in_full >= limits[best]:
            break
        limits[best] = in_full
        best, doubted = _best(merit, limits, shared, spec.torque or 0), best
        if best == doubted:
            break

    bearing = rings.cam_bearings(trial)[bearing_index[best]] if bearing_index[best] >= 0 else None
    if not trial.is_housed:
        bearing = bearings.named(spec.cam_bearing) or bearing
    cam = bearing.bore if bearing else float(bore[best]) - trial.fits.running
    discs = Discs(spec.discs, trial.thickness, float(bore[best]), bearing, cam)
    return Proportions(
        _one_ring(ring, ring_index[best]), _one_output(output, best), discs, float(limits[best]), float(shared[best])
    )


def _best(merit: Size, limits: Size, shared: Size, torque: float) -> int:
    for strength in (limits, shared):
        if (is_strong := strength >= torque).any():
            return int(np.argmax(np.where(is_strong, merit, -np.inf)))
    return int(np.argmax(limits))


def _compacted(indices: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """The distinct values of sorted indices, and each index's place among those."""
    is_first = np.append(True, indices[1:] != indices[:-1])
    return indices[is_first], np.cumsum(is_first) - 1


def _outputs(grid: Output, usable: np.ndarray) -> Output:
    """The usable outputs of a grid, in a row."""

    def kept(size: Size) -> Size:
        return np.broadcast_to(size, usable.shape)[usable]

    pins = grid.pins._replace(roller=kept(grid.pins.roller), pin=kept(grid.pins.pin))
    return Output(kept(grid.count), kept(grid.radius), kept(grid.phase), pins, grid.clearance, kept(grid.web))


def _cam_ratings(trial: Trial, bore: Size, eccentricity: Size) -> tuple[Size, np.ndarray]:
    """The static rating of each disc's bearings, and their index among `cam_bearings`; −1 for a plain cam."""
    rating, index = np.full(len(bore), np.inf), np.full(len(bore), -1)
    least = trial.least_cam(eccentricity)
    for number, bearing in sorted(enumerate(rings.cam_bearings(trial)), key=lambda pair: pair[1].width):
        suits = (bearing.outside == bore) & (bearing.bore >= least)
        rating[suits] = bearing.static_rating * (trial.thickness // bearing.width)
        index[suits] = number
    return rating, index


def _key_limit(trial: Trial) -> float:
    """A shaft that is ours to choose must take the torque. No size of the gears helps one that was given."""
    spec = trial.spec
    if spec.motor_face or spec.shaft_diameter or not (spec.torque and trial.is_housed):
        return np.inf
    on_key = flat_torque(trial.shaft, flat_depth(None, trial.shaft), trial.thickness, spec.made_of.allowed_contact)
    return key_limit(trial.stack, on_key, spec.ratio, _POOR_EFFICIENCY)


def _at(size: Size, index: int) -> float:
    return float(size[index] if np.ndim(size) else size)


def _one_pin_set(pins: PinSet, index: int) -> PinSet:
    return pins._replace(roller=_at(pins.roller, index), pin=_at(pins.pin, index))


def _one_ring(ring: Ring, index: int) -> Ring:
    profile = Profile(ring.profile.pins, *(_at(size, index) for size in ring.profile[1:]))
    return Ring(profile, Gap(*(_at(size, index) for size in ring.gap)), _one_pin_set(ring.pins, index))


def _one_output(output: Output, index: int) -> Output:
    radius, phase, web = (_at(size, index) for size in (output.radius, output.phase, output.web))
    return Output(int(output.count[index]), radius, phase, _one_pin_set(output.pins, index), output.clearance, web)
