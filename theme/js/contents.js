// Makes the table of contents follow the reader, and unfolds the section that a link jumps to.
import { all, decode, linkAt } from "./dom.js";

const GAP_BETWEEN_SECTIONS = 50;
const wide = matchMedia("(min-width: 62rem)");

/** @type {{link: HTMLElement, section: HTMLElement}[]} */
let items = [];
/** @type {HTMLElement | undefined} */
let current;
let scheduled = false;

export function followContents() {
  items = all(document, ".toc a[href^='#']:not(.here)").flatMap((link) => {
    const section = targetOf(link.getAttribute("href") ?? "");
    return section ? [{ link, section }] : [];
  });
  fitToWidth();
  unfold(location.hash);
  bringIntoView(document.querySelector(".toc .here"));
  schedule();
}

/** @param {string} hash */
function targetOf(hash) {
  return document.getElementById(decode(hash.slice(1)));
}

function fitToWidth() {
  document.querySelector(".toc details")?.toggleAttribute("open", wide.matches);
}

/** @param {string} hash */
function unfold(hash) {
  unfoldAround(targetOf(hash));
}

/** @param {Element | null} target */
export function unfoldAround(target) {
  let fold = target?.querySelector(":scope.tree > details") ?? target?.closest("details");
  for (; fold; fold = fold.parentElement?.closest("details")) fold.setAttribute("open", "");
}

function schedule() {
  if (scheduled || items.length === 0) return;
  scheduled = true;
  requestAnimationFrame(() => {
    scheduled = false;
    mark(sectionInView()?.link);
  });
}

/** The innermost section at the reading line, or the one just jumped to. */
function sectionInView() {
  const shown = items.filter(({ section }) => !section.closest("details:not([open])"));
  const top = (/** @type {HTMLElement} */ section) => section.getBoundingClientRect().top;
  const atEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
  const line = atEnd ? innerHeight : innerHeight / 5;
  const target = targetOf(location.hash);
  const jumpedTo = shown.find(({ section }) => section === target && top(section) >= 0 && top(section) < line);
  const begun = shown.filter(({ section }) => top(section) < line);
  return jumpedTo ?? begun.findLast(({ section }) => section.getBoundingClientRect().bottom > line - GAP_BETWEEN_SECTIONS) ?? begun.at(-1);
}

/** @param {HTMLElement | undefined} link */
function mark(link) {
  if (link === current) return;
  current?.removeAttribute("aria-current");
  current = link;
  link?.setAttribute("aria-current", "location");
  bringIntoView(link);
}

/** @param {Element | null | undefined} link */
function bringIntoView(link) {
  const table = link?.closest(".toc");
  if (!link || !table) return;
  const box = table.getBoundingClientRect();
  const place = link.getBoundingClientRect();
  if (place.top < box.top || place.bottom > Math.min(box.bottom, innerHeight)) {
    table.scrollTop += place.top - box.top - box.height / 3;
  }
}

wide.addEventListener("change", fitToWidth);
addEventListener("scroll", schedule, { passive: true });
addEventListener("hashchange", () => {
  unfold(location.hash);
  schedule();
});
document.addEventListener("click", (event) => unfold(linkAt(event, "a[href^='#']")?.hash ?? ""));
