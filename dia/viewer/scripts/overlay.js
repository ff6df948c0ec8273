// Draws over the page: blocks in their articles' colours, reading order, doubts and search matches.
import { passagesOf } from "dia/blocks.js";
import { colourStyle } from "dia/colours.js";
import { svg } from "dia/dom.js";
import { doubtsIn } from "dia/doubts.js";
import { area, around, centre, placed } from "dia/geometry.js";
import { advertName, articleName, roleName } from "dia/names.js";
import { printedMatches } from "dia/search.js";
import { selectedAdvert, selectedArticle, selectedBlocks, state } from "dia/state.js";

// Screen pixels. On a page that is shown less high, marks shrink with it, or they would hide the print.
const SMALL_PAGE = 850;

export function overlayOf(page) {
  const { edition } = state;
  const [blocks, selected] = [edition.blocksOn(page), selectedBlocks()];
  // An article's frames and numbers would hide which blocks are selected.
  const chosen = selected.length > 1 ? null : selectedArticle();
  const articles = new Set(blocks.map(({ id }) => edition.articleOf(id)).filter(Boolean));
  const inFocus = blocks.filter(({ id }) => chosen?.blocks.includes(id) || id === state.selection.block);
  const mark =
    (kind) =>
    ({ word }) =>
      svg("rect", { class: kind, ...placed(word.box) });
  return [
    edition.advertsOn(page).map((advert) => advertFrame(advert, page)),
    // Small blocks go on top, so that one inside another can be clicked.
    [...blocks].sort((a, b) => area(b.box) - area(a.box)).map((block) => outline(block, chosen, selected)),
    inFocus.flatMap(doubtsIn).map(mark("doubt")),
    state.query && matchesOn(page).map(mark("match")),
    state.correcting && blocks.filter(isTagged).map(roleTag),
    [...articles].map((article) => marksOf(article, page, article === chosen)),
  ];
}

function advertFrame(advert, page) {
  const box = around(
    state.edition.blocksOf(advert).flatMap((block) => (block.page === page ? [block.box] : [])),
  );
  const classes = advert === selectedAdvert() ? "advert current" : "advert";
  // Grey alone is lost on microfilm.
  return ["halo", classes].map((kind) => svg("rect", { class: kind, ...placed(box) }));
}

function outline(block, chosen, selected) {
  const article = state.edition.articleOf(block.id);
  const classes = [
    "block",
    !article && "outside",
    block.unread && "unread",
    article && article === chosen && "chosen",
    selected.includes(block.id) && (selected.length > 1 ? "selected among-several" : "selected"),
  ];
  const advert = state.edition.advertOf(block.id);
  const name = article ? articleName(article) : advert && advertName(advert);
  const tip = `${roleName(block)}, in ${name ? `“${name}”` : "no article"}`;
  const attributes = {
    class: classes.filter(Boolean).join(" "),
    style: colourStyle(article),
    "data-block": block.id,
  };
  return svg("rect", { ...attributes, ...placed(block.box) }, svg("title", {}, tip));
}

/**
 * Body text, adverts and furniture show by their frames.
 * Other roles are named, so that a wrong one is seen.
 */
const isTagged = ({ role }) => role && !["body", "advert", "furniture"].includes(role);

const roleTag = ({ box, role }) =>
  pinned([box[2], box[1]], { class: "role" }, svg("text", { x: -2, y: 3 }, role));

function matchesOn(page) {
  const { edition, query } = state;
  const items = new Set(
    edition
      .blocksOn(page)
      .map(({ id }) => edition.itemOf(id))
      .filter(Boolean),
  );
  return [
    ...[...items].flatMap((item) => printedMatches(item.passages, edition.blocksOf(item), query)),
    ...edition
      .looseOn(page)
      .map(edition.block)
      .flatMap((block) => printedMatches(passagesOf(block), [block], query)),
  ].filter(({ block }) => edition.pageOf(block) === page);
}

const pageOf = (id) => state.edition.pageOf(id);

function marksOf(article, page, isChosen) {
  const stops = article.blocks
    .map((id, place) => ({
      ...state.edition.block(id),
      place,
      before: article.blocks[place - 1],
      after: article.blocks[place + 1],
    }))
    .filter((stop) => stop.page === page);
  const arrows = stops.filter(({ after }) => after && pageOf(after) === page).map(arrow);
  const numbers = isChosen && stops.map(({ box, place }) => badge(centre(box), String(place + 1), "number"));
  return svg(
    "g",
    { class: isChosen ? "marks chosen" : "marks", style: colourStyle(article) },
    svg("g", { class: "order" }, arrows, numbers, stops.map(pageTurns)),
    article.doubtful && badge(stops[0].box.slice(0, 2), "?", "doubtful"),
  );
}

function arrow({ box, after }) {
  const [[x1, y1], [x2, y2]] = [centre(box), centre(state.edition.block(after).box)];
  const heading = Math.atan2(y2 - y1, x2 - x1);
  const head = svg("path", { d: "M6 0 -5 5 -5 -5Z", style: `rotate: ${heading}rad` });
  return svg(
    "g",
    { class: "arrow" },
    svg("line", { x1, y1, x2, y2 }),
    pinned([(x1 + x2) / 2, (y1 + y2) / 2], {}, head),
  );
}

/** Tabs where the story comes from or goes to another page. */
function pageTurns({ box, page, before, after }) {
  const elsewhere = (id) => id && pageOf(id) !== page;
  const [x] = centre(box);
  return [
    elsewhere(before) && tab([x, box[1]], -1, `← p. ${pageOf(before).number}`, before),
    elsewhere(after) && tab([x, box[3]], 1, `p. ${pageOf(after).number} →`, after),
  ];
}

/** Hangs above (-1) or below (1) the point, clear of the block's text. */
function tab(point, side, label, target) {
  const y = 10 * side;
  const shape = svg("rect", { x: -28, y: y - 10, width: 56, height: 20, rx: 10 });
  return pinned(point, { class: "turn", "data-turn": target }, shape, svg("text", { y }, label));
}

const badge = (point, label, kind) =>
  pinned(point, { class: kind }, svg("circle", { r: 9 }), svg("text", {}, label));

/** Shapes given in screen pixels, which keep their size as the page is enlarged. */
function pinned([x, y], attributes, ...shapes) {
  // What can be clicked must stay large enough for that.
  const most = "data-turn" in attributes ? state.page.height : state.page.height / SMALL_PAGE;
  const style = `transform: translate(${x}px, ${y}px) scale(min(var(--unit), ${most}))`;
  return svg("g", { ...attributes, style }, shapes);
}
