"""Build a test plate: a column for each fit, with a bearing's seat, a pin's pocket, a pivot and a label."""

import math

from cyclogear.checks.machine import check_design
from cyclogear.commands.calibration.digits import Stencil
from cyclogear.commands.calibration.spec import CalibrateSpec
from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.hardware import bearings
from cyclogear.hardware.bearings import Bearing
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Figure, Step
from cyclogear.model.layers import stack
from cyclogear.model.motion import STILL, Body, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region, unite

_USUAL_BEARING = "6800"
# In mm: thick enough to judge a fit by, and quick to print.
_THICKNESS = 3.0
# In mm: a wall that is as stiff as a housing's, and the narrowest stroke that can be read.
_WALL = 2.0
_STROKE = 0.9
_RAISED = 0.6
# In mm: how much of the peg stands out of a hole, to be turned by.
_PEG_GRIP = 10.0


def build(spec: CalibrateSpec) -> Design:
    """The plate. Its holes gain only what their labels say, whatever the printer's allowances."""
    spec = spec.filled(bearing=_USUAL_BEARING, step=spec.stride, steps=len(spec.fits)).with_printer()
    bearing = bearings.named(spec.bearing)
    assert bearing is not None
    sampler = Sampler(spec)
    thickness = spec.thickness or _THICKNESS
    plate, labels = _plate(spec, bearing, sampler)
    layers = stack((plate - labels, thickness)) if _is_cut(spec) else stack((plate, thickness), (labels, _RAISED))
    bodies = [Body("test-plate", Part("test-plate", layers), 0, STILL)]
    if not _is_cut(spec):
        peg = Part("test-peg", stack((sampler.disc(spec.shaft_diameter), thickness + _PEG_GRIP)))
        bodies.append(Body(peg.name, peg, 0, steady(plate.shape.bounds[2] + spec.shaft_diameter + _WALL)))
    figures = [
        Figure("bearing", bearing.label),
        Figure("pin_diameter", spec.pin_diameter, "mm"),
        Figure("shaft_diameter", spec.shaft_diameter, "mm"),
        Figure("fits", ", ".join(f"{fit:g}" for fit in spec.fits), "mm"),
    ]
    checks, _ = check_design(spec, bodies, sampler.tolerance, lambda _: ([], None), None)
    return Design(
        spec=spec.filled(thickness=thickness),
        title="test plate for fits",
        bodies=bodies,
        travel=Travel(math.tau, math.tau),
        tolerance=sampler.tolerance,
        results=figures,
        headline=[figure.name for figure in figures],
        checks=checks,
        steps=_steps(spec),
        plots=list,
    )


def _is_cut(spec: CalibrateSpec) -> bool:
    return spec.printer == "laser" or bool(spec.tool)


def _plate(spec: CalibrateSpec, bearing: Bearing, sampler: Sampler) -> tuple[Region, Region]:
    """A strip with the small holes, and a ring for each seat along its far edge; and the labels."""
    min_wall = spec.allowances.min_wall
    wall = max(_WALL, min_wall + 0.1)
    stencil = Stencil(max(_STROKE, 1.1 * spec.tool), max(min_wall, _STROKE / 2) * _is_cut(spec))
    seat, pocket, pivot = (size + spec.fits[-1] for size in (bearing.outside, spec.pin_diameter, spec.shaft_diameter))
    pitch = max(seat + wall, pocket + pivot + 2 * wall, 2 * stencil.advance + wall)
    row = max(pocket, pivot)
    top = stencil.height + row + 3 * wall
    rings, holes, labels = [], [], []
    for index, fit in enumerate(spec.fits):
        x = pitch * (index - (len(spec.fits) - 1) / 2)
        small = wall + stencil.height + wall + row / 2
        rings.append(sampler.disc(seat + 2 * wall, complex(x, top + seat / 2)))
        holes += [
            sampler.hole(bearing.outside + fit, complex(x, top + seat / 2)),
            sampler.hole(spec.pin_diameter + fit, complex(x - (pivot + wall) / 2, small)),
            sampler.hole(spec.shaft_diameter + fit, complex(x + (pocket + wall) / 2, small)),
        ]
        labels += stencil.number(f"{round(100 * fit):02}", complex(x, wall + stencil.height / 2))
    half = pitch * len(spec.fits) / 2 + wall / 2
    strip = shapes.box(-half, 0, half, top + seat / 2)
    centring = -1j * (top + seat + wall) / 2
    return shapes.cut(unite(strip, *rings), *holes).moved(centring), unite(*labels).moved(centring)


def _steps(spec: CalibrateSpec) -> list[Step]:
    texts = (
        "Make the plate as you will make the parts. Each column's label is what its three holes gain, in hundredths "
        "of a mm. Hold it with the labels upright, below the holes.",
        "Find the smallest large hole that your thumb can push the bearing into. Its label is your bearing-fit.",
        "Find the smallest left-hand hole that takes the pin with a firm push. Its label is your pin-fit.",
        "Find the smallest right-hand hole that the shaft goes into. Its label is your hole-allowance. Then find the "
        "smallest in which it spins freely: the difference of the two labels is your pivot-clearance.",
        f'Put these in a design file, in mm, under [printers.mine] with base = "{spec.printer}": for labels of '
        "20, 10, 20 and 40, write bearing-fit = 0.2, pin-fit = 0.1, hole-allowance = 0.2 and pivot-clearance = 0.2. "
        'Give each design printer = "mine". Each is also a flag of the commands that use it.',
    )
    steps = [Step(text, [] if index else ["test-plate"]) for index, text in enumerate(texts)]
    if spec.allowances.kerf:
        words = "If even the first column is loose, your beam is wider than --kerf says. Raise that, and cut again."
        steps.insert(-1, Step(words, []))
    if not _is_cut(spec):
        words = "Try the printed peg in the right-hand holes too. If it needs a larger one to spin, go by that label."
        steps.insert(-1, Step(words, ["test-peg"]))
    return steps
