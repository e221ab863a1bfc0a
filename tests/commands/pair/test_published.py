"""Figures from the literature, and the tip solver against scipy."""

import math
import random

import pytest
from scipy.optimize import brentq

from cyclogear import PairSpec, build, tooth_thickness
from cyclogear.gears.proportions import proportion


def exact(wheel, pinion, **options):
    return PairSpec(wheel, pinion, **{"module": 1, "printer": "exact", **options})


@pytest.mark.parametrize(
    ("teeth", "mate", "roll_angle", "tip_radius", "digits"),
    [
        (16, 6, 14.70086, 9.31512, 5),
        (6, 16, 46.63118, 4.37179, 5),
        (16, 7, 15.884114, 9.376976, 6),
        (1000, 6, 0.261173, 501.425242, 6),
        (6, 1000, 62.105109, 4.438586, 6),
    ],
)
def test_tips_of_the_radial_pair(teeth, mate, roll_angle, tip_radius, digits):
    figures = build(exact(teeth, mate)).figures
    assert round(figures["wheel_tip_roll_angle"], digits) == roll_angle
    assert round(figures["wheel_tip_diameter"] / 2, digits) == tip_radius


def test_contact_ratio_and_root_of_16_6():
    design = build(exact(16, 6))
    assert round(design.figures["contact_ratio"], 5) == 1.43056
    assert round(design.figures["pinion_root_diameter"] / 2, 5) == 1.18488
    measured = next(check.value for check in design.checks if check.code == "contact-ratio")
    assert measured == pytest.approx(1.43056, abs=0.05)


def test_tip_solver_agrees_with_scipy_over_the_whole_range():
    rng = random.Random(1)
    counts = [3, 4, 5, 6, 7, 12, 50, 333, 1000, 1999, 2000]
    cases = [(teeth, mate) for teeth in counts for mate in counts]
    cases += [(teeth, rng.randint(3, 2000)) for teeth in range(3, 2001, 7)]
    for teeth, mate in cases:
        backlash, radius, circle = rng.choice([0, 0.3]), teeth / 2, mate / 4

        def point(t, radius=radius, circle=circle):
            carried = t * circle / radius
            x = (radius + circle) * math.cos(carried) - circle * math.cos(carried + t)
            return x, (radius + circle) * math.sin(carried) - circle * math.sin(carried + t)

        half = math.pi / (2 * teeth) - backlash / (4 * radius)
        last = min(math.pi, 2.5 * radius / circle)
        tip = brentq(lambda t, half=half: math.atan2(*point(t)[::-1]) - half, 1e-9, last, xtol=1e-14)
        found = proportion(exact(teeth, mate, backlash=backlash).form).wheel.addendum
        assert radius + found == pytest.approx(math.hypot(*point(tip)), abs=1e-8), (teeth, mate)


THICKNESS = {
    0.2: (3.824, 1.152, 3.757, 1.529),
    0.275: (3.43, 1.4382, 3.44, 1.732),
    0.3: (3.32, 1.4998, 3.35, 1.777),
    0.4: (2.98, 1.666, 3.069, 1.900),
    0.5: (2.687, 1.763, 2.824, 1.973),
}


@pytest.mark.parametrize("share", THICKNESS)
@pytest.mark.parametrize("teeth", [14, 20])
def test_thickness_table(share, teeth):
    base, tip = THICKNESS[share][:2] if teeth == 14 else THICKNESS[share][2:]
    spec = exact(teeth, teeth, module=2, rolling_diameter=2 * share * teeth)
    assert tooth_thickness(spec, "wheel", teeth - 2) == pytest.approx(base, abs=0.006)
    assert tooth_thickness(spec, "pinion", teeth + 2) == pytest.approx(tip, abs=0.001)
    figures = build(spec).figures
    assert figures["wheel_base_thickness"] == pytest.approx(base, abs=0.006)
    assert figures["wheel_tip_thickness"] == pytest.approx(tip, abs=0.001)


@pytest.mark.parametrize(
    ("leaves", "addenda"),
    [(6, (1.259, 1.303, 1.315, 1.328)), (8, (1.403, 1.459, 1.475, 1.491)), (12, (1.626, 1.700, 1.721, 1.743))],
)
def test_bs_978_wheel_addenda(leaves, addenda):
    for ratio, addendum in zip((3, 6, 8, 12), addenda, strict=True):
        figures = build(exact(leaves * ratio, leaves, profile="clock")).figures
        assert figures["wheel_addendum"] == pytest.approx(addendum, abs=0.001)
        assert figures["wheel_dedendum"] == pytest.approx(math.pi / 2)
        assert figures["pinion_dedendum"] == pytest.approx(addendum + 0.4, abs=0.001)


@pytest.mark.parametrize(
    ("leaves", "tip", "thickness", "addendum", "radius"),
    [
        (10, None, 1.05, 0.525, 0.525),
        (8, None, 1.05, 0.670, 0.700),
        (7, None, 1.05, 0.855, 1.050),
        (11, None, 1.25, 0.625, 0.625),
        (12, "medium", 1.25, 0.805, 0.840),
        (12, "high", 1.25, 1.050, 1.250),
    ],
)
def test_bs_978_leaves_on_the_polygon(leaves, tip, thickness, addendum, radius):
    design = build(exact(60, leaves, profile="clock", leaf_tip=tip))
    corners = [complex(x, y) for x, y in design.parts["pinion"].outline.exterior.coords[:-1]]
    face = [z for z in corners if abs(z) >= leaves / 2 - 1e-9 and z.real > 0 and -1e-9 <= z.imag < 1]
    face.sort(key=abs)
    first, middle, last = face[0], face[len(face) // 2], face[-1]
    assert leaves * math.atan2(first.imag, first.real) == pytest.approx(thickness)
    assert abs(last) == pytest.approx(leaves / 2 + addendum)
    twice_area = abs(((middle - first) * (last - first).conjugate()).imag)
    assert abs(first - middle) * abs(middle - last) * abs(last - first) / (2 * twice_area) == pytest.approx(radius)
