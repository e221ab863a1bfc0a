"""Pins that take load once their gaps have closed."""

import math

import numpy as np
import pytest

from cyclogear.stages.cycloidal.analysis.sharing import Contacts, per_contact, pin_phases

# At 100 N/mm. The pins close at the turns 0.3/5 = 0.06, never, 0.1/10 = 0.01, and never.
PINS = Contacts(np.array([[5.0, 0, 10, -4]]), np.array([0.3, 0.1, 0.1, 0.1]), 100)


@pytest.mark.parametrize(
    ("count", "degrees"),
    [(4, [[0, 90, 180], [45, 135, 180]]), (5, [[0, 72, 144, 180], [36, 108, 180, 180]])],
)
def test_pins_move_through_a_pitch_and_stop_at_the_end_of_the_loaded_half(count, degrees):
    assert np.degrees(pin_phases(count, 2)) == pytest.approx(np.array(degrees))


def test_each_candidate_has_its_own_pins():
    assert np.degrees(pin_phases(np.array([3, 4]), 1)) == pytest.approx(np.array([[[0, 120, 180]], [[0, 90, 180]]]))
    assert per_contact([3, 4]).shape == (2, 1, 1)


def test_a_pin_closes_at_its_gap_over_its_lever():
    assert PINS.closing_turns()[0] == pytest.approx([0.06, math.inf, 0.01, math.inf])


@pytest.mark.parametrize(
    ("torque", "turn", "forces"),
    [
        (20 * 10, 0.03, [0, 0, 100 * (0.3 - 0.1), 0]),
        (20 * 5 + 90 * 10, 0.1, [100 * (0.5 - 0.3), 0, 100 * (1 - 0.1), 0]),
    ],
)
def test_the_second_pin_helps_only_once_its_gap_has_closed(torque, turn, forces):
    assert PINS.turns(torque) == pytest.approx([turn])
    assert PINS.forces(torque)[0] == pytest.approx(forces)


def test_a_pin_without_a_lever_carries_nothing_even_if_it_is_tight():
    tight = Contacts(np.array([[10.0, 0]]), np.array(-0.1), 100)
    assert tight.forces_at(np.array([0.0]))[0] == pytest.approx([10, 0])


@pytest.mark.parametrize(("allowed", "torque"), [(90, 20 * 5 + 90 * 10), (np.array([10, 1, 90, 1]), 10 * 5 + 70 * 10)])
def test_the_capacity_is_reached_with_the_first_pin(allowed, torque):
    """The first pin has 10 N at the turn (0.3 + 0.1)/5 = 0.08, where the third has 100·(0.8 − 0.1) = 70 N."""
    assert PINS.capacity(allowed) == pytest.approx(torque)


def test_the_worst_position_of_each_candidate_counts():
    """Without gaps, the longest lever has the 30 N and any other its share."""
    levers = np.array([[[10.0, 5], [8, 8]], [[20, 20], [30, 0]], [[1, 1], [1, 1]]])
    assert Contacts(levers, np.array(0.0), 100).capacity(30) == pytest.approx([30 * 10 + 15 * 5, 30 * 30, 60])


def test_each_candidate_turns_by_itself():
    """The second candidate has the same pins in the other order, and so the same turn."""
    both = Contacts(np.array([PINS.levers, PINS.levers[:, ::-1]]), np.array([[PINS.gaps], [PINS.gaps[::-1]]]), 100)
    assert both.turns(20 * 5 + 90 * 10) == pytest.approx(np.array([[0.1], [0.1]]))
