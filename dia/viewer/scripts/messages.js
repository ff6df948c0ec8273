// Says what has just happened, and asks what should.
import { byId, html, setChildren } from "dia/dom.js";

const SHOWN_FOR_MS = 5000;
let timer;

/** For everyone, until the next message. */
export function tellOfWait(message) {
  byId("toast").textContent = message;
  clearTimeout(timer);
}

/** For everyone, for a moment. */
export function tell(message) {
  tellOfWait(message);
  timer = setTimeout(() => byId("toast").replaceChildren(), SHOWN_FOR_MS);
}

/** For a screen reader, where others can see the change. */
export function speak(message) {
  byId("spoken").textContent = message;
}

/** Resolves to the choice that is pressed, or to "" on Escape. */
export function ask(question, ...choices) {
  const dialog = byId("question");
  byId("asked").textContent = question;
  setChildren(
    dialog.lastElementChild,
    choices.map((value) => html("button", { value }, value)),
  );
  dialog.returnValue = "";
  dialog.showModal();
  return new Promise((resolve) =>
    dialog.addEventListener("close", () => resolve(dialog.returnValue), { once: true }),
  );
}
