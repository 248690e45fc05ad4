// Searches the index that the build writes (see the classes SearchIndex and Postings), piece by piece.
import { fetchData, root, routeOf } from "./dom.js";
import { nameTerm, termsOf, wordsOf } from "./words.js";

const MOST_TERMS = 10;
const MOST_PIECES_FOR_A_TERM = 2;
const WEIGHT_OF_A_LONGER_WORD = 0.6;
const MOST_CORRECTIONS = 4;
const WEIGHT_OF_STANDING = 0.02;
const MOST_DECLARATIONS = 5;
const DEFINITION = 16;
const ZERO = 48;

/** @typedef {import("./words.js").Term} Term */
/** @typedef {{route: string, address: string, taxon: string, number: string, title: string, work: string, tags: string, text: string}} Tree */

/** @type {Map<string, Promise<string[]>>} */
const pieces = new Map();

/** @param {string} name */
function linesOf(name) {
  const lines = pieces.get(name) ?? fetchData(`search/${name}`).then((text) => text.split("\n"));
  pieces.set(name, lines);
  lines.catch(() => pieces.delete(name));
  return lines;
}

/** @returns {Promise<{count: number, terms: string[], trees: number[], words: number, standings: string, declarations?: string[]}>} */
export async function contents() {
  return JSON.parse((await linesOf("index.json"))[0]);
}

/**
 * The numbers of the trees that a query names or that have all its terms, best first.
 * @param {string} query
 */
export async function find(query) {
  const { count, standings } = await contents();
  const longest = termsOf(query).sort((a, b) => b.text.length - a.text.length).slice(0, MOST_TERMS);
  if (nameTerm(query) === "=" && longest.length === 0) return [];
  const [named, ...matches] = await Promise.all([{ text: nameTerm(query), open: false, others: [] }, ...longest].map(weightsOf));
  const rarities = matches.map(({ size }) => Math.log(1 + (count + 1) / (size + 0.5)));
  const withAll = [...(matches[0]?.keys() ?? [])].filter((tree) => matches.every((weights) => weights.has(tree)));
  const ranked = [...new Set([...named.keys(), ...withAll])].map((tree) => {
    const standing = standings.charCodeAt(tree) - ZERO;
    const rank = named.get(tree) ?? 0;
    const score = matches.reduce((sum, weights, index) => sum + (weights.get(tree) ?? 0) * rarities[index], 0);
    // Among trees of one name, definitions come first, and then those that most others link to.
    return { tree, rank: rank && rank * 2 * DEFINITION + standing, score: score * (1 + standing * WEIGHT_OF_STANDING) };
  });
  return ranked.sort((a, b) => b.rank - a.rank || b.score - a.score || a.tree - b.tree).map(({ tree }) => tree);
}

/**
 * The declarations whose names are a query, end in it, or go on from it in their last part. Whole names come first.
 * @param {string} query
 * @returns {Promise<Tree[]>}
 */
export async function declarationsFor(query) {
  const firsts = (await contents()).declarations ?? [];
  const name = query.trim().toLowerCase();
  const key = name.replace(/^.*\.(?=.)/, "");
  if (key === "" || firsts.length === 0) return [];
  const from = Math.max(0, firsts.findLastIndex((first) => first < key));
  const pieces = firsts.flatMap((first, piece) => (piece === from || first === key || (piece === from + 1 && first.startsWith(key)) ? [piece] : []));
  const lines = (await Promise.all(pieces.map((piece) => linesOf(`declarations-${piece}.txt`)))).flat();
  return lines
    .filter((line) => line.startsWith(key.length < 3 ? `${key}\t` : key))
    .map((line) => line.split("\t"))
    .filter(([, full, , module]) => `.${module}.${full}`.toLowerCase().includes(`.${name}`))
    .sort((a, b) => Number(b[1] === query.trim()) - Number(a[1] === query.trim()) || a[0].length - b[0].length)
    .slice(0, MOST_DECLARATIONS)
    .map(([, title, taxon, work, route, text]) => {
      const [page, id] = route.split("#");
      return { route: `${routeOf(page, root)}#${id}`, address: title, taxon, number: "", title, work, tags: "", text };
    });
}

/**
 * The query with each word that no tree has replaced by the commonest that is one slip away.
 * @param {string} query
 */
export async function corrected(query) {
  const { words: pieces } = await contents();
  let result = query;
  for (const { text, start, end } of wordsOf(query).slice(0, MOST_TERMS).reverse()) {
    const isKnown = !/^\p{L}{4,}$/u.test(text) || (await weightsOf({ text, open: true, others: [] })).size > 0;
    if (isKnown) continue;
    const names = new Set([-1, 0, 1].map((more) => `words-${(text.length + more) % pieces}.txt`));
    const near = (await Promise.all([...names].map(linesOf))).flat().filter((word) => isOneSlipApart(text, word)).slice(0, MOST_CORRECTIONS);
    const uses = await Promise.all(near.map(async (word) => (await weightsOf({ text: word, open: false, others: [] })).size));
    if (near.length > 0) result = result.slice(0, start) + near[uses.indexOf(Math.max(...uses))] + result.slice(end);
  }
  return result;
}

/**
 * Whether a letter is changed, left out or added, or two are swapped.
 * @param {string} a
 * @param {string} b
 */
function isOneSlipApart(a, b) {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agree = (/** @type {number} */ inA, /** @type {number} */ inB) => a.slice(at + inA) === b.slice(at + inB);
  return agree(1, 1) || agree(1, 0) || agree(0, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && agree(2, 2));
}

/** @param {Term} term */
async function weightsOf({ text, open, others }) {
  const firsts = (await contents()).terms;
  /** @type {Map<number, number>} */
  const weights = new Map();
  await Promise.all([text, ...others].map(async (spelt) => {
    const isOpen = open && spelt === text;
    const own = firsts.findLastIndex((first) => first !== "" && first <= spelt);
    const later = firsts.flatMap((first, piece) => (isOpen && piece > own && first.startsWith(spelt) ? [piece] : []));
    const wanted = [own, ...later].filter((piece) => piece >= 0).slice(0, MOST_PIECES_FOR_A_TERM);
    for (const line of (await Promise.all(wanted.map((piece) => linesOf(`terms-${piece}.txt`)))).flat()) {
      if (line.startsWith(isOpen ? spelt : `${spelt}\t`)) addPostings(line, line[spelt.length] === "\t" ? 1 : WEIGHT_OF_A_LONGER_WORD, weights);
    }
  }));
  return weights;
}

/**
 * @param {string} line
 * @param {number} factor
 * @param {Map<number, number>} weights
 */
function addPostings(line, factor, weights) {
  let tree = 0;
  for (let at = line.indexOf("\t") + 1; at < line.length; at++) {
    for (let shift = 0, digit = 32; digit >= 32; shift += 5) {
      digit = line.charCodeAt(at++) - ZERO;
      tree += (digit & 31) << shift;
    }
    weights.set(tree, Math.max(weights.get(tree) ?? 0, factor * (line.charCodeAt(at) - ZERO)));
  }
}

/**
 * @param {number} index
 * @returns {Promise<Tree>}
 */
export async function treeAt(index) {
  const starts = (await contents()).trees;
  const piece = starts.findLastIndex((start) => start <= index);
  const [route, address, taxon, number, title, work, tags, text] = (await linesOf(`trees-${piece}.txt`))[index - starts[piece]].split("\t");
  return { route: routeOf(route, root), address, taxon, number, title, work, tags, text };
}
