// Steps back (-1) or on (1) through pages, articles and blocks.
import { issue } from "dia/issue.js";
import { speak } from "dia/messages.js";
import { blockName, pageName } from "dia/names.js";
import { select, selectedArticle, state, update } from "dia/state.js";

export function stepPage(step) {
  const page = issue.pages[state.page.index + step];
  if (!page) return;
  update({ page });
  speak(pageName(page));
}

/** Through each article in reading order, over all its pages; a page's other blocks follow its articles. */
export function stepBlock(step) {
  const { edition } = state;
  const order = issue.pages.flatMap((page) => [
    ...edition.startingOn(page).flatMap((article) => article.blocks),
    ...edition.outsideArticles(page),
  ]);
  const block = order[order.indexOf(state.selection.block) + step];
  if (!block) return;
  select(block, "step");
  speak(blockName(edition, block));
}

/** Through `entries`, as the list shows them: each has the block to select, and perhaps an article. */
export function stepEntry(entries, step) {
  const chosen = selectedArticle();
  const current = entries.findIndex(({ article, block }) =>
    chosen ? article === chosen : block === state.selection.block,
  );
  const entry =
    current < 0 ? (entries.find(({ page }) => page === state.page) ?? entries[0]) : entries[current + step];
  if (!entry) return;
  select(entry.block, "list");
  speak(entry.name);
}
