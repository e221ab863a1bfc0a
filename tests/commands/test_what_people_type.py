"""Real requests that were once misread, or refused without a way forward."""

import re
from dataclasses import replace

import pytest
from shapely import Polygon

from cyclogear import CalibrateSpec, DesignError, DriveSpec, PairSpec, PlanetarySpec, TrainSpec, build
from cyclogear.checks.cutting import left_by
from cyclogear.commands.registry import COMMANDS
from cyclogear.hardware import bearings
from cyclogear.inputs.options import flag
from cyclogear.inputs.spec import PRINTERS


@pytest.mark.parametrize("prefix", ["", "S", "SS", "W"])
def test_every_bearing_is_known_with_every_usual_affix(prefix):
    for name in bearings.catalogue():
        for suffix in ("", "Z", "ZZ", "-ZZ", "-2Z", "RS", "-2RS", " 2RS1", "-2RSH/C3", "DDU", "LLB", "VV"):
            assert bearings.read_name(f"{prefix}{name.upper()}{suffix}") == name, (name, suffix)
    assert [bearings.read_name(f"{prefix}{typed}") for typed in ("6082RS", "68022RS", "6802RS")] == [
        "608",
        "6802",
        "6802",
    ]


@pytest.mark.parametrize(
    ("typed", "inches", "mm"), [("1/8", "1/8in", 0.125), ("'1 1/4'", "1-1/4in", 1.25), ("¼", "1/4in", 0.25)]
)
def test_a_bare_fraction_is_refused_with_both_readings(cli, typed, inches, mm):
    assert f"Use {inches}, or {mm} for mm" in cli(f"pair 48 48 --bore {typed}", 2).err
    assert cli(f"pair 48 48 --module 3/2 --bore {inches} --json").report["figures"]["wheel_bore"] == pytest.approx(
        25.4 * mm
    )


def test_the_discs_marks_suit_a_cutter():
    design = build(DriveSpec(20, material="aluminium", cutter_diameter=3.175, resolution=0.2))
    holes = [len(design.parts[f"disc-{number}"].outline.interiors) for number in (1, 2)]
    assert not design.failures and holes == [design.spec.output_pins + 2, design.spec.output_pins + 3]


def test_a_cutter_leaves_nothing_in_the_marks_and_a_dot_is_unlike_an_output_hole():
    design = build(DriveSpec(20, disc_only=True, cutter_diameter=3.175))
    drawn = design.parts["disc-2"].outline
    areas = [sorted(Polygon(ring).area for ring in shape.interiors) for shape in (drawn, left_by(drawn, 3.175))]
    assert areas[1] == pytest.approx(areas[0], rel=0.01)
    dot, output_hole = areas[0][:2]
    assert dot < output_hole / 2


@pytest.mark.parametrize("spec", [DriveSpec(20, resolution=0.2), TrainSpec("6", resolution=0.2)])
def test_milled_parts_get_no_advice_on_printing_and_are_told_of_a_printers_fits(spec):
    def notes(**options):
        return " ".join(build(replace(spec, **options)).notes)

    assert "infill" in notes() and "over size" not in notes()
    for milled in (notes(material="aluminium"), notes(cutter_diameter=2)):
        assert "infill" not in milled and "0.3 mm over size" in milled and "--hole-allowance 0" in milled
    advised = build(replace(spec, material="aluminium", cutter_diameter=2, hole_allowance=0))
    assert not advised.failures and not any("over size" in note for note in advised.notes)


def test_a_given_bore_gets_a_thin_bearing_or_a_note():
    spec = DriveSpec(
        11,
        disc_only=True,
        pin_circle_diameter=83,
        roller_diameter=9,
        eccentricity=2.025,
        output_pins=6,
        output_circle_diameter=52.1,
        output_roller_diameter=9,
        bore=32,
        thickness=4.8,
    )
    design = build(spec)
    assert design.spec.cam_bearing == "6705" and design.figures["efficiency"] == pytest.approx(0.69, abs=0.005)
    assert "6705 (25 x 32 x 4 mm), on a 25 mm cam" in design.notes[0] and "wider" not in " ".join(design.notes)
    assert "wider than its disc" in " ".join(build(replace(spec, cam_bearing="6002")).notes)
    assert any("plain printed cams" in note for note in build(replace(spec, bore=31)).notes)


def test_a_housing_that_is_too_small_is_told_one_that_works():
    spec = PlanetarySpec("3.25", sun_teeth=24, planet_teeth=15, module=1.5, diameter=95, resolution=0.2)
    with pytest.raises(DesignError) as refusal:
        build(spec)
    diameter = int(re.search(r"--diameter (\d+)", str(refusal.value))[1])
    assert diameter <= 100 and not build(replace(spec, diameter=diameter)).failures


def test_a_ratio_below_one_is_told_its_inverse(cli):
    said = cli("train 87.97/365.2425 --stages 1 --list 3", 2).err
    assert "365.2425/87.97 with --step-up" in said and "--closest" in said
    assert b"54/13" in cli("train 365.2425/87.97 --step-up --closest --stages 1 --list 3").out


def test_two_figures_for_the_contact_have_two_names():
    design = build(PairSpec(3, 3, center_distance=60, rolling_diameter=10, addendum=0.5, dedendum=0.5, backlash=0.2))
    (message,) = (check.message for check in design.checks if check.code == "contact-ratio")
    assert "measured contact" in message and "contact_ratio is that of the true curves" in message


@pytest.mark.parametrize("printer", PRINTERS)
def test_the_test_plate_goes_past_every_fit(printer):
    design = build(CalibrateSpec(printer=printer, resolution=0.3))
    assert design.spec.fits[-1] > design.spec.hole_allowance + design.spec.allowances.pivot_clearance + 1e-6
    assert ("test-peg" in design.parts) == (printer != "laser") and not design.failures


@pytest.mark.parametrize("command", COMMANDS)
def test_the_help_opens_with_the_usual_flags(cli, monkeypatch, command):
    monkeypatch.setenv("COLUMNS", "200")
    opening = re.search(r"─ Options ─.*?╰", cli(f"{command} --help").out.decode(), re.DOTALL)[0]
    assert set(re.findall(r"│ (--[a-z-]+)", opening)) == {*map(flag, COMMANDS[command].usual), "--output", "--help"}
