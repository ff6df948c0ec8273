// The controls that correct the selected blocks and their articles or adverts.
import { canJoin, deleteBlocks, joinBlocks } from "dia/block-corrections.js";
import * as corrections from "dia/corrections.js";
import { byId, html, onPress, setChildren, setEnabled } from "dia/dom.js";
import { currentDoubt, stepDoubt } from "dia/doubts.js";
import { apply, canRedo, canUndo, redo, undo } from "dia/history.js";
import { issue } from "dia/issue.js";
import { advertName, articleName, capitalised, counted, opening, pageName } from "dia/names.js";
import {
  selectedAdvert,
  selectedArticle,
  selectedBlocks,
  selectedItem,
  state,
  update,
  watch,
} from "dia/state.js";

// An id has no spaces, so no article can be taken for one of these.
const NEW_ARTICLE = "new article";
const NO_ARTICLE = "no article";
const NEW_ADVERT = "new advert";
const advertKey = ({ id }) => `the advert ${id}`;
const ROLE_BUTTONS = Object.keys(issue.roles).map(roleButton);

export function startEditor() {
  onPress("correct", () => update({ correcting: !state.correcting }));
  onPress("undo", undo);
  onPress("redo", redo);
  onPress("block-earlier", () => onBlock(corrections.shiftBlock, "Block moved earlier", -1));
  onPress("block-later", () => onBlock(corrections.shiftBlock, "Block moved later", 1));
  onPress("split", () => onBlocks(corrections.split, selectedAdvert() ? "Advert split" : "Article split"));
  onPress("other-kind", () =>
    onItem(corrections.changeKind, selectedAdvert() ? "Advert made an article" : "Article made an advert"),
  );
  onPress("move", move);
  onPress("article-earlier", () => onItem(corrections.shiftArticle, "Article moved earlier", -1));
  onPress("article-later", () => onItem(corrections.shiftArticle, "Article moved later", 1));
  onPress("merge", () => onItem(corrections.merge, merged(), chosenIn("merge-target")));
  onPress("merge-selected", () => onBlocks(corrections.mergeHolders, merged()));
  onPress("gather-article", () => onBlocks(corrections.gatherArticle, "Article made"));
  onPress("gather-advert", () => onBlocks(corrections.gatherAdvert, "Advert made"));
  onPress("join", join);
  onPress("delete", remove);
  for (const id of ["move-target", "merge-target"]) byId(id).addEventListener("change", enableControls);
  byId("roles").prepend(...ROLE_BUTTONS);
  watch(["correcting"], showMode);
  watch(["correcting", "edition", "selection"], draw);
}

const on = (subject) => (correction, description, argument) =>
  subject() && apply(correction(state.edition, subject(), argument), description);
const onBlock = on(() => state.selection.block);
const onBlocks = on(selectedBlocks);
const onItem = on(selectedItem);

const merged = () => (selectedAdvert() ? "Adverts merged" : "Articles merged");

function chosenIn(menu) {
  const { articles, adverts } = state.edition;
  const { value } = byId(menu);
  return articles.find(({ id }) => id === value) ?? adverts.find((advert) => advertKey(advert) === value);
}

function move() {
  const [target, item] = [byId("move-target").value, chosenIn("move-target")];
  if (target === NEW_ARTICLE) onBlocks(corrections.gatherArticle, "Moved to a new article");
  else if (target === NEW_ADVERT) onBlocks(corrections.gatherAdvert, "Moved to a new advert");
  else if (target === NO_ARTICLE) onBlocks(corrections.takeOutOfArticle, "Taken out of its article");
  else if (state.edition.adverts.includes(item))
    onBlocks(corrections.moveToAdvert, "Moved to an advert", item);
  else onBlocks(corrections.moveToArticle, "Moved to an article", item);
}

function join() {
  const { edition, id } = joinBlocks(state.edition, selectedBlocks());
  apply(edition, "Blocks joined", id);
}

/** What is read next is selected, so that the keyboard keeps its place on the page. */
function remove() {
  const ids = selectedBlocks();
  const order = state.edition.readingOrder(state.edition.pageOf(ids[0]));
  const stays = (id) => !ids.includes(id);
  const next = order.slice(order.indexOf(ids[0])).find(stays) ?? order.findLast(stays) ?? null;
  const wasOnDoubt = state.proofing && currentDoubt();
  apply(deleteBlocks(state.edition, ids), `${counted(ids.length, "block")} deleted`, next);
  if (wasOnDoubt) stepDoubt(1);
}

function roleButton(role) {
  const click = () => onBlocks(corrections.setRole, `Role changed to ${role}`, role);
  return html("button", { id: `role-${role}`, value: role, click }, capitalised(role));
}

function showMode() {
  document.body.classList.toggle("correcting", state.correcting);
  byId("correct").setAttribute("aria-pressed", state.correcting);
}

function draw() {
  setEnabled(byId("undo"), canUndo());
  setEnabled(byId("redo"), canRedo());
  const ids = selectedBlocks();
  if (!state.correcting || !ids.length) return;
  byId("merge-selected").textContent = selectedAdvert() ? "Merge adverts" : "Merge articles";
  byId("other-kind").textContent = selectedAdvert()
    ? "Whole advert is an article"
    : "Whole article is an advert";
  byId("editor").classList.toggle("several", ids.length > 1);
  for (const button of ROLE_BUTTONS) {
    button.setAttribute(
      "aria-pressed",
      ids.every((id) => state.edition.roleOf(id) === button.value),
    );
  }
  const outside = ids.some(state.edition.articleOf) && option(NO_ARTICLE, "No article");
  const fresh = [option(NEW_ARTICLE, "A new article"), option(NEW_ADVERT, "A new advert")];
  setChildren(byId("move-target"), fresh, outside, otherArticles(), otherAdverts());
  if (selectedAdvert()) setChildren(byId("merge-target"), option("", "Choose an advert"), otherAdverts());
  else setChildren(byId("merge-target"), option("", "Choose an article"), otherArticles());
  enableControls();
}

const option = (value, label) => html("option", { value }, label);
const lacksSelected = (item) => selectedBlocks().some((id) => state.edition.itemOf(id) !== item);

/** By page, with the page in view first. */
function otherArticles() {
  const pages = [state.page, ...issue.pages.filter((page) => page !== state.page)];
  return pages.map((page) => {
    const others = state.edition.startingOn(page).filter(lacksSelected);
    const options = others.map((article) => option(article.id, opening(articleName(article))));
    return options.length > 0 && html("optgroup", { label: pageName(page) }, options);
  });
}

function otherAdverts() {
  const others = state.edition.advertsOn(state.page).filter(lacksSelected);
  const options = others.map((advert) => option(advertKey(advert), advertName(advert)));
  return options.length > 0 && html("optgroup", { label: "Adverts on this page" }, options);
}

function enableControls() {
  const { edition, selection } = state;
  const [ids, item, article] = [selectedBlocks(), selectedItem(), selectedArticle()];
  const isFirst = item?.blocks[0] === selection.block;
  setEnabled(byId("block-earlier"), item && !isFirst);
  setEnabled(byId("block-later"), item && item.blocks.at(-1) !== selection.block);
  setEnabled(
    byId("split"),
    ids.some((id) => edition.itemOf(id)?.blocks.indexOf(id) > 0),
  );
  setEnabled(byId("article-earlier"), article && corrections.neighbour(edition, article, -1));
  setEnabled(byId("article-later"), article && corrections.neighbour(edition, article, 1));
  setEnabled(byId("other-kind"), item);
  setEnabled(byId("merge"), item && chosenIn("merge-target"));
  setEnabled(byId("join"), canJoin(edition, ids));
  const holders = new Set(ids.map(article ? edition.articleOf : edition.advertOf));
  setEnabled(byId("merge-selected"), holders.size > 1 && !holders.has(undefined));
}
