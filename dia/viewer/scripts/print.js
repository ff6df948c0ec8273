// Draws what is printed on a page: its image, or else its lines and rules.
import { svg } from "dia/dom.js";
import { placed, wholePage } from "dia/geometry.js";
import { imageOf } from "dia/issue.js";

// Line heights. A "line" with narrower letters than this is a paragraph, and would be drawn as a smear.
const NARROWEST_LETTER = 0.12;
// Line heights from the top of a line to its baseline.
const BASELINE = 0.8;

export function printOf(page, blocks) {
  const paper = svg("rect", { class: "paper", ...placed(wholePage(page)) });
  if (imageOf(page)) return [paper, image(page)];
  return [
    paper,
    page.rules.map((rule) => svg("rect", { class: "rule", ...placed(rule) })),
    blocks.map((block) => block.lines.map(typeset)),
  ];
}

/** The block, cut from its page's image, with any marks over it. */
export function cutting(block, description, ...marks) {
  const { x, y, width, height } = placed(block.box);
  const viewBox = [x, y, width, height].join(" ");
  const style = `--shape: ${width / height}; --share-of-page: ${width / block.page.width}`;
  return svg(
    "svg",
    { viewBox, style, role: "img", "aria-label": description },
    imageOf(block.page) && image(block.page),
    marks,
  );
}

function image(page) {
  return svg("image", { href: imageOf(page), preserveAspectRatio: "none", ...placed(wholePage(page)) });
}

function typeset({ box, text }) {
  const { x, y, width, height } = placed(box);
  if (!text || width / text.length < NARROWEST_LETTER * height)
    return svg("rect", { class: "line", ...placed(box) });
  const fitted = { "font-size": height, textLength: width, lengthAdjust: "spacingAndGlyphs" };
  return svg("text", { x, y: y + BASELINE * height, ...fitted }, text);
}
