"""What a train tells its user: figures, notes and a plot."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from cyclogear.gears.centres import CentreTolerance
from cyclogear.gears.form import CLOCKWORK
from cyclogear.gears.rolling import Rolling
from cyclogear.hardware.connections.screws import pattern, screw_length
from cyclogear.hardware.making import making_notes
from cyclogear.model.arrays import Floats
from cyclogear.model.findings import Figure, Plot, Series, roughly
from cyclogear.model.joints import Mount
from cyclogear.stages.spur import plan
from cyclogear.stages.spur.loads import Loads
from cyclogear.stages.spur.search.exact import Train
from cyclogear.stages.spur.search.finder import felt
from cyclogear.stages.spur.sized import Sized
from cyclogear.stages.spur.spec import TrainSpec
from cyclogear.stages.spur.stages import least_module
from cyclogear.strength import ratings
from cyclogear.strength.ratings import Ratings

HEADLINE = (
    "ratio", "error", "direction", *ratings.HEADLINE, "efficiency", "output_backlash", "input_torque", "size", "mass",
    "output_shaft", "mounting_screw_size", "wheel_teeth", "pinion_teeth", "module", "thickness", "center_tolerance_in",
    "center_tolerance_out", "speed", "torque",
)  # fmt: skip


class Measured(NamedTuple):
    """What was found on the finished train. There is a rolling and a tolerance for each link."""

    rollings: Sequence[Rolling]
    tolerances: Sequence[CentreTolerance]
    loads: Loads
    ratings: Ratings
    mass: float
    mount: Mount


def prefix(sized: Sized, index: int) -> str:
    """What begins the codes of a link's checks."""
    link = sized.links[index]
    return f"stage-{link.stage + 1}-" if link in sized.stages else "idler-"


def train_figures(spec: TrainSpec, train: Train, sized: Sized, measured: Measured) -> list[Figure]:
    """The whole, then each stage. A stage's speed and torque are those of the arbor that it drives."""
    speeds, error = plan.speeds(sized.links), float(train.error(spec.target))
    play = sum(
        rolling.backlash / getattr(link.teeth, link.driven).line.radius * abs(speeds[-1] / speed)
        for link, rolling, speed in zip(sized.links, measured.rollings, speeds[1:], strict=True)
    )
    torques = [(spec.torque or 0) * share for share in measured.loads.torques]
    figures = [
        Figure("ratio", float(train.ratio)),
        Figure("ratio_error", error),
        Figure("error", felt(error)),
        Figure("stages", len(train.stages)),
        Figure("direction", "same as the input" if speeds[-1] > 0 else "against the input"),
        *measured.ratings.figures(spec.stall_torque),
        Figure("efficiency", measured.ratings.efficiency),
        Figure("output_backlash", math.degrees(play), "°"),
        Figure("size", " × ".join(str(math.ceil(side - 1e-6)) for side in sized.size), "mm"),
        Figure("mass", measured.mass, "g"),
        Figure("output_shaft", _output_shaft(sized)),
        Figure("mounting_screw_size", pattern(measured.mount)),
        *([Figure("input_torque", torques[0], "N·m")] if spec.torque else []),
    ]
    for link, (wheel, pinion) in zip(sized.stages, train.stages, strict=True):
        arbor = sized.links.index(link) + 1
        own = [other for other in sized.links if other.stage == link.stage][:: -1 if spec.step_up else 1]
        shifts = [
            ("wheel_shift", own[-1].teeth.form.wheel_shift, ""),
            ("pinion_shift", own[0].teeth.form.pinion_shift, ""),
        ]
        rows: list[tuple[str, float, str]] = [
            ("wheel_teeth", wheel, ""),
            ("pinion_teeth", pinion, ""),
            ("module", link.teeth.form.module, "mm"),
            ("thickness", round(link.top - link.bottom, 6), "mm"),
            *(shifts if link.teeth.form.profile == "involute" else []),
            ("center_distance", link.teeth.centre_distance, "mm"),
            ("arbor_diameter", sized.arbors[arbor].rod.diameter, "mm"),
            ("speed", speeds[arbor] * (spec.speed or 1), "rpm" if spec.speed else ""),
            *([("torque", torques[arbor], "N·m")] if spec.torque else []),
        ]
        column = f"stage_{link.stage + 1}"
        # A stage with an idler has two meshes, and the tighter one counts.
        found = [measured.tolerances[sized.links.index(other)] for other in own]
        figures += [Figure(name, value, unit, column) for name, value, unit in rows]
        figures += CentreTolerance(*map(min, zip(*found, strict=True))).figures(column)
    return figures


def _output_shaft(sized: Sized) -> str:
    if sized.pipe:
        return f"{sized.pipe:g} mm pipe around the input"
    rod = sized.arbors[-1].rod
    return f"{rod.diameter:g} mm {'D-shaft' if rod.has_flat else 'round arbor'}"


def use_notes(spec: TrainSpec, sized: Sized, measured: Measured) -> list[str]:
    """How the train is fixed and driven, and how the ratings take it to be made."""
    mount, limit = measured.mount, measured.ratings.limit
    notes = [
        f"It stands on its feet. Bolt it down from below, by {screw_length(mount)}. --part mounting draws the holes."
    ]
    notes.append("The rods are rated as silver steel, drill rod or cold-drawn C45, unhardened. Mild steel takes half.")
    if sized.motor:
        notes.append(f"The feet clear a motor that is {sized.motor.length:g} mm long. A longer one needs longer feet.")
    if sized.room:
        notes.append(
            "We make no escapement and no barrel. Each end arbor has a space of "
            f"Ø{sized.room[0]:g} × {sized.room[1]:g} mm under the top plate for your own: shorten its upper spacer by "
            "what you add. The pallets need a bracket of their own. The barrel may give at most "
            f"{roughly(limit * measured.loads.torques[0])} N·m at the centre arbor; --torque, the torque limit and the "
            "backlash are those of the escape arbor. The hands go on the two ends in front, where the crank "
            "is only for trying the train."
        )
        if plan.speeds(sized.links)[-1] < 0:
            notes.append("The escape arbor turns against the centre arbor. For a seconds hand, use --direction same.")
    elif sized.crank:
        push = 1000 * limit * measured.loads.torques[0] / sized.crank.lever
        notes.append(f"With the output held, a push of {roughly(push)} N on the crank takes the train to its limit.")
    notes += making_notes(spec, spec.printer, sized.fits, "the plates")
    if sized.fits.height_step:
        notes.append("Sheet and glue vary in thickness: trim each upper spacer to leave its arbor 0.4 mm of end float.")
    return notes


def train_notes(spec: TrainSpec, sized: Sized) -> list[str]:
    """Where the train differs from what might be expected."""
    notes = []
    if len(sized.links) > len(sized.stages):
        notes.append("An idler in the first stage turns the output the way that was asked for.")
    if plain := [str(link.stage + 1) for link in sized.stages if link.teeth.form.profile != spec.profile]:
        notes.append(f"Stage {', '.join(plain)} has cycloidal teeth, since its gears cannot be {spec.profile} ones.")
    if spec.profile in CLOCKWORK and not spec.step_up:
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
