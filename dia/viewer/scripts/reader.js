// The selected article or advert as clean text, with its pictures.
import { passagesOf, textOf } from "dia/blocks.js";
import { citation } from "dia/citing.js";
import { colourStyle } from "dia/colours.js";
import { byId, html, keepInView, setChildren } from "dia/dom.js";
import { around } from "dia/geometry.js";
import { imageOf, language } from "dia/issue.js";
import { isDoubtful } from "dia/lines.js";
import { pageName, percent, roleName } from "dia/names.js";
import { cutting } from "dia/print.js";
import { matches } from "dia/search.js";
import { select, selectedAdvert, selectedArticle, selectedItem, state, typeAt, watch } from "dia/state.js";
import { trace } from "dia/tracing.js";

const TAGS = { title: "h2", crosshead: "h3" };

const reader = byId("reader");
/** For each element that shows a block's part of a passage, where that starts, and its traced words. */
const runsByElement = new WeakMap();
let drawn = {};

export function startReader() {
  reader.addEventListener("click", ({ target }) => {
    const block = target.closest("[data-block]")?.dataset.block;
    if (block) select(block, "text");
  });
  reader.addEventListener(
    "dblclick",
    ({ target }) => state.correcting && typeOver(target.closest("[data-block]")),
  );
  watch(["edition", "selection", "query", "pane", "proofing"], () => {
    const { edition, query } = state;
    const subject = selectedItem() ?? state.selection.block;
    // Text that stays keeps the keyboard's focus and a screen reader's place.
    if (subject !== drawn.subject || edition !== drawn.edition || query !== drawn.query) draw();
    if (subject !== drawn.subject && edition === drawn.edition) reader.scrollTop = 0;
    drawn = { subject, edition, query };
    markSelected();
  });
}

/** Opens the word that a double click has just selected in the element. */
function typeOver(element) {
  if (!runsByElement.has(element)) return;
  const { start, words } = runsByElement.get(element);
  const before = getSelection().getRangeAt(0).cloneRange();
  before.collapse(true);
  before.setStart(element, 0);
  typeAt(words.find(({ end }) => end > start + before.toString().length) ?? words.at(-1));
}

function draw() {
  const { edition } = state;
  const [article, advert, block] = [
    selectedArticle(),
    selectedAdvert(),
    edition.block(state.selection.block),
  ];
  reader.style.cssText = colourStyle(article) ?? "";
  if (article) {
    const text = story(article.passages, edition.blocksOf(article));
    setChildren(reader, heading(article), citation("article", article), text, openJumps(article));
  } else if (advert) setChildren(reader, advertisement(advert));
  else if (block) {
    const facts = `${pageName(block.page)} · ${roleName(block)}, in no article`;
    setChildren(reader, html("p", { class: "facts" }, facts), story(passagesOf(block), [block]));
  } else {
    const note = edition.articles.length ? "Nothing is selected." : "No articles were found in this issue.";
    setChildren(reader, html("p", { class: "aside" }, note));
  }
}

/** As printed, since its look is half of what it says, and then as text. */
function advertisement(advert) {
  const [pages, blocks] = [state.edition.pagesOf(advert), state.edition.blocksOf(advert)];
  const printed = pages.filter(imageOf).map((page) => {
    const box = around(blocks.filter((block) => block.page === page).map((block) => block.box));
    return html("figure", {}, cutting({ box, page }, `Advert on page ${page.number}`));
  });
  return [
    html("p", { class: "facts" }, `${pages.map(pageName).join(", ")} · Advert`),
    citation("advert", advert),
    printed,
    trace(advert.passages, blocks).map(paragraph),
    !advert.passages.length && html("p", { class: "aside" }, "There is no text here."),
  ];
}

function heading(article) {
  const { edition } = state;
  const pageButton = (page) =>
    goTo(
      article.blocks.find((id) => edition.pageOf(id) === page),
      pageName(page),
    );
  return html(
    "p",
    { class: "facts" },
    edition.pagesOf(article).map(pageButton),
    article.confidence !== null && html("span", {}, `Confidence ${percent(article.confidence)}`),
    article.doubtful && html("span", { class: "flag" }, "doubtful"),
    article.corrected && html("span", { class: "flag corrected" }, "corrected"),
  );
}

const goTo = (block, label) => html("button", { click: () => select(block, "text") }, label);

/** The passages, with pictures and page turns where they fall in the reading order. */
function story(passages, blocks) {
  const insets = blocks.map((block, place) => [pageTurn(block, blocks[place - 1]), figure(block)]);
  let passed = 0;
  const parts = trace(passages, blocks).map((traced) => {
    const start = blocks.findIndex(({ id }) => id === traced.words[0]?.block);
    const reached = traced.passage.kind === "title" ? 0 : start + 1;
    const due = insets.slice(passed, reached);
    passed = Math.max(passed, reached);
    return [due, paragraph(traced)];
  });
  return [
    parts,
    insets.slice(passed),
    !passages.length && html("p", { class: "aside" }, "There is no text here."),
  ];
}

function pageTurn(block, previous) {
  if (!previous || previous.page === block.page) return null;
  return html("p", { class: "page-turn" }, goTo(block.id, `Continues on page ${block.page.number}`));
}

/** Pictures, tables and adverts, and ink that gave no text, are shown as printed. */
function figure(block) {
  if (block.type !== "graphic" && (textOf(block) || !imageOf(block.page))) return null;
  const description = `${roleName(block)} on page ${block.page.number}`;
  const content = imageOf(block.page)
    ? cutting(block, description)
    : html("p", { class: "aside" }, description);
  return html("figure", { "data-block": block.id }, content);
}

function paragraph({ passage, words }) {
  const { kind, text } = passage;
  const found = matches(passage, state.query);
  const spans = runsOf(text, words).map((run) => {
    const span = html("span", { "data-block": run.words[0]?.block }, marked(text, run, found));
    runsByElement.set(span, run);
    return span;
  });
  return html(TAGS[kind] ?? "p", { class: kind, lang: language, dir: "auto" }, spans);
}

/** The text in stretches that each come from one block, as {start, end, words}. */
function runsOf(text, words) {
  const runs = [{ start: 0, end: text.length, words: [] }];
  words.forEach((word, place) => {
    if (place && word.block !== words[place - 1].block) {
      runs.at(-1).end = word.start;
      runs.push({ start: word.start, end: text.length, words: [] });
    }
    runs.at(-1).words.push(word);
  });
  return runs;
}

/** The run's text, cut wherever a doubtful word or a match starts or ends. */
function marked(text, { start, end, words }, found) {
  const doubts = words.filter(({ word }) => isDoubtful(word)).map((word) => [word.start, word.end]);
  const edges = [...doubts, ...found].flat().filter((edge) => start < edge && edge < end);
  const cuts = [...new Set([start, ...edges, end])].sort((a, b) => a - b);
  return cuts.slice(0, -1).map((cut, index) => {
    const within = (stretches) => stretches.some(([first, last]) => first <= cut && cut < last);
    const piece = text.slice(cut, cuts[index + 1]);
    const shown = within(found) ? html("mark", {}, piece) : piece;
    return within(doubts)
      ? html("span", { class: "doubt", title: "This word may be misread" }, shown)
      : shown;
  });
}

function openJumps(article) {
  return article.openJumps.map(({ direction, page }) => {
    const where = `${direction === "to" ? "on" : "from"} ${page ? `page ${page}` : "another page"}`;
    return html("p", { class: "aside" }, `Continued ${where}, but that part was not found.`);
  });
}

function markSelected() {
  const { block, origin } = state.selection;
  for (const element of reader.querySelectorAll("[data-block]")) {
    element.classList.toggle("selected", element.dataset.block === block);
  }
  const first = reader.querySelector(".selected mark") ?? reader.querySelector(".selected");
  if (first && origin !== "text") keepInView(reader, first);
}
