"""What any gearbox tells its user about its casing."""

from collections.abc import Sequence

from cyclogear.hardware.bearings import PLAIN
from cyclogear.hardware.connections.screws import pattern, screw_length
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.making import making_notes
from cyclogear.hardware.mass import mass
from cyclogear.housings.coaxial import rating
from cyclogear.housings.coaxial.casing import Casing
from cyclogear.housings.coaxial.spec import CasingSpec
from cyclogear.model.findings import Figure
from cyclogear.model.joints import Mount
from cyclogear.model.motion import Body

HEADLINE = (
    "outside_diameter", "height", "mass", "axial_limit", "tilt_limit", "flange_screw_size", "flange_screw_circle",
    "mounting_screw_size", "mounting_screw_circle",
)  # fmt: skip
# These parts are rated by their screws' seats and their walls alone.
_SHELL = ("base", "bearing-plate", "cover")


def casing_figures(
    spec: CasingSpec, casing: Casing, fits: Fits, bodies: Sequence[Body], mounts: Sequence[Mount]
) -> list[Figure]:
    """The outside, the loads that the output takes, and the screws for the load and for the gearbox itself."""
    case, load = mounts
    return [
        Figure("outside_diameter", casing.shell.diameter, "mm"),
        Figure("height", casing.height, "mm"),
        Figure("mass", mass(bodies, spec.made_of), "g"),
        Figure("axial_limit", min(rating.axial_limits(casing, fits, spec.made_of).values()), "N"),
        Figure("tilt_limit", min(rating.tilt_limits(casing, fits, spec.made_of).values()), "N·m"),
        Figure("flange_screw_size", pattern(load)),
        Figure("flange_screw_circle", round(2 * abs(load.centres[0]), 6), "mm"),
        Figure("mounting_screw_size", pattern(case)),
        Figure("mounting_screw_circle", round(2 * abs(case.centres[0]), 6), "mm"),
    ]


def casing_notes(spec: CasingSpec, casing: Casing, fits: Fits, mounts: Sequence[Mount]) -> list[str]:
    """What could not be had, how the gearbox is fixed, and how the ratings take it to be printed."""
    notes = []
    if not casing.output.bearing and spec.output_bearing != PLAIN:
        notes.append("No stock bearing fits the output, so the flange runs in a plain printed bearing.")
    if not casing.output.is_double and not spec.output_support:
        notes.append("A second output bearing does not fit here, so the output has one, and tilts more easily.")
    for index, shaft in enumerate(bay.input for bay in casing.bays):
        if not shaft.motor and not shaft.bearing:
            notes.append(
                f"No stock bearing suits the {shaft.shaft.diameter:g} mm {'intermediate' if index else 'input'} shaft "
                "here, so it runs in plain printed holes."
            )
    if casing.shell.is_compact:
        notes.append("The gearbox is held by its housing screws: use longer ones through a bracket on the cover.")
    if casing.arrangement.load_is_on_cap and not casing.face.has_nuts:
        notes.append(
            "The journal has no room for nuts, so the cap's screws cut their own threads. Use longer ones through the "
            "load, or a wider --output-bearing."
        )
    lengths = " ".join(f"For {mount.name}: {screw_length(mount)}." for mount in mounts)
    notes.append(f"The mounting screws are yours to add. {lengths} --part mounting draws both faces.")
    return notes + making_notes(spec, spec.printer, fits, ", ".join(_SHELL))
