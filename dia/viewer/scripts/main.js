// Starts each part of the page.
import { startContents } from "dia/contents.js";
import { startEditor } from "dia/editor.js";
import { startGestures } from "dia/gestures.js";
import { startInspector } from "dia/inspector.js";
import { blocks } from "dia/issue.js";
import { startKeyboard } from "dia/keyboard.js";
import { startPanes } from "dia/panes.js";
import { startReader } from "dia/reader.js";
import { startSaving } from "dia/saving.js";
import { startScan } from "dia/scan.js";
import { select, state } from "dia/state.js";

const first = state.edition.articles.flatMap((article) => article.blocks)[0] ?? [...blocks.keys()][0];
if (first) select(first, null);

// Panes come first, because the others measure themselves once they are shown.
startPanes();
startContents();
startReader();
startInspector();
startEditor();
startSaving();
startKeyboard();
startScan();
startGestures();
