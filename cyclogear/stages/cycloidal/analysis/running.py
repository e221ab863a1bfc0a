"""What running at a speed does to a reducer: bearing life, sliding wear and heat. All three are estimates."""

import math
from collections.abc import Sequence

from cyclogear.errors import at_most
from cyclogear.model.findings import Check, Figure, Remedy, judge
from cyclogear.stages.cycloidal.analysis.rating import Rating

# In hours: about a year of working days.
_LEAST_LIFE = 2000.0
# In W/(m²·K), from a small housing to still air, by convection and radiation together; and that air, in °C.
_COOLING = 12.0
_AMBIENT = 25.0


def run_at(rating: Rating, speed: float, torque: float, material: str) -> tuple[list[Figure], list[Check]]:
    """The figures and their warnings, for an input speed in RPM under an output torque."""
    results = [
        _life(rating, speed, torque),
        _wear(rating, speed, torque, material),
        _heat(rating, speed, torque, material),
    ]
    found: Sequence[tuple[Figure, Check]] = [result for result in results if result]
    return [figure for figure, _ in found], [check for _, check in found]


def _relative_speed(rating: Rating, speed: float) -> float:
    """Of a cam against its disc, in RPM."""
    return speed * (1 - rating.choice.speeds.carrier)


def _life(rating: Rating, speed: float, torque: float) -> tuple[Figure, Check] | None:
    """ISO 281's basic rating life. Bearings side by side take their number to the power 0.7 times the load."""
    discs = rating.choice.discs
    if not (bearing := discs.bearing):
        return None
    capacity = bearing.dynamic_rating * max(discs.rows, 1) ** 0.7
    hours = (capacity / (rating.cam_force * torque)) ** 3 * 1e6 / (60 * _relative_speed(rating, speed))
    source = f"{bearing.rated_by}'s rating" if bearing.rated_by else "an estimated rating"
    finding = (
        f"Nine in ten cam bearings last {float(f'{hours:.2g}'):g} hours, by {source} of {bearing.dynamic_rating:.0f} N."
    )
    # A lower torque would get a smaller drive, whose bearings last no longer.
    slower = at_most(speed * hours / _LEAST_LIFE)
    remedy = Remedy(f"Use a larger --cam-bearing, or --speed {slower}.", {"speed": float(slower)})
    return Figure("cam_bearing_life", hours, "h"), judge(
        "bearing-life", hours >= _LEAST_LIFE, hours, _LEAST_LIFE, finding, remedy, "warn"
    )


def _wear(rating: Rating, speed: float, torque: float, material: str) -> tuple[Figure, Check]:
    """Pressure on the projected area times sliding speed, at the worst place that slides.

    The pins take the load in turn, so each wears with the mean over a turn. A roller slides in its bore at a speed
    that is lower, and a pressure that is higher, by the same ratio.
    """
    choice, stack = rating.choice, rating.ring.stack
    radians = _relative_speed(rating, speed) * math.tau / 60
    products = {}
    if not choice.ring.pins.bearing:
        work = torque * float(rating.ring.work) / 2
        products["ring pins"] = work * speed * math.tau / 60 / choice.ring.pins.roller
    if not choice.output.pins.bearing:
        force = float(rating.output.shared_force(torque)) / math.pi
        products["output pins"] = force * choice.ring.profile.eccentricity * radians / choice.output.pins.roller
    if not choice.discs.bearing:
        products["cams"] = rating.cam_force * torque * radians / 2
    place = max(products, key=products.__getitem__, default="")
    product = products.get(place, 0.0) / stack.thickness / 1000
    limit = stack.material.pv_limit
    finding = f"Pressure × speed is {product:.2g} MPa·m/s at the {place}; {material} is taken to stand {limit:g}."
    slower = at_most(speed * limit / max(product, 1e-12))
    remedy = Remedy(f"They would wear: use --speed {slower}, or ball bearings there.", {"speed": float(slower)})
    check = judge(
        "wear", product <= limit, product, limit, finding if place else "Nothing slides under load.", remedy, "warn"
    )
    return Figure("pressure_velocity", product, "MPa·m/s"), check


def _heat(rating: Rating, speed: float, torque: float, material: str) -> tuple[Figure, Check]:
    """The lost power leaves through the outside of a cylinder of the reducer's size."""
    choice = rating.choice
    profile = choice.ring.profile
    diameter = choice.casing.shell.diameter if choice.casing else 2 * (profile.radius + profile.roller)
    height = choice.casing.height if choice.casing else rating.ring.stack.span
    area = math.pi * diameter * (height + diameter / 2) / 1e6
    output_speed = speed * abs(choice.speeds.output) * math.tau / 60
    rise = torque * output_speed * (1 / rating.efficiency - 1) / (_COOLING * area)
    limit = rating.ring.stack.material.max_temperature - _AMBIENT
    finding = (
        f"Running on, the housing warms by about {rise:.0f} K; "
        f"in a {_AMBIENT:g} °C room {material} softens at {limit:g} K more."
    )
    slower = at_most(speed * limit / max(rise, 1e-12))
    remedy = Remedy(f"Use --speed {slower}, rollers, or a --material that takes more heat.", {"speed": float(slower)})
    return Figure("temperature_rise", rise, "K"), judge(
        "temperature", rise <= limit, rise, limit, finding, remedy, "warn"
    )
