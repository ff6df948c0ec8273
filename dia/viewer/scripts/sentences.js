// What the ends of a piece of print say about its sentence, as in dia/language/sentences.py.
import { issue } from "dia/issue.js";

export function endsInHyphen(text) {
  return text.length > 1 && issue.hyphens.includes(text.at(-1)) && /[\p{L}\p{N}]$/u.test(withoutHyphen(text));
}

/** Some engines write the mark as a word of its own; only a plain hyphen could then be a dash. */
export const withoutHyphen = (text) => (/[-=]$/.test(text) ? text.slice(0, -1) : text.slice(0, -1).trimEnd());

export const endsSentence = (text) => /[.!?:…\u037e·。]["'”’“‘»«›)\]*\s]*$/.test(text);
export const startsInLowerCase = (text) => /^[^\p{L}\p{N}]*\p{Ll}/u.test(text);

/** Two pieces as one, with a word that was broken between them mended. */
export function runTogether(above, below) {
  if (!endsInHyphen(above)) return `${above} ${below}`;
  const isCompound = /\p{Ll}.$/u.test(above) ? !startsInLowerCase(below) : !/^\p{Lu}{2}/u.test(below);
  return `${withoutHyphen(above)}${isCompound ? "-" : ""}${below}`;
}
