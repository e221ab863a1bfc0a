"""The two members of a pair as parts, in their places."""

import math

from cyclogear.commands.pair.mounting import Mounting
from cyclogear.curves import shapes
from cyclogear.gears import blanks, cages, spokes
from cyclogear.gears.cages import END_GAP
from cyclogear.gears.form import Role
from cyclogear.gears.gear import Gear
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.teeth import Teeth
from cyclogear.gears.tooth import Tooth
from cyclogear.hardware.assembly import Task
from cyclogear.hardware.carving import rising
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.design import Travel
from cyclogear.model.layers import Block
from cyclogear.model.motion import Body, Motion, placed, steady
from cyclogear.model.parts import Part
from cyclogear.model.regions import Region

# A rack's stroke stops this many teeth short of its length, so that the pinion stays in mesh.
_RACK_END_TEETH = 3
# In mm: the least that a spoked wheel's centre has around its bore, and around its hub.
_AROUND_BORE = 2.0
_AROUND_HUB = 0.5


def tasks(mesh: Mesh, mounting: Mounting, shop: Workshop) -> list[Task]:
    """How to mount the pair. The wheel's teeth begin at z = 0."""
    teeth = mesh.teeth
    wheel_motion, pinion_motion, _ = motions(teeth)
    first, datum = {
        "external": ("Mount the wheel.", "wheel's axis"),
        "internal": ("Mount the ring.", "wheel's axis"),
        "rack": ("Fix the rack to a flat guide.", "pitch line"),
    }[teeth.form.kind]
    second = f"Mount the pinion with its axis {teeth.centre_distance + teeth.datum:g} mm from the {datum}."
    if teeth.form.profile == "lantern":
        joining, pinion = _lantern(teeth, mounting, shop, pinion_motion)
        second = f"{joining}{second}"
    else:
        part = _part("pinion", mesh, mounting, shop)
        # A thicker pinion stands out on both sides. Helical teeth start level, so that they stay in step.
        below = 0 if mounting.face.helix_angle else (mounting.pinion_thickness - mounting.face.thickness) / 2
        pinion = [placed(part, 0.0 - part.layers[part.working].bottom - below, pinion_motion)]
    if mounting.face.herringbone:
        second += " Herringbone teeth mesh from the side only, so bring them together before the shaft goes in."
    return [
        Task(first, [placed(_part("wheel", mesh, mounting, shop), 0, wheel_motion)]),
        Task(second, pinion),
    ]


def _bore(role: Role, mounting: Mounting, shop: Workshop) -> Region | None:
    bore = mounting.bores[role]
    return shapes.relieved(bore.outline(shop.sampler), shop.sampler, shop.tool) if bore.size else None


def _part(role: Role, mesh: Mesh, mounting: Mounting, shop: Workshop) -> Part:
    """A pair's gear is one piece even on a laser, so it is never divided into sheets."""
    whole = Workshop(shop.sampler, shop.fits, shop.tool)
    return _gear(role, mesh, mounting, whole).part(role, whole)


def _gear(role: Role, mesh: Mesh, mounting: Mounting, shop: Workshop) -> Gear:
    row = mounting.face.of(role, mesh.teeth.form.kind).row(getattr(mesh, role))._replace(chamfer=mounting.chamfer)
    if role == "pinion":
        row = row._replace(top=mounting.pinion_thickness)
    elif mounting.rim:
        return blanks.rimmed(row, mounting.rim, shop.sampler)
    else:
        row = row._replace(windows=_windows(row.outline.tooth, mounting, shop))
    gear = Gear([row], bore=_bore(role, mounting, shop))
    if not (hub := mounting.hubs.get(role)):
        return gear
    if role == "pinion" and mounting.has_collar:
        return gear.on_collar(hub, shop)
    # A hub that covers a pinion's teeth goes under them, away from the wheel's.
    return gear.with_hub(hub, shop, is_below=role == "pinion" and hub.diameter / 2 >= row.outline.tooth.tip_radius)


def _windows(tooth: Tooth, mounting: Mounting, shop: Workshop) -> list[Region]:
    """The openings between the wheel's spokes, if it has any."""
    if not mounting.spokes:
        return []
    centre = mounting.bores["wheel"].reach + shop.tool + max(_AROUND_BORE, shop.fits.wall)
    if hub := mounting.hubs.get("wheel"):
        centre = max(centre, hub.diameter / 2 + _AROUND_HUB)
    return spokes.windows(tooth, *mounting.spokes, centre, shop.fits.wall, shop.sampler)


def _lantern(teeth: Teeth, mounting: Mounting, shop: Workshop, motion: Motion) -> tuple[str, list[Body]]:
    """How the cage is joined, and its bodies. The lower shroud is the part that is named `pinion`."""
    span = max(mounting.pinion_thickness, mounting.face.thickness + 2 * END_GAP)
    bottom = (mounting.face.thickness - span) / 2
    tooth, bore, fits = teeth.pinion, _bore("pinion", mounting, shop), shop.fits
    height, depth = cages.shroud_height(tooth, fits), cages.socket_depth(tooth, fits)
    if mounting.has_printed_pins:
        sections = [
            (shop.disc(cages.shroud_diameter(tooth, fits)), height),
            (cages.printed_pins(tooth, shop), height + span),
        ]
        part = shop.part("pinion", rising(0, sections), [Block(bore, 0, height)] if bore else [], height)
        return "", [placed(part, bottom - height, motion)]

    pins = cages.steel_pins(tooth, shop, "pin", (bottom - depth, bottom + span + depth), motion)
    lower = cages.shroud("pinion", tooth, pins, bottom - height, bore, motion, is_upper=False)
    upper = cages.shroud("shroud", tooth, pins, bottom + span, bore, motion, is_upper=True)
    words = (
        "Press the pins into the pinion and the shroud onto them, with a drop of glue; the wheel enters from the side. "
    )
    return words, [lower, *pins.bodies, upper]


def motions(teeth: Teeth) -> tuple[Motion, Motion, Travel]:
    """At an input of zero, a tooth of the wheel points into a gap of the pinion."""
    form, distance = teeth.form, teeth.centre_distance
    half_pitch = math.pi / form.pinion
    if form.kind == "rack":
        stroke = max(form.wheel - _RACK_END_TEETH, 1) * 2 * half_pitch
        rack = Motion(lambda angles: (distance * angles).astype(complex), lambda angles: 0 * angles)
        # A rack with an even count has a gap at its middle.
        pinion = steady(1j * distance, 1, -math.pi / 2 + half_pitch * (form.wheel % 2))
        return rack, pinion, Travel(2 * half_pitch, stroke, swings=True)
    ratio = form.wheel / form.pinion
    if form.kind == "internal":
        pinion = steady(distance, ratio, half_pitch)
    else:
        pinion = steady(distance, -ratio, math.pi + half_pitch)
    turns = form.pinion // math.gcd(form.wheel, form.pinion)
    return steady(speed=1), pinion, Travel(math.tau / form.wheel, math.tau * turns)
