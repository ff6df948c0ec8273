// The pane that shows a page, with its tools and notes.
import { approach, fitPage, frame, pagePoint, reveal, zoom } from "dia/camera.js";
import { moveAfter } from "dia/corrections.js";
import { byId, html, onPress, setChildren, setEnabled } from "dia/dom.js";
import { around, centre, gap } from "dia/geometry.js";
import { fromMiddle } from "dia/gestures.js";
import { apply } from "dia/history.js";
import { imageOf, issue, site } from "dia/issue.js";
import { wordsOf } from "dia/lines.js";
import { pageName } from "dia/names.js";
import { stepPage } from "dia/navigation.js";
import { overlayOf } from "dia/overlay.js";
import { printOf } from "dia/print.js";
import { printedMatches } from "dia/search.js";
import { select, selectAll, selectedBlocks, selectedItem, state, typeAt, update, watch } from "dia/state.js";
import { splitAbove } from "dia/typing.js";

const ZOOM_STEP = 1.5;

export function startScan() {
  const option = (page) => html("option", {}, pageName(page), page.error !== null && " (failed)");
  setChildren(byId("page"), issue.pages.map(option));
  byId("page").addEventListener("change", ({ target }) =>
    update({ page: issue.pages[target.selectedIndex] }),
  );
  onPress("previous-page", () => stepPage(-1));
  onPress("next-page", () => stepPage(1));
  onPress("zoom-in", () => zoom(ZOOM_STEP));
  onPress("zoom-out", () => zoom(1 / ZOOM_STEP));
  onPress("fit", fitPage);
  onPress("show-order", () => showOrder(byId("sheet").classList.contains("without-order")));
  // An archive's visitor has come to read the print, which arrows would cover.
  if (site) watch(["correcting"], () => showOrder(state.correcting));
  byId("sheet").addEventListener("click", click);
  byId("print").addEventListener("error", noteLostImage, { capture: true });
  watch(["page"], showPage);
  watch(["edition"], () => imageOf(state.page) || showPrint());
  watch(["page", "edition", "selection", "query", "correcting"], () =>
    setChildren(byId("overlay"), overlayOf(state.page)),
  );
  watch(["selection"], followSelection);
}

function showPage() {
  const { page } = state;
  byId("page").selectedIndex = page.index;
  setEnabled(byId("previous-page"), page.index > 0);
  setEnabled(byId("next-page"), page.index < issue.pages.length - 1);
  setChildren(
    byId("notes"),
    page.error !== null && html("p", { class: "failure" }, `This page failed: ${page.error}`),
    page.notes.map((note) => html("p", {}, note)),
  );
  showPrint();
  fitPage();
}

const showPrint = () => setChildren(byId("print"), printOf(state.page, state.edition.blocksOn(state.page)));

/** A server may fail to give an image that it promised. */
function noteLostImage({ target }) {
  const page = issue.pages.find(({ image }) => image === target.getAttribute("href"));
  if (!page) return;
  page.image = null;
  page.notes.push("The image could not be loaded, so this page is drawn as boxes.");
  showPage();
}

function followSelection() {
  const { edition, query, selection } = state;
  const [block, item] = [edition.block(selection.block), selectedItem()];
  if (!block) return;
  if (selection.origin === "list") {
    const members = item ? edition.blocksOf(item) : [block];
    const hit = item && printedMatches(item.passages, members, query).find((word) => word.block === block.id);
    // A long story in view whole would leave the found word too small to read.
    frame(hit?.word.box ?? around(members.filter(({ page }) => page === state.page).map(({ box }) => box)));
  } else if (selection.origin === "text" || selection.origin === "step") {
    const line = block.lines[selection.place?.line];
    if (line) approach(line.box);
    else reveal(block.box);
  }
}

function click(event) {
  const { block: id, turn } = event.target.closest("[data-block], [data-turn]")?.dataset ?? {};
  const block = state.edition.block(id);
  if (turn) select(turn, "list");
  else if (block && state.correcting) correctAt(block, pagePoint(fromMiddle(event)), event);
  else if (block) select(id, "scan");
}

function correctAt({ id, lines }, point, { altKey, ctrlKey, metaKey, shiftKey, detail }) {
  if (ctrlKey || metaKey || state.tool === "select") toggle(id);
  else if (altKey) splitAbove(id, lines.filter(({ box }) => centre(box)[1] < point[1]).length);
  else if (shiftKey && selectedItem())
    apply(moveAfter(state.edition, id, state.selection.block), "Block moved", id);
  // The first click drew the blocks afresh, and then no dblclick follows.
  else if (detail === 2) {
    const line = nearest(lines, point);
    typeAt({ block: id, line, index: lines[line] && nearest(wordsOf(lines[line]), point) });
  } else select(id, "scan");
}

function toggle(id) {
  const ids = selectedBlocks();
  selectAll(
    ids.includes(id) && ids.length > 1 ? ids.filter((other) => other !== id) : [...new Set([id, ...ids])],
    "scan",
  );
}

/** The place, among things with a `box`, of the one nearest to the point. */
function nearest(things, point) {
  const distances = things.map(({ box }) => gap(box, [...point, ...point]));
  return distances.indexOf(Math.min(...distances));
}

function showOrder(isShown) {
  byId("sheet").classList.toggle("without-order", !isShown);
  byId("show-order").setAttribute("aria-pressed", isShown);
}
