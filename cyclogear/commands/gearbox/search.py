"""One search over all kinds of machine."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import chain, islice

from cyclogear import limits
from cyclogear.commands.gearbox import kinds
from cyclogear.commands.gearbox.kinds import Entry
from cyclogear.commands.gearbox.spec import KINDS, MIXED_KINDS, GearboxSpec
from cyclogear.errors import DesignError
from cyclogear.housings.coaxial.shell import MOST_MOTOR_WIDTHS
from cyclogear.sizing import choosing, policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Offer

# To survive its motor's stall, a machine may be this many times as wide as that motor. If none then survives, the
# usual bound holds.
_MOTOR_WIDTHS_TO_SURVIVE = 3


class Search:
    """`refusals` says for each kind that has no offers why it has none."""

    def __init__(self, job: GearboxSpec) -> None:
        self.job, self.refusals = job, dict[str, str]()
        self.duty = Duty(
            job.torque or 0.0, job.stall_torque or 0.0, job.diameter or math.inf, bool(job.diameter), job.allowed_error
        )
        self._offers: dict[tuple[str, Duty], list[Offer[Entry]]] = {}

    @property
    def kinds(self) -> list[str]:
        """The one asked for, or all. A split ring gets a first stage only if it cannot make the ratio alone."""
        if self.job.kind:
            return [self.job.kind]
        is_steep = self.job.target > limits.SPLIT_RING_RATIO[1]
        return [*KINDS, *(kind for kind in MIXED_KINDS if is_steep or not kind.endswith("split-ring"))]

    def lightest(self, among: Sequence[str], below: float = math.inf) -> Iterator[Entry]:
        """Each of these kinds that does the job, from the best on, as far as they cost less than so many g."""
        duty = self._within(_MOTOR_WIDTHS_TO_SURVIVE)

        def surviving(found: Candidate[Entry]) -> Candidate[Entry]:
            return choosing.surviving(partial(self.offers, found.machine.kind), duty, found)

        ranking = policy.best_of_each([policy.below(self.offers(kind, duty), below) for kind in among], duty.needed)
        leaders = [surviving(first) for first in islice(ranking, 1)]
        for found in islice(ranking, 1):
            # If the lightest had to grow to survive its motor, the next may now beat it.
            leaders.append(surviving(found) if found.cost < leaders[0].cost else found)
        yield from (found.machine for found in chain(sorted(leaders, key=lambda leader: leader.cost), ranking))

    def strongest(self, among: Sequence[str]) -> Entry | None:
        """The strongest machine of these kinds; or the lightest, if all are out of proportion to their motor."""
        duty = self._within(MOST_MOTOR_WIDTHS)
        if duty.is_stall and len(among) > 1:
            # A first stage only adds parts to a machine whose motor must be turned down anyway.
            among = [kind for kind in among if kind in KINDS]
        found = choosing.strongest([offer for kind in among for offer in self.offers(kind, duty)], duty)
        if not found and duty != self.duty:
            found = policy.lightest((offer for kind in among for offer in self.offers(kind, self.duty)), 0.0)
        return found.machine if found else None

    def offers(self, kind: str, duty: Duty) -> list[Offer[Entry]]:
        """Those of one kind, which remember what they have worked out."""
        if (kind, duty) not in self._offers:
            try:
                self._offers[kind, duty] = kinds.offers(self.job, kind, duty)
            except DesignError as refusal:
                self._offers[kind, duty], self.refusals[kind] = [], str(refusal)
        return self._offers[kind, duty]

    def why_none(self, kind: str) -> str:
        """Why a kind has no machine at all for the job, however weak."""
        if kind in self.refusals:
            return self.refusals[kind]
        for duty in (self.duty._replace(widest=math.inf, is_room=False), Duty()):
            if found := policy.lightest(self.offers(kind, duty), 0.0):
                entry = found.machine
                if not self.duty.admits(entry.width):
                    return f"It is {entry.width:.4g} mm across, and cannot be made in {self.duty.widest:g}."
                error = abs(entry.ratings.ratio / float(self.job.target) - 1)
                return f"Its nearest ratio is {entry.ratings.ratio:.6g}, which is {100 * error:.2g} % off."
        return "None of its sizes goes together with these options."

    def _within(self, motor_widths: float) -> Duty:
        """For a stall alone, a machine stays in proportion to its motor."""
        motor = self.job.motor_face
        is_bound = motor and self.duty.is_stall and not self.duty.is_room
        return self.duty._replace(widest=motor_widths * motor.width) if motor and is_bound else self.duty
