"""The four laws of the search, each as a function that raises AssertionError if a job breaks it.

The laws ask the search alone, which is quick. `check_built` then shows that the machine is what the search promised.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import cyclogear
from cyclogear.commands.gearbox.search import Search
from cyclogear.commands.registry import spec_type
from cyclogear.errors import Misfit
from cyclogear.hardware import bearings
from cyclogear.stages.cycloidal.gearing import CycloidalGearing
from cyclogear.stages.cycloidal.sizing import chooser as cycloidal
from cyclogear.stages.gearbox import Gearbox
from cyclogear.stages.planetary.sizing import chooser as planetary

# Strengths within this share of each other count as equal, since the search stops refining there.
SAME = 0.005
# A fixed option may save this share of the mass.
SAVING = 0.10
# A drive of a free size has no more lost motion in its ring than so many degrees, and an eccentricity of so many
# running gaps and so many mm. Its summary says that these count.
USUAL_PLAY = 1.5
USUAL_LOBE = (2.5, 0.3)


class Answer(NamedTuple):
    """`gives_up` is all that the summary says counts besides mass."""

    limit: float
    mass: float
    width: float
    gives_up: set
    options: dict
    has_named_bearing: bool


def job(rng):
    """A command and its options, with a torque that may or may not be in reach."""
    command = rng.choice(["cycloid-drive", "cycloid-drive", "mechanism planetary", "mechanism planetary", "gearbox"])
    options = {"ratio": rng.randint(6, 60), "torque": float(f"{math.exp(rng.uniform(-0.7, 3.2)):.2g}")}
    if command == "mechanism planetary":
        options["ratio"] = rng.choice([4, 5, 6, 8, 10, 16, 20, 25, 30, 36, 50, 64, 100])
        options |= {"split_ring": True} if options["ratio"] >= 50 and rng.random() < 0.4 else {}
        options |= {"profile": "involute"} if rng.random() < 0.4 else {}
    if command == "cycloid-drive" and rng.random() < 0.2:
        options["discs"] = rng.choice([1, 3])
    if rng.random() < 0.6:
        options["motor"] = rng.choice(["nema14", "nema17", "nema17", "nema23"])
    if rng.random() < 0.25:
        options["material"] = rng.choice(["petg", "nylon", "pa-cf"])
    if rng.random() < 0.15:
        options["printer"] = rng.choice(["resin", "sls"])
    return command, options


def answer(command, options):
    """What the search chooses; or None if it refuses."""
    try:
        spec = spec_type(command)(**options)
        if command == "gearbox":
            search = Search(spec)
            found = next(search.lightest(search.kinds), None) or search.strongest(search.kinds)
            return found and _answer(found, set(found.concessions), {"kind": found.kind, **found.pins})
        if command == "cycloid-drive":
            gearbox = Gearbox(spec, (CycloidalGearing(spec, cycloidal.choose(spec)),))
        else:
            gearbox = planetary.choose(spec)
    except (cyclogear.DesignError, Misfit):
        return None
    return _answer(gearbox, set(gearbox.concessions) | _other_criteria(gearbox), gearbox.options)


def _answer(machine, gives_up, options):
    ratings, spec = machine.ratings, machine.spec
    if spec.stall_torque and ratings.from_motor(spec.stall_torque) > ratings.peak:
        gives_up = gives_up | {"survival"}
    return Answer(
        ratings.limit, machine.mass, machine.width, gives_up, options, bool(getattr(spec, "output_bearing", None))
    )


def _other_criteria(gearbox):
    spec, options = gearbox.spec, gearbox.options
    if spec.command == "cycloid-drive":
        play = math.degrees(2 * spec.allowances.disc_clearance / (options["eccentricity"] * spec.lobes))
        lowest = max(USUAL_LOBE[0] * spec.allowances.disc_clearance, USUAL_LOBE[1])
        has_low_lobes = play > USUAL_PLAY or options["eccentricity"] < lowest
        return {"high lobes"} if spec.shortening and has_low_lobes else set()
    lacks = {"exact ratio": gearbox.ratio_error, "narrow faces": options["thickness"] > 12 * options["module"]}
    return {name for name, is_lacking in lacks.items() if is_lacking}


def more_torque_is_never_weaker(command, options, rng):
    """Law 1. If the higher torque is out of reach, the answer is still at least as strong."""
    first = answer(command, options)
    more = options | {"torque": options["torque"] * rng.choice([1.03, 1.1, 1.3, 2, 10])}
    second = answer(command, more)
    assert second.limit >= (1 - SAME) * first.limit, (
        f"{more} gives {second.limit:.3f}, and less gives {first.limit:.3f}"
    )


def a_fixed_option_saves_little(command, options, rng):
    """Law 2. With a fixed option, the machine must do the job, survive as well, and give up nothing more."""
    free = answer(command, options)
    if free.limit < options["torque"]:
        return
    fixed_options = options | _one_fixed(command, free, rng)
    fixed = answer(command, fixed_options)
    if fixed and fixed.limit >= options["torque"] and fixed.gives_up <= free.gives_up and not _is_narrower(fixed, free):
        assert fixed.mass >= (1 - SAVING) * free.mass, f"{fixed_options} gives {fixed.mass:.0f} g, not {free.mass:.0f}"


def _is_narrower(fixed, free):
    """Whether an output bearing that was named is smaller than ours, and so takes less tilting load."""
    one, other = (bearings.named(own.options.get("output_bearing")) for own in (fixed, free))
    return bool(one and other and fixed.has_named_bearing and one.bore < other.bore)


def _one_fixed(command, free, rng):
    choices = {"diameter": round(free.width * rng.uniform(0.8, 1.1))}
    choices["output_bearing"] = rng.choice(["6706", "6708", "6710", "6806", "6810", "6812", "6816"])
    if command == "gearbox":
        choices["kind"] = rng.choice(["cycloidal", "planetary", "split-ring", "train", "planetary,cycloidal"])
    else:
        choices["thickness"] = max(round(free.options["thickness"] * rng.uniform(0.6, 1.5)), 4)
        choices["screw_diameter"] = rng.choice([3, 4])
    if command != "gearbox" and "shaft_length" not in free.options:
        choices["shaft_diameter"] = rng.choice([5, 6, 8, 10, 12])
    if command == "cycloid-drive":
        choices |= {"output_pins": rng.randint(4, 8), "output_roller_diameter": rng.choice([4, 5, 6, 8])}
        choices |= {
            "cam_bearing": rng.choice(["6700", "6701", "6702", "6802", "6803"]),
            "shortening": rng.choice([0.5, 0.7]),
        }
    if command == "mechanism planetary":
        choices["module"] = max(round(free.options["module"] * rng.uniform(0.8, 1.1), 2), 1)
    name = rng.choice(sorted(choices))
    return {name: choices[name]}


def more_room_is_never_further_short(command, options, rng):
    """Law 3. It starts from a diameter that is smaller than the job wants."""
    small = round(answer(command, options).width * rng.uniform(0.75, 1))
    large = small + rng.choice([1, 2, 5, 10])
    first, second = (answer(command, options | {"diameter": size}) for size in (small, large))
    if first:
        assert second, f"{options} is refused in {large} mm, and not in {small}"
        had, has = (min(own.limit, options["torque"]) for own in (first, second))
        assert has >= (1 - SAME) * had, f"{options} has {had:.3f} in {small} mm, and {has:.3f} in {large}"


def advice_ends_its_warning(command, options, rng):
    """Law 4, for each warning whose remedy states its changes. It is also tried with a motor and no torque."""
    if "motor" in options and rng.random() < 0.4:
        options = {name: value for name, value in options.items() if name != "torque"}
    found = answer(command, options)
    if command == "gearbox" and found.limit < options.get("torque", 0):
        options = options | {"torque": float(cyclogear.errors.at_most(found.limit))}
        found = answer(command, options)
    spec = spec_type(command)(**options)
    design = cyclogear.build(spec)
    check_built(design, found)
    for check in design.checks:
        if check.status != "pass" and check.remedy.changes:
            again = cyclogear.build(replace(spec, **check.remedy.changes))
            left = [own.message for own in again.checks if own.code == check.code and own.status != "pass"]
            assert not left, f"{options} with {check.remedy.changes}: {left}"


def check_built(design, promised):
    """The parts carry what the search expected, weigh about that, and go together."""
    figures = design.figures
    assert math.isclose(figures["torque_limit"], promised.limit, rel_tol=1e-6), (design.spec, promised)
    assert math.isclose(figures["mass"], promised.mass, rel_tol=0.08), (design.spec, figures["mass"], promised)
    assert not [check for check in design.failures if check.code != "strength"], design.failures


LAWS = (
    more_torque_is_never_weaker,
    a_fixed_option_saves_little,
    more_room_is_never_further_short,
    advice_ends_its_warning,
)
