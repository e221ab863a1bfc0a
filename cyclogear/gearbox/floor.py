"""The hole in a housing's floor."""

from cyclogear.gearbox.levels import RUNNING_GAP, Casing
from cyclogear.hardware.carving import rising
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.parts import Block


def floor_cuts(casing: Casing, shop: Workshop) -> list[Block]:
    """Room for the deck, or without one only for what is on the shaft. The floor may run on under a tie ring."""
    floor = casing.levels.floor
    narrow_top = floor.top
    if casing.is_decked:
        narrow_top = floor.housing_bottom if casing.ring_turns else floor.deck_bottom - RUNNING_GAP
    return rising(
        floor.housing_bottom, [(shop.hole(casing.opening), narrow_top), (shop.hole(casing.head.cavity), floor.top)]
    )
