// What pages, articles, adverts and blocks are called.
import { textOf } from "dia/blocks.js";

const OPENING_CHARACTERS = 60;

export const counted = (count, noun) => `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
export const percent = (share) => `${Math.round(share * 100)}%`;
export const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

export function opening(text) {
  return text.length > OPENING_CHARACTERS
    ? `${text.slice(0, OPENING_CHARACTERS).replace(/\s+\S*$/, "")}…`
    : text;
}

export function pageName(page) {
  const differs = page.printedNumber && page.printedNumber !== String(page.number);
  return `Page ${page.number}${differs ? ` (printed ${page.printedNumber})` : ""}`;
}

export const titleOf = (article) => article.passages.find(({ kind }) => kind === "title")?.text;

/** The title, or else the first words. */
export function articleName(article) {
  return titleOf(article) ?? (opening(article.passages[0]?.text ?? "") || `Article ${article.id}`);
}

export const advertName = (advert) =>
  `Advert: ${opening(advert.passages.map(({ text }) => text).join(" ")) || advert.id}`;

export const roleName = (block) => capitalised(block.role ?? block.type ?? "block");
export const blockName = (block) => [roleName(block), opening(textOf(block))].filter(Boolean).join(": ");
