"""Reading checks."""

import pytest


def verdict(check):
    """The status, the value and the limit."""
    return check.status, pytest.approx(check.value, abs=1e-9), pytest.approx(check.limit, abs=1e-9)


def by_code(checks):
    return {check.code: check for check in checks}
