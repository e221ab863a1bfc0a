"""All the admissible proportions of one trial, as arrays with an entry for each, and what each can take."""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from cyclogear.hardware import bearings
from cyclogear.materials import YIELD_MARGIN
from cyclogear.stages.cycloidal.analysis.loads import (
    POSITIONS,
    OutputMesh,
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

# The worst position is sought among this many, and the limit is lowered by this share for those in between.
_POSITIONS = 4
_BETWEEN_POSITIONS = 0.97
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


def output_mesh(trial: Trial, output: Output, eccentricity: Size) -> OutputMesh:
    """The loads of an output in this trial's stack."""
    return OutputMesh(trial.stack, output.pins, trial.output_support(output.pins), output, eccentricity)


class Candidates:
    """Torques are in N·m at the output. Raises Misfit if there is no candidate."""

    def __init__(self, trial: Trial) -> None:
        self.trial, spec = trial, trial.spec
        self.on_clamp = keying.on_clamp(trial)
        profiles = rings.rings(trial)
        for_clamp = keying.cam_for_clamp(trial, profiles) if self.on_clamp else np.full(len(profiles.radius), np.inf)
        ring_of, bores = rings.with_bores(trial, profiles, for_clamp)
        grid, usable = _output_grid(trial, profiles, ring_of, bores)
        row = np.nonzero(usable)[0]
        self.output, self.bore = _outputs(grid, usable), bores[row]
        # Many candidates share a ring, which is rated once.
        used, self._ring_index = _compacted(ring_of[row])
        profiles = profiles.taken(used)
        self._ring = Ring(profiles, trial.gap(profiles), trial.pin_set(trial.ring, 2 * profiles.roller))
        self.profile = profiles.taken(self._ring_index)
        self.cams = _cams(trial, self.bore, self.profile.eccentricity, for_clamp[used][self._ring_index])
        self._meshes = ring_mesh(trial, self._ring), output_mesh(trial, self.output, self.profile.eccentricity)
        on_ring, on_output = self._meshes
        self._on_cam = cam_force(cam_forces(on_ring)[self._ring_index], trial.stack, self.output.radius)
        loss, has_bearing = on_ring.loss[self._ring_index], self.cams.bearing >= 0
        self.efficiency = efficiency(spec.pins, loss, on_output, self._on_cam, self.cams.diameter, has_bearing)
        self.on_flat = keying.on_flat(trial, has_bearing) if trial.is_housed else np.inf

    @cached_property
    def shared_limits(self) -> Size:
        """Of the meshes, once they have bedded in."""
        return self._shared(*self._meshes)

    @cached_property
    def shaft_limits(self) -> Size:
        """At which the cams' push bends the shaft, or crushes the last one's bore."""
        if not self.trial.is_housed:
            return np.full(len(self.bore), np.inf)
        # A plain cam's index is that of the last entry.
        may_lie_low = [
            keying.may_lie_low(bearing, self.trial.fits) for bearing in [*rings.cam_bearings(self.trial), None]
        ]
        on_bore = keying.least_on_bore(self.trial, self.cams.races, np.array(may_lie_low)[self.cams.bearing])
        return np.minimum(keying.on_shaft(self.trial), on_bore) / self._on_cam

    @cached_property
    def limits(self) -> Size:
        """What each takes all day."""
        return np.minimum(self._of_meshes(*self._meshes), self._of_cams)

    @cached_property
    def peaks(self) -> Size:
        """What each survives for a moment."""
        on_ring, on_output = self._meshes
        return np.minimum(self._of_meshes(on_ring.at_peak, on_output.at_peak), YIELD_MARGIN * self._of_cams)

    def rated_in_full(self, index: int, at_peak: bool) -> float:
        """What one candidate's meshes take, at all positions. The few that rate them all can miss its worst."""
        ring, output, _ = self.one(index)
        meshes = ring_mesh(self.trial, ring), output_mesh(self.trial, output, ring.profile.eccentricity)
        return min(float((mesh.at_peak if at_peak else mesh).first_limit(POSITIONS)) for mesh in meshes)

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

    @cached_property
    def _of_cams(self) -> Size:
        """The least of their keys, their bearings and their shaft."""
        on_key = np.where(self.cams.have_clamps, self.on_clamp, self.on_flat)
        of_key = key_limit(self.trial.stack, on_key, self.trial.spec.ratio, self.efficiency)
        return np.minimum(np.minimum(of_key, self.cams.rating / self._on_cam), self.shaft_limits)

    def _shared(self, ring: RingMesh, output: OutputMesh) -> Size:
        return np.minimum(ring.shared_limit()[self._ring_index], output.shared_limit())

    def _of_meshes(self, ring: RingMesh, output: OutputMesh) -> Size:
        first = np.minimum(ring.first_limit(_POSITIONS)[self._ring_index], output.first_limit(_POSITIONS))
        return np.minimum(_BETWEEN_POSITIONS * first, self._shared(ring, output))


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
