// The issue as dia wrote it (see content.py). Nothing here changes; corrections live in editions.
import { byId, embeddedBytes } from "dia/dom.js";

export const issue = JSON.parse(byId("content").textContent);

export const blocks = new Map();
issue.pages.forEach((page, index) => {
  page.index = index;
  for (const block of page.blocks) {
    block.page = page;
    block.lines = block.lines.map(([box, text]) => ({ box, text }));
    blocks.set(block.id, block);
  }
});

export const pageOf = (blockId) => blocks.get(blockId).page;
export const textOf = (blockId) => blocks.get(blockId).paragraphs.join(" ");

/** The address of the page's image, or null. */
export function imageOf(page) {
  const bytes = !page.image && embeddedBytes(`scan-${page.index}`);
  if (bytes) page.image = URL.createObjectURL(new Blob([bytes], { type: "image/webp" }));
  return page.image;
}

/** The language of the print as a browser names it, so that a screen reader picks the right voice. */
export const language = (() => {
  const code = issue.lang.split(/[+_]/)[0];
  if (code === "frk") return "de";
  return /^[a-z]{3}$/.test(code) ? Intl.getCanonicalLocales(code)[0] : "";
})();
