"""The discs alone, between the pins of a housing that is the user's own."""

import numpy as np

from cyclogear.hardware.assembly import Task
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.arrays import Points, around
from cyclogear.model.findings import Drawing
from cyclogear.model.layers import stack
from cyclogear.model.motion import Body, riding
from cyclogear.model.parts import Part, Purchase
from cyclogear.stages.cycloidal.choice import LEVEL_GAP, DriveChoice, PinSet
from cyclogear.stages.cycloidal.parts.discs import make_discs


def _centres(choice: DriveChoice) -> tuple[list[complex], list[complex]]:
    """Of the ring's pins, and of the output's."""
    profile, output = choice.ring.profile, choice.output
    return around(profile.pins, profile.radius).tolist(), around(output.count, output.radius, output.phase).tolist()


def tasks(choice: DriveChoice, shop: Workshop) -> list[Task]:
    """The pins are shown as plain rods of the size that the discs touch."""
    length = round(choice.discs.rise(choice.discs.number) - LEVEL_GAP, 6)

    def pins(name: str, pin_set: PinSet, centres: list[complex], speed: float) -> list[Body]:
        purchase = Purchase(
            f"{name.replace('-', ' ')} or roller", f"{pin_set.roller:g} mm, at least {length:g} mm long"
        )
        return riding(Part(name, stack((shop.disc(pin_set.roller), length)), purchase=purchase), 0.0, centres, speed)

    ring_centres, output_centres = _centres(choice)
    standing = pins("ring-pin", choice.ring.pins, ring_centres, choice.speeds.ring)
    standing += pins("output-pin", choice.output.pins, output_centres, choice.speeds.carrier)
    found = [Task("Hold the pins in your own housing and flange, as the pin pattern shows.", standing)]
    for index, disc in enumerate(make_discs(choice, shop)):
        angle = np.degrees(choice.discs.cam_phase(index))
        words = f"Put {disc.body.name} on a cam of {choice.ring.profile.eccentricity:g} mm throw at {angle:.0f}°"
        if disc.arrow:
            words += ", with its arrow pointing counter-clockwise"
        if disc.arrow and index:
            words += " and over the one below"
        found.append(Task(f"{words}.", [disc.body]))
    return found


def pin_pattern(choice: DriveChoice) -> Drawing:
    """Both sets of pins at their true sizes, with their centres marked."""
    profile, output = choice.ring.profile, choice.output
    arm = profile.roller / 3
    lines: list[Points] = []
    circles = []
    for centres, across in zip(_centres(choice), (choice.ring.pins.roller, output.pins.roller), strict=True):
        circles += [(centre, across / 2) for centre in centres]
    for centre in [0j, *(centre for centre, _ in circles)]:
        lines += [centre + arm * np.array([-1, 1], dtype=complex), centre + arm * np.array([-1j, 1j])]
    legend = [
        f"{profile.pins} ring pins of {choice.ring.pins.roller:g} mm on a {2 * profile.radius:g} mm circle",
        f"{output.count} output pins of {output.pins.roller:g} mm on a {2 * output.radius:g} mm circle",
        f"eccentricity {profile.eccentricity:g} mm",
    ]
    below = profile.radius + profile.roller
    labels = [(-1j * below * (1.12 + 0.09 * row), text) for row, text in enumerate(legend)]
    return Drawing("pin-pattern", lines, labels, circles)
