"""What each kind of machine offers for a job. A kind that can offer nothing raises DesignError, which says why."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import lru_cache, partial
from typing import NamedTuple, TypeVar

from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError, Misfit, UnsoundError
from cyclogear.hardware.spec import MotorOptions
from cyclogear.housings.coaxial.mass import least_mass
from cyclogear.inputs.options import flag, options_of
from cyclogear.inputs.ratios import RANGES
from cyclogear.inputs.spec import Spec
from cyclogear.model.design import Design
from cyclogear.sizing import policy
from cyclogear.sizing.duty import Concession, Duty
from cyclogear.sizing.policy import Candidate, Family, Offer
from cyclogear.stages.builder import build_gearbox
from cyclogear.stages.cycloidal.gearing import CycloidalGearing
from cyclogear.stages.cycloidal.sizing.drive import Drive
from cyclogear.stages.cycloidal.sizing.offers import drive_offers
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.loads import efficiency
from cyclogear.stages.planetary.sizing import chooser as planetary
from cyclogear.stages.planetary.sizing import leading
from cyclogear.stages.planetary.sizing.load import Load
from cyclogear.stages.planetary.sizing.modules import WORTH_WITHIN_TOLERANCE
from cyclogear.stages.planetary.spec import PlanetarySpec
from cyclogear.stages.spur import choice as spur
from cyclogear.stages.spur.builder import build_train
from cyclogear.stages.spur.choice import TrainChoice
from cyclogear.stages.spur.spec import TrainSpec
from cyclogear.strength.ratings import Ratings, ratings_of

Named = TypeVar("Named", bound=Spec)

# The options that are the job's own, and are not simply passed on to a kind.
_OWN = ("ratio", "kind", "tolerance", "diameter")
# Behind a planetary stage, a cycloidal one has at least this ratio, and passes on at least this share of its power.
_LEAST_DRIVEN_RATIO = 8
_LEAST_DRIVEN_EFFICIENCY = 0.4
# In mm: the shafts that may join two stages. Each has a bearing that is easy to buy.
_COUPLING_SHAFTS = (5.0, 8.0, 10.0, 12.0, 17.0, 25.0, 40.0)
# A stage is at least this many times as wide as its shaft.
_SHAFTS_ACROSS = 7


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
        gearboxes = _mixed(job, others[-1], duty)
    else:
        gearboxes = _gearboxes(job, first, job.target, duty, len(others) + 1 if others else None)

    def entered(candidate: Candidate[Gearbox]) -> list[Offer[Entry]]:
        gearbox = replace(candidate.machine, target=job.target)
        found = (kind, gearbox.title, gearbox.mass, gearbox.width, gearbox.ratings, gearbox.concessions, gearbox.spec)
        return [
            Candidate(
                candidate.cost, candidate.strength, Entry(*found, gearbox.options, partial(build_gearbox, gearbox))
            )
        ]

    return policy.changed(gearboxes, entered)


def _named(kind: type[Named], job: GearboxSpec, ratio: Fraction, without: Collection[str] = (), **own: object) -> Named:
    """The spec of a kind's own command, with the job's options."""
    shared = {name: getattr(job, name) for name in options_of(GearboxSpec) if name not in (*_OWN, *without)}
    known = options_of(kind)
    for name, value in shared.items():
        if name not in known and value != options_of(GearboxSpec)[name].default:
            raise DesignError(f"It has no {flag(name)}.")
    text = job.ratio if ratio == job.target and kind is not DriveSpec else str(ratio)
    return kind(text, **{name: value for name, value in shared.items() if name in known} | own)  # type: ignore[call-arg,arg-type]


def _require_range(command: str, ratio: Fraction) -> None:
    low, high = RANGES[command]
    if not low <= ratio <= high:
        raise DesignError(f"It goes from {low}:1 to {high}:1.")


def _gearboxes(
    job: GearboxSpec,
    kind: str,
    ratio: Fraction,
    duty: Duty,
    stages: int | None = None,
    without: Collection[str] = (),
    **own: object,
) -> list[Offer[Gearbox]]:
    """Those of one kind of stage and of this ratio. They leave out some of the job's options, and have others."""
    if kind == "cycloidal":
        whole = Fraction(round(ratio))
        _require_range("cycloid-drive", whole)
        if (error := abs(whole / ratio - 1)) > job.allowed_error + 1e-12:
            raise DesignError(f"Its nearest ratio is {whole}, which is {100 * float(error):.2g} % off.")
        return _drives(_named(DriveSpec, job, whole, without, **own), duty, WORTH_WITHIN_TOLERANCE if error else 1.0)
    is_split = kind == "split-ring"
    _require_range("mechanism planetary --split-ring" if is_split else "mechanism planetary", ratio)
    spec = _named(PlanetarySpec, job, ratio, without, split_ring=is_split, stages=stages, **own)
    specs = planetary.variants(spec)
    if duty.is_room:
        # Only a shell of a given diameter may be compact, and only then is the output's bearing chosen to suit that.
        specs += [replace(own, diameter=duty.widest) for own in specs]
    return planetary.offers(specs, duty)


def _drives(spec: DriveSpec, duty: Duty, factor: float) -> list[Offer[Gearbox]]:
    """Those that fit the duty's room as they are, and those that give something up to fit it."""

    def of(own: DriveSpec) -> list[Offer[Gearbox]]:
        def housed(candidate: Candidate[Drive]) -> list[Offer[Gearbox]]:
            gearbox = Gearbox(own, (CycloidalGearing(own, candidate.machine),))
            return [Candidate(factor * candidate.cost, candidate.strength, gearbox)]

        try:
            return policy.changed(drive_offers(own, duty), housed)
        except Misfit:
            return []

    return [*of(spec), *(of(replace(spec, diameter=duty.widest)) if duty.is_room else [])]


def _mixed(job: GearboxSpec, driven: str, duty: Duty) -> list[Offer[Gearbox]]:
    """Each planetary set that may lead, in front of the stages that make up the ratio."""
    if job.printer == "laser":
        raise DesignError("A carrier with a hub cannot be glued up from sheet.")
    if job.hollow_diameter:
        raise DesignError("The shaft between its stages is solid, which leaves no --hollow-diameter.")
    low, high = RANGES["cycloid-drive" if driven == "cycloidal" else "mechanism planetary --split-ring"]
    low, ratios = max(low, _LEAST_DRIVEN_RATIO), [counts.ratio for counts in leading.LEADING_COUNTS]
    fitting = [counts for counts in leading.LEADING_COUNTS if low <= job.target / counts.ratio <= high]
    if not fitting:
        raise DesignError(f"It goes from {low * min(ratios)}:1 to {high * max(ratios)}:1.")
    return [_led_by(job, counts, driven, shaft, duty) for counts in fitting for shaft in _COUPLING_SHAFTS]


def _led_by(job: GearboxSpec, counts: Counts, driven: str, shaft: float, duty: Duty) -> Family[Gearbox]:
    """With this shaft between the stages, unless its key is too weak or a thinner one's will surely do."""
    spec = _named(PlanetarySpec, job, counts.ratio, ["thickness"], profile="involute")
    ratio, thinner = job.target / counts.ratio, max((own for own in _COUPLING_SHAFTS if own < shaft), default=0.0)
    # A stall reaches the second stage multiplied by the first.
    gain = float(counts.ratio) * efficiency(counts, job.made_of.friction) if duty.is_stall else 1.0
    of_rear = duty._replace(motor_torque=duty.motor_torque * float(counts.ratio), is_room=False)
    least_cost = partial(leading.with_first_stage, job.made_of)

    def on_shaft(needed: float, useful: float) -> float:
        return duty.torque_for(needed, float(job.target) * useful) / (float(ratio) * useful)

    def together(rear: Candidate[Gearbox], needed: float) -> list[Offer[Gearbox]]:
        try:
            gearbox = Gearbox(job, leading.in_front_of(spec, counts, rear.machine.gearings[0], Load(duty, needed)))
        except (Misfit, UnsoundError):
            return []
        if not duty.admits(gearbox.width, abs(gearbox.ratio_error)):
            return []
        cost = gearbox.cost * (WORTH_WITHIN_TOLERANCE if gearbox.ratio_error else 1.0)
        return [Candidate(cost, duty.strength(gearbox.ratings), gearbox)]

    def members(needed: float) -> list[Offer[Gearbox]]:
        most = min(leading.coupling_torque(spec, shaft), leading.most_from_motor(spec, counts))
        is_needless = thinner and leading.coupling_torque(spec, thinner) >= on_shaft(needed, _LEAST_DRIVEN_EFFICIENCY)
        if most < leading.LEAST_EFFICIENCY * on_shaft(needed, 1.0) or (needed and is_needless):
            return []
        try:
            rears = _gearboxes(job, driven, ratio, of_rear, without=options_of(MotorOptions), shaft_diameter=shaft)
        except DesignError:
            return []
        return [policy.only_lightest(rears, together, least_cost, gain)] if rears else []

    return Family(least_cost(least_mass(_SHAFTS_ACROSS * shaft, 0.0, job.made_of, 0.0)), members)


def _trains(job: GearboxSpec, duty: Duty) -> list[Offer[Entry]]:
    """One for each profile. A train's mass is known only from its parts, so one that may win is built."""
    # A train that works needs ball bearings.
    spec = _named(TrainSpec, job, job.target, bearings="ball" if duty.needed else "plain", tolerance=job.tolerance)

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
