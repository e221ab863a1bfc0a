"""An SVG that moves without scripts, so that it plays in a README.

Each body loops over its own period and ends every loop where it began, so the picture never jumps, however long
the machine as a whole takes to repeat.
"""

import math
from collections.abc import Iterable
from typing import Any

import numpy as np

from cyclogear.export.formats import svg_paths
from cyclogear.export.formats.svg import finish, new_canvas
from cyclogear.export.geometry.tracks import input_speed, track
from cyclogear.export.layout import swept_bounds
from cyclogear.export.scene import Scene, decimal
from cyclogear.model.arrays import Floats, Points
from cyclogear.model.design import Travel
from cyclogear.model.motion import Motion


def render(scene: Scene) -> bytes:
    """The assembly from above, turning."""
    design, bounds = scene.design, swept_bounds(scene.design)
    size, colours = svg_paths.longer_side(bounds), svg_paths.colours(design)
    error, places = size / 4000, max(1, 4 - math.floor(math.log10(size)))
    canvas = new_canvas(bounds, size / 50)
    canvas.set_desc(title=scene.title)
    for part in design.counts:
        data = svg_paths.shape_data(part.picture.simplify(error), places)
        style = {"fill": colours[part.name], "fill_opacity": svg_paths.opacity(part), "fill_rule": "evenodd"}
        edge = {
            "stroke": svg_paths.INK,
            "stroke_width": decimal(size / 700),
            "stroke_opacity": 0.25 if part.is_faint else 1,
        }
        canvas.defs.add(canvas.path(data, id=f"part-{part.name}", **style, **edge))
    for body in sorted(design.bodies, key=lambda body: body.z):
        shape = canvas.use(f"#part-{body.part.name}", id=body.name)
        canvas.add(_moving(canvas, shape, body.motion, design.travel, error, size))
    if design.pen:
        curve = svg_paths.line_data([track(design.pen, error, size).centres], places)
        canvas.add(canvas.path(curve, fill="none", stroke=svg_paths.PEN, stroke_width=decimal(size / 250)))
        dot = canvas.circle((0, 0), decimal(size / 90), fill=svg_paths.PEN, id="tracing-point")
        canvas.add(_moving(canvas, dot, design.pen, design.travel, error, size))
    return finish(canvas)


def _moving(canvas: Any, element: Any, motion: Motion, travel: Travel, error: float, size: float) -> Any:
    """The element within groups that turn it and carry it."""
    speed = input_speed(travel)
    if travel.swings:
        angles = travel.cycle / 2 * np.sin(np.linspace(0, math.tau, 65))
        seconds = 2 * travel.cycle / speed
        element = _animated(canvas, element, "rotate", _degrees(motion.turn(angles)), seconds)
        return _animated(canvas, element, "translate", _places(motion.centre(angles)), seconds)
    period, centres, turns = track(motion, error, size)
    gain = turns[-1] - turns[0]
    if abs(gain) > 1e-9:
        revolution = np.array([0, math.copysign(math.tau, gain)])
        element = _animated(canvas, element, "rotate", _degrees(revolution), period * math.tau / abs(gain) / speed)
    wobble = turns - np.linspace(0, gain, len(turns))
    element = _animated(canvas, element, "rotate", _degrees(wobble), period / speed)
    return _animated(canvas, element, "translate", _places(centres), period / speed)


def _animated(canvas: Any, element: Any, kind: str, values: Iterable[str], seconds: float) -> Any:
    steps = list(values)
    if set(steps) <= {"0", "0 0"}:
        return element
    group = canvas.g(transform=f"{kind}({steps[0]})")
    group.add(element)
    if len(set(steps)) > 1:
        timing = {"dur": f"{decimal(seconds, 9)}s", "repeatCount": "indefinite"}
        group.add(canvas.animateTransform(kind, "transform", values=";".join(steps), **timing))
    return group


def _degrees(turns: Floats) -> Iterable[str]:
    return (decimal(-math.degrees(turn), 3) for turn in turns)


def _places(centres: Points) -> Iterable[str]:
    return (f"{decimal(centre.real, 3)} {decimal(-centre.imag, 3)}" for centre in centres)
