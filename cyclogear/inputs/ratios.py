"""The ratios that each kind of machine reaches, for the message of one that does not."""

from fractions import Fraction

from cyclogear import limits
from cyclogear.errors import DesignError

RANGES = {
    "cycloid-drive": (3, limits.RATIO),
    "mechanism planetary": limits.PLANETARY_RATIO,
    "mechanism planetary --split-ring": limits.SPLIT_RING_RATIO,
    "train": (1, limits.TRAIN_RATIO),
}


def require_ratio(ratio: Fraction | int, low: int, high: int) -> None:
    """Refuse a ratio outside a command's range, and name the commands that reach it."""
    if low <= ratio <= high:
        return
    others = [f"`cyclogear {name}`" for name, (least, most) in RANGES.items() if least <= ratio <= most]
    hint = f" For this ratio, use {' or '.join(others)}." if others else ""
    nearest = min(max(ratio, low), high)
    raise DesignError(
        f"{float(ratio):g} is outside the range {low} to {high:,}. The nearest value in range is {nearest}.{hint}"
    )
