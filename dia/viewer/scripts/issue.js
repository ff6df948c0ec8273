// The issue as dia wrote it (see content.py). Nothing here changes; corrections live in editions.
import { byId, embeddedBytes } from "dia/dom.js";

export const issue = JSON.parse(byId("content").textContent);
issue.pages.forEach((page, index) => (page.index = index));

/** The server that shows this page (see site.py), or null in a file. */
export const { site } = issue;
export const mayCorrect = !site || site.editing !== null;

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
