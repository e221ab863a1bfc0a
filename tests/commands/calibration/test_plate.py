import numpy as np
import pytest

from cyclogear import CalibrateSpec, build


def test_the_plate_has_each_fit_for_each_part():
    design = build(CalibrateSpec(bearing="625", pin_diameter=3, shaft_diameter=8))
    plate = design.parts["test-plate"]
    pieces = [piece for layer in plate.layers for piece in getattr(layer.shape, "geoms", [layer.shape])]
    holes = np.array([2 * hole.distance(hole.centroid) for piece in pieces for hole in piece.interiors])
    for size in (16, 3, 8):
        for fit in map(float, design.figures["fits"].split(",")):
            assert np.abs(holes - size - fit).min() == pytest.approx(0, abs=1e-3), (size, fit)
    assert not design.failures


def test_it_says_how_to_keep_what_is_found(cli):
    said = cli("calibrate -o plate.stl").err
    assert all(word in said for word in ("[printers.", "bearing-fit", "pin-fit", "pivot-clearance"))
