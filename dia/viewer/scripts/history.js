// Applies corrections, and takes them back.
import { tell } from "dia/messages.js";
import { select, state } from "dia/state.js";

const past = [];
const future = [];

export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

/** Shows the corrected edition, with `block` selected. */
export function apply(edition, description, block = state.selection.block) {
  if (edition === state.edition) return;
  past.push({ before: state.edition, after: edition, description, block });
  future.length = 0;
  select(block, "step", { edition });
  tell(`${description}.`);
}

export const undo = () => travel(past, future, "before", "Undone");
export const redo = () => travel(future, past, "after", "Redone");

function travel(from, to, side, verb) {
  const step = from.pop();
  if (!step) return;
  to.push(step);
  select(step.block, "step", { edition: step[side] });
  tell(`${verb}: ${step.description}.`);
}
