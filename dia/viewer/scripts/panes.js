// Switches between the list, the page and the text where the screen has room for only one.
import { byId } from "dia/dom.js";
import { state, update, watch } from "dia/state.js";

export function startPanes() {
  const buttons = [...byId("panes").children];
  for (const button of buttons) button.addEventListener("click", () => update({ pane: button.value }));
  watch(["pane"], () => {
    const focused = document.activeElement;
    document.body.dataset.pane = state.pane;
    for (const button of buttons) button.setAttribute("aria-pressed", button.value === state.pane);
    // The focus must not be left in a pane that has just been hidden.
    if (!focused.getClientRects().length) byId(state.pane).focus();
  });
  // On a small screen the page needs the room more.
  byId("why").open = !byId("panes").getClientRects().length;
}
