"""The best of the admissible proportions for one outside diameter and one disc thickness."""

import math
from typing import NamedTuple

import numpy as np

from cyclogear.drive import admissible
from cyclogear.drive.fits import Fits
from cyclogear.drive.loads import Gearing
from cyclogear.drive.profile import Profile, Size
from cyclogear.drive.spec import DriveSpec, settled
from cyclogear.hardware.stock import BEARINGS
from cyclogear.materials import MATERIALS


class Found(NamedTuple):
    """A spec with its proportions filled in, and the torque that they can take."""

    spec: DriveSpec
    torque_limit: float


def search(spec: DriveSpec, comfortable: bool) -> Found:
    """The best proportions. `comfortable` ones have margins and stock bearings; others merely work."""
    fits = Fits(spec)
    profile = admissible.rings(fits, comfortable)
    profile, bore = admissible.with_bores(fits, profile, comfortable)
    # Three axes: the ring with its bore, the number of output pins, and their size.
    profile = Profile(spec.pins, *(size[:, None, None] for size in profile[1:]))
    bore = bore[:, None, None]
    most = min(max(spec.pins // 2, 4), 8 if profile.radius.max() < 60 else 12)
    counts = [spec.output_pins] if spec.output_pins else range(4 if comfortable else 3, most + 1)
    count = np.reshape(counts, (1, -1, 1))
    roller = admissible.roller_sizes(fits, spec.output_roller_diameter, spec.output_pin_style, spec.output_pin_diameter)
    output = fits.pins(roller[None, None, :], spec.output_pin_style, spec.output_pin_diameter)
    radius, usable = admissible.output_circles(fits, profile, bore, count, output, comfortable)

    ring = fits.pins(2 * profile.roller, spec.ring_pin_style, spec.ring_pin_diameter)
    thickness = settled(spec.thickness)
    levers = fits.levers(thickness, float(np.max(fits.floor(ring.pin))))
    gearing = Gearing(
        profile, spec.discs, thickness, MATERIALS[spec.material], ring, output, count, np.maximum(radius, 1e-3), levers
    )
    limits = gearing.torque_limit(spec.ring_pin_style != "printed")
    # A ball bearing is worth half the strength. Many output pins, and sizes in proportion, break the near ties.
    shares = (output.roller / (0.18 * profile.radius), bore / admissible.ideal_bore(fits, profile))
    oddness = sum(np.abs(np.log(share)) for share in shares)
    on_balls = np.any([fits.suits_cam(bearing, bore, profile.eccentricity) for bearing in BEARINGS.values()], axis=0)
    merit = np.log(limits) + 0.05 * np.log(count) - 0.1 * oddness + 0.7 * on_balls
    strong = usable & (limits >= (spec.torque or 0))
    merit = np.where(strong, merit, -np.inf) if strong.any() else np.where(usable, limits, -np.inf)
    best = np.unravel_index(np.argmax(merit), merit.shape)

    def pick(values: Size) -> float:
        return float(np.broadcast_to(values, merit.shape)[best])

    chosen = spec.filled(
        pin_circle_diameter=2 * pick(profile.radius),
        roller_diameter=2 * pick(profile.roller),
        eccentricity=pick(profile.eccentricity),
        shortening=pick(profile.shortening),
        bore=pick(bore),
        output_pins=round(pick(count)),
        output_roller_diameter=pick(output.roller),
        output_circle_diameter=2 * pick(radius),
        diameter=math.ceil(max(2 * (pick(fits.ring_reach(profile)) + fits.rim), fits.least_diameter)),
    )
    for side, style, pins in (("ring", spec.ring_pin_style, ring), ("output", spec.output_pin_style, output)):
        chosen = chosen.filled(**{f"{side}_pin_diameter": pick(pins.pin)}) if style == "roller" else chosen
    return Found(chosen, pick(limits))
