"use strict";
// The input's angle, which both views follow.
const byId = (id) => document.getElementById(id);
const all = (selector) => [...document.querySelectorAll(selector)];
const motion = JSON.parse(byId("motion").textContent);
const isCalm = matchMedia("(prefers-reduced-motion: reduce)").matches;
const followers = [];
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

// Where a track is now: x, y, and degrees counter-clockwise.
function poseOf(index) {
  const track = motion.tracks[index];
  const [x, y, turn] = [track.x, track.y, track.turn].map((table) => lookUp(table, angle / track.period));
  return [x, y, turn % 360];
}

function show(newAngle) {
  angle = newAngle;
  for (const scrub of all(".scrub")) scrub.value = angle;
  for (const output of all(".angle")) output.textContent = `input ${angle.toFixed(1)}°`;
  for (const follow of followers) follow();
}

function play(on) {
  playing = on;
  for (const button of all(".play")) button.textContent = on ? "Pause" : "Play";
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

for (const scrub of all(".scrub")) {
  Object.assign(scrub, { min: motion.from, max: motion.to });
  scrub.addEventListener("input", () => {
    play(false);
    show(Number(scrub.value));
  });
}
for (const button of all(".play")) button.addEventListener("click", () => play(!playing));
show(0);
play(!isCalm);
requestAnimationFrame(tick);
