// Marks the words of a search on the page that it led to, and brings the best place into view.
import { unfoldAround } from "./contents.js";
import { element, texOf } from "./dom.js";
import { bestOf, hitsIn } from "./snippets.js";
import { termsOf } from "./words.js";

/** The part of a result's URL that holds the query. */
export const PARAMETER = "match";
const MOST_MARKS = 300;

export function showMatch() {
  const url = new URL(location.href);
  const terms = termsOf(url.searchParams.get(PARAMETER) ?? "");
  const body = document.querySelector("article > .body") ?? document.querySelector("main");
  if (!url.searchParams.has(PARAMETER) || !body) return;
  url.searchParams.delete(PARAMETER);
  history.replaceState(history.state, "", url);
  // A reader who asked for the tree by its name wants its beginning.
  const name = `${document.querySelector("h1 .taxon")?.textContent ?? ""} ${document.querySelector("h1 .title")?.textContent ?? ""}`;
  const isNamed = new Set(hitsIn(name, terms).map(({ term }) => term)).size === terms.length;
  let offset = 0;
  const hits = piecesOf(body).flatMap((piece) => {
    const text = piece instanceof Text ? piece.data : texOf(piece);
    const before = offset;
    offset += text.length;
    return hitsIn(text, terms).map(({ start, end, term }) => ({ start: before + start, end: before + end, term, piece, before }));
  });
  const best = bestOf(hits);
  const from = Math.max(0, (best ? hits.indexOf(best) : 0) - MOST_MARKS / 2);
  /** @type {Element | undefined} */
  let target;
  // From the last, since a mark splits the text that it is in.
  for (const hit of hits.slice(from, from + MOST_MARKS).reverse()) {
    const mark = hit.piece instanceof Text ? wrap(hit.piece, hit.start - hit.before, hit.end - hit.before) : hit.piece;
    mark.classList.add("match");
    if (hit === best) target = mark;
  }
  if (!target || isNamed) return;
  unfoldAround(target);
  if (target.getBoundingClientRect().bottom > 0.8 * innerHeight) target.scrollIntoView({ block: "center", behavior: "instant" });
}

/**
 * The texts and the formulas of the tree itself. A named section is a result of its own.
 * @param {Element} part
 * @returns {(Text | Element)[]}
 */
function piecesOf(part) {
  return [...part.childNodes].flatMap((node) => {
    if (node instanceof Text || (node instanceof Element && node.matches(".katex"))) return [node];
    return node instanceof HTMLElement && !node.matches("script, style, textarea, [hidden], .address, .entry, .tree[id^='tree-']") ? piecesOf(node) : [];
  });
}

/**
 * @param {Text} text
 * @param {number} start
 * @param {number} end
 */
function wrap(text, start, end) {
  const range = new Range();
  range.setStart(text, start);
  range.setEnd(text, Math.min(end, text.length));
  const mark = element("mark");
  range.surroundContents(mark);
  return mark;
}
