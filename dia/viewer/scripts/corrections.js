// The corrections of roles, articles and adverts.
// Each takes an edition and gives a new one, or the same one if there is nothing to do.
import { Draft } from "dia/draft.js";
import { Edition } from "dia/edition.js";
import { inColumnOrder } from "dia/geometry.js";
import { issue } from "dia/issue.js";

/** Blocks that become adverts together are one advert. */
export function setRole(edition, ids, role) {
  if (role === "advert" && ids.length > 1) return gatherAdvert(edition, ids);
  const changed = ids.filter((id) => edition.roleOf(id) !== role);
  if (!changed.length) return edition;
  if (role === "advert") return moveToAdvert(edition, changed);
  const draft = new Draft(edition);
  for (const id of changed) {
    if (issue.roles[role].outside || edition.advertOf(id)) draft.takeOut(id);
    else draft.revise(draft.itemOf(id));
    draft.assign(id, role);
  }
  return draft.finish();
}

/** The blocks go to the end of the advert, or without one they make a new advert. */
export function moveToAdvert(edition, ids, advert) {
  const draft = new Draft(edition);
  draft.append(ids, draft.revise(advert) ?? draft.addAdvert());
  return draft.finish();
}

export function gatherAdvert(edition, ids) {
  return moveToAdvert(edition, asPrinted(edition, ids), emptiedBy(ids, edition.adverts));
}

export function gatherArticle(edition, ids) {
  const draft = new Draft(edition);
  const order = asPrinted(edition, ids);
  draft.append(order, draft.revise(emptiedBy(ids, edition.articles)) ?? draft.addArticle(order[0]));
  return draft.finish();
}

/** An article becomes an advert, or an advert an article, with its blocks in the same order. */
export function changeKind(edition, { blocks }) {
  if (edition.articleOf(blocks[0])) return moveToAdvert(edition, blocks);
  const draft = new Draft(edition);
  draft.append(blocks, draft.addArticle(blocks[0]));
  return draft.finish();
}

/** An item that is gathered whole lends its id, and so keeps its address in an archive. */
const emptiedBy = (ids, items) =>
  items.find(({ blocks }) => blocks.length && blocks.every((id) => ids.includes(id)));

function asPrinted(edition, ids) {
  const on = (page) => ids.map(edition.block).filter((block) => block.page === page);
  return issue.pages.flatMap((page) => inColumnOrder(on(page))).map(({ id }) => id);
}

export function takeOutOfArticle(edition, ids) {
  if (!ids.some(edition.articleOf)) return edition;
  const draft = new Draft(edition);
  for (const id of ids.filter(edition.articleOf)) draft.takeOut(id);
  return draft.finish();
}

/** A headline opens an article that has none; any other block follows the article's blocks on its page. */
export function moveToArticle(edition, ids, article) {
  const strangers = asPrinted(edition, ids).filter((id) => edition.articleOf(id) !== article);
  if (!strangers.length) return edition;
  const draft = new Draft(edition);
  const revised = draft.revise(article);
  for (const id of strangers) {
    const page = edition.pageOf(id);
    const isTitle = (other) => edition.roleOf(other) === "headline";
    const opens = isTitle(id) && !hasTitle(article) && edition.firstPage(article) === page;
    const canLead = opens ? isTitle : (other) => edition.pageOf(other).index <= page.index;
    draft.move(id, revised, revised.blocks.findLast(canLead));
  }
  return draft.finish();
}

export function moveAfter(edition, id, leader) {
  if (id === leader || !edition.itemOf(leader)) return edition;
  const draft = new Draft(edition);
  draft.move(id, draft.revise(edition.itemOf(leader)), leader);
  return draft.finish();
}

/** Makes the block one place earlier (-1) or later (1) in its item. */
export function shiftBlock(edition, id, step) {
  const order = edition.itemOf(id)?.blocks ?? [];
  const place = order.indexOf(id) + step;
  if (!order[place]) return edition;
  const draft = new Draft(edition);
  draft.move(id, draft.revise(edition.itemOf(id)), order[step > 0 ? place : place - 1]);
  return draft.finish();
}

/** The article that is read just before (-1) or after (1) this one, among those that start on its page. */
export function neighbour(edition, article, step) {
  const onPage = edition.startingOn(edition.firstPage(article));
  return onPage[onPage.indexOf(article) + step];
}

export function shiftArticle(edition, article, step) {
  const other = article && neighbour(edition, article, step);
  if (!other) return edition;
  const swapped = (each) => (each === article ? other : each === other ? article : each);
  return new Edition({ ...edition, articles: edition.articles.map(swapped) });
}

/** Starts a new article or advert at each of the blocks. */
export const split = (edition, ids) =>
  edition
    .tour()
    .filter((id) => ids.includes(id))
    .reduce(splitAt, edition);

function splitAt(edition, id) {
  const item = edition.itemOf(id);
  if (!item || item.blocks[0] === id) return edition;
  if (edition.advertOf(id)) return moveToAdvert(edition, item.blocks.slice(item.blocks.indexOf(id)));
  const draft = new Draft(edition);
  const [head, tail] = [draft.revise(item), draft.addArticle(id)];
  tail.blocks = head.blocks.splice(head.blocks.indexOf(id));
  [head.openJumps, tail.openJumps] = [jumps(item, "from"), jumps(item, "to")];
  draft.change(id, { reason: "A correction started a new article here." });
  return draft.finish();
}

/**
 * Two articles, or two adverts.
 * The earlier page goes first; on one page, a title, else the one read first.
 */
export function merge(edition, one, other) {
  const isEither = (item) => item === one || item === other;
  const adverts = edition.adverts.filter(isEither);
  if (adverts.length === 2) return moveToAdvert(edition, adverts[1].blocks, adverts[0]);
  const start = (article) => edition.firstPage(article).index;
  const [first, second] = edition.articles
    .filter(isEither)
    .sort((a, b) => start(a) - start(b) || hasTitle(b) - hasTitle(a));
  if (!second) return edition;
  const draft = new Draft(edition);
  const whole = draft.revise(first);
  whole.blocks.push(...draft.revise(second).blocks.splice(0));
  whole.passages = [...first.passages, ...second.passages.map(demoted)];
  const pages = edition.pagesOf(whole);
  if (edition.pagesOf(first).includes(edition.firstPage(second))) {
    // A stray part is read before the story turns to its next page.
    whole.blocks.sort((a, b) => pages.indexOf(edition.pageOf(a)) - pages.indexOf(edition.pageOf(b)));
    whole.openJumps = [...first.openJumps, ...second.openJumps];
  } else {
    // Joining two pages answers the jump lines between them.
    whole.openJumps = [...jumps(first, "from"), ...jumps(second, "to")];
  }
  draft.change(second.blocks[0], { reason: "A correction merged two articles here." });
  return draft.finish();
}

/** Merges the items that hold the blocks. */
export function mergeHolders(edition, [first, ...others]) {
  return others.reduce((merged, id) => merge(merged, merged.itemOf(first), merged.itemOf(id)), edition);
}

export function describe(edition, fields) {
  const changed = Object.entries(fields).filter(([name, value]) => value !== edition.metadata[name]);
  return changed.length ? new Edition({ ...edition, metadata: { ...edition.metadata, ...fields } }) : edition;
}

const hasTitle = (article) => article.passages.some(({ kind }) => kind === "title");
const demoted = (passage) => (passage.kind === "title" ? { ...passage, kind: "crosshead" } : passage);
const jumps = (article, direction) => article.openJumps.filter((jump) => jump.direction === direction);
