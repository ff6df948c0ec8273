// Reads a query, and finds its terms in a text, by the rules of `dia search` (tests/fixtures/search-
// cases.json).

const SPELLED_OUT = {
  ß: "ss",
  æ: "ae",
  œ: "oe",
  ø: "o",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
  ꝛ: "r",
};
const WORD = /[\u3040-\u30ff\u3400-\u9fff]|(?:(?![\u3040-\u30ff\u3400-\u9fff])[\p{L}\p{N}\p{M}])+/gu;
const TERM = /(-?)(?:["“”„«»]([^"“”„«»]*)["“”„«»]?(\*?)|([^\s"“”„«»]+))/g;
// A character with its accents, or a run of what needs only lower case.
const PIECE = /(?<ascii>[\0-\x7f]+(?![\u0300-\u036f]))|.[\u0300-\u036f]*/gsu;

function folded(piece) {
  const bare = piece
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\u0300-\u036f\u00ad]/g, "");
  return [...bare].map((letter) => SPELLED_OUT[letter] ?? letter).join("");
}

/** The text's words as {word, start, end}: folded, and where they stand in the text. */
export function wordsIn(text) {
  let plain = "";
  // For each character of `plain`, where what it came from starts and ends.
  const [starts, ends] = [[], []];
  for (const { 0: piece, index, groups } of text.matchAll(PIECE)) {
    plain += groups.ascii ? piece.toLowerCase() : folded(piece);
    for (let passed = 0; starts.length < plain.length; passed += 1) {
      starts.push(groups.ascii ? index + passed : index);
      ends.push(groups.ascii ? index + passed + 1 : index + piece.length);
    }
  }
  const placed = ({ 0: word, index }) => ({ word, start: starts[index], end: ends[index + word.length - 1] });
  return [...plain.matchAll(WORD)].map(placed);
}

/** The terms that are `wanted` and `unwanted`, each as {words, isPrefix}. Null if nothing was typed. */
export function queryFrom(typed) {
  if (!typed.trim()) return null;
  const query = { wanted: [], unwanted: [] };
  for (const [, minus, quoted, star, bare] of typed.matchAll(TERM)) {
    const text = bare ?? quoted.trimEnd() + star;
    const words = wordsIn(text).map(({ word }) => word);
    if (words.length) query[minus ? "unwanted" : "wanted"].push({ words, isPrefix: text.endsWith("*") });
  }
  return query;
}

/** Each mention of the term among what `wordsIn` gave, as the words that make it. */
export function mentions(found, { words, isPrefix }) {
  const fits = (word, place) =>
    isPrefix && place === words.length - 1 ? word?.startsWith(words[place]) : word === words[place];
  const all = [];
  for (let at = 0; at < found.length; at += 1) {
    if (words.every((_, place) => fits(found[at + place]?.word, place)))
      all.push(found.slice(at, at + words.length));
  }
  return all;
}
