"""Refusing involute teeth that cannot exist, with the nearest options that make some."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace

from cyclogear import limits
from cyclogear.commands.pair import shifts
from cyclogear.commands.pair.parts import motions
from cyclogear.commands.pair.spec import PairSpec
from cyclogear.curves.sampler import Sampler
from cyclogear.errors import DesignError, UnsoundError
from cyclogear.gears.blanks import FaceWidth, Rim, rimmed
from cyclogear.gears.form import ROLES
from cyclogear.gears.gear import Gear
from cyclogear.gears.mesh import Mesh, finest_error
from cyclogear.gears.proportions import proportion
from cyclogear.gears.teeth import Teeth
from cyclogear.hardware.fits import Fits
from cyclogear.hardware.workshop import Workshop
from cyclogear.inputs.options import flag, written
from cyclogear.model.findings import Remedy
from cyclogear.model.motion import placed

Changes = dict[str, float]

# What was asked for is tried at these shares of its way from the plain pair.
_SHARES = [step / 20 for step in range(19, -1, -1)]
# In modules.
_ADDENDA = (0.9, 0.8, 0.7, 0.6, 0.5, 0.4, 0.3)


def sound_teeth(spec: PairSpec) -> Teeth:
    """Raises DesignError, which names values that work, if the spec's teeth are unsound."""
    try:
        return _with_tried_remedies(spec, _teeth(spec))
    except UnsoundError as error:
        changes = next((changes for changes in _nearer(spec) if _works(spec, changes, _roll)), None)
        if not changes:
            raise
        words = " ".join(f"{flag(name)} {written(value)}" for name, value in changes.items())
        raise DesignError(f"{error.reason} Use {words}.") from None


def _with_tried_remedies(spec: PairSpec, teeth: Teeth) -> Teeth:
    """A small gear that is shifted clear of undercut may need lower teeth too."""
    checks = []
    for check in teeth.checks:
        if check.code == "undercut" and check.remedy and not _works(spec, shift := check.remedy.changes):
            role = next(iter(shift)).removesuffix("_shift")
            lower = next(
                (own for height in _ADDENDA if _works(spec, shift | (own := {f"{role}_addendum": height}))), {}
            )
            more = "".join(
                f" It then needs {flag(name)} {height:g}, or it is pointed." for name, height in lower.items()
            )
            remedy = (
                Remedy(check.remedy.text + more, shift | lower)
                if lower
                else Remedy("Use more teeth, or a larger --pressure-angle.")
            )
            check = replace(check, remedy=remedy)
        checks.append(check)
    return teeth._replace(checks=checks)


def _teeth(spec: PairSpec) -> Teeth:
    form = spec.form
    if max(abs(form.wheel_shift), abs(form.pinion_shift)) > limits.SHIFT:
        raise UnsoundError(f"That distance needs a shift of more than {limits.SHIFT} modules.")
    return proportion(form)


def _works(
    spec: PairSpec, changes: Mapping[str, object], test: Callable[[PairSpec, Teeth], bool] | None = None
) -> bool:
    try:
        changed = replace(spec, **changes)  # type: ignore[arg-type]
        teeth = _teeth(changed)
        return not test or test(changed, teeth)
    except DesignError:
        return False


def _roll(spec: PairSpec, teeth: Teeth) -> bool:
    """Whether bare gears with these teeth fail no check."""
    shop, face = Workshop(Sampler(spec, finest_error(teeth)), Fits.of(spec, 0.0)), FaceWidth(1.0)
    mesh, (wheel_motion, pinion_motion, travel) = Mesh.drawn(teeth, shop.sampler), motions(teeth)
    row = face.row(mesh.wheel)
    gear = Gear([row]) if spec.kind == "external" else rimmed(row, Rim(spec.module, 0, 0.0, 0.0), shop.sampler)
    wheel = placed(gear.part("wheel", shop), 0, wheel_motion)
    pinion = placed(Gear([face.row(mesh.pinion)]).part("pinion", shop), 0, pinion_motion)
    checks = mesh.check(mesh.roll(wheel, pinion, travel.mesh_period), face, 0.0)
    return all(check.status != "fail" for check in (*teeth.checks, *checks))


def _nearer(spec: PairSpec) -> Iterator[Changes]:
    """Smaller shifts, or a distance nearer the plain one; then a shift against undercut, and lower teeth."""
    given = {name: value for role in ROLES if (value := getattr(spec, name := f"{role}_shift"))}
    plain = shifts.plain_distance(spec)
    for share in _SHARES:
        if spec.center_distance:
            yield {"center_distance": round(plain + share * (spec.center_distance - plain), 2)}
    for share in _SHARES if given else ():
        yield {name: round(share * value, 2) + 0.0 for name, value in given.items()}
    round_roles = ROLES if spec.kind == "external" else ROLES[1:]
    uncut = {f"{role}_shift": shift for role in round_roles if (shift := spec.cutter.uncut_shift(getattr(spec, role)))}
    for changes in ({}, uncut):
        yield changes
        yield from (changes | {"addendum": height} for height in _ADDENDA)
