"""A winch drum of your own with one of our gears on it, in build123d. It writes winch.step."""

from build123d import Align, Cylinder, Pos, Solid, export_step

import cyclogear

design = cyclogear.build(cyclogear.PairSpec(30, 10, module=2, bore=8))
wheel = design.parts["wheel"]

standing = (Align.CENTER, Align.CENTER, Align.MIN)
drum = Cylinder(15, 25, align=standing) - Cylinder(5, 25, align=standing)
winch = Solid(cyclogear.solid(wheel)) + Pos(0, 0, wheel.height) * drum

export_step(winch, "winch.step")
