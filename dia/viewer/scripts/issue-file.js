// Writes an edition into the issue file that dia embedded. What no correction touches stays as dia wrote it.
import { embeddedBytes } from "dia/dom.js";
import { original } from "dia/edition.js";
import { issue, site } from "dia/issue.js";
import { isForTraining } from "dia/training.js";
import { sourceBox } from "dia/turn.js";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const XML = document.implementation.createDocument(null, null);

export async function issueFile(edition) {
  const bytes = new Blob([embeddedBytes("issue-file")]).stream().pipeThrough(new DecompressionStream("gzip"));
  const root = new DOMParser().parseFromString(
    await new Response(bytes).text(),
    "application/xml",
  ).documentElement;
  if (root.querySelector("parsererror")) throw new Error("The browser could not read the embedded issue.");
  for (const [name, value] of Object.entries(edition.metadata)) {
    if (value !== original.metadata[name]) setAttributes(root, { [name]: value || null });
  }
  // A download with no correction is the file as it came.
  if (site || edition !== original) {
    const numbers = issue.pages.filter((page) => isForTraining(edition, page)).map(({ number }) => number);
    root.setAttribute("training-pages", numbers.join(" ") || "none");
  }
  const pages = childrenOf(root, "page");
  const items = [
    ...itemElements(root, "article", edition.articles, original.articles),
    ...itemElements(root, "advert", edition.adverts, original.adverts),
  ];
  pages.forEach((element, index) => correctPage(element, issue.pages[index], edition));
  layOut(root, [...items, ...pages], 1);
  return `${DECLARATION}\n${new XMLSerializer().serializeToString(root)}\n`;
}

function itemElements(root, tag, items, unchanged) {
  const written = byTheirIds(childrenOf(root, tag));
  return items.map((item) => {
    if (unchanged.includes(item)) return written.get(item.id);
    const { id, blocks, confidence, passages, openJumps = [] } = item;
    const element = written.get(id) ?? create(tag);
    setAttributes(element, { id, blocks: blocks.join(" "), confidence, "text-checksum": null });
    const texts = passages.map(({ kind, text }) => create(kind, {}, text));
    return layOut(element, [...texts, ...openJumps.map((jump) => create("open-jump", jump))], 2);
  });
}

function correctPage(element, page, edition) {
  const written = byTheirIds(childrenOf(element, "block"));
  const order = edition.readingOrder(page);
  const isInOldOrder = String(order) === String(original.readingOrder(page));
  const blocks = (isInOldOrder ? [...written.keys()] : order).map((id) => {
    const [block, old] = [edition.block(id), original.block(id)];
    const corrected = written.get(id) ?? create("block");
    if (block !== old) correctBlock(corrected, block, old);
    if (edition.anchorOf(id) !== (old && original.anchorOf(id)))
      setAttributes(corrected, { anchor: edition.anchorOf(id) });
    return corrected;
  });
  const isOther = (child) => !["warning", "block"].includes(child.tagName);
  layOut(
    element,
    [...childrenOf(element, "warning"), ...blocks, ...[...element.children].filter(isOther)],
    2,
  );
}

function correctBlock(element, block, old) {
  const { id, type, role, confidence, reversed, unread, reason } = block;
  const box = (thing) => sourceBox(block.page, thing).join(" ");
  const flags = { reversed: reversed || null, unread: unread || null };
  const appearance = block.appearance?.join(" ");
  setAttributes(element, { id, box: box(block), type, role, confidence, ...flags, appearance, reason });
  if (block.lines === old?.lines) return;
  const lines = block.lines.map((line) => {
    const words = line.words.map((word) =>
      create("word", { box: box(word), confidence: word.confidence }, word.text),
    );
    const content = words.length ? words.flatMap((word) => [" ", word]).slice(1) : [line.text];
    return create("line", { box: box(line), size: line.size, weight: line.weight }, ...content);
  });
  layOut(element, lines, 3);
}

function create(tag, attributes = {}, ...children) {
  const element = XML.createElement(tag);
  setAttributes(element, attributes);
  element.append(...children);
  return element;
}

function setAttributes(element, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null || value === undefined) element.removeAttribute(name);
    else element.setAttribute(name, value);
  }
}

const childrenOf = (element, name) => [...element.children].filter((child) => child.tagName === name);
const byTheirIds = (elements) => new Map(elements.map((element) => [element.getAttribute("id"), element]));

/** Makes these the element's children, one a line. */
function layOut(element, children, depth) {
  element.replaceChildren();
  for (const child of children) element.append(`\n${"  ".repeat(depth)}`, child);
  if (children.length) element.append(`\n${"  ".repeat(depth - 1)}`);
  return element;
}
