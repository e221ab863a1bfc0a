"""Offers of a planetary stage in front of another kind."""

from functools import cache, partial

from cyclogear.commands.gearbox.coaxial import gearbox_offers, named_spec
from cyclogear.commands.gearbox.spec import GearboxSpec
from cyclogear.errors import DesignError, Misfit, UnsoundError
from cyclogear.hardware.spec import MotorOptions
from cyclogear.housings.coaxial.mass import least_mass
from cyclogear.inputs.options import options_of
from cyclogear.inputs.ratios import RANGES
from cyclogear.sizing import policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Family, Offer
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.loads import efficiency
from cyclogear.stages.planetary.sizing import leading
from cyclogear.stages.planetary.sizing.load import Load
from cyclogear.stages.planetary.sizing.modules import WORTH_WITHIN_TOLERANCE
from cyclogear.stages.planetary.spec import PlanetarySpec

# Behind a planetary stage, a cycloidal one has at least this ratio, and passes on at least this share of its power.
_LEAST_DRIVEN_RATIO = 8
_LEAST_DRIVEN_EFFICIENCY = 0.4
# In mm: the shafts that may join two stages. Each has a bearing that is easy to buy.
_COUPLING_SHAFTS = (5.0, 8.0, 10.0, 12.0, 17.0, 25.0, 40.0)
# A stage is at least this many times as wide as its shaft.
_SHAFTS_ACROSS = 7


def mixed_offers(job: GearboxSpec, driven: str, duty: Duty) -> list[Offer[Gearbox]]:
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
    spec = named_spec(PlanetarySpec, job, counts.ratio, ["thickness"], profile="involute")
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

    @cache
    def rears() -> list[Offer[Gearbox]]:
        try:
            return gearbox_offers(job, driven, ratio, of_rear, without=options_of(MotorOptions), shaft_diameter=shaft)
        except DesignError:
            return []

    def members(needed: float) -> list[Offer[Gearbox]]:
        most = min(leading.coupling_torque(spec, shaft), leading.most_from_motor(spec, counts))
        is_needless = thinner and leading.coupling_torque(spec, thinner) >= on_shaft(needed, _LEAST_DRIVEN_EFFICIENCY)
        if most < leading.LEAST_EFFICIENCY * on_shaft(needed, 1.0) or (needed and is_needless):
            return []
        return [policy.only_lightest(rears(), together, least_cost, gain)] if rears() else []

    return Family(least_cost(least_mass(_SHAFTS_ACROSS * shaft, 0.0, job.made_of, 0.0)), members)
