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
found.exploded = [...document.querySelectorAll("#exploded text")].map((label) => label.textContent.split(" ")[1]);
tick(1e6); tick(1e6 + 50);
found.played = angle;
scrub.value = 77; scrub.dispatchEvent(new Event("input")); tick(1e6 + 100);
found.poses = poses(stage.querySelectorAll("use"), stage);
found.paused = byId("play").textContent;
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


def ask(page, script, tmp_path):
    (file := tmp_path / "page.html").write_text(f"{page}<script>{POSES}{script}</script>", "utf-8")
    return json.loads(
        html.unescape(
            re.search(r"ANSWER(\{.*\})END", programs.chromium(file, "--dump-dom", "--virtual-time-budget=2000"))[1]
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
    assert set(found["exploded"]) == {part.name for part in design.counts}
    assert found["played"] > 0 and found["paused"] == "Play" and found["zoom"] > 2 and found["hidden"] > 0
    assert found["guides"] == ["none", "inline"] and (found["trace"] > 10) == bool(design.pen)
    assert_posed(design, found["poses"], math.radians(77), 0.01)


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
    }, 500);"""
    assert_posed(design, ask(svg, script, tmp_path), 203.3 * min(design.travel.mesh_period, math.tau / 4), 0.06)


@pytest.mark.parametrize("name", SPECS)
def test_every_loop_of_the_animation_ends_where_it_began(name):
    root = ElementTree.fromstring(render(build(SPECS[name][0]), "svg", OutputSpec(animate=True, name=NAME)))
    loops = list(root.iterfind(".//{*}animateTransform"))
    assert loops and root.find(".//{*}script") is None and root.find("{*}title").text == NAME
    for loop in loops:
        first, *_, last = (np.array(step.split(), float) for step in loop.get("values").split(";"))
        assert np.abs((last - first + 180) % 360 - 180).max() < 0.002 and loop.get("repeatCount") == "indefinite"
