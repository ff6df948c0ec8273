// Downloads the corrected issue file, and warns before unsaved corrections are lost.
import { byId, html, onPress } from "dia/dom.js";
import { issue } from "dia/issue.js";
import { issueFile } from "dia/issue-file.js";
import { tell } from "dia/messages.js";
import { state, update, watch } from "dia/state.js";

const FILE_NAME = `${issue.name.replace(/\.corrected$/, "")}.corrected.dia.xml`;
// Long enough for the reader to answer the browser's question of where to save.
const DOWNLOAD_KEPT_MS = 600_000;

const isUnsaved = () => state.edition !== state.saved;

export function startSaving() {
  onPress("save", () => save().catch((error) => tell(`Nothing was saved: ${error.message}`)));
  addEventListener("beforeunload", (event) => isUnsaved() && event.preventDefault());
  watch(["edition", "saved"], () => {
    byId("save").classList.toggle("unsaved", isUnsaved());
    byId("save").setAttribute("aria-label", isUnsaved() ? "Save: there are unsaved corrections" : "Save");
  });
}

async function save() {
  const { edition } = state;
  const address = URL.createObjectURL(new Blob([await issueFile(edition)], { type: "application/xml" }));
  html("a", { href: address, download: FILE_NAME }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_KEPT_MS);
  update({ saved: edition });
  tell(`Downloaded ${FILE_NAME}. Keep it beside the result, so that it finds its images.`);
}
