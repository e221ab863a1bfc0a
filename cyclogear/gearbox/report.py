"""What any gearbox tells its user about its casing."""

from cyclogear.gearbox.casing import Casing
from cyclogear.gearbox.levels import LEAST_TIP_GRIP
from cyclogear.gearbox.parts.output_side import OutputFace
from cyclogear.gearbox.spec import GearboxSpec
from cyclogear.hardware.bearings import PLAIN
from cyclogear.model.findings import Figure


def casing_figures(casing: Casing, face: OutputFace) -> list[Figure]:
    """The outside, and the holes for what is driven and for what holds the gearbox."""
    shell = casing.shell
    rim_screws, rim_circle = f"{shell.number} × M{shell.screw.size:g}", 2 * shell.radius
    driven = (rim_screws, rim_circle)
    if casing.arrangement.load_is_on_cap:
        driven = (f"4 × M{face.screw.size:g}", 2 * face.radius)
    return [
        Figure("outside_diameter", shell.diameter, "mm"),
        Figure("height", casing.height, "mm"),
        Figure("flange_screw_size", driven[0]),
        Figure("flange_screw_circle", driven[1], "mm"),
        Figure("mounting_screw_size", rim_screws),
        Figure("mounting_screw_circle", rim_circle, "mm"),
    ]


def casing_notes(spec: GearboxSpec, casing: Casing, face: OutputFace) -> list[str]:
    """What could not be had, and how the gearbox is fixed."""
    shaft, levels, notes = casing.input, casing.levels, []
    if not casing.output.bearing and spec.output_bearing != PLAIN:
        notes.append("No stock bearing fits the output, so the flange runs in a plain printed bearing.")
    if not casing.output.is_double and not spec.output_support:
        notes.append("A second output bearing does not fit here, so the output has one, and tilts more easily.")
    if not shaft.motor and not shaft.bearing:
        notes.append(
            f"No stock bearing suits the {shaft.shaft.diameter:g} mm input shaft here, "
            "so it runs in plain printed holes."
        )
    if shaft.motor and shaft.bearing and casing.output.is_double and not levels.tip.bearing:
        notes.append(
            f"The motor's shaft does not reach the flange, so only the motor carries it. One that stands "
            f"{levels.housing_top + LEAST_TIP_GRIP - shaft.shaft.length:.1f} mm higher would get a bearing at its tip."
        )
    if casing.shell.is_compact:
        notes.append(
            "The gearbox is held by the motor's own screws. Put any bracket under their heads, or hold the motor."
        )
    if not casing.arrangement.load_is_on_cap:
        notes.append(
            "Screws into the base may be no more than "
            f"{levels.floor.base_top:g} mm longer than what they pass through, or they would touch the turning housing."
        )
    elif face.is_shared:
        notes.append("The cap's screws are in the output's mounting holes. Use longer ones through what is driven.")
    return notes
