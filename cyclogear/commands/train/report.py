"""What a train tells its user: figures, notes and a plot."""

import math
from collections.abc import Sequence

import numpy as np

from cyclogear.commands.train import plan
from cyclogear.commands.train.search.exact import Train
from cyclogear.commands.train.search.finder import felt
from cyclogear.commands.train.sizing import Sized
from cyclogear.commands.train.spec import TrainSpec
from cyclogear.commands.train.stages import least_module
from cyclogear.gears.rolling import Rolling
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Figure, Plot, Series
from cyclogear.model.motion import Body

HEADLINE = (
    "ratio", "error", "direction", "output_backlash", "input_torque", "size", "output_shaft", "wheel_teeth",
    "pinion_teeth", "module", "thickness", "speed", "torque",
)  # fmt: skip


def prefix(sized: Sized, index: int) -> str:
    """What begins the codes of a link's checks."""
    link = sized.links[index]
    return f"stage-{link.stage + 1}-" if link in sized.stages else "idler-"


def train_figures(
    spec: TrainSpec, train: Train, sized: Sized, rollings: Sequence[Rolling], bodies: Sequence[Body]
) -> list[Figure]:
    """The whole, then each stage. A stage's speed and torque are those of the arbor that it drives."""
    speeds, error = plan.speeds(sized.links), float(train.error(spec.target))
    play = sum(
        rolling.backlash / getattr(link.teeth, link.driven).line.radius * abs(speeds[-1] / speed)
        for link, rolling, speed in zip(sized.links, rollings, speeds[1:], strict=True)
    )
    reaches = [
        (body.motion.at(0)[0], body.part.bounds) for body in bodies if "plate" in body.name or "gear" in body.name
    ]
    xs = [centre.real + bounds[side] for centre, bounds in reaches for side in (0, 2)]
    ys = [centre.imag + bounds[side] for centre, bounds in reaches for side in (1, 3)]
    shaft = f"{sized.pipe:g} mm pipe around the input" if sized.pipe else f"{sized.arbors[-1].rod:g} mm D-shaft"
    figures = [
        Figure("ratio", float(train.ratio)),
        Figure("ratio_error", error),
        Figure("error", felt(error)),
        Figure("stages", len(train.stages)),
        Figure("direction", "same as the input" if speeds[-1] > 0 else "against the input"),
        Figure("output_backlash", math.degrees(play), "°"),
        Figure("size", f"{np.ptp(xs):.0f} × {np.ptp(ys):.0f} × {sized.frame.ceiling + sized.frame.plate:.0f}", "mm"),
        Figure("output_shaft", shaft),
        *([Figure("input_torque", sized.torques[0], "N·m")] if spec.torque else []),
    ]
    for link, (wheel, pinion) in zip(sized.stages, train.stages, strict=True):
        arbor = sized.links.index(link) + 1
        rows: list[tuple[str, float, str]] = [
            ("wheel_teeth", wheel, ""),
            ("pinion_teeth", pinion, ""),
            ("module", link.teeth.form.module, "mm"),
            ("thickness", round(link.top - link.bottom, 6), "mm"),
            ("center_distance", link.teeth.centre_distance, "mm"),
            ("arbor_diameter", sized.arbors[arbor].rod, "mm"),
            ("speed", speeds[arbor] * (spec.speed or 1), "rpm" if spec.speed else ""),
            *([("torque", sized.torques[arbor], "N·m")] if spec.torque else []),
        ]
        figures += [Figure(name, value, unit, f"stage_{link.stage + 1}") for name, value, unit in rows]
    return figures


def train_notes(spec: TrainSpec, sized: Sized) -> list[str]:
    """Where the train differs from what might be expected."""
    notes = []
    if len(sized.links) > len(sized.stages):
        notes.append("An idler in the first stage turns the output the way that was asked for.")
    if plain := [str(link.stage + 1) for link in sized.stages if link.teeth.form.profile != spec.profile]:
        notes.append(f"Stage {', '.join(plain)} has cycloidal teeth, since its gears cannot be {spec.profile} ones.")
    if spec.profile != "radial" and not spec.step_up:
        notes.append(
            "These teeth are shaped for wheels to drive pinions. This way round they suit light loads, such as hands."
        )
    if spec.module and not spec.torque and any(link.teeth.form.module > least_module(spec) for link in sized.stages):
        notes.append(
            "Some stages have a larger module than --module, to hold their arbors or to clear their neighbours."
        )
    if spec.helix_angle:
        notes.append(
            "Helical teeth push along their arbors, against the spacers. Turn each gear as you lower it into mesh."
        )
    return notes


def speed_plot(speeds: Floats) -> Plot:
    """How the speed changes along the train."""
    arbors, decades = np.arange(len(speeds), dtype=float), np.log10(speeds)
    series = [Series("speed", arbors, decades), Series("arbor", arbors, decades, "dots")]
    return Plot("Speed along the train", "arbor (from the input)", "speed ÷ input speed (power of ten)", series)
