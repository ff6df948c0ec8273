// Steps through the doubtful words, those of articles first, and opens each for typing.
import { isDoubtful } from "dia/lines.js";
import { speak, tell } from "dia/messages.js";
import { state, typeAt } from "dia/state.js";

export function doubtsIn(block) {
  return block.lines.flatMap(({ words }, line) =>
    words.flatMap((word, index) => (isDoubtful(word) ? [{ word, block: block.id, line, index }] : [])),
  );
}

/** The doubtful word that was opened for typing, if that is what was. */
export function currentDoubt() {
  const { block, place } = state.selection;
  const word = place && state.edition.block(block).lines[place.line]?.words[place.index];
  return word && isDoubtful(word) ? word : null;
}

/** Goes to the doubt before (-1) or after (1) `place` in the selected block, and round from end to start. */
export function stepDoubt(step, place = state.selection.place ?? { line: -1 }) {
  const { edition, selection } = state;
  // Most doubts are in adverts, and most people mean to stop before those.
  const isOutside = (id) => !edition.articleOf(id);
  const tour = edition.tour().sort((a, b) => isOutside(a) - isOutside(b));
  const turn = Math.max(tour.indexOf(selection.block), 0);
  const [here = [], ...others] = [...tour.slice(turn), ...tour.slice(0, turn)]
    .map(edition.block)
    .map(doubtsIn);
  const side = ({ line, index }) => Math.sign(line - place.line || index - (place.index ?? -1));
  const on = (wanted) => here.filter((doubt) => side(doubt) === wanted);
  const round = [...on(1), ...others.flat(), ...on(-1)];
  const doubt = round.at(step > 0 ? 0 : -1) ?? on(0)[0];
  if (!doubt) return tell("No doubtful words are left.");
  typeAt(doubt);
  speak(`Doubtful: ${doubt.word.text}`);
}
