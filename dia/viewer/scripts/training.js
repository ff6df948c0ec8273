// Which pages `dia train` is to learn from: those that were corrected, unless the person says otherwise.
import { byId } from "dia/dom.js";
import { Edition, original } from "dia/edition.js";
import { apply } from "dia/history.js";
import { state, watch } from "dia/state.js";
import { sourceBox } from "dia/turn.js";

export const isForTraining = (edition, page) =>
  edition.training[page.number] ?? (page.isTruth || contents(edition, page) !== contents(original, page));

export function startTraining() {
  const box = byId("train-on-page");
  box.addEventListener("change", () => {
    const training = { ...state.edition.training, [state.page.number]: box.checked };
    const description = `Page ${box.checked ? "marked for" : "left out of"} training`;
    apply(new Edition({ ...state.edition, training }), description);
  });
  watch(["correcting", "edition", "page"], () => {
    box.checked = state.correcting && isForTraining(state.edition, state.page);
  });
}

function contents(edition, page) {
  const described = (block) => {
    const chain = edition.itemOf(block.id)?.blocks ?? [];
    const leader = chain[chain.indexOf(block.id) - 1] ?? chain.length > 0;
    return [block.id, sourceBox(page, block), block.role, leader, block.lines.map(({ text }) => text)];
  };
  return JSON.stringify(edition.readingOrder(page).map(edition.block).map(described));
}
