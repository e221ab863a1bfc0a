"""Random requests, and what must hold of any answer to them.

A `reasonable` request must be built. A wild one may be refused, clearly.
"""

import json
import math
import re
import tempfile
from fractions import Fraction
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import shapely

import cyclogear
from cyclogear import OutputSpec
from cyclogear.commands.registry import COMMANDS, spec_type
from cyclogear.designfiles.reading import read_entries
from cyclogear.designfiles.saving import design_file
from cyclogear.inputs.options import REQUIRED, flag, options_of
from tests.support import meshes, solids
from tests.support.bodies import find_collisions

SPOKES = ("straight", "curved")
_WEIGHTS = {"pair": 5, "cycloid-drive": 4, "train": 2}
_WILD_COUNTS = (3, 4, 5, 6, 7, 9, 12, 13, 24, 60, 199, 200, 2000)


def _some(rng, chance, **options):
    return {name: rng.choice(values) for name, values in options.items() if rng.random() < chance}


def _reasonable_pair(rng):
    pinion = rng.randint(6, 30)
    options = {"wheel": rng.randint(6, 120), "pinion": pinion, "module": rng.choice([1, 1.25, 1.5, 2, 2.5, 3, 5, 8])}
    circles = [options["module"] * min(pinion, options["wheel"]) * share for share in (0.25, 0.35, 0.5)]
    if rng.random() < 0.12:
        options |= {"wheel": rng.randint(12, 50), "pinion": max(pinion, 12), "shaft_angle": rng.choice([30, 60, 90])}
        return options | _some(rng, 0.3, profile=["involute"], hub=[True], torque=[0.5], bore_shape=["d", "hex"])
    options |= rng.choice(
        [
            {},
            {"wheel": rng.randint(3, 400), "pinion": rng.randint(3, 12)},
            {"addendum": rng.uniform(0.7, 1.2)},
            {"rolling_diameter": rng.choice(circles)},
            {"rolling_diameter": rng.choice(circles), "coast_rolling_diameter": rng.choice(circles)},
            {"internal": True, "wheel": pinion + rng.randint(1, 60), "mounting_holes": rng.choice([0, 3, 4])},
            {"rack": True, "wheel": rng.randint(3, 40)},
            {
                "profile": "involute",
                **_some(
                    rng, 0.3, pressure_angle=[14.5 if min(pinion, options["wheel"]) > 11 else 20, 25], chamfer=[0.2]
                ),
            },
            {
                "profile": "involute",
                "wheel": rng.randint(30, 90),
                "pinion_shift": 0.3,
                "wheel_shift": rng.choice([-0.3, 0, 0.4]),
            },
            {"profile": "involute", "internal": True, "wheel": max(pinion + 16, 40), "pinion": max(pinion, 14)},
            {"profile": "involute", "rack": True, "wheel": rng.randint(3, 40), **_some(rng, 0.5, chamfer=[0.3])},
            {"profile": "clock", "wheel": pinion * rng.randint(1, 12)},
            {"profile": "lantern", "wheel": pinion * rng.randint(2, 8), "module": rng.choice([2, 3, 5])},
            {"wheel": rng.randint(60, 120), "spokes": rng.randint(3, 6), "spoke_style": rng.choice(SPOKES)},
        ]
    )
    if options.get("profile") == "lantern":
        return options | _some(rng, 0.4, pin_style=["dowel"], thickness=[3, 8], backlash=[0.2, 0.4])
    options |= _some(rng, 0.25, backlash=[0, 0.1, 0.4], fillet=[0], torque=[0.1, 5], thickness=[2, 5, 12])
    options |= _some(rng, 0.25, bore_shape=["d", "hex", "keyway"], hub=[min(pinion, options["pinion"]) > 9])
    return options | _some(rng, 0.12, helix_angle=[-30, 15, 45], herringbone=[True])


def _bought_parts(rng, ratio):
    return rng.choice(
        [
            {"cam_bearing": rng.choice(["6703", "6800-2RS", "61802", "6001zz", "17x26x5", "12x20x5"])},
            {"output_bearing": rng.choice(["6706", "6810", "6814", "6006", "35x50x6", "plain"])},
            {"ring_roller_bearing": rng.choice(["623", "mr105", "684"])},
            {
                "output_roller_bearing": rng.choice(["mr105", "688", "mr126"]),
                "output_member": rng.choice(["flange", "ring"]),
            },
            {"hollow_diameter": rng.choice([5, 8, 12, 20])},
            {
                "motor": "custom",
                "motor_circle_diameter": rng.choice([19, 25, 30, 44]),
                "motor_screws": rng.choice([3, 4, 6]),
            },
            {"ratio": 8 + ratio % 14, "motor": "nema17", "diameter": rng.choice([42, 42.3, 50]), "discs": 2},
        ]
    )


def _reasonable_drive(rng):
    ratio = rng.choice([rng.randint(3, 12), rng.randint(8, 40), rng.randint(8, 40), rng.randint(3, 200)])
    options = {"ratio": ratio} | _some(
        rng, 0.4, discs=[1, 2, 3], motor=["nema11", "nema14", "nema17", "nema17", "nema23", "nema34"]
    )
    options |= _some(rng, 0.25, ring_pin_style=["printed", "dowel", "roller"], output_member=["ring"])
    options |= _some(
        rng, 0.2, clearance_method=["pin-circle", "both", "shaped"], output_pins=[4, 5, 6, 7], thickness=[5, 6, 8]
    )
    options |= _some(rng, 0.15, output_support=["single", "double"], speed=[100, 2000], disc_only=[True])
    options |= _some(
        rng, 0.1, bearing_fit=[0.1, 0.25], pin_fit=[0.1, 0.25], output_hole_clearance=[0.1, 0.4], study=[20]
    )
    options |= _some(rng, 0.15, motor_torque=[0.1, 0.3, 1])
    if options.get("motor") == "nema34":
        return options | {"pin_circle_diameter": max(150, 2.5 * ratio)}
    if rng.random() < 0.2:
        return {"ratio": ratio} | _bought_parts(rng, ratio) | _some(rng, 0.3, discs=[1, 3], output_support=["single"])
    size = max(125, 2.5 * ratio) * rng.uniform(1, 1.5)
    has_flange = not options.keys() & {"output_member", "disc_only"}
    return options | rng.choice(
        [
            {},
            {"diameter": round(size)} | _some(rng, 0.5 * has_flange, output_shaft_diameter=[8]),
            {"pin_circle_diameter": round(size * 0.8, 1)},
            {
                "torque": rng.choice([1, 5, 30]),
                "material": rng.choice(["pla", "nylon", "pom", "pa-cf", "brass", "steel"]),
            },
            {"roller_diameter": rng.choice([4, 5, 6.35, 7.3])},
            {"bore": rng.choice([22, 24, 27.5, 32])},
            {"shortening": rng.uniform(0.3, 0.5) if ratio < 8 else rng.uniform(0.5, 0.8)},
        ]
    )


def _reasonable_drawing(rng, inside):
    options = {
        "cusps": rng.choice([2, 3, 4, 5, 7, 9, "5/2", "7/3", "7/2", "3/2", "8/3", *([] if inside else [1, "1/2"])])
    }
    options |= _some(rng, 0.4, train=["compound"], module=[1, 1.5, 2.5, 4], pen_offset=[0, 3, 8, 20, 45])
    return options | _some(rng, 0.2, pen_diameter=[3, 8, 10, 14], pen_length=[25, 140], thickness=[3, 10])


def _reasonable_piston(rng):
    options = {"modulus": rng.randint(2, 8)}
    return options | _some(rng, 0.35, module=[1.5, 2.5, 4], planet_teeth=[12, 15, 16, 21], thickness=[3, 10])


def _reasonable_train(rng):
    if rng.random() < 0.15:
        return {"ratio": rng.choice([4, 12, 16, 24, 36]), "reverted": True} | _some(rng, 0.5, profile=["clock"])
    options = {"ratio": rng.choice([2, 7, 12, 45, 60, 100, 360, 1440, "3.1416", "29.53", "365.25", "191/23"])}
    options |= _some(
        rng, 0.3, profile=["clock", "lantern", "involute"], spokes=[4, 5], bearings=["ball"], step_up=[True]
    )
    options |= _some(rng, 0.2, direction=["same", "opposite"], module=[1, 2, 3], motor=["nema17", "nema23"])
    options |= _some(rng, 0.15, hunting=[True], torque=[0.2, 2], thickness=[4, 6], speed=[100])
    return options | {"tolerance": 0.001}


def _reasonable_planetary(rng):
    return _reasonable_set(rng) | _some(rng, 0.25, profile=["involute"])


def _reasonable_set(rng):
    if (kind := rng.random()) < 0.5:
        options = {"ratio": rng.choice([13, 20, 25, 30, 50, 64, 70, 100, 121, 300, 1000])}
        if kind < 0.2:
            options = {"ratio": rng.choice([30, 45, 50, 85, 100, 174, 300, 500]), "split_ring": True}
        elif rng.random() < 0.2:
            options["helix_angle"] = rng.choice([15, -25])
        return options | _some(rng, 0.4, motor=["nema14", "nema17", "nema23"], torque=[1, 4, 10])
    options = {"ratio": rng.choice([3, 4, "4.5", 5, "16/3", 6, 7, 8, 10, 12])}
    options |= _some(rng, 0.35, motor=["nema14", "nema17", "nema23"], herringbone=[True])
    options |= _some(rng, 0.15, helix_angle=[15, -25])
    options |= _some(rng, 0.2, output_support=["single"], thickness=[6, 8], motor_torque=[0.1, 0.3, 1])
    if options["ratio"] in (4, "4.5", 5) and rng.random() < 0.4:
        return options | {"diameter": rng.choice([90, 110]), "output_shaft_diameter": 8}
    return options | _some(rng, 0.2, module=[1.5, 2], torque=[1, 3])


def _reasonable_gearbox(rng):
    if rng.random() < 0.3:
        options = {"ratio": rng.choice([48, 60, 100, 150, 240]), "kind": "planetary,cycloidal"}
        if options["ratio"] > 100 and rng.random() < 0.3:
            options["kind"] = "planetary,split-ring"
    else:
        options = {"ratio": rng.choice([2, "4.5", 5, 8, 12, 15, 20, 30, "37.5", 50, 100])}
    options |= _some(rng, 0.5, motor=["nema14", "nema17", "nema23"])
    return (
        options
        | _some(rng, 0.5 * (Fraction(options["ratio"]) > 7), torque=[0.5, 1, 2])
        | _some(rng, 0.2, material=["petg"])
    )


def _reasonable_calibration(rng):
    return _some(
        rng, 0.5, bearing=["623", "6803", "10x19x5"], pin_diameter=[2, 3, 6], shaft_diameter=[3, 8], steps=[3, 7]
    )


def reasonable(rng, command):
    make = {
        "gearbox": _reasonable_gearbox,
        "pair": _reasonable_pair,
        "cycloid-drive": _reasonable_drive,
        "mechanism hypocycloid": lambda rng: _reasonable_drawing(rng, True),
        "mechanism epicycloid": lambda rng: _reasonable_drawing(rng, False),
        "mechanism hypotrochoid": _reasonable_piston,
        "mechanism planetary": _reasonable_planetary,
        "train": _reasonable_train,
        "calibrate": _reasonable_calibration,
    }[command]
    options = make(rng) | _some(rng, 0.4, printer=["resin", "sls", "laser", "exact"], resolution=[0.02, 0.1, 0.2, 0.5])
    is_stacked = (command == "mechanism planetary" and Fraction(options["ratio"]) > 12) or "kind" in options
    needs_printer = is_stacked or any(map(options.get, ("helix_angle", "herringbone", "chamfer", "shaft_angle")))
    if options.get("printer") == "laser" and needs_printer:
        del options["printer"]
    return options


def wild(rng, command):
    """A reasonable request with a few of its options, any of them, pushed anywhere."""
    options, described = reasonable(rng, command), options_of(spec_type(command))
    for name in rng.sample(list(described), rng.randint(1, 4)):
        option = described[name]
        if not option.metavar:
            options[name] = True
        elif option.words and (option.metavar not in ("MM", "NUMBER") or rng.random() < 0.3):
            options[name] = rng.choice(option.words)
        elif option.metavar == "N":
            options[name] = rng.choice(_WILD_COUNTS)
        else:
            options[name] = float(f"{math.exp(rng.gauss(1, rng.choice([1, 2.5]))):.3g}") * (rng.random() > 0.05)
        # These make legal designs of a million points, which are slow and no harder.
        if option.default is not REQUIRED and options.get("sampling", "deviation") != "deviation":
            options["resolution"] = max(options.get("resolution", 0), 0.5)
    return options


def _wild_but_well_formed(rng, command):
    """Values outside their ranges are refused before any geometry, so most of them are drawn again."""
    while True:
        options = wild(rng, command)
        try:
            spec_type(command)(**options)
        except cyclogear.DesignError:
            if rng.random() < 0.9:
                continue
        return options


def requests(rng, count):
    """(command, options, whether the request must be built)"""
    for _ in range(count):
        command = rng.choices(list(COMMANDS), [_WEIGHTS.get(command, 1) for command in COMMANDS])[0]
        is_reasonable = rng.random() < 0.4
        yield command, (reasonable if is_reasonable else _wild_but_well_formed)(rng, command), is_reasonable


def _export_somehow(design, rng):
    """One format, with any output options, whether or not the checks passed."""
    ending = rng.choice(["svg", "dxf", "scad", "stl", "3mf", "html", "csv"])
    options = rng.choice(
        [
            {},
            {"layout": "assembled", "angle": rng.uniform(-720, 720)},
            {"part": rng.choice(list(design.parts))},
            {"bed": "20000x20000"},
            {"animate": True},
            {"dxf_curves": "arcs", "part": rng.choice(list(design.parts))},
        ]
    )
    ending = "svg" if "animate" in options else "dxf" if "dxf_curves" in options else ending
    if not design.is_flat and ending in ("svg", "dxf"):
        ending, options = "stl", {"layout": "assembled"}
    data = cyclogear.render(design, ending, OutputSpec(ignore_checks=True, **options))
    if ending == "stl":
        assert meshes.is_closed(meshes.facets(data)), f"the STL is not closed with {options}"
    elif ending != "3mf":
        data = re.sub(rb'"(corners|triangles)":"[^"]*"', b"", data)
        assert data and not re.search(rb"\b(nan|inf)\b", data), f"{ending} with {options}"
    if ending == "svg":
        assert ElementTree.fromstring(data).find(".//{*}path") is not None


def _assert_flags_exist(command, message):
    known = {flag(name) for kind in (spec_type(command), OutputSpec) for name in options_of(kind)} | {"--help"}
    named = set(re.findall(r"--[a-z][a-z-]*", message))
    assert named <= known, f"{command} has no {named - known}: {message}"


def examine(command, options, must_build, rng):
    """Raise AssertionError unless the request ends well. Returns the refusal's message, or None if it was built."""
    try:
        design = cyclogear.build(spec_type(command)(**options))
        json.dumps(design.report(), allow_nan=False)
        _assert_flags_exist(command, " ".join(check.message for check in design.checks))
        assert not any(check.remedy.is_guess for check in design.failures), design.failures
        _export_somehow(design, rng)
        plate = cyclogear.render(design, "stl")
    except cyclogear.DesignError as error:
        assert not must_build, f"a reasonable request was refused: {error}"
        assert re.search(
            r"\b([Uu]se|Leave out|[Ll]eave it out|nearest|largest|widest|Add|Give|comes first)\b", str(error)
        ), error
        _assert_flags_exist(command, str(error))
        return str(error)
    for part in design.counts:
        assert all(layer.shape.is_valid and not layer.shape.is_empty for layer in part.layers), part.name
    for part in design.parts.values():
        assert len(solids.placed(next(b for b in design.bodies if b.part is part), 0).decompose()) == 1, (
            f"{part.name} is in pieces"
        )
    assert meshes.is_closed(meshes.facets(plate)), "the STL is not closed"
    angle = rng.random()
    # Intersecting solids is slow, so the largest designs get the product's own search, at new angles.
    points = sum(shapely.get_num_coordinates(layer.shape) for body in design.bodies for layer in body.part.layers)
    if points < 25_000 or not design.is_flat:
        assert not (found := solids.overlapping(design, angle * design.travel.mesh_period)), found
    else:
        angles = design.travel.mesh_period * (angle + np.arange(7)) / 7
        assert not (found := find_collisions(design.bodies, angles, design.tolerance)), found
    with tempfile.TemporaryDirectory() as folder:
        (file := Path(folder, "saved.toml")).write_bytes(design_file(design.spec, OutputSpec()))
        again = cyclogear.build(read_entries(file)[0].specs()[0])
    assert cyclogear.render(again, "scad") == cyclogear.render(design, "scad"), "the saved design differs"
    return None
