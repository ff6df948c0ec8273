// A printed line and its words, and what typing over it makes of them.
import { around } from "dia/geometry.js";
import { issue } from "dia/issue.js";
import { located, movedTo } from "dia/turn.js";

const RIGHT_TO_LEFT = /^\P{L}*[\p{Script=Arabic}\p{Script=Hebrew}]/u;

/** From the lists that content.py writes. */
export function lineFrom(page, [source, text, words, size, weight]) {
  const word = ([box, confidence, spelling]) => ({ ...located(page, box), text: spelling, confidence });
  return { ...located(page, source), text, words: words.map(word), size, weight };
}

export const isDoubtful = ({ confidence }) => confidence !== null && confidence < issue.doubtfulWord;

/** The line's words. If it came without them, they are placed as if all letters were equally wide. */
export function wordsOf(line) {
  return line.words.length || !line.text ? line.words : spread(line.text.split(" "), line.box, line.text);
}

/** On one line, with single spaces, and without what XML cannot hold. */
export function cleaned(text) {
  const spaced = text.replace(/[\t\n\r\f\v\x85\u2028\u2029]/g, " ");
  return spaced
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, "")
    .replace(/ +/g, " ")
    .trim();
}

/** Lines of equal height that fill the box. Nothing is known of where their words stand. */
export function typedLines(text, [left, top, right, bottom]) {
  const texts = text.split("\n").map(cleaned).filter(Boolean);
  const edge = (row) => top + ((bottom - top) * row) / texts.length;
  return texts.map((each, row) => ({
    ...movedTo([left, edge(row), right, edge(row + 1)]),
    text: each,
    words: [],
    size: null,
    weight: null,
  }));
}

/** The line, with a word that a person has looked at no longer in doubt. */
export function checked(line, word) {
  if (!line.words.includes(word)) return line;
  return { ...line, words: line.words.map((each) => (each === word ? { ...word, confidence: null } : each)) };
}

/** Words that stay are kept as they are, and new ones take the place of those that go. */
export function retyped(line, typed, blockBox) {
  const text = cleaned(typed);
  if (text === line.text) return line;
  if (!line.words.length || !text) return { ...line, text, words: [] };
  const words = [];
  for (const { gone, come, kept } of differences(line.words, text.split(" "))) {
    if (gone.length === come.length) {
      words.push(...gone.map((word, index) => ({ ...word, text: come[index], confidence: null })));
    } else if (come.length) {
      const neighbours = RIGHT_TO_LEFT.test(text) ? [kept, words.at(-1)] : [words.at(-1), kept];
      const room = gone.length
        ? around(gone.map(({ box }) => box))
        : between(neighbours, come, line, blockBox);
      words.push(...spread(come, room, text));
    }
    if (kept) words.push(kept);
  }
  const box = around([line.box, ...words.filter(({ source }) => !source).map((word) => word.box)]);
  return { ...line, ...(String(box) === String(line.box) ? {} : movedTo(box)), text, words };
}

/**
 * Each word of the longest common subsequence as `kept`, with the words that go and the texts that come
 * before it.
 */
function differences(words, texts) {
  // A library's word may hold spaces.
  const lengths = words.map(({ text }) => text.split(" ").length);
  const fits = (i, j) => words[i].text === texts.slice(j, j + lengths[i]).join(" ");
  const most = Array.from({ length: words.length + 1 }, () => Array(texts.length + 1).fill(0));
  for (let i = words.length - 1; i >= 0; i -= 1) {
    for (let j = texts.length - 1; j >= 0; j -= 1) {
      most[i][j] = Math.max(most[i + 1][j], most[i][j + 1], fits(i, j) ? most[i + 1][j + lengths[i]] + 1 : 0);
    }
  }
  const steps = [{ gone: [], come: [] }];
  for (let [i, j] = [0, 0]; i < words.length || j < texts.length;) {
    const step = steps.at(-1);
    const best = most[i][j];
    // Replacing a word comes first, so that "tho the" mended to "the the" leaves the second word alone.
    if (i < words.length && j < texts.length && !fits(i, j) && most[i + 1][j + 1] === best) {
      step.gone.push(words[i++]);
      step.come.push(texts[j++]);
    } else if (i < words.length && fits(i, j)) {
      j += lengths[i];
      step.kept = words[i++];
      steps.push({ gone: [], come: [] });
    } else if (i < words.length && most[i + 1][j] === best) step.gone.push(words[i++]);
    else step.come.push(texts[j++]);
  }
  return steps;
}

/** Room for words that were missed. At an end of the line they may reach out, as far as the block's edge. */
function between([before, after], texts, line, blockBox) {
  const [left, top, right, bottom] = line.box;
  const wanted = ((right - left) / line.text.length) * (texts.join(" ").length + 1);
  const from = before ? before.box[2] : Math.max(after.box[0] - wanted, blockBox[0]);
  const to = after ? after.box[0] : Math.min(from + wanted, blockBox[2]);
  return [from, top, Math.max(to, from + texts.length), bottom];
}

/** Words that share the box by their numbers of letters, in the direction of `lineText`. */
function spread(texts, [left, top, right, bottom], lineText) {
  const [start, end] = RIGHT_TO_LEFT.test(lineText) ? [right, left] : [left, right];
  const letter = (end - start) / texts.join(" ").length;
  let passed = 0;
  return texts.map((text) => {
    const sides = [start + letter * passed, start + letter * (passed + text.length)];
    passed += text.length + 1;
    return { ...movedTo([Math.min(...sides), top, Math.max(...sides), bottom]), text, confidence: null };
  });
}
