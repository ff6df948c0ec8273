// Which part of the page is in view.
import { byId } from "dia/dom.js";
import { centre, clamp, placed, wholePage } from "dia/geometry.js";
import { state } from "dia/state.js";

const MARGIN = 1.04;
// Relative to the whole page in view.
const LEAST_ZOOM = 0.5;
const MOST_ZOOM = 30;
// A framed article keeps this share of the page's width round it, so that one sees where it lies.
const LEAST_FRAMED = 0.45;

const stage = byId("stage");
/** The page point in the middle, and page pixels to a screen pixel. */
const view = { x: 0, y: 0, unit: 1 };
/** The box to keep in view when the stage changes size; null once the reader has moved the view. */
let framed = null;

const framingUnit = (box) => Math.max(unitToFit(box), (LEAST_FRAMED * state.page.width) / stage.clientWidth);

new ResizeObserver(() => (framed ? frame(framed) : show())).observe(stage);

export const fitPage = () => frame(wholePage(state.page));

export function frame(box) {
  framed = box;
  if (!stage.clientWidth) return;
  view.unit = framingUnit(box);
  lookAt(centre(box));
}

/** Moves the view only if the middle of the box is out of it. */
export function reveal(box) {
  if (!stage.clientWidth) return frame(box);
  const [x, y] = centre(box);
  const [across, down] = [Math.abs(x - view.x) / view.unit, Math.abs(y - view.y) / view.unit];
  if (across < stage.clientWidth / 2 && down < stage.clientHeight / 2) return;
  framed = null;
  lookAt([x, y]);
}

/** Reveals the box, and comes close enough to read it. It never zooms out. */
export function approach(box) {
  if (view.unit > MARGIN * framingUnit(box)) frame(box);
  else reveal(box);
}

/** Comes as near the point as it can without wasting the view on what lies beyond the page's edge. */
function lookAt([x, y]) {
  const within = (place, pageSide, stageSide) => {
    const half = Math.min((stageSide * view.unit) / MARGIN, pageSide) / 2;
    return clamp(place, half, pageSide - half);
  };
  view.x = within(x, state.page.width, stage.clientWidth);
  view.y = within(y, state.page.height, stage.clientHeight);
  show();
}

/** The page point that lies [across, down] screen pixels from the middle. */
export const pagePoint = ([across, down]) => [view.x + across * view.unit, view.y + down * view.unit];

/** By screen pixels. */
export function pan(across, down) {
  view.x += across * view.unit;
  view.y += down * view.unit;
  framed = null;
  show();
}

/** Keeps still the point that lies [across, down] screen pixels from the middle. */
export function zoom(factor, [across, down] = [0, 0]) {
  const fitting = unitToFit(wholePage(state.page));
  const unit = clamp(view.unit / factor, fitting / MOST_ZOOM, fitting / LEAST_ZOOM);
  const change = view.unit / unit - 1;
  view.unit = unit;
  pan(across * change, down * change);
}

function unitToFit(box) {
  const { width, height } = placed(box);
  return MARGIN * Math.max(width / (stage.clientWidth || 1), height / (stage.clientHeight || 1));
}

function show() {
  view.x = clamp(view.x, 0, state.page.width);
  view.y = clamp(view.y, 0, state.page.height);
  const [width, height] = [stage.clientWidth * view.unit, stage.clientHeight * view.unit];
  byId("sheet").setAttribute("viewBox", [view.x - width / 2, view.y - height / 2, width, height].join(" "));
  byId("overlay").style.setProperty("--unit", view.unit);
}
