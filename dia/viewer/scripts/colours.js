// Gives articles their colours, so that those which lie close on a page differ.
import { around, gap } from "dia/geometry.js";

// Each is dark enough to carry white figures.
const PALETTE = [
  "#1565c0",
  "#c75000",
  "#1b7f45",
  "#b0257f",
  "#00798c",
  "#c62828",
  "#6a45c2",
  "#8a6d00",
  "#3949ab",
  "#5b7c10",
];

/** A style attribute that sets `--colour`; a block in no article keeps the grey that it inherits. */
export const colourStyle = (article) => (article ? `--colour: ${article.colour}` : null);

/** Hands out colours, given those that the edition's articles have already. */
export class Painter {
  #patchesByPage = new Map();

  constructor(edition) {
    this.edition = edition;
    for (const article of edition.articles) if (article.colour) this.#record(article, article.colour);
  }

  /** The colour whose nearest use, on the article's pages, is farthest from it. */
  paint(article) {
    const nearest = new Map(PALETTE.map((colour) => [colour, Infinity]));
    for (const [page, box] of extents(this.edition.blocksOf(article))) {
      for (const patch of this.#patchesByPage.get(page) ?? []) {
        nearest.set(patch.colour, Math.min(nearest.get(patch.colour), gap(box, patch.box)));
      }
    }
    const colour = PALETTE.reduce((best, other) => (nearest.get(other) > nearest.get(best) ? other : best));
    this.#record(article, colour);
    return colour;
  }

  #record(article, colour) {
    for (const [page, box] of extents(this.edition.blocksOf(article))) {
      if (!this.#patchesByPage.has(page)) this.#patchesByPage.set(page, []);
      this.#patchesByPage.get(page).push({ box, colour });
    }
  }
}

/** The box round the blocks on each of their pages. */
function extents(blocks) {
  const boxes = new Map();
  for (const { page, box } of blocks) {
    boxes.set(page, around([boxes.get(page) ?? box, box]));
  }
  return boxes;
}
