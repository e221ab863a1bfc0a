"""The search, on candidates that are only a cost, a strength and a name."""

import math
import random
from types import SimpleNamespace

import pytest

from cyclogear.sizing import choosing, policy
from cyclogear.sizing.duty import Duty
from cyclogear.sizing.policy import Candidate, Family
from cyclogear.sizing.ranges import SizeRange, growing
from cyclogear.strength.ratings import Ratings


def family(cost, *members):
    return Family(cost, lambda needed: members)


def never_opened(cost):
    return Family(cost, lambda needed: pytest.fail("a family that could not win was opened"))


def tree(rng, candidates):
    """The candidates in random families, each with a true bound on its cost."""
    if len(candidates) < 3:
        return candidates
    cut = rng.randrange(1, len(candidates))
    halves = candidates[:cut], candidates[cut:]
    return [family(min(own.cost for own in half) * rng.random(), *tree(rng, half)) for half in halves]


@pytest.mark.parametrize("seed", range(20))
def test_any_tree_gives_what_a_look_at_every_candidate_gives(seed):
    rng = random.Random(seed)
    every = [Candidate(rng.uniform(1, 9), rng.randint(1, 12), name) for name in range(30)]
    offers = tree(rng, every)
    for needed in range(14):
        assert policy.lightest(offers, needed) == min((own for own in every if own.strength >= needed), default=None)
    assert policy.strongest(offers) == max(every, key=lambda own: (own.strength, -own.cost))


def test_a_family_that_cannot_win_is_not_worked_out():
    assert policy.lightest([never_opened(5), family(1, Candidate(4, 2, "light"))], 2).machine == "light"
    assert policy.lightest(policy.below([never_opened(5), family(1, Candidate(6, 2, "heavy"))], 5), 2) is None


def test_each_group_gives_its_best_alone_and_the_best_group_comes_first():
    groups = [
        [Candidate(3, 1, "a"), never_opened(4)],
        [Candidate(1, 0, "weak"), Candidate(5, 1, "b"), Candidate(2, 1, "c")],
    ]
    assert [own.machine for own in policy.best_of_each(groups, 1)] == ["c", "a"]


def test_a_family_that_fits_stronger_parts_is_asked_until_it_has_none():
    widening = Family(1, lambda needed: [Candidate(size, size, size) for size in (2, 3, 4) if size >= needed][:1])
    assert policy.strongest([widening]).machine == 4


def test_changed_offers_keep_their_families_closed_until_their_turn():
    offers = policy.changed([family(1, Candidate(2, 4, "a")), never_opened(3)], lambda own: [own._replace(machine="b")])
    assert policy.lightest(offers, 2) == (2, 4, "b")


@pytest.mark.parametrize("cost", [2, 1000])
def test_only_the_lightest_offer_with_the_gain_is_changed(cost):
    def halved(own, needed):
        return [Candidate(own.cost + 10, own.strength / 2, own.machine)]

    offers = [family(1, Candidate(1, 3, "weak"), Candidate(cost, 4, "strong")), never_opened(cost + 1)]
    assert policy.lightest([policy.only_lightest(offers, halved, lambda own: own + 10, 2)], 2) == (
        cost + 10,
        2,
        "strong",
    )


class Rods(SizeRange):
    """A size weighs its square and carries its cube."""

    def __init__(self):
        self.worked_out = []

    def least_cost(self, size):
        return size**2

    def may_reach(self, size, needed):
        return size**3 >= needed

    def offers(self, size, needed):
        self.worked_out.append(size)
        return [Candidate(size**2, size**3, size)]


def test_of_many_sizes_only_the_winner_is_worked_out():
    rods = Rods()
    assert policy.lightest([rods.family(range(1, 200))], 37**3 - 1).machine == 37 and rods.worked_out == [37]


def test_growth_ends_with_the_group_that_is_outgrown():
    rods = Rods()
    offers = growing(
        [[1, 2], [3, 4], [5, 6]], rods.least_cost, lambda group: [rods.family(group)], lambda size: size >= 4
    )
    assert policy.lightest(offers, 100) is None and policy.strongest(offers).machine == 4


def chosen(duty, *machines):
    """Each machine is a mass, a torque limit, a peak and a width. Its gears multiply the motor's torque by 10."""
    built = [
        SimpleNamespace(mass=mass, width=width, ratings=Ratings({"": limit}, {"": peak}, 10, 1))
        for mass, limit, peak, width in machines
    ]

    def offers(duty):
        return [Candidate(own.mass, duty.strength(own.ratings), own) for own in built if duty.admits(own.width)]

    found = choosing.choose(offers, duty)
    return found and found.mass


@pytest.mark.parametrize(("mass", "winner"), [(124, 124), (126, 100)])
def test_surviving_the_motor_is_worth_a_quarter_of_the_mass(mass, winner):
    assert chosen(Duty(2, 0.5), (100, 2, 4, 50), (110, 1.9, 6, 50), (mass, 2, 5, 50)) == winner


def test_a_torque_that_is_out_of_reach_gets_the_strongest_and_a_stall_one_that_is_nearly_as_strong():
    machines = (100, 1, 7.9, 50), (200, 2, 8, 50), (900, 2.1, 10, 50)
    assert chosen(Duty(5), *machines) == 900 and chosen(Duty(0, 5), *machines) == 200


def test_a_motor_that_is_narrower_than_every_machine_gets_the_narrowest_but_a_room_gets_none():
    machines = (100, 1, 2, 50), (200, 4, 8, 70)
    assert chosen(Duty(0, 0.5, 40), *machines) == 100 and chosen(Duty(0, 0.5, math.inf), *machines) == 200
    assert chosen(Duty(0, 0.5, 40, is_room=True), *machines) is None
