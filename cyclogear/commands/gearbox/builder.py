"""Build the lightest machine that does a job, and say why it won."""

from dataclasses import replace

from cyclogear.commands.gearbox.kinds import Entry
from cyclogear.commands.gearbox.search import Search
from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError, at_least, at_most
from cyclogear.inputs.options import options_of
from cyclogear.model.design import Design
from cyclogear.model.findings import Check, Figure, Remedy, judge, roughly
from cyclogear.sizing.duty import concession_notes
from cyclogear.strength.ratings import Ratings

_CRITERIA = (
    "Sturdy means wide ball bearings, thick webs, pins and teeth, and little play. A smaller --diameter can give a "
    "much lighter machine that gives up some of that."
)
# A stepper that turns gives about this share of its holding torque.
_TURNING_SHARE = 0.7
_OWN_COMMAND = Remedy(
    "Use another --kind; or run `cyclogear compare` for this kind's own command, which has more options."
)
# The advice of these checks needs only options that every command has.
_GENERAL_ADVICE = ("shaft-length", "cutter", "overhang")


def build(job: GearboxSpec) -> Design:
    """The winner, checked. One that fails a check gives way to the next kind. It may raise DesignError."""
    search = Search(job)
    ranking, failed = search.lightest(search.kinds), None
    for entry in ranking:
        design = entry.build()
        if not design.failures:
            return _as_winner(job, entry, design, _verdict(search, entry, design, next(ranking, None)))
        failed = failed or _as_winner(job, entry, design, "No machine that does this job passes its checks.")
    if failed:
        return failed
    strongest = search.strongest(search.kinds)
    if not strongest:
        raise _no_machine(search)
    if job.torque:
        raise _too_weak(job, strongest)
    verdict = "No machine in proportion to this motor survives its stall, and none is much stronger than this one."
    return _as_winner(job, strongest, strongest.build(), verdict)


def _as_winner(job: GearboxSpec, entry: Entry, design: Design, verdict: str) -> Design:
    """The design of a kind's own builder, as an answer to the job. Its saved spec names the kind."""
    return replace(
        design,
        spec=job.filled(kind=entry.kind).with_printer(),
        results=[Figure("kind", entry.kind), *design.results],
        headline=["kind", *design.headline],
        checks=[*map(_within_options, design.checks), *check_motor(job, entry.ratings)],
        notes=[
            verdict,
            *(concession_notes(entry.concessions) or [_CRITERIA]),
            *_motor_notes(job, entry.ratings),
            *design.notes,
        ],
        former_names={},
    )


def _verdict(search: Search, winner: Entry, design: Design, second: Entry | None) -> str:
    """Why the winner won, and what came second."""
    job, duty = search.job, search.duty
    survives = bool(duty.motor_torque) and duty.is_survived_by(winner.ratings)
    tasks = [f"carries {duty.torque:g} N·m"] * bool(duty.torque) + ["survives the motor's stall"] * survives
    sturdy = "" if winner.concessions else "sturdy "
    words = (
        f"At {design.figures['mass']:.0f} g this is the lightest {sturdy}machine{' of its kind' if job.kind else ''}"
    )
    words += f" that {' and '.join(tasks) or 'makes this ratio'}."
    if not second:
        return words if job.kind else f"{words} No other kind does."
    words += f" Second came a {second.title} (--kind {second.kind}), of about {roughly(second.mass)} g"
    words += f" and rated at {roughly(second.ratings.limit)} N·m"
    lacks = [own.words for own in second.concessions if own not in winner.concessions]
    lacks += ["too little strength for the stall"] * (survives and not duty.is_survived_by(second.ratings))
    return f"{words}, which has {' and '.join(lacks)}." if lacks else f"{words}."


def check_motor(job: GearboxSpec, ratings: Ratings) -> list[Check]:
    """Whether the motor can push the job's torque through the machine, if both are known."""
    if not (job.torque and job.stall_torque):
        return []
    stall = ratings.from_motor(job.stall_torque)
    finding = f"The motor stalls at {roughly(stall)} N·m at the output, and the job is {job.torque:g}."
    needed = at_least(job.torque / ratings.from_motor(1.0))
    remedy = Remedy(f"Use a higher ratio, or a motor with --motor-torque {needed}.", {"motor_torque": float(needed)})
    return [judge("motor-torque", stall >= job.torque, stall, job.torque, finding, remedy, "warn")]


def _motor_notes(job: GearboxSpec, ratings: Ratings) -> list[str]:
    """Where the motor can hold the job's torque, but may not turn against it."""
    share = job.torque / ratings.from_motor(job.stall_torque) if job.torque and job.stall_torque else 0.0
    if not _TURNING_SHARE < share <= 1:
        return []
    return [
        f"The job needs {100 * share:.0f} % of the motor's holding torque. A stepper gives less while it turns, so use "
        "a higher ratio if it must move that load."
    ]


def _within_options(check: Check) -> Check:
    """A kind's advice may need options that only its own command has. The user is then sent to that command."""
    remedy = check.remedy
    if not remedy or remedy.is_guess or check.code in _GENERAL_ADVICE:
        return check
    is_possible = bool(remedy.changes) and remedy.changes.keys() <= options_of(GearboxSpec).keys()
    return check if is_possible else replace(check, remedy=_OWN_COMMAND)


def _no_machine(search: Search) -> DesignError:
    job = search.job
    reasons = " ".join(f"Not {kind}: {search.why_none(kind)}" for kind in search.kinds)
    if job.kind:
        reasons = f"--kind {job.kind} cannot do this job. {search.why_none(job.kind)}"
    ways = ["another --kind" if job.kind else "fewer options", *(["a larger --diameter"] if job.diameter else [])]
    ways += [] if search.refusals.keys() == {job.kind} and job.target.denominator == 1 else ["a larger --tolerance"]
    return DesignError(f"{'' if job.kind else 'No machine does this job. '}{reasons} Use {', or '.join(ways)}.")


def _too_weak(job: GearboxSpec, strongest: Entry) -> DesignError:
    ratings = strongest.ratings
    ways = ["a stronger --material"]
    ways += ["a larger --diameter"] if job.diameter else []
    ways += ["a motor with a thicker shaft"] if job.motor_face else []
    ways += ["another --kind"] if job.kind else []
    return DesignError(
        f"Nothing {'of this kind ' if job.kind else ''}carries {job.torque:g} N·m. The strongest is a "
        f"{strongest.title}: it takes {roughly(ratings.limit)} N·m, limited by the {ratings.limited_by}. "
        f"Use --torque {at_most(ratings.limit)}, or {', or '.join(ways)}."
    )
