"""Build a gear train."""

from dataclasses import replace

from cyclogear import speedups
from cyclogear.errors import DesignError
from cyclogear.model.design import Design
from cyclogear.stages.spur.builder import build_train
from cyclogear.stages.spur.choice import choose, least_mass
from cyclogear.stages.spur.spec import TrainSpec

# Involute teeth are worth a note if their train's plates and gears weigh less than this share.
_MUCH_LIGHTER = 0.85


def build(spec: TrainSpec) -> Design:
    """The train, checked."""
    if spec.list:
        raise DesignError("--list only searches, and makes no design. Leave it out, or run `cyclogear train` with it.")
    if (
        not (spec.torque or spec.stall_torque)
        or spec.profile != "radial"
        or spec.stage_modules
        or spec.rolling_diameter
    ):
        return build_train(spec)
    design, lighter = speedups.on_two_cores(lambda: build_train(spec), lambda: _lighter_notes(spec))
    return replace(design, notes=[*lighter, *design.notes])


def suited_to_bed(spec: TrainSpec, bed: tuple[float, float]) -> TrainSpec:
    """The spec with the tooth counts of a train whose parts fit a printer's bed, if there is one."""
    if spec.list or spec.fixed_counts:
        return spec
    return replace(spec, teeth=str(choose(spec, bed).train))


def _lighter_notes(spec: TrainSpec) -> list[str]:
    """Involute teeth have stronger roots, and so may do the same job at a smaller module."""
    try:
        own, other = (least_mass(choose(one).sized, spec.made_of) for one in (spec, replace(spec, profile="involute")))
    except DesignError:
        return []
    return ["With --profile involute, a much lighter train does the same job."] if other < _MUCH_LIGHTER * own else []
