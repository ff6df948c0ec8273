// The selected block line by line: each as printed, over a field with its text.
// typing.js takes what is typed.
import { byId, html, keepInView, onPress, setChildren, svg } from "dia/dom.js";
import { currentDoubt, doubtsIn, stepDoubt } from "dia/doubts.js";
import { placed } from "dia/geometry.js";
import { imageOf, language } from "dia/issue.js";
import { isDoubtful, wordsOf } from "dia/lines.js";
import { counted } from "dia/names.js";
import { cutting } from "dia/print.js";
import { state, typeAt, update, watch } from "dia/state.js";
import { splitAbove } from "dia/typing.js";

// Line heights of paper shown round a line, since its box may cut off accents and tails.
const MARGIN = 0.25;
// More than fit the pane at a size that can be read.
const LETTERS_IN_A_COLUMN = 60;

const pane = byId("lines");
let drawn = {};

export function startProof() {
  onPress("edit-text", () =>
    state.proofing ? update({ proofing: false }) : typeAt({ block: state.selection.block, line: 0 }),
  );
  onPress("close-proof", () => update({ proofing: false }));
  onPress("check-doubts", () => stepDoubt(1));
  onPress("next-doubt", () => stepDoubt(1));
  onPress("previous-doubt", () => stepDoubt(-1));
  watch(["proofing", "correcting", "edition", "selection"], draw);
  watch(["correcting", "edition"], () => {
    const left = state.correcting ? state.edition.pages.flat().flatMap(doubtsIn).length : 0;
    byId("doubts-left").textContent = `${counted(left, "doubtful word")} left`;
    byId("check-doubts").textContent = `Check ${counted(left, "doubtful word")}`;
    byId("check-doubts").hidden = !left;
  });
}

function draw() {
  const { selection } = state;
  const block = state.proofing && state.correcting && state.edition.block(selection.block);
  const hadFocus = byId("proof").contains(document.activeElement);
  document.body.classList.toggle("proofing", Boolean(block));
  byId("edit-text").setAttribute("aria-pressed", Boolean(block));
  if (block) {
    if (block.id !== drawn.block?.id) pane.scrollTop = 0;
    // Fields are kept while the block's shape is, and with them the focus and the caret.
    const isNew = block.box !== drawn.block?.box || block.lines.length !== drawn.block.lines.length;
    if (isNew) {
      setChildren(
        pane,
        block.lines.length ? block.lines.map((_, row) => lineField(block, row)) : blockField(block),
      );
    }
    block.lines.forEach((line, row) => {
      if (isNew || line !== drawn.block.lines[row])
        pane.children[row].querySelector("input").value = line.text;
    });
    const letters = Math.max(...block.lines.map(({ text }) => text.length), 1);
    pane.style.setProperty("--letters", letters);
    if (isNew) pane.classList.toggle("wide", letters > LETTERS_IN_A_COLUMN);
    markPlace(block);
    const isLost = hadFocus && !byId("proof").contains(document.activeElement);
    if (isLost || (selection !== drawn.selection && selection.place)) focusPlace(block);
  } else if (hadFocus) byId("reader").focus();
  drawn = block ? { block, selection } : {};
}

const fieldAttributes = (block) => ({
  "data-block": block.id,
  lang: language,
  dir: "auto",
  spellcheck: "false",
  autocapitalize: "off",
});

function lineField(block, row) {
  const { box } = block.lines[row];
  const margin = MARGIN * (box[3] - box[1]);
  const shown = [
    Math.min(block.box[0], box[0]) - margin,
    box[1] - margin,
    Math.max(block.box[2], box[2]) + margin,
    box[3] + margin,
  ];
  const print = cutting({ box: shown, page: block.page }, `Line ${row + 1} as printed`, svg("g", {}));
  const split = {
    class: "split",
    tabindex: -1,
    title: "Split the block here (Ctrl+Enter)",
    click: () => splitAbove(block.id, row),
  };
  // A click or Tab moves the place without moving the caret.
  const focus = () =>
    state.selection.place?.line !== row &&
    update({ selection: { block: block.id, origin: "proof", place: { line: row } } });
  return html(
    "div",
    { class: imageOf(block.page) ? "line" : "line unseen-print" },
    row > 0 && html("button", { ...split, "aria-label": `Split the block above line ${row + 1}` }, "✂"),
    print,
    html("input", { ...fieldAttributes(block), "data-line": row, "aria-label": `Line ${row + 1}`, focus }),
  );
}

function blockField(block) {
  const hint = "Type the text, with a line for each printed line";
  return [
    imageOf(block.page) && html("figure", {}, cutting(block, "The block as printed")),
    html("textarea", { ...fieldAttributes(block), rows: 6, placeholder: hint, "aria-label": hint }),
  ];
}

function markPlace(block) {
  const current = currentDoubt();
  block.lines.forEach((line, row) => {
    const mark = (word) =>
      svg("rect", { class: word === current ? "doubt current" : "doubt", ...placed(word.box) });
    setChildren(pane.children[row].querySelector("g"), line.words.filter(isDoubtful).map(mark));
  });
}

function focusPlace(block) {
  const { place = { line: 0 }, origin } = state.selection;
  const field = pane.querySelector(`[data-line="${place.line}"]`) ?? pane.querySelector("input, textarea");
  if (origin === "proof" && field === document.activeElement) return;
  field.focus({ preventScroll: true });
  const words = block.lines[place.line] ? wordsOf(block.lines[place.line]) : [];
  if (words[place.index]) {
    const start = words.slice(0, place.index).reduce((length, { text }) => length + text.length + 1, 0);
    field.setSelectionRange(start, start + words[place.index].text.length);
  }
  if (field.parentElement !== pane) keepInView(pane, field.parentElement, field.parentElement.offsetHeight);
}
