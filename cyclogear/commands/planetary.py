"""Build a planetary gearbox."""

from dataclasses import replace

from cyclogear import speedups
from cyclogear.inputs.options import flag
from cyclogear.model.design import Design
from cyclogear.model.findings import roughly
from cyclogear.sizing.duty import shortfall_note
from cyclogear.stages.builder import build_gearbox
from cyclogear.stages.gearbox import Gearbox, duty_of
from cyclogear.stages.planetary.sizing.chooser import choose, much_lighter
from cyclogear.stages.planetary.spec import PlanetarySpec

_CRITERIA = (
    "This is the lightest such gearbox with an exact ratio, a module of 1 or more, faces up to 12 modules wide, and "
    "wide ball bearings where they fit. Sizes that you fix can give a lighter one that lacks one of those."
)


def build(spec: PlanetarySpec) -> Design:
    """The gearbox, checked. Its input is the first sun's shaft."""
    gearbox, duty = choose(spec), duty_of(spec)
    if not duty.needed or spec.module:
        return build_gearbox(gearbox)
    design, lighter = speedups.on_two_cores(lambda: build_gearbox(gearbox), lambda: _lighter_notes(spec, gearbox))
    criteria = _CRITERIA if duty.is_done_by(gearbox.ratings) else shortfall_note(duty, "gearbox")
    return replace(design, notes=[criteria, *lighter, *design.notes])


def _lighter_notes(spec: PlanetarySpec, gearbox: Gearbox) -> list[str]:
    """The options that this command leaves at their defaults, if others would give a much lighter gearbox."""
    if not (other := much_lighter(spec, gearbox)):
        return []
    usual = {"profile": spec.profile, "stages": gearbox.options["stages"], "planets": spec.planets}
    flags = [f"{flag(name)} {value}" for name, own in usual.items() if (value := getattr(other.spec, name)) != own]
    return [
        f"With {' '.join(flags)}, a gearbox of about {roughly(other.mass)} g and {other.width:g} mm does the same job. "
        "`cyclogear gearbox` makes such choices for you."
    ]
