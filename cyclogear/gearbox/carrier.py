"""The pins that carry the torque to the flange, the deck that holds their lower ends, and the bolts between."""

from cyclogear.curves import shapes
from cyclogear.gearbox.levels import WEB, Casing, nut_pocket
from cyclogear.hardware.assembly import Placing
from cyclogear.hardware.bolts import PAST_NUT, Bolt, bolts, choose_bolt, riding, threads
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.joints import Joint, joints
from cyclogear.model.motion import steady
from cyclogear.model.parts import Block
from cyclogear.model.regions import Region

# In mm: the hole for a tie bolt in its tube is this much wider than the bolt.
_BOLT_PLAY = 0.1


def pin_centres(casing: Casing) -> list[complex]:
    """Where the plain pins stand. A tie's tube may stand in for a pin."""
    tied = casing.ties.centres if casing.ties else ()
    return [centre for centre in casing.pins.centres if centre not in tied]


def sockets(casing: Casing, shop: Workshop) -> list[Region]:
    """The holes for all the pins and tubes."""
    found = [shop.socket(casing.pins.diameter, centre) for centre in pin_centres(casing)]
    if ties := casing.ties:
        found += [shop.socket(ties.tube, centre) for centre in ties.centres]
    return found


def pins(casing: Casing, shop: Workshop, name: str) -> list[Placing]:
    """The pins, and the ties' tubes, which reach from the floors of their sockets to the roofs."""
    span, speed = casing.levels.pins, casing.flange_speed
    pin = shop.pin(name, casing.pins.diameter, span.length, casing.pins.bought)
    placings = riding(pin, span.bottom, pin_centres(casing), speed)
    if ties := casing.ties:
        length = round(span.roof - span.bottom, 6)
        tube = shop.tube("tie-tube", ties.tube, ties.screw.size + _BOLT_PLAY, length)
        if not (ties.bought or shop.fits.sheet):
            tube = shop.washer("tie-tube", ties.tube, ties.screw.size, length)
        placings += riding(tube, span.bottom, ties.centres, speed)
    return placings


def deck_cuts(casing: Casing, shop: Workshop, underside: float) -> list[Block]:
    """The sockets in the deck, and the pockets for the tie nuts in the underside of its part."""
    floor = casing.levels.floor
    cuts = [Block(socket, floor.deck_sockets, floor.deck_top) for socket in sockets(casing, shop)]
    if ties := casing.ties:
        roof = underside + nut_pocket(ties.screw.nut_height, shop.fits)
        for centre in ties.centres:
            cuts.append(Block(shop.trap(ties.screw, centre), underside, roof))
            cuts += shop.bridge(ties.screw.nut, ties.screw.size, centre, roof)
            cuts.append(Block(shop.hole(ties.screw.size, centre), roof, floor.deck_sockets))
    return cuts


def tie_ring(casing: Casing, shop: Workshop, name: str) -> Placing:
    """The ring that turns with the flange and holds the pins' lower ends."""
    floor = casing.levels.floor
    ring = shapes.pierce(shop.disc(casing.head.plate), shop.hole(casing.opening))
    cuts = deck_cuts(casing, shop, floor.deck_bottom)
    part = shop.part(name, [Block(ring, floor.deck_bottom, floor.deck_top)], cuts, floor.deck_sockets, is_faint=True)
    return Placing(part, floor.deck_bottom, steady(speed=casing.flange_speed))


def _underside(casing: Casing) -> float:
    return 0.0 if casing.ring_turns else casing.levels.floor.deck_bottom


def _nut_bottom(casing: Casing, shop: Workshop) -> float:
    assert casing.ties is not None
    height = casing.ties.screw.nut_height
    return _underside(casing) + nut_pocket(height, shop.fits) - height


def tie_nuts(casing: Casing, shop: Workshop) -> list[Placing]:
    """The nuts under the deck."""
    if not (ties := casing.ties):
        return []
    return riding(shop.nut("tie-nut", ties.screw), _nut_bottom(casing, shop), ties.centres, casing.flange_speed)


def tie_bolt(casing: Casing, shop: Workshop) -> Bolt:
    """The bolt whose head is sunk in the flange, below the lip of the bearing plate."""
    assert casing.ties is not None
    levels, screw = casing.levels, casing.ties.screw
    lowest = levels.pins.roof + WEB
    seats = shop.fits.levels(levels.housing_top, lowest, levels.flange_top - screw.size)
    return choose_bolt(screw, seats, _underside(casing) + PAST_NUT, _nut_bottom(casing, shop) - PAST_NUT)


def tie_bolts(casing: Casing, shop: Workshop) -> list[Placing]:
    """The bolts, if there are any."""
    if not (ties := casing.ties):
        return []
    return bolts(shop, "tie-bolt", tie_bolt(casing, shop), ties.centres, casing.flange_speed)


def carrier_joints(pin: str, flange: str, deck: str) -> list[Joint]:
    """The pins' push fits and the ties' threads."""
    return [
        *joints("press", pin, flange, deck),
        *joints("press", "tie-tube", flange, deck),
        *joints("press", "tie-nut", deck),
        *threads("tie-bolt", "tie-nut"),
    ]
