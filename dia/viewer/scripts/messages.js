// Says what has just happened.
import { byId } from "dia/dom.js";

const SHOWN_FOR_MS = 5000;
let timer;

/** For everyone. */
export function tell(message) {
  byId("toast").textContent = message;
  clearTimeout(timer);
  timer = setTimeout(() => byId("toast").replaceChildren(), SHOWN_FOR_MS);
}

/** For a screen reader, where others can see the change. */
export function speak(message) {
  byId("spoken").textContent = message;
}
