"""What a reducer tells its user: figures and notes."""

import math
from collections.abc import Sequence

import numpy as np

from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.stock import DOWELS
from cyclogear.model.findings import Figure
from cyclogear.model.motion import Body
from cyclogear.stages.cycloidal.analysis import play
from cyclogear.stages.cycloidal.analysis.gaps import Gaps
from cyclogear.stages.cycloidal.analysis.loads import PinMesh
from cyclogear.stages.cycloidal.analysis.rating import Rating
from cyclogear.stages.cycloidal.choice import DriveChoice
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.strength import ratings
from cyclogear.strength.members import rod_for_moment
from cyclogear.strength.ratings import Ratings

HEADLINE = ("lost_motion_least", "lost_motion_most", "cam_bearing_life", "temperature_rise", "study_jam_share")
# These depend on what was chosen, so the report always has them, if only as null.
_USUAL_LIMITS = ("ring pin bending", "ring pin pockets", "cam bearing")
DISC_HEADLINE = (
    *ratings.HEADLINE,
    *HEADLINE,
    "efficiency",
    "ratio",
    "direction",
    "pin_circle_diameter",
    "roller_diameter",
    "eccentricity",
    "disc_thickness",
    "disc_bore",
)


def geometry_figures(spec: DriveSpec, choice: DriveChoice) -> list[Figure]:
    """Radii of the curve are those without clearance; the disc's diameters are as made."""
    profile, made, output = choice.ring.profile, choice.ring.made, choice.output
    inflection = profile.inflection_phase
    # The pressure angle lies between a pin's push and the way that the disc moves where it is pushed.
    alpha = np.linspace(0, math.pi / spec.lobes, 721)
    normals = np.exp(1j * alpha) + profile.shortening * np.exp(1j * spec.pins * alpha)
    pressure = 90 - np.degrees(np.abs(np.angle(normals / profile.point(alpha)))).max()
    return [
        Figure("lobes", spec.lobes),
        Figure("ring_pins", spec.pins),
        Figure("pin_circle_diameter", 2 * profile.radius, "mm"),
        Figure("roller_diameter", choice.ring.pins.roller, "mm"),
        Figure("eccentricity", profile.eccentricity, "mm"),
        Figure("shortening", profile.shortening),
        Figure("fixed_circle_radius", profile.radius * spec.lobes / spec.pins, "mm"),
        Figure("rolling_circle_radius", profile.radius / spec.pins, "mm"),
        Figure("disc_thickness", choice.discs.thickness, "mm"),
        Figure("disc_tip_diameter", 2 * made.tip_radius, "mm"),
        Figure("disc_root_diameter", 2 * made.root_radius, "mm"),
        Figure("disc_bore", choice.discs.bore, "mm"),
        Figure("disc_web", output.web, "mm"),
        Figure("least_convex_radius", float(profile.least_convex_radius), "mm"),
        Figure("least_convex_radius_angle", math.degrees(profile.tightest_phase) / spec.lobes, "°"),
        Figure("least_lobe_radius", max(float(made.least_convex_radius - made.roller), 0.0), "mm"),
        Figure("inflection_angle", math.degrees(inflection) / spec.lobes if inflection else None, "°"),
        Figure("least_pressure_angle", float(pressure), "°"),
        Figure("output_pins", output.count),
        Figure("output_circle_diameter", 2 * output.radius, "mm"),
        Figure("output_roller_diameter", output.pins.roller, "mm"),
        Figure("output_hole_diameter", output.hole(profile.eccentricity), "mm"),
    ]


def play_range(choice: DriveChoice, gaps: Gaps) -> dict[str, float]:
    """The least and the most lost motion, and that of the discs alone, in degrees and by the names of their figures."""
    least, most = map(sum, zip(*play.sources(choice, gaps).values(), strict=True))
    return {"lost_motion_least": least, "lost_motion_most": most, "lost_motion": math.degrees(gaps.lost_motion)}


def rating_figures(rating: Rating, whole: Ratings, gaps: Gaps, torque: float) -> list[Figure]:
    """Each limit of the `whole` gearbox. Forces, stiffness and transmission error are those under a torque."""
    sources = play.sources(rating.choice, gaps)
    force, _, loaded = rating.ring.peak(torque)
    limits = {**dict.fromkeys(_USUAL_LIMITS), **whole.limits}
    return [
        Figure("torque_limit_shared", rating.shared_limit, "N·m"),
        *(
            Figure("torque_limit_" + name.replace("'s", "").replace("'", "").replace(" ", "_"), limit, "N·m")
            for name, limit in limits.items()
        ),
        Figure("ring_pin_peak_force", force, "N"),
        Figure("ring_pins_loaded", loaded),
        Figure("stiffness", torque / rating.windup(torque), "N·m/°"),
        Figure("transmission_error", rating.transmission_error(torque), "°"),
        *(Figure(f"lost_motion_from_{name}", source.most, "°") for name, source in sources.items()),
    ]


def load_figures(rating: Rating, torque: float) -> list[Figure]:
    """Forces, the pins that they call for, and stresses, for the ring's pins and for the output's."""
    figures = [Figure("cam_bearing_force", rating.cam_force * torque, "N")]
    for mesh in (rating.ring, rating.output):
        figures += [Figure(name, float(value), unit, mesh.side) for name, value, unit in _pin_loads(mesh, torque)]
        if not mesh.support.arm:
            figures.append(Figure("bending_safety_factor", None, "", mesh.side))
    return figures


def _pin_loads(mesh: PinMesh, torque: float) -> list[tuple[str, float, str]]:
    """The forces and the pins are the classic, shared ones. Stresses and safety factors count the real gaps."""
    force = mesh.shared_force(torque)
    design_force = mesh.design_factor * force
    moment = design_force * mesh.support.arm
    needed = float(rod_for_moment(mesh.support.pin_material, moment))
    peak_force, peak_stress, _ = mesh.peak(torque)
    stress = max(peak_stress, mesh.shared_contact_stress(torque))
    rows = [
        ("pin_force", force, "N"),
        ("pin_design_force", design_force, "N"),
        ("pin_moment", moment / 1000, "N·m"),
        ("pin_diameter_needed", needed, "mm"),
        ("pin_diameter_in_stock", next((size for size in DOWELS if size >= needed), math.ceil(needed)), "mm"),
        ("contact_stress", stress, "MPa"),
        ("contact_safety_factor", mesh.allowed_contact / stress, ""),
    ]
    if mesh.support.arm:
        rows.append(("bending_safety_factor", mesh.bending_force / max(design_force, peak_force), ""))
    return rows


def drive_notes(spec: DriveSpec, choice: DriveChoice, bodies: Sequence[Body]) -> list[str]:
    """Where a part is made because none can be bought."""
    notes = []
    if not choice.discs.bearing and spec.cam_bearing != PLAIN:
        notes.append(
            f"No stock bearing suits a {choice.discs.bore:g} mm bore and this cam, "
            "so the discs run on plain printed cams."
        )
    if not choice.casing:
        if bearing := choice.discs.bearing:
            notes.append(f"Each disc takes a bearing, {bearing.label}, on a {bearing.bore:g} mm cam of your own.")
            if bearing.width > choice.discs.thickness:
                notes.append("That bearing is wider than its disc: leave room for it, and lengthen the pins to suit.")
        return [
            *notes,
            "The torque limit covers the discs and the cam bearing. "
            "The pins' bending and their holders are yours to check.",
        ]
    if not choice.bay.ring_pins and spec.roller_diameter and spec.ring_pin_style != "printed":
        notes.append(
            f"No stock dowel suits {choice.ring.pins.roller:g} mm ring pins here, so they are printed into the housing."
        )
    asked = {"output-pin": spec.output_pin_style or spec.ring_pin_style}
    for part in dict.fromkeys(body.part for body in bodies):
        if part.name in ("ring-pin", "output-pin") and not part.purchase and asked.get(part.name) != "printed":
            notes.append(f"No stock part matches {part.name}, so it is a plain printed one.")
    return notes
