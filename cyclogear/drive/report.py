"""What a reducer tells its user: figures, notes and plots."""

import math

import numpy as np

from cyclogear.drive.checks import Contacts
from cyclogear.drive.dimensions import Dimensions
from cyclogear.drive.loads import MANUFACTURING_FACTOR, PHASES, Gearing, force_share, pin_needed
from cyclogear.drive.profile import Profile
from cyclogear.drive.spec import DriveSpec
from cyclogear.hardware.stock import DOWELS
from cyclogear.model.findings import Figure, Plot, Series
from cyclogear.model.motion import Body


def drive_figures(size: Dimensions, contacts: Contacts) -> list[Figure]:
    """The geometry. Radii of the curve are those without clearance; the disc's diameters are as made."""
    spec, profile = size.spec, size.profile
    made, inflection = profile.loosened(spec), profile.inflection_phase
    # The pressure angle lies between a pin's push and the way that the disc moves where it is pushed.
    alpha = np.linspace(0, math.pi / spec.lobes, 721)
    points, normals = profile.point(alpha), np.exp(1j * alpha) + profile.shortening * np.exp(1j * spec.pins * alpha)
    pressure = 90 - np.degrees(np.abs(np.angle(normals / points))).max()
    return [
        Figure("ratio", spec.ratio),
        Figure("direction", "same as the input" if size.ring_turns else "against the input"),
        Figure("lobes", spec.lobes),
        Figure("ring_pins", spec.pins),
        Figure("outside_diameter", size.diameter, "mm"),
        Figure("height", size.flange_top, "mm"),
        Figure("pin_circle_diameter", 2 * profile.radius, "mm"),
        Figure("roller_diameter", size.roller, "mm"),
        Figure("eccentricity", profile.eccentricity, "mm"),
        Figure("shortening", profile.shortening),
        Figure("fixed_circle_radius", profile.radius * spec.lobes / spec.pins, "mm"),
        Figure("rolling_circle_radius", profile.radius / spec.pins, "mm"),
        Figure("disc_thickness", size.thickness, "mm"),
        Figure("disc_tip_diameter", 2 * made.tip_radius, "mm"),
        Figure("disc_root_diameter", 2 * made.root_radius, "mm"),
        Figure("disc_bore", size.bore, "mm"),
        Figure("least_convex_radius", float(profile.least_convex_radius), "mm"),
        Figure("least_convex_radius_angle", math.degrees(profile.tightest_phase) / spec.lobes, "°"),
        Figure("least_lobe_radius", float(made.least_convex_radius - made.roller), "mm"),
        *([Figure("inflection_angle", math.degrees(inflection) / spec.lobes, "°")] if inflection else []),
        Figure("least_pressure_angle", float(pressure), "°"),
        Figure("output_pins", size.output_count),
        Figure("output_circle_diameter", 2 * size.output_radius, "mm"),
        Figure("output_roller_diameter", size.output_roller, "mm"),
        Figure("output_hole_diameter", size.output_roller + 2 * profile.eccentricity + size.fits.allowance, "mm"),
        Figure("lost_motion", math.degrees(contacts.lost_motion), "°"),
        Figure("flange_screw_size", f"4 × M{size.mount_screw.size:g}"),
        Figure("flange_screw_circle", 2 * size.mount_radius, "mm"),
        Figure("mounting_screw_size", f"{size.screw_count} × M{size.fits.screw.size:g}"),
        Figure("mounting_screw_circle", 2 * size.screw_radius, "mm"),
        Figure("torque_limit", float(size.gearing.torque_limit(size.ring_bends)), "N·m"),
        Figure("efficiency", size.gearing.efficiency(size.cam, size.cam_bearing is not None)),
    ]


def load_figures(gearing: Gearing, torque: float, ring_bends: bool) -> list[Figure]:
    """Forces, the pins that they call for, and stresses, for the ring's pins and for the output's."""
    figures = [Figure("cam_bearing_force", gearing.cam_force(torque), "N")]
    factors = gearing.safety_factors(torque, ring_bends)
    for side, pins, force, moment, contact in (
        ("ring", gearing.ring, gearing.ring_force, gearing.ring_moment, gearing.ring_contact),
        ("output", gearing.output, gearing.output_force, gearing.output_moment, gearing.output_contact),
    ):
        needed = float(pin_needed(moment(torque), pins.pin_material.allowed_bending))
        rows = [
            ("pin_force", force(torque), "N"),
            ("pin_design_force", force(torque) * (MANUFACTURING_FACTOR if side == "output" else 1), "N"),
            ("pin_moment", moment(torque) / 1000, "N·m"),
            ("pin_diameter_needed", needed, "mm"),
            ("pin_diameter_in_stock", next((size for size in DOWELS if size >= needed), math.ceil(needed)), "mm"),
            ("contact_stress", contact(torque), "MPa"),
            *(
                (f"{kind}_safety_factor", factors[f"{side}_{kind}"], "")
                for kind in ("contact", "bending")
                if f"{side}_{kind}" in factors
            ),
        ]
        figures += [Figure(name, float(value), unit, side) for name, value, unit in rows]
    return figures


def drive_notes(given: DriveSpec, size: Dimensions, bodies: list[Body]) -> list[str]:
    """Where a part is made because none can be bought."""
    notes = []
    if not size.cam_bearing and given.cam_bearing != "plain":
        notes.append(
            f"No stock bearing suits a {size.bore:g} mm bore and this cam, so the discs run on plain printed cams."
        )
    if not size.output_bearing and given.output_bearing != "plain":
        notes.append("No stock bearing fits the output, so the flange runs in a plain printed bearing.")
    if not size.fits.motor and not size.shaft_bearing:
        notes.append(
            f"No stock bearing suits the {size.fits.shaft:g} mm input shaft here, so it runs in plain printed holes."
        )
    if not size.ring_bends and given.ring_pin_style != "printed":
        notes.append(f"No stock dowel suits {size.roller:g} mm ring pins here, so they are printed into the housing.")
    asked = {"output-pin": given.output_pin_style or given.ring_pin_style}
    for part in dict.fromkeys(body.part for body in bodies):
        if part.name.endswith(("-pin", "-roller")) and not part.purchase and asked.get(part.name) != "printed":
            notes.append(f"No stock part matches {part.name}, so it is a plain printed one.")
    return notes


def drive_plots(size: Dimensions) -> list[Plot]:
    """The admissible region, and the forces on the pins."""
    loose, gearing, pins = size.profile.loosened(size.spec), size.gearing, size.spec.pins
    short = np.linspace(0.05, 0.995, 190)
    # With a unit eccentricity, each limit on the roller scales into the least eccentricity for this roller.
    unit = Profile(pins, pins / short, 0, np.ones_like(short))
    spacing, undercut = size.profile.roller / unit.largest_roller, loose.roller / unit.least_convex_radius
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
    torque = size.spec.torque or float(gearing.torque_limit(size.ring_bends))
    forces = [
        Series(
            "ring pin", np.degrees(PHASES), gearing.ring_force(torque) * force_share(size.profile.shortening, PHASES)
        ),
        Series("output pin", np.degrees(PHASES), gearing.output_force(torque) * np.sin(PHASES)),
    ]
    return [
        Plot(f"Admissible region for {size.roller:g} mm rollers", "shortening (ratio)", "eccentricity (mm)", region),
        Plot(f"Pin forces at {torque:.3g} N·m", "angle from the eccentric (°)", "force (N)", forces),
    ]
