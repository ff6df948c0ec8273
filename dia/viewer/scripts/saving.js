// Sends the corrected issue to the server, or downloads it, and warns before unsaved corrections are left.
import { backUp, rememberDownload } from "dia/backup.js";
import { byId, html, onPress } from "dia/dom.js";
import { issue, site } from "dia/issue.js";
import { issueFile } from "dia/issue-file.js";
import { ask, tell, tellOfWait } from "dia/messages.js";
import { Conflict, upload } from "dia/server.js";
import { state, update, watch } from "dia/state.js";
import { typedEdition } from "dia/typing.js";

const FILE_NAME = `${issue.name.replace(/\.corrected$/, "")}.corrected.dia.xml`;
// Long enough for the reader to answer the browser's question of where to save.
const DOWNLOAD_KEPT_MS = 600_000;
const [COMBINE, DOWNLOAD, CANCEL] = ["Combine with theirs", "Download mine", "Cancel"];

const isUnsaved = () => state.edition !== state.saved;
/** Each save waits for the one before, or it would take that for someone else's. */
let saving = Promise.resolve();

export function startSaving() {
  onPress(
    "save",
    () => (saving = saving.then(save).catch((error) => tell(`Nothing was saved. ${error.message}`))),
  );
  addEventListener("beforeunload", warn);
  watch(["edition", "saved"], () => {
    byId("save").classList.toggle("unsaved", isUnsaved());
    byId("save").setAttribute("aria-label", isUnsaved() ? "Save: there are unsaved corrections" : "Save");
  });
}

function warn(event) {
  // Another tab may have taken this one's backup over.
  backUp();
  if (typedEdition() !== state.saved) event.preventDefault();
}

async function save() {
  const { edition } = state;
  if (site && !isUnsaved()) return tell("There are no corrections to save.");
  const file = await issueFile(edition);
  if (site) {
    tellOfWait("Saving…");
    try {
      await upload(file);
    } catch (error) {
      tell("");
      return recover(error, file);
    }
    tell("Saved.");
  } else {
    download(file);
    rememberDownload(edition);
  }
  update({ saved: edition });
  backUp();
}

function download(file) {
  const address = URL.createObjectURL(new Blob([file], { type: "application/xml" }));
  html("a", { href: address, download: FILE_NAME }).click();
  setTimeout(() => URL.revokeObjectURL(address), DOWNLOAD_KEPT_MS);
  tell(`Downloaded ${FILE_NAME}. Keep it beside the result, so that it finds its images.`);
}

async function recover(error, file) {
  const isConflict = error instanceof Conflict;
  const reason = isConflict ? "Someone else has saved this issue since you opened it." : error.message;
  // Combining loads their version, over which the backup is then laid.
  const choices = isConflict && (await backUp()) ? [COMBINE] : [];
  const answer = await ask(`Nothing was saved. ${reason}`, ...choices, DOWNLOAD, CANCEL);
  if (answer === DOWNLOAD) download(file);
  if (answer !== COMBINE) return;
  removeEventListener("beforeunload", warn);
  location.reload();
}
