"""A quick, seeded run of the search that `make fault-search` does at length."""

import random

import pytest

from tests.support.random_designs import examine, requests


@pytest.mark.parametrize("request_", list(requests(random.Random(7), 60)), ids=lambda request: request[0])
def test_a_random_request_is_built_soundly_or_refused_clearly(request_):
    refusal = examine(*request_, random.Random(repr(request_)))
    assert refusal is None or not request_[2]
