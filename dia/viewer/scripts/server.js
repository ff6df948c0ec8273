// What the page asks of `dia serve --edit`. site.py describes the requests.
import { site } from "dia/issue.js";
import { lineFrom } from "dia/lines.js";
import { sourceBox } from "dia/turn.js";

const OUT_OF_DATE = 412;

/** Someone else has saved the issue since this page last loaded or saved it. */
export class Conflict extends Error {}

let version = site?.editing?.version;

export async function upload(issueFile) {
  const headers = { "Content-Type": "application/xml", "If-Match": `"${version}"` };
  ({ version } = await request("PUT", site.editing.save, headers, issueFile));
}

export async function readLines(block) {
  const body = JSON.stringify({ page: block.page.number, box: sourceBox(block.page, block) });
  const { lines } = await request("POST", site.editing.read, { "Content-Type": "application/json" }, body);
  return lines.map((line) => lineFrom(block.page, line));
}

async function request(method, address, headers, body) {
  const response = await fetch(address, { method, headers, body }).catch(() => {
    throw new Error("The server does not answer.");
  });
  if (response.ok) return response.json();
  if (response.status === OUT_OF_DATE) throw new Conflict(await reasonOf(response));
  throw new Error(await reasonOf(response));
}

async function reasonOf(response) {
  // A proxy may answer with a page of its own.
  const reason = response.headers.get("Content-Type")?.includes("plain") && (await response.text());
  return reason
    ? `The server says: ${reason.trim().replace(/\.?$/, ".")}`
    : `The server answers ${response.status}.`;
}
