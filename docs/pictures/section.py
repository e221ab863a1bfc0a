"""Draw a labelled section through the README's reducer, as SVG on standard output."""

import cmath

import cyclogear
from cyclogear.export.formats.section import cut, paths

# Left and right of the axis: each label, with the part that it points to.
LABELS = {
    -1: {
        "output cap": "output-cap",
        "outer spacer": "outer-spacer",
        "inner spacer": "inner-spacer",
        "bearing plate": "bearing-plate",
        "housing, with the ring's pins": "housing",
        "housing screw": "housing-screw",
        "nut for the load": "load-nut",
        "base": "base",
        "motor": "motor",
    },
    1: {
        "flange, with journal and pilot": "output-flange",
        "cover": "cover",
        "output bearing": "output-bearing",
        "output pin": "output-pin",
        "upper washer": "upper-washer",
        "cam": "cam-2",
        "disc": "disc-1",
        "spacer": "spacer",
        "tie ring": "tie-ring",
        "cam bearing": "cam-bearing",
        "lower washer": "lower-washer",
        "input shaft": "input-shaft",
    },
}
# In mm: how much of the motor is shown, where the labels begin, and the height of their text.
BELOW, LABELS_AT, TEXT = 6, 45, 2.4


def picture(design: cyclogear.Design, left: float, right: float, labels: dict[int, dict[str, str]]) -> str:
    boxes = list(cut(design, left, right, -BELOW))
    top = max(box[3] for *_, box in boxes)
    reach = max(LABELS_AT, *(box[2] + 2 for *_, box in boxes))
    items = paths(design, boxes)
    for side, own_labels in labels.items():
        spots = []
        for text, name in own_labels.items():
            near = [box for other, _, box in boxes if other == name and side * (box[0] + box[2]) > 0]
            box = max(near, key=lambda box: (box[2] - box[0]) * (box[3] - box[1]))
            spots.append(((box[1] + box[3]) / 2, (box[0] + box[2]) / 2, text))
        for row, (z, x, text) in enumerate(sorted(spots)):
            height = -BELOW / 2 + (top + BELOW / 2) * row / (len(spots) - 1)
            anchor = "start" if side > 0 else "end"
            items.append(f'<path d="M{x:.2f},{-z:.2f} {side * reach},{-height:.2f}" fill="none"/>')
            items.append(f'<circle cx="{x:.2f}" cy="{-z:.2f}" r="0.25"/>')
            place = f'x="{side * (reach + 1)}" y="{TEXT / 3 - height:.2f}"'
            items.append(f'<text {place} text-anchor="{anchor}" stroke="none">{text}</text>')
    half = reach + (40 if labels else 0)
    frame = f'x="{-half}" y="{-top - 3:.1f}" width="{2 * half}" height="{top + BELOW + 5:.1f}"'
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{-half} {-top - 3:.1f} {2 * half} {top + BELOW + 5:.1f}">'
        f'<rect {frame} fill="white"/><g stroke="#222" stroke-width="0.1" font-family="sans-serif" font-size="{TEXT}">'
        f"{''.join(items)}</g></svg>"
    )


def main() -> None:
    design = cyclogear.build(cyclogear.DriveSpec(15, diameter=80, motor="nema17"))
    angles = {body.part.name: cmath.phase(body.motion.at(0)[0]) for body in design.bodies}
    # One half passes through a housing screw and a nut for the load, and the other through an output pin.
    print(picture(design, angles["housing-screw"], angles["output-pin"], LABELS))


if __name__ == "__main__":
    main()
