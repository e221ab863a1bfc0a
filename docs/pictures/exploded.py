"""Draw the README's reducer pulled apart, as SVG on standard output."""

import math

import numpy as np
import shapely

import cyclogear
from cyclogear.export.formats.svg_paths import colours
from cyclogear.model.arrays import contours, moved
from cyclogear.model.motion import Body

# How much the plan is foreshortened, and the space between one level and the next, in mm.
SQUASH = 0.3
SPACE = 17
# The bodies of each level, from the bottom up.
LEVELS = [
    ["motor", "input-shaft"],
    ["base"],
    ["housing"],
    ["tie-ring", "output-pin"],
    ["disc-1", "cam-1"],
    ["disc-2", "cam-2"],
    ["output-flange"],
    ["bearing-plate"],
    ["output-bearing", "second-output-bearing"],
    ["cover"],
    ["output-cap"],
]
# A wall is drawn as a pile of slices this thick.
SLICE = 0.8


def darker(colour: str, share: float) -> str:
    return "#" + bytes(round(channel * share) for channel in bytes.fromhex(colour[1:])).hex()


def outline(body: Body, shape: shapely.Geometry, name: str) -> str:
    centre, turn = body.motion.at(0)
    rings = (ring for ring, _ in contours(moved(shape.simplify(0.08), centre, turn)))
    data = "".join("M" + " ".join(f"{p.real:.1f},{-SQUASH * p.imag:.2f}" for p in ring) + "Z" for ring in rings)
    return f'<path id="{name}" d="{data}"/>'


def main() -> None:
    design = cyclogear.build(cyclogear.DriveSpec(15, diameter=80, motor="nema17"))
    palette = colours(design)
    outlines: list[str] = []
    slices: list[tuple[float, str]] = []
    floor = 0.0
    for names in LEVELS:
        bodies = [body for body in design.bodies if body.part.name in names]
        lift = floor - min(body.z for body in bodies)
        for body in bodies:
            for layer in body.part.layers:
                name, colour = f"s{len(outlines)}", palette[body.part.name]
                outlines.append(outline(body, layer.shape, name))
                count = math.ceil((layer.top - layer.bottom) / SLICE) + 1
                for index, z in enumerate(np.linspace(layer.bottom, layer.top, count) + body.z + lift, 1):
                    fill = colour if index == count else darker(colour, 0.7)
                    slices.append((round(z, 2), f'<use href="#{name}" y="{-z:.1f}" fill="{fill}"/>'))
        floor = lift + max(body.z + body.part.height for body in bodies) + SPACE
    print(f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="-10 -45 {floor + 10:.0f} 90">')
    print(f"<defs>{''.join(outlines)}</defs>")
    pile = "".join(text for _, text in sorted(slices, key=lambda item: item[0]))
    print(f'<g transform="rotate(90)">{pile}</g></svg>')


if __name__ == "__main__":
    main()
