"""Root finding that cannot run away."""

from collections.abc import Callable


def newton(function: Callable[[float], tuple[float, float]], low: float, high: float, residual: float) -> float:
    """The root of a function that rises through zero between low and high and returns its value and slope.

    A Newton step that would leave the bracket is replaced by halving it. The search ends when the value is within
    `residual` of zero, or when no float is left inside the bracket.
    """
    guess = (low + high) / 2
    while low < guess < high:
        value, slope = function(guess)
        if abs(value) <= residual:
            break
        low, high = (guess, high) if value < 0 else (low, guess)
        step = guess - value / slope if slope > 0 else low
        guess = step if low < step < high else (low + high) / 2
    return guess


def last_true(holds: Callable[[float], bool], good: float, bad: float, steps: int = 40) -> float:
    """The value nearest to `bad` for which a condition that holds at `good` still does."""
    for _ in range(steps):
        middle = (good + bad) / 2
        good, bad = (middle, bad) if holds(middle) else (good, middle)
    return good
