// Keyboard shortcuts. Each does what a control on the page does, and the help lists them from this table.
import { stepArticle } from "dia/contents.js";
import { byId, html, onPress, setChildren } from "dia/dom.js";
import { mayCorrect } from "dia/issue.js";
import { extendSelection } from "dia/navigation.js";
import { state } from "dia/state.js";

const press = (id) => () => byId(id).click();
const correcting = (action) => () => state.correcting && action();
const onBlocks = (id) => correcting(() => state.selection.block && byId(id).click());

const READING = [
  ["Next or previous article", { j: () => stepArticle(1), k: () => stepArticle(-1) }],
  ["Next or previous block", { n: press("next-block"), p: press("previous-block") }],
  ["Next or previous page", { "]": press("next-page"), "[": press("previous-page") }],
  ["Whole page, zoom in, zoom out", { 0: press("fit"), "+": press("zoom-in"), "-": press("zoom-out") }],
  ["Search; Enter goes to each result", { "/": () => byId("search").focus() }],
  ["This help", { "?": press("show-help") }],
];
const CORRECTING = [
  ["Show or hide the corrections", { c: press("correct") }],
  [
    "Select the next or previous block too",
    { N: correcting(() => extendSelection(1)), P: correcting(() => extendSelection(-1)) },
  ],
  [
    "Select with a box, draw a block",
    { v: correcting(press("select-tool")), r: correcting(press("draw-tool")) },
  ],
  [
    "Headline, body, furniture",
    { h: onBlocks("role-headline"), b: onBlocks("role-body"), f: onBlocks("role-furniture") },
  ],
  ["Make one article or one advert", { g: onBlocks("gather-article"), a: onBlocks("gather-advert") }],
  ["Split the article at the block, merge articles", { s: onBlocks("split"), m: onBlocks("merge-selected") }],
  ["Read the block later or earlier", { ">": onBlocks("block-later"), "<": onBlocks("block-earlier") }],
  [
    "Join blocks, delete them",
    { u: onBlocks("join"), Delete: onBlocks("delete"), Backspace: onBlocks("delete") },
  ],
  ["Edit the text", { e: onBlocks("edit-text") }],
  ["Next or previous doubtful word", { d: press("next-doubt"), D: press("previous-doubt") }],
  ["Undo, redo, save", { "Ctrl+z": press("undo"), "Ctrl+y": press("redo"), "Ctrl+s": press("save") }],
];
const SHORTCUTS = mayCorrect ? [...READING, ...CORRECTING] : READING;
const ACTIONS = new Map(SHORTCUTS.flatMap(([, keys]) => Object.entries(keys)));

export function startKeyboard() {
  const row = ([purpose, keys]) =>
    html(
      "tr",
      {},
      html("th", { scope: "row" }, purpose),
      html(
        "td",
        {},
        Object.keys(keys).map((key) => html("kbd", {}, key)),
      ),
    );
  setChildren(byId("keys"), SHORTCUTS.map(row));
  onPress("show-help", () => byId("help").showModal());
  addEventListener("keydown", (event) => {
    const name = keyName(event);
    if (!ACTIONS.has(name) || !isOurs(name, event.target)) return;
    event.preventDefault();
    ACTIONS.get(name)();
  });
}

function keyName(event) {
  // Many keyboards type brackets with AltGr, which also reports Ctrl.
  if (event.getModifierState("AltGraph") || !(event.ctrlKey || event.metaKey)) return event.key;
  const name = `Ctrl+${event.key.toLowerCase()}`;
  return name === "Ctrl+z" && event.shiftKey ? "Ctrl+y" : name;
}

function isOurs(name, target) {
  if (name === "Ctrl+s") return true;
  if (document.querySelector("dialog[open]") || target === byId("search")) return false;
  const takesKeys = target.matches("select, textarea, input:not([type=checkbox])");
  return name.startsWith("Ctrl+") || (byId("single-keys").checked && !takesKeys);
}
