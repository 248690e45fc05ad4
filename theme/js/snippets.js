// Marks the terms of a query in a text, and finds the passage that has most of them.
import { element } from "./dom.js";
import { END, formula, START } from "./tex.js";
import { answers, isPair, wordsOf } from "./words.js";

const LENGTH = 170;
const LEAD = 40;
const FORMULA = new RegExp(`(${START}[^${END}]*${END}?)`);

/** @typedef {import("./words.js").Term} Term */
/** @typedef {{start: number, end: number, term: Term}} Hit */

/**
 * @param {string} text
 * @param {Term[]} terms
 * @returns {Hit[]}
 */
export function hitsIn(text, terms) {
  return wordsOf(text).flatMap((word, index, words) => {
    const next = words[index + 1];
    const pair = isPair(word, next) && terms.find((term) => term.text === word.text + next.text);
    if (pair) return [{ start: word.start, end: next.end, term: pair }];
    const term = terms.find((one) => answers(word, one));
    return term ? [{ start: word.start, end: word.end, term }] : [];
  });
}

/**
 * Text with its hits marked, between two offsets that are outside formulas. A formula is marked whole.
 * @param {string} text
 * @param {Hit[]} hits
 * @param {number} from
 * @param {number} to
 */
function nodesOf(text, hits, from, to) {
  /** @type {(Node | string)[]} */
  const nodes = [];
  let at = from;
  for (const part of text.slice(from, to).split(FORMULA)) {
    const end = at + part.length;
    const inside = hits.filter((hit) => hit.start >= at && hit.end <= end);
    if (part[0] === START) {
      const shown = formula(part.slice(1).replace(END, ""));
      shown.classList.toggle("match", inside.length > 0);
      nodes.push(shown);
    } else {
      for (const hit of inside) {
        const last = nodes.at(-1);
        if (hit.start <= at && last instanceof Element && last.matches("mark")) last.append(text.slice(at, hit.end));
        else nodes.push(text.slice(at, hit.start), element("mark", {}, text.slice(hit.start, hit.end)));
        at = hit.end;
      }
      nodes.push(text.slice(at, end));
    }
    at = end;
  }
  return nodes;
}

/**
 * @param {string} text
 * @param {Term[]} terms
 */
export function marked(text, terms) {
  return nodesOf(text, hitsIn(text, terms), 0, text.length);
}

/**
 * The first hit of the run that has most of the terms.
 * @template {Hit} T
 * @param {T[]} hits
 */
export function bestOf(hits) {
  const varieties = hits.map(({ start }, index) => {
    const near = hits.slice(index, index + 30).filter(({ end }) => end < start + LENGTH - LEAD);
    return new Set(near.map(({ term }) => term)).size;
  });
  return hits.at(varieties.indexOf(varieties.reduce((most, variety) => Math.max(most, variety), 0)));
}

/**
 * @param {string} text
 * @param {Term[]} terms
 */
export function snippet(text, terms) {
  const hits = hitsIn(text, terms);
  const best = bestOf(hits)?.start ?? 0;
  const space = text.indexOf(" ", best - LEAD);
  let from = best <= LEAD ? 0 : whole(text, space >= 0 && space < best ? space + 1 : best - LEAD / 2);
  let to = whole(text, Math.min(text.length, from + LENGTH));
  // A formula is never cut.
  if (text.lastIndexOf(START, from) > text.lastIndexOf(END, from - 1)) from = text.lastIndexOf(START, from);
  if (text.lastIndexOf(START, to - 1) > text.lastIndexOf(END, to - 1)) to = text.indexOf(END, to) + 1 || text.length;
  return [from > 0 ? "…" : "", ...nodesOf(text, hits, from, to), to < text.length ? "…" : ""];
}

/**
 * Moves an offset out of the middle of a character.
 * @param {string} text
 * @param {number} offset
 */
function whole(text, offset) {
  return /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset - 1 : offset;
}
