// The view from above. An SVG's y runs down.
const stage = byId("stage");

function moveOutlines() {
  for (const mover of all("#stage [data-track]")) {
    const [x, y, turn] = poseOf(mover.dataset.track);
    mover.setAttribute("transform", `translate(${x} ${-y}) rotate(${-turn})`);
  }
  if (byId("pen")) {
    const index = byId("pen").dataset.track;
    const track = motion.tracks[index];
    const count = Math.floor((angle / track.period) * (track.x.length - 1)) + 1;
    const passed = [...track.x.slice(0, count).map((x, i) => [x, track.y[i]]), poseOf(index)];
    byId("trace").setAttribute("points", passed.map(([x, y]) => `${x},${-y}`).join(" "));
  }
}

function zoomStage(event) {
  event.preventDefault();
  const factor = event.deltaY > 0 ? 1.2 : 1 / 1.2;
  const point = new DOMPoint(event.clientX, event.clientY).matrixTransform(stage.getScreenCTM().inverse());
  const { x, y, width, height } = stage.viewBox.baseVal;
  const corner = [point.x + (x - point.x) * factor, point.y + (y - point.y) * factor];
  stage.setAttribute("viewBox", [...corner, width * factor, height * factor].join(" "));
}

function dragStage(event) {
  if (!event.buttons) return;
  const scale = stage.getScreenCTM().a;
  const { x, y, width, height } = stage.viewBox.baseVal;
  stage.setAttribute("viewBox", [x - event.movementX / scale, y - event.movementY / scale, width, height].join(" "));
}

if (stage) {
  const wholeView = stage.getAttribute("viewBox");
  byId("zoom-mesh").addEventListener("click", () => {
    // The mesh of a planet travels, so the view goes back to the start, where it is known to be.
    show(0);
    stage.setAttribute("viewBox", stage.dataset.focus);
  });
  byId("zoom-all").addEventListener("click", () => stage.setAttribute("viewBox", wholeView));
  byId("guides").addEventListener("change", (event) => stage.classList.toggle("guided", event.target.checked));
  for (const box of all("[data-toggle]")) {
    box.addEventListener("change", () => {
      for (const body of all(`[data-part="${box.dataset.toggle}"]`)) body.style.display = box.checked ? "" : "none";
    });
  }
  stage.addEventListener("wheel", zoomStage, { passive: false });
  stage.addEventListener("pointermove", dragStage);
  followers.push(moveOutlines);
  moveOutlines();
}
