// The corrections of blocks and their text. Those that make or keep a block give its id with the new edition.
import { emptyBlock, withLines } from "dia/blocks.js";
import { Draft } from "dia/draft.js";
import { area, around, centre, gap, holds } from "dia/geometry.js";
import { wordsOf } from "dia/lines.js";
import { movedTo } from "dia/turn.js";

export function setLines(edition, id, lines) {
  const block = edition.block(id);
  if (lines.length === block.lines.length && lines.every((line, row) => line === block.lines[row]))
    return edition;
  const draft = new Draft(edition);
  draft.copy(edition.itemOf(id));
  draft.replace(block, withLines(block, lines));
  return draft.finish();
}

/**
 * The lines from `row` on become a block that follows this one.
 * The id is the shorter part's, whose role is in doubt.
 */
export function splitBlock(edition, id, row) {
  const block = edition.block(id);
  if (row < 1 || row >= block.lines.length) return { edition, id };
  const draft = new Draft(edition);
  const [above, below] = [block.lines.slice(0, row), block.lines.slice(row)];
  const boxes = [above, below].map((lines) => around(lines.map(({ box }) => box)));
  // A graphic has more in it than its lines, so it is only cut.
  if (block.type === "graphic") {
    const [left, top, right, bottom] = block.box;
    boxes.splice(0, 2, [left, top, right, boxes[0][3]], [left, boxes[1][1], right, bottom]);
  }
  const head = { ...withLines(block, above), ...movedTo(boxes[0]), isJumpLine: false };
  const tail = { ...withLines(block, below), ...movedTo(boxes[1]), isJumpLine: false, anchor: null };
  Object.assign(tail, { id: draft.newBlockId(block.page), reason: `A correction split it off ${id}.` });
  draft.replace(block, head, tail);
  const item = draft.revise(edition.itemOf(id));
  item?.blocks.splice(item.blocks.indexOf(id) + 1, 0, tail.id);
  return { edition: draft.finish(), id: above.length < below.length ? id : tail.id };
}

export const canJoin = (edition, ids) => ids.length > 1 && new Set(ids.map(edition.pageOf)).size === 1;

/**
 * The largest block takes in the others, and keeps its role and its place.
 * A title with a headline in it is one.
 */
export function joinBlocks(edition, ids) {
  const blocks = ids.map(edition.block).sort((a, b) => area(b.box) - area(a.box));
  const [largest, ...others] = blocks;
  if (!canJoin(edition, ids)) return { edition, id: largest.id };
  const draft = new Draft(edition);
  draft.revise(edition.itemOf(largest.id));
  const whole = { ...largest, unread: blocks.some(({ unread }) => unread), isJumpLine: false };
  const isTitle = blocks.every(({ type }) => type === "title");
  draft.replace(largest, {
    ...withLines(whole, rowsOf(blocks)),
    ...movedTo(around(blocks.map(({ box }) => box))),
  });
  if (isTitle && blocks.some(({ role }) => role === "headline")) draft.assign(largest.id, "headline");
  for (const block of others) remove(draft, block);
  return { edition: draft.finish(), id: largest.id };
}

/** The blocks' lines from the top down. Those that stand side by side become one. */
function rowsOf(blocks) {
  const spans = ({ box }, other) => box[1] <= centre(other.box)[1] && centre(other.box)[1] <= box[3];
  const rows = [];
  const lines = blocks.flatMap((block) =>
    block.lines.map((line, row) => (row ? line : { ...line, opens: false })),
  );
  for (const line of lines.sort((a, b) => a.box[1] - b.box[1])) {
    const row = rows.findLast(([first]) => spans(first, line) && spans(line, first));
    if (row) row.push(line);
    else rows.push([line]);
  }
  return rows.map((row) => (row.length > 1 ? asOneLine(row.sort((a, b) => a.box[0] - b.box[0])) : row[0]));
}

function asOneLine(parts) {
  const read = parts.filter(({ text }) => text);
  return {
    ...parts[0],
    ...movedTo(around(parts.map(({ box }) => box))),
    text: read.map(({ text }) => text).join(" "),
    words: read.some(({ words }) => words.length) ? read.flatMap(wordsOf) : [],
  };
}

export function deleteBlocks(edition, ids) {
  const draft = new Draft(edition);
  for (const id of ids) remove(draft, edition.block(id));
  return draft.finish();
}

function remove(draft, block) {
  draft.takeOut(block.id);
  draft.replace(block);
}

/**
 * A block without text, read after the nearest one.
 * Within an advert it is part of that. Elsewhere it is an article by itself, so that no format leaves it out.
 */
export function drawBlock(edition, page, box) {
  const draft = new Draft(edition);
  const block = emptyBlock(page, draft.newBlockId(page), box);
  const [nearest] = [...edition.blocksOn(page)].sort((a, b) => gap(a.box, box) - gap(b.box, box));
  if (nearest) draft.replace(nearest, nearest, block);
  else draft.pages[page.index] = [block];
  const surrounds = (advert) => holds(around(edition.blocksOf(advert).map((each) => each.box)), centre(box));
  const advert = edition.advertsOn(page).find(surrounds);
  draft.append([block.id], draft.revise(advert) ?? draft.addArticle(block.id));
  draft.change(block.id, { reason: "A correction drew it." });
  return { edition: draft.finish(), id: block.id };
}
