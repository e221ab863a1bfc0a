"""Offers of gearboxes that have one kind of stage, from the specs of those kinds' own commands."""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError, Misfit
from cyclogear.inputs.options import flag, options_of
from cyclogear.inputs.ratios import RANGES
from cyclogear.inputs.spec import Spec
from cyclogear.sizing import policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Offer
from cyclogear.stages.cycloidal.gearing import CycloidalGearing
from cyclogear.stages.cycloidal.sizing.drive import Drive
from cyclogear.stages.cycloidal.sizing.offers import drive_offers
from cyclogear.stages.cycloidal.spec import DriveSpec
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary.sizing import chooser as planetary
from cyclogear.stages.planetary.sizing.modules import WORTH_WITHIN_TOLERANCE
from cyclogear.stages.planetary.spec import PlanetarySpec

Named = TypeVar("Named", bound=Spec)

# The options that are the job's own, and are not simply passed on to a kind.
_OWN = ("ratio", "kind", "tolerance", "diameter")


def named_spec(
    kind: type[Named], job: GearboxSpec, ratio: Fraction, without: Collection[str] = (), **own: object
) -> Named:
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


def gearbox_offers(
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
        return _drives(
            named_spec(DriveSpec, job, whole, without, **own), duty, WORTH_WITHIN_TOLERANCE if error else 1.0
        )
    is_split = kind == "split-ring"
    _require_range("mechanism planetary --split-ring" if is_split else "mechanism planetary", ratio)
    spec = named_spec(PlanetarySpec, job, ratio, without, split_ring=is_split, stages=stages, **own)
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
