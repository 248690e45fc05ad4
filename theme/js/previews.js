// Shows what a link leads to while the pointer or the focus rests on it.
import { all, decode, element, isOurs, linkAt, routeOf } from "./dom.js";
import { announce, copyOf, fetchPage, partOf } from "./pages.js";

const LINKS = "a.local:not(.sheet *)";
const SHOW_AFTER_MS = 300;
const HIDE_AFTER_MS = 200;
const ENOUGH_OF_A_PAGE = 300_000;
const TALLEST = 380;
const GAP = 8;

/** @type {HTMLAnchorElement | null} */
let wanted = null;
/**
 * Each preview but the first is of a link in the one before.
 * @type {{link: HTMLAnchorElement, box: HTMLElement, description: string | null}[]}
 */
const shown = [];
let showTimer = 0;
let hideTimer = 0;

export function hidePreview() {
  clearTimeout(showTimer);
  wanted = null;
  keep(0);
}

/** @param {number} depth how many previews stay */
function keep(depth) {
  for (const { link, box, description } of shown.splice(depth)) {
    box.remove();
    if (description) link.setAttribute("aria-describedby", description);
    else link.removeAttribute("aria-describedby");
  }
}

/**
 * How many previews a place needs: the one that holds it, or is of it, and those before.
 * @param {EventTarget | null} target
 */
function depthOf(target) {
  return 1 + shown.findLastIndex(({ link, box }) => target instanceof Node && (box.contains(target) || link.contains(target)));
}

/**
 * The pointer or the focus has come to a place, which may be a link.
 * @param {EventTarget | null} target
 * @param {HTMLAnchorElement | null} link
 */
function arrive(target, link) {
  if (link && link === wanted) return;
  clearTimeout(showTimer);
  clearTimeout(hideTimer);
  const depth = depthOf(target);
  if (depth < shown.length) hideTimer = window.setTimeout(() => keep(depth), HIDE_AFTER_MS);
  wanted = link && isOurs(link) ? link : null;
  // A page that cannot be loaded has no preview; its link still works.
  if (link && wanted && shown[depth - 1]?.link !== link) showTimer = window.setTimeout(() => show(link).catch(() => {}), SHOW_AFTER_MS);
}

/**
 * A copy of what a link leads to, and the page that it is from.
 * @param {HTMLAnchorElement} link
 */
export async function excerptFor(link) {
  const url = new URL(link.href);
  const id = decode(url.hash.slice(1));
  const isHere = routeOf(url.href) === routeOf("");
  const page = isHere ? document : await fetchPage(url, id ? Infinity : ENOUGH_OF_A_PAGE);
  const target = id ? page.getElementById(id) : null;
  // An anchor within a line means little without its paragraph.
  const part = target?.closest("p, li, div, section, article, figure, pre, table, blockquote") ?? partOf(page, "article");
  const copy = copyOf(part, url);
  for (const extra of all(copy, "link, style, iframe, embed, object")) extra.remove();
  copy.querySelector(":scope > details")?.setAttribute("open", "");
  // The words on a field, and on a declaration among prose, stand before its code.
  const words = (part.matches(".literate > .declaration") ? part.parentElement : part)?.previousElementSibling;
  const isDocumented = part.matches("pre") ? words?.matches(".member-doc") : part.matches(".literate > .declaration:first-child") && words?.matches("p");
  const box = element("div", { class: "excerpt" }, ...(words && isDocumented ? [copyOf(words, url)] : []), copy);
  // An item needs a list around it.
  if (copy.matches("li")) copy.setAttribute("role", "none");
  return { box, page };
}

/** @param {HTMLAnchorElement} link */
async function show(link) {
  const { box, page } = await excerptFor(link);
  if (link !== wanted || !link.isConnected) return;
  keep(depthOf(link));
  box.classList.add("preview");
  box.id = `forest-preview${shown.length || ""}`;
  box.setAttribute("role", "tooltip");
  shown.push({ link, box, description: link.getAttribute("aria-describedby") });
  link.setAttribute("aria-describedby", box.id);
  document.body.append(box);
  place(box, link);
  announce(box, page);
}

/**
 * Puts the box under its link, or over it if there is more room there.
 * @param {HTMLElement} box
 * @param {HTMLElement} link
 */
function place(box, link) {
  const anchor = link.getBoundingClientRect();
  const below = innerHeight - anchor.bottom;
  const under = below >= Math.min(box.scrollHeight, TALLEST) + 2 * GAP || below > anchor.top;
  const left = Math.min(anchor.left, document.documentElement.clientWidth - box.offsetWidth - GAP);
  box.style.left = `${Math.max(GAP, left)}px`;
  box.style.maxHeight = `${Math.min(TALLEST, (under ? below : anchor.top) - 2 * GAP)}px`;
  box.style.top = under ? `${anchor.bottom + GAP}px` : "auto";
  box.style.bottom = under ? "auto" : `${innerHeight - anchor.top + GAP}px`;
}

document.addEventListener("pointerover", (event) => {
  const link = linkAt(event, LINKS);
  // A pointer that only lies there must not dismiss what the keyboard asked for.
  if (event.pointerType !== "touch" && (link || !wanted?.matches(":focus-visible"))) arrive(event.target, link);
});
document.addEventListener("pointerout", (event) => event.relatedTarget ?? arrive(null, null));
document.addEventListener("focusin", (event) => arrive(event.target, linkAt(event, `${LINKS}:focus-visible`)));
document.addEventListener("focusout", (event) => linkAt(event, LINKS) === wanted && !document.querySelector(".preview:hover") && arrive(null, null));
document.addEventListener("keydown", (event) => event.key === "Escape" && hidePreview());
document.addEventListener("click", (event) => (depthOf(event.target) === 0 || linkAt(event, "a")) && hidePreview());
document.addEventListener("scroll", () => shown.forEach(({ box, link }) => place(box, link)), { capture: true, passive: true });
addEventListener("pagehide", hidePreview);
