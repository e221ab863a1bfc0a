"""What each kind of machine offers for a job. A kind that can offer nothing raises DesignError, which says why."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from typing import NamedTuple

from cyclogear.commands.gearbox.coaxial import gearbox_offers, named_spec
from cyclogear.commands.gearbox.mixed import mixed_offers
from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError
from cyclogear.inputs.spec import Spec
from cyclogear.model.design import Design
from cyclogear.sizing import policy
from cyclogear.sizing.duty import Concession, Duty
from cyclogear.sizing.policy import Candidate, Family, Offer
from cyclogear.stages.builder import build_gearbox
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.spur import choice as spur
from cyclogear.stages.spur.builder import build_train
from cyclogear.stages.spur.choice import TrainChoice
from cyclogear.stages.spur.spec import TrainSpec
from cyclogear.strength.ratings import Ratings, ratings_of


class Entry(NamedTuple):
    """A machine that has all its sizes. Its `mass` is an estimate in g, and its `width` is in mm.

    `spec` is for the command that makes this kind, and `pins` are the options that make it choose this very machine.
    """

    kind: str
    title: str
    mass: float
    width: float
    ratings: Ratings
    concessions: Sequence[Concession]
    spec: Spec
    pins: Mapping[str, object]
    build: Callable[[], Design]


def offers(job: GearboxSpec, kind: str, duty: Duty) -> list[Offer[Entry]]:
    """Those of one kind."""
    if kind == "train":
        return _trains(job, duty)
    first, *others = kind.split(",")
    if others and others[-1] != first:
        gearboxes = mixed_offers(job, others[-1], duty)
    else:
        gearboxes = gearbox_offers(job, first, job.target, duty, len(others) + 1 if others else None)

    def entered(candidate: Candidate[Gearbox]) -> list[Offer[Entry]]:
        gearbox = replace(candidate.machine, target=job.target)
        entry = Entry(
            kind=kind,
            title=gearbox.title,
            mass=gearbox.mass,
            width=gearbox.width,
            ratings=gearbox.ratings,
            concessions=gearbox.concessions,
            spec=gearbox.spec,
            pins=gearbox.options,
            build=partial(build_gearbox, gearbox),
        )
        return [Candidate(candidate.cost, candidate.strength, entry)]

    return policy.changed(gearboxes, entered)


def _trains(job: GearboxSpec, duty: Duty) -> list[Offer[Entry]]:
    """One for each profile. A train's mass is known only from its parts, so one that may win is built."""
    # A train that works needs ball bearings.
    spec = named_spec(TrainSpec, job, job.target, bearings="ball" if duty.needed else "plain", tolerance=job.tolerance)

    def built(own: TrainSpec, choice: TrainChoice, _: float) -> list[Offer[Entry]]:
        design = _built_train(own)
        mass, ratings = float(design.figures["mass"] or 0), ratings_of(design.figures)
        entry = Entry("train", design.title, mass, max(choice.sized.size[:2]), ratings, [], own, {}, lambda: design)
        return [Candidate(mass, duty.strength(ratings), entry)]

    def sized(own: TrainSpec, _: float) -> list[Offer[Entry]]:
        try:
            own, choice = _chosen_train(own, job.allowed_error)
        except DesignError:
            return []
        if not duty.admits(max(choice.sized.size[:2])):
            return []
        least = spur.least_mass(choice.sized, own.made_of)
        # Cycloidal teeth are the weaker, so their train is no lighter than this one could be.
        radial = [Family(least, partial(sized, replace(spec, profile="radial")))] if own.profile == "involute" else []
        return [Family(least, partial(built, own, choice)), *radial]

    return [Family(0.0, partial(sized, replace(spec, profile="involute")))]


def _chosen_train(spec: TrainSpec, allowed_error: float) -> tuple[TrainSpec, TrainChoice]:
    """A train is exact unless it is told otherwise, and some ratios have a factor that no gear has."""
    try:
        return spec, spur.choose(spec)
    except DesignError:
        near = spec.filled(tolerance=allowed_error)
        return near, spur.choose(near)


@lru_cache(maxsize=4)
def _built_train(spec: TrainSpec) -> Design:
    """A search may ask for the same train more than once."""
    return build_train(spec)
