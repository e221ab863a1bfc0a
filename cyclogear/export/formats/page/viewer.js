// The view in three dimensions: its camera, its controls, and what they show.
const model = JSON.parse(byId("model").textContent);
const canvas = byId("solid");
const camera = { azimuth: -25, elevation: 28, zoom: 1 };
const LIT = { rgb: [1, 0.6, 0.1] };
const GHOST = { opacity: 0.12 };
const ARRIVAL_MILLISECONDS = 700;
const LABEL_HEIGHT = 20;
const stepItems = all("#steps li");
const pointers = new Map();
let painter = null;
// The step that is shown, or 0 for the whole. Pointing at the bill overrides it.
let step = 0;
let stepTime = 0;
let pointedParts = [];
let isDue = false;

const isLit = (body) => (pointedParts.length ? pointedParts.includes(body.part) : body.step === step);
const isShown = (body) => pointedParts.length || !step || body.step <= step;

function placeOf(index, apart) {
  const { tilt, z, lift } = model.bodies[index];
  const [x, y, turn] = poseOf(index);
  return new DOMMatrix(tilt ?? undefined).translate(x, y, z + apart * lift).rotate(0, 0, turn);
}

function middleOf(part, place, height = 0.5) {
  const { low, size } = model.meshes[part];
  return place.transformPoint({ x: low[0] + size[0] / 2, y: low[1] + size[1] / 2, z: low[2] + size[2] * height });
}

// The box round every body, each taken as a cylinder, so that the box keeps still while they turn.
function boundsOf(apart) {
  const [low, high] = [Infinity, -Infinity].map((start) => ({ x: start, y: start, z: start }));
  model.bodies.forEach(({ part }, index) => {
    const place = placeOf(index, apart);
    const radius = Math.max(...model.meshes[part].size.slice(0, 2)) / 2;
    for (const end of [0, 1].map((height) => middleOf(part, place, height))) {
      for (const [axis, lean] of [["x", place.m31], ["y", place.m32], ["z", place.m33]]) {
        const reach = radius * Math.sqrt(Math.max(0, 1 - lean * lean));
        low[axis] = Math.min(low[axis], end[axis] - reach);
        high[axis] = Math.max(high[axis], end[axis] + reach);
      }
    }
  });
  return [low, high];
}

// The box with the input at zero: assembled, and pulled apart.
const frames = [0, 1].map(boundsOf);

// A parallel view in which the box fits from any side.
function aim(apart) {
  const between = (corner, axis) => (1 - apart) * frames[0][corner][axis] + apart * frames[1][corner][axis];
  const middle = [..."xyz"].map((axis) => (between(0, axis) + between(1, axis)) / 2);
  const [width, depth, height] = [..."xyz"].map((axis) => between(1, axis) - between(0, axis));
  const plan = 1.15 * Math.max(width, depth);
  const rise = (Math.abs(camera.elevation) * Math.PI) / 180;
  const tall = 1.05 * height * Math.cos(rise) + plan * Math.sin(rise);
  const scale = 2 * camera.zoom * Math.min(canvas.width / plan, canvas.height / tall);
  const view = new DOMMatrix()
    .rotate(camera.elevation - 90, 0, 0)
    .rotate(0, 0, camera.azimuth)
    .translate(...middle.map((value) => -value));
  return [view, new DOMMatrix().scale(scale / canvas.width, scale / canvas.height, -0.5 / (plan + height))];
}

function label(bodies, projection) {
  const spots = new Map();
  for (const { part, place } of bodies) {
    const { x, y } = projection.transformPoint(middleOf(part, place));
    spots.set(part, [part, ((1 + x) * canvas.clientWidth) / 2, ((1 - y) * canvas.clientHeight) / 2]);
  }
  let free = 0;
  const labels = [...spots.values()].sort((one, two) => one[2] - two[2]).map(([part, left, top]) => {
    const span = document.createElement("span");
    const count = bodies.filter((body) => body.part === part).length;
    span.textContent = count > 1 ? `${part} × ${count}` : part;
    free = Math.max(free, top - LABEL_HEIGHT / 2) + LABEL_HEIGHT;
    span.style.cssText = `left: ${Math.min(left + 12, canvas.clientWidth - 150)}px; top: ${free - LABEL_HEIGHT}px`;
    return span;
  });
  byId("labels").replaceChildren(...labels);
}

function paint() {
  isDue = false;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const [apart, cut] = ["apart", "cut"].map((id) => Number(byId(id).value));
  const [view, lens] = aim(apart);
  const [low, high] = frames[0];
  const toCome = isCalm ? 0 : Math.max(0, 1 - (performance.now() - stepTime) / ARRIVAL_MILLISECONDS) ** 2;
  const bodies = model.bodies
    .map((body, index) => ({ ...body, place: placeOf(index, apart) }))
    .filter(isShown);
  const lit = bodies.filter(isLit);
  for (const body of lit) body.place.translateSelf(0, 0, toCome * (high.z - low.z) * sideOf(body));
  painter.begin(view, lens, cut ? low.y + cut * (high.y - low.y) : null);
  for (const { part, place } of lit) painter.body(part, place, LIT);
  for (const { part, place } of bodies.filter((body) => !isLit(body))) {
    painter.body(part, place, step || lit.length ? GHOST : {});
  }
  label(lit, lens.multiply(view));
  if (toCome && step) repaint();
}

// A body comes from below if it is pulled apart less far than all that is there before it.
function sideOf(body) {
  const before = model.bodies.filter((other) => other.step < body.step);
  return body.lift < 0 || (before.length && before.every((other) => other.lift > body.lift)) ? -1 : 1;
}

function repaint() {
  if (!isDue) requestAnimationFrame(paint);
  isDue = true;
}

function goTo(number) {
  step = (number + stepItems.length + 1) % (stepItems.length + 1);
  stepTime = performance.now();
  pointedParts = [];
  if (step) {
    play(false);
    show(0);
  }
  stepItems.forEach((item, index) => item.classList.toggle("current", index + 1 === step));
  stepItems[step - 1]?.scrollIntoView({ block: "nearest" });
  byId("step").textContent = step ? `step ${step} of ${stepItems.length}` : "assembled";
  repaint();
}

function pointAt(parts) {
  pointedParts = parts.split(" ").filter(Boolean);
  repaint();
}

function zoomBy(factor) {
  camera.zoom = Math.min(Math.max(camera.zoom * factor, 0.3), 30);
  repaint();
}

// One pointer turns the model, and two zoom it.
function movePointer(event) {
  const last = pointers.get(event.pointerId);
  if (!last) return;
  const other = [...pointers.values()].find((pointer) => pointer !== last);
  pointers.set(event.pointerId, event);
  if (other) {
    const span = (from) => Math.hypot(from.clientX - other.clientX, from.clientY - other.clientY) + 1;
    zoomBy(span(event) / span(last));
  } else {
    camera.azimuth += (event.clientX - last.clientX) / 2;
    camera.elevation = Math.min(Math.max(camera.elevation + (event.clientY - last.clientY) / 2, -90), 90);
    repaint();
  }
}

function startViewer(gl) {
  painter = new Painter(gl, model.meshes);
  byId("viewer").hidden = byId("hint").hidden = false;
  document.querySelector(".workshop").classList.add("live");
  canvas.addEventListener("pointerdown", (event) => pointers.set(event.pointerId, event));
  addEventListener("pointermove", movePointer);
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, (event) => pointers.delete(event.pointerId));
  const scroll = (event) => {
    event.preventDefault();
    zoomBy(event.deltaY > 0 ? 1 / 1.15 : 1.15);
  };
  canvas.addEventListener("wheel", scroll, { passive: false });
  for (const id of ["apart", "cut"]) byId(id).addEventListener("input", repaint);
  byId("back").addEventListener("click", () => goTo(step - 1));
  byId("next").addEventListener("click", () => goTo(step + 1));
  stepItems.forEach((item, index) => item.addEventListener("click", () => goTo(step === index + 1 ? 0 : index + 1)));
  for (const row of all("[data-parts]")) {
    for (const start of ["mouseenter", "focus"]) row.addEventListener(start, () => pointAt(row.dataset.parts));
    for (const end of ["mouseleave", "blur"]) row.addEventListener(end, () => pointAt(""));
  }
  addEventListener("resize", repaint);
  followers.push(repaint);
  goTo(0);
}

const context = canvas.getContext("webgl2");
if (context) startViewer(context);
