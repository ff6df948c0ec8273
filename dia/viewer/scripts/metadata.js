// The issue's publication and date: in the heading, and in the form that sets them.
import { describe } from "dia/corrections.js";
import { byId, onPress } from "dia/dom.js";
import { original } from "dia/edition.js";
import { apply } from "dia/history.js";
import { issue, site } from "dia/issue.js";
import { cleaned } from "dia/lines.js";
import { state, watch } from "dia/state.js";

const form = byId("metadata").querySelector("form");
const { publication, date } = form.elements;

export function startMetadata() {
  onPress("show-metadata", () => {
    for (const field of [publication, date]) field.value = state.edition.metadata[field.name];
    date.setCustomValidity("");
    byId("metadata").showModal();
  });
  onPress("close-metadata", () => byId("metadata").close());
  date.addEventListener("input", () => {
    const typed = cleaned(date.value);
    const hint = "Give a day or a month, as in 1902-03-01 or 1902-03.";
    date.setCustomValidity(!typed || isDate(typed) ? "" : hint);
  });
  form.addEventListener("submit", () => {
    const fields = { publication: cleaned(publication.value), date: cleaned(date.value) };
    apply(describe(state.edition, fields), "Publication and date set");
  });
  watch(["edition"], () => {
    const { metadata } = state.edition;
    const title = [metadata.publication || issue.name, metadata.date].filter(Boolean).join(" · ");
    document.title = byId("title").textContent = (metadata === original.metadata && site?.title) || title;
  });
}

// A browser takes 30 February for a day in March.
const isDate = (text) =>
  /^(?!0000)\d{4}(-\d\d){1,2}$/.test(text) && new Date(text).toJSON()?.startsWith(text);
