// Steps back (-1) or on (1) through pages, articles and blocks.
import { issue } from "dia/issue.js";
import { speak } from "dia/messages.js";
import { blockName, counted, pageName } from "dia/names.js";
import { select, selectAll, selectedBlocks, state, update } from "dia/state.js";

export function stepPage(step) {
  const page = issue.pages[state.page.index + step];
  if (!page) return;
  update({ page });
  speak(pageName(page));
}

export function stepBlock(step) {
  const block = beside(step);
  if (!block) return;
  select(block, "step");
  speak(blockName(state.edition.block(block)));
}

/** Adds a block to the selection. Stepping back over it takes it off again. */
export function extendSelection(step) {
  const [block, ids] = [beside(step), selectedBlocks()];
  if (!block) return;
  selectAll(ids.includes(block) ? [...new Set([block, ...ids.slice(1)])] : [block, ...ids], "step");
  speak(`${counted(selectedBlocks().length, "block")} selected. ${blockName(state.edition.block(block))}`);
}

function beside(step) {
  const tour = state.edition.tour();
  return tour[tour.indexOf(state.selection.block) + step];
}

export const isSelected = (entry) => entry.blocks.some(({ id }) => id === state.selection.block);

/** Through `entries`, as the list shows them: each has its blocks, and the one to select. */
export function stepEntry(entries, step) {
  const current = entries.findIndex(isSelected);
  // A search starts at its best hit, and anything else on the page in view.
  const start = entries.find(({ page }) => state.query || page === state.page) ?? entries[0];
  goToEntry(current < 0 ? start : entries[current + step]);
}

export function goToEntry(entry) {
  if (!entry) return;
  select(entry.block, "list");
  speak(entry.name);
}
