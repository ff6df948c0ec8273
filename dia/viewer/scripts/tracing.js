// Traces an article's text back to the blocks and the doubtful words that it came from.
// Composing moves whole blocks and changes only spaces and hyphens, so all other characters can be paired off.
import { blocks, issue } from "dia/issue.js";

const isInk = (character) => /\S/.test(character) && !issue.hyphens.includes(character);
const inkOf = (text) => text.split("").filter(isInk).join("");

/** The passages, each with `runs`: stretches of its text as {block, start, end, doubts}. */
export function trace(passages, blockIds) {
  const sources = blockIds.map((id) => source(blocks.get(id)));
  return passages.map((passage) => ({ ...passage, runs: runsOf(passage.text, sources) }));
}

function source(block) {
  const lines = block.lines.map((line) => inkOf(line.text));
  const doubts = block.doubts.map(({ line, start, text }) => {
    const before =
      lines.slice(0, line).join("") + inkOf([...block.lines[line].text].slice(0, start).join(""));
    return [before.length, before.length + inkOf(text).length];
  });
  return { id: block.id, ink: lines.join(""), used: 0, doubts };
}

function runsOf(text, sources) {
  const ink = inkOf(text);
  const places = text.split("").flatMap((character, index) => (isInk(character) ? [index] : []));
  const runs = [];
  let [done, start] = [0, 0];
  while (done < ink.length) {
    const from = nextSource(ink.slice(done), sources);
    if (!from) break;
    const length = Math.min(from.ink.length - from.used, ink.length - done);
    const doubts = from.doubts
      .map(([first, last]) => [Math.max(first - from.used, 0), Math.min(last - from.used, length)])
      .filter(([first, last]) => first < last)
      .map(([first, last]) => [places[done + first], places[done + last - 1] + 1]);
    from.used += length;
    done += length;
    const end = places[done] ?? text.length;
    runs.push({ block: from.id, start, end, doubts });
    start = end;
  }
  if (start < text.length) runs.push({ block: null, start, end: text.length, doubts: [] });
  return runs;
}

/** The first block whose unused characters agree with `ink` until one of the two ends. */
function nextSource(ink, sources) {
  return sources.find((from) => {
    const rest = from.ink.slice(from.used, from.used + ink.length);
    return rest && ink.startsWith(rest);
  });
}
