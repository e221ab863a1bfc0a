"""A reducer's charts."""

import math

import numpy as np

from cyclogear.model.findings import Plot, Series, roughly
from cyclogear.stages.cycloidal.analysis.gaps import Gaps
from cyclogear.stages.cycloidal.analysis.loads import PHASES, PinMesh
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.analysis.sharing import POSITIONS, pin_phases
from cyclogear.stages.cycloidal.choice import Ring
from cyclogear.stages.cycloidal.profile import Profile


def drive_plots(rating: Rating, gaps: Gaps, torque: float) -> list[Plot]:
    """Twist against torque, the forces on the pins, and the admissible region."""
    return [_twist(rating, gaps, torque), _forces(rating, torque), _region(rating.choice.ring)]


def _twist(rating: Rating, gaps: Gaps, torque: float) -> Plot:
    torques = torque * np.linspace(0, 1, 21) ** 2
    half_band = math.degrees(gaps.lost_motion) / 2
    twists = half_band + np.array([rating.windup(one) if one else 0.0 for one in torques.tolist()])
    band = Series("dead band", torque * np.array([-1.0, 1, 1, -1]), half_band * np.array([-1.0, -1, 1, 1]), "area")
    line = Series("twist", np.append(-torques[::-1], torques), np.append(-twists[::-1], twists))
    return Plot("Twist of the output, with the input held", "torque (N·m)", "twist (°)", [band, line])


def _forces(rating: Rating, torque: float) -> Plot:
    def with_clearance(mesh: PinMesh, count: int) -> Series:
        phases = pin_phases(count, POSITIONS).T.ravel()
        forces = mesh.contacts()[0].forces(mesh.stack.share * torque).T.ravel()
        return Series(f"{mesh.side} pin, with clearance", np.degrees(phases), forces)

    series = [
        with_clearance(rating.ring, rating.choice.ring.profile.pins),
        Series("ring pin, without", np.degrees(PHASES), rating.ring.shared_forces(torque)),
        with_clearance(rating.output, rating.choice.output.count),
        Series("output pin, without", np.degrees(PHASES), rating.output.shared_force(torque) * np.sin(PHASES)),
    ]
    return Plot(f"Pin forces at {roughly(torque)} N·m", "angle from the eccentric (°)", "force (N)", series)


def _region(ring: Ring) -> Plot:
    loose, pins = ring.made, ring.profile.pins
    short = np.linspace(0.05, 0.995, 190)
    # With a unit eccentricity, each limit on the roller scales into the least eccentricity for this roller.
    unit = Profile(pins, pins / short, 0, np.ones_like(short))
    spacing, undercut = ring.profile.roller / unit.largest_roller, loose.roller / unit.least_convex_radius
    top = 2.5 * loose.eccentricity
    usual = (short >= loose.least_shortening) & (np.maximum(spacing, undercut) <= top)
    floor = np.maximum(spacing, undercut)[usual]
    region = [
        Series(
            "admissible",
            np.append(short[usual], short[usual][::-1]),
            np.append(floor, np.full_like(floor, top)),
            "area",
        ),
        Series("rollers touch", short[spacing <= top], spacing[spacing <= top]),
        Series("lobes undercut", short[undercut <= top], undercut[undercut <= top]),
        Series("least usual shortening", np.full(2, loose.least_shortening), np.array([0, top])),
        Series("this design", np.array([loose.shortening]), np.array([loose.eccentricity]), "dots"),
    ]
    title = f"Admissible region for {ring.pins.roller:g} mm rollers"
    return Plot(title, "shortening (ratio)", "eccentricity (mm)", region)
