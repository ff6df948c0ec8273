// An edition being changed.
// It copies what it touches, and keeps items and their text in step with the blocks.
import { textOf } from "dia/blocks.js";
import { Painter } from "dia/colours.js";
import { Edition, original } from "dia/edition.js";
import { issue } from "dia/issue.js";
import { compose, composeAdvert } from "dia/prose.js";

export class Draft {
  #copies = new Set();

  constructor(edition) {
    this.edition = edition;
    this.pages = [...edition.pages];
    this.articles = [...edition.articles];
    this.adverts = [...edition.adverts];
    this.metadata = edition.metadata;
    this.training = edition.training;
  }

  block(id) {
    return this.pages.flat().find((block) => block.id === id);
  }

  /** Puts `blocks`, of which there may be none, in the place of `old` on its page. */
  replace(old, ...blocks) {
    const { index } = old.page;
    this.pages[index] = this.pages[index].flatMap((block) => (block.id === old.id ? blocks : [block]));
  }

  change(id, fields) {
    this.replace(this.block(id), { ...this.block(id), ...fields });
  }

  assign(id, role) {
    if (this.block(id).role === role) return;
    this.change(id, { role, type: issue.roles[role].type, confidence: null, roleCorrected: true });
  }

  newBlockId(page) {
    return unusedId(`p${page.number}b`, [...original.pages, ...this.pages].flat());
  }

  /** The draft's own copy of the item, whose text will be put together again. */
  copy(item) {
    if (!item || this.#copies.has(item)) return item;
    const list = this.articles.includes(item) ? this.articles : this.adverts;
    // Text that was given without blocks to make it from cannot be made again.
    const hasText = item.blocks.some((id) => this.edition.block(id)?.paragraphs.length);
    const copy = {
      ...item,
      blocks: [...item.blocks],
      passages: hasText ? [] : item.passages,
      corrected: true,
    };
    list[list.indexOf(item)] = copy;
    this.#copies.add(copy);
    return copy;
  }

  /** A copy whose blocks or roles will change. dia's confidence was in the item as it stood, so it goes. */
  revise(item) {
    return item && Object.assign(this.copy(item), { confidence: null, doubtful: false });
  }

  /** The item that holds the block now. */
  itemOf(id) {
    const holdsIt = (item) => item.blocks.includes(id);
    return this.articles.find(holdsIt) ?? this.adverts.find(holdsIt);
  }

  /** A new, empty article. It follows those that begin at or before the block on its page. */
  addArticle(id) {
    const { page } = this.block(id);
    const order = this.edition.block(id) ? this.edition.readingOrder(page) : this.pages[page.index].map(idOf);
    const later = new Set(order.slice(order.indexOf(id) + 1));
    const index = this.articles.findIndex((article) => later.has(article.blocks[0]));
    const article = emptyItem(unusedId("a", [...original.articles, ...this.articles, ...this.pages.flat()]));
    this.articles.splice(index < 0 ? this.articles.length : index, 0, article);
    return this.revise(article);
  }

  addAdvert() {
    this.adverts.push(emptyItem(unusedId("d", [...original.adverts, ...this.adverts])));
    return this.revise(this.adverts.at(-1));
  }

  takeOut(id) {
    const item = this.revise(this.itemOf(id));
    if (!item) return;
    item.blocks.splice(item.blocks.indexOf(id), 1);
    if (this.articles.includes(item)) this.change(id, { reason: "A correction took it out of its article." });
  }

  /**
   * Moves the block into a revised item: after the block `leader`, or first.
   * It gets a role that can be there.
   */
  move(id, item, leader) {
    this.takeOut(id);
    const block = this.block(id);
    if (this.adverts.includes(item)) this.assign(id, "advert");
    else if (issue.roles[block.role]?.outside) this.assign(id, textOf(block) ? "body" : "picture");
    item.blocks.splice(item.blocks.indexOf(leader) + 1, 0, id);
    this.change(id, { reason: "A correction put it here." });
  }

  /** Moves the blocks to the end of a revised item. */
  append(ids, item) {
    for (const id of ids)
      this.move(
        id,
        item,
        item.blocks.findLast((other) => other !== id),
      );
  }

  finish() {
    const { firstPage } = new Edition(this);
    const start = (item) => firstPage(item)?.index ?? issue.pages.length;
    const standing = (items) =>
      items
        .filter((item) => item.blocks.length || !this.#copies.has(item))
        .sort((a, b) => start(a) - start(b));
    const edition = new Edition({
      ...this,
      articles: standing(this.articles),
      adverts: standing(this.adverts),
    });
    for (const item of this.#copies) {
      const isArticle = edition.articles.includes(item);
      if (isArticle) item.colour ??= new Painter(edition).paint(item);
      const blocks = edition.blocksOf(item).filter(textOf);
      if (blocks.length) item.passages = isArticle ? compose(blocks) : composeAdvert(blocks);
    }
    return edition;
  }
}

const idOf = ({ id }) => id;
const emptyItem = (id) => ({ id, blocks: [], passages: [], openJumps: [] });

/** Above every number in use, so that an address which cited a merged article never leads to another. */
export function unusedId(prefix, things) {
  const number = ({ id }) =>
    id.startsWith(prefix) && /^\d{1,9}$/.test(id.slice(prefix.length)) ? Number(id.slice(prefix.length)) : 0;
  return `${prefix}${things.reduce((most, thing) => Math.max(most, number(thing)), 0) + 1}`;
}
