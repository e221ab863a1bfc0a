"""Bolting a gearbox down, and a load to it: the drawing of both faces, and the output shaft."""

import io
import re
from dataclasses import replace

import numpy as np
import pytest
from ezdxf import recover

from cyclogear import DesignError, DriveSpec, OutputSpec, PlanetarySpec, build, render
from tests.support import solids
from tests.support.gearboxes import built, centre, copies, met, spot, top
from tests.support.planar import named

USUAL = DriveSpec(15, diameter=80, motor="nema17")
# With the nuts that the load's screws go into, and the part that it lies on.
GEARBOXES = {
    "drive": (USUAL, "load-nut", "output-cap"),
    "planetary": (PlanetarySpec(5, motor="nema17"), "load-nut", "output-cap"),
    "turning ring": (DriveSpec(20, output_member="ring", motor="nema17"), "arm-nut", "cover"),
    "laser": (DriveSpec(15, printer="laser", thickness=4), "load-nut", "output-cap"),
}


def drawn(design):
    """The circles and the texts of the left view and of the right one, each about its own centre."""
    document, audit = recover.read(io.BytesIO(render(design, "dxf", OutputSpec(part="mounting"))))
    assert not audit.errors
    entities = list(document.modelspace())
    circles = [(complex(*one.dxf.center.vec2), 2 * one.dxf.radius) for one in entities if one.dxftype() == "CIRCLE"]
    texts = [(one.dxf.insert.x, one.dxf.text) for one in entities if one.dxftype() == "TEXT"]
    for side in (-1, 1):
        own = [circle for circle in circles if circle[0].real * side > 0]
        middle = max(own, key=lambda circle: circle[1])[0] if own else 0
        yield [(at - middle, size) for at, size in own], " ".join(text for x, text in texts if x * side > 0)


def screws_in(view):
    """Their places, their size, and the least and the most that they go in."""
    circles, text = view
    size, least, most = map(float, re.search(r"M([\d.]+) x your plate \+ ([\d.]+) to ([\d.]+) mm", text).groups())
    return [at for at, across in circles if abs(at) > 1 and across == pytest.approx(size)], size, least, most


@pytest.mark.parametrize("side", [-1, 1], ids=["the case", "the load"])
@pytest.mark.parametrize("name", GEARBOXES)
def test_screws_as_drawn_pass_their_nuts_and_meet_nothing(name, side):
    spec, load_nuts, face = GEARBOXES[name]
    design = built(spec)
    places, size, least, most = screws_in(list(drawn(design))[side > 0])
    nuts, level = copies(design, load_nuts if side > 0 else "mounting-nut"), top(named(design, face)) * (side > 0)
    assert len(places) == len(nuts) and most - least >= 1
    for seen in places:
        at = seen if side > 0 else -seen.conjugate()
        nut = min(nuts, key=lambda nut: abs(centre(nut) - at))
        assert abs(centre(nut) - at) < 0.01 and nut.part.purchase.size == f"M{size:g}"
        assert -1e-6 <= least - (level - nut.z if side > 0 else top(nut)) < 0.1
        others = [body for body in design.bodies if body is not nut]
        assert not met(others, spot(at, size), *sorted((level - side * most, level + side * 99)))


def test_a_compact_drive_is_held_by_longer_screws_into_its_motor():
    design = built(DriveSpec(20, diameter=42, motor="nema17"))
    circles, text = list(drawn(design))[1]
    least, most = map(float, re.search(r"the case.*?plate \+ ([\d.]+) to ([\d.]+)", text).groups())
    cover = top(named(design, "cover"))
    assert (least - cover, most - cover) == pytest.approx((3, 4.2))
    for screw in copies(design, "housing-screw"):
        assert min(abs(at - centre(screw)) for at, _ in circles) < 0.01


def test_the_pilot_is_drawn_as_it_is_made(cli):
    design = built(USUAL)
    circles, text = list(drawn(design))[1]
    flange, cap = named(design, "output-flange"), named(design, "output-cap")
    diameter, height = map(float, re.search(r"pilot Ø([\d.]+), ([\d.]+) high", text).groups())
    assert (diameter, height) == pytest.approx(
        (2 * flange.part.layers[-1].shape.bounds[2], top(flange) - top(cap)), abs=0.05
    )
    assert (pytest.approx(0), diameter) in circles and top(flange) == pytest.approx(design.figures["height"])
    assert b"your plate" in cli("cycloid-drive 15 --diameter 80 --resolution 0.3 --part mounting").out


@pytest.mark.parametrize("spec", [USUAL, PlanetarySpec(5, diameter=80)])
def test_an_output_shaft_turns_with_the_flange_stands_out_and_is_rated(spec):
    design = built(replace(spec, output_shaft_diameter=8))
    shaft, figures = named(design, "output-shaft"), design.figures
    assert shaft.part.purchase.item == "steel rod" and shaft.part.size[1] == pytest.approx(8, abs=0.05)
    assert top(shaft) - figures["height"] == pytest.approx(20)
    assert shaft.motion.at(1)[1] == named(design, "output-cap").motion.at(1)[1] != 0
    (key,) = [joint for joint in design.joints if joint.kind == "key" and shaft in joint.others]
    # The flat is 0.8 mm deep, and so 4.8 wide. The set screw's nut would take 0.48 N·m.
    assert figures["limited_by"] == "output shaft key"
    assert figures["torque_limit"] == pytest.approx(25 * 4.8**2 * key.engaged / 12 / 1000)
    assert not solids.overlapping(design, 1.3)
    assert np.isclose([size for at, size in list(drawn(design))[1][0] if abs(at) < 0.01], 8).any()


@pytest.mark.parametrize(
    ("kind", "options", "other"),
    [
        (DriveSpec, {"output_member": "ring"}, "--output-member ring"),
        (DriveSpec, {"hollow_diameter": 8}, "--hollow-diameter"),
        (PlanetarySpec, {"hollow_diameter": 8}, "--hollow-diameter"),
    ],
)
def test_an_output_shaft_needs_a_flange_that_turns_and_is_closed(kind, options, other):
    with pytest.raises(DesignError, match=f"--output-shaft-diameter .*{other}"):
        kind(5, output_shaft_diameter=8, **options)


def test_too_thick_an_output_shaft_is_refused_with_sizes_that_work():
    spec = DriveSpec(15, diameter=60, output_shaft_diameter=30)
    with pytest.raises(DesignError, match="has room for") as refusal:
        build(spec)
    remedies = dict(re.findall(r"--([a-z-]+) (\d+(?:\.\d+)?)", str(refusal.value).split("nearest that works")[1]))
    assert remedies.keys() == {"output-shaft-diameter", "diameter"}
    for name, value in remedies.items():
        assert named(built(replace(spec, **{name.replace("-", "_"): value})), "output-shaft")


def test_a_planetary_gearbox_names_an_output_shaft_that_is_too_thick():
    with pytest.raises(DesignError, match="has room for") as refusal:
        build(PlanetarySpec(5, diameter=80, output_shaft_diameter=50))
    (size,) = re.findall(r"--output-shaft-diameter (\d+)", str(refusal.value))
    assert named(built(PlanetarySpec(5, diameter=80, output_shaft_diameter=size)), "output-shaft")


@pytest.mark.parametrize("spec", [DriveSpec(15, diameter=125), PlanetarySpec(4, diameter=110)])
def test_a_laser_can_cut_the_slot_for_an_output_shafts_nut(spec):
    design = build(replace(spec, output_shaft_diameter=8, printer="laser", resolution=0.3))
    assert [check.finding for check in design.failures] == []
