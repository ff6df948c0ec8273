// Finds text whatever its case, accents and style of quotation mark.

const PLAIN = { "‘": "'", "’": "'", "“": '"', "”": '"', ς: "σ", ſ: "s" };

/** Keeps the text's length, so that a place in the result is a place in the text. */
function fold(text) {
  return text.replace(/[^ -@[-~]/g, (character) => {
    const bare = character.toLowerCase().normalize("NFD").replace(/\p{M}/gu, "");
    return PLAIN[bare] ?? (bare.length === 1 ? bare : character);
  });
}

/** One Latin letter is the start of a word being typed; it would match nearly every line. */
export function queryFrom(typed) {
  const query = typed.trim().replace(/\s+/g, " ");
  return /^[a-z]$/i.test(query) ? "" : query;
}

/** Each place where `query` stands in `text`, as [start, end]. */
export function matches(text, query) {
  if (!query) return [];
  const [haystack, needle] = [fold(text), fold(query)];
  const found = [];
  for (let at = haystack.indexOf(needle); at >= 0; at = haystack.indexOf(needle, at + needle.length)) {
    found.push([at, at + needle.length]);
  }
  return found;
}
