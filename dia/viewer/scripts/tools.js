// Boxes that are drawn on the page, by a drag or by keyboard: to select blocks, or to make one that was
// missed.
import { drawBlock, setLines } from "dia/block-corrections.js";
import { pagePoint } from "dia/camera.js";
import { byId, onPress, setChildren, svg } from "dia/dom.js";
import { around, centre, clamp, holds, placed } from "dia/geometry.js";
import { apply } from "dia/history.js";
import { imageOf, site } from "dia/issue.js";
import { isDoubtful } from "dia/lines.js";
import { speak, tell, tellOfWait } from "dia/messages.js";
import { counted } from "dia/names.js";
import { readLines } from "dia/server.js";
import { selectAll, selectedBlocks, state, typeAt, update, watch } from "dia/state.js";
import { isTypingIn } from "dia/typing.js";

// Page pixels. A smaller box is a slip of the hand.
const LEAST_SIDE = 4;
const TOOLS = ["select", "draw"];

/** The box being drawn, as {tool, from, to, adds}. */
let band = null;

export function startTools() {
  for (const tool of TOOLS) {
    onPress(`${tool}-tool`, () => {
      update({ tool: state.tool === tool ? null : tool, pane: "scan" });
      if (!state.tool) return;
      byId("stage").focus();
      tell("Drag a box. Or pan with the arrow keys, and press Enter at two corners.");
    });
  }
  byId("stage").addEventListener("keydown", pressKey);
  watch(["correcting"], () => update({ tool: null }));
  watch(["tool", "page"], () => {
    dropBand();
    byId("stage").classList.toggle("boxing", state.tool !== null);
    for (const tool of TOOLS) byId(`${tool}-tool`).setAttribute("aria-pressed", state.tool === tool);
  });
}

/** Starts a box at a point of the stage, if a tool or the event's keys ask for one. */
export function startBand(point, { shiftKey, ctrlKey, metaKey }) {
  const adds = ctrlKey || metaKey;
  const tool = state.tool ?? (state.correcting && (shiftKey || adds) ? "select" : null);
  band = tool && { tool, adds, from: onPage(point), to: onPage(point) };
}

/** Whether there is a box, which now reaches to the point. */
export function stretchBand(point) {
  if (!band) return false;
  band.to = onPage(point);
  setChildren(byId("band"), svg("rect", placed(boxOf(band))));
  return true;
}

export function dropBand() {
  band = null;
  setChildren(byId("band"));
}

export function finishBand() {
  if (!band) return;
  const [{ tool, adds }, box] = [band, boxOf(band)];
  dropBand();
  if (Math.min(box[2] - box[0], box[3] - box[1]) < LEAST_SIDE) return;
  if (tool === "draw") draw(box);
  else selectWithin(box, adds ? selectedBlocks() : []);
}

const boxOf = ({ from, to }) =>
  around([
    [...from, ...from],
    [...to, ...to],
  ]);

function onPage(point) {
  const [x, y] = pagePoint(point);
  return [clamp(x, 0, state.page.width), clamp(y, 0, state.page.height)];
}

/** The middle of the stage is the keyboard's pointer. */
function pressKey(event) {
  if (!state.tool) return;
  if (event.key === "Escape") update({ tool: null });
  if (event.key !== "Enter") return;
  event.preventDefault();
  if (stretchBand([0, 0])) return finishBand();
  startBand([0, 0], event);
  speak("First corner set.");
}

function selectWithin(box, already) {
  const inside = state.edition.blocksOn(state.page).filter((block) => holds(box, centre(block.box)));
  const ids = [...new Set([...already, ...inside.map(({ id }) => id)])];
  if (ids.length) selectAll(ids, "scan");
  speak(`${counted(ids.length, "block")} selected.`);
}

function draw(box) {
  const { edition, id } = drawBlock(state.edition, state.page, box);
  update({ tool: null });
  apply(edition, "Block drawn", id);
  typeAt({ block: id, line: 0 });
  if (site && imageOf(state.page)) read(edition.block(id));
}

/** Words that are all in doubt were made of texture, and typed words would get their boxes. */
const isLegible = ({ words }) => !words.length || !words.every(isDoubtful);

async function read(drawn) {
  tellOfWait("Reading the block…");
  try {
    const lines = await readLines(drawn);
    const block = state.edition.block(drawn.id);
    // Meanwhile it may have been typed in, joined or undone.
    if (block?.box !== drawn.box || block.lines.length || isTypingIn(block.id))
      tell("The block was changed, so its reading was not used.");
    else if (lines.some(isLegible)) apply(setLines(state.edition, block.id, lines), "Block read");
    else tell("No clear text was found in the block. Type it, or make the block a picture.");
  } catch (error) {
    tell(`The block was not read. ${error.message}`);
  }
}
