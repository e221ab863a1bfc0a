"""How strong the roots of two gears will be, measured on their outlines before they are parts."""

from functools import lru_cache

from cyclogear.curves import shapes
from cyclogear.curves.sampler import Sampler
from cyclogear.gears.form import ToothForm
from cyclogear.gears.mesh import Mesh, finest_error
from cyclogear.gears.proportions import proportion
from cyclogear.gears.rolling import Meshed, measure_tooth
from cyclogear.gears.strength import bending_stress
from cyclogear.inputs.spec import Spec
from cyclogear.model.layers import stack
from cyclogear.model.motion import STILL, placed
from cyclogear.model.parts import Part


@lru_cache(maxsize=1024)
def root_stresses(form: ToothForm) -> tuple[float, float]:
    """In MPa: the bending stress in the wheel's teeth and in the pinion's, for 1 N on a face width of 1 mm.

    The outlines have the usual resolution, so that a search and the finished design rate them alike.
    """
    teeth = proportion(form)
    sampler = Sampler(Spec(), finest_error(teeth))
    mesh, stresses = Mesh.drawn(teeth, sampler), []
    for outline in (mesh.wheel, mesh.pinion):
        tooth, section = outline.tooth, outline.region
        if tooth.line.radius < 0:
            around = 2 * tooth.root_radius
            section = shapes.pierce(shapes.box(-around, -around, around, around), section)
        gear = Meshed(placed(Part("gear", stack((section, 1.0))), 0.0, STILL), tooth.line, teeth.wheel.pitch)
        stresses.append(bending_stress(measure_tooth(gear, gear.row(), sampler.tolerance), 1.0, 1.0))
    return stresses[0], stresses[1]
