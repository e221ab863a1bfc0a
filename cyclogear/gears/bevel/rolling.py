"""Rolling two placed bevel gears through a pitch, on the sphere about their apex.

Only the tapered layers' polygons and the bodies' matrices are used. Each corner is a direction from the apex, and is
measured on the back cone of the gear that it may touch.
"""

import numpy as np

from cyclogear.gears.bevel.cones import Cone
from cyclogear.gears.rolling import (
    STEPS,
    Meshed,
    Passage,
    Rolling,
    edge_spacing,
    measure_passage,
    measure_tooth,
    refined,
)
from cyclogear.model.arrays import Floats, contours
from cyclogear.model.motion import Body

# Of the wheel's outline, only this many pitches to either side of the mesh can meet the pinion.
_NEAR_PITCHES = 12


def roll_bevels(
    wheel: Body, pinion: Body, cones: tuple[Cone, Cone], pitch: float, period: float, tolerance: float
) -> Rolling:
    """Through `period` of input, which is one pitch."""
    first, second = (Meshed(body, cone.line, pitch) for body, cone in zip((wheel, pinion), cones, strict=True))
    rows = [cone.onto_back(*_polar(_directions(body))) for body, cone in zip((wheel, pinion), cones, strict=True)]
    teeth = (measure_tooth(first, rows[0], tolerance), measure_tooth(second, rows[1], tolerance))

    # The mesh is on the wheel's +x at the start.
    arcs = first.line.polar(rows[0])[1]
    row = np.roll(rows[0], -int(arcs.argmin()))
    row = refined(row[np.abs(first.line.polar(row)[1]) < _NEAR_PITCHES * pitch], edge_spacing(second, tolerance))
    heights, arcs = first.line.polar(row)
    points = _unit(cones[0].angle_at(heights), arcs / cones[0].radius)

    angles = np.degrees(period * (np.arange(STEPS) + 0.5) / STEPS)
    turns = np.array([pinion.matrix(angle)[:3, :3].T @ wheel.matrix(angle)[:3, :3] for angle in angles])
    seen, azimuths = _polar(points @ turns.transpose(0, 2, 1))
    # All teeth are alike, so the pinion is taken as turned by whole pitches, until the mesh is near its +x too.
    axis_angles, towards = _polar(-turns[:, :, 2])
    step = pitch / cones[1].radius
    azimuths = np.angle(np.exp(1j * (azimuths - step * round(towards[0] / step))))
    tip = float(cones[1].angle_at(teeth[1].heights[-1]))
    places = (
        cones[1].onto_back(np.minimum(seen, min(tip + step / 2, cones[1].angle + 1.5)), azimuths) + second.line.radius
    )
    forwards = bool(np.angle(np.exp(1j * (towards[1] - towards[0]))) < 0)
    tip_depth = float(cones[0].height_at(axis_angles[0] - tip))
    return measure_passage(Passage(places[:, :-1], places[:, 1:], forwards, tip_depth), second, teeth, tolerance)


def _directions(body: Body) -> Floats:
    """From the apex to the corners of the tapered layer."""
    layer = body.part.layers[body.part.working]
    assert layer.sweep is not None
    (ring, _), *_ = contours(layer.sweep.profile.shape)
    return np.column_stack([ring.real, ring.imag, np.full(len(ring), (layer.bottom - layer.top) / layer.sweep.shrink)])


def _polar(directions: Floats) -> tuple[Floats, Floats]:
    """The cone angles from −z, and the azimuths."""
    x, y, z = np.moveaxis(directions, -1, 0)
    return np.arctan2(np.hypot(x, y), -z), np.arctan2(y, x)


def _unit(angles: Floats, azimuths: Floats) -> Floats:
    return np.column_stack([np.sin(angles) * np.cos(azimuths), np.sin(angles) * np.sin(azimuths), -np.cos(angles)])
