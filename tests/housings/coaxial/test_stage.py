"""Stages, alone and in series."""

import pytest

from cyclogear.housings.coaxial.stage import Speeds, Stage, in_series


def stage(*speeds):
    return Stage(Speeds(*speeds), None, None, None, False)


PLANETARY, CYCLOID, TURNING_RING = stage(1, 0, 1 / 4), stage(1, 0, -1 / 10), stage(1, 1 / 5, 0)


@pytest.mark.parametrize(("one", "output", "ratio"), [(CYCLOID, -0.1, 10), (TURNING_RING, 0.2, 5)])
def test_the_output_is_whichever_member_turns(one, output, ratio):
    assert (one.speeds.output, one.speeds.ratio) == (output, ratio)


def test_each_stage_is_driven_by_the_one_before_and_keeps_its_ratio():
    chained = in_series([PLANETARY, CYCLOID, TURNING_RING])
    expected = [(1, 0, 1 / 4), (1 / 4, 0, -1 / 40), (-1 / 40, -1 / 200, 0)]
    assert [one.speeds for one in chained] == [pytest.approx(speeds) for speeds in expected]
    assert [one.speeds.ratio for one in chained] == pytest.approx([4, 10, 5])


def test_stages_that_were_in_series_can_be_chained_anew():
    _, second = in_series([PLANETARY, CYCLOID])
    assert in_series([second]) == [CYCLOID] and in_series([]) == []
