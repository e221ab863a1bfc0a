"""Build a cycloidal reducer."""

import math

from cyclogear.checks.collisions import check_collisions
from cyclogear.checks.printability import check_printability
from cyclogear.curves.sampler import Sampler
from cyclogear.drive import assembly, report, rotor
from cyclogear.drive.admissible import Misfit
from cyclogear.drive.checks import check_drive, measure
from cyclogear.drive.conflicts import conflict, remedies
from cyclogear.drive.dimensions import Dimensions
from cyclogear.drive.loads import Levers
from cyclogear.drive.sizing import size as choose_sizes
from cyclogear.drive.spec import DriveSpec
from cyclogear.errors import DesignError, at_most
from cyclogear.hardware.assembly import assemble, scattered
from cyclogear.hardware.workshop import Workshop
from cyclogear.model.design import Design, Travel
from cyclogear.model.findings import Check, judge
from cyclogear.model.motion import steady
from cyclogear.model.parts import Purchase

_POSITIONS = 24


def build(given: DriveSpec) -> Design:
    """The reducer, checked. Its input is the shaft."""
    size = _dimensions(given)
    spec = size.spec
    sampler = Sampler(spec, size.profile.eccentricity / 40)
    bodies, steps = assemble(list(assembly.steps(size, Workshop(sampler, size.fits.allowance))))
    angles = scattered(math.tau, _POSITIONS)
    contacts = measure(size, bodies, angles)
    checks = [
        *check_drive(size, contacts, sampler.tolerance),
        *check_printability(bodies, spec, sampler.tolerance),
        check_collisions(bodies, angles, sampler.tolerance, "Leave more of the sizes to be chosen."),
        *_check_shaft(size),
    ]
    figures = report.drive_figures(size, contacts)
    if spec.torque:
        figures += report.load_figures(size.gearing, spec.torque, size.ring_bends)
        checks += [_check_strength(given, size, spec.torque), _check_key(size, spec.torque)]
    return Design(
        spec=spec,
        title=f"{spec.ratio}:1 cycloidal drive, {size.diameter:g} mm",
        bodies=bodies,
        travel=Travel(math.tau, math.tau * spec.ratio),
        tolerance=sampler.tolerance,
        results=figures,
        checks=checks,
        steps=steps,
        plots=lambda: report.drive_plots(size),
        notes=report.drive_notes(given, size, bodies),
        sundries=[Purchase("set screw", "M3 x 3")] if rotor.has_set_screw(size) else [],
        guides=[(steady(), size.profile.radius), (steady(), size.output_radius)],
    )


def drive_loads(spec: DriveSpec, output_arm: float, ring_arm: float, ring_span: float) -> dict[str, float]:
    """The load figures of a drive under its torque, for lever arms (mm) of your own and not those of its stack.

    `output_arm` is the output pins' cantilever. The ring's pins span `ring_span`, and are loaded `ring_arm` from
    their clamped end.
    """
    if not spec.torque:
        raise DesignError("Loads need a torque. Give the spec one, such as torque=10.")
    if not (0 < output_arm < math.inf and 0 < ring_arm < ring_span < math.inf):
        raise DesignError("Lever arms are positive, and ring_arm is less than ring_span: for example 21, 9 and 35.")
    size = _dimensions(spec)
    gearing = size.gearing._replace(levers=Levers(output_arm, ring_span, (ring_arm,)))
    return {figure.key: float(figure.value) for figure in report.load_figures(gearing, spec.torque, size.ring_bends)}


def _dimensions(given: DriveSpec) -> Dimensions:
    try:
        size = Dimensions(choose_sizes(given).spec)
    except Misfit as misfit:
        raise conflict(given, misfit) from None
    if not size.fits.motor:
        return size
    if size.shaft_top < size.least_shaft:
        raise DesignError(
            f"--shaft-length {size.shaft_top:g} does not reach half way through the last cam. "
            f"Use --shaft-length {size.least_shaft}, fewer --discs or a lower --thickness."
        )
    return Dimensions(size.spec.filled(shaft_length=size.shaft_top))


def _check_shaft(size: Dimensions) -> list[Check]:
    if not (motor := size.fits.motor):
        return []
    limit = size.spec.shaft_length if size.shaft_top > size.least_shaft else motor.shaft_length
    finding = f"The cams need {size.least_shaft} mm of motor shaft."
    remedy = f"The usual {motor.label} has {motor.shaft_length:g}: get a longer one, or use fewer or thinner discs."
    return [
        judge("shaft-length", size.least_shaft <= (limit or 0), size.least_shaft, limit or 0, finding, remedy, "warn")
    ]


def _check_strength(given: DriveSpec, size: Dimensions, torque: float) -> Check:
    limit = float(size.gearing.torque_limit(size.ring_bends))
    factors = size.gearing.safety_factors(limit, size.ring_bends)
    weakest = min(factors, key=lambda name: float(factors[name])).replace("_", " pin ")
    finding = f"In {given.material} the drive can take {limit:.3g} N·m, limited by {weakest}."
    remedy = ""
    if limit < torque:
        names = [
            name
            for name in ("diameter", "thickness", "pin_circle_diameter", "output_roller_diameter")
            if getattr(given, name)
        ]
        remedy = (
            f"--torque {torque:g} conflicts with its sizes: use --torque {at_most(limit)} or a stronger --material."
        )
        remedy += f" {remedies(given, names)}" if names else ""
    return judge("strength", limit >= torque, limit, torque, finding, remedy)


def _check_key(size: Dimensions, torque: float) -> Check:
    """The shaft's flat presses on a cam with half its width, hardest at its edge."""
    depth, gearing = rotor.flat_depth(size), size.gearing
    width = 2 * math.sqrt(depth * (size.fits.shaft - depth))
    moment = gearing.disc_torque(torque) / size.spec.lobes / gearing.efficiency(size.cam, size.cam_bearing is not None)
    pressure, allowed = 12 * moment / (width**2 * size.thickness), gearing.material.allowed_contact
    finding = f"The shaft's flat presses on a cam with {pressure:.3g} MPa; {size.spec.material} is allowed {allowed:g}."
    remedy = "Use a larger --shaft-diameter, or make the cams of metal."
    return judge("cam-key", pressure <= allowed, pressure, allowed, finding, remedy, "warn")
