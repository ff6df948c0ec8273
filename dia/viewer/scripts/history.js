// Applies corrections, and takes them back.
import { tell } from "dia/messages.js";
import { state, update } from "dia/state.js";

const past = [];
const future = [];

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

/** Shows the corrected edition. The selection stays, unless a block to select is given. */
export function apply(edition, description, block) {
  if (edition === state.edition) return;
  const before = { edition: state.edition, selection: state.selection };
  const after = { edition, selection: block === undefined ? state.selection : { block, origin: "step" } };
  past.push({ before, after, description });
  future.length = 0;
  show(after);
  tell(`${description}.`);
}

export const undo = () => travel(past, future, "before", "Undone");
export const redo = () => travel(future, past, "after", "Redone");

function travel(from, to, side, verb) {
  const step = from.pop();
  if (!step) return;
  to.push(step);
  const { edition, selection } = step[side];
  show({ edition, selection: { ...selection, origin: "step" } });
  tell(`${verb}: ${step.description}.`);
}

function show({ edition, selection }) {
  const page = selection !== state.selection && edition.block(selection.block)?.page;
  update({ edition, selection, page: page || state.page });
}
