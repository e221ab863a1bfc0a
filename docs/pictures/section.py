"""Draw a labelled section through the README's reducer, as SVG on standard output."""

import cmath
from collections.abc import Iterator

import shapely

import cyclogear
from cyclogear.export.formats.svg_paths import colours
from cyclogear.model.arrays import moved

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
STEEL = "#9aa0a6"
# In mm: how much of the motor is shown, where the labels begin, and the height of their text.
BELOW, LABELS_AT, TEXT = 6, 45, 2.4

Box = tuple[float, float, float, float]


def cut(design: cyclogear.Design, left: float, right: float) -> Iterator[tuple[str, bool, Box]]:
    """The rectangles in two half planes at these angles, each with its part's name and whether that is bought."""
    for body in design.bodies:
        for layer in body.part.sections:
            shape = moved(layer.shape, *body.motion.at(0))
            for side, angle in ((-1, left), (1, right)):
                end = cmath.rect(10_000, angle)
                for line in shapely.get_parts(shape & shapely.LineString([(0, 0), (end.real, end.imag)])):
                    if line.length:
                        ends = sorted(side * abs(complex(*point)) for point in line.coords)
                        box = (ends[0], max(body.z + layer.bottom, -BELOW), ends[-1], body.z + layer.top)
                        if box[3] > box[1]:
                            yield body.part.name, bool(body.part.purchase), box


def picture(design: cyclogear.Design, left: float, right: float, labels: dict[int, dict[str, str]]) -> str:
    palette, boxes = colours(design), list(cut(design, left, right))
    top = max(box[3] for *_, box in boxes)
    reach = max(LABELS_AT, *(box[2] + 2 for *_, box in boxes))
    items = []
    for name, is_bought in dict.fromkeys((name, is_bought) for name, is_bought, _ in boxes):
        own = [shapely.box(*box).buffer(0.001, join_style="mitre") for other, _, box in boxes if other == name]
        rings = shapely.get_rings(shapely.get_parts(shapely.union_all(own).simplify(0.01)))
        data = "".join("M" + " ".join(f"{x:.2f},{-z:.2f}" for x, z in ring.coords) + "Z" for ring in rings)
        items.append(f'<path d="{data}" fill="{STEEL if is_bought else palette[name]}" fill-rule="evenodd"/>')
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
