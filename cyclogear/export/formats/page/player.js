"use strict";
const byId = (id) => document.getElementById(id);
const motion = JSON.parse(byId("motion").textContent);
const stage = byId("stage");
const scrub = byId("scrub");
const movers = [...stage.querySelectorAll("[data-track]")];
const wholeView = stage.getAttribute("viewBox");
let angle = 0;
let direction = 1;
let playing = false;
let lastTime = null;

// A table covers one period. Each further period adds the difference between its two ends.
function lookUp(table, periods) {
  const last = table.length - 1;
  const whole = Math.floor(periods);
  const place = (periods - whole) * last;
  const index = Math.min(Math.floor(place), last - 1);
  return table[index] + (table[index + 1] - table[index]) * (place - index) + whole * (table[last] - table[0]);
}

function show(newAngle) {
  angle = newAngle;
  for (const mover of movers) {
    const track = motion.tracks[mover.dataset.track];
    const [x, y, turn] = [track.x, track.y, track.turn].map((table) => lookUp(table, angle / track.period));
    mover.setAttribute("transform", `translate(${x} ${y}) rotate(${turn % 360})`);
  }
  if (motion.pen !== null) {
    const track = motion.tracks[motion.pen];
    const share = angle / track.period;
    const passed = track.x.slice(0, Math.floor(share * (track.x.length - 1)) + 1).map((x, i) => `${x},${track.y[i]}`);
    byId("trace").setAttribute("points", `${passed.join(" ")} ${lookUp(track.x, share)},${lookUp(track.y, share)}`);
  }
  scrub.value = angle;
  byId("angle").textContent = `input ${angle.toFixed(1)}°`;
}

function play(on) {
  playing = on;
  byId("play").textContent = on ? "Pause" : "Play";
}

function tick(time) {
  if (playing && lastTime !== null) {
    let next = angle + (direction * motion.speed * Math.min(time - lastTime, 100)) / 1000;
    if (motion.swings && (next > motion.to || next < motion.from)) {
      direction = -direction;
      next = angle;
    }
    show(motion.swings ? next : next % motion.to);
  }
  lastTime = time;
  requestAnimationFrame(tick);
}

function pointAt(event) {
  return new DOMPoint(event.clientX, event.clientY).matrixTransform(stage.getScreenCTM().inverse());
}

function zoom(event) {
  event.preventDefault();
  const factor = event.deltaY > 0 ? 1.2 : 1 / 1.2;
  const point = pointAt(event);
  const { x, y, width, height } = stage.viewBox.baseVal;
  const corner = [point.x + (x - point.x) * factor, point.y + (y - point.y) * factor];
  stage.setAttribute("viewBox", [...corner, width * factor, height * factor].join(" "));
}

function drag(event) {
  if (!event.buttons) return;
  const scale = stage.getScreenCTM().a;
  const { x, y, width, height } = stage.viewBox.baseVal;
  stage.setAttribute("viewBox", [x - event.movementX / scale, y - event.movementY / scale, width, height].join(" "));
}

Object.assign(scrub, { min: motion.from, max: motion.to });
scrub.addEventListener("input", () => {
  play(false);
  show(Number(scrub.value));
});
byId("play").addEventListener("click", () => play(!playing));
byId("zoom-mesh").addEventListener("click", () => {
  // The mesh of a planet travels, so the view goes back to the start, where it is known to be.
  show(0);
  stage.setAttribute("viewBox", motion.focus.join(" "));
});
byId("zoom-all").addEventListener("click", () => stage.setAttribute("viewBox", wholeView));
byId("guides").addEventListener("change", (event) => stage.classList.toggle("guided", event.target.checked));
for (const box of document.querySelectorAll("[data-toggle]")) {
  box.addEventListener("change", () => {
    for (const body of stage.querySelectorAll(`[data-part="${box.dataset.toggle}"]`)) {
      body.style.display = box.checked ? "" : "none";
    }
  });
}
stage.addEventListener("wheel", zoom, { passive: false });
stage.addEventListener("pointermove", drag);
show(0);
play(!matchMedia("(prefers-reduced-motion: reduce)").matches);
requestAnimationFrame(tick);
