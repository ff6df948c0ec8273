// Keeps unsaved corrections in the browser, and brings them back when the issue is opened again.
import { byId, onPress } from "dia/dom.js";
import { original } from "dia/edition.js";
import { apply } from "dia/history.js";
import { site } from "dia/issue.js";
import { ask, tell } from "dia/messages.js";
import { clashes, FORMAT, snapshotOf, withSnapshot } from "dia/snapshot.js";
import { state, update, watch } from "dia/state.js";
import { keep, kept } from "dia/storage.js";
import { typedEdition } from "dia/typing.js";

// Each tab has a backup of its own, so that two on one issue do not overwrite each other's.
const THIS_TAB = `${new Date().toISOString()} ${Math.random()}`;
const DOWNLOADED = "downloaded";
// A backup holds whole pages, so quick corrections share one.
const PAUSE_MS = 300;

/** The backups that this tab has taken over from others, and will forget once it has its own. */
const adopted = [];
let hasWarned = false;
let timer = null;

export async function startBackup() {
  // A browser that keeps nothing is spoken of when there is something to lose.
  const backups = await kept().catch(() => []);
  for (const [name, text] of backups) {
    const snapshot = JSON.parse(text);
    if (snapshot.format > FORMAT) continue;
    if (name === DOWNLOADED) offer(snapshot);
    else {
      await restore(snapshot, "Unsaved corrections restored");
      adopted.push(name);
    }
  }
  watch(["edition", "saved"], () => {
    if (state.edition !== original) byId("resume").hidden = true;
    backUpSoon();
  });
  byId("proof").addEventListener("input", backUpSoon);
  document.addEventListener("visibilitychange", () => timer && backUp());
}

function backUpSoon() {
  timer ??= setTimeout(backUp, PAUSE_MS);
}

/** Resolves to whether the corrections are safe. */
export async function backUp() {
  clearTimeout(timer);
  timer = null;
  const [edition, { saved }] = [typedEdition(), state];
  // A server will show what was saved; a file will show what it always did.
  const text = edition === saved ? null : JSON.stringify(snapshotOf(edition, site ? saved : original));
  try {
    await keep({ ...Object.fromEntries(adopted.map((name) => [name, null])), [THIS_TAB]: text });
    adopted.length = 0;
    return true;
  } catch {
    if (text && !hasWarned)
      tell("This browser keeps no backup of the corrections. Save before you close the tab.");
    hasWarned ||= text !== null;
    return false;
  }
}

/** The page cannot know whether a download was kept, so what it held can be taken up again. */
export function rememberDownload(edition) {
  const text = edition === original ? null : JSON.stringify(snapshotOf(edition, original));
  return keep({ [DOWNLOADED]: text }).catch(() => {});
}

function offer(snapshot) {
  byId("resume").hidden = false;
  onPress("resume", () => restore(snapshot, "Downloaded corrections restored"));
}

async function restore(snapshot, description) {
  const numbers = clashes(state.edition, snapshot);
  const pages = `${numbers.length > 1 ? "pages" : "page"} ${numbers.join(", ")}`;
  const question =
    `You have unsaved corrections to ${pages}, where someone else has made corrections too. ` +
    "Whose shall stand there? Other pages keep both.";
  const isTheirs = numbers.length > 0 && (await ask(question, "Keep mine", "Keep theirs")) === "Keep theirs";
  const edition = withSnapshot(state.edition, snapshot, isTheirs ? numbers : []);
  const { block } = state.selection;
  update({ correcting: true });
  apply(edition, description, edition.block(block) ? block : (edition.tour()[0] ?? null));
}
