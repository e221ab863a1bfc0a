"""The report page and the animation, in headless Chromium."""

import html
import json
import math
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from cyclogear import DriveSpec, EpicycloidSpec, HypocycloidSpec, HypotrochoidSpec, OutputSpec, PairSpec, build, render
from tests.support import programs

SPECS = {
    "pair": (PairSpec(16, 7), ["radius (mm)", "play at the pitch circle (mm)"]),
    "rack": (PairSpec(9, 12, rack=True), ["height above the pitch line (mm)"]),
    "drive": (DriveSpec(11), ["eccentricity (mm)", "force (N)"]),
    "star": (HypocycloidSpec("5/2"), ["distance (mm)"]),
    "free ring": (EpicycloidSpec(2, train="compound"), ["distance (mm)"]),
    "pistons": (HypotrochoidSpec(3), ["angle between two links (°)", "force at crank ÷ at piston (ratio)"]),
}
NAME = '</title><b>&"</b> =1+1 $title'
POSES = """
const poses = (elements, root) => Object.fromEntries([...elements].map((element) => {
  const m = root.getScreenCTM().inverse().multiply(element.getScreenCTM());
  return [element.id || element.textContent, [m.e, -m.f, m.a, -m.b]];
}));
const answer = (found) => { document.body.textContent = "ANSWER" + JSON.stringify(found) + "END"; };
"""
USE_THE_PAGE = """
const found = { title: document.querySelector("h1").textContent, bold: document.querySelectorAll("b").length };
found.labels = [...document.querySelectorAll(".plot .axis")].map((label) => label.textContent);
found.verdict = byId("verdict").className;
found.steps = byId("steps").children.length;
found.opening = all("[data-toggle]:checked").map((box) => box.dataset.toggle);
all("[data-toggle]:not(:checked)").forEach((box) => box.click());
const scrub = document.querySelector("section .scrub");
tick(1e6); tick(1e6 + 50);
found.played = angle;
scrub.value = 77; scrub.dispatchEvent(new Event("input")); tick(1e6 + 100);
found.poses = poses(stage.querySelectorAll("use"), stage);
found.paused = document.querySelector(".play").textContent;
found.trace = byId("trace")?.getTotalLength() ?? 0;
const whole = stage.viewBox.baseVal.width;
byId("zoom-mesh").click();
found.zoom = whole / stage.viewBox.baseVal.width;
document.querySelector("[data-toggle]").click();
found.hidden = [...stage.querySelectorAll("use")].filter((body) => getComputedStyle(body).display === "none").length;
const guide = stage.querySelector(".guide");
found.guides = [getComputedStyle(guide).display, (byId("guides").click(), getComputedStyle(guide).display)];
found.requests = performance.getEntriesByType("resource").length;
answer(found);
"""


def ask(page, script, tmp_path, *flags):
    (file := tmp_path / "page.html").write_text(f"{page}<script>{POSES}{script}</script>", "utf-8")
    return json.loads(
        html.unescape(
            re.search(r"ANSWER(\{.*\})END", programs.chromium(file, "--dump-dom", "--virtual-time-budget=100", *flags))[
                1
            ]
        )
    )


def assert_posed(design, poses, angle, slack):
    for body in design.bodies:
        centre, turn = body.motion.at(angle)
        assert poses[body.name][:2] == pytest.approx([centre.real, centre.imag], abs=slack), body.name
        assert poses[body.name][2:] == pytest.approx([math.cos(turn), math.sin(turn)], abs=0.003), body.name


@pytest.mark.parametrize("name", SPECS)
def test_the_page_works(name, tmp_path):
    spec, labels = SPECS[name]
    design = build(spec)
    found = ask(render(design, "html", OutputSpec(name=NAME)).decode(), USE_THE_PAGE, tmp_path)
    assert (found["title"], found["bold"], found["requests"], found["verdict"]) == (NAME, 0, 0, "pass")
    assert set(labels) <= set(found["labels"]) and found["steps"] == len(design.steps)
    assert len(found["opening"]) >= 2 and not re.search("screw|nut|washer|cover", " ".join(found["opening"]))
    assert found["played"] > 0 and found["paused"] == "Play" and found["zoom"] > 2 and found["hidden"] > 0
    assert found["guides"] == ["none", "inline"] and (found["trace"] > 10) == bool(design.pen)
    assert_posed(design, found["poses"], math.radians(77), 0.01)


# What is drawn: the count of solid pixels, of lit ones, their box's height over its width, and a sum of them all.
LOOK = """
function look() {
  stepTime = -1e6;
  paint();
  const { width, height } = canvas;
  const pixels = new Uint8Array(4 * width * height);
  context.readPixels(0, 0, width, height, context.RGBA, context.UNSIGNED_BYTE, pixels);
  const seen = { solid: 0, lit: 0, sum: 0, labels: all("#labels span").map((span) => span.textContent) };
  const [columns, rows] = [new Set(), new Set()];
  for (let at = 0; at < width * height; at++) {
    const [red, green, blue, alpha] = pixels.subarray(4 * at, 4 * at + 4);
    if (alpha < 250) continue;
    seen.solid++;
    seen.lit += red > 1.2 * green && green > 1.5 * blue;
    seen.sum += (red + blue) * (at % 97);
    columns.add(at % width);
    rows.add(Math.floor(at / width));
  }
  return { ...seen, rows: rows.size, tall: rows.size / columns.size };
}
const slide = (input, value) => { input.value = value; input.dispatchEvent(new Event("input")); };
const touch = (type, pointerId, clientX) =>
  canvas.dispatchEvent(new PointerEvent(type, { pointerId, clientX, bubbles: true }));
play(false);
show(0);
"""
USE_THE_MODEL = """
const found = { whole: look(), isNarrow: document.documentElement.scrollWidth <= innerWidth };
slide(byId("apart"), 1); found.apart = look(); slide(byId("apart"), 0);
slide(byId("cut"), 0.8); found.cut = look(); slide(byId("cut"), 0);
slide(document.querySelector(".scrub"), 200); found.run = look(); show(0);
byId("next").click(); found.first = look();
stepItems[3].click(); found.fourth = look();
stepTime = performance.now(); paint(); found.arriving = all("#labels span")[0].offsetTop;
look(); found.arrived = all("#labels span")[0].offsetTop;
stepItems[3].click();
const line = all("#bill tr").find((row) => row.cells[0].textContent === "tie-ring");
line.dispatchEvent(new Event("mouseenter")); found.pointed = look();
line.dispatchEvent(new Event("mouseleave")); found.again = look();
canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: 1 })); found.scrolled = look();
touch("pointerdown", 1, 100); touch("pointerdown", 2, 200); touch("pointermove", 2, 150); found.pinched = look();
touch("pointerup", 2, 150); touch("pointermove", 1, 160); found.dragged = look();
answer(found);
"""


def test_the_reducer_is_drawn_turned_cut_and_assembled_step_by_step(tmp_path):
    page = render(build(DriveSpec(15, diameter=80, motor="nema17")), "html")
    assert len(page) < 2e6
    found = ask(page.decode(), LOOK + USE_THE_MODEL, tmp_path, "--window-size=500,800")
    whole = found["whole"]
    assert found["isNarrow"] and whole["solid"] > 10_000 and whole["labels"] == [] and found["again"] == whole
    assert found["apart"]["tall"] > 3 * whole["tall"] and found["cut"]["solid"] < 0.8 * whole["solid"]
    assert found["run"]["sum"] != whole["sum"]
    for state, names in (("first", "base"), ("fourth", "output-pin × 8"), ("pointed", "tie-ring")):
        assert names in found[state]["labels"] and found[state]["lit"] > 0.8 * found[state]["solid"] > 200, state
    assert found["arriving"] < found["arrived"]
    assert found["scrolled"]["rows"] == pytest.approx(whole["rows"] / 1.15, rel=0.03)
    assert found["pinched"]["rows"] == pytest.approx(found["scrolled"]["rows"] / 2, rel=0.05)
    assert found["dragged"]["sum"] != found["pinched"]["sum"]


def test_a_tilted_body_is_drawn_where_its_matrix_puts_it(tmp_path):
    design = build(PairSpec(24, 12, shaft_angle=70))
    script = LOOK + "show(33); answer({ ...look(), place: [...placeOf(1, 0).toFloat64Array()], stage });"
    found = ask(render(design, "html").decode(), script, tmp_path)
    assert found["place"] == pytest.approx(design.bodies[1].matrix(33).T.ravel(), abs=1e-3)
    assert found["solid"] > 5000 and found["stage"] is None


def test_without_webgl_the_page_has_its_steps_its_section_and_its_flat_view(tmp_path):
    script = """answer(Object.fromEntries(["viewer", "steps", "bill", "section", "stage"].map(
      (id) => [id, byId(id).getBoundingClientRect().height > 20])));"""
    found = ask(render(build(PairSpec(16, 7)), "html").decode(), script, tmp_path, "--disable-3d-apis")
    assert found == {"viewer": False, "steps": True, "bill": True, "section": True, "stage": True}


def test_the_page_says_when_not_to_print():
    page = render(build(PairSpec(16, 6, dedendum=1)), "html", OutputSpec(ignore_checks=True)).decode()
    assert "Do not print this" in page and "root-clearance" in page


@pytest.mark.parametrize("name", ["pair", "drive", "free ring", "pistons"])
def test_the_animation_follows_the_motion_through_many_loops(name, tmp_path):
    design = build(SPECS[name][0])
    svg = render(design, "svg", OutputSpec(animate=True)).decode().split("\n", 1)[1]
    script = """const root = document.querySelector("svg");
    setTimeout(() => {
      root.pauseAnimations();
      root.setCurrentTime(203.3);
      answer(poses(root.querySelectorAll("use"), root));
    }, 50);"""
    assert_posed(design, ask(svg, script, tmp_path), 203.3 * min(design.travel.mesh_period, math.tau / 4), 0.06)


@pytest.mark.parametrize("name", SPECS)
def test_every_loop_of_the_animation_ends_where_it_began(name):
    root = ElementTree.fromstring(render(build(SPECS[name][0]), "svg", OutputSpec(animate=True, name=NAME)))
    loops = list(root.iterfind(".//{*}animateTransform"))
    assert loops and root.find(".//{*}script") is None and root.find("{*}title").text == NAME
    for loop in loops:
        first, *_, last = (np.array(step.split(), float) for step in loop.get("values").split(";"))
        assert np.abs((last - first + 180) % 360 - 180).max() < 0.002 and loop.get("repeatCount") == "indefinite"
