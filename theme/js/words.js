// Splits text into terms, by the same rules as the class Words that builds the index.
import { otherSpellings } from "./tex.js";

const LONGEST = 40;
const LONGEST_NAME = 80;
const SIGN = /(?=\P{ASCII})\p{Sm}/u;
const PLAIN_FORMS = new Map(Object.entries({ ß: "ss", æ: "ae", œ: "oe", ø: "o", ł: "l", đ: "d", ı: "i", ς: "σ" }));
const UNSPACED = /(?=\p{L})[\u3005-\u30ff\u3400-\u9fff\u0e00-\u0e7f\u{20000}-\u{3ffff}]/u;
const QUOTE = /["“”„«»「」]/;
const IN_WORD = /[\p{L}\p{Nd}]/u;

/** @type {Map<string, string>} */
const folded = new Map();

/**
 * A word, a TeX command with its backslash, a mathematical sign, or one character of a script that has no spaces.
 * @typedef {{text: string, start: number, end: number, unspaced: boolean}} Word
 */

/**
 * Text without case or accents.
 * @param {string} text
 */
export function fold(text) {
  let result = "";
  for (const character of text) {
    if (!folded.has(character)) {
      const bare = character.normalize("NFKD").toLowerCase().replace(/[\p{M}\p{Cf}]/gu, "");
      folded.set(character, [...bare].map((part) => PLAIN_FORMS.get(part) ?? part).join(""));
    }
    result += folded.get(character);
  }
  return result;
}

/**
 * The words of a text, with their places in it.
 * @param {string} text
 */
export function wordsOf(text) {
  /** @type {Word[]} */
  const words = [];
  /** @type {Word | null} */
  let open = null;
  let end = 0;
  for (const character of text) {
    const start = end;
    end += character.length;
    const parts = fold(character);
    const last = words.at(-1);
    if (!parts && last?.end === start) last.end = end;
    for (const part of parts) {
      const unspaced = UNSPACED.test(part);
      if (open?.text[0] === "\\" && !/[a-z]/i.test(character)) open = null;
      if (unspaced || character === "\\") {
        open = { text: part, start, end, unspaced };
        words.push(open);
        if (unspaced) open = null;
      } else if (!IN_WORD.test(part)) {
        if (SIGN.test(character)) words.push({ text: SIGN.test(part) ? part : character, start, end, unspaced });
        open = null;
      } else if (open) {
        open.text += open.text.replace("\\", "").length < LONGEST ? part : "";
        open.end = end;
      } else {
        open = { text: part, start, end, unspaced };
        words.push(open);
      }
    }
  }
  return words.filter((word) => word.text !== "\\");
}

/**
 * Whether two words are neighbouring characters of a script without spaces.
 * @param {Word | undefined} first
 * @param {Word | undefined} second
 */
export function isPair(first, second) {
  return Boolean(first?.unspaced && second?.unspaced && first.end >= second.start);
}

/**
 * What a query looks for. A term that is `open` may be the start of a longer word.
 * Its `others` are found as well as its text.
 * @typedef {{text: string, open: boolean, others: string[]}} Term
 * @param {string} query
 * @returns {Term[]}
 */
export function termsOf(query) {
  const words = wordsOf(query);
  const terms = words.flatMap((word, index) => {
    if (isPair(word, words[index + 1])) return [{ text: word.text + words[index + 1].text, open: false, others: [] }];
    if (isPair(words[index - 1], word)) return [];
    const beingTyped = word.end === query.length;
    const others = otherSpellings(query.slice(word.start, word.end));
    const isQuoted = query.slice(0, word.start).split(QUOTE).length % 2 === 0;
    return [{ text: word.text, open: !word.unspaced && !isQuoted && (beingTyped || (word.text.length > 3 && word.text[0] !== "\\")), others }];
  });
  return terms.filter((term, index) => terms.findIndex(({ text }) => text === term.text) === index);
}

/**
 * Whether a word of a text is one that a term looks for.
 * @param {Word} word
 * @param {Term} term
 */
export function answers(word, { text, open, others }) {
  return others.includes(word.text) || [word.text, word.text.replace("\\", "")].some((form) => (open ? form.startsWith(text) : form === text));
}

/**
 * A text as its words alone, for comparing phrases.
 * @param {string} text
 */
export function spelling(text) {
  return ` ${wordsOf(text).map((word) => word.text).join(" ")} `;
}

/**
 * The {@link spelling} of each part of a query that is between quotes.
 * @param {string} query
 */
export function phrasesOf(query) {
  return query.split(QUOTE).filter((part, index) => index % 2 === 1 && wordsOf(part).length > 1).map(spelling);
}

/**
 * The one term by which a whole name is found.
 * @param {string} name
 */
export function nameTerm(name) {
  const parts = fold(name).replace(/[’′]/g, "'").match(/[\p{L}\p{Nd}'*+]+(?:\.\p{Nd}[\p{L}\p{Nd}'*+]*)*/gu) ?? [];
  return `=${parts.join(" ").slice(0, LONGEST_NAME)}`;
}
