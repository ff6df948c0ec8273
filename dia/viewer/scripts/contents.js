// The list of articles and adverts, which the search narrows.
import { passagesOf } from "dia/blocks.js";
import { colourStyle } from "dia/colours.js";
import { byId, html, keepInView, setChildren } from "dia/dom.js";
import { issue, language, site } from "dia/issue.js";
import { advertName, articleName, blockName, counted, pageName, titleOf } from "dia/names.js";
import { goToEntry, isSelected, stepEntry } from "dia/navigation.js";
import { queryFrom } from "dia/query.js";
import { matches, printedMatches, ranked } from "dia/search.js";
import { select, state, update, watch } from "dia/state.js";

// Characters shown before and after a match.
const BEFORE = 20;
const AFTER = 40;

let entries = [];
/** Whether Enter has been pressed since the query was typed. */
let isStepping = false;

export function startContents() {
  const search = byId("search");
  search.value = site?.query ?? "";
  search.addEventListener("input", () => {
    isStepping = false;
    update({ query: queryFrom(search.value), pane: "contents" });
  });
  search.addEventListener("keydown", ({ key, shiftKey }) => {
    if (key !== "Enter") return;
    if (isStepping || !state.query) stepArticle(shiftKey ? -1 : 1);
    else goToEntry(entries[0]);
    isStepping = true;
  });
  byId("only-doubtful").addEventListener("change", ({ target }) => update({ onlyDoubtful: target.checked }));
  watch(["edition", "query", "onlyDoubtful"], draw);
  watch(["edition", "query", "onlyDoubtful", "selection"], markCurrent);
}

export function stepArticle(step) {
  stepEntry(
    entries.filter(({ article }) => article || state.query),
    step,
  );
}

/** Shows the item that holds the block, at its first found word if there is one. */
export function showHit(id) {
  select(entries.find(({ blocks }) => blocks.some((block) => block.id === id))?.block ?? id, "list");
}

function draw() {
  const { query, onlyDoubtful } = state;
  const groups = issue.pages.map((page) => ({ page, listed: entriesOn(page) }));
  entries = groups.flatMap(({ listed }) => listed);
  if (query) {
    entries = ranked(entries, query);
    const hint = 'Whole words are found. Try harb*, "two words" or -unwanted.';
    setChildren(byId("list"), entries.length ? html("ul", {}, entries.map(item)) : html("p", {}, hint));
  } else setChildren(byId("list"), groups.filter(({ listed }) => listed.length || !onlyDoubtful).map(group));
  byId("count").textContent =
    query || onlyDoubtful
      ? counted(entries.length, "result")
      : `${counted(state.edition.articles.length, "article")} on ${counted(issue.pages.length, "page")}`;
  const doubtful = state.edition.articles.filter((article) => article.doubtful).length;
  byId("doubtful-filter").hidden = !doubtful && !onlyDoubtful;
  byId("doubtful-filter").lastElementChild.textContent = `Only the doubtful (${doubtful})`;
}

function entriesOn(page) {
  const { edition, onlyDoubtful } = state;
  const entry = (name, passages, blocks, kind) => ({
    ...kind,
    name,
    passages,
    blocks,
    page,
    // Found only when asked for, since tracing every article would slow the typing.
    get block() {
      return printedMatches(passages, blocks, state.query)[0]?.block ?? blocks[0].id;
    },
  });
  return [
    ...edition
      .startingOn(page)
      .map((article) =>
        entry(articleName(article), article.passages, edition.blocksOf(article), { article }),
      ),
    ...edition
      .advertsOn(page)
      .map((advert) => entry(advertName(advert), advert.passages, edition.blocksOf(advert), { advert })),
    ...edition
      .looseOn(page)
      .map(edition.block)
      .map((block) => entry(blockName(block), passagesOf(block), [block])),
  ].filter(({ article }) => !onlyDoubtful || article?.doubtful);
}

function group({ page, listed }) {
  const adverts = listed.filter(({ advert }) => advert);
  const loose = listed.filter(({ article, advert }) => !article && !advert);
  return [
    html("h2", {}, pageName(page), page.error !== null && html("span", { class: "flag failure" }, "failed")),
    html("ul", {}, listed.filter(({ article }) => article).map(item)),
    adverts.length > 0 && foldedList(adverts, counted(adverts.length, "advert")),
    loose.length > 0 && foldedList(loose, `${counted(loose.length, "block")} outside articles`),
  ];
}

/** Filled when it is opened, since a page may have hundreds of adverts. */
function foldedList(folded, label) {
  const list = html("ul", {});
  const summary = html("summary", {}, label);
  const toggle = ({ target }) => setChildren(list, target.open && folded.map(item));
  return html("details", { toggle }, summary, list);
}

function item(entry) {
  const { article, name, passages, page } = entry;
  entry.button = html(
    "button",
    { style: colourStyle(article), click: () => select(entry.block, "list", { pane: "reader" }) },
    html(
      "span",
      { class: article && titleOf(article) ? "name" : "name untitled", lang: language, dir: "auto" },
      name,
    ),
    state.query && excerpt(passages),
    html(
      "span",
      { class: "facts" },
      state.query && `${pageName(page)}${article ? " · " : ""}`,
      article && facts(article),
    ),
  );
  return html("li", {}, entry.button);
}

/** From the text if the query is there too, since the title is shown anyway. */
function excerpt(passages) {
  const hits = passages.filter((passage) => matches(passage, state.query).length);
  const passage = hits.find(({ kind }) => kind !== "title") ?? hits[0];
  const [{ text }, found] = [passage, matches(passage, state.query)];
  // Found words that stand together are shown as one.
  const last = found.find(([, after], place) => found[place + 1]?.[0] !== after + 1);
  const [start, end] = [found[0][0], last[1]];
  // Whole words are shown, in scripts that have spaces.
  const before = text.slice(Math.max(start - BEFORE, 0), start);
  const after = text.slice(end, end + AFTER);
  return html(
    "span",
    { class: "excerpt", lang: language },
    start > BEFORE ? `…${before.replace(/^\S* /, "")}` : before,
    html("mark", {}, text.slice(start, end)),
    end + AFTER < text.length ? `${after.replace(/ \S*$/, "")}…` : after,
  );
}

function facts(article) {
  const later = state.edition
    .pagesOf(article)
    .slice(1)
    .map(({ number }) => number);
  const words = article.passages.reduce((count, { text }) => count + text.split(" ").length, 0);
  return [
    words ? counted(words, "word") : counted(article.blocks.length, "block"),
    later.length > 0 && ` · on to p. ${later.join(", ")}`,
    article.doubtful && html("span", { class: "flag" }, "doubtful"),
    article.corrected && html("span", { class: "flag corrected" }, "corrected"),
  ];
}

function markCurrent() {
  const current = entries.find(isSelected);
  byId("list").querySelector("[aria-current]")?.removeAttribute("aria-current");
  if (!current?.button) return;
  current.button.setAttribute("aria-current", "true");
  keepInView(byId("contents"), current.button);
}
