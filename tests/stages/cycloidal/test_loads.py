"""Load sharing with clearance, and the figures that rest on it."""

import math
from dataclasses import replace

import numpy as np
import pytest
from scipy.optimize import brentq

from cyclogear import DriveSpec, build
from tests.support import planar

# N = 15, r = 30.9, e = 1.35, q = 3 and b = 6, in PLA on steel.
REFERENCE = DriveSpec(
    15, pin_circle_diameter=61.8, eccentricity=1.35, roller_diameter=6, thickness=6, ring_pin_style="dowel"
)
NEMA_17 = DriveSpec(15, diameter=80, motor="nema17", resolution=0.2)


@pytest.mark.parametrize(
    ("gap", "method", "force", "limit"),
    [(0, "roller", 20.56, 6.317), (0.05, "roller", 75.38, 1.978), (0.2, "roller", 82.41, 1.744)],
)
def test_the_reference_values(gap, method, force, limit):
    figures = build(replace(REFERENCE, disc_clearance=gap, clearance_method=method, torque=3)).figures
    assert figures["torque_limit_ring_pin_contact"] == pytest.approx(limit, rel=0.005)
    assert figures["ring_pin_peak_force"] == pytest.approx(force, rel=0.005)


def test_a_shaped_gap_shares_the_load_better():
    figures = build(replace(REFERENCE, clearance_method="shaped")).figures
    assert figures["torque_limit_ring_pin_contact"] == pytest.approx(2.812, rel=0.01)


def test_the_peak_force_by_root_finding():
    shortening, spring, peak = 1.35 * 16 / 61.8 * 2, math.pi / 4 * 3730.08 * 6, 0.0
    for start in np.linspace(0, math.tau / 16, 40):
        phases = start + math.tau * np.arange(16) / 16
        levers = 1.35 * 15 * np.sin(phases) / np.sqrt(1 + shortening**2 - 2 * shortening * np.cos(phases))

        def forces(turn, levers=levers):
            return spring * np.maximum(turn * levers - 0.1, 0)

        peak = max(peak, forces(brentq(lambda turn, levers=levers: forces(turn) @ levers - 0.55 * 7000, 0, 1)).max())
    found = build(replace(REFERENCE, disc_clearance=0.1, clearance_method="roller", torque=7)).figures[
        "ring_pin_peak_force"
    ]
    assert found == pytest.approx(peak, rel=0.01)


def test_the_limit_is_the_first_of_all_and_is_named():
    figures = build(NEMA_17).figures
    limits = {name: value for name, value in figures.items() if name.startswith("torque_limit_") and value is not None}
    assert limits.pop("torque_limit_shared") > figures["torque_limit"] == min(limits.values())
    assert limits["torque_limit_" + figures["limited_by"].replace(" ", "_")] == figures["torque_limit"]


def test_a_torque_between_the_limits_warns_and_one_above_both_fails():
    design = build(replace(NEMA_17, ring_pin_style="dowel"))
    low, high = design.figures["torque_limit"], design.figures["torque_limit_shared"]
    assert design.figures["torque_limit_cam_key"] > high
    for torque, status in ((0.9 * low, "pass"), ((low + high) / 2, "warn"), (1.1 * high, "fail")):
        assert planar.statuses(build(replace(design.spec, torque=torque)).checks)["strength"] == status


def test_lost_motion_has_a_range_whose_sources_add_up():
    figures = build(NEMA_17).figures
    assert figures["lost_motion_least"] < figures["lost_motion"] < figures["lost_motion_most"]
    sources = sum(value for name, value in figures.items() if name.startswith("lost_motion_from_"))
    assert sources == pytest.approx(figures["lost_motion_most"])


def test_speed_wears_and_heats():
    spec = build(NEMA_17).spec
    slow, fast = (build(replace(spec, speed=speed, torque=1.5)) for speed in (200, 20_000))
    assert slow.figures["cam_bearing_life"] == pytest.approx(100 * fast.figures["cam_bearing_life"])
    for code in ("wear", "temperature"):
        assert (planar.statuses(slow.checks)[code], planar.statuses(fast.checks)[code]) == ("pass", "warn")


def test_the_study_is_seeded_and_larger_errors_jam_more():
    def jamming(error, seed=1):
        figures = build(replace(NEMA_17, study=100, study_error=error, study_seed=seed)).figures
        return figures["study_jam_share"], figures.get("study_lost_motion_median")

    assert jamming(0.03) == jamming(0.03) != jamming(0.03, seed=2)
    assert jamming(0.001)[0] == 0 and jamming(0.3)[0] > 0.8


def test_the_summary_has_honest_digits(cli):
    line = "cycloid-drive 15 --diameter 80 --motor nema17 -o a.svg"
    brief, full = cli(line).err, cli(f"{line} --verbose").err
    limit = cli(f"{line} --json").report["figures"]["torque_limit"]
    assert f" {limit:.2g} N·m" in brief and f"{round(limit, 4):g} N·m" in full and f"{round(limit, 4):g}" not in brief
    assert len(full) > 1.5 * len(brief)
