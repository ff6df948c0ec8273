// Keeps texts about this issue in the browser (IndexedDB), each under a name.
import { issue, site } from "dia/issue.js";

const STORE = "backups";
// A server's issue changes with each save, and keeps its address. A file's never changes.
const ISSUE = site?.editing?.save ?? issue.checksum;

let opened;

/** Every [name, text] that is kept, in order of name. */
export async function kept() {
  const all = IDBKeyRange.bound([ISSUE], [ISSUE, []]);
  const [keys, texts] = await transact("readonly", (store) => [store.getAllKeys(all), store.getAll(all)]);
  return keys.map(([, name], index) => [name, texts[index]]);
}

/** Makes all the changes or none. A text of null forgets its name. */
export function keep(textsByName) {
  const change = (store, [name, text]) =>
    text === null ? store.delete([ISSUE, name]) : store.put(text, [ISSUE, name]);
  return transact("readwrite", (store) => Object.entries(textsByName).map((entry) => change(store, entry)));
}

async function transact(mode, makeRequests) {
  opened ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("dia", 1);
    request.onupgradeneeded = () => request.result.createObjectStore(STORE);
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
  const transaction = (await opened).transaction(STORE, mode);
  const requests = makeRequests(transaction.objectStore(STORE));
  transaction.commit();
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(requests.map(({ result }) => result));
    transaction.onabort = () => reject(transaction.error);
  });
}
