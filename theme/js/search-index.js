// Searches the index that the build writes (see the classes SearchIndex and Postings), piece by piece.
import { fetchData, root, routeOf } from "./dom.js";

const MOST_TERMS = 10;
const MOST_PIECES_FOR_A_TERM = 2;
const WEIGHT_OF_A_LONGER_WORD = 0.6;
const ZERO = 48;

/** @typedef {import("./words.js").Term} Term */
/** @typedef {{route: string, address: string, taxon: string, title: string, tags: string, text: string}} Tree */

/** @type {Map<string, Promise<string[]>>} */
const pieces = new Map();

/** @param {string} name */
function linesOf(name) {
  const lines = pieces.get(name) ?? fetchData(`search/${name}`).then((text) => text.split("\n"));
  pieces.set(name, lines);
  lines.catch(() => pieces.delete(name));
  return lines;
}

/** @returns {Promise<{count: number, terms: string[], trees: number[]}>} */
export async function contents() {
  return JSON.parse((await linesOf("index.json"))[0]);
}

/**
 * The numbers of the trees that have all the terms, best first.
 * @param {Term[]} terms
 */
export async function find(terms) {
  const { count, terms: firsts } = await contents();
  const longest = terms.toSorted((a, b) => b.text.length - a.text.length).slice(0, MOST_TERMS);
  const matches = await Promise.all(longest.map((term) => weightsOf(term, firsts)));
  const rarities = matches.map(({ size }) => Math.log(1 + (count + 1) / (size + 0.5)));
  return [...(matches[0]?.keys() ?? [])]
    .filter((tree) => matches.every((weights) => weights.has(tree)))
    .map((tree) => ({ tree, score: matches.reduce((sum, weights, index) => sum + (weights.get(tree) ?? 0) * rarities[index], 0) }))
    .sort((a, b) => b.score - a.score || a.tree - b.tree)
    .map(({ tree }) => tree);
}

/**
 * @param {Term} term
 * @param {string[]} firsts the first term of each piece; empty for an empty piece
 */
async function weightsOf({ text, open }, firsts) {
  const own = firsts.findLastIndex((first) => first !== "" && first <= text);
  const later = firsts.flatMap((first, piece) => (open && piece > own && first.startsWith(text) ? [piece] : []));
  const wanted = [own, ...later].filter((piece) => piece >= 0).slice(0, MOST_PIECES_FOR_A_TERM);
  /** @type {Map<number, number>} */
  const weights = new Map();
  for (const line of (await Promise.all(wanted.map((piece) => linesOf(`terms-${piece}.txt`)))).flat()) {
    if (line.startsWith(open ? text : `${text}\t`)) {
      addPostings(line, line[text.length] === "\t" ? 1 : WEIGHT_OF_A_LONGER_WORD, weights);
    }
  }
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
 * @param {number} number
 * @returns {Promise<Tree>}
 */
export async function treeAt(number) {
  const starts = (await contents()).trees;
  const piece = starts.findLastIndex((start) => start <= number);
  const [route, address, taxon, title, tags, text] = (await linesOf(`trees-${piece}.txt`))[number - starts[piece]].split("\t");
  return { route: routeOf(route, root), address, taxon, title, tags, text };
}
