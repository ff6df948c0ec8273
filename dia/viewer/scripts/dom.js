// Builds elements. A string always becomes a text node, so nothing from a result is read as markup.

export const byId = (id) => document.getElementById(id);

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== null && value !== undefined) element.setAttribute(name, value);
  }
  return setChildren(element, children);
}

/** Children may be nested in arrays; those that are false, null or empty are left out. */
export function setChildren(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) if (child) element.append(child);
  return element;
}

/** Unlike `disabled`, this leaves the keyboard's focus on a button that has just been used up. */
export function setEnabled(button, enabled) {
  button.setAttribute("aria-disabled", !enabled);
}

export function onPress(id, action) {
  const button = byId(id);
  button.addEventListener("click", () => button.getAttribute("aria-disabled") === "true" || action());
}

/** The bytes that an inert element holds as base64, or null if there is no such element. */
export function embeddedBytes(id) {
  if (!byId(id)) return null;
  const characters = atob(byId(id).textContent);
  return new Uint8Array(characters.length).map((_, index) => characters.charCodeAt(index));
}

/**
 * Scrolls the pane unless the element's top is in view, with `room` pixels under it.
 * `scrollIntoView` would also move where Tab goes next.
 */
export function keepInView(pane, element, room = pane.clientHeight / 10) {
  if (!element.getClientRects().length) return;
  const offset = element.getBoundingClientRect().top - pane.getBoundingClientRect().top;
  if (offset < 0 || offset > pane.clientHeight - room) pane.scrollTop += offset - pane.clientHeight / 4;
}
