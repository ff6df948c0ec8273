// Finds and ranks what a query asks for, and says which words to mark.
import { mentions, wordsIn } from "dia/query.js";
import { trace } from "dia/tracing.js";

// How many mentions in the text one in a title is worth.
const WEIGHTS = { title: 8, subtitle: 3 };
// The usual constants of BM25: how soon more mentions stop counting, and how much length counts.
const SATURATION = 1.2;
const LENGTH_SHARE = 0.75;
// As in SQLite, a term that most items hold still counts for something.
const LEAST_RARITY = 1e-6;

const wordsByPassage = new WeakMap();

function wordsOf(passage) {
  if (!wordsByPassage.has(passage)) wordsByPassage.set(passage, wordsIn(passage.text));
  return wordsByPassage.get(passage);
}

const holds = (passages, term) => passages.some((passage) => mentions(wordsOf(passage), term).length);

export function isFound(passages, { wanted, unwanted }) {
  const isHeld = (term) => holds(passages, term);
  return wanted.length > 0 && wanted.every(isHeld) && !unwanted.some(isHeld);
}

/** Those of `entries`, each with `passages`, that the query finds. The best comes first. */
export function ranked(entries, query) {
  const found = entries.filter(({ passages }) => isFound(passages, query));
  const length = ({ passages }) => sum(passages.map((passage) => wordsOf(passage).length));
  const usualLength = sum(entries.map(length)) / entries.length;
  const rarities = query.wanted.map((term) => {
    const holders = entries.filter(({ passages }) => holds(passages, term)).length;
    return Math.max(Math.log((entries.length - holders + 0.5) / (holders + 0.5)), LEAST_RARITY);
  });
  const scored = found.map((entry) => {
    const titles = entry.passages.filter(({ kind }) => kind === "title");
    const damping = SATURATION * (1 - LENGTH_SHARE + (LENGTH_SHARE * length(entry)) / usualLength);
    const counts = query.wanted.map((term) =>
      sum(entry.passages.map((each) => (WEIGHTS[each.kind] ?? 1) * mentions(wordsOf(each), term).length)),
    );
    const score = sum(counts.map((count, term) => (rarities[term] * count) / (count + damping)));
    return { entry, score, isInTitle: query.wanted.every((term) => holds(titles, term)) };
  });
  return scored.sort((a, b) => b.isInTitle - a.isInTitle || b.score - a.score).map(({ entry }) => entry);
}

/** The words of the passage that the query wants, in order, as [start, end]. */
export function matches(passage, query) {
  const words = new Set(query?.wanted.flatMap((term) => mentions(wordsOf(passage), term).flat()));
  return [...words].sort((a, b) => a.start - b.start).map(({ start, end }) => [start, end]);
}

/**
 * The printed words (see tracing.js) to mark, if the query finds this text.
 * Both halves of a broken word are.
 */
export function printedMatches(passages, blocks, query) {
  if (!query || !isFound(passages, query)) return [];
  return trace(passages, blocks).flatMap(({ passage, words }) => {
    const found = matches(passage, query);
    return words.filter(({ start, end }) => found.some(([first, last]) => first < end && start < last));
  });
}

const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);
