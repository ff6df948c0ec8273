// What is shown and selected. Each part of the page watches the keys that it draws.
import { original } from "dia/edition.js";
import { issue, site } from "dia/issue.js";
import { queryFrom } from "dia/query.js";

const NO_PAGE = {
  index: 0,
  width: 0,
  height: 0,
  error: null,
  notes: ["There are no pages."],
  rules: [],
};

export const state = {
  edition: original,
  saved: original,
  page: issue.pages[0] ?? NO_PAGE,
  /**
   * The selected block, and where it was chosen: "list", "scan", "text", "proof" or "step".
   * `others` may list more blocks. `place` may give the `line` to type in, and the `index` of a word there.
   */
  selection: { block: null, origin: null },
  query: queryFrom(site?.query ?? ""),
  onlyDoubtful: false,
  correcting: false,
  /** Whether the block's lines are shown for typing, in place of the article. */
  proofing: false,
  /** What a drag on the page does: "select", "draw", or null to pan. */
  tool: null,
  /** The one pane that a phone has room for. */
  pane: "scan",
};

const watchers = [];

/** Calls `draw` now, and after each change to one of `keys`. */
export function watch(keys, draw) {
  watchers.push({ keys, draw });
  draw();
}

export function update(changes) {
  const changed = Object.keys(changes).filter((key) => state[key] !== changes[key]);
  Object.assign(state, changes);
  for (const { keys, draw } of watchers) if (keys.some((key) => changed.includes(key))) draw();
}

export function select(block, origin, otherChanges = {}) {
  update({ selection: { block, origin }, page: state.edition.pageOf(block), ...otherChanges });
}

export function selectAll([block, ...others], origin) {
  const page = origin === "scan" ? state.page : state.edition.pageOf(block);
  update({ selection: { block, others, origin }, page });
}

/** Opens a line for typing, with the word at `index` chosen if there is one. */
export function typeAt({ block, line, index }) {
  const selection = { block, origin: "step", place: { line, index } };
  update({ selection, page: state.edition.pageOf(block), correcting: true, proofing: true, pane: "reader" });
}

export const selectedBlocks = () =>
  [state.selection.block, ...(state.selection.others ?? [])].filter(Boolean);
export const selectedItem = () => state.edition.itemOf(state.selection.block);
export const selectedArticle = () => state.edition.articleOf(state.selection.block);
export const selectedAdvert = () => state.edition.advertOf(state.selection.block);
