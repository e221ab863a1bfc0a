"""A reducer that has all its sizes and no parts yet: putting its gears into a casing, and what it then carries."""

from dataclasses import dataclass
from functools import cached_property

from cyclogear.errors import Misfit
from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.mass import bearing_mass, cylinder, steel
from cyclogear.hardware.motor_shaft import asked_shaft
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.concessions import casing_concessions
from cyclogear.housings.coaxial.floor import gripping_socket
from cyclogear.housings.coaxial.mass import casing_mass
from cyclogear.housings.coaxial.rating import torque_limits
from cyclogear.materials import YIELD_MARGIN
from cyclogear.sizing.duty import Concession, Duty, weight
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.choice import SPACER, Discs, DriveChoice, Output, Ring
from cyclogear.stages.cycloidal.lobes import find_loop
from cyclogear.stages.cycloidal.profile import Size
from cyclogear.stages.cycloidal.sizing import keying
from cyclogear.stages.cycloidal.sizing.candidates import Candidates, output_mesh, ring_mesh
from cyclogear.stages.cycloidal.sizing.rings import RING_OPTIONS, throw_for_play
from cyclogear.stages.cycloidal.sizing.stage import stage_of
from cyclogear.stages.cycloidal.sizing.trial import Tier, Trial
from cyclogear.stages.cycloidal.spec import ClearanceMethod, DriveSpec
from cyclogear.strength.ratings import Ratings

# Lobes that are twice as high halve the lost motion, and friction wastes the motor. Between reducers of about one mass,
# these powers of the shortening and of the efficiency decide. Each is taken as a share of its usual value.
_LOBE_POWER = 0.04
_EFFICIENCY_POWER = 0.2
_USUAL_SHORTENING = 0.75
_USUAL_EFFICIENCY = 0.8
# In mm: what the output pins' sockets gain where a torque needs that. Stock dowels are about this far apart in length.
EXTRA_SOCKET = 2.0
# Pins surely carry this share of what their table gives.
_SURELY = 0.995


@dataclass(frozen=True, eq=False)
class Drive:
    """A choice, the trial that it came from, and the efficiency that its meshes will have."""

    choice: DriveChoice
    trial: Trial
    efficiency: float

    @property
    def width(self) -> float:
        """Its outside diameter in mm, or that of the pin circle if it has no casing."""
        return self.choice.casing.shell.diameter if self.choice.casing else 2 * self.choice.ring.profile.radius

    @property
    def mass(self) -> float:
        """In g: the discs with their spacers, cams and bearings, and any rollers."""
        choice, profile, output, discs = self.choice, self.choice.ring.profile, self.choice.output, self.choice.discs
        holes = output.count * cylinder(output.hole(profile.eccentricity), 1.0) + cylinder(discs.bore, 1.0, discs.cam)
        made = discs.thickness * (cylinder(2 * (profile.radius - profile.roller), 1.0) - holes)
        made += cylinder(2 * output.radius + output.pins.roller, SPACER)
        bought = discs.rows * bearing_mass(discs.bearing)
        for pins, count in ((choice.ring.pins, profile.pins), (output.pins, output.count)):
            bought += count * steel(cylinder(pins.roller, discs.thickness, pins.pin))
        return discs.number * (made * self.trial.spec.made_of.density + bought)

    @property
    def concessions(self) -> set[Concession]:
        """What its gears give up that the user did not ask them to."""
        trial = self.trial
        is_made = {
            Concession.PLAIN_CAMS: not self.choice.discs.bearing and trial.spec.cam_bearing != PLAIN,
            Concession.MORE_PLAY: self.choice.ring.profile.eccentricity < throw_for_play(trial),
        }
        return concessions_of(trial.spec, trial.tier, trial.method) | {own for own, made in is_made.items() if made}

    @property
    def preference(self) -> float:
        """A factor on its cost, for its lost motion and its friction."""
        return preference_for(self.choice.ring.profile.shortening, self.efficiency)

    @cached_property
    def cost(self) -> float:
        """Its mass with its casing, weighted for all else that counts."""
        spec, casing = self.trial.spec, self.choice.casing
        if not casing:
            return self.mass * weight(self.concessions) * self.preference
        concessions = self.concessions | casing_concessions(spec, casing)
        if casing.arrangement.pins_stand_in_base and not casing.stages[0].ties:
            concessions.add(Concession.GLUED_PINS)
        return (self.mass + casing_mass(casing, self.choice.fits, spec.made_of)) * weight(concessions) * self.preference

    @cached_property
    def rating(self) -> Rating:
        """That of its gears, with the keys and the sockets that their parts will have."""
        choice, trial = self.choice, self.trial
        if not choice.casing:
            return self.rated(None, 0.0)
        seating = keying.seating_in(trial, choice.bay)
        on_flat = float(keying.on_flat(trial, seating, bool(choice.discs.bearing)))
        return self.rated(keying.on_clamp(trial) if choice.discs.have_clamps else on_flat, seating.pin_depth)

    @cached_property
    def ratings(self) -> Ratings:
        """What it carries with its casing."""
        choice = self.choice
        of_casing = torque_limits(choice.casing, choice.fits, self.trial.spec.made_of) if choice.casing else {}
        return self.rating.torques.including(of_casing)

    def rated(self, on_key: float | None, pin_depth: float) -> Rating:
        """If its weakest cam takes a torque in N·mm from the shaft, and its output pins are so deep in the flange."""
        choice, trial, discs = self.choice, self.trial, self.choice.discs
        output = output_mesh(trial, choice.output, choice.ring.profile.eccentricity, pin_depth)
        pushes = {}
        if choice.casing:
            bottom, tip = choice.bay.floor.gears_bottom, choice.bay.tip.top
            in_bore = keying.on_bore(trial, bottom, tip, discs.races, keying.may_lie_low(discs.bearing, choice.fits))
            pushes = {"cam bore": float(in_bore), "input shaft": keying.on_shaft(trial)}
        return Rating(choice, ring_mesh(trial, choice.ring), output, on_key, pushes)


def preference_for(shortening: Size, efficiency: Size) -> Size:
    """A factor near 1 on the cost of a reducer with such lobes and such losses."""
    return (shortening / _USUAL_SHORTENING) ** -_LOBE_POWER * (efficiency / _USUAL_EFFICIENCY) ** -_EFFICIENCY_POWER


def concessions_of(spec: DriveSpec, tier: Tier, method: ClearanceMethod) -> set[Concession]:
    """What every reducer gives up that is sized in this tier and with this gap."""
    is_made = {
        Concession.SLIM: tier != Tier.WITH_MARGINS,
        Concession.SHAPED_GAP: method == "shaped" and not spec.clearance_method,
    }
    return {concession for concession, made in is_made.items() if made}


def drive_of(candidates: Candidates, index: int, duty: Duty) -> Drive:
    """One candidate in its casing, whose screws take the duty as far as the gears do. Raises Misfit if it has none."""
    trial, (ring, output, discs) = candidates.trial, candidates.one(index)
    efficiency, casing = float(candidates.efficiency[index]), None
    try:
        find_loop(ring.made)
    except ValueError:
        raise Misfit("the rollers would undercut the lobes until nothing is left of them", RING_OPTIONS) from None
    if trial.is_housed:
        torque = min(duty.torque_for(duty.needed, trial.spec.ratio * efficiency), float(candidates.limits[index]))
        trial, discs, casing = _housed(trial._replace(extra_socket=0.0), ring, output, discs, torque)
        if _needs_deeper_sockets(trial, ring, output, casing, duty, trial.spec.ratio * efficiency):
            trial, discs, casing = _housed(trial._replace(extra_socket=EXTRA_SOCKET), ring, output, discs, torque)
    return Drive(DriveChoice(ring, output, discs, trial.fits, trial.speeds, casing), trial, efficiency)


def _needs_deeper_sockets(trial: Trial, ring: Ring, output: Output, casing: Casing, duty: Duty, gain: float) -> bool:
    """Whether deeper sockets bring the output pins nearer to a given torque, or let them survive the stall too."""
    depth = casing.bays[0].levels[0].pin_depth(trial.fits)

    def carried(extra: float) -> float:
        return _SURELY * float(output_mesh(trial, output, ring.profile.eccentricity, depth + extra).first_limit())

    for_stall = duty.motor_torque * gain / YIELD_MARGIN
    if not duty.torque or (usual := carried(0.0)) >= max(duty.torque, for_stall):
        return False
    return carried(EXTRA_SOCKET) > usual if usual < duty.torque else carried(EXTRA_SOCKET) >= _SURELY**2 * for_stall


def fallback(trial: Trial, misfit: Misfit) -> Trial:
    """What to try when a trial has no casing. Raises the misfit if there is nothing.

    A double support that was not asked for gives way to a single one. Where a stack of whole sheets is too tall for a
    given shaft, the layers get heights of their own.
    """
    spec = trial.spec
    if trial.is_double and not spec.output_support and "output_support" in misfit.options:
        return trial._replace(is_double=False)
    if not trial.fits.has_free_heights and spec.thickness and "shaft_length" in misfit.options:
        return trial._replace(fits=Fits.of(spec, trial.fits.running))
    raise misfit


def _housed(trial: Trial, ring: Ring, output: Output, discs: Discs, torque: float) -> tuple[Trial, Discs, Casing]:
    """The cams have set screws if their bearings and their floor have room for those."""
    spec, brief = trial.spec, trial.brief._replace(torque=torque)
    may_clamp = bool(
        discs.bearing and keying.on_clamp(trial) and discs.cam >= keying.cam_for_clamp(trial, ring.profile)
    )
    for have_clamps in (True, False) if may_clamp else (False,):
        discs = discs._replace(have_clamps=have_clamps)
        try:
            casing = brief.wrap([stage_of(trial, ring, output, discs)])
        except Misfit as misfit:
            return _housed(fallback(trial, misfit), ring, output, discs, torque)
        shaft = casing.input.shaft
        if casing.input.motor and shaft != asked_shaft(spec, trial.shaft, spec.hollow_diameter):
            # The saved design states the longer shaft or flat, which can allow set screws. This one gets those too.
            longer = spec.filled(shaft_length=shaft.length, flat_length=shaft.flat_length)
            return _housed(trial._replace(spec=longer), ring, output, discs, torque)
        if keying.seating_in(trial, casing.bays[0]).has_room_for_clamps:
            break
    plate = casing.levels.floor.plate
    has_grip = not plate or plate.top - plate.sockets >= gripping_socket(output.pins.pin) - 1e-6
    return trial._replace(has_grip=has_grip), discs, casing
