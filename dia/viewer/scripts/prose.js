// Puts a corrected article's or advert's text together from the paragraphs that dia.prose made of each block.
// Only the joins between blocks are decided here; dia composes the text afresh when it reads the saved file.
import { textOf } from "dia/blocks.js";
import { endsInHyphen, endsSentence, runTogether, startsInLowerCase } from "dia/sentences.js";

const KINDS = {
  headline: "crosshead",
  subtitle: "subtitle",
  crosshead: "crosshead",
  byline: "byline",
  caption: "caption",
  picture: "caption",
};

export function compose(blocks) {
  const all = blocks.map((block) => ({ ...block, role: block.role ?? presumedRole(block) }));
  const story = all.filter(
    (piece) => piece.role !== "jump" && !piece.isJumpLine && !isJumpHeadline(piece, all),
  );
  // An article of nothing else keeps its jump lines, rather than have no text.
  const pieces = story.length ? story : all;
  const title = titlePieces(pieces);
  const heading = title.length ? [{ kind: "title", text: title.map(textOf).join(" ") }] : [];
  return [...heading, ...runningText(pieces.filter((piece) => !title.includes(piece)))];
}

export const composeAdvert = (blocks) => blocks.map((block) => ({ kind: "p", text: textOf(block) }));

/** A title over the rest of a story that a jump line has sent to another page. */
function isJumpHeadline(piece, pieces) {
  const before = pieces.slice(0, pieces.indexOf(piece));
  const turn = before.findLastIndex(({ page }) => page !== piece.page) + 1;
  const [earlier, here] = [before.slice(0, turn), before.slice(turn)];
  const isBody = ({ role, isJumpLine }) => role === "body" && !isJumpLine;
  const wasSent = earlier.some(({ page, isJumpLine }) => isJumpLine && page === earlier.at(-1).page);
  return (
    ["headline", "subtitle"].includes(piece.role) && wasSent && earlier.some(isBody) && !here.some(isBody)
  );
}

const presumedRole = (block) => (block.type === "title" ? "headline" : "body");

/** The fragments of the first headline on the article's first page. */
function titlePieces(pieces) {
  const title = [];
  for (const piece of pieces) {
    if (piece.page !== pieces[0].page || (title.length && ["body", "byline"].includes(piece.role))) break;
    if (piece.role === "headline") title.push(piece);
  }
  return title;
}

/** A paragraph that runs on into the next body block is finished ahead of whatever interrupts it. */
function runningText(pieces) {
  const passages = [];
  let open = null;
  for (const piece of pieces) {
    if (piece.role !== "body") {
      passages.push(...setApart(piece));
      continue;
    }
    const paragraphs = piece.paragraphs.map((text) => ({ kind: "p", text }));
    if (open && runsOn(open.text, textOf(piece), open !== passages.at(-1))) {
      open.text = runTogether(open.text, paragraphs.shift().text);
    }
    passages.push(...paragraphs);
    open = paragraphs.at(-1) ?? open;
  }
  return passages;
}

function setApart(piece) {
  if (piece.role !== "table") return [{ kind: KINDS[piece.role] ?? "p", text: textOf(piece) }];
  return piece.lines.filter((line) => line.text).map((line) => ({ kind: "p", text: line.text }));
}

function runsOn(above, below, interrupted) {
  return endsInHyphen(above) || (!endsSentence(above) && (startsInLowerCase(below) || !interrupted));
}
