"""Cubic B-splines through points. The few small fits of a STEP file take less time than importing scipy would."""

import numpy as np

from cyclogear.model.arrays import Floats

DEGREE = 3


def through(values: np.ndarray, parameters: Floats) -> tuple[np.ndarray, Floats]:
    """The poles and the knots of the not-a-knot spline that takes these values at these rising parameters."""
    ends = DEGREE + 1
    knots = np.concatenate([np.repeat(parameters[0], ends), parameters[2:-2], np.repeat(parameters[-1], ends)])
    at = parameters[:, None]
    # Cox and de Boor's recursion, for every basis function at every parameter.
    basis = ((knots[:-1] <= at) & (at < knots[1:])).astype(float)
    for degree in range(1, ends):
        widths = knots[degree:] - knots[:-degree]
        rising = (at - knots[:-degree]) / np.where(widths > 0, widths, 1)
        basis = rising[:, :-1] * basis[:, :-1] + (1 - rising[:, 1:]) * basis[:, 1:]
    basis[-1, -1] = 1
    return np.linalg.solve(basis, values), knots
