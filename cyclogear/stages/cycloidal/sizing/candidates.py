"""All the admissible proportions of one trial, as arrays with an entry for each, and what each can take."""

import math
from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.hardware import bearings
from cyclogear.materials import YIELD_MARGIN
from cyclogear.stages.cycloidal.analysis.loads import (
    OutputMesh,
    PinMesh,
    RingMesh,
    cam_force,
    cam_forces,
    efficiency,
    key_limit,
)
from cyclogear.stages.cycloidal.choice import Discs, Output, PinSet, Ring
from cyclogear.stages.cycloidal.profile import Gap, Profile, Size
from cyclogear.stages.cycloidal.sizing import keying, rings
from cyclogear.stages.cycloidal.sizing.holes import output_holes
from cyclogear.stages.cycloidal.sizing.trial import Trial

# A ring's worst position is sought among this many in a pitch, or among more if it has fewer than so many pins. They
# can miss it, so no candidate is stronger than its estimate.
_POSITIONS = ((12, 16), (24, 12), (math.inf, 4))
# More output pins than half the ring's gain little; small discs have no room for more than 8.
_MOST_OUTPUT_PINS = (8, 12)
_SMALL_RADIUS = 60


class Cams(NamedTuple):
    """Of each candidate: an index of `cam_bearings`, or −1; the cams; and a disc's bearings' rating and height."""

    bearing: np.ndarray
    diameter: Size
    have_clamps: np.ndarray
    rating: Size
    races: Size


def ring_mesh(trial: Trial, ring: Ring) -> RingMesh:
    """The loads of a ring in this trial's stack."""
    return RingMesh(trial.stack, ring.pins, trial.ring_support(ring.pins), ring)


def output_mesh(trial: Trial, output: Output, eccentricity: Size, pin_depth: Size) -> OutputMesh:
    """The loads of an output in this trial's stack, whose pins reach so deep into the flange."""
    return OutputMesh(trial.stack, output.pins, trial.output_support(output.pins, pin_depth), output, eccentricity)


class Candidates:
    """Torques are in N·m at the output: limits, or with `at_peak`, what is survived for a moment.

    Rings that take less than `least` are left out. Raises Misfit if there is no candidate.
    """

    def __init__(self, trial: Trial, at_peak: bool = False, least: float = 0.0) -> None:
        self.trial, self.at_peak, spec = trial, at_peak, trial.spec
        profiles = rings.rings(trial)
        of_rings = self._carried(ring_mesh(trial, _rings(trial, profiles)))
        is_strong = rings.require(of_rings >= least, "no ring is strong enough", ())
        profiles, of_rings = profiles.taken(is_strong), of_rings[is_strong]
        self.on_clamp = keying.on_clamp(trial)
        for_clamp = keying.cam_for_clamp(trial, profiles) if self.on_clamp else np.full(len(profiles.radius), np.inf)
        ring_of, bores = rings.with_bores(trial, profiles, for_clamp)
        is_inner = np.zeros(len(bores), bool)
        if trial.has_inner_circles and not spec.output_circle_diameter:
            ring_of, bores, is_inner = np.repeat(ring_of, 2), np.repeat(bores, 2), np.tile([False, True], len(bores))
        grid, usable = _output_grid(trial, profiles, ring_of, bores, is_inner)
        row = np.nonzero(usable)[0]
        self.output, self.bore = _outputs(grid, usable), bores[row]
        # Many candidates share a ring, which is rated once.
        used, self._ring_index = _compacted(ring_of[row])
        self._ring, self.profile = _rings(trial, profiles.taken(used)), profiles.taken(ring_of[row])
        self.cams = _cams(trial, self.bore, self.profile.eccentricity, for_clamp[ring_of[row]])
        self._seating = self._seated() if trial.is_housed else None
        on_ring, depth = ring_mesh(trial, self._ring), self._seating.pin_depth if self._seating else 0.0
        self._meshes = on_ring, output_mesh(trial, self.output, self.profile.eccentricity, depth)
        self._of_rings = of_rings[ring_of[row]]
        self._on_cam = cam_force(cam_forces(on_ring)[self._ring_index], trial.stack, self.output.radius)
        loss, has_bearing = on_ring.loss[self._ring_index], self.cams.bearing >= 0
        self.efficiency = efficiency(spec.pins, loss, self._meshes[1], self._on_cam, self.cams.diameter, has_bearing)

    @cached_property
    def of_meshes(self) -> Size:
        """What the lobes, the pins and the webs take."""
        return np.minimum(self._of_rings, self._carried(self._meshes[1]))

    @cached_property
    def carried(self) -> Size:
        """What each candidate takes."""
        return np.minimum(self.of_meshes, self._margin * self._of_cams)

    @cached_property
    def limits(self) -> Size:
        """The torque limit of each, also where peaks are wanted."""
        if not self.at_peak:
            return self.carried
        on_ring, on_output = self._meshes
        return np.minimum(np.minimum(_limit(on_ring)[self._ring_index], _limit(on_output)), self._of_cams)

    @property
    def shared_limits(self) -> Size:
        """The limits of the meshes, once they have bedded in."""
        on_ring, on_output = self._meshes
        return np.minimum(on_ring.shared_limit()[self._ring_index], on_output.shared_limit())

    @property
    def need_longer_shaft(self) -> Size:
        """Whether each one's floor lifts its cams out of reach of the motor's usual shaft."""
        motor, seating = self.trial.spec.motor_face, self._seating
        if not (motor and seating) or self.trial.spec.shaft_length:
            return np.zeros(len(self.bore), bool)
        return seating.tip > motor.shaft.length

    @property
    def of_best_key(self) -> Size:
        """What each would take through the best key that this shaft can have."""
        on_key = np.maximum(self._on_flat, self.on_clamp)
        return self._margin * key_limit(self.trial.stack, on_key, self.trial.spec.ratio, self.efficiency)

    def with_ring_of(self, index: int) -> np.ndarray:
        """Whether each candidate has the same ring as this one."""
        return self._ring_index == self._ring_index[index]

    def one(self, index: int) -> tuple[Ring, Output, Discs]:
        """A candidate's sizes as plain numbers."""
        trial, cams = self.trial, self.cams
        bearing = rings.cam_bearings(trial)[cams.bearing[index]] if cams.bearing[index] >= 0 else None
        if not trial.is_housed:
            bearing = bearings.named(trial.spec.cam_bearing) or bearing
        cam = bearing.bore if bearing else float(cams.diameter[index])
        discs = Discs(
            trial.spec.discs, trial.thickness, float(self.bore[index]), bearing, cam, bool(cams.have_clamps[index])
        )
        return _one_ring(self._ring, self._ring_index[index]), _one_output(self.output, index), discs

    @property
    def _margin(self) -> float:
        return YIELD_MARGIN if self.at_peak else 1.0

    def _carried(self, mesh: PinMesh) -> Size:
        return _limit(mesh.at_peak if self.at_peak else mesh)

    def _seated(self) -> keying.Seating:
        """Cams whose floor leaves no room for their set screws go without."""
        trial, pins, have_clamps = self.trial, self.output.pins.pin, self.cams.have_clamps
        if have_clamps.any():
            have_clamps &= keying.seatings(trial, pins, have_clamps).has_room_for_clamps > 0
        return keying.seatings(trial, pins, have_clamps)

    @cached_property
    def _on_flat(self) -> Size:
        return keying.on_flat(self.trial, self._seating, self.cams.bearing >= 0) if self._seating else np.inf

    @cached_property
    def _of_cams(self) -> Size:
        """The least limit of their bearings, their keys, their bores and their shaft."""
        trial, cams, seating = self.trial, self.cams, self._seating
        if not seating:
            return cams.rating / self._on_cam
        # A plain cam's index is that of the last entry.
        lies_low = np.array([keying.may_lie_low(bearing, trial.fits) for bearing in [*rings.cam_bearings(trial), None]])
        on_bore = keying.on_bore(trial, seating.bottom, seating.tip, cams.races, lies_low[cams.bearing])
        push = np.minimum(np.minimum(keying.on_shaft(trial), on_bore), cams.rating)
        on_key = np.where(cams.have_clamps, self.on_clamp, self._on_flat)
        return np.minimum(key_limit(trial.stack, on_key, trial.spec.ratio, self.efficiency), push / self._on_cam)


def _rings(trial: Trial, profiles: Profile) -> Ring:
    return Ring(profiles, trial.gap(profiles), trial.pin_set(trial.ring, 2 * profiles.roller))


def _limit(mesh: PinMesh) -> Size:
    pins = mesh.ring.profile.pins if isinstance(mesh, RingMesh) else 0
    positions = next(positions for most, positions in _POSITIONS if pins < most)
    return np.minimum(mesh.first_limit(positions), mesh.shared_limit())


def _output_grid(
    trial: Trial, profiles: Profile, ring_of: np.ndarray, bores: Size, is_inner: np.ndarray
) -> tuple[Output, np.ndarray]:
    """On three axes: the ring with its bore, the number of output pins, and their size."""
    spec = trial.spec
    most = min(max(spec.pins // 2, 4), _MOST_OUTPUT_PINS[bool(profiles.radius.max() >= _SMALL_RADIUS)])
    counts = [spec.output_pins] if spec.output_pins else range(4 if trial.has_margins else 3, most + 1)
    if trial.is_rough:
        counts = counts[::-2]
    pins = trial.pin_set(trial.output, rings.roller_sizes(trial, trial.output))
    rows = profiles.taken(ring_of[:, None, None])
    return output_holes(trial, rows, bores[:, None, None], np.reshape(counts, (-1, 1)), pins, is_inner[:, None, None])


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


def _cams(trial: Trial, bore: Size, eccentricity: Size, for_clamp: Size) -> Cams:
    """Of the bearings that fit a bore, one with room for a set screw is taken first, and then the widest."""
    cams = Cams(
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
