"""The best of the admissible proportions for one trial."""

from typing import NamedTuple

import numpy as np

from cyclogear.commands.drive.analysis.loads import (
    POSITIONS,
    OutputMesh,
    RingMesh,
    cam_force,
    cam_forces,
    efficiency,
    key_limit,
)
from cyclogear.commands.drive.choice import Discs, Output, PinSet, Ring
from cyclogear.commands.drive.profile import Gap, Profile, Size
from cyclogear.commands.drive.sizing import keying, rings
from cyclogear.commands.drive.sizing.holes import PIN_FOR_TIES, output_holes
from cyclogear.commands.drive.sizing.trial import Trial
from cyclogear.commands.drive.spec import DriveSpec
from cyclogear.hardware import bearings
from cyclogear.materials import YIELD_MARGIN

# The worst position is sought among this many, and the limit is lowered by this share for those in between.
_POSITIONS = 4
_BETWEEN_POSITIONS = 0.97
_MOST_CONFIRMATIONS = 10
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
# Lost motion, which high lobes cut, counts as much as strength. Thick steel pins are much of the weight, and a wide
# journal saves a quarter of the height.
_LOBE_MERIT = 1.0
_STEEL_COST = 0.4
_WIDE_JOURNAL_MERIT = 0.4
# Pins that stand in the base hold the gearbox together, by bolts if they are thick enough, or else by glue.
_TIES_MERIT = 0.7
# What has this share of the best strength or efficiency counts as being as good.
_NEARLY = 0.95
# Wider discs push less on their shaft. A pin circle grows to this many of a given shaft's diameters for that alone.
_MOST_SHAFT_DIAMETERS = 22
# A stall is given up if no candidate survives this share of it.
_HOPELESS = 0.3


class Proportions(NamedTuple):
    """The gears of a trial, with the torque limit that they are expected to have and their shared one.

    `margin` is what they take over what their job asks. They are key-bound if that is less than 1, and only a
    thicker shaft should raise it.
    """

    ring: Ring
    output: Output
    discs: Discs
    limit: float
    shared_limit: float
    margin: float
    is_key_bound: bool


class _Cams(NamedTuple):
    """Of each candidate: an index of `cam_bearings`, or −1; the cams; and a disc's bearings' rating and height."""

    bearing: np.ndarray
    diameter: Size
    have_clamps: np.ndarray
    rating: Size
    races: Size


def ring_mesh(trial: Trial, ring: Ring) -> RingMesh:
    """The loads of a ring in this trial's stack."""
    return RingMesh(trial.stack, ring.pins, trial.ring_support(ring.pins), ring)


def output_mesh(trial: Trial, output: Output, eccentricity: Size) -> OutputMesh:
    """The loads of an output in this trial's stack."""
    return OutputMesh(trial.stack, output.pins, trial.output_support(output.pins), output, eccentricity)


def search(trial: Trial) -> Proportions:
    """The candidate of most merit among those that do the job, or else the strongest.

    The job is to take the torque all day; or, without one, to survive the motor's stall.
    """
    spec, on_clamp = trial.spec, keying.on_clamp(trial)
    profiles = rings.rings(trial)
    for_clamp = keying.cam_for_clamp(trial, profiles) if on_clamp else np.full(len(profiles.radius), np.inf)
    ring_of, bores = rings.with_bores(trial, profiles, for_clamp)
    grid, usable = _output_grid(trial, profiles, ring_of, bores)
    row = np.nonzero(usable)[0]
    output, bore = _outputs(grid, usable), bores[row]
    used, ring_index = _compacted(ring_of[row])
    profiles = profiles.taken(used)
    ring = Ring(profiles, trial.gap(profiles), trial.pin_set(trial.ring, 2 * profiles.roller))
    profile = profiles.taken(ring_index)
    cams = _cams(trial, bore, profile.eccentricity, for_clamp[used][ring_index])
    on_ring, on_output = ring_mesh(trial, ring), output_mesh(trial, output, profile.eccentricity)
    on_cam = cam_force(cam_forces(on_ring)[ring_index], trial.stack, output.radius)
    useful = efficiency(spec.pins, on_ring.loss[ring_index], on_output, on_cam, cams.diameter, cams.bearing >= 0)
    on_flat = keying.on_flat(trial, cams.bearing >= 0) if trial.is_housed else np.inf
    of_key = key_limit(trial.stack, np.where(cams.have_clamps, on_clamp, on_flat), spec.ratio, useful)
    on_shaft = (
        np.minimum(keying.on_shaft(trial), keying.least_on_bore(trial, cams.races)) if trial.is_housed else np.inf
    )
    others = np.minimum(np.minimum(cams.rating, on_shaft) / on_cam, of_key)

    def rated(ring: RingMesh, output: OutputMesh) -> tuple[Size, Size]:
        shared = np.minimum(ring.shared_limit()[ring_index], output.shared_limit())
        first = np.minimum(ring.first_limit(_POSITIONS)[ring_index], output.first_limit(_POSITIONS))
        return np.minimum(_BETWEEN_POSITIONS * first, shared), shared

    limits, shared = rated(on_ring, on_output)
    limits = np.minimum(limits, others)
    # Friction must not pass for strength, though it does keep a motor's torque from the output.
    fair = np.maximum(useful, _NEARLY * useful.max())
    stall = (spec.stall_torque or 0) * spec.ratio * fair
    # Strength that neither the load nor the motor can call on is worth nothing.
    of_use = np.maximum(stall, spec.torque or 0) if spec.stall_torque and trial.is_housed else np.inf
    merit = _merit(trial, np.minimum(limits, of_use), profile, output, bore, cams)
    # What each candidate takes, what it must take, and what the best key for a given shaft would let it take.
    carried, needed = limits, np.full(len(limits), spec.torque or 0.0)
    ceiling = _NEARLY * key_limit(trial.stack, np.maximum(on_flat, on_clamp * _may_grow(spec)), spec.ratio, fair)
    is_outgrown = 2 * profile.radius >= _MOST_SHAFT_DIAMETERS * trial.shaft
    ceiling = np.where(is_outgrown, np.minimum(ceiling, _NEARLY * np.max(on_shaft / on_cam)), ceiling)
    if is_for_stall := not spec.torque and trial.is_housed and bool(spec.stall_torque):
        carried = np.minimum(rated(on_ring.at_peak, on_output.at_peak)[0], YIELD_MARGIN * others)
        needed, ceiling = stall, YIELD_MARGIN * ceiling
    enough = np.minimum(needed, ceiling) if spec.motor_face or spec.shaft_diameter else needed
    if is_for_stall and (carried < _HOPELESS * enough).all():
        # Every candidate needs its motor turned far down, so the best all round is worth more than the strongest.
        enough = np.zeros_like(enough)
    # The few positions can miss a candidate's worst, so one that has a job is rated in full.
    for _ in range(_MOST_CONFIRMATIONS):
        best = _best(merit, carried, shared, enough)
        if not needed.any():
            break
        one_ring, one_output = _one_ring(ring, ring_index[best]), _one_output(output, best)
        meshes = ring_mesh(trial, one_ring), output_mesh(trial, one_output, one_ring.profile.eccentricity)
        in_full = min(float((mesh.at_peak if is_for_stall else mesh).first_limit(POSITIONS)) for mesh in meshes)
        if in_full >= carried[best]:
            break
        carried[best] = in_full
    bearing = rings.cam_bearings(trial)[cams.bearing[best]] if cams.bearing[best] >= 0 else None
    if not trial.is_housed:
        bearing = bearings.named(spec.cam_bearing) or bearing
    cam = bearing.bore if bearing else float(cams.diameter[best])
    return Proportions(
        ring=_one_ring(ring, ring_index[best]),
        output=_one_output(output, best),
        discs=Discs(spec.discs, trial.thickness, float(bore[best]), bearing, cam, bool(cams.have_clamps[best])),
        limit=float(limits[best]),
        shared_limit=float(shared[best]),
        margin=float(carried[best] / needed[best]) if needed[best] else np.inf,
        is_key_bound=bool(0 < enough[best] <= carried[best] < needed[best]),
    )


def _may_grow(spec: DriveSpec) -> bool:
    """Whether a larger reducer would get larger cams."""
    return not (spec.cam_bearing or spec.bore)


def _output_grid(trial: Trial, profiles: Profile, ring_of: np.ndarray, bores: Size) -> tuple[Output, np.ndarray]:
    """On three axes: the ring with its bore, the number of output pins, and their size."""
    spec = trial.spec
    most = min(max(spec.pins // 2, 4), _MOST_OUTPUT_PINS[bool(profiles.radius.max() >= _SMALL_RADIUS)])
    counts = [spec.output_pins] if spec.output_pins else range(4 if trial.has_margins else 3, most + 1)
    if trial.is_rough:
        counts = counts[::-2]
    pins = trial.pin_set(trial.output, rings.roller_sizes(trial, trial.output))
    rows = profiles.taken(ring_of[:, None, None])
    return output_holes(trial, rows, bores[:, None, None], np.reshape(counts, (-1, 1)), pins)


def _merit(trial: Trial, limits: Size, profile: Profile, output: Output, bore: Size, cams: _Cams) -> Size:
    shares = (output.pins.roller / (_ROLLER_SHARE * profile.radius), bore / rings.ideal_bore(trial, profile))
    merit = np.log(limits) + _PIN_COUNT_MERIT * np.log(output.count) + _BALL_BEARING_MERIT * (cams.bearing >= 0)
    merit += _LOBE_MERIT * np.log(profile.eccentricity) - _ODDNESS_COST * sum(np.abs(np.log(share)) for share in shares)
    merit += _WIDE_JOURNAL_MERIT * (output.radius <= trial.within_journal(profile, output.pins))
    if trial.arrangement.pins_stand_in_base:
        merit += _TIES_MERIT * (output.pins.pin >= PIN_FOR_TIES)
    for style, size in ((trial.ring.style, profile.roller), (trial.output.style, output.pins.roller)):
        merit -= 0 if style == "printed" else _STEEL_COST * np.log(size)
    return merit


def _best(merit: Size, carried: Size, shared: Size, needed: Size) -> int:
    """Short of the job, it is one of the strongest; and if any will do the job once bedded in, one of those."""
    is_strong = carried >= needed
    if not is_strong.any():
        beds_in = shared >= needed
        margins = np.where(beds_in | ~beds_in.any(), carried / needed, 0.0)
        is_strong = margins >= _NEARLY * margins.max()
    return int(np.argmax(np.where(is_strong, merit, -np.inf)))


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


def _cams(trial: Trial, bore: Size, eccentricity: Size, for_clamp: Size) -> _Cams:
    """Of the bearings that fit a bore, one with room for a set screw is taken first, and then the widest."""
    cams = _Cams(
        np.full(len(bore), -1),
        bore - trial.fits.running,
        np.zeros(len(bore), bool),
        np.full(len(bore), np.inf),
        np.zeros(len(bore)),
    )
    least = trial.least_cam(eccentricity)
    for number, bearing in sorted(enumerate(rings.cam_bearings(trial)), key=lambda pair: pair[1].width):
        has_room = bearing.bore >= for_clamp
        suits = (bearing.outside == bore) & (bearing.bore >= least) & (has_room | ~cams.have_clamps)
        cams.bearing[suits], cams.diameter[suits], cams.have_clamps[suits] = number, bearing.bore, has_room[suits]
        rows = trial.thickness // bearing.width
        cams.rating[suits], cams.races[suits] = rows * bearing.static_rating, rows * bearing.width
    return cams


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
