"""The two members of a pair as parts, in their places."""

import math
from collections.abc import Sequence

from cyclogear.commands.pair.mounting import Mounting
from cyclogear.curves import shapes
from cyclogear.gears import blanks, cages, spokes
from cyclogear.gears.cages import END_GAP
from cyclogear.gears.chamfers import chamfered
from cyclogear.gears.form import Role
from cyclogear.gears.hubs import collared, hubbed
from cyclogear.gears.mesh import Mesh
from cyclogear.gears.outline import Gear
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.assembly import Task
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
        part = _gear("pinion", mesh.pinion, teeth, mounting, shop)
        # A thicker pinion stands out on both sides. Helical teeth start level, so that they stay in step.
        below = 0 if mounting.face.helix_angle else (mounting.pinion_thickness - mounting.face.thickness) / 2
        pinion = [placed(part, 0.0 - part.layers[part.working].bottom - below, pinion_motion)]
    if mounting.face.herringbone:
        second += " Herringbone teeth mesh from the side only, so bring them together before the shaft goes in."
    return [
        Task(first, [placed(_gear("wheel", mesh.wheel, teeth, mounting, shop), 0, wheel_motion)]),
        Task(second, pinion),
    ]


def _bores(role: Role, mounting: Mounting, shop: Workshop) -> list[Region]:
    bore = mounting.bores[role]
    return [shapes.relieved(bore.outline(shop.sampler), shop.sampler, shop.tool)] if bore.size else []


def _gear(role: Role, gear: Gear, teeth: Teeth, mounting: Mounting, shop: Workshop) -> Part:
    part = _square_edged(role, gear, teeth, mounting, shop)
    return chamfered(part, gear.tooth, mounting.chamfer, shop.sampler.tolerance) if mounting.chamfer else part


def _square_edged(role: Role, gear: Gear, teeth: Teeth, mounting: Mounting, shop: Workshop) -> Part:
    sampler = shop.sampler
    face = mounting.face.of(role, teeth.form.kind)
    if role == "pinion":
        face = face._replace(thickness=mounting.pinion_thickness)
    elif mounting.rim:
        make = blanks.rack_teeth if teeth.form.kind == "rack" else blanks.ring_teeth
        return Part(role, (make(gear, mounting.rim, face, sampler),))
    bores, hub = _bores(role, mounting, shop), mounting.hubs.get(role)
    if role == "pinion" and mounting.has_collar and hub:
        return collared(role, blanks.round_teeth(gear, [], face, sampler), bores[0], hub, sampler)
    windows: Sequence[Region] = []
    if role == "wheel" and mounting.spokes:
        centre = mounting.bores[role].reach + shop.tool + max(_AROUND_BORE, shop.fits.wall)
        centre = max(centre, hub.diameter / 2 + _AROUND_HUB if hub else 0)
        windows = spokes.windows(gear.tooth, *mounting.spokes, centre, shop.fits.wall, sampler)
    layer = blanks.round_teeth(gear, [*bores, *windows], face, sampler)
    return hubbed(role, layer, gear.tooth, bores[0], hub, sampler) if hub else Part(role, (layer,))


def _lantern(teeth: Teeth, mounting: Mounting, shop: Workshop, motion: Motion) -> tuple[str, list[Body]]:
    """How the cage is joined, and its bodies. The lower shroud is the part that is named `pinion`."""
    span = max(mounting.pinion_thickness, mounting.face.thickness + 2 * END_GAP)
    bottom = (mounting.face.thickness - span) / 2
    tooth, bores, fits = teeth.pinion, _bores("pinion", mounting, shop), shop.fits
    height, depth = cages.shroud_height(tooth, fits), cages.socket_depth(tooth, fits)
    blank = Block(shop.disc(cages.shroud_diameter(tooth, fits)), 0, height)
    through = [Block(bore, 0, height) for bore in bores]
    if mounting.has_printed_pins:
        part = shop.part(
            "pinion", [blank, Block(cages.printed_pins(tooth, shop), height, height + span)], through, height
        )
        return "", [placed(part, bottom - height, motion)]

    pins = cages.steel_pins(tooth, shop, "pin", (bottom - depth, bottom + span + depth), motion)

    def shroud(name: str, mouth: float, is_upper: bool) -> Part:
        """Both are printed with their sockets opening upwards."""
        return shop.part(name, [blank], [*pins.sockets(mouth, mouth + depth), *through], mouth, is_upper, is_faint=True)

    bodies = [
        placed(shroud("pinion", height - depth, False), bottom - height, motion),
        *pins.bodies,
        placed(shroud("shroud", 0.0, True), bottom + span, motion),
    ]
    words = (
        "Press the pins into the pinion and the shroud onto them, with a drop of glue; the wheel enters from the side. "
    )
    return words, bodies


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
