// Fits wide formulas to the page, and lets the keyboard reach whatever still scrolls.
import { all } from "./dom.js";

const SCROLLERS = "article > .body, .katex-display > .katex, .katex.wide, pre, .as-pre, table, .figure-source";
const SMALLEST = 0.8;
const FITTED = ["roomy", "unbroken", "tag-below"];

/** In pixels, between a formula and its number. */
const GAP = 16;

/** @param {HTMLElement} part */
export async function watchOverflow(part) {
  // Fonts start to load only when something is laid out in them.
  part.getBoundingClientRect();
  await document.fonts.ready;
  measure(part);
}

/** @param {HTMLElement} part */
function measure(part) {
  // Each step reads all its sizes before it writes, so that the page is laid out once.
  for (const fit of all(part, ".katex-display:not(table *)").map(planFor)) fit();
  const bodies = all(part, "article > .body").filter(overflows);
  const tooWide = bodies.flatMap((body) => {
    const edge = body.getBoundingClientRect().right;
    return all(body, ".katex:not(.katex-display *, table *, pre *)").filter((formula) => formula.getBoundingClientRect().right > edge);
  });
  for (const formula of tooWide) formula.classList.add("wide");
  for (const scroller of all(part, SCROLLERS).filter(overflows)) scroller.tabIndex = 0;
}

/**
 * The width of the margin that a tree's body may use.
 * @param {Element | null} body
 */
function spareOf(body) {
  const style = body && getComputedStyle(body);
  return style ? parseFloat(style.paddingInlineEnd) - parseFloat(style.paddingInlineStart) : 0;
}

/** @param {Element | null} part */
function widthOf(part) {
  return part?.getBoundingClientRect().width ?? 0;
}

/**
 * A display that is too wide grows into the margin, then shrinks, then breaks, and scrolls last.
 * @param {HTMLElement} display
 * @returns {() => void} what fits it
 */
function planFor(display) {
  const { width, height, top, bottom } = display.getBoundingClientRect();
  const html = display.querySelector(".katex-html");
  if (!html || width === 0 || display.dataset.fitted) return () => {};
  const tag = html.querySelector(":scope > .katex-tag");
  const lines = [0];
  let widestPiece = 0;
  for (const piece of html.children) {
    if (piece.matches(".katex-newline")) lines.push(0);
    else if (piece !== tag) {
      lines[lines.length - 1] += widthOf(piece);
      widestPiece = Math.max(widestPiece, widthOf(piece));
    }
  }
  const natural = Math.max(...lines) + 6;
  const forTag = tag ? widthOf(tag) + GAP : 0;
  const spare = display.closest(".footnotes, .entry") ? 0 : spareOf(display.closest("article > .body"));
  const room = width + spare;
  // An alignment has a number on each line, and those cannot move.
  const tagMoves = tag && !tag.querySelector(".vlist-t") && (natural + forTag) * SMALLEST > room;
  const needed = natural + (tagMoves ? 0 : forTag);
  const breaks = needed * SMALLEST > room;
  const scale = Math.max(SMALLEST, Math.min(1, room / (breaks ? widestPiece + 6 + (tagMoves ? 0 : forTag) : needed)));
  return () => {
    display.dataset.fitted = "yes";
    display.classList.toggle("roomy", natural + 2 * forTag <= width);
    display.classList.toggle("unbroken", !breaks);
    display.classList.toggle("tag-below", Boolean(tagMoves));
    if (natural + 2 * forTag <= width) return;
    display.style.setProperty("--fit", `${breaks ? Math.min(scale, 0.9) : scale}`);
    display.style.setProperty("--tag", `${forTag * scale}px`);
    const holder = /** @type {HTMLElement} */ (display.closest(".equation") ?? display);
    holder.style.marginInlineEnd = `${-Math.max(0, Math.min(spare, needed - width))}px`;
    // What the reader is looking at must not move.
    if (top < innerHeight && bottom > 0) display.style.minHeight = `${height}px`;
  };
}

/** @param {HTMLElement} box */
function overflows(box) {
  return box.scrollWidth > box.clientWidth;
}

/** Fits everything afresh, when the width of the text has changed. */
export function refit() {
  for (const formula of all(document, ".katex.wide")) formula.classList.remove("wide");
  for (const display of all(document, ".katex-display, .equation")) {
    display.classList.remove(...FITTED);
    display.removeAttribute("style");
    delete display.dataset.fitted;
  }
  measure(document.body);
}

let width = innerWidth;
let timer = 0;
addEventListener("resize", () => {
  if (innerWidth === width) return;
  width = innerWidth;
  clearTimeout(timer);
  timer = window.setTimeout(refit, 200);
});
document.addEventListener("toggle", ({ target }) => target instanceof HTMLDetailsElement && target.open && target.querySelector(".katex-display:not([data-fitted])") && watchOverflow(target), { capture: true });
