"""From what the user fixed to a choice of every size: the lightest reducer that does the job.

The job is to take the torque all day; or, without one, to survive the motor's stall.
"""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from cyclogear.hardware import bearings
from cyclogear.hardware.motor_shaft import motor_options
from cyclogear.housings.coaxial.shell import MOST_MOTOR_WIDTHS
from cyclogear.stages.cycloidal.sizing.attempts import Attempts, Found, given_circle, ring_requests
from cyclogear.stages.cycloidal.sizing.trial import Tier
from cyclogear.stages.cycloidal.spec import PIN_OPTIONS, ClearanceMethod, DriveSpec

_DIAMETERS = (
    *range(50, 130, 2), *range(130, 200, 5), *range(200, 400, 10), *range(400, 1000, 50), 1000, 1300, 1600, 2000, 3000,
    5000,
)  # fmt: skip
# In mm: a reducer that has no job is no smaller than this.
_USUAL_LEAST = 60
# The first pass over the diameters takes steps of this factor, and a rough one steps of the second.
_STRIDE = 1.25
_ROUGH_STRIDE = 2.5
# Discs are tried at these multiples of their usual thickness, where the diameter is free and where it is not. Thicker
# ones lower the contact stress and have room for set screws. Thinner ones shorten the levers that bend the pins.
_STOUTNESS = (1.35, 1.6, 1.9, 1.15, 1)
_STOUTNESS_FOR_SIZE = (1, 1.25, 0.85, 1.5, 0.7, 2, 2.5, 3)
# How much wider a reducer can be, and still be lighter for having a wide journal or thinner discs.
_WIDER_YET_LIGHTER = 1.1
# Of reducers that fall short of their job, one that is lighter may be this much weaker.
_NEARLY_AS_STRONG = 0.95


def choose(spec: DriveSpec) -> Found:
    """The lightest design that does the job; or else one that takes the torque once bedded in; or else the strongest.

    Raises Misfit if none exists.
    """
    weak: list[Found] = []
    misfit = None
    for attempts in _preferences(spec):
        # Margins and steel pins are given up for a torque that was asked for, and for nothing less.
        if weak and (not spec.torque or attempts.tier == Tier.BARE):
            continue
        designs = list(_designs(attempts))
        if strong := [found for found in designs if found.margin >= 1]:
            return min(strong, key=lambda found: found.mass)
        weak += designs
        misfit = attempts.misfit or misfit
        if designs and max(designs, key=lambda found: found.margin).is_key_bound:
            break
    if not weak:
        assert misfit is not None
        raise misfit
    weak = [found for found in weak if found.is_key_bound or found.shared_limit >= (spec.torque or 0)] or weak
    most = max(found.margin for found in weak)
    return min((found for found in weak if found.margin >= _NEARLY_AS_STRONG * most), key=lambda found: found.mass)


def exists(spec: DriveSpec, is_strong: bool) -> bool:
    """Whether a design passes every check that can fail. This is quicker than choosing one.

    One that `is_strong` takes the torque as it is printed; any other may need to bed in first.
    """
    # Where many trials are to be made, each is a rough one. It can miss a design, but never invents one.
    is_rough = bool(spec.torque) or not (spec.diameter or spec.pin_circle_diameter)
    diameters = [spec.diameter] if _is_sized(spec) else _strides(_DIAMETERS, _ROUGH_STRIDE)[::-1]
    for ring in ring_requests(spec):
        attempts = Attempts(spec, Tier.SOUND, ring, spec.clearance_method or "roller", is_rough)
        for diameter in diameters:
            for stoutness in _STOUTNESS_FOR_SIZE[::3] if spec.torque and _is_sized(spec) else [1]:
                found = attempts.at(diameter, stoutness)
                if (
                    found
                    and _has_flange_room(found)
                    and (found.limit if is_strong else found.shared_limit) >= (spec.torque or 0)
                ):
                    return True
    return False


def _has_flange_room(found: Found) -> bool:
    """A flange that is wider than its room may meet the ring's pins, or leave a sliver beside the nuts' slots."""
    choice = found.choice
    if not choice.casing:
        return True
    between_pins = 2 * float(found.trial.flange_room(choice.ring.profile))
    return choice.casing.output.plate <= min(choice.casing.shell.flange_room(choice.fits), between_pins) + 1e-9


def _is_sized(spec: DriveSpec) -> bool:
    return bool(spec.diameter or given_circle(spec))


def _has_job(spec: DriveSpec) -> bool:
    return bool(spec.torque or (spec.stall_torque and not spec.disc_only))


def _preferences(spec: DriveSpec) -> Iterator[Attempts]:
    """A shaped gap comes last: it makes a reducer stronger, but far more likely to bind as printed."""
    methods: list[ClearanceMethod] = [spec.clearance_method or "roller"]
    if not spec.clearance_method and spec.torque and _is_sized(spec) and not spec.disc_only:
        methods.append("shaped")
    for method in methods:
        for tier in Tier:
            first, *others = ring_requests(spec)
            for ring in [first, *others] if tier >= Tier.SOUND else [first]:
                yield Attempts(spec, tier, ring, method)


def _designs(attempts: Attempts) -> Iterator[Found]:
    """For a given size, the discs' thicknesses until one does the job. Otherwise, the least size for each."""
    spec = attempts.spec
    if _is_sized(spec):
        for stoutness in _STOUTNESS_FOR_SIZE if _has_job(spec) else [1]:
            if found := attempts.at(spec.diameter, stoutness):
                yield found
                if found.margin >= 1:
                    return
        return
    least = 0 if _has_job(spec) else _USUAL_LEAST
    diameters = [diameter for diameter in _DIAMETERS if diameter >= least]
    if not any(attempts.at(diameter, 1) for diameter in _strides(diameters, _STRIDE)):
        return
    for stoutness in _STOUTNESS if _has_job(spec) else [1]:
        if found := _smallest(attempts, stoutness, diameters):
            yield found
            if found.margin >= 1 and found.choice.casing:
                yield from _a_little_wider(attempts, stoutness, found, diameters)
                widest = _WIDER_YET_LIGHTER * found.choice.casing.shell.diameter
                diameters = [diameter for diameter in diameters if diameter <= widest]


def _a_little_wider(attempts: Attempts, stoutness: float, found: Found, diameters: Sequence[int]) -> Iterator[Found]:
    """A reducer that just lacks the room for a wide journal can be lighter for a few mm more."""
    assert found.choice.casing is not None
    least = found.choice.casing.shell.diameter
    if not found.choice.casing.output.is_wide:
        for diameter in [diameter for diameter in diameters if least < diameter <= _WIDER_YET_LIGHTER * least]:
            wider = attempts.at(diameter, stoutness)
            if wider and wider.margin >= 1 and wider.choice.casing and wider.choice.casing.output.is_wide:
                yield wider
                return


def _smallest(attempts: Attempts, stoutness: float, diameters: Sequence[int]) -> Found | None:
    """The smallest that is large enough, or else the strongest. Long strides find it, and halving then narrows them."""
    spec = attempts.spec
    motor = spec.motor_face
    widest = math.inf
    if motor and not spec.torque:
        widest = max((diameter for diameter in diameters if diameter <= MOST_MOTOR_WIDTHS * motor.width), default=0)

    def will_do(diameter: int) -> bool:
        found = attempts.at(diameter, stoutness)
        return bool(found and (found.is_large_enough or diameter >= widest))

    strides = _strides(diameters, _STRIDE)
    for before, diameter in zip([0, *strides], strides, strict=False):
        if will_do(diameter):
            between = [size for size in diameters if before < size <= diameter]
            return attempts.at(between[bisect_left(between, True, hi=len(between) - 1, key=will_do)], stoutness)
    designs = filter(None, (attempts.at(diameter, stoutness) for diameter in strides))
    return max(designs, key=lambda found: found.margin, default=None)


def _strides(diameters: Sequence[int], factor: float) -> list[int]:
    """The first and the last, and between them some that are this factor apart."""
    found: list[int] = []
    for diameter in diameters:
        if not found or diameter >= factor * found[-1] or diameter == diameters[-1]:
            found.append(diameter)
    return found


def chosen_options(spec: DriveSpec, found: Found) -> dict[str, object]:
    """The options that ask for exactly this choice."""
    choice = found.choice
    profile, output, discs = choice.ring.profile, choice.output, choice.discs
    options: dict[str, object] = {
        "thickness": discs.thickness,
        "pin_circle_diameter": 2 * profile.radius,
        "eccentricity": profile.eccentricity,
        "shortening": profile.shortening,
        "clearance_method": found.trial.method,
        "motor_torque": spec.stall_torque,
        "bore": discs.bore,
        "cam_bearing": discs.bearing.name if discs.bearing else bearings.PLAIN,
        "output_pins": output.count,
        "output_circle_diameter": 2 * output.radius,
        "output_hole_clearance": output.clearance,
    }
    for (style, roller, pin, ball), pins in zip(PIN_OPTIONS.values(), (choice.ring.pins, output.pins), strict=True):
        options |= {style: pins.style, roller: pins.roller}
        if pins.style == "roller":
            options |= {pin: pins.pin, ball: pins.bearing.name if pins.bearing else bearings.PLAIN}
    if choice.casing:
        options |= choice.casing.options() | motor_options(spec, choice.casing.input.shaft)
    return options
