// Keyboard shortcuts. Each does what a control on the page does, and the help lists them from this table.
import { stepArticle } from "dia/contents.js";
import { byId, html, onPress, setChildren } from "dia/dom.js";

const press = (id) => () => byId(id).click();
const whenCorrecting = (id) => () => document.body.classList.contains("correcting") && byId(id).click();

const SHORTCUTS = [
  ["Next or previous article", { j: () => stepArticle(1), k: () => stepArticle(-1) }],
  ["Next or previous block", { n: press("next-block"), p: press("previous-block") }],
  ["Next or previous page", { "]": press("next-page"), "[": press("previous-page") }],
  ["Whole page, zoom in, zoom out", { 0: press("fit"), "+": press("zoom-in"), "-": press("zoom-out") }],
  ["Search; Enter goes to each result", { "/": () => byId("search").focus() }],
  ["Show or hide the corrections", { c: press("correct") }],
  [
    "Read the block later or earlier",
    { ">": whenCorrecting("block-later"), "<": whenCorrecting("block-earlier") },
  ],
  ["Split the article at the block", { s: whenCorrecting("split") }],
  ["Undo, redo", { "Ctrl+z": press("undo"), "Ctrl+y": press("redo") }],
  ["Save", { "Ctrl+s": press("save") }],
  ["This help", { "?": press("show-help") }],
];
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
  if (byId("help").open || target === byId("search")) return false;
  return name.startsWith("Ctrl+") || (byId("single-keys").checked && target.tagName !== "SELECT");
}
