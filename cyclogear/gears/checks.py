"""Verdicts on a rolled pair."""

import math

from cyclogear.errors import apart, at_least, at_most
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.form import ROLES
from cyclogear.gears.lantern import LanternFace
from cyclogear.gears.rolling import Rolling
from cyclogear.gears.teeth import Teeth
from cyclogear.model.findings import GUESS, Check, Remedy, Status, judge

# As a share of a pitch. More than this shows in a clock's beat.
_MOST_TRANSMISSION_ERROR = 0.02
# In modules: less root clearance than this leaves no room for dust or a worn bore.
_LEAST_ROOT_CLEARANCE = 0.05
# Backlash is measured to this many tolerances: four chords can lie in the way, and a steep face magnifies each.
_LEAST_BACKLASH_SLACK = 6
_MOST_BACKLASH_SLACK = 20


def check_mesh(teeth: Teeth, rolling: Rolling, face: FaceWidth, min_wall: float, tolerance: float) -> list[Check]:
    """Interference, backlash, root clearance, continuity of drive, and teeth too thin to print."""
    checks = [
        _interference(teeth, rolling, tolerance),
        _backlash(teeth, rolling, tolerance),
        _root_clearance(teeth, rolling, tolerance),
        _transmission(teeth, rolling) if teeth.form.profile == "clock" else _contact_ratio(teeth, rolling, face),
        _thickness(teeth, rolling, min_wall),
    ]
    if teeth.form.kind == "internal" and face.herringbone:
        checks.append(_insertion(teeth, rolling))
    return checks


def overlap_ratio(teeth: Teeth, face: FaceWidth) -> float:
    """The contact that a helix adds, in pitches."""
    return abs(face.lead) / teeth.wheel.pitch


def transmission_error(teeth: Teeth, rolling: Rolling) -> float:
    """How far, peak to peak along the pitch circle, the driven gear strays from uniform motion."""
    lag = rolling.free[teeth.drive_side]
    return float(lag.max() - lag.min())


def _interference(teeth: Teeth, rolling: Rolling, tolerance: float) -> Check:
    overlap = rolling.overlap
    clear = overlap <= 2 * tolerance
    finding = "The teeth roll through a pitch without overlap." if clear else f"The teeth overlap by {overlap:.3f} mm."
    remedy = teeth.curve.for_binding(teeth, True) if teeth.form.is_adjustable and not clear else GUESS
    return judge("interference", clear, overlap, 2 * tolerance, finding, remedy)


def _backlash(teeth: Teeth, rolling: Rolling, tolerance: float) -> Check:
    asked, found = teeth.form.backlash, rolling.backlash
    finding = f"The polygons have {round(found, 3) + 0:.3f} mm of backlash."
    # A chord's error counts several times along the pitch circle where a face is steep.
    slopes = [side.face.lean(tooth.addendum)[1] for tooth in (teeth.wheel, teeth.pinion) for side in tooth.sides]
    slack = tolerance * min(max(_LEAST_BACKLASH_SLACK, 4 * max(slopes)), _MOST_BACKLASH_SLACK)
    if found < asked - slack:
        finding += f" That is less than the {asked:g} mm asked for."
        remedy = teeth.curve.for_binding(teeth, False) if teeth.form.is_adjustable else GUESS
        return judge("backlash", False, found, asked, finding, remedy)
    snug = teeth.form.profile == "clock" or found <= asked + slack
    return judge("backlash", snug, found, asked, finding, f"That is more than the {asked:g} mm asked for.", "warn")


def _root_clearance(teeth: Teeth, rolling: Rolling, tolerance: float) -> Check:
    module, found = teeth.form.module, rolling.root_clearance
    shallowest = min(teeth.wheel.dedendum, teeth.pinion.dedendum) / module
    tallest = max(teeth.wheel.addendum, teeth.pinion.addendum) / module
    finding = f"The tips pass {round(found, 3) + 0:.3f} mm from the roots."
    lower, deeper = at_most(0.8 * shallowest), at_least(tallest + 0.25)
    if not teeth.form.is_adjustable:
        remedy = GUESS
    elif teeth.form.profile == "lantern":
        remedy = Remedy("Use a smaller bore in the pinion, or more --clearance.")
    elif min(teeth.wheel.deepest[0], teeth.pinion.deepest[0]) >= (tallest + 0.25) * module:
        remedy = Remedy(f"Use --addendum {lower}, or --dedendum {deeper}.", {"addendum": float(lower)})
    else:
        remedy = Remedy(f"Use --addendum {lower}.", {"addendum": float(lower)})
    limit = _LEAST_ROOT_CLEARANCE * module
    status: Status = "fail" if found < -2 * tolerance else "warn"
    return judge("root-clearance", found >= limit - tolerance, found, limit, finding, remedy, status)


def _contact_ratio(teeth: Teeth, rolling: Rolling, face: FaceWidth) -> Check:
    """The arc of action that the polygons' normals give, as far as rolling shows the teeth to be that near."""
    side, (wheel, pinion) = teeth.drive_side, rolling.teeth
    lantern = teeth.wheel.sides[0].face
    if isinstance(lantern, LanternFace):
        action = wheel.action(side) + lantern.pin - lantern.cage * lantern.start
    else:
        action = sum(tooth.action(side, teeth.curve.has_cusp) for tooth in (wheel, pinion))
    ratio = min(max(action, 0) / teeth.wheel.pitch, rolling.nearness(side))
    ratio += overlap_ratio(teeth, face)
    finding = f"On average {apart(ratio, 1, 2) if ratio < 1 else format(ratio, '.2f')} pairs of teeth are in contact."
    if ratio < 1:
        finding += " That is the measured contact; the figure contact_ratio is that of the true curves."
    remedy = f"Below 1 the drive is uneven: use {teeth.curve.for_contact(teeth)}." if ratio < 1 else ""
    return judge("contact-ratio", ratio >= 1, ratio, 1, finding, remedy, "warn")


def _transmission(teeth: Teeth, rolling: Rolling) -> Check:
    error, limit = transmission_error(teeth, rolling), _MOST_TRANSMISSION_ERROR * teeth.wheel.pitch
    angle = math.degrees(error / teeth.pinion.line.radius)
    finding = f"The pinion strays from uniform motion by {angle:.2f}° ({error:.3f} mm), peak to peak."
    return judge(
        "transmission-error", error <= limit, error, limit, finding, "Use more leaves, or less --backlash.", "warn"
    )


def _thickness(teeth: Teeth, rolling: Rolling, wall: float) -> Check:
    module = teeth.form.module
    # A lantern's pins are as thick as they were asked to be.
    measured = rolling.teeth[: 1 if teeth.form.profile == "lantern" else 2]
    pitch = min(float(tooth.thickness(0.0)) for tooth in measured)
    neck, role = min(zip((tooth.neck for tooth in measured), ROLES, strict=False))
    # A printer lays one line of half its least wall, so only a tooth thinner than that cannot be made at all.
    printable = pitch >= wall / 2
    finding = (
        f"The teeth are at least {apart(neck, wall, 2) if neck < wall else format(neck, '.2f')} mm thick below "
        f"the pitch circle (the {role}'s are thinnest)."
    )
    larger = at_least(module * wall / max(neck, 0.01 * module) * 1.05)
    advice = f"The printer needs {wall:g} mm: use --module {larger}, more teeth or a finer --printer."
    # Only a pair has one module that is the user's to set; in a machine it may be a least one.
    remedy = Remedy(advice, {"module": float(larger)} if teeth.form.is_adjustable else {})
    return judge("tooth-thickness", neck >= wall, neck, wall, finding, remedy, "warn" if printable else "fail")


def _insertion(teeth: Teeth, rolling: Rolling) -> Check:
    """Herringbone teeth cannot slide into each other, so the pinion must pass through the middle of its ring."""
    room = -sum(tooth.line.radius + float(tooth.heights[-1]) for tooth in rolling.teeth)
    finding = f"Held in the middle of the ring, the pinion clears its tips by {room:.2f} mm."
    remedy = f"It cannot be put in: print the two assembled, or use a ring of {teeth.form.pinion + 6} teeth."
    return judge("insertion", room > 0, room, 0, finding, remedy, "warn")
