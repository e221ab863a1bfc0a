"""What a pair tells its user: figures, plots and how to mount it."""

import math
from collections.abc import Iterator

import numpy as np

from cyclogear.commands.pair.mounting import Mounting
from cyclogear.gears.blanks import FaceWidth
from cyclogear.gears.checks import overlap_ratio, transmission_error
from cyclogear.gears.form import ROLES, Role
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import ToothOutline
from cyclogear.gears.rolling import MeasuredTooth, Rolling
from cyclogear.gears.teeth import Teeth
from cyclogear.model.findings import Figure, Plot, Series

HEADLINE = (
    "ratio", "travel_per_turn", "center_distance", "center_tolerance_in", "center_tolerance_out", "axis_to_rack_back",
    "rack_length", "outside_diameter", "backlash", "contact_ratio", "transmission_error", "torque_limit", "limited_by",
    "pin_diameter", "teeth", "tip_diameter", "shift", "span_teeth", "span", "bore",
    "hand", "safety_factor",
)  # fmt: skip


def pair_figures(mesh: Mesh, mounting: Mounting, rolling: Rolling) -> list[Figure]:
    """The figures of the mesh, then those of each gear."""
    teeth = mesh.teeth
    form, wheel, rim = teeth.form, teeth.wheel, mounting.rim
    distance = Figure("center_distance", teeth.centre_distance + teeth.datum, "mm")
    if rim and form.kind == "rack":
        figures = [
            Figure("travel_per_turn", form.pinion * wheel.pitch, "mm"),
            distance,
            Figure("axis_to_rack_back", teeth.centre_distance + wheel.dedendum + rim.width, "mm"),
            Figure("rack_length", form.wheel * wheel.pitch, "mm"),
        ]
    else:
        figures = [Figure("ratio", form.wheel / form.pinion), distance]
    if rim and form.kind == "internal":
        figures.append(Figure("outside_diameter", 2 * (wheel.root_radius + rim.width), "mm"))
    figures += mesh_figures(teeth, mounting.face, rolling)
    for role, outline, measured in zip(ROLES, (mesh.wheel, mesh.pinion), rolling.teeth, strict=True):
        figures += [Figure(*row, column=role) for row in _gear_figures(teeth, mounting, role, outline, measured)]
        figures += teeth.curve.figures(teeth, role)
    return figures


def mesh_figures(teeth: Teeth, face: FaceWidth, rolling: Rolling) -> list[Figure]:
    """The play between the teeth, and how smoothly they drive."""
    play = [Figure("backlash", rolling.backlash, "mm"), Figure("root_clearance", rolling.root_clearance, "mm")]
    if teeth.form.profile == "clock":
        error = transmission_error(teeth, rolling) / teeth.pinion.line.radius
        return [*play, Figure("transmission_error", math.degrees(error), "°")]
    if teeth.form.pin:
        return [*play, Figure("contact_ratio", teeth.contact_ratio), Figure("pin_diameter", teeth.form.pin, "mm")]
    least, greatest = teeth.curve.pressure_angles(teeth)
    return [
        *play,
        Figure("contact_ratio", teeth.contact_ratio),
        *([Figure("overlap_ratio", overlap_ratio(teeth, face))] if face.helix_angle else []),
        Figure("least_pressure_angle", least, "°"),
        Figure("greatest_pressure_angle", greatest, "°"),
    ]


def _gear_figures(
    teeth: Teeth, mounting: Mounting, role: Role, outline: ToothOutline, measured: MeasuredTooth
) -> Iterator[tuple[str, float | str, str]]:
    tooth = outline.tooth
    radius = tooth.line.radius
    # Heights are stated from the reference circle, or from a rack's middle line.
    reference = -teeth.datum if tooth.line.is_straight else radius / teeth.spread - radius
    yield "teeth", tooth.count, ""
    if not tooth.line.is_straight:
        for name, height in (("pitch", reference), ("tip", tooth.addendum), ("root", -tooth.dedendum)):
            yield f"{name}_diameter", 2 * abs(radius + height), "mm"
    if role in mounting.bores:
        yield "bore", mounting.bores[role].size, "mm"
    if mounting.face.helix_angle:
        yield "hand", "right" if mounting.face.of(role, teeth.form.kind).helix_angle > 0 else "left", ""
    if teeth.form.pin and role == "pinion":
        return
    yield "addendum", tooth.addendum - reference, "mm"
    yield "dedendum", tooth.dedendum + reference, "mm"
    yield "fillet_radius", outline.fillet, "mm"
    base = min(tooth.module, tooth.dedendum)
    for name, height in (
        ("tip", tooth.addendum),
        ("pitch", max(reference, -tooth.dedendum)),
        ("base", -base),
        ("root", -tooth.dedendum),
    ):
        yield f"{name}_thickness", tooth.thickness(height), "mm"
    yield "neck_thickness", measured.neck, "mm"


def pair_notes(teeth: Teeth, face: FaceWidth) -> list[str]:
    """What the user must know beyond the figures."""
    notes = []
    if teeth.form.profile == "radial":
        notes.append(
            "Cycloidal teeth do not mesh with bought gears, which are involute. For those, use --profile involute."
        )
    if teeth.form.coast_circle:
        driver = "pinion" if teeth.form.kind == "rack" else "wheel"
        notes.append(
            f"The teeth are asymmetric. Mount both gears with the face up that is up in the files (turn over a "
            f"wheel that is printed on its hub), and let the {driver} drive counter-clockwise, seen from above."
        )
    if teeth.form.profile == "clock":
        notes.append("Clock teeth are shaped for the wheel to drive the pinion.")
    if teeth.form.profile == "lantern":
        notes.append(
            "Let the teeth drive the pins. The other way round, they meet before the line of centres and scrape."
        )
    if face.helix_angle and not face.herringbone:
        notes.append("Helical teeth push along their shafts: hold both gears axially.")
    return notes


def pair_plots(teeth: Teeth, rolling: Rolling) -> list[Plot]:
    """Tooth thickness over radius, and play over a pitch."""
    plots = []
    for role, tooth in zip(("Wheel", "Pinion"), rolling.teeth, strict=True):
        heights = np.linspace(tooth.heights[0], tooth.heights[-1], 120)
        straight = tooth.line.is_straight
        series = Series(
            "as made", heights if straight else np.abs(tooth.line.radius + heights), tooth.thickness(heights)
        )
        x_label = "height above the pitch line (mm)" if straight else "radius (mm)"
        plots.append(Plot(f"{role} tooth thickness", x_label, "chordal thickness (mm)", [series]))
    steps = rolling.free.shape[1]
    position = 100 * (np.arange(steps) + 0.5) / steps
    play = [
        Series("measured", position, rolling.free.sum(axis=0)),
        Series("asked for", position, np.full(steps, teeth.form.backlash)),
    ]
    return [*plots, Plot("Play over a pitch", "position (% of a pitch)", "play at the pitch circle (mm)", play)]
