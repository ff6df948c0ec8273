// Starts each part of the page.
import { startBackup } from "dia/backup.js";
import { showHit, startContents } from "dia/contents.js";
import { byId } from "dia/dom.js";
import { startEditor } from "dia/editor.js";
import { startGestures } from "dia/gestures.js";
import { startInspector } from "dia/inspector.js";
import { issue, mayCorrect, site } from "dia/issue.js";
import { startKeyboard } from "dia/keyboard.js";
import { startMetadata } from "dia/metadata.js";
import { startPanes } from "dia/panes.js";
import { startProof } from "dia/proof.js";
import { startReader } from "dia/reader.js";
import { startSaving } from "dia/saving.js";
import { startScan } from "dia/scan.js";
import { select, state, update } from "dia/state.js";
import { startTools } from "dia/tools.js";
import { startTraining } from "dia/training.js";
import { startTyping } from "dia/typing.js";

const { edition } = state;
const page = issue.pages.find(({ number }) => number === site?.openedPage) ?? issue.pages[0];
const inArticles = edition.articles.flatMap((article) => article.blocks);
const first = [...inArticles, ...edition.tour()].find((id) => edition.pageOf(id) === page);
if (first) select(first, null);
else if (page) update({ page });

document.body.classList.toggle("read-only", !mayCorrect);
document.body.classList.toggle("served", site !== null);
if (site?.home) Object.assign(byId("home"), { href: site.home, hidden: false });

// Panes come first, because the others measure themselves once they are shown.
startPanes();
startContents();
startReader();
startInspector();
startMetadata();
startKeyboard();
startScan();
startGestures();
if (site?.openedBlock) showHit(site.openedBlock);
if (mayCorrect) {
  startEditor();
  startTyping();
  startProof();
  startTools();
  startTraining();
  startSaving();
  startBackup();
}
