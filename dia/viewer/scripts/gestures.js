// Pans and zooms the page by mouse, touch and arrow keys. With a tool in hand, a drag makes a box instead.
import { pan, zoom } from "dia/camera.js";
import { byId } from "dia/dom.js";
import { dropBand, finishBand, startBand, stretchBand } from "dia/tools.js";

// Screen pixels.
const CLICK_WOBBLE = 5;
const KEY_STEP = 80;
const FINE_KEY_STEP = 8;
const WHEEL_PER_DOUBLING = 300;
const WHEEL_LINE = 30;
const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

const stage = byId("stage");
const pointers = new Map();
let dragging = false;

export function startGestures() {
  stage.addEventListener("pointerdown", press);
  addEventListener("pointermove", move);
  for (const end of ["pointerup", "pointercancel"]) addEventListener(end, release);
  // The click that ends a drag selects nothing.
  stage.addEventListener("click", (event) => dragging && event.stopPropagation(), { capture: true });
  stage.addEventListener("wheel", turnWheel, { passive: false });
  stage.addEventListener("keydown", pressArrow);
}

function press(event) {
  if (event.button !== 0) return;
  pointers.set(event.pointerId, fromMiddle(event));
  dragging = pointers.size > 1;
  if (dragging) dropBand();
  else startBand(fromMiddle(event), event);
}

function release({ pointerId, type }) {
  if (!pointers.delete(pointerId)) return;
  if (dragging && type === "pointerup") finishBand();
  else dropBand();
}

function move(event) {
  const before = pointers.get(event.pointerId);
  if (!before) return;
  const now = fromMiddle(event);
  dragging ||= distance(before, now) > CLICK_WOBBLE;
  if (!dragging) return;
  const pivot = [...pointers.values()].find((point) => point !== before);
  if (pivot) zoom(distance(now, pivot) / distance(before, pivot), pivot);
  else if (!stretchBand(now)) pan(before[0] - now[0], before[1] - now[1]);
  pointers.set(event.pointerId, now);
}

function turnWheel(event) {
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE);
  zoom(2 ** (-pixels / WHEEL_PER_DOUBLING), fromMiddle(event));
}

function pressArrow(event) {
  if (!DIRECTIONS[event.key] || event.altKey) return;
  event.preventDefault();
  pan(...DIRECTIONS[event.key].map((sign) => sign * (event.shiftKey ? FINE_KEY_STEP : KEY_STEP)));
  stretchBand([0, 0]);
}

/** Where the event was, in screen pixels from the middle of the stage. */
export function fromMiddle(event) {
  const { left, top, width, height } = stage.getBoundingClientRect();
  return [event.clientX - left - width / 2, event.clientY - top - height / 2];
}

const distance = (a, b) => Math.max(Math.hypot(a[0] - b[0], a[1] - b[1]), 1);
