// The pages that an edition has changed, as plain data that can be laid over this or a later version of
// the issue.
import { describe } from "dia/corrections.js";
import { Draft, unusedId } from "dia/draft.js";
import { Edition } from "dia/edition.js";
import { issue } from "dia/issue.js";
import { isDoubtful } from "dia/lines.js";
import { sourceBox } from "dia/turn.js";

export const FORMAT = 1;
const KINDS = { articles: "a", adverts: "d" };

export function snapshotOf(edition, base) {
  const pages = issue.pages.filter(
    (page) =>
      edition.blocksOn(page) !== base.blocksOn(page) || grouping(edition, page) !== grouping(base, page),
  );
  const touching = (items) =>
    items.filter((item) => item.blocks.some((id) => pages.includes(edition.pageOf(id))));
  return {
    format: FORMAT,
    metadata: changes(edition.metadata, base.metadata),
    training: changes(edition.training, base.training),
    pages: pages.map((page) => ({
      number: page.number,
      was: fingerprint(base, page),
      now: fingerprint(edition, page),
      blocks: edition.blocksOn(page).map(({ page: _, ...block }) => block),
    })),
    articles: touching(edition.articles),
    adverts: touching(edition.adverts),
  };
}

const changes = (now, before) =>
  Object.fromEntries(Object.entries(now).filter(([key, value]) => value !== before[key]));

/** The numbers of the snapshot's pages that someone has changed in another way since. */
export function clashes(edition, snapshot) {
  const isChanged = ({ number, was, now }) => ![was, now].includes(fingerprint(edition, numbered(number)));
  return snapshot.pages
    .filter(({ number }) => numbered(number))
    .filter(isChanged)
    .map(({ number }) => number);
}

/** The edition with the snapshot's pages in place of its own, but for the numbers in `except`. */
export function withSnapshot(edition, snapshot, except = []) {
  const isDue = ({ number, now }) =>
    !except.includes(number) && fingerprint(edition, numbered(number)) !== now;
  const taken = snapshot.pages.filter(({ number }) => numbered(number)).filter(isDue);
  const described = withChoices(edition, snapshot);
  if (!taken.length) return described;
  const pages = [...edition.pages];
  for (const { number, blocks } of taken) {
    const page = numbered(number);
    pages[page.index] = blocks.map((block) => ({ ...block, page }));
  }
  const draft = new Draft(new Edition({ ...described, pages }));
  const onTaken = new Set(taken.flatMap(({ blocks }) => blocks.map(({ id }) => id)));
  for (const [kind, prefix] of Object.entries(KINDS)) {
    const plans = regrouped(draft.edition, edition[kind], snapshot[kind], onTaken, prefix);
    draft[kind] = plans.map(({ item }) => item);
    for (const { item, blocks, isMixed } of plans) {
      if (String(blocks) !== String(item.blocks)) draft.revise(item).blocks = blocks;
      else if (isMixed) draft.copy(item);
    }
  }
  return draft.finish();
}

/** With the snapshot's publication and date, and its choice of pages for training. */
function withChoices(edition, { metadata, training = {} }) {
  const described = describe(edition, metadata);
  if (!Object.keys(changes(training, edition.training)).length) return described;
  return new Edition({ ...described, training: { ...edition.training, ...training } });
}

/**
 * Each item with the blocks that it is to have: as `mine` gather those in `onTaken`, and as `theirs` the
 * rest.
 * A story that runs over both kinds of page `isMixed`, and stays whole.
 */
function regrouped({ block, pageOf }, theirs, mine, onTaken, prefix) {
  const plans = new Map();
  for (const item of theirs) {
    const blocks = item.blocks.filter((id) => block(id) && !onTaken.has(id));
    if (blocks.length || !item.blocks.length) plans.set(item.id, { item, blocks, isTheirs: true });
  }
  for (const item of mine.filter(({ blocks }) => blocks.some((id) => onTaken.has(id)))) {
    const isRest = ({ blocks, isTheirs }) => isTheirs && blocks.some((id) => item.blocks.includes(id));
    const rest = [...plans.values()].find(isRest);
    const pages = item.blocks.filter(block).map(pageOf);
    const turn = (id) => (pages.includes(pageOf(id)) ? pages.indexOf(pageOf(id)) : pages.length);
    const blocks = [...item.blocks.filter((id) => onTaken.has(id)), ...(rest?.blocks ?? [])];
    if (rest) blocks.sort((a, b) => turn(a) - turn(b));
    // Two people may each have made an item with the next free id. The one that was saved keeps it.
    const freeId = () =>
      unusedId(prefix, [...theirs, ...mine, ...[...plans.values()].map((plan) => plan.item)]);
    const id = rest?.item.id ?? (plans.has(item.id) ? freeId() : item.id);
    const same = theirs.find((other) => other.id === id && content(other) === content(item));
    // Those that start on a taken page are ordered as mine are.
    if (onTaken.has(blocks[0])) plans.delete(id);
    plans.set(id, { item: same ?? { ...item, id }, blocks, isMixed: rest && !same });
  }
  return [...plans.values()];
}

const content = ({ blocks, confidence, passages }) => JSON.stringify([blocks, confidence, passages]);
const numbered = (number) => issue.pages.find((page) => page.number === number);
const listing = ({ id, blocks }) => `${id}: ${blocks.join(" ")}`;

/** How the page's blocks are gathered and ordered. */
function grouping(edition, page) {
  const items = new Set(edition.readingOrder(page).map(edition.itemOf).filter(Boolean));
  return [...items].map(listing).join("\n");
}

/** A hash (FNV-1a) of what a correction can change on the page. Saving and loading leave it the same. */
function fingerprint(edition, page) {
  const line = ({ text, words }) => [text, words.filter(isDoubtful).length];
  const described = (block) => [block.id, sourceBox(page, block), block.role, block.lines.map(line)];
  const blocks = edition.readingOrder(page).map(edition.block).map(described);
  const text = JSON.stringify([grouping(edition, page), blocks]);
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at += 1) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
