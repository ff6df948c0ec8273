// Turns what is typed in the proof into corrections.
// Typing is taken at the next click or key elsewhere, not on blur: redrawing between a press and its
// click loses the click.
import { setLines, splitBlock } from "dia/block-corrections.js";
import { byId } from "dia/dom.js";
import { currentDoubt, stepDoubt } from "dia/doubts.js";
import { apply } from "dia/history.js";
import { checked, retyped, typedLines } from "dia/lines.js";
import { state, typeAt, update } from "dia/state.js";

/**
 * The field whose text is not yet a correction.
 * Its `dataset` names the block, and the line if there is one.
 */
let pending = null;

export const isTypingIn = (id) => pending?.dataset.block === id;

export function startTyping() {
  byId("proof").addEventListener("input", ({ target }) => (pending = target));
  byId("proof").addEventListener("keydown", pressKey);
  addEventListener("click", () => take(), { capture: true });
  const leavesField = ({ target, key }) => target !== pending || key === "Tab";
  addEventListener("keydown", (event) => leavesField(event) && take(), { capture: true });
}

/**
 * The edition with the field's text.
 * `doubt` is a word that has been looked at: right, unless it was typed over.
 */
export function typedEdition(field = pending, doubt = null) {
  const block = field && state.edition.block(field.dataset.block);
  if (!block) return state.edition;
  const row = Number(field.dataset.line);
  const mended = (line, index) =>
    index === row ? checked(retyped(line, field.value, block.box), doubt) : line;
  const lines = block.lines.length ? block.lines.map(mended) : typedLines(field.value, block.box);
  return setLines(state.edition, block.id, lines);
}

/** Makes a correction of what has been typed. */
function take(field = pending, doubt = null) {
  const [edition, description] = [typedEdition(field, doubt), pending ? "Text changed" : "Word accepted"];
  pending = null;
  apply(edition, description);
}

export function splitAbove(id, row) {
  const split = splitBlock(state.edition, id, row);
  apply(split.edition, "Block split", split.id);
}

function pressKey(event) {
  const { target: field, key } = event;
  if (event.isComposing || !field.dataset.block) return;
  const action = actionFor(field, key, event);
  if (!action) return;
  event.preventDefault();
  action();
}

function actionFor(field, key, { altKey, ctrlKey, metaKey }) {
  const after = (action) => () => (take(), action());
  if (key === "Escape") return after(() => update({ proofing: false }));
  if (key === "Delete" && altKey) return () => byId("delete").click();
  if (!field.dataset.line) return key === "Enter" && (ctrlKey || metaKey) && after(() => {});
  const [id, row] = [field.dataset.block, Number(field.dataset.line)];
  const step = { ArrowUp: -1, ArrowDown: 1 }[key];
  if (step) return after(() => (altKey ? stepDoubt(step) : stepLine(id, row + step)));
  if (key !== "Enter") return null;
  return ctrlKey || metaKey ? after(() => splitAbove(id, row)) : () => accept(field, id, row);
}

/** On a doubtful word, goes to the next one; elsewhere, to the next line. */
function accept(field, id, row) {
  const { place } = state.selection;
  const { words } = state.edition.block(id).lines[row];
  const doubt = currentDoubt();
  if (!doubt) {
    take();
    return stepLine(id, row + 1);
  }
  take(field, doubt);
  // Typing may have changed the number of words, so the place is found again by those that followed.
  const later = words.slice(place.index + 1);
  const next = state.edition.block(id).lines[row].words.findIndex((word) => later.includes(word));
  stepDoubt(1, { line: row, index: next < 0 ? Infinity : next - 1 });
}

/** Past the block's end lie the lines of the next one. */
function stepLine(id, row) {
  const { edition } = state;
  if (edition.block(id).lines[row]) return typeAt({ block: id, line: row });
  const tour = edition.tour().filter((other) => edition.block(other).lines.length);
  const block = edition.block(tour[tour.indexOf(id) + (row < 0 ? -1 : 1)]);
  if (block) typeAt({ block: block.id, line: row < 0 ? block.lines.length - 1 : 0 });
}
