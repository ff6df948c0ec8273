// Traces readable text back to the printed words that it came from.
// Composing moves whole lines and changes only spaces and hyphens, so all other characters can be paired off.
import { issue } from "dia/issue.js";
import { wordsOf } from "dia/lines.js";

const isInk = (character) => /\S/.test(character) && !issue.hyphens.includes(character);
const inkOf = (text) => text.split("").filter(isInk).join("");

/**
 * For each passage, its `words` as {word, block, line, index, start, end}: the printed word, where that is
 * (a block's id, and places in the block and in the line), and where it stands in the passage.
 */
export function trace(passages, blocks) {
  const unused = blocks
    .flatMap((block) =>
      block.lines.map((line, row) => ({ block: block.id, row, line, ink: inkOf(line.text) })),
    )
    .filter(({ ink }) => ink);
  let next = 0;
  return passages.map((passage) => {
    const ink = inkOf(passage.text);
    const places = passage.text.split("").flatMap((character, index) => (isInk(character) ? [index] : []));
    const words = [];
    for (let done = 0; done < ink.length && unused.length;) {
      const found = lineAt(ink, done, unused, next);
      // What is left of a line that lost a "continued on" is passed over.
      if (found < 0) done += 1;
      else {
        const [{ block, row, line }] = unused.splice((next = found), 1);
        wordsOf(line).forEach((word, index) => {
          const [first, after] = [done, (done += inkOf(word.text).length)];
          if (after > first)
            words.push({ word, block, line: row, index, start: places[first], end: places[after - 1] + 1 });
        });
      }
    }
    return { passage, words };
  });
}

/**
 * Which of `lines` stands at this place: the expected one if it fits, else the longest that does, else
 * -1.
 */
function lineAt(ink, place, lines, expected) {
  const length = (index) =>
    lines[index] && ink.startsWith(lines[index].ink, place) ? lines[index].ink.length : 0;
  if (length(expected)) return expected;
  return lines.reduce((best, _, index) => (length(index) > length(best) ? index : best), -1);
}
