"""A planetary stage in front of another kind of stage, which it drives through a steel D-shaft.

The other stage is sized as a gearbox of its own. Both then go into one casing.
"""

import math

from cyclogear.errors import Misfit
from cyclogear.hardware.connections.keys import flat_torque
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.motor_shaft import asked_shaft, flat_depth
from cyclogear.housings.coaxial.arrangement import FIXED_RING
from cyclogear.housings.coaxial.plan import coupling_hub, thicker_shafts
from cyclogear.housings.coaxial.shell import housing_screw
from cyclogear.housings.coaxial.sizing import CasingBrief
from cyclogear.housings.coaxial.stage import Coupling
from cyclogear.materials import YIELD_MARGIN, Material
from cyclogear.stages.gearing import Gearing
from cyclogear.stages.planetary import room
from cyclogear.stages.planetary.choice import PlanetaryChoice
from cyclogear.stages.planetary.counts import Counts
from cyclogear.stages.planetary.gearing import PlanetaryGearing
from cyclogear.stages.planetary.hubs import SunHub
from cyclogear.stages.planetary.loads import efficiency, tooth_force
from cyclogear.stages.planetary.sizing import stages as common
from cyclogear.stages.planetary.sizing.load import WIDEST, Load, best_key
from cyclogear.stages.planetary.sizing.modules import standard_modules
from cyclogear.stages.planetary.sizing.open_stage import OpenGears, dowels_for, open_stage, open_width, under_carriers
from cyclogear.stages.planetary.spec import PlanetarySpec

# The sets that may lead. All have three planets, and fit within the stages that they drive.
LEADING_COUNTS = (Counts(24, 12, 3), Counts(12, 12, 3), Counts(12, 18, 3), Counts(12, 24, 3), Counts(12, 30, 3))
# Such a stage passes on at least this share of its power.
LEAST_EFFICIENCY = 0.85
# With its partition and its bearing, it adds at least this share of the other stage's mass, and the mass of so many cm³
# of made parts, and so many g of steel.
_LEAST_ADDED = (0.26, 45.0, 45.0)
# The shaft's flat is keyed in the carrier over this many mm at least, and over this many diameters at most.
_SHORTEST_KEY = 8
_LONGEST_KEY = 2.5
# In mm: about what the stage and its partition add to the length of the housing's screws, besides its face width.
_BESIDE_GEARS = 25
# Its module grows by this step, up to this many times the printer's least.
_MODULE_STEP = 0.25
_MOST_MODULE = 8


def with_first_stage(material: Material, mass: float) -> float:
    """In g: the least that a gearbox of this mass weighs with a planetary stage in front."""
    share, volume, of_steel = _LEAST_ADDED
    return (1 + share) * mass + volume * material.density + of_steel


def coupling_torque(spec: PlanetarySpec, shaft: float, length: float | None = None) -> float:
    """In N·m: what the carrier passes to a shaft over a length, or over the longest that is of use."""
    length = length or math.floor(_LONGEST_KEY * shaft)
    return flat_torque(shaft, flat_depth(None, shaft), length, spec.made_of.allowed_pressure) / 1000


def most_from_motor(spec: PlanetarySpec, counts: Counts) -> float:
    """In N·m: the most that the sun's key lets the carrier pass on. Without a motor, the shaft can grow."""
    if not (motor := spec.motor_face):
        return math.inf
    shaft, fits = asked_shaft(spec, spec.shaft_diameter or motor.shaft.diameter), Fits.of(spec, 0.0)
    return float(counts.ratio) * best_key(spec, shaft, 0.0, fits) / 1000


def in_front_of(spec: PlanetarySpec, counts: Counts, rear: Gearing, load: Load) -> tuple[PlanetaryGearing, Gearing]:
    """Both stages in their one casing. The `load` is that of the whole. Raises Misfit if they have none.

    The spec is the front stage's own, with the gearbox's motor and output.
    """
    material, shaft, rear_gain = spec.made_of, rear.bay.input.shaft.diameter, rear.ratings.from_motor(1.0)
    gain = float(counts.ratio) * efficiency(counts, material.friction)
    of_rear = rear.ratings.peak / YIELD_MARGIN if load.duty.is_stall else rear.ratings.limit
    at_output = min(load.duty.torque_for(load.needed, gain * rear_gain), of_rear)
    torque, fits = at_output / rear_gain, Fits.of(spec, spec.allowances.pivot_clearance)
    # The key is as strong as the stage that it drives, if it can be, since a longer hub weighs little.
    for_rear = math.ceil(of_rear / rear_gain / coupling_torque(spec, shaft, 1.0))
    key_length = min(max(for_rear, _SHORTEST_KEY), math.floor(_LONGEST_KEY * shaft))
    driven = rear.bay.stages[0]._replace(coupling=Coupling(shaft, key_length))
    spec = _with_shaft(spec, torque / gain, fits)
    gears = _open_gears(spec, counts, torque, load, fits)
    module = gears.meshes[0].form.module

    def with_hub(hub: SunHub | None) -> PlanetaryChoice:
        hub = under_carriers(spec, hub, 2, fits)
        own, stage = open_stage(spec, gears, hub, fits, None)
        if stage.envelope.plate < coupling_hub(shaft):
            raise Misfit("the first carrier has no room for the hub of its shaft", ())
        screw = housing_screw(spec, rear.casing.shell.diameter, driven.envelope.height + gears.width + _BESIDE_GEARS)
        input_shaft, is_double = room.input_shaft(spec, counts, module).diameter, rear.casing.output.is_double
        casing = CasingBrief(spec, fits, FIXED_RING, None, screw, input_shaft, is_double, at_output).wrap(
            [stage, driven]
        )
        return PlanetaryChoice((own,), hub, fits, casing, are_leading=True)

    choice = common.with_best_hub(room.sun_hubs(spec, counts, module, fits), with_hub)
    return PlanetaryGearing(spec, choice), rear.seated(choice.casing)


def _with_shaft(spec: PlanetarySpec, torque: float, fits: Fits) -> PlanetarySpec:
    """With a plain input shaft whose key can pass on this torque, unless the shaft is given."""
    shafts = thicker_shafts(spec, room.USUAL_SHAFT - 1)
    strong = (own for own in shafts if best_key(spec, asked_shaft(spec, own), 0.0, fits) >= 1000 * torque)
    return spec.filled(shaft_diameter=next(strong, shafts[-1])) if shafts else spec


def _open_gears(spec: PlanetarySpec, counts: Counts, torque: float, load: Load, fits: Fits) -> OpenGears:
    """Those of the least module that have room for their shaft and their dowels, and take a torque on their carrier."""
    least = standard_modules(spec)[0]
    for step in range(math.ceil(_MOST_MODULE * least / _MODULE_STEP)):
        module = least + _MODULE_STEP * step
        if room.holds_shaft(spec, counts, module, fits) and (dowels := dowels_for(counts, module, fits)):
            meshes, force = common.set_teeth(spec, counts, module), tooth_force(counts, module, torque)
            width = open_width(module, load.width(meshes, force, spec.made_of))
            gears = OpenGears(counts, meshes, width, force, is_first=True)
            if width <= WIDEST * module and gears.is_held_by(dowels[-1], spec.made_of, fits):
                return gears
    raise Misfit("no first stage is strong enough", ())
