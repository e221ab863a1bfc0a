"""Whether any two bodies ever take up the same space."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from cyclogear.checks.survey import Survey
from cyclogear.model.findings import Check, Remedy, judge


class Collision(NamedTuple):
    """Two bodies that overlap, and an input angle at which they do."""

    first: str
    second: str
    angle: float


def check_collisions(surveys: Sequence[Survey], remedy: Remedy) -> Check:
    """No two bodies overlap at any of the angles. There is a survey for each tilt."""
    found, count = collisions(surveys), sum(len(survey.own) for survey in surveys)
    finding = f"No two of the {count} bodies overlap, in {len(surveys[0].angles)} positions."
    if found:
        more = f"; so do {len(found) - 1} more pairs" if len(found) > 1 else ""
        first = found[0]
        finding = f"{first.first} and {first.second} overlap with the input at {np.degrees(first.angle):.1f}°{more}."
    return judge("collision", not found, len(found), 0, finding, remedy)


def collisions(surveys: Sequence[Survey]) -> list[Collision]:
    """Every pair of bodies that overlaps at one of the angles by more than their polygons' error."""
    found = [collision for survey in surveys for collision in _parallel(survey)]
    return found + [collision for pair in combinations(surveys, 2) for collision in _crossing(*pair)]


def _crossing(survey: Survey, another: Survey) -> Iterator[Collision]:
    from cyclogear.model.poses import meeting

    for one, other in product(survey.own, another.own):
        if (angle := meeting(one, other, survey.angles, -survey.slack)) is not None:
            yield Collision(one.name, other.name, angle)


def _parallel(survey: Survey) -> list[Collision]:
    found = {}
    for encounter in (encounter for encounter in survey.encounters if not encounter.is_foreign):
        hits = encounter.beside(-survey.slack)
        for pair in np.flatnonzero(hits.any(axis=1)).tolist():
            one, other = encounter.bodies(pair)
            found[one.name, other.name] = Collision(one.name, other.name, float(survey.angles[hits[pair].argmax()]))
    return list(found.values())
