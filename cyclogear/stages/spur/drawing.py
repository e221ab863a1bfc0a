"""The drawing of a train from above, at full size, for whoever drills the board that it stands on."""

import numpy as np

from cyclogear.hardware.connections.screws import screw_length
from cyclogear.model.arrays import contours
from cyclogear.model.findings import Drawing
from cyclogear.model.joints import Mount
from cyclogear.model.parts import Part
from cyclogear.stages.spur.sized import Sized

# As shares of the machine's longer side: the height of a line of text, and the arm of a centre mark.
_LINE = 0.07
_TICK = 0.02


def mounting_drawing(sized: Sized, plate: Part, mount: Mount) -> Drawing:
    """The plate, what stands out past it, and each foot's place as measured from the output."""
    (edge, _), *_ = contours(plate.outline)
    size, output = max(sized.size[:2]), sized.centres[-1]
    marked = [*mount.centres, output, 0j]
    lines = [np.append(edge, edge[0])]
    lines += [centre + _TICK * size * np.array([-way, way]) for centre in marked for way in (1 + 0j, 1j)]
    circles = [(centre, mount.size / 2) for centre in mount.centres]
    circles += [(centre, arbor.large.reach) for centre, arbor in zip(sized.centres, sized.arbors, strict=True)]
    circles.append((output, (sized.pipe or sized.arbors[-1].rod.diameter) / 2))

    names = [*"ABCD", "output", "" if sized.pipe else "input"]
    labels = [(centre + 1.5j * _TICK * size, name) for centre, name in zip(marked, names, strict=True) if name]
    places = (
        f"{name}: x {(at - output).real:.1f}, y {(at - output).imag:.1f}"
        for at, name in zip(marked, "ABCD", strict=False)
    )
    texts = [
        "Seen from above. Feet, from the output:",
        *places,
        screw_length(mount),
        f"top plate {sized.frame.roof + sized.frame.foot:.4g} above the board",
        f"output's end {sized.output_top + sized.frame.foot:.4g} above the board",
    ]
    middle = (edge.real.min() + edge.real.max()) / 2
    lowest = min(centre.imag - across / 2 for centre, across in sized.discs)
    labels += [(complex(middle, lowest - _LINE * size * row), text) for row, text in enumerate(texts, 1)]
    return Drawing("mounting", lines, labels, circles)
