"""What a pair tells its user: figures, plots and how to mount it."""

import math
from collections.abc import Iterator

import numpy as np

from cyclogear.curves.roulette import Roulette
from cyclogear.inputs.spec import settled
from cyclogear.model.findings import Figure, Plot, Series, Step
from cyclogear.spur.bores import bore_of
from cyclogear.spur.checks import overlap_ratio, transmission_error
from cyclogear.spur.outline import Gear
from cyclogear.spur.proportions import Teeth
from cyclogear.spur.rolling import MeasuredTooth, Rolling
from cyclogear.spur.spec import PairSpec, Role


def centre_distance(teeth: Teeth) -> float:
    """Between the axes, or from the pinion's axis to a rack's pitch line."""
    return abs(teeth.pinion.line.radius + (0 if teeth.spec.rack else teeth.wheel.line.radius))


def pair_figures(teeth: Teeth, gears: tuple[Gear, Gear], rolling: Rolling) -> list[Figure]:
    """The figures of the mesh, then those of each gear."""
    spec, wheel = teeth.spec, teeth.wheel
    if spec.rack:
        figures = [
            Figure("travel_per_turn", spec.pinion * wheel.pitch, "mm"),
            Figure("center_distance", centre_distance(teeth), "mm"),
            Figure("axis_to_rack_back", centre_distance(teeth) + wheel.dedendum + settled(spec.rim), "mm"),
            Figure("rack_length", spec.wheel * wheel.pitch, "mm"),
        ]
    else:
        figures = [Figure("ratio", spec.wheel / spec.pinion), Figure("center_distance", centre_distance(teeth), "mm")]
    if spec.internal:
        figures.append(Figure("outside_diameter", 2 * (wheel.dedendum - wheel.line.radius + settled(spec.rim)), "mm"))
    figures += [Figure("backlash", rolling.backlash, "mm"), Figure("root_clearance", rolling.root_clearance, "mm")]
    figures += _action(teeth, rolling)
    roles: tuple[Role, Role] = ("wheel", "pinion")
    for role, gear, measured in zip(roles, gears, rolling.teeth, strict=True):
        figures += [Figure(*figure, column=role) for figure in _gear_figures(teeth, role, gear, measured)]
    return figures


def _action(teeth: Teeth, rolling: Rolling) -> list[Figure]:
    if teeth.spec.profile == "clock":
        error = transmission_error(teeth, rolling) / teeth.pinion.line.radius
        return [Figure("transmission_error", math.degrees(error), "°")]
    rolls = [tooth.sides[teeth.drive_side].face.roll(tooth.addendum) for tooth in (teeth.wheel, teeth.pinion)]
    return [
        Figure("contact_ratio", teeth.contact_ratio(teeth.wheel.addendum, teeth.pinion.addendum)),
        *([Figure("overlap_ratio", overlap_ratio(teeth))] if teeth.spec.helix_angle else []),
        # The common normal passes through the pitch point, and leans by half the rolling circle's turn.
        Figure("least_pressure_angle", 0.0, "°"),
        Figure("greatest_pressure_angle", math.degrees(max(rolls) / 2), "°"),
    ]


def _gear_figures(
    teeth: Teeth, role: Role, gear: Gear, measured: MeasuredTooth
) -> Iterator[tuple[str, float | str, str]]:
    spec, tooth = teeth.spec, gear.tooth
    radius, face = tooth.line.radius, tooth.sides[teeth.drive_side].face
    yield "teeth", tooth.count, ""
    if not tooth.line.is_straight:
        for name, height in (("pitch", 0), ("tip", tooth.addendum), ("root", -tooth.dedendum)):
            yield f"{name}_diameter", 2 * abs(radius + height), "mm"
        if isinstance(face, Roulette):
            yield "tip_roll_angle", math.degrees(face.roll(tooth.addendum) * face.circle / abs(radius)), "°"
    if 0 < radius < math.inf:
        yield "bore", bore_of(spec, role)[0], "mm"
    if spec.helix_angle:
        right = (spec.helix_angle > 0) == (role == "wheel" or spec.internal)
        yield "hand", "right" if right else "left", ""
    yield "addendum", tooth.addendum, "mm"
    yield "dedendum", tooth.dedendum, "mm"
    yield "fillet_radius", gear.fillet, "mm"
    base = min(tooth.module, tooth.dedendum)
    for name, height in (("tip", tooth.addendum), ("pitch", 0), ("base", -base), ("root", -tooth.dedendum)):
        yield f"{name}_thickness", tooth.thickness(height), "mm"
    yield "neck_thickness", measured.neck, "mm"


def pair_notes(spec: PairSpec) -> list[str]:
    """What the user must know beyond the figures."""
    notes = []
    if spec.coast_rolling_diameter:
        driver = "pinion" if spec.rack else "wheel"
        notes.append(
            f"The teeth are asymmetric. Mount both gears with the face up that is up in the files (turn over a "
            f"wheel that is printed on its hub), and let the {driver} drive counter-clockwise, seen from above."
        )
    if spec.profile == "clock":
        notes.append("Clock teeth are shaped for the wheel to drive the pinion.")
    if spec.helix_angle and not spec.herringbone:
        notes.append("Helical teeth push along their shafts: hold both gears axially.")
    return notes


def pair_steps(teeth: Teeth) -> list[Step]:
    """How to mount the pair."""
    spec, distance = teeth.spec, f"{centre_distance(teeth):g} mm"
    first = "Fix the rack to a flat guide." if spec.rack else "Mount the ring." if spec.internal else "Mount the wheel."
    second = f"Mount the pinion with its axis {distance} from the " + ("pitch line." if spec.rack else "wheel's axis.")
    if spec.herringbone:
        second += " Herringbone teeth mesh from the side only, so bring them together before the shaft goes in."
    return [Step(first, ["wheel"]), Step(second, ["pinion"])]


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
        Series("asked for", position, np.full(steps, settled(teeth.spec.backlash))),
    ]
    return [*plots, Plot("Play over a pitch", "position (% of a pitch)", "play at the pitch circle (mm)", play)]
