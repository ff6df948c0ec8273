// The issue at one moment. A correction makes a new edition, which is all that undo needs.
// An "item" is an article or an advert. Items list their blocks by id.
import { blockFrom, textOf } from "dia/blocks.js";
import { Painter } from "dia/colours.js";
import { issue } from "dia/issue.js";

export class Edition {
  #blocks = new Map();
  #articleByBlock = new Map();
  #advertByBlock = new Map();

  /**
   * `pages` holds a list of blocks for each page.
   * `training` says, by a page's number, whether the person has chosen it for training or left it out.
   */
  constructor({ pages, articles, adverts, metadata, training = {} }) {
    Object.assign(this, { pages, articles, adverts, metadata, training });
    for (const blocks of pages) for (const block of blocks) this.#blocks.set(block.id, block);
    for (const article of articles) for (const id of article.blocks) this.#articleByBlock.set(id, article);
    for (const advert of adverts) for (const id of advert.blocks) this.#advertByBlock.set(id, advert);
  }

  block = (id) => this.#blocks.get(id);
  articleOf = (id) => this.#articleByBlock.get(id);
  advertOf = (id) => this.#advertByBlock.get(id);
  itemOf = (id) => this.articleOf(id) ?? this.advertOf(id);
  pageOf = (id) => this.block(id).page;
  roleOf = (id) => this.block(id).role;
  textOf = (id) => textOf(this.block(id));

  blocksOn = (page) => this.pages[page.index] ?? [];
  blocksOf = (item) => item.blocks.map(this.block);
  firstPage = (item) => this.block(item.blocks[0])?.page;
  pagesOf = (item) => [...new Set(item.blocks.map(this.pageOf))];
  startingOn = (page) => this.articles.filter((article) => this.firstPage(article) === page);
  advertsOn = (page) => this.adverts.filter((advert) => this.firstPage(advert) === page);

  /** The ids of the blocks that are in no item. */
  looseOn(page) {
    return this.blocksOn(page).flatMap(({ id }) => (this.itemOf(id) ? [] : [id]));
  }

  /** The id of the headline that the block is a fragment of, unless a correction has parted them. */
  anchorOf(id) {
    const { anchor } = this.block(id);
    if (!this.block(anchor) || this.articleOf(anchor) !== this.articleOf(id)) return null;
    const staysTitle = ({ roleCorrected, type }) => !roleCorrected || type === "title";
    return staysTitle(this.block(id)) && staysTitle(this.block(anchor)) ? anchor : null;
  }

  /** Block ids. Each item is read whole where its first block stood. Articles follow the list's order. */
  readingOrder(page) {
    const starting = this.startingOn(page);
    const due = [...starting];
    const units = new Set(this.blocksOn(page).map(({ id }) => this.itemOf(id) ?? id));
    return [...units].flatMap((unit) => {
      if (typeof unit === "string") return [unit];
      return (starting.includes(unit) ? due.shift() : unit).blocks.filter((id) => this.pageOf(id) === page);
    });
  }

  /** Every block's id: through each article over all its pages; a page's adverts and other blocks follow. */
  tour() {
    return issue.pages.flatMap((page) => [
      ...[...this.startingOn(page), ...this.advertsOn(page)].flatMap((item) => item.blocks),
      ...this.looseOn(page),
    ]);
  }
}

export const original = new Edition({
  ...issue,
  pages: issue.pages.map((page) => page.blocks.map((block) => blockFrom(page, block))),
});

const painter = new Painter(original);
for (const article of original.articles) article.colour = painter.paint(article);
