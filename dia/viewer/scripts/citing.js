// An article's or advert's citation, lasting address and clipping, where a server gives them.
import { html } from "dia/dom.js";
import { site } from "dia/issue.js";

/**
 * `kind` is "article" or "advert".
 * An item that a correction made has none until the page is loaded again.
 */
export function citation(kind, item) {
  const links = site?.links[kind].find(([id]) => id === item.id)?.[1];
  if (!links) return null;
  return html(
    "details",
    { class: "citation" },
    html("summary", {}, "Cite and download"),
    html("p", {}, links.citation),
    html("a", { href: links.address }, "Lasting link"),
    links.clipping && html("a", { href: links.clipping, download: "" }, "Clipping"),
    links.record && html("a", { href: links.record, download: "" }, "Citation (RIS)"),
  );
}
