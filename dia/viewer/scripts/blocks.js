// A block and its text. Blocks never change: a correction makes a new one.
import { lineFrom } from "dia/lines.js";
import { endsInHyphen, runTogether, withoutHyphen } from "dia/sentences.js";
import { located, movedTo } from "dia/turn.js";

/** From what content.py writes. A line knows whether it `opens` one of the paragraphs that dia.prose made. */
export function blockFrom(page, described) {
  const lines = described.lines.map((line) => lineFrom(page, line));
  let next = 0;
  for (const line of lines) {
    line.opens = line.text !== "" && described.paragraphs[next]?.startsWith(stem(line.text)) === true;
    if (line.opens) next += 1;
  }
  return { ...described, ...located(page, described.box), page, lines };
}

const stem = (text) => (endsInHyphen(text) ? withoutHyphen(text) : text);

export function emptyBlock(page, id, box) {
  const unknown = { confidence: null, anchor: null, reason: null, unread: false, reversed: false };
  return { id, page, ...movedTo(box), ...unknown, type: "text", role: "body", lines: [], paragraphs: [] };
}

export const textOf = (block) => block.paragraphs.join(" ");

const passagesByBlock = new WeakMap();

/**
 * The block's text when it is read by itself.
 * The same objects are given each time, for the search's cache.
 */
export function passagesOf(block) {
  if (!passagesByBlock.has(block))
    passagesByBlock.set(
      block,
      block.paragraphs.map((text) => ({ kind: "p", text })),
    );
  return passagesByBlock.get(block);
}

export function withLines(block, lines) {
  const paragraphs = [];
  for (const { text, opens } of lines.filter((line) => line.text)) {
    paragraphs.push(opens || !paragraphs.length ? text : joined(paragraphs.pop(), text, textOf(block)));
  }
  const unread = block.unread && (!lines.length || lines.some((line) => !line.text));
  return {
    ...block,
    lines,
    paragraphs,
    unread,
    isJumpLine: block.isJumpLine && lines.length <= block.lines.length,
  };
}

/** dia has word lists, so a hyphen that it kept in `composed` stays. */
function joined(above, below, composed) {
  const compound = `${withoutHyphen(above).split(" ").at(-1)}-${below.split(" ")[0]}`;
  const isKept = endsInHyphen(above) && composed.includes(compound);
  return isKept ? `${withoutHyphen(above)}-${below}` : runTogether(above, below);
}
