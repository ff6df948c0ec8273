// The pane that shows a page, with its tools and notes.
import { fitPage, frame, reveal, zoom } from "dia/camera.js";
import { moveAfter } from "dia/corrections.js";
import { byId, html, onPress, setChildren, setEnabled } from "dia/dom.js";
import { around } from "dia/geometry.js";
import { apply } from "dia/history.js";
import { blocks, issue } from "dia/issue.js";
import { pageName } from "dia/names.js";
import { stepPage } from "dia/navigation.js";
import { overlayOf } from "dia/overlay.js";
import { printOf } from "dia/print.js";
import { select, selectedArticle, state, update, watch } from "dia/state.js";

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
  onPress("show-order", toggleOrder);
  byId("sheet").addEventListener("click", click);
  watch(["page"], showPage);
  watch(["page", "edition", "selection", "query"], () => setChildren(byId("overlay"), overlayOf(state.page)));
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
  setChildren(byId("print"), printOf(page));
  fitPage();
}

function followSelection() {
  const { block, origin } = state.selection;
  if (origin === "list") {
    const members = (selectedArticle()?.blocks ?? [block]).map((id) => blocks.get(id));
    frame(around(members.filter(({ page }) => page === state.page).map(({ box }) => box)));
  } else if (origin === "text" || origin === "step") {
    reveal(blocks.get(block).box);
  }
}

function click({ target, shiftKey }) {
  const { block, turn } = target.closest("[data-block], [data-turn]")?.dataset ?? {};
  if (turn) select(turn, "list");
  else if (block && shiftKey && state.correcting && selectedArticle()) {
    apply(moveAfter(state.edition, block, state.selection.block), "Block moved", block);
  } else if (block) select(block, "scan");
}

function toggleOrder() {
  byId("show-order").setAttribute("aria-pressed", !byId("sheet").classList.toggle("without-order"));
}
