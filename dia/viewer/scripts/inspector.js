// Names the selected block and answers "why is this block here?".
import { textOf } from "dia/blocks.js";
import { byId, html, onPress, setChildren } from "dia/dom.js";
import { issue, site } from "dia/issue.js";
import {
  advertName,
  articleName,
  blockName,
  capitalised,
  counted,
  opening,
  percent,
  roleName,
} from "dia/names.js";
import { stepBlock } from "dia/navigation.js";
import { select, selectedArticle, selectedBlocks, selectedItem, state, watch } from "dia/state.js";

export function startInspector() {
  onPress("previous-block", () => stepBlock(-1));
  onPress("next-block", () => stepBlock(1));
  watch(["edition", "selection"], draw);
  // An archive's visitor has come for the article.
  byId("why").open = !site;
}

function draw() {
  const block = state.edition.block(state.selection.block);
  byId("inspector").hidden = !block;
  if (!block) return;
  const article = selectedArticle();
  const whole = selectedItem();
  const name = whole && (article ? articleName(whole) : advertName(whole));
  const place = whole
    ? `${whole.blocks.indexOf(block.id) + 1} of ${whole.blocks.length} in “${name}”`
    : "in no article";
  const count = selectedBlocks().length;
  byId("block-name").textContent =
    count > 1 ? counted(count, "block") : `${roleName(block)} ${block.id} · ${place}`;
  byId("why").hidden = count > 1;
  const sentences = [whyPlaced(block, article), whyAnchored(block), whyRole(block), whyEmpty(block)];
  setChildren(
    byId("reason"),
    sentences
      .filter(Boolean)
      .join(" ")
      .split(/([\w-]+)/)
      .map(linked),
  );
}

/** An id means nothing to the eye, so one that names a block leads to it. */
function linked(word) {
  if (!state.edition.block(word) || !/\d/.test(word)) return word;
  const click = () => {
    select(word, "step");
    byId("why").firstElementChild.focus();
  };
  return html("button", { title: blockName(state.edition.block(word)), click }, word);
}

function whyPlaced(block, article) {
  if (block.reason) return capitalised(block.reason.replace(/\.?$/, "."));
  if (article) return "The file puts it in this article, and records no reason.";
  const isOutside = issue.roles[block.role]?.outside;
  return isOutside ? "Adverts and page furniture are kept out of articles." : "It was tied to no article.";
}

function whyAnchored(block) {
  const anchor = state.edition.anchorOf(block.id);
  return anchor && `It is part of the title “${opening(textOf(state.edition.block(anchor)))}”.`;
}

function whyRole(block) {
  if (block.roleCorrected) return "Its role was corrected.";
  if (!block.role) return "It has no role yet.";
  return block.confidence === null
    ? "Its role was given."
    : `The classifier is ${percent(block.confidence)} sure of its role.`;
}

const whyEmpty = (block) => block.unread && "It looks like type, but gave no text.";
