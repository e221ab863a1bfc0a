"""Whether any two bodies ever take up the same space."""

from typing import NamedTuple

import numpy as np

from cyclogear.checks.survey import Survey
from cyclogear.model.findings import Check, Remedy, judge


class Collision(NamedTuple):
    """Two bodies that overlap, and an input angle at which they do."""

    first: str
    second: str
    angle: float


def check_collisions(survey: Survey, remedy: Remedy) -> Check:
    """No two bodies overlap at any of the survey's angles."""
    found = collisions(survey)
    finding = f"No two of the {len(survey.bodies)} bodies overlap, in {len(survey.angles)} positions."
    if found:
        more = f"; so do {len(found) - 1} more pairs" if len(found) > 1 else ""
        first = found[0]
        finding = f"{first.first} and {first.second} overlap with the input at {np.degrees(first.angle):.1f}°{more}."
    return judge("collision", not found, len(found), 0, finding, remedy)


def collisions(survey: Survey) -> list[Collision]:
    """Every pair of bodies that overlaps at one of the angles by more than their polygons' error."""
    found = {}
    for encounter in survey.encounters:
        hits = encounter.beside(-survey.slack)
        for pair in np.flatnonzero(hits.any(axis=1)).tolist():
            one, other = encounter.bodies(pair)
            found[one.name, other.name] = Collision(one.name, other.name, float(survey.angles[hits[pair].argmax()]))
    return list(found.values())
